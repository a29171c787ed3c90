"""The report of a reinforcement, with a chart of how much steel is added and where."""

from pathlib import Path

from matplotlib import colormaps
from matplotlib.axes import Axes

from forefoot.records import Record
from forefoot.viz.charts.style import CHART_DPI, new_chart
from forefoot.viz.lettering import lettering
from forefoot.viz.report.page import write_page
from forefoot.viz.report.reinforcement_words import designs_of
from forefoot.wording import figure


def write_reinforcement_report(folder: Path, summary: Record) -> None:
    """Write report.html, and added_steel.png if any hull was changed."""
    changed = {name: hull for name, hull in summary["hulls"].items() if hull["changes"]}
    if changed:
        with lettering(summary):
            _draw_added_steel(folder / "added_steel.png", changed)
    write_page(folder, "reinforcement.html", summary, {"designs_of": designs_of})


def _draw_added_steel(path: Path, hulls: Record) -> None:
    """Save a row for each hull: the added steel by zone and group of members, and the total for each design."""
    chart = new_chart(0.4 + 3.0 * len(hulls))
    rows = chart.subplots(len(hulls), 2, squeeze=False, sharex="col", width_ratios=(3, 2))
    groups = sorted({change["group"] for hull in hulls.values() for change in hull["changes"]})
    palette = [*colormaps["tab10"](range(10)), *colormaps["tab20"](range(1, 20, 2))]
    colours = {group: palette[number % len(palette)] for number, group in enumerate(groups)}
    bars = {}
    for (by_zone, by_design), (name, hull) in zip(rows, hulls.items(), strict=True):
        stacked: dict[int, float] = {}
        for change in hull["changes"]:
            start = change["from_frame"]
            mass = max(change["added_steel_t"], 0.0)
            group = change["group"]
            style = {"align": "edge", "color": colours[group], "edgecolor": "white", "linewidth": 0.5}
            bars[group] = by_zone.bar(start, mass, change["to_frame"] - start, stacked.get(start, 0.0), **style)
            stacked[start] = stacked.get(start, 0.0) + mass
        by_zone.set(title=f"Hull {name}: added steel by zone", ylabel="added in each zone, t")
        by_zone.set_ylim(0, 1.05 * max(stacked.values()) or 1.0)
        _draw_designs(by_design, hull)
    rows[-1, 0].set_xlabel("frame")
    rows[-1, 1].set_xlabel("added steel, t")
    chart.legend([bars[group] for group in groups], groups, loc="outside lower center", ncols=7, frameon=False)
    chart.savefig(path, dpi=CHART_DPI)


def _draw_designs(axes: Axes, hull: Record) -> None:
    """Plot a bar for the added steel of each design but the original, with the reinforced design on top."""
    labels, designs = zip(*designs_of(hull)[:0:-1], strict=True)
    masses = [design["added_steel_t"] for design in designs]
    colours = ["0.6"] * (len(masses) - 1) + ["#1d3557"]
    wrapped = [label.replace(", ", ",\n") for label in labels]
    bars = axes.barh(range(len(masses)), masses, 0.6, color=colours, tick_label=wrapped)
    axes.bar_label(bars, [f"{figure(mass)} t" for mass in masses], padding=3)
    axes.margins(x=0.2)
