"""Motions from other programs. The files are written from known RAOs, in each program's own conventions."""

import re

import netCDF4
import numpy as np
import pytest
from hull_files import write_table
from hulls import write_study
from import_files import (
    FINE,
    LISTED,
    SPECTRUM,
    copy_capytaine,
    imported_motions,
    maxsurf_text,
    true_raos,
    write_veres,
    write_wamit,
)
from shared_data import shared_file, shared_rows

import forefoot
from forefoot.errors import InputError
from forefoot.formats.motions.capytaine import read_capytaine
from forefoot.formats.motions.wamit import read_wamit
from forefoot.seakeeping.imported import about_gravity, long_wave_error
from forefoot.seakeeping.response import relative_motion_moments

# Every fifth frequency is one of the files' own.
ON_ROWS = slice(None, None, 5)


def difference(first, second, rows=slice(None)):
    return np.abs([first.heave - second.heave, (first.pitch - second.pitch) / first.wave_number])[:, rows].max()


def check(path, keys="", cases=((0, 180),)):
    for (speed, heading), case in zip(cases, found := imported_motions(path, keys, cases), strict=True):
        assert difference(case.raos, true_raos(speed, heading, tuple(FINE)), ON_ROWS) < 0.005
        assert case.comparison.from_strip_theory == 0
    return [warning for case in found for warning in case.warnings]


def spreadsheet(path, phase=1, pitch=1, head_seas=180, unit="deg/m", rows=slice(None)):
    table = [("Speed (kn)", "Heading (deg)", "Period (s)", "Heave (m/m)", "Heave phase (°)", f"Pitch ({unit})")]
    table[0] += ("Pitch phase (°)",)
    for heading in (150, 180):
        raos = true_raos(12, heading)
        motions = raos.heave, pitch * np.degrees(1) * raos.pitch
        columns = [part for each in motions for part in (abs(each), phase * np.angle(each, deg=True))]
        table += [
            (12, abs(heading - 180 + head_seas), *row) for row in np.c_[2 * np.pi / LISTED, *columns][rows].tolist()
        ]
    return write_table(path, table)


def test_veres_with_its_motion_point_off_the_centre_of_gravity(tmp_path):
    path = write_veres(tmp_path / "hull.re1", (0, 12), point=7.0)
    assert check(path, cases=[(0, 180), (12, 180), (12, 150), (12, 210)]) == []


def test_wamit_about_another_origin_and_length_scale(tmp_path):
    path = write_wamit(tmp_path / "hull.4", arm=-50, length_scale=100)
    assert check(path, "origin_x_m = 0\nlength_scale_m = 100", [(0, 150)]) == []
    with pytest.raises(InputError, match=r"hull\.4, line 4: in a wave 15\.4 ships long, .* A unit or the origin"):
        check(path)


def test_interpolation_keeps_the_variance_of_relative_motion(tmp_path):
    (case,) = imported_motions(write_veres(tmp_path / "hull.re1", (12,)), cases=[(12, 180)])
    whole = relative_motion_moments(true_raos(12, 180, tuple(FINE)), SPECTRUM, np.array([100.0]))
    assert case.variance == pytest.approx(whole.m0[0], rel=0.01)


def test_a_wrong_origin_that_long_waves_cannot_show(tmp_path):
    (case,) = imported_motions(write_wamit(tmp_path / "hull.4", arm=12))
    assert "differ from strip theory's" in case.warnings[-1]


def test_capytaines_forces_about_any_point_give_its_own_rao(tmp_path):
    """Strip theory is the third witness: a lag taken for a lead would be far from it."""
    cases = [(0, 150), (0, 180)]
    solved = imported_motions(copy_capytaine(tmp_path / "forces.nc"), "", cases)
    given = imported_motions(copy_capytaine(tmp_path / "rao.nc"), "origin_x_m = 40\npoint_x_m = 50", cases)
    for ours, theirs in zip(solved, given, strict=True):
        assert difference(ours.raos, theirs.raos) < 1e-6
        assert max(ours.comparison.heave_rms, ours.comparison.pitch_rms) < 0.05
        assert ours.warnings == []


def test_maxsurf_tables_pasted_one_under_another_are_told_apart_by_their_frequencies(tmp_path):
    (path := tmp_path / "raos.txt").write_text(maxsurf_text(12) + maxsurf_text(8), encoding="utf-16")
    assert all("By its encounter frequencies it fits" in text for text in check(path, cases=[(8, 180), (12, 180)]))
    with pytest.raises(InputError, match=r"no motions for 10 kn at 180 deg. It has speeds into the waves 8, 12"):
        check(path, cases=[(10, 180)])


@pytest.mark.parametrize("title", ["# {} kn, heading 180", "{} kn heading 180", "Speed\t{}\tkn\nHeading\t180"])
def test_each_of_several_tables_has_its_own_title(tmp_path, title):
    (path := tmp_path / "raos.txt").write_text("".join(maxsurf_text(speed, title.format(speed)) for speed in (8, 12)))
    assert check(path, cases=[(8, 180), (12, 180)]) == []


def test_a_legend_in_a_title_is_not_its_heading(tmp_path):
    (path := tmp_path / "raos.txt").write_text(maxsurf_text(0, "0 kn, heading 165 deg (180 = head seas)"))
    with pytest.raises(InputError, match="headings 165"):
        check(path)


def test_head_seas_may_be_listed_as_both_180_and_minus_180(tmp_path):
    rows = spreadsheet(path := tmp_path / "raos.csv").read_text()
    path.write_text(rows + "".join(row.replace(",180,", ",-180,") for row in re.findall("12,180,.*\n", rows)))
    assert check(path, cases=[(12, 180)]) == []


def test_capytaines_phases_are_leads_already_where_the_ship_overtakes_the_waves(tmp_path):
    """It solves at the size of the encounter frequency, which changes sign at g/U = 0.65 rad/s."""
    with netCDF4.Dataset(tmp_path / "rao.nc", "w") as file:
        for name, size in (("complex", 2), ("omega", 2), ("radiating_dof", 2)):
            file.createDimension(name, size)
        file.createVariable("RAO", float, ("complex", "omega", "radiating_dof"))[:] = 1.0
        file.createVariable("omega", float, ("omega",))[:] = [0.5, 0.8]
        file.createVariable("radiating_dof", str, ("radiating_dof",))[:] = np.array(["Heave", "Pitch"], object)
        file.createVariable("wave_direction", float)[...] = 0.0
        file.createVariable("forward_speed", float)[...] = 15.0
    assert read_capytaine(tmp_path / "rao.nc").tables[0].heave == pytest.approx([1 - 1j, 1 + 1j])


def test_a_table_against_encounter_frequency_alone(tmp_path):
    (path := tmp_path / "raos.txt").write_text(maxsurf_text(12, "12 kn, head seas").replace("Wave freq.", "Other"))
    assert check(path, cases=[(12, 180)]) == []


@pytest.mark.parametrize(
    ("written", "keys", "message"),
    [
        ({"phase": -1}, 'phase = "lag"', "at 90 deg and should be near 1.00 at -90 deg. A sign is reversed"),
        ({"pitch": -1}, 'pitch = "bow-up"', "A sign is reversed"),
        ({"head_seas": 0}, "head_seas_deg = 0", "It has speeds 12; headings 0, 30"),
    ],
)
def test_another_convention_is_refused_until_it_is_stated(tmp_path, written, keys, message):
    path = spreadsheet(tmp_path / "raos.csv", **written)
    assert check(path, keys, [(12, 150), (12, 180)]) == []
    with pytest.raises(InputError, match=re.escape(message)):
        check(path, cases=[(12, 180)])


def test_two_wrong_conventions_that_cancel_in_long_waves(tmp_path):
    (case,) = imported_motions(spreadsheet(tmp_path / "raos.xlsx", phase=-1, pitch=-1), cases=[(12, 180)])
    assert "with phases as lags and pitch reversed" in case.warnings[0]


def test_a_wrong_unit_of_pitch(tmp_path):
    with pytest.raises(InputError, match=r"pitch over wave slope is 5.*A unit or the origin is wrong"):
        check(spreadsheet(tmp_path / "raos.csv", unit="rad/m"), cases=[(12, 180)])


@pytest.mark.parametrize(
    ("rows", "warning"),
    [(slice(9, None), "could not be checked"), (slice(10), "is strip theory's"), (slice(None, None, 6), "far apart")],
)
def test_too_few_frequencies_draw_a_warning(tmp_path, rows, warning):
    (case,) = imported_motions(spreadsheet(tmp_path / "raos.csv", rows=rows), cases=[(12, 180)])
    assert any(warning in text for text in case.warnings)


def test_the_tankers_wamit_file_meets_the_long_wave_limit_at_every_heading():
    tables = read_wamit(shared_file("validation/raos/tanker246_wamit.4"), 1.0).tables
    assert len(tables) == 19
    assert max(long_wave_error(about_gravity(each, 0, each.heading, 0, 0), 246) for each in tables) < 0.01


def s175_slam_rates(folder, speeds):
    """Ours and VERES's, in a sea of Hs 8 m."""
    hull, raos = (shared_file(f"validation/{name}") for name in ("hulls/s175.mgf", "raos/s175_veres.re1"))
    extra = f'[hulls.veres]\nfile = "{hull.as_posix()}"\nmotions.file = "{raos.as_posix()}"'
    study = write_study(folder, hull, 175, 9.5, speeds, 8.0, 11.0, "pitch_gyradius_m = 42\nvcg_m = 9.55", extra)
    hulls = forefoot.motions(study, folder / "out").summary["hulls"]
    return np.array([[case["slams_per_year"] for case in hull["cases"]] for hull in hulls.values()])


def test_the_s175_slams_as_often_with_veress_motions(tmp_path):
    ours, theirs = s175_slam_rates(tmp_path, (0, 10, 20))
    assert (ours > 10 * 8766).all()
    assert theirs == pytest.approx(ours, rel=0.2)
    assert theirs != pytest.approx(ours, rel=0.001)


@pytest.mark.long
def test_the_thesiss_maxsurf_motions_give_its_variance(tmp_path):
    """Hakim prints m0 = 0.690 at 30 m ahead of the centre of gravity. Later rows have lost their pitch phases."""
    rows = [row for row in shared_rows("reference/hakim2015/raos.csv") if (row["hull"], row["speed_kn"]) == ("U", "8")]
    write_table(tmp_path / "raos.csv", [list(rows[0]), *(row.values() for row in rows if row["pitch_phase_rad"])])
    study = forefoot.new(tmp_path)
    text = study.read_text().replace("[8, 12, 16]", "[8]").replace("12.9", "12.75")
    study.write_text(text.replace('# file = "raos.csv"', 'file = "raos.csv"'))
    forefoot.motions(study, tmp_path / "out")
    table = np.genfromtxt(tmp_path / "out/mine/slamming.csv", delimiter=",", names=True)
    assert table["m0_m2"][-1] == pytest.approx(0.690, rel=0.05)
