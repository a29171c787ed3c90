import numpy as np
import pytest

from forefoot.hull.section import Section
from forefoot.seakeeping.motions.radiation import lateral_added_mass, lateral_normals, potential_operator, wetted_panels
from forefoot.seakeeping.motions.sway_roll_yaw import wave_action

ANGLE = np.linspace(0, np.pi / 2, 400)
RECTANGLE = Section.through([1, 1], [0, 2])
WEDGE = Section.through([0, 1], [0, 2])
BULB = Section.through([0, 0.4, 0.4, 0.1, 0.1, 0.5], [0, 0.2, 0.5, 0.7, 1.2, 2])


def ellipse(half_breadth):
    return Section.through(half_breadth * np.r_[np.sin(ANGLE), 1], np.r_[1 - np.cos(ANGLE), 2])


def solve(section, wave_numbers, roll_axis=0.0):
    panels, frequency = wetted_panels(section, 1.0), np.sqrt(9.81 * np.array(wave_numbers))
    potential = lateral_normals(panels, roll_axis) @ potential_operator(panels, frequency, -1).swapaxes(1, 2)
    return panels, potential, lateral_added_mass(panels, potential, roll_axis, 1.0)


def test_semicircle_sway_tends_to_its_limits():
    """Under a rigid lid a = rho pi R^2/2, and under a surface of no pressure 2 rho R^2/pi."""
    slow, fast = solve(ellipse(1), [1e-4, 300])[2][:, 0, 0].real
    assert slow == pytest.approx(np.pi / 2, rel=0.002)
    assert fast == pytest.approx(2 / np.pi, rel=0.02)


def test_semicircle_moves_no_water_when_it_rolls_about_its_centre():
    assert solve(ellipse(1), [1e-4, 0.5, 5])[2][:, 1] == pytest.approx(0, abs=1e-4)


@pytest.mark.parametrize("half_breadth", [0.1, 0.3, 3])
def test_an_ellipse_has_lambs_added_mass_in_slow_sway(half_breadth):
    assert solve(ellipse(half_breadth), [1e-4])[2][0, 0, 0].real == pytest.approx(np.pi / 2, rel=0.005)


@pytest.mark.parametrize("half_breadth", [0.3, 3])
def test_an_ellipse_has_lambs_added_inertia_in_fast_roll(half_breadth):
    """Half of rho pi (a^2 - b^2)^2/8, since the whole ellipse's potential vanishes on its axes."""
    exact = np.pi / 16 * (half_breadth**2 - 1) ** 2
    assert solve(ellipse(half_breadth), [150])[2][0, 1, 1].real == pytest.approx(exact, rel=0.02)


@pytest.mark.parametrize("section", [RECTANGLE, WEDGE, BULB])
def test_sway_and_roll_couple_equally_both_ways(section):
    added_mass = solve(section, [0.01, 0.3, 1, 3], roll_axis=0.4)[2]
    assert added_mass[:, 0, 1] == pytest.approx(added_mass[:, 1, 0], rel=0.01)


@pytest.mark.parametrize("section", [ellipse(1), RECTANGLE, WEDGE, BULB])
def test_damping_follows_from_the_force_of_a_beam_sea(section):
    """Haskind and Newman: b = w |X|^2/(rho g^2), for the force X of a unit wave."""
    frequency = np.sqrt(9.81 * np.array([0.3, 0.8, 1.5]))
    panels, potential, added_mass = solve(section, frequency**2 / 9.81, roll_axis=0.4)
    push, momentum = wave_action(1.0, panels, 0.4, potential, frequency, np.pi / 2)
    force = push - 1j * frequency[:, None] * momentum
    assert -added_mass.diagonal(axis1=1, axis2=2).imag == pytest.approx(np.abs(force / 9.81) ** 2, rel=0.04)


def test_no_spike_at_the_rectangles_first_odd_irregular_frequency():
    added_mass = solve(RECTANGLE, np.pi / np.tanh(np.pi) + np.linspace(-0.2, 0.2, 81))[2][:, 0, 0]
    assert np.abs(np.diff(added_mass, 2)).max() < 1e-4 * np.abs(added_mass).mean()
    assert (added_mass.imag < 0).all()
