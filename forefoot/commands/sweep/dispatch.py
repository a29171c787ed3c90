"""Hands out jobs so that each process stays with one structure for as long as it can."""

import time
from collections import deque
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import FIRST_COMPLETED, Future, wait

from forefoot.commands.sweep.job import Job
from forefoot.commands.sweep.runners import Runner
from forefoot.records import Record

# A cluster may gain or lose workers, so its size is looked at this often.
LOOKING_SECONDS = 2.0


def outcomes(jobs: Mapping[str, Job], runner: Runner, progress: Callable[[str], None]) -> Iterator[tuple[str, Record]]:
    """Each job's name and outcome, as it ends."""
    waiting: dict[str, deque[str]] = {}
    for name, job in jobs.items():
        waiting.setdefault(job.family, deque()).append(name)
    running, freed, had_workers = dict[Future[Record], str](), list[str](), True
    while waiting or running:
        if not (slots := runner.slots()) and had_workers:
            progress("Waiting for the cluster to have a worker")
        had_workers = bool(slots)
        while waiting and len(running) < slots:
            family = _next(waiting, freed.pop() if freed else None, {jobs[name].family for name in running.values()})
            name = waiting[family].popleft()
            running[runner.submit(jobs[name])] = name
            if not waiting[family]:
                del waiting[family]
        if not running:
            time.sleep(LOOKING_SECONDS)
        # Dask does not wake those who wait for a future that it cancels.
        wait(running, LOOKING_SECONDS, FIRST_COMPLETED)
        for future in sorted((each for each in running if each.done()), key=Future.cancelled):
            name = running.pop(future)
            freed.append(jobs[name].family)
            yield name, runner.outcome(future)


def _next(waiting: Mapping[str, deque[str]], last: str | None, busy: set[str]) -> str:
    """The family that the free process has just worked on, or else one that none has, or else the longest."""
    if last in waiting:
        return str(last)
    return max(waiting, key=lambda family: (family not in busy, len(waiting[family])))
