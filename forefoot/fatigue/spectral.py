"""Damage a second of a stationary Gaussian stress, from its spectral moments.

`moments` has those of order 0, 1, 2 and 4 on its first axis, over frequency in rad/s, for stress in Pa.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.special import gamma, gammaincc

from forefoot.fatigue.curves import SnCurve
from forefoot.units import MPA, Array

ORDERS = np.array([0, 1, 2, 4])
# Logarithms of a Weibull scale in Pa, at which the closed form is tabulated. The steps cost 0.01 %.
LOG_SCALE = np.arange(0.0, 28.0, 0.01)
EXPONENTIAL, RAYLEIGH = 1, 2
# Dirlik's fit is 0/0 for a single frequency. Beyond this regularity it is the narrow band to 0.01 %.
MOST_REGULAR = 1 - 1e-5
TINY = 1e-300


@dataclass(frozen=True, eq=False)
class Population:
    """Stress ranges that come at `rate` per second, and exceed S with the probability exp(-(S/scale)^shape)."""

    rate: Array
    shape: int
    scale: Array


def narrow_band_ranges(moments: Array) -> list[Population]:
    """Rayleigh ranges, one for each upcrossing of zero."""
    m0, _, m2, _ = np.maximum(moments, TINY)
    return [Population(np.sqrt(m2 / m0) / (2 * np.pi), RAYLEIGH, np.sqrt(8 * m0))]


def dirlik_ranges(moments: Array) -> list[Population]:
    """Dirlik's (1985) fit to rainflow counts: one exponential and two Rayleigh populations, one range to a peak."""
    m0, m1, m2, m4 = np.maximum(moments, TINY)
    peak_frequency = np.sqrt(m4 / m2)
    regularity = np.sqrt(m2 / m0) / peak_frequency
    mean_frequency = m1 / m0 / peak_frequency
    is_narrow = regularity > MOST_REGULAR
    # Harmless values, for the spectra that take the narrow band instead.
    regularity = np.where(is_narrow, 0.5, regularity)
    mean_frequency = np.where(is_narrow, 0.4, mean_frequency)
    d1 = np.maximum(2 * (mean_frequency - regularity**2) / (1 + regularity**2), 0.0)
    rest = 1 - regularity - d1 + d1**2
    r = (regularity - mean_frequency - d1**2) / rest
    d2 = rest / (1 - r)
    peak_rate = np.where(is_narrow, 0.0, peak_frequency / (2 * np.pi))
    (narrow,) = narrow_band_ranges(moments)
    return [
        # Dirlik's Q, 1.25 (regularity - D3 - D2 R)/D1, comes to 1.25 D1.
        Population(peak_rate * d1, EXPONENTIAL, 2 * np.sqrt(m0) * 1.25 * d1),
        Population(peak_rate * d2, RAYLEIGH, narrow.scale * np.abs(r)),
        Population(np.where(is_narrow, narrow.rate, peak_rate * (1 - d1 - d2)), RAYLEIGH, narrow.scale),
    ]


def narrow_band(curve: SnCurve, moments: Array) -> Array:
    """The damage of Rayleigh ranges. It errs on the safe side."""
    return _damage_rate(curve, narrow_band_ranges(moments))


def dirlik(curve: SnCurve, moments: Array) -> Array:
    """The damage of Dirlik's ranges."""
    return _damage_rate(curve, dirlik_ranges(moments))


METHODS: dict[str, Callable[[SnCurve, Array], Array]] = {"dirlik": dirlik, "narrow-band": narrow_band}
RANGES: dict[str, Callable[[Array], list[Population]]] = {"dirlik": dirlik_ranges, "narrow-band": narrow_band_ranges}


def exceedance_rate(method: str, moments: Array, ranges: Array) -> Array:
    """The cycles in a second whose range is over each of the `ranges` in Pa, which broadcast with the moments."""
    populations = RANGES[method](moments)
    # The floor of 1 Pa on the scale keeps the power finite.
    rates = [own.rate * np.exp(-((ranges / np.maximum(own.scale, 1.0)) ** own.shape)) for own in populations]
    return np.sum(rates, axis=0)


def _damage_rate(curve: SnCurve, populations: list[Population]) -> Array:
    return np.asarray(sum(own.rate * _per_cycle(curve, own.shape, own.scale) for own in populations))


def _per_cycle(curve: SnCurve, shape: int, scale: Array) -> Array:
    """The mean damage of a range that exceeds S with the probability exp(-(S/scale)^shape)."""
    table = _log_closed_form(curve, shape)
    position = np.log(np.maximum(scale, 1.0)) / LOG_SCALE[1]
    below = np.minimum(position.astype(np.intp), len(table) - 2)
    return np.where(scale > 1.0, np.exp(table[below] + (position - below) * (table[below + 1] - table[below])), 0.0)


@lru_cache(64)
def _log_closed_form(curve: SnCurve, shape: int) -> Array:
    scale = np.exp(LOG_SCALE)

    def beyond(limit: Array | float, slope: float, intercept: float) -> Array:
        return gammaincc(1 + slope / shape, limit) * gamma(1 + slope / shape) * (scale / MPA) ** slope / intercept

    knee, tail = (curve.knee_range / scale) ** shape, (curve.tail_slope, curve.tail_intercept)
    damage = beyond(knee, curve.slope, curve.intercept) + (beyond(0.0, *tail) - beyond(knee, *tail))
    return np.log(np.maximum(damage, TINY))
