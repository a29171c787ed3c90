"""The sea, the ship's service in it, and how slams are to be modelled."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from forefoot.hull.ship import Ship
from forefoot.loads.slam import SlamModel, SlamSettings
from forefoot.loads.statistics import ochi_threshold
from forefoot.loads.struck import Bottom, Struck, Tunnel
from forefoot.study.climate_input import Climate, read_climate
from forefoot.study.condition_input import Condition, Rolling, read_conditions, read_rolling
from forefoot.study.fatigue_input import RULE_LIFE
from forefoot.study.motion_input import ImportedCase, read_motions
from forefoot.study.pressure_input import PressureInput, read_pressure
from forefoot.study.service_input import Case, Course, read_cases
from forefoot.study.settings import Settings
from forefoot.study.ship_input import frame_spacing
from forefoot.study.stages import Stages
from forefoot.units import GRAVITY, HOUR, YEAR, Array

IMPORTED = "imported"
CLOSER = 4
# In ship lengths.
LONGEST_DECAY = 5
# The exposure in s, and the risk, of the extreme slam in one sea.
SHORT_TERM = 3 * HOUR, 0.01
NEEDS_TIMING = 'needs [slamming] model = "wagner", the only one that has a timing.'


@dataclass(frozen=True, eq=False)
class SeaInput:
    """`stations` are the x of every frame along the surface that is `struck`. `forefoot_x` is given, or None.

    `imported` has the motions of each speed and direction, if they come from a file. `pressure` is behind the model,
    if that does. `rolling` is None unless some waves are oblique.
    """

    cases: tuple[Case, ...]
    conditions: tuple[Condition, ...]
    climate: Climate
    rolling: Rolling | None
    listed_frequencies: Array
    struck: Struck
    stations: Array
    panel_width: float
    forefoot_x: float | None
    threshold: float
    exposure: float
    risk: float
    decay_length: float
    model_name: str
    model: SlamModel
    slam_settings: SlamSettings
    imported: dict[Course, ImportedCase]
    pressure: PressureInput | None

    @property
    def slams_from(self) -> float:
        """Midships. The solved slam is the bow's, which says nothing of the afterbody."""
        return self.conditions[0].afloat.lpp / 2

    def slamming_at(self, x: Array) -> Array:
        """The station whose slams a place meets: ahead of a wet deck, that is its fore end."""
        return np.minimum(x, self.struck.fore_end)

    @cached_property
    def close_stations(self) -> Array:
        """So close that the logarithm of a slam rate is linear between them, even up the stem."""
        count = len(self.stations)
        return np.interp(np.linspace(0, count - 1, CLOSER * (count - 1) + 1), np.arange(count), self.stations)


def read_sea(settings: Settings, ship: Ship, stages: Stages) -> SeaInput:
    climate, conditions = read_climate(settings, ship.lpp), read_conditions(settings, ship, stages)
    listed = settings.given("motions", "omega_rad_s") or (
        np.linspace(0.6, 5.0, 89) * np.sqrt(GRAVITY / ship.lpp)
    ).round(4)

    spacing = frame_spacing(settings, ship)
    struck = _struck(settings, ship, stages)
    stations = frames_along(struck, ship, spacing)
    forefoot_x = settings.given("slamming", "station_x_m")
    if forefoot_x is not None:
        if not stations[0] <= settings.get("slamming", "station_x_m") <= stations[-1]:
            whole = "hull" if isinstance(struck, Bottom) else struck.name
            cause = f"is outside the {whole}, {stations[0]:g} to {stations[-1]:g} m."
            raise settings.error("slamming", "station_x_m", cause)
        stations = np.union1d(stations.round(9), [forefoot_x])

    simple = settings.study.fatigue.method == "simple"
    default_model = "lr-ssc" if simple else "wagner"
    model: SlamModel
    if ship.spacing:
        settings.refuse("pressure", ["file"], "is laid on a monohull's lines, and cannot load a catamaran.")
    if pressure := read_pressure(settings, ship):
        model, name = pressure.model, IMPORTED
        settings.refuse("slamming", ["decay_length_m"], "has no meaning for pressures that are given along the hull.")
        if simple:
            settings.refuse("pressure", ["velocity_m_s"], "has no meaning for the simple method.")
    else:
        model = settings.plugin("slam_models", "slamming", "model", default_model)
        name = settings.get("slamming", "model", default_model)
    if simple and model.per_velocity_squared:
        raise settings.error(
            "slamming", "model", 'must be a rule pressure, such as "lr-ssc" or "bki", for the simple method.'
        )
    if isinstance(struck, Tunnel) and not model.per_velocity_squared:
        cause = f'is "{name}", a design pressure for bottoms and not for a wet deck. See [wet_deck] assess.'
        raise settings.error("slamming", "model", cause)
    if name != "wagner":
        settings.refuse("fatigue", ["simulate_h"], NEEDS_TIMING)
    cases = read_cases(settings, climate, conditions)
    courses = list(dict.fromkeys(course for case in cases for course in case.courses))
    if settings.study.conditions:
        settings.refuse("motions", ["file"], "is for one loading condition, so it cannot go with [conditions].")
    hours, risk = (SHORT_TERM[0] / HOUR, "default"), (SHORT_TERM[1], "default")
    if climate.is_service:
        at_sea = RULE_LIFE * YEAR / HOUR * sum(case.weight * case.at_sea_fraction for case in cases)
        hours, risk = (round(at_sea), f"the time at sea in {RULE_LIFE:g} years"), (0.63, "the most probable largest")
    return SeaInput(
        cases=cases,
        conditions=conditions,
        climate=climate,
        rolling=read_rolling(settings, ship) if any(direction % 180 for _, direction in courses) else None,
        listed_frequencies=np.array(listed, float),
        struck=struck,
        stations=stations,
        panel_width=spacing,
        forefoot_x=forefoot_x,
        threshold=settings.get(
            "slamming", "threshold_m_s", round(ochi_threshold(ship.lpp), 4), "Ochi's, Froude-scaled"
        ),
        exposure=settings.get("slamming", "exposure_h", *hours) * HOUR,
        risk=settings.get("slamming", "risk", *risk),
        decay_length=_decay_length(settings, ship, struck) if model.per_velocity_squared and not pressure else np.inf,
        model_name=name,
        model=model,
        slam_settings=SlamSettings(
            min_deadrise=np.radians(settings.get("slamming", "min_deadrise_deg")),
            instants=settings.get("slamming", "instants"),
            ochi_k=settings.get("slamming", "ochi_k"),
            service_range=settings.get("rules", "service_range"),
        ),
        imported=dict(zip(courses, read_motions(settings, ship, courses) or (), strict=False)),
        pressure=pressure,
    )


def frames_along(struck: Struck, ship: Ship, spacing: float) -> Array:
    return spacing * np.arange(np.ceil(ship.hull.x[0] / spacing - 1e-9), np.floor(struck.fore_end / spacing + 1e-9) + 1)


def _struck(settings: Settings, ship: Ship, stages: Stages) -> Struck:
    is_wet_deck = ship.wet_deck and settings.get("wet_deck", "assess") == "wet-deck"
    return stages.call("lines", Tunnel.of, ship) if is_wet_deck else Bottom(ship)


def _decay_length(settings: Settings, ship: Ship, struck: Struck) -> float:
    """A wet deck ends well short of the stem, and the relative velocity changes little along it."""
    parts = 2 if isinstance(struck, Tunnel) else 10
    length = settings.get("slamming", "decay_length_m", ship.lpp / parts, f"L/{parts}")
    if length < ship.lpp / 20:
        raise settings.error("slamming", "decay_length_m", "is less than L/20.")
    if length > LONGEST_DECAY * ship.lpp:
        settings.warnings.append(
            f"decay_length_m = {length:g} is over {LONGEST_DECAY} ship lengths, so a slam does not fade along the "
            "hull. Check that it is in m."
        )
    return float(length)
