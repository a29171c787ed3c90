"""Spectra and transfer functions of sampled signals, by Welch's method. Frequencies are in rad/s."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from forefoot.units import Array

# The correlation between the transforms of two Hann segments that overlap by half.
OVERLAP_CORRELATION = 1 / 6


@dataclass(frozen=True, eq=False)
class Transfer:
    """A response over its cause, at each frequency. `error` is the standard deviation of the size of `ratio`.

    `density` is the response's whole spectrum, coherent or not.
    """

    ratio: Array
    coherence: Array
    error: Array
    density: Array


@dataclass(frozen=True)
class Welch:
    """For records of `samples` that are `step` s apart, in Hann segments of `length` samples, which is even."""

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
        return 2 * np.pi / (self.length * self.step)

    @property
    def frequency(self) -> Array:
        return self.resolution * np.arange(self.length // 2 + 1)

    def density(self, signal: Array) -> Array:
        """One-sided, so that its area is the variance."""
        return self._cross(signal, signal).real

    def transfer(self, cause: Array, response: Array, where: Array) -> Transfer:
        """At the frequencies that `where` picks. Noise in the response does not bias it. Its phase is a lead.

        The error is that of Bendat and Piersol, |H| sqrt((1 - coherence) / (2 n coherence)), with H cancelled.
        """
        given, found, cross = self.density(cause)[where], self.density(response)[where], self._cross(cause, response)
        coherence = np.minimum(np.abs(cross[where]) ** 2 / np.maximum(given * found, np.finfo(float).tiny), 1.0)
        error = np.sqrt((1 - coherence) * found / given / (2 * self.averages))
        return Transfer(cross[where] / given, coherence, error, found)

    def _cross(self, first: Array, second: Array) -> Array:
        from scipy.signal import csd  # slow to import, and few studies need it

        per_hertz = csd(first, second, 1 / self.step, "hann", self.length, self.length // 2, detrend="linear")[1]
        return np.asarray(per_hertz / (2 * np.pi))


def levelled(signal: Array) -> Array:
    """Without a gauge's offset and steady drift."""
    index = np.arange(len(signal))
    return np.asarray(signal - np.polynomial.Polynomial.fit(index, signal, 1)(index))


def filtered(signal: Array, step: float, transfer: Callable[[Array], Array]) -> Array:
    """Through a linear system. The record's end wraps round to its start, where the first taper hides it."""
    frequency = 2 * np.pi * np.fft.rfftfreq(len(signal), step)
    return np.fft.irfft(np.fft.rfft(signal) * transfer(frequency), len(signal))


def median_period(signal: Array, step: float) -> float:
    """Half of the variance is slower than this. Unlike a count of crossings, it is little moved by noise."""
    below = np.cumsum(np.abs(np.fft.rfft(signal)[1:]) ** 2)
    return float(len(signal) * step / (1 + np.searchsorted(below, below[-1] / 2)))
