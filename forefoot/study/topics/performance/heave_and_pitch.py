"""Each case's heave and pitch in a few figures: the peaks of the RAOs, and significant amplitudes in its seas."""

import numpy as np

from forefoot.loads.motions import Motions
from forefoot.loads.slamming.cases import SlamCase
from forefoot.records import Record
from forefoot.seakeeping.relative_motion import wave_energy
from forefoot.seakeeping.sea.climate import Climate
from forefoot.study.topics.result import TopicResult


def heave_and_pitch(motions: Motions) -> TopicResult:
    rows = [each.case.key | _peaks(each) | _significant(each, motions.service.climate) for each in motions.cases]
    return TopicResult({"motions": rows}, {"heave_and_pitch": [{key: [row[key] for row in rows] for key in rows[0]}]})


def _peaks(result: SlamCase) -> Record:
    """Over the listed frequencies and those of the spectra."""
    both = result.raos, result.motions[result.case.courses[0]]
    return {
        "peak_heave": max(float(np.abs(raos.heave).max()) for raos in both),
        "peak_pitch_per_slope": max(float(np.abs(raos.pitch / raos.wave_number).max()) for raos in both),
    }


def _significant(result: SlamCase, climate: Climate) -> Record:
    """Twice the root of the variance, which is averaged over the time in each sea."""
    case, energy, variance = result.case, wave_energy(climate.frequencies, climate.spectra), np.zeros(2)
    for speed, direction in case.courses:
        raos, shares = result.motions[speed, direction], case.sea_shares * (case.sea_speeds_kn == speed)
        variance += case.directions.get(direction, 0.0) * np.abs([raos.heave, raos.pitch]) ** 2 @ (shares @ energy)
    heave, pitch = 2 * np.sqrt(variance)
    return {"significant_heave_m": float(heave), "significant_pitch_deg": float(np.degrees(pitch))}
