"""What a study says about wave loads, and about how a slam unfolds in time."""

import numpy as np

from forefoot.assessment.options import DynamicsOptions, SlamResponseOptions, WaveOptions, WeightCurve
from forefoot.hull.ship import Ship
from forefoot.loads.service.service import Service
from forefoot.loads.slamming.setup import SlamSetup
from forefoot.study.inputs.service.slamming import NEEDS_TIMING
from forefoot.study.inputs.settings import DOUBTFUL_VALUE, Settings
from forefoot.study.inputs.ship.catamaran import has_catamaran
from forefoot.units import MM

TONNE = 1000.0
THINNEST_BOX, THICKEST_BOX = 1 * MM, 200 * MM


def read_slam_response(settings: Settings, service: Service, slamming: SlamSetup) -> SlamResponseOptions:
    entry_angle, is_dynamic = (
        _switch(settings, key, slamming.model_name == "wagner", NEEDS_TIMING) for key in ("entry_angle", "dynamics")
    )
    if not is_dynamic:
        settings.refuse("dynamics", type(settings.study.dynamics).model_fields, "has no meaning without dynamics.")
        return SlamResponseOptions(entry_angle)
    inertia = settings.given("ship", "girder_inertia_m4") and settings.get("ship", "girder_inertia_m4")
    if inertia:
        _doubt_girder_inertia(settings, inertia, service.conditions[0].afloat)
    damping, girder_damping, modes = (settings.get("dynamics", key) for key in ("damping", "girder_damping", "modes"))
    return SlamResponseOptions(entry_angle, DynamicsOptions(damping, girder_damping, inertia, modes))


def _doubt_girder_inertia(settings: Settings, inertia: float, ship: Ship) -> None:
    """Against a box of the ship's beam and depth, whose plating would have to be absurdly thin or thick."""
    inertia_per_thickness = ship.hull.beam * ship.depth**2 / 2 + ship.depth**3 / 6
    thickness = inertia / inertia_per_thickness
    if not THINNEST_BOX <= thickness <= THICKEST_BOX:
        settings.warnings.append(
            DOUBTFUL_VALUE(
                f"girder_inertia_m4 = {inertia:g} is that of a box of this beam and depth with plating "
                f"{thickness / MM:.3g} mm thick. Check that it is in m4."
            )
        )


def read_waves(settings: Settings, service: Service) -> WaveOptions | None:
    obstacle = None
    if settings.study.fatigue.method == "simple":
        obstacle = "cannot go with the simple method, which counts slams alone."
    elif has_catamaran(settings):
        # Off for the study's monohulls too, or the lives could not be compared.
        obstacle = "cannot go with a catamaran, whose wave loads are not modelled."
    if not _switch(settings, "waves", obstacle is None, obstacle or ""):
        settings.refuse("fatigue", ["spectral", "splash_zone_m"], "has no meaning without waves.")
        return None
    own = [f"conditions.{each.name}" if each.name else "ship" for each in service.conditions]
    tables = [table if settings.given(table, "weight_curve") else "ship" for table in own]
    splash_zone = settings.given("fatigue", "splash_zone_m")
    return WaveOptions(
        method=settings.get("fatigue", "spectral"),
        splash_zone=None if splash_zone is None else settings.get("fatigue", "splash_zone_m"),
        weight_curves=[_weight_curve(settings, table) for table in tables],
    )


def _switch(settings: Settings, key: str, is_possible: bool, otherwise: str) -> bool:
    if settings.given("fatigue", key) and not is_possible:
        raise settings.error("fatigue", key, otherwise)
    return is_possible and bool(settings.get("fatigue", key, True))


def _weight_curve(settings: Settings, table: str) -> WeightCurve:
    points = None
    key = "pitch_gyradius_m"
    if settings.given(table, "weight_curve") is not None:
        key = "weight_curve"
        points = np.array([(point.x_m, point.mass_t_m * TONNE) for point in settings.get(table, key)]).T
        if (np.diff(points[0]) < 0).any() or points[0, 0] == points[0, -1]:
            raise settings.error(table, key, "should run from aft to forward.")
    return WeightCurve(points, f"[{table}] weight_curve", str(settings.error(table, key, "cannot be kept:")))
