"""Results as a short table and a verdict."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from rich import box
from rich.console import Console
from rich.table import Table

from forefoot.plugins import Plugin
from forefoot.printable import printable
from forefoot.records import Record
from forefoot.viz.formatting import (
    HYDROSTATICS,
    has_waves,
    import_sentences,
    limit_label,
    setting_label,
    shown_cases,
    simulation_sentence,
    span,
    wave_share,
    years,
)
from forefoot.viz.report.reinforcement_words import designs_of
from forefoot.wording import figure

COLUMNS: dict[str, tuple[str, Callable[[Any], str]]] = {
    "speed_kn": ("Speed\nkn", figure),
    "heading_deg": ("Heading\ndeg", figure),
    "condition": ("Load", str),
    "size_m": ("Mesh\nm", figure),
    "slams_per_year": ("Slams\na year", figure),
    "slam_pressure_kpa": ("Pressure\nkPa", figure),
    "max_von_mises_mpa": ("Stress\nMPa", figure),
    "utilisation": ("Utili-\nsation", "{:.2f}".format),
    "stress_range_mpa": ("Worst\nrange", figure),
    "same_place_range_mpa": ("Same\nplace", figure),
    "life_years": ("Life\nyears", years),
    "shells": ("Shells", "{:,}".format),
    "beams": ("Beams", "{:,}".format),
    "dof": ("Freedoms", "{:,}".format),
    "steel_mass_t": ("Steel, t", figure),
}
DIMENSIONS = {"lpp_m": "Lpp, m", "beam_m": "Beam, m", "depth_m": "Depth, m", "draught_m": "Draught, m"}
COUNTS = ("shells", "beams", "dof")


def show_results(summary: Record, folder: Path) -> None:
    summary = _printable(summary)
    console = _console()
    _warn(console, summary)
    for note in summary.get("notes", ()):
        console.print(note)
    hulls = summary.get("hulls", {})
    for name, hull in hulls.items():
        for sentence in filter(None, (*import_sentences(hull), simulation_sentence(hull))):
            console.print(f"Hull {name}: {sentence}")
    if "target_life_years" in summary:
        console.print(_reinforcement_table(hulls))
    else:
        console.print(_results_table(hulls) if hulls else "")
    if any("class_checks" in hull for hull in hulls.values()):
        console.print(_class_table(hulls), _life_table(hulls))
    for sentence in summary["verdict"]:
        console.print(sentence, style="bold")
    opening = next(name for name in ("report.html", "convergence.png", "summary.json") if name in summary["files"])
    console.print(f"\nResults: {printable(str(folder / opening))}", soft_wrap=True)


def show_hulls(summary: Record, folder: Path) -> None:
    summary = _printable(summary)
    console = _console()
    for name, hull in summary["hulls"].items():
        for file in hull["files_read"]:
            console.print(f"{file['file']}: {' '.join(file['notes'])}")
        figures, assumed = _table(name, ""), _table("Assumed", "Value", "Why")
        figures.columns[1].justify = "right"
        for key, label in (DIMENSIONS | HYDROSTATICS).items():
            figures.add_row(label, figure(hull["hydrostatics"][key], 4))
        for setting in hull["inputs"]:
            if setting["assumed"]:
                assumed.add_row(setting["key"], setting_label(setting["value"]), setting["assumed"])
        console.print(figures, assumed)
    _warn(console, summary)
    for name in summary["files"]:
        if name.endswith(".png"):
            console.print(f"Body plan: {printable(str(folder / name))}", soft_wrap=True)


def show_plugins(plugins: Sequence[Plugin]) -> None:
    console, table = _console(), _table("Kind", "Package", "Names")
    usable: dict[tuple[str, str], list[str]] = {}
    for plugin in plugins:
        if not plugin.fault:
            usable.setdefault((plugin.kind, f"{plugin.package} {plugin.version}"), []).append(plugin.name)
    for (kind, package), names in usable.items():
        table.add_row(kind, package, ", ".join(names))
    console.print(table)
    for plugin in plugins:
        if plugin.fault:
            subject = " ".join(filter(None, (plugin.kind, plugin.name, f"of {plugin.package} {plugin.version}")))
            console.print(f"Not usable: {subject}. {plugin.fault}", style="yellow", soft_wrap=True)


def _printable(value: Any) -> Any:
    """Names come from the user's files, and may hold characters that a terminal would obey."""
    if isinstance(value, dict):
        return {printable(key): _printable(each) for key, each in value.items()}
    if isinstance(value, list):
        return [_printable(each) for each in value]
    return printable(value) if isinstance(value, str) else value


def _console() -> Console:
    return Console(markup=False, highlight=False, emoji=False)


def _warn(console: Console, summary: Record) -> None:
    console.print()
    for warning in summary["warnings"]:
        console.print(f"Warning: {warning}", style="yellow")


def _results_table(hulls: Record) -> Table:
    first = next(iter(hulls.values()))
    shown = shown_cases(hulls) if "cases" in first else []
    rows = [
        (name, row)
        for name, hull in hulls.items()
        for row in [hull["cases"][index] for index in shown] or hull.get("convergence") or [hull["mesh"]]
    ]
    is_mesh = "speed_kn" not in rows[0][1]
    columns = {key: column for key, column in COLUMNS.items() if key in rows[0][1] and (is_mesh or key not in COUNTS)}
    if has_waves(first):
        columns["life_years"] = ("Life, years,\nslams alone", years)
    table = _table("Hull")
    if len(shown) < len(first.get("cases", ())):
        table.caption = f"The worst {len(shown)} of {len(first['cases'])} cases"
    for heading, _ in columns.values():
        table.add_column(heading, justify="right", overflow="fold")
    for name, row in rows:
        cells = (show(row[key]) if row[key] is not None or show is years else "" for key, (_, show) in columns.items())
        table.add_row(name, *cells)
    return table


def _reinforcement_table(hulls: Record) -> Table:
    table = _table("Hull", "Design")
    for heading in ("Steel, t", "Added, t", "Life, years", "Failed checks"):
        table.add_column(heading, justify="right", overflow="fold")
    for name, hull in hulls.items():
        for label, design in designs_of(hull):
            masses = (f"{design[key]:.2f}" for key in ("steel_mass_t", "added_steel_t"))
            table.add_row(name, label, *masses, years(design["life_years"]), str(design["failed_checks"]))
    return table


def _class_table(hulls: Record) -> Table:
    """The worst member under each rule set."""
    table = _table("Hull", "Check", "Worst member")
    for heading in ("MPa", "Limit", "Use", "Failed"):
        table.add_column(heading, justify="right", overflow="fold")
    for name, hull in hulls.items():
        by_set: dict[str, list[Record]] = {}
        for check in hull["class_checks"]["checks"]:
            by_set.setdefault(check["rule_set"], []).append(check)
        for _, (worst, *others) in sorted(by_set.items()):
            failed = f"{sum(not check['passes'] for check in (worst, *others))}/{len(others) + 1}"
            figures = figure(worst["demand_mpa"]), figure(worst["limit_mpa"]), f"{worst['utilisation']:.2f}"
            table.add_row(name, limit_label(worst), worst["member"], *figures, failed)
    return table


def _life_table(hulls: Record) -> Table:
    table = _table("Hull", "Life over all cases, years", "Median", "5 to 95 %")
    if with_waves := any(map(has_waves, hulls.values())):
        table.columns[1].header = "Life over all cases, years,\nslams and waves"
        table.add_column("Waves' share\nof the damage")
    for name, hull in hulls.items():
        life = hull["lifetime"]
        lives = years(life["life_years"]), years(life["median_life_years"]), span(life["life_range_years"])
        table.add_row(name, *lives, *[wave_share(life)] * with_waves)
    return table


def _table(*headings: str) -> Table:
    return Table(*headings, box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
