"""A hull's body plan, profile and half-breadth plan, which show whether its file was read correctly."""

from pathlib import Path

import numpy as np
from matplotlib.axes import Axes

from forefoot.hull.lines import Hull
from forefoot.hull.ship import Ship, WetDeck
from forefoot.viz.charts.style import (
    CHART_DPI,
    escaped,
    new_chart,
)

MOST_SECTIONS = 45
# As shares of the draught.
WATERLINES = (0.05, 0.25, 0.5, 0.75)


def lines_plan(path: Path, name: str, ship: Ship) -> None:
    """Save the lines plan of the hull `name` as a PNG."""
    lines = ship.close_lines
    keel = lines.keel
    top = np.array([section.top for section in lines.sections])
    length = np.ptp(lines.x)
    height = top.max() - keel.min()
    beam = ship.hull.beam
    heights = np.array([min(4.5, 9 * height / beam), 10 * height / length, 5 * beam / length]) + 0.8
    chart = new_chart(heights.sum() + 0.4)
    body, profile, plan = chart.subplots(3, 1, height_ratios=heights - 0.7)
    _draw_body_plan(body, ship.hull, ship.lpp)
    body.set(xlabel="half-breadth, m", ylabel="height, m")
    body.set_title(escaped(f"{name}: stern left, bow right"))

    profile.fill_between(lines.x, keel, top, color="0.92", edgecolor="black", linewidth=0.9)
    profile.vlines(ship.hull.x, ship.hull.keel, [section.top for section in ship.hull.sections], "0.6", linewidth=0.4)
    profile.set(
        ylabel="height, m", title=f"Profile, with the {len(ship.hull.x)} stations. The bow must be on the right"
    )
    for axes in (body, profile):
        axes.axhline(ship.draught, color="C1", linewidth=0.9, linestyle="--")
    if ship.wet_deck:
        _mark_wet_deck(body, profile, ship, ship.wet_deck)

    for share in WATERLINES:
        plan.plot(
            lines.x, [section.half_breadth(share * ship.draught) for section in lines.sections], "C0", linewidth=0.6
        )
    plan.plot(lines.x, [section.half_breadth(ship.draught) for section in lines.sections], "C1--", linewidth=0.9)
    plan.plot(lines.x, [section.y[-1] for section in lines.sections], "black", linewidth=0.9)
    plan.set(xlabel="x from the aft perpendicular, m", ylabel="half-breadth, m", title="Waterlines and deck edge")
    for axes in (profile, plan):
        for x in (0.0, ship.lpp):
            axes.axvline(x, color="C3", linewidth=0.7)
        axes.set_xlim(min(lines.x[0], 0) - 0.02 * length, max(lines.x[-1], ship.lpp) + 0.02 * length)
    for axes in (body, profile, plan):
        axes.set_aspect("equal")
    chart.savefig(path, dpi=CHART_DPI, bbox_inches="tight")


def _mark_wet_deck(body: Axes, profile: Axes, ship: Ship, wet_deck: WetDeck) -> None:
    """Draw the wet deck. The body plan shows one demihull, so the vessel's centreplane is drawn on its left."""
    side = ship.hull.section_at(ship.lpp / 2).half_breadth(wet_deck.height)
    body.plot([-ship.spacing / 2, -side], [wet_deck.height] * 2, "C2", linewidth=1.5, label="wet deck")
    body.axvline(-ship.spacing / 2, color="black", linewidth=0.6, linestyle="-.", label="centreplane")
    body.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
    profile.plot([ship.hull.x[0], wet_deck.fore_end], [wet_deck.height] * 2, "C2", linewidth=1.5)


def _draw_body_plan(axes: Axes, hull: Hull, lpp: float) -> None:
    """Draw the stations as read, so that a wrong offset is visible. Of many stations, an even selection is drawn."""
    even = np.linspace(hull.x[0], hull.x[-1], MOST_SECTIONS)
    shown = np.abs(hull.x[:, None] - even).argmin(axis=0) if len(hull.x) > MOST_SECTIONS else range(len(hull.x))
    for index in set(shown):
        section = hull.sections[index]
        is_forward = hull.x[index] >= lpp / 2
        axes.plot(section.y * (1 if is_forward else -1), section.z, color="C0" if is_forward else "0.5", linewidth=0.8)
    axes.axvline(0.0, color="black", linewidth=0.6)
