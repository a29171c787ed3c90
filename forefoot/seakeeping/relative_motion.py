"""Statistics of the motion relative to the wave, in a long-crested sea."""

from dataclasses import dataclass

import numpy as np

from forefoot.seakeeping.motions.heave_pitch import Raos
from forefoot.seakeeping.spectra import SeaState
from forefoot.units import GRAVITY, Array

FREQUENCIES = 400


@dataclass(frozen=True, eq=False)
class SpectralMoments:
    """Spectral moments at each station: the variance `m0` of a motion, in m2, and `m2` of its velocity, in m2/s2."""

    m0: Array
    m2: Array

    @property
    def upcrossing_rate(self) -> Array:
        """The mean rate of zero upcrossings per second, sqrt(m2 / m0) / (2 pi), by Rice's formula."""
        return np.sqrt(self.m2 / self.m0) / (2 * np.pi)


def default_cutoff(sea: SeaState, length: float) -> float:
    """The highest wave frequency in the spectral moments, in rad/s, for a ship `length` m long.

    It is five times the peak frequency, or the frequency of a wave a quarter of the ship long if that is higher. At
    forward speed m2 grows with the logarithm of the cut-off, so a cut-off is needed.
    """
    return max(5 * sea.peak_frequency, float(np.sqrt(2 * np.pi * GRAVITY / (length / 4))))


def integration_frequencies(sea: SeaState, cutoff: float) -> Array:
    """The wave frequencies for integrating a spectrum, in rad/s: from 0.4 of the peak frequency to the `cutoff`."""
    return np.geomspace(0.4 * sea.peak_frequency, cutoff, FREQUENCIES)


def wave_energy(frequency: Array, spectrum: Array) -> Array:
    """The variance S(w) dw that each frequency stands for, in m2, by the trapezoidal rule."""
    steps = np.diff(frequency)
    return np.asarray(spectrum * (np.r_[0, steps] + np.r_[steps, 0]) / 2)


def relative_motion(raos: Raos, x: Array) -> Array:
    """The RAO of the centreline's rise above the undisturbed wave at each `x`, in m/m: (stations, frequencies)."""
    arm = np.asarray(x)[:, None] - raos.lcg
    return raos.heave - arm * raos.pitch - np.exp(-1j * raos.wave_number * arm * np.cos(raos.heading))


def relative_slope(raos: Raos, x: Array) -> Array:
    """The derivative of `relative_motion` along x, in rad/m: shape (stations, frequencies)."""
    along = 1j * raos.wave_number * np.cos(raos.heading)
    return np.asarray(along * np.exp(-along * (np.asarray(x)[:, None] - raos.lcg)) - raos.pitch)


def relative_motion_moments(raos: Raos, spectrum: Array, x: Array) -> SpectralMoments:
    """The spectral moments of the relative motion at each `x`. Each row of `spectrum` gives a row of moments.

    The integral is over wave frequency, so following seas need no Jacobian.
    """
    energy = wave_energy(raos.wave_frequency, spectrum)
    squared_rao = np.abs(relative_motion(raos, x).T) ** 2
    return SpectralMoments(m0=energy @ squared_rao, m2=(energy * raos.encounter_frequency**2) @ squared_rao)
