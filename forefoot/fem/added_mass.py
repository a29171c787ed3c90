"""The inertia of incompressible water with zero potential on its free surface, by boundary elements.

Green's identity gives the pressure p for a normal acceleration a as (1/2 - D) p = density S a, where S and D sum
sources and dipoles over the wet surface and its images. Ewald's split of 1/r into smoother and smoother parts lets
each part be summed on coarser clusters of nodes, so that only the coarsest makes a full matrix.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.spatial import KDTree
from scipy.special import erf

from forefoot.fem.assembly import sum_by
from forefoot.fem.model import area_vectors, normalised
from forefoot.runtime.parallel import chunks, in_threads
from forefoot.units import Array

MOST_CLUSTERS = 1200
# Finer levels are added until a cluster has no more nodes than this, on average.
NODES_IN_CLUSTER = 7
# A level's kernel is erf(r / width) / r. Its width is in cells, and the reach of what it leaves out is in widths.
WIDTH, REACH = 1.2, 2.4
# A node's own width makes the kernel's sum over a lattice equal the integral of 1/r. As a share of the longer spacing,
# it follows from Epstein's zeta function: for squares, where that is -3.900265, and in the limit of slivers.
SQUARE_WIDTH, SLIVER_WIDTH = 2 / (np.sqrt(np.pi) * 3.900265), np.exp(np.euler_gamma / 2) / (2 * np.pi)
# For short waves 1/2 - D is 1/2 on open plating, and nears 1 on a thin wedge. One relaxation is aimed at each.
RELAXATIONS = (1.2, 2.0)
# Of level plating, in its nodes' own widths: about one and a half elements.
LEAST_DEPTH = 5.0
# Beyond this many widths, erf is 1.
SHARP_FROM = 4.0
ON_PLANE = 1e-6
PAIRS_AT_ONCE = 100_000


@dataclass(frozen=True, eq=False)
class Water:
    """`faces` are rows of shell nodes whose normals face the water. `density` is in kg/m3.

    `depth` is each node's in m, below a free surface that is nearly level. With `is_half`, the model is one side of
    the plane y = 0 and moves symmetrically.
    """

    faces: Array
    depth: Array
    density: float
    is_half: bool


class _Patches(NamedTuple):
    """Nodes or clusters of them, with z from the free surface. `spread` is the mean square radius of a cluster."""

    centre: Array
    area: Array
    area_vector: Array
    width: Array
    spread: Array


class _Level(NamedTuple):
    """`member` is (nodes, clusters), and `mean` takes each cluster's mean by area."""

    member: sparse.csr_array
    mean: sparse.csr_array
    sources: Array | sparse.csr_array
    dipoles: Array | sparse.csr_array


def added_mass(points: Array, water: Water) -> Callable[[Array], Array]:
    """The symmetric operator from accelerations, as (vectors, nodes, 3), to the forces that move the water so."""
    wet = np.unique(water.faces)
    wet = wet[water.depth[wet] > 0]
    if not len(wet):
        return lambda acceleration: np.zeros(acceleration.shape)
    outward = _at_nodes(area_vectors(points, water.faces), water.faces, len(points))[wet]
    nodes, own_dipole = _wet_nodes(points, water, wet)
    pressure = _pressure_operator(_levels(nodes, water.is_half), 0.5 - own_dipole[:, None])

    def force(acceleration: Array) -> Array:
        found = np.zeros(acceleration.shape)
        flux = np.einsum("vni,ni->nv", acceleration[:, wet], outward, order="C")
        found[:, wet] = water.density * pressure(flux).T[..., None] * outward
        return found

    return force


def _pressure_operator(levels: list[_Level], diagonal: Array) -> Callable[[Array], Array]:
    """From each node's volume acceleration to its pressure over density, as (nodes, vectors).

    1/2 - D is inverted on the coarsest clusters and relaxed on the nodes. A fixed number of steps keeps the operator
    linear, and the mean with its transpose keeps it symmetric.
    """
    top = levels[-1]
    coarse = np.diag((top.mean @ diagonal)[:, 0]) - top.dipoles
    for level in levels[:-1]:
        coarse -= (top.mean @ level.member @ level.dipoles @ (level.mean @ top.member)).toarray()
    inverse = np.linalg.inv(coarse)

    def sources(flux: Array) -> Array:
        return np.asarray(sum(each.member @ (each.sources @ (each.member.T @ flux)) for each in levels))

    def forward(known: Array) -> Array:
        found = top.member @ (inverse @ (top.mean @ known))
        for factor in RELAXATIONS:
            dipoles = sum(each.member @ (each.dipoles @ (each.mean @ found)) for each in levels)
            found += factor * (known - diagonal * found + dipoles)
        return found

    def transposed(known: Array) -> Array:
        found, left = np.zeros(known.shape), known
        for factor in reversed(RELAXATIONS):
            found += factor * left
            dipoles = sum(each.mean.T @ (each.dipoles.T @ (each.member.T @ found)) for each in levels)
            left = known - diagonal * found + dipoles
        return found + top.mean.T @ (inverse.T @ (top.member.T @ left))

    def pressure(flux: Array) -> Array:
        direct, reciprocal = np.hsplit(sources(np.hstack([flux, transposed(flux)])), 2)
        return (forward(direct) + reciprocal) / 2

    return pressure


def _at_nodes(of_faces: Array, faces: Array, count: int) -> Array:
    share = np.where((faces[:, 2] == faces[:, 3])[:, None], [1 / 3, 1 / 3, 1 / 3, 0], 1 / 4)
    at_corners = share[..., None] * of_faces.reshape(len(faces), 1, -1)
    return sum_by(faces.ravel(), at_corners.reshape(faces.size, -1), count)


def _wet_nodes(points: Array, water: Water, wet: Array) -> tuple[_Patches, Array]:
    """Also the dipole that each node's own patch makes at it, which is in proportion to the mean curvature."""
    faces, count = water.faces, len(points)
    levelled = np.column_stack([points[:, :2], -water.depth])
    vectors = area_vectors(levelled, faces)
    vector = _at_nodes(vectors, faces, count)[wet]
    face_area = np.linalg.norm(vectors, axis=1)
    area = _at_nodes(face_area, faces, count)[wet, 0]
    # A node on the plane of symmetry and its image are the halves of one patch.
    halves = 1 + (water.is_half & (np.abs(points[wet, 1]) < ON_PLANE))
    vector[halves == 2, 1] = 0
    corners = levelled[faces]
    width = _at_nodes(face_area * _own_width(corners, face_area), faces, count)[wet, 0] / area

    # The gradient of the surface's area is twice the mean curvature times a node's area vector.
    across = np.roll(corners, -1, axis=1) - np.roll(corners, 1, axis=1)
    gradient = sum_by(faces.ravel(), np.cross(across, normalised(vectors)[:, None]).reshape(-1, 3) / 2, count)[wet]
    curvature = np.sum(gradient * vector, axis=1) / (2 * area**2)
    own_source = halves * area / (2 * np.pi**1.5 * width)
    # Level plating just awash would cancel its own image. Depth hardly alters its added mass, so it is sunk.
    centre = levelled[wet]
    centre[:, 2] = np.minimum(centre[:, 2], -LEAST_DEPTH * width * (vector[:, 2] / area) ** 4)
    return _Patches(centre, area, vector, width, np.zeros(len(wet))), -own_source * curvature / 2


def _own_width(corners: Array, area: Array) -> Array:
    """For the lattice that each face would tile: the mean of its two spacings that is right in both limits."""
    sides = np.linalg.norm(np.roll(corners, -1, axis=1) - corners, axis=2)
    is_quadrilateral = sides[:, 2] > 0
    shorter = np.where(is_quadrilateral, (sides[:, :2] + sides[:, 2:]).min(axis=1) / 2, sides[:, [0, 1, 3]].min(axis=1))
    longer, power = np.where(is_quadrilateral, area, 2 * area) / shorter, 1 / np.log2(SQUARE_WIDTH / SLIVER_WIDTH)
    return np.asarray(SLIVER_WIDTH * (shorter**power + longer**power) ** (1 / power))


def _levels(nodes: _Patches, is_half: bool) -> list[_Level]:
    """From the nodes themselves to the coarsest clusters."""
    count, cell = len(nodes.area), np.sqrt(nodes.area.sum() / MOST_CLUSTERS)
    while (cluster := _clusters(nodes, cell)).max() >= MOST_CLUSTERS:
        cell *= 1.05
    levels, wider = [], None
    while True:
        member = sparse.csr_array((np.ones(count), cluster, np.arange(count + 1)))
        area = member.T @ nodes.area
        mean = sparse.csr_array((nodes.area / area[cluster], (cluster, np.arange(count))))
        centre = mean @ nodes.centre
        spread = mean @ np.sum((nodes.centre - centre[cluster]) ** 2, axis=1)
        # Clusters of very few nodes are uneven, and a wider kernel costs little there.
        width = WIDTH * max(cell, np.sqrt(NODES_IN_CLUSTER * nodes.area.mean()))
        patches = _Patches(centre, area, member.T @ nodes.area_vector, np.full(len(area), width), spread)
        levels.append(_Level(member, mean, *(_near(patches, wider, is_half) if wider else _far(patches, is_half))))
        wider, cell = width, cell / 2
        if count <= NODES_IN_CLUSTER * len(area):
            itself = sparse.eye_array(count, format="csr")
            return [_Level(itself, itself, *_near(nodes, wider, is_half)), *levels[::-1]]
        cluster = _clusters(nodes, cell)


def _clusters(nodes: _Patches, cell: float) -> Array:
    """Each node's cluster: those that share a cube of side `cell`, and face much the same way."""
    facing = np.hstack([nodes.area_vector, -nodes.area_vector]).argmax(axis=1)
    keys = np.vstack([((nodes.centre - nodes.centre.min(axis=0)) / cell).astype(int).T, facing])
    return np.unique(np.ravel_multi_index(tuple(keys), keys.max(axis=1) + 1), return_inverse=True)[1]


def _images(is_half: bool) -> list[Array]:
    """The factors on x, y and z. That on z is also the image's sign."""
    return [np.array([1, y, z]) for y in ((1, -1) if is_half else (1,)) for z in (1, -1)]


def _far(patches: _Patches, is_half: bool) -> tuple[Array, Array]:
    """Sources and dipoles between all pairs."""
    count = len(patches.area)
    sources, dipoles, every = np.zeros((count, count)), np.zeros((count, count)), np.arange(count)

    def fill(rows: slice) -> None:
        for image in _images(is_half):
            source, dipole = _influence(patches, every[rows, None], every, image)
            sources[rows] += source
            dipoles[rows] += dipole

    in_threads(fill, chunks(count, PAIRS_AT_ONCE // count))
    return sources, dipoles


def _near(patches: _Patches, wider: float, is_half: bool) -> tuple[sparse.csr_array, sparse.csr_array]:
    """What the kernel of the next level, whose width is `wider`, leaves out."""
    trees = [(image, KDTree(patches.centre * image)) for image in _images(is_half)]

    def block(rows: slice) -> list[sparse.csr_array]:
        own, parts = KDTree(patches.centre[rows]), []
        for image, tree in trees:
            pairs = own.sparse_distance_matrix(tree, REACH * wider, output_type="ndarray")
            row, column = pairs["i"].astype(np.int32), pairs["j"].astype(np.int32)
            parts.append((row, column, *_influence(patches, row + rows.start, column, image, wider)))
        row, column, *values = map(np.concatenate, zip(*parts, strict=True))
        return [sparse.csr_array((each, (row, column)), shape=(own.n, len(patches.area))) for each in values]

    blocks = in_threads(block, chunks(len(patches.area), PAIRS_AT_ONCE // 100))
    sources, dipoles = (sparse.vstack(each, format="csr") for each in zip(*blocks, strict=True))
    # Flat plating makes none on itself.
    dipoles.eliminate_zeros()
    return sources, dipoles


def _influence(patches: _Patches, at: Array, of: Array, image: Array, wider: float = 0.0) -> tuple[Array, Array]:
    """The potential `at` some patches, for a unit flux and for a unit pressure on the image `of` others."""
    apart = [axis[at] - (axis * factor)[of] for axis, factor in zip(patches.centre.T, image, strict=True)]
    distance = np.sqrt(sum(each**2 for each in apart))
    height = sum(each * axis[of] for each, axis in zip(apart, (patches.area_vector * image).T, strict=True))
    kernel = _kernel(distance, np.sqrt((patches.width[at] ** 2 + patches.width[of] ** 2) / 2))
    if wider:
        kernel -= _kernel(distance, np.full(distance.shape, wider))
    potential, slope, laplacian = image[2] / (4 * np.pi) * kernel
    # Lumping a cluster at its centre blurs the kernel along the surface, so it is sharpened by as much.
    return potential - (patches.spread[at] + patches.spread[of]) / 4 * laplacian, slope * height


def _kernel(distance: Array, width: Array) -> Array:
    """f = erf(r / width) / r, then -f' / r, and the Laplacian in a plane, f'' + f' / r."""
    distance = np.maximum(distance, 1e-4 * width)
    blurred = distance < SHARP_FROM * width
    ratio = distance[blurred] / width[blurred]
    potential, bell = 1 / distance, np.zeros(distance.shape)
    potential[blurred] *= erf(ratio)
    bell[blurred] = 2 / np.sqrt(np.pi) * np.exp(-(ratio**2)) / width[blurred]
    slope = (potential - bell) / distance**2
    return np.stack([potential, slope, slope - 2 * bell / width**2])
