"""The encounter frequency, and motions where it is near zero and strip theory is singular."""

from collections.abc import Callable

import numpy as np

from forefoot.units import GRAVITY, Array

# Linear theory needs the wave to pass the ship faster than the water moves within it. In a steep wave, of 1 in 16,
# the orbital speed is this share of the wave's speed; the speed of passing is the share w_e/w.
SLOWEST_PASSING = 0.2


def encounter_frequency(wave_frequency: Array, speed: Array | float, heading: float) -> Array:
    """w_e = w - w^2 U cos(heading) / g in deep water, in rad/s. It is negative if the ship overtakes the wave.

    The speed U is in m/s and the heading in rad; pi is head seas.
    """
    return wave_frequency - wave_frequency**2 / GRAVITY * speed * np.cos(heading)


def keeps_pace(wave_frequency: Array, encounter: Array) -> Array:
    """Whether the ship nearly keeps pace with each wave: |w_e| / w is below `SLOWEST_PASSING`."""
    return np.abs(encounter) < SLOWEST_PASSING * wave_frequency


def interpolate_near_zero(
    solve: Callable[[Array, Array], Array], wave_frequency: Array, speed: float, heading: float
) -> Array:
    """Motions at one speed, interpolated where the encounter frequency is near zero: shape (frequencies, motions).

    `solve` takes wave frequencies and a speed for each, and returns that shape. Where the ship keeps pace with a wave,
    the result is linear in speed between the two speeds at which |w_e| / w is `SLOWEST_PASSING`.
    """
    is_near_zero = keeps_pace(wave_frequency, encounter_frequency(wave_frequency, speed, heading))
    frequency = wave_frequency[is_near_zero]
    count = len(wave_frequency)
    # The speed at which w_e is zero.
    pace = GRAVITY / (frequency * np.cos(heading))
    speeds = np.full(count, float(speed))
    speeds[is_near_zero] = pace * (1 - SLOWEST_PASSING)
    solved = solve(np.r_[wave_frequency, frequency], np.r_[speeds, pace * (1 + SLOWEST_PASSING)])
    motions = solved[:count]
    share = ((speed / pace - 1) / SLOWEST_PASSING + 1) / 2
    motions[is_near_zero] += share[:, None] * (solved[count:] - motions[is_near_zero])
    return motions
