"""Statistics of the motion relative to the wave, in a long-crested sea."""

from dataclasses import dataclass

import numpy as np

from forefoot.seakeeping.motions.heave_pitch import Raos
from forefoot.seakeeping.spectra import SeaState
from forefoot.units import GRAVITY, Array

FREQUENCIES = 400


@dataclass(frozen=True, eq=False)
class SpectralMoments:
    """Variance of a motion (m0, m2) and of its velocity (m2, m2/s2), at each station."""

    m0: Array
    m2: Array

    @property
    def upcrossing_rate(self) -> Array:
        """Cycles per second."""
        return np.sqrt(self.m2 / self.m0) / (2 * np.pi)


def default_cutoff(sea: SeaState, length: float) -> float:
    """Five times the peak frequency, or that of a wave a quarter of the ship long if this is higher.

    At forward speed m2 grows with the logarithm of the cut-off, so there has to be one.
    """
    return max(5 * sea.peak_frequency, float(np.sqrt(2 * np.pi * GRAVITY / (length / 4))))


def integration_frequencies(sea: SeaState, cutoff: float) -> Array:
    return np.geomspace(0.4 * sea.peak_frequency, cutoff, FREQUENCIES)


def wave_energy(frequency: Array, spectrum: Array) -> Array:
    """The variance that each frequency stands for."""
    steps = np.diff(frequency)
    return np.asarray(spectrum * (np.r_[0, steps] + np.r_[steps, 0]) / 2)


def relative_motion(raos: Raos, x: Array) -> Array:
    """Rise of the centreline above the undisturbed wave, per unit amplitude: shape (stations, frequencies)."""
    arm = np.asarray(x)[:, None] - raos.lcg
    return raos.heave - arm * raos.pitch - np.exp(-1j * raos.wave_number * arm * np.cos(raos.heading))


def relative_slope(raos: Raos, x: Array) -> Array:
    """The derivative of that along the hull."""
    along = 1j * raos.wave_number * np.cos(raos.heading)
    return np.asarray(along * np.exp(-along * (np.asarray(x)[:, None] - raos.lcg)) - raos.pitch)


def relative_motion_moments(raos: Raos, spectrum: Array, x: Array) -> SpectralMoments:
    """Integrated over wave frequency, so following seas need no Jacobian. Rows of `spectrum` give rows of moments."""
    energy, response = wave_energy(raos.wave_frequency, spectrum), np.abs(relative_motion(raos, x).T) ** 2
    return SpectralMoments(m0=energy @ response, m2=(energy * raos.encounter_frequency**2) @ response)
