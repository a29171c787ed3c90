"""Runs the costly stages of a command. A stage's result comes from the cache, or else from whichever core is free."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from typing import Any, TypeVar

from forefoot.diagnostics import Severity, StudyWarning, WarningKind
from forefoot.runtime.cache import Cache, CacheMiss, MemoryCache, user_cache
from forefoot.runtime.fingerprint import fingerprint
from forefoot.runtime.parallel import sharing_cores
from forefoot.runtime.process import ProcessLost
from forefoot.runtime.sources import loaded_source_state, source_state
from forefoot.runtime.workers import Workers

Result = TypeVar("Result")

SLOWER_RUN = WarningKind("slower-run", Severity.NOTE, "The cache or a worker process failed. Results are not affected.")


class Stages:
    """Calls stage functions through a cache and worker processes, and counts the calls.

    With no arguments, it caches nothing and runs every stage in this process. With `workers`, a stage that is called
    from a helper thread runs in a worker, and one that is called from the thread that made this object runs here.
    """

    def __init__(
        self, cache: Cache | MemoryCache | None = None, workers: Workers | None = None, warning: str | None = None
    ) -> None:
        self._cache = cache
        self._workers = workers
        self._warnings = [warning] if warning else []
        self._main_thread = threading.current_thread()
        self._counts: dict[str, dict[str, float]] = {}
        self._counts_lock = threading.Lock()

    def call(self, stage: str, function: Callable[..., Result], *arguments: Any) -> Result:
        """Returns `function(*arguments)`. The function must depend on nothing but its arguments.

        If the arguments hold a plugin's code, the function is always run, and in this process.
        """
        start = time.perf_counter()
        key = fingerprint((function, arguments))
        if self._cache and key:
            with suppress(CacheMiss):
                result: Result = self._cache.read(key)
                self._count(stage, "reused", start)
                return result
        result = self._run(function, arguments) if key else function(*arguments)
        if self._cache and key:
            self._cache.write(key, result)
        self._count(stage, "run", start)
        return result

    @property
    def warnings(self) -> list[StudyWarning]:
        """The faults of the workers and the cache. Several lost workers give one warning."""
        cache_warnings = self._cache.warnings if self._cache else []
        return SLOWER_RUN.each(self._warnings[:1] + cache_warnings)

    @property
    def counts(self) -> dict[str, dict[str, float]]:
        """For each stage: how often it was `run`, how often it was `reused`, and the total `seconds` of its calls."""
        return {stage: count | {"seconds": round(count["seconds"], 3)} for stage, count in self._counts.items()}

    def _run(self, function: Callable[..., Result], arguments: tuple[Any, ...]) -> Result:
        # A local name, because another thread may lose a worker meanwhile.
        workers = self._workers
        if workers and threading.current_thread() is not self._main_thread:
            try:
                return workers.call(function, *arguments)
            except ProcessLost as cause:
                self._workers = None
                self._warnings.append(f"A worker process was lost ({cause}), so the rest was run in one, more slowly.")
        return function(*arguments)

    def _count(self, stage: str, counter: str, start: float) -> None:
        with self._counts_lock:
            count = self._counts.setdefault(stage, {"run": 0, "reused": 0, "seconds": 0.0})
            count[counter] += 1
            count["seconds"] += time.perf_counter() - start


@contextmanager
def running_stages() -> Iterator[Stages]:
    """The `Stages` of one command, with the user's cache and all the cores. Its workers end with the context."""
    with closing(Workers()) as workers, sharing_cores(workers.close), user_cache() as cache:
        if source_state() != loaded_source_state():
            yield Stages(warning="Forefoot's code has changed since Python loaded it. Restart to use the cache again.")
        else:
            yield Stages(cache, workers)
