"""Input that can be analysed, but may not be what was meant."""

import numpy as np
import pytest
from support.hulls.offsets import hard_chine_offsets, thesis_ship, write_study

import forefoot

COARSE = "[mesh]\nsize_m = 0.6\n"


def summary(folder, offsets, lpp=30, draught=1.6, extra=""):
    return forefoot.mesh(write_study(folder, offsets, lpp, draught, extra=COARSE + extra), folder / "out").summary


def mentions(found, text):
    return any(text in warning for warning in found["warnings"])


def test_a_sound_hull_raises_no_doubt(tmp_path):
    (warning,) = summary(tmp_path, hard_chine_offsets())["warnings"]
    assert "fewer than 4 elements" in warning


@pytest.mark.parametrize(
    ("offsets", "warning"),
    [
        (hard_chine_offsets() * [-1, 1, 1] + [30, 0, 0], "the bow is at low x, against the file's convention"),
        (hard_chine_offsets() - [0, 0, 2.5], "z = -2.5 m, and the draught is measured from there"),
    ],
)
def test_other_axes_give_the_same_model_and_a_warning(tmp_path, offsets, warning):
    found, plain = summary(tmp_path, offsets), summary(tmp_path, hard_chine_offsets())
    assert mentions(found, warning)
    assert found["hulls"]["mine"]["mesh"] == pytest.approx(plain["hulls"]["mine"]["mesh"])


def test_an_origin_at_the_waterline_gives_the_same_model_and_a_note(tmp_path):
    lowered = summary(tmp_path, hard_chine_offsets() - [0, 0, 1.6])
    plain = summary(tmp_path, hard_chine_offsets())
    assert lowered["warnings"] == plain["warnings"]
    (file,) = lowered["hulls"]["mine"]["files_read"]
    assert "The baseline was taken at the keel amidships, z = -1.6 m" in " ".join(file["notes"])
    assert lowered["hulls"]["mine"]["mesh"] == pytest.approx(plain["hulls"]["mine"]["mesh"])


def test_a_beam_that_the_file_does_not_have(tmp_path):
    study = write_study(tmp_path, hard_chine_offsets(), 30, 1.6, ship="beam_m = 8")
    assert mentions(forefoot.inspect_hull(study, tmp_path / "out").summary, "its beam is 7 m, and not the 8 of beam_m")


def test_a_waterline_table_that_misses_the_flat_of_bottom(tmp_path):
    hull = thesis_ship("U").hull
    rows = [
        (x, hull.section_at(x).half_breadth(z), z) for x in np.linspace(3, 57, 19) for z in (0, 0.25, 0.5, 1, 2, 3, 3.9)
    ]
    assert mentions(summary(tmp_path, np.array(rows), 60, 2.7), "add offsets near the keel")


def test_a_lighter_draught_is_the_same_ship(tmp_path):
    found = summary(tmp_path, hard_chine_offsets(), extra='[hulls.ballast]\nfile = "offsets.csv"\ndraught_m = 0.9')
    laden, ballast = found["hulls"].values()
    assert ballast["mesh"] == laden["mesh"]
    assert ballast["hydrostatics"]["volume_m3"] < laden["hydrostatics"]["volume_m3"] / 2


def test_hulls_that_the_rules_size_differently(tmp_path):
    other = "[hulls.deep]\nshape = 1\nbeam_m = 7\ndepth_m = 5\nblock_coefficient = 0.6"
    assert mentions(summary(tmp_path, hard_chine_offsets(), extra=other), "different defaults for")
