"""Checks that every mesh must pass, and measures of its quality."""

from dataclasses import dataclass

import numpy as np

from forefoot.errors import ForefootError
from forefoot.fem.model import area_vectors, normalised, place
from forefoot.fem.soundness import pieces
from forefoot.fem.topology import edges_of
from forefoot.structure.design.roles import Function
from forefoot.structure.mesh import ON_CENTRELINE, Mesh
from forefoot.units import Array

OUR_FAULT = "This is a fault in Forefoot."
# A curve is this much longer than chords that turn by the fold angle.
ROUNDED_FACETS = 0.01


@dataclass(frozen=True)
class Quality:
    """The number of triangles in a mesh, and the extreme corner angles of its shells."""

    triangles: int
    smallest_angle_deg: float
    largest_angle_deg: float


def check_mesh(mesh: Mesh, open_edges: Array) -> None:
    """Checks for one connected piece, no free edge but the `open_edges`, and every beam but a pillar on plating."""

    def refuse(nodes: Array, fault: str) -> None:
        if nodes.size:
            raise ForefootError(f"The mesh has {fault} at {place(mesh.points[nodes.flat[0]])}. {OUR_FAULT}")

    edges = edges_of(mesh.shells.nodes)
    piece = pieces(np.vstack([edges.nodes, mesh.beams.nodes]), len(mesh.points))
    refuse(np.flatnonzero(piece != np.bincount(piece).argmax()), "a loose part")
    free = edges.nodes[(edges.uses == 1) & ~edges.among(open_edges)]
    refuse(free[mesh.points[free, 1].max(axis=1) > ON_CENTRELINE], "a crack")
    is_pillar = np.array([member.role.function == Function.PILLAR for member in mesh.members])[mesh.beam_member]
    refuse(mesh.beams.nodes[~is_pillar & ~edges.hold(mesh.beams.nodes)], "a beam that is off the plating")


def check_refinement(coarse: Mesh, fine: Mesh, centre: Array) -> None:
    """Checks that refining kept the plate area, the lengths of free edges and beams, and nodes - edges + faces."""

    def extents(mesh: Mesh) -> tuple[int, Array]:
        faces = mesh.shells.nodes
        edges = edges_of(mesh.shells.nodes)
        lines = (edges.nodes[edges.uses == 1], mesh.beams.nodes)
        lengths = [np.linalg.norm(np.diff(mesh.points[pairs], axis=1), axis=2).sum() for pairs in lines]
        area = np.linalg.norm(area_vectors(mesh.points, faces), axis=1).sum()
        return len(np.unique(faces)) - len(edges.nodes) + len(faces), np.array([area, *lengths])

    fine_count, fine_sizes = extents(fine)
    count, sizes = extents(coarse)
    if fine_count != count or not np.allclose(fine_sizes, sizes, rtol=ROUNDED_FACETS, atol=0):
        raise ForefootError(f"The refined mesh at {place(centre)} does not match the working mesh. {OUR_FAULT}")


def quality(mesh: Mesh) -> Quality:
    triangle = mesh.shells.is_triangle
    angles = []
    for nodes in (mesh.shells.nodes[~triangle], mesh.shells.nodes[triangle, :3]):
        sides = normalised(mesh.points[np.roll(nodes, -1, axis=1)] - mesh.points[nodes])
        angles.append(np.arccos(np.clip(-np.sum(sides * np.roll(sides, 1, axis=1), axis=2), -1, 1)).ravel())
    every = np.degrees(np.concatenate(angles))
    return Quality(
        triangles=int(triangle.sum()), smallest_angle_deg=float(every.min()), largest_angle_deg=float(every.max())
    )
