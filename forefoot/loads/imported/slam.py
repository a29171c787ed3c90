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

# A triangle this many times as long as its neighbours spans a gap in the points.
SPARSE = 2.5
# A triangle this many times as long as its neighbours is not used, and carries no pressure.
BRIDGE = 4.0
# The tolerance within which a point on a triangle's edge is inside, in barycentric coordinates.
ON_EDGE = 1e-6


@dataclass(frozen=True, eq=False)
class ShellTriangulation:
    """A Delaunay triangulation of `points` on one side of the shell, made where the shell is unrolled.

    The triangles also cover `margin` m of girth beyond their points.
    """

    unrolling: Unrolling
    points: Array
    margin: float

    @cached_property
    def _delaunay(self) -> Delaunay:
        try:
            delaunay = Delaunay(self.unrolling(self.points))
        except (QhullError, ValueError):
            raise InputError("its points lie along one line, and cover no plating.") from None
        # Computed now, because scipy's lazy evaluation is not safe in threads.
        _ = delaunay.transform, delaunay.vertex_to_simplex
        return delaunay

    @cached_property
    def _stretch(self) -> Array:
        """The longest edge of each triangle, divided by the largest of the median edge lengths at its corners."""
        flat = self._delaunay.points
        corners = self._delaunay.simplices
        edge = np.linalg.norm(flat[corners] - flat[np.roll(corners, 1, axis=1)], axis=2)
        point = np.r_[corners.ravel(), np.roll(corners, 1, axis=1).ravel()]
        length = np.tile(edge.ravel(), 2)
        count = np.bincount(point, minlength=len(flat))
        median = length[np.lexsort((length, point))][np.minimum(np.cumsum(count) - (count + 1) // 2, len(point) - 1)]
        return np.asarray(edge.max(axis=1) / median[corners].max(axis=1))

    @cached_property
    def _is_covered(self) -> Array:
        """Whether each triangle is used. A last, false entry stands for scipy's index -1, which means outside."""
        return np.r_[self._stretch <= BRIDGE, False]

    @property
    def rim(self) -> Array:
        """The indices of the points on the boundary of the covered area."""
        return np.unique(free_edges(self.triangles)[0])

    @property
    def sparse(self) -> Array:
        """The triangles that span a gap in the points, but are still used."""
        is_inside = (self._delaunay.neighbors >= 0).all(axis=1)
        return self._delaunay.simplices[self._is_covered[:-1] & is_inside & (self._stretch > SPARSE)]

    @property
    def triangles(self) -> Array:
        """The point indices of the triangles that are used, as (triangles, 3)."""
        return self._delaunay.simplices[self._is_covered[:-1]]

    def interpolate(self, values: Array, points: Array) -> Array:
        """The `values` at other `points` on the shell: linear in each triangle, and zero outside the triangles."""
        flat = self.unrolling(points)
        triangle = self._delaunay.find_simplex(flat, tol=ON_EDGE)
        # A curved keel or deck edge lies just outside the chords between the points on it.
        for step in (self.margin, -self.margin):
            missed = np.flatnonzero(~self._is_covered[triangle])
            triangle[missed] = self._delaunay.find_simplex(flat[missed] + [0, step], tol=ON_EDGE)
            flat[missed[self._is_covered[triangle[missed]]], 1] += step
        rows = np.flatnonzero(self._is_covered[triangle])
        transform = self._delaunay.transform[triangle[rows]]
        corners = values[self._delaunay.simplices[triangle[rows]]]
        shares = np.einsum("nij,nj->ni", transform[:, :2], flat[rows] - transform[:, 2])
        interpolated = np.zeros(len(points))
        interpolated[rows] = corners[:, 2] + np.sum(shares * (corners[:, :2] - corners[:, 2:]), axis=1)
        return np.nan_to_num(interpolated)


@dataclass(frozen=True, eq=False)
class SampledField:
    """A pressure field, interpolated from the `pressure` at each point of a triangulation."""

    layout: ShellTriangulation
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
    """The forces of one instant on the surface of its source, which check the mapping to the FE model.

    `force` is in N, as (triangles, 3). `span` is the least and greatest x of each triangle.
    """

    force: Array
    span: Array

    @staticmethod
    def of(corners: Array, pressure: Array, unrolling: Unrolling) -> "SourceForce":
        """The forces of a mean `pressure` on triangles with these `corners`.

        The file's normals are not trusted. On the unrolled shell, a triangle that faces the water turns clockwise.
        """
        flat = unrolling(corners.reshape(-1, 3)).reshape(-1, 3, 2)
        turn = np.sign(np.linalg.det(flat[:, 1:] - flat[:, :1]))
        area = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) / 2
        x = corners[..., 0]
        return SourceForce((turn * pressure)[:, None] * area, np.column_stack([x.min(axis=1), x.max(axis=1)]))

    def between(self, aft: float, fore: float) -> Array:
        """The resultant force between two values of x, in N."""
        overlap = np.clip(self.span, aft, fore) @ [-1, 1]
        return overlap / np.maximum(self.span @ [-1, 1], 1e-12) @ self.force


def free_edges(triangles: Array) -> tuple[Array, Array]:
    """The edges that belong to only one triangle, as (edges, 2), and the index of that triangle."""
    edges = np.sort(np.stack([triangles, np.roll(triangles, 1, axis=1)], axis=2).reshape(-1, 2), axis=1)
    _, first, count = np.unique(edges.astype(np.int64) @ [2**32, 1], return_index=True, return_counts=True)
    return edges[first[count == 1]], first[count == 1] // 3


def with_keel(ship: Ship, points: Array) -> tuple[Array, Array]:
    """The `points`, followed by a keel point under each that lies next to the keel, and the source point of each.

    Cell centres stop short of the centreline. The load is symmetric, so pressure is constant across that gap.
    """
    lines = ship.close_lines
    tree = KDTree(points)
    keel = np.column_stack([points[:, 0], np.zeros(len(points)), np.interp(points[:, 0], lines.x, lines.keel)])
    reach = np.linalg.norm(points - keel, axis=1)
    spacing = tree.query(points, k=min(3, len(points)))[0].reshape(len(points), -1)[:, -1]
    rows = np.flatnonzero((reach <= spacing) & (reach > 0.05 * spacing))
    rows = rows[tree.query(keel[rows])[0] > reach[rows] * (1 - 1e-6)]
    return np.r_[points, keel[rows]], np.r_[np.arange(len(points)), rows]


@dataclass(frozen=True, eq=False)
class ImportedPressure:
    """A slam from files, of which `path` is the first.

    `forces` has one entry for each instant of the `model`. `velocity` is the source's impact velocity at full scale in
    m/s, if it is known. The forces are at that velocity.
    """

    path: Path
    model: ImportedSlam
    forces: tuple[SourceForce, ...]
    velocity: float | None
