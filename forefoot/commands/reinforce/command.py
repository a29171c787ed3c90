"""Reinforces each hull of a study, writes the new study, and confirms it by a run of that file."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from math import isclose
from pathlib import Path

from forefoot.commands.new import STUDY
from forefoot.commands.opening import keep_plugins_in_one_thread
from forefoot.commands.reinforce.design_space import Sizes
from forefoot.commands.reinforce.overstress import FATIGUE_KINDS
from forefoot.commands.reinforce.search import Search, least_thickening
from forefoot.commands.reinforce.study_writer import write_reinforced
from forefoot.commands.reinforce.trials import Assessed, Trials, verdict_of
from forefoot.commands.run import assess_study
from forefoot.diagnostics import Severity, StudyWarning, WarningKind
from forefoot.errors import ForefootError, InputError
from forefoot.formats.table import write_rows
from forefoot.formats.text import read_toml
from forefoot.records import Record
from forefoot.runtime.stages import running_stages
from forefoot.runtime.stopwatch import Stopwatch
from forefoot.structure.details.kinds import Detail
from forefoot.study.hull_input import read_full_input
from forefoot.study.hull_result import HullResult
from forefoot.study.inputs.named_files import input_files
from forefoot.study.inputs.settings import Settings
from forefoot.study.inputs.ship.offset_warnings import UNUSED_KEY
from forefoot.study.memory_estimate import check_memory, explain_memory_error
from forefoot.study.modelling import build_structures
from forefoot.study.pipeline import analyse_motions
from forefoot.study.results.folder import outputs
from forefoot.study.results.folder.contents import heading
from forefoot.study.results.folder.destination import Destination
from forefoot.study.results.warnings import gathered
from forefoot.study.schema.file import StudyFile
from forefoot.study.schema.validation import checked_study
from forefoot.viz.report.reinforcement_words import reinforcement_verdict, remark

CONFIRMATION = "results"
LONGEST_LIFE = 1000.0
CHANGES = ("hull", "from_frame", "to_frame", "group", "key", "was", "becomes", "added_steel_t")
IN_BEAMS = (Detail.STIFFENER_CONNECTION.label, Detail.STIFFENER_SPAN.label)
STEPS = (
    "Sizes change at the ends of the zones. The model has plates there in line about their mid-thickness, and beams "
    "joined end to end. Taper each step: the stress that an offset butt or a blunt end adds is not counted."
)

SIZE_STEPS = WarningKind("size-steps", Severity.NOTE, "The steps between reinforced sizes are modelled as ideal.")


@dataclass(frozen=True)
class Outcome:
    """Of one hull. It has no `zones` unless it passes with them."""

    record: Record
    zones: list[Record]
    warnings: list[StudyWarning]


def reinforce_study(path: Path, folder: Path, progress: Callable[[str], None], life: float, compare: bool) -> Record:
    """With `compare`, also against thickening every plate alike. Returns what summary.json holds."""
    if isinstance(life, bool) or not isinstance(life, int | float) or not 0 < life <= LONGEST_LIFE:
        raise InputError(f"--life {life} should be a number of years, over 0 and at most {LONGEST_LIFE:g}.")
    watch = Stopwatch(progress)
    with running_stages() as stages:
        with watch.stage("input", f"Reading {path.name}"):
            content = read_toml(path)
            given = _checked(content, path)
            destination = Destination(folder, outputs.REINFORCE, [], input_files(path, content))
            content["fatigue"] = content.get("fatigue", {}) | {"design_life_years": float(life)}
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
                outcomes[name] = _reinforce(
                    Trials(content, hull, structures[name], sailed[name], stages, watch), compare
                )

    records = {name: each.record for name, each in outcomes.items()}
    is_written = any(record["reached"] for record in records.values())
    summary = {
        **heading(),
        "title": study.title or path.stem,
        "target_life_years": life,
        "design_factor": study.fatigue.design_factor,
        "verdict": reinforcement_verdict(records, life, study.fatigue.design_factor),
        "warnings": _warnings(outcomes, given, life) + stages.warnings,
        "study": STUDY if is_written else None,
        "confirmation": CONFIRMATION if is_written else None,
        "hulls": records,
    }
    with destination.staged() as scratch:
        if is_written:
            remarks = {name: remark(name, record, life) for name, record in records.items()}
            write_reinforced(
                path, scratch / STUDY, life, {name: each.zones for name, each in outcomes.items()}, remarks
            )
            with watch.stage("confirmation", f"Confirming by a run of the new {STUDY}"):
                _, confirmation = assess_study(scratch / STUDY, scratch / CONFIRMATION, progress)
                _confirm(confirmation, records)
        with watch.stage("report", "Writing the changes and the report"):
            from forefoot.viz.report.reinforcement import write_reinforcement_report

            rows = [{"hull": name} | row for name, record in records.items() for row in record["changes"]]
            write_rows(scratch / "changes.csv", CHANGES, rows)
            write_reinforcement_report(scratch, summary)
        return destination.publish(scratch, summary, watch.seconds)


def _checked(content: Record, path: Path) -> StudyFile:
    study = checked_study(content, path)
    if study.scope != "structure":
        raise InputError(f'{path}: scope = "{study.scope}" has no structure to reinforce.')
    for settings in (Settings(path, study, name) for name in study.hulls):
        if settings.given("model", "file") is not None:
            raise settings.error("model", "file", "is your own model. Only a generated structure can be reinforced.")
    return study


def _reinforce(trials: Trials, compare: bool) -> Outcome:
    space = trials.space
    original = trials.full(space.original, "as given")
    best = Search(trials).lightest(original)
    changes = space.changes(best.sizes, best.mesh) if best.passes else []
    uniform = _comparisons(trials, original, best) if compare and changes else []
    record = {
        "reached": best.passes,
        "as_given": original.record,
        "reinforced" if best.passes else "nearest": best.record,
        **({} if best.passes else {"governs": _obstacle(trials, best)}),
        "changes": changes,
        "uniform": uniform,
        "analyses": trials.log,
    }
    return Outcome(
        record, space.tables(best.sizes) if best.passes else [], best.warnings + [SIZE_STEPS(STEPS)] * bool(changes)
    )


def _comparisons(trials: Trials, original: Assessed, best: Assessed) -> list[Record]:
    """Plates alone, for the life alone. That is unfair to them if a beam governs, and to `best` if they fail a check.

    The second comparison is then like for like: with the reinforced profiles, and passing the checks too.
    """
    space = trials.space

    def compared(others: Sizes, with_checks: bool) -> Record:
        with trials.aside():
            extra, found = least_thickening(trials, others, with_checks)
        spot = found.record["worst_hot_spot"]
        terms = {"extra_mm": extra, "with_profiles": others != space.original, "with_checks": with_checks}
        reached, is_beam = found.passes if with_checks else found.lasts, bool(spot and spot["detail"] in IN_BEAMS)
        return terms | {"reached": reached, "beam_governs_life": is_beam} | found.record

    profiles = space.thickened(best.sizes, 0)
    if original.lasts:
        return [compared(profiles, with_checks=True)]
    alone = compared(space.original, with_checks=False)
    is_beam = not alone["reached"] or alone["beam_governs_life"]
    is_unfair = (is_beam and profiles != space.original) or (alone["reached"] and alone["failed_checks"])
    return [alone, compared(profiles, with_checks=True)] if is_unfair else [alone]


def _obstacle(trials: Trials, nearest: Assessed) -> Record:
    site = max(nearest.overstress, key=nearest.overstress.__getitem__)
    part, size = site.part, nearest.sizes[site.part]
    return {
        "limit": "life" if site.kind in FATIGUE_KINDS else "class check",
        "kind": site.kind,
        "group": part.group.replace("_", " "),
        "from_frame": part.start,
        "to_frame": part.end,
        "key": trials.space.key(part.group),
        "size": size.value,
        "is_last_in_stock": size == trials.space.stock[part][-1],
    }


def _confirm(run: Mapping[str, HullResult], records: Mapping[str, Record]) -> None:
    """The search's last analysis was the same one, so any difference is a fault."""
    for name, record in records.items():
        if record["reached"]:
            found = record["reinforced"]
            hull = run[name]
            assert hull.structure
            assert hull.assessment
            confirmed = verdict_of(hull.assessment) | {"steel_mass_t": hull.structure.steel_mass / 1e3}
            is_same = all(isclose(confirmed[key], found[key], rel_tol=1e-3) for key in ("usage", "steel_mass_t"))
            if not is_same or confirmed["usage"] > 1 or confirmed["failed_checks"]:
                raise ForefootError(f'A run of the new study does not confirm hull "{name}", so nothing was written.')
            found |= verdict_of(hull.assessment)


def _warnings(outcomes: Mapping[str, Outcome], given: StudyFile, life: float) -> list[StudyWarning]:
    own = given.fatigue.design_life_years
    replaced = (
        [f"[fatigue] design_life_years = {own:g} gives way to --life {life:g}."] if own not in (None, life) else []
    )
    return UNUSED_KEY.each(replaced) + gathered({name: outcome.warnings for name, outcome in outcomes.items()})
