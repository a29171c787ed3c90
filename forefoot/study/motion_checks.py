"""Sets imported motions against strip theory's, which shows the faults that the long-wave limit cannot."""

from dataclasses import dataclass, replace

import numpy as np

from forefoot.seakeeping.imported import covers, moved, spliced
from forefoot.seakeeping.response import relative_motion_moments
from forefoot.seakeeping.strip_theory import Raos, StripModel, solve_raos
from forefoot.study.motion_input import ImportedCase
from forefoot.units import KNOT, Array

# Differences in heave and in pitch per slope: the RMS over the sea, and at any one frequency in it.
USUAL_RMS, USUAL_WORST = 0.1, 0.4
# Shares of a variance.
BEYOND_FILE, INTERPOLATION = 0.05, 0.03
IN_THE_SEA = 1e-3


@dataclass(frozen=True)
class Comparison:
    """`from_strip_theory` is the share of the bow's vertical variance at frequencies that the file lacks."""

    long_wave_error: float | None
    heave_rms: float
    pitch_rms: float
    from_strip_theory: float


def imported_raos(imported: ImportedCase, computed: Raos) -> Raos:
    return spliced(moved(imported.raos, computed.lcg), computed)


def compare(
    imported: ImportedCase, strips: StripModel, speed: float, computed: Raos, spectrum: Array, bow: float
) -> tuple[Comparison, list[str]]:
    """`computed` is strip theory's at the frequencies of `spectrum`. The RMS is weighted by that."""
    used, frequency = imported_raos(imported, computed), computed.wave_frequency
    weight = spectrum * np.gradient(frequency)
    within = weight * covers(imported.raos, frequency)

    def differences(raos: Raos) -> Array:
        return np.abs([raos.heave - computed.heave, (raos.pitch - computed.pitch) / computed.wave_number])

    def rms(raos: Raos) -> Array:
        return np.sqrt(differences(raos) ** 2 @ within / max(within.sum(), 1e-30))

    rise = np.abs(used.heave - (bow - used.lcg) * used.pitch) ** 2
    heave, pitch = rms(used).tolist()
    found = Comparison(imported.long_wave_error, heave, pitch, float(1 - rise @ within / (rise @ weight)))
    case = f"{imported.file}, {speed / KNOT:g} kn at {np.degrees(computed.heading):g} deg"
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
        or differences(used)[:, within > IN_THE_SEA * weight.max()].max(initial=0) > USUAL_WORST
    ):
        warnings.append(
            f"{case}: heave and pitch differ from strip theory's by RMS {found.heave_rms:.2f} and "
            f"{found.pitch_rms:.2f}. Check that the file is whole and for this ship, and [motions] origin_x_m."
        )
    if found.from_strip_theory > BEYOND_FILE:
        low, high = imported.raos.wave_frequency[[0, -1]]
        warnings.append(
            f"{case}: the file runs from {low:.2f} to {high:.2f} rad/s. {found.from_strip_theory:.0%} of the bow's "
            "motion lies outside that, and is strip theory's."
        )
    # The file's frequencies are too far apart if strip theory's own values at them give another answer.
    thinned = spliced(solve_raos(strips, speed, computed.heading, imported.raos.wave_frequency), computed)
    coarse, fine = (relative_motion_moments(raos, spectrum, np.array([bow])).m0[0] for raos in (thinned, computed))
    if abs(coarse / fine - 1) > INTERPOLATION:
        warnings.append(
            f"{case}: the frequencies are far apart, which may put the variance of relative motion out by "
            f"{abs(coarse / fine - 1):.0%}."
        )
    return found, warnings
