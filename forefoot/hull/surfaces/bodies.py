"""Finds the small closed bodies beside a hull: fenders, masts, gangways, transducers."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from forefoot.units import Array

# Shares of the whole surface's bulk: the most for a small body, the least for a bulb, and what may be left out unsaid.
SMALL = 0.03
LEAST_BULB = 0.002
NEGLIGIBLE_BULK = 0.005
# If small bodies have more than this share of the area, they are the plates or blocks of the hull itself.
MOST_AREA = 0.3
# Shares of the length: the shortest skeg, and the reach of an end.
SHORTEST_SKEG = 0.08
END = 0.05
# Shares of the beam.
NARROWEST_BULB = 0.08
NARROWEST_FORECASTLE = 0.3
ON_CENTRELINE = 0.01


@dataclass(frozen=True, eq=False)
class Body:
    """The rows of a closed body's triangles, and its bulk as a share of the whole surface's."""

    rows: Array
    bulk: float


def areas_of(corners: Array) -> Array:
    """The area of each triangle. `corners` is (triangles, 3 corners, 3 coordinates)."""
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    return np.asarray(np.linalg.norm(normals, axis=1) / 2)


def numbered(corners: Array) -> tuple[Array, Array]:
    """The triangles without repeats, and the numbers of their corners. Equal points have one number."""
    vertices = _ranks(corners.reshape(-1, 3)).reshape(-1, 3)
    first = np.unique(_ranks(np.sort(vertices, axis=1)), return_index=True)[1]
    first.sort()
    return corners[first], vertices[first]


def small_bodies(corners: Array, vertices: Array) -> list[Body]:
    """The small closed bodies that share no edge with the rest. A patch of the shell is open, and so is not one."""
    ends = np.sort(np.stack([vertices, np.roll(vertices, 1, axis=1)], axis=-1).reshape(-1, 2), axis=1)
    is_collapsed = np.repeat((ends[:, 0] == ends[:, 1]).reshape(-1, 3).any(axis=1), 3)
    edge = np.unique(ends[:, 0] * (vertices.max() + 1) + ends[:, 1], return_inverse=True)[1]
    triangle = np.repeat(np.arange(len(corners)), 3)
    size = len(corners) + edge.max() + 1
    links = coo_array((np.ones(len(edge), bool), (triangle, len(corners) + edge)), shape=(size, size))
    body = connected_components(links, directed=False)[1][: len(corners)]
    is_free = (np.bincount(edge, ~is_collapsed)[edge] == 1) & ~is_collapsed
    is_closed = np.bincount(body[triangle], is_free) == 0

    area = np.bincount(body, areas_of(corners))
    whole = _bulk(area.sum(), corners)
    order = np.argsort(body, kind="stable")
    starts = np.r_[0, np.cumsum(np.bincount(body))]
    bodies = []
    small_area = 0.0
    for number in np.flatnonzero(is_closed & (area > 0)):
        rows = order[starts[number] : starts[number + 1]]
        bulk = _bulk(area[number], corners[rows]) / whole
        if bulk < SMALL:
            bodies.append(Body(rows, bulk))
            small_area += area[number]
    return bodies if small_area < MOST_AREA * area.sum() else []


def fittings_among(bodies: list[Body], corners: Array, hull: Array) -> tuple[list[Body], bool]:
    """The bodies that are fittings, and whether those near the keel displace enough to need a warning.

    A skeg, bulb, dome or forecastle is no fitting. `hull` is the surface without the bodies. Both it and `corners` are
    upright, with the centreline at y = 0.
    """
    aft, _, keel = hull.min(axis=(0, 1))
    fore, _, top = hull.max(axis=(0, 1))
    length = fore - aft
    beam = 2 * np.abs(hull[..., 1]).max()
    bilge = keel + min(top - keel, beam / 2) / 2
    fittings = []
    submerged = 0.0
    for body in bodies:
        low = corners[body.rows].min(axis=(0, 1))
        high = corners[body.rows].max(axis=(0, 1))
        breadth = 2 * max(high[1], -low[1])
        is_central = low[1] < ON_CENTRELINE * beam and high[1] > -ON_CENTRELINE * beam
        is_at_end = low[0] < aft + END * length or high[0] > fore - END * length
        is_low = low[2] < bilge
        is_skeg = is_low and high[0] - low[0] > SHORTEST_SKEG * length
        is_bulb = is_low and is_at_end and breadth > NARROWEST_BULB * beam and body.bulk > LEAST_BULB
        is_forecastle = is_at_end and breadth > NARROWEST_FORECASTLE * beam and body.bulk > LEAST_BULB
        if is_central and (is_skeg or is_bulb or is_forecastle):
            continue
        fittings.append(body)
        if high[2] < bilge:
            submerged += body.bulk
    return fittings, submerged > NEGLIGIBLE_BULK


def _bulk(area: float, corners: Array) -> float:
    """The volume of a square tube of the same area and length. A true volume would need faces that all point out."""
    length = np.ptp(corners, axis=(0, 1)).max()
    return float(area**2 / (16 * length))


def _ranks(rows: Array) -> Array:
    """A number for each row, the same for equal rows."""
    order = np.lexsort(rows.T)
    is_new = np.r_[False, (np.diff(rows[order], axis=0) != 0).any(axis=1)]
    ranks = np.empty(len(rows), np.int64)
    ranks[order] = np.cumsum(is_new)
    return ranks
