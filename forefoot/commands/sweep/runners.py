"""Where a sweep's jobs go: to this machine's pool, or to a pool beside each worker of a Dask cluster."""

import threading
import uuid
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from typing import Any

from forefoot.commands.sweep.job import Job, failure
from forefoot.commands.sweep.pool import Pool
from forefoot.errors import ForefootError, InputError
from forefoot.records import Record
from forefoot.runtime.sources import source_digest

CONNECTING_SECONDS = 20
RESUME = "Finished variants are kept: give the same command again to go on."
_POOLS_LOCK = threading.Lock()


@dataclass(frozen=True)
class Runner:
    """A place where jobs run. `slots` gives the number that can run at once, and `outcome` a finished job's record."""

    submit: Callable[[Job], Future[Record]]
    slots: Callable[[], int]
    outcome: Callable[[Future[Record]], Record] = Future.result


@contextmanager
def on_this_machine(workers: int) -> Iterator[Runner]:
    """Runs jobs in up to `workers` local processes. A thread waits for each process."""
    with ThreadPoolExecutor(workers) as threads, closing(Pool()) as pool:
        yield Runner(lambda job: threads.submit(pool.run, job), lambda: workers)


@contextmanager
def on_cluster(address: str, most_jobs: int | None) -> Iterator[Runner]:
    """Runs jobs through the Dask scheduler at `address`: one for each thread of its workers, up to `most_jobs`."""
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError('--scheduler needs Dask. In Forefoot\'s folder: pip install ".[dask]"') from None
    try:
        client = Client(address, timeout=CONNECTING_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"--scheduler {address}: no Dask scheduler answers there. {error}") from None
    sweep_id = uuid.uuid4().hex
    client_digest = source_digest()

    def slots() -> int:
        try:
            threads = sum(client.nthreads().values())
        except (OSError, AttributeError, RuntimeError) as error:
            raise ForefootError(f"The scheduler at {address} was lost ({error!r}). {RESUME}") from None
        return min(threads, most_jobs or threads)

    def outcome(future: Future[Record]) -> Record:
        try:
            return future.result()
        except KilledWorker:
            return failure("Every Dask worker that took it died. It may have run them out of memory.")
        except (CancelledError, Exception) as error:
            cause = error if isinstance(error, ForefootError) else f"{error!r}. Does every worker have Forefoot?"
            raise ForefootError(f"The cluster at {address} failed: {cause} {RESUME}") from None

    with client:
        executor = client.get_executor(pure=False)
        try:
            yield Runner(lambda job: executor.submit(_on_worker, job, sweep_id, client_digest), slots, outcome)
        finally:
            with suppress(Exception):  # the cluster may be what failed
                client.run(_end_on_worker, sweep_id, on_error="ignore")


def _on_worker(job: Job, sweep_id: str, client_digest: str) -> Record:
    """The Dask task. The job runs in a child process of the Dask worker, which therefore survives a crash."""
    from distributed import get_worker

    worker = get_worker()
    with _POOLS_LOCK:
        pools = _pools_of(worker)
        if sweep_id not in pools:
            if client_digest != source_digest():
                raise ForefootError(f"The worker at {worker.address} has another version of Forefoot or gmsh.")
            pools[sweep_id] = Pool(worker.memory_manager.memory_limit)
    return pools[sweep_id].run(job)


def _end_on_worker(sweep_id: str, dask_worker: Any) -> None:
    """Kills the sweep's processes on one worker. Dask passes `dask_worker` by that name."""
    pool = _pools_of(dask_worker).pop(sweep_id, None)
    if pool:
        pool.close()


def _pools_of(worker: Any) -> dict[str, Pool]:
    """The pool of each sweep that is using this Dask worker."""
    pools: dict[str, Pool] = vars(worker).setdefault("forefoot_pools", {})
    return pools
