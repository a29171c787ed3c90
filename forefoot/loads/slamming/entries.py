"""Each slam of each section in a record of relative motion, and the response that they add up to."""

from dataclasses import dataclass

import numpy as np

from forefoot.units import Array

# The share of its immersion over which a section's load fades. A sudden end would set the structure ringing.
FADING = 0.25


@dataclass(frozen=True, eq=False)
class Entries:
    """The keel of `section` meets the water at `time` s, at `velocity` m/s."""

    section: Array
    time: Array
    velocity: Array


def find_entries(rise: Array, rise_rate: Array, step: float, keel_depth: Array, threshold: float) -> Entries:
    """`rise` is (sections, times), and repeats itself. Between samples it is the cubic with their values and slopes."""
    is_clear = rise > keel_depth[:, None]
    section, before = np.nonzero(is_clear & ~np.roll(is_clear, -1, axis=1))
    ends = before, (before + 1) % rise.shape[1]
    first, last = (rise[section, each] - keel_depth[section] for each in ends)
    start, end = (step * rise_rate[section, each] for each in ends)
    square, cube = 3 * (last - first) - 2 * start - end, 2 * (first - last) + start + end
    share, slope = first / (first - last), last - first
    for _ in range(3):
        slope = np.minimum(start + share * (2 * square + 3 * share * cube), -1e-12)
        share = np.clip(share - (first + share * (start + share * (square + share * cube))) / slope, 0.0, 1.0)
    velocity = -slope / step
    slams = velocity > threshold
    return Entries(section[slams], step * (before + share)[slams], velocity[slams])


def superposed(entries: Entries, immersion: Array, influence: Array) -> tuple[Array, Array]:
    """The moments when its slope changes, and the sum of all entries' responses then, as (moments, responses).

    A section at `immersion` (sections, instants) gives `influence` (sections, instants, responses) per unit v^2. That
    is linear in between, and zero before the entry. It fades after the last instant.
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
