"""The outer outline of a surface of triangles, in one plane across the hull."""

from dataclasses import dataclass

import numpy as np

from forefoot.hull.section import Section, distances_to_chords
from forefoot.units import Array

# In multiples of the tolerance: how near the centreline the shell must come to be closed there.
CLOSED = 50


@dataclass(frozen=True, eq=False)
class Cut:
    """What the outline hides, in m: its widest gap, an open bottom, and the height of a tunnel."""

    section: Section
    is_empty: bool = False
    hole: float = 0.0
    hole_height: float = 0.0
    opening: float = 0.0
    tunnel: float = 0.0


def cut_at(corners: Array, x: float) -> Array:
    """(segments, 2 ends, y and z)."""
    is_ahead = corners[..., 0] > x
    crossed = is_ahead.any(axis=1) & ~is_ahead.all(axis=1)
    start, is_ahead = corners[crossed], is_ahead[crossed]
    edges = is_ahead != np.roll(is_ahead, -1, axis=1)
    first, second = start[edges], np.roll(start, -1, axis=1)[edges]
    share = (x - first[:, :1]) / (second[:, :1] - first[:, :1])
    return (first + share * (second - first))[:, 1:].reshape(-1, 2, 2)


def side_of(segments: Array, side: int) -> Array:
    """What lies on one side of the centreline, as positive y. A cut that is all on the centreline is kept."""
    segments = segments * [side, 1]
    if len(segments) and segments[..., 0].max() <= 0:
        return segments * [0, 1]
    segments = segments[segments[..., 0].max(axis=1) > 0]
    for end in (0, 1):
        across = segments[:, end, 0] < 0
        inner, outer = segments[across, end], segments[across, 1 - end]
        segments[across, end] = inner + inner[:, :1] / (inner[:, :1] - outer[:, :1]) * (outer - inner)
    return segments


def outline(segments: Array, tolerance: float) -> Cut:
    """The greatest half-breadth at each height, so that decks and bulkheads inside the shell do no harm."""
    if not len(segments):
        return Cut(Section(np.zeros(1), np.zeros(1)), is_empty=True)
    step = tolerance / 100
    segments = np.stack([segments[..., 0], np.round(segments[..., 1] / step) * step], axis=-1)
    low, high = np.take_along_axis(segments, segments[..., 1:].argsort(axis=1), axis=1).transpose(1, 0, 2)
    levels = np.unique(segments[..., 1])
    first, last = np.searchsorted(levels, [low[:, 1], high[:, 1]])
    if len(levels) == 1:
        return Cut(Section.through(np.array([segments[..., 0].max()]), levels))
    segment = np.repeat(np.arange(len(low)), last - first)
    band = first[segment] + np.arange(len(segment)) - np.repeat(np.cumsum(last - first) - (last - first), last - first)
    z = np.column_stack([levels[band], levels[band + 1]])
    start, end = low[segment], high[segment]
    y = start[:, :1] + (z - start[:, 1:]) / (end[:, 1:] - start[:, 1:]) * (end[:, :1] - start[:, :1])
    order = np.lexsort((y.sum(axis=1), band))
    outermost = order[np.r_[np.diff(band[order]) > 0, True][: len(order)]]
    y, z = np.maximum(y[outermost], 0.0), z[outermost]
    if not len(y):
        return Cut(Section(np.zeros(1), levels[:1]))

    # Between a bulb and the overhang above it, the outline runs up the centreline.
    is_gap = (z[1:, 0] > z[:-1, 1]) & (np.maximum(y[1:, 0], y[:-1, 1]) > CLOSED * tolerance)
    gaps = np.r_[0.0, is_gap * np.hypot(y[1:, 0] - y[:-1, 1], z[1:, 0] - z[:-1, 1])]
    points = segments.reshape(-1, 2)
    central = points[points[:, 0] < CLOSED * tolerance, 1]
    through, gaps, kept = _without_thrusters(z, gaps, central)
    under_hull = central[central < z[0, 0] + 0.75 * (z[-1, 1] - z[0, 0])]
    # Hulls that do not meet on the centreline show by their inner sides.
    between_hulls = np.diff(levels)[np.bincount(band, minlength=len(levels) - 1) > 1].sum()
    return Cut(
        Section.through(*_simplified(np.column_stack([y[kept].ravel(), z[kept].ravel()]), tolerance).T),
        hole=float(gaps.max()),
        hole_height=float(z[gaps.argmax(), 0]),
        opening=0.0 if under_hull.size else float(y[0, 0]),
        tunnel=float(max(under_hull.min() - z[0, 0] if under_hull.size else between_hulls, through)),
    )


def _without_thrusters(z: Array, gaps: Array, central: Array) -> tuple[float, Array, Array]:
    """The height of a tunnel across the hull, the gaps that are left, and the bands of `z` that are not its walls.

    Its floor and roof run in to the centreline, where the surface is at the heights `central`. A hole's edges do not.
    """
    through, holes, kept = 0.0, gaps.copy(), np.ones(len(z), bool)
    for band in np.flatnonzero(gaps):
        floor, roof = z[band - 1, 1], z[band, 0]
        near = (roof - floor) / 10
        if all((np.abs(central - level) < near).any() for level in (floor, roof)):
            through, holes[band] = max(through, roof - floor), 0.0
            kept &= (z[:, 0] < floor - near) | (z[:, 1] > roof + near)
    return through, holes, kept


def _simplified(points: Array, tolerance: float) -> Array:
    """Douglas and Peucker's thinning. Points along a straight facet would pass for a curve."""
    kept = np.zeros(len(points), bool)
    kept[[0, -1]] = True
    pending = [(0, len(points) - 1)]
    while pending:
        first, last = pending.pop()
        if last - first > 1:
            off = distances_to_chords(points[first + 1 : last], points[[first, last]])[:, 0]
            if off.max() > tolerance:
                kept[split := first + 1 + int(off.argmax())] = True
                pending += [(first, split), (split, last)]
    return points[kept]
