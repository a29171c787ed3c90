"""Reinforces each hull of a study, writes the new study, and confirms it by a run of that file."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from math import isclose
from pathlib import Path

from forefoot.cores import stay_in_this_thread
from forefoot.errors import ForefootError, InputError
from forefoot.formats.table import write_rows
from forefoot.formats.text import read_toml
from forefoot.structure.details import Detail
from forefoot.study.analysis import Analysis
from forefoot.study.cautions import gathered
from forefoot.study.design_search import Search, least_thickening
from forefoot.study.design_space import Sizes
from forefoot.study.design_trials import Assessed, Trials, verdict_of
from forefoot.study.examples import STUDY
from forefoot.study.folder import Record, heading
from forefoot.study.memory import advising
from forefoot.study.named_files import input_files
from forefoot.study.overstress import FATIGUE_KINDS
from forefoot.study.pipeline import mesh_hulls, run_study
from forefoot.study.reading import checked_study
from forefoot.study.reinforced_file import write_reinforced
from forefoot.study.results import outputs
from forefoot.study.results.destination import Destination
from forefoot.study.schema import StudyFile
from forefoot.study.settings import Settings
from forefoot.study.stages import running_stages
from forefoot.study.stopwatch import Stopwatch
from forefoot.viz.reinforcement_words import reinforcement_verdict, remark

CONFIRMATION = "results"
LONGEST_LIFE = 1000.0
CHANGES = ("hull", "from_frame", "to_frame", "group", "key", "was", "becomes", "added_steel_t")
IN_BEAMS = (Detail.STIFFENER_CONNECTION.label, Detail.STIFFENER_SPAN.label)
STEPS = (
    "Sizes change at the ends of the zones. The model has plates there in line about their mid-thickness, and beams "
    "joined end to end. Taper each step: the stress that an offset butt or a blunt end adds is not counted."
)


@dataclass(frozen=True)
class Outcome:
    """Of one hull. It has no `zones` unless it passes with them."""

    record: Record
    zones: list[Record]
    warnings: list[str]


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
            hulls = {name: Analysis(Settings(path, study, name), True, True, stages) for name in study.hulls}
        if any(hull.has_plugin_code for hull in hulls.values()):
            stay_in_this_thread()
        mesh_hulls(hulls, watch, is_solved=True)
        outcomes = {name: _reinforce(content, hull, watch, compare) for name, hull in hulls.items()}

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
                _confirm(
                    run_study(scratch / STUDY, scratch / CONFIRMATION, progress, motions=True, structure=True), records
                )
        with watch.stage("report", "Writing the changes and the report"):
            from forefoot.viz.reinforcement_report import write_reinforcement_report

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


def _reinforce(content: Record, hull: Analysis, watch: Stopwatch, compare: bool) -> Outcome:
    with watch.stage("motions", f"{hull.settings.hull}: motions and slam statistics"):
        hull.find_topics()
    trials = Trials(content, hull, watch)
    space = trials.space
    with advising([hull]):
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
    return Outcome(record, space.tables(best.sizes) if best.passes else [], best.warnings + [STEPS] * bool(changes))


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


def _confirm(run: Record, records: Mapping[str, Record]) -> None:
    """The search's last analysis was the same one, so any difference is a fault."""
    for name, record in records.items():
        if record["reached"]:
            found, hull = record["reinforced"], run["hulls"][name]
            confirmed = verdict_of(hull) | {"steel_mass_t": hull["mesh"]["steel_mass_t"]}
            is_same = all(isclose(confirmed[key], found[key], rel_tol=1e-3) for key in ("usage", "steel_mass_t"))
            if not is_same or confirmed["usage"] > 1 or confirmed["failed_checks"]:
                raise ForefootError(f'A run of the new study does not confirm hull "{name}", so nothing was written.')
            found |= verdict_of(hull)


def _warnings(outcomes: Mapping[str, Outcome], given: StudyFile, life: float) -> list[str]:
    own = given.fatigue.design_life_years
    replaced = (
        [f"[fatigue] design_life_years = {own:g} gives way to --life {life:g}."] if own not in (None, life) else []
    )
    return replaced + gathered({name: outcome.warnings for name, outcome in outcomes.items()})
