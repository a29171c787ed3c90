"""Relative motion in a series of wave heights, for the tables of wet-deck slams and deck wetness against Hs."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from forefoot.loads.motions import Motions
from forefoot.loads.service.cases import Course
from forefoot.loads.service.courses import raos_on
from forefoot.records import Record
from forefoot.seakeeping.relative_motion import SpectralMoments, default_cutoff, relative_motion_moments
from forefoot.seakeeping.sea.climate import Climate, sample_spectra
from forefoot.seakeeping.spectra import SeaState
from forefoot.study.inputs.settings import Settings
from forefoot.units import Array

HEIGHT_COUNT = 8
# By default, the series ends at the height that a scatter diagram exceeds for this share of the time.
EXCEEDANCE = 0.01


@dataclass(frozen=True, eq=False)
class HeightSweep:
    """A series of sea states of rising `height`. `spectra` is (heights, frequencies).

    `typical` is the index of the height nearest to the study's one sea, or to the middle of a scatter diagram.
    """

    height: Array
    peak_period: Array
    frequencies: Array
    spectra: Array
    typical: int

    def moments(self, motions: Motions, x: Array) -> dict[int, SpectralMoments]:
        """The moments of relative motion as (heights, `x`), by the number of each case that mirrors no earlier one.

        The ship keeps the case's speed in all these seas.
        """
        strips = {result.condition: result.strips for result in motions.cases}

        @cache
        def long_crested(condition: int, course: Course) -> Array:
            raos = raos_on(course, strips[condition], motions.service, self.frequencies)
            moments = relative_motion_moments(raos, self.spectra, x)
            return np.array([moments.m0, moments.m2])

        by_case = {}
        for number in motions.distinct_cases:
            result = motions.cases[number]
            by_direction = [
                share * long_crested(result.condition, (result.case.speed_kn, direction))
                for direction, share in result.case.directions.items()
            ]
            by_case[number] = SpectralMoments(*np.sum(by_direction, axis=0))
        return by_case

    @property
    def columns(self) -> Record:
        return {"hs_m": self.height, "tp_s": self.peak_period}


def read_sweep(settings: Settings, climate: Climate, lpp: float) -> HeightSweep:
    """The sea states of `[slamming] heights_m`.

    Within the climate's range of heights, each has the climate's mean period at that height. Outside the range, each
    has the steepness of the nearest sea.
    """
    known_heights, mean_periods, shares = _by_height(climate)
    if len(known_heights) == 1:
        highest = 2 * known_heights[0]
    else:
        highest = known_heights[np.searchsorted(np.cumsum(shares), (1 - EXCEEDANCE) * shares.sum())]
    usual = (highest * np.arange(1, HEIGHT_COUNT + 1) / HEIGHT_COUNT).round(4).tolist()
    heights = np.sort(settings.get("slamming", "heights_m", usual, "from the sea"))
    nearest_known = np.clip(heights, known_heights[0], known_heights[-1])
    periods = np.interp(heights, known_heights, mean_periods) * np.sqrt(heights / nearest_known)
    seas = [
        SeaState(height, period, climate.gamma)
        for height, period in zip(heights.tolist(), periods.tolist(), strict=True)
    ]
    frequencies, spectra = sample_spectra(climate.spectrum, seas, [_cutoff(settings, sea, lpp) for sea in seas])
    return HeightSweep(
        height=heights,
        peak_period=periods,
        frequencies=frequencies,
        spectra=spectra,
        typical=int(np.abs(heights - highest / 2).argmin()),
    )


def _by_height(climate: Climate) -> tuple[Array, Array, Array]:
    """The heights that occur in a climate, and the mean peak period and the share of each."""
    heights, row = np.unique(climate.height, return_inverse=True)
    shares = np.bincount(row, climate.share)
    periods = np.bincount(row, climate.share * climate.peak_period) / np.maximum(shares, 1e-300)
    occurs = shares > 0
    return heights[occurs], periods[occurs], shares[occurs]


def _cutoff(settings: Settings, sea: SeaState, lpp: float) -> float:
    cutoff = settings.given("motions", "cutoff_rad_s")
    if not cutoff:
        return round(default_cutoff(sea, lpp), 2)
    # A low sea's peak may lie beyond the study's cut-off.
    return float(max(cutoff, 2 * sea.peak_frequency))


def at_stations(motion: SpectralMoments, station: Array) -> SpectralMoments:
    """From moments as (heights, stations), those at one `station` for each height."""
    rows = np.arange(len(station))
    return SpectralMoments(motion.m0[rows, station], motion.m2[rows, station])
