"""Finds the bow, the baseline and the aft perpendicular of a hull that was drawn in other axes."""

import numpy as np

from forefoot.errors import InputError
from forefoot.hull.drawing import Findings, Hints
from forefoot.hull.lines import Hull
from forefoot.hull.outliers import typical_greatest

# The ends are compared below this share of the depth, over these shares of the length.
COMPARED_LEVEL, COMPARED_END = 0.7, np.linspace(0.02, 0.14, 7)
# How many times flatter one end must be than the other, to be the stern, and to be so against what the file says.
FLATTER, MUCH_FLATTER = 1.1, 2.0
# Shares of Lpp: how far the ends of the lines may lie from the perpendiculars, and how far they do on a usual ship.
END_ALLOWANCE, SHORTFALL, OVERHANG = 0.2, 0.03, 0.12
# The share of the largest section that is too much for a stem.
BLUNT = 0.15
# The share of the draught by which the keel amidships may be off z = 0 without remark.
OFF_BASELINE = 0.02


def bow_direction(hull: Hull, stated: int | None, hints: Hints, findings: Findings) -> int:
    """1 if x runs forward. A stern is wide and shallow where a bow is narrow and deep."""
    low, high = _flatness(hull)
    by_shape, ratio = (1, low / high) if low >= high else (-1, high / low)
    if ratio > (MUCH_FLATTER if stated else FLATTER) and by_shape != stated:
        guess, basis = by_shape, "the stern is the wider and shallower end"
    else:
        guess, basis = stated or 1, "the file's convention" if stated else "the ends are much alike"
    direction = -1 if findings.take(hints, "bow", "+x" if guess > 0 else "-x", basis).startswith("-") else 1
    end, check = ("high" if direction > 0 else "low"), f"Check the body plan, and set {hints.name('bow')}."
    if hints.bow:
        if direction != by_shape and ratio > MUCH_FLATTER:
            findings.warnings.append(f"The end that {hints.name('bow')} points to is shaped like a stern.")
    elif stated and direction != stated:
        findings.warnings.append(f"By its shape the bow is at {end} x, against the file's convention. {check}")
    elif ratio <= MUCH_FLATTER and (not stated or (by_shape != stated and ratio > FLATTER)):
        findings.warnings.append(f"Its shape leaves doubt, and the bow was taken to be at {end} x. {check}")
    return direction


def baseline(hull: Hull, source: str, hints: Hints, findings: Findings) -> float:
    """The drawing's z = 0, unless that is clearly not near the keel."""
    midships = hull.section_at(float(hull.x[[0, -1]].mean()))
    depth = midships.top - midships.keel
    draught = hints.draught or depth / 2
    breadths = [
        sum(
            hull.section_at(x).half_breadth(midships.keel + share * depth)
            for x in np.linspace(hull.x[0], hull.x[-1], 21)
        )
        for share in (0.1, 0.9)
    ]
    if breadths[0] > 1.3 * breadths[1] and hints.up is None:
        cause = f"the hull is much wider at the bottom than at the top. If z runs down, set {hints.name('up')}."
        findings.object_to(hints, f"{source}: {cause}")
    is_near = -draught / 4 <= midships.keel < min(draught, depth / 2)
    height = 0.0 if is_near else round(midships.keel, 6)
    if hints.baseline is None and abs(midships.keel) > OFF_BASELINE * draught:
        taken = "z = 0" if is_near else "there"
        findings.warnings.append(
            f"The keel amidships is at z = {midships.keel:.4g} m, and the draught is measured from {taken}. "
            f"Set {hints.name('baseline')} to confirm or change that."
        )
    return float(findings.take(hints, "baseline", height, "the file's origin" if is_near else "the keel amidships"))


def aft_perpendicular(hull: Hull, lpp: float, draught: float) -> tuple[float, str]:
    """In the x of a hull whose bow is forward, with the reason."""
    if _ends_fit(hull, 0.0, lpp, END_ALLOWANCE):
        return 0.0, "the file's origin"
    for x, basis in ((-lpp / 2, "the file's origin is amidships"), (-lpp, "the file's origin is at the bow")):
        if _ends_fit(hull, x, lpp, SHORTFALL):
            return x, basis
    return waterline_ends(hull, draught)[1] - lpp, "Lpp from the stem at the waterline"


def waterline_ends(hull: Hull, draught: float) -> tuple[float, float]:
    """A bulb that lies wholly under water is no part of the waterline."""
    x = np.linspace(*hull.wetted_span(draught), 1001)
    pierces = np.interp(x, hull.x, [section.top for section in hull.sections]) >= draught - 1e-9
    return (float(x[pierces][0]), float(x[pierces][-1])) if pierces.any() else (float(x[0]), float(x[-1]))


def check_ends(hull: Hull, lpp: float, source: str, hints: Hints, findings: Findings) -> None:
    """For a hull in our axes. Refuses one that does not lie between its perpendiculars."""
    aft, fore = hull.x[[0, -1]]
    if max(abs(aft), abs(fore - lpp)) > END_ALLOWANCE * lpp:
        raise InputError(
            f"{hints.name('lpp')} = {lpp:g} does not fit {source}, whose x runs from {aft:.4g} to {fore:.4g} m "
            "forward of the aft perpendicular."
        )
    share = hull.sections[-1].area / typical_greatest([each.area for each in hull.sections])
    blunt = f"hull ends forward in a section {share:.0%} of the largest"
    if share > BLUNT and lpp - fore > SHORTFALL * lpp:
        findings.object_to(hints, f"{source}: the {blunt}, at x = {fore:.4g} of {lpp:g} m. Part of the bow is missing.")
    elif share > BLUNT:
        findings.warnings.append(f"The {blunt}. Is part of the bow missing?")
    elif max(aft, lpp - fore) > SHORTFALL * lpp:
        findings.warnings.append(f"The lines run only from x = {aft:.4g} to {fore:.4g} m of an Lpp of {lpp:g} m.")
    elif max(-aft, fore - lpp) > OVERHANG * lpp:
        findings.warnings.append(f"The lines run from x = {aft:.4g} to {fore:.4g} m, far past an Lpp of {lpp:g} m.")


def _ends_fit(hull: Hull, origin: float, lpp: float, shortfall: float) -> bool:
    overhangs = np.array([origin - hull.x[0], hull.x[-1] - origin - lpp]) / lpp
    return bool((overhangs >= -shortfall).all() and (overhangs <= max(OVERHANG, shortfall)).all())


def _flatness(hull: Hull) -> list[float]:
    """Breadth over mean depth, times the breadth on deck: near the end of low x, and near the other."""
    midships = hull.section_at(float(hull.x[[0, -1]].mean()))
    level = midships.keel + COMPARED_LEVEL * (midships.top - midships.keel)
    low, high = hull.wetted_span(level) if hull.keel.min() < level else hull.x[[0, -1]]
    flatness = []
    for shares in (COMPARED_END, 1 - COMPARED_END):
        wet = [hull.section_at(low + share * (high - low)).below(level) for share in shares]
        deck = sum(hull.section_at(hull.x[0] + share * np.ptp(hull.x)).y.max() for share in shares)
        flatness.append(
            (deck * sum(each.y.max() ** 2 for each in wet) + 1e-9) / (sum(each.area for each in wet) + 1e-9)
        )
    return flatness
