"""Finds the slams of each section in a time history of relative motion, and adds up their responses."""

from dataclasses import dataclass

import numpy as np

from forefoot.units import Array

# The share of its immersion over which a section's load fades. A sudden end would set the structure ringing.
FADING = 0.25
NEWTON_STEPS = 3


@dataclass(frozen=True, eq=False)
class WaterEntries:
    """Water entries: the keel of each `section` meets the water at a `time` in s and a `velocity` in m/s."""

    section: Array
    time: Array
    velocity: Array


def find_entries(rise: Array, rise_rate: Array, step: float, keel_depth: Array, threshold: float) -> WaterEntries:
    """Every re-entry of a keel that is faster than `threshold` m/s.

    `rise` is the relative motion in m and `rise_rate` its rate, as (sections, times) at a time `step` in s. The record
    is periodic. Between two samples, the motion is the cubic that has their values and slopes.
    """
    is_clear = rise > keel_depth[:, None]
    section, before = np.nonzero(is_clear & ~np.roll(is_clear, -1, axis=1))
    after = (before + 1) % rise.shape[1]

    # The keel's height above the water is first + first_slope s + square s^2 + cube s^3, for s from 0 to 1.
    first = rise[section, before] - keel_depth[section]
    last = rise[section, after] - keel_depth[section]
    first_slope = step * rise_rate[section, before]
    last_slope = step * rise_rate[section, after]
    square = 3 * (last - first) - 2 * first_slope - last_slope
    cube = 2 * (first - last) + first_slope + last_slope

    # Newton's method, from the root of the straight line.
    root = first / (first - last)
    for _ in range(NEWTON_STEPS):
        slope = np.minimum(first_slope + root * (2 * square + 3 * root * cube), -1e-12)
        height = first + root * (first_slope + root * (square + root * cube))
        root = np.clip(root - height / slope, 0.0, 1.0)
    velocity = -slope / step
    is_slam = velocity > threshold
    return WaterEntries(section=section[is_slam], time=step * (before + root)[is_slam], velocity=velocity[is_slam])


def superposed(entries: WaterEntries, immersion: Array, influence: Array) -> tuple[Array, Array]:
    """The total response to all entries, which is piecewise linear in time.

    Returns the times at which its slope changes, and its values then, as (times, responses).

    `influence` is the response per unit v^2 as (sections, instants, responses), when a section's keel is at the depth
    `immersion` (sections, instants). The response is zero before the entry, is linear between instants, and fades after
    the last instant.
    """
    depth = np.column_stack([np.zeros(len(immersion)), immersion, (1 + FADING) * immersion[:, -1]])
    slope = np.diff(influence, axis=1, prepend=0.0, append=0.0) / np.diff(depth)[..., None]
    kink = np.diff(slope, axis=1, prepend=0.0, append=0.0)
    velocity = entries.velocity[:, None]
    time = (entries.time[:, None] + depth[entries.section] / velocity).ravel()
    order = np.argsort(time, kind="stable")
    rate = np.cumsum((kink[entries.section] * velocity[..., None] ** 3).reshape(-1, kink.shape[2])[order], axis=0)
    change = np.cumsum(rate[:-1] * np.diff(time[order])[:, None], axis=0)
    return time[order], np.vstack([np.zeros((1, kink.shape[2])), change])[: len(time)]
