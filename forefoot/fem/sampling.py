"""Shell stress at any point of a patch, from the one element that holds the point."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial import KDTree

from forefoot.fem.assembly import shell_chunks
from forefoot.fem.model import Model, area_vectors
from forefoot.fem.stress import corner_stress, tensor_rotation
from forefoot.units import Array

NEAREST = 8
# A point may lie this share of an element's size off it, as it does along a curved edge.
MISS = 0.1


@dataclass(frozen=True, eq=False)
class Samples:
    """`membrane` and `bending` are (cases, points, 3). They mean nothing where the point was not `found`."""

    found: Array
    membrane: Array
    bending: Array


def sample(model: Model, displacement: Array, points: Array, patch: Array, direction: Array) -> Samples:
    """Stress in axes whose first is `direction`. No average is taken, so an element's centre gives its own stress."""
    element, weights, miss = _locate(model, points, patch)
    holders = replace(model, shells=model.shells.take(element))
    stress = np.zeros((len(points), 2, 3, len(displacement)))
    for chunk in shell_chunks(holders):
        rows, (axes, at_corners) = chunk.elements, corner_stress(holders, displacement, chunk)
        share = weights[rows]
        if at_corners.shape[1] == 3:
            share = share[:, :3] + share[:, 3:] * [0, 0, 1]
        wanted = np.stack([direction[rows], np.cross(axes[:, 2], direction[rows])], axis=1)
        rotation = tensor_rotation(wanted @ axes[:, :2].mT)[:, None]
        stress[rows] = rotation @ np.einsum("en,ensck->esck", share, at_corners)
    size = np.sqrt(np.linalg.norm(area_vectors(model.points, holders.shells.nodes), axis=1))
    return Samples(miss < MISS * size, *stress.transpose(1, 3, 0, 2))


def _locate(model: Model, points: Array, patch: Array) -> tuple[Array, Array, Array]:
    """Each point's element, the weights of its corners there, and how far the point is from it.

    An element is taken as a fan of triangles round its centre.
    """
    shells, apart = model.shells, 10 * np.ptp(model.points)
    centres = model.points[shells.nodes].mean(axis=1)
    tree = KDTree(np.column_stack([centres, apart * shells.patch]))
    nearby = tree.query(np.column_stack([points, apart * patch]), np.arange(min(NEAREST, len(shells))) + 1)[1]

    spokes = model.points[shells.nodes[nearby]] - centres[nearby, None]
    fan = np.stack([spokes, np.roll(spokes, -1, axis=2)], axis=-1)
    target = (points[:, None] - centres[nearby])[:, :, None, :, None]
    along = np.maximum(np.linalg.pinv(fan) @ target, 0.0)
    along /= np.maximum(along.sum(axis=-2, keepdims=True), 1.0)
    miss = np.linalg.norm((fan @ along - target)[..., 0], axis=-1)
    miss[shells.patch[nearby] != patch[:, None]] = np.inf
    rows = np.arange(len(points))
    best, side = np.divmod(miss.reshape(len(points), nearby.shape[1] * 4).argmin(axis=1), 4)
    first, second = along[rows, best, side, :, 0].T
    weights = np.repeat((1 - first - second)[:, None] / 4, 4, axis=1)
    weights[rows, side] += first
    weights[rows, (side + 1) % 4] += second
    return nearby[rows, best], weights, miss[rows, best, side]
