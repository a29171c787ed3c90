"""Compares imported motions with strip theory's. This finds faults that the long-wave limit cannot show."""

from dataclasses import dataclass, replace

import numpy as np

from forefoot.errors import InputError
from forefoot.seakeeping.imported.heave_pitch import covers, moved, spliced
from forefoot.seakeeping.motions.heave_pitch import Raos, StripModel, solve_raos
from forefoot.seakeeping.relative_motion import relative_motion_moments
from forefoot.units import KNOT, Array

# Differences in heave and in pitch per slope: the RMS over the sea, and at any one frequency in it.
USUAL_RMS = 0.1
USUAL_WORST = 0.4
# Warn if more than this share of the bow's variance lies outside the file's frequencies.
BEYOND_FILE = 0.05
# Warn if interpolation changes the variance of relative motion by more than this share.
INTERPOLATION = 0.03
# A frequency is in the sea if its wave energy is over this share of the greatest.
IN_THE_SEA = 1e-3
# A file that supplies less than this share of the bow's variance is refused.
LEAST_SUPPLIED = 0.1
# A file supplies a frequency only if it has one within this ratio. Further from them, a spline is a guess.
NEAR_FREQUENCY = 1.25
# No two methods differ by this ratio in the RMS of an RAO, where that RMS is over NOTABLE_RAO.
GROSS_RATIO = 10.0
NOTABLE_RAO = 0.1


@dataclass(frozen=True, eq=False)
class ImportedCase:
    """The imported motions of one speed and heading, at the file's own frequencies.

    `long_wave_error` is None if the file has no long wave. `lateral` has sway, roll and yaw about the centre of
    gravity, in waves from starboard. A motion that the file lacks is NaN, and all three are NaN if there is a
    `lateral_fault`.

    A message about this case starts with its `place`. `unit_advice` says how to state the unit of its frequencies.
    """

    file: str
    raos: Raos
    long_wave_error: float | None
    lateral: Array
    lateral_fault: str | None
    place: str
    unit_advice: str


@dataclass(frozen=True)
class Comparison:
    """The RMS differences from strip theory, in heave and in pitch over wave slope.

    `from_strip_theory` is the share of the bow's vertical variance at frequencies that the file lacks.
    """

    long_wave_error: float | None
    heave_rms: float
    pitch_rms: float
    from_strip_theory: float


def imported_raos(imported: ImportedCase, computed: Raos) -> Raos:
    """The imported RAOs at the frequencies and LCG of `computed`, whose values fill the range that the file lacks."""
    return spliced(moved(imported.raos, computed.lcg), computed)


def compare(
    imported: ImportedCase, strips: StripModel, speed: float, computed: Raos, spectrum: Array, bow: float
) -> tuple[Comparison, list[str]]:
    """The differences between imported RAOs and strip theory's, and warnings about them.

    `computed` is strip theory's RAOs at the frequencies of `spectrum`. The RMS is weighted by the spectrum, over the
    frequencies that the file covers. `bow` is an x in m. A file that covers almost none of the response is refused.
    """
    used = imported_raos(imported, computed)
    frequency = computed.wave_frequency
    weight = spectrum * np.gradient(frequency)
    covered_weight = weight * covers(imported.raos, frequency)

    def differences(raos: Raos) -> Array:
        return np.abs([raos.heave - computed.heave, (raos.pitch - computed.pitch) / computed.wave_number])

    def rms(raos: Raos) -> Array:
        return np.sqrt(differences(raos) ** 2 @ covered_weight / max(covered_weight.sum(), 1e-30))

    course = f"{speed / KNOT:g} kn at {np.degrees(computed.heading):g} deg"
    _check_supply(imported, course, frequency, weight * _bow_squared_rao(computed, bow))
    _check_size(imported, course, used, computed, covered_weight)
    bow_squared_rao = _bow_squared_rao(used, bow)
    heave, pitch = rms(used).tolist()
    comparison = Comparison(
        long_wave_error=imported.long_wave_error,
        heave_rms=heave,
        pitch_rms=pitch,
        from_strip_theory=float(1 - bow_squared_rao @ covered_weight / max(bow_squared_rao @ weight, 1e-300)),
    )
    case = f"{imported.file}, {course}"
    warnings = []
    # A lag with pitch bow up looks right in long waves, but its phases drift the wrong way as the waves shorten.
    mirrored = replace(used, heave=used.heave.conj(), pitch=-used.pitch.conj())
    if rms(mirrored).sum() < rms(used).sum() / 2:
        warnings.append(
            f"{case}: these motions would fit strip theory far better with phases as lags and pitch reversed. "
            "Check [motions] phase and pitch."
        )
    elif (
        rms(used).max() > USUAL_RMS
        or differences(used)[:, covered_weight > IN_THE_SEA * weight.max()].max(initial=0) > USUAL_WORST
    ):
        warnings.append(
            f"{case}: heave and pitch differ from strip theory's by RMS {comparison.heave_rms:.2f} and "
            f"{comparison.pitch_rms:.2f}. Check that the file is whole and for this ship, and [motions] origin_x_m."
        )
    if comparison.from_strip_theory > BEYOND_FILE:
        low, high = imported.raos.wave_frequency[[0, -1]]
        warnings.append(
            f"{case}: the file runs from {low:.2f} to {high:.2f} rad/s. "
            f"{comparison.from_strip_theory:.0%} of the bow's motion lies outside that, and is strip theory's."
        )
    # The file's frequencies are too far apart if strip theory's own values at them give another answer.
    thinned = spliced(solve_raos(strips, speed, computed.heading, imported.raos.wave_frequency), computed)
    coarse, fine = (relative_motion_moments(raos, spectrum, np.array([bow])).m0[0] for raos in (thinned, computed))
    if abs(coarse / fine - 1) > INTERPOLATION:
        warnings.append(
            f"{case}: the frequencies are far apart, which may put the variance of relative motion out by "
            f"{abs(coarse / fine - 1):.0%}."
        )
    return comparison, warnings


def _bow_squared_rao(raos: Raos, bow: float) -> Array:
    """The square of the bow's vertical RAO."""
    return np.asarray(np.abs(raos.heave - (bow - raos.lcg) * raos.pitch) ** 2)


def _check_supply(imported: ImportedCase, course: str, frequency: Array, variance: Array) -> None:
    """Refuses a file whose frequencies miss the bow's response.

    `variance` is the bow's at each `frequency` by strip theory, because a misread file cannot say where it lies.
    """
    file_frequency = imported.raos.wave_frequency
    is_near = np.abs(np.log(frequency[:, None] / file_frequency)).min(axis=1) < np.log(NEAR_FREQUENCY)
    supplied = variance[is_near & covers(imported.raos, frequency)].sum()
    if supplied < LEAST_SUPPLIED * variance.sum():
        low, high = np.interp([0.05, 0.95], np.cumsum(variance) / variance.sum(), frequency)
        raise InputError(
            f"{imported.place}: for {course}, its {len(file_frequency)} frequencies "
            f"from {file_frequency[0]:.3g} to {file_frequency[-1]:.3g} rad/s "
            f"supply only {supplied / variance.sum():.0%} of the bow's motion. In this sea that lies from {low:.2f} to "
            f"{high:.2f} rad/s. Give motions there, or check the unit of the frequencies. {imported.unit_advice}"
        )


def _check_size(imported: ImportedCase, course: str, used: Raos, computed: Raos, weight: Array) -> None:
    """Finds a wrong unit, or a column of zeros, in a file that has no long wave to show it."""

    def sizes(raos: Raos) -> Array:
        squares = np.abs([raos.heave, raos.pitch / raos.wave_number]) ** 2
        return np.sqrt(squares @ weight / max(weight.sum(), 1e-300))

    units = {"heave": "m/m", "pitch over wave slope": "deg/m, rad/m or per wave slope"}
    for (name, unit), imported_rms, expected in zip(units.items(), sizes(used), sizes(computed), strict=True):
        if expected > NOTABLE_RAO and not 1 / GROSS_RATIO < imported_rms / expected < GROSS_RATIO:
            raise InputError(
                f"{imported.place}: for {course}, {name} has an RMS of {imported_rms:.3f} in this sea, "
                f"and strip theory gives {expected:.3f}. Check that the file has this motion, and its unit: {unit}."
            )
