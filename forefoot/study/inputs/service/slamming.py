"""How a study wants slams to be counted and modelled."""

import numpy as np

from forefoot.hull.ship import Ship
from forefoot.loads.imported.slam import ImportedPressure
from forefoot.loads.service.service import Service
from forefoot.loads.slam import SlamModel, SlamSettings
from forefoot.loads.slamming.setup import SHORT_TERM, SlamSetup, frames_along
from forefoot.loads.slamming.statistics import ochi_threshold
from forefoot.loads.slamming.surfaces import BottomSurface, ImpactSurface, WetDeckSurface
from forefoot.runtime.stages import Stages
from forefoot.study.inputs.assessment.fatigue import RULE_LIFE
from forefoot.study.inputs.service.imported_pressure import read_pressure
from forefoot.study.inputs.settings import DOUBTFUL_VALUE, Settings
from forefoot.study.inputs.ship.particulars import frame_spacing, panel_width
from forefoot.units import HOUR, YEAR, Array

IMPORTED = "imported"
# In ship lengths.
LONGEST_DECAY = 5
NEEDS_WAGNER = 'needs [slamming] model = "wagner", the only one that has a timing.'


def read_slamming(settings: Settings, ship: Ship, service: Service, stages: Stages) -> SlamSetup:
    spacing = frame_spacing(settings, ship)
    surface = _surface(settings, ship, stages)
    if ship.spacing:
        settings.refuse("pressure", ["file"], "is laid on a monohull's lines, and cannot load a catamaran.")
    stations = _stations(settings, surface, frames_along(surface, ship, spacing))
    imported = read_pressure(settings, ship)
    model_name, model = _model(settings, surface, imported)
    exposure, risk = _extreme_slam(settings, service)
    decay_length = np.inf
    if model.per_velocity_squared and not imported:
        decay_length = _decay_length(settings, ship, surface)
    usual_threshold = round(ochi_threshold(ship.lpp), 4)
    return SlamSetup(
        surface=surface,
        stations=stations,
        frame_spacing=spacing,
        panel_width=panel_width(settings, ship),
        forefoot_x=settings.given("slamming", "station_x_m"),
        aft_limit=ship.lpp / 2,
        threshold=settings.get("slamming", "threshold_m_s", usual_threshold, "Ochi's, Froude-scaled"),
        exposure=exposure,
        risk=risk,
        decay_length=decay_length,
        model_name=model_name,
        model=model,
        model_settings=SlamSettings(
            min_deadrise=np.radians(settings.get("slamming", "min_deadrise_deg")),
            instants=settings.get("slamming", "instants"),
            ochi_k=settings.get("slamming", "ochi_k"),
            service_range=settings.get("rules", "service_range"),
        ),
        imported=imported,
    )


def _surface(settings: Settings, ship: Ship, stages: Stages) -> ImpactSurface:
    if ship.wet_deck and settings.get("wet_deck", "assess") == "wet-deck":
        return stages.call("lines", WetDeckSurface.of, ship)
    return BottomSurface(ship)


def _stations(settings: Settings, surface: ImpactSurface, frames: Array) -> Array:
    """The frames, and the station at which the study wants its slams reported."""
    if settings.given("slamming", "station_x_m") is None:
        return frames
    x = settings.get("slamming", "station_x_m")
    if not frames[0] <= x <= frames[-1]:
        whole = "hull" if isinstance(surface, BottomSurface) else surface.name
        raise settings.error("slamming", "station_x_m", f"is outside the {whole}, {frames[0]:g} to {frames[-1]:g} m.")
    return np.union1d(frames.round(9), [x])


def _model(settings: Settings, surface: ImpactSurface, imported: ImportedPressure | None) -> tuple[str, SlamModel]:
    """The pressure model's name, and the model."""
    is_simple = settings.study.fatigue.method == "simple"
    model: SlamModel
    if imported:
        name = IMPORTED
        model = imported.model
        settings.refuse("slamming", ["decay_length_m"], "has no meaning for pressures that are given along the hull.")
        if is_simple:
            settings.refuse("pressure", ["velocity_m_s"], "has no meaning for the simple method.")
    else:
        name = settings.get("slamming", "model", "lr-ssc" if is_simple else "wagner")
        model = settings.plugin_named("slam_models", "slamming", "model", name)
    if is_simple and model.per_velocity_squared:
        cause = 'must be a rule pressure, such as "lr-ssc" or "bki", for the simple method.'
        raise settings.error("slamming", "model", cause)
    if isinstance(surface, WetDeckSurface) and not model.per_velocity_squared:
        cause = f'is "{name}", a design pressure for bottoms and not for a wet deck. See [wet_deck] assess.'
        raise settings.error("slamming", "model", cause)
    if name != "wagner":
        settings.refuse("fatigue", ["simulate_h"], NEEDS_WAGNER)
    return name, model


def _extreme_slam(settings: Settings, service: Service) -> tuple[float, float]:
    """The exposure in s, and the probability that the extreme slam is exceeded in that time."""
    if service.climate.is_service:
        at_sea = RULE_LIFE * YEAR / HOUR * sum(case.weight * case.at_sea_fraction for case in service.cases)
        hours = settings.get("slamming", "exposure_h", round(at_sea), f"the time at sea in {RULE_LIFE:g} years")
        risk = settings.get("slamming", "risk", 0.63, "the most probable largest")
    else:
        usual_exposure, usual_risk = SHORT_TERM
        hours = settings.get("slamming", "exposure_h", usual_exposure / HOUR)
        risk = settings.get("slamming", "risk", usual_risk)
    return hours * HOUR, risk


def _decay_length(settings: Settings, ship: Ship, surface: ImpactSurface) -> float:
    """The length in m over which v^2 falls aft by the factor e, within one slam.

    The default is longer on a wet deck. That ends well aft of the stem, and relative velocity changes little along it.
    """
    parts = 2 if isinstance(surface, WetDeckSurface) else 10
    length = settings.get("slamming", "decay_length_m", ship.lpp / parts, f"L/{parts}")
    if length < ship.lpp / 20:
        raise settings.error("slamming", "decay_length_m", "is less than L/20.")
    if length > LONGEST_DECAY * ship.lpp:
        message = (
            f"decay_length_m = {length:g} is over {LONGEST_DECAY} ship lengths, so a slam does not fade along the "
            "hull. Check that it is in m."
        )
        settings.warnings.append(DOUBTFUL_VALUE(message))
    return float(length)
