"""What the commands print: warnings, short tables and the verdict."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from rich import box
from rich.console import Console
from rich.table import Table

from forefoot.diagnostics import Severity
from forefoot.plugins import Plugin
from forefoot.printable import printable
from forefoot.records import Record
from forefoot.viz.formatting import (
    HYDROSTATICS_LABELS,
    has_waves,
    import_sentences,
    life_range,
    limit_label,
    setting_label,
    shown_cases,
    simulation_sentence,
    warnings_by_severity,
    wave_share,
    years,
)
from forefoot.viz.report.reinforcement_words import designs_of
from forefoot.wording import figure

# For each summary key that the table of results can show: its heading, and the function that formats a value.
RESULT_COLUMNS: dict[str, tuple[str, Callable[[Any], str]]] = {
    "speed_kn": ("Speed\nkn", figure),
    "heading_deg": ("Heading\ndeg", figure),
    "condition": ("Loading", str),
    "size_m": ("Mesh\nm", figure),
    "slams_per_year": ("Slams\na year", figure),
    "slam_pressure_kpa": ("Pressure\nkPa", figure),
    "max_von_mises_mpa": ("Stress\nMPa", figure),
    "utilisation": ("Utili-\nsation", "{:.2f}".format),
    "stress_range_mpa": ("Worst\nrange\nMPa", figure),
    "same_place_range_mpa": ("Same\nplace\nMPa", figure),
    "life_years": ("Life\nyears", years),
    "shells": ("Shells", "{:,}".format),
    "beams": ("Beams", "{:,}".format),
    "dof": ("Degrees of\nfreedom", "{:,}".format),
    "steel_mass_t": ("Steel, t", figure),
}
DIMENSION_LABELS = {"lpp_m": "Lpp, m", "beam_m": "Beam, m", "depth_m": "Depth, m", "draught_m": "Draught, m"}
MESH_COUNTS = {"shells", "beams", "dof"}
WARNING_STYLES: dict[str, str] = {Severity.SERIOUS: "bold red", Severity.CAUTION: "yellow", Severity.NOTE: "none"}


def show_results(summary: Record, folder: Path) -> None:
    """Print the results that a command wrote to `folder`, and name the file to open first."""
    summary = _printable(summary)
    console = _console()
    _print_warnings(console, summary)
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
    main_file = next(name for name in ("report.html", "convergence.png", "summary.json") if name in summary["files"])
    console.print(f"\nResults: {printable(str(folder / main_file))}", soft_wrap=True)


def show_hulls(summary: Record, folder: Path) -> None:
    """Print how each hull's file was read, its hydrostatics and the assumed values."""
    summary = _printable(summary)
    console = _console()
    for name, hull in summary["hulls"].items():
        for file in hull["files_read"]:
            console.print(f"{file['file']}: {' '.join(file['notes'])}")
        hydrostatics = _table(name, "")
        hydrostatics.columns[1].justify = "right"
        for key, label in (DIMENSION_LABELS | HYDROSTATICS_LABELS).items():
            hydrostatics.add_row(label, figure(hull["hydrostatics"][key], 4))
        assumed = _table("Assumed", "Value", "Why")
        for setting in hull["inputs"]:
            if setting["assumed"]:
                assumed.add_row(setting["key"], setting_label(setting["value"]), setting["assumed"])
        console.print(hydrostatics, assumed)
    _print_warnings(console, summary)
    for name in summary["files"]:
        if name.endswith(".png"):
            console.print(f"Body plan: {printable(str(folder / name))}", soft_wrap=True)


def show_plugins(plugins: Sequence[Plugin]) -> None:
    """Print a table of the usable plugins, and the fault of each other one."""
    usable: dict[tuple[str, str], list[str]] = {}
    for plugin in plugins:
        if not plugin.fault:
            usable.setdefault((plugin.kind, f"{plugin.package} {plugin.version}"), []).append(plugin.name)
    table = _table("Kind", "Package", "Names")
    for (kind, package), names in usable.items():
        table.add_row(kind, package, ", ".join(names))
    console = _console()
    console.print(table)
    for plugin in plugins:
        if plugin.fault:
            subject = " ".join(filter(None, (plugin.kind, plugin.name, f"of {plugin.package} {plugin.version}")))
            console.print(f"Not usable: {subject}. {plugin.fault}", style="yellow", soft_wrap=True)


def _printable(value: Any) -> Any:
    """A copy without control characters, which a terminal would obey. Names from the user's files may hold them."""
    if isinstance(value, dict):
        return {printable(key): _printable(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_printable(item) for item in value]
    return printable(value) if isinstance(value, str) else value


def _console() -> Console:
    return Console(markup=False, highlight=False, emoji=False)


def _print_warnings(console: Console, summary: Record) -> None:
    console.print()
    for warning in warnings_by_severity(summary):
        severity = warning["severity"]
        label = f"Warning ({severity})" if severity else "Warning"
        console.print(f"{label}: {warning['message']}", style=WARNING_STYLES.get(severity, "yellow"))


def _results_table(hulls: Record) -> Table:
    """A row for each hull and case, for each mesh of a convergence study, or for each hull's mesh."""
    first = next(iter(hulls.values()))
    shown = shown_cases(hulls) if "cases" in first else []
    rows = []
    for name, hull in hulls.items():
        records = [hull["cases"][index] for index in shown] or hull.get("convergence") or [hull["mesh"]]
        rows += [(name, record) for record in records]
    keys = set(rows[0][1])
    if "speed_kn" in keys:
        keys -= MESH_COUNTS
    columns = {key: column for key, column in RESULT_COLUMNS.items() if key in keys}
    if has_waves(first):
        columns["life_years"] = ("Life, years,\nslams alone", years)

    table = _table("Hull")
    if len(shown) < len(first.get("cases", ())):
        table.caption = f"The worst {len(shown)} of {len(first['cases'])} cases"
    _add_number_columns(table, *(heading for heading, _ in columns.values()))
    for name, row in rows:
        # None is an unlimited life, and in any other column a missing value.
        cells = (show(row[key]) if row[key] is not None or show is years else "" for key, (_, show) in columns.items())
        table.add_row(name, *cells)
    return table


def _reinforcement_table(hulls: Record) -> Table:
    table = _table("Hull", "Design")
    _add_number_columns(table, "Steel, t", "Added, t", "Life, years", "Failed checks")
    for name, hull in hulls.items():
        for label, design in designs_of(hull):
            masses = (f"{design[key]:.2f}" for key in ("steel_mass_t", "added_steel_t"))
            table.add_row(name, label, *masses, years(design["life_years"]), str(design["failed_checks"]))
    return table


def _class_table(hulls: Record) -> Table:
    """A row for the worst member under each rule set."""
    table = _table("Hull", "Check", "Worst member")
    _add_number_columns(table, "Stress\nMPa", "Limit\nMPa", "Utili-\nsation", "Failed")
    for name, hull in hulls.items():
        by_rule_set: dict[str, list[Record]] = {}
        for check in hull["class_checks"]["checks"]:
            by_rule_set.setdefault(check["rule_set"], []).append(check)
        for _, checks in sorted(by_rule_set.items()):
            worst = checks[0]
            failed = sum(not check["passes"] for check in checks)
            table.add_row(
                name,
                limit_label(worst),
                worst["member"],
                figure(worst["demand_mpa"]),
                figure(worst["limit_mpa"]),
                f"{worst['utilisation']:.2f}",
                f"{failed}/{len(checks)}",
            )
    return table


def _life_table(hulls: Record) -> Table:
    table = _table("Hull", "Life over all cases, years", "Median", "5 to 95 %")
    with_waves = any(map(has_waves, hulls.values()))
    if with_waves:
        table.columns[1].header = "Life over all cases, years,\nslams and waves"
        table.add_column("Waves' share\nof the damage")
    for name, hull in hulls.items():
        life = hull["lifetime"]
        cells = [years(life["life_years"]), years(life["median_life_years"]), life_range(life["life_range_years"])]
        if with_waves:
            cells.append(wave_share(life))
        table.add_row(name, *cells)
    return table


def _table(*headings: str) -> Table:
    return Table(*headings, box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)


def _add_number_columns(table: Table, *headings: str) -> None:
    for heading in headings:
        table.add_column(heading, justify="right", overflow="fold")
