"""A sweep's table is that of single runs, wherever it runs and whatever is killed on the way."""

import csv
import json
import os
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from dataclasses import asdict

import psutil
import pytest
from support.studies.stages import analysed, hull_summary, workboat_study

import forefoot
from forefoot.assessment.limitations import ABOVE_YIELD
from forefoot.commands.sweep.results import Finished, write_sweep
from forefoot.errors import InputError
from forefoot.runtime.stopwatch import Stopwatch
from forefoot.study.results.folder.destination import Destination
from forefoot.study.results.folder.outputs import SWEEP
from forefoot.study.results.models.sweep import SweepRecord

COARSE = '[mesh]\nsize_m = 0.5\n[slamming]\ninstants = 5\n[rules]\nset = "bki"\n[fatigue]\nrefine = false\n'
# The second draught is above the deck.
VARY = {"ship.draught_m": "1.6,27", "plates.bottom_forward_mm": "8,10", "sea.hs_m": "1.2,1.6"}
ANALYSES = 4


def rows_of(folder):
    with (folder / "sweep.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def table_of(folder):
    return (folder / "sweep.csv").read_text(encoding="utf-8")


def kill(process):
    with suppress(psutil.NoSuchProcess):
        for each in [process, *process.children(recursive=True)]:
            each.kill()
    process.wait()


def wait_for(condition):
    deadline = time.monotonic() + 300
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


@contextmanager
def cluster(folder):
    """A scheduler and two workers on loopback, each in an empty folder of its own."""
    on_loopback = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    address, processes = folder / "scheduler.json", []

    def start(name, *words):
        (home := folder / name).mkdir()
        command = [sys.executable, "-m", f"distributed.cli.dask_{words[0]}", *words[1:], *on_loopback]
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        processes.append(psutil.Popen(command, cwd=home, env=os.environ | {"TMPDIR": str(home)}, **quiet))

    try:
        start("scheduler", "scheduler", "--port", "0", "--scheduler-file", address)
        wait_for(lambda: address.exists() and address.read_text().endswith("}"))
        at = json.loads(address.read_text())["address"]
        for name in ("one", "two"):
            start(name, "worker", at, "--nthreads", "1", "--no-nanny")
        yield at, processes[1:]
    finally:
        for process in processes:
            kill(process)


@pytest.fixture(scope="module")
def local(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sweep")
    study = workboat_study(folder, COARSE, speeds=(10, 14))
    return study, forefoot.sweep(study, folder / "local", vary=VARY, workers=2)


def test_a_row_is_what_a_run_of_that_variant_gives(local, tmp_path):
    study = workboat_study(tmp_path, f"[plates]\nbottom_forward_mm = 10\n{COARSE}", speeds=(10, 14))
    study.write_text(study.read_text().replace("hs_m = 1.2", "hs_m = 1.6"))
    alone = hull_summary(analysed(study))
    rows = [row for row in rows_of(local[1].folder) if row["variant"] == "4"]
    for row, case in zip(rows, alone["cases"], strict=True):
        assert [row[key] for key in VARY] == ["1.6", "10", "1.6"]
        for name in ("speed_kn", "slams_per_year", "utilisation", "life_years"):
            assert float(row[name]) == pytest.approx(case[name], rel=1e-6)
        assert float(row["steel_mass_t"]) == pytest.approx(alone["mesh"]["steel_mass_t"], rel=1e-6)
        assert float(row["lifetime_years"]) == pytest.approx(alone["lifetime"]["life_years"], rel=1e-6)


def test_a_failed_variant_has_its_cause_and_the_rest_go_on(local):
    study, results = local
    rows = rows_of(results.folder)
    assert [row["status"] for row in rows] == ["ok"] * 2 * ANALYSES + ["failed"] * 4
    assert rows[-1]["error"].startswith(f"{study}: [ship] draught_m = 27 is above the deck")
    assert rows[-1]["life_years"] == ""
    assert "is above the deck" in (results.folder / "report.html").read_text(encoding="utf-8")
    assert {"trends.png", "trade_off.png"} < {*results.summary["files"]}


def test_seas_share_their_structure_and_thicker_plate_lasts_longer(local):
    stages, designs = local[1].summary["stages"], local[1].summary["sweep"]["designs"]
    # A process that runs out of work may solve the other's structure too.
    assert 2 <= stages["solution"]["run"] <= 3
    assert stages["solution"]["run"] + stages["solution"]["reused"] == ANALYSES
    for thin, thick in zip(designs[:2], designs[2:], strict=True):
        assert thin["steel_mass_t"] < thick["steel_mass_t"]
        assert thin["lifetime_years"] < thick["lifetime_years"]
        assert thin["is_unbeaten"] and thick["is_unbeaten"]


@pytest.mark.validation
def test_a_killed_sweep_goes_on_to_the_same_table(local, tmp_path):
    study, expected = local
    options = [word for key, values in VARY.items() for word in ("--vary", f"{key}={values}")]
    command = [sys.executable, "-m", "forefoot", "sweep", study, "-o", tmp_path, *options, "--workers", "1"]
    process = psutil.Popen(command, stdout=subprocess.DEVNULL, env=os.environ | {"TMPDIR": str(tmp_path)})
    wait_for(lambda: len(list(tmp_path.glob("finished/*.json"))) >= 2)
    kill(process)
    kept = {path: path.stat().st_mtime_ns for path in tmp_path.glob("finished/*.json")}
    assert len(kept) < ANALYSES and not (tmp_path / "sweep.csv").exists()
    resumed = forefoot.sweep(study, tmp_path, vary=VARY).summary["sweep"]
    assert resumed["analyses_resumed"] == len(kept)
    assert kept == {path: path.stat().st_mtime_ns for path in kept}
    assert table_of(tmp_path) == table_of(expected.folder)


def on_dask(local, folder, victims):
    """The lines are moved away once they have been read, so no worker can have them from the disk."""
    (study, expected), lines = local, local[0].with_name("offsets.csv")

    def progress(message):
        if "finished before" in message:
            lines.rename(folder / "away")
        if message.endswith(": done") and busy:
            wait_for(lambda: any(each.children() for each in busy))
            kill(busy.pop())

    with cluster(folder) as (address, workers):
        busy = workers[:victims]
        try:
            forefoot.sweep(study, folder / "out", vary=VARY, scheduler=address, progress=progress)
        finally:
            (folder / "away").rename(lines)
        assert sum(each.is_running() for each in workers) == 2 - victims
    assert table_of(folder / "out") == table_of(expected.folder)


@pytest.mark.validation
def test_dask_gives_the_same_table_when_a_worker_is_killed_midway(local, tmp_path):
    on_dask(local, tmp_path, victims=1)


@pytest.mark.validation
def test_dask_gives_the_same_table(local, tmp_path):
    on_dask(local, tmp_path, victims=0)


@pytest.mark.validation
def test_memory_limits_how_many_run_at_once_and_damage_is_mended(local, tmp_path, monkeypatch):
    study, expected = local
    assert expected.summary["sweep"]["most_at_once"] == 2
    # Room for one process of 0.3 GB with the 0.5 GB that it keeps, and not for two.
    monkeypatch.setenv("FOREFOOT_MEMORY_GB", str(psutil.Process().memory_info().rss / 1e9 + 1.5))
    assert forefoot.sweep(study, tmp_path, vary=VARY, workers=2).summary["sweep"]["most_at_once"] == 1
    (one := next(tmp_path.glob("finished/*.json"))).write_text(one.read_text().replace("1", "2", 40))
    again = forefoot.sweep(study, tmp_path, vary=VARY).summary
    assert again["sweep"]["analyses_resumed"] == ANALYSES - 1
    assert any("damaged on disk" in warning for warning in again["warnings"])
    assert table_of(tmp_path) == table_of(expected.folder)


@pytest.mark.validation
def test_a_study_of_seakeeping_is_swept_without_a_structure(tmp_path):
    study = workboat_study(tmp_path)
    study.write_text(f'scope = "seakeeping"\n{study.read_text()}')
    forefoot.sweep(study, tmp_path / "out", vary={"sea.hs_m": "1:2", "operation.speeds_kn": "8:14"}, samples=3)
    row = rows_of(tmp_path / "out")[-1]
    text = study.read_text().replace("hs_m = 1.2", f"hs_m = {row['sea.hs_m']}")
    study.write_text(text.replace("[14]", f"[{row['speed_kn']}]"))
    (case,) = forefoot.motions(study, tmp_path / "one").summary["hulls"]["mine"]["cases"]
    assert float(row["slams_per_year"]) == pytest.approx(case["slams_per_year"], rel=1e-6)
    assert "life_years" not in row


def test_a_sweep_in_which_all_fail_is_bad_input_and_other_results_are_not_replaced(local, tmp_path):
    with pytest.raises(InputError, match=r"Every variant failed.*\[sea\] hs_m = \"high\""):
        forefoot.sweep(local[0], tmp_path, vary={"sea.hs_m": "high,low"})
    (tmp_path / "summary.json").write_text('{"format": 1, "files": ["report.html"]}')
    with pytest.raises(InputError, match="holds other results"):
        forefoot.sweep(local[0], tmp_path, vary=VARY)


def test_rivals_share_a_service_ties_stand_and_the_worst_warning_is_quoted(tmp_path):
    def finished(number, cargo, mass, life, stress):
        row = {"speed_kn": 8, "heading_deg": 180, "utilisation": 1, "life_years": life, "lifetime_years": life}
        rows, warning = (
            [row | {"steel_mass_t": mass, "lifetime_place": "", "slams_per_year": 1, "slam_pressure_kpa": 1}],
            asdict(ABOVE_YIELD(f"Stress reaches {stress} MPa.")),
        )
        values = {"cargo.density_kg_m3": cargo, "title": str(number)}
        return Finished(number, values, "a", {"rows": rows, "warnings": [warning], "derived": {}})

    designs = [(0, 10, 5, 389), (0, 10, 5, 2042), (0, 11, 4, 300), (0, 12, None, 240), (600, 13, 1, 250)]
    keys = ["cargo.density_kg_m3", "title"]
    record = SweepRecord(keys=keys, samples=None, seed=None, analyses_resumed=0, analyses_run=5, most_at_once=1)
    done = [finished(number, *each) for number, each in enumerate(designs, 1)]
    summary = write_sweep(Destination(tmp_path, SWEEP, [], []), "", record, done, [], [], Stopwatch(print))
    assert [each["is_unbeaten"] for each in summary["sweep"]["designs"]] == [True, True, False, True, None]
    assert summary["warnings"][0].startswith("Variant 2, hull a: Stress reaches 2042 MPa. Likewise")
    assert rows_of(tmp_path)[3]["life_years"] == "inf"
    idle = write_sweep(Destination(tmp_path, SWEEP, [], []), "", record, done[:2], [], [], Stopwatch(print))
    assert idle["warnings"][0] == "title changes no figure of this table."
