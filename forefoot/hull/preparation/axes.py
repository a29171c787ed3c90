"""Finds the bow, the baseline and the aft perpendicular of a hull that was drawn in other axes."""

import numpy as np

from forefoot.errors import InputError
from forefoot.hull.drawing import Findings, Hints
from forefoot.hull.lines import Hull
from forefoot.hull.preparation.offset_checks import typical_greatest

# The ends are compared below this share of the depth, over these shares of the length.
COMPARED_LEVEL = 0.7
COMPARED_END = np.linspace(0.02, 0.14, 7)
# The stern is this many times flatter than the bow. The larger ratio overrules the file's convention.
FLATTER = 1.1
MUCH_FLATTER = 2.0
# The share of Lpp by which an end of the lines may miss its perpendicular.
END_ALLOWANCE = 0.2
# The shares of Lpp by which the lines of a usual ship stop short of a perpendicular, or run past it.
SHORTFALL = 0.03
OVERHANG = 0.12
# The share of the largest section that is too much for a stem.
BLUNT = 0.15
# A barge has this share of its beam at both ends. A square end has this share of the largest section.
BARGE_END = 0.5
SQUARE = 0.9
# The share of the depth by which one end's rake must rise above the other's, to be the bow.
HIGHER_RAKE = 0.1
# The share of the draught by which the keel amidships may be off z = 0 without remark.
OFF_BASELINE = 0.02
# The share of Lpp by which the stem may miss a forward perpendicular that was guessed from the file's origin.
OFF_STEM = 0.02


def bow_direction(hull: Hull, stated: int | None, hints: Hints, findings: Findings) -> int:
    """1 if the drawing's x runs forward, and -1 if it runs aft. `stated` is the file's convention, if any.

    A stern is wide and shallow, and a bow is narrow and deep.
    """
    if _is_barge(hull):
        return _bow_of_barge(hull, stated, hints, findings)
    low, high = _flatness(hull)
    by_shape = 1 if low >= high else -1
    ratio = max(low, high) / min(low, high)
    if ratio > (MUCH_FLATTER if stated else FLATTER) and by_shape != stated:
        guess = by_shape
        basis = "the stern is the wider and shallower end"
    else:
        guess = stated or 1
        basis = "the file's convention" if stated else "the ends are much alike"
    direction = -1 if findings.take(hints, "bow", "+x" if guess > 0 else "-x", basis).startswith("-") else 1
    end = "high" if direction > 0 else "low"
    check = f"Check the body plan, and set {hints.name('bow')}."
    if hints.bow:
        if direction != by_shape and ratio > MUCH_FLATTER:
            findings.warnings.append(f"The end that {hints.name('bow')} points to is shaped like a stern.")
    elif stated and direction != stated:
        findings.warnings.append(f"By its shape the bow is at {end} x, against the file's convention. {check}")
    elif ratio <= MUCH_FLATTER and (not stated or (by_shape != stated and ratio > FLATTER)):
        findings.warnings.append(f"Its shape leaves doubt, and the bow was taken to be at {end} x. {check}")
    return direction


def _bow_of_barge(hull: Hull, stated: int | None, hints: Hints, findings: Findings) -> int:
    """The direction of a barge's bow.

    It is as wide as the stern and often shallower, so the shape never overrules the file's convention.
    """
    _, level = _compared_level(hull)
    rise = (hull.keel[-1] - hull.keel[0]) / (level - hull.keel.min())
    is_square = _square_ends(hull)
    if is_square[0] != is_square[1]:
        by_shape = 1 if is_square[0] else -1
    else:
        by_shape = int(np.sign(rise)) if abs(rise) > HIGHER_RAKE else 0
    if stated:
        basis = "the file's convention"
    else:
        basis = "a barge's bow has the higher rake" if by_shape else "the ends are much alike"
    guess = "+x" if (stated or by_shape or 1) > 0 else "-x"
    direction = -1 if findings.take(hints, "bow", guess, basis).startswith("-") else 1
    is_square_forward = is_square[direction > 0] and not all(is_square)
    if not hints.bow and (not stated or is_square_forward):
        findings.warnings.append(
            f"Its shape leaves doubt, and the bow was taken to be at {'high' if direction > 0 else 'low'} x. "
            f"Check the body plan, and set {hints.name('bow')}."
        )
    return direction


def baseline(hull: Hull, source: str, waterline: float | None, hints: Hints, findings: Findings) -> float:
    """The height of the baseline in the drawing, in m: z = 0 if that is near the keel, or else the keel amidships.

    `waterline` is the z of the waterline, if the file states it.
    """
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
    # A keel that is one draught under the file's waterline, or under its origin, needs no confirming.
    immersion = (waterline or 0.0) - midships.keel
    expected = hints.draught or (None if waterline is None else immersion)
    is_confirmed = not is_near and expected is not None and abs(immersion - expected) <= OFF_BASELINE * draught
    if hints.baseline is None and is_confirmed:
        findings.notes.append(
            f"The baseline was taken at the keel amidships, z = {midships.keel:.4g} m, which is one draught below "
            f"z = {waterline or 0.0:.4g} m."
        )
    elif hints.baseline is None and abs(midships.keel) > OFF_BASELINE * draught:
        taken = "z = 0" if is_near else "there"
        findings.warnings.append(
            f"The keel amidships is at z = {midships.keel:.4g} m, and the draught is measured from {taken}. "
            f"Set {hints.name('baseline')} to confirm or change that."
        )
    return float(findings.take(hints, "baseline", height, "the file's origin" if is_near else "the keel amidships"))


def aft_perpendicular(
    hull: Hull, direction: int, lpp: float, draught: float, hints: Hints, findings: Findings
) -> tuple[float, str]:
    """The x of the aft perpendicular, and the reason for it.

    The bow of `hull` is at high x. `direction` is -1 if the file's own x runs the other way.
    """
    if _ends_fit(hull, 0.0, lpp, END_ALLOWANCE):
        return 0.0, "the file's origin"
    _, stem = waterline_ends(hull, draught)
    for x, place in ((-lpp / 2, "amidships"), (-lpp, "at the bow")):
        if not _ends_fit(hull, x, lpp, SHORTFALL):
            continue
        # A CAD origin is often at the middle or the end of the length overall. Lines may also stop short of the stem.
        setback = x + lpp - stem
        if setback > OFF_STEM * lpp and hull.x[-1] > stem and hints.aft_perpendicular is None:
            findings.warnings.append(
                f"The file's origin was taken to be {place}, but the waterline then ends {setback:.3g} m aft of the "
                f"forward perpendicular. Set {hints.name('aft_perpendicular')} to {direction * x:.4g} to confirm that, "
                f"or to {direction * (stem - lpp):.4g} to put the forward perpendicular at the stem."
            )
        return x, f"the file's origin is {place}"
    return stem - lpp, "Lpp from the stem at the waterline"


def waterline_ends(hull: Hull, draught: float) -> tuple[float, float]:
    """The x of the aft and forward ends of the waterline. A bulb that is wholly under water does not count."""
    x = np.linspace(*hull.wetted_span(draught), 1001)
    pierces = np.interp(x, hull.x, [section.top for section in hull.sections]) >= draught - 1e-9
    return (float(x[pierces][0]), float(x[pierces][-1])) if pierces.any() else (float(x[0]), float(x[-1]))


def check_ends(hull: Hull, lpp: float, draught: float, source: str, hints: Hints, findings: Findings) -> None:
    """Refuse a hull that does not lie between its perpendiculars, or warn of one. `hull` is in Forefoot's axes."""
    aft, fore = hull.x[[0, -1]]
    if max(abs(aft), abs(fore - lpp)) > END_ALLOWANCE * lpp:
        raise InputError(
            f"{hints.name('lpp')} = {lpp:g} does not fit {source}, whose x runs from {aft:.4g} to {fore:.4g} m "
            "forward of the aft perpendicular."
        )
    share = hull.sections[-1].area / typical_greatest([section.area for section in hull.sections])
    blunt = f"hull ends forward in a section {share:.0%} of the largest"
    # A rake may end in a headlog, and a pontoon is square at both ends.
    is_meant = hull.keel[-1] > draught / 2 or all(_square_ends(hull))
    if share > BLUNT and lpp - fore > SHORTFALL * lpp:
        findings.object_to(hints, f"{source}: the {blunt}, at x = {fore:.4g} of {lpp:g} m. Part of the bow is missing.")
    elif share > BLUNT and not is_meant:
        findings.warnings.append(f"The {blunt}. Is part of the bow missing?")
    elif max(aft, lpp - fore) > SHORTFALL * lpp:
        findings.warnings.append(f"The lines run only from x = {aft:.4g} to {fore:.4g} m of an Lpp of {lpp:g} m.")
    elif max(-aft, fore - lpp) > OVERHANG * lpp:
        findings.warnings.append(f"The lines run from x = {aft:.4g} to {fore:.4g} m, far past an Lpp of {lpp:g} m.")


def _ends_fit(hull: Hull, origin: float, lpp: float, shortfall: float) -> bool:
    """Whether both ends of the hull are near the perpendiculars, with the aft perpendicular at x = `origin`."""
    overhangs = np.array([origin - hull.x[0], hull.x[-1] - origin - lpp]) / lpp
    return bool((overhangs >= -shortfall).all() and (overhangs <= max(OVERHANG, shortfall)).all())


def _compared_level(hull: Hull) -> tuple[tuple[float, float], float]:
    """The ends of the hull below the level at which they are compared, and that level."""
    midships = hull.section_at(float(hull.x[[0, -1]].mean()))
    level = midships.keel + COMPARED_LEVEL * (midships.top - midships.keel)
    if hull.keel.min() < level:
        return hull.wetted_span(level), level
    return (float(hull.x[0]), float(hull.x[-1])), level


def _square_ends(hull: Hull) -> list[bool]:
    """Whether the end of low x, and the other, are cut off at nearly the full section."""
    _, level = _compared_level(hull)
    areas = [section.below(level).area for section in hull.sections]
    return [area > SQUARE * typical_greatest(areas) for area in (areas[0], areas[-1])]


def _is_barge(hull: Hull) -> bool:
    """Whether the hull is wide at both ends; or square at one, and raked clear of the bottom at the other."""
    (low, high), level = _compared_level(hull)
    if hull.keel.min() >= level:
        return False
    ends = [hull.section_at(low + share * (high - low)).below(level) for share in (0.01, 0.99)]
    if all(2 * end.y.max() > BARGE_END * hull.beam for end in ends):
        return True
    return any(_square_ends(hull)) and max(hull.keel[[0, -1]]) > (hull.keel.min() + level) / 2


def _flatness(hull: Hull) -> list[float]:
    """Breadth over mean depth, times the breadth on deck: near the end of low x, and near the other."""
    (low, high), level = _compared_level(hull)
    flatness = []
    for shares in (COMPARED_END, 1 - COMPARED_END):
        wet = [hull.section_at(low + share * (high - low)).below(level) for share in shares]
        deck = sum(hull.section_at(hull.x[0] + share * np.ptp(hull.x)).y.max() for share in shares)
        squared_breadths = sum(section.y.max() ** 2 for section in wet)
        area = sum(section.area for section in wet)
        flatness.append((deck * squared_breadths + 1e-9) / (area + 1e-9))
    return flatness
