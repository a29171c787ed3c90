"""A study run again after a change gives what a first run of it would, and repeats only what the change touches."""

import shutil
import sys
from contextlib import closing

import pytest
from support.studies.stages import analysed, hull_summary, messages, workboat_study

from forefoot.runtime.cache import Cache
from forefoot.runtime.stages import Stages
from forefoot.runtime.workers import Workers

QUICK = """
[structure]
bulkheads = [{ frame = 42, support = "clamped" }]
[plates]
floor_mm = 8
[slamming]
instants = 5
[rules]
set = "bki"
[fatigue]
standard = "uk-den"
hot_spots = 1
refine = false
[mesh]
size_m = 0.2
"""
REFINED = {"refine = false": "refine = true"}
BKI = {"instants = 5": 'model = "bki"', "draught_m = 1.6": "draught_m = 1.2"}
# The lines are kept with their file's name, for messages, so a copy in another folder is fitted again.
MOVED = {"lines"}
SPEEDS = {"[14]": "[9, 12]"}


def run(folder, stages, changes=None, offsets=None):
    """The summary, and the stages that were run."""
    study = workboat_study(folder, QUICK)
    for path, edits in ((study, changes), (folder / "offsets.csv", offsets)):
        for old, new in (edits or {}).items():
            assert old in path.read_text()
            path.write_text(path.read_text().replace(old, new))
    hull = analysed(study, stages=stages)
    assert hull.given.has_plugin_code == ('"tank"' in study.read_text())
    return hull_summary(hull), {stage for stage, count in stages.counts.items() if count["run"]}


@pytest.fixture(scope="module")
def first(tmp_path_factory):
    folder = tmp_path_factory.mktemp("first")
    return folder / "cache", run(folder, Stages(Cache(folder / "cache")), REFINED)[0]


@pytest.fixture
def warm(first, tmp_path):
    shutil.copytree(first[0], tmp_path / "cache")
    return lambda: Stages(Cache(tmp_path / "cache"))


def test_the_same_study_runs_nothing(first, warm, tmp_path):
    assert first[1]["mesh"]["refined_details"] > 2
    assert run(tmp_path, warm(), REFINED) == (first[1], MOVED)


@pytest.mark.validation
def test_nor_does_it_with_waves_and_dynamics(warm, tmp_path):
    everything = {f"{key} = false": "" for key in ("waves", "entry_angle", "dynamics")}
    summary, ran = run(tmp_path, warm(), everything)
    assert {"wave_loads", "wave_solution", "timing"} <= ran
    assert run(tmp_path, warm(), everything) == (summary, set())


@pytest.mark.validation
@pytest.mark.parametrize(
    ("changes", "repeated"),
    [
        ({"hs_m = 1.2": "hs_m = 1.5", "tp_s = 6.0": "tp_s = 5.5"}, set()),
        (SPEEDS, {"slam"}),  # the rule pressures that are listed for comparison
        ({"uk-den": "dnv-air"}, set()),
        ({"instants = 5": "instants = 6"}, {"slam", "loads", "solution", "stress"}),
        ({"floor_mm = 8": "floor_mm = 9"}, {"framework", "mesh", "welds", "loads", "solution", "stress", "panels"}),
    ],
)
def test_a_change_repeats_only_what_depends_on_it(warm, tmp_path, changes, repeated):
    assert run(tmp_path, warm(), changes) == (run(tmp_path, Stages(), changes)[0], repeated | MOVED)


def test_another_curve_reuses_the_refined_details(warm, tmp_path):
    stages = warm()
    summary, repeated = run(tmp_path, stages, REFINED | {"uk-den": "dnv-air"})
    assert not repeated & {"mesh", "solution"}
    assert stages.counts["submodel_solution"]["reused"] >= summary["mesh"]["refined_details"] / 2


@pytest.mark.validation
def test_a_rule_pressure_that_ignores_speed_is_not_solved_again(warm, tmp_path):
    run(tmp_path, warm(), BKI)
    assert run(tmp_path, warm(), BKI | SPEEDS)[1] == {"slam"}


def test_an_edit_to_the_offsets_file_is_seen(first, warm, tmp_path):
    row = (first[0].parent / "offsets.csv").read_text().splitlines()[-5]
    x, y, z = row.split(",")
    summary, repeated = run(tmp_path, warm(), offsets={row: f"{x},{float(y) + 0.001},{z}"})
    assert {"sections", "mesh", "solution"} <= repeated
    assert summary["mesh"]["steel_mass_t"] != first[1]["mesh"]["steel_mass_t"]


def test_a_plugins_pressure_is_asked_for_every_time(warm, tmp_path, monkeypatch):
    metadata = tmp_path / "tank-1.dist-info"
    metadata.mkdir()
    (metadata / "METADATA").write_text("Metadata-Version: 2.1\nName: tank\nVersion: 1\n")
    (metadata / "entry_points.txt").write_text("[forefoot.slam_models]\ntank = tank_model:Tank\n")
    (tmp_path / "tank_model.py").write_text(
        "import os\nfrom forefoot.loads.slam import Slam\n"
        "def measured(points): return 0 * points[:, 0] + float(os.environ['TANK_PA'])\n"
        "class Tank:\n    per_velocity_squared = False\n    def slam(*_): return Slam((measured,))\n"
    )
    monkeypatch.syspath_prepend(tmp_path)
    ranges, solved = [], []
    for pressure in ("1e4", "1e4", "2e4"):
        monkeypatch.setenv("TANK_PA", pressure)
        summary, repeated = run(tmp_path, warm(), {"instants = 5": 'model = "tank"'})
        ranges.append(summary["cases"][0]["hot_spots"][0]["extreme_stress_range_mpa"])
        solved.append("solution" in repeated)
    assert solved == [True, False, True]
    assert ranges[2] == pytest.approx(2 * ranges[0])


@pytest.mark.validation
@pytest.mark.parametrize("can_start", [True, False])
def test_worker_processes_give_the_same_lives(first, tmp_path, monkeypatch, can_start):
    monkeypatch.setenv("OMP_NUM_THREADS", "2")
    if not can_start:
        monkeypatch.setattr(sys, "executable", str(tmp_path / "no-python"))
    with closing(Workers()) as workers:
        stages = Stages(workers=workers)
        summary = run(tmp_path, stages, REFINED)[0]
    assert summary["lifetime"]["life_years"] == pytest.approx(first[1]["lifetime"]["life_years"], rel=1e-5)
    assert ["worker process was lost" in warning for warning in messages(stages.warnings)] == (
        [] if can_start else [True]
    )
