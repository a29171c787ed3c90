"""Builds the display mesh of a finite-element model, and maps results to its points."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from forefoot.fem import beam
from forefoot.fem.model import BeamSection
from forefoot.structure.design.profiles import Profile
from forefoot.structure.member import Member
from forefoot.structure.mesh import Mesh
from forefoot.structure.model import StructuralModel
from forefoot.units import MM, Array
from forefoot.viz.model.display_mesh import DisplayMesh, outline


class FaceSet(NamedTuple):
    """Quadrilaterals of plating, or of one flat strip of some beams.

    `node` and `rail` are (faces, 4). `offset` is (faces, 4, 3), from each node to its corner, in m. `member` and
    `thickness` in m have an entry for each face.
    """

    node: Array
    rail: Array
    offset: Array
    member: Array
    thickness: Array


@dataclass(frozen=True, eq=False)
class ValueSites:
    """The places that have a value of their own. A *site* is one plate or one beam, at one node.

    `keys` identifies each site, in ascending order. `of_point` is the site of each point of the display mesh.
    """

    keys: Array
    of_point: Array
    members: int
    thicknesses: Array

    def find(self, node: Array, member: Array, thickness: Array, is_beam: Array) -> Array:
        """The number of the site at each `node`, in the given `member` and `thickness` in m."""
        return np.searchsorted(self.keys, _key(node, member, thickness, is_beam, self.members, self.thicknesses))

    def greatest(self, sites: Array, values: Array) -> Array:
        """At each point of the display mesh, the greatest of the `values` at its site. NaN if there is none."""
        greatest = np.full(len(self.keys), -np.inf)
        np.maximum.at(greatest, sites, values)
        return np.where(greatest > -np.inf, greatest, np.nan).astype(np.float32)[self.of_point]


def display_mesh_of(forebody: StructuralModel) -> tuple[DisplayMesh, ValueSites]:
    """The display mesh of a structural model, and its sites."""
    mesh = forebody.mesh
    plating = flat_faces(mesh.shells.nodes, mesh.shell_member, mesh.shells.thickness)
    return build_display_mesh(mesh.points, plating, _ribbons(mesh), mesh.members, forebody.wetted, forebody.assessed)


def flat_faces(nodes: Array, member: Array, thickness: Array) -> FaceSet:
    """The faces of shell elements, which lie at their `nodes`."""
    return FaceSet(nodes, np.zeros(nodes.shape, np.uint8), np.broadcast_to(0.0, (*nodes.shape, 3)), member, thickness)


def ribbon(nodes: Array, offsets: Array, number: int, member: Array, thickness: Array) -> FaceSet:
    """The faces of the flat strip `number` of each beam. `offsets` is (beams, 2 ends, 2 edges, 3), in m."""
    end = [0, 1, 1, 0]
    edge = np.array([0, 0, 1, 1], np.uint8)
    rail = np.tile(1 + 2 * number + edge, (len(nodes), 1))
    return FaceSet(nodes[:, end], rail, offsets[:, end, edge], member, thickness)


def build_display_mesh(
    points: Array,
    plating: FaceSet,
    ribbons: Sequence[FaceSet],
    members: Sequence[Member],
    wetted: Array,
    assessed: Array,
) -> tuple[DisplayMesh, ValueSites]:
    """The display mesh of these faces, and its sites.

    `wetted` has an entry for each face of the plating, and `assessed` for each node.
    """
    parts = [plating, *ribbons]
    plates = len(plating.node)
    node, rail, member, thickness = (
        np.concatenate([getattr(part, name) for part in parts]) for name in ("node", "rail", "member", "thickness")
    )
    thicknesses = np.unique(thickness)
    key = _key(node, member[:, None], thickness[:, None], rail > 0, len(members), thicknesses)
    keys, first, site = np.unique(key, return_index=True, return_inverse=True)
    site = site.reshape(key.shape)
    # Plating has one point at each site. Every corner of a ribbon is a point of its own.
    in_plating = np.flatnonzero(first < 4 * plates)
    corner = np.r_[first[in_plating], 4 * plates : node.size]
    number = np.zeros(len(keys), np.int32)
    number[in_plating] = np.arange(len(in_plating))
    faces = np.vstack([number[site[:plates]], np.arange(len(in_plating), len(corner), dtype=np.int32).reshape(-1, 4)])
    offset = np.vstack([np.zeros((len(in_plating), 3)), *(part.offset.reshape(-1, 3) for part in ribbons)])
    node = node.ravel()[corner]
    rail = rail.ravel()[corner]
    display_mesh = DisplayMesh(
        points=(points[node] + offset).astype(np.float32),
        faces=faces,
        edges=outline(faces, rail),
        node=node.astype(np.int32),
        rail=rail,
        member=member[corner // 4].astype(np.int32),
        thickness_mm=(thickness[corner // 4] / MM).astype(np.float32),
        wetted=np.bincount(faces[:plates][wetted].ravel(), minlength=len(node)) > 0,
        assessed=assessed[node],
        names=np.array([part.name for part in members]),
        groups=np.array([part.selectors[0] for part in members]),
    )
    return display_mesh, ValueSites(keys, site.ravel()[corner], len(members), thicknesses)


def _key(node: Array, member: Array, thickness: Array, is_beam: Array, members: int, thicknesses: Array) -> Array:
    """One integer that identifies each site."""
    place = (node.astype(np.int64) * members + member) * len(thicknesses) + np.searchsorted(thicknesses, thickness)
    return 2 * place + is_beam


def _ribbons(mesh: Mesh) -> list[FaceSet]:
    """The faces of all beams: a set for each strip of each section."""
    beams = mesh.beams
    ribbons = []
    across = beam.axes(mesh.points, beams)[:, 1:]
    for number, (section, profile) in enumerate(zip(beams.sections, mesh.profiles, strict=True)):
        rows = np.flatnonzero(beams.section == number)
        for strip, ends in enumerate(_section_strips(section, profile)):
            offsets = beams.offset[rows, :, None] + (np.array(ends) @ across[rows])[:, None]
            ribbons.append(ribbon(beams.nodes[rows], offsets, strip, mesh.beam_member[rows], mesh.beam_thickness[rows]))
    return ribbons


def _section_strips(section: BeamSection, profile: Profile | None) -> list[list[tuple[float, float]]]:
    """The flat strips that show a beam's section, each as the (y, z) of its two edges in m.

    A tube, or a section of unknown shape, is shown as its bounding box.
    """
    left, low = section.fibres.min(axis=0)
    right, high = section.fibres.max(axis=0)
    if profile is None or profile.kind == "tube":
        # A deck may give no stress points, and so no size but the area.
        if left == right or low == high:
            left, low, right, high = np.sqrt(section.area) * np.array([-0.5, -0.5, 0.5, 0.5])
        corners = [(left, low), (right, low), (right, high), (left, high)]
        return [[corners[side - 1], corners[side]] for side in range(4)]
    web = [(0.0, low), (0.0, high)]
    flange = [(left, high), (right, high)]
    return [web, flange] if profile.flange_width else [web]
