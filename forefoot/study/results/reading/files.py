"""Access to the summary and the files of one command's results, with errors that say what is wrong."""

import csv
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from pydantic import TypeAdapter, ValidationError

from forefoot.errors import InputError
from forefoot.records import Record
from forefoot.study.results.folder.contents import SUMMARY, read_summary
from forefoot.units import Array

Part = TypeVar("Part")

# The columns that identify a case in a table. Only a study with loading conditions has the last.
CASE_COLUMNS = ("speed_kn", "heading_deg", "condition")


@dataclass(frozen=True, eq=False)
class ResultFiles:
    """A results folder, and its summary at the time when the results were written or opened."""

    folder: Path
    summary: Record

    def validated(self, kind: type[Part], value: Any, place: str) -> Part:
        """A part of the summary as a typed object. `place` is its dotted key."""
        try:
            return TypeAdapter(kind).validate_python(value)
        except ValidationError as error:
            fault = error.errors()[0]
            key = ".".join([place, *map(str, fault["loc"])])
            raise InputError(
                f"{self.folder / SUMMARY}: {key}: {fault['msg']}. The file is damaged, or comes from a later Forefoot."
            ) from None

    def has(self, name: str) -> bool:
        """Whether the command wrote a file of this name."""
        return name in self.summary.get("files", ())

    def path(self, name: str) -> Path:
        """The path of a file that the command wrote, if no later command has replaced it."""
        path = self.folder / name
        if _checksum(read_summary(self.folder), name) != _checksum(self.summary, name):
            raise InputError(
                f"{path}: a later command has replaced or removed this file. "
                "Open the folder again with Results.open, or give each run its own folder."
            )
        if not path.is_file():
            raise InputError(f"{path}: this file of the results is missing.")
        return path

    def rows(self, name: str) -> list[dict[str, str]]:
        """The rows of a CSV table, as text."""
        path = self.path(name)
        try:
            with path.open(encoding="utf-8-sig", newline="") as file:
                return list(csv.DictReader(file, restval=""))
        except (OSError, ValueError, csv.Error) as error:
            raise self.damaged(name, str(error)) from None

    def columns_by_case(self, name: str) -> list[dict[str, Array]]:
        """The numeric columns of a table that has a block of rows for each case, in the order of the blocks."""
        blocks: dict[tuple[str | None, ...], dict[str, list[float]]] = {}
        for line, row in enumerate(self.rows(name), 2):
            block = blocks.setdefault(tuple(row.get(column) for column in CASE_COLUMNS), {})
            for column, cell in row.items():
                if column == "condition":
                    continue
                try:
                    block.setdefault(column, []).append(float(cell))
                except (TypeError, ValueError):
                    raise self.damaged(name, f'line {line}, column {column}: "{cell}" is not a number') from None
        return [{column: np.array(values) for column, values in block.items()} for block in blocks.values()]

    def damaged(self, name: str, cause: str) -> InputError:
        return InputError(f"{self.folder / name}: this file is not as Forefoot wrote it: {cause}.")


def _checksum(summary: Record, name: str) -> str | None:
    checksums = summary.get("checksums")
    return checksums.get(name) if isinstance(checksums, dict) else None
