import numpy as np
import pytest

from forefoot.loads.slamming.statistics import extreme_velocity, ochi_threshold, slam_probability, slam_rate
from forefoot.seakeeping.relative_motion import SpectralMoments
from forefoot.units import YEAR

# Hakim (2015): m0, m2, probability, slams a year.
THESIS = [
    (0.690, 0.983, 0.000386, 2314),
    (0.838, 1.393, 0.002097, 13562),
    (0.958, 1.808, 0.005487, 37819),
    (0.668, 0.936, 0.000285, 1694),
    (0.813, 1.326, 0.001673, 10721),
    (0.930, 1.718, 0.004547, 31007),
]


def test_threshold_of_the_thesis():
    assert ochi_threshold(60) == pytest.approx(2.2504, abs=5e-4)


@pytest.mark.parametrize(("m0", "m2", "probability", "per_year"), THESIS)
def test_probability_and_rate_of_the_thesis(m0, m2, probability, per_year):
    motion = SpectralMoments(m0, m2)
    assert slam_probability(motion, 2.7, ochi_threshold(60)) == pytest.approx(probability, rel=0.003)
    assert slam_rate(motion, 2.7, ochi_threshold(60)) * YEAR == pytest.approx(per_year, rel=0.003)


def test_extreme_velocity_is_exceeded_with_the_stated_risk():
    motion, duration = SpectralMoments(1.0, 2.0), 10800.0
    random = np.random.default_rng(0)
    entries = random.poisson(slam_rate(motion, 3.0, 0.0) * duration, 20000)
    largest = np.array([random.rayleigh(np.sqrt(2.0), count).max(initial=0) for count in entries])
    assert np.mean(largest > extreme_velocity(motion, 3.0, duration, 0.1)) == pytest.approx(0.1, abs=0.007)


def test_the_extreme_of_several_seas_is_exceeded_with_the_stated_risk():
    seas, hours = SpectralMoments(np.array([[2.0], [5.0], [9.0]]), np.array([[3.0], [4.0], [3.5]])), [[9e3], [90], [2]]
    velocity = extreme_velocity(seas, np.array([3.0]), 3600 * np.array(hours), 0.1)
    expected_count = np.sum(slam_rate(seas, 3.0, velocity) * 3600 * hours)
    assert 1 - np.exp(-expected_count) == pytest.approx(0.1)


def test_a_keel_that_never_emerges_has_no_extreme():
    assert extreme_velocity(SpectralMoments(0.01, 0.01), 3.0, 10800.0, 0.01) == 0
