"""Motions from other programs. The files are written from known RAOs, in each program's own conventions."""

import re

import netCDF4
import numpy as np
import pytest
from support.hulls.files import write_table
from support.hulls.offsets import write_study
from support.shared_data import shared_file, shared_rows
from support.studies.import_files import (
    FINE,
    LISTED,
    SPECTRUM,
    about,
    copy_capytaine,
    imported_motions,
    maxsurf_text,
    settings_with,
    true_raos,
    wigley,
    write_veres,
    write_wamit,
)

import forefoot
from forefoot.errors import InputError
from forefoot.formats.motions.capytaine import read_capytaine
from forefoot.formats.motions.veres import read_veres
from forefoot.formats.motions.wamit import read_wamit
from forefoot.seakeeping.imported.heave_pitch import about_gravity, long_wave_error
from forefoot.seakeeping.imported.sway_roll_yaw import check_lateral, lateral_about_gravity
from forefoot.seakeeping.motions.sway_roll_yaw import lateral_model, solve_lateral
from forefoot.seakeeping.relative_motion import relative_motion_moments
from forefoot.study.inputs.service.imported_motions import read_motions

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


def true_lateral(frequency):
    """Made-up sway, roll and yaw at 150 deg, which follow the water in long waves."""
    wave_number, tuning = frequency**2 / 9.81, frequency / 0.8
    sway = -0.5j * np.exp(-(3 + 2j) * wave_number)
    return sway * [1 + 0 * tuning, wave_number / (1 - tuning**2 + 0.2j * tuning), 0.866j * wave_number]


def imported_lateral(path, keys="", vcg=4.25):
    """The case of 150 deg at rest, and any warnings."""
    settings = settings_with(path, "motions", keys)
    settings.study = settings.study.model_copy(update={"ship": settings.study.ship.model_copy(update={"vcg_m": vcg})})
    (case,) = read_motions(settings, wigley()[0], [(0, 150)])
    return case, settings.warnings


def lateral_error(case):
    return np.abs(case.lateral / true_lateral(case.raos.wave_frequency) - 1).max()


def lateral_at(arm, height, side):
    """Heave, pitch, sway, roll and yaw of a point ahead of and above the centre of gravity, against the wave there."""
    raos, (sway, roll, yaw) = true_raos(0, 150), true_lateral(LISTED)
    lateral = side * np.array([sway + arm * yaw - height * roll, roll, yaw])
    return np.vstack([about(raos, arm), lateral * np.exp(1j * raos.wave_number * arm * np.cos(raos.heading))])


def lateral_table(path, signs=(1, 1, 1), heading=210, roll="Roll (deg/m)"):
    motions = lateral_at(30, 12, 1 if heading < 180 else -1) * np.c_[[1, 1, *signs]]
    motions[[1, 3, 4]] *= [[np.degrees(1)], [np.degrees(1)], [1]]
    names = "Heave (m/m)", "Pitch (deg/m)", "Sway (m/m)", roll, "Yaw (rad/m)"
    header = ["Speed", "Heading", "Omega", *names, *(f"{name.split()[0]} phase (deg)" for name in names)]
    rows = np.c_[0 * LISTED, 0 * LISTED + heading, LISTED, np.abs(motions).T, np.angle(motions, deg=True).T]
    return write_table(path, [header, *rows[::-1].tolist()])


AT_THE_POINT = "origin_x_m = 80\npoint_z_m = 16.25\n"


@pytest.mark.parametrize("heading", [150, 210])
def test_a_tables_lateral_motions_at_a_high_point_and_on_either_bow(tmp_path, heading):
    case, warnings = imported_lateral(lateral_table(tmp_path / "raos.csv", heading=heading), AT_THE_POINT)
    assert lateral_error(case) < 0.005
    assert warnings == []


@pytest.mark.parametrize(
    ("signs", "key"),
    [
        ((-1, 1, 1), 'sway = "to-starboard"'),
        ((1, -1, 1), 'roll = "port-down"'),
        ((1, 1, -1), 'yaw = "bow-to-starboard"'),
    ],
)
def test_a_reversed_lateral_motion_is_not_used_until_it_is_stated(tmp_path, signs, key):
    path = lateral_table(tmp_path / "raos.csv", signs)
    assert lateral_error(imported_lateral(path, AT_THE_POINT + key)[0]) < 0.005
    case, (warning,) = imported_lateral(path, AT_THE_POINT)
    assert np.isnan(case.lateral).all()
    assert re.search(f"from starboard, {key.split()[0]}.*A sign is reversed", warning.message)
    assert warning.code == "imported-motions-incomplete"


def test_a_fault_in_a_lateral_column_leaves_heave_and_pitch(tmp_path):
    case, _ = imported_lateral(lateral_table(tmp_path / "raos.csv", roll="Roll (furlong)"), AT_THE_POINT)
    assert 'the unit "furlong"' in case.lateral_fault
    assert difference(case.raos, true_raos(0, 150)) < 0.005


def test_a_key_for_a_motion_that_the_file_lacks_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"point_z_m has no meaning, as hull\.4 does not give that motion"):
        imported_lateral(write_wamit(tmp_path / "hull.4"), "point_z_m = 3")


def test_wamits_lateral_motions_are_about_the_waterline_and_scaled(tmp_path):
    motions, lines = lateral_at(-50, 2, -1) * np.c_[[1, 100, 1, 100, 100]], []
    for mode, values in zip((3, 5, 2, 4, 6), motions, strict=True):
        rows = np.c_[2 * np.pi / LISTED, abs(values), np.angle(values, deg=True), values.real, values.imag]
        lines += [f"{period} -150 {mode} {' '.join(map(str, parts))}" for period, *parts in rows.tolist()]
    (path := tmp_path / "hull.4").write_text("\n".join(lines))
    assert lateral_error(imported_lateral(path, "origin_x_m = 0\nlength_scale_m = 100")[0]) < 0.005


@pytest.mark.validation
def test_capytaines_lateral_motions_about_any_point(tmp_path):
    """Strip theory is the third witness. GM is all but zero in these files, so only shorter waves can be compared."""
    solved, _ = imported_lateral(copy_capytaine(tmp_path / "forces.nc"), vcg=5.25)
    keys = "origin_x_m = 40\npoint_x_m = 50\npoint_z_m = 5.25"
    given, _ = imported_lateral(copy_capytaine(tmp_path / "rao.nc"), keys, 5.25)
    assert solved.lateral == pytest.approx(given.lateral, rel=1e-4)
    rows = solved.raos.wave_frequency > 0.45
    model = lateral_model(wigley()[0].hull, 6.25, 3.5, 25.0, 5.25, 1025.0)
    ours = solve_lateral(model, 0.0, np.radians(150), solved.raos.wave_frequency[rows], 0.0)
    sway, roll, yaw = solved.lateral[:, rows]
    assert np.sqrt(np.mean(np.abs([sway - ours.sway, (yaw - ours.yaw) / ours.wave_number]) ** 2, axis=1)).max() < 0.1
    # Roll has no limit of agreement, but its sense must be ours.
    assert np.linalg.norm(roll - ours.roll) < np.linalg.norm(roll + ours.roll) / 4


def test_the_tankers_and_the_s175s_lateral_motions_follow_a_long_wave():
    """Every table passes the check. At rest the water's sway is -i sin(heading), and its yaw -k sin cos."""
    tanker, s175 = (
        read_wamit(shared_file("validation/raos/tanker246_wamit.4"), 1.0),
        read_veres(shared_file("validation/raos/s175_veres.re1")),
    )
    for file, length in ((tanker, 246), (s175, 175)):
        for table in file.tables:
            raos = about_gravity(table, table.speed, table.heading, 0, table.motion_x)
            check_lateral(raos, lateral := lateral_about_gravity(table, raos, 0, 0), length)
            if table.speed == 0:
                across, (sway, roll, yaw) = np.sin(table.heading), lateral[:, 0] / raos.wave_number[0] ** np.r_[0, 1, 1]
                assert sway == pytest.approx(-1j * across, abs=0.01)
                assert yaw.real == pytest.approx(-across * np.cos(table.heading), abs=0.1)
                assert -roll.imag >= 0.95 * across - 0.01


def s175_slam_rates(folder, speeds):
    """Ours and VERES's, in a sea of Hs 8 m."""
    hull, raos = (shared_file(f"validation/{name}") for name in ("hulls/s175.mgf", "raos/s175_veres.re1"))
    extra = f'[hulls.veres]\nfile = "{hull.as_posix()}"\nmotions.file = "{raos.as_posix()}"'
    study = write_study(folder, hull, 175, 9.5, speeds, 8.0, 11.0, "pitch_gyradius_m = 42\nvcg_m = 9.55", extra)
    hulls = forefoot.motions(study, folder / "out").summary["hulls"]
    return np.array([[case["slams_per_year"] for case in hull["cases"]] for hull in hulls.values()])


@pytest.mark.validation
def test_the_s175_slams_as_often_with_veress_motions(tmp_path):
    ours, theirs = s175_slam_rates(tmp_path, (0, 10, 20))
    assert (ours > 10 * 8766).all()
    assert theirs == pytest.approx(ours, rel=0.2)
    assert theirs != pytest.approx(ours, rel=0.001)


def s175_bridge_motions(folder):
    """Ours and VERES's: at a bridge wing, at 10 kn in bow seas on each side, for each hull and case."""
    hull, raos = (shared_file(f"validation/{name}") for name in ("hulls/s175.mgf", "raos/s175_veres.re1"))
    extra = (
        f'headings_deg = [120, 240]\n[hulls.veres]\nfile = "{hull.as_posix()}"\nmotions.file = "{raos.as_posix()}"\n'
    )
    extra += "[points.wing]\nx_m = 30\ny_m = 12\nz_m = 30"
    ship = "pitch_gyradius_m = 42\nroll_gyradius_m = 8.331\nvcg_m = 9.55"
    hulls = forefoot.motions(write_study(folder, hull, 175, 9.5, (10,), 3.0, 8.0, ship, extra), folder / "out").summary[
        "hulls"
    ]
    names = "vertical_acceleration_m_s2", "lateral_acceleration_m_s2", "lateral_acceleration_with_gravity_m_s2"
    cases = [hull["operability"]["points"]["wing"]["cases"] for hull in hulls.values()]
    return np.array([[[case["significant_amplitudes"][name] for name in names] for case in each] for each in cases])


@pytest.mark.validation
def test_the_s175s_bridge_wing_moves_alike_with_veress_motions(tmp_path):
    ours, theirs = s175_bridge_motions(tmp_path)
    assert theirs == pytest.approx(ours, rel=0.1)
    assert (np.abs(theirs / ours - 1) > 1e-4).all()


@pytest.mark.validation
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
