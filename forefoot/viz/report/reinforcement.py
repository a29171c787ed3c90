"""The report of a reinforcement, with a chart of how much steel is added and where."""

from pathlib import Path

from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from forefoot.records import Record
from forefoot.viz.charts.line_charts import DPI, WIDTH
from forefoot.viz.lettering import lettering
from forefoot.viz.report.page import write_page
from forefoot.viz.report.reinforcement_words import designs_of
from forefoot.wording import figure


def write_reinforcement_report(folder: Path, summary: Record) -> None:
    if changed := {name: hull for name, hull in summary["hulls"].items() if hull["changes"]}:
        with lettering(summary):
            _draw(folder / "added_steel.png", changed)
    write_page(folder, "reinforcement.html", summary, {"designs_of": designs_of})


def _draw(path: Path, hulls: Record) -> None:
    sheet = Figure((WIDTH, 0.4 + 3.0 * len(hulls)), layout="constrained")
    rows = sheet.subplots(len(hulls), 2, squeeze=False, sharex="col", width_ratios=(3, 2))
    groups = sorted({change["group"] for hull in hulls.values() for change in hull["changes"]})
    palette = [*colormaps["tab10"](range(10)), *colormaps["tab20"](range(1, 20, 2))]
    colours, bars = {group: palette[number % len(palette)] for number, group in enumerate(groups)}, {}
    for (along, against), (name, hull) in zip(rows, hulls.items(), strict=True):
        piled: dict[int, float] = {}
        for change in hull["changes"]:
            start, mass, group = change["from_frame"], max(change["added_steel_t"], 0.0), change["group"]
            style = {"align": "edge", "color": colours[group], "edgecolor": "white", "linewidth": 0.5}
            bars[group] = along.bar(start, mass, change["to_frame"] - start, piled.get(start, 0.0), **style)
            piled[start] = piled.get(start, 0.0) + mass
        along.set(title=f"Hull {name}: where the steel goes", ylabel="added in each zone, t")
        along.set_ylim(0, 1.05 * max(piled.values()) or 1.0)
        _compare(against, hull)
    rows[-1, 0].set_xlabel("frame")
    rows[-1, 1].set_xlabel("added steel, t")
    sheet.legend([bars[group] for group in groups], groups, loc="outside lower center", ncols=7, frameon=False)
    sheet.savefig(path, dpi=DPI)


def _compare(axes: Axes, hull: Record) -> None:
    labels, designs = zip(*designs_of(hull)[:0:-1], strict=True)
    masses = [design["added_steel_t"] for design in designs]
    colours = ["0.6"] * (len(masses) - 1) + ["#1d3557"]
    bars = axes.barh(
        range(len(masses)), masses, 0.6, color=colours, tick_label=[each.replace(", ", ",\n") for each in labels]
    )
    axes.bar_label(bars, [f"{figure(mass)} t" for mass in masses], padding=3)
    axes.margins(x=0.2)
