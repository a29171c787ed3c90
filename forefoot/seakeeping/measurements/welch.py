"""Spectra and transfer functions of sampled signals, by Welch's method. Frequencies are in rad/s."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from forefoot.units import Array

# The correlation between the transforms of two Hann segments that overlap by half.
OVERLAP_CORRELATION = 1 / 6


@dataclass(frozen=True, eq=False)
class Transfer:
    """A measured transfer function: the complex `ratio` of a response to its cause, at each frequency.

    `error` is the standard deviation of the ratio's modulus. `density` is the response's whole spectrum, coherent or
    not.
    """

    ratio: Array
    coherence: Array
    error: Array
    density: Array


@dataclass(frozen=True)
class Welch:
    """Welch's method for records of `samples` values, `step` s apart.

    The Hann segments overlap by half. Each has `length` samples, which is an even number.
    """

    step: float
    samples: int
    length: int

    @property
    def segments(self) -> int:
        return 2 * self.samples // self.length - 1

    @property
    def averages(self) -> float:
        """The number of independent segments that would give the same variance (Welch 1967)."""
        return self.segments / (1 + 2 * (1 - 1 / self.segments) * OVERLAP_CORRELATION**2)

    @property
    def resolution(self) -> float:
        """The spacing of the spectrum's frequencies, in rad/s."""
        return 2 * np.pi / (self.length * self.step)

    @property
    def frequency(self) -> Array:
        return self.resolution * np.arange(self.length // 2 + 1)

    def density(self, signal: Array) -> Array:
        """The one-sided spectral density per rad/s. Its area is the signal's variance."""
        return self._cross(signal, signal).real

    def transfer(self, cause: Array, response: Array, where: Array) -> Transfer:
        """The transfer function H = S_xy / S_xx at the frequencies that `where` picks. Its phase is a lead.

        Noise in the response does not bias H. The error is that of Bendat and Piersol, |H| sqrt((1 - coherence) / (2 n
        coherence)), in a form that holds at zero coherence.
        """
        cause_density = self.density(cause)[where]
        response_density = self.density(response)[where]
        cross = self._cross(cause, response)[where]
        coherence = np.minimum(
            np.abs(cross) ** 2 / np.maximum(cause_density * response_density, np.finfo(float).tiny), 1.0
        )
        error = np.sqrt((1 - coherence) * response_density / cause_density / (2 * self.averages))
        return Transfer(ratio=cross / cause_density, coherence=coherence, error=error, density=response_density)

    def _cross(self, first: Array, second: Array) -> Array:
        from scipy.signal import csd  # slow to import, and few studies need it

        per_hertz = csd(first, second, 1 / self.step, "hann", self.length, self.length // 2, detrend="linear")[1]
        return np.asarray(per_hertz / (2 * np.pi))


def levelled(signal: Array) -> Array:
    """The signal without its linear trend, which is a gauge's offset and steady drift."""
    index = np.arange(len(signal))
    return np.asarray(signal - np.polynomial.Polynomial.fit(index, signal, 1)(index))


def filtered(signal: Array, step: float, transfer: Callable[[Array], Array]) -> Array:
    """The signal after a linear system, whose `transfer` function takes frequencies in rad/s.

    The record's end wraps round to its start, where the first segment's taper hides it.
    """
    frequency = 2 * np.pi * np.fft.rfftfreq(len(signal), step)
    return np.fft.irfft(np.fft.rfft(signal) * transfer(frequency), len(signal))


def median_period(signal: Array, step: float) -> float:
    """The period in s that divides the signal's variance in half. Noise moves it less than a zero-crossing period."""
    cumulative_variance = np.cumsum(np.abs(np.fft.rfft(signal)[1:]) ** 2)
    return float(len(signal) * step / (1 + np.searchsorted(cumulative_variance, cumulative_variance[-1] / 2)))
