"""The models of summary.json, and the reference page that is generated from them."""

import json
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from pydantic import ValidationError
from release import interface

from forefoot.diagnostics import Severity, StudyWarning
from forefoot.study.results.models.base import CaseKey
from forefoot.study.results.models.cases import CaseRecord
from forefoot.study.results.models.run import RunSummary
from forefoot.study.results.models.summary import Summary
from forefoot.study.results.models.sweep import SweepRecord
from forefoot.study.results.reference import SUMMARIES, all_models, reference_page

ROOT = Path(__file__).parents[3]
RELEASE = ROOT / "tests/release/725b8fd"
# How a description states the unit that a key ends in. A longer ending comes before one that it contains.
UNITS = {
    "_m2_s2": "m²/s²",
    "_rad_s": "rad/s",
    "_m_s": "m/s",
    "_m4": "m⁴",
    "_m3": "m³",
    "_m2": "m²",
    "_mm": "mm",
    "_m": "m",
    "_mpa": "MPa",
    "_kpa": "kPa",
    "_knm": "kNm",
    "_kn": "k[nN]",
    "_kw": "kW",
    "_deg": "deg",
    "_hz": "Hz",
    "_min": "min",
    "_s": "s",
    "_t": "t",
    "_years": "years",
    "_percent": "%",
}


def test_the_reference_page_is_the_models():
    """If not: python -m forefoot.study.results.reference docs/reference/summary.md"""
    assert (ROOT / "docs/reference/summary.md").read_text(encoding="utf-8") == reference_page()


def test_every_object_has_its_own_heading():
    headings = re.findall(r"^#+ (.*)", reference_page(), re.MULTILINE)
    assert len(set(headings)) == len(headings)


@pytest.mark.parametrize("model", all_models(), ids=lambda model: model.__name__)
def test_every_key_has_a_description_with_its_unit(model):
    assert model.__doc__
    assert sorted(model.key_order()) == sorted(model.model_fields)
    for name, field in model.model_fields.items():
        assert field.description, name
        unit = next((unit for ending, unit in UNITS.items() if name.endswith(ending)), None)
        if unit:
            assert re.search(rf"\bin {unit}(?![\w/])", field.description), name


def test_every_key_of_the_first_release_is_on_the_page():
    """Names that the user chooses, or that come from a list, are the keys of a dict field."""
    on_page = set(re.findall(r"^\| `(\w+)` \|", reference_page(), re.MULTILINE))
    by_name = {
        name for model in all_models() for name, field in model.model_fields.items() if "dict[" in str(field.annotation)
    }
    recorded = interface.recorded(RELEASE)
    for line in {line for job in interface.JOBS for line in recorded[job]}:
        # The sweep's own varied key has a dot in its name.
        *parents, key = line.removesuffix(".sea.hs_m").split(".")
        is_summary_key = parents[:1] == ["summary"] and line != "summary.json"
        if is_summary_key and parents[-1] not in by_name and "value" not in parents:
            assert key in on_page, line


def test_a_summary_of_the_first_release_is_written_back_identically():
    with zipfile.ZipFile(RELEASE / "results.zip") as archive:
        summary = json.loads(archive.read("summary.json"))
    # As text, so that the order of keys counts, and 1 differs from 1.0.
    assert json.dumps(RunSummary.model_validate(summary).dump()) == json.dumps(summary)


@pytest.mark.parametrize("command", ["motions", "mesh", "hull", "export", "solve"])
def test_a_new_summary_is_read_and_written_back_identically(command, tmp_path):
    summary = interface.JOBS[command](RELEASE, tmp_path).summary
    assert json.dumps(SUMMARIES[command].model_validate(summary).dump()) == json.dumps(summary)
    assert [record["message"] for record in summary["warning_records"]] == summary["warnings"]


def test_a_model_refuses_an_unknown_key_and_a_change():
    with pytest.raises(ValidationError, match="speed_m_s"):
        CaseKey(speed_kn=12, heading_deg=180, speed_m_s=6)
    with pytest.raises(ValidationError, match="frozen"):
        CaseKey(speed_kn=12, heading_deg=180).speed_kn = 8


def test_null_and_absent_stay_apart():
    slams = {
        "speed_kn": 12.0,
        "heading_deg": 90.0,
        "at_sea_fraction": 1.0,
        "time_share": 1.0,
        "slams_per_year": 0.0,
        "slam_station_x_m": 27.0,
        "slam_surface": "keel",
        "slam_model": "wagner",
        "slam_pressure_kpa": 0.0,
        "slam_pressure_x_m": None,
        "pressure_by_model_kpa": {},
    }
    assert CaseRecord(**slams, condition=None).dump() == slams
    unstable = slams | {"gm_m": -0.1, "roll_period_s": None}
    assert CaseRecord(**unstable).dump() == unstable


def test_the_varied_keys_of_a_sweep_stand_beside_the_others():
    counts = {"samples": None, "seed": None, "analyses_resumed": 0, "analyses_run": 1, "most_at_once": 1}
    failed = {"variant": 1, "sea.hs_m": 2, "hull": "U", "error": "No."}
    sweep = {"keys": ["sea.hs_m"], **counts, "designs": [], "failed": [failed]}
    assert json.dumps(SweepRecord.model_validate(sweep).dump()) == json.dumps(sweep)
    with pytest.raises(ValidationError, match=r"sea\.tp_s"):
        SweepRecord.model_validate(sweep | {"failed": [failed | {"sea.tp_s": 6}]})


def test_warnings_are_added_to_a_copy_as_sentences_and_as_records():
    summary = Summary(title="", verdict=[])
    written = summary.with_warnings([StudyWarning("a-code", Severity.NOTE, "A sentence.")]).dump()
    assert written["warnings"] == ["A sentence."]
    assert written["warning_records"] == [{"code": "a-code", "severity": "note", "message": "A sentence."}]
    assert summary.warnings == []


def test_the_package_and_its_help_load_neither_the_models_nor_the_stages():
    script = "import sys, forefoot.cli; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert not [name for name in modules if name.startswith(("pydantic", "scipy", "forefoot.study"))]
