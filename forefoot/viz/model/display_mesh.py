"""The display mesh: a finite-element model as quadrilaterals to draw."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from forefoot.fem.topology import edges_of
from forefoot.units import Array

# Groups with one of these words in their name hide the bottom structure from above.
CUT_AWAY_GROUPS = ("deck", "strong beam", "pillar", "inner bottom", "bulkhead", "stem plate", "cut-off plate")
# The wet deck and its stiffening are the bottom structure of a catamaran's cross structure.
NEVER_CUT_AWAY = "wet deck"
# In a catamaran, the shell reaches the centreplane more than this share of its height above the keel.
LOWEST_WET_DECK = 0.1
PER_POINT = ("points", "node", "rail", "member", "thickness_mm", "wetted", "assessed")
GEOMETRY = (*PER_POINT, "faces", "edges", "names", "groups")


@dataclass(frozen=True, eq=False)
class DisplayMesh:
    """Plates and beams as quadrilaterals. Members share no points, so each shows its own values where they meet.

    `points` is (points, 3) in m. `faces` is (faces, 4), and a triangle repeats its third point. `edges` is (edges, 2),
    and outlines plates and beams. `names` and `groups` have an entry for each member.

    The other arrays have an entry for each point. `node` is the node of the finite-element model. `rail` is 0 in
    plating, and on a beam numbers the long edges of its web and flange. `assessed` is false next to the model's cut
    end. Each of the `values` has the points on its last axis, and is NaN where it does not apply.
    """

    points: Array
    faces: Array
    edges: Array
    node: Array
    rail: Array
    member: Array
    thickness_mm: Array
    wetted: Array
    assessed: Array
    names: Array
    groups: Array
    values: Mapping[str, Array] = field(default_factory=dict)

    @cached_property
    def used(self) -> Array:
        """The numbers of the points that belong to some face."""
        return np.flatnonzero(np.bincount(self.faces.ravel(), minlength=1))

    @cached_property
    def cut_away(self) -> frozenset[str]:
        """The groups of members that are hidden at first, so that the inside is visible."""
        dry = set(self.groups.tolist()) - set(self.groups[self.member[self.wetted]].tolist())
        return frozenset(
            group for group in dry if NEVER_CUT_AWAY not in group and any(word in group for word in CUT_AWAY_GROUPS)
        )

    @property
    def is_half(self) -> bool:
        """Whether the whole shell lies on one side of the centreplane."""
        y = self.points[self.wetted, 1]
        return bool(y.min() * y.max() >= 0)

    @property
    def is_half_a_catamaran(self) -> bool:
        """Whether this is a half model whose shell meets the centreplane only well above the keel."""
        _, y, z = self.points[self.wetted].T
        on_centreplane = z[np.abs(y) < 1e-6]
        return self.is_half and bool(on_centreplane.min(initial=np.inf) > z.min() + LOWEST_WET_DECK * np.ptp(z))

    def with_mirror_image(self, vectors: Collection[str] = ()) -> "DisplayMesh":
        """The mesh and its mirror image in the centreplane, whose points are numbered after the original's.

        The values named in `vectors` are mirrored too. Their last two axes are (3, points).
        """
        flip = np.array([1, -1, 1], np.int8)
        count = len(self.points)
        per_point = {name: np.concatenate([getattr(self, name)] * 2) for name in PER_POINT}
        per_point["points"][count:] *= flip
        per_point["node"][count:] += self.node.max() + 1
        values = {
            name: np.concatenate([array, array * flip[:, None] if name in vectors else array], axis=-1)
            for name, array in self.values.items()
        }
        faces = np.vstack([self.faces, self.faces + count])
        edges = np.vstack([self.edges, self.edges + count])
        return replace(self, **per_point, faces=faces, edges=edges, values=values)

    def where(self, chosen: Array) -> "DisplayMesh":
        """The mesh with only the faces and edges whose points are all `chosen`. Points keep their numbers."""
        faces = self.faces[chosen[self.faces].all(axis=1)]
        edges = self.edges[chosen[self.edges].all(axis=1)]
        return replace(self, faces=faces, edges=edges)

    def without(self, groups: Collection[str] = (), members: Collection[str] = ()) -> "DisplayMesh":
        """The mesh without the faces and edges of these groups and members."""
        hidden = np.isin(self.groups, list(groups)) | np.isin(self.names, list(members))
        return self.where(~hidden[self.member])

    def near(self, centre: Array, reach: float) -> "DisplayMesh":
        """The mesh with only the faces and edges that enter the box of `reach` m each way from `centre`."""
        offset = self.points - centre
        # One bit for each side of the box. A face is outside if all its points are beyond the same side.
        beyond = np.hstack([offset > reach, offset < -reach]) @ (1 << np.arange(6, dtype=np.uint8))
        faces = self.faces[np.bitwise_and.reduce(beyond[self.faces], axis=1) == 0]
        edges = self.edges[np.bitwise_and.reduce(beyond[self.edges], axis=1) == 0]
        return replace(self, faces=faces, edges=edges)

    def compact(self) -> tuple["DisplayMesh", Array]:
        """The mesh without its values and unused points, and the former numbers of the remaining points."""
        number = np.zeros(len(self.points), np.int32)
        number[self.used] = np.arange(len(self.used))
        per_point = {name: getattr(self, name)[self.used] for name in PER_POINT}
        return replace(self, **per_point, faces=number[self.faces], edges=number[self.edges], values={}), self.used

    def arrays(self, prefix: str) -> dict[str, Array]:
        """All arrays, by their names in view.npz."""
        geometry = {f"{prefix}/{name}": getattr(self, name) for name in GEOMETRY}
        return geometry | {f"{prefix}/values/{name}": values for name, values in self.values.items()}

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, Array], prefix: str) -> "DisplayMesh":
        """The mesh that `arrays` stored under `prefix`."""
        start = f"{prefix}/values/"
        values = {name.removeprefix(start): array for name, array in arrays.items() if name.startswith(start)}
        return cls(**{name: arrays[f"{prefix}/{name}"] for name in GEOMETRY}, values=values)


def outline(faces: Array, rail: Array) -> Array:
    """The edges that bound a plate, or run along a beam."""
    edges = edges_of(faces)
    return edges.nodes[(edges.uses == 1) & (rail[edges.nodes[:, 0]] == rail[edges.nodes[:, 1]])].astype(np.int32)
