"""Wet-deck slams against clearance, speed and wave height."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from forefoot.loads.service.case_names import case_label
from forefoot.records import Record
from forefoot.viz.charts.line_charts import DPI, WIDTH, case_curves, cases_left_out

# Each column of the table, its label, and the factor on it.
PANELS = (
    ("slam_probability", "waves that end in a slam, %", 100),
    ("slams_per_hour", "slams an hour", 1),
    ("pressure_kpa", "extreme panel pressure, kPa", 1),
)


def draw(folder: Path, records: Mapping[str, Record], tables: Mapping[str, Mapping[str, Sequence[Record]]]) -> None:
    """Against Hs at each hull's own clearance, and against clearance in the typical sea."""
    figure = Figure((WIDTH, 6.6), layout="constrained")
    by_height, by_clearance = figure.subplots(2, len(PANELS))
    own = {
        name: [block for block in tables[name]["wet_deck"] if block["clearance_m"] == record["clearance_m"]]
        for name, record in records.items()
    }
    across = {
        name: [_across(block, tables[name]["wet_deck"], records[name]["typical_hs_m"]) for block in blocks]
        for name, blocks in own.items()
    }
    first, typical = next(iter(own.values())), next(iter(records.values()))["typical_hs_m"]
    worst = max(range(len(first)), key=lambda each: first[each]["slams_per_hour"].sum())
    for row, blocks, along, label in (
        (by_height, own, "hs_m", "Hs, m, at the hull's own clearance"),
        (by_clearance, across, "clearance_m", f"clearance, m, at Hs {typical:g} m"),
    ):
        for axes, (column, quantity, factor) in zip(row, PANELS, strict=True):
            for block, style in case_curves(blocks, worst):
                axes.plot(block[along], factor * block[column], marker=".", **style)
            axes.set(xlabel=label, ylabel=quantity, xlim=(0, None), ylim=(0, max(axes.get_ylim()[1], 1.0)))
            axes.grid(alpha=0.3)
    by_height[-1].legend(fontsize=8, title=cases_left_out(own), title_fontsize=8)
    figure.savefig(folder / "wet_deck.png", dpi=DPI)


def _across(own: Record, blocks: Sequence[Record], height: float) -> Record:
    """The same case at each clearance, in one sea."""
    same, row = [block for block in blocks if case_label(block) == case_label(own)], list(own["hs_m"]).index(height)
    columns = {column: np.array([block[column][row] for block in same]) for column, _, _ in PANELS}
    return {**own, **columns, "clearance_m": np.array([block["clearance_m"] for block in same])}
