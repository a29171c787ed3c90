"""Against the lognormal distribution, which the life has exactly when nothing corrodes."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.stats import norm

from forefoot.fatigue.damage import life_with_coating
from forefoot.fatigue.uncertainty import UncertainLife, chance_of_outlasting

TEN_YEARS = UncertainLife(0.1, 0.0, np.inf, exponent=3.5, corroding_exponent=3.0, scatter=0.2, load_cov=0.3)
OF_WELD, OF_LOAD = 0.2 * np.log(10), 3.5 * np.sqrt(np.log(1 + 0.3**2))


def test_the_range_lies_about_the_mean_curve():
    expected = 10 * 10**0.4 * np.exp(norm.ppf([0.05, 0.5, 0.95]) * np.hypot(OF_WELD, OF_LOAD))
    assert TEN_YEARS.quantiles() == pytest.approx(expected, rel=0.005)


def test_the_design_curve_is_outlasted_by_all_but_two_deviations():
    assert np.mean(replace(TEN_YEARS, load_cov=0).outcomes() > 10) == pytest.approx(norm.cdf(2), abs=0.002)


def test_a_shared_error_of_load_cancels_from_a_ranking():
    expected = norm.cdf(np.log(3) / np.sqrt(2) / np.array([OF_WELD, np.hypot(OF_WELD, OF_LOAD)]))
    assert chance_of_outlasting(replace(TEN_YEARS, protected=0.1 / 3), TEN_YEARS) == pytest.approx(expected, abs=0.002)


def test_life_with_a_coating():
    protected, corroding = np.array([0.2, 0.02, 0.0]), np.array([0.6, 0.08, 0.0])
    assert life_with_coating(protected, corroding, 10.0) == pytest.approx([5, 10 + 0.8 / 0.08, np.inf])


def test_bare_steel_has_its_own_exponent_and_more_scatter_only_widens_the_range():
    bare = replace(TEN_YEARS, corroding=0.1, coating_years=0.0, scatter=0.3)
    spread = np.hypot(0.3 * np.log(10), OF_LOAD * 3 / 3.5)
    assert bare.quantiles() == pytest.approx(10 * 10**0.4 * np.exp(norm.ppf([0.05, 0.5, 0.95]) * spread), rel=0.005)
