"""Series 64 hulls in a study, and the topic that compares hulls."""

import csv

import numpy as np
import pytest
from pytest import approx
from support.hulls.offsets import hard_chine_offsets, write_study
from support.studies.stages import messages

import forefoot
from forefoot.errors import InputError
from forefoot.runtime.stages import Stages
from forefoot.study.inputs.settings import Settings
from forefoot.study.inputs.ship.particulars import design_draught, lightest_forward_draught, read_ship
from forefoot.study.schema.validation import read_study
from forefoot.study.topics.performance.resistance import read_resistance

STUDY = """format = 1
scope = "seakeeping"
[ship]
[hulls.mine]
series64 = { displacement_t = 1000, block_coefficient = 0.35, length_beam_ratio = 13.35, beam_draught_ratio = 2 }
[operation]
speeds_kn = [30]
[sea]
hs_m = 2.0
tp_s = 8.0
[performance]
"""
OWN = "[hulls.mine]"


def written(folder, changes):
    text = STUDY
    for old, new in changes.items():
        assert old in text
        text = text.replace(old, new, 1)
    (path := folder / "study.toml").write_text(text)
    return path


def opened(folder, changes):
    path = written(folder, changes)
    return Settings(path, read_study(path), "mine")


def columns(path):
    with path.open() as file:
        rows = list(csv.DictReader(file))
    return {key: np.array([row[key] for row in rows]) for key in rows[0]}


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (OWN, f"{OWN}\nshape = 0.5", "needs either file or shape or series64"),
        (OWN, f"{OWN}\nlpp_m = 90", r"\[hulls.mine\] lpp_m cannot go with \[hulls.mine.series64\]"),
        ("[ship]", "[ship]\ndraught_m = 3", r"\[ship\] draught_m cannot go with"),
        (OWN, f'{OWN}\nunits = "mm"', "units is only for a hull that comes from a file"),
        (OWN, f"{OWN}\ndepth_m = 3", 'depth_m = 3 of hull "mine" should be between its draught, 3.737 m'),
        ("= 1000", "= 1e6", r"\[hulls.mine.series64\] displacement_t = 1e\+06 gives a length of 997.9 m"),
        ("= 0.35", "= 0.7", r"\[hulls.mine.series64\] block_coefficient = 0.7 should be less than or equal to 0.6"),
        (", beam_draught_ratio = 2", "", r"\[hulls.mine.series64\] beam_draught_ratio is missing"),
    ],
)
def test_bad_input(tmp_path, old, new, message):
    with pytest.raises(InputError, match=message):
        read_ship(opened(tmp_path, {old: new}), Stages())


def test_a_catamaran_beyond_the_tests_beside_a_hull_of_another_kind(tmp_path):
    changes = {
        "[ship]": "[ship]\nlpp_m = 60\ndraught_m = 2.7\ndesign_draught_m = 3\n[hulls.other]\nshape = 0.5",
        OWN: f"{OWN}\nhull_spacing_m = 11.697",
        "0.35": "0.55",
        "draught_ratio = 2": "draught_ratio = 3",
        "[30]": "[0, 2, 15, 30]",
    }
    ship = read_ship(settings := opened(tmp_path, changes), Stages())
    assert (ship.lpp, ship.draught, ship.depth) == approx((77.981, 1.9471, 5.5701), rel=2e-5)
    assert design_draught(settings, ship.depth) == lightest_forward_draught(settings) == ship.draught
    assert ship.hydrostatics.volume * 1.025 == approx(1000, rel=1e-3)

    found = read_resistance(settings, ship)(None)
    assert [(row["speed_kn"], row["beyond_tests"]) for row in found.record["resistance"]] == [
        (15, "slenderness, spacing, speed"),
        (30, "slenderness, spacing"),
    ]
    assert [warning.partition(" of ")[0] for warning in messages(found.warnings)] == [
        "The Froude number is 0.0372, outside the 0.0595 to 1.488",
        "The slenderness L/volume^(1/3) is 9.906, outside the 6.3 to 9.5",
        "The spacing s/L is 0.15, outside the 0.2 to 0.5",
        "The Froude number is 0.279, outside the 0.4 to 1",
    ]
    assert [warning.code for warning in found.warnings] == ["resistance-missing", *["series-range"] * 3]


def test_an_extrapolation_that_falls_below_friction_is_left_out(tmp_path):
    form = {"0.35": "0.3", "13.35": "6", "_ratio = 2": "_ratio = 1.5", OWN: f"{OWN}\ndepth_m = 9"}
    settings = opened(tmp_path, form | {"[30]": "[5, 10, 30, 50]"})
    found = read_resistance(settings, read_ship(settings, Stages()))(None)
    assert all(row["total_kn"] > row["friction_kn"] for row in found.record["resistance"])
    warnings = " ".join(messages(found.warnings))
    assert "less than friction alone" in warnings
    for words in ("coefficient is 0.3, outside the 0.35", "B/T is 1.5, outside the 2", "L/B is 6, outside the 8.45"):
        assert words in warnings
    assert "ratio is 158.8, outside the 12.5 to 30" in warnings


@pytest.mark.validation
def test_a_monohull_from_study_file_to_report(tmp_path):
    frequencies = np.linspace(0.3, 2.5, 221).round(3)
    changes = {
        OWN: f"{OWN}\nvcg_m = 4.1",
        "[sea]": f'[motions]\nomega_rad_s = {frequencies.tolist()}\n[sea]\nspectrum = "pierson-moskowitz"',
        "[performance]": "[performance]\nform_factors = false\nconvert_friction_line = false",
    }
    summary = forefoot.run(written(tmp_path, changes), out := tmp_path / "out").summary
    found = summary["hulls"]["mine"]["performance"]
    (power,), (upright,), (motion,) = (found[key] for key in ("resistance", "stability", "motions"))
    assert (power["total_kn"], power["effective_power_kw"]) == approx((308.068, 308.068 * 15.4333), rel=5e-3)
    assert power["beyond_tests"] == ""

    # Morrish's estimate of KB, and the thesis's period at its own GM.
    assert upright["kb_m"] == approx(3.7373 * (5 / 6 - 0.35 / 0.761 / 3), rel=0.03)
    assert upright["gm_m"] == approx(upright["kb_m"] + upright["bm_m"] - 4.1)
    assert upright["imo_roll_period_s"] == approx(7.746 * np.sqrt(0.527 / upright["gm_m"]), rel=1e-3)
    in_air = 2 * np.pi * 0.35 * 7.4746 / np.sqrt(9.81 * upright["gm_m"])
    assert in_air < upright["roll_period_s"] < 1.25 * in_air

    raos, peak = columns(out / "mine/raos.csv"), 2 * np.pi / 8
    spectrum = 5 / 16 * 2.0**2 * peak**4 / frequencies**5 * np.exp(-1.25 * (peak / frequencies) ** 4)
    heave, pitch = raos["heave"].astype(float), raos["pitch_per_slope"].astype(float) * frequencies**2 / 9.81
    significant = 2 * np.sqrt(np.trapezoid(spectrum * np.array([heave, np.degrees(pitch)]) ** 2, frequencies))
    assert (motion["significant_heave_m"], motion["significant_pitch_deg"]) == approx(significant, rel=5e-3)
    assert motion["peak_heave"] == approx(heave.max(), rel=5e-3)

    assert "At 30 kn in calm water, hull mine needs an effective power of 4,750 kW." in summary["verdict"]
    assert {"performance.png", "mine/resistance.csv", "mine/stability.csv"} <= set(summary["files"])
    assert "IMO roll angle, deg" in (out / "report.html").read_text(encoding="utf-8")


@pytest.mark.validation
def test_any_hull_has_stability_in_each_condition_but_no_resistance(tmp_path):
    extra = "[conditions.laden]\n[conditions.topheavy]\nvcg_m = 5.9\n[performance]\n"
    study = write_study(tmp_path, hard_chine_offsets(), 30, 1.6, (8,), extra=extra)
    study.write_text(f'scope = "seakeeping"\n{study.read_text()}')
    summary = forefoot.run(study, tmp_path / "out").summary
    found = summary["hulls"]["mine"]["performance"]
    laden, topheavy = found["stability"]
    assert found["resistance"] == []
    assert laden["gm_m"] - topheavy["gm_m"] == approx(5.9 - 1.6)
    assert laden["imo_roll_angle_deg"] > 0 and topheavy["imo_roll_angle_deg"] is None
    warnings = " ".join(summary["warnings"])
    assert "In condition laden: GM and roll rest on the default KG" in warnings
    assert "In condition topheavy: GM is -" in warnings
    study.write_text(study.read_text().replace("[performance]", "[performance]\nform_factors = false"))
    with pytest.raises(InputError, match="form_factors is for resistance, which only a Series 64 hull has"):
        forefoot.run(study, tmp_path / "out")


@pytest.mark.long
@pytest.mark.parametrize(("block", "beam_draught"), [(0.35, 2), (0.45, 4), (0.55, 3)])
def test_the_lines_go_through_to_a_life(tmp_path, block, beam_draught):
    changes = {
        'scope = "seakeeping"': "",
        "= 1000": "= 150",
        "= 0.35": f"= {block}",
        "13.35, beam_draught_ratio = 2": f"12, beam_draught_ratio = {beam_draught}",
        "[30]": "[16]",
        "[performance]": "[mesh]\nsize_m = 0.3\n[fatigue]\nrefine = false\ndynamics = false\nwaves = false",
    }
    hull = forefoot.run(written(tmp_path, changes), tmp_path / "out").summary["hulls"]["mine"]
    assert hull["mesh"]["equilibrium_error"] < 1e-6
    assert hull["cases"][0]["hot_spots"][0]["x_m"] > hull["performance"]["length_m"] / 2


@pytest.mark.validation
def test_the_example(tmp_path):
    summary = forefoot.run(forefoot.new(tmp_path, "series64"), tmp_path / "out").summary
    monohull, catamaran = (hull["performance"] for hull in summary["hulls"].values())
    assert (monohull["displacement_t"], catamaran["displacement_t"]) == approx((1000, 1000), rel=1e-3)
    (upright,) = catamaran["stability"]
    # The digest's working by parallel axes.
    assert upright["gm_m"] == approx(95, rel=0.01)
    assert upright["imo_roll_period_s"] is None and upright["imo_roll_angle_deg"] is None
    # Hulls this far apart roll by heaving, and a section's added mass is less than three times its own.
    in_air = 2 * np.pi * 11.9 / np.sqrt(9.81 * upright["gm_m"])
    assert in_air < upright["roll_period_s"] < 2 * in_air
    inputs = {each["key"]: each["assumed"] for each in summary["hulls"]["catamaran"]["inputs"]}
    assert inputs["[ship] hull_spacing_m"] and inputs["[series64] displacement_t"] is None
