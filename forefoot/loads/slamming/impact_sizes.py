"""The distribution of the slams that a place meets. A slam's *size* is a multiple of the slam that was solved."""

from dataclasses import dataclass

import numpy as np

from forefoot.loads.slamming.case_statistics import statistics_at
from forefoot.loads.slamming.cases import SlamCase
from forefoot.loads.slamming.setup import SlamSetup
from forefoot.units import Array


@dataclass(frozen=True, eq=False)
class ImpactSizes:
    """At each place, over all seas of a case: the `extreme` size, the `threshold` size and the mean excess over it.

    A place meets the slams of the station `x`. A slam's size is its v^2 times `per_velocity_squared`.
    """

    extreme: Array
    threshold: Array
    mean_excess: Array
    per_year: Array
    x: Array
    per_velocity_squared: Array


@dataclass(frozen=True, eq=False)
class SizesBySea:
    """At one place. In each sea, a size is `threshold` plus an exponential variable with the mean `mean_excess`."""

    threshold: float
    mean_excess: Array
    per_year: Array

    @property
    def shares(self) -> Array:
        """Each sea's share of the slams."""
        weights = self.per_year + 1e-300
        return np.asarray(weights / weights.sum())


def impact_sizes(x: Array, case: SlamCase, setup: SlamSetup, is_constant: bool) -> ImpactSizes:
    """The sizes at the stations `x`. With `is_constant`, every slam has the full size of a rule's pressure.

    Under an impact model, each place has its own statistics. A rule's pressure has no velocity, so every place then
    gets the forefoot's statistics, and the pressure is taken as that of the extreme slam.
    """
    ones = np.ones_like(x)
    if not setup.model.per_velocity_squared:
        x = setup.stations[case.forefoot] * ones
    fine = case.fine_statistics
    if fine is None:
        statistics = statistics_at(x, case.statistics, case.case, setup)
        extreme = statistics.extreme_velocity**2
        mean_excess = statistics.mean_excess
        per_year = statistics.per_year
    else:
        # Hundreds of seas at every node would cost too much.
        extreme = np.interp(x, setup.fine_stations, fine.extreme_velocity**2)
        mean_excess = np.interp(x, setup.fine_stations, fine.mean_excess)
        per_year = np.exp(np.interp(x, setup.fine_stations, np.log(fine.per_year + 1e-300)))
    threshold = setup.threshold**2 * ones
    if setup.model.per_velocity_squared:
        is_counted = (x >= setup.aft_limit) | np.isinf(setup.decay_length)
        return ImpactSizes(extreme * is_counted, threshold, mean_excess, per_year * is_counted, x, ones)
    if is_constant:
        return ImpactSizes(ones, ones, 0 * ones, per_year, x, 0 * ones)
    design = np.maximum(extreme, threshold + mean_excess)
    return ImpactSizes(ones, threshold / design, mean_excess / design, per_year, x, 1 / design)


def sizes_by_sea(x: float, case: SlamCase, setup: SlamSetup, is_constant: bool) -> SizesBySea:
    """The sizes at one station, in each sea of the case."""
    sizes = impact_sizes(np.array([x]), case, setup, is_constant)
    statistics = statistics_at(sizes.x, case.statistics, case.case, setup)
    return SizesBySea(
        threshold=sizes.threshold.item(),
        mean_excess=2 * statistics.by_sea.m2[:, 0] * sizes.per_velocity_squared,
        per_year=statistics.per_year_by_sea[:, 0] * (sizes.per_year > 0),
    )
