"""A hull's surface of triangles, upright and in m, and where it can be cut."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from forefoot.hull.surfaces.cutting import cut_at
from forefoot.units import Array

# The widest seam between patches, as a share of the length.
SEAM = 5e-4
# A cut lies in a seam if it is shorter by this share than the cuts on both sides of it.
MISSING = 0.002


@dataclass(frozen=True, eq=False)
class Surface:
    """A hull's triangles, with x along the hull, z up and the centreline at y = 0.

    `corners` is (triangles, 3 corners, 3 coordinates). Unless `is_whole`, it is the half at positive y.
    """

    source: str
    corners: Array
    is_whole: bool = False

    @cached_property
    def spans(self) -> tuple[Array, Array]:
        """The least and the greatest x of each triangle."""
        x = self.corners[..., 0]
        return x.min(axis=1), x.max(axis=1)

    @cached_property
    def ends(self) -> tuple[float, float]:
        return float(self.spans[0].min()), float(self.spans[1].max())

    @property
    def length(self) -> float:
        return self.ends[1] - self.ends[0]

    def cut_near(self, x: float) -> tuple[float, Array]:
        """The x and the segments of a cut at `x`, or just beside it if `x` is in a seam between patches."""
        reach = SEAM * self.length
        near = self.corners[(self.spans[0] <= x + reach) & (x - reach < self.spans[1])]
        segments = cut_at(near, x)
        whole = (1 - MISSING) * min(_length(cut_at(near, x + step)) for step in (reach, -reach))
        for step in reach * np.array([0.0, 0.01, -0.01, 0.1, -0.1, 1.0]):
            if step:
                segments = cut_at(near, x + step)
            if _length(segments) >= whole:
                break
        return float(x + step), segments


def _length(segments: Array) -> float:
    return float(np.linalg.norm(segments[:, 1] - segments[:, 0], axis=1).sum())
