"""The seas in which motions at points are found: the study's own, and a ladder of heights for the limiting Hs."""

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
# The ladder starts at this Hs in m, and each step is this much higher than the last.
LOWEST, STEP = 0.05, 1.01
# Tp over the root of Hs in a fully developed sea.
DEVELOPED = 5.0
# Ripples on the ladder's first steps are cut off at this wavelength, in ship lengths.
SHORTEST_WAVE = 1 / 30
# A spectrum has nothing below this share of its peak frequency.
NO_ENERGY = 0.3


@dataclass(frozen=True, eq=False)
class Seas:
    """`energy` is the variance that each frequency stands for, as (seas, frequencies)."""

    height: Array
    peak_period: Array
    energy: Array

    @property
    def captured(self) -> Array:
        """The share of each sea's variance that the frequencies hold."""
        return np.asarray(16 * self.energy.sum(axis=1) / self.height**2)


@dataclass(frozen=True, eq=False)
class OperabilitySeas:
    """`rule` has the keys that the ladder was made by. With no criteria, both are empty."""

    frequency: Array
    is_given: bool
    own: Seas
    ladder: Seas
    rule: Record


def read_seas(settings: Settings, lpp: float, climate: Climate, has_criteria: bool) -> OperabilitySeas:
    """All have the spectrum of `[sea]`."""
    rule = {}
    height = period = np.empty(0)
    if has_criteria:
        rule = _rule(settings, climate)
        steps = int(np.log(rule["highest_hs_m"] / LOWEST) / np.log(STEP))
        height = np.geomspace(LOWEST, rule["highest_hs_m"], steps)
        period = np.full(steps, rule["tp_s"]) if "tp_s" in rule else rule["tp_over_root_hs"] * np.sqrt(height)
    height, period = np.r_[climate.height, height], np.r_[climate.peak_period, period]
    states = [SeaState(*each, climate.gamma) for each in zip(height.tolist(), period.tolist(), strict=True)]

    if is_given := settings.given("operability", "frequencies") is not None:
        frequency, weights = _given_frequencies(settings, climate)
    else:
        cutoffs = np.array([settings.given("motions", "cutoff_rad_s") or default_cutoff(sea, lpp) for sea in states])
        highest = max(climate.frequencies[-1], np.sqrt(2 * np.pi * GRAVITY / (SHORTEST_WAVE * lpp)))
        frequency = integration_frequencies(states[period.argmax()], min(cutoffs.max(), highest))
        weights = wave_energy(frequency, frequency <= cutoffs[:, None] * (1 + 1e-9))
    spectra = np.zeros((len(states), len(frequency)))
    for row, sea in enumerate(states):
        if frequency[-1] > NO_ENERGY * sea.peak_frequency:
            spectra[row] = climate.spectrum(frequency.copy(), sea)
    energy = weights * spectra
    count = len(climate.height)
    own, ladder = (Seas(height[rows], period[rows], energy[rows]) for rows in (slice(count), slice(count, None)))
    return OperabilitySeas(frequency, is_given, own, ladder, rule)


def _rule(settings: Settings, climate: Climate) -> Record:
    rule = {"highest_hs_m": settings.get("operability", "highest_hs_m")}
    if settings.given("operability", "tp_s"):
        settings.refuse("operability", ["tp_over_root_hs"], "and tp_s both give the period. Give one.")
    elif climate.is_service or settings.given("operability", "tp_over_root_hs"):
        ratio = settings.get("operability", "tp_over_root_hs", DEVELOPED, "a fully developed sea")
        return rule | {"tp_over_root_hs": ratio}
    return rule | {"tp_s": settings.get("operability", "tp_s", float(climate.peak_period[0]), "that of the sea")}


def _given_frequencies(settings: Settings, climate: Climate) -> tuple[Array, Array]:
    """With their weights in Simpson's rule."""
    given = settings.get("operability", "frequencies")
    if given.count % 2 == 0:
        raise settings.error(
            "operability", "frequencies", f"has a count of {given.count}. Simpson's rule needs it odd."
        )
    peak = 2 * np.pi / np.average(climate.peak_period, weights=climate.share)
    if not given.first_rad_s < peak < given.last_rad_s:
        cause = f"should run from below the peak of the sea, at {peak:.2f} rad/s, to above it."
        raise settings.error("operability", "frequencies", cause)
    frequency = np.linspace(given.first_rad_s, given.last_rad_s, given.count)
    return frequency, simpson(np.eye(given.count), x=frequency)
