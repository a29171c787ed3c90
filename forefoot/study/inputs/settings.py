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

GUESSED = "assumed by the study"
BARE_KEY = re.compile(r"[A-Za-z0-9_-]+")

DOUBTFUL_FILE = WarningKind("doubtful-file", Severity.CAUTION, "A file may be wrong, or may have been misread.")
DOUBTFUL_VALUE = WarningKind("doubtful-value", Severity.CAUTION, "A value is unusual, and may be in the wrong unit.")


@dataclass(frozen=True)
class Setting:
    """`assumed` says where the value came from if the study did not give it, or marks it as a guess."""

    key: str
    value: Any
    assumed: str | None


@dataclass
class Settings:
    """The study as one hull sees it: that hull's own keys come before the common ones.

    `notes` say how each file that it names was read, and `warnings` what was doubtful in them.
    """

    path: Path
    study: StudyFile
    hull: str
    used: dict[str, Setting] = field(default_factory=dict)
    notes: dict[Path, list[str]] = field(default_factory=dict)
    warnings: list[StudyWarning] = field(default_factory=list)

    def given(self, table: str, key: str) -> Any:
        """The value in the file, or None."""
        source = self._source(table, key)[1]
        return getattr(source, key) if key in source.model_fields_set else None

    def get(self, table: str, key: str, fallback: Any = None, basis: str = "default") -> Any:
        """The given value, or else the schema's default, or else `fallback`, for which `basis` is the reason."""
        value, assumed = self.given(table, key), GUESSED if self._is_guess(table, key) else None
        if value is None:
            default = getattr(self._source(table, key)[1], key)
            value, assumed = fallback if default is None else default, basis
        if value is None:
            raise self.error(table, key, "is missing.")
        self.used[f"{table}.{key}"] = Setting(f"[{self._heading(table, key)}] {key}", _plain(value), assumed)
        return value

    def paths_of(self, table: str, key: str) -> list[Path]:
        """The files that a key names, relative to the study."""
        names = self.get(table, key)
        paths = [self.path.parent / name for name in ([names] if isinstance(names, str) else names)]
        for path in paths:
            if not os.path.isfile(path):  # noqa: PTH113, as Path's own test raises on a name that is too long
                raise self.error(table, key, f"names {path}, and there is no such file.")
        return paths

    def path_of(self, table: str, key: str) -> Path:
        return self.paths_of(table, key)[0]

    def remark(self, path: Path, notes: Iterable[str], warnings: Iterable[str]) -> None:
        self.notes.setdefault(path, []).extend(notes)
        self.warnings += DOUBTFUL_FILE.each(warnings)

    def refuse(self, table: str, keys: Iterable[str], cause: str) -> None:
        """Keys that would have no effect are an error."""
        for key in keys:
            if self.given(table, key) is not None:
                raise self.error(table, key, cause)

    def plugin(self, kind: plugins.Kind, table: str, key: str, fallback: str | None = None) -> Any:
        return self.plugin_named(kind, table, key, self.get(table, key, fallback))

    def plugin_named(self, kind: plugins.Kind, table: str, key: str, name: str) -> Any:
        with located(f"{self.path}: [{table}] {key} ="):
            return plugins.load(kind, name)

    def check_plugin_name(self, kind: plugins.Kind, table: str, key: str, name: str) -> None:
        """A plugin that is installed but will not load is no fault of the study."""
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
    def blamed(self) -> Iterator[None]:
        """Name this study and hull in input errors from a stage."""
        with located(f'{self.path}, hull "{self.hull}":'):
            yield

    def _heading(self, table: str, key: str) -> str:
        """The table in which the user can set a key. Those of a hull's lines are not keys of `[ship]`."""
        is_of_hull = table == "ship" and key not in ShipTable.model_fields
        return hull_heading(self.hull) if is_of_hull else table

    def _is_guess(self, table: str, key: str) -> bool:
        name = f"{self._source(table, key)[0]}.{key}."
        return any(name.startswith(f"{each}.") for each in self.study.assumed)

    def _source(self, table: str, key: str) -> tuple[str, BaseModel]:
        hull, (kind, _, name) = self.study.hulls[self.hull], table.partition(".")
        if name:
            return table, getattr(self.study, kind)[name]
        if table == "ship" and (key in hull.model_fields_set or key not in ShipTable.model_fields):
            return f"hulls.{self.hull}", hull
        own = getattr(hull, table, None)
        if own is not None and (key in own.model_fields_set or table not in StudyFile.model_fields):
            return f"hulls.{self.hull}.{table}", own
        return table, getattr(self.study, table)


def hull_heading(name: str) -> str:
    """The heading of a hull's table, in quotes where TOML needs them."""
    return f"hulls.{name}" if BARE_KEY.fullmatch(name) else f'hulls."{name}"'


def _plain(value: Any) -> Any:
    if isinstance(value, list):
        return [_plain(item) for item in value]
    return value.model_dump(exclude_none=True) if isinstance(value, BaseModel) else value
