"""WAMIT's motions (.4), which are at zero speed and share our axes and phases."""

import cmath
import math
from pathlib import Path

import numpy as np

from forefoot.errors import InputError
from forefoot.formats.words import Words
from forefoot.seakeeping.imported.heave_pitch import MotionFile, RaoTable
from forefoot.units import GRAVITY, Array

SWAY, HEAVE, ROLL, PITCH, YAW = range(2, 7)
ROW = "period or frequency, heading, mode, modulus, phase, real and imaginary part"


def read_wamit(path: Path, length_scale: float, first_column: str = "period") -> MotionFile:
    """The file states neither `length_scale`, WAMIT's ULEN, nor what its `first_column` is, WAMIT's IPEROUT.

    Its rotations and wave numbers are multiplied by that length.
    """
    name = first_column.replace("-", " ")
    file = Words(path)
    motions, places = dict[float, dict[float, dict[float, complex]]](), dict[float, str]()
    while file.has_more:
        found = file.words(ROW)
        if not places and found[0].isalpha():
            continue
        if len(found) != 7:
            raise file.error(f"a row should be seven numbers: {ROW}.")
        period, heading, mode, modulus, phase, real, imaginary = (file.number(word, ROW) for word in found)
        if abs(cmath.rect(modulus, math.radians(phase)) - complex(real, imaginary)) > 0.01 * abs(modulus) + 1e-9:
            raise file.error("its modulus and phase disagree with its real and imaginary parts.")
        places.setdefault(heading, file.place)
        # In any unit, 0 and -1 stand for the limits of frequency.
        if period > 0:
            if mode in (modes := motions.setdefault(heading, {}).setdefault(period, {})):
                raise file.error(f"this {name}, heading and mode came before.")
            modes[mode] = complex(real, imaginary)
    tables = []
    for heading, by_period in motions.items():
        for period, modes in by_period.items():
            if not {HEAVE, PITCH} <= modes.keys():
                raise InputError(f"{path}: {name} {period:g} at heading {heading:g} lacks mode 3 or 5.")
        sway, heave, roll, pitch, yaw = (
            np.array([modes.get(mode, np.nan) for modes in by_period.values()], complex)
            for mode in (SWAY, HEAVE, ROLL, PITCH, YAW)
        )
        readings = _readings(np.array(list(by_period)), length_scale)
        frequency = readings[first_column]
        vertical = places[heading], 0.0, np.radians(heading), frequency, heave, pitch / length_scale
        lateral = np.array([sway, roll / length_scale, yaw / length_scale])
        tables.append(RaoTable(*vertical, lateral=lateral, readings=readings))
    return MotionFile(tuple(tables), (f"WAMIT motions at zero speed, against {name}.",))


def _readings(column: Array, length_scale: float) -> dict[str, Array]:
    """In rad/s, for each thing that the first column can be. In deep water WAMIT's two wave numbers are the same."""
    column = np.clip(column, 1e-30, 1e30)
    return {
        "period": 2 * np.pi / column,
        "frequency": column,
        "wave-number": np.sqrt(GRAVITY * column / length_scale),
    }
