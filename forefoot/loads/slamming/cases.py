"""From a ship in its service to slam statistics and pressures at every station, case by case."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from forefoot.diagnostics import Severity, StudyWarning, WarningKind
from forefoot.loads.service.cases import Case, Course
from forefoot.loads.service.conditions import Condition
from forefoot.loads.service.courses import STRIP_THEORY_RANGE, motions_on, raos_on
from forefoot.loads.service.service import Service
from forefoot.loads.slam import Slam
from forefoot.loads.slamming.case_statistics import SlamStatistics, moments_by_sea, slam_statistics, statistics_at
from forefoot.loads.slamming.pressures import ModelledSlam, compared_models, slams_by_speed
from forefoot.loads.slamming.setup import SlamSetup
from forefoot.loads.slamming.surfaces import ImpactSurface
from forefoot.runtime.parallel import in_threads, together
from forefoot.runtime.stages import Stages
from forefoot.seakeeping.imported.comparison import Comparison
from forefoot.seakeeping.motions.heave_pitch import Raos, StripModel, resonance_warnings, strip_model
from forefoot.seakeeping.sea.climate import Climate
from forefoot.seakeeping.sea.spreading import folded
from forefoot.units import KNOT, Array

# The bottom ends, and the stem begins, where the keel has risen to this share of the draught.
BOTTOM_DEPTH = 0.9
TOLERATED_PROBABILITY = 0.03
# The corner of a scatter diagram has breaking seas, for less than this share of the time.
USUALLY_BREAKING = 0.05

SLAM_MODEL = WarningKind("slam-model", Severity.CAUTION, "The pressure model is outside its range, or assumes a value.")
UPRIGHT_SLAMS = WarningKind("upright-slams", Severity.NOTE, "In oblique seas, the hull slams as if it were upright.")
FREQUENT_SLAMS = WarningKind("frequent-slams", Severity.CAUTION, "The ship slams more often than a master would allow.")
BREAKING_SEA = WarningKind("breaking-sea", Severity.CAUTION, "A sea is too steep for linear theory.")


@dataclass(frozen=True, eq=False)
class SlamCase:
    """The motions and slams of one case.

    `condition` is the number of its loading condition. `mirror_case` is the number of the first case with the same
    slams: its own number, unless an earlier case has the same seas on the other bow.

    `raos` are at the listed frequencies, and `motions` are on each course at the frequencies of the spectra.
    `statistics` are at the stations, and `forefoot` is the number of the station at which slams are reported.
    A case with several seas also has `fine_statistics`, at the fine stations.

    `slam` is the study's model's. `pressures` has each model's extreme panel pressure at the stations, in Pa.
    """

    case: Case
    condition: int
    mirror_case: int
    strips: StripModel
    raos: Raos
    motions: dict[Course, Raos]
    statistics: SlamStatistics
    fine_statistics: SlamStatistics | None
    forefoot: int
    slam: Slam
    pressures: dict[str, Array]
    warnings: tuple[StudyWarning, ...]
    comparison: Comparison | None = None


def slam_cases(service: Service, setup: SlamSetup, stages: Stages) -> list[SlamCase]:
    """One result for each case of the service, in its order."""
    results = []
    for number in range(len(service.conditions)):
        results += _in_condition(number, service, setup, stages)
    return results


def _in_condition(number: int, service: Service, setup: SlamSetup, stages: Stages) -> list[SlamCase]:
    condition = service.conditions[number]
    ship = condition.afloat
    cases = [case for case in service.cases if case.condition is condition]
    keel_depth = depth_of(setup.surface, condition, setup.stations, stages)
    models = compared_models(setup)

    def find_slams() -> dict[str, dict[float, ModelledSlam]]:
        body = setup.surface.body(condition.at_bow)
        speeds = [case.speed_kn * KNOT for case in cases]
        return {name: slams_by_speed(model, body, speeds, setup, stages) for name, model in models.items()}

    strips, slams = together(partial(_strips, condition, stages), find_slams)
    courses = list(dict.fromkeys(course for case in cases for course in case.courses))
    solve_course = partial(motions_on, strips=strips, ship=ship, service=service, stations=setup.stations)
    on_course = dict(zip(courses, in_threads(solve_course, courses), strict=True))
    motions = {course: result.raos for course, result in on_course.items()}
    moments = {course: result.moments for course, result in on_course.items()}
    resonance = []
    if ship.spacing and not service.imported:
        heave_peak = max(float(np.abs(raos.heave).max()) for raos in motions.values())
        resonance = STRIP_THEORY_RANGE.each(resonance_warnings(heave_peak))

    def analyse(case: Case, index: int) -> SlamCase:
        speed = case.speed_kn * KNOT
        statistics = slam_statistics(moments_by_sea(case, moments), keel_depth, case, setup)
        pressures = {}
        for name, model in models.items():
            size = statistics.extreme_velocity**2 if model.per_velocity_squared else 1.0
            pressures[name] = slams[name][speed].panel_pressure * size
        slam = slams[setup.model_name][speed].slam
        forefoot = _forefoot(condition, statistics, setup)
        fine_statistics = None
        if len(case.sea_shares) > 1:
            fine_statistics = statistics_at(setup.fine_stations, statistics, case, setup)
        warnings = (
            *(warning for course in case.courses for warning in on_course[course].warnings),
            *resonance,
            *SLAM_MODEL.each(slam.warnings),
            *_sea_warnings(case, statistics.probability[forefoot], service.climate),
        )
        return SlamCase(
            case=case,
            condition=number,
            mirror_case=index,
            strips=strips,
            raos=raos_on(case.courses[0], strips, service, service.listed_frequencies),
            motions=motions,
            statistics=statistics,
            fine_statistics=fine_statistics,
            forefoot=forefoot,
            slam=slam,
            pressures=pressures,
            warnings=warnings,
            comparison=on_course[case.courses[0]].comparison,
        )

    results: list[SlamCase] = []
    for case in cases:
        mirror = next((result for result in results if result.case.mirrors(case)), None)
        if mirror is None:
            results.append(analyse(case, service.cases.index(case)))
        else:
            results.append(replace(mirror, case=case))
    return results


def _strips(condition: Condition, stages: Stages) -> StripModel:
    ship = condition.afloat
    mass = condition.pitch_gyradius, condition.vcg, ship.water_density
    return stages.call("sections", strip_model, ship.hull, ship.draught, *mass, ship.spacing, ship.foils)


def depth_of(surface: ImpactSurface, condition: Condition, x: Array, stages: Stages) -> Array:
    """The depth of the `surface` below still water at the stations `x`. A wet deck's depth is negative."""
    height = stages.call("lines", surface.height, x)
    return condition.steady(0.0).depth(np.column_stack([x, 0 * x, height]))


def _forefoot(condition: Condition, statistics: SlamStatistics, setup: SlamSetup) -> int:
    if setup.forefoot_x is not None:
        return int(np.abs(setup.stations - setup.forefoot_x).argmin())
    return busiest_station(condition, setup.stations, statistics)


def busiest_station(condition: Condition, x: Array, statistics: SlamStatistics) -> int:
    """The number of the station at which the forward bottom slams most. Up the stem, nearly every wave would count.

    On a wet deck it is where slams are hardest, because in a heavy sea all stations slam about as often.
    """
    ship = condition.afloat
    is_wet_deck = statistics.keel_depth.max() < 0
    counted = x >= ship.lpp / 2
    if not is_wet_deck:
        untrimmed_depth = statistics.keel_depth + condition.trim * (x / ship.lpp - 0.5)
        counted &= untrimmed_depth >= BOTTOM_DEPTH * min(ship.draught, untrimmed_depth[counted].max())
    # Searching from the bow picks the foremost station when none slams at all.
    rows = np.flatnonzero(counted)[::-1]
    if is_wet_deck and statistics.extreme_velocity[rows].any():
        return int(rows[statistics.extreme_velocity[rows].argmax()])
    return int(rows[statistics.per_year[rows].argmax()])


def _sea_warnings(case: Case, probability: float, climate: Climate) -> list[StudyWarning]:
    warnings = []
    if any(direction % 180 for direction in case.directions):
        message = "In oblique seas, slams are counted on the centreline and load both sides alike, as if upright."
        warnings.append(UPRIGHT_SLAMS(message))
    if probability > TOLERATED_PROBABILITY and not climate.is_service:
        message = (
            f"At {case.speed_kn:g} kn, heading {folded(case.heading_deg):g} deg, {probability:.0%} of waves end in a "
            f"slam. Masters slow down at about {TOLERATED_PROBABILITY:.0%}, and linear motions overstate such slams."
        )
        warnings.append(FREQUENT_SLAMS(message))
    steepness = climate.peak_period / np.sqrt(climate.height)
    if np.bincount(climate.leg, climate.share * (steepness < 3.0)).max() > USUALLY_BREAKING:
        message = (
            f"Tp/sqrt(Hs) is {steepness.min():.1f}, below 3.0: such a sea is breaking, and linear theory does not hold."
        )
        warnings.append(BREAKING_SEA(message))
    return warnings
