"""The sea states that a ship meets, and their spectra."""

from dataclasses import dataclass

import numpy as np

from forefoot.seakeeping.relative_motion import integration_frequencies
from forefoot.seakeeping.spectra import SeaState, WaveSpectrum
from forefoot.units import Array


@dataclass(frozen=True, eq=False)
class Climate:
    """The wave climate of a service. The arrays have one entry for each sea state of each leg.

    `legs` names the study's tables that the seas come from, and `leg` indexes them. `share` is the share of that leg's
    time. `height` is Hs in m and `peak_period` is in s. `spectra` is (seas, frequencies), in m2 s/rad. `is_service` is
    false if the climate is a single sea state.
    """

    legs: tuple[str, ...]
    leg: Array
    share: Array
    height: Array
    peak_period: Array
    frequencies: Array
    spectra: Array
    spreading: float
    spreading_step: float
    is_service: bool
    spectrum: WaveSpectrum
    gamma: float


def sample_spectra(spectrum: WaveSpectrum, seas: list[SeaState], cutoffs: list[float]) -> tuple[Array, Array]:
    """Wave frequencies that serve all the seas, and each sea's spectrum there, which is zero above its cut-off."""
    frequencies = integration_frequencies(max(seas, key=lambda sea: sea.peak_period), max(cutoffs))
    spectra = [
        spectrum(frequencies.copy(), sea) * (frequencies <= cutoff * (1 + 1e-9))
        for sea, cutoff in zip(seas, cutoffs, strict=True)
    ]
    return frequencies, np.array(spectra)
