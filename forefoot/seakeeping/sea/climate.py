"""The sea states that a ship meets, and their spectra."""

from dataclasses import dataclass

import numpy as np

from forefoot.seakeeping.relative_motion import integration_frequencies
from forefoot.seakeeping.spectra import SeaState, WaveSpectrum
from forefoot.units import Array


@dataclass(frozen=True, eq=False)
class Climate:
    """One entry for each sea state of each leg. `share` is of its `leg`'s time, and `spectra` is (seas, frequencies).

    `legs` are the study's tables that the seas come from. A climate `is_service` unless it is one sea for ever.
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


def sampled(spectrum: WaveSpectrum, seas: list[SeaState], cutoffs: list[float]) -> tuple[Array, Array]:
    """Frequencies that serve all the seas, and each one's spectrum up to its cut-off."""
    frequencies = integration_frequencies(max(seas, key=lambda sea: sea.peak_period), max(cutoffs))
    spectra = [
        spectrum(frequencies.copy(), sea) * (frequencies <= cutoff * (1 + 1e-9))
        for sea, cutoff in zip(seas, cutoffs, strict=True)
    ]
    return frequencies, np.array(spectra)
