"""Operability: the sentences and charts of the limiting wave height, the uptime, and the motions at named points."""

from collections.abc import Mapping
from math import ceil, floor, inf
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from forefoot.loads.service.case_names import case_label
from forefoot.records import Record
from forefoot.units import Array
from forefoot.viz.charts.style import CHART_DPI, CHART_WIDTH, HULL_STYLES, Tables, escaped, new_chart
from forefoot.wording import figure

if TYPE_CHECKING:
    from matplotlib.figure import Figure

MOST_SENTENCES = 4
UNIT_SUFFIXES = ("_m_s2", "_m_s", "_m", "_deg_s2", "_deg_s", "_deg")
MOTION_NAMES = {
    "vertical": "vertical motion",
    "lateral": "lateral motion",
    "lateral acceleration": "lateral acceleration without gravity",
}
PANELS_IN_A_ROW = 4
MOST_CURVES = 10
# Headings further apart than this, in deg, are not joined by a line.
WIDEST_HEADING_GAP = 90


def sentences(records: Mapping[str, Record]) -> list[str]:
    """A sentence for each set of criteria of each hull. A study without criteria gets one for each named point."""
    all_lines = []
    for hull, record in records.items():
        lines = [_criteria_sentence(name, result, record["search"]) for name, result in record["criteria"].items()]
        if not lines:
            lines = [_point_sentence(name, point) for name, point in record["points"].items()]
        if len(lines) > MOST_SENTENCES:
            lines = [*lines[:MOST_SENTENCES], f"The report has {len(lines) - MOST_SENTENCES} more like these."]
        prefix = f"Hull {hull}. " if len(records) > 1 else ""
        all_lines += [prefix + line for line in lines if line]
    return all_lines


def _criteria_sentence(name: str, result: Record, search: Record) -> str:
    def limiting_hs(case: Record) -> float:
        return case["limiting_hs_m"] or inf

    worst = min(result["cases"], key=limiting_hs)
    best = max(result["cases"], key=limiting_hs)
    if worst["governing"] is None:
        words = f"{name}: no limit is reached up to Hs {search['highest_hs_m']:g} m, with {_period_rule(search)}"
    else:
        governing = _motion_name(result["limits"][worst["governing"]]["quantity"])
        lowest = _limiting_hs_label(worst, search)
        highest = _limiting_hs_label(best, search)
        words = (
            f"{name}: with {_period_rule(search)}, the limiting Hs is {lowest} m at {case_label(worst)}, "
            f"set by {governing}"
        )
        if highest != lowest:
            words += f", and {highest} m in the best case"
    if "uptime_percent" in result:
        return f"{words}. {_uptime_sentence(result)}"
    return f"{words}. {_limits_met_sentence(result)}"


def _uptime_sentence(result: Record) -> str:
    least = f"{result['uptime_least_percent']:.1f}"
    most = f"{result['uptime_most_percent']:.1f}"
    bounds = f" ({least} to {most} % within the classes of Hs)" if least != most else ""
    return f"Uptime is {result['uptime_percent']:.1f} %{bounds}."


def _limits_met_sentence(result: Record) -> str:
    cases = result["cases"]
    met = sum(case["utilisation"] <= 1 for case in cases)
    if len(cases) > 1:
        return f"In the study's sea the limits are met in {met} of {len(cases)} cases."
    return f"In the study's sea the limits are {'met' if met else 'not met'}."


def _point_sentence(name: str, point: Record) -> str:
    """The highest vertical acceleration at a named point. Empty if its motion is unknown in some case."""
    if any(case["significant_amplitudes"]["vertical_m"] is None for case in point["cases"]):
        return ""
    worst = max(point["cases"], key=lambda case: case["significant_amplitudes"]["vertical_acceleration_m_s2"])
    return (
        f'At "{name}", the significant amplitude of vertical acceleration reaches '
        f"{figure(worst['significant_amplitudes']['vertical_acceleration_m_s2'])} m/s2, at {case_label(worst)}, "
        f"in Hs {figure(worst['hs_m'])} m and Tp {figure(worst['tp_s'])} s."
    )


def _motion_name(key: str) -> str:
    """The words for a summary key such as "vertical_velocity_m_s"."""
    suffix = next(suffix for suffix in UNIT_SUFFIXES if key.endswith(suffix))
    name = key.removesuffix(suffix).replace("_", " ")
    return MOTION_NAMES.get(name, name)


def _period_rule(search: Record) -> str:
    """The peak period of the seas in which the limiting Hs was searched."""
    if "tp_s" in search:
        return f"Tp = {search['tp_s']:g} s"
    return f"Tp = {search['tp_over_root_hs']:g} sqrt(Hs)"


def _limiting_hs_label(case: Record, search: Record) -> str:
    """The limiting Hs in m. It is rounded down, so that the value shown is within the limits."""
    if case["limiting_hs_m"] is None:
        return f"over {search['highest_hs_m']:g}"
    return f"{floor(100 * case['limiting_hs_m'] + 1e-9) / 100:.2f}"


def draw(folder: Path, records: Mapping[str, Record], tables: Mapping[str, Tables]) -> None:
    """Save operability.png and, with a scatter diagram, uptime.png. Each has a panel for each set of criteria."""
    first = next(iter(records.values()))
    if first["criteria"]:
        _draw_polar_plots(folder, records, list(first["criteria"]), first["search"])
        if first["has_scatter"]:
            _draw_uptime(folder, records, list(first["criteria"]))


def _titled_panels(titles: list[str], row_height: float, **options: Any) -> tuple["Figure", list[Any]]:
    columns = min(len(titles), PANELS_IN_A_ROW)
    rows = ceil(len(titles) / columns)
    chart = new_chart(0.7 + row_height * rows, width=min(CHART_WIDTH, 5.0 * columns))
    panels = [chart.add_subplot(rows, columns, number, **options) for number in range(1, len(titles) + 1)]
    for axes, title in zip(panels, titles, strict=True):
        axes.set_title(escaped(title), fontsize=9, wrap=True)
    return chart, panels


def _draw_polar_plots(folder: Path, records: Mapping[str, Record], criteria: list[str], search: Record) -> None:
    """Plot the limiting Hs as seen from above with the bow up, so that each heading is where its waves come from.

    Nothing is mirrored, because a point off the centreline moves differently in seas on the other bow.
    """
    from matplotlib.ticker import MaxNLocator

    chart, panels = _titled_panels(criteria, 4.2 if len(criteria) < 3 else 3.2, projection="polar")
    for axes, name in zip(panels, criteria, strict=True):
        curves = _limiting_hs_curves(records, name)
        limited = [hs for _, by_heading in curves.values() for hs in by_heading.values() if np.isfinite(hs)]
        rings = MaxNLocator(4, steps=[1, 2, 5, 10]).tick_values(0, 1.03 * max(limited, default=search["highest_hs_m"]))
        for number, (label, (style, by_heading)) in enumerate(list(curves.items())[:MOST_CURVES]):
            heading, hs = np.transpose(sorted(by_heading.items()))
            colour = f"C{number}"
            axes.plot(*_arcs(heading, hs), style, color=colour, label=escaped(label))
            axes.plot(np.radians(heading), hs, "o", color=colour, markersize=3)
            unlimited = np.radians(heading[np.isnan(hs)])
            rim = np.full(len(unlimited), rings[-1])
            axes.plot(unlimited, rim, "o", color=colour, markerfacecolor="white", clip_on=False, in_layout=False)
        axes.set(ylim=(0, rings[-1]), yticks=rings[1:])
        axes.set_theta_zero_location("S")
        axes.set_thetagrids(range(0, 360, 45), ["0°", "45°", "90°", "135°", "180°, head", "225°", "270°", "315°"])
        axes.tick_params(labelsize=8)
        axes.grid(alpha=0.4)
    shown = f"the first {MOST_CURVES} of {len(curves)} curves" if len(curves) > MOST_CURVES else None
    chart.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=4, fontsize=8, title=shown)
    chart.suptitle(f"Limiting Hs in m, with {_period_rule(search)}", fontsize=11)
    chart.savefig(folder / "operability.png", dpi=CHART_DPI)


def _limiting_hs_curves(records: Mapping[str, Record], criteria: str) -> dict[str, tuple[str, dict[float, float]]]:
    """For each hull, speed and condition: a line style, and the limiting Hs by heading, which is NaN if unlimited."""
    curves: dict[str, tuple[str, dict[float, float]]] = {}
    for number, (hull, record) in enumerate(records.items()):
        style = HULL_STYLES[number % len(HULL_STYLES)]
        hull_label = hull if len(records) > 1 else ""
        for case in record["criteria"][criteria]["cases"]:
            label = ", ".join(filter(None, (hull_label, f"{case['speed_kn']:g} kn", case.get("condition"))))
            _, by_heading = curves.setdefault(label, (style, {}))
            by_heading[case["heading_deg"] % 360] = case["limiting_hs_m"] or np.nan
    return curves


def _arcs(heading: Array, hs: Array) -> tuple[Array, Array]:
    """Angles in rad and radii of arcs that join the points of a polar plot. A chord would dip below both its ends."""
    heading = np.r_[heading, heading[0] + 360]
    hs = np.r_[hs, hs[0]]
    fine = np.linspace(0, 360, 721) + heading[0]
    gap = np.diff(heading)[np.clip(heading.searchsorted(fine) - 1, 0, len(heading) - 2)]
    return np.radians(fine), np.where(gap <= WIDEST_HEADING_GAP, np.interp(fine, heading, hs), np.nan)


def _draw_uptime(folder: Path, records: Mapping[str, Record], criteria: list[str]) -> None:
    chart, panels = _titled_panels(criteria, 2.6)
    for axes, name in zip(panels, criteria, strict=True):
        for number, (hull, record) in enumerate(records.items()):
            rows = record["criteria"][name]["by_heading"]
            heading, uptime, least, most = (
                np.array([row[key] for row in rows])
                for key in ("heading_deg", "uptime_percent", "uptime_least_percent", "uptime_most_percent")
            )
            bars = np.maximum([uptime - least, most - uptime], 0)
            style = {"fmt": "o-", "color": f"C{number}", "ms": 3, "elinewidth": 0.7, "capsize": 2}
            axes.errorbar(heading, uptime, bars, label=escaped(hull), **style)
        axes.set(xlabel="heading, deg", ylim=(0, 102), xticks=range(0, 361, 90))
        axes.set_xlim(-15, max(heading.max(), 180) + 15)
        axes.grid(alpha=0.3)
    for axes in panels[::PANELS_IN_A_ROW]:
        axes.set_ylabel("uptime, %")
    if len(records) > 1:
        panels[0].legend(fontsize=8)
    chart.savefig(folder / "uptime.png", dpi=CHART_DPI)
