"""The seas in which motions at points are found: the study's seas, and a series of heights for the limiting Hs."""

from dataclasses import dataclass

import numpy as np
from scipy.integrate import simpson

from forefoot.records import Record
from forefoot.seakeeping.relative_motion import default_cutoff, integration_frequencies, wave_energy
from forefoot.seakeeping.sea.climate import Climate
from forefoot.seakeeping.spectra import SeaState
from forefoot.study.inputs.settings import Settings
from forefoot.units import GRAVITY, Array

SEARCH_KEYS = ("tp_s", "tp_over_root_hs", "highest_hs_m")
# The search starts at this Hs in m, and each height is this many times the one before.
LOWEST_HEIGHT = 0.05
HEIGHT_RATIO = 1.01
# Tp over the root of Hs in a fully developed sea.
DEVELOPED = 5.0
# The lowest seas of the search are cut off at this wavelength, in ship lengths.
SHORTEST_WAVE = 1 / 30
# A spectrum has nothing below this share of its peak frequency.
NO_ENERGY = 0.3


@dataclass(frozen=True, eq=False)
class SeaSeries:
    """Several sea states. `energy` is the variance of wave elevation at each frequency, as (seas, frequencies)."""

    height: Array
    peak_period: Array
    energy: Array

    @property
    def captured(self) -> Array:
        """The share of each sea's variance that lies within the frequencies."""
        return np.asarray(16 * self.energy.sum(axis=1) / self.height**2)


@dataclass(frozen=True, eq=False)
class OperabilitySeas:
    """The seas of the `study`, and those of the `search` for the limiting Hs, all at the same wave frequencies.

    `search_keys` are the study's keys that define the search. With no criteria, they and the `search` are empty.
    """

    frequency: Array
    has_custom_frequencies: bool
    study: SeaSeries
    search: SeaSeries
    search_keys: Record


def read_seas(settings: Settings, lpp: float, climate: Climate, has_criteria: bool) -> OperabilitySeas:
    """The seas for operability. All have the spectrum of `[sea]`."""
    search_keys = _search_keys(settings, climate) if has_criteria else {}
    search_heights, search_periods = _search_seas(search_keys)
    heights = np.r_[climate.height, search_heights]
    periods = np.r_[climate.peak_period, search_periods]
    seas = [
        SeaState(height, period, climate.gamma)
        for height, period in zip(heights.tolist(), periods.tolist(), strict=True)
    ]
    has_custom_frequencies = settings.given("operability", "frequencies") is not None
    if has_custom_frequencies:
        frequency, weights = _custom_frequencies(settings, climate)
    else:
        frequency, weights = _default_frequencies(settings, climate, seas, lpp)
    spectra = np.zeros((len(seas), len(frequency)))
    for row, sea in enumerate(seas):
        if frequency[-1] > NO_ENERGY * sea.peak_frequency:
            spectra[row] = climate.spectrum(frequency.copy(), sea)
    energy = weights * spectra
    count = len(climate.height)
    return OperabilitySeas(
        frequency=frequency,
        has_custom_frequencies=has_custom_frequencies,
        study=SeaSeries(heights[:count], periods[:count], energy[:count]),
        search=SeaSeries(heights[count:], periods[count:], energy[count:]),
        search_keys=search_keys,
    )


def _search_seas(search_keys: Record) -> tuple[Array, Array]:
    """The heights and peak periods at which the criteria are tried."""
    if not search_keys:
        return np.empty(0), np.empty(0)
    highest = search_keys["highest_hs_m"]
    count = int(np.log(highest / LOWEST_HEIGHT) / np.log(HEIGHT_RATIO))
    heights = np.geomspace(LOWEST_HEIGHT, highest, count)
    if "tp_s" in search_keys:
        return heights, np.full(count, search_keys["tp_s"])
    return heights, search_keys["tp_over_root_hs"] * np.sqrt(heights)


def _default_frequencies(settings: Settings, climate: Climate, seas: list[SeaState], lpp: float) -> tuple[Array, Array]:
    """Frequencies that cover all the `seas`, and their weights as (seas, frequencies), up to each sea's cut-off."""
    cutoffs = np.array([settings.given("motions", "cutoff_rad_s") or default_cutoff(sea, lpp) for sea in seas])
    highest = max(climate.frequencies[-1], np.sqrt(2 * np.pi * GRAVITY / (SHORTEST_WAVE * lpp)))
    longest_sea = max(seas, key=lambda sea: sea.peak_period)
    frequency = integration_frequencies(longest_sea, min(cutoffs.max(), highest))
    return frequency, wave_energy(frequency, frequency <= cutoffs[:, None] * (1 + 1e-9))


def _search_keys(settings: Settings, climate: Climate) -> Record:
    """The highest Hs of the search, and either its fixed period or its ratio of Tp to the root of Hs."""
    keys = {"highest_hs_m": settings.get("operability", "highest_hs_m")}
    if settings.given("operability", "tp_s"):
        settings.refuse("operability", ["tp_over_root_hs"], "and tp_s both give the period. Give one.")
    elif climate.is_service or settings.given("operability", "tp_over_root_hs"):
        ratio = settings.get("operability", "tp_over_root_hs", DEVELOPED, "a fully developed sea")
        return keys | {"tp_over_root_hs": ratio}
    return keys | {"tp_s": settings.get("operability", "tp_s", float(climate.peak_period[0]), "that of the sea")}


def _custom_frequencies(settings: Settings, climate: Climate) -> tuple[Array, Array]:
    """The frequencies that the study gives, and their weights in Simpson's rule."""
    grid = settings.get("operability", "frequencies")
    if grid.count % 2 == 0:
        raise settings.error("operability", "frequencies", f"has a count of {grid.count}. Simpson's rule needs it odd.")
    peak = 2 * np.pi / np.average(climate.peak_period, weights=climate.share)
    if not grid.first_rad_s < peak < grid.last_rad_s:
        cause = f"should run from below the peak of the sea, at {peak:.2f} rad/s, to above it."
        raise settings.error("operability", "frequencies", cause)
    frequency = np.linspace(grid.first_rad_s, grid.last_rad_s, grid.count)
    return frequency, simpson(np.eye(grid.count), x=frequency)
