"""Loads on elements, as nodal forces and moments of shape (nodes, 6)."""

import numpy as np

from forefoot.fem.model import FREEDOMS
from forefoot.fem.shapes import QUADRILATERAL
from forefoot.formats.decks.read.draft import Draft
from forefoot.formats.decks.read.source import Place
from forefoot.units import Array


def shell_load(draft: Draft, rows: Array, intensity: Array, direction: Array | None = None) -> Array:
    """Consistent forces from a load per area, given at each corner, along the normal or else times `direction`."""
    nodes = draft.shell_nodes[rows]
    tangents = QUADRILATERAL.gradients @ draft.points[nodes][:, None]
    area = np.cross(tangents[:, :, 0], tangents[:, :, 1])
    if direction is not None:
        area = np.linalg.norm(area, axis=2, keepdims=True) * direction[:, None]
    at_points = np.broadcast_to(intensity, nodes.shape) @ QUADRILATERAL.values.T
    loads = np.zeros((len(draft.points), FREEDOMS))
    np.add.at(loads[:, :3], nodes, QUADRILATERAL.values.T @ (at_points[..., None] * area))
    return loads


def beam_load(draft: Draft, rows: Array, per_length: Array, offset: Array) -> Array:
    """Half of each beam's load goes to each end, at `offset` from the node.

    Fixed-end moments are left out: beam stress comes from end displacements alone, and they would falsify it.
    """
    nodes, arm = draft.beam_nodes[rows], offset[rows]
    length = np.linalg.norm(np.diff(draft.points[nodes] + arm, axis=1), axis=2, keepdims=True)
    force = np.broadcast_to(per_length[:, None] * length / 2, arm.shape)
    loads = np.zeros((len(draft.points), FREEDOMS))
    np.add.at(loads, nodes, np.concatenate([force, np.cross(arm, force)], axis=2))
    return loads


def weight(draft: Draft, rows: Array, acceleration: Array, place: Place) -> Array:
    """`acceleration` is a vector for each of the elements in `rows`."""
    if draft.review.faults:  # some elements may have no section, and the deck will not be solved
        return np.zeros(draft.fixed.shape)
    density = draft.each([p.material.density for p in draft.properties])[rows]
    if not density.any():
        raise place.error("gravity is applied to elements whose materials have no density.")
    if not density.all():
        name = draft.properties[draft.property_index[rows[density.argmin()]]].name
        draft.warnings.append(f"{place}: gravity does not load {name}, whose material has no density.")
    size = draft.each([p.section.area if p.section else p.thickness for p in draft.properties])[rows]
    load, shell = (density * size)[:, None] * acceleration, rows < draft.shell_count
    beams = beam_load(draft, rows[~shell] - draft.shell_count, load[~shell], draft.beam_placing[1])
    return beams + shell_load(draft, rows[shell], np.ones(1), load[shell])
