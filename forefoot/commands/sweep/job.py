"""Analyses one hull of one variant, and gives its rows of the table."""

from collections.abc import Callable
from dataclasses import asdict, dataclass, replace
from functools import cache
from typing import Any

from forefoot import plugins
from forefoot.assessment.options import AssessmentOptions
from forefoot.commands.sweep.study_bundle import StudyBundle
from forefoot.errors import ForefootError, InputError
from forefoot.loads.motions import find_motions
from forefoot.records import Record
from forefoot.runtime.cache import MemoryCache, user_cache
from forefoot.runtime.stages import Stages
from forefoot.study.hull_input import FullInput, MotionInput, read_full_input, read_motion_input
from forefoot.study.hull_result import HullResult
from forefoot.study.inputs.settings import GUESSED, Settings
from forefoot.study.inputs.structure.members import check_member_names
from forefoot.study.memory_estimate import PER_PROCESS, check_memory, explain_memory_error, hull_memory
from forefoot.study.modelling import build_structure
from forefoot.study.pipeline import assess_hull, solve_hull
from forefoot.study.results.hull import summarise_hull
from forefoot.study.results.models.run import AssessedHullRecord, HullRecord
from forefoot.study.results.warnings import RULE_SIZED, hull_warnings
from forefoot.study.schema.validation import checked_study

# In bytes: the least that a process keeps of earlier variants' stages.
LEAST_KEPT = 0.5e9
# In bytes: the working memory of a job that has no structure.
FOR_MOTIONS = 0.2e9
# Keys whose defaults follow other keys, and so may differ between variants.
DERIVED = (*RULE_SIZED, "ship.design_draught_m", "ship.vcg_m", "wet_deck.clearance_m")


@dataclass(frozen=True, eq=False)
class Job:
    """The analysis of one hull of one variant.

    Jobs of one `family` have the same structure, and jobs of one `size` need the same memory.
    """

    parcel: StudyBundle
    hull: str
    family: str
    size: str


@dataclass(frozen=True)
class Needs:
    """The memory of a job in bytes: for the `whole` process, and within that for stages `kept` for the next job."""

    whole: float
    kept: float


def failure(cause: str, is_input: bool = False) -> Record:
    """The outcome of a job that failed. `is_input` says that the cause is bad input."""
    return {"error": cause, "is_input": is_input}


def needs_of(job: Job) -> Needs | Record:
    """The memory that a job needs, or a failure if its input is bad or this machine could never hold it."""

    def estimate(hull: MotionInput, stages: Stages) -> Needs:
        working = FOR_MOTIONS
        if isinstance(hull, FullInput):
            check_memory([hull], stages)
            working = hull_memory(hull, stages)
        kept = max(working, LEAST_KEPT)
        return Needs(whole=PER_PROCESS + working + kept, kept=kept)

    needs: Needs | Record = _attempt(job, 0.0, estimate)
    return needs


def run_job(job: Job, kept: float) -> Record:
    """The outcome of a job, in plain JSON types: its `rows` and `warnings`, or a failure."""
    outcome: Record = _attempt(job, kept, _analysed)
    return outcome


@cache
def _recent() -> MemoryCache:
    """The results of recent stages, which all jobs of this process share."""
    return MemoryCache()


def _attempt(job: Job, kept: float, work: Callable[[MotionInput, Stages], Any]) -> Any:
    with job.parcel.opened() as (path, at_home), user_cache() as disk:
        try:
            with plugins.blamed():
                study = checked_study(job.parcel.content, path)
                stages = Stages(_recent().configure(disk, kept))
                read_hull = read_full_input if study.scope == "structure" else read_motion_input
                outcome = work(read_hull(Settings(path, study, job.hull), stages), stages)
        except ForefootError as error:
            return failure(at_home(str(error)), isinstance(error, InputError))
        except MemoryError:
            return failure("There was not enough memory. Raise [mesh] size_m.")
        except Exception as error:
            return failure(at_home(f"A fault in Forefoot: {error!r}"))
        if isinstance(outcome, dict):
            outcome["unknown_members"] = list(map(at_home, outcome["unknown_members"]))
            for warning in outcome["warnings"]:
                warning["message"] = at_home(warning["message"])
        return outcome


def _analysed(hull: MotionInput, stages: Stages) -> Record:
    motions = find_motions(hull.service, hull.slamming, stages)
    result = HullResult(hull, motions=motions)
    # The topics of a wet deck have warnings that its life needs.
    if hull.ship.wet_deck or not isinstance(hull, FullInput):
        result = replace(result, topics={name: find(motions) for name, find in hull.topics.items()})
    unknown = []
    if isinstance(hull, FullInput):
        hull = replace(hull, options=_headline_options(hull.options))
        structure = build_structure(hull, stages)
        try:
            check_member_names([(hull.settings, structure.forebody.mesh.members)])
        except InputError as error:
            # Another hull may have that member.
            unknown.append(str(error))
        with explain_memory_error([hull], stages):
            assessment = assess_hull(hull, solve_hull(hull, structure, motions, stages))
        result = replace(result, structure=structure, assessment=assessment)
    record = summarise_hull(result)
    derived = [setting for name, setting in hull.settings.used.items() if setting.assumed and name.startswith(DERIVED)]
    return {
        "rows": [case.key | _figures(record, number) for number, case in enumerate(hull.service.cases)],
        "warnings": [asdict(warning) for warning in hull_warnings(result) + stages.warnings],
        "unknown_members": unknown,
        "derived": {setting.key: setting.value for setting in derived if setting.assumed != GUESSED},
        "stages": stages.counts,
    }


def _headline_options(options: AssessmentOptions) -> AssessmentOptions:
    """The options without the work that changes neither a life nor the utilisation."""
    response = options.slam_response
    # A slam's factors are found at the listed hot spots together, so then the length of the list counts.
    listed = options.fatigue.hot_spots if response.has_factors else 1
    if response.dynamics:
        response = replace(response, dynamics=replace(response.dynamics, modes=0))
    return replace(
        options,
        fatigue=replace(options.fatigue, hot_spots=listed, simulated_hours=0),
        slam_response=response,
        rules=replace(options.rules, is_main_alone=True),
    )


def _figures(hull: HullRecord, number: int) -> Record:
    """The columns of sweep.csv for one case."""
    assert hull.cases
    any_case = hull.cases[number]
    slams = {"slams_per_year": any_case.slams_per_year, "slam_pressure_kpa": any_case.slam_pressure_kpa}
    if not isinstance(hull, AssessedHullRecord):
        assert hull.wetness
        return slams | {"wettings_per_hour": hull.wetness.cases[number].per_hour}
    case = hull.cases[number]
    lifetime = hull.lifetime
    return {
        **slams,
        "steel_mass_t": hull.mesh.steel_mass_t,
        "max_von_mises_mpa": case.max_von_mises_mpa,
        "utilisation": case.utilisation,
        "life_years": case.life_years,
        "place": case.hot_spots[0].place if case.hot_spots else "",
        "lifetime_years": lifetime.life_years,
        "lifetime_place": lifetime.hot_spots[0].place if lifetime.hot_spots else "",
    }
