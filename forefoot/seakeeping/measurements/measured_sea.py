"""The sea that a wave probe met as it travelled with a ship, at full size."""

from dataclasses import dataclass

import numpy as np

from forefoot.errors import InputError
from forefoot.seakeeping.measurements.welch import Transfer, Welch, filtered
from forefoot.units import GRAVITY, Array

# An RAO is given where the wave's spectrum is over this share of its peak.
LEAST_ENERGY = 0.02
# The trend and the taper spoil the lowest frequencies of a segment.
SPOILT_FREQUENCIES = 2
# A regular wave fills four frequencies, so an irregular sea must fill more.
FEWEST_FREQUENCIES = 5
# The peak is the centroid of the spectrum over this share of its highest value, which is steadier than that value.
NEAR_PEAK = 0.8
# In following seas: the share of the highest encounter frequency that is used, and of the variance that may lie above.
CLEAR_OF_FOLD = 0.9
MOST_AT_FOLD = 0.05
# Predictions are made this many times as close as the spectrum's frequencies, and this many of those beyond its ends.
FINER = 6
TAPER_REACH = 3


@dataclass(frozen=True)
class Encounter:
    """The relation of encounter frequency to wave frequency in deep water, at `speed` m/s and `heading` rad."""

    speed: float
    heading: float

    @property
    def closing(self) -> float:
        """The ship's speed in the direction that the waves travel, U cos(heading), in m/s."""
        return round(self.speed * float(np.cos(self.heading)), 9)

    @property
    def fold(self) -> float:
        """The highest encounter frequency of overtaking waves, in rad/s. Three waves share each frequency below it."""
        return GRAVITY / (4 * self.closing) if self.closing > 0 else np.inf

    def wave_frequency(self, encounter: Array) -> Array:
        """The frequency of the longest wave that has each encounter frequency, in rad/s."""
        return 2 * encounter / (1 + self.stretch(encounter))

    def stretch(self, encounter: Array) -> Array:
        """The Jacobian dw_e/dw at each encounter frequency."""
        return np.sqrt(np.maximum(1 - 4 * self.closing * encounter / GRAVITY, 0.0))

    def carried(self, elevation: Array, step: float, forward: float, to_port: float) -> Array:
        """The record of a probe that is `forward` and `to_port` of this one, in m, in a long-crested sea."""
        down_wave = forward * np.cos(self.heading) + to_port * np.sin(self.heading)
        return filtered(
            elevation, step, lambda omega_e: np.exp(-1j * self.wave_frequency(omega_e) ** 2 / GRAVITY * down_wave)
        )


@dataclass(frozen=True, eq=False)
class MeasuredSea:
    """A wave record, in m, and its spectrum.

    `band` indexes the frequencies of `welch` that have wave energy. `density` is the spectrum at those encounter
    frequencies, in m2 s/rad.
    """

    elevation: Array
    welch: Welch
    encounter: Encounter
    band: Array
    density: Array

    @staticmethod
    def of(elevation: Array, welch: Welch, encounter: Encounter, shortest_wave: float) -> "MeasuredSea":
        """Analyses a wave record. Waves shorter than `shortest_wave` m are left out of the band."""
        omega_e = welch.frequency
        density = welch.density(elevation)
        is_clear = omega_e < CLEAR_OF_FOLD * encounter.fold
        folded = density[~is_clear].sum() / density.sum()
        if folded > MOST_AT_FOLD:
            raise InputError(
                f"in following seas at this speed, waves of different lengths are met equally often. {folded:.0%} of "
                f"the wave's variance is near or past the turning point, {encounter.fold:.3g} rad/s at full size, and "
                f"the limit is {MOST_AT_FOLD:.0%}. Such a run needs regular waves."
            )
        usable = is_clear & (encounter.wave_frequency(omega_e) ** 2 < 2 * np.pi * GRAVITY / shortest_wave)
        usable[:SPOILT_FREQUENCIES] = False
        band = np.flatnonzero(usable & (density > LEAST_ENERGY * density[SPOILT_FREQUENCIES:].max()))
        if len(band) < FEWEST_FREQUENCIES:
            raise InputError(
                f"the wave has energy at {len(band)} of the spectrum's frequencies, and {FEWEST_FREQUENCIES} are "
                "needed. The waves must be irregular; if they are, give a longer segment_s."
            )
        return MeasuredSea(elevation=elevation, welch=welch, encounter=encounter, band=band, density=density[band])

    @property
    def encounter_frequency(self) -> Array:
        return self.welch.frequency[self.band]

    @property
    def wave_frequency(self) -> Array:
        return self.encounter.wave_frequency(self.encounter_frequency)

    @property
    def close_frequencies(self) -> Array:
        """Closely spaced encounter frequencies, over the band and as far as the segments' taper leaks into it."""
        low = max(self.band[0] - TAPER_REACH, 1)
        high = self.band[-1] + TAPER_REACH
        close = self.welch.resolution * np.arange(FINER * low, FINER * high + 1) / FINER
        return close[close < self.encounter.fold]

    @property
    def significant_height(self) -> float:
        """Hs in m: four standard deviations of the record."""
        return 4 * float(self.elevation.std())

    @property
    def peak_period(self) -> float:
        """The peak period Tp in s, as a fixed probe would measure it."""
        spectrum = self.by_wave_frequency(self.density)
        near = spectrum > NEAR_PEAK * spectrum.max()
        return 2 * np.pi / float(np.average(self.wave_frequency[near], weights=self.density[near]))

    def by_wave_frequency(self, density: Array) -> Array:
        """Converts a spectrum in the band from encounter frequency to wave frequency. Its area stays the same."""
        return density * self.encounter.stretch(self.encounter_frequency)

    def significant_amplitude(self, density: Array) -> float:
        """The significant amplitude, 2 sqrt(m0), of a spectrum in the band."""
        return 2 * float(np.sqrt(density.sum() * self.welch.resolution))

    def rao(self, response: Array) -> Transfer:
        """The measured RAO of a `response` record, in the band."""
        return self.welch.transfer(self.elevation, response, self.band)

    def as_resolved(self, rao: Array) -> Transfer:
        """The RAO that this analysis would measure, if the true one were `rao` at the `close_frequencies`.

        Short segments flatten a sharp peak, so a predicted RAO is treated alike before it is compared with a measured
        one.
        """
        close = self.close_frequencies
        return self.rao(filtered(self.elevation, self.welch.step, lambda omega_e: np.interp(omega_e, close, rao)))
