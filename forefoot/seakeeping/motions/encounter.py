"""Motions where a ship nearly keeps pace with a wave, and strip theory is singular."""

from collections.abc import Callable

import numpy as np

from forefoot.units import GRAVITY, Array

# Linear theory needs the wave to pass the ship faster than the water moves within it. In a steep wave, of 1 in 16,
# the orbital speed is this share of the wave's speed; the speed of passing is the share w_e/w.
SLOWEST_PASSING = 0.2


def encounter_frequency(wave_frequency: Array, speed: Array | float, heading: float) -> Array:
    return wave_frequency - wave_frequency**2 / GRAVITY * speed * np.cos(heading)


def keeps_pace(wave_frequency: Array, encounter: Array) -> Array:
    return np.abs(encounter) < SLOWEST_PASSING * wave_frequency


def bridged(solve: Callable[[Array, Array], Array], wave_frequency: Array, speed: float, heading: float) -> Array:
    """`solve` takes frequencies and a speed for each, and gives (frequencies, motions).

    Where the ship keeps pace, motions are interpolated between the two speeds at which the wave just passes it.
    """
    within = keeps_pace(wave_frequency, encounter_frequency(wave_frequency, speed, heading))
    frequency, count = wave_frequency[within], len(wave_frequency)
    pace, speeds = GRAVITY / (frequency * np.cos(heading)), np.full(count, float(speed))
    speeds[within] = pace * (1 - SLOWEST_PASSING)
    solved = solve(np.r_[wave_frequency, frequency], np.r_[speeds, pace * (1 + SLOWEST_PASSING)])
    motions, share = solved[:count], ((speed / pace - 1) / SLOWEST_PASSING + 1) / 2
    motions[within] += share[:, None] * (solved[count:] - motions[within])
    return motions
