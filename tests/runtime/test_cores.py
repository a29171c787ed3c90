import os
import sys
import threading
import time

import pytest
from threadpoolctl import threadpool_info, threadpool_limits

from forefoot.errors import InputError
from forefoot.runtime import cpu_count
from forefoot.runtime.core_budget import free_cores
from forefoot.runtime.cpu_count import core_count, cpu_quota
from forefoot.runtime.parallel import in_parallel, sharing_cores, stay_in_this_thread


@pytest.fixture(autouse=True)
def three_cores(monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {0, 1, 2}, raising=False)
    monkeypatch.setattr(cpu_count, "cpu_quota", lambda _: None)
    monkeypatch.setenv("OMP_NUM_THREADS", "64")
    yield
    monkeypatch.setenv("OMP_NUM_THREADS", "3")
    with free_cores() as count:
        assert count == 3, "a core was not given back"


@pytest.mark.parametrize(
    ("groups", "files", "expected"),
    [
        ("0::/", {"cpu.max": "150000 100000"}, 2),
        ("0::/", {"cpu.max": "max 100000"}, None),
        ("0::/queue/job", {"queue/cpu.max": "50000 100000", "queue/job/cpu.max": "400000 100000"}, 1),
        ("3:cpu,cpuacct:/docker/1f", {"cpu/cpu.cfs_quota_us": "100000", "cpu/cpu.cfs_period_us": "50000"}, 2),
        ("3:cpu:/job", {"cpu/job/cpu.cfs_quota_us": "-1", "cpu/job/cpu.cfs_period_us": "100000"}, None),
        ("3:cpu,cpuacct:/a", {"cpu,cpuacct/a/cpu.cfs_quota_us": "9000", "cpu,cpuacct/a/cpu.cfs_period_us": "1000"}, 9),
        ("", {"cpu.max": ""}, None),
    ],
)
def test_a_containers_quota_limits_the_cores(tmp_path, monkeypatch, groups, files, expected):
    texts = {"proc/self/cgroup": groups} | {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
    for name, text in texts.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text + "\n")
    assert cpu_quota(tmp_path) == expected
    with monkeypatch.context() as patch:
        patch.setattr(cpu_count, "cpu_quota", lambda _: cpu_quota(tmp_path))
        assert core_count() == min(expected or 3, 3)


def test_every_core_works_at_once_and_results_keep_their_order():
    meeting = threading.Barrier(3, timeout=30)
    assert in_parallel(lambda item: (meeting.wait(), item * item)[1], range(9)) == [n * n for n in range(9)]


def test_nested_work_never_has_more_threads_than_cores():
    running, most = [], []

    def leaf(item):
        with free_cores() as count:
            running.append(count)
            most.append(sum(running))
            time.sleep(0.002)
            running.remove(count)

    in_parallel(lambda size: in_parallel(lambda _: in_parallel(leaf, range(size)), range(3)), range(1, 6))
    assert (len(most), max(most)) == (45, 3)


def test_the_first_failure_in_order_is_raised_and_stops_the_rest():
    second_failed, begun = threading.Event(), []

    def work(item):
        begun.append(item)
        if item == 0:
            second_failed.wait(30)
        second_failed.set()
        raise ValueError(f"item {item}")

    with pytest.raises(ValueError, match="item 0"):
        in_parallel(work, range(100))
    assert len(begun) <= 3


def test_an_interruption_stops_the_work_nested_in_other_threads():
    begun, done = threading.Event(), []

    def step(item):
        begun.set()
        time.sleep(0.01)
        done.append(item)

    def work(item):
        if item == 0:
            begun.wait(30)
            raise KeyboardInterrupt
        in_parallel(step, range(5000))

    with pytest.raises(KeyboardInterrupt):
        in_parallel(work, range(2))
    assert len(done) < 5000


def test_linear_algebra_has_one_thread_until_the_last_command_ends():
    def threads():
        return {each["num_threads"] for each in threadpool_info() if each["user_api"] == "blas"}

    first, second = sharing_cores(), sharing_cores()
    with threadpool_limits(2, "blas"):
        before = threads()
        first.__enter__()
        with second:
            first.__exit__(None, None, None)
            assert threads() == {1}
        assert threads() == before != {1}


def test_a_command_can_keep_to_its_own_thread():
    with sharing_cores():
        stay_in_this_thread()
        assert set(in_parallel(lambda _: threading.get_ident(), range(9))) == {threading.get_ident()}


def test_an_exit_in_another_thread_reaches_the_caller():
    with pytest.raises(SystemExit):
        in_parallel(lambda item: sys.exit() if item else time.sleep(0.05), range(2))


def test_a_bad_thread_count_is_named(monkeypatch):
    monkeypatch.setenv("OMP_NUM_THREADS", "two")
    with pytest.raises(InputError, match='OMP_NUM_THREADS is "two"'):
        core_count()
