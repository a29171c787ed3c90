"""Polar plots of the limiting Hs, and uptime by heading."""

from collections.abc import Mapping, Sequence
from math import ceil
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from forefoot.records import Record
from forefoot.units import Array
from forefoot.viz.charts.line_charts import DPI, HULL_STYLES, WIDTH
from forefoot.viz.topics.operability_words import period_rule

COLUMNS, MOST_CURVES = 4, 10
# Headings further apart than this, in deg, are not joined.
WIDEST_GAP = 90


def draw(folder: Path, records: Mapping[str, Record], tables: Mapping[str, Mapping[str, Sequence[Record]]]) -> None:
    first = next(iter(records.values()))
    if first["criteria"]:
        _polars(folder, records, list(first["criteria"]), first["search"])
        if first["has_scatter"]:
            _uptime(folder, records, list(first["criteria"]))


def _panels(names: list[str], height: float, **options: Any) -> tuple[Figure, list[Any]]:
    columns = min(len(names), COLUMNS)
    rows = ceil(len(names) / columns)
    figure = Figure((min(WIDTH, 5.0 * columns), 0.7 + height * rows), layout="constrained")
    panels = [figure.add_subplot(rows, columns, number, **options) for number in range(1, len(names) + 1)]
    for axes, name in zip(panels, names, strict=True):
        axes.set_title(_plain(name), fontsize=9, wrap=True)
    return figure, panels


def _polars(folder: Path, records: Mapping[str, Record], names: list[str], search: Record) -> None:
    """Seen from above with the bow up, so that each heading is where its waves come from.

    Nothing is mirrored, as a point off the centreline moves differently in seas on the other bow.
    """
    figure, panels = _panels(names, 4.2 if len(names) < 3 else 3.2, projection="polar")
    for axes, name in zip(panels, names, strict=True):
        curves = _curves(records, name)
        limited = [each for _, heights in curves.values() for each in heights.values() if np.isfinite(each)]
        rings = MaxNLocator(4, steps=[1, 2, 5, 10]).tick_values(0, 1.03 * max(limited, default=search["highest_hs_m"]))
        for number, (label, (style, heights)) in enumerate(list(curves.items())[:MOST_CURVES]):
            (angle, height), colour = np.transpose(sorted(heights.items())), f"C{number}"
            axes.plot(*_joined(angle, height), style, color=colour, label=_plain(label))
            axes.plot(np.radians(angle), height, "o", color=colour, markersize=3)
            unlimited = np.radians(angle[np.isnan(height)])
            axes.plot(
                unlimited,
                0 * unlimited + rings[-1],
                "o",
                color=colour,
                markerfacecolor="white",
                clip_on=False,
                in_layout=False,
            )
        axes.set(ylim=(0, rings[-1]), yticks=rings[1:])
        axes.set_theta_zero_location("S")
        axes.set_thetagrids(range(0, 360, 45), ["0°", "45°", "90°", "135°", "180°, head", "225°", "270°", "315°"])
        axes.tick_params(labelsize=8)
        axes.grid(alpha=0.4)
    shown = f"the first {MOST_CURVES} of {len(curves)} curves" if len(curves) > MOST_CURVES else None
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=4, fontsize=8, title=shown)
    figure.suptitle(f"Limiting Hs in m, with {period_rule(search)}", fontsize=11)
    figure.savefig(folder / "operability.png", dpi=DPI)


def _curves(records: Mapping[str, Record], name: str) -> dict[str, tuple[str, dict[float, float]]]:
    """For each hull, speed and condition: its style, and the height at each heading, which is nan if unlimited."""
    curves: dict[str, tuple[str, dict[float, float]]] = {}
    for number, (hull, record) in enumerate(records.items()):
        for case in record["criteria"][name]["cases"]:
            label = ", ".join(
                filter(None, (hull * (len(records) > 1), f"{case['speed_kn']:g} kn", case.get("condition")))
            )
            heights = curves.setdefault(label, (HULL_STYLES[number % len(HULL_STYLES)], {}))[1]
            heights[case["heading_deg"] % 360] = case["limiting_hs_m"] or np.nan
    return curves


def _joined(angle: Array, height: Array) -> tuple[Array, Array]:
    """In arcs, as a chord would dip below both its ends."""
    angle, height, fine = np.r_[angle, angle[0] + 360], np.r_[height, height[0]], np.linspace(0, 360, 721) + angle[0]
    gap = np.diff(angle)[np.clip(angle.searchsorted(fine) - 1, 0, len(angle) - 2)]
    return np.radians(fine), np.where(gap <= WIDEST_GAP, np.interp(fine, angle, height), np.nan)


def _uptime(folder: Path, records: Mapping[str, Record], names: list[str]) -> None:
    figure, panels = _panels(names, 2.6)
    for axes, name in zip(panels, names, strict=True):
        for number, (hull, record) in enumerate(records.items()):
            rows = record["criteria"][name]["by_heading"]
            heading, uptime, least, most = (
                np.array([row[key] for row in rows])
                for key in ("heading_deg", "uptime_percent", "uptime_least_percent", "uptime_most_percent")
            )
            bars = np.maximum([uptime - least, most - uptime], 0)
            axes.errorbar(
                heading, uptime, bars, fmt="o-", color=f"C{number}", ms=3, elinewidth=0.7, capsize=2, label=_plain(hull)
            )
        axes.set(
            xlabel="heading, deg", ylim=(0, 102), xticks=range(0, 361, 90), xlim=(-15, max(heading.max(), 180) + 15)
        )
        axes.grid(alpha=0.3)
    for axes in panels[::COLUMNS]:
        axes.set_ylabel("uptime, %")
    if len(records) > 1:
        panels[0].legend(fontsize=8)
    figure.savefig(folder / "uptime.png", dpi=DPI)


def _plain(text: str) -> str:
    return text.replace("$", r"\$")
