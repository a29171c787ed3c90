"""Each case's heave and pitch in a few figures: the peaks of the RAOs, and significant amplitudes in its seas."""

import numpy as np

from forefoot.loads.motions import Motions
from forefoot.loads.slamming.cases import SlamCase
from forefoot.records import Record
from forefoot.seakeeping.relative_motion import wave_energy
from forefoot.seakeeping.sea.climate import Climate
from forefoot.study.topics.result import TopicResult, block_of


def heave_and_pitch(motions: Motions) -> TopicResult:
    """One row for each case."""
    climate = motions.service.climate
    rows = [result.case.key | _peaks(result) | _significant_amplitudes(result, climate) for result in motions.cases]
    return TopicResult({"motions": rows}, {"heave_and_pitch": [block_of(rows)]})


def _peaks(result: SlamCase) -> Record:
    """The peaks of the RAOs, over the frequencies of `raos.csv` and those of the spectra."""
    both = result.raos, result.motions[result.case.courses[0]]
    return {
        "peak_heave": max(float(np.abs(raos.heave).max()) for raos in both),
        "peak_pitch_per_slope": max(float(np.abs(raos.pitch / raos.wave_number).max()) for raos in both),
    }


def _significant_amplitudes(result: SlamCase, climate: Climate) -> Record:
    """Twice the standard deviation of heave and of pitch. The variance is averaged over the time in each sea."""
    case = result.case
    energy = wave_energy(climate.frequencies, climate.spectra)
    variance = np.zeros(2)
    for speed, direction in case.courses:
        raos = result.motions[speed, direction]
        shares = case.sea_shares * (case.sea_speeds_kn == speed)
        variance += case.directions.get(direction, 0.0) * np.abs([raos.heave, raos.pitch]) ** 2 @ (shares @ energy)
    heave, pitch = 2 * np.sqrt(variance)
    return {"significant_heave_m": float(heave), "significant_pitch_deg": float(np.degrees(pitch))}
