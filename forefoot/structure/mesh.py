"""A mesh whose elements belong to named members."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from forefoot.fem.model import Beams, Shells
from forefoot.structure.design.profiles import Profile
from forefoot.structure.member import Member
from forefoot.units import Array

ON_CENTRELINE = 1e-9


@dataclass(frozen=True, eq=False)
class Mesh:
    """Elements with their members, as indices into `members`.

    `profiles` gives the shape of each of the beams' sections, or None where only its properties are known.
    `onto_patch` moves points on to the true surface of a patch, if that is known.
    """

    points: Array
    shells: Shells
    beams: Beams
    members: tuple[Member, ...]
    shell_member: Array
    beam_member: Array
    beam_thickness: Array
    profiles: tuple[Profile | None, ...]
    onto_patch: Callable[[Array, int], Array] | None = None

    @cached_property
    def longest_edge(self) -> float:
        corners = self.points[self.shells.nodes]
        return float(np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2).max())

    def take(self, shells: Array, beams: Array) -> "Mesh":
        """The mesh of these elements alone, on the same nodes."""
        return replace(
            self,
            shells=self.shells.take(shells),
            beams=self.beams.take(beams),
            shell_member=self.shell_member[shells],
            beam_member=self.beam_member[beams],
            beam_thickness=self.beam_thickness[beams],
        )

    def compact(self) -> tuple["Mesh", Array]:
        """The mesh without the nodes that no element uses, and the former numbers of the nodes that are left."""
        used = np.flatnonzero(np.bincount(np.r_[self.shells.nodes.ravel(), self.beams.nodes.ravel()]))
        shells, beams = (np.searchsorted(used, elements.nodes) for elements in (self.shells, self.beams))
        renumbered = replace(self.shells, nodes=shells), replace(self.beams, nodes=beams)
        return replace(self, points=self.points[used], shells=renumbered[0], beams=renumbered[1]), used


def centreline_of_half(points: Array) -> Array:
    """The nodes on the centreline, if the model lies all to one side of it."""
    y = points[:, 1]
    return (np.abs(y) < ON_CENTRELINE) & (y.min() > -ON_CENTRELINE or y.max() < ON_CENTRELINE)


def centreline_share(centreline: Array, elements: Array) -> Array:
    """The share of each element that is in the model. A half model has half of one in the centreline plane."""
    return np.where(centreline[elements].all(axis=1), 0.5, 1.0)
