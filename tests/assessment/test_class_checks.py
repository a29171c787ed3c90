"""How steel, corrosion and limits in a study reach the table of checks."""

import csv
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from support.studies.stages import analysed, hull_summary, messages, workboat_study

from forefoot import plugins
from forefoot.assessment.strength.class_checks import check_class
from forefoot.rules.allowable import Allowable
from forefoot.study.results.strength import summarise_strength
from forefoot.study.results.warnings import hull_warnings

QUICK = "[mesh]\nsize_m = 0.27\n[fatigue]\nrefine = false\n[plates]\nbottom_forward_mm = 10\nbottom_mm = 10\n"


def summary_of(folder, extra):
    analysis = analysed(workboat_study(folder, QUICK + extra))
    summary = hull_summary(analysis)
    checks = {(c["rule_set"], c["stress"], c["member"]): c for c in summary["class_checks"]["checks"]}
    return summary | {"by_name": checks, "warnings": messages(hull_warnings(analysis)), "analysis": analysis}


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    return summary_of(tmp_path_factory.mktemp("plain"), "")


def test_the_default_checks_have_the_rules_limits(plain):
    limits = {(limit["rule_set"], limit["stress"]): limit["limit_mpa"] for limit in plain["class_checks"]["limits"]}
    expected = {("csr", "membrane"): 235, ("csr", "fine-weld"): 1.5 * 235, ("csr", "fine-plate"): 1.7 * 235}
    expected[("bki", "surface")] = 18.5 * np.sqrt(30)
    assert {key: limits[key] for key in expected} == pytest.approx(expected)
    assert limits["buckling", "buckling"] < 235
    for check in plain["class_checks"]["checks"]:
        assert check["utilisation"] == pytest.approx(check["demand_mpa"] / check["limit_mpa"])
        assert check["passes"] == (check["utilisation"] <= 1)
        assert check["clause"] and check["edition"]
    assert any("gross" in warning for warning in plain["warnings"])
    assert any("not verified against the published rule" in warning for warning in plain["warnings"])


def test_a_mean_over_a_frame_space_is_no_more_than_the_peak(plain):
    (case,) = plain["cases"]
    means = [check["demand_mpa"] for key, check in plain["by_name"].items() if key[:2] == ("csr", "membrane")]
    assert 0.2 * case["max_membrane_von_mises_mpa"] < max(means) < case["max_membrane_von_mises_mpa"]


@pytest.mark.validation
def test_steel_and_own_limits_go_by_member(tmp_path, plain):
    extra = (
        '[rules]\nset = "csr"\nbuckling_usage = 0.5\nallowables.membrane_mpa = 150\n'
        '[members.floor]\nyield_mpa = 315\nallowables.membrane_mpa = 10\n[members."Floor at frame 45"]\nyield_mpa = 355'
    )
    found = summary_of(tmp_path, extra)
    checks = found["by_name"]
    members = ("deck", "floor at frame 44", "floor at frame 45")
    assert [checks["csr", "membrane", name]["limit_mpa"] for name in members] == pytest.approx(
        [235, 235 / 0.78, 235 / 0.72]
    )
    assert [checks["own", "membrane", name]["limit_mpa"] for name in members] == [150, 10, 10]
    deck = "buckling", "buckling", "deck"
    assert checks[deck]["utilisation"] == pytest.approx(2 * plain["by_name"][deck]["utilisation"])
    assert {key[0] for key in checks} == {"csr", "own", "buckling"}
    worst = max(check["utilisation"] for key, check in checks.items() if key[:2] == ("csr", "membrane"))
    assert (found["allowable"]["stress"], found["cases"][0]["utilisation"]) == ("membrane", worst)


def test_the_fine_mesh_goes_where_a_member_is_nearest_its_own_limit(tmp_path):
    found = summary_of(tmp_path, '[rules]\nset = "bki"\n[members."bracket at frame 42"]\nallowables.fine_weld_mpa = 1')
    assert not found["by_name"]["own", "fine-weld", "bracket at frame 42"]["passes"]


def test_corrosion_thins_the_model_but_not_the_bill_of_steel(tmp_path, plain):
    extra = '[rules]\nset = "bki"\n[steel]\ncorrosion_mm = 0.5\n[members."bottom shell"]\ncorrosion_mm = 2'
    net = summary_of(tmp_path, extra)
    at, was = net["cases"][0]["max_von_mises_at"], plain["cases"][0]["max_von_mises_at"]
    assert (at["members"][0], at["thickness_mm"], was["thickness_mm"]) == ("bottom shell", 8, 10)
    # Plate bending goes with 1/t2; the frames' own bending adds a little that does not.
    rise = net["cases"][0]["max_von_mises_mpa"] / plain["cases"][0]["max_von_mises_mpa"]
    assert rise == pytest.approx((10 / 8) ** 2, rel=0.1)
    assert net["mesh"]["steel_mass_t"] == plain["mesh"]["steel_mass_t"]
    assert not any("gross" in warning for warning in net["warnings"])
    thin, thick = (each["analysis"].structure.forebody.mesh for each in (net, plain))
    assert (thin.beams.each("area") < thick.beams.each("area")).all()
    assert thick.beam_thickness - thin.beam_thickness == pytest.approx(0.5e-3)


def test_a_rule_set_that_gives_one_limit_still_serves(tmp_path, monkeypatch, plain):
    load = plugins.load

    def with_yard(kind, name, **options):
        return (
            (lambda length, k: Allowable(2e6 * length / k, "Yard")) if name == "yard" else load(kind, name, **options)
        )

    monkeypatch.setattr(plugins, "load", with_yard)
    found = summary_of(tmp_path, '[rules]\nset = "yard"')
    assert found["cases"][0]["utilisation"] == pytest.approx(plain["cases"][0]["max_von_mises_mpa"] / 60)


@pytest.mark.validation
@pytest.mark.parametrize(("limit", "status"), [(1, 1), (1000, 0)])
def test_strict_fails_on_a_failed_check_after_writing_the_results(tmp_path, limit, status):
    extra = f'[rules]\nset = "csr"\nallowables.axial_mpa = {limit}\n[cargo]\ndensity_kg_m3 = 0\n'
    study = workboat_study(tmp_path, QUICK.replace("0.27", "0.4") + extra, speeds=(2,))
    command = [sys.executable, "-m", "forefoot", "run", study, "-o", tmp_path / "out", "--strict"]
    done = subprocess.run(command, capture_output=True, text=True)
    with (tmp_path / "out/mine/class_checks.csv").open() as file:
        failed = [row["rule_set"] for row in csv.DictReader(file) if row["passes"] == "False"]
    assert (done.returncode, set(failed)) == (status, {"own"} if status else set())
    assert (f"Class checks failed: {len(failed)}." in done.stderr) == bool(status)
    assert "(limit not verified against the published rule)" in (tmp_path / "out/report.html").read_text(
        encoding="utf-8"
    )


@pytest.mark.parametrize("kinds", [(), ("deck",)])
def test_the_field_and_the_summary_have_one_utilisation(plain, kinds):
    """Half of 100 MPa may be used, so the utilisation is the stress over 50 MPa."""
    loaded, main = plain["analysis"].assessment.loaded, Allowable(100e6, "Yard", kinds=kinds, usage=0.5)
    rules = replace(loaded.options.rules, sets={"yard": lambda length, k: main}, main=main, is_main_alone=True)
    checks = check_class(replace(loaded, options=replace(loaded.options, rules=rules)))
    forebody, readings = loaded.model.forebody, loaded.solution.points
    von_mises = loaded.envelopes[0].von_mises * forebody.assessed[readings.node]
    is_limited = np.array([not kinds or member.kind in kinds for member in forebody.mesh.members])[readings.member]
    expected = von_mises[is_limited].max() / 50e6
    assert checks.utilisation_field(readings, von_mises)[0].max() == pytest.approx(expected)
    assert summarise_strength(loaded, checks, 0).utilisation == pytest.approx(expected)
