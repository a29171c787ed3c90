"""Sway, roll and yaw from another program, as arrays of shape (3, frequencies). A motion that it lacks is NaN."""

import numpy as np

from forefoot.errors import InputError
from forefoot.seakeeping.imported.heave_pitch import SAME_HEADING, RaoTable, covers, interpolated, polar
from forefoot.seakeeping.imported.wave_limits import LEAST_LIMIT, LONG_WAVE
from forefoot.seakeeping.motions.heave_pitch import Raos
from forefoot.units import Array

LATERAL = ("sway", "roll", "yaw")
# Speed and the roll resonance move these motions well off their limits, so only a gross fault is certain.
NEAR_REVERSED = 0.7
GROSS_RATIO = 20.0
LARGEST = 1e6


def lateral_about_gravity(table: RaoTable, raos: Raos, origin: float, height: float) -> Array:
    """A table's sway, roll and yaw about the centre of gravity, in waves from starboard.

    `raos` are the same table's heave and pitch. Its reference point is `height` m above the centre of gravity.
    """
    assert table.lateral is not None
    scale = np.where(np.c_[list(table.lateral_per_slope)], raos.wave_number, 1.0)
    sway, roll, yaw = table.lateral[:, np.argsort(table.frequency)] * scale
    sway = sway + (raos.lcg - origin - table.motion_x) * yaw + height * roll
    shift = np.exp(1j * raos.wave_number * (raos.lcg - origin - table.wave_x) * np.cos(raos.heading))
    is_from_port = np.sin(raos.heading if table.heading is None else table.heading) < -SAME_HEADING
    lateral = np.array([sway, roll, yaw]) * shift * (-1 if is_from_port else 1)
    return np.where(np.isfinite(lateral).all(axis=1, keepdims=True), lateral, np.nan)


def check_lateral(raos: Raos, lateral: Array, length: float) -> None:
    """Refuses motions with a wrong sign or unit.

    In a long wave a ship sways and yaws with the water, and rolls with the wave slope.
    """
    across = abs(np.sin(raos.heading))
    along = np.cos(raos.heading)
    ships_long = 2 * np.pi / raos.wave_number[0] / length
    limits = -1j * across, -1j * across, -across * along
    for name, values, limit in zip(LATERAL, lateral / _slopes(raos), limits, strict=True):
        size = np.abs(values)
        if size.max() > LARGEST:
            raise InputError(f"at {raos.wave_frequency[size.argmax()]:.4g} rad/s, {name} is {size.max():.3g}.")
        if np.isnan(size[0]) or abs(limit) <= SAME_HEADING:
            continue
        if not size.any():
            raise InputError(f"{name} is zero throughout, in oblique waves.")
        # Roll falls with frequency only above its resonance, where it does oppose the slope.
        if ships_long < LONG_WAVE or abs(limit) < LEAST_LIMIT or (name == "roll" and size[1] < 0.9 * size[0]):
            continue
        ratio = values[0] / limit
        is_reversed = abs(ratio + 1) < NEAR_REVERSED
        if is_reversed or not 1 / GROSS_RATIO < abs(ratio) < GROSS_RATIO:
            raise InputError(
                f"in a wave {ships_long:.3g} ships long from starboard, {name}{' over wave slope' * (name != 'sway')} "
                f"is {polar(values[0])} and should be near {polar(limit)}. "
                + ("A sign is reversed." if is_reversed else "A unit is wrong.")
            )


def spliced_lateral(imported: Raos, lateral: Array, computed: Raos, beyond: Array | None) -> Array | None:
    """The file's `lateral` motions at the frequencies and LCG of `computed`. `imported` is the file's heave and pitch.

    Where the file has no value, the value of `beyond` stands. The result is None if that is missing too.
    """
    frequency = computed.wave_frequency
    arm = computed.lcg - imported.lcg
    shift = np.exp(1j * imported.wave_number * arm * np.cos(imported.heading))
    sway, roll, yaw = lateral * shift
    motions = np.full((len(LATERAL), len(frequency)), np.nan, complex) if beyond is None else beyond.copy()
    is_covered = covers(imported, frequency)
    slopes = _slopes(computed)
    for row, values in enumerate(np.array([sway + arm * yaw, roll, yaw]) / _slopes(imported)):
        if np.isfinite(values).all():
            motions[row, is_covered] = (interpolated(imported, values, frequency) * slopes[row])[is_covered]
    return motions if np.isfinite(motions).all() else None


def _slopes(raos: Raos) -> Array:
    """The factors that turn sway, and roll and yaw per wave slope, into m/m and rad/m."""
    return np.array([np.ones_like(raos.wave_number), raos.wave_number, raos.wave_number])
