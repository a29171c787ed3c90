"""Relative motion in seas of other heights than the study's, for tables of slams and wetness against Hs."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from forefoot.loads.motions import Motions
from forefoot.loads.service.cases import Course
from forefoot.loads.service.courses import raos_on
from forefoot.records import Record
from forefoot.seakeeping.relative_motion import SpectralMoments, default_cutoff, relative_motion_moments
from forefoot.seakeeping.sea.climate import Climate, sampled
from forefoot.seakeeping.spectra import SeaState
from forefoot.study.inputs.settings import Settings
from forefoot.units import Array

HEIGHTS, RARELY = 8, 0.01


@dataclass(frozen=True, eq=False)
class HeightSweep:
    """`typical` indexes the height nearest to the study's own, or to the middle of a diagram's."""

    height: Array
    peak_period: Array
    frequencies: Array
    spectra: Array
    typical: int

    def moments(self, motions: Motions, x: Array) -> dict[int, SpectralMoments]:
        """As (heights, `x`), for each case that mirrors no other. The ship keeps the case's speed in all these seas."""

        @cache
        def long_crested(case: int, course: Course) -> Array:
            raos = raos_on(course, motions.cases[case].strips, motions.service, self.frequencies)
            own = relative_motion_moments(raos, self.spectra, x)
            return np.array([own.m0, own.m2])

        found, first = {}, dict[int, int]()
        for number in sorted({result.mirror_case for result in motions.cases}):
            case, alike = motions.cases[number].case, first.setdefault(motions.cases[number].condition, number)
            parts = [share * long_crested(alike, (case.speed_kn, each)) for each, share in case.directions.items()]
            found[number] = SpectralMoments(*np.sum(parts, axis=0))
        return found

    @property
    def columns(self) -> Record:
        return {"hs_m": self.height, "tp_s": self.peak_period}


def read_sweep(settings: Settings, climate: Climate, lpp: float) -> HeightSweep:
    """One sea keeps its steepness as it grows. A diagram has its mean period at each height."""
    known, row = np.unique(climate.height, return_inverse=True)
    share = np.bincount(row, climate.share)
    period = np.bincount(row, climate.share * climate.peak_period) / np.maximum(share, 1e-300)
    known, period, share = known[share > 0], period[share > 0], share[share > 0]
    highest = 2 * known[0] if len(known) == 1 else known[np.searchsorted(np.cumsum(share), (1 - RARELY) * share.sum())]
    usual = (highest * np.arange(1, HEIGHTS + 1) / HEIGHTS).round(4).tolist()
    height = np.sort(settings.get("slamming", "heights_m", usual, "from the sea"))
    periods = np.interp(height, known, period) * np.sqrt(height / np.clip(height, known[0], known[-1]))
    seas = [SeaState(*each, climate.gamma) for each in zip(height.tolist(), periods.tolist(), strict=True)]
    given = settings.given("motions", "cutoff_rad_s")
    # A small sea's peak may lie beyond the study's cut-off.
    cutoffs = [max(given, 2 * sea.peak_frequency) if given else round(default_cutoff(sea, lpp), 2) for sea in seas]
    typical = int(np.abs(height - (known[0] if len(known) == 1 else highest / 2)).argmin())
    return HeightSweep(height, periods, *sampled(climate.spectrum, seas, cutoffs), typical)


def at_stations(motion: SpectralMoments, station: Array) -> SpectralMoments:
    """With one `station` for each height."""
    rows = np.arange(len(station))
    return SpectralMoments(motion.m0[rows, station], motion.m2[rows, station])


def rows_of(block: Record) -> list[Record]:
    """A block of columns, as summary.json holds it."""
    columns = [each.tolist() for each in np.broadcast_arrays(*block.values())]
    return [dict(zip(block, row, strict=True)) for row in zip(*columns, strict=True)]
