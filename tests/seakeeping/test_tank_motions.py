"""Motions under way against towing tanks. The docs give the differences as found."""

import numpy as np
import pytest
from seakeeping import tank_references as tank
from seakeeping.lateral_references import missing_from_docs
from seakeeping.twin_references import DELFT_SCALE, DELFT_SPACING, FROUDE_NUMBERS, vertical

# The same model's heave peak at Fn 0.3 is 1.36 in one tank and 1.65 in the other.
BETWEEN_TANKS = 0.2


def test_delft_372_has_its_published_particulars():
    """Tables 1.1 and 2.6 of report 1129, in fresh water."""
    model = vertical("Delft 372", DELFT_SPACING)
    to_model = 1000 / 1025 / DELFT_SCALE**2
    assert model.inertia[0, 0] * to_model / DELFT_SCALE == pytest.approx(87.07, rel=0.01)
    assert model.restoring[0, 0] * to_model == pytest.approx(10782, rel=0.01)
    assert model.lcg / DELFT_SCALE == pytest.approx(1.41, rel=0.01)


@pytest.mark.parametrize("froude", FROUDE_NUMBERS)
def test_the_heave_peak_stays_in_the_range_of_the_towed_tests(froude):
    assert 1.3 < tank.heave_peak(vertical("Delft 372", DELFT_SPACING), froude)[0] < 2.5


@pytest.mark.parametrize("froude", [0.3, 0.45, 0.6])
def test_the_heave_peak_has_its_measured_size(froude):
    measured = np.abs(tank.towed(froude)[1][0]).max()
    assert tank.heave_peak(vertical("Delft 372", DELFT_SPACING), froude)[0] == pytest.approx(measured, rel=0.1)


def test_the_other_hull_raises_the_peak_at_low_speed():
    """One hull alone fails the comparison that the pair passes, so that comparison tests the gap."""
    assert tank.heave_peak(vertical("Delft 372", 0), 0.3)[0] < 0.9 * np.abs(tank.towed(0.3)[1][0]).max()


@pytest.mark.parametrize("froude", [0.3, 0.45, 0.6])
def test_the_motion_that_slams_the_wet_deck_follows_the_tank(froude):
    assert tank.ratios_in_a_sea(froude)[2:] == pytest.approx(1, rel=0.1)


@pytest.mark.validation
@pytest.mark.parametrize("froude", [0.3, 0.6])
def test_roll_in_bow_seas_has_its_measured_size(froude):
    measured, ours = tank.free_running(225, froude)
    assert ours[2].max() == pytest.approx(measured[2].max(), rel=BETWEEN_TANKS)


@pytest.mark.validation
@pytest.mark.parametrize(
    ("name", "rows"),
    [("validation/twin-hulls", tank.catamaran_rows), ("validation/motions-and-loads", tank.monohull_rows)],
)
def test_the_figures_are_as_the_docs_found_them(name, rows):
    assert missing_from_docs(name, rows()) == []
