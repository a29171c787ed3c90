"""Counts the cores in use, so that nested parallel work and its libraries never run more threads than cores."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from threadpoolctl import threadpool_limits

from forefoot.runtime.cpu_count import core_count


class _SpareCores:
    """The cores that can be reserved, besides the one that the main thread uses."""

    def __init__(self) -> None:
        self._reserved = 0
        self._lock = threading.Lock()

    def reserve(self, most: int) -> int:
        """Reserves up to `most` cores without waiting. Returns the number reserved."""
        with self._lock:
            granted = max(min(most, core_count() - 1 - self._reserved), 0)
            self._reserved += granted
        return granted

    def release(self, count: int) -> None:
        with self._lock:
            self._reserved -= count


class _OneBlasThread:
    """A context that limits BLAS to one thread. If commands overlap, the limit holds until the last one ends."""

    def __init__(self) -> None:
        self._commands = 0
        self._lock = threading.Lock()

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


SPARE_CORES = _SpareCores()
ONE_BLAS_THREAD = _OneBlasThread()


@contextmanager
def free_cores() -> Iterator[int]:
    """Reserves every spare core for a library. Yields the number of threads that it may run, with the caller's."""
    extra = SPARE_CORES.reserve(core_count())
    try:
        yield 1 + extra
    finally:
        SPARE_CORES.release(extra)
