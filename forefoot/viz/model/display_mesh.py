"""A model as quadrilaterals to draw. Members share no points, so each shows its own values where they meet."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from forefoot.fem.topology import edges_of
from forefoot.units import Array

# What hides the bottom structure from above.
CUT_AWAY = ("deck", "strong beam", "pillar", "inner bottom", "bulkhead", "stem plate", "cut-off plate")
# What belongs to the wet deck is the bottom structure of a catamaran's cross structure.
KEPT = "wet deck"
# In a catamaran, the shell reaches the centreplane more than this share of its height above the keel.
LOWEST_WET_DECK = 0.1
PER_POINT = ("points", "node", "rail", "member", "thickness_mm", "wetted", "assessed")
GEOMETRY = (*PER_POINT, "faces", "edges", "names", "groups")


@dataclass(frozen=True, eq=False)
class DisplayMesh:
    """A triangle repeats its third point, and `edges` outline plates and beams. `names` and `groups` are per member.

    The rest is per point: the model's `node`, and the `rail`, which is 0 in plating and numbers the edges of a beam's
    web and flange. `values` have the points on their last axis, and are NaN where they do not apply.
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
        """The points that some face has."""
        return np.flatnonzero(np.bincount(self.faces.ravel(), minlength=1))

    @cached_property
    def cut_away(self) -> frozenset[str]:
        """The groups to hide for a first look inside."""
        dry = set(self.groups.tolist()) - set(self.groups[self.member[self.wetted]].tolist())
        return frozenset(group for group in dry if KEPT not in group and any(word in group for word in CUT_AWAY))

    @property
    def is_half(self) -> bool:
        """Whether the shell lies all to one side of the centreline."""
        y = self.points[self.wetted, 1]
        return bool(y.min() * y.max() >= 0)

    @property
    def is_half_a_catamaran(self) -> bool:
        _, y, z = self.points[self.wetted].T
        on_centreplane = z[np.abs(y) < 1e-6]
        return self.is_half and bool(on_centreplane.min(initial=np.inf) > z.min() + LOWEST_WET_DECK * np.ptp(z))

    def with_mirror_image(self, vectors: Collection[str] = ()) -> "DisplayMesh":
        """The image's points come after its own. The values named in `vectors` have x, y and z before the points."""
        flip, count = np.array([1, -1, 1], np.int8), len(self.points)
        per_point = {name: np.concatenate([getattr(self, name)] * 2) for name in PER_POINT}
        per_point["points"][count:] *= flip
        per_point["node"][count:] += self.node.max() + 1
        values = {
            name: np.concatenate([each, each * flip[:, None] if name in vectors else each], axis=-1)
            for name, each in self.values.items()
        }
        faces, edges = (np.vstack([each, each + count]) for each in (self.faces, self.edges))
        return replace(self, **per_point, faces=faces, edges=edges, values=values)

    def where(self, chosen: Array) -> "DisplayMesh":
        """The faces and edges whose points are all `chosen`, on the same points."""
        faces, edges = (each[chosen[each].all(axis=1)] for each in (self.faces, self.edges))
        return replace(self, faces=faces, edges=edges)

    def without(self, groups: Collection[str] = (), members: Collection[str] = ()) -> "DisplayMesh":
        hidden = np.isin(self.groups, list(groups)) | np.isin(self.names, list(members))
        return self.where(~hidden[self.member])

    def near(self, centre: Array, reach: float) -> "DisplayMesh":
        """What reaches into the box that extends `reach` m each way from `centre`."""
        offset = self.points - centre
        beyond = np.hstack([offset > reach, offset < -reach]) @ (1 << np.arange(6, dtype=np.uint8))
        faces, edges = (each[np.bitwise_and.reduce(beyond[each], axis=1) == 0] for each in (self.faces, self.edges))
        return replace(self, faces=faces, edges=edges)

    def compact(self) -> tuple["DisplayMesh", Array]:
        """Without values or unused points, and the former numbers of the points that are left."""
        number = np.zeros(len(self.points), np.int32)
        number[self.used] = np.arange(len(self.used))
        per_point = {name: getattr(self, name)[self.used] for name in PER_POINT}
        return replace(self, **per_point, faces=number[self.faces], edges=number[self.edges], values={}), self.used

    def arrays(self, prefix: str) -> dict[str, Array]:
        own = {f"{prefix}/{name}": getattr(self, name) for name in GEOMETRY}
        return own | {f"{prefix}/values/{name}": values for name, values in self.values.items()}

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, Array], prefix: str) -> "DisplayMesh":
        start = f"{prefix}/values/"
        values = {name.removeprefix(start): each for name, each in arrays.items() if name.startswith(start)}
        return cls(**{name: arrays[f"{prefix}/{name}"] for name in GEOMETRY}, values=values)


def outline(faces: Array, rail: Array) -> Array:
    """The edges that bound a plate, or run along a beam."""
    edges = edges_of(faces)
    return edges.nodes[(edges.uses == 1) & (rail[edges.nodes[:, 0]] == rail[edges.nodes[:, 1]])].astype(np.int32)
