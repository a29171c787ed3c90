"""Brings the loads on a plate model into line with those on the hull girder, slice by slice.

The difference is mostly the inertia of what the model lacks. It goes in as shear in the plane of the shell and decks,
as the girder would carry it, so it bends no plating.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from forefoot.fem.assembly import sum_by
from forefoot.fem.model import area_vectors
from forefoot.structure.model import StructuralModel
from forefoot.units import Array

# A plate whose normal is this near to vertical is a deck.
LEVEL = 0.9


@dataclass(frozen=True, eq=False)
class Balance:
    """The balancing traction, in the pattern of a rigid motion.

    Its `amounts` are (load cases, knots, 6), and are linear between the `knots` along x.
    """

    knots: Array
    amounts: Array

    def forces(self, forebody: StructuralModel) -> Array:
        """The balancing nodal forces, as (load cases, nodes, 3), on the whole model or on any part of it."""
        points = forebody.mesh.points
        slices = _slices(self.knots, forebody.mesh.points[:, 0])
        carrying = _carrying(forebody) @ _rigid(points, self.knots)
        return np.array([(carrying @ (slices.T @ amount)[..., None])[..., 0] for amount in self.amounts])


def balance(
    forebody: StructuralModel, forces: Array, at: Array, wanted: Array, components: list[int], spacing: float
) -> Balance:
    """The traction that brings the nodal `forces` to the `wanted` loads, in slices about `spacing` m long.

    `wanted` is (load cases, points `at`, 6). Only these `components` of its six-vectors are balanced.
    """
    points = forebody.mesh.points
    aft = points[:, 0].min()
    fore = points[:, 0].max()
    knots = np.linspace(aft, fore, max(round((fore - aft) / spacing), 1) + 1)
    slices = _slices(knots, points[:, 0])
    rigid = _rigid(points, knots)
    ahead = at[:, 0] > aft
    loads = np.einsum("nij,cni->ncj", _rigid(at[ahead], knots), wanted[:, ahead, :3])
    loads[..., 3:] += wanted[:, ahead, 3:].swapaxes(0, 1) / (fore - aft)
    imbalance = _slices(knots, at[ahead, 0]) @ loads.reshape(len(loads), -1)
    imbalance -= slices @ np.einsum("nij,cni->ncj", rigid, forces).reshape(len(points), -1)

    size = len(knots) * len(components)
    patterns = rigid[..., components]
    stiffness = patterns.mT @ _carrying(forebody) @ patterns
    system = np.zeros((len(knots), len(components)) * 2)
    for row, column in np.ndindex(stiffness.shape[1:]):
        system[:, row, :, column] = (slices.multiply(stiffness[:, row, column]) @ slices.T).toarray()
    right = imbalance.reshape(len(knots), len(forces), 6)[..., components].swapaxes(1, 2).reshape(size, -1)
    amounts = np.zeros((len(forces), len(knots), 6))
    solved = np.linalg.lstsq(system.reshape(size, size), right, rcond=1e-13)[0]
    amounts[..., components] = solved.T.reshape(len(forces), len(knots), -1)
    return Balance(knots, amounts)


def _slices(knots: Array, x: Array) -> sparse.csr_array:
    """Each knot's share of each point, as (knots, points)."""
    position = np.interp(x, knots, np.arange(len(knots)))
    aft = np.minimum(position.astype(int), len(knots) - 2)
    shares = np.r_[aft + 1 - position, position - aft]
    rows = np.r_[aft, aft + 1]
    return sparse.csr_array((shares, (rows, np.tile(np.arange(len(x)), 2))), (len(knots), len(x)))


def _rigid(points: Array, knots: Array) -> Array:
    """Each point's move for three shifts and three turns, as (points, 3, 6). Turns are per length of the model."""
    arm = (points - [knots.mean(), 0.0, 0.0]) / np.ptp(knots)
    return np.concatenate([np.tile(np.eye(3), (len(arm), 1, 1)), np.cross(np.eye(3), arm[:, None]).mT], axis=2)


def _carrying(forebody: StructuralModel) -> Array:
    """The area round each node times the projection on to its plane, as (nodes, 3, 3)."""
    shells = forebody.mesh.shells
    vectors = area_vectors(forebody.mesh.points, shells.nodes)
    area = np.linalg.norm(vectors, axis=1)
    normal = vectors / area[:, None]
    carries = (forebody.wetted | (np.abs(normal[:, 2]) > LEVEL)) * area
    in_plane = carries[:, None, None] * (np.eye(3) - normal[:, :, None] * normal[:, None])
    corners = np.where(shells.is_triangle[:, None], [1 / 3, 1 / 3, 1 / 3, 0], 1 / 4)
    at_corners = (corners[..., None, None] * in_plane[:, None]).reshape(-1, 3, 3)
    return sum_by(shells.nodes.ravel(), at_corners, len(forebody.mesh.points))
