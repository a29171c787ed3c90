"""The kinds of place where a crack starts, and the paths along which their stress is read."""

from dataclasses import dataclass, replace
from enum import IntEnum

import numpy as np

from forefoot.fem.model import Rows, area_vectors, normalised
from forefoot.fem.topology import FOLD
from forefoot.structure.model import StructuralModel
from forefoot.units import MM, Array

# Along a plate's edge the stress does not scale with thickness, so the rules fix the mesh size.
EDGE_MESH = 10 * MM


class Detail(IntEnum):
    """A kind of structural detail. It sets the S-N curve, and the way in which the stress is read."""

    PLATE_WELD = 0
    STIFFENER_WELD = 1
    BRACKET_TOE = 2
    PLATE_EDGE_AT_TOE = 3
    STIFFENER_CONNECTION = 4
    UNWELDED_PLATE = 5
    STIFFENER_SPAN = 6

    @property
    def label(self) -> str:
        return self.name.lower().replace("_", " ")


UNWELDED_DETAILS = [Detail.UNWELDED_PLATE, Detail.STIFFENER_SPAN]


@dataclass(frozen=True, eq=False)
class Paths(Rows):
    """Straight lines from a weld into the plate that holds `element`. `node` is at or beside the `origin`."""

    origin: Array
    direction: Array
    node: Array
    element: Array
    detail: Array


def plate_details(forebody: StructuralModel, node: Array, patch: Array) -> Array:
    """The `Detail` at each of these nodes, for the plate `patch` that meets there."""
    welds = forebody.welds
    count = np.int64(len(forebody.mesh.points))
    conditions = {
        Detail.PLATE_EDGE_AT_TOE: np.isin(patch * count + node, welds.toes.patch * count + welds.toes.node),
        Detail.BRACKET_TOE: np.isin(node, welds.toes.node),
        Detail.PLATE_WELD: welds.edges_at(welds.welded & ~welds.stiffened)[node] > 0,
        Detail.STIFFENER_WELD: welds.edges_at(welds.stiffened)[node] > 0,
    }
    return np.select(list(conditions.values()), list(conditions), Detail.UNWELDED_PLATE)


def beam_details(forebody: StructuralModel, node: Array) -> Array:
    """The `Detail` at each of these nodes, for a beam."""
    return np.where(forebody.welds.connection[node], Detail.STIFFENER_CONNECTION, Detail.STIFFENER_SPAN)


def mesh_size_for(detail: Array, thickness: Array) -> Array:
    """The element size for the hot-spot stress of each `detail`, in m. It is the `thickness`, except at an edge."""
    return np.where(detail == Detail.PLATE_EDGE_AT_TOE, EDGE_MESH, thickness)


def read_out_paths(forebody: StructuralModel) -> Paths:
    """Every line along which a hot-spot stress is read and extrapolated to its weld."""
    return Paths.joined([_across_welds(forebody), *_from_toes(forebody)])


def _across_welds(forebody: StructuralModel) -> Paths:
    """A path from the middle of each element's side on a weld, square to it: through a regular mesh's centres."""
    mesh = forebody.mesh
    welds = forebody.welds
    edges = forebody.welds.edges
    sides = np.flatnonzero(welds.welded[edges.edge])
    start = edges.start[sides]
    end = edges.end[sides]
    element = edges.element[sides]
    normal = area_vectors(mesh.points, mesh.shells.nodes[element])
    members_meeting = np.bincount(forebody.node_members[:, 0])
    return Paths(
        origin=(mesh.points[start] + mesh.points[end]) / 2,
        direction=normalised(np.cross(normal, mesh.points[end] - mesh.points[start])),
        node=np.where(members_meeting[start] <= members_meeting[end], start, end),
        element=element,
        detail=np.where(welds.stiffened[edges.edge[sides]], Detail.STIFFENER_WELD, Detail.PLATE_WELD),
    )


def _from_toes(forebody: StructuralModel) -> list[Paths]:
    """The paths from each bracket toe: up the free edge, and straight on from the weld in every other plate there."""
    points = forebody.mesh.points
    shells = forebody.mesh.shells
    toes = forebody.welds.toes
    paths = []
    for node, on_weld, on_edge, bracket in zip(toes.node, toes.on_weld, toes.on_edge, toes.patch, strict=True):
        touching = np.flatnonzero((shells.nodes == node).any(axis=1))
        patch, first = np.unique(shells.patch[touching], return_index=True)
        is_bracket = patch == bracket
        direction = np.where(is_bracket[:, None], points[on_edge] - points[node], _onward(forebody, on_weld, node))
        # Past a knuckle the path bends with the plate. It has no way into one that stands across it.
        normal = normalised(area_vectors(points, shells.nodes[touching[first]]))
        in_plate = direction - normal * np.sum(direction * normal, axis=1, keepdims=True)
        enters = np.linalg.norm(in_plate, axis=1) > 0.1 * np.linalg.norm(direction, axis=1)
        detail = np.where(is_bracket, Detail.PLATE_EDGE_AT_TOE, Detail.BRACKET_TOE)
        nodes = np.full(len(patch), node)
        toe_paths = Paths(
            origin=points[nodes], direction=in_plate, node=nodes, element=touching[first], detail=detail
        ).take(enters)
        paths.append(replace(toe_paths, direction=normalised(toe_paths.direction)))
    return paths


def _onward(forebody: StructuralModel, behind: int, toe: int) -> Array:
    """The direction of the path ahead of a toe.

    It goes straight on from the weld, or along the plating's own edge or weld if that is nearly as straight.
    """
    points = forebody.mesh.points
    welds = forebody.welds
    lines = welds.edges.nodes[welds.welded | (welds.edges.uses == 1)]
    ways = normalised(points[lines[(lines == toe).any(axis=1)].sum(axis=1) - toe] - points[toe])
    straight = normalised(points[toe] - points[behind])
    nearest = ways[(ways @ straight).argmax()]
    return np.asarray(nearest if nearest @ straight > np.cos(FOLD) else straight)
