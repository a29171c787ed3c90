"""The kinds of warning about a tank record, and the warnings about its measured waves."""

import numpy as np

from forefoot.diagnostics import Severity, StudyWarning, WarningKind
from forefoot.seakeeping.measurements.measured_sea import MeasuredSea
from forefoot.study.inputs.settings import DOUBTFUL_VALUE
from forefoot.units import GRAVITY, Array

# A record with fewer waves than this gives coarse spectra.
USUAL_WAVES = 100
# The range of Hs over the peak wavelength, in any sea that a tank can make.
GENTLEST = 0.001
STEEPEST = 0.1
# An end of the record is calm if its RMS is under this share of the RMS of the whole record.
CALM = 0.4

RECORD_QUALITY = WarningKind(
    "record-quality",
    Severity.CAUTION,
    "The spectra of a tank record are uncertain, because of its length, calm ends, sampling, segments or heading.",
)
RECORD_INCOHERENT = WarningKind(
    "record-incoherent",
    Severity.SERIOUS,
    "The measured wave explains too little of a measured motion, so the motion is not compared with theory.",
)
RECORD_DISAGREES = WarningKind(
    "record-disagrees",
    Severity.CAUTION,
    "A measured motion is so far from theory that its unit, sign, scale or heading may be wrong.",
)


def wave_warnings(sea: MeasuredSea, at_probe: Array, waves: int) -> list[StudyWarning]:
    """Warnings about the measured sea. `at_probe` is the wave elevation, which has this number of `waves`."""
    warnings = []
    if waves < USUAL_WAVES:
        message = f"It has about {waves} waves. With under {USUAL_WAVES}, its spectra are coarse and uncertain."
        warnings.append(RECORD_QUALITY(message))
    tenth = len(at_probe) // 10
    for key, end in (("start_s", at_probe[:tenth]), ("end_s", at_probe[-tenth:])):
        share = end.std() / at_probe.std()
        if share < CALM:
            message = f"At one end the waves are {share:.0%} of their usual height, which lowers Hs. Set {key}."
            warnings.append(RECORD_QUALITY(message))
    steepness = sea.significant_height * 2 * np.pi / (GRAVITY * sea.peak_period**2)
    if not GENTLEST < steepness < STEEPEST:
        message = (
            f"Hs is {steepness:.2g} of the peak's wavelength, outside {GENTLEST} to {STEEPEST}. Check the wave's unit."
        )
        warnings.append(DOUBTFUL_VALUE(message))
    if sea.band[-1] > 0.9 * sea.welch.length / 2:
        message = "The wave has energy at half the sampling rate, so shorter waves may be taken for longer ones."
        warnings.append(RECORD_QUALITY(message))
    if sea.encounter.closing > 0:
        message = (
            "In following seas three waves share each encounter frequency, and the longest was taken. That is wrong "
            f"if the sea had much energy above {2 * sea.encounter.fold:.3g} rad/s at full size."
        )
        warnings.append(RECORD_QUALITY(message))
    return warnings
