import errno
import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from support.hulls.offsets import hard_chine_offsets, write_study

import forefoot
from forefoot.commands.sweep.checkpoints import Checkpoints
from forefoot.study.results.folder import outputs
from forefoot.study.results.folder.contents import files_in
from forefoot.study.results.folder.destination import Destination
from forefoot.study.results.models.summary import Summary

QUICK = '[mesh]\nsize_m = 0.4\n[fatigue]\nrefine = false\n[rules]\nset = "bki"'


def contents(folder):
    return {name: (folder / name).read_bytes() for name in files_in(folder)}


def publish(folder, files, inputs=(), meanwhile=lambda: None):
    """As a whole run of the hulls U, V and W would. Returns the warnings."""
    destination = Destination(folder, outputs.RUN, ["U", "V", "W"], inputs)
    with destination.staged() as scratch:
        for name, text in files.items():
            (scratch / name).parent.mkdir(exist_ok=True)
            (scratch / name).write_text(text)
        meanwhile()
        return destination.publish(scratch, Summary(title="", verdict=[]), {})["warnings"]


def lock(monkeypatch, locked):
    """Windows lets no file be renamed or replaced while Excel has it open."""
    replace = Path.replace

    def unless_locked(source, target):
        if locked in (source, target):
            raise PermissionError(errno.EACCES, "It is being used by another process", str(source), None, str(target))
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", unless_locked)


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
        if source != target and next(moves) == failing_move:
            raise KeyboardInterrupt

    monkeypatch.setattr(Path, "replace", interrupted)
    with pytest.raises(KeyboardInterrupt):
        publish(tmp_path, {"U/raos.csv": "new", "W/raos.csv": "new"})
    assert contents(tmp_path) == before


def test_an_edited_result_is_kept_under_another_name_each_time(tmp_path):
    publish(tmp_path, {"U/raos.csv": "old"})
    for number in (1, 2):
        path = tmp_path / "U/raos.csv"
        written = path.stat()
        # Neither its size nor its time shows this edit.
        path.write_text(f"my{number}")
        os.utime(path, ns=(written.st_atime_ns, written.st_mtime_ns))
        (warning,) = publish(tmp_path, {"U/raos.csv": "new"})
        assert f"kept-{number}" in warning and "U/raos.csv" in warning
    assert [(tmp_path / name / "U/raos.csv").read_text() for name in ("kept-1", "kept-2", ".")] == ["my1", "my2", "new"]


def test_an_edited_summary_is_kept(tmp_path):
    publish(tmp_path, {"U/raos.csv": "old"})
    edited = (tmp_path / "summary.json").read_bytes().replace(b'"format"', b'"note": "mine", "format"')
    (tmp_path / "summary.json").write_bytes(edited)
    publish(tmp_path, {"U/raos.csv": "new"})
    assert contents(tmp_path / "kept-1") == {"summary.json": edited}


def test_an_edited_result_that_is_not_in_the_way_stays_and_is_named(tmp_path):
    publish(tmp_path, {"U/raos.csv": "old", "V/raos.csv": "old"})
    (tmp_path / "V/raos.csv").write_text("mine")
    assert "V/raos.csv" in publish(tmp_path, {"U/raos.csv": "new"})[0]
    assert (tmp_path / "V/raos.csv").read_text() == "mine"
    publish(tmp_path, {"V/raos.csv": "new"})
    assert contents(tmp_path / "kept-1") == {"V/raos.csv": b"mine"}


def test_results_with_no_checksums_are_all_kept_since_any_may_be_edited(tmp_path):
    (tmp_path / "V").mkdir()
    (tmp_path / "V/raos.csv").write_text("perhaps mine")
    (tmp_path / "report.html").write_text("perhaps mine")
    listed = ["V/raos.csv", "report.html", "summary.json"]
    (tmp_path / "summary.json").write_text(json.dumps({"format": 1, "files": listed}))
    before = contents(tmp_path)
    assert "earlier Forefoot" in publish(tmp_path, {"report.html": "new"})[0]
    assert contents(tmp_path / "kept-1") == before
    assert publish(tmp_path, {"report.html": "newer"}) == []


def test_a_file_of_the_users_with_the_name_of_a_result_is_refused_before_the_work(tmp_path):
    (tmp_path / "report.html").write_text("mine")
    with pytest.raises(forefoot.InputError, match=r"report\.html: Forefoot has no record of writing this file"):
        publish(tmp_path, {}, meanwhile=pytest.fail)


def test_one_that_appears_during_the_work_is_kept(tmp_path):
    publish(tmp_path, {"report.html": "new"}, meanwhile=lambda: (tmp_path / "report.html").write_text("mine"))
    assert contents(tmp_path / "kept-1") == {"report.html": b"mine"}


@pytest.mark.skipif(sys.platform == "win32", reason="needs links")
def test_an_input_is_known_through_a_link(tmp_path):
    publish(tmp_path / "out", {"U/raos.csv": "old"})
    (tmp_path / "table.csv").symlink_to(tmp_path / "out/U/raos.csv")
    with pytest.raises(forefoot.InputError, match=r"raos\.csv: this is the input"):
        publish(tmp_path / "out", {}, inputs=[tmp_path / "table.csv"])


def test_an_outdated_result_that_was_read_is_the_users_from_then_on(tmp_path):
    publish(tmp_path, {"X/raos.csv": "old"})
    publish(tmp_path, {"U/raos.csv": "new"}, inputs=[tmp_path / "X/raos.csv"])
    publish(tmp_path, {"U/raos.csv": "new"})
    assert (tmp_path / "X/raos.csv").read_text() == "old"


def test_a_file_that_is_open_elsewhere_is_found_before_the_work(tmp_path, monkeypatch):
    publish(tmp_path, {"U/raos.csv": "old"})
    lock(monkeypatch, tmp_path / "U/raos.csv")
    with pytest.raises(forefoot.InputError, match=r"raos\.csv: this cannot be replaced.*close it"):
        publish(tmp_path, {"U/raos.csv": "new"}, meanwhile=pytest.fail)


def test_a_file_that_is_opened_during_the_work_loses_neither_run(tmp_path, monkeypatch):
    publish(tmp_path, {"U/raos.csv": "old"})
    before = contents(tmp_path)
    with pytest.raises(forefoot.ForefootError, match=r"U.raos\.csv: this cannot be replaced.*are in .*new-results-1"):
        publish(tmp_path, {"U/raos.csv": "new"}, meanwhile=lambda: lock(monkeypatch, tmp_path / "U/raos.csv"))
    saved = contents(tmp_path / "new-results-1")
    assert saved["U/raos.csv"] == b"new"
    assert json.loads(saved["summary.json"])["files"] == ["U/raos.csv", "summary.json"]
    assert contents(tmp_path) == before | {f"new-results-1/{name}": data for name, data in saved.items()}


def test_a_full_disk_is_named_by_its_folder(tmp_path):
    def fill():
        raise OSError(errno.ENOSPC, "No space left on device")

    with pytest.raises(forefoot.ForefootError, match="out: the results could not be written: No space left"):
        publish(tmp_path / "out", {"U/raos.csv": "new"}, meanwhile=fill)
    assert not list((tmp_path / "out").iterdir())


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX permissions")
def test_results_are_written_with_the_users_ordinary_permissions(tmp_path):
    (tmp_path / "ordinary").mkdir()
    (tmp_path / "ordinary/file").touch()
    with Destination(tmp_path / "out", outputs.RUN, [], []).staged() as scratch:
        assert scratch.parent.stat().st_mode == (tmp_path / "ordinary").stat().st_mode
    Checkpoints(tmp_path / "out").write("job", {})
    assert (tmp_path / "out/finished/job.json").stat().st_mode == (tmp_path / "ordinary/file").stat().st_mode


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


@pytest.mark.validation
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
    monkeypatch.setattr("forefoot.viz.charts.line_charts.body_plans", lambda *_: 1 / 0)
    with pytest.raises(forefoot.ForefootError, match=r"The numbers were written.*ZeroDivisionError"):
        forefoot.run(study, tmp_path / "out")
    summary = json.loads((tmp_path / "out/summary.json").read_text(encoding="utf-8"))
    assert "stopped the report" in summary["warnings"][-1]
    assert sorted(summary["files"]) == files_in(tmp_path / "out")
    assert "mine/hot_spots.csv" in summary["files"]
