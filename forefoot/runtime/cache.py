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

from forefoot.runtime.cache_file import SUFFIX, DamagedFile, read_result, write_result
from forefoot.runtime.environment import gigabytes
from forefoot.runtime.fingerprint import code_fingerprint
from forefoot.units import GB

DEFAULT_LIMIT_BYTES = 10 * GB
CACHE_FILE_NAME = re.compile(rf"[0-9a-f]{{64}}(-\w+)?{re.escape(SUFFIX)}")


class CacheMiss(Exception):
    """The cache has no usable result for this key."""


class Cache:
    """Results in files in one folder. A fault in the cache gives a warning, and never stops a run."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._code_fingerprint = code_fingerprint()
        self._warnings: dict[str, str] = {}

    def read(self, key: bytes) -> Any:
        """The result for this key. Raises `CacheMiss` if it is absent or cannot be read."""
        path = self._path(key)
        try:
            result = read_result(path)
        except (FileNotFoundError, NotADirectoryError):
            raise CacheMiss from None
        except DamagedFile:
            self._warnings["damaged"] = "Damaged files in the cache were rebuilt."
            raise CacheMiss from None
        except OSError as error:
            self._warnings["read"] = f"The cache could not be read, so stages were run again: {error}"
            raise CacheMiss from None
        # `trim` takes this time as the time of last use.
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

    def trim(self, limit_bytes: float) -> None:
        """Deletes the least recently used results, down to `limit_bytes`. Other files in the folder are left alone."""
        files = []
        with suppress(OSError):
            for path in (path for path in self.folder.iterdir() if CACHE_FILE_NAME.fullmatch(path.name)):
                with suppress(OSError):  # another run may be trimming too
                    status = path.stat()
                    files.append((status.st_mtime, status.st_size, path))
        total = 0
        for _, size, path in sorted(files, reverse=True):
            total += size
            if total > limit_bytes:
                with suppress(OSError):
                    path.unlink()

    def _path(self, key: bytes) -> Path:
        return self.folder / (hashlib.sha256(self._code_fingerprint + key).hexdigest() + SUFFIX)


class MemoryCache:
    """A least-recently-used cache in memory, in front of the disk cache.

    It returns the very objects that were written, so their fingerprints are not computed again.
    """

    def __init__(self) -> None:
        # Each result with its size in bytes, the least recently used first.
        self._results: dict[bytes, tuple[Any, int]] = {}
        self._disk_cache: Cache | None = None
        self._limit_bytes = 0.0

    def configure(self, cache: Cache | None, limit_bytes: float) -> "MemoryCache":
        """Sets the disk cache and the size limit. Returns self."""
        self._disk_cache = cache
        self._limit_bytes = limit_bytes
        return self

    def read(self, key: bytes) -> Any:
        if key in self._results:
            self._results[key] = self._results.pop(key)
            return self._results[key][0]
        if self._disk_cache is None:
            raise CacheMiss
        result = self._disk_cache.read(key)
        self._keep(key, result)
        return result

    def write(self, key: bytes, result: Any) -> None:
        self._keep(key, result)
        if self._disk_cache:
            self._disk_cache.write(key, result)

    @property
    def warnings(self) -> list[str]:
        return self._disk_cache.warnings if self._disk_cache else []

    def _keep(self, key: bytes, result: Any) -> None:
        arrays = list[pickle.PickleBuffer]()
        pickled = pickle.dumps(result, 5, buffer_callback=arrays.append)
        size = len(pickled) + sum(array.raw().nbytes for array in arrays)
        self._results[key] = result, size
        total = sum(size for _, size in self._results.values())
        while total > self._limit_bytes:
            total -= self._results.pop(next(iter(self._results)))[1]


@contextmanager
def user_cache() -> Iterator[Cache | None]:
    """The cache in FOREFOOT_CACHE or the system's usual folder, or None if it is "off". It is trimmed afterwards."""
    setting = os.environ.get("FOREFOOT_CACHE", "").strip()
    limit_bytes = gigabytes("FOREFOOT_CACHE_GB") or DEFAULT_LIMIT_BYTES
    if setting.lower() == "off":
        yield None
        return
    cache = Cache(Path(setting).expanduser() if setting else user_cache_path("forefoot", appauthor=False))
    try:
        yield cache
    finally:
        cache.trim(limit_bytes)
