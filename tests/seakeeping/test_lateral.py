import pickle
from dataclasses import replace

import numpy as np
import pytest
from seakeeping import lateral_references as references
from seakeeping.lateral_references import lateral_motions, wigley_lateral
from support.hulls.offsets import prism

from forefoot.errors import InputError
from forefoot.seakeeping.motions.encounter import SLOWEST_PASSING
from forefoot.seakeeping.motions.heave_pitch import solve_raos
from forefoot.seakeeping.motions.sway_roll_yaw import lateral_model, solve_lateral
from forefoot.units import KNOT

FREQUENCIES = np.linspace(0.2, 2, 19)


def solve(speed, heading_deg, frequency=FREQUENCIES, damping=0.05):
    return solve_lateral(wigley_lateral(), speed, np.radians(heading_deg), np.asarray(frequency), damping)


def test_gm_is_the_wigley_formulas():
    """KB = 5 T/8 and BM = 3 B^2/(35 T)."""
    assert wigley_lateral().metacentric_height == pytest.approx(5 / 8 * 6.25 + 3 * 100 / 35 / 6.25 - 4.25, abs=0.005)


@pytest.mark.parametrize("heading", [30, 90, 135, 270])
def test_a_ship_follows_a_long_wave(heading):
    """At 90 deg the wave runs to port: at the crest the water moves to port, and is about to be higher to port.

    Yaw is the slope along the hull of the water's sway. Its size is that only for equal gyradii of mass and volume.
    """
    model = wigley_lateral()
    even = replace(model, inertia=model.inertia[0, 0] * np.diag([1, 3.5**2, 100**2 / 20]))
    sine, cosine = np.sin(np.radians(heading)), np.cos(np.radians(heading))
    motions = lateral_motions(solve_lateral(even, 0.0, np.radians(heading), np.array([0.04]), 0.0))
    assert motions[:, 0] == pytest.approx([-1j * sine, -1j * sine, -sine * cosine], abs=0.01)


def test_port_and_starboard_seas_are_mirror_images():
    assert lateral_motions(solve(8.0, -50)) == pytest.approx(-lateral_motions(solve(8.0, 50)))


@pytest.mark.parametrize("heading", [0, 180])
def test_head_and_following_seas_cause_none(heading):
    assert lateral_motions(solve(8.0, heading)) == pytest.approx(0, abs=1e-12)


def test_roll_peaks_at_the_natural_period():
    frequency = np.linspace(0.7, 0.9, 101)
    peak = frequency[np.abs(lateral_motions(solve(0.0, 90, frequency, 0.0))[1]).argmax()]
    assert 2 * np.pi / peak == pytest.approx(wigley_lateral().roll_period, rel=0.005)


@pytest.mark.validation
def test_a_half_cylinder_rolls_as_a_dry_oscillator():
    """Its roll moves no water. With G just under its axis, the gain at resonance is 1/(2 x share of critical)."""
    angle = np.linspace(0, np.pi / 2, 200)
    hull = prism(np.r_[np.sin(angle), 1], np.r_[1 - np.cos(angle), 2])
    model = lateral_model(hull, 1.0, 2.0, 15.0, 0.95, 1000.0)
    assert model.metacentric_height == pytest.approx(0.05, abs=5e-4)
    assert model.roll_period == pytest.approx(2 * np.pi * 2.0 / np.sqrt(9.81 * 0.05), rel=0.005)
    raos = solve_lateral(model, 0.0, np.pi / 2, np.array([2 * np.pi / model.roll_period]), 0.1)
    assert raos.roll[0] / raos.wave_number[0] == pytest.approx(-1 / (2 * 0.1), rel=0.02)


def test_an_unstable_ship_has_no_period_and_no_motions():
    unstable = replace(wigley_lateral(), metacentric_height=-0.1)
    assert np.isnan(unstable.roll_period)
    with pytest.raises(InputError, match=r"GM is -0\.100 m"):
        solve_lateral(unstable, 0.0, 1.0, FREQUENCIES, 0.05)


def test_the_model_survives_pickling():
    copy = pickle.loads(pickle.dumps(wigley_lateral()))
    assert np.array_equal(solve_lateral(copy, 5.0, np.radians(60), FREQUENCIES, 0.05).roll, solve(5.0, 60).roll)


@pytest.mark.parametrize("passing", [SLOWEST_PASSING, 0, -SLOWEST_PASSING])
def test_motions_are_continuous_into_and_through_the_bridged_band(passing):
    raos = solve(8.0, 60, 9.81 / 4.0 * (1 - passing + np.array([-1e-9, 0, 1e-9])))
    assert raos.encounter_frequency / raos.wave_frequency == pytest.approx(passing, abs=1e-8)
    motions = lateral_motions(raos)
    assert motions[:, 1:] == pytest.approx(motions[:, :-1], rel=1e-4)


def test_a_ship_that_keeps_pace_with_the_wave_moves_about_as_the_water_does():
    assert references.greatest_in_quartering_seas(wigley_lateral(), 100, 0.25)[[0, 2]].max() < 1.5


@pytest.mark.parametrize("heading", references.CAPYTAINE_HEADINGS)
def test_wigley_sway_and_yaw_agree_with_capytaine(heading):
    assert references.capytaine_lateral("wigley", heading)[0][[0, 2]].max() < 0.1


@pytest.mark.parametrize(("speed", "heading"), [(20, 30), (20, 120)])
def test_s175_sway_and_yaw_agree_with_veres_under_way(speed, heading):
    assert references.veres_lateral_errors(speed, heading)[[0, 2]].max() < 0.1


@pytest.mark.validation
@pytest.mark.parametrize("speed", references.S175_SPEEDS)
@pytest.mark.parametrize("heading", range(0, 181, 10))
def test_s175_agrees_with_veres_at_every_heading(speed, heading):
    assert references.veres_vertical_errors(speed, heading).max() < 0.05
    assert references.veres_lateral_errors(speed, heading)[[0, 2]].max() < 0.1


@pytest.mark.validation
@pytest.mark.parametrize("heading", references.CAPYTAINE_HEADINGS)
def test_wigley_heave_and_pitch_agree_with_capytaine(heading):
    assert references.capytaine_vertical_errors(heading).max() < 0.05


@pytest.mark.validation
def test_the_centre_of_gravity_is_that_of_heave_and_pitch():
    assert references.s175_lateral().lcg == references.s175_vertical().lcg


@pytest.mark.validation
@pytest.mark.parametrize("heading", np.radians([0, 30, 60]))
def test_heave_and_pitch_are_finite_through_zero_encounter_frequency(heading):
    frequency = 9.81 / (20 * KNOT * np.cos(heading)) * np.linspace(0.9, 1.1, 201)
    raos = solve_raos(references.s175_vertical(), 20 * KNOT, heading, frequency)
    assert np.abs(references.vertical_motions(raos)).max() < 1


@pytest.mark.validation
def test_heave_and_pitch_are_continuous_through_zero_encounter_frequency():
    assert references.step_at_zero_encounter(references.s175_vertical(), 20 * KNOT).max() < 1e-4


@pytest.mark.validation
def test_the_figures_are_as_the_docs_found_them():
    assert references.missing_from_docs("validation/lateral-motions", references.table_rows()) == []
