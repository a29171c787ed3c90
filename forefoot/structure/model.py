"""A forebody as a supported finite-element model with named members."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import floor

import numpy as np
from scipy import sparse
from scipy.spatial import KDTree

from forefoot.fem.model import Model
from forefoot.structure.details.welds import Welds, find_welds
from forefoot.structure.member import Member
from forefoot.structure.mesh import Mesh, centreline_of_half
from forefoot.units import Array

SYMMETRY = [1, 3, 5]
HELD = {"clamped": [0, 1, 2, 3, 4, 5], "pinned": [0, 1, 2], "roller": [2], "free": []}
ON_FRAME = 1e-6
# Within this share of the panel width, a support's reaction governs the stress.
SUPPORT_REACH = 0.25


@dataclass(frozen=True, eq=False)
class StructuralModel:
    """A finite-element model of the hull, with its members, its loaded plating and its frames.

    `wetted` and `hold` mark the shells that the sea and the cargo press on; their normals face the load.

    `cut` marks the nodes where the rest of the ship is replaced by supports. With `has_frames`, frame n is n spacings
    from the aft perpendicular. `panel_width` is the short span of a shell panel, between its stiffeners.
    """

    model: Model
    mesh: Mesh
    frame_spacing: float
    panel_width: float
    has_frames: bool
    wetted: Array
    hold: Array
    cut: Array

    def with_mesh(self, mesh: Mesh, fixed: Array) -> "StructuralModel":
        """The same structure on another mesh, with these `fixed` freedoms (nodes, 6)."""
        model = Model(mesh.points, mesh.shells, mesh.beams, self.model.materials, fixed)
        return replace(self, model=model, mesh=mesh)

    def prepared(self) -> "StructuralModel":
        """This model, with its slow properties computed so that they are cached with it."""
        _ = self.welds, self.node_members
        return self

    @property
    def wetted_faces(self) -> Array:
        return self.mesh.shells.nodes[self.wetted]

    @property
    def hold_faces(self) -> Array:
        return self.mesh.shells.nodes[self.hold]

    @cached_property
    def mirrored(self) -> Array:
        """The nodes on the plane of symmetry, if this is a half model."""
        return centreline_of_half(self.mesh.points) & self.model.fixed[:, 1]

    @cached_property
    def held(self) -> Array:
        """The nodes on a support, which symmetry is not."""
        fixed = self.model.fixed.copy()
        fixed[np.flatnonzero(self.mirrored)[:, None], SYMMETRY] = False
        return np.asarray(fixed.any(axis=1))

    @cached_property
    def welds(self) -> Welds:
        return find_welds(self.mesh, self.mirrored, self.held)

    @cached_property
    def assessed(self) -> Array:
        """The nodes whose stress counts."""
        return ~self.near_cut(self.mesh.points)

    @cached_property
    def nodes_near_support(self) -> Array:
        return self.near_support(self.mesh.points)

    @cached_property
    def nodes_under_beam(self) -> Array:
        return self.under_beam(self.mesh.points)

    @cached_property
    def landings(self) -> Array:
        """The nodes of wetted plating where one beam ends on another that goes on, as a wet deck's does on a frame."""
        mesh = self.mesh
        count = len(self.mesh.points)
        pairs = np.column_stack([mesh.beams.nodes.ravel(), np.repeat(mesh.beam_member, 2)])
        pairs, arms = np.unique(pairs, axis=0, return_counts=True)
        ending, passing = (np.bincount(pairs[chosen, 0], minlength=count) for chosen in (arms == 1, arms > 1))
        is_wetted = np.bincount(self.wetted_faces.ravel(), minlength=count) > 0
        return np.asarray(is_wetted & (ending > 0) & (passing > 0))

    def near_cut(self, points: Array) -> Array:
        """Which `points` are within a frame space of the cut, where the stress is an artefact of the cut."""
        return self._within(points, self.cut, self.frame_spacing)

    def near_support(self, points: Array) -> Array:
        """Which `points` are near the cut or another support."""
        return self.near_cut(points) | self._within(points, self.held, SUPPORT_REACH * self.panel_width)

    def under_beam(self, points: Array) -> Array:
        """Which `points` are near a node where a beam's load enters the plating.

        In steel that load spreads over the beam's depth. The reach is limited, or deep stiffeners would hide all of the
        plating between them.
        """
        reach = np.minimum(self.welds.footprint, SUPPORT_REACH * self.panel_width)
        covered = np.zeros(len(points), bool)
        for distance in np.unique(reach[reach > 0]):
            covered |= self._within(points, reach == distance, distance)
        return covered

    @cached_property
    def node_members(self) -> Array:
        """Rows of (node, member), sorted."""
        mesh = self.mesh
        nodes = np.r_[mesh.shells.nodes.ravel(), mesh.beams.nodes.ravel()]
        members = np.r_[np.repeat(mesh.shell_member, 4), np.repeat(mesh.beam_member, 2)]
        return np.column_stack(sparse.csr_array((np.ones(len(nodes), bool), (nodes, members))).nonzero())

    def members_at(self, node: int) -> list[Member]:
        return [self.mesh.members[member] for member in self.node_members[self.node_members[:, 0] == node, 1]]

    def describe(self, node: int, member: Member) -> str:
        """A place in words, such as "floor at frame 94, at the weld to the side shell"."""
        others = [other for other in self.members_at(node) if other != member]
        x = self.mesh.points[node, 0]
        text = member.name
        frame = x / self.frame_spacing
        if member.frame is None and not self.has_frames:
            text += f" at x = {x:.2f} m"
        elif member.frame is None:
            on_frame = abs(frame - round(frame)) < ON_FRAME
            text += (
                f" at frame {round(frame)}" if on_frame else f" between frames {floor(frame)} and {floor(frame) + 1}"
            )
        if not others:
            return text
        welds = "weld" if len(others) == 1 else "welds"
        return f"{text}, at the {welds} to the {_listed([other.kind for other in others])}"

    def _within(self, points: Array, nodes: Array, reach: float) -> Array:
        """Which `points` are within `reach` m of one of these `nodes`."""
        sources = self.mesh.points[nodes]
        within = np.zeros(len(points), bool)
        # Supports and beams lie on a few frames, so x alone rules most points out.
        x = np.sort(sources[:, 0])
        rows = np.flatnonzero(np.searchsorted(x, points[:, 0] - reach) < np.searchsorted(x, points[:, 0] + reach))
        within[rows] = KDTree(sources).query(points[rows], distance_upper_bound=reach)[0] < reach - ON_FRAME
        return within


def _listed(words: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(words[:-1]), words[-1]]))
