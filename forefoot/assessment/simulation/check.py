"""Simulates every wave and slam of an irregular sea, for their combined damage and as a check on the closed form."""

from dataclasses import dataclass

import numpy as np

from forefoot.assessment.dynamics.factors import equivalent_factors, mean_damage_at_angles
from forefoot.assessment.fatigue.hot_spots import FatigueResult, HotSpot
from forefoot.assessment.fatigue.wave_damage import WaveDamage
from forefoot.assessment.loaded_model import LoadedModel
from forefoot.assessment.simulation.histories import MEASURES, simulate_records
from forefoot.assessment.simulation.setup import simulation_setup
from forefoot.assessment.worst_case import ALL_CASES
from forefoot.diagnostics import Severity, StudyWarning, WarningKind
from forefoot.runtime.parallel import in_parallel
from forefoot.seakeeping.sea.time_series import RECORD_SECONDS
from forefoot.units import HOUR, YEAR, Array

SPOTS = 3
# Records are drawn in batches with their own seeds, so the result does not depend on the number of cores.
RECORDS_AT_ONCE = 50
FEWEST_SLAMS = 100
# Simulated damage may exceed the closed form's by this share, besides its sampling error, without a warning.
TOLERATED = 0.1

SIMULATION_SHORT = WarningKind("simulation-short", Severity.CAUTION, "The simulation met too few slams to judge by.")
SIMULATION_DISAGREES = WarningKind(
    "simulation-disagrees", Severity.SERIOUS, "The simulation does more damage than the closed form."
)


@dataclass(frozen=True)
class Estimate:
    """A simulated mean with its standard error, and the closed form's value."""

    simulated: float
    standard_error: float
    closed_form: float


@dataclass(frozen=True)
class SimulatedSpot:
    """Slams and damage at one hot spot, in a whole year of the simulated sea.

    `static_damage` is the slams' alone, without dynamics. `level_keel_damage` is its closed form on a level keel.
    """

    place: str
    slams: Estimate
    static_damage: Estimate
    level_keel_damage: float
    wave_damage: Estimate | None
    combined_damage: Estimate
    damage_without_whipping: float


@dataclass(frozen=True)
class Simulation:
    """`hours` of one `sea` of one `case`, both by number."""

    case: int
    sea: int
    hours: float
    has_whipping: bool
    hot_spots: list[SimulatedSpot]

    @property
    def warnings(self) -> list[StudyWarning]:
        warnings = []
        count = self.hot_spots[0].slams.simulated * self.hours * HOUR / YEAR
        if count < FEWEST_SLAMS:
            message = (
                f"The simulation met only {count:.0f} slams at the worst hot spot, too few to judge by. "
                "Raise simulate_h."
            )
            warnings.append(SIMULATION_SHORT(message))
        for spot in self.hot_spots:
            damage = spot.combined_damage
            if damage.simulated - 2 * damage.standard_error > (1 + TOLERATED) * damage.closed_form > 0:
                message = (
                    f"The simulation does {damage.simulated / damage.closed_form:.2g} times the closed form's damage "
                    f"at the {spot.place}, so its life may be too long."
                )
                warnings.append(SIMULATION_DISAGREES(message))
        return warnings


@dataclass(frozen=True, eq=False)
class ClosedForm:
    """Slams and each kind of damage at one hot spot, in a whole year of each sea of one case."""

    slams: Array
    level_keel: Array
    static: Array
    dynamic: Array
    waves: Array


def simulate(loaded: LoadedModel, fatigue: FatigueResult) -> Simulation | None:
    """Simulates the case and the sea in which slams use up most of the service life, with its time share counted.

    The hot spots are that case's worst, and the worst of the service. None if not asked for, or if slams do no damage.
    """
    options = loaded.options.fatigue
    case = int((fatigue.damage_by_case * fatigue.slams.case_weights).argmax())
    spots = fatigue.hot_spots[case][:SPOTS]
    if not (options.simulated_hours and spots):
        return None
    overall = fatigue.worst_spot(ALL_CASES)
    if overall and all(spot.screened_row != overall.screened_row for spot in spots):
        spots.append(overall)
    closed_forms = [_closed_form(loaded, fatigue, case, spot) for spot in spots]
    sea = int((closed_forms[0].dynamic * loaded.model.motions.service.cases[case].sea_shares).argmax())
    dynamic = np.array([_dynamic_factor(fatigue, case, sea, spot) for spot in spots])
    setup = simulation_setup(loaded, fatigue, case, sea, spots, dynamic)
    count = max(round(options.simulated_hours * HOUR / RECORD_SECONDS), 2)

    def batch(first: int) -> Array:
        size = min(RECORDS_AT_ONCE, count - first)
        return loaded.solution.stages.call("simulation", simulate_records, setup, (options.seed, first), size)

    per_year = np.concatenate(in_parallel(batch, range(0, count, RECORDS_AT_ONCE))) * YEAR / RECORD_SECONDS
    has_waves = loaded.loads.waves is not None
    return Simulation(
        case=case,
        sea=sea,
        hours=count * RECORD_SECONDS / HOUR,
        has_whipping=setup.whipping is not None,
        hot_spots=[
            _compared(spot.place, per_year[..., row], closed_forms[row], sea, has_waves)
            for row, spot in enumerate(spots)
        ],
    )


def _compared(place: str, records: Array, closed: ClosedForm, sea: int, has_waves: bool) -> SimulatedSpot:
    """`records` is (records, `MEASURES`)."""
    samples = dict(zip(MEASURES, records.T, strict=True))

    def estimate(measure: str, closed_form: Array) -> Estimate:
        standard_error = samples[measure].std(ddof=1) / np.sqrt(len(records))
        return Estimate(float(samples[measure].mean()), float(standard_error), float(closed_form[sea]))

    return SimulatedSpot(
        place=place,
        slams=estimate("slams", closed.slams),
        static_damage=estimate("static", closed.static),
        level_keel_damage=float(closed.level_keel[sea]),
        wave_damage=estimate("waves", closed.waves) if has_waves else None,
        combined_damage=estimate("combined", closed.dynamic + closed.waves),
        damage_without_whipping=float(samples["without_whipping"].mean()),
    )


def _closed_form(loaded: LoadedModel, fatigue: FatigueResult, case: int, spot: HotSpot) -> ClosedForm:
    sailed = loaded.model.motions.service.cases[case]
    curve = fatigue.damage_model.curve_at(spot.location)
    unit_range = float(spot.damage.stress.of(fatigue.slams).unit_range[0, case])
    sizes = fatigue.slams.sizes_by_sea(spot.position[0], case)
    slams = sizes.per_year / np.maximum(sailed.sea_shares * sailed.at_sea_fraction, 1e-300)
    level = static = dynamic = fatigue.slams.damage_per_slam_by_sea(curve, unit_range, sizes)
    timing = fatigue.slams.timing_at(spot.location, case)
    if timing:
        entries, table = timing
        static = mean_damage_at_angles(entries, curve, unit_range, table.static)
        dynamic = mean_damage_at_angles(entries, curve, unit_range, table.with_dynamics(entries.velocity))
    waves = np.zeros(len(slams))
    if loaded.loads.waves:
        source = fatigue.damage_model.source(WaveDamage)
        waves = YEAR * source.rates_by_case(curve, spot.damage.stress.of(source))[case]
    return ClosedForm(
        slams=slams, level_keel=slams * level, static=slams * static, dynamic=slams * dynamic, waves=waves
    )


def _dynamic_factor(fatigue: FatigueResult, case: int, sea: int, spot: HotSpot) -> float:
    timing = fatigue.slams.timing_at(spot.location, case)
    if timing is None:
        return 1.0
    entries, table = timing
    curve = fatigue.damage_model.curve_at(spot.location)
    unit_range = spot.damage.stress.of(fatigue.slams).unit_range[0, case]
    _, dynamic = equivalent_factors(entries.in_seas([sea]), curve, unit_range, table)
    return dynamic
