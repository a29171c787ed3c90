"""Keeps the results of stages between runs, each under the fingerprint of its content and of the code."""

import hashlib
import os
import pickle
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from platformdirs import user_cache_path

from forefoot.runtime.cache_file import SUFFIX, Damaged, read_result, write_result
from forefoot.runtime.environment import gigabytes
from forefoot.runtime.fingerprint import code_fingerprint
from forefoot.units import GB

LARGEST = 10 * GB
OUR_FILE = re.compile(rf"[0-9a-f]{{64}}(-\w+)?{re.escape(SUFFIX)}")


class Missing(Exception):
    """The cache has no sound result for this key."""


class Cache:
    """A fault in it draws a warning and never stops a run."""

    def __init__(self, folder: Path) -> None:
        self.folder, self._code = folder, code_fingerprint()
        self._warnings: dict[str, str] = {}

    def read(self, key: bytes) -> Any:
        path = self._path(key)
        try:
            result = read_result(path)
        except (FileNotFoundError, NotADirectoryError):
            raise Missing from None
        except Damaged:
            self._warnings["damaged"] = "Damaged files in the cache were rebuilt."
            raise Missing from None
        except OSError as error:
            self._warnings["read"] = f"The cache could not be read, so stages were run again: {error}"
            raise Missing from None
        with suppress(OSError):
            os.utime(path)
        return result

    def write(self, key: bytes, result: Any) -> None:
        try:
            self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            write_result(self._path(key), result)
        except OSError as error:
            self._warnings["write"] = (
                f"The cache, {self.folder}, could not be written to ({error.strerror}), so the next run will be no "
                'quicker. Set FOREFOOT_CACHE to another folder, or to "off".'
            )

    @property
    def warnings(self) -> list[str]:
        return list(self._warnings.values())

    def trim(self, largest: float) -> None:
        """Delete what was used longest ago, down to `largest` bytes. Other files in the folder are left alone."""
        found = []
        with suppress(OSError):
            for path in (path for path in self.folder.iterdir() if OUR_FILE.fullmatch(path.name)):
                with suppress(OSError):  # another run may be trimming too
                    status = path.stat()
                    found.append((status.st_mtime, status.st_size, path))
        total = 0
        for _, size, path in sorted(found, reverse=True):
            total += size
            if total > largest:
                with suppress(OSError):
                    path.unlink()

    def _path(self, key: bytes) -> Path:
        return self.folder / (hashlib.sha256(self._code + key).hexdigest() + SUFFIX)


class Recent:
    """The latest results in memory, in front of the cache. They keep their identity, and so their fingerprints."""

    def __init__(self) -> None:
        self._results: dict[bytes, tuple[Any, int]] = {}
        self._behind: Cache | None = None
        self._largest = 0.0

    def before(self, cache: Cache | None, largest: float) -> "Recent":
        """Itself, now holding up to `largest` bytes."""
        self._behind, self._largest = cache, largest
        return self

    def read(self, key: bytes) -> Any:
        if key in self._results:
            self._results[key] = self._results.pop(key)
            return self._results[key][0]
        if self._behind is None:
            raise Missing
        self._keep(key, result := self._behind.read(key))
        return result

    def write(self, key: bytes, result: Any) -> None:
        self._keep(key, result)
        if self._behind:
            self._behind.write(key, result)

    @property
    def warnings(self) -> list[str]:
        return self._behind.warnings if self._behind else []

    def _keep(self, key: bytes, result: Any) -> None:
        arrays = list[pickle.PickleBuffer]()
        size = len(pickle.dumps(result, 5, buffer_callback=arrays.append)) + sum(each.raw().nbytes for each in arrays)
        self._results[key] = result, size
        total = sum(size for _, size in self._results.values())
        while total > self._largest:
            total -= self._results.pop(next(iter(self._results)))[1]


@contextmanager
def user_cache() -> Iterator[Cache | None]:
    """The one that the environment names, or else in the system's usual place. It is trimmed afterwards."""
    given, largest = os.environ.get("FOREFOOT_CACHE", "").strip(), gigabytes("FOREFOOT_CACHE_GB") or LARGEST
    if given.lower() == "off":
        yield None
        return
    cache = Cache(Path(given).expanduser() if given else user_cache_path("forefoot", appauthor=False))
    try:
        yield cache
    finally:
        cache.trim(largest)
