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
    """Maps points on the shell to a plane, with the coordinates x and y + z. The second grows from keel to deck edge.

    Where a section narrows above a bulb, y is replaced by the greatest half-breadth below the point. `widest` is the
    table of that half-breadth, evenly spaced in x and z from the corner `low` to the corner `high`.
    """

    low: Array
    high: Array
    widest: Array

    @staticmethod
    def of(ship: Ship) -> "Unrolling":
        lines = ship.close_lines
        z = np.linspace(lines.keel.min(), max(section.top for section in lines.sections), HEIGHTS)
        below = z - FACETING * ship.draught - 2 * (z[1] - z[0])
        widest = np.array(
            [np.interp(below, section.z, np.maximum.accumulate(section.y), left=0.0) for section in lines.sections]
        )
        return Unrolling(np.array([lines.x[0], z[0]]), np.array([lines.x[-1], z[-1]]), widest)

    def __call__(self, points: Array) -> Array:
        x, y, z = points.T
        index = (points[:, ::2] - self.low) / (self.high - self.low) * (np.array(self.widest.shape) - 1)
        widest = map_coordinates(self.widest, index.T, order=1, mode="nearest")
        return np.column_stack([x, z + np.maximum(np.abs(y), widest)])


def distance_from_shell(ship: Ship, points: Array) -> Array:
    """The distance of each point from the shell in m, measured in the nearer of the two adjacent sections.

    Its accuracy is limited by the spacing of the ship's close lines.
    """
    lines = ship.close_lines
    before = np.clip(np.searchsorted(lines.x, points[:, 0]) - 1, 0, len(lines.x) - 2)
    order = np.argsort(before, kind="stable")
    distance = np.zeros(len(points))
    for rows in np.split(order, np.flatnonzero(np.diff(before[order])) + 1):
        for part in np.array_split(rows, 1 + len(rows) // 2000):
            y = np.abs(points[part, 1])
            z = points[part, 2]
            index = before[part[0]]
            aft, ahead = (section.distance_outside(y, z) for section in lines.sections[index : index + 2])
            distance[part] = np.where(aft * ahead < 0, 0.0, np.minimum(np.abs(aft), np.abs(ahead)))
    return np.hypot(distance, points[:, 0] - np.clip(points[:, 0], lines.x[0], lines.x[-1]))
