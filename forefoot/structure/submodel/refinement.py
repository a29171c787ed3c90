"""Remeshes the neighbourhood of a point to a fine size, with a smooth transition to the mesh around it.

Welds and free edges are divided anew, once each. The plates between them are laid flat and meshed by gmsh on those
nodes, so the result conforms by construction. A user's own mesh is refined in the same way, on a smooth surface
through its nodes.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np
from scipy.interpolate import CubicSpline

from forefoot.errors import ForefootError
from forefoot.fem.model import normalised, place
from forefoot.fem.soundness import pieces
from forefoot.fem.topology import FOLD, Edges, edges_of
from forefoot.structure.mesh import Mesh
from forefoot.structure.meshing.gmsh_panel import Grading, Pairs
from forefoot.structure.submodel.layers import mesh_plate
from forefoot.structure.submodel.unfolding import refold, unfold
from forefoot.units import Array

# The size is uniform for this many elements round the centre.
FINE_ELEMENTS = 12
# Beyond that it grows by this much per unit of distance.
# Pressure is lumped at the nodes, so a step in size acts as a small moment. Slow growth keeps that under 1 % or so.
GROWTH = 0.15
# An element is remeshed if it is this many times the size wanted.
OVERSIZE = 1.2


@dataclass(frozen=True, eq=False)
class Zone:
    """A point round which the mesh is refined to elements of `size` m."""

    centre: Array
    size: float

    @property
    def radius(self) -> float:
        """The distance from the centre within which the size is uniform, in m."""
        return FINE_ELEMENTS * self.size

    def size_at(self, points: Array) -> Array:
        """The element size that is wanted at each point, in m."""
        return self.size + GROWTH * np.maximum(np.linalg.norm(points - self.centre, axis=-1) - self.radius, 0.0)

    def remeshed_within(self, longest_edge: float) -> float:
        """The distance from the centre, in m, that holds every node of the shells that `to_remesh` picks."""
        return self.radius + max(longest_edge / OVERSIZE - self.size, 0.0) / GROWTH + 4 * longest_edge

    def to_remesh(self, mesh: Mesh) -> Array:
        """The shells that are too coarse, and those of their patches that are nearer, so that no islands are left."""
        corners = mesh.points[mesh.shells.nodes]
        patch = mesh.shells.patch
        longest = np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2).max(axis=1)
        wanted = np.minimum(self.size_at(corners).min(axis=1), self.size_at(corners.mean(axis=1)))
        coarse = longest > OVERSIZE * wanted
        distance = np.linalg.norm(corners.mean(axis=1) - self.centre, axis=1)
        reach = np.full(patch.max() + 1, -1.0)
        np.maximum.at(reach, patch[coarse], distance[coarse])
        return np.asarray(distance <= reach[patch])


@dataclass(frozen=True, eq=False)
class Refined:
    """A refined mesh, and its `fixed` freedoms.

    The old nodes keep their numbers, though some are now unused. Each shell has the `parent` that it copies.
    """

    mesh: Mesh
    fixed: Array
    parent: Array


@dataclass(frozen=True, eq=False)
class _Line:
    """A run of `old` nodes between two corners, and the `new` ones that replace them: `weights` times the old.

    `segment` is the old edge that each new one lies on.
    """

    old: list[int]
    new: list[int]
    weights: Array
    segment: Array


class _RefinedNodes:
    """The growing list of nodes, which starts with the working mesh's nodes."""

    def __init__(self, mesh: Mesh, fixed: Array) -> None:
        self.points = mesh.points
        self.fixed = fixed
        self._onto_patch = mesh.onto_patch
        self._patches, patch = np.unique(mesh.shells.patch, return_inverse=True)
        self._on_patch = np.zeros((len(mesh.points), len(self._patches)), bool)
        self._on_patch[mesh.shells.nodes, patch[:, None]] = True

    def add(self, points: Array, among: Array | list[int]) -> list[int]:
        """Adds nodes at these points, and returns their numbers.

        New nodes are held as all of the old nodes `among` are, and lie on the plates that hold them all.
        """
        if self._onto_patch is not None:
            for patch in self._patches[self._on_patch[among].all(axis=0)]:
                points = self._onto_patch(points, patch)
        self.fixed = np.vstack([self.fixed, np.tile(self.fixed[among].all(axis=0), (len(points), 1))])
        self.points = np.vstack([self.points, points])
        return list(range(len(self.points) - len(points), len(self.points)))


def refine(gmsh: Any, mesh: Mesh, fixed: Array, zone: Zone) -> Refined:
    """The mesh, refined round the zone's centre. `fixed` is the mesh's fixed freedoms, as (nodes, 6)."""
    edges = edges_of(mesh.shells.nodes)
    chosen = zone.to_remesh(mesh)
    bounding = _bounding(mesh, fixed, edges)
    frozen = np.bincount(edges.edge, ~chosen[edges.element]) > 0
    one, other = edges.neighbours()
    inner = ~(bounding | frozen)[edges.edge[one]]
    piece = pieces(np.column_stack([edges.element[one], edges.element[other]])[inner], len(chosen))
    outline = (bounding | frozen) & (np.bincount(edges.edge, chosen[edges.element]) > 0)

    nodes = _RefinedNodes(mesh, fixed)
    anchored = _anchored(mesh, fixed, edges)
    runs = _edge_chains(mesh, fixed, edges, outline & ~frozen, anchored, edges.nodes[outline & frozen], piece)
    lines = [_divide(nodes, run, zone) for run in runs]
    lines += [_Line(pair, pair, np.eye(2), np.zeros(1, int)) for pair in edges.nodes[outline & frozen].tolist()]
    line_on = {frozenset(pair): line for line in lines for pair in pairwise(line.old)}

    faces = [mesh.shells.nodes[~chosen]]
    parent = [np.flatnonzero(~chosen)]
    for number in np.unique(piece[chosen]):
        elements = np.flatnonzero(piece == number)
        sides = np.flatnonzero((piece[edges.element] == number) & outline[edges.edge])
        around = defaultdict(list)
        for start, end in zip(edges.start[sides].tolist(), edges.end[sides].tolist(), strict=True):
            around[line_on[frozenset((start, end))]].append((start, end))
        faces.append(_fill(gmsh, nodes, mesh.shells.nodes[elements], around, anchored, zone))
        parent.append(np.full(len(faces[-1]), elements[0]))
    shell_parent = np.concatenate(parent)
    pairs, beam_parent = _beams_on(lines, mesh.beams.nodes)
    finer = replace(
        mesh.take(shell_parent, beam_parent),
        points=nodes.points,
        shells=replace(mesh.shells.take(shell_parent), nodes=np.vstack(faces)),
        beams=replace(mesh.beams.take(beam_parent), nodes=pairs),
    )
    return Refined(finer, nodes.fixed, shell_parent)


def _bounding(mesh: Mesh, fixed: Array, edges: Edges) -> Array:
    """The edges that must stay edges: all but those inside a patch, and there too under a beam or on a support."""
    bounding = (edges.uses != 2) | edges.among(mesh.beams.nodes)
    one, other = edges.neighbours()
    bounding[edges.edge[one]] |= mesh.shells.patch[edges.element[one]] != mesh.shells.patch[edges.element[other]]
    held_otherwise = (fixed[edges.start] & fixed[edges.end]) != fixed[mesh.shells.nodes[edges.element]].all(axis=1)
    bounding[edges.edge[held_otherwise.any(axis=1)]] = True
    return bounding


def _anchored(mesh: Mesh, fixed: Array, edges: Edges) -> Array:
    """The nodes that must stay nodes: point supports, and where a beam stands off the plating."""
    along_edges = np.zeros_like(fixed)
    np.logical_or.at(along_edges, edges.nodes, fixed[edges.nodes].all(axis=1, keepdims=True))
    anchored = (fixed != along_edges).any(axis=1)
    anchored[mesh.beams.nodes[~edges.hold(mesh.beams.nodes)]] = True
    return anchored


def _edge_chains(
    mesh: Mesh, fixed: Array, edges: Edges, divided: Array, anchored: Array, frozen: Array, piece: Array
) -> Iterator[list[int]]:
    """Chains of the `divided` edges.

    A chain breaks at a junction or a bend, and wherever the plates, beams or supports along it change.
    """
    attached: dict[frozenset[int], list[tuple[int, ...]]] = defaultdict(list)
    for side in np.flatnonzero(divided[edges.edge]):
        pair = int(edges.start[side]), int(edges.end[side])
        attached[frozenset(pair)].append((0, piece[edges.element[side]], *(fixed[pair[0]] & fixed[pair[1]])))
    for ends, member, section in zip(mesh.beams.nodes.tolist(), mesh.beam_member, mesh.beams.section, strict=True):
        if frozenset(ends) in attached:
            attached[frozenset(ends)].append((1, member, section))
    onward = defaultdict(list)
    for start, end in map(sorted, attached):
        onward[start].append(end)
        onward[end].append(start)

    def is_corner(node: int) -> bool:
        if len(onward[node]) != 2 or anchored[node] or node in frozen:
            return True
        back, ahead = normalised(mesh.points[onward[node]] - mesh.points[node])
        one, other = (sorted(attached[frozenset((node, end))]) for end in onward[node])
        return one != other or -back @ ahead < np.cos(FOLD)

    corners = {node for node in onward if is_corner(node)}
    left = set(attached)
    # Corners come first. What is left after them is a closed ring, which is cut at any node.
    for node in sorted(onward, key=lambda node: node not in corners):
        for step in onward[node]:
            run = [node]
            while frozenset((run[-1], step)) in left:
                left.remove(frozenset((run[-1], step)))
                run.append(step)
                if step not in corners:
                    step = next(end for end in onward[step] if end != run[-2])
            if len(run) > 1:
                yield run


def _divide(nodes: _RefinedNodes, run: list[int], zone: Zone) -> _Line:
    """A chain of nodes, divided anew. The new nodes are on a spline through the old, at the zone's element size."""
    old = nodes.points[run]
    steps = np.linalg.norm(np.diff(old, axis=0), axis=1)
    distance = np.r_[0.0, np.cumsum(steps)]
    spline = CubicSpline(distance, np.eye(len(run)))
    marks = np.linspace(0, distance[-1], int(4 * distance[-1] / zone.size) + 2)
    wanted = np.minimum(zone.size_at(spline((marks[1:] + marks[:-1]) / 2) @ old), max(steps.max(), zone.size))
    elements = np.r_[0.0, np.cumsum(np.diff(marks) / wanted)]
    count = max(round(elements[-1]), min(len(steps), 3))
    at = np.interp(np.linspace(0, elements[-1], count + 1), elements, marks)
    weights = spline(at)
    new = [run[0], *nodes.add(old[0] + weights[1:-1] @ (old - old[0]), run), run[-1]]
    return _Line(run, new, weights, np.searchsorted(distance, (at[1:] + at[:-1]) / 2) - 1)


def _fill(
    gmsh: Any, nodes: _RefinedNodes, faces: Array, around: dict[_Line, Pairs], anchored: Array, zone: Zone
) -> Array:
    """Mesh one piece afresh. `around` holds its elements' sides on each line: both ways, if the line is inside it."""
    old = np.unique(faces)
    local = np.searchsorted(old, faces)
    old_flat = unfold(nodes.points[old], local)
    flat: dict[int, Array] = {}
    rim: Pairs = []
    inside: Pairs = []
    for line, sides in around.items():
        flat |= dict(zip(line.new, line.weights @ old_flat[np.searchsorted(old, line.old)], strict=True))
        forward, backward = ((line.old[a], line.old[b]) in sides for a, b in ((0, 1), (1, 0)))
        (inside if forward and backward else rim).extend(pairwise(line.new if forward else line.new[::-1]))
    interior = ~np.isin(old, [node for line in around for node in line.old])
    flat |= dict(zip(old[interior & anchored[old]].tolist(), old_flat[interior & anchored[old]], strict=True))
    kept = list(flat)
    kept_flat = np.array(list(flat.values()))
    index = {node: number for number, node in enumerate(kept)}

    rim, inside = ([(index[start], index[end]) for start, end in pairs] for pairs in (rim, inside))
    try:
        added, new_faces = mesh_plate(
            gmsh, kept_flat, rim, inside, _grading(zone, nodes.points[faces], old_flat[local])
        )
    except Exception as error:  # gmsh raises nothing more specific
        raise ForefootError(f"gmsh could not refine the plate at {place(nodes.points[old[0]])}: {error}") from error
    guides = interior & ~anchored[old]
    points = refold(added, np.vstack([kept_flat, old_flat[guides]]), nodes.points[np.r_[kept, old[guides]]])
    return np.array(kept + nodes.add(points, old))[new_faces]


def _grading(zone: Zone, corners: Array, flat_corners: Array) -> Grading:
    """The zone as seen from a flattened plate, through the tangent plane of its nearest face."""
    nearest = np.linalg.norm(corners.mean(axis=1) - zone.centre, axis=1).argmin()
    middle = corners[nearest].mean(axis=0)
    flat_middle = flat_corners[nearest].mean(axis=0)
    tangents = np.linalg.lstsq(flat_corners[nearest] - flat_middle, corners[nearest] - middle)[0]
    shift = np.linalg.lstsq(tangents.T, zone.centre - middle)[0]
    centre = np.r_[flat_middle + shift, np.linalg.norm(zone.centre - middle - shift @ tangents)]
    longest = np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2).max()
    return Grading(centre, zone.size, zone.radius, GROWTH, longest)


def _beams_on(lines: list[_Line], beams: Array) -> tuple[Array, Array]:
    """The nodes of the beams on the new edges, each running as its parent does, and those parents."""
    elements_on = defaultdict(list)
    for element, pair in enumerate(beams.tolist()):
        elements_on[tuple(pair)].append(element)
    rows: list[tuple[int, ...]] = []
    replaced = set()
    for line in lines:
        replaced |= {*pairwise(line.old), *pairwise(line.old[::-1])}
        for (start, end), segment in zip(pairwise(line.new), line.segment, strict=True):
            before, after = line.old[segment : segment + 2]
            rows += [(start, end, element) for element in elements_on[before, after]]
            rows += [(end, start, element) for element in elements_on[after, before]]
    rows += [(*pair, element) for element, pair in enumerate(beams.tolist()) if tuple(pair) not in replaced]
    table = np.array(rows, int).reshape(-1, 3)
    return table[:, :2], table[:, 2]
