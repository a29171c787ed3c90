"""Stress ranges and Miner's sum."""

from collections.abc import Callable

import numpy as np
from scipy.special import gamma, gammaincc

from forefoot.fatigue.curves import SnCurve
from forefoot.units import MPA, Array

# exp() overflows near 700. A threshold this many means out is never reached, so the cap changes no result.
LARGEST_EXPONENT = 600.0


def stress_range(history: Array, measure: Callable[[Array], Array]) -> Array:
    """The largest `measure` of the difference between two instants (first axis), the unloaded state included."""
    largest = measure(history).max(axis=0)
    for instant in range(1, len(history)):
        largest = np.maximum(largest, measure(history[:instant] - history[instant]).max(axis=0))
    return largest


def mean_damage(curve: SnCurve, least_range: Array, mean_excess: Array) -> Array:
    """Expected damage of one cycle whose range is `least_range` plus an exponential variable of mean `mean_excess`.

    With S = mean_excess u, each slope contributes exp(a) mean_excess^m/intercept times the integral of u^m exp(-u)
    over its part of u > a, where a = least_range/mean_excess: an incomplete gamma function.
    """
    scale = np.maximum(mean_excess, np.maximum(least_range / LARGEST_EXPONENT, 1e-30))
    start = least_range / scale
    knee = np.maximum(curve.knee_range / scale, start)

    def beyond(limit: Array, slope: float, intercept: float) -> Array:
        return np.exp(start) * gammaincc(slope + 1, limit) * gamma(slope + 1) * (scale / MPA) ** slope / intercept

    tail = curve.tail_slope, curve.tail_intercept
    damage = beyond(knee, curve.slope, curve.intercept) + (beyond(start, *tail) - beyond(knee, *tail))
    return np.where(least_range + mean_excess > 0, damage, 0.0)


def range_histogram(least_range: float, mean_excess: float, edges: Array) -> Array:
    """The share of those cycles that lies between each pair of `edges`."""
    if mean_excess == 0:
        return -np.diff((edges <= least_range).astype(float))
    return -np.diff(np.exp(-np.maximum(edges - least_range, 0.0) / mean_excess))


def life(damage_per_year: Array | float) -> Array:
    """Years to a Miner's sum of one; infinite where there is no damage."""
    with np.errstate(divide="ignore", over="ignore"):
        return 1 / np.asarray(damage_per_year, float)


def life_with_coating(protected: Array, corroding: Array, coating_years: float) -> Array:
    """Damage per year is `protected` for as long as the coating lasts, which may be for ever, and then `corroding`."""
    if np.isinf(coating_years):
        return life(protected)
    left = 1 - protected * coating_years
    return np.where(left > 0, coating_years + np.maximum(left, 1e-30) * life(corroding), life(protected))
