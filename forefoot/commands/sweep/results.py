"""Writes a finished sweep's table, summary and report."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from math import inf
from pathlib import Path
from typing import NamedTuple

from forefoot.commands.sweep.job import failure
from forefoot.diagnostics import Severity, StudyWarning, WarningKind
from forefoot.errors import ForefootError
from forefoot.formats.table import write_rows
from forefoot.records import Record
from forefoot.runtime.stopwatch import Stopwatch
from forefoot.study.inputs.settings import UNUSED_KEY
from forefoot.study.results.folder.destination import Destination
from forefoot.study.results.models.summary import StageRecord
from forefoot.study.results.models.sweep import (
    FailedDesignRecord,
    SeakeepingDesignRecord,
    StructuralDesignRecord,
    SweepRecord,
    SweepSummary,
)
from forefoot.study.results.warnings import drawing_warnings
from forefoot.viz.report.sweep_words import listed, sweep_verdict

LIVES = ("life_years", "lifetime_years")
# Variants that differ in these meet other loads, or are judged otherwise, so their lives are no measure of their steel.
OF_THE_DUTY = re.compile(
    r"(hulls\..*\.)?(sea|legs|operation|conditions|cargo|pressure|motions|slamming|fatigue|dynamics|mesh)\.|.*\.assess$"
)
NUMBERS = re.compile(r"\d+(?:,\d{3})*(?:\.\d+)?")

DEFAULTS_DRIFT = WarningKind("defaults-drift", Severity.CAUTION, "A default differs between the variants of a sweep.")


@dataclass(frozen=True)
class Finished:
    """One hull of one variant, with the `values` of the varied keys and the `outcome` of its job."""

    variant: int
    values: Record
    hull: str
    outcome: Record

    @property
    def has_failed(self) -> bool:
        return "error" in self.outcome

    @property
    def label(self) -> Record:
        """The first columns of its rows in sweep.csv."""
        return {"variant": self.variant, **self.values, "hull": self.hull}


class _Occurrence(NamedTuple):
    """A warning of one design."""

    design: Finished
    warning: StudyWarning


def write_sweep(
    destination: Destination,
    title: str,
    sweep: SweepRecord,
    finished: Sequence[Finished],
    new_outcomes: Sequence[Record],
    warnings: list[StudyWarning],
    watch: Stopwatch,
) -> Record:
    """Publish the results, and return what summary.json holds.

    `sweep` has no designs yet. `new_outcomes` are those of the jobs that were not resumed.
    """
    finished = _with_members_checked(finished)
    done = [design for design in finished if not design.has_failed]
    failed = [_failed_design(design) for design in finished if design.has_failed]
    sweep = sweep.model_copy(update={"designs": _designs(done, sweep.keys), "failed": failed})
    summary = SweepSummary(title=title, verdict=sweep_verdict(sweep.dump()), sweep=sweep, stages=_stages(new_outcomes))
    summary = summary.with_warnings(
        [*warnings, *_idle_key_warnings(done, sweep.keys), *_drift_warnings(done), *_design_warnings(done)]
    )
    rows = [design.label | row for design in finished for row in design.outcome.get("rows") or [{}]]
    drawn = summary.dump()
    fault = None
    with destination.staged() as scratch:
        with watch.stage("files", "Writing the table and the report"):
            _write_table(scratch / "sweep.csv", rows, failed)
            try:
                from forefoot.viz.report.sweep import write_sweep_report

                write_sweep_report(scratch, drawn, [row for row in rows if "speed_kn" in row])
            except OSError:
                raise
            except Exception as error:
                fault = error
        written = destination.publish(scratch, summary.with_warnings(drawing_warnings(drawn)), watch.seconds)
    if fault:
        raise ForefootError(f"The table was written, but a fault in Forefoot stopped the report: {fault!r}") from fault
    return written


def _with_members_checked(finished: Sequence[Finished]) -> list[Finished]:
    """The designs, where a variant has failed if a table of `[members]` names nothing in any of its hulls."""
    checked = []
    for _, group in groupby(finished, lambda design: design.variant):
        hulls = list(group)
        if all(hull.outcome.get("unknown_members") for hull in hulls):
            hulls = [replace(hull, outcome=failure(hull.outcome["unknown_members"][0], True)) for hull in hulls]
        checked += hulls
    return checked


def _write_table(path: Path, rows: list[Record], failed: list[FailedDesignRecord]) -> None:
    errors = {(design.variant, design.hull): design.error for design in failed}
    columns = [*dict.fromkeys(name for row in sorted(rows, key=len, reverse=True) for name in row), "status", "error"]

    def cells(row: Record) -> Record:
        error = errors.get((row["variant"], row["hull"]))
        shown = {name: json.dumps(value) for name, value in row.items() if isinstance(value, list | dict | bool)}
        lives = {name: inf for name in LIVES if name in row and row[name] is None}
        return dict.fromkeys(columns) | row | shown | lives | {"status": "failed" if error else "ok", "error": error}

    write_rows(path, columns, [cells(row) for row in rows])


def _failed_design(design: Finished) -> FailedDesignRecord:
    return FailedDesignRecord(
        variant=design.variant,
        varied=design.values,
        hull=design.hull,
        error=design.outcome["error"],
    )


def _designs(done: Sequence[Finished], keys: list[str]) -> list[StructuralDesignRecord | SeakeepingDesignRecord]:
    """Each hull of each variant, over all its cases."""
    duty_keys = [key for key in keys if OF_THE_DUTY.match(key)]
    duties = [json.dumps([design.values[key] for key in duty_keys]) for design in done]
    rivals: dict[str, list[Finished]] = {duty: [] for duty in duties}
    for design, duty in zip(done, duties, strict=True):
        if _has_structure(design):
            rivals[duty].append(design)
    fronts = {duty: _pareto_front(designs) for duty, designs in rivals.items()}
    records: list[StructuralDesignRecord | SeakeepingDesignRecord] = []
    for design, duty in zip(done, duties, strict=True):
        if not _has_structure(design):
            records.append(_seakeeping_design(design))
        elif len(rivals[duty]) == 1:
            records.append(_structural_design(design, is_unbeaten=None))
        else:
            records.append(_structural_design(design, is_unbeaten=_mass_and_life(design) in fronts[duty]))
    return records


def _has_structure(design: Finished) -> bool:
    return "steel_mass_t" in design.outcome["rows"][0]


def _highest(design: Finished, column: str) -> float:
    return float(max(row[column] for row in design.outcome["rows"]))


def _seakeeping_design(design: Finished) -> SeakeepingDesignRecord:
    return SeakeepingDesignRecord(
        variant=design.variant,
        varied=design.values,
        hull=design.hull,
        slams_per_year=_highest(design, "slams_per_year"),
        slam_pressure_kpa=_highest(design, "slam_pressure_kpa"),
        wettings_per_hour=_highest(design, "wettings_per_hour"),
    )


def _structural_design(design: Finished, is_unbeaten: bool | None) -> StructuralDesignRecord:
    first_row = design.outcome["rows"][0]
    return StructuralDesignRecord(
        variant=design.variant,
        varied=design.values,
        hull=design.hull,
        slams_per_year=_highest(design, "slams_per_year"),
        slam_pressure_kpa=_highest(design, "slam_pressure_kpa"),
        utilisation=_highest(design, "utilisation"),
        steel_mass_t=first_row["steel_mass_t"],
        lifetime_years=first_row["lifetime_years"],
        lifetime_place=first_row["lifetime_place"],
        is_unbeaten=is_unbeaten,
    )


def _mass_and_life(design: Finished) -> tuple[float, float]:
    """The steel mass in t, and the life over all cases in years."""
    first_row = design.outcome["rows"][0]
    return first_row["steel_mass_t"], first_row["lifetime_years"] or inf


def _pareto_front(designs: Sequence[Finished]) -> set[tuple[float, float]]:
    """The mass and life of each design that lasts longer than all others of equal or lower mass. Ties all count."""
    front = set()
    longest = 0.0
    for mass, life in sorted(map(_mass_and_life, designs), key=lambda pair: (pair[0], -pair[1])):
        if life > longest:
            front.add((mass, life))
            longest = life
    return front


def _drift_warnings(done: Sequence[Finished]) -> list[StudyWarning]:
    """A warning if a default differs between variants, because it follows a key that is varied."""
    defaults: dict[tuple[str, str], set[str]] = {}
    for design in done:
        for key, value in design.outcome["derived"].items():
            defaults.setdefault((design.hull, key), set()).add(str(value))
    keys = dict.fromkeys(key for (_, key), values in defaults.items() if len(values) > 1)
    if not keys:
        return []
    return [
        DEFAULTS_DRIFT(f"The variants were given different defaults for {', '.join(keys)}. Set these to hold them.")
    ]


def _design_warnings(done: Sequence[Finished]) -> list[StudyWarning]:
    """The warnings of the designs, grouped by code. Those of one code that differ only in figures are given once."""
    by_code: dict[str, dict[str, list[_Occurrence]]] = {}
    for design in done:
        for record in design.outcome["warnings"]:
            warning = StudyWarning(record["code"], Severity(record["severity"]), record["message"])
            by_wording = by_code.setdefault(warning.code, {})
            by_wording.setdefault(NUMBERS.sub("", warning.message), []).append(_Occurrence(design, warning))
    return [_merged(alike, len(done)) for by_wording in by_code.values() for alike in by_wording.values()]


def _merged(alike: list[_Occurrence], design_count: int) -> StudyWarning:
    """The warning with the highest figures. It names the designs, unless all of them have exactly this warning."""
    worst = max(alike, key=lambda occurrence: _figures(occurrence.warning.message))
    concerned = {(design.variant, design.hull) for design, _ in alike}
    if len(concerned) == design_count and all(warning == worst.warning for _, warning in alike):
        return worst.warning
    further = sorted({variant for variant, _ in concerned - {(worst.design.variant, worst.design.hull)}})
    also = f" Likewise, with their own figures, in {listed(further)}." if further else ""
    message = f"Variant {worst.design.variant}, hull {worst.design.hull}: {worst.warning.message}{also}"
    return replace(worst.warning, message=message)


def _figures(text: str) -> list[float]:
    return [float(number.replace(",", "")) for number in NUMBERS.findall(text)]


def _idle_key_warnings(done: Sequence[Finished], keys: list[str]) -> list[StudyWarning]:
    """A warning for each key that was changed on its own, and changed no figure."""
    warnings = []
    for key in keys:
        by_other_keys: dict[str, list[list[Record]]] = {}
        for design in done:
            others = json.dumps([design.hull, [value for name, value in design.values.items() if name != key]])
            by_other_keys.setdefault(others, []).append(design.outcome["rows"])
        compared = [tables for tables in by_other_keys.values() if len(tables) > 1]
        if compared and all(table == tables[0] for tables in compared for table in tables):
            warnings.append(UNUSED_KEY(f"{key} changes no figure of this table."))
    return warnings


def _stages(outcomes: Sequence[Record]) -> dict[str, StageRecord]:
    """The use of each stage, added up over the jobs."""
    totals: dict[str, StageRecord] = {}
    for outcome in outcomes:
        for stage, counts in outcome.get("stages", {}).items():
            so_far = totals.get(stage, StageRecord(run=0, reused=0, seconds=0.0))
            totals[stage] = StageRecord(
                run=so_far.run + counts["run"],
                reused=so_far.reused + counts["reused"],
                seconds=round(so_far.seconds + counts["seconds"], 3),
            )
    return totals
