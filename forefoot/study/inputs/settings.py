"""Reads values from a study, and records which were given and which assumed."""

import os
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from forefoot import plugins
from forefoot.diagnostics import Severity, StudyWarning, WarningKind
from forefoot.errors import ForefootError, InputError, located
from forefoot.study.schema.file import StudyFile
from forefoot.study.schema.ship import ShipTable

UNUSED_KEY = WarningKind("unused-key", Severity.CAUTION, "A key or an option had no effect.")

GUESSED = "assumed by the study"
BARE_KEY = re.compile(r"[A-Za-z0-9_-]+")

DOUBTFUL_FILE = WarningKind(
    "doubtful-file", Severity.CAUTION, "A table, a record or an input deck may be wrong, or may have been misread."
)
DOUBTFUL_VALUE = WarningKind("doubtful-value", Severity.CAUTION, "A value is unusual, and may be in the wrong unit.")


@dataclass(frozen=True)
class Setting:
    """One key that was used, with its value.

    `assumed` is None for a value that the study gives. Otherwise it is the basis of the default, or GUESSED.
    """

    key: str
    value: Any
    assumed: str | None


@dataclass
class Settings:
    """The study as one hull sees it. A key in the hull's own table overrides the common key.

    `used` records each key that was read. `notes` say how each input file was read. `warnings` are about the input.
    """

    path: Path
    study: StudyFile
    hull: str
    used: dict[str, Setting] = field(default_factory=dict)
    notes: dict[Path, list[str]] = field(default_factory=dict)
    warnings: list[StudyWarning] = field(default_factory=list)

    def given(self, table: str, key: str) -> Any:
        """The value in the file, or None. The key is not recorded as used."""
        source = self._source(table, key)[1]
        return getattr(source, key) if key in source.model_fields_set else None

    def get(self, table: str, key: str, fallback: Any = None, basis: str = "default") -> Any:
        """The value of a key, which is recorded as used.

        It is the value in the file, or else the schema's default, or else `fallback`. `basis` explains the default to
        the reader of the report. A key with none of the three is an input error.
        """
        value = self.given(table, key)
        assumed = GUESSED if self._is_guess(table, key) else None
        if value is None:
            default = getattr(self._source(table, key)[1], key)
            value = fallback if default is None else default
            assumed = basis
        if value is None:
            raise self.error(table, key, "is missing.")
        self.used[f"{table}.{key}"] = Setting(f"[{self._heading(table, key)}] {key}", _plain(value), assumed)
        return value

    def optional(self, table: str, key: str) -> Any:
        """The value in the file, recorded as used. It is None, and no default is recorded, if the key is absent."""
        if self.given(table, key) is None:
            return None
        return self.get(table, key)

    def paths_of(self, table: str, key: str) -> list[Path]:
        """The files that a key names, relative to the study."""
        names = self.get(table, key)
        paths = [self.path.parent / name for name in ([names] if isinstance(names, str) else names)]
        for path in paths:
            if not os.path.isfile(path):  # noqa: PTH113, as Path's own test raises on a name that is too long
                raise self.error(table, key, f"names {path}, and there is no such file.")
        return paths

    def path_of(self, table: str, key: str) -> Path:
        """The one file that a key names."""
        return self.paths_of(table, key)[0]

    def record_file_notes(
        self, path: Path, notes: Iterable[str], warnings: Iterable[str], kind: WarningKind = DOUBTFUL_FILE
    ) -> None:
        """Record the `notes` on how a file was read, and the sentences of its reader's `warnings` under one `kind`."""
        self.notes.setdefault(path, []).extend(notes)
        self.warnings += kind.each(warnings)

    def refuse(self, table: str, keys: Iterable[str], cause: str) -> None:
        """Raise an input error if the study gives any of these `keys`, which would have no effect."""
        for key in keys:
            if self.given(table, key) is not None:
                raise self.error(table, key, cause)

    def plugin(self, kind: plugins.Kind, table: str, key: str, fallback: str | None = None) -> Any:
        """The plugin that a key names."""
        return self.plugin_named(kind, table, key, self.get(table, key, fallback))

    def plugin_named(self, kind: plugins.Kind, table: str, key: str, name: str) -> Any:
        """The plugin with this `name`. An error points at the key."""
        with located(f"{self.path}: [{table}] {key} ="):
            return plugins.load(kind, name)

    def check_plugin_name(self, kind: plugins.Kind, table: str, key: str, name: str) -> None:
        """Refuse an unknown name. A plugin that is installed but fails to load is not a fault of the study."""
        try:
            self.plugin_named(kind, table, key, name)
        except InputError:
            raise
        except ForefootError:
            return

    def error(self, table: str, key: str, cause: str) -> InputError:
        """An error that points at one key, and at its value if that is a number."""
        value = self.used[f"{table}.{key}"].value if f"{table}.{key}" in self.used else None
        shown = f" = {value:g}" if isinstance(value, int | float) else ""
        return InputError(f"{self.path}: [{self._source(table, key)[0]}] {key}{shown} {cause}")

    @contextmanager
    def add_error_context(self) -> Iterator[None]:
        """Name this study and hull in input errors from a stage."""
        with located(f'{self.path}, hull "{self.hull}":'):
            yield

    def _heading(self, table: str, key: str) -> str:
        """The table in which the user can set a key. Those of a hull's lines are not keys of `[ship]`."""
        is_of_hull = table == "ship" and key not in ShipTable.model_fields
        return hull_heading(self.hull) if is_of_hull else table

    def _is_guess(self, table: str, key: str) -> bool:
        return is_listed_as_guess(self.study, f"{self._source(table, key)[0]}.{key}")

    def _source(self, table: str, key: str) -> tuple[str, BaseModel]:
        """The dotted name and the content of the table that decides a key for this hull."""
        hull = self.study.hulls[self.hull]
        kind, _, name = table.partition(".")
        if name:
            return table, getattr(self.study, kind)[name]
        if table == "ship" and (key in hull.model_fields_set or key not in ShipTable.model_fields):
            return f"hulls.{self.hull}", hull
        override = getattr(hull, table, None)
        if override is not None and (key in override.model_fields_set or table not in StudyFile.model_fields):
            return f"hulls.{self.hull}.{table}", override
        return table, getattr(self.study, table)


def is_listed_as_guess(study: StudyFile, dotted_key: str) -> bool:
    """Whether the study's `assumed` names this key, or a table that holds it."""
    return any(f"{dotted_key}.".startswith(f"{name}.") for name in study.assumed)


def hull_heading(name: str) -> str:
    """The heading of a hull's table, in quotes where TOML needs them."""
    return f"hulls.{name}" if BARE_KEY.fullmatch(name) else f'hulls."{name}"'


def _plain(value: Any) -> Any:
    """A key's value as lists, dicts and numbers."""
    if isinstance(value, list):
        return [_plain(item) for item in value]
    return value.model_dump(exclude_none=True) if isinstance(value, BaseModel) else value
