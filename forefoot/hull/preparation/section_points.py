"""Turns a station's points, on either side and in any order, into the half-section from keel to deck edge."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from forefoot.errors import InputError
from forefoot.hull.drawing import Findings, Hints
from forefoot.hull.section import ROUNDING
from forefoot.hull.surfaces.sides import is_half_of_box
from forefoot.units import Array

# A fall in a contour of this share of the depth is only noise.
SLIGHT_FALL = 0.005
# The share of the breadth by which the two sides may differ.
ASYMMETRY = 0.02


@dataclass(frozen=True, eq=False)
class Contour:
    """The points of one station in m, each with its place in the file."""

    x: float
    y: Array
    z: Array
    places: Array

    def take(self, rows: Array | slice) -> "Contour":
        return Contour(self.x, self.y[rows], self.z[rows], self.places[rows])

    @property
    def length(self) -> float:
        return float(np.hypot(np.diff(self.y), np.diff(self.z)).sum())


def half_contours(
    contours: Sequence[Contour], may_be_unordered: bool, hints: Hints, findings: Findings
) -> list[Contour]:
    """The half of each contour at positive y, from the keel up. z never falls, and any deck is still there."""
    depth = float(np.median([np.ptp(contour.z) for contour in contours]))
    contours = _about_centreline(contours, may_be_unordered, hints, findings)
    is_whole = _check_sides(contours, hints, findings)
    if all(contour.y.max() <= ROUNDING for contour in contours):
        contours = [replace(contour, y=-contour.y) for contour in contours]
    if np.mean([_is_off_centre(contour) for contour in contours]) > 0.5:
        raise InputError(
            f"{contours[0].places[0]}: its keel is off the centreline. Twin hulls are not supported. "
            f"If this is one whole hull, set {hints.name('sides')} to both."
        )
    halves = [_upwards(_one_side(contour) if is_whole else _opened(contour)) for contour in contours]
    slight = max(ROUNDING, SLIGHT_FALL * depth)
    if may_be_unordered:
        ordered = [_by_height(contour.take(contour.y >= -ROUNDING)) for contour in contours if contour.y.max() >= 0]
        # A true contour that falls, as in a tunnel, only grows longer when sorted. One stray point is a slip.
        jumbled = sum(
            _is_split(given) or (_falls(half, slight).any() and tidy.length < half.length - slight)
            for given, half, tidy in zip(contours, halves, ordered, strict=False)
        )
        if jumbled > max(1, len(contours) / 3):
            findings.notes.append("The points of each station were in no order, and were joined by height.")
            halves = ordered
    halves = [_check_rise(half, slight) for half in halves]
    return [Contour(half.x, np.maximum(half.y, 0.0), np.maximum.accumulate(half.z), half.places) for half in halves]


def _about_centreline(
    contours: Sequence[Contour], is_point_list: bool, hints: Hints, findings: Findings
) -> Sequence[Contour]:
    """The contours, moved across if they are both sides of a hull whose centreline is not at y = 0.

    A ship format fixes its centreline, and a plain list of points does not.
    """
    centre = float(np.median([contour.y.min() + contour.y.max() for contour in contours])) / 2
    if hints.sides:
        is_half = findings.take(hints, "sides", None, "") == "one"
    elif is_point_list and all(_is_box_beside_centreline(contour, centre) for contour in contours):
        is_half = is_half_of_box("y", 2 * abs(centre), "one", hints, findings)
    else:
        return contours
    if is_half:
        return contours
    moved = [replace(contour, y=contour.y - centre) for contour in contours]
    if np.mean([_has_two_sides(contour) for contour in moved]) < 0.5:
        raise InputError(
            f"{contours[0].places[0]}: the sections do not have two like sides. Set {hints.name('sides')}."
        )
    return moved


def _has_two_sides(contour: Contour) -> bool:
    """Whether a contour reaches equally high on both sides of y = 0."""
    port = contour.z[contour.y > ROUNDING]
    starboard = contour.z[contour.y < -ROUNDING]
    return bool(port.size and starboard.size and abs(port.max() - starboard.max()) <= 0.1 * np.ptp(contour.z))


def _is_box_beside_centreline(contour: Contour, centre: float) -> bool:
    """Whether a contour is symmetric about `centre`, and has a whole side drawn along y = 0."""
    points = contour.y + 1j * contour.z
    is_central = np.abs(contour.y) <= ROUNDING
    drawn = np.abs(np.diff(contour.z))[is_central[1:] & is_central[:-1]].sum()
    if abs(centre) <= ROUNDING or not drawn or drawn < 0.9 * np.ptp(contour.z):
        return False
    corners = points[is_central][[contour.z[is_central].argmin(), contour.z[is_central].argmax()]]
    has_corners = np.abs(points - (corners[:, None] + 2 * centre)).min(axis=1).max() <= 2 * ROUNDING
    return bool(has_corners and np.abs(contour.y).max() <= 2 * abs(centre) + ROUNDING)


def _check_sides(contours: Sequence[Contour], hints: Hints, findings: Findings) -> bool:
    """Whether both sides are given. A few points across the centreline are a slip."""
    y = np.concatenate([contour.y for contour in contours])
    places = np.concatenate([contour.places for contour in contours])
    sides = y > ROUNDING, y < -ROUNDING
    fewer, more = sorted(sides, key=np.sum)
    if not more.any():
        raise InputError(f"{places[0]}: every point is on the centreline.")
    if fewer.sum() < more.sum() / 4:
        if fewer.any():
            sign = "negative" if fewer is sides[1] else "positive"
            stray = int(fewer.argmax())
            raise InputError(f"{places[stray]}: y = {y[stray]:g} m is {sign}, but the other points are one half.")
        return False
    if hints.sides == "one":
        raise InputError(f"{places[fewer.argmax()]}: the points are on both sides of y = 0. Set {hints.name('sides')}.")
    allowed = ASYMMETRY * float(np.median([np.ptp(contour.y) for contour in contours])) + ROUNDING
    for contour in contours:
        port = max(0.0, contour.y.max())
        starboard = max(0.0, -contour.y.min())
        if abs(port - starboard) > allowed:
            raise InputError(
                f"{contour.places[np.abs(contour.y).argmax()]}: this section reaches {port:g} m to one side and "
                f"{starboard:g} m to the other. The hull must be symmetric about y = 0."
            )
    findings.notes.append("Both sides are given. The side of positive y was used.")
    return True


def _is_off_centre(contour: Contour) -> bool:
    """Whether a contour is a loop that never comes near the centreline, as on one hull of a catamaran."""
    y = contour.y
    return bool(y.min() > 0.05 * y.max() and abs(y[0] - y[-1]) < 0.01 * np.ptp(y) and np.ptp(y) > ROUNDING)


def _opened(contour: Contour) -> Contour:
    """The contour without the last point of a closed loop."""
    closes = len(contour.y) > 3 and (contour.y[0], contour.z[0]) == (contour.y[-1], contour.z[-1])
    return contour.take(slice(-1)) if closes else contour


def _is_split(contour: Contour) -> bool:
    """Whether a contour crosses the centreline more often than at its keel and its deck."""
    side = contour.y[np.abs(contour.y) > ROUNDING] > 0
    return bool(np.count_nonzero(side != np.roll(side, 1)) > 4)


def _one_side(contour: Contour) -> Contour:
    """The part of a contour at positive y, from one crossing of the centreline to the other."""
    if contour.y.max() <= ROUNDING or contour.y.min() >= -ROUNDING:
        return Contour(contour.x, np.zeros_like(contour.y), np.sort(contour.z), contour.places)
    start = int(contour.y.argmin())
    loop = contour.take(np.r_[start : len(contour.y), : start + 1])
    first, last = np.flatnonzero(loop.y > ROUNDING)[[0, -1]]
    side = loop.take(slice(first - 1, last + 2))
    y = side.y.copy()
    z = side.z.copy()
    for outer, inner in ((0, 1), (-1, -2)):
        if y[outer] < 0:
            z[outer] = np.interp(0.0, y[[outer, inner]], z[[outer, inner]])
            y[outer] = 0.0
    return Contour(side.x, y, z, side.places).take(y >= -ROUNDING)


def _upwards(contour: Contour) -> Contour:
    """The contour from the keel up, without a run along the centreline at its start or end."""
    wide = np.flatnonzero(contour.y > ROUNDING)
    span = contour.take(slice(max(wide[0] - 1, 0), wide[-1] + 2)) if wide.size else contour
    return span.take(slice(None, None, -1)) if span.z[0] > span.z[-1] else span


def _by_height(contour: Contour) -> Contour:
    """The contour sorted by height.

    Points at one height run outboard at the keel. Above the keel they run away from the point before.
    """
    order = np.argsort(contour.z, kind="stable")
    rows: list[int] = []
    for level in np.split(order, np.flatnonzero(np.diff(contour.z[order]) > 1e-9) + 1):
        level = level[np.argsort(contour.y[level])]
        runs_inboard = bool(rows) and contour.y[rows[-1]] > contour.y[level[[0, -1]]].mean()
        rows += (level[::-1] if runs_inboard else level).tolist()
    return contour.take(np.array(rows))


def _falls(contour: Contour, slight: float) -> Array:
    return contour.z < np.maximum.accumulate(contour.z) - slight


def _check_rise(contour: Contour, slight: float) -> Contour:
    """The contour up to its deck edge. Refuses one that falls by more than `slight` m before that edge.

    Inboard of the deck edge a contour may fall, as behind a bulwark.
    """
    falls = _falls(contour, slight)
    if not falls.any():
        return contour
    row = int(falls.argmax())
    rest = contour.take(slice(row, None))
    edge = contour.take(slice(row))
    is_deck = rest.y[-1] <= ROUNDING and rest.y.max() <= edge.y[-1] and rest.z.min() > (edge.z[0] + edge.z[-1]) / 2
    if is_deck and edge.z[-1] >= rest.z.max() and edge.y[-1] > 0.8 * edge.y.max():
        return edge
    before = str(contour.places[row - 1]).rpartition(", line ")[2].partition(",")[0]
    raise InputError(
        f"{contour.places[row]}: z = {contour.z[row]:g} m is below the {contour.z[row - 1]:g} m of the point next to "
        f"it{f', on line {before}' if before.isdigit() else ''}. A section must rise from keel to deck edge, so it "
        "can have no tunnel."
    )
