"""From Python, a study can be a dict."""

import shutil
import tomllib
from copy import deepcopy
from pathlib import Path
from types import MappingProxyType

import numpy as np
import pytest

import forefoot
from forefoot import InputError
from forefoot.commands.reinforce.study_writer import write_reinforced
from forefoot.commands.study_source import StudySource
from forefoot.study.results.reference import SUMMARIES

RELEASE = Path(__file__).parents[1] / "release/725b8fd"
# These differ between two runs of one study.
OF_THE_RUN = ("title", "timings_s", "stages", "checksums")


@pytest.fixture
def study(tmp_path, monkeypatch):
    """A study whose file of offsets is in the working directory."""
    shutil.copy(RELEASE / "offsets.csv", tmp_path)
    monkeypatch.chdir(tmp_path)
    return tomllib.loads((RELEASE / "static.toml").read_text())


def findings(results):
    return {key: value for key, value in results.summary.items() if key not in OF_THE_RUN}


@pytest.mark.validation
@pytest.mark.parametrize("command", [forefoot.motions, forefoot.mesh, forefoot.inspect_hull, forefoot.export])
def test_a_dict_gives_what_its_file_gives_and_is_not_changed(study, command):
    before = deepcopy(study)
    from_dict = command(study, "dict")
    assert findings(from_dict) == findings(command(RELEASE / "static.toml", "file"))
    assert from_dict.summary["title"] == "study"
    assert study == before


def test_a_dict_can_be_swept(study):
    study["scope"] = "seakeeping"
    for table in ("structure", "mesh", "rules", "fatigue"):
        del study[table]
    before = deepcopy(study)
    summary = forefoot.sweep(study, "out", vary={"sea.hs_m": [1, 2]}, workers=1).summary
    low, high = summary["sweep"]["designs"]
    assert low["slams_per_year"] < high["slams_per_year"]
    assert SUMMARIES["sweep"].model_validate(summary).dump() == summary
    assert study == before


@pytest.mark.validation
def test_a_dict_can_be_converged(study):
    summary = forefoot.converge(study, "out", sizes=[0.4, 0.6]).summary
    assert [row["size_m"] for row in summary["hulls"]["mine"]["convergence"]] == [0.6, 0.4]
    assert SUMMARIES["converge"].model_validate(summary).dump() == summary


def test_a_reinforced_dict_is_written_as_a_file_beside_its_inputs(study, tmp_path):
    study["hulls"]["mine"]["zones"] = [{"from_frame": 48, "plates": {"deck_mm": 9}}]
    zone = {"from_frame": 50, "to_frame": 54, "plates": {"side_mm": 9}}
    target = tmp_path / "out/study.toml"
    target.parent.mkdir()
    write_reinforced(StudySource.of(study), target, 20.0, {"mine": [zone]}, {"mine": "A remark."})
    study["hulls"]["mine"]["zones"].append(zone)
    study["hulls"]["mine"]["file"] = "inputs/offsets.csv"
    study["fatigue"]["design_life_years"] = 20.0
    assert tomllib.loads(target.read_text()) == study
    assert (target.parent / "inputs/offsets.csv").is_file()


def test_paths_tuples_and_numpy_values_become_those_of_a_file():
    given = {
        "path": Path("offsets.csv"),
        np.str_("table"): MappingProxyType({"tuple": (1, 2.5), "range": range(2), "word": np.str_("bki")}),
        "arrays": [np.array([[1, 2]]), np.array(0.1 + 0.2), np.array([0.3], np.float32)],
        "scalars": [np.int32(3), np.float64(2), np.bool_(True)],
    }
    expected = {
        "path": "offsets.csv",
        "table": {"tuple": [1, 2.5], "range": [0, 1], "word": "bki"},
        "arrays": [[[1, 2]], 0.1 + 0.2, [0.3]],
        "scalars": [3, 2.0, True],
    }
    # As text, so that the types count.
    assert repr(StudySource.of(given).content) == repr(expected)


@pytest.mark.parametrize(
    ("table", "key", "value", "message"),
    [
        ("ship", "draught_m", -1, r"\[ship\] draught_m = -1 should be"),
        ("ship", "draft_m", 1.6, r'\[ship\] draft_m is not a known key. Did you mean "draught_m"'),
        ("ship", "draught_m", np.float64("nan"), r"\[ship\] draught_m = NaN should be a finite number"),
        ("ship", "vcg_m", None, r"\[ship\] vcg_m has None"),
        ("operation", "speeds_kn", {8, 12}, r"\[operation\] speeds_kn has a value of type set"),
        ("operation", "speeds_kn", np.array([8j]), r"\[operation\] speeds_kn has a value of type complex128"),
        ("hulls", 7, {}, r"\[hulls\] 7 is a key, and so should be text"),
        ("hulls", "mine", {"file": Path("lost.csv")}, r"\[hulls.mine\] file names lost.csv, and there is no such"),
    ],
)
def test_an_error_names_the_table_and_the_key(study, table, key, value, message):
    study[table][key] = value
    with pytest.raises(InputError, match=f"^study dict: {message}"):
        forefoot.motions(study, "out")
    assert not Path("out").exists()


def test_a_dict_that_contains_itself_is_refused(study):
    study["ship"]["again"] = study
    with pytest.raises(InputError, match="contains itself"):
        forefoot.motions(study, "out")


def test_a_file_that_a_dict_names_is_not_replaced(study):
    lines = forefoot.inspect_hull(study, "out").folder / "mine/lines.csv"
    before = lines.read_bytes()
    study["hulls"]["mine"]["file"] = lines
    with pytest.raises(InputError, match=r"lines\.csv: this is the input"):
        forefoot.inspect_hull(study, "out")
    assert lines.read_bytes() == before
