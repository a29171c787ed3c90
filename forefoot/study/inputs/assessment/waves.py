"""Reads the options of wave-frequency fatigue."""

import numpy as np

from forefoot.assessment.options import WaveOptions, WeightCurve
from forefoot.loads.service.conditions import Condition
from forefoot.loads.service.service import Service
from forefoot.study.inputs.assessment.fatigue import read_switch
from forefoot.study.inputs.settings import Settings
from forefoot.study.inputs.ship.catamaran import has_catamaran

TONNE = 1000.0


def read_waves(settings: Settings, service: Service) -> WaveOptions | None:
    """The options, with a weight curve for each loading condition. None if wave loads are left out."""
    obstacle = None
    if settings.study.fatigue.method == "simple":
        obstacle = "cannot go with the simple method, which counts slams alone."
    elif has_catamaran(settings):
        # Off for the study's monohulls too, or the lives could not be compared.
        obstacle = "cannot go with a catamaran, whose wave loads are not modelled."
    if not read_switch(settings, "waves", obstacle):
        settings.refuse("fatigue", ["spectral", "splash_zone_m"], "has no meaning without waves.")
        return None
    return WaveOptions(
        method=settings.get("fatigue", "spectral"),
        splash_zone=settings.optional("fatigue", "splash_zone_m"),
        weight_curves=[_weight_curve(settings, condition) for condition in service.conditions],
    )


def _weight_curve(settings: Settings, condition: Condition) -> WeightCurve:
    """The condition's own weight curve, or else the ship's, or else one that is to be fitted to the gyradius."""
    table = f"conditions.{condition.name}"
    if not (condition.name and settings.given(table, "weight_curve")):
        table = "ship"
    points = None
    key = "pitch_gyradius_m"
    if settings.given(table, "weight_curve") is not None:
        key = "weight_curve"
        points = np.array([(point.x_m, point.mass_t_m * TONNE) for point in settings.get(table, key)]).T
        if (np.diff(points[0]) < 0).any() or points[0, 0] == points[0, -1]:
            raise settings.error(table, key, "should run from aft to forward.")
    return WeightCurve(
        points=points, name=f"[{table}] weight_curve", error_prefix=str(settings.error(table, key, "cannot be kept:"))
    )
