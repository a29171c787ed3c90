"""Finds the welds, bracket toes and stiffener connections of a mesh from the way its elements meet."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from forefoot.fem.model import area_vectors, normalised
from forefoot.fem.topology import FOLD, Edges, edges_of, folds, pair_keys
from forefoot.structure.mesh import Mesh
from forefoot.units import Array

# A plate that ends on a stiffener at less than this angle is a bracket. A blunter one is a support of the stiffener.
TAPERED = np.radians(70)


@dataclass(frozen=True, eq=False)
class Toes:
    """The bracket toes, with a row for each.

    Where the plate `patch` ends on its weld: the `node`, and the next nodes along the weld and the free edge.
    """

    node: Array
    on_weld: Array
    on_edge: Array
    patch: Array


@dataclass(frozen=True, eq=False)
class Welds:
    """The welds and the stiffener connections of a mesh.

    `welded` and `stiffened` (welded to a beam alone) are per edge, and the others per node.

    A `connection` is where a beam ends or meets another member, and a `loose_end` one where no beam goes on. Its
    `footprint` is the beam's depth, where the beam passes load into plating through that one node.
    """

    edges: Edges
    welded: Array
    stiffened: Array
    toes: Toes
    connection: Array
    loose_end: Array
    footprint: Array

    @cached_property
    def corners(self) -> Array:
        """The nodes where welds meet or end."""
        corners = ~np.isin(self.edges_at(self.welded), [0, 2])
        corners[self.toes.node] = True
        return corners

    def edges_at(self, chosen: Array) -> Array:
        """How many of the `chosen` edges meet at each node."""
        return np.bincount(self.edges.nodes[chosen].ravel(), minlength=len(self.connection))


def find_welds(mesh: Mesh, mirrored: Array, held: Array) -> Welds:
    """The welds of a mesh: at every junction, fold, step in thickness, change of member and stiffener.

    `mirrored` nodes lie on the plane of symmetry, and `held` ones on a support. The plating goes on beyond both.
    """
    shells = mesh.shells
    edges = edges_of(mesh.shells.nodes)
    normal = normalised(area_vectors(mesh.points, shells.nodes))
    stiffened = edges.among(mesh.beams.nodes) & (edges.uses <= 2)
    welded = stiffened | (edges.uses > 2)
    one, other = edges.neighbours()
    here = edges.element[one]
    there = edges.element[other]
    welded[edges.edge[one]] |= (
        (folds(mesh.points, shells.nodes, edges)[edges.edge[one]] & (shells.patch[here] != shells.patch[there]))
        | (shells.thickness[here] != shells.thickness[there])
        | (mesh.shell_member[here] != mesh.shell_member[there])
    )
    on_mirror = mirrored[edges.start] & mirrored[edges.end]
    meets_its_image = on_mirror & ~mirrored[shells.nodes[edges.element]].all(axis=1)
    welded[edges.edge[meets_its_image & (np.abs(normal[edges.element, 1]) > np.sin(FOLD / 2))]] = True
    free = (edges.uses == 1) & ~welded & ~held[edges.nodes].all(axis=1)
    free[edges.edge[meets_its_image]] = False

    toes = _toes(mesh, edges, free, welded & (edges.uses > 1))
    connection, loose_end, footprint = _connections(mesh, edges, toes, mirrored)
    return Welds(
        edges=edges,
        welded=welded,
        stiffened=stiffened,
        toes=toes,
        connection=connection,
        loose_end=loose_end,
        footprint=footprint,
    )


def _toes(mesh: Mesh, edges: Edges, free: Array, joined: Array) -> Toes:
    """The nodes where a plate's `free` edge meets an edge that is `joined` to another plate."""

    def ends(chosen: Array) -> tuple[Array, Array, Array]:
        sides = np.flatnonzero(chosen[edges.edge])
        start = edges.start[sides]
        end = edges.end[sides]
        return np.r_[start, end], np.r_[end, start], np.tile(mesh.shells.patch[edges.element[sides]], 2)

    node, on_edge, patch = ends(free)
    weld_node, on_weld, weld_patch = ends(joined)
    count = np.int64(len(mesh.points))
    _, edge_row, weld_row = np.intersect1d(patch * count + node, weld_patch * count + weld_node, return_indices=True)
    return Toes(node=node[edge_row], on_weld=on_weld[weld_row], on_edge=on_edge[edge_row], patch=patch[edge_row])


def _connections(mesh: Mesh, edges: Edges, toes: Toes, mirrored: Array) -> tuple[Array, Array, Array]:
    """The `connection`, `loose_end` and `footprint` of `Welds`, for each node.

    A beam has a connection wherever the members around it change. A beam that crosses the centreline goes on.
    """
    points = mesh.points
    beams = mesh.beams
    count = len(mesh.points)
    # An arm is a beam as seen from one of its nodes.
    node = beams.nodes.ravel()
    onward = beams.nodes[:, ::-1].ravel()
    heading = normalised(points[onward] - points[node])
    at_node = sparse.csr_array((np.ones(len(node)), node, np.arange(len(node) + 1)), shape=(len(node), count))
    arm, other = (at_node @ at_node.T).nonzero()
    products = heading[arm] * heading[other]
    cosine = np.minimum(products.sum(axis=1), np.where(mirrored[node[arm]], products @ [1, -1, 1], 1.0))
    goes_on = np.bincount(arm[cosine <= -np.cos(2 * FOLD)], minlength=len(node)) > 0

    near = np.flatnonzero(np.isin(edges.start, node) | np.isin(edges.end, node))
    member = mesh.shell_member[edges.element[near]]
    plates_at = _count_distinct(edges.start[near], member, count)
    keys = pair_keys(edges.nodes)
    wanted = np.repeat(pair_keys(beams.nodes), 2)
    edge = np.searchsorted(keys, wanted)
    plates_along = _count_distinct(edges.edge[near], member, len(keys) + 1)[edge] * (
        np.append(keys, -1)[edge] == wanted
    )
    ends, crosses_plate = (
        np.bincount(node[arms], minlength=count) > 0 for arms in (~goes_on, plates_at[node] != plates_along)
    )

    along_weld, along_edge = (normalised(points[ends] - points[toes.node]) for ends in (toes.on_weld, toes.on_edge))
    is_bracket = np.isin(np.arange(count), toes.node[np.sum(along_weld * along_edge, axis=1) > np.cos(TAPERED)])
    depth = np.zeros(count)
    ways = _count_distinct(node, onward, count)
    np.maximum.at(depth, node, np.repeat(beams.each("depth"), 2))
    footprint = depth * ((plates_at > 0) & (ends | (crosses_plate & ~is_bracket)))
    return ends | crosses_plate | (ways > 2), ends & (ways == 1), footprint


def _count_distinct(group: Array, value: Array, count: int) -> Array:
    """How many different values each of `count` groups has."""
    return np.bincount(np.unique(group.astype(np.int64) * 2**32 + value) // 2**32, minlength=count)
