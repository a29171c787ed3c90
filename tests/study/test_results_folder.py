import json
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from hulls import hard_chine_offsets, write_study

import forefoot
from forefoot.study.folder import files_in, staged

QUICK = '[mesh]\nsize_m = 0.4\n[fatigue]\nrefine = false\n[rules]\nset = "bki"'


def contents(folder):
    return {name: (folder / name).read_bytes() for name in files_in(folder)}


def publish(folder, files):
    with staged(folder) as scratch:
        for name, text in files.items():
            (scratch / name).parent.mkdir(exist_ok=True)
            (scratch / name).write_text(text)
        (scratch / "summary.json").write_text(json.dumps({"format": 1, "files": [*files, "summary.json"]}))


def test_new_results_replace_the_old_and_spare_the_users_files(tmp_path):
    publish(tmp_path, {"U/raos.csv": "old", "V/raos.csv": "old"})
    (tmp_path / "U" / "notes.txt").write_text("mine")
    publish(tmp_path, {"U/raos.csv": "new"})
    assert files_in(tmp_path) == ["U/notes.txt", "U/raos.csv", "summary.json"]
    assert (tmp_path / "U/raos.csv").read_text() == "new"
    assert not (tmp_path / "V").exists()


@pytest.mark.parametrize("failing_move", range(6))
def test_an_interruption_at_any_move_restores_the_old_results(tmp_path, monkeypatch, failing_move):
    publish(tmp_path, {"U/raos.csv": "old", "V/raos.csv": "old"})
    before, moves, replace = contents(tmp_path), iter(range(100)), Path.replace

    def interrupted(source, target):
        replace(source, target)
        if next(moves) == failing_move:
            raise KeyboardInterrupt

    monkeypatch.setattr(Path, "replace", interrupted)
    with pytest.raises(KeyboardInterrupt):
        publish(tmp_path, {"U/raos.csv": "new", "W/raos.csv": "new"})
    assert contents(tmp_path) == before


def test_someone_elses_summary_is_not_replaced(tmp_path):
    (tmp_path / "summary.json").write_text("{}")
    with pytest.raises(forefoot.InputError, match="will not replace it"):
        forefoot.mesh(forefoot.new(tmp_path), tmp_path)


def test_a_listed_file_outside_the_folder_is_left_alone(tmp_path):
    (tmp_path / "other.txt").write_text("mine")
    (tmp_path / "out").mkdir()
    (tmp_path / "out/summary.json").write_text(json.dumps({"format": 1, "files": ["../other.txt"]}))
    publish(tmp_path / "out", {})
    assert (tmp_path / "other.txt").read_text() == "mine"


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
def test_a_run_terminated_while_writing_leaves_earlier_results_whole(tmp_path):
    study = write_study(tmp_path, hard_chine_offsets(), 30, 1.6, (14,), extra=QUICK)
    folder = forefoot.mesh(study, tmp_path / "results").folder
    before = contents(folder)
    command = [sys.executable, "-m", "forefoot", "run", study, "-o", folder]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        next(line for line in process.stdout if "Drawing" in line)
        process.send_signal(signal.SIGTERM)
        error = process.communicate()[1]
    assert (process.returncode, error) == (1, "Interrupted. Earlier results are as they were.\n")
    assert contents(folder) == before


def test_a_partial_run_does_not_replace_a_whole_one(tmp_path):
    publish(tmp_path / "out", {"report.html": "whole"})
    with pytest.raises(forefoot.InputError, match="holds a whole run"):
        forefoot.mesh(forefoot.new(tmp_path), tmp_path / "out")


def test_a_fault_in_the_report_loses_no_number(tmp_path, monkeypatch):
    study = write_study(tmp_path, hard_chine_offsets(), 30, 1.6, (14,), extra=QUICK)
    monkeypatch.setattr("forefoot.viz.charts.body_plans", lambda *_: 1 / 0)
    with pytest.raises(forefoot.ForefootError, match=r"The numbers were written.*ZeroDivisionError"):
        forefoot.run(study, tmp_path / "out")
    summary = json.loads((tmp_path / "out/summary.json").read_text(encoding="utf-8"))
    assert "stopped the report" in summary["warnings"][-1]
    assert sorted(summary["files"]) == files_in(tmp_path / "out")
    assert "mine/hot_spots.csv" in summary["files"]
