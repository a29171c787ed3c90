"""Shares the processor's cores among threads, so that nested work never runs more threads than there are cores."""

import operator
import os
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import cache
from math import ceil
from pathlib import Path, PurePosixPath
from typing import Any, TypeVar

import numpy as np
from threadpoolctl import threadpool_limits

from forefoot.runtime.environment import thread_count
from forefoot.units import Array

Item = TypeVar("Item")
Result = TypeVar("Result")

MOST_JOBS, MOST_THREADS = 8, 3
# Rows at a time: enough to outweigh Python's own work, and few enough to stay in the processor's cache.
ROWS = 8192
# The largest block that moves glibc's threshold for keeping freed memory.
KEPT_BYTES = 31 * 2**20
# For cgroups 2 and 1: where they are, and the files that hold the quota of processor time and its period.
CPU_CGROUPS = (
    ("sys/fs/cgroup", ("cpu.max",)),
    ("sys/fs/cgroup/cpu", ("cpu.cfs_quota_us", "cpu.cfs_period_us")),
    ("sys/fs/cgroup/cpu,cpuacct", ("cpu.cfs_quota_us", "cpu.cfs_period_us")),
)


def core_count() -> int:
    """All that this process may use, or fewer if the user asks."""
    allowed = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(allowed, thread_count() or allowed, cpu_quota(Path("/")) or allowed)


@cache
def cpu_quota(root: Path) -> int | None:
    """The cores' worth of time that a container or a batch queue allows on Linux, rounded up. None if unlimited."""
    quotas = []
    for group in control_groups(root):
        for mount, names in CPU_CGROUPS:
            with suppress(OSError, ValueError):  # no such group, or its quota is "max"
                text = " ".join((root / mount / group / name).read_text() for name in names)
                quota, period = map(int, text.split())
                if quota > 0 and period > 0:
                    quotas.append(ceil(quota / period))
    return min(quotas, default=None)


def control_groups(root: Path) -> set[str]:
    """The cgroups of this process and all above them, each as a path from where its hierarchy is mounted."""
    groups = {PurePosixPath("/")}
    with suppress(OSError):
        for line in (root / "proc/self/cgroup").read_text().splitlines():
            own = PurePosixPath(line.split(":", 2)[-1])
            groups |= {own, *own.parents}
    return {str(group).lstrip("/") for group in groups}


class _Spare:
    """Counts the cores in use besides the caller's own."""

    def __init__(self) -> None:
        self._taken, self._lock = 0, threading.Lock()

    def take(self, most: int) -> int:
        with self._lock:
            granted = max(min(most, core_count() - 1 - self._taken), 0)
            self._taken += granted
        return granted

    def give(self, count: int) -> None:
        with self._lock:
            self._taken -= count


class _OneBlasThread:
    """Holds from the first of any commands that run at once until the last of them ends."""

    def __init__(self) -> None:
        self._commands, self._lock = 0, threading.Lock()

    def __enter__(self) -> None:
        with self._lock:
            if not self._commands:
                self._limits = threadpool_limits(1, "blas")
            self._commands += 1

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._commands -= 1
            if not self._commands:
                self._limits.restore_original_limits()


class _Thread(threading.local):
    """`maps` are those that it is working for, outermost first."""

    maps: tuple["_Map", ...] = ()
    is_alone = False
    on_interrupt: Callable[[], None] | None = None


_SPARE, _ONE_BLAS_THREAD, _THIS = _Spare(), _OneBlasThread(), _Thread()


class Abandoned(BaseException):
    """Ends work whose result nobody is waiting for any more."""


@contextmanager
def sharing_cores(on_interrupt: Callable[[], None] | None = None) -> Iterator[None]:
    """Runs a command. The threads are ours, so the linear algebra under them is given none of its own.

    `on_interrupt` ends whatever those threads may be waiting for.
    """
    core_count()
    # Once it has freed a block this large, glibc reuses smaller ones instead of asking the kernel for fresh pages
    # for every temporary array. That halves the time of the element kernels.
    np.empty(KEPT_BYTES, np.uint8)
    _THIS.on_interrupt = on_interrupt
    try:
        with _ONE_BLAS_THREAD:
            yield
    finally:
        _THIS.is_alone, _THIS.on_interrupt = False, None


def stay_in_this_thread() -> None:
    """For the rest of the command. A solver may still use the other cores."""
    _THIS.is_alone = True


@contextmanager
def free_cores() -> Iterator[int]:
    """How many threads a library may run just now, the caller's included."""
    extra = _SPARE.take(core_count())
    try:
        yield 1 + extra
    finally:
        _SPARE.give(extra)


def in_parallel(function: Callable[[Item], Result], items: Iterable[Item]) -> list[Result]:
    """`function` of each item, in order. If any fail, the first of them raises, as it would in a loop.

    The caller works too, and is joined by a thread for each core that is or becomes free.
    """
    return _Map(function, list(items), MOST_JOBS).run()


def in_threads(function: Callable[[Item], Result], items: Iterable[Item]) -> list[Result]:
    """The same for numpy's work on long arrays, which leaves Python's lock free for only a few threads."""
    return _Map(function, list(items), MOST_THREADS).run()


def in_batches(function: Callable[[Item], Result], items: Sequence[Item]) -> Iterator[Result]:
    """The same, holding few results at a time. Sums taken in this order are the same on any number of cores."""
    for batch in chunks(len(items), 8 * MOST_THREADS):
        yield from in_threads(function, items[batch])


def together(*jobs: Callable[[], Any]) -> list[Any]:
    return in_parallel(operator.call, jobs)


def chunks(count: int, size: int) -> list[slice]:
    return [slice(start, start + size) for start in range(0, count, size)]


def by_chunk(function: Callable[[slice], Array], count: int, size: int = ROWS, axis: int = 0) -> Array:
    """`function` of each run of rows, joined along `axis`."""
    return np.concatenate(in_threads(function, chunks(count, size) or [slice(0)]), axis)


class _Map:
    def __init__(self, function: Callable[[Any], Any], items: list[Any], most: int) -> None:
        self.function, self.items, self.most = function, items, 1 if _THIS.is_alone else most
        self.results: list[Any] = [None] * len(items)
        self.errors: dict[int, BaseException] = {}
        self.outer = _THIS.maps
        self.interrupted, self.started, self.working = False, 0, 1
        self.lock, self.helpers = threading.Lock(), list[threading.Thread]()

    def run(self) -> list[Any]:
        try:
            self._work()
            for helper in self.helpers:
                helper.join()
        except BaseException:
            self.interrupted = True
            if _THIS.on_interrupt:
                _THIS.on_interrupt()
            for helper in self.helpers:
                helper.join()
            raise
        if self.errors:
            raise self.errors[min(self.errors)]
        return self.results

    def _work(self) -> None:
        _THIS.maps = (*self.outer, self)
        try:
            while (number := self._next()) is not None:
                try:
                    self.results[number] = self.function(self.items[number])
                except KeyboardInterrupt:
                    raise
                except BaseException as error:
                    self.errors[number] = error
        finally:
            _THIS.maps = self.outer
            # The last to finish keeps its core, for the caller to go on with.
            with self.lock:
                self.working -= 1
                _SPARE.give(min(self.working, 1))

    def _next(self) -> int | None:
        with self.lock:
            if any(each.interrupted for each in _THIS.maps):
                self.errors[len(self.items)] = Abandoned()
            if self.errors or self.started == len(self.items):
                return None
            self.started += 1
            if self.started < len(self.items) and self.working < self.most and _SPARE.take(1):
                self.working += 1
                self.helpers.append(threading.Thread(target=self._work))
                self.helpers[-1].start()
            return self.started - 1
