"""Heave and pitch from another program or a tank: their conversion to our conventions, and checks on the result."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np
from scipy.interpolate import Akima1DInterpolator

from forefoot import limits
from forefoot.errors import InputError
from forefoot.seakeeping.imported.wave_limits import (
    LONG_WAVE,
    allowed_error,
    motions_and_limits,
    resonance_explains,
    resonates_alike,
    rows_off_limit,
    ships_long,
)
from forefoot.seakeeping.motions.encounter import encounter_frequency
from forefoot.seakeeping.motions.heave_pitch import Raos
from forefoot.units import GRAVITY, KNOT, Array

SAME_SPEED = 0.05 * KNOT
SAME_HEADING = np.radians(0.5)
# A speed that is worked out from two rounded frequencies is less exact.
SAME_CLOSING_SPEED = 0.25 * KNOT
FEWEST_FREQUENCIES = 5
LARGEST_RAO = 10.0
# A resonance in long waves has little damping, as the hull radiates almost no waves there.
LARGEST_LONG_WAVE_RAO = 200.0
# An RAO above this is no number that a program wrote, and would overflow later.
ABSURD_RAO = 1e7


@dataclass(frozen=True, eq=False)
class RaoTable:
    """A file's heave (m/m, up) and pitch (bow down) at one speed and heading, as phase leads. None means not stated.

    Pitch is in rad/m, or `per_slope`. `closing_speed` is U cos(heading). The motion is that of the point `motion_x`
    and the wave that at `wave_x`, both forward of the file's origin. That point is `motion_z` above the file's datum.

    `lateral` has sway, roll and yaw with the signs of `RigidMotion`, and NaN for those that the file lacks.
    Each of them may be `lateral_per_slope`.

    `readings` are what `frequency` would be in each unit that the file's column could have, by the name of that unit.
    """

    place: str
    speed: float | None
    heading: float | None
    frequency: Array
    heave: Array
    pitch: Array
    per_slope: bool = False
    is_encounter: bool = False
    closing_speed: float | None = None
    motion_x: float = 0.0
    wave_x: float = 0.0
    lateral: Array | None = None
    lateral_per_slope: tuple[bool, ...] = (False, False, False)
    motion_z: float = 0.0
    readings: Mapping[str, Array] = field(default_factory=dict)

    def holds(self, speed: float, heading: float) -> bool:
        """Whether this table is for that speed (m/s) and heading (rad). Heave and pitch are the same on either bow."""
        return bool(
            (self.speed is None or abs(self.speed - speed) <= SAME_SPEED)
            and (self.heading is None or abs(_folded(self.heading) - _folded(heading)) <= SAME_HEADING)
            and (self.closing_speed is None or abs(self.closing_speed - speed * np.cos(heading)) <= SAME_CLOSING_SPEED)
        )


@dataclass(frozen=True, eq=False)
class MotionFile:
    """The RAO tables of one file, and what the file says about them.

    Its origin is amidships, or else `origin_from_gravity` m forward of the centre of gravity. `particulars` are the Lpp
    and draught that it states. A `lateral_fault` kept sway, roll and yaw from being read.
    """

    tables: tuple[RaoTable, ...]
    notes: tuple[str, ...]
    origin_from_gravity: float | None = None
    states_origin: bool = False
    particulars: tuple[float, float] | None = None
    warnings: tuple[str, ...] = ()
    datum: Literal["baseline", "waterline", "centre of gravity"] = "waterline"
    lateral_fault: str | None = None


def frequency_readings(column: Array) -> dict[str, Array]:
    """A column of positive numbers as frequencies in rad/s, for each unit that the column might have."""
    return {"rad/s": column, "Hz": 2 * np.pi * column, "s": 2 * np.pi / np.maximum(column, 1e-30)}


def wave_frequency(encounter: Array, closing_speed: float) -> Array:
    """The wave frequency of each encounter frequency, in rad/s, in head or bow seas.

    `closing_speed` is U cos(heading), in m/s, which is negative there.
    """
    return np.asarray(2 * encounter / (1 + np.sqrt(1 - 4 * closing_speed * encounter / GRAVITY)))


def about_gravity(table: RaoTable, speed: float, heading: float, origin: float, lcg: float) -> Raos:
    """A table's RAOs about the centre of gravity, at the file's own frequencies in rising order.

    `origin` and `lcg` are in m from the aft perpendicular.
    """
    limits.FREQUENCIES.check(len(table.frequency), table.place)
    if len(table.frequency) < FEWEST_FREQUENCIES:
        raise InputError(f"{table.place}: this case has fewer than {FEWEST_FREQUENCIES} frequencies.")
    if not ((table.frequency > 1e-4) & (table.frequency < 1e3)).all():
        raise InputError(f"{table.place}: this case has a frequency that no wave could have.")
    order = np.argsort(table.frequency)
    closing = speed * np.cos(heading)
    frequency = table.frequency[order]
    twice = np.flatnonzero(np.diff(frequency) < 1e-9)
    if twice.size:
        raise InputError(f"{table.place}: this case has the frequency {frequency[twice[0]]:.4g} rad/s twice.")
    if table.is_encounter:
        if closing > 1e-6:
            raise InputError(
                f"{table.place}: in following seas, encounter frequency does not tell the wave. Give both."
            )
        frequency = wave_frequency(frequency, closing)
    wave_number = frequency**2 / GRAVITY
    pitch = table.pitch[order] * (wave_number if table.per_slope else 1.0)
    size = np.maximum(np.abs(table.heave[order]), np.abs(pitch) / wave_number)
    if size.max() > ABSURD_RAO:
        raise InputError(f"{table.place}: at {frequency[size.argmax()]:.4g} rad/s an RAO is {size.max():.3g}.")
    heave = table.heave[order] - (lcg - origin - table.motion_x) * pitch
    shift = np.exp(1j * wave_number * (lcg - origin - table.wave_x) * np.cos(heading))
    return Raos(
        heading=heading,
        lcg=lcg,
        wave_frequency=frequency,
        encounter_frequency=encounter_frequency(frequency, speed, heading),
        heave=heave * shift,
        pitch=pitch * shift,
    )


def long_wave_error(raos: Raos, length: float, by_strip_theory: Callable[[], Raos] | None = None) -> float | None:
    """The largest difference of heave and pitch from their long-wave limits, or None if no wave is long.

    In a long wave a ship follows the surface, and motions that do not are refused. A resonance may take them off their
    limit even in a long wave. It must then show in the motions themselves, or in those that strip theory gives at the
    same frequencies.
    """
    ratio = ships_long(raos, length)
    has_long_wave = ratio[0] >= LONG_WAVE
    largest = np.where(has_long_wave & (ratio >= 1), LARGEST_LONG_WAVE_RAO, LARGEST_RAO)
    motions = motions_and_limits(raos)
    for name, (values, limit) in motions.items():
        off = rows_off_limit(raos, values, limit, length)
        if off.size and not (
            resonance_explains(raos, values, limit, length)
            or (by_strip_theory and resonates_alike(raos, by_strip_theory(), length))
        ):
            row = off[0]
            is_reversed = abs(values[row] + limit) < allowed_error(raos, length)[row]
            raise InputError(
                f"in a wave {ratio[row]:.3g} ships long, {name} is {polar(values[row])} and should be near "
                f"{polar(limit)}. " + ("A sign is reversed." if is_reversed else "A unit or the origin is wrong.")
            )
        worst = np.argmax(np.abs(values) / largest)
        if abs(values[worst]) > largest[worst]:
            raise InputError(f"at {raos.wave_frequency[worst]:.4g} rad/s, {name} is {abs(values[worst]):.3g}.")
    return max(float(abs(values[0] - limit)) for values, limit in motions.values()) if has_long_wave else None


def covers(raos: Raos, frequency: Array) -> Array:
    """Whether each frequency is within the range of the RAOs."""
    low, high = raos.wave_frequency[[0, -1]]
    return (frequency >= low * (1 - 1e-6)) & (frequency <= high * (1 + 1e-6))


def spliced(imported: Raos, computed: Raos) -> Raos:
    """The `imported` RAOs at the frequencies of `computed`, whose own values stand outside the file's range."""
    is_covered = covers(imported, computed.wave_frequency)
    pitch = (
        interpolated(imported, imported.pitch / imported.wave_number, computed.wave_frequency) * computed.wave_number
    )
    heave = np.where(is_covered, interpolated(imported, imported.heave, computed.wave_frequency), computed.heave)
    return replace(computed, heave=heave, pitch=np.where(is_covered, pitch, computed.pitch))


def interpolated(imported: Raos, values: Array, frequency: Array) -> Array:
    """Complex `values` at the frequencies of `imported`, interpolated to `frequency` by the modified Akima method."""
    parts = np.column_stack([values.real, values.imag])
    clipped = np.clip(frequency, *imported.wave_frequency[[0, -1]])
    return np.asarray(Akima1DInterpolator(imported.wave_frequency, parts, method="makima")(clipped) @ [1, 1j])


def moved(raos: Raos, lcg: float) -> Raos:
    """The same motion, with its heave and its phases referred to another x."""
    arm = lcg - raos.lcg
    shift = np.exp(1j * raos.wave_number * arm * np.cos(raos.heading))
    return replace(raos, lcg=lcg, heave=(raos.heave - arm * raos.pitch) * shift, pitch=raos.pitch * shift)


def _folded(heading: float) -> float:
    return float(np.arccos(np.cos(heading)))


def polar(value: complex) -> str:
    """A complex RAO as its amplitude and phase, for a message."""
    return f"{abs(value):.2f} at {np.angle(value, deg=True):.0f} deg" if abs(value) > 0.005 else "0"
