"""`forefoot.Results`: the objects and arrays of a results folder."""

import csv
import json
import pickle
import re
import shutil
import tomllib
import zipfile
from contextlib import nullcontext
from pathlib import Path

import numpy as np
import pytest

import forefoot
from forefoot import InputError, Results

ROOT = Path(__file__).parents[3]
RELEASE = ROOT / "tests/release/725b8fd"
PAGE = (ROOT / "docs/reference/python.md").read_text(encoding="utf-8")
GRAVITY = 9.81
KNOT = 1852 / 3600


@pytest.fixture
def old(tmp_path):
    """A whole run by the first release."""
    with zipfile.ZipFile(RELEASE / "results.zip") as archive:
        archive.extractall(tmp_path / "old")
    return Results.open(tmp_path / "old")


def workboat(**tables):
    study = tomllib.loads((RELEASE / "static.toml").read_text())
    return study | {"hulls": {"mine": {"file": RELEASE / "offsets.csv"}}} | tables


@pytest.fixture(scope="module")
def oblique(tmp_path_factory):
    """The motions in two conditions, at two headings."""
    study = workboat(
        operation={"speeds_kn": [6], "headings_deg": [180, 90]},
        conditions={"laden": {}, "1": {"draught_m": 1.3, "cargo_share": 0}},
        motions={"omega_rad_s": [0.1, 1.0]},
    )
    return forefoot.motions(study, tmp_path_factory.mktemp("oblique"))


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), encoding="utf-8")


def test_the_example_in_the_manual_runs(tmp_path, monkeypatch, capsys):
    shutil.copy(RELEASE / "offsets.csv", tmp_path)
    monkeypatch.chdir(tmp_path)
    # The pictures would take longer than all the rest.
    monkeypatch.setattr("forefoot.commands.run.Renderer", nullcontext)
    monkeypatch.setattr("forefoot.study.results.report.Presenter.write_report", lambda *_: None)
    names = {}
    exec(re.search(r"```python\n(.*?)```", PAGE, re.DOTALL)[1], names)
    printed = capsys.readouterr().out
    assert "coarse-mesh" in printed
    assert "14 kn: heave peaks" in printed
    assert names["again"].summary == names["results"].summary

    # Every slam has a stress range, so the histogram holds all of them, but for classes that are too rare to list.
    with (tmp_path / "results/mine/stress_ranges.csv").open() as file:
        rows = list(csv.DictReader(file))
    worst = names["hull"].hot_spots[0]
    assert {row["source"] for row in rows} == set(worst.damage_by_source)
    assert sum(float(row["cycles_per_year"]) for row in rows) == pytest.approx(worst.slams_per_year, rel=1e-4)


def test_the_public_attributes_are_those_in_the_manual(old):
    hull = old.hulls["mine"]
    documented = set(re.findall(r"`(?:Results\.)?(\w+)", PAGE))
    for thing in (old, hull, hull.raos[0], hull.slamming[0], hull.fields):
        assert {name for name in dir(thing) if not name.startswith("_")} <= documented


def test_a_folder_of_the_first_release_gives_its_summary_as_objects(old):
    hull = old.hulls["mine"]
    written = json.loads((old.folder / "summary.json").read_text(encoding="utf-8"))["hulls"]["mine"]
    assert hull.hydrostatics.volume_m3 == written["hydrostatics"]["volume_m3"]
    assert hull.cases[0].hot_spots[0].place == written["cases"][0]["hot_spots"][0]["place"]
    assert hull.lifetime.life_years == written["lifetime"]["life_years"]
    assert hull.hot_spots[0].side == written["lifetime"]["hot_spots"][0]["side"]
    assert hull.hot_spots[0].damage_by_source is None
    assert hull.class_checks.failed == sum(not check.passes for check in hull.class_checks.checks)


def test_warnings_of_the_first_release_are_unclassified(old):
    assert old.warnings
    assert [warning.message for warning in old.warnings] == old.summary["warnings"]
    assert {(warning.code, warning.severity) for warning in old.warnings} == {("unclassified", "caution")}


def test_new_warnings_have_codes(tmp_path):
    results = forefoot.mesh(workboat(), tmp_path)
    assert ("coarse-mesh", "serious") in [(warning.code, warning.severity) for warning in results.warnings]
    assert Results.open(tmp_path).warnings == results.warnings


def test_slam_statistics_agree_with_the_case(old):
    (case,) = old.hulls["mine"].cases
    (along,) = old.hulls["mine"].slamming
    assert np.interp(case.slam_station_x_m, along.x_m, along.slams_per_year) == pytest.approx(case.slams_per_year, 1e-5)
    assert set(along.pressure_by_model_kpa) == set(case.pressure_by_model_kpa)
    assert along.pressure_by_model_kpa[case.slam_model].max() == pytest.approx(case.slam_pressure_kpa, 1e-6)


def test_nodal_fields_are_those_of_the_mesh(old):
    fields = old.hulls["mine"].fields
    mesh = old.summary["hulls"]["mine"]["mesh"]
    assert fields.points.shape == (mesh["nodes"], 3)
    assert fields.cells["quad"].shape == (mesh["shells"] - mesh["triangles"], 4)
    assert fields.cells["line"].shape == (mesh["beams"], 2)
    assert {len(values) for values in fields.arrays.values()} == {mesh["nodes"]}
    assert fields.arrays["life_years"].min() == pytest.approx(old.hulls["mine"].lifetime.life_years, 1e-6)


def test_complex_raos_follow_a_long_wave_in_each_case(oblique):
    hull = oblique.hulls["mine"]
    assert len(hull.cases) == 4
    for case, raos, along in zip(hull.cases, hull.raos, hull.slamming, strict=True):
        assert (raos.heading_deg, raos.condition) == (along.heading_deg, along.condition)
        assert (raos.heading_deg, raos.condition) == (case.heading_deg, case.condition)
        assert along.keel_depth_m.max() == pytest.approx({"laden": 1.6, "1": 1.3}[case.condition], abs=0.01)
        closing_speed = -case.speed_kn * KNOT * np.cos(np.radians(case.heading_deg))
        encounter = raos.omega_rad_s + raos.omega_rad_s**2 * closing_speed / GRAVITY
        assert raos.encounter_rad_s == pytest.approx(encounter, 1e-4)
        assert raos.heave[0] == pytest.approx(1, abs=0.02)
        if case.heading_deg == 180:
            # The crest reaches the bow first, and lifts it a quarter of a period before it lifts the ship's middle.
            assert raos.pitch_per_slope[0] == pytest.approx(-1j, abs=0.1)
            assert not raos.sway.any()
        else:
            # The ship follows the orbit of the water and the slope of its surface.
            assert raos.sway[0] == pytest.approx(-1j, abs=0.1)
            assert abs(raos.roll_per_slope[0]) == pytest.approx(1, abs=0.1)
            assert raos.yaw_per_slope.shape == (2,)


@pytest.mark.parametrize("name", ["lifetime", "hot_spots", "class_checks", "fields"])
def test_what_motions_does_not_produce_is_a_clear_error(oblique, name):
    with pytest.raises(InputError, match=r'have no [\w ]+ of hull "mine"\. That result comes from run'):
        getattr(oblique.hulls["mine"], name)


def test_other_missing_results_are_clear_errors(old, tmp_path):
    with pytest.raises(InputError, match=r"no roll\. It needs a study with oblique waves"):
        _ = old.hulls["mine"].raos[0].roll_per_slope
    with pytest.raises(KeyError, match=r'no hull "mien"\. Did you mean "mine"'):
        old.hulls["mien"]
    with pytest.raises(InputError, match="have no hulls"):
        _ = Results(tmp_path, {"sweep": {}}).hulls
    with pytest.raises(InputError, match="not a results folder"):
        Results.open(tmp_path)
    preview = forefoot.inspect_hull(workboat(), tmp_path / "lines").hulls["mine"]
    assert preview.hydrostatics.lpp_m == 30
    with pytest.raises(InputError, match="have no RAOs"):
        _ = preview.raos


@pytest.mark.parametrize(
    ("before", "after", "cause"),
    [
        ("0.3431", "slow", 'line 2, column omega_rad_s: "slow" is not a number'),
        ("heave_phase_deg", "phase", "the column 'heave_phase_deg' is missing"),
        ("\n14,180", "\n12,180", "its cases are not those of the summary"),
    ],
)
def test_a_damaged_table_is_named(old, before, after, cause):
    edit(old.folder / "mine/raos.csv", before, after)
    with pytest.raises(InputError, match=rf"raos\.csv: .*{cause}"):
        _ = old.hulls["mine"].raos


def test_a_missing_file_or_a_damaged_key_spoils_only_its_own_result(old):
    (old.folder / "mine/slamming.csv").unlink()
    edit(old.folder / "summary.json", '"kb_m"', '"kb"')
    hull = Results.open(old.folder).hulls["mine"]
    with pytest.raises(InputError, match=r"slamming\.csv: this file of the results is missing"):
        _ = hull.slamming
    with pytest.raises(InputError, match=r"summary\.json: hulls\.mine\.hydrostatics\.kb_m: "):
        _ = hull.hydrostatics
    assert hull.raos


def test_arrays_of_a_later_run_are_not_mixed_with_an_earlier_summary(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    first = forefoot.motions(workboat(), "out")
    second = forefoot.motions(workboat(sea={"hs_m": 2.0, "tp_s": 6.0}), "out")
    with pytest.raises(InputError, match="a later command has replaced"):
        _ = first.hulls["mine"].slamming
    monkeypatch.chdir(RELEASE)
    assert second.hulls["mine"].slamming


def test_results_can_be_sent_to_another_process(old):
    assert old.hulls["mine"].raos
    copy = pickle.loads(pickle.dumps(old))
    assert copy == old
    assert copy.hulls["mine"].cases == old.hulls["mine"].cases
