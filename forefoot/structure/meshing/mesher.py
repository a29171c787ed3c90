"""Turns a framework into nodes and elements.

Each edge is divided once. Each panel is laid out flat with those nodes on its boundary, meshed by gmsh, and mapped
back, so the mesh conforms by construction.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from forefoot.errors import ForefootError
from forefoot.fem.model import Beams, Shells, normalised, place
from forefoot.structure.design.profiles import Profile
from forefoot.structure.geometry.framework import Chain, Framework, Panel, Stiffener
from forefoot.structure.mesh import Mesh, centreline_of_half, centreline_share
from forefoot.structure.meshing.gmsh_panel import gmsh_session, mesh_polygon
from forefoot.units import Array

# A sloping seam keeps the division of a level one up to this stretch, which keeps the bay's mesh regular.
SEAM_STRETCH = 1.4


class _FrameworkNodes:
    """The growing list of nodes, which starts with the framework's corners."""

    def __init__(self, work: Framework, size: float) -> None:
        self.work = work
        self.size = size
        self.points = list(work.corners)
        self._on_edge: dict[tuple[int, int], list[int]] = {}

    def add(self, points: Array) -> list[int]:
        """Adds nodes at these points, and returns their numbers."""
        self.points.extend(points)
        return list(range(len(self.points) - len(points), len(self.points)))

    def on(self, chain: Chain) -> list[int]:
        """The nodes along a chain of corners, in order."""
        return [chain[0], *(node for edge in pairwise(chain) for node in (*self._inside(edge), edge[1]))]

    def distances(self, chain: Chain) -> Array:
        """How far along the chain each of its nodes is."""
        counts = [len(self._inside(edge)) + 1 for edge in pairwise(chain)]
        steps = [self.work.length(edge) / count for edge, count in zip(pairwise(chain), counts, strict=True)]
        return np.r_[0.0, np.cumsum(np.repeat(steps, counts))]

    def at(self, nodes: list[int]) -> Array:
        return np.array([self.points[node] for node in nodes])

    def _inside(self, edge: tuple[int, int]) -> list[int]:
        """The nodes between the two corners of an edge. They are made when the edge is first met."""
        if edge not in self._on_edge:
            length = self.work.length(edge)
            run = abs(self.points[edge[1]][0] - self.points[edge[0]][0])
            count = (
                max(round(max(run, length / SEAM_STRETCH) / self.size), 2) if run else max(round(length / self.size), 1)
            )
            nodes = self.add(self.work.along(edge, np.arange(1, count) / count))
            self._on_edge[edge] = nodes
            self._on_edge[edge[1], edge[0]] = nodes[::-1]
        return self._on_edge[edge]


def mesh_framework(work: Framework, size: float) -> tuple[Mesh, Array]:
    """Mesh at about `size` m. Each panel is one patch. Also returns the pairs of nodes on the open edges."""
    nodes = _FrameworkNodes(work, size)
    with gmsh_session() as gmsh:
        faces = [_mesh_panel(gmsh, nodes, panel) for panel in work.panels]
    lines = [np.array(list(pairwise(nodes.on(stiffener.chain)))) for stiffener in work.stiffeners]
    open_edges = np.array([pair for chain in work.open_edges for pair in pairwise(nodes.on(chain))], int).reshape(-1, 2)
    points = np.array(nodes.points)

    parts: list[Panel | Stiffener] = [*work.panels, *work.stiffeners]
    members = {member: number for number, member in enumerate(dict.fromkeys(part.member for part in parts))}
    panel = np.repeat(np.arange(len(faces)), [len(block) for block in faces])
    stiffener = np.repeat(np.arange(len(lines)), [len(block) for block in lines])
    shell_nodes = np.vstack(faces)
    thickness = np.array([part.thickness for part in work.panels])[panel]
    profiles = tuple(dict.fromkeys(part.profile for part in work.stiffeners))
    mesh = Mesh(
        points=points,
        shells=Shells(
            shell_nodes,
            thickness,
            panel,
            centreline_share(centreline_of_half(points), shell_nodes),
            np.zeros_like(panel),
        ),
        beams=_beams(points, work.stiffeners, lines, stiffener, profiles),
        members=tuple(members),
        shell_member=np.array([members[part.member] for part in work.panels])[panel],
        beam_member=np.array([members[part.member] for part in work.stiffeners])[stiffener],
        beam_thickness=np.array([part.profile.wall for part in work.stiffeners])[stiffener],
        profiles=profiles,
        onto_patch=work.onto_panel,
    )
    return mesh, open_edges


def _beams(
    points: Array, stiffeners: list[Stiffener], lines: list[Array], owner: Array, profiles: tuple[Profile, ...]
) -> Beams:
    """The beam elements on the stiffeners' `lines` of nodes. `owner` is each element's stiffener."""
    webs = [
        np.tile(part.web, (len(line), 1))
        if part.web
        else np.cross([1.0, 0, 0], points[line[:, 1]] - points[line[:, 0]])
        for part, line in zip(stiffeners, lines, strict=True)
    ]
    offsets = [
        0.0 if part.plate_thickness is None else part.profile.centroid + part.plate_thickness / 2 for part in stiffeners
    ]
    nodes = np.vstack(lines)
    along = normalised(points[nodes[:, 1]] - points[nodes[:, 0]])
    web = normalised(np.cross(along, np.cross(np.vstack(webs), along)))
    return Beams(
        nodes=nodes,
        web=web,
        offset=np.repeat((np.array(offsets)[owner, None] * web)[:, None], 2, axis=1),
        section=np.array([profiles.index(part.profile) for part in stiffeners])[owner],
        share=centreline_share(centreline_of_half(points), nodes),
        material=np.zeros_like(owner),
        sections=tuple(profile.beam_section() for profile in profiles),
    )


@dataclass(frozen=True)
class _FlatPanel:
    """A panel laid flat: its boundary nodes, where they lie, and the way back to the ship."""

    boundary: list[int]
    flat: Array
    grid_corners: list[int]
    to_ship: Callable[[Array], Array]


def _mesh_panel(gmsh: Any, nodes: _FrameworkNodes, panel: Panel) -> Array:
    """The faces of one panel, as (faces, 4). The panel's interior nodes are added to `nodes`."""
    pattern = _ruled_pattern(nodes, panel) if panel.opposite else _frame_pattern(nodes, panel)
    try:
        interior, faces = mesh_polygon(gmsh, pattern.flat, nodes.size, pattern.grid_corners)
    except Exception as error:  # gmsh raises nothing more specific
        where = place(nodes.at(pattern.boundary).mean(axis=0))
        raise ForefootError(f"gmsh could not mesh the {panel.member.name} at {where}: {error}") from error
    return np.array(pattern.boundary + nodes.add(pattern.to_ship(interior)))[faces]


def _frame_pattern(nodes: _FrameworkNodes, panel: Panel) -> _FlatPanel:
    """A panel in the plane of a frame, laid flat in y and z."""
    boundary = nodes.on([*panel.outline, panel.outline[0]])[:-1]
    points = nodes.at(boundary)
    corners = [boundary.index(corner) for corner in panel.outline]
    counts = np.diff([*corners, len(boundary)])
    sides = np.diff(points[[*corners, 0], 1:] @ [1, 1j])
    is_grid = (
        len(corners) == 4 and (counts[:2] == counts[2:]).all() and (np.angle(np.roll(sides, -1) / sides) > 0.8).all()
    )
    return _FlatPanel(
        boundary, points[:, 1:], corners if is_grid else [], lambda flat: np.insert(flat, 0, points[0, 0], axis=1)
    )


def _ruled_pattern(nodes: _FrameworkNodes, panel: Panel) -> _FlatPanel:
    """A ruled panel, laid flat as a trapezium with the panel's girths, width and skew."""
    work = nodes.work
    near = panel.outline
    far = panel.opposite
    near_girth = nodes.distances(near)
    far_girth = nodes.distances(far)
    shares = np.linspace(0, 1, 9)
    near_points = work.along(near, shares)
    far_points = work.along(far, shares)
    rulings = far_points - near_points
    skew = np.sum(rulings * normalised(np.gradient(near_points + far_points, axis=0)), axis=1)
    width = float(np.sqrt(np.sum(rulings**2, axis=1) - skew**2).mean())
    shift = float(skew.mean()) + (near_girth[-1] - far_girth[-1]) / 2

    out = nodes.on([near[-1], far[-1]])[1:-1]
    back = nodes.on([far[0], near[0]])[1:-1]
    boundary = [*nodes.on(near), *out, *nodes.on(far)[::-1], *back]
    near_side = np.column_stack([near_girth, np.zeros_like(near_girth)])
    far_side = np.column_stack([shift + far_girth, np.full_like(far_girth, width)])
    out_side = np.linspace(near_side[-1], far_side[-1], len(out) + 2)[1:-1]
    back_side = np.linspace(far_side[0], near_side[0], len(back) + 2)[1:-1]
    is_grid = len(near_side) == len(far_side) and len(out) == len(back)

    def to_ship(flat: Array) -> Array:
        across = flat[:, 1] / width
        along = (flat[:, 0] - across * shift) / (near_girth[-1] + across * (far_girth[-1] - near_girth[-1]))
        start = work.along(near, along)
        return start + across[:, None] * (work.along(far, along) - start)

    corners = [boundary.index(corner) for corner in (near[0], near[-1], far[-1], far[0])]
    return _FlatPanel(
        boundary, np.vstack([near_side, out_side, far_side[::-1], back_side]), corners if is_grid else [], to_ship
    )
