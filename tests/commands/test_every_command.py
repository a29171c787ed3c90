"""What holds for a study whichever command it is given to."""

import json
import sys

import pytest
from support.studies.stages import workboat_study

import forefoot
from forefoot import api, cli
from forefoot.study.inputs.assessment import options

SMALL = '[structure]\nbulkheads = [{ frame = 48, support = "pinned" }]\n[mesh]\nsize_m = 0.4\n'
UNREFINED = "[fatigue]\nrefine = false\n"


@pytest.mark.parametrize("command", [forefoot.mesh, forefoot.motions])
@pytest.mark.parametrize(
    ("extra", "message"),
    [
        ('[rules]\nset = ["bki", "dnv"]', r'\[rules\] set = "dnv" is not among the installed rule sets'),
        ('[fatigue]\nstandard = "dnv-water"', r'\[fatigue\] standard = "dnv-water" is not among'),
        ('[fatigue]\nweld_curve = "Q"', r'\[fatigue\] weld_curve = "Q" is not a curve'),
        ('[members.floor]\nbase_curve = "Q"', r'base_curve = "Q" is not a curve'),
        ('[slamming]\nmodel = "wagnar"', r'Did you mean "wagner"'),
        ('[mesh]\nsolver = "mumps"', r'\[mesh\] solver = "mumps" is not among'),
    ],
)
def test_an_unknown_name_is_refused_even_where_it_is_not_used(tmp_path, command, extra, message):
    with pytest.raises(forefoot.InputError, match=message):
        command(workboat_study(tmp_path, extra), tmp_path / "out")


@pytest.mark.parametrize(
    ("command", "options"), [(forefoot.export, {"to": "abaqus"}), (forefoot.converge, {"sizes": [0.3, 0.4]})]
)
def test_warnings_about_the_input_are_passed_on(tmp_path, command, options):
    study = workboat_study(tmp_path, "[slamming]\ndecay_length_m = 3000\n" + SMALL + UNREFINED)
    warnings = " ".join(command(study, tmp_path / "out", **options).summary["warnings"])
    assert "decay_length_m = 3000" in warnings
    assert "A 0.4 m mesh has fewer than 4 elements" in warnings


@pytest.mark.validation
def test_every_mesh_of_a_convergence_study_has_the_same_physics(tmp_path, monkeypatch):
    static = workboat_study(tmp_path, SMALL + UNREFINED)
    sizes = [0.27, 0.54]
    wanted = forefoot.converge(static, tmp_path / "static", sizes=sizes).summary["hulls"]["mine"]["convergence"]
    coarse, fine = (row["shells"] for row in wanted)
    monkeypatch.setattr(options, "MOST_NODES", (coarse + fine) // 2)
    static.write_text(static.read_text().replace("dynamics = false\n", ""))
    summary = forefoot.converge(static, tmp_path / "out", sizes=sizes).summary
    assert summary["hulls"]["mine"]["convergence"] == wanted
    assert sum(text.startswith("Dynamics are left out") for text in summary["warnings"]) == 1


def test_an_assumed_key_is_listed_under_a_table_that_takes_it(tmp_path):
    study = workboat_study(tmp_path)
    study.write_text(study.read_text().replace("[hulls.mine]", '[hulls."my boat"]'))
    inputs = forefoot.inspect_hull(study, tmp_path / "out").summary["hulls"]["my boat"]["inputs"]
    assumed = [each for each in inputs if each["assumed"]]
    assert '[hulls."my boat"] bow' in [each["key"] for each in assumed]
    text = study.read_text()
    for each in assumed:
        heading, _, key = each["key"].rpartition(" ")
        text = text.replace(f"{heading}\n", f"{heading}\n{key} = {json.dumps(each['value'])}\n")
    study.write_text(text)
    inputs = forefoot.inspect_hull(study, tmp_path / "out").summary["hulls"]["my boat"]["inputs"]
    assert not [each["key"] for each in inputs if each["assumed"]]


def test_a_missed_design_life_is_not_called_a_class_check(tmp_path, monkeypatch, capsys):
    hull = {"class_checks": {"failed": 0}, "lifetime": {"design_check": {"passes": False}}}
    monkeypatch.setattr(api, "run", lambda *_, **__: api.Results(tmp_path, {"hulls": {"mine": hull}}))
    monkeypatch.setattr(cli, "show_results", lambda *_: None)
    monkeypatch.setattr(sys, "argv", ["forefoot", "run", "study.toml", "--strict"])
    monkeypatch.setattr("signal.signal", lambda *_: None)
    with pytest.raises(SystemExit) as stop:
        cli.main()
    assert stop.value.code == 1
    assert capsys.readouterr().err == "Hulls that miss the design life: 1. The results are complete.\n"
