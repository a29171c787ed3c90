"""Runs jobs on one machine, each in a single-threaded process, and no more at once than its memory holds."""

import math
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from forefoot.commands.sweep.job import Job, Needs, failure, needs_of, run_job
from forefoot.fem.memory import available_memory
from forefoot.records import Record
from forefoot.runtime.parallel import Abandoned
from forefoot.runtime.process import ProcessLost
from forefoot.runtime.workers import Workers

ATTEMPTS = 2


class Pool:
    """Worker processes under a memory budget, which is the available memory or `memory_limit` bytes if that is less.

    Each thread that calls `run` gets one process.
    """

    def __init__(self, memory_limit: float | None = None) -> None:
        self._workers = Workers()
        self._budget = min(available_memory(), memory_limit or math.inf)
        self._needs_by_size: dict[str, Needs] = {}
        self._estimate_lock = threading.Lock()
        self._reservations: list[float] = []
        self._memory_freed = threading.Condition()
        self._is_closed = False

    def run(self, job: Job) -> Record:
        """Waits for enough memory, runs the job, and returns its outcome. If its process dies, it is tried again."""
        with self._estimate_lock:
            needs = self._needs_by_size.get(job.size) or needs_of(job)
            if not isinstance(needs, Needs):
                return needs  # a failure
            self._needs_by_size[job.size] = needs
        # A job that is over the budget by itself keeps fewer results for the next job.
        excess = max(needs.whole - self._budget, 0.0)
        kept_bytes = max(needs.kept - excess, 0.0)
        with self._reserve(needs.whole) as jobs_running:
            for _ in range(ATTEMPTS):
                with suppress(ProcessLost):
                    return self._workers.call(run_job, job, kept_bytes) | {"at_once": jobs_running}
        return failure(
            f"Its process ended without an answer, {ATTEMPTS} times. It may have run out of memory, "
            "or Forefoot may have been updated during the sweep."
        )

    def close(self) -> None:
        """Kills the processes. Jobs that are running or waiting raise `Abandoned`."""
        with self._memory_freed:
            self._is_closed = True
            self._memory_freed.notify_all()
        self._workers.close()

    @contextmanager
    def _reserve(self, size: float) -> Iterator[int]:
        """Waits until `size` bytes fit in the budget, or no job is running. Yields the number of jobs then running."""
        with self._memory_freed:
            while self._reservations and not self._has_room_for(size) and not self._is_closed:
                self._memory_freed.wait()
            if self._is_closed:
                raise Abandoned
            self._reservations.append(size)
            # An idle process still holds the results that it kept, so it needs as much room as another job.
            if not self._has_room_for(size):
                self._workers.close_idle(keep=1)
            jobs_running = len(self._reservations)
        try:
            yield jobs_running
        finally:
            with self._memory_freed:
                self._reservations.remove(size)
                self._memory_freed.notify_all()

    def _has_room_for(self, size: float) -> bool:
        return sum(self._reservations) + size <= self._budget
