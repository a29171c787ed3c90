"""The sea that a wave probe met as it travelled with a ship, at full size."""

from dataclasses import dataclass

import numpy as np

from forefoot.errors import InputError
from forefoot.seakeeping.measurements.welch import Transfer, Welch, filtered
from forefoot.units import GRAVITY, Array

# An RAO is given where the wave's spectrum is over this share of its peak.
LEAST_ENERGY = 0.02
# The trend and the taper spoil the lowest frequencies of a segment, and a regular wave fills four.
SPOILT_FREQUENCIES, FEWEST_FREQUENCIES = 2, 5
# The peak is the centroid of the spectrum over this share of its highest value, which is steadier than that value.
NEAR_PEAK = 0.8
# In following seas: the share of the highest encounter frequency that is used, and of the variance that may lie above.
CLEAR_OF_FOLD, MOST_AT_FOLD = 0.9, 0.05
# Predictions are made this many times as close as the spectrum's frequencies, and this many of those beyond its ends.
FINER, TAPER_REACH = 6, 3


@dataclass(frozen=True)
class Encounter:
    """Of a ship at `speed` m/s with waves from `heading` rad, in deep water."""

    speed: float
    heading: float

    @property
    def closing(self) -> float:
        """The speed in the waves' direction."""
        return round(self.speed * float(np.cos(self.heading)), 9)

    @property
    def fold(self) -> float:
        """The highest frequency at which waves overtake the ship. Three waves share each frequency below it."""
        return GRAVITY / (4 * self.closing) if self.closing > 0 else np.inf

    def wave_frequency(self, encounter: Array) -> Array:
        """Of the longest wave that is met so often."""
        return 2 * encounter / (1 + self.stretch(encounter))

    def stretch(self, encounter: Array) -> Array:
        """The derivative of encounter frequency by wave frequency."""
        return np.sqrt(np.maximum(1 - 4 * self.closing * encounter / GRAVITY, 0.0))

    def carried(self, elevation: Array, step: float, forward: float, to_port: float) -> Array:
        """The record that a probe so many m from this one would have made, in a long-crested sea."""
        down_wave = forward * np.cos(self.heading) + to_port * np.sin(self.heading)
        return filtered(elevation, step, lambda met: np.exp(-1j * self.wave_frequency(met) ** 2 / GRAVITY * down_wave))


@dataclass(frozen=True, eq=False)
class MeasuredSea:
    """`band` indexes the frequencies of `welch` that have waves. `density` is there, against encounter frequency."""

    elevation: Array
    welch: Welch
    encounter: Encounter
    band: Array
    density: Array

    @staticmethod
    def of(elevation: Array, welch: Welch, encounter: Encounter, shortest_wave: float) -> "MeasuredSea":
        met, density = welch.frequency, welch.density(elevation)
        is_clear = met < CLEAR_OF_FOLD * encounter.fold
        if (folded := density[~is_clear].sum() / density.sum()) > MOST_AT_FOLD:
            raise InputError(
                f"in following seas at this speed, waves of different lengths are met equally often. {folded:.0%} of "
                f"the wave's variance is near or past the turning point, {encounter.fold:.3g} rad/s at full size, and "
                f"the limit is {MOST_AT_FOLD:.0%}. Such a run needs regular waves."
            )
        usable = is_clear & (encounter.wave_frequency(met) ** 2 < 2 * np.pi * GRAVITY / shortest_wave)
        usable[:SPOILT_FREQUENCIES] = False
        band = np.flatnonzero(usable & (density > LEAST_ENERGY * density[SPOILT_FREQUENCIES:].max()))
        if len(band) < FEWEST_FREQUENCIES:
            raise InputError(
                f"the wave has energy at {len(band)} of the spectrum's frequencies, and {FEWEST_FREQUENCIES} are "
                "needed. The waves must be irregular; if they are, give a longer segment_s."
            )
        return MeasuredSea(elevation, welch, encounter, band, density[band])

    @property
    def encounter_frequency(self) -> Array:
        return self.welch.frequency[self.band]

    @property
    def wave_frequency(self) -> Array:
        return self.encounter.wave_frequency(self.encounter_frequency)

    @property
    def close_frequencies(self) -> Array:
        """Of encounter, over all that the segments' taper lets into the band."""
        low, high = max(self.band[0] - TAPER_REACH, 1), self.band[-1] + TAPER_REACH
        close = self.welch.resolution * np.arange(FINER * low, FINER * high + 1) / FINER
        return close[close < self.encounter.fold]

    @property
    def significant_height(self) -> float:
        return 4 * float(self.elevation.std())

    @property
    def peak_period(self) -> float:
        """As a fixed probe would find it."""
        spectrum = self.by_wave_frequency(self.density)
        near = spectrum > NEAR_PEAK * spectrum.max()
        return 2 * np.pi / float(np.average(self.wave_frequency[near], weights=self.density[near]))

    def by_wave_frequency(self, density: Array) -> Array:
        """A spectrum in the band, with its area kept."""
        return density * self.encounter.stretch(self.encounter_frequency)

    def significant_amplitude(self, density: Array) -> float:
        """Of a spectrum in the band."""
        return 2 * float(np.sqrt(density.sum() * self.welch.resolution))

    def rao(self, response: Array) -> Transfer:
        return self.welch.transfer(self.elevation, response, self.band)

    def as_resolved(self, rao: Array) -> Transfer:
        """What this analysis would find of a ship that had `rao` at the close frequencies.

        Segments blunt a sharp peak, so only this is a fair match for a measured RAO.
        """
        close = self.close_frequencies
        return self.rao(filtered(self.elevation, self.welch.step, lambda met: np.interp(met, close, rao)))
