"""Chooses the order of a sweep's jobs, so that each process stays with one structure for as long as it can.

An executor takes jobs in the order given. This order depends on which job ends first, so jobs are submitted one by one.
"""

import time
from collections import deque
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import FIRST_COMPLETED, Future, wait

from forefoot.commands.sweep.job import Job
from forefoot.commands.sweep.runners import Runner
from forefoot.records import Record

# A cluster may gain or lose workers, so its size is read this often.
POLL_SECONDS = 2.0


def run_jobs(jobs: Mapping[str, Job], runner: Runner, progress: Callable[[str], None]) -> Iterator[tuple[str, Record]]:
    """Runs the jobs. Yields each job's name and outcome as it ends."""
    queues: dict[str, deque[str]] = {}
    for name, job in jobs.items():
        queues.setdefault(job.family, deque()).append(name)
    running: dict[Future[Record], str] = {}
    # The family that each idle process worked on last.
    idle_families: list[str] = []
    had_workers = True
    while queues or running:
        slots = runner.slots()
        if not slots and had_workers:
            progress("Waiting for the cluster to have a worker")
        had_workers = bool(slots)
        while queues and len(running) < slots:
            last_family = idle_families.pop() if idle_families else None
            busy_families = {jobs[name].family for name in running.values()}
            family = _next_family(queues, last_family, busy_families)
            name = queues[family].popleft()
            running[runner.submit(jobs[name])] = name
            if not queues[family]:
                del queues[family]
        if not running:
            time.sleep(POLL_SECONDS)
        # Dask does not wake those who wait for a future that it cancels.
        wait(running, POLL_SECONDS, FIRST_COMPLETED)
        # A cancelled job stops the sweep, so finished jobs come first and are saved.
        for future in sorted(filter(Future.done, running), key=Future.cancelled):
            name = running.pop(future)
            idle_families.append(jobs[name].family)
            yield name, runner.outcome(future)


def _next_family(queues: Mapping[str, deque[str]], last_family: str | None, busy_families: set[str]) -> str:
    """The family for an idle process: its last one, or else one that no process has, with the longest queue first."""
    if last_family is not None and last_family in queues:
        return last_family
    return max(queues, key=lambda family: (family not in busy_families, len(queues[family])))
