"""A half-section: the polyline from keel to deck edge."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from forefoot.units import Array

COINCIDENT = 1e-9
# Offsets are commonly rounded to the millimetre.
ROUNDING = 1e-3
SHARP_TURN = np.radians(35)
ISOLATED_TURN = np.radians(8)
# Like corners within this share of the girth are the facets of a curve.
FACET_REACH = 0.05


@dataclass(frozen=True, eq=False)
class Section:
    """Half-breadths `y` at heights `z`, in m. It starts on the centreline, and `z` never falls."""

    y: Array
    z: Array

    @staticmethod
    def through(y: Array, z: Array) -> "Section":
        """The section through offsets, closed to the centreline at the keel and without repeated points."""
        y, z = np.asarray(y, float), np.asarray(z, float)
        if y[0] > COINCIDENT:
            y, z = np.r_[0.0, y], np.r_[z[0], z]
        wide = np.flatnonzero(y > COINCIDENT)
        if wide.size:
            # Offset tables pad with zeros below a rising keel and above a bulb.
            y, z = y[wide[0] - 1 : wide[-1] + 2], z[wide[0] - 1 : wide[-1] + 2]
        distinct = np.r_[True, np.hypot(np.diff(y), np.diff(z)) > COINCIDENT]
        return Section(y[distinct], z[distinct])

    @property
    def keel(self) -> float:
        return float(self.z[0])

    @property
    def top(self) -> float:
        return float(self.z[-1])

    @cached_property
    def girth(self) -> Array:
        """Distance of each point from the keel, along the contour."""
        return np.r_[0.0, np.cumsum(np.hypot(np.diff(self.y), np.diff(self.z)))]

    @cached_property
    def knuckles(self) -> Array:
        """Girths of the chines: sharp corners, and slighter ones between straight runs."""
        turn = np.abs(np.diff(np.arctan2(np.diff(self.z), np.diff(self.y))))
        if turn.size == 0:
            return turn
        beside = np.maximum(np.r_[0.0, turn[:-1]], np.r_[turn[1:], 0.0])
        at, is_sharp = self.girth[1:-1], turn > SHARP_TURN
        slight = np.flatnonzero(~is_sharp & (turn > ISOLATED_TURN) & (turn > 4 * beside))
        near = np.abs(at - at[slight, None]) < FACET_REACH * self.girth[-1]
        is_alone = (near & ~is_sharp & (turn > turn[slight, None] / 2)).sum(axis=1) == 1
        return at[np.union1d(np.flatnonzero(is_sharp), slight[is_alone])]

    @property
    def area(self) -> float:
        """Area of both sides."""
        return float(2 * np.trapezoid(self.y, self.z))

    @property
    def moment(self) -> float:
        """First moment of `area` about the baseline."""
        y0, y1, z0, z1 = self.y[:-1], self.y[1:], self.z[:-1], self.z[1:]
        return float(np.sum((z1 - z0) * (y0 * (2 * z0 + z1) + y1 * (z0 + 2 * z1))) / 3)

    def at_girth(self, girth: Array | float) -> tuple[Array, Array]:
        """The (y, z) at these distances from the keel."""
        return np.asarray(np.interp(girth, self.girth, self.y)), np.asarray(np.interp(girth, self.girth, self.z))

    def girth_at_height(self, height: float) -> float:
        """Where the contour first reaches `height`; the whole girth if it never does."""
        return self._first_reach(self.z, height)

    def girth_at_breadth(self, half_breadth: float) -> float:
        """Where the contour first reaches `half_breadth`; the whole girth if it never does."""
        return self._first_reach(self.y, half_breadth)

    def half_breadth(self, height: float) -> float:
        """Half-breadth at `height`; zero below the keel and above the top."""
        return float(self.at_girth(self.girth_at_height(height))[0]) if self.keel <= height <= self.top else 0.0

    def distance_outside(self, y: Array, z: Array) -> Array:
        """How far each point is from the contour; negative inside it, or above it and inboard of its top."""
        line = np.column_stack([self.y, self.z])
        distance = distances_to_chords(np.column_stack([y, z]), np.r_[line, line[-1:]]).min(axis=1)
        return np.where(y < np.interp(z, self.z, self.y, left=-1.0), -distance, distance)

    def up_to(self, girth: float) -> "Section":
        """The part between the keel and `girth`."""
        y, z = self.at_girth(girth)
        kept = self.girth < girth - COINCIDENT
        return Section(np.r_[self.y[kept], y], np.r_[self.z[kept], z])

    def below(self, height: float) -> "Section":
        return self.up_to(self.girth_at_height(height))

    def _first_reach(self, values: Array, level: float) -> float:
        reached = values >= level
        if not reached.any():
            return float(self.girth[-1])
        after = int(reached.argmax())
        if after == 0:
            return 0.0
        return float(np.interp(level, values[after - 1 : after + 1], self.girth[after - 1 : after + 1]))


def distances_to_chords(points: Array, line: Array) -> Array:
    """(points, chords), in a plane."""
    start, chord = line[:-1] @ [1, 1j], np.diff(line, axis=0) @ [1, 1j]
    offset = (points @ [1, 1j])[:, None] - start
    share = np.clip((offset * chord.conj()).real / np.maximum(np.abs(chord) ** 2, COINCIDENT**2), 0.0, 1.0)
    return np.asarray(np.abs(offset - share * chord))
