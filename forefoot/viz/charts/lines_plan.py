"""A hull's body plan, profile and half-breadth plan, to see that it was read as meant."""

from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from forefoot.hull.lines import Hull
from forefoot.hull.ship import Ship, WetDeck

WIDTH, DPI = 11.0, 130
MOST_SECTIONS = 45
WATERLINES = (0.05, 0.25, 0.5, 0.75)


def lines_plan(path: Path, name: str, ship: Ship) -> None:
    lines = ship.close_lines
    keel, top = lines.keel, np.array([section.top for section in lines.sections])
    length, height, beam = np.ptp(lines.x), top.max() - keel.min(), ship.hull.beam
    heights = np.array([min(4.5, 9 * height / beam), 10 * height / length, 5 * beam / length]) + 0.8
    figure = Figure((WIDTH, heights.sum() + 0.4), layout="constrained")
    body, profile, plan = figure.subplots(3, 1, height_ratios=heights - 0.7)
    _body_plan(body, ship.hull, ship.lpp)
    body.set(xlabel="half-breadth, m", ylabel="height, m")
    body.set_title(f"{name}: stern left, bow right".replace("$", r"\$"))

    profile.fill_between(lines.x, keel, top, color="0.92", edgecolor="black", linewidth=0.9)
    profile.vlines(ship.hull.x, ship.hull.keel, [each.top for each in ship.hull.sections], "0.6", linewidth=0.4)
    profile.set(
        ylabel="height, m", title=f"Profile, with the {len(ship.hull.x)} stations. The bow must be on the right"
    )
    for axes in (body, profile):
        axes.axhline(ship.draught, color="C1", linewidth=0.9, linestyle="--")
    if ship.wet_deck:
        _mark_wet_deck(body, profile, ship, ship.wet_deck)

    for share in WATERLINES:
        plan.plot(lines.x, [each.half_breadth(share * ship.draught) for each in lines.sections], "C0", linewidth=0.6)
    plan.plot(lines.x, [each.half_breadth(ship.draught) for each in lines.sections], "C1--", linewidth=0.9)
    plan.plot(lines.x, [each.y[-1] for each in lines.sections], "black", linewidth=0.9)
    plan.set(xlabel="x from the aft perpendicular, m", ylabel="half-breadth, m", title="Waterlines and deck edge")
    for axes in (profile, plan):
        for x in (0.0, ship.lpp):
            axes.axvline(x, color="C3", linewidth=0.7)
        axes.set_xlim(min(lines.x[0], 0) - 0.02 * length, max(lines.x[-1], ship.lpp) + 0.02 * length)
    for axes in (body, profile, plan):
        axes.set_aspect("equal")
    figure.savefig(path, dpi=DPI, bbox_inches="tight")


def _mark_wet_deck(body: Axes, profile: Axes, ship: Ship, wet_deck: WetDeck) -> None:
    """The body plan is one demihull's. The vessel's centreplane is drawn on its left."""
    side = ship.hull.section_at(ship.lpp / 2).half_breadth(wet_deck.height)
    body.plot([-ship.spacing / 2, -side], [wet_deck.height] * 2, "C2", linewidth=1.5, label="wet deck")
    body.axvline(-ship.spacing / 2, color="black", linewidth=0.6, linestyle="-.", label="centreplane")
    body.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
    profile.plot([ship.hull.x[0], wet_deck.fore_end], [wet_deck.height] * 2, "C2", linewidth=1.5)


def _body_plan(axes: Axes, hull: Hull, lpp: float) -> None:
    """The stations themselves, so that a stray offset shows. Many are thinned to an even spread."""
    even = np.linspace(hull.x[0], hull.x[-1], MOST_SECTIONS)
    shown = np.abs(hull.x[:, None] - even).argmin(axis=0) if len(hull.x) > MOST_SECTIONS else range(len(hull.x))
    for index in set(shown):
        section, is_forward = hull.sections[index], hull.x[index] >= lpp / 2
        axes.plot(section.y * (1 if is_forward else -1), section.z, color="C0" if is_forward else "0.5", linewidth=0.8)
    axes.axvline(0.0, color="black", linewidth=0.6)
