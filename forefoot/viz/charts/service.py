"""The chart of the shares of damage by sea state, speed, heading, loading condition and leg."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes

from forefoot.records import Record
from forefoot.viz.charts.style import (
    CHART_DPI,
    escaped,
    new_chart,
)

BAR_LABELS = {"speed_kn": "speed kept, kn", "heading_deg": "heading, deg", "condition": "condition", "leg": "leg"}
# The area of the marker for the sea state that does most damage, in square points.
LARGEST_AREA = 150


def service(folder: Path, lifetimes: Mapping[str, Record], tables: Mapping[str, Record]) -> None:
    """Save service.png, with a row for each hull. `tables` holds the columns of service.csv."""
    chart = new_chart(3.1 * len(tables))
    first = next(iter(lifetimes.values()))["damage_by"]
    keys = [key for key in BAR_LABELS if len(first.get(key, ())) > 1]
    widths = [3.2, *(1 + min(len(first[key]), 12) / 6 for key in keys)]
    grid = chart.subplots(len(tables), len(widths), squeeze=False, width_ratios=widths)
    for (seas, *others), (name, table) in zip(grid, tables.items(), strict=True):
        _draw_sea_states(seas, table)
        seas.set_title(escaped(f"Hull {name}: damage by sea state"), fontsize=10)
        for axes, key in zip(others, keys, strict=True):
            _draw_shares(axes, key, lifetimes[name]["damage_by"][key])
        if others:
            others[0].set_ylabel("share, %")
            others[0].legend(fontsize=8, loc="upper left")
    chart.savefig(folder / "service.png", dpi=CHART_DPI)


def _draw_sea_states(axes: Axes, table: Record) -> None:
    """Plot the scatter diagram, with marker areas in proportion to the damage."""
    seas, group = np.unique(np.column_stack([table["tp_s"], table["hs_m"]]), axis=0, return_inverse=True)
    damage = np.bincount(group.ravel(), table["damage_per_year"])
    period, height = seas.T
    axes.scatter(period, height, s=2, color="0.7", label="sea state")
    label = f"area shows damage; largest share {damage.max() / damage.sum():.0%}"
    axes.scatter(
        period, height, s=LARGEST_AREA * damage / damage.max(), color="C3", alpha=0.7, linewidths=0, label=label
    )
    axes.set(xlabel="peak period, s", ylabel="significant height, m", ylim=(0, 1.35 * height.max()))
    axes.legend(fontsize=8, loc="upper left", markerscale=0.7)


def _draw_shares(axes: Axes, key: str, rows: Sequence[Record]) -> None:
    """Plot the share of the time and the share of the damage for each value of `key`."""
    positions = np.arange(len(rows))
    for offset, quantity, colour in ((-0.2, "time", "0.7"), (0.2, "damage", "C3")):
        axes.bar(
            positions + offset, [100 * row[f"{quantity}_share"] for row in rows], 0.4, color=colour, label=quantity
        )
    labels = [escaped(row[key]) if isinstance(row[key], str) else f"{row[key]:g}" for row in rows]
    step = 1 + len(rows) // 13
    axes.set_xticks(positions[::step], labels[::step], rotation=90 if sum(map(len, labels)) > 14 else 0, fontsize=9)
    axes.set(xlabel=BAR_LABELS[key], ylim=(0, 1.25 * axes.get_ylim()[1]))
    axes.grid(axis="y", alpha=0.3)
