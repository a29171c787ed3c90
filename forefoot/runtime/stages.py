"""Runs the costly stages of a command: from the cache if they are there, and else on whichever core is free."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from typing import Any, TypeVar

from forefoot.diagnostics import Severity, StudyWarning, WarningKind
from forefoot.runtime.cache import Cache, Missing, Recent, user_cache
from forefoot.runtime.cores import sharing_cores
from forefoot.runtime.fingerprint import fingerprint
from forefoot.runtime.sources import AS_IMPORTED, source_state
from forefoot.runtime.workers import Lost, Workers

Result = TypeVar("Result")

SLOWER_RUN = WarningKind("slower-run", Severity.NOTE, "The cache or a worker process failed. Results are not affected.")


class Stages:
    """By default nothing is kept, and all is run in this process."""

    def __init__(
        self, cache: Cache | Recent | None = None, workers: Workers | None = None, warning: str | None = None
    ) -> None:
        self._cache, self._workers, self._warnings = cache, workers, [warning] if warning else []
        self._owner, self._counts = threading.current_thread(), dict[str, dict[str, float]]()
        self._counting = threading.Lock()

    def call(self, stage: str, function: Callable[..., Result], *arguments: Any) -> Result:
        """`function` must depend on nothing but its arguments. If they hold a plugin's code, it is always run."""
        start, key = time.perf_counter(), fingerprint((function, arguments))
        if self._cache and key:
            with suppress(Missing):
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
        return SLOWER_RUN.each(self._warnings[:1] + (self._cache.warnings if self._cache else []))

    @property
    def counts(self) -> dict[str, dict[str, float]]:
        """How often each stage was run and how often reused, and the seconds that its calls took between them."""
        return {stage: count | {"seconds": round(count["seconds"], 3)} for stage, count in self._counts.items()}

    def _run(self, function: Callable[..., Result], arguments: tuple[Any, ...]) -> Result:
        if (workers := self._workers) and threading.current_thread() is not self._owner:
            try:
                return workers.call(function, *arguments)
            except Lost as cause:
                self._workers = None
                self._warnings.append(f"A worker process was lost ({cause}), so the rest was run in one, more slowly.")
        return function(*arguments)

    def _count(self, stage: str, how: str, start: float) -> None:
        with self._counting:
            count = self._counts.setdefault(stage, {"run": 0, "reused": 0, "seconds": 0.0})
            count[how] += 1
            count["seconds"] += time.perf_counter() - start


@contextmanager
def running_stages() -> Iterator[Stages]:
    """With the user's cache, and all the cores."""
    with closing(Workers()) as workers, sharing_cores(workers.close), user_cache() as cache:
        if source_state() != AS_IMPORTED:
            yield Stages(warning="Forefoot's code has changed since Python loaded it. Restart to use the cache again.")
        else:
            yield Stages(cache, workers)
