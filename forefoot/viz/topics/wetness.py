"""Deck wetness: its sentence in the verdict, and its chart against wave height."""

from collections.abc import Mapping
from pathlib import Path

from forefoot.loads.service.case_names import case_label
from forefoot.records import Record
from forefoot.viz.charts.style import CHART_DPI, Tables, case_curves, cases_left_out, new_chart
from forefoot.viz.formatting import percent
from forefoot.wording import how_often

# With fewer wettings an hour than this on every hull, the verdict leaves deck wetness out.
NOTABLE_WETTING_RATE = 0.01


def sentences(records: Mapping[str, Record]) -> list[str]:
    """The wetting rate of each hull in its wettest case."""
    worst = {name: max(record["cases"], key=lambda case: case["per_hour"]) for name, record in records.items()}
    if all(case["per_hour"] < NOTABLE_WETTING_RATE for case in worst.values()):
        return []
    parts = [
        f"The deck of hull {name} is wet {how_often(case['per_hour'])} at {case_label(case)}, in "
        f"{percent(case['probability'])} % of waves."
        for name, case in worst.items()
    ]
    return [f"Highest deck wetness. {' '.join(parts)}"]


def draw(folder: Path, records: Mapping[str, Record], tables: Mapping[str, Tables]) -> None:
    """Save wetness.png: the probability and the rate of wetting against Hs."""
    blocks = {name: hull_tables["wetness"] for name, hull_tables in tables.items()}
    first_hull = next(iter(blocks.values()))
    worst = max(range(len(first_hull)), key=lambda case: first_hull[case]["per_hour"].sum())
    chart = new_chart(3.6)
    probability, rate = chart.subplots(1, 2)
    for block, style in case_curves(blocks, worst):
        probability.plot(block["hs_m"], 100 * block["probability"], marker=".", **style)
        rate.plot(block["hs_m"], block["per_hour"], marker=".", **style)
    for axes, label in ((probability, "waves that wet the deck, %"), (rate, "wettings an hour")):
        axes.set(xlabel="Hs, m", ylabel=label, xlim=(0, None), ylim=(0, max(axes.get_ylim()[1], 1.0)))
        axes.grid(alpha=0.3)
    probability.legend(fontsize=8, title=cases_left_out(blocks), title_fontsize=8)
    chart.savefig(folder / "wetness.png", dpi=CHART_DPI)
