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
# Wave components for each frequency of the RAOs.
WAVES_PER_FREQUENCY = 8
# The most that the phase of the quickest component advances in one time step, in rad.
LONGEST_STEP = 1.5


@dataclass(frozen=True, eq=False)
class IrregularSea:
    """A ship's responses to an irregular sea, as a sum of regular wave components.

    `response` is (rows, waves), at each component's RMS amplitude. `to_bins` adds the components into the FFT's bins of
    encounter frequency.
    """

    response: Array
    to_bins: sparse.csr_array
    encounter_frequency: Array

    @staticmethod
    def of(parts: Sequence[tuple[Raos, Array, Array]], x: Array) -> "IrregularSea":
        """The sea whose rows are the relative motion at each `x`, and then any other responses.

        Each part is one wave direction: its RAOs, its spectrum, and the transfer functions of the other responses.
        """
        responses = []
        encounters = []
        for raos, spectrum, others in parts:
            rao_frequency = raos.wave_frequency
            edges = np.geomspace(rao_frequency[0], rao_frequency[-1], WAVES_PER_FREQUENCY * len(rao_frequency) + 1)
            frequency = (edges[1:] + edges[:-1]) / 2
            rao_rows = np.vstack([raos.heave, raos.pitch, raos.encounter_frequency, others])
            heave, pitch, encounter, *rest = CubicSpline(rao_frequency, rao_rows, 1)(frequency)
            dense = replace(raos, wave_frequency=frequency, heave=heave, pitch=pitch)
            amplitude = np.sqrt(np.interp(frequency, rao_frequency, spectrum) * np.diff(edges))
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
        """The time step of a record, in s."""
        return RECORD_SECONDS / (2 * (self.to_bins.shape[0] - 1))

    def record(self, random: np.random.Generator) -> tuple[Array, Array]:
        """One random record of the rows, and their time derivatives: each of shape (rows, times).

        Amplitudes are random as well as phases, so the record is Gaussian.
        """
        waves = self.response * (random.standard_normal((self.response.shape[1], 2)) @ [1, 1j])
        spectrum = (self.to_bins @ np.where(self.encounter_frequency < 0, waves.conj(), waves).T).T / 2
        i_omega = 2j * np.pi / RECORD_SECONDS * np.arange(spectrum.shape[1])
        return fft.irfft(spectrum, norm="forward"), fft.irfft(spectrum * i_omega, norm="forward")
