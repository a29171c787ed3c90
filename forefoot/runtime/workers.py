"""Worker processes, for work on small arrays. In threads, such work would only queue for Python's global lock."""

import signal
import sys
import threading
from collections.abc import Callable
from typing import Any, TypeVar

from forefoot.runtime.core_budget import free_cores
from forefoot.runtime.parallel import Abandoned, sharing_cores
from forefoot.runtime.process import Process, ProcessLost, serve
from forefoot.runtime.sources import loaded_source_state, source_state

Result = TypeVar("Result")


class Workers:
    """Single-threaded processes, one for each thread that is calling at the same time.

    A process starts when it is first needed, and is kept for later calls until `close`.
    """

    def __init__(self) -> None:
        self._started: list[Process] = []
        self._idle: list[Process] = []
        self._is_closed = False
        self._lock = threading.Lock()

    def call(self, function: Callable[..., Result], *arguments: Any) -> Result:
        """Returns `function(*arguments)` from a worker. Raises `ProcessLost` if that worker dies; the others go on."""
        worker = self._take()
        try:
            result = worker.call(function, *arguments)
        except ProcessLost as cause:
            if self._is_closed:
                raise Abandoned from cause
            raise
        except Exception:
            self._give_back(worker)
            raise
        self._give_back(worker)
        return result

    def close(self) -> None:
        """Kills every worker. Calls that are still waiting raise `Abandoned`."""
        with self._lock:
            self._is_closed = True
        for worker in self._started:
            worker.close()

    def close_idle(self, keep: int) -> None:
        """Frees the memory of the idle workers, except for the `keep` that worked last."""
        with self._lock:
            while len(self._idle) > keep:
                self._idle.pop(0).close()

    def _take(self) -> Process:
        """The idle worker that worked last, because it holds that work's results in memory. Otherwise a new one."""
        with self._lock:
            if self._is_closed:
                raise Abandoned
            if self._idle:
                return self._idle.pop()
            worker = Process(_serve_as_worker, loaded_source_state(), environment={"OPENBLAS_NUM_THREADS": "1"})
            self._started.append(worker)
            return worker

    def _give_back(self, worker: Process) -> None:
        with self._lock:
            self._idle.append(worker)


def _serve_as_worker(parent_source_state: str) -> None:
    """A worker's main function. The worker ends without an answer if it has loaded other code than its parent."""
    # The parent handles Ctrl-C, and kills its workers.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    modules_checked = 0

    def has_parents_code() -> bool:
        nonlocal modules_checked
        if len(sys.modules) == modules_checked:
            return True
        modules_checked = len(sys.modules)
        return source_state() == parent_source_state

    # A worker stands for one core. It reserves all the others, so that its work starts no threads.
    with sharing_cores(), free_cores():
        serve(has_parents_code)
