"""The fatigue damage of slams: one stress cycle for each slam, with a range in proportion to the slam's size."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from forefoot.assessment.dynamics.factors import RangeTable, SlamFactors, mean_damage_at_angles
from forefoot.assessment.fatigue.damage_source import SourceDamage, StressReading, UnitStress
from forefoot.assessment.fatigue.locations import FatigueLocations
from forefoot.assessment.loads.slam import SlamLoad
from forefoot.assessment.worst_case import ALL_CASES
from forefoot.fatigue.curves import SnCurve
from forefoot.fatigue.damage import mean_damage, range_histogram, stress_range
from forefoot.fatigue.mixture import MixtureDamage
from forefoot.loads.motions import Motions
from forefoot.loads.slamming.entry_angle import EntryDistribution, entry_distributions
from forefoot.loads.slamming.impact_sizes import ImpactSizes, SizesBySea, impact_sizes, sizes_by_sea
from forefoot.units import Array


@dataclass(frozen=True, eq=False)
class SlamStress(UnitStress):
    """`unit_range` (locations, cases) is the static stress range in Pa in each case's solved slam, on a level keel."""

    unit_range: Array

    @property
    def size(self) -> float:
        return float(self.unit_range.max())

    def scaled(self, factor: Array | float) -> "SlamStress":
        return SlamStress(factor * self.unit_range)

    def of(self, case: int) -> Array:
        """The range in one case, or the greatest for `ALL_CASES`."""
        return self.unit_range.max(axis=1) if case == ALL_CASES else self.unit_range[:, case]


@dataclass(frozen=True)
class SlamCycles:
    """The slams at one location, on its S-N `curve`. `extreme_range` is the extreme slam's static range, in Pa."""

    curve: SnCurve
    per_year: float
    damage_per_slam: float
    extreme_range: float

    @property
    def equivalent_range(self) -> float:
        """The constant range in Pa that would do the same damage in as many slams."""
        return float(self.curve.equivalent_range(self.damage_per_slam))


@dataclass(frozen=True, eq=False)
class SlamDamage:
    """A `DamageSource`. `loads` has the slam of each case. With `is_constant`, every slam has the same range.

    `factors` for the angle of entry and for dynamics exist once some locations have been analysed for them.
    """

    motions: Motions
    loads: Sequence[SlamLoad]
    is_constant: bool
    factors: SlamFactors | None = None
    _mixtures: dict[tuple[int, SnCurve], MixtureDamage] = field(default_factory=dict)

    name = "slams"
    is_sound_at_supports = False
    has_estimate = False

    @property
    def load_names(self) -> list[str]:
        return list(dict.fromkeys(load.name for load in self.loads))

    @property
    def case_weights(self) -> Array:
        """Each case's share of a year of the service."""
        return np.array([result.case.weight for result in self.motions.cases])

    def read(self, reading: StressReading) -> SlamStress:
        factor = reading.factor * ~reading.near_support
        ranges = {name: factor * stress_range(reading.tensors[name], reading.measure) for name in self.load_names}
        return SlamStress(np.column_stack([ranges[load.name] for load in self.loads]))

    def damage(
        self, locations: FatigueLocations, stress: SlamStress, curve: SnCurve, scale: Array, exact: bool
    ) -> SourceDamage:
        ranges = self.factored_range(locations, stress) * scale[:, None]

        def of_case(case: int) -> Array:
            sizes = self._sizes(locations, case)
            return np.asarray(sizes.per_year * self._damage_per_slam(case, curve, sizes, ranges[:, case]))

        by_case = np.transpose(self.motions.for_each_case(of_case))
        return SourceDamage(total=by_case @ self.case_weights, by_case=by_case)

    def damage_by_sea(self, location: FatigueLocations, stress: SlamStress, curve: SnCurve) -> Array:
        ranges = self.factored_range(location, stress)[0]

        def of_case(case: int) -> Array:
            sizes = self.sizes_by_sea(location.position[0, 0], case)
            per_slam = self.damage_per_slam_by_sea(curve, ranges[case], sizes)
            timing = self.timing_at(location, case)
            if timing is None:
                return np.asarray(sizes.per_year * per_slam)
            # A case has one factor for all its seas, but its damage is shared among them by their own angles.
            entries, table = timing
            with_dynamics = table.with_dynamics(entries.velocity)
            shares = entries.weight * mean_damage_at_angles(entries, curve, stress.unit_range[0, case], with_dynamics)
            return np.asarray(sizes.per_year @ per_slam * shares / max(shares.sum(), 1e-300))

        return self.case_weights[:, None] * np.array(self.motions.for_each_case(of_case))

    def range_histogram(self, location: FatigueLocations, stress: SlamStress, edges: Array) -> Array:
        ranges = self.factored_range(location, stress)[0]

        def of_case(case: int) -> Array:
            sizes = self.sizes_by_sea(location.position[0, 0], case)
            cycles = np.zeros(len(edges) - 1)
            for count, mean_excess in zip(sizes.per_year, sizes.mean_excess, strict=True):
                if count > 0:
                    cycles += count * range_histogram(ranges[case] * sizes.threshold, ranges[case] * mean_excess, edges)
            return cycles

        return self.case_weights @ np.array(self.motions.for_each_case(of_case))

    def cycles(self, location: FatigueLocations, stress: SlamStress, curve: SnCurve, case: int) -> SlamCycles:
        """The slams at one location in one case, or in the whole service for `ALL_CASES`."""
        ranges = self.factored_range(location, stress)

        def of_case(number: int) -> SlamCycles:
            sizes = self._sizes(location, number)
            return SlamCycles(
                curve=curve,
                per_year=sizes.per_year.item(),
                damage_per_slam=self._damage_per_slam(number, curve, sizes, ranges[:, number]).item(),
                extreme_range=(stress.unit_range[:, number] * sizes.extreme).item(),
            )

        if case != ALL_CASES:
            return of_case(self.motions.cases[case].mirror_case)
        by_case = self.motions.for_each_case(of_case)
        counts = self.case_weights * [cycles.per_year for cycles in by_case]
        damage = counts @ [cycles.damage_per_slam for cycles in by_case]
        return SlamCycles(
            curve=curve,
            per_year=float(counts.sum()),
            damage_per_slam=float(damage / max(counts.sum(), 1e-300)),
            extreme_range=max(cycles.extreme_range for cycles in by_case),
        )

    def entry_and_dynamic_factors(self, locations: FatigueLocations, stress: SlamStress) -> tuple[Array, Array]:
        """The two factors on the range of a static slam on a level keel, each as (locations, cases)."""
        if self.factors is None:
            return np.ones(stress.unit_range.shape), np.ones(stress.unit_range.shape)
        return self.factors.at(locations.position, locations.member, stress.of(ALL_CASES))

    def factored_range(self, locations: FatigueLocations, stress: SlamStress) -> Array:
        """The range in each case's solved slam, with both factors, as (locations, cases)."""
        if self.factors is None:
            return stress.unit_range
        entry, dynamic = self.entry_and_dynamic_factors(locations, stress)
        return np.asarray(stress.unit_range * (entry * dynamic))

    def timing_at(self, location: FatigueLocations, case: int) -> tuple[EntryDistribution, RangeTable] | None:
        """How slams enter at one location, and how its range depends on that. None if slams are level and static."""
        if self.factors is None:
            return None
        motions = self.motions
        result = motions.cases[case]
        (entries,) = entry_distributions(location.position[:, 0], result, motions.service.climate, motions.slamming)
        nearest, _ = self.factors.nearest(location.position, location.member)
        table = self.factors.tables[nearest.item(), result.condition]
        return (entries if self.factors.options.entry_angle else entries.level()), table

    def sizes_by_sea(self, x: float, case: int) -> SizesBySea:
        """The slams that the station `x` meets in each sea of a case."""
        return sizes_by_sea(float(x), self.motions.cases[case], self.motions.slamming, self.is_constant)

    def damage_per_slam_by_sea(self, curve: SnCurve, unit_range: float, sizes: SizesBySea) -> Array:
        """The mean damage of one slam in each sea, if a slam of unit size has `unit_range` Pa."""
        least_range = np.full_like(sizes.mean_excess, unit_range * sizes.threshold)
        return self._closed_form(curve, least_range, unit_range * sizes.mean_excess)

    def _sizes(self, locations: FatigueLocations, case: int) -> ImpactSizes:
        return impact_sizes(locations.position[:, 0], self.motions.cases[case], self.motions.slamming, self.is_constant)

    def _damage_per_slam(self, case: int, curve: SnCurve, sizes: ImpactSizes, unit_range: Array) -> Array:
        """The mean over all seas of the case. With several seas it comes from a table, which is much faster."""
        fine = self.motions.cases[case].fine_statistics
        if fine is None or self.is_constant:
            return self._closed_form(curve, unit_range * sizes.threshold, unit_range * sizes.mean_excess)
        if (case, curve) not in self._mixtures:
            setup = self.motions.slamming
            self._mixtures[case, curve] = MixtureDamage.of(
                curve, setup.threshold**2, setup.fine_stations, 2 * fine.by_sea.m2, fine.per_year_by_sea
            )
        return self._mixtures[case, curve](sizes.x, unit_range * sizes.per_velocity_squared)

    def _closed_form(self, curve: SnCurve, least_range: Array, mean_excess: Array) -> Array:
        if self.is_constant:
            return curve.damage_per_cycle(least_range)
        return mean_damage(curve, least_range, mean_excess)
