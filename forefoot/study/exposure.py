"""From the stress at some places to the damage that each case does there."""

from dataclasses import dataclass

import numpy as np

from forefoot.cores import ROWS, chunks, in_threads
from forefoot.fatigue.curves import SnCurve
from forefoot.fatigue.damage import mean_damage, stress_range
from forefoot.fatigue.read_out import Measure
from forefoot.fem.model import Rows
from forefoot.structure.details import UNWELDED_DETAILS, Detail
from forefoot.structure.forebody import Forebody
from forefoot.study.fatigue_input import FatigueInput
from forefoot.study.loading import Loading
from forefoot.study.member_input import MemberInput
from forefoot.study.sea_input import SeaInput
from forefoot.study.slam_sizes import slam_sizes
from forefoot.study.slamming import SlamCase
from forefoot.units import Array


@dataclass(frozen=True, eq=False)
class Places(Rows):
    """`node` is at or beside the `point`. `curve` is a name."""

    point: Array
    node: Array
    member: Array
    surface: Array
    thickness: Array
    detail: Array
    curve: Array


@dataclass(frozen=True, eq=False)
class Damage(Rows):
    """All are (places, cases). Ranges include the SCF and the thickness factor."""

    unit_range: Array
    extreme_range: Array
    slams_per_year: Array
    per_slam: Array

    @property
    def per_year(self) -> Array:
        """With one more column, the last, for all cases sharing the time equally."""
        each = self.slams_per_year * self.per_slam
        return np.column_stack([each, each.mean(axis=1)])


@dataclass(frozen=True, eq=False)
class Exposure:
    """What a place in this forebody meets, and how it is judged."""

    loading: Loading
    cases: list[SlamCase]
    sea: SeaInput
    given: FatigueInput
    members: list[MemberInput]

    def places(
        self,
        forebody: Forebody,
        point: Array,
        node: Array,
        member: Array,
        surface: Array,
        thickness: Array,
        detail: Array,
    ) -> Places:
        return Places(point, node, member, surface, thickness, detail, self._curves(forebody, node, member, detail))

    def _curves(self, forebody: Forebody, node: Array, member: Array, detail: Array) -> Array:
        """A curve given for a member holds on both sides of its welds, unless the other member has its own."""
        given = self.given
        names = np.array(given.strongest_first)
        rank = {name: number for number, name in enumerate(given.strongest_first)}
        own_weld = np.array([rank.get(each.weld_curve or "", -1) for each in self.members])
        base = np.array([rank[each.base_curve or given.base_curve] for each in self.members])
        attached = np.full(len(forebody.mesh.points), -1)
        np.maximum.at(attached, forebody.node_members[:, 0], own_weld[forebody.node_members[:, 1]])
        # A curve for hot-spot stress would flatter a beam's nominal stress, so a neighbour's can only lower it.
        nominal = np.maximum(attached[node], rank[given.stiffener_curve])
        choices = [
            (np.isin(detail, UNWELDED_DETAILS), base[member]),
            (own_weld[member] >= 0, own_weld[member]),
            (detail == Detail.STIFFENER_CONNECTION, nominal),
            (attached[node] >= 0, attached[node]),
        ]
        return names[np.select([case for case, _ in choices], [curve for _, curve in choices], rank[given.weld_curve])]

    def unit_range(self, places: Places, stress: Array, measure: Measure) -> Array:
        """The range in each case's solved slam, as (places, cases), from `stress` (load cases, places, 3)."""
        factor = np.where(np.isin(places.detail, UNWELDED_DETAILS), 1.0, self.given.scf)
        for name in np.unique(places.curve):
            rows, curve = places.curve == name, self.given.standard.curves[name]
            factor[rows] *= curve.thickness_factor(places.thickness[rows], self.given.thin_plate_credit)
        ranges = {slam: factor * stress_range(stress[rows], measure) for slam, rows in self.loading.instants.items()}
        return np.column_stack([ranges[case.slam] for case in self.cases])

    def damage(self, places: Places, unit_range: Array) -> Damage:
        parts = chunks(len(places), ROWS) or [slice(0)]
        return Damage.joined(in_threads(lambda rows: self._damage(places.take(rows), unit_range[rows]), parts))

    def _damage(self, places: Places, unit_range: Array) -> Damage:
        sizes = [slam_sizes(places.point[:, 0], case, self.sea, self.given.simple) for case in self.cases]
        extreme, least, excess, per_year = np.transpose(
            [(each.extreme, each.least, each.mean_excess, each.per_year) for each in sizes], (1, 2, 0)
        )
        per_slam = np.zeros_like(unit_range)
        for name in np.unique(places.curve):
            rows, curve = places.curve == name, self.given.standard.curves[name]
            smallest, above = unit_range[rows] * least[rows], unit_range[rows] * excess[rows]
            per_slam[rows] = self.per_slam(curve, smallest, above)
        return Damage(unit_range, unit_range * extreme, per_year, per_slam)

    def per_slam(self, curve: SnCurve, least_range: Array, mean_excess: Array) -> Array:
        return (
            curve.damage_per_cycle(least_range) if self.given.simple else mean_damage(curve, least_range, mean_excess)
        )
