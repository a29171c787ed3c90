"""Wave spectra, in m2 s/rad against wave frequency."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from forefoot.units import Array

MEAN_OVER_PEAK_PERIOD = 0.7718


@dataclass(frozen=True)
class SeaState:
    """A sea state: significant wave height Hs in m, peak period Tp in s, and JONSWAP's peak enhancement factor."""

    significant_height: float
    peak_period: float
    gamma: float = 3.3

    @property
    def peak_frequency(self) -> float:
        return 2 * np.pi / self.peak_period


class WaveSpectrum(Protocol):
    def __call__(self, frequency: Array, sea: SeaState) -> Array:
        """One-sided spectral density at each wave frequency in rad/s."""


def pierson_moskowitz(frequency: Array, sea: SeaState) -> Array:
    """The two-parameter Pierson-Moskowitz spectrum: 5/16 Hs^2 w_p^4 w^-5 exp(-5/4 (w_p / w)^4)."""
    ratio = (sea.peak_frequency / frequency) ** 4
    return 5 / 16 * sea.significant_height**2 * ratio / frequency * np.exp(-1.25 * ratio)


def ittc(frequency: Array, sea: SeaState) -> Array:
    """The ITTC 1978 two-parameter spectrum: 173 Hs^2 T1^-4 w^-5 exp(-691 (T1 w)^-4), with the mean period T1."""
    mean_period = MEAN_OVER_PEAK_PERIOD * sea.peak_period
    ratio = (mean_period * frequency) ** -4.0
    return 173 * sea.significant_height**2 * ratio / frequency * np.exp(-691 * ratio)


def jonswap(frequency: Array, sea: SeaState) -> Array:
    """The JONSWAP spectrum: Pierson-Moskowitz with its peak raised by the factor gamma.

    The usual normalising factor, 1 - 0.287 ln(gamma), keeps Hs to 1 % for gamma up to 7.
    """
    width = np.where(frequency <= sea.peak_frequency, 0.07, 0.09)
    enhancement = sea.gamma ** np.exp(-(((frequency / sea.peak_frequency - 1) / width) ** 2) / 2)
    return (1 - 0.287 * np.log(sea.gamma)) * pierson_moskowitz(frequency, sea) * enhancement
