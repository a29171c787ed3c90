"""One hull of one variant, from its parcel to its rows of the table."""

from collections.abc import Callable
from dataclasses import asdict, dataclass, replace
from functools import cache
from typing import Any

from forefoot import plugins
from forefoot.assessment.options import AssessmentOptions
from forefoot.commands.sweep.study_bundle import Parcel
from forefoot.errors import ForefootError, InputError
from forefoot.loads.motions import find_motions
from forefoot.records import Record
from forefoot.runtime.cache import Recent, user_cache
from forefoot.runtime.stages import Stages
from forefoot.study.hull_input import FullInput, MotionInput, read_full_input, read_motion_input
from forefoot.study.hull_result import HullResult
from forefoot.study.inputs.settings import GUESSED, Settings
from forefoot.study.inputs.structure.members import check_member_names
from forefoot.study.memory_estimate import PER_PROCESS, check_memory, explain_memory_error, hull_memory
from forefoot.study.modelling import build_structure
from forefoot.study.pipeline import assess_hull, solve_hull
from forefoot.study.results.hull import hull_summary
from forefoot.study.results.warnings import RULE_SIZED, hull_warnings
from forefoot.study.schema.validation import checked_study

# The least that a process keeps of earlier variants' stages, and what one that has no structure needs besides.
LEAST_KEPT, FOR_MOTIONS = 0.5e9, 0.2e9
DERIVED = (*RULE_SIZED, "ship.design_draught_m", "ship.vcg_m", "wet_deck.clearance_m")
OF_A_CASE = ("slams_per_year", "slam_pressure_kpa")
OF_STRESS = ("max_von_mises_mpa", "utilisation", "life_years")


@dataclass(frozen=True, eq=False)
class Job:
    """Jobs of one `family` have the same structure, and those of one `size` need the same memory."""

    parcel: Parcel
    hull: str
    family: str
    size: str


@dataclass(frozen=True)
class Needs:
    """Bytes: for the whole process, and of those, for stages that are kept for the next job."""

    whole: float
    kept: float


def failure(cause: str, is_input: bool = False) -> Record:
    return {"error": cause, "is_input": is_input}


def needs_of(job: Job) -> Needs | Record:
    """Or else a failure, if the job's input is bad or this machine could never hold it."""

    def estimate(hull: MotionInput, stages: Stages) -> Needs:
        own = FOR_MOTIONS
        if isinstance(hull, FullInput):
            check_memory([hull], stages)
            own = hull_memory(hull, stages)
        return Needs(PER_PROCESS + own + max(own, LEAST_KEPT), max(own, LEAST_KEPT))

    found: Needs | Record = _attempt(job, 0.0, estimate)
    return found


def run_job(job: Job, kept: float) -> Record:
    """Its `rows` and more, or a failure."""
    outcome: Record = _attempt(job, kept, _analysed)
    return outcome


@cache
def _recent() -> Recent:
    """It outlasts each job of this process."""
    return Recent()


def _attempt(job: Job, kept: float, work: Callable[[MotionInput, Stages], Any]) -> Any:
    with job.parcel.opened() as (path, at_home), user_cache() as disk:
        try:
            with plugins.blamed():
                study, stages = checked_study(job.parcel.content, path), Stages(_recent().before(disk, kept))
                read_hull = read_full_input if study.scope == "structure" else read_motion_input
                found = work(read_hull(Settings(path, study, job.hull), stages), stages)
        except ForefootError as error:
            return failure(at_home(str(error)), isinstance(error, InputError))
        except MemoryError:
            return failure("There was not enough memory. Raise [mesh] size_m.")
        except Exception as error:
            return failure(at_home(f"A fault in Forefoot: {error!r}"))
        if isinstance(found, dict):
            found["unknown_members"] = list(map(at_home, found["unknown_members"]))
            for warning in found["warnings"]:
                warning["message"] = at_home(warning["message"])
        return found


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
    summary = hull_summary(result)
    derived = [setting for name, setting in hull.settings.used.items() if setting.assumed and name.startswith(DERIVED)]
    return {
        "rows": [_row(summary, number, case.key) for number, case in enumerate(hull.service.cases)],
        "warnings": [asdict(warning) for warning in hull_warnings(result) + stages.warnings],
        "unknown_members": unknown,
        "derived": {setting.key: setting.value for setting in derived if setting.assumed != GUESSED},
        "stages": stages.counts,
    }


def _headline_options(options: AssessmentOptions) -> AssessmentOptions:
    """Leaves out the work that changes neither a life nor the utilisation."""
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


def _row(summary: Record, number: int, key: Record) -> Record:
    case = summary["cases"][number]
    row = key | {name: case[name] for name in OF_A_CASE}
    if "lifetime" not in summary:
        return row | {"wettings_per_hour": summary["wetness"]["cases"][number]["per_hour"]}
    lifetime = summary["lifetime"]
    return {
        **row,
        "steel_mass_t": summary["mesh"]["steel_mass_t"],
        **{name: case[name] for name in OF_STRESS},
        "place": next((spot["place"] for spot in case["hot_spots"]), ""),
        "lifetime_years": lifetime["life_years"],
        "lifetime_place": next((spot["place"] for spot in lifetime["hot_spots"]), ""),
    }
