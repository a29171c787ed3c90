"""Writes tables as CSV."""

import csv
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from forefoot.printable import printable

# A spreadsheet would run text that starts like this, unless an apostrophe comes first.
FORMULA = re.compile(r"\s*[=+@-]")


def write_rows(path: Path, columns: Sequence[str], rows: Sequence[Mapping[str, Any]]) -> None:
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(map(_cell, columns))
        writer.writerows([_cell(row[column]) for column in columns] for row in rows)


def write_columns(path: Path, blocks: Sequence[Mapping[str, Any]]) -> None:
    """Write blocks of equal-length columns one under another; a single value fills its column."""
    rows = [
        dict(zip(block, row, strict=True))
        for block in blocks
        for row in zip(*np.broadcast_arrays(*block.values()), strict=True)
    ]
    write_rows(path, list(blocks[0]), rows)


def _cell(value: Any) -> Any:
    if isinstance(value, list):
        value = "; ".join(value)
    if isinstance(value, str):
        return "'" * bool(FORMULA.match(value)) + printable(value)
    return f"{value:.7g}" if isinstance(value, float) else value
