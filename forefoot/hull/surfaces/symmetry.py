"""Measures how symmetric a surface is, from many lines across many cuts, so that no one fitting decides."""

from dataclasses import dataclass

import numpy as np

from forefoot.units import Array

LINES = 36
# What counts as on a plane, as a share of the breadth.
ON_PLANE = 0.01
# A surface is symmetric if MOST of its cuts are so on SOME of their lines. A deckhouse may take up the other lines.
MOST = 0.8
SOME = 0.25
NEARLY_ALL = 0.95


@dataclass(frozen=True, eq=False)
class Spread:
    """How far a surface reaches across one axis.

    `low` and `high` are (cuts, lines), on lines from the bottom up, and NaN where a line meets nothing. `least` and
    `greatest` are of each whole cut.
    """

    low: Array
    high: Array
    least: Array
    greatest: Array

    @staticmethod
    def of(cuts: list[Array]) -> "Spread":
        """The spread across the first coordinate of the cuts' segments."""
        ceiling = np.quantile([segments[..., 1].max() for segments in cuts], MOST)
        reaches = np.array([_reaches(segments, ceiling) for segments in cuts])
        least = np.array([segments[..., 0].min() for segments in cuts])
        greatest = np.array([segments[..., 0].max() for segments in cuts])
        return Spread(reaches[:, 0], reaches[:, 1], least, greatest)

    @property
    def tolerance(self) -> float:
        """The distance within which a point counts as on a plane."""
        return ON_PLANE * float(np.median(self.greatest - self.least))

    @property
    def centre(self) -> float:
        """The plane that most lines are centred on."""
        middles = np.sort(((self.low + self.high) / 2)[self.high - self.low > self.tolerance])
        if not middles.size:
            return float(np.median(self.least + self.greatest) / 2)
        ends = np.searchsorted(middles, middles + self.tolerance, side="right")
        first = int((ends - np.arange(len(middles))).argmax())
        return float(np.median(middles[first : ends[first]]))

    @property
    def symmetry(self) -> float:
        """The share of the lines that are centred on one plane."""
        return float(self._is_centred.sum() / max(np.isfinite(self.low).sum(), 1))

    @property
    def is_symmetric(self) -> bool:
        """Whether most cuts are centred on one plane, on at least some of their lines."""
        is_met = np.isfinite(self.low)
        return bool(np.mean(self._is_centred.sum(axis=1) > SOME * is_met.sum(axis=1)) >= MOST)

    @property
    def least_extent(self) -> float:
        """The extent of the smallest cut, divided by the median extent."""
        extents = self.greatest - self.least
        return float(extents.min() / max(np.median(extents), 1e-30))

    @property
    def evenness(self) -> float:
        """The share of the lines that start and end where most do, as between the sides of a box."""
        is_met = np.isfinite(self.low)
        if not is_met.any():
            return 0.0
        offsets = [np.abs(ends[is_met] - np.median(ends[is_met])) for ends in (self.low, self.high)]
        return float(np.mean(np.maximum(*offsets) < self.tolerance))

    @property
    def ends_at_zero(self) -> bool:
        """Whether most cuts stop on the plane through the origin, as those of a half hull do."""
        return bool(np.mean(np.minimum(np.abs(self.least), np.abs(self.greatest)) < 2 * self.tolerance) >= MOST)

    @property
    def closing(self) -> float:
        """How far the finer end is from the plane of symmetry, or from an edge at zero, as a share of the usual."""
        shares = [1.0]
        if self.ends_at_zero:
            reach = np.maximum(np.abs(self.least), np.abs(self.greatest))
            # The least of the inner cuts, because a deckhouse adds to the others.
            shares.append(reach[[0, -1]].min() / max(reach[2:-2].min(), 1e-30))
        if self.is_symmetric:
            breadths = np.where(self._is_centred, self.high - self.low, 0.0).max(axis=1)
            shares += [end / np.median(breadths) for end in breadths[[0, -1]] if end > 0]
        return float(min(shares))

    @property
    def has_like_bilges(self) -> bool:
        """Whether the lower parts of the cuts are symmetric on nearly every line."""
        return _share(self._is_centred, self.low) > NEARLY_ALL

    def is_edge(self, plane: float) -> bool:
        """Whether most cuts come up to this plane, and their lower parts do not cross it."""
        side = self.side_of(plane)
        inner = self.low if side > 0 else self.high
        reach = self.least if side > 0 else self.greatest
        stays = _share(side * (inner - plane) > -2 * self.tolerance, inner) > MOST
        return stays and bool(np.mean(side * (reach - plane) < 2 * self.tolerance) >= MOST)

    def is_wall(self, plane: float) -> bool:
        """Whether the lower parts of the cuts have a flat side in this plane."""
        inner = self.low if self.side_of(plane) > 0 else self.high
        return _share(np.abs(inner - plane) < self.tolerance / 10, inner) > NEARLY_ALL

    def side_of(self, plane: float) -> int:
        """1 if the bulk of the surface is on the positive side of the plane, and otherwise -1."""
        return 1 if np.median(self.least + self.greatest) / 2 > plane else -1

    @property
    def _is_centred(self) -> Array:
        is_wide = self.high - self.low > self.tolerance / 10
        return np.asarray(is_wide & (np.abs((self.low + self.high) / 2 - self.centre) < self.tolerance))


def _share(holds: Array, values: Array) -> float:
    """The share of the lowest third of the lines for which something holds."""
    lowest = np.s_[:, : LINES // 3]
    return float(holds[lowest].sum() / max(np.isfinite(values[lowest]).sum(), 1))


def _reaches(segments: Array, ceiling: float) -> Array:
    """(least and greatest, lines). A mast above the `ceiling` gets no lines."""
    bottom = segments[..., 1].min()
    top = segments[..., 1].max()
    if ceiling > bottom:
        top = min(top, ceiling)
    # Close at the bottom, where a small bilge radius tells a side from a centreline.
    levels = bottom + (top - bottom) * ((np.arange(LINES) + 0.5) / LINES) ** 1.5
    reaches = np.full((2, LINES), np.nan)
    for line, level in enumerate(levels):
        start, end = segments[(segments[:, 0, 1] > level) != (segments[:, 1, 1] > level)].transpose(1, 2, 0)
        if start.size:
            across = start[0] + (level - start[1]) / (end[1] - start[1]) * (end[0] - start[0])
            reaches[:, line] = across.min(), across.max()
    return reaches
