"""The limits of heave and pitch: a ship follows a long wave unless it resonates, and does not feel a short one."""

import numpy as np

from forefoot.hull.ship import Ship
from forefoot.seakeeping.motions.heave_pitch import Raos
from forefoot.units import GRAVITY, Array

# Waves this many ships long are long. In them an RAO may be off its limit by OFF_LIMIT, plus OFF_LIMIT_IN_SHORTER
# over that ratio, which no error of sign or unit can meet.
LONG_WAVE = 2.5
OFF_LIMIT = 0.2
OFF_LIMIT_IN_SHORTER = 1.2
LONG_WAVES_CHECKED = 3
# A limit in long waves that is smaller than this tells nothing.
LEAST_LIMIT = 0.2
# In waves this many ships long, heave is never under STILL. In short waves it is never over FOLLOWING.
VERY_LONG_WAVE = 6.0
STILL = 0.15
FOLLOWING = 0.6


def ships_long(raos: Raos, length: float) -> Array:
    """The ratio of each wave's length to the ship's `length`."""
    return np.asarray(2 * np.pi / raos.wave_number / length)


def allowed_error(raos: Raos, length: float) -> Array:
    """How far heave, and pitch over wave slope, may be from their limits in each wave, if it is long."""
    return OFF_LIMIT + OFF_LIMIT_IN_SHORTER / ships_long(raos, length)


def motions_and_limits(raos: Raos) -> dict[str, tuple[Array, complex]]:
    """Each motion's RAO and its limit in an infinitely long wave, by the motion's name in messages."""
    slope = 1j * np.cos(raos.heading)
    return {"heave": (raos.heave, 1.0), "pitch over wave slope": (raos.pitch / raos.wave_number, slope)}


def rows_off_limit(raos: Raos, values: Array, limit: complex, length: float) -> Array:
    """The indices of the longest waves in which one motion is further from its limit than is allowed."""
    rows = np.flatnonzero(ships_long(raos, length) >= LONG_WAVE)[:LONG_WAVES_CHECKED]
    return np.asarray(rows[np.abs(values[rows] - limit) > allowed_error(raos, length)[rows]])


def resonance_explains(raos: Raos, values: Array, limit: complex, length: float) -> bool:
    """Whether the motions themselves show a resonance in long waves, which takes these `values` off their limit."""
    frequency = np.abs(raos.encounter_frequency)
    is_long = ships_long(raos, length) >= LONG_WAVE
    allowed = allowed_error(raos, length)[0]
    has_resonance = False
    for motion, motion_limit in motions_and_limits(raos).values():
        if abs(motion_limit) >= LEAST_LIMIT:
            # Past a resonance a motion opposes the wave.
            turns = abs(motion[0] - motion_limit) <= allowed and (np.real(motion[is_long] / motion_limit) < 0).any()
            has_resonance |= bool(turns) or _is_oscillator(frequency, motion / motion_limit, is_long)
    if abs(limit) < LEAST_LIMIT or abs(values[0] - limit) <= allowed:
        # Heave and pitch are coupled, so the resonance of either moves both.
        return has_resonance
    return _is_oscillator(frequency, values / limit, ships_long(raos, length) >= LONG_WAVE / 2)


def _is_oscillator(frequency: Array, response: Array, is_long: Array) -> bool:
    """Whether a `response` is that of an oscillator whose static value is 1, and which resonates in a long wave.

    Its inverse is then 1 - (w/wn)^2 + 2 i zeta w/wn, so the real part is a straight line in w^2 that starts at 1. The
    line is drawn through the longest wave, and one far enough from it that rounding does not tilt the line.
    """
    square = frequency**2
    apart = np.flatnonzero(square > 1.2 * square[0])
    if not apart.size or np.abs(response[[0, apart[0]]]).min() < 1e-6:
        return False
    first, second = np.real(1 / response[[0, apart[0]]])
    fall = (first - second) * square[0] / (square[apart[0]] - square[0])
    if fall <= 0 or abs(first + fall - 1) > OFF_LIMIT + min(0.35 * fall, 0.6):
        return False
    # The line crosses zero at the resonance, and soon after that the motion must oppose the wave.
    past = np.flatnonzero(square >= 1.2 * square[0] * (first + fall) / fall)
    return bool(past.size and is_long[max(past[0] - 1, 0)] and response[past[0]].real < 0)


def resonates_alike(imported: Raos, computed: Raos, length: float) -> bool:
    """Whether strip theory's motions are off their limits too, and agree with the `imported` ones in sign and size.

    Both are at the same frequencies. Two methods put a resonance at slightly different frequencies, so only most waves
    must agree.
    """
    rows = ships_long(imported, length) >= LONG_WAVE / 2
    is_off = False
    pairs = zip(motions_and_limits(imported).values(), motions_and_limits(computed).values(), strict=True)
    for (values, limit), (expected, _) in pairs:
        is_off |= rows_off_limit(computed, expected, limit, length).size > 0
        is_close = np.abs(values - expected) <= OFF_LIMIT + 0.6 * np.minimum(np.abs(values), np.abs(expected))
        if (
            np.mean(is_close[rows]) <= 0.5
            or np.real(np.vdot(_normalised(expected[rows]), _normalised(values[rows]))) < 0
        ):
            return False
    return is_off


def _normalised(values: Array) -> Array:
    """RAOs scaled to a modulus of 1 unless they are small, so that a peak counts no more than any other wave."""
    return np.asarray(values / np.maximum(np.abs(values), LEAST_LIMIT))


def impossible_heave(frequency: Array, heave: Array, heading: float, ship: Ship) -> Array:
    """The waves in which no ship has this `heave`: it lies still in a very long one, or follows a short one.

    A wave is short if it does not reach the bottom, or is under half the beam, or has three crests along the hull.
    """
    with np.errstate(over="ignore", divide="ignore"):
        length = 2 * np.pi * GRAVITY / frequency**2
    short = max(2 * ship.draught, ship.hydrostatics.waterline_beam / 2, ship.lpp * abs(np.cos(heading)) / 3)
    follows_short = (length < short) & (np.abs(heave) > FOLLOWING)
    ignores_long = (length > VERY_LONG_WAVE * ship.lpp) & (np.abs(heave) < STILL)
    return np.asarray(follows_short | ignores_long)
