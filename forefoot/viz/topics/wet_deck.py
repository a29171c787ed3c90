"""Wet-deck slams: their sentences in the verdict, and their chart against wave height and clearance."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np

from forefoot.loads.service.case_names import case_label
from forefoot.records import Record
from forefoot.viz.charts.style import CHART_DPI, Tables, case_curves, cases_left_out, new_chart
from forefoot.viz.formatting import percent
from forefoot.wording import figure, how_often

# Each column of wet_deck.csv that is plotted, its label, and the factor on it.
PLOTTED_COLUMNS = (
    ("slam_probability", "waves that cause a slam, %", 100),
    ("slams_per_hour", "slams an hour", 1),
    ("pressure_kpa", "extreme panel pressure, kPa", 1),
)


def sentences(records: Mapping[str, Record]) -> list[str]:
    """The highest slam rate and the highest pressure on the wet deck of each hull."""
    return [_slam_sentences(name, record) for name, record in records.items()]


def _slam_sentences(name: str, record: Record) -> str:
    cases = record["cases"]
    most_slams = max(cases, key=lambda case: case["slams_per_hour"])
    keel_rate = max(case["keel_slams_per_hour"] for case in cases)
    rates = (
        f"Hull {name}. With {figure(record['clearance_m'])} m of clearance, the wet deck slams most often at "
        f"{case_label(most_slams)}: {how_often(most_slams['slams_per_hour'])}, in "
        f"{percent(most_slams['slam_probability'])} % of waves. "
        f"The keels slam {how_often(keel_rate)} in their worst case."
    )
    hardest = max(cases, key=lambda case: case["pressure_kpa"])
    if not hardest["pressure_kpa"]:
        return rates
    pressure = (
        f"The extreme panel pressure on the wet deck is highest at {case_label(hardest)}: "
        f"{figure(hardest['pressure_kpa'])} kPa"
    )
    if record["slam_model"] == "wagner":
        pressure += (
            f" as a momentary peak on a rigid plate, or {figure(hardest['ochi_pressure_kpa'])} kPa by Ochi's formula"
        )
    return f"{rates} {pressure}."


def draw(folder: Path, records: Mapping[str, Record], tables: Mapping[str, Tables]) -> None:
    """Save wet_deck.png: slams against Hs at each hull's design clearance, and against clearance in the typical sea."""
    over_height = {}
    over_clearance = {}
    for name, record in records.items():
        blocks = tables[name]["wet_deck"]
        over_height[name] = [block for block in blocks if block["clearance_m"] == record["clearance_m"]]
        over_clearance[name] = [_at_each_clearance(case, blocks, record["typical_hs_m"]) for case in over_height[name]]
    first_hull = next(iter(over_height.values()))
    worst = max(range(len(first_hull)), key=lambda case: first_hull[case]["slams_per_hour"].sum())
    typical_hs = next(iter(records.values()))["typical_hs_m"]

    chart = new_chart(6.6)
    height_row, clearance_row = chart.subplots(2, len(PLOTTED_COLUMNS))
    for row, curves, x_column, x_label in (
        (height_row, over_height, "hs_m", "Hs, m, at the hull's own clearance"),
        (clearance_row, over_clearance, "clearance_m", f"clearance, m, at Hs {typical_hs:g} m"),
    ):
        for axes, (column, y_label, factor) in zip(row, PLOTTED_COLUMNS, strict=True):
            for block, style in case_curves(curves, worst):
                axes.plot(block[x_column], factor * block[column], marker=".", **style)
            axes.set(xlabel=x_label, ylabel=y_label, xlim=(0, None), ylim=(0, max(axes.get_ylim()[1], 1.0)))
            axes.grid(alpha=0.3)
    height_row[-1].legend(fontsize=8, title=cases_left_out(over_height), title_fontsize=8)
    chart.savefig(folder / "wet_deck.png", dpi=CHART_DPI)


def _at_each_clearance(case: Record, blocks: Sequence[Record], hs: float) -> Record:
    """A block for one case in the sea of height `hs` m, with a row for each clearance."""
    same_case = [block for block in blocks if case_label(block) == case_label(case)]
    row = list(case["hs_m"]).index(hs)
    columns = {column: np.array([block[column][row] for block in same_case]) for column, _, _ in PLOTTED_COLUMNS}
    return {**case, **columns, "clearance_m": np.array([block["clearance_m"] for block in same_case])}
