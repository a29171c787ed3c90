"""A sweep's charts and report."""

from collections.abc import Sequence
from itertools import cycle
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from forefoot.assessment.worst_case import LONGEST_MEANINGFUL_LIFE
from forefoot.loads.service.case_names import case_label
from forefoot.records import Record
from forefoot.viz.charts.line_charts import DPI, HULL_STYLES, MOST_CASES, WIDTH
from forefoot.viz.lettering import lettering
from forefoot.viz.report.page import write_page
from forefoot.viz.report.sweep_words import value_label

# The label of each quantity, and whether its scale is logarithmic.
QUANTITIES = {
    "life_years": ("life under slams alone, years", True),
    "lifetime_years": ("life over all cases, years", True),
    "utilisation": ("utilisation", False),
    "steel_mass_t": ("steel, t", False),
    "slams_per_year": ("slams a year", True),
    "slam_pressure_kpa": ("slam pressure, kPa", False),
    "wettings_per_hour": ("deck wettings an hour", False),
}
MOST_LINES, MOST_LABELLED, MOST_ROWS = 12, 25, 200
FEWEST_SLAMS = 0.01


def write_sweep_report(folder: Path, summary: Record, rows: Sequence[Record]) -> None:
    """`rows` are those of the table that did not fail."""
    sweep = summary["sweep"]
    has_lives = bool(rows) and "life_years" in rows[0]
    with lettering(summary):
        if rows:
            _trends(folder, sweep, rows)
        if has_lives:
            _trade_off(folder, sweep["designs"])
    order = sorted(sweep["designs"], key=lambda each: -(each.get("lifetime_years") or np.inf))
    shown = sorted(order[:MOST_ROWS], key=sweep["designs"].index)
    values = {"sweep": sweep, "shown": shown, "has_lives": has_lives, "value_label": value_label}
    write_page(folder, "sweep.html", summary, values)


def _trends(folder: Path, sweep: Record, rows: Sequence[Record]) -> None:
    """A row for each key. Each case has its own line if they are few, and else all are taken together."""
    keys, is_by_case = sweep["keys"], len(rows) <= MOST_CASES * len(sweep["designs"])
    points = rows if is_by_case else sweep["designs"]
    life = "life_years" if is_by_case and "life_years" in rows[0] and _is_slams_alone(rows) else "lifetime_years"
    quantities = [life, "utilisation", "steel_mass_t"] if life in points[0] else list(QUANTITIES)[-3:]
    figure = Figure((WIDTH, 3.4 * len(keys) + 0.2), layout="constrained")
    for key, panels in zip(keys, figure.subplots(len(keys), 3, squeeze=False), strict=True):
        for axes, quantity in zip(panels, quantities, strict=True):
            has_cases = is_by_case and quantity not in ("lifetime_years", "steel_mass_t")
            others = [] if sweep["samples"] else [each for each in keys if each != key]
            _trend(axes, rows if has_cases else sweep["designs"], key, quantity, others, not sweep["samples"])
    figure.savefig(folder / "trends.png", dpi=DPI)


def _is_slams_alone(rows: Sequence[Record]) -> bool:
    """Waves or rust would make the life over all cases shorter than that of the worst case."""
    shortest: dict[tuple[int, str], float] = {}
    for row in rows:
        name = row["variant"], row["hull"]
        shortest[name] = min(shortest.get(name, np.inf), row["life_years"] or np.inf)
    return all((row["lifetime_years"] or np.inf) >= 0.99 * shortest[row["variant"], row["hull"]] for row in rows)


def _trend(axes: Axes, points: Sequence[Record], key: str, quantity: str, others: list[str], is_joined: bool) -> None:
    hulls = list(dict.fromkeys(point["hull"] for point in points))
    is_number = all(type(point[key]) in (int, float) for point in points)
    is_speed = any(each.endswith(("speeds_kn", "headings_deg")) for each in (key, *others))
    is_speed = is_speed and len({(each["variant"], each["hull"]) for each in points}) == len(points)

    def series(point: Record) -> tuple[str, ...]:
        case = [case_label(point)] if "speed_kn" in point and not is_speed else []
        return point["hull"], *case, *(f"{name.rpartition('.')[2]} {value_label(point[name])}" for name in others)

    lines: dict[tuple[str, ...], list[Record]] = {}
    for point in points:
        lines.setdefault(series(point), []).append(point)
    kinds, styles = list(dict.fromkeys(name[1:] for name in lines)), dict(zip(hulls, cycle(HULL_STYLES)))
    for (hull, *kind), own in lines.items():
        own = sorted(own, key=lambda point: point[key]) if is_number else own
        shade = 0.05 + 0.8 * (kinds.index(tuple(kind)) / (len(kinds) - 1) if len(kinds) > 1 else 0.3)
        style: dict[str, Any] = {
            "color": colormaps["viridis"](shade) if len(kinds) > 1 else f"C{hulls.index(hull)}",
            "linestyle": styles[hull] if is_joined else "",
            "marker": "osD^v"[hulls.index(hull) % 5],
            "label": _plain(", ".join([f"Hull {hull}"] * (len(hulls) > 1) + kind)),
        }
        along = [point[key] if is_number else _plain(value_label(point[key])) for point in own]
        axes.plot(along, [_shown(point, quantity) for point in own], markersize=4, linewidth=1.2, **style)
    axes.set_xlabel(_plain(key))
    _scale(axes, quantity)
    if 1 < len(lines) <= MOST_LINES:
        axes.legend(fontsize=7)


def _trade_off(folder: Path, designs: Sequence[Record]) -> None:
    figure = Figure((WIDTH, 4.6), layout="constrained")
    axes = figure.subplots()
    for number, hull in enumerate(dict.fromkeys(design["hull"] for design in designs)):
        for passes, marker in ((True, "o"), (False, "x")):
            if own := [each for each in designs if each["hull"] == hull and (each["utilisation"] <= 1) == passes]:
                label = _plain(f"Hull {hull}, utilisation {'up to' if passes else 'over'} 1")
                axes.plot(*_mass_and_life(own), marker, color=f"C{number}", label=label)
    if best := [design for design in designs if design["is_unbeaten"]]:
        label = "None as light lasts longer in the same service"
        axes.plot(*_mass_and_life(best), "o", markersize=13, fillstyle="none", color="black", label=label)
    for design in designs if len(designs) <= MOST_LABELLED else best[:MOST_LABELLED]:
        place = design["steel_mass_t"], _shown(design, "lifetime_years")
        axes.annotate(str(design["variant"]), place, (8, 6), textcoords="offset points", fontsize=8)
    axes.set_xlabel("steel in the model, t")
    axes.ticklabel_format(axis="x", useOffset=False)
    _scale(axes, "lifetime_years")
    axes.legend(fontsize=8)
    figure.savefig(folder / "trade_off.png", dpi=DPI)


def _mass_and_life(designs: Sequence[Record]) -> tuple[list[float], list[float]]:
    return [each["steel_mass_t"] for each in designs], [_shown(each, "lifetime_years") for each in designs]


def _shown(point: Record, quantity: str) -> float:
    if quantity in ("life_years", "lifetime_years"):
        return float(min(point[quantity] or np.inf, LONGEST_MEANINGFUL_LIFE))
    return float(max(point[quantity], FEWEST_SLAMS if quantity == "slams_per_year" else 0.0))


def _scale(axes: Axes, quantity: str) -> None:
    label, is_logarithmic = QUANTITIES[quantity]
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


def _plain(text: str) -> str:
    return text.replace("$", r"\$")
