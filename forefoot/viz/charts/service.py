"""Which seas, speeds, headings and conditions do the damage."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from forefoot.records import Record
from forefoot.viz.charts.line_charts import DPI, WIDTH

BARS = {"speed_kn": "speed kept, kn", "heading_deg": "heading, deg", "condition": "condition", "leg": "leg"}
# Of the marker for the sea that does most damage, in square points.
LARGEST_AREA = 150


def service(folder: Path, lifetimes: Mapping[str, Record], tables: Mapping[str, Record]) -> None:
    """A row for each hull. `tables` are the columns of service.csv."""
    figure = Figure((WIDTH, 3.1 * len(tables)), layout="constrained")
    first = next(iter(lifetimes.values()))["damage_by"]
    keys = [key for key in BARS if len(first.get(key, ())) > 1]
    widths = [3.2, *(1 + min(len(first[key]), 12) / 6 for key in keys)]
    grid = figure.subplots(len(tables), len(widths), squeeze=False, width_ratios=widths)
    for (seas, *others), (name, table) in zip(grid, tables.items(), strict=True):
        _seas(seas, table)
        seas.set_title(f"Hull {name}: damage by sea".replace("$", r"\$"), fontsize=10)
        for axes, key in zip(others, keys, strict=True):
            _bars(axes, key, lifetimes[name]["damage_by"][key])
        if others:
            others[0].set_ylabel("share, %")
            others[0].legend(fontsize=8, loc="upper left")
    figure.savefig(folder / "service.png", dpi=DPI)


def _seas(axes: Axes, table: Record) -> None:
    seas, group = np.unique(np.column_stack([table["tp_s"], table["hs_m"]]), axis=0, return_inverse=True)
    damage = np.bincount(group.ravel(), table["damage_per_year"])
    period, height = seas.T
    axes.scatter(period, height, s=2, color="0.7", label="occurs")
    label = f"area by damage; most {damage.max() / damage.sum():.0%}"
    axes.scatter(
        period, height, s=LARGEST_AREA * damage / damage.max(), color="C3", alpha=0.7, linewidths=0, label=label
    )
    axes.set(xlabel="peak period, s", ylabel="significant height, m", ylim=(0, 1.35 * height.max()))
    axes.legend(fontsize=8, loc="upper left", markerscale=0.7)


def _bars(axes: Axes, key: str, rows: Sequence[Record]) -> None:
    at = np.arange(len(rows))
    for offset, what, colour in ((-0.2, "time", "0.7"), (0.2, "damage", "C3")):
        axes.bar(at + offset, [100 * row[f"{what}_share"] for row in rows], 0.4, color=colour, label=what)
    labels = [row[key].replace("$", r"\$") if isinstance(row[key], str) else f"{row[key]:g}" for row in rows]
    step = 1 + len(rows) // 13
    axes.set_xticks(at[::step], labels[::step], rotation=90 * (sum(map(len, labels)) > 14), fontsize=9)
    axes.set(xlabel=BARS[key], ylim=(0, 1.25 * axes.get_ylim()[1]))
    axes.grid(axis="y", alpha=0.3)
