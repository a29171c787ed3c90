"""A finished sweep's table, summary and report."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from math import inf
from pathlib import Path

from forefoot.commands.sweep.job import failure
from forefoot.diagnostics import Severity, StudyWarning, WarningKind
from forefoot.errors import ForefootError
from forefoot.formats.table import write_rows
from forefoot.records import Record
from forefoot.runtime.stopwatch import Stopwatch
from forefoot.study.inputs.ship.offset_warnings import UNUSED_KEY
from forefoot.study.results.folder.contents import heading
from forefoot.study.results.folder.destination import Destination
from forefoot.viz.report.sweep_words import listed, sentences

LIVES = ("life_years", "lifetime_years")
# Variants that differ in these meet other loads, or are judged otherwise, so their lives are no measure of their steel.
OF_THE_DUTY = re.compile(
    r"(hulls\..*\.)?(sea|legs|operation|conditions|cargo|pressure|motions|slamming|fatigue|dynamics|mesh)\.|.*\.assess$"
)
NUMBERS = re.compile(r"\d+(?:,\d{3})*(?:\.\d+)?")

DEFAULTS_DRIFT = WarningKind("defaults-drift", Severity.CAUTION, "A default differs between the variants of a sweep.")


@dataclass(frozen=True)
class Finished:
    variant: int
    values: Record
    hull: str
    outcome: Record

    @property
    def label(self) -> Record:
        return {"variant": self.variant, **self.values, "hull": self.hull}


def write_sweep(
    destination: Destination,
    title: str,
    record: Record,
    finished: Sequence[Finished],
    run: Sequence[Record],
    warnings: list[StudyWarning],
    watch: Stopwatch,
) -> Record:
    """`run` has the outcomes that were not resumed."""
    finished = _with_members_checked(finished)
    done = [each for each in finished if "error" not in each.outcome]
    rows = [each.label | row for each in finished for row in each.outcome.get("rows") or [{}]]
    failed = [each.label | {"error": each.outcome["error"]} for each in finished if "error" in each.outcome]
    sweep = record | {"designs": _designs(done, record["keys"]), "failed": failed}
    summary = {
        **heading(),
        "title": title,
        "verdict": sentences(sweep),
        "warnings": [
            *warnings,
            *UNUSED_KEY.each(_idle(done, record["keys"])),
            *DEFAULTS_DRIFT.each(_drift(done)),
            *_warnings(done),
        ],
        "sweep": sweep,
        "stages": _stages(run),
    }
    fault = None
    with destination.staged() as scratch:
        with watch.stage("files", "Writing the table and the report"):
            _write_table(scratch / "sweep.csv", rows, failed)
            try:
                from forefoot.viz.report.sweep import write_sweep_report

                write_sweep_report(scratch, summary, [row for row in rows if "speed_kn" in row])
            except OSError:
                raise
            except Exception as error:
                fault = error
        written = destination.publish(scratch, summary, watch.seconds)
    if fault:
        raise ForefootError(f"The table was written, but a fault in Forefoot stopped the report: {fault!r}") from fault
    return written


def _with_members_checked(finished: Sequence[Finished]) -> list[Finished]:
    """A table of `[members]` must name something in one hull at least."""
    checked = []
    for _, group in groupby(finished, lambda each: each.variant):
        hulls = list(group)
        if all(each.outcome.get("unknown_members") for each in hulls):
            hulls = [replace(each, outcome=failure(each.outcome["unknown_members"][0], True)) for each in hulls]
        checked += hulls
    return checked


def _write_table(path: Path, rows: list[Record], failed: list[Record]) -> None:
    errors = {(each["variant"], each["hull"]): each["error"] for each in failed}
    columns = [*dict.fromkeys(name for row in sorted(rows, key=len, reverse=True) for name in row), "status", "error"]

    def cells(row: Record) -> Record:
        error = errors.get((row["variant"], row["hull"]))
        shown = {name: json.dumps(value) for name, value in row.items() if isinstance(value, list | dict | bool)}
        lives = {name: inf for name in LIVES if name in row and row[name] is None}
        return dict.fromkeys(columns) | row | shown | lives | {"status": "failed" if error else "ok", "error": error}

    write_rows(path, columns, [cells(row) for row in rows])


def _designs(done: Sequence[Finished], keys: list[str]) -> list[Record]:
    """Each hull of each variant, over all its cases."""
    designs = []
    for each in done:
        rows = each.outcome["rows"]
        worst = ("slams_per_year", "slam_pressure_kpa", "wettings_per_hour", "utilisation")
        design = each.label | {name: max(row[name] for row in rows) for name in worst if name in rows[0]}
        own = ("steel_mass_t", "lifetime_years", "lifetime_place")
        designs.append(design | {name: rows[0][name] for name in own if name in rows[0]})
    duties: dict[str, list[Record]] = {}
    for design in (each for each in designs if "steel_mass_t" in each):
        duties.setdefault(json.dumps([design[key] for key in keys if OF_THE_DUTY.match(key)]), []).append(design)
    for rivals in duties.values():
        marks = [(each["steel_mass_t"], -(each["lifetime_years"] or inf)) for each in rivals]
        front, longest = set(), 0.0
        for mass, shortness in sorted(set(marks)):
            if -shortness > longest:
                front.add((mass, shortness))
                longest = -shortness
        for design, mark in zip(rivals, marks, strict=True):
            design["is_unbeaten"] = mark in front if len(rivals) > 1 else None
    return designs


def _drift(done: Sequence[Finished]) -> list[str]:
    """Defaults follow the keys that they are worked out from."""
    values: dict[tuple[str, str], set[str]] = {}
    for each in done:
        for key, value in each.outcome["derived"].items():
            values.setdefault((each.hull, key), set()).add(str(value))
    keys = dict.fromkeys(key for (_, key), found in values.items() if len(found) > 1)
    return [f"The variants were given different defaults for {', '.join(keys)}. Set these to hold them."] * bool(keys)


def _warnings(done: Sequence[Finished]) -> list[StudyWarning]:
    """Those that differ only in their figures are given once, with the highest."""
    alike: dict[str, list[tuple[Finished, StudyWarning]]] = {}
    for each in done:
        for record in each.outcome["warnings"]:
            warning = StudyWarning(record["code"], Severity(record["severity"]), record["message"])
            alike.setdefault(NUMBERS.sub("", warning.message), []).append((each, warning))
    warnings = []
    for group in alike.values():
        (first, text), *others = sorted(group, key=lambda each: _figures(each[1].message), reverse=True)
        concerned = {(each.variant, each.hull) for each, _ in [(first, text), *others]}
        if len(concerned) == len(done) and all(other == text for _, other in others):
            warnings.append(text)
            continue
        further = sorted({variant for variant, _ in concerned - {(first.variant, first.hull)}})
        also = f" Likewise, with their own figures, in {listed(further)}." if further else ""
        warnings.append(replace(text, message=f"Variant {first.variant}, hull {first.hull}: {text}{also}"))
    return warnings


def _figures(text: str) -> list[float]:
    return [float(each.replace(",", "")) for each in NUMBERS.findall(text)]


def _idle(done: Sequence[Finished], keys: list[str]) -> list[str]:
    """Keys that were changed on their own, and changed no figure."""
    warnings = []
    for key in keys:
        alike: dict[str, list[Record]] = {}
        for each in done:
            others = json.dumps([each.hull, [value for name, value in each.values.items() if name != key]])
            alike.setdefault(others, []).append(each.outcome["rows"])
        compared = [rows for rows in alike.values() if len(rows) > 1]
        if compared and all(each == rows[0] for rows in compared for each in rows):
            warnings.append(f"{key} changes no figure of this table.")
    return warnings


def _stages(run: Sequence[Record]) -> Record:
    totals: Record = {}
    for outcome in run:
        for stage, counts in outcome.get("stages", {}).items():
            known = totals.get(stage, {})
            totals[stage] = {name: round(known.get(name, 0) + count, 3) for name, count in counts.items()}
    return totals
