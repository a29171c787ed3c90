"""Gives a deck to lines that have none, and warns of a top that is unlikely to be the deck."""

import numpy as np

from forefoot.hull.drawing import DRAUGHTS, Drawing, Findings, Hints
from forefoot.hull.lines import Hull
from forefoot.hull.preparation.fairing import decked
from forefoot.hull.preparation.steps import steps

# Shares of the draught. Lines that end within the first of the waterline have no topsides. Their edge may be uneven by
# the second, and is raised to the third above the water, so that rounding leaves no section short of it.
NO_FREEBOARD = 0.01
UNEVEN = 0.05
CLEARANCE = 1e-6
# The share of the Load Line Convention's bow height under which the top of the lines is unlikely to be a deck.
LOW_BOW = 1 / 3
# A step in the deck edge of this share of the depth is a whole tier.
TIER = 0.2


def stops_afloat(hull: Hull, draught: float) -> bool:
    """Whether the lines end at the waterline."""
    tops = np.interp(np.linspace(hull.x[0], hull.x[-1], 21), hull.x, [section.top for section in hull.sections])
    return bool(abs(np.median(tops) - draught) <= NO_FREEBOARD * draught)


def up_to_waterline(hull: Hull, draught: float) -> Hull:
    """The hull, with each section that nearly reaches the waterline extended just past it.

    Only lines that end at the waterline are changed.
    """
    if not stops_afloat(hull, draught):
        return hull
    height = (1 + CLEARANCE) * draught
    sections = list(hull.sections)
    for index, section in enumerate(sections):
        if (1 - UNEVEN) * draught < section.top < height:
            sections[index] = decked(section, height)
    return Hull(hull.x, tuple(sections))


def with_deck(drawing: Drawing, hull: Hull, draught: float, hints: Hints, findings: Findings) -> Hull:
    """The hull with its deck at the user's deck height, or at the depth if the file has no deck."""
    top = hull.section_at(float(hull.x[[0, -1]].mean())).top
    has_no_deck = stops_afloat(hull, draught) or drawing.waterline is not None or drawing.units[2] == DRAUGHTS
    if hints.deck_height is None and not (hints.depth and has_no_deck):
        return hull
    findings.used.add("depth" if hints.deck_height is None else "deck_height")
    height = findings.take(hints, "deck_height", hints.depth, hints.name("depth"))
    if height > (1 + NO_FREEBOARD) * top:
        findings.warnings.append(f"The lines stop at z = {top:.4g} m. Above that the sides are taken as vertical.")
    return up_to_waterline(Hull(hull.x, tuple(decked(section, height) for section in hull.sections)), draught)


def check_deck(hull: Hull, lpp: float, draught: float, hints: Hints, findings: Findings) -> None:
    """Warn if the top of the lines is too low for a deck, or may be a deckhouse. `hull` is in Forefoot's axes."""
    if "deck_height" in findings.used:
        return
    if stops_afloat(hull, draught):
        findings.warnings.append(f"The lines stop at the waterline. An analysis needs {hints.name('depth')}.")
        return
    x = np.linspace(0.05 * lpp, 0.95 * lpp, 19)
    tops = np.array([section.top for section in hull.sections])
    bow = tops[hull.x >= min(0.8 * lpp, hull.x[-1])].max()
    is_nominal = findings.assumed.get("draught", (None, ""))[1] == "nominal"
    if 0 < bow - draught < LOW_BOW * _least_bow_height(lpp) and not is_nominal:
        findings.warnings.append(
            f"The lines stop at z = {bow:.4g} m, only {bow - draught:.2g} m above the waterline at the bow. That was "
            f"taken as the deck, which is very low for an Lpp of {lpp:.4g} m. Set {hints.name('deck_height')} to "
            "confirm or change it."
        )
    tops = np.interp(x, hull.x, tops)
    depth = float(np.interp(lpp / 2, x, tops))
    falls = (steps(x, tops, TIER * depth) < 0) & (x[1:] > lpp / 2) & (x[1:] < 0.9 * lpp) & (tops[1:] > draught)
    if falls.any():
        findings.warnings.append(
            f"The depth amidships was taken as {depth:.4g} m, but the deck further forward is at "
            f"{tops[1:][falls].min():.4g} m. If the higher part is a deckhouse, set {hints.name('deck_height')}."
        )


def _least_bow_height(length: float) -> float:
    """The least bow height in m, at a block coefficient of 0.68 (Load Line Convention 1966, regulation 39)."""
    length = min(length, 250.0)
    return 0.056 * length * (1 - length / 500)
