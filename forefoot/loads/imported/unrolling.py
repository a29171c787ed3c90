"""The shell laid flat, so that values given at points on it can be interpolated along the plating."""

from dataclasses import dataclass

import numpy as np
from scipy.ndimage import map_coordinates

from forefoot.hull.ship import Ship
from forefoot.units import Array

HEIGHTS = 200
# The share of the draught by which a mesh may cut across the lines.
FACETING = 0.02


@dataclass(frozen=True, eq=False)
class Unrolling:
    """A point's second coordinate is y + z, which grows all the way from keel to deck edge.

    Where a section narrows above a bulb, y is held at the `widest` that it has been: a table over even x and z.
    """

    low: Array
    high: Array
    widest: Array

    @staticmethod
    def of(ship: Ship) -> "Unrolling":
        lines = ship.close_lines
        z = np.linspace(lines.keel.min(), max(section.top for section in lines.sections), HEIGHTS)
        below = z - FACETING * ship.draught - 2 * (z[1] - z[0])
        widest = np.array([np.interp(below, s.z, np.maximum.accumulate(s.y), left=0.0) for s in lines.sections])
        return Unrolling(np.array([lines.x[0], z[0]]), np.array([lines.x[-1], z[-1]]), widest)

    def __call__(self, points: Array) -> Array:
        x, y, z = points.T
        index = (points[:, ::2] - self.low) / (self.high - self.low) * (np.array(self.widest.shape) - 1)
        return np.column_stack(
            [x, z + np.maximum(np.abs(y), map_coordinates(self.widest, index.T, None, 1, "nearest"))]
        )


def distance_from_shell(ship: Ship, points: Array) -> Array:
    """Within the section on either side of each point, and so to within the spacing of the close lines."""
    lines = ship.close_lines
    before = np.clip(np.searchsorted(lines.x, points[:, 0]) - 1, 0, len(lines.x) - 2)
    order, distance = np.argsort(before, kind="stable"), np.zeros(len(points))
    for rows in np.split(order, np.flatnonzero(np.diff(before[order])) + 1):
        for part in np.array_split(rows, 1 + len(rows) // 2000):
            y, z, index = np.abs(points[part, 1]), points[part, 2], before[part[0]]
            aft, ahead = (section.distance_outside(y, z) for section in lines.sections[index : index + 2])
            distance[part] = np.where(aft * ahead < 0, 0.0, np.minimum(np.abs(aft), np.abs(ahead)))
    return np.hypot(distance, points[:, 0] - np.clip(points[:, 0], lines.x[0], lines.x[-1]))
