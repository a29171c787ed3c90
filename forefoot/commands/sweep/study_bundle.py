"""A study with the files that it names, which can be opened on a machine that has none of them."""

import hashlib
import json
import os
import tempfile
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from forefoot.formats.companions import companions
from forefoot.study.schema.base import FILE_KEYS


@dataclass(frozen=True, eq=False)
class Parcel:
    """`study` and the names of the `files` are relative to `root`, the folder that holds them all at home."""

    content: Mapping[str, Any]
    study: str
    files: Mapping[str, bytes]
    root: str

    @contextmanager
    def opened(self) -> Iterator[tuple[Path, Callable[[str], str]]]:
        """Where the study then is, and what puts the names of its home back into a message."""
        with tempfile.TemporaryDirectory(prefix="forefoot-") as folder:
            for name, data in {self.study: b"", **self.files}.items():
                (path := Path(folder, name)).parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(data)
            yield Path(folder, self.study), lambda text: text.replace(folder + os.sep, self.root)


class Packer:
    """Reads each file once, so that all variants have the same even if it is edited meanwhile."""

    def __init__(self, study: Path) -> None:
        self._given, self._study = study, _plain(study)
        self._found: dict[Path, list[Path]] = {}
        self._data: dict[Path, bytes] = {}
        self._digests: dict[Path, str] = {}

    def pack(self, content: Mapping[str, Any]) -> tuple[Parcel, str]:
        """Also a digest of its contents, in which no folder's own place plays a part."""
        paths: list[Path] = []

        def named(name: Any) -> Any:
            if not (isinstance(name, str) and os.path.isfile(path := _plain(self._study.parent / name))):  # noqa: PTH113
                return name
            paths.extend(self._with_companions(path))
            return Path(os.path.relpath(path, self._study.parent)).as_posix()

        content = _with_names(content, named)
        root = Path(os.path.commonpath([self._study.parent, *paths]))
        names = {path: path.relative_to(root).as_posix() for path in paths}
        home = os.path.normpath(self._given.parent / os.path.relpath(root, self._study.parent))
        files = {name: self._data[path] for path, name in names.items()}
        parcel = Parcel(content, self._study.relative_to(root).as_posix(), files, "" if home == "." else home + os.sep)
        return parcel, digest([content, [self._digests[path] for path in paths]])

    @property
    def paths(self) -> list[Path]:
        """Every file that has been packed."""
        return list(self._data)

    def _with_companions(self, path: Path) -> list[Path]:
        if path not in self._found:
            self._found[path] = [path, *map(_plain, companions(path))]
            for each in {*self._found[path]} - {*self._data}:
                self._data[each] = each.read_bytes()
                self._digests[each] = hashlib.sha256(self._data[each]).hexdigest()
        return self._found[path]


def digest(value: Any) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()


def _plain(path: Path) -> Path:
    """Its folder's links are followed, but not its own, whose name may say what kind of file it is."""
    return Path(os.path.realpath(path.parent), path.name)


def _with_names(value: Any, named: Callable[[Any], Any], is_name: bool = False) -> Any:
    if isinstance(value, dict):
        return {key: _with_names(each, named, key in FILE_KEYS) for key, each in value.items()}
    if isinstance(value, list):
        return [_with_names(each, named, is_name) for each in value]
    return named(value) if is_name else value
