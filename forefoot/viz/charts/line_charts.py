"""The charts of body plans, RAOs, slam statistics, S-N curves and mesh convergence."""

from collections.abc import Mapping
from itertools import cycle
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.ticker import FuncFormatter, LogFormatter, LogLocator, NullLocator

from forefoot.fatigue.curves import SnCurve
from forefoot.fatigue.damage import range_histogram
from forefoot.hull.ship import Ship
from forefoot.loads.service.case_names import case_label
from forefoot.records import Record
from forefoot.units import MPA
from forefoot.viz.charts.style import CHART_DPI, HULL_STYLES, Tables, case_curves, cases_left_out, escaped, new_chart
from forefoot.viz.formatting import governing_rows, life_of, worst_case_in

HISTOGRAM_BINS = 32
HISTOGRAM_YEARS = 25
RAO_LABELS = {
    "heave": "heave / wave",
    "pitch_per_slope": "pitch / wave slope",
    "sway": "sway / wave",
    "roll_per_slope": "roll / wave slope",
    "yaw_per_slope": "yaw / wave slope",
}
MODEL_NAMES = {"wagner": "Wagner", "ochi": "Ochi", "lr-ssc": "LR SSC", "bki": "BKI"}


def body_plans(folder: Path, ships: Mapping[str, Ship]) -> None:
    """Save body_plans.png, with the stern sections of each hull on the left and the bow sections on the right."""
    chart = new_chart(3.4)
    for axes, (name, ship) in zip(chart.subplots(1, len(ships), squeeze=False)[0], ships.items(), strict=True):
        for share in np.r_[np.linspace(0, 1, 21), 0.925, 0.975]:
            section = ship.hull.section_at(share * ship.lpp)
            forward = share >= 0.5
            for side in (1, -1)[: ship.hull_count]:
                y = (ship.spacing / 2 + side * section.y) * (1 if forward else -1)
                axes.plot(y, section.z, color="C0" if forward else "0.55", linewidth=0.9)
        deck = ship.wet_deck
        if deck:
            gap = ship.spacing / 2 - ship.hull.section_at(ship.lpp / 2).half_breadth(deck.height)
            axes.hlines(deck.height, -gap, gap, color="black", linewidth=1.2)
        axes.axhline(ship.draught, color="C1", linewidth=0.8, linestyle="--")
        axes.set(
            title=f"Hull {name}: stern left, bow right", xlabel="half-breadth, m", ylabel="height, m", aspect="equal"
        )
    chart.savefig(folder / "body_plans.png", dpi=CHART_DPI, bbox_inches="tight")


def raos(folder: Path, tables: Tables, worst: int) -> None:
    """Save raos.png from the columns of raos.csv. The case `worst` is always among those shown."""
    has_roll = all("roll_per_slope" in blocks[0] for blocks in tables.values())
    chart = new_chart(6.8 if has_roll else 3.8)
    panels = chart.subplot_mosaic("AAABBB;CCDDEE" if has_roll else "AAABBB")
    for axes, (column, label) in zip(panels.values(), RAO_LABELS.items(), strict=False):
        for block, style in case_curves(tables, worst):
            order = np.argsort(block["omega_rad_s"])
            axes.plot(block["omega_rad_s"][order], block[column][order], marker="." if len(order) < 15 else "", **style)
        axes.set(xlabel="wave frequency, rad/s", ylabel=label, ylim=(0, None))
        axes.grid(alpha=0.3)
    panels["B"].legend(fontsize=8, title=cases_left_out(tables), title_fontsize=8)
    chart.savefig(folder / "raos.png", dpi=CHART_DPI)


def slamming(folder: Path, tables: Tables, hulls: Mapping[str, Record]) -> None:
    """Save slamming.png from the columns of slamming.csv, for the forward half of the ship.

    It shows the slam rate in every case, and the pressure by each slam model in the worst case.
    """
    chart = new_chart(4.2)
    rate, pressure = chart.subplots(1, 2)
    worst = worst_case_in(hulls)
    for block, style in case_curves(tables, worst):
        forward = block["x_m"] > block["x_m"].mean()
        rate.plot(block["x_m"][forward], np.maximum(block["slams_per_year"][forward], 1e-9), **style)
    rate.set(ylabel="slams a year", yscale="log", title="Slam rate")
    rate.yaxis.set_major_formatter(FuncFormatter(lambda slams, _: f"{slams:,.8g}"))
    rate.yaxis.set_minor_locator(NullLocator())
    rate.set_ylim(1e-2, max(rate.get_ylim()[1], 1.0))
    for (name, blocks), line in zip(tables.items(), cycle(HULL_STYLES)):
        block = blocks[worst]
        forward = block["x_m"] > block["x_m"].mean()
        for number, model in enumerate(hulls[name]["cases"][worst]["pressure_by_model_kpa"]):
            label = f"Hull {name}, {MODEL_NAMES.get(model, model)}"
            pressure.plot(block["x_m"][forward], block[f"{model}_kpa"][forward], line, color=f"C{number}", label=label)
        pressure.set(ylabel="pressure, kPa", title=f"Extreme panel pressure at {case_label(block)}")
    for axes in (rate, pressure):
        axes.set_xlabel("x from the aft perpendicular, m")
        axes.grid(alpha=0.3)
        axes.legend(fontsize=8, title=cases_left_out(tables) if axes is rate else None, title_fontsize=8)
    chart.savefig(folder / "slamming.png", dpi=CHART_DPI)


def sn_curves(folder: Path, cases: Mapping[str, Record], curves: Mapping[str, SnCurve]) -> None:
    """Save sn_curves.png: the S-N curve, the histogram of stress ranges and their damage at each worst hot spot.

    `cases` holds one case of each hull.
    """
    chart = new_chart(4.4)
    cycles, damage = chart.subplots(1, 2, sharey=True, width_ratios=(2, 1))
    distributions = {name: case["range_distribution"] for name, case in cases.items()}
    spans = {name: (ranges["least_mpa"], ranges["mean_excess_mpa"]) for name, ranges in distributions.items()}
    highest = max(1.5 * least + 15 * excess for least, excess in spans.values())
    lowest = max(min(least for least, _ in spans.values()) / 2, highest / 100)
    edges = np.geomspace(lowest, highest, HISTOGRAM_BINS + 1)
    names = {name: case["hot_spots"][0]["curve"] for name, case in cases.items()}
    lowest = min(lowest, *(curves[name].knee_range / MPA / 1.5 for name in names.values()))
    middles = np.sqrt(edges[1:] * edges[:-1])
    fine = np.geomspace(lowest, highest, 200)
    for name, line in zip(dict.fromkeys(names.values()), cycle(HULL_STYLES)):
        label = escaped(f"Curve {name}")
        cycles.plot(1 / curves[name].damage_per_cycle(fine * MPA), fine, line, color="black", label=label)
    for number, (name, case) in enumerate(cases.items()):
        count = range_histogram(*spans[name], edges) * case["hot_spots"][0]["slams_per_year"] * HISTOGRAM_YEARS
        bin_damage = count * curves[names[name]].damage_per_cycle(middles * MPA)
        style: dict[str, Any] = {"orientation": "horizontal", "fill": True, "alpha": 0.5, "color": f"C{number}"}
        cycles.stairs(count, edges, label=f"Hull {name}: cycles in {HISTOGRAM_YEARS} years", **style)
        total = HISTOGRAM_YEARS / life_of(case)
        damage.stairs(bin_damage, edges, label=f"Hull {name}: total {total:.2g}", **style)
    cycles.set(xscale="log", yscale="log", xlim=(1, 1e8), ylim=(lowest, highest))
    cycles.set(xlabel="cycles", ylabel="stress range, MPa", title=f"Slams at the worst hot spot, {case_label(case)}")
    cycles.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    cycles.yaxis.set_major_formatter(FuncFormatter(lambda stress, _: f"{stress:g}"))
    cycles.yaxis.set_minor_locator(NullLocator())
    damage.set(xlabel="Miner's sum in each bar", title=f"Slam damage in {HISTOGRAM_YEARS} years")
    for axes in (cycles, damage):
        axes.grid(alpha=0.3)
        axes.legend(fontsize=9, loc="upper right")
    chart.savefig(folder / "sn_curves.png", dpi=CHART_DPI)


def convergence(folder: Path, hulls: Mapping[str, Record]) -> None:
    """Save convergence.png: stress and life against mesh size, with and without submodels, in each worst case."""
    chart = new_chart(4.2)
    stress, life = chart.subplots(1, 2)
    for number, (name, hull) in enumerate(hulls.items()):
        rows = governing_rows(hull["convergence"])
        sizes = [row["size_m"] for row in rows]
        for axes, key, label, style in (
            (stress, "same_place_range_mpa", "range at the worst hot spot", "o-"),
            (stress, "max_von_mises_mpa", "highest nodal von Mises stress", "x--"),
            (life, "life_years", "with submodels", "o-"),
            (life, "screened_life_years", "working mesh alone", "x--"),
        ):
            values = np.array([row[key] for row in rows], float)
            if axes is stress:
                values = 100 * (values / values[-1] - 1)
            axes.plot(sizes, values, style, color=f"C{number}", label=f"{name}, {case_label(rows[0])}: {label}")
    stress.axhspan(-5, 5, color="0.93", zorder=0)
    stress.set(ylabel="change from the finest mesh, %", title="Stress (the band is 5 %)")
    life.set(ylabel="years", title="Life")
    life.set_yscale("log" if any(np.isfinite(line.get_ydata()).any() for line in life.lines) else "linear")
    life.yaxis.set_major_formatter(LogFormatter(labelOnlyBase=False))
    life.yaxis.set_minor_formatter(LogFormatter(labelOnlyBase=False, minor_thresholds=(2, 0.5)))
    ticks = sorted({row["size_m"] for hull in hulls.values() for row in hull["convergence"]})
    for axes in (stress, life):
        axes.set(xlabel="working mesh size, m", xscale="log")
        axes.set_xticks(ticks, [f"{size:g}" for size in ticks])
        axes.set_xticks([], minor=True)
        axes.grid(alpha=0.3)
        axes.legend(fontsize=8)
    chart.savefig(folder / "convergence.png", dpi=CHART_DPI)
