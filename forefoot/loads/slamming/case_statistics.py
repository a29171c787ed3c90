"""The slams of one case along the hull, sea by sea and over all its seas."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from forefoot.loads.service.cases import Case, Course
from forefoot.loads.slamming.setup import SlamSetup
from forefoot.loads.slamming.statistics import extreme_velocity, slam_rate
from forefoot.seakeeping.motions.heave_pitch import Raos
from forefoot.seakeeping.relative_motion import SpectralMoments, relative_motion_moments
from forefoot.seakeeping.sea.climate import Climate
from forefoot.units import HOUR, YEAR, Array


@dataclass(frozen=True, eq=False)
class SlamStatistics:
    """Slam statistics at some stations.

    `by_sea` (the moments of relative motion) and `per_year_by_sea` are (seas, stations). The other arrays are over
    all seas: `motion` is the mean over time, and `probability` is the share of all cycles that end in a slam.
    """

    by_sea: SpectralMoments
    per_year_by_sea: Array
    motion: SpectralMoments
    keel_depth: Array
    probability: Array
    per_year: Array
    extreme_velocity: Array

    @cached_property
    def mean_excess(self) -> Array:
        """The mean amount by which a slam's v^2 exceeds the square of the threshold velocity."""
        weights = self.per_year_by_sea + 1e-300
        return np.asarray(2 * np.sum(weights / weights.sum(axis=0) * self.by_sea.m2, axis=0))


def moments_by_sea(case: Case, on_course: Mapping[Course, SpectralMoments]) -> SpectralMoments:
    """The moments of relative motion in each sea. Waves from different directions are independent, so variances add.

    A sea that the case never meets gets m0 = m2 = 1, to avoid division by zero.
    """
    m0 = np.ones_like(next(iter(on_course.values())).m0)
    m2 = np.ones_like(m0)
    for speed in np.unique(case.sea_speeds_kn[case.sea_shares > 0]).tolist():
        seas = case.sea_speeds_kn == speed
        parts = case.directions.items()
        m0[seas] = sum(share * on_course[speed, direction].m0[seas] for direction, share in parts)
        m2[seas] = sum(share * on_course[speed, direction].m2[seas] for direction, share in parts)
    return SpectralMoments(m0, m2)


def slam_statistics(by_sea: SpectralMoments, keel_depth: Array, case: Case, setup: SlamSetup) -> SlamStatistics:
    """The statistics at stations with these moments of relative motion, `keel_depth` m below still water."""
    shares = case.sea_shares[:, None]
    rate = shares * slam_rate(by_sea, keel_depth, setup.threshold)
    per_year = rate * YEAR * case.at_sea_fraction
    return SlamStatistics(
        by_sea=by_sea,
        per_year_by_sea=per_year,
        motion=SpectralMoments(case.sea_shares @ by_sea.m0, case.sea_shares @ by_sea.m2),
        keel_depth=keel_depth,
        probability=rate.sum(axis=0) / (case.sea_shares @ by_sea.upcrossing_rate),
        per_year=per_year.sum(axis=0),
        extreme_velocity=extreme_velocity(by_sea, keel_depth, shares * setup.exposure, setup.risk),
    )


def statistics_along(
    x: Array, depth: Array, case: Case, raos: Mapping[Course, Raos], climate: Climate, setup: SlamSetup
) -> SlamStatistics:
    """The statistics of any line along the hull, `depth` m below still water at the stations `x`."""
    moments = {course: relative_motion_moments(raos[course], climate.spectra, x) for course in case.courses}
    return slam_statistics(moments_by_sea(case, moments), depth, case, setup)


def statistics_at(x: Array, known: SlamStatistics, case: Case, setup: SlamSetup) -> SlamStatistics:
    """The statistics between the stations. The moments are interpolated, because the slam rate changes too fast."""
    m0 = np.array([np.interp(x, setup.stations, row) for row in known.by_sea.m0])
    m2 = np.array([np.interp(x, setup.stations, row) for row in known.by_sea.m2])
    keel_depth = np.interp(x, setup.stations, known.keel_depth)
    return slam_statistics(SpectralMoments(m0, m2), keel_depth, case, setup)


def per_hour(per_year: float, case: Case) -> float:
    """Converts a count in a year to a count in an hour at sea."""
    return per_year * HOUR / (YEAR * case.at_sea_fraction)
