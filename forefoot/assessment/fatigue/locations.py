"""The locations at which fatigue is assessed, and the S-N curve and stress factor of each."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from forefoot.assessment.options import FatigueOptions, strongest_first
from forefoot.assessment.stress_points import StressPoints
from forefoot.structure.design.member_options import MemberOptions
from forefoot.structure.details.kinds import UNWELDED_DETAILS, Detail
from forefoot.structure.model import StructuralModel
from forefoot.units import Array


@dataclass(frozen=True, eq=False)
class FatigueLocations(StressPoints):
    """Stress points with a `position` in m, which is at or beside the node, and the name of an S-N `curve`."""

    position: Array
    curve: Array

    def by_curve(self) -> Iterator[tuple[str, Array]]:
        """Each curve's name, with the rows that have it."""
        for name in np.unique(self.curve):
            yield name, np.flatnonzero(self.curve == name)

    def describe(self, row: int, forebody: StructuralModel) -> str:
        """One location in words."""
        return forebody.describe(self.node[row], forebody.mesh.members[self.member[row]])


def fatigue_locations(
    points: StressPoints,
    position: Array,
    forebody: StructuralModel,
    members: Sequence[MemberOptions],
    options: FatigueOptions,
) -> FatigueLocations:
    """Gives each of the `points` of the `forebody` its S-N curve."""
    return FatigueLocations(
        node=points.node,
        member=points.member,
        surface=points.surface,
        thickness=points.thickness,
        detail=points.detail,
        position=position,
        curve=_curves(points, forebody, members, options),
    )


def _curves(
    points: StressPoints, forebody: StructuralModel, members: Sequence[MemberOptions], options: FatigueOptions
) -> Array:
    """A curve that is given for a member holds on both sides of its welds, unless the other member has its own."""
    names = strongest_first(options.standard)
    rank = {name: number for number, name in enumerate(names)}
    # -1 stands for a member with no weld curve of its own.
    own_weld = np.array([rank.get(member.weld_curve or "", -1) for member in members])
    base = np.array([rank[member.base_curve or options.base_curve] for member in members])
    lowest_at_node = np.full(len(forebody.mesh.points), -1)
    np.maximum.at(lowest_at_node, forebody.node_members[:, 0], own_weld[forebody.node_members[:, 1]])
    attached = lowest_at_node[points.node]
    # A curve for hot-spot stress would flatter a beam's nominal stress, so a neighbour's curve can only lower it.
    nominal = np.maximum(attached, rank[options.stiffener_curve])
    conditions, choices = zip(
        (np.isin(points.detail, UNWELDED_DETAILS), base[points.member]),
        (own_weld[points.member] >= 0, own_weld[points.member]),
        (points.detail == Detail.STIFFENER_CONNECTION, nominal),
        (attached >= 0, attached),
        strict=True,
    )
    return np.array(names)[np.select(conditions, choices, rank[options.weld_curve])]


def scf_and_thickness_factor(locations: FatigueLocations, options: FatigueOptions) -> Array:
    """The factor on the stress at each location. The stress concentration factor applies only at welds."""
    factor = np.where(np.isin(locations.detail, UNWELDED_DETAILS), 1.0, options.scf)
    for name, rows in locations.by_curve():
        curve = options.standard.curves[name]
        factor[rows] *= curve.thickness_factor(locations.thickness[rows], options.thin_plate_credit)
    return factor
