"""The two promises: a program written against a release keeps working, and its studies and results still open."""

import json
import shutil
import tomllib
import zipfile
from pathlib import Path

import numpy as np
import pytest
from release import interface

import forefoot
from forefoot.study.results.folder.contents import files_in

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/interface.json"))
QUICK_JOBS = ("motions", "mesh", "hull")

pytestmark = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)


@pytest.mark.parametrize("part", interface.DECLARED)
def test_no_name_argument_flag_or_key_is_gone(release, part):
    assert set(interface.recorded(release)[part]) - interface.DECLARED[part]() == set()


@pytest.mark.parametrize(
    "job", [job if job in QUICK_JOBS else pytest.param(job, marks=pytest.mark.validation) for job in interface.JOBS]
)
def test_its_studies_run_and_no_file_key_or_column_is_gone(release, job, tmp_path):
    results = interface.JOBS[job](release, tmp_path)
    assert set(interface.recorded(release)[job]) - interface.results(results.folder) == set()


@pytest.fixture
def old_results(release, tmp_path):
    """The folder that the release wrote, but for its pictures and report."""
    with zipfile.ZipFile(release / "results.zip") as archive:
        archive.extractall(tmp_path / "results")
    return tmp_path / "results"


def test_its_results_folder_opens_in_the_viewer(old_results):
    summary = json.loads((old_results / "summary.json").read_text(encoding="utf-8"))
    viewer = forefoot.view(old_results)
    assert viewer.instants == 20
    assert "bottom" in " ".join(viewer.groups)
    viewer.case(summary["hulls"]["mine"]["cases"][0]["speed_kn"]).hot_spot(1).all_cases()


@pytest.mark.validation
def test_a_new_run_in_its_results_folder_loses_no_edit(release, old_results):
    with (old_results / "mine/hot_spots.csv").open("a") as file:
        file.write("my own row\n")
    before = {name: (old_results / name).read_bytes() for name in files_in(old_results)}
    forefoot.run(release / "static.toml", old_results)
    kept = old_results / "kept-1"
    assert {name: (kept / name).read_bytes() for name in files_in(kept)} == before


def test_its_example_plugin_works_unchanged(release, tmp_path, monkeypatch):
    """The plugin goes under other names than the present example, which may be installed."""
    groups = tomllib.loads((release / "example-plugin/pyproject.toml").read_text())["project"]["entry-points"]
    entries = "".join(
        f"[{group}]\n" + "".join(f"{name} = {value}\n" for name, value in names.items())
        for group, names in groups.items()
    )
    metadata = tmp_path / "released_example-1.dist-info"
    metadata.mkdir()
    (metadata / "METADATA").write_text("Metadata-Version: 2.1\nName: released_example\nVersion: 1\n")
    (metadata / "entry_points.txt").write_text(renamed(entries).replace("forefoot_example", "released_example"))
    shutil.copyfile(release / "example-plugin/forefoot_example.py", tmp_path / "released_example.py")
    monkeypatch.syspath_prepend(tmp_path)

    offsets = np.loadtxt(release / "offsets.csv", delimiter=",", skiprows=1)
    sections = [offsets[offsets[:, 0] == x] for x in np.unique(offsets[:, 0])]
    stations = [{"x": each[0, 0], "y": each[:, 1].tolist(), "z": each[:, 2].tolist()} for each in sections]
    (tmp_path / "sections.released").write_text(json.dumps(stations))
    (tmp_path / "study.toml").write_text(renamed((release / "plugins.toml").read_text()))

    hull = forefoot.run(tmp_path / "study.toml", tmp_path / "out").summary["hulls"]["mine"]
    # The plugin's own figures: 80 kPa at the baseline, less higher up, and a limit of 150 MPa.
    assert 60 < hull["cases"][0]["slam_pressure_kpa"] <= 80
    assert hull["allowable"]["stress_mpa"] == pytest.approx(150)
    assert (hull["solver"], hull["sn_curves"]) == ("released-lu", "The example plugin's curves")


def renamed(text):
    return text.replace("example-", "released-").replace("json =", "released =").replace(".json", ".released")
