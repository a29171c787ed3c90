"""A slam whose pressures are given at points on the shell."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
from scipy.spatial import Delaunay, KDTree, QhullError

from forefoot.errors import InputError
from forefoot.hull.ship import Ship
from forefoot.loads.imported.unrolling import Unrolling
from forefoot.loads.slam import Slam, SlamSettings
from forefoot.units import Array

# A triangle so many times as long as those round it spans a gap in the points, or is not used at all.
SPARSE, BRIDGE = 2.5, 4.0
ON_EDGE = 1e-6


@dataclass(frozen=True, eq=False)
class Layout:
    """Points on one side of the shell, joined into triangles where the shell is laid flat.

    They reach `margin` m further round the girth.
    """

    unrolling: Unrolling
    points: Array
    margin: float

    @cached_property
    def _delaunay(self) -> Delaunay:
        try:
            found = Delaunay(self.unrolling(self.points))
        except (QhullError, ValueError):
            raise InputError("its points lie along one line, and cover no plating.") from None
        _ = found.transform, found.vertex_to_simplex  # so that no thread works them out later
        return found

    @cached_property
    def _stretch(self) -> Array:
        """Each triangle's longest edge, over the usual one at its corners."""
        flat, corners = self._delaunay.points, self._delaunay.simplices
        edge = np.linalg.norm(flat[corners] - flat[np.roll(corners, 1, axis=1)], axis=2)
        point, length = np.r_[corners.ravel(), np.roll(corners, 1, axis=1).ravel()], np.tile(edge.ravel(), 2)
        count = np.bincount(point, minlength=len(flat))
        median = length[np.lexsort((length, point))][np.minimum(np.cumsum(count) - (count + 1) // 2, len(point) - 1)]
        return np.asarray(edge.max(axis=1) / median[corners].max(axis=1))

    @cached_property
    def _is_covered(self) -> Array:
        """For each triangle, and last for the outside."""
        return np.r_[self._stretch <= BRIDGE, False]

    @property
    def rim(self) -> Array:
        """The points at the edge of what is covered."""
        return np.unique(free_edges(self.triangles)[0])

    @property
    def sparse(self) -> Array:
        """The triangles that span a gap in the points, but are still used."""
        is_inside = (self._delaunay.neighbors >= 0).all(axis=1)
        return self._delaunay.simplices[self._is_covered[:-1] & is_inside & (self._stretch > SPARSE)]

    @property
    def triangles(self) -> Array:
        return self._delaunay.simplices[self._is_covered[:-1]]

    def interpolate(self, values: Array, points: Array) -> Array:
        """Linear in each triangle, and zero where there is none."""
        flat = self.unrolling(points)
        triangle = self._delaunay.find_simplex(flat, tol=ON_EDGE)
        # A curved keel or deck edge lies just outside the chords between the points on it.
        for step in (self.margin, -self.margin):
            missed = np.flatnonzero(~self._is_covered[triangle])
            triangle[missed] = self._delaunay.find_simplex(flat[missed] + [0, step], tol=ON_EDGE)
            flat[missed[self._is_covered[triangle[missed]]], 1] += step
        rows = np.flatnonzero(self._is_covered[triangle])
        transform, corners = self._delaunay.transform[triangle[rows]], values[self._delaunay.simplices[triangle[rows]]]
        shares = np.einsum("nij,nj->ni", transform[:, :2], flat[rows] - transform[:, 2])
        found = np.zeros(len(points))
        found[rows] = corners[:, 2] + np.sum(shares * (corners[:, :2] - corners[:, 2:]), axis=1)
        return np.nan_to_num(found)


@dataclass(frozen=True, eq=False)
class SampledField:
    layout: Layout
    pressure: Array

    def __call__(self, points: Array) -> Array:
        return self.layout.interpolate(self.pressure, points)


@dataclass(frozen=True, eq=False)
class ImportedSlam:
    """A slamming model that gives the same slam at every speed."""

    instants: tuple[SampledField, ...]
    per_velocity_squared: bool

    def slam(self, ship: Ship, speed: float, settings: SlamSettings) -> Slam:
        return Slam(self.instants)


@dataclass(frozen=True, eq=False)
class SourceForce:
    """What one instant puts on each triangle of its own surface, in N, and the x that the triangle spans."""

    force: Array
    span: Array

    @staticmethod
    def of(corners: Array, pressure: Array, unrolling: Unrolling) -> "SourceForce":
        """Laid flat, a triangle that faces the water turns clockwise. The file's own normals are not trusted."""
        flat = unrolling(corners.reshape(-1, 3)).reshape(-1, 3, 2)
        turn = np.sign(np.linalg.det(flat[:, 1:] - flat[:, :1]))
        area = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) / 2
        x = corners[..., 0]
        return SourceForce((turn * pressure)[:, None] * area, np.column_stack([x.min(axis=1), x.max(axis=1)]))

    def between(self, aft: float, fore: float) -> Array:
        overlap = np.clip(self.span, aft, fore) @ [-1, 1]
        return overlap / np.maximum(self.span @ [-1, 1], 1e-12) @ self.force


def free_edges(triangles: Array) -> tuple[Array, Array]:
    """The edges that only one triangle has, and that triangle."""
    edges = np.sort(np.stack([triangles, np.roll(triangles, 1, axis=1)], axis=2).reshape(-1, 2), axis=1)
    _, first, count = np.unique(edges.astype(np.int64) @ [2**32, 1], return_index=True, return_counts=True)
    return edges[first[count == 1]], first[count == 1] // 3


def with_keel(ship: Ship, points: Array) -> tuple[Array, Array]:
    """Adds points on the keel under those that lie next to it, and says whose value each point has.

    The other side mirrors this one, so pressure is level across the centreline. Cell centres stop short of it.
    """
    lines, tree = ship.close_lines, KDTree(points)
    keel = np.column_stack([points[:, 0], np.zeros(len(points)), np.interp(points[:, 0], lines.x, lines.keel)])
    reach = np.linalg.norm(points - keel, axis=1)
    spacing = tree.query(points, k=min(3, len(points)))[0].reshape(len(points), -1)[:, -1]
    rows = np.flatnonzero((reach <= spacing) & (reach > 0.05 * spacing))
    rows = rows[tree.query(keel[rows])[0] > reach[rows] * (1 - 1e-6)]
    return np.r_[points, keel[rows]], np.r_[np.arange(len(points)), rows]


@dataclass(frozen=True, eq=False)
class ImportedPressure:
    """`forces` follow the model's instants, at the `velocity` of the source if that is known.

    `path` is the first of the files.
    """

    path: Path
    model: ImportedSlam
    forces: tuple[SourceForce, ...]
    velocity: float | None
