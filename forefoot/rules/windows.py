"""Square windows that slide over a region of plating, and the mean and slope of the membrane stress in each.

An element counts by the share of it that a window covers, so the result hardly depends on the mesh.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.spatial import KDTree

from forefoot.fem.assembly import sum_by
from forefoot.rules.plating import Plating, Sides, groups, stress_turn
from forefoot.runtime.parallel import in_threads
from forefoot.units import Array

WINDOWS_PER_SIDE = 3
# Each step halves a window's overhang past a straight edge.
SLIDING_STEPS = 10
# Round a tight curve a window stops here, or it would average a tube's bending away.
MOST_TURN = np.radians(45)
# A row of two elements has 0.75 of the variance of the area that it covers, and a row of one has none.
LEAST_RESOLVED_VARIANCE = 0.3
# Windows are laid in runs that cover about this many elements, which then stay in the processor's cache.
PAIRS_AT_ONCE = 8000


@dataclass(frozen=True, eq=False)
class Windows:
    """`seed` is the element that each window starts from. Its x axis runs along the longer edges nearby.

    `skew` is 0 where those edges are square to each other, and rises to 1 where they favour no pair of axes.
    `count` is how many elements it covers.

    The other arrays have a row for each element in each window: its share of the window's area, the same for the
    rise of a fitted plane along x and along y, and the `stress_turn` from its axes to the window's.
    """

    seed: Array
    skew: Array
    count: Array
    element: Array
    weight: Array
    rise: Array
    turn: Array

    def mean_value(self, values: Array) -> Array:
        """Takes (shells, states) to (windows, states)."""
        return self._summed(self.weight, values)

    def mean(self, membrane: Array) -> Array:
        """Takes (shells, 3, states) in the plating's axes to (3, windows, states)."""
        return self._tensors(membrane, [self.weight])[0]

    def mean_and_slopes(self, membrane: Array) -> list[Array]:
        """With the rise from the middle of the plating in the window to its edge, along x and along y."""
        return self._tensors(membrane, [self.weight, *self.rise.T])

    def _tensors(self, membrane: Array, weights: list[Array]) -> list[Array]:
        """On Mohr's circle a turn leaves the centre alone, so five products serve in place of nine."""
        xx, yy, xy = membrane.swapaxes(0, 1)
        centre, arm = (xx + yy) / 2, np.vstack([(xx - yy) / 2, xy])
        cos, sin, facing = self.turn.T
        found = []
        for weight in weights:
            middle = self._summed(weight, centre)
            along = self._summed(weight * np.array([cos, sin]), arm)
            shear = self._summed(weight * facing * np.array([-sin, cos]), arm)
            found.append(np.array([middle + along, middle - along, shear]))
        return found

    def _summed(self, weight: Array, values: Array) -> Array:
        """Each row of `weight` applies to its own part of `values`."""
        weight, starts = np.atleast_2d(weight), np.r_[0, np.cumsum(self.count)].astype(self.element.dtype)
        shape = len(self.seed), len(values) // len(weight)
        parts = zip(weight, np.split(values, len(weight)), strict=True)
        return np.asarray(sum(sparse.csr_array((row, self.element, starts), shape) @ part for row, part in parts))


def lay_windows(
    plating: Plating, region: Array, size: Array, guides: Sequence[Sides], counted: Array, member: Array
) -> Windows:
    """Cover the `counted` shells. Each region has its own `size` of window, turned to follow its `guides`."""
    shells = np.flatnonzero(counted)
    seed = _seeds(plating, region, size, shells, member)
    axes, side, skew = plating.axes[seed], size[region[seed]], np.zeros(len(seed))
    for rows, sides, reach in zip(groups(region[seed], len(size)), guides, 2 * size, strict=True):
        axes[rows], skew[rows] = _aligned(axes[rows], plating.centre[seed[rows]], sides, reach)

    scaled = _in_reaches(plating, region, size)
    tree = KDTree(scaled[shells], balanced_tree=False, compact_nodes=False)
    # Pairs of a window and an element run along the last axis, which is the fast one.
    centre, own_axes, spans = (
        np.ascontiguousarray(np.moveaxis(each, 0, -1)) for each in (plating.centre, plating.axes, plating.spans)
    )

    def laid(rows: Array) -> tuple[Array, ...]:
        pairs = KDTree(scaled[seed[rows]]).sparse_distance_matrix(tree, 1.0, output_type="ndarray")
        window, element = np.divmod(np.sort(pairs["i"] * len(region) + shells[pairs["j"]]), len(region))
        frame = np.take(np.moveaxis(axes[rows], 0, -1), window, axis=2)
        offset = np.einsum("aip,ip->ap", frame, centre.take(element, 1) - centre[:, seed[rows]].take(window, 1))
        extent = np.sqrt(np.sum(np.einsum("aip,sip->asp", frame[:2], spans.take(element, 2)) ** 2, axis=1))
        facing = np.einsum("ip,ip->p", frame[2], own_axes[2].take(element, 1))
        near = (np.abs(facing) > np.cos(MOST_TURN)) & (offset[2] ** 2 <= np.sin(MOST_TURN) ** 2 * np.sum(offset**2, 0))
        near &= (np.abs(offset[:2]) - extent / 2 < side[rows][window]).all(axis=0)
        window, element, position, extent = (each.compress(near, -1) for each in (window, element, offset[:2], extent))

        area = _covered_area(window, position, extent, plating.area[element], side[rows])
        window, element, position, extent, area = (
            each.compress(area > 0, -1) for each in (window, element, position, extent, area)
        )
        weight = area / np.bincount(window, area)[window]
        turn = stress_turn(plating.axes[element], axes[rows][window])
        rise = _rise(window, weight, position, extent)
        return np.bincount(window), element.astype(np.int32), weight, rise.T, turn

    covered = np.minimum(side**2 / plating.area[seed], np.bincount(region)[region[seed]])
    runs = np.split(np.arange(len(seed)), np.flatnonzero(np.diff(np.cumsum(covered + 1) // PAIRS_AT_ONCE)) + 1)
    return Windows(seed, skew, *map(np.concatenate, zip(*in_threads(laid, runs), strict=True)))


def _seeds(plating: Plating, region: Array, size: Array, shells: Array, member: Array) -> Array:
    """One shell of each member in each cell of a grid: the outermost, so that windows reach the corners."""
    middle = sum_by(region, plating.centre, len(size)) / np.bincount(region)[:, None]
    arm = plating.centre[shells] - middle[region[shells]]
    order = np.argsort(-np.vecdot(arm, arm), kind="stable")
    cell = np.floor(arm * WINDOWS_PER_SIDE / size[region[shells], None]).astype(int)
    keys = np.column_stack([region[shells], member[shells], cell])
    return shells[order][np.unique(keys[order], axis=0, return_index=True)[1]]


def _aligned(axes: Array, points: Array, sides: Sides, reach: float) -> tuple[Array, Array]:
    """`axes` turned square to the sides within about `reach`, with x along most of their length, and the skew."""
    along = (axes[:, 0] + 1j * axes[:, 1]) @ (sides.end - sides.start).T
    distance = np.linalg.norm(points[:, None] - (sides.start + sides.end) / 2, axis=2)
    weight, bearing = np.abs(along) / (1 + (distance / reach) ** 8), np.angle(along)
    # Four times the bearing is the same for all four sides of a rectangle.
    squareness = np.sum(weight / weight.sum(axis=1, keepdims=True) * np.exp(4j * bearing), axis=1)
    angle = np.angle(squareness) / 4
    angle += np.pi / 2 * (np.sum(weight * np.cos(2 * (bearing - angle[:, None])), axis=1) < 0)
    x = np.cos(angle)[:, None] * axes[:, 0] + np.sin(angle)[:, None] * axes[:, 1]
    return np.stack([x, np.cross(axes[:, 2], x), axes[:, 2]], axis=1), np.maximum(1 - np.abs(squareness), 0)


def _in_reaches(plating: Plating, region: Array, size: Array) -> Array:
    """Shell centres in units of how far their region's windows might cover, with regions out of each other's reach."""
    largest = np.zeros(len(size))
    np.maximum.at(largest, region, np.linalg.norm(plating.spans, axis=(1, 2)))
    middle = sum_by(region, plating.centre, len(size)) / np.bincount(region)[:, None]
    return np.column_stack(
        [(plating.centre - middle[region]) / (np.sqrt(2) * size + largest)[region, None], 100 * region]
    )


def _covered_area(window: Array, position: Array, extent: Array, area: Array, side: Array) -> Array:
    """How much of each element its window covers, once it has slid on to the plating without leaving its seed."""
    middle, half, count = np.zeros((2, len(side))), side / 2, np.bincount(window)
    starts, density = np.cumsum(count) - count, area / extent.prod(axis=0)
    first, last = position - extent / 2, position + extent / 2
    for _ in range(SLIDING_STEPS + 1):
        low = np.maximum(first, np.repeat(middle - half, count, axis=1))
        high = np.minimum(last, np.repeat(middle + half, count, axis=1))
        along, across = np.maximum(high - low, 0)
        covered = density * along * across
        moment = np.add.reduceat(covered * (low + high), starts, axis=1) / 2
        middle = np.clip(moment / np.add.reduceat(covered, starts), -half, half)
    return covered


def _rise(window: Array, weight: Array, position: Array, extent: Array) -> Array:
    """Each element's share in the rise of a fitted plane, along x and along y."""

    def average(values: Array) -> Array:
        return np.add.reduceat(weight * values, np.flatnonzero(np.diff(window, prepend=-1)), axis=-1)

    arm = position - average(position).take(window, 1)
    arm /= np.sqrt(average(arm**2 + extent**2 / 12)).take(window, 1)
    spread, directions = np.linalg.eigh(np.moveaxis(average(arm[:, None] * arm), -1, 0))
    inverse = (directions / np.where(spread > LEAST_RESOLVED_VARIANCE, spread, np.inf)[:, None]) @ directions.mT
    # The edge of a uniform strip is sqrt(3) standard deviations from its middle.
    return np.sqrt(3) * weight * np.einsum("abp,bp->ap", np.moveaxis(inverse, 0, -1).take(window, 2), arm)
