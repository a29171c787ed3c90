"""Runs jobs on one machine, each in a single-threaded process, and no more at once than its memory holds."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from forefoot.commands.sweep.job import Job, Needs, failure, needs_of, run_job
from forefoot.fem.memory import available_memory
from forefoot.records import Record
from forefoot.runtime.cores import Abandoned
from forefoot.runtime.workers import Lost, Workers

ATTEMPTS = 2


class Pool:
    """`run` is called from as many threads as there may be processes. `limit` is in bytes."""

    def __init__(self, limit: float | None = None) -> None:
        self._workers, self._budget = Workers(), min(available_memory(), limit or float("inf"))
        self._needs, self._estimating = dict[str, Needs](), threading.Lock()
        self._reserved, self._change, self._is_closed = list[float](), threading.Condition(), False

    def run(self, job: Job) -> Record:
        with self._estimating:
            needs = self._needs.get(job.size) or needs_of(job)
            if not isinstance(needs, Needs):
                return needs
            self._needs[job.size] = needs
        kept = max(needs.kept - max(needs.whole - self._budget, 0.0), 0.0)
        with self._room_for(needs.whole) as at_once:
            for _ in range(ATTEMPTS):
                try:
                    return self._workers.call(run_job, job, kept) | {"at_once": at_once}
                except Lost:
                    continue
        return failure(
            f"Its process ended without an answer, {ATTEMPTS} times. It may have run out of memory, "
            "or Forefoot may have been updated during the sweep."
        )

    def close(self) -> None:
        with self._change:
            self._is_closed = True
            self._change.notify_all()
        self._workers.close()

    @contextmanager
    def _room_for(self, size: float) -> Iterator[int]:
        """How many are then running. One always may."""
        with self._change:
            while self._reserved and sum(self._reserved) + size > self._budget and not self._is_closed:
                self._change.wait()
            if self._is_closed:
                raise Abandoned
            self._reserved.append(size)
            # An idle process still holds the stages that it kept.
            if sum(self._reserved) + size > self._budget:
                self._workers.end_idle(keep=1)
            at_once = len(self._reserved)
        try:
            yield at_once
        finally:
            with self._change:
                self._reserved.remove(size)
                self._change.notify_all()
