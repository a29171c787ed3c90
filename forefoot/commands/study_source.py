"""A study as a command receives it: from a TOML file, or from a dict with the same tables and keys."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

import numpy as np

from forefoot.errors import InputError
from forefoot.formats.text import read_toml
from forefoot.records import Record
from forefoot.study.inputs.named_files import input_files
from forefoot.study.schema.file import StudyFile
from forefoot.study.schema.validation import checked_study

# Stands for the file of a study that has none. Errors start with it, and its folder is the working directory.
DICT_PATH = Path("study dict")
# No study has tables and lists nested so deeply, so a dict that does must contain itself.
DEEPEST_NESTING = 20


@dataclass(frozen=True, eq=False)
class StudySource:
    """The tables of a study, not yet checked. The names of files in them are relative to the folder of `path`."""

    path: Path
    content: Record
    is_file: bool

    @classmethod
    def of(cls, study: str | os.PathLike[str] | Mapping[str, Any]) -> Self:
        """Read a study file, or copy a dict into the types that a file would give."""
        if isinstance(study, Mapping):
            return cls(DICT_PATH, _as_toml(study, (), depth=0), is_file=False)
        path = Path(study)
        return cls(path, read_toml(path), is_file=True)

    def checked(self) -> StudyFile:
        """The study, checked against the schema."""
        return checked_study(self.content, self.path)

    @property
    def default_title(self) -> str:
        return self.path.stem if self.is_file else "study"

    @property
    def input_files(self) -> list[Path]:
        """The study file and every file that it names. No result may replace one of them."""
        return input_files(self.path, self.content)


def _as_toml(value: Any, keys: tuple[str, ...], depth: int) -> Any:
    """A copy of `value` in dicts, lists, text, numbers and booleans. `keys` lead to it from the top of the study."""
    if depth > DEEPEST_NESTING:
        raise _error(keys, "is nested too deeply, or contains itself.")
    if isinstance(value, Mapping):
        return _as_table(value, keys, depth)
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, str):
        # The plain text of a subclass, such as a member of an enum.
        return str.__str__(value)
    if isinstance(value, bool | np.bool_):
        return bool(value)
    if isinstance(value, int | np.integer):
        return int(value)
    if isinstance(value, np.floating):
        # Through text, so that the float32 0.3 is 0.3 and not 0.30000001.
        return float(np.format_float_scientific(value))
    if isinstance(value, float):
        return float(value)
    if isinstance(value, np.ndarray) and value.ndim == 0:
        return _as_toml(value[()], keys, depth + 1)
    if isinstance(value, list | tuple | range | np.ndarray):
        return [_as_toml(entry, keys, depth + 1) for entry in value]
    if value is None:
        raise _error(keys, "has None, which a study cannot hold. Leave out a key to get its default.")
    raise _error(keys, f"has a value of type {type(value).__name__}. Give a number, text, a path, a list or a dict.")


def _as_table(table: Mapping[Any, Any], keys: tuple[str, ...], depth: int) -> Record:
    copy = {}
    for key, value in table.items():
        if not isinstance(key, str):
            raise _error((*keys, repr(key)), "is a key, and so should be text.")
        copy[str.__str__(key)] = _as_toml(value, (*keys, key), depth + 1)
    return copy


def _error(keys: tuple[str, ...], cause: str) -> InputError:
    *tables, key = keys
    place = f"[{'.'.join(tables)}] {key}" if tables else key
    return InputError(f"{DICT_PATH}: {place} {cause}")
