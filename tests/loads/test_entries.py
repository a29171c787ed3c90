import numpy as np
import pytest

from forefoot.loads.slamming.entries import WaterEntries, find_entries, superposed


def test_a_sine_enters_at_the_time_and_speed_of_its_formula():
    phase = np.pi / 8 * np.arange(32)
    rise, rate = np.tile(2 * np.cos(phase), (3, 1)), np.tile(-2 * np.sin(phase), (3, 1))
    found = find_entries(rise, rate, np.pi / 8, np.array([1.0, 1.9, 2.1]), threshold=1.0)
    assert found.section.tolist() == [0, 0]
    assert found.time == pytest.approx(np.pi / 3 + np.array([0, 2 * np.pi]), abs=1e-3)
    assert found.velocity == pytest.approx(np.sqrt(3), rel=1e-3)


@pytest.mark.parametrize(("delay", "peak"), [(0.0, 8), (0.25, 6), (5.0, 4)])
def test_two_triangular_pulses_add_up(delay, peak):
    """Each rises to v^2 = 4 in half a second, and has fallen to nothing a second after its start."""
    entries = WaterEntries(np.array([0, 0]), np.array([1.0, 1.0 + delay]), np.array([2.0, 2.0]))
    time, history = superposed(entries, np.array([[0.5, 1.0, 2.0]]), np.array([[[0.5], [1.0], [0.0]]]))
    assert (history.max(), history[-1, 0]) == pytest.approx((peak, 0))
    assert np.trapezoid(history[:, 0], time) == pytest.approx(4)
