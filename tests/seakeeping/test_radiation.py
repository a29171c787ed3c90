import numpy as np
import pytest
from scipy.special import expi

from forefoot.hull.section import Section
from forefoot.seakeeping.motions.radiation import (
    complex_added_mass,
    exponential_integral,
    potential_operator,
    wetted_panels,
)

ANGLE = np.linspace(0, np.pi / 2, 400)
SEMICIRCLE = Section.through(np.sin(ANGLE), 1 - np.cos(ANGLE))
RECTANGLE = Section.through([1, 1], [0, 2])
BULB = Section.through([0, 0.4, 0.4, 0, 0, 0.5], [0, 0.2, 0.5, 0.7, 1.2, 2])


def solve(section, wave_numbers):
    panels, frequency = wetted_panels(section, 1.0), np.sqrt(9.81 * np.array(wave_numbers))
    potential = potential_operator(panels, frequency, 1) @ panels.normal.imag
    return panels, potential, complex_added_mass(panels, potential, 1.0)


def test_semicircle_tends_to_ursells_short_wave_limit():
    """a/(rho pi R^2/2) = 1 - 4/(3 pi K R)."""
    assert solve(SEMICIRCLE, [20])[2].real / (np.pi / 2) == pytest.approx(1 - 4 / (3 * np.pi * 20), rel=0.01)


def test_long_wave_damping_is_rho_omega_beam_squared():
    assert -solve(RECTANGLE, [1e-4])[2].imag == pytest.approx(4.0, rel=0.01)


@pytest.mark.parametrize("section", [SEMICIRCLE, RECTANGLE, BULB])
def test_damping_equals_the_energy_that_waves_carry_away(section):
    """Haskind's relation: b/(rho w) is the squared Kochin function."""
    wave_number = np.array([0.3, 0.8])
    panels, potential, added_mass = solve(section, wave_number)
    k, y, z, normal = wave_number[:, None], panels.centre.real, panels.centre.imag, panels.normal
    wave, flux = (
        np.exp(k * z) * np.cos(k * y),
        k * np.exp(k * z) * (normal.imag * np.cos(k * y) - normal.real * np.sin(k * y)),
    )
    kochin = 2 * (wave * normal.imag - potential * flux) @ panels.length
    assert -added_mass.imag == pytest.approx(np.abs(kochin) ** 2, rel=0.04)


def test_no_spike_at_the_rectangles_first_irregular_frequency():
    irregular = np.pi / 2 / np.tanh(np.pi / 2)
    added_mass = solve(RECTANGLE, irregular + np.linspace(-0.2, 0.2, 81))[2]
    assert np.abs(np.diff(added_mass, 2)).max() < 1e-4 * np.abs(added_mass).mean()
    assert (added_mass.imag < 0).all()


def test_the_exponential_integral_is_scipys_over_the_whole_half_plane():
    scale = np.geomspace(1e-4, 30, 60)
    base = np.outer([0.01, 0.3, 1.0, 9.0], np.exp(1j * np.linspace(-np.pi / 2, np.pi / 2, 31)))
    z = np.multiply.outer(scale, base)
    assert np.exp(-z) * exponential_integral(scale, base, np.log(z)) == pytest.approx(np.exp(-z) * expi(z), abs=1e-11)
