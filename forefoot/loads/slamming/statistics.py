"""How often the keel slams, and how fast (Ochi 1964).

A slam is a re-entry of the keel, `keel_depth` m below still water, faster than `threshold_velocity` m/s.
Given a slam, v^2 less the threshold's square is exponential with mean 2 m2.
"""

import numpy as np
from scipy.special import logsumexp, softmax

from forefoot.seakeeping.relative_motion import SpectralMoments
from forefoot.units import Array

FOOT = 0.3048
NEWTON_STEPS = 5


def ochi_threshold(length: float) -> float:
    """Ochi's 12 ft/s for a ship of 520 ft, Froude-scaled to `length` m."""
    return float(12 * FOOT * np.sqrt(length / (520 * FOOT)))


def slam_probability(motion: SpectralMoments, keel_depth: Array, threshold_velocity: float) -> Array:
    """The chance that one cycle of relative motion ends in a slam."""
    return np.exp(-(keel_depth**2) / (2 * motion.m0) - threshold_velocity**2 / (2 * motion.m2))


def slam_rate(motion: SpectralMoments, keel_depth: Array, threshold_velocity: float) -> Array:
    """Expected slams per second at each station."""
    return motion.upcrossing_rate * slam_probability(motion, keel_depth, threshold_velocity)


def extreme_velocity(motion: SpectralMoments, keel_depth: Array, duration: Array | float, risk: float) -> Array:
    """The re-entry velocity that is exceeded with probability `risk`, in `duration` s of each sea (row) of `motion`.

    In one sea this is Ochi's v0^2 + 2 m2 ln(slams/risk), from which the threshold cancels. It is zero where the keel
    emerges with less than that probability. A risk of 1 - 1/e gives the most probable largest velocity.
    """
    cycles = np.maximum(motion.upcrossing_rate * duration / -np.log1p(-risk), 1e-300)
    log_entries, scale = np.atleast_2d(np.log(cycles) - keel_depth**2 / (2 * motion.m0), 2 * motion.m2)
    squared = np.maximum(scale * log_entries, 0.0).max(axis=0)
    # The logarithm of the entries of all seas together is convex in v^2, so Newton's steps rise to the root.
    for _ in range(NEWTON_STEPS * (len(scale) > 1)):
        faster = log_entries - squared / scale
        slope = np.sum(softmax(faster, axis=0) / scale, axis=0)
        squared = np.maximum(squared + logsumexp(faster, axis=0) / slope, 0.0)
    return np.sqrt(squared).reshape(np.shape(keel_depth + motion.m0)[-1:])


def relative_severity(x: Array, decay_length: float, reference: float) -> Array:
    """v^2 along the hull in one slam, over that at x = `reference`. It falls off aft, as the relative motion does.

    An exponential looks the same from every station, so one solution, divided by its value at a node, is that
    node's stress per unit of its own v^2.
    """
    return np.exp((x - reference) / decay_length)
