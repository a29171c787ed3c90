"""Reinforces each hull of a study, writes the new study, and confirms it by a run of that file."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from math import isclose
from pathlib import Path

from forefoot.commands.new import STUDY
from forefoot.commands.opening import keep_plugins_in_one_thread
from forefoot.commands.reinforce.design_space import Sizes
from forefoot.commands.reinforce.overstress import FATIGUE_KINDS
from forefoot.commands.reinforce.search import ReinforcementSearch, least_thickening
from forefoot.commands.reinforce.study_writer import write_reinforced
from forefoot.commands.reinforce.trials import AssessedDesign, DesignAnalyses, verdict_of
from forefoot.commands.run import assess_study
from forefoot.commands.study_source import StudySource
from forefoot.diagnostics import Severity, StudyWarning, WarningKind
from forefoot.errors import ForefootError, InputError
from forefoot.formats.table import write_rows
from forefoot.records import Record
from forefoot.runtime.stages import running_stages
from forefoot.runtime.stopwatch import Stopwatch
from forefoot.structure.details.kinds import Detail
from forefoot.study.hull_input import read_full_input
from forefoot.study.hull_result import HullResult
from forefoot.study.inputs.settings import UNUSED_KEY, Settings
from forefoot.study.memory_estimate import check_memory, explain_memory_error
from forefoot.study.modelling import build_structures
from forefoot.study.pipeline import analyse_motions
from forefoot.study.results.folder import outputs
from forefoot.study.results.folder.destination import Destination
from forefoot.study.results.models.reinforce import (
    AnalysedDesignRecord,
    ChangeRecord,
    ObstacleRecord,
    ReinforcedHullRecord,
    ReinforceSummary,
    TrialRecord,
    UniformDesignRecord,
)
from forefoot.study.results.warnings import drawing_warnings, gathered
from forefoot.study.schema.file import StudyFile
from forefoot.study.schema.validation import checked_study
from forefoot.viz.report.reinforcement_words import reinforcement_verdict, study_file_comment

CONFIRMATION = "results"
LONGEST_LIFE = 1000.0
# The relative difference within which a run confirms the search.
SAME_RESULT = 1e-3
CHANGES = ("hull", "from_frame", "to_frame", "group", "key", "was", "becomes", "added_steel_t")
IN_BEAMS = (Detail.STIFFENER_CONNECTION.label, Detail.STIFFENER_SPAN.label)
STEPS = (
    "Sizes change at the ends of the zones. The model has plates there in line about their mid-thickness, and beams "
    "joined end to end. Taper each step: the stress that an offset butt or a blunt end adds is not counted."
)

SIZE_STEPS = WarningKind("size-steps", Severity.NOTE, "The steps between reinforced sizes are modelled as ideal.")


@dataclass(frozen=True)
class Outcome:
    """The result of the search for one hull. It has no `zones` unless it passes with them."""

    record: ReinforcedHullRecord
    zones: list[Record]
    warnings: list[StudyWarning]


def reinforce_study(
    source: StudySource, folder: Path, progress: Callable[[str], None], life: float, compare: bool
) -> Record:
    """Reinforce each hull for a `life` in years, and return what summary.json holds.

    With `compare`, also find the steel that is needed if every plate is thickened alike.
    """
    if isinstance(life, bool) or not isinstance(life, int | float) or not 0 < life <= LONGEST_LIFE:
        raise InputError(f"--life {life} should be a number of years, over 0 and at most {LONGEST_LIFE:g}.")
    watch = Stopwatch(progress)
    path = source.path
    with running_stages() as stages:
        with watch.stage("input", f"Reading {path.name}"):
            as_given = _checked(source)
            destination = Destination(folder, outputs.REINFORCE, [], source.input_files)
            fatigue = source.content.get("fatigue", {}) | {"design_life_years": float(life)}
            content = source.content | {"fatigue": fatigue}
            study = checked_study(content, path)
            hulls = {name: read_full_input(Settings(path, study, name), stages) for name in study.hulls}
        keep_plugins_in_one_thread(hulls.values())
        with watch.stage("mesh", f"{', '.join(hulls)}: meshing the forebody"):
            check_memory(list(hulls.values()), stages)
            structures = build_structures(hulls, stages)
        sailed = analyse_motions(hulls, stages, watch)
        outcomes = {}
        for name, hull in hulls.items():
            with explain_memory_error([hull], stages):
                trials = DesignAnalyses(content, hull, structures[name], sailed[name], stages, watch)
                outcomes[name] = _reinforce(trials, compare)

    records = {name: outcome.record for name, outcome in outcomes.items()}
    plain_records = {name: record.dump() for name, record in records.items()}
    is_written = any(record.reached for record in records.values())
    with destination.staged() as scratch:
        if is_written:
            zones = {name: outcome.zones for name, outcome in outcomes.items()}
            remarks = {name: study_file_comment(name, record, life) for name, record in plain_records.items()}
            write_reinforced(source, scratch / STUDY, life, zones, remarks)
            with watch.stage("confirmation", f"Confirming by a run of the new {STUDY}"):
                _, run = assess_study(StudySource.of(scratch / STUDY), scratch / CONFIRMATION, progress)
                records = {name: _confirmed(name, record, run[name]) for name, record in records.items()}
        summary = ReinforceSummary(
            title=study.title or source.default_title,
            target_life_years=life,
            design_factor=study.fatigue.design_factor,
            verdict=reinforcement_verdict(plain_records, life, study.fatigue.design_factor),
            study=STUDY if is_written else None,
            confirmation=CONFIRMATION if is_written else None,
            hulls=records,
        ).with_warnings(_warnings(outcomes, as_given, life) + stages.warnings)
        with watch.stage("report", "Writing the changes and the report"):
            from forefoot.viz.report.reinforcement import write_reinforcement_report

            rows = [{"hull": name} | change.dump() for name, record in records.items() for change in record.changes]
            write_rows(scratch / "changes.csv", CHANGES, rows)
            drawn = summary.dump()
            write_reinforcement_report(scratch, drawn)
        return destination.publish(scratch, summary.with_warnings(drawing_warnings(drawn)), watch.seconds)


def _checked(source: StudySource) -> StudyFile:
    """The study, if it has a generated structure."""
    study = source.checked()
    if study.scope != "structure":
        raise InputError(f'{source.path}: scope = "{study.scope}" has no structure to reinforce.')
    for name in study.hulls:
        settings = Settings(source.path, study, name)
        if settings.given("model", "file") is not None:
            raise settings.error("model", "file", "is your own model. Only a generated structure can be reinforced.")
    return study


def _reinforce(trials: DesignAnalyses, compare: bool) -> Outcome:
    space = trials.space
    original = trials.full(space.original, "as given")
    best = ReinforcementSearch(trials).lightest(original)
    changes = space.changes(best.sizes, best.mesh) if best.passes else []
    uniform = _comparisons(trials, original, best) if compare and changes else []
    design = AnalysedDesignRecord(**best.record)
    record = ReinforcedHullRecord(
        reached=best.passes,
        as_given=AnalysedDesignRecord(**original.record),
        reinforced=design if best.passes else None,
        nearest=None if best.passes else design,
        governs=None if best.passes else _obstacle(trials, best),
        changes=[ChangeRecord(**change) for change in changes],
        uniform=uniform,
        analyses=[TrialRecord(**trial) for trial in trials.log],
    )
    zones = space.tables(best.sizes) if best.passes else []
    warnings = [*best.warnings, SIZE_STEPS(STEPS)] if changes else best.warnings
    return Outcome(record, zones, warnings)


def _comparisons(trials: DesignAnalyses, original: AssessedDesign, best: AssessedDesign) -> list[UniformDesignRecord]:
    """The designs in which every plate is thickened alike.

    The first changes only plates, and aims only at the life. That is unfair to the plates if a beam governs, and
    unfair to `best` if they fail a check. A second design then has the reinforced profiles, and passes the checks too.
    """
    space = trials.space

    def compared(others: Sizes, with_checks: bool) -> UniformDesignRecord:
        with trials.aside():
            extra_mm, thickened = least_thickening(trials, others, with_checks)
        design = AnalysedDesignRecord(**thickened.record)
        spot = design.worst_hot_spot
        return UniformDesignRecord(
            extra_mm=extra_mm,
            with_profiles=others != space.original,
            with_checks=with_checks,
            reached=thickened.passes if with_checks else thickened.lasts,
            beam_governs_life=spot is not None and spot.detail in IN_BEAMS,
            **design.keywords(),
        )

    profiles = space.thickened(best.sizes, 0)
    if original.lasts:
        return [compared(profiles, with_checks=True)]
    alone = compared(space.original, with_checks=False)
    beam_governs = not alone.reached or alone.beam_governs_life
    is_unfair = (beam_governs and profiles != space.original) or (alone.reached and alone.failed_checks)
    return [alone, compared(profiles, with_checks=True)] if is_unfair else [alone]


def _obstacle(trials: DesignAnalyses, nearest: AssessedDesign) -> ObstacleRecord:
    site = max(nearest.overstress, key=nearest.overstress.__getitem__)
    part = site.part
    size = nearest.sizes[part]
    return ObstacleRecord(
        limit="life" if site.kind in FATIGUE_KINDS else "class check",
        kind=site.kind,
        group=part.group.replace("_", " "),
        from_frame=part.start,
        to_frame=part.end,
        key=trials.space.key(part.group),
        size=size.value,
        is_last_in_stock=size == trials.space.stock[part][-1],
    )


def _confirmed(name: str, record: ReinforcedHullRecord, run: HullResult) -> ReinforcedHullRecord:
    """The record with the life and the checks from the `run` of the new study.

    The search's last analysis was the same as that run, so any real difference is a fault.
    """
    searched = record.reinforced
    if searched is None:
        return record
    assert run.structure
    assert run.assessment
    confirmed = AnalysedDesignRecord(
        steel_mass_t=searched.steel_mass_t,
        added_steel_t=searched.added_steel_t,
        **verdict_of(run.assessment),
    )
    has_same_usage = isclose(confirmed.usage, searched.usage, rel_tol=SAME_RESULT)
    has_same_mass = isclose(run.structure.steel_mass / 1e3, searched.steel_mass_t, rel_tol=SAME_RESULT)
    if not (has_same_usage and has_same_mass) or confirmed.usage > 1 or confirmed.failed_checks:
        raise ForefootError(f'A run of the new study does not confirm hull "{name}", so nothing was written.')
    return record.model_copy(update={"reinforced": confirmed})


def _warnings(outcomes: Mapping[str, Outcome], study: StudyFile, life: float) -> list[StudyWarning]:
    warnings = []
    design_life = study.fatigue.design_life_years
    if design_life not in (None, life):
        warnings.append(UNUSED_KEY(f"[fatigue] design_life_years = {design_life:g} gives way to --life {life:g}."))
    return warnings + gathered({name: outcome.warnings for name, outcome in outcomes.items()})
