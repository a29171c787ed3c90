"""The charts and the report of a sweep. A *design* is one hull in one variant, and a *row* is one of its cases."""

from collections.abc import Sequence
from itertools import cycle
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from forefoot.assessment.worst_case import LONGEST_MEANINGFUL_LIFE
from forefoot.loads.service.case_names import case_label
from forefoot.records import Record
from forefoot.viz.charts.style import CHART_DPI, HULL_STYLES, MOST_CASES, escaped, new_chart
from forefoot.viz.lettering import lettering
from forefoot.viz.report.page import write_page
from forefoot.viz.report.sweep_words import value_label

# The label of each quantity, and whether its scale is logarithmic.
Y_AXES = {
    "life_years": ("life under slams alone, years", True),
    "lifetime_years": ("life over all cases, years", True),
    "utilisation": ("utilisation", False),
    "steel_mass_t": ("steel, t", False),
    "slams_per_year": ("slams a year", True),
    "slam_pressure_kpa": ("slam pressure, kPa", False),
    "wettings_per_hour": ("deck wettings an hour", False),
}
SEAKEEPING_QUANTITIES = ("slams_per_year", "slam_pressure_kpa", "wettings_per_hour")
MOST_LINES_IN_LEGEND = 12
MOST_LABELLED_DESIGNS = 25
MOST_TABLE_ROWS = 200
# The lower end of the logarithmic scale of slams a year.
FEWEST_SLAMS = 0.01


def write_sweep_report(folder: Path, summary: Record, rows: Sequence[Record]) -> None:
    """Write report.html and its charts. `rows` are the rows of sweep.csv whose analysis did not fail."""
    sweep = summary["sweep"]
    has_lives = bool(rows) and "life_years" in rows[0]
    with lettering(summary):
        if rows:
            _draw_trends(folder, sweep, rows)
        if has_lives:
            _draw_trade_off(folder, sweep["designs"])
    by_life = sorted(sweep["designs"], key=lambda design: -(design.get("lifetime_years") or np.inf))
    shown = sorted(by_life[:MOST_TABLE_ROWS], key=sweep["designs"].index)
    values = {"sweep": sweep, "shown": shown, "has_lives": has_lives, "value_label": value_label}
    write_page(folder, "sweep.html", summary, values)


def _draw_trends(folder: Path, sweep: Record, rows: Sequence[Record]) -> None:
    """Save trends.png, with a row of panels for each varied key. If the cases are few, each has its own line."""
    keys = sweep["keys"]
    is_by_case = len(rows) <= MOST_CASES * len(sweep["designs"])
    points = rows if is_by_case else sweep["designs"]
    life = "life_years" if is_by_case and "life_years" in rows[0] and _is_slams_alone(rows) else "lifetime_years"
    quantities = (life, "utilisation", "steel_mass_t") if life in points[0] else SEAKEEPING_QUANTITIES
    chart = new_chart(3.4 * len(keys) + 0.2)
    for key, panels in zip(keys, chart.subplots(len(keys), 3, squeeze=False), strict=True):
        other_keys = [] if sweep["samples"] else [other for other in keys if other != key]
        for axes, quantity in zip(panels, quantities, strict=True):
            has_cases = is_by_case and quantity not in ("lifetime_years", "steel_mass_t")
            plotted = rows if has_cases else sweep["designs"]
            _draw_trend(axes, plotted, key, quantity, other_keys, is_joined=not sweep["samples"])
    chart.savefig(folder / "trends.png", dpi=CHART_DPI)


def _is_slams_alone(rows: Sequence[Record]) -> bool:
    """Whether only slams do damage. Waves or corrosion can make the lifetime shorter than the life of any case."""
    shortest: dict[tuple[int, str], float] = {}
    for row in rows:
        design = row["variant"], row["hull"]
        shortest[design] = min(shortest.get(design, np.inf), row["life_years"] or np.inf)
    return all((row["lifetime_years"] or np.inf) >= 0.99 * shortest[row["variant"], row["hull"]] for row in rows)


def _draw_trend(
    axes: Axes, points: Sequence[Record], key: str, quantity: str, other_keys: list[str], is_joined: bool
) -> None:
    """Plot `quantity` against `key`, with a line for each hull, case and combination of the `other_keys`."""
    hulls = list(dict.fromkeys(point["hull"] for point in points))
    is_number = all(type(point[key]) in (int, float) for point in points)
    varies_course = any(name.endswith(("speeds_kn", "headings_deg")) for name in (key, *other_keys))
    has_one_case = len({(point["variant"], point["hull"]) for point in points}) == len(points)

    def line_name(point: Record) -> tuple[str, ...]:
        case = [case_label(point)] if "speed_kn" in point and not (varies_course and has_one_case) else []
        return point["hull"], *case, *(f"{name.rpartition('.')[2]} {value_label(point[name])}" for name in other_keys)

    lines: dict[tuple[str, ...], list[Record]] = {}
    for point in points:
        lines.setdefault(line_name(point), []).append(point)
    kinds = list(dict.fromkeys(name[1:] for name in lines))
    hull_styles = dict(zip(hulls, cycle(HULL_STYLES)))
    for (hull, *kind), line in lines.items():
        if is_number:
            line.sort(key=lambda point: point[key])
        style: dict[str, Any] = {
            "color": f"C{hulls.index(hull)}",
            "linestyle": hull_styles[hull] if is_joined else "",
            "marker": "osD^v"[hulls.index(hull) % 5],
            "label": escaped(", ".join([f"Hull {hull}", *kind] if len(hulls) > 1 else kind)),
        }
        if len(kinds) > 1:
            style["color"] = colormaps["viridis"](0.05 + 0.8 * kinds.index(tuple(kind)) / (len(kinds) - 1))
        x = [point[key] if is_number else escaped(value_label(point[key])) for point in line]
        axes.plot(x, [_plotted_value(point, quantity) for point in line], markersize=4, linewidth=1.2, **style)
    axes.set_xlabel(escaped(key))
    _set_y_axis(axes, quantity)
    if 1 < len(lines) <= MOST_LINES_IN_LEGEND:
        axes.legend(fontsize=7)


def _draw_trade_off(folder: Path, designs: Sequence[Record]) -> None:
    """Save trade_off.png: the lifetime of each design against its mass of steel."""
    chart = new_chart(4.6)
    axes = chart.subplots()
    for number, hull in enumerate(dict.fromkeys(design["hull"] for design in designs)):
        for passes, marker in ((True, "o"), (False, "x")):
            group = [design for design in designs if design["hull"] == hull and (design["utilisation"] <= 1) == passes]
            if group:
                label = escaped(f"Hull {hull}, utilisation {'up to' if passes else 'over'} 1")
                axes.plot(*_mass_and_life(group), marker, color=f"C{number}", label=label)
    unbeaten = [design for design in designs if design["is_unbeaten"]]
    if unbeaten:
        label = "No design of this mass or less lasts longer in the same service"
        axes.plot(*_mass_and_life(unbeaten), "o", markersize=13, fillstyle="none", color="black", label=label)
    labelled = designs if len(designs) <= MOST_LABELLED_DESIGNS else unbeaten[:MOST_LABELLED_DESIGNS]
    for design in labelled:
        position = design["steel_mass_t"], _plotted_value(design, "lifetime_years")
        axes.annotate(str(design["variant"]), position, (8, 6), textcoords="offset points", fontsize=8)
    axes.set_xlabel("steel in the model, t")
    axes.ticklabel_format(axis="x", useOffset=False)
    _set_y_axis(axes, "lifetime_years")
    axes.legend(fontsize=8)
    chart.savefig(folder / "trade_off.png", dpi=CHART_DPI)


def _mass_and_life(designs: Sequence[Record]) -> tuple[list[float], list[float]]:
    masses = [design["steel_mass_t"] for design in designs]
    lives = [_plotted_value(design, "lifetime_years") for design in designs]
    return masses, lives


def _plotted_value(point: Record, quantity: str) -> float:
    """The value of `quantity`, clipped so that a logarithmic scale can show it."""
    if quantity in ("life_years", "lifetime_years"):
        return float(min(point[quantity] or np.inf, LONGEST_MEANINGFUL_LIFE))
    return float(max(point[quantity], FEWEST_SLAMS if quantity == "slams_per_year" else 0.0))


def _set_y_axis(axes: Axes, quantity: str) -> None:
    label, is_logarithmic = Y_AXES[quantity]
    axes.set_ylabel(label)
    axes.grid(alpha=0.3)
    if is_logarithmic:
        axes.set_yscale("log")
        low, high = axes.get_ylim()
        axes.yaxis.set_major_locator(LogLocator(subs=(1,) if high > 300 * low else (1, 2, 5)))
        axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,.8g}"))
        axes.yaxis.set_minor_formatter(NullFormatter())
    else:
        axes.ticklabel_format(axis="y", useOffset=False)
    if quantity == "utilisation":
        axes.axhline(1.0, color="C3", linewidth=0.8)
