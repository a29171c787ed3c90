"""VERES motion transfer functions (.re1)."""

from pathlib import Path

import numpy as np

from forefoot import limits
from forefoot.formats.words import Words
from forefoot.seakeeping.imported.heave_pitch import MotionFile, RaoTable, frequency_readings

TITLE_LINES = 6
SWAY, HEAVE, ROLL, PITCH, YAW = range(2, 7)


def read_veres(path: Path) -> MotionFile:
    """VERES has x aft from midships and y to starboard, and heading 0 is head seas.

    At 90 deg its waves run to starboard and ours to port, so we take the mirror image. In that, sway and roll keep
    their signs, and pitch and yaw change theirs.
    """
    file = Words(path)
    for _ in range(TITLE_LINES):
        file.text("the end of its six title lines")
    file.line(2, "the density and gravity")
    lpp, _, draught = file.line(3, "Lpp, beam and draught")
    lcg, _ = file.line(2, "LCG and VCG")
    what = "the counts of speeds, headings, frequencies and modes"
    speeds, headings, count, modes = (file.count(value, f"one of {what}") for value in file.line(4, what))
    limits.FREQUENCIES.check(count, file.place)
    tables = []
    for _ in range(speeds):
        speed, _, _, point, height = file.line(5, "a speed with its sinkage, trim and motion point")
        for _ in range(headings):
            (heading,), place = file.line(1, "a heading"), file.place
            frequency, sway, heave, roll, pitch, yaw = np.transpose([_at_frequency(file, modes) for _ in range(count)])
            vertical = place, speed, np.radians(180 - heading), frequency.real, heave, -pitch
            lateral = np.array([sway, roll, -yaw])
            readings = frequency_readings(np.clip(frequency.real, 1e-30, 1e30))
            tables.append(
                RaoTable(*vertical, motion_x=-point, wave_x=-lcg, lateral=lateral, motion_z=height, readings=readings)
            )
    file.finish("the last frequency")
    note = "VERES transfer functions: heading and the sign of pitch were turned to our axes."
    return MotionFile(tuple(tables), (note,), states_origin=True, particulars=(lpp, draught), datum="baseline")


def _at_frequency(file: Words, modes: int) -> list[complex]:
    (frequency,) = file.line(1, "a frequency")
    rows = (file.line(3, "a mode with its real and imaginary parts") for _ in range(modes))
    motion = {mode: complex(real, imaginary) for mode, real, imaginary in rows}
    if not {HEAVE, PITCH} <= motion.keys():
        raise file.error("this frequency lacks heave or pitch, modes 3 and 5.")
    return [frequency, *(motion.get(mode, np.nan) for mode in (SWAY, HEAVE, ROLL, PITCH, YAW))]
