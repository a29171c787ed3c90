"""A foil of 4 x 0.8 m, 0.4 m deep, at 10 m/s in water of 1000 kg/m3. By hand:

A = 5, so Helmbold's slope is 31.416/(2 + 5.3852) = 4.2539. With h/c = 0.5 the surface leaves 5/6 of it, 3.5449.
rho U S/2 = 16 000 N s/m, so the lift is 56 719 N for each m/s.
In roll A/2 = 2.5 gives 15.708/(2 + 3.2016) x 5/6 = 2.5165, and b^2/16 = 1 m2, so the moment is 40 265 N m s.
"""

import numpy as np
import pytest
from scipy.integrate import quad

from forefoot.errors import InputError
from forefoot.hull.ship import Foil
from forefoot.seakeeping.motions.foils import WetFoil, wet_foils
from forefoot.seakeeping.motions.heave_pitch import StripModel, solve_raos
from forefoot.seakeeping.motions.sway_roll_yaw import LateralModel, solve_lateral

(FOIL,) = wet_foils((Foil(x=18.0, z=1.1, span=4.0, chord=0.8),), draught=1.5, lcg=12.0)
LIFT, MOMENT = 56_719, 40_265


def test_lift_and_roll_damping_are_as_by_hand():
    assert FOIL.heave_damping(1000.0, 10.0) == pytest.approx(LIFT, rel=1e-3)
    assert FOIL.roll_damping(1000.0, 10.0) == pytest.approx(MOMENT, rel=1e-3)


def test_a_deep_slender_wing_has_the_slopes_of_slender_body_theory():
    """Lift slope pi A/2, and C_lp = -pi A/32 for the rate p b/(2 U)."""
    wing, aspect_ratio = WetFoil(0.0, 1e4, 1.0, 100.0), 0.01
    assert wing.heave_damping(2.0, 1.0) / 100 == pytest.approx(np.pi * aspect_ratio / 2, rel=1e-3)
    assert 2 * wing.roll_damping(2.0, 1.0) / 100 == pytest.approx(np.pi * aspect_ratio / 32, rel=1e-3)


def test_a_mass_on_springs_moves_under_its_foil_as_by_hand():
    """In head seas of 1 rad/s, the foil 6 m ahead meets w = i exp(-0.4 k + 6 i k) - i w_e (z - 6 pitch) - 10 pitch."""
    mass, stiffness, k = np.array([1e5, 5e6]), np.array([8e5, 4e7]), 1 / 9.81
    model = StripModel((), 1.0, False, 1000.0, 12.0, np.diag(mass), np.diag(stiffness), None, (FOIL,))
    raos, encounter = solve_raos(model, 10.0, np.pi, np.ones(1)), 1 + 10 * k
    heave, pitch = raos.heave[0], raos.pitch[0]
    lift = LIFT * (1j * np.exp(-0.4 * k + 6j * k) - 1j * encounter * (heave - 6 * pitch) - 10 * pitch)
    assert (stiffness - encounter**2 * mass) * [heave, pitch] == pytest.approx([lift, -6 * lift], rel=1e-3)


def test_a_foil_rolls_with_a_beam_sea_as_by_hand():
    """The wave exp(-i k y) rises at a rate whose gradient in y is w k exp(-k h)."""

    class Dry(LateralModel):
        roll_period = 1.0

    model, k = Dry((), 1.0, 1000.0, 12.0, 0.0, 2.0, np.diag([1e4, 1e5, 1e6]), None, (FOIL,)), 0.25 / 9.81
    roll = solve_lateral(model, 10.0, np.pi / 2, np.array([0.5]), 0.0).roll[0]
    by_hand = MOMENT * 0.5 * k * np.exp(-0.4 * k) / (1e4 * 9.81 * 2 - 0.25 * 1e5 + 0.5j * MOMENT)
    assert roll == pytest.approx(by_hand, rel=1e-3)


def test_a_short_beam_sea_is_weighted_elliptically():
    def weighted(function):
        return quad(lambda y: np.sqrt(4 - y**2) * function(y), -2, 2, complex_func=True)[0]

    def rising(y):
        return 4j * np.exp(-16 / 9.81 * (0.4 + 1j * y))

    expected = weighted(rising) / weighted(np.ones_like), weighted(lambda y: y * rising(y)) / weighted(np.square)
    assert np.ravel(FOIL.wave_flow(np.array([4.0]), np.pi / 2)) == pytest.approx(expected, rel=1e-6)


def test_a_foil_out_of_the_water_is_an_error():
    with pytest.raises(InputError, match="foil 1 is out of the water"):
        wet_foils((Foil(18.0, 1.1, 4.0, 0.8),), 1.0, 12.0)
