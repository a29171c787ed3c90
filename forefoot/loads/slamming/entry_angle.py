"""The joint distribution of a slam's velocity and of the angle between the keel and the wave.

Relative motion, its velocity and its slope along the hull are jointly Gaussian. So in a slam of known velocity the
angle is normal, with a mean that is linear in that velocity. At an angle, the sections enter one after another.
"""

from dataclasses import dataclass, replace

import numpy as np

from forefoot.loads.slamming.cases import SlamCase
from forefoot.loads.slamming.setup import SlamSetup
from forefoot.loads.slamming.statistics import slam_rate
from forefoot.seakeeping.relative_motion import SpectralMoments, relative_motion, relative_slope, wave_energy
from forefoot.seakeeping.sea.climate import Climate
from forefoot.units import Array

# Gauss-Laguerre points for the exponential excess of v^2 over the threshold's square.
EXCESS, EXCESS_WEIGHTS = np.polynomial.laguerre.laggauss(12)


@dataclass(frozen=True, eq=False)
class EntryDistribution:
    """The slams at one station, with a row for each sea. `weight` is the sea's share of the slams.

    `velocity` is (seas, quadrature points), in m/s. At the velocity v, the angle in rad has the mean
    `at_rest` + `per_velocity` v, and the standard `deviation`.
    """

    weight: Array
    velocity: Array
    at_rest: Array
    per_velocity: Array
    deviation: Array

    def level(self) -> "EntryDistribution":
        """The same slams, all on a level keel."""
        zero = 0 * self.at_rest
        return replace(self, at_rest=zero, per_velocity=zero, deviation=zero)

    def in_seas(self, seas: Array | list[int]) -> "EntryDistribution":
        """The rows of these seas alone."""
        return EntryDistribution(
            self.weight[seas], self.velocity[seas], self.at_rest[seas], self.per_velocity[seas], self.deviation[seas]
        )


def entry_distributions(x: Array, result: SlamCase, climate: Climate, setup: SlamSetup) -> list[EntryDistribution]:
    """The distribution at each of the stations `x`, in one case."""
    x = setup.slam_station(x)
    m0, m2, slope_with_rise, slope_with_velocity, slope_variance = _covariances(x, result, climate)
    depth = np.interp(x, setup.stations, result.statistics.keel_depth)[:, None]
    count = result.case.sea_shares * (slam_rate(SpectralMoments(m0, m2), depth, setup.threshold) + 1e-290)
    weight = count / count.sum(axis=1, keepdims=True)
    velocity = np.sqrt(setup.threshold**2 + 2 * m2[..., None] * EXCESS)
    at_rest = slope_with_rise / m0 * depth
    per_velocity = -slope_with_velocity / m2
    deviation = np.sqrt(np.maximum(slope_variance - slope_with_rise**2 / m0 - slope_with_velocity**2 / m2, 0.0))
    return [EntryDistribution(*row) for row in zip(weight, velocity, at_rest, per_velocity, deviation, strict=True)]


def _covariances(x: Array, result: SlamCase, climate: Climate) -> Array:
    """Five (co)variances as (5, stations, seas): of rise, of velocity, and of slope with rise, velocity and itself."""
    case = result.case
    energy = wave_energy(climate.frequencies, climate.spectra)
    moments = np.zeros((len(energy), 5, len(x)))
    for speed in np.unique(case.sea_speeds_kn[case.sea_shares > 0]).tolist():
        met = (case.sea_speeds_kn == speed) & (case.sea_shares > 0)
        for direction, share in case.directions.items():
            raos = result.motions[speed, direction]
            rise = relative_motion(raos, x)
            slope = relative_slope(raos, x)
            rate = 1j * raos.encounter_frequency * rise
            products = np.array([rise, rate, slope, slope, slope]) * np.array([rise, rate, rise, rate, slope]).conj()
            moments[met] += share * np.tensordot(energy[met], products.real, (1, 2))
    # A sea that is never met gets m0 = m2 = 1, to avoid division by zero.
    moments[case.sea_shares == 0, :2] = 1.0
    return moments.transpose(1, 2, 0)
