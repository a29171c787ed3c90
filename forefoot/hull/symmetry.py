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
# The end of a ship has less than this share of the usual breadth.
NARROW = 0.6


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
        """Across the first coordinate of the cuts' segments."""
        ceiling = np.quantile([segments[..., 1].max() for segments in cuts], MOST)
        reaches = np.array([_reaches(segments, ceiling) for segments in cuts])
        least = np.array([segments[..., 0].min() for segments in cuts])
        greatest = np.array([segments[..., 0].max() for segments in cuts])
        return Spread(reaches[:, 0], reaches[:, 1], least, greatest)

    @property
    def tolerance(self) -> float:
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
    def symmetric_cuts(self) -> float:
        """The share of the cuts that have some lines centred on that plane."""
        is_met = np.isfinite(self.low)
        return float(np.mean(self._is_centred.sum(axis=1) > SOME * is_met.sum(axis=1)))

    @property
    def is_symmetric(self) -> bool:
        return self.symmetric_cuts >= MOST

    @property
    def closes(self) -> bool:
        """Whether an end of the surface narrows on to its plane of symmetry, or on to an edge at zero."""
        planes = [self.centre] * self.is_symmetric + [0.0] * self.is_edge(0.0)
        for plane in planes:
            reach = np.ma.masked_invalid(np.maximum(np.abs(self.low - plane), np.abs(self.high - plane)))
            usual = np.ma.median(reach, axis=1).filled(np.inf)
            if usual[[0, -1]].min() < NARROW * np.median(usual):
                return True
        return False

    @property
    def has_like_bilges(self) -> bool:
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
