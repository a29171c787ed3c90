"""Group A of the HYCAT theses (Vredyan 2004, Pratama 2004), as far as it reaches our code.

O3 is tied to Simpson's rule on 11 stations and to tabulated added-mass coefficients. We have neither: strips are
summed by the midpoint rule, and added mass is solved on the contour. So only its restoring terms are checked, with
Simpson's weights put into the strips' breadths.

O4 inverts a given 2 x 2 system. Our code takes no such system, and its own inversion is one call to numpy.
"""

from types import SimpleNamespace

import numpy as np
import pytest
from support.hulls.offsets import prism
from support.shared_data import shared_rows

from forefoot.seakeeping.motions import heave_pitch as strip_theory
from forefoot.seakeeping.motions.encounter import encounter_frequency
from forefoot.seakeeping.motions.heave_pitch import Raos
from forefoot.seakeeping.spectra import SeaState, pierson_moskowitz

SPEEDS = {10: 5.144, 30: 15.432}


def columns(name):
    rows = shared_rows(f"reference/hycat/{name}.csv")
    return {key: np.array([float(row[key]) for row in rows]) for key in rows[0] if key != "station"}


def test_o1_encounter_frequency_and_wavelength():
    theirs = columns("frequency_grid_30kn")
    frequency = theirs["omega_rad_s"]
    raos = Raos(np.pi, 0.0, frequency, encounter_frequency(frequency, SPEEDS[30], np.pi), 0 * frequency, 0 * frequency)
    assert len(frequency) == 43
    assert raos.encounter_frequency == pytest.approx(theirs["omega_e_rad_s"], abs=1e-3)
    assert 2 * np.pi / raos.wave_number == pytest.approx(theirs["wavelength_m"], abs=1e-3)


def test_o2_the_one_parameter_ittc_spectrum():
    """A w^-5 exp(-B/w^4) is Pierson-Moskowitz with a peak at (0.8 B)^(1/4) and a variance of A/(4 B)."""
    theirs = columns("wave_spectrum_10kn")
    frequency, decay = theirs["omega_rad_s"], 3.11 / theirs["Hs_equivalent_m"] ** 2
    ours = pierson_moskowitz(frequency, SeaState(2 * np.sqrt(0.777924 / decay), 2 * np.pi / (0.8 * decay) ** 0.25))
    legible = theirs["S_omega_m2s"] > 1e-6
    assert ours[legible] == pytest.approx(theirs["S_omega_m2s"][legible], rel=1e-3)
    above, below = (encounter_frequency(frequency + step, SPEEDS[10], np.pi) for step in (0.01, -0.01))
    assert ours * 0.02 / (above - below) == pytest.approx(theirs["S_omega_e_m2s"], abs=1e-6)


def test_o3_restoring_in_heave_and_pitch(monkeypatch):
    """Buoyancy and weight are put at the theses' origin, in the waterline. Units are t and kN."""
    theirs = columns("stations")
    half_breadths = theirs["waterline_beam_m"] / 2 * theirs["simpson_weight"] / 3
    strips = [
        SimpleNamespace(
            x=-aft, slices=np.zeros(1), panels=SimpleNamespace(waterline_half_breadth=half, centre=np.zeros(1))
        )
        for aft, half in zip(theirs["xi_aft_positive_m"], half_breadths, strict=True)
    ]
    monkeypatch.setattr(strip_theory, "cut_strips", lambda *_: (strips, 2.457, None))
    monkeypatch.setattr(strip_theory, "volume_and_lcb", lambda *_: (397.4, 0.0))
    model = strip_theory.strip_model(prism([1, 1], [0, 5]), 2.5, 6.396, 2.5, 1.025)
    assert model.restoring.diagonal() == pytest.approx([1585.66, 47155.4], rel=1e-4)
