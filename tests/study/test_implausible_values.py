"""Values of the ship, the sea and the service that are in the wrong unit, or beyond all reason."""

import pytest
from support.hulls.offsets import hard_chine_offsets, write_study
from support.studies.stages import messages, opened

import forefoot

TWIN = "hull_spacing_m = 9\n"
FOIL = "foils = [{ x_m = 3, depth_m = 1.2, span_m = 3, chord_m = 800 }]"


def study_with(folder, ship="", extra=""):
    return write_study(folder, hard_chine_offsets(), 30, 1.6, ship=ship, extra=extra)


def read_input(study):
    return opened(study).settings


@pytest.mark.parametrize(
    ("ship", "extra", "message"),
    [
        ("", "[slamming]\nthreshold_m_s = 1e300", r"threshold_m_s = 1e\+300 should be less than or equal to 100"),
        ("", "[fatigue]\nscf = 1e300", r"scf = 1e\+300 should be less than or equal to 100"),
        ("", "[mesh]\nsize_m = 1e-300", r"size_m = 1e-300 should be greater than or equal to 0\.001"),
        ("", "[mesh]\nsize_m = 150", r"size_m = 150 .* in mm"),
        ("", "[slamming]\nexposure_h = 1e300", "exposure_h = .* out of all proportion"),
        ("", "[rules]\nallowables.membrane_mpa = 175e6", "membrane_mpa = .* in Pa"),
        ("", "[steel]\nyoungs_modulus_gpa = 206000", "youngs_modulus_gpa = .* in MPa"),
        ("", "[structure]\nframe_spacing_m = 60", r"frame_spacing_m = 60 .* If it is in cm, give 0\.6,"),
        ("water_density_kg_m3 = 1.025", "", "water_density_kg_m3 = .* in t/m3"),
        ("design_draught_m = 1e-9", "", "design_draught_m = 1e-09 should be greater"),
        ("hull_spacing_m = 9000", "", "hull_spacing_m = 9000 is over 50 ship lengths. If it is in mm, give 9,"),
        (TWIN + FOIL, "", r"foil 1 with chord_m = 800.* If it is in mm, give 0\.8,"),
        (TWIN, "[wet_deck]\nclearances_m = [500, 800]", r"clearances_m has 800.* If it is in mm, give 0\.8,"),
        (TWIN, "[wet_deck]\nfore_end_m = 2", "fore_end_m = 2 should be between midships and the stem"),
        ("", "[wetness]\nx_m = 28\nfreeboard_m = 900", r"freeboard_m = 900 .* If it is in mm, give 0\.9,"),
    ],
)
def test_a_value_that_cannot_be_right_is_refused(tmp_path, ship, extra, message):
    with pytest.raises(forefoot.InputError, match=message):
        read_input(study_with(tmp_path, ship, extra))


@pytest.mark.parametrize(
    ("ship", "extra", "warning"),
    [
        ("", "headings_deg = [1.57, 3.14]", "If these are radians"),
        ("", "slow_down = [{ hs_m = 400, speed_kn = 5 }]", "slow_down has hs_m = 400"),
        ("", "[slamming]\ndecay_length_m = 3000", "decay_length_m = 3000"),
        ("hull_spacing_m = 900", "", "hull_spacing_m = 900"),
        ("girder_inertia_m4 = 3000", "[fatigue]\ndynamics = true", "girder_inertia_m4 = 3000"),
    ],
)
def test_a_doubtful_value_is_named_in_a_warning(tmp_path, ship, extra, warning):
    assert warning in " ".join(messages(read_input(study_with(tmp_path, ship, extra)).warnings))


def test_ordinary_values_draw_none(tmp_path):
    extra = "headings_deg = [0, 5]\nslow_down = [{ hs_m = 4, speed_kn = 5 }]\n[fatigue]\ndynamics = true"
    assert read_input(study_with(tmp_path, "girder_inertia_m4 = 0.3", extra)).warnings == []
