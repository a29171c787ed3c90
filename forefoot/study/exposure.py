"""From the stress at some places to the damage that each case does there."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any, TypeVar

import numpy as np

from forefoot.cores import ROWS, chunks, in_threads
from forefoot.fatigue.curves import SnCurve
from forefoot.fatigue.damage import life, life_with_coating, mean_damage, stress_range
from forefoot.fatigue.mixture import MixtureDamage
from forefoot.fatigue.read_out import Measure
from forefoot.fem.model import Rows
from forefoot.structure.details import UNWELDED_DETAILS, Detail
from forefoot.structure.forebody import Forebody
from forefoot.study.fatigue_input import FatigueInput
from forefoot.study.loading import Loading
from forefoot.study.member_input import MemberInput
from forefoot.study.sea_input import SeaInput
from forefoot.study.slam_sizes import SizesBySea, SlamSizes, slam_sizes
from forefoot.study.slamming import SlamCase
from forefoot.units import Array

Result = TypeVar("Result")
Mapper = Callable[[Any, list[int]], Iterable[Any]]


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

    def describe(self, row: int, forebody: Forebody) -> str:
        return forebody.describe(self.node[row], forebody.mesh.members[self.member[row]])


@dataclass(frozen=True, eq=False)
class Damage(Rows):
    """As (places, cases and then all together). Ranges include the SCF and the thickness factor.

    The last of `per_year` is one over the life, which counts on the coating. `corroding` is the damage a year after it.
    """

    unit_range: Array
    extreme_range: Array
    slams_per_year: Array
    per_slam: Array
    per_year: Array
    corroding: Array


@dataclass(frozen=True, eq=False)
class Exposure:
    """What a place in this forebody meets, and how it is judged."""

    loading: Loading
    cases: list[SlamCase]
    sea: SeaInput
    given: FatigueInput
    members: list[MemberInput]
    _mixtures: dict[tuple[int, SnCurve], MixtureDamage] = field(default_factory=dict, init=False)

    @property
    def distinct(self) -> list[int]:
        """The numbers of the cases that are no earlier one's twin."""
        return sorted({case.twin for case in self.cases})

    def for_each_case(self, work: Callable[[int], Result], mapping: Mapper = map) -> list[Result]:
        """`work` takes a case's number. Twins share its result."""
        results = dict(zip(self.distinct, mapping(work, self.distinct), strict=True))
        return [results[case.twin] for case in self.cases]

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
        """The range in each case's solved slam, and then the greatest, from `stress` (load cases, places, 3)."""
        factor = np.where(np.isin(places.detail, UNWELDED_DETAILS), 1.0, self.given.scf)
        for name in np.unique(places.curve):
            rows, curve = places.curve == name, self.given.standard.curves[name]
            factor[rows] *= curve.thickness_factor(places.thickness[rows], self.given.thin_plate_credit)
        ranges = {slam: factor * stress_range(stress[rows], measure) for slam, rows in self.loading.instants.items()}
        return np.column_stack([*(ranges[case.slam] for case in self.cases), np.max(list(ranges.values()), axis=0)])

    def damage(self, places: Places, unit_range: Array) -> Damage:
        parts = chunks(len(places), ROWS) or [slice(0)]
        return Damage.joined(in_threads(lambda rows: self._damage(places.take(rows), unit_range[rows]), parts))

    def _damage(self, places: Places, unit_range: Array) -> Damage:
        given, shares = self.given, np.array([case.case.weight for case in self.cases])
        groups = {name: np.flatnonzero(places.curve == name) for name in np.unique(places.curve)}
        is_coated = np.isfinite(given.coating_years)

        def of_case(number: int) -> Array:
            sizes = slam_sizes(places.point[:, 0], self.cases[number], self.sea, given.simple)
            ranges, per_slam = unit_range[:, number], np.zeros((2, len(places)))
            for name, rows in groups.items():
                curve, bare = given.standard.curves[name], given.corroding.curves[name]
                per_slam[0, rows] = self._per_slam_at(number, curve, sizes, rows, ranges[rows])
                if is_coated:
                    factors = [
                        each.thickness_factor(places.thickness[rows], given.thin_plate_credit) for each in (bare, curve)
                    ]
                    per_slam[1, rows] = self._per_slam_at(
                        number, bare, sizes, rows, ranges[rows] * factors[0] / factors[1]
                    )
            return np.vstack([ranges * sizes.extreme, sizes.per_year, per_slam])

        extreme, slams, per_slam, when_bare = np.transpose(self.for_each_case(of_case), (1, 2, 0))
        protected, corroding, all_slams = (slams * per_slam) @ shares, (slams * when_bare) @ shares, slams @ shares
        overall = life(life_with_coating(protected, corroding, given.coating_years)) if is_coated else protected
        return Damage(
            unit_range,
            np.column_stack([extreme, extreme.max(axis=1)]),
            np.column_stack([slams, all_slams]),
            np.column_stack([per_slam, protected / np.maximum(all_slams, 1e-300)]),
            np.column_stack([slams * per_slam, overall]),
            corroding,
        )

    def _per_slam_at(self, number: int, curve: SnCurve, sizes: SlamSizes, rows: Array, unit_range: Array) -> Array:
        if (known := self.cases[number].closely) is None or self.given.simple:
            return self.per_slam(curve, unit_range * sizes.least[rows], unit_range * sizes.mean_excess[rows])
        if (number, curve) not in self._mixtures:
            seas = self.sea.close_stations, 2 * known.by_sea.m2, known.per_year_by_sea
            self._mixtures[number, curve] = MixtureDamage.of(curve, self.sea.threshold**2, *seas)
        return self._mixtures[number, curve](sizes.x[rows], unit_range * sizes.per_velocity_squared[rows])

    def per_slam_by_sea(self, curve: SnCurve, unit_range: float, sizes: SizesBySea) -> Array:
        least = np.full_like(sizes.mean_excess, unit_range * sizes.least)
        return self.per_slam(curve, least, unit_range * sizes.mean_excess)

    def per_slam(self, curve: SnCurve, least_range: Array, mean_excess: Array) -> Array:
        return (
            curve.damage_per_cycle(least_range) if self.given.simple else mean_damage(curve, least_range, mean_excess)
        )
