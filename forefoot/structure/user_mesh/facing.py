"""Turns the shells of a user's mesh to face their load."""

from dataclasses import replace

import numpy as np

from forefoot.errors import InputError
from forefoot.fem.model import area_vectors, place, reversed_faces
from forefoot.fem.soundness import pieces
from forefoot.fem.topology import edges_of, find_patches
from forefoot.structure.mesh import Mesh
from forefoot.units import Array


def faced(mesh: Mesh, wetted: Array, hold: Array, deck_height: float) -> Mesh:
    """The mesh with `wetted` shells facing the sea, `hold` shells facing up, and the rest as their neighbours."""
    nodes = mesh.shells.nodes.copy()
    points = mesh.points
    edges = edges_of(nodes[wetted])
    if (edges.uses > 2).any():
        where = place(points[edges.nodes[edges.uses.argmax()]].mean(axis=0))
        raise InputError(f"three wetted plates meet at {where}, so one of them is inside the hull.")
    for chosen in (wetted, ~wetted):
        backward, sheet = _against_neighbours(nodes[chosen])
        nodes[np.flatnonzero(chosen)[backward]] = reversed_faces(nodes[chosen][backward])
        if chosen is wetted:
            # Seen from the deck's centreline, a sheet of shell that faces the sea encloses a positive volume.
            outward = (points[nodes[wetted]].mean(axis=1) - [0, 0, deck_height]) * [0, 1, 1]
            volume = np.bincount(sheet, np.sum(area_vectors(points, nodes[wetted]) * outward, axis=1))
            inward = np.flatnonzero(wetted)[volume[sheet] < 0]
            nodes[inward] = reversed_faces(nodes[inward])
    downward = hold & (area_vectors(points, nodes)[:, 2] < 0)
    nodes[downward] = reversed_faces(nodes[downward])
    shells = replace(mesh.shells, nodes=nodes)
    patch = find_patches(points, shells, mesh.beams, mesh.shell_member)
    return replace(mesh, shells=replace(shells, patch=patch))


def _against_neighbours(faces: Array) -> tuple[Array, Array]:
    """Which faces to reverse so that each connected sheet has one top side, and each face's sheet.

    Every face is taken both ways up, and joined to whichever way of its neighbour agrees with it.
    """
    edges = edges_of(faces)
    count = len(faces)
    one, other = edges.neighbours()
    here = edges.element[one]
    there = edges.element[other] + count * (edges.start[one] == edges.start[other])
    links = np.column_stack([here, there])
    as_given, turned = pieces(np.vstack([links, (links + count) % (2 * count)]), 2 * count).reshape(2, count)
    return as_given > turned, np.minimum(as_given, turned)
