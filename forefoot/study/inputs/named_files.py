"""The files that a study names, in whichever table."""

from collections.abc import Iterator, Mapping
from os.path import isfile
from pathlib import Path
from typing import Any

from forefoot.formats.companions import companions
from forefoot.seakeeping.sea.scatter import built_in_diagrams
from forefoot.study.schema.base import FILE_KEYS


def file_keys(table: Mapping[str, Any]) -> Iterator[tuple[tuple[str, ...], Any]]:
    """Each key that names files, as the names of its tables followed by its own name, and its value."""
    for key, value in table.items():
        if isinstance(value, dict):
            for keys, names in file_keys(value):
                yield (key, *keys), names
        elif key in FILE_KEYS and not (key == "scatter" and isinstance(value, str) and value in built_in_diagrams()):
            yield (key,), value


def input_files(study: Path, content: Mapping[str, Any]) -> list[Path]:
    """The study file, every file that its `content` names, and the further files that those lead to."""
    paths = [study]
    for _, names in file_keys(content):
        for name in names if isinstance(names, list) else [names]:
            if isinstance(name, str) and isfile(study.parent / name):  # noqa: PTH113, as Path's test raises on a long name
                paths += [study.parent / name, *companions(study.parent / name)]
    return paths
