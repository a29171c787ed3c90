"""The outer outline of a surface of triangles, in one plane across the hull."""

from dataclasses import dataclass

import numpy as np

from forefoot.hull.section import Section, distances_to_chords
from forefoot.units import Array

# In multiples of the tolerance: how near the centreline the shell must come to be closed there, and the widest crack.
CLOSED = 50


@dataclass(frozen=True, eq=False)
class Cut:
    """A section, and what its outline hides, in m.

    `holes` are the height and the size of each gap in it. `opening` is the half-breadth of an open bottom, `tunnel` is
    a tunnel's height, and `asymmetry` is the area by which the other side differs.
    """

    section: Section
    is_empty: bool = False
    holes: tuple[tuple[float, float], ...] = ()
    opening: float = 0.0
    tunnel: float = 0.0
    asymmetry: float = 0.0

    @property
    def hole(self) -> float:
        """The size of the widest gap."""
        return max((size for _, size in self.holes), default=0.0)

    def breaks(self, least: float) -> list[float]:
        """The heights of the gaps that are wider than `least`."""
        return [height for height, size in self.holes if size > least]


def cut_at(corners: Array, x: float) -> Array:
    """The line segments in which the plane at `x` cuts the triangles, as (segments, 2 ends, y and z)."""
    is_ahead = corners[..., 0] > x
    crossed = is_ahead.any(axis=1) & ~is_ahead.all(axis=1)
    start = corners[crossed]
    is_ahead = is_ahead[crossed]
    edges = is_ahead != np.roll(is_ahead, -1, axis=1)
    first = start[edges]
    second = np.roll(start, -1, axis=1)[edges]
    share = (x - first[:, :1]) / (second[:, :1] - first[:, :1])
    return (first + share * (second - first))[:, 1:].reshape(-1, 2, 2)


def side_of(segments: Array, side: int) -> Array:
    """The segments on one `side` of the centreline, 1 or -1, with y positive.

    A cut that lies wholly on the centreline is kept.
    """
    segments = segments * [side, 1]
    if len(segments) and segments[..., 0].max() <= 0:
        return segments * [0, 1]
    segments = segments[segments[..., 0].max(axis=1) > 0]
    for end in (0, 1):
        across = segments[:, end, 0] < 0
        inner = segments[across, end]
        outer = segments[across, 1 - end]
        segments[across, end] = inner + inner[:, :1] / (inner[:, :1] - outer[:, :1]) * (outer - inner)
    return segments


def outline(segments: Array, tolerance: float) -> Cut:
    """The outline of one side of a cut: the greatest half-breadth at each height.

    Decks and bulkheads inside the shell therefore have no effect. `tolerance` is in m.
    """
    if not len(segments):
        return Cut(Section(np.zeros(1), np.zeros(1)), is_empty=True)
    step = tolerance / 100
    segments = np.stack([segments[..., 0], np.round(segments[..., 1] / step) * step], axis=-1)
    levels = np.unique(segments[..., 1])
    if len(levels) == 1:
        return Cut(Section.through(np.array([segments[..., 0].max()]), levels))
    band, y, z = _in_bands(segments, levels)
    crossings = _crossings(band, y, z, tolerance)
    if crossings.size:
        levels = np.union1d(levels, crossings)
        band, y, z = _in_bands(segments, levels)
    outermost = _greatest_in_band(band, y.sum(axis=1))
    y = np.maximum(y[outermost], 0.0)
    z = z[outermost]
    if not len(y):
        return Cut(Section(np.zeros(1), levels[:1]))
    is_shell = ~_seen_through_cracks(y, z, CLOSED * tolerance)
    y = y[is_shell]
    z = z[is_shell]

    # Between a bulb and the overhang above it, the outline runs up the centreline.
    is_off_centre = np.maximum(y[1:, 0], y[:-1, 1]) > CLOSED * tolerance
    # A crack in a flat bottom is wide where a cut runs along it, but it is never high.
    is_gap = is_off_centre & (z[1:, 0] - z[:-1, 1] > CLOSED * tolerance)
    gaps = np.r_[0.0, is_gap * np.hypot(y[1:, 0] - y[:-1, 1], z[1:, 0] - z[:-1, 1])]
    points = segments.reshape(-1, 2)
    central = points[points[:, 0] < CLOSED * tolerance, 1]
    through, gaps, kept = _without_thrusters(z, gaps, central)
    under_hull = central[central < z[0, 0] + 0.75 * (z[-1, 1] - z[0, 0])]
    # Hulls that do not meet on the centreline show by their inner sides.
    between_hulls = np.diff(levels)[np.bincount(band, minlength=len(levels) - 1) > 1].sum()
    return Cut(
        Section.through(*_simplified(np.column_stack([y[kept].ravel(), z[kept].ravel()]), tolerance).T),
        holes=tuple((float(z[band - 1, 1]), float(gaps[band])) for band in np.flatnonzero(gaps)),
        opening=0.0 if under_hull.size else float(y[0, 0]),
        tunnel=float(max(under_hull.min() - z[0, 0] if under_hull.size else between_hulls, through)),
    )


def _in_bands(segments: Array, levels: Array) -> tuple[Array, Array, Array]:
    """The pieces of the segments between neighbouring levels: the band of each, and its y and z at both ends."""
    low, high = np.take_along_axis(segments, segments[..., 1:].argsort(axis=1), axis=1).transpose(1, 0, 2)
    first, last = np.searchsorted(levels, [low[:, 1], high[:, 1]])
    counts = last - first
    segment = np.repeat(np.arange(len(low)), counts)
    band = first[segment] + np.arange(len(segment)) - np.repeat(np.cumsum(counts) - counts, counts)
    z = np.column_stack([levels[band], levels[band + 1]])
    start = low[segment]
    end = high[segment]
    y = start[:, :1] + (z - start[:, 1:]) / (end[:, 1:] - start[:, 1:]) * (end[:, :1] - start[:, :1])
    return band, y, z


def _greatest_in_band(band: Array, values: Array) -> Array:
    order = np.lexsort((values, band))
    return order[np.r_[np.diff(band[order]) > 0, True][: len(order)]]


def _crossings(band: Array, y: Array, z: Array, tolerance: float) -> Array:
    """The heights at which one piece passes through another to become the outermost, as where a strake is let in."""
    lower = _greatest_in_band(band, y[:, 0])
    upper = _greatest_in_band(band, y[:, 1])
    lead = y[lower] - y[upper]
    crosses = (lead[:, 0] > tolerance) & (lead[:, 1] < -tolerance)
    bottom, top = z[lower[crosses]].T
    lead = lead[crosses]
    return np.asarray(bottom + (top - bottom) * lead[:, 0] / (lead[:, 0] - lead[:, 1]))


def _seen_through_cracks(y: Array, z: Array, width: float) -> Array:
    """The bands in which the outline drops through a crack in the shell, on to a bulkhead or the centreline."""
    jumps = y[1:, 0] - y[:-1, 1]
    returns = 1 + np.flatnonzero(jumps > width)
    is_inside = np.zeros(len(y), bool)
    for first in 1 + np.flatnonzero(jumps < -width):
        for after in returns[(returns > first) & (z[returns, 0] - z[first - 1, 1] < width)]:
            if y[first:after].max() < min(y[first - 1, 1], y[after, 0]):
                is_inside[first:after] = True
    return is_inside


def _without_thrusters(z: Array, gaps: Array, central: Array) -> tuple[float, Array, Array]:
    """The height of a tunnel across the hull, the gaps that are left, and the bands of `z` that are not its walls.

    Its floor and roof run in to the centreline, where the surface is at the heights `central`. A hole's edges do not.
    """
    through = 0.0
    holes = gaps.copy()
    kept = np.ones(len(z), bool)
    for band in np.flatnonzero(gaps):
        floor = z[band - 1, 1]
        roof = z[band, 0]
        near = (roof - floor) / 10
        if all((np.abs(central - level) < near).any() for level in (floor, roof)):
            through = max(through, roof - floor)
            holes[band] = 0.0
            kept &= (z[:, 0] < floor - near) | (z[:, 1] > roof + near)
    return through, holes, kept | ~kept.any()


def _simplified(points: Array, tolerance: float) -> Array:
    """The polyline thinned by the Douglas-Peucker method. Points along a flat facet would look like a curve."""
    kept = np.zeros(len(points), bool)
    kept[[0, -1]] = True
    pending = [(0, len(points) - 1)]
    while pending:
        first, last = pending.pop()
        if last - first > 1:
            off = distances_to_chords(points[first + 1 : last], points[[first, last]])[:, 0]
            if off.max() > tolerance:
                split = first + 1 + int(off.argmax())
                kept[split] = True
                pending += [(first, split), (split, last)]
    return points[kept]
