import numpy as np
import pytest
from support.hulls.offsets import prism, thesis_ship, wedge

from forefoot.hull.section import Section
from forefoot.hull.ship import Ship
from forefoot.loads.slam import SlamSettings, panel_pressure
from forefoot.loads.wagner import WAGNER, immersions, spread_rate

# The similarity solution: Zhao and Faltinsen (1993), and at 4 deg Jain et al. (2022).
EXACT_PEAKS = [(4, 501.44), (10, 77.85), (20, 17.77)]


def slam_on(hull, min_deadrise=1.0):
    return WAGNER.slam(Ship(hull, 60, 3.0, 1000.0), 0.0, SlamSettings(np.radians(min_deadrise), 20, 9.0, 1.0))


def across_wedge(deadrise):
    """Cp on a wedge at the instant that it is wetted to 1.5 m."""
    y = np.linspace(0, 3, 300001)
    points = np.column_stack([np.full_like(y, 40), y, y * np.tan(np.radians(deadrise))])
    return y, slam_on(wedge(deadrise)).instants[9](points) / 500


@pytest.mark.parametrize(("deadrise", "exact"), EXACT_PEAKS)
def test_wedge_peak_pressure(deadrise, exact):
    y, coefficient = across_wedge(deadrise)
    assert coefficient.max() == pytest.approx(exact, rel=0.06)
    assert y[coefficient.argmax()] == pytest.approx(1.5, rel=0.02)


def test_a_flat_wedge_carries_wagners_force_and_keel_pressure():
    y, coefficient = across_wedge(1.0)
    spread = np.pi / 2 / np.tan(np.radians(1.0))
    assert np.trapezoid(coefficient, y) == pytest.approx(np.pi * 1.5 * spread, rel=0.02)
    assert coefficient[0] == pytest.approx(2 * spread, rel=0.02)


def test_a_wedge_is_wetted_pi_over_two_times_as_wide_as_it_is_immersed():
    slam = WAGNER.slam(Ship(prism([0, 4], [0, 2]), 60, 2), 0.0, SlamSettings(np.radians(5), 10, 9, 1))
    assert immersions(slam, np.array([30.0]))[0, -1] == pytest.approx(2 / np.pi * 2, rel=1e-3)


def test_a_parabola_is_wetted_as_wagner_found():
    """For z = y^2/(2 R), c = 2 sqrt(R h), so dc/dh = 2 R/c."""
    y, wetted = np.linspace(0, 1, 2000), np.array([0.2, 0.5, 0.9])
    assert spread_rate(Section(y, y**2 / 8), wetted, 0.0) == pytest.approx(8 / wetted, rel=1e-3)


def test_a_flat_bottom_is_loaded_as_a_wedge_at_the_limit_and_says_so():
    flat, at_limit = slam_on(prism([3, 3], [0, 5]), 5.0), slam_on(wedge(5.01), 5.0)
    keel = np.array([[40.0, 0.1, 0.0]])
    assert flat.instants[9](keel) == pytest.approx(at_limit.instants[9](keel), rel=0.01)
    assert "From x = 30.1 to 60.0 m" in flat.warnings[0]
    assert at_limit.warnings == ()


def test_a_vertical_side_above_the_chine_stays_dry():
    slam = slam_on(wedge(10))
    assert max(field(np.array([[40.0, 3.0, 2.0]]))[0] for field in slam.instants) < 1e-3


def test_a_u_section_slams_harder_than_a_v():
    u, v = (
        panel_pressure(slam_on(thesis_ship(name).hull, 5.0), thesis_ship(name).hull, np.array([54.0]), 0.6)
        for name in "UV"
    )
    assert u > 3 * v
