import pickle
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
from scipy.signal import find_peaks
from seakeeping import twin_references as references
from seakeeping.lateral_references import lateral_motions, missing_from_docs, vertical_motions
from seakeeping.twin_references import COARSE, DELFT_SPACING, FULL, in_head_seas, lateral, speed_of, vertical
from support.hulls.offsets import hull_from, prism, wigley_offsets

from forefoot.errors import InputError
from forefoot.hull.ship import Ship
from forefoot.runtime.fingerprint import fingerprint
from forefoot.seakeeping.motions import strips
from forefoot.seakeeping.motions.foils import WetFoil
from forefoot.seakeeping.motions.heave_pitch import resonance_warnings, solve_raos, validity_warnings
from forefoot.seakeeping.motions.hull_interaction import spread
from forefoot.seakeeping.motions.radiation import complex_added_mass, heave_normals, potential_operator
from forefoot.seakeeping.motions.sway_roll_yaw import solve_lateral
from forefoot.seakeeping.wave_loads.strip_loads import vertical_loader


def at_length(*values):
    return pytest.param(*values, FULL, marks=pytest.mark.validation)


@pytest.mark.parametrize("mirror_sign", [1, -1])
def test_endless_hulls_have_the_flow_of_twin_sections_solved_directly(monkeypatch, mirror_sign):
    """With no offset, the panels' mirror image has its whole Green function. The waves are longer than irregular."""
    monkeypatch.setattr(strips, "STRIPS", 1)
    angle = np.linspace(0, np.pi / 2, 100)
    hull = prism(np.r_[np.sin(angle), 1], np.r_[1 - np.cos(angle), 2], length=1e6)
    (strip,), _, gap = strips.cut_strips(hull, 1.0, 5.0, mirror_sign, heave_normals)
    frequency, direct = np.sqrt(9.81 * np.array([0.1, 0.25, 0.8, 1.1])), replace(strip.panels, offset=0.0)
    direct = replace(direct, waterline_half_breadth=0.0)
    exact = complex_added_mass(direct, potential_operator(direct, frequency, mirror_sign) @ direct.normal.imag, 1.0)

    encounter = np.r_[frequency, -frequency]
    moved = [complex_added_mass(strip.panels, gap.potential_at(0, encounter), 1.0)[:, None]]
    near = complex_added_mass(strip.panels, strip.potential_at(encounter), 1.0)
    whole = near + gap.forces(encounter, 0 * encounter, 1.0, moved, moved)[:, 0, 0]
    assert whole == pytest.approx(np.r_[exact, exact.conj()], rel=0.01)


def test_a_short_wave_meets_the_length_of_hull_that_it_does_not_drift_past():
    drift, ahead = np.array([0.0, 25.0, 70.0, 130.0]), np.arange(-49, 50)
    shares = spread(np.full(4, 500.0), 10.0, drift, 2.0, 49)
    assert shares @ (1 - np.abs(ahead) / 50) == pytest.approx([1, 0.75, 0.3, 0], abs=0.01)
    assert ahead[np.abs(shares[2]).argmax()] == 35


def test_far_away_a_hull_is_a_point_source():
    """A line source's field is K H0(K r)/2 per unit length, against the plane wave exp(-i K r)."""
    wave_number, distance = 0.3, 1e5
    far_field = wave_number / 2 * np.sqrt(2 / (np.pi * wave_number * distance)) * np.exp(0.25j * np.pi)
    assert spread(np.array([wave_number]), distance, np.zeros(1), 2.0, 3)[0] == pytest.approx(2 * far_field, rel=1e-3)


@pytest.mark.parametrize("heading", references.HEADINGS)
@pytest.mark.parametrize(("spacing", "count"), [(30, COARSE), *map(at_length, references.CAPYTAINE_SPACINGS)])
def test_all_five_motions_agree_with_capytaine(spacing, count, heading):
    assert references.capytaine_errors(spacing, heading, count).max() < 0.1


@pytest.mark.parametrize("froude", [0, 0.3, 0.6])
def test_heave_and_pitch_tend_to_the_single_hulls(froude):
    near, far = (references.from_single_hull(spacing, froude, COARSE) for spacing in (30, 20_000))
    assert far < 0.01 < 0.05 < near


def test_speed_sweeps_the_other_hulls_waves_away():
    """The near field stays at any speed, so the comparison is with a model that has that alone."""

    def effect_of_waves(froude):
        model, course = vertical("Delft 372", DELFT_SPACING, COARSE), (speed_of(froude), np.pi, references.FREQUENCIES)
        with_waves, without = (
            vertical_motions(solve_raos(each, *course)) for each in (model, replace(model, gap=None))
        )
        return np.abs(with_waves - without).max()

    slow, middle, fast = map(effect_of_waves, (0.3, 0.6, 0.9))
    assert slow > middle > fast
    assert fast < slow / 3


@pytest.mark.parametrize("froude", references.FROUDE_NUMBERS)
@pytest.mark.parametrize(("spacing", "count"), [(DELFT_SPACING, COARSE), *map(at_length, references.SPACINGS)])
def test_the_gap_adds_no_resonance_under_way(spacing, count, froude):
    heave = np.abs(in_head_seas("Delft 372", spacing, froude, count)[0])
    assert heave.max() < 2.5
    # Below Fn 0.4, wide spacings tend to the single hull, whose peak is lower.
    assert heave.max() > 1.3 or froude < 0.4
    # Lower peaks are the side lobes of the wave force in short waves, which one hull alone has too.
    assert len(find_peaks(heave, height=0.25, prominence=0.1)[0]) <= 1


def test_mass_and_stiffness_are_those_of_both_hulls():
    one, two = vertical("Wigley", 0, COARSE), vertical("Wigley", 30, COARSE)
    assert two.inertia == pytest.approx(2 * one.inertia)
    assert two.restoring == pytest.approx(2 * one.restoring, abs=1.0)
    afloat = Ship(hull_from(wigley_offsets()), 100.0, 6.25, spacing=30.0).hydrostatics
    assert lateral(30, COARSE).metacentric_height == pytest.approx(afloat.kb + afloat.bm_transverse - 6.25, rel=0.005)


def test_the_roll_period_is_where_roll_lags_a_moment_by_a_quarter_cycle():
    """Head seas do not roll the vessel, so the only moment is that of a foil in a swirl, with next to no damping."""
    swirl = SimpleNamespace(roll_damping=lambda *_: 1e-3, wave_flow=lambda *_: (0.0, 1e9))
    model = replace(lateral(30, COARSE), foils=(swirl,))
    roll = solve_lateral(model, 0.0, np.pi, np.array([2 * np.pi / model.roll_period]), 0.0).roll
    assert np.angle(roll) == pytest.approx(-np.pi / 2, abs=0.01)


@pytest.mark.parametrize("froude", [0, 0.5])
@pytest.mark.parametrize("heading", np.radians([30, 90, 150]))
def test_a_catamaran_with_foils_follows_a_long_wave(heading, froude):
    foils, course = (WetFoil(35.0, 5.0, 20.0, 3.0),), (speed_of(froude), heading, np.array([0.01]))
    heave, pitch = vertical_motions(solve_raos(replace(vertical("Wigley", 30, COARSE), foils=foils), *course))[:, 0]
    roll = lateral_motions(solve_lateral(replace(lateral(30, COARSE), foils=foils), *course, 0.05))[1, 0]
    assert [heave, pitch, roll] == pytest.approx([1, 1j * np.cos(heading), -1j * np.sin(heading)], abs=0.03)


@pytest.mark.parametrize("heading", np.radians([0, 45]))
def test_following_seas_stay_finite_through_zero_encounter_frequency(heading):
    speed = speed_of(0.4)
    course = speed, heading, 9.81 / (speed * np.cos(heading)) * np.linspace(0.5, 2, 61)
    assert np.abs(vertical_motions(solve_raos(vertical("Delft 372", DELFT_SPACING, COARSE), *course))).max() < 1.5
    assert np.abs(lateral_motions(solve_lateral(lateral(30, COARSE), *course, 0.05))[1]).max() < 1.5


def test_a_model_can_be_cached():
    model = vertical("Wigley", 30, COARSE)
    assert fingerprint(pickle.loads(pickle.dumps(model))) == fingerprint(model) is not None


def test_wave_loads_refuse_a_catamaran():
    with pytest.raises(InputError, match="twin hulls"):
        vertical_loader(vertical("Wigley", 30, COARSE), np.ones(COARSE), 0.0)


def test_warnings_give_value_and_limit():
    assert validity_warnings(100, 8, speed_of(0.59), 20) == resonance_warnings(2.4) == []
    (fast, narrow), (resonant,) = validity_warnings(100, 8, speed_of(0.7), 10), resonance_warnings(3.1)
    assert "0.70 is above strip theory's limit of 0.6" in fast
    assert "0.25 of one hull's beam, is below the limit of 0.5" in narrow
    assert "3.1 times the wave, above the 2.5" in resonant


@pytest.mark.validation
def test_the_figures_are_as_the_docs_found_them():
    assert missing_from_docs("validation/twin-hulls", references.table_rows()) == []
