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
class StudyBundle:
    """A study's content, with the bytes of every file that it names.

    `study` and the names of the `files` are relative to `root`, the folder that holds them all on the user's machine.
    """

    content: Mapping[str, Any]
    study: str
    files: Mapping[str, bytes]
    root: str

    @contextmanager
    def opened(self) -> Iterator[tuple[Path, Callable[[str], str]]]:
        """Unpacks the files into a temporary folder.

        Yields the study's path there, and a function that puts the user's own paths back into a message.
        """
        with tempfile.TemporaryDirectory(prefix="forefoot-") as folder:
            for name, data in {self.study: b"", **self.files}.items():
                path = Path(folder, name)
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(data)
            yield Path(folder, self.study), lambda text: text.replace(folder + os.sep, self.root)


class StudyBundler:
    """Makes the parcels of one study's variants. Each file is read once, so an edit during the sweep has no effect."""

    def __init__(self, study: Path) -> None:
        self._study_as_typed = study
        self._study = _resolve_folder(study)
        self._companions: dict[Path, list[Path]] = {}
        self._data: dict[Path, bytes] = {}
        self._digests: dict[Path, str] = {}

    def pack(self, content: Mapping[str, Any]) -> tuple[StudyBundle, str]:
        """A variant's parcel, and a digest of its contents that does not depend on where the study's folder is."""
        paths: list[Path] = []

        def pack_file(name: Any) -> Any:
            if not isinstance(name, str):
                return name
            path = _resolve_folder(self._study.parent / name)
            # Path.is_file would raise an error for a name that is too long.
            if not os.path.isfile(path):  # noqa: PTH113
                return name
            paths.extend(self._with_companions(path))
            return Path(os.path.relpath(path, self._study.parent)).as_posix()

        content = _map_file_names(content, pack_file)
        root = Path(os.path.commonpath([self._study.parent, *paths]))
        names = {path: path.relative_to(root).as_posix() for path in paths}
        home = os.path.normpath(self._study_as_typed.parent / os.path.relpath(root, self._study.parent))
        files = {name: self._data[path] for path, name in names.items()}
        parcel = StudyBundle(
            content=content,
            study=self._study.relative_to(root).as_posix(),
            files=files,
            root="" if home == "." else home + os.sep,
        )
        return parcel, digest([content, [self._digests[path] for path in paths]])

    @property
    def paths(self) -> list[Path]:
        """Every file that has been packed."""
        return list(self._data)

    def _with_companions(self, path: Path) -> list[Path]:
        """The file and those that it needs, such as a deck's includes. Reads any that are new."""
        if path not in self._companions:
            self._companions[path] = [path, *map(_resolve_folder, companions(path))]
            for new_path in {*self._companions[path]} - {*self._data}:
                self._data[new_path] = new_path.read_bytes()
                self._digests[new_path] = hashlib.sha256(self._data[new_path]).hexdigest()
        return self._companions[path]


def digest(value: Any) -> str:
    """SHA-256 of a value that JSON can hold. The order of its keys does not count."""
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()


def _resolve_folder(path: Path) -> Path:
    """Follows symbolic links in the path's folder. The file keeps its own name, whose suffix may give its format."""
    return Path(os.path.realpath(path.parent), path.name)


def _map_file_names(value: Any, rename: Callable[[Any], Any], is_name: bool = False) -> Any:
    """A copy of a study's content, with `rename` applied to each value that names a file."""
    if isinstance(value, dict):
        return {key: _map_file_names(item, rename, key in FILE_KEYS) for key, item in value.items()}
    if isinstance(value, list):
        return [_map_file_names(item, rename, is_name) for item in value]
    return rename(value) if is_name else value
