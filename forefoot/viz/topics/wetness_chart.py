"""Deck wetness against speed and wave height."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from matplotlib.figure import Figure

from forefoot.records import Record
from forefoot.viz.charts.line_charts import DPI, WIDTH, case_curves, cases_left_out


def draw(folder: Path, records: Mapping[str, Record], tables: Mapping[str, Mapping[str, Sequence[Record]]]) -> None:
    blocks = {name: own["wetness"] for name, own in tables.items()}
    figure, first = Figure((WIDTH, 3.6), layout="constrained"), next(iter(blocks.values()))
    probability, rate = figure.subplots(1, 2)
    for block, style in case_curves(blocks, max(range(len(first)), key=lambda each: first[each]["per_hour"].sum())):
        probability.plot(block["hs_m"], 100 * block["probability"], marker=".", **style)
        rate.plot(block["hs_m"], block["per_hour"], marker=".", **style)
    for axes, label in ((probability, "waves that wet the deck, %"), (rate, "wettings an hour")):
        axes.set(xlabel="Hs, m", ylabel=label, xlim=(0, None), ylim=(0, max(axes.get_ylim()[1], 1.0)))
        axes.grid(alpha=0.3)
    probability.legend(fontsize=8, title=cases_left_out(blocks), title_fontsize=8)
    figure.savefig(folder / "wetness.png", dpi=DPI)
