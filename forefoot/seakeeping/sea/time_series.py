"""Seeded records of the motion relative to an irregular sea."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy import fft, sparse
from scipy.interpolate import CubicSpline

from forefoot.seakeeping.motions.heave_pitch import Raos
from forefoot.seakeeping.relative_motion import relative_motion
from forefoot.units import Array

RECORD_SECONDS = 1800.0
# Waves for each frequency of the RAOs, and the most phase in rad that the quickest passes in one time step.
WAVES_PER_FREQUENCY, LONGEST_STEP = 8, 1.5


@dataclass(frozen=True, eq=False)
class IrregularSea:
    """`response` is (rows, waves), for each wave's RMS amplitude. `to_bins` sorts waves by encounter frequency."""

    response: Array
    to_bins: sparse.csr_array
    encounter_frequency: Array

    @staticmethod
    def of(parts: Sequence[tuple[Raos, Array, Array]], x: Array) -> "IrregularSea":
        """Each part is the RAOs for one direction, the spectrum of the waves from there, and other transfer functions.

        The rows are the rise at each `x`, and then those others.
        """
        responses, encounters = [], []
        for raos, spectrum, others in parts:
            known = raos.wave_frequency
            edges = np.geomspace(known[0], known[-1], WAVES_PER_FREQUENCY * len(known) + 1)
            frequency = (edges[1:] + edges[:-1]) / 2
            known_rows = np.vstack([raos.heave, raos.pitch, raos.encounter_frequency, others])
            heave, pitch, encounter, *rest = CubicSpline(known, known_rows, 1)(frequency)
            dense = replace(raos, wave_frequency=frequency, heave=heave, pitch=pitch)
            amplitude = np.sqrt(np.interp(frequency, known, spectrum) * np.diff(edges))
            responses.append((np.vstack([relative_motion(dense, x), *rest]) * amplitude)[:, amplitude > 0])
            encounters.append(encounter.real[amplitude > 0])
        encounter = np.concatenate(encounters)
        # A wave that keeps pace takes the lowest frequency, because the mean has no phase.
        bins = np.maximum(np.rint(np.abs(encounter) * RECORD_SECONDS / (2 * np.pi)).astype(int), 1)
        samples = 2 * fft.next_fast_len(int(np.pi * bins.max() / LONGEST_STEP) + 1, real=True)
        sorting = sparse.csr_array((np.ones(len(bins)), (bins, np.arange(len(bins)))), (samples // 2 + 1, len(bins)))
        return IrregularSea(np.hstack(responses), sorting, encounter)

    @property
    def step(self) -> float:
        return RECORD_SECONDS / (2 * (self.to_bins.shape[0] - 1))

    def record(self, random: np.random.Generator) -> tuple[Array, Array]:
        """The rows and their rates, as (rows, times). Amplitudes are random too, so the record is truly Gaussian."""
        waves = self.response * (random.standard_normal((self.response.shape[1], 2)) @ [1, 1j])
        spectrum = (self.to_bins @ np.where(self.encounter_frequency < 0, waves.conj(), waves).T).T / 2
        rate = 2j * np.pi / RECORD_SECONDS * np.arange(spectrum.shape[1])
        return fft.irfft(spectrum, norm="forward"), fft.irfft(spectrum * rate, norm="forward")
