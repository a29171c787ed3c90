"""Parallel maps in threads. They can be nested, and together they use no more threads than there are cores.

A `ThreadPoolExecutor` does not do this job: nested maps in one executor can deadlock, and an executor for each map
starts too many threads. Here the caller works too, and a helper thread joins it only while a core is spare.
"""

import operator
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

import numpy as np

from forefoot.runtime.core_budget import ONE_BLAS_THREAD, SPARE_CORES
from forefoot.runtime.cpu_count import core_count
from forefoot.units import Array

Item = TypeVar("Item")
Result = TypeVar("Result")

# The most threads of `in_parallel`.
MOST_JOBS = 8
# The most threads of `in_threads`. More would queue for Python's global lock.
MOST_THREADS = 3
# Rows at a time: enough to outweigh Python's own work, and few enough to stay in the processor's cache.
ROWS = 8192
# The largest block that moves glibc's threshold for keeping freed memory.
KEPT_BYTES = 31 * 2**20


class _ThreadState(threading.local):
    """Each thread's own settings. `maps` are the parallel maps that it is working for, outermost first."""

    maps: tuple["_ParallelMap", ...] = ()
    is_serial = False
    on_interrupt: Callable[[], None] | None = None


_THIS_THREAD = _ThreadState()


class Abandoned(BaseException):
    """Ends work whose result is no longer wanted, after an interruption."""


@contextmanager
def sharing_cores(on_interrupt: Callable[[], None] | None = None) -> Iterator[None]:
    """The context in which a command runs. The parallel maps use the cores, so BLAS gets one thread.

    `on_interrupt` is called on Ctrl-C, and must end whatever the helper threads may be waiting for.
    """
    # This refuses a bad OMP_NUM_THREADS before any work starts.
    core_count()
    # Once it has freed a block this large, glibc reuses smaller ones instead of asking the kernel for fresh pages
    # for every temporary array. That halves the time of the element kernels.
    np.empty(KEPT_BYTES, np.uint8)
    _THIS_THREAD.on_interrupt = on_interrupt
    try:
        with ONE_BLAS_THREAD:
            yield
    finally:
        _THIS_THREAD.is_serial = False
        _THIS_THREAD.on_interrupt = None


def stay_in_this_thread() -> None:
    """Makes every parallel map serial for the rest of the command. A solver may still use the other cores."""
    _THIS_THREAD.is_serial = True


def in_parallel(function: Callable[[Item], Result], items: Iterable[Item]) -> list[Result]:
    """`function` of each item, in the items' order. If any calls fail, the first item's exception is raised."""
    return _ParallelMap(function, list(items), MOST_JOBS).run()


def in_threads(function: Callable[[Item], Result], items: Iterable[Item]) -> list[Result]:
    """`in_parallel` with fewer threads, for numpy's work on long arrays, which holds Python's lock part of the time."""
    return _ParallelMap(function, list(items), MOST_THREADS).run()


def in_batches(function: Callable[[Item], Result], items: Sequence[Item]) -> Iterator[Result]:
    """`in_threads` with few results in memory at a time. A sum in this order is the same on any number of cores."""
    for batch in chunks(len(items), 8 * MOST_THREADS):
        yield from in_threads(function, items[batch])


def together(*jobs: Callable[[], Any]) -> list[Any]:
    """The results of functions that take no arguments, run in parallel."""
    return in_parallel(operator.call, jobs)


def chunks(count: int, size: int) -> list[slice]:
    """Slices that divide `count` rows into chunks of `size`."""
    return [slice(start, start + size) for start in range(0, count, size)]


def by_chunk(function: Callable[[slice], Array], count: int, size: int = ROWS, axis: int = 0) -> Array:
    """`function` of each chunk of `count` rows, run in threads and joined along `axis`."""
    return np.concatenate(in_threads(function, chunks(count, size) or [slice(0)]), axis)


class _ParallelMap:
    """One map of a function over items. Its threads each take the next item until none is left."""

    def __init__(self, function: Callable[[Any], Any], items: list[Any], most_threads: int) -> None:
        self.function = function
        self.items = items
        self.most_threads = 1 if _THIS_THREAD.is_serial else most_threads
        self.results: list[Any] = [None] * len(items)
        self.errors: dict[int, BaseException] = {}
        self.outer_maps = _THIS_THREAD.maps
        self.is_interrupted = False
        self.items_started = 0
        self.threads_working = 1
        self.helpers: list[threading.Thread] = []
        self.lock = threading.Lock()

    def run(self) -> list[Any]:
        try:
            self._work()
            for helper in self.helpers:
                helper.join()
        except BaseException:
            self.is_interrupted = True
            if _THIS_THREAD.on_interrupt:
                _THIS_THREAD.on_interrupt()
            for helper in self.helpers:
                helper.join()
            raise
        if self.errors:
            raise self.errors[min(self.errors)]
        return self.results

    def _work(self) -> None:
        _THIS_THREAD.maps = (*self.outer_maps, self)
        try:
            for index in iter(self._next_index, None):
                try:
                    self.results[index] = self.function(self.items[index])
                except KeyboardInterrupt:
                    raise
                except BaseException as error:
                    self.errors[index] = error
        finally:
            _THIS_THREAD.maps = self.outer_maps
            # The last thread to finish keeps its core, for the caller to go on with.
            with self.lock:
                self.threads_working -= 1
                SPARE_CORES.release(min(self.threads_working, 1))

    def _next_index(self) -> int | None:
        """The next item's index, or None to stop. Starts one more helper thread if work is left and a core is spare."""
        with self.lock:
            if any(parallel_map.is_interrupted for parallel_map in _THIS_THREAD.maps):
                self.errors[len(self.items)] = Abandoned()
            if self.errors or self.items_started == len(self.items):
                return None
            self.items_started += 1
            has_more_items = self.items_started < len(self.items)
            if has_more_items and self.threads_working < self.most_threads and SPARE_CORES.reserve(1):
                self.threads_working += 1
                self.helpers.append(threading.Thread(target=self._work))
                self.helpers[-1].start()
            return self.items_started - 1
