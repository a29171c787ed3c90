"""The geometry of shell elements, and the outlines of the regions that they form."""

from dataclasses import dataclass

import numpy as np

from forefoot.fem.model import Model, Rows, area_vectors, normalised
from forefoot.fem.topology import Edges
from forefoot.units import Array


@dataclass(frozen=True, eq=False)
class Plating:
    """A row for each shell. `axes` holds two tangents and the normal, and `spans` its two mean side vectors."""

    centre: Array
    area: Array
    axes: Array
    spans: Array


@dataclass(frozen=True, eq=False)
class Sides(Rows):
    """Element sides on an outline. `inward` lies in the plate, square to the side."""

    start: Array
    end: Array
    inward: Array

    @property
    def length(self) -> Array:
        return np.linalg.norm(self.end - self.start, axis=1)


def plating_of(model: Model) -> Plating:
    corners, vectors = model.points[model.shells.nodes], area_vectors(model.points, model.shells.nodes)
    triangle = model.shells.is_triangle[:, None]
    centre = np.where(triangle, corners[:, :3].mean(axis=1), corners.mean(axis=1))
    a, b, c, d = corners.transpose(1, 0, 2)
    normal, first = normalised(vectors), normalised(c - a)
    axes = np.stack([first, np.cross(normal, first), normal], axis=1)
    return Plating(centre, np.linalg.norm(vectors, axis=1), axes, np.stack([b - a + c - d, d - a + c - b], axis=1) / 2)


def sides_of(model: Model, plating: Plating, edges: Edges) -> Sides:
    """Every side of every shell, in the order of `edges`."""
    start, end = model.points[edges.start], model.points[edges.end]
    return Sides(start, end, normalised(np.cross(plating.axes[edges.element, 2], end - start)))


def outlines(edges: Edges, region: Array) -> list[Array]:
    """For each region, the rows of `edges` that bound it."""
    one, other = edges.neighbours()
    inside = region[edges.element[one]] == region[edges.element[other]]
    bounds = np.ones(len(edges.edge), bool)
    bounds[one[inside]] = bounds[other[inside]] = False
    rows = np.flatnonzero(bounds)
    return [rows[group] for group in groups(region[edges.element[rows]], region.max() + 1)]


def groups(label: Array, count: int) -> list[Array]:
    """The rows that carry each label from 0 to `count` - 1."""
    return np.split(np.argsort(label, kind="stable"), np.cumsum(np.bincount(label, minlength=count))[:-1])


def stress_turn(old: Array, new: Array) -> Array:
    """From `old` axes to `new` ones laid on the old plane, so that no stress is lost.

    Columns: the cosine and sine of the turn on Mohr's circle, which is twice the angle, and -1 if the normal flips.
    """
    cos, sin = (np.einsum("ni,ni->n", new[:, 0], old[:, axis]) for axis in range(2))
    square, flips = cos**2 + sin**2, np.einsum("ni,ni->n", new[:, 2], old[:, 2]) < 0
    return np.column_stack([(cos**2 - sin**2) / square, 2 * cos * sin / square, np.where(flips, -1.0, 1.0)])
