"""Tables of numbers in delimited text."""

import csv
import math
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from forefoot.errors import InputError
from forefoot.formats.text import read_text
from forefoot.units import Array

DELIMITERS = ",;\t"
# The space tells a comment from a spreadsheet's #VALUE! in the first column.
COMMENT = re.compile(r"^#( |$)")
# A spreadsheet would run text that starts like this, unless an apostrophe comes first.
FORMULA = re.compile(r"\s*[=+@-]")
NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?")


def read_columns(path: Path, names: Sequence[str]) -> tuple[Array, Array]:
    """The named columns as (rows, names), and the line number of each row.

    The header is the first line that has all the names, in any order and letter case. Blank lines and comments are
    skipped. A comma is a decimal mark where it is not the delimiter.
    """
    lines = list(enumerate(read_text(path).split("\n"), 1))
    start, delimiter, header = _find_header(path, lines, names)
    rows, numbers = [], []
    for number, line in lines[start + 1 :]:
        cells = _cells(line, delimiter)
        if not any(cells) or COMMENT.match(line):
            continue
        if any(cells[len(header) :]):
            raise InputError(f"{path}, line {number}: {len(cells)} values stand under {len(header)} column names.")
        by_name = dict(zip(header, cells, strict=False))
        rows.append(
            [_number(by_name.get(name, ""), delimiter, f"{path}, line {number}, column {name}") for name in names]
        )
        numbers.append(number)
    if not rows:
        raise InputError(f"{path}: there are no rows under the header.")
    return np.array(rows), np.array(numbers)


def write_rows(path: Path, columns: Sequence[str], rows: Sequence[Mapping[str, Any]]) -> None:
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(columns)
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
        return "'" * bool(FORMULA.match(value)) + " ".join(value.splitlines())
    return f"{value:.7g}" if isinstance(value, float) else value


def _cells(line: str, delimiter: str) -> list[str]:
    try:
        return [cell.strip() for cell in next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])]
    except csv.Error:
        return [line[:40]]


def _find_header(path: Path, lines: list[tuple[int, str]], names: Sequence[str]) -> tuple[int, str, list[str]]:
    for index, (number, line) in enumerate(lines):
        for delimiter in DELIMITERS:
            header = [cell.lower() for cell in _cells(COMMENT.sub("", line), delimiter)]
            if set(names) <= set(header):
                if sum(cell in names for cell in header) > len(names):
                    raise InputError(f"{path}, line {number}: a column name appears twice.")
                while not header[-1]:
                    header.pop()
                return index, delimiter, header
    first = next((f' Line {number} is "{line[:60]}".' for number, line in lines if line.strip()), " The file is empty.")
    raise InputError(f"{path}: no line names the columns {', '.join(names)}.{first}")


def _number(cell: str, delimiter: str, place: str) -> float:
    text = cell.replace("\u2212", "-")
    if delimiter != ",":
        text = text.replace(",", ".")
    if not NUMBER.fullmatch(text) or not math.isfinite(float(text)):
        raise InputError(f'{place}: "{cell}" is not a number.' if cell else f"{place}: the value is missing.")
    return float(text)
