"""The whole chain on offsets from outside the family, and the commands that run part of it."""

import csv
import sys

import pytest
from support.hulls.offsets import bulbous_offsets, hard_chine_offsets, write_study
from support.shared_data import shared_file

import forefoot

SCREENED = '[fatigue]\nrefine = false\n[rules]\nset = "bki"'


@pytest.mark.validation
@pytest.mark.parametrize(
    ("offsets", "lpp", "draught", "hs", "tp", "size"),
    [(hard_chine_offsets, 30, 1.6, 1.2, 6.0, 0.135), (bulbous_offsets, 60, 3.0, 1.5, 8.0, 0.3)],
)
@pytest.mark.parametrize("options", [SCREENED, ""], ids=["screened", "refined"])
def test_lines_to_life(tmp_path, offsets, lpp, draught, hs, tp, size, options):
    study = write_study(tmp_path, offsets(), lpp, draught, (8, 14), hs, tp, extra=f"[mesh]\nsize_m = {size}\n{options}")
    check_lives(forefoot.run(study, tmp_path / "results"), lpp)


SAMPLES = {
    "s175.mgf": (175, 9.5, 4.0, 11.0, ""),
    "dtmb5415.stl": (142, 6.15, 3.0, 10.0, ""),
    "series60_cb070.csv": (121.92, 6.97, 4.0, 10.0, "beam_m = 17.42"),
}


@pytest.mark.parametrize(
    ("name", "options"),
    [
        pytest.param("dtmb5415.stl", f"[mesh]\nsize_m = 0.6\n{SCREENED}", id="screened", marks=pytest.mark.validation),
        *(pytest.param(name, "", id=name, marks=pytest.mark.long) for name in SAMPLES),
    ],
)
def test_a_published_hull_as_it_was_saved(tmp_path, name, options):
    lpp, draught, hs, tp, ship = SAMPLES[name]
    study = write_study(tmp_path, shared_file(f"validation/hulls/{name}"), lpp, draught, (8, 14), hs, tp, ship, options)
    check_lives(forefoot.run(study, tmp_path / "results"), lpp)


def check_lives(results, lpp):
    hull = results.summary["hulls"]["mine"]
    slow, fast = hull["cases"]
    assert hull["mesh"]["equilibrium_error"] < 1e-6
    assert 0 < fast["life_years"] < slow["life_years"]
    assert fast["hot_spots"][0]["x_m"] > 0.7 * lpp
    assert not any("keeps its working-mesh" in warning for warning in results.summary["warnings"])
    assert {"report.html", "mine/life.png", "mine/model.vtu"} <= set(results.summary["files"])


@pytest.mark.validation
def test_motions_alone_at_listed_frequencies_and_any_heading(tmp_path):
    extra = "headings_deg = [0, 90, 180]\n[motions]\nomega_rad_s = [0.1, 0.5]"
    results = forefoot.motions(
        write_study(tmp_path, hard_chine_offsets(), 30, 1.6, (0, 12), extra=extra), tmp_path / "out"
    )
    assert results.summary["files"] == ["mine/raos.csv", "mine/slamming.csv", "mine/wetness.csv", "summary.json"]
    with (results.folder / "mine/raos.csv").open() as file:
        long_waves = [row for row in csv.DictReader(file) if row["omega_rad_s"] == "0.1"]
    assert [float(row["heave"]) for row in long_waves] == pytest.approx([1] * 6, abs=0.01)
    assert [float(long_waves[case]["pitch_phase_deg"]) for case in (0, 2)] == pytest.approx([90, -90], abs=3)
    assert any("as if upright" in warning for warning in results.summary["warnings"])


def test_mesh_alone_reports_what_it_sized_and_lets_a_hull_override(tmp_path):
    extra = '[mesh]\nsize_m = 0.4\n[plates]\nside_mm = 9\n[hulls.thick]\nfile = "offsets.csv"\nplates.side_mm = 14'
    hulls = forefoot.mesh(write_study(tmp_path, hard_chine_offsets(), 30, 1.6, extra=extra), tmp_path / "out").summary[
        "hulls"
    ]
    mine, thick = ({setting["key"]: setting for setting in hull["inputs"]} for hull in hulls.values())
    assert [
        (inputs["[plates] side_mm"]["value"], inputs["[plates] side_mm"]["assumed"]) for inputs in (mine, thick)
    ] == [(9, None), (14, None)]
    assert mine["[plates] deck_mm"]["assumed"] == "sized from the BKI formulas"
    assert hulls["thick"]["mesh"]["steel_mass_t"] > hulls["mine"]["mesh"]["steel_mass_t"]


@pytest.mark.validation
def test_a_calm_sea_and_no_renderer_still_give_every_number(tmp_path, monkeypatch):
    extra = "[slamming]\nthreshold_m_s = 9\n[mesh]\nsize_m = 0.4"
    study = write_study(tmp_path, hard_chine_offsets(), 30, 1.6, hs=0.05, extra=extra)
    monkeypatch.setattr(sys, "executable", str(tmp_path / "no-python"))
    results = forefoot.run(study, tmp_path / "out")
    (case,) = results.summary["hulls"]["mine"]["cases"]
    assert (case["life_years"], case["hot_spots"]) == (None, [])
    assert case["max_von_mises_mpa"] > 0
    assert "pictures could not be drawn" in results.summary["warnings"][-1]
    assert "too rare or too weak" in (results.folder / "report.html").read_text(encoding="utf-8")


@pytest.mark.skipif(sys.platform != "linux", reason="takes OpenGL away through Linux's loader")
@pytest.mark.validation
def test_without_opengl_a_stronger_bow_gains_by_its_structure_alone(tmp_path, monkeypatch):
    thick = '[hulls.thick]\nfile = "offsets.csv"\nplates.bottom_forward_mm = 16\nplates.side_mm = 16'
    thick += "\nstructure.frame_spacing_m = 0.45"
    extra = f"[mesh]\nsize_m = 0.3\n{SCREENED}\n[plates]\nbottom_forward_mm = 8\nside_mm = 8\n{thick}"
    study = write_study(tmp_path, hard_chine_offsets(), 30, 1.6, (14,), 1.2, 6.0, extra=extra)
    monkeypatch.delenv("DISPLAY", raising=False)
    monkeypatch.setenv("VTK_DEFAULT_OPENGL_WINDOW", "vtkEGLRenderWindow")
    monkeypatch.setenv("__EGL_VENDOR_LIBRARY_FILENAMES", str(tmp_path / "none.json"))
    results = forefoot.run(study, tmp_path / "out")
    (split,) = results.summary["life_ratios"]
    assert split["hull"] == "thick"
    assert (split["how_often"], split["how_hard"]) == pytest.approx((1, 1), rel=0.02)
    assert split["structure"] > 1.5
    (line,) = (warning for warning in results.summary["warnings"] if "OpenGL" in warning)
    assert "apt-get install" in line
    assert "mine/life.png" not in results.summary["files"]
    assert {"report.html", "sn_curves.png", "mine/hot_spots.csv", "mine/view.npz"} <= set(results.summary["files"])
    assert '"spots": [{' in (results.folder / "report.html").read_text(encoding="utf-8")
