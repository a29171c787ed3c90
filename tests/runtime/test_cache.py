"""The cache, its keys and the worker processes, on small functions."""

import os
import sys
import time
from contextlib import closing
from dataclasses import replace
from functools import partial, wraps

import numpy as np
import pytest
from support.studies.stages import messages

from forefoot.errors import InputError
from forefoot.fem.model import Material, normalised
from forefoot.fem.solvers import Solver
from forefoot.loads.steady import uniform
from forefoot.runtime import cache, fingerprint, sources, stages
from forefoot.runtime import workers as worker_module
from forefoot.runtime.cache import Cache
from forefoot.runtime.parallel import in_parallel
from forefoot.runtime.process import ProcessLost
from forefoot.runtime.stages import Stages, running_stages
from forefoot.runtime.workers import Workers
from forefoot.structure.design.profiles import parse_profile
from forefoot.structure.submodel.refinement import Zone

VECTORS = np.array([[3.0, 4.0], [0.0, 2.0]])
UNIT = [[0.6, 0.8], [0.0, 1.0]]


def through(folder, vectors=VECTORS):
    runner = Stages(Cache(folder))
    return runner.call("unit", normalised, vectors).tolist(), runner.counts["unit"]["reused"], messages(runner.warnings)


def test_different_content_has_different_fingerprints():
    steel, numbers = Material(206e9, 0.3), np.arange(6.0)
    values = [
        *(None, 0, 0.0, False, "0", b"0", (), [], {}, (0,), [0], ((0,),), (0, 0), ((), 0), {0: 1}, {1: 0}),
        *(("a", "b"), ("ab",), ("a', 'b",), np.float32(0), np.float64(0), 1.0, np.nextafter(1.0, 2).item()),
        *(numbers, numbers.reshape(2, 3), numbers.reshape(3, 2).T, numbers.view(np.int64), numbers[::-1]),
        *(steel, replace(steel, density=1.0), Zone(numbers, 1.0), Zone(numbers + 1e-15, 1.0)),
        *(normalised, uniform, partial(uniform, 1), partial(uniform, 2), partial(uniform, pressure=1)),
    ]
    assert len({fingerprint.fingerprint(value) for value in values} - {None}) == len(values)


def test_equal_content_has_one_fingerprint():
    one, other = (fingerprint.fingerprint(Zone(layout(VECTORS), 1.0)) for layout in (np.array, np.asfortranarray))
    assert one == other is not None


@pytest.mark.parametrize(
    "value",
    [
        uniform(1.0),
        wraps(normalised)(lambda: 0),
        Solver("yard", through),
        through,
        np.sin,
        object(),
        np.array([None]),
        {1},
    ],
)
def test_what_cannot_be_seen_into_has_no_fingerprint(value):
    assert fingerprint.fingerprint([Zone(value, 1.0)]) is None


def test_a_result_is_reused_only_for_the_same_arguments_and_code(tmp_path, monkeypatch):
    assert [through(tmp_path) for _ in range(2)] == [(UNIT, 0, []), (UNIT, 1, [])]
    assert through(tmp_path, -VECTORS)[:2] == ((-np.array(UNIT)).tolist(), 0)
    monkeypatch.setattr(cache, "code_fingerprint", lambda: b"another release")
    assert through(tmp_path)[1] == 0


def test_the_code_fingerprint_follows_every_source_file_and_library(tmp_path, monkeypatch):
    (tmp_path / "fem").mkdir()
    for module in (fingerprint, sources):
        monkeypatch.setattr(module, "PACKAGE", tmp_path)
    found = set()
    for text, release in (("A = 1", "1"), ("A = 2", "1"), ("A = 2", "2")):
        (tmp_path / "fem" / "shell.py").write_text(text)
        monkeypatch.setattr(fingerprint, "version", {name: release for name in fingerprint.LIBRARIES}.get)
        found.add(fingerprint.code_fingerprint())
    assert len(found) == 3


def test_code_edited_while_python_runs_is_not_cached(tmp_path, monkeypatch):
    monkeypatch.setenv("FOREFOOT_CACHE", str(tmp_path))
    monkeypatch.setattr(stages, "loaded_source_state", lambda: "earlier")
    with running_stages() as runner:
        runner.call("unit", normalised, VECTORS)
    assert "code has changed" in runner.warnings[0].message
    assert not list(tmp_path.iterdir())


def test_an_edit_that_keeps_the_files_size_and_date_is_noticed(tmp_path, monkeypatch):
    monkeypatch.setattr(sources, "PACKAGE", tmp_path)
    states = set()
    for text in ("A = 1", "A = 2"):
        time.sleep(0.05)
        (tmp_path / "shell.py").write_text(text)
        os.utime(tmp_path / "shell.py", (0, 0))
        states.add(sources.source_state())
    assert len(states) == 2


def test_a_worker_with_other_code_gives_no_answer(monkeypatch):
    monkeypatch.setattr(worker_module, "loaded_source_state", lambda: "earlier")
    with closing(Workers()) as workers, pytest.raises(ProcessLost):
        workers.call(os.getpid)


def test_an_interruption_does_not_wait_for_a_worker(monkeypatch):
    def work(item):
        if item:
            return runner._workers.call(time.sleep, 3600)
        time.sleep(0.5)
        raise KeyboardInterrupt

    monkeypatch.setenv("OMP_NUM_THREADS", "2")
    with pytest.raises(KeyboardInterrupt), running_stages() as runner:
        in_parallel(work, range(2))
    assert runner.warnings == []


def test_any_damage_to_a_file_is_found_and_mended(tmp_path):
    through(tmp_path / "other", -VECTORS)
    through(tmp_path)
    (path,), (other,) = tmp_path.glob("*.stage"), (tmp_path / "other").iterdir()
    sound, code = path.read_bytes(), Cache(tmp_path)
    flipped = [sound[:at] + bytes([sound[at] ^ 0x80]) + sound[at + 1 :] for at in range(len(sound))]
    for damaged in (*flipped, *(sound[:at] for at in range(len(sound))), sound + b"\0", other.read_bytes()):
        path.write_bytes(damaged)
        runner = Stages(code)
        assert runner.call("unit", normalised, VECTORS).tolist() == UNIT
        assert (runner.counts["unit"]["run"], path.read_bytes()) == (1, sound)
    assert messages(runner.warnings) == ["Damaged files in the cache were rebuilt."]


def test_arrays_come_back_writable_and_laid_out_as_they_were(tmp_path):
    array, kept = np.arange(24.0).reshape(2, 3, 4).transpose(1, 2, 0), Cache(tmp_path)
    kept.write(b"key", array)
    back = kept.read(b"key")
    assert np.array_equal(back, array) and back.strides == array.strides and back.flags.writeable


@pytest.mark.skipif(not hasattr(os, "geteuid"), reason="files have no owner's number here")
def test_another_users_file_is_not_unpickled(tmp_path, monkeypatch):
    through(tmp_path)
    monkeypatch.setattr(os, "geteuid", lambda: os.getuid() + 1)
    result, reused, (warning,) = through(tmp_path)
    assert (result, reused) == (UNIT, 0) and "belongs to another user" in warning


def test_a_cache_that_cannot_be_written_is_named_and_the_run_goes_on(tmp_path):
    (tmp_path / "file").write_text("mine")
    result, _, (warning,) = through(tmp_path / "file" / "cache")
    assert result == UNIT and "could not be written to" in warning


def test_trimming_deletes_what_was_used_longest_ago_and_nothing_else(tmp_path):
    kept = Cache(tmp_path)
    for key in (b"a", b"b", b"c"):
        kept.write(key, np.zeros(1000))
    (tmp_path / "mine.stage").write_bytes(bytes(50_000))
    for path in tmp_path.iterdir():
        os.utime(path, (time.time() - 60,) * 2)
    kept.read(b"a")
    kept.trim(10_000)
    assert len(kept.read(b"a")) == 1000
    assert len(list(tmp_path.iterdir())) == 2 and (tmp_path / "mine.stage").exists()


def test_a_worker_returns_results_and_errors_and_its_loss_is_known(tmp_path, monkeypatch):
    workers = Workers()
    try:
        assert workers.call(os.getpid) == workers.call(os.getpid) != os.getpid()
        assert workers.call(os.write, 1, b"noise from a library\n")
        assert workers.call(normalised, VECTORS).tolist() == UNIT
        with pytest.raises(InputError, match="no profile"):
            workers.call(parse_profile, "no profile")
        with pytest.raises(ProcessLost):
            workers.call(sys.exit)
        monkeypatch.setattr(sys, "executable", str(tmp_path / "no-python"))
        with pytest.raises(ProcessLost):
            workers.call(os.getpid)
    finally:
        workers.close()
