"""The cells of a table, each with its place in the file."""

import csv
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import numpy as np

from forefoot import limits
from forefoot.errors import InputError
from forefoot.formats.tables.cell_text import in_usual_width, on_one_line
from forefoot.formats.tables.numerals import Notation, is_number, shown
from forefoot.formats.tables.workbook import column_letters, read_sheet
from forefoot.formats.text import decode, read_bytes
from forefoot.units import Array

SPACES = " "
DELIMITERS = ("\t", ";", ",", "|", SPACES)
# The space tells a comment from a spreadsheet's #VALUE! in the first column.
COMMENT = re.compile(r"#(\s|$)")
# A cell in quotes, of up to four lines. No text has a zero byte, so that can stand for a line end inside one.
QUOTED = re.compile(r'(?<![^,;\t|\n])"(?:[^"\n]|"")*+(?:\n(?:[^"\n]|"")*+){0,3}"(?![^,;\t|\n])')
INNER_LINE_END = "\0"
# Signs that belong with the word after them, as in "< 7" and "Hs \\ Tz", and with the word before, as in "12 %".
BEFORE_WORD = ("<", ">", "<=", ">=", "\u2264", "\u2265", "\\", "/")
AFTER_WORD = ("\\", "/", "%")
SAMPLED_LINES = 400
ZIP, OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True)
class Row:
    """`line` counts from 1. A comment may still be the header."""

    line: int
    cells: list[str]
    is_comment: bool = False

    def __getitem__(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def numbers(self) -> int:
        return sum(map(is_number, self.cells))

    def with_cell(self, column: int, text: str) -> "Row":
        cells = [self[index] for index in range(max(len(self.cells), column + 1))]
        cells[column] = text
        return replace(self, cells=cells)


@dataclass(frozen=True, eq=False)
class Grid:
    """A table's rows. Blank rows, and blank cells at the end of a row, are left out.

    `decimal_mark` is the user's, and `mark_key` is its name in messages. `repeated` has the line and column of each
    cell that took its value from a merged range.
    """

    path: Path
    rows: list[Row]
    delimiter: str | None = None
    sheet: str | None = None
    warnings: tuple[str, ...] = ()
    decimal_mark: str | None = None
    mark_key: str = "decimal_mark"
    repeated: frozenset[tuple[int, int]] = frozenset()

    def place(self, row: Row) -> str:
        return f'{self.path}, sheet "{self.sheet}", row {row.line}' if self.sheet else f"{self.path}, line {row.line}"

    def cell_place(self, row: Row, column: int) -> str:
        """With the name that a spreadsheet gives the cell."""
        return f"{self.place(row)}, cell {column_letters(column)}{row.line}"

    def number(self, row: Row, column: int, name: str | None = None) -> float:
        return self._read(self._notation, row, column, name)

    def numbers(self, cells: Sequence[tuple[Row, int]], name: str | None = None, are_counts: bool = False) -> Array:
        """The values of cells that hold one quantity, and so can show whether 1.200 marks thousands."""
        notation = self._notation.among([row[column] for row, column in cells], are_counts)
        return np.array([self._read(notation, row, column, name) for row, column in cells], float)

    def check_widths(self, header: Row, body: list[Row]) -> None:
        """Where spaces separate the cells, a blank one cannot be told from the next."""
        for row in body:
            count, due = len(row.cells), len(header.cells)
            if count > due or (count < due and self.delimiter == SPACES):
                advice = " Put a dash in each empty cell." * (count < due)
                raise InputError(f"{self.place(row)}: {count} values stand under {due} headings.{advice}")

    @property
    def opening(self) -> str:
        """A sentence for a message about a table that was not recognised."""
        if not self.rows:
            return "The file is empty."
        return f"Line {self.rows[0].line} is {shown((self.delimiter or ',').join(self.rows[0].cells))}."

    @cached_property
    def _notation(self) -> Notation:
        if self.decimal_mark:
            return Notation(given_mark=self.decimal_mark, key=self.mark_key)
        cells = (cell for row in self.rows if not row.is_comment for cell in row.cells)
        return Notation.of(cells, "," if self.delimiter == ";" else None, self.mark_key)

    def _read(self, notation: Notation, row: Row, column: int, name: str | None) -> float:
        try:
            return notation.read(row[column])
        except InputError as error:
            place = f"{self.place(row)}, column {name}" if name else self.cell_place(row, column)
            raise InputError(f"{place}: {error}") from None


def read_grid(path: Path, decimal_mark: str | None = None, mark_key: str = "decimal_mark") -> Grid:
    """The table in a text file or a workbook. `decimal_mark` is "point" or "comma", if the user has given it."""
    content = read_bytes(path, limits.TEXT_BYTES)
    if content.startswith(OLD_EXCEL):
        raise InputError(f"{path}: this workbook is in Excel's old format, or has a password. Save it as .xlsx.")
    if content.startswith(ZIP):
        sheet, warnings = read_sheet(path, content)
        grid = Grid(path, _rows(sheet.rows), sheet=sheet.name, warnings=warnings, repeated=frozenset(sheet.repeated))
    else:
        grid = _delimited(path, decode(path, content))
    return replace(grid, decimal_mark=decimal_mark, mark_key=mark_key)


def _delimited(path: Path, text: str) -> Grid:
    limits.ROWS.check(text.count("\n"), path)
    lines = _lines(text)
    delimiter = _delimiter(lines)
    if delimiter != SPACES:
        limits.CELLS.check(text.count(delimiter), path)
    table = [_cells(line, delimiter) for line in lines]
    is_cut = len(table) > 1 and 1 < len(table[-1]) < len(table[-2]) and any(map(str.isdigit, lines[-1]))
    warning = f"{path.name}, line {len(table)}: this last line is short, and has no line end. Is the file cut short?"
    return Grid(path, _rows(table), delimiter, warnings=(warning,) * is_cut)


def _lines(text: str) -> list[str]:
    """A row whose quoted cells have several lines is kept whole. Blank lines follow it, to keep the line numbers."""
    if '"' not in text:
        return text.split("\n")
    lines = []
    for line in QUOTED.sub(_with_inner_line_ends, text).split("\n"):
        lines += [line.replace(INNER_LINE_END, "\n"), *[""] * line.count(INNER_LINE_END)]
    return lines


def _with_inner_line_ends(cell: re.Match[str]) -> str:
    """Two stray quotes must not swallow the rows of numbers between them."""
    if "\n" not in cell[0] or re.search(r"[0-9][,;\t|] *[-0-9]", cell[0]):
        return cell[0]
    return cell[0].replace("\n", INNER_LINE_END)


def _rows(table: list[list[str]]) -> list[Row]:
    rows = []
    for line, cells in enumerate(table, 1):
        is_comment = bool(cells and COMMENT.match(cells[0]))
        if is_comment:
            cells[0] = cells[0][1:].strip()
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            rows.append(Row(line, list(map(in_usual_width, cells)), is_comment))
    return rows


def _delimiter(lines: list[str]) -> str:
    """The one that turns most of the lines into numbers. Splitting at a decimal comma leaves scraps that are not."""
    filled = [line[:2000] for line in lines if line.strip() and not COMMENT.match(line)]
    sample = filled[:: 1 + len(filled) // SAMPLED_LINES]

    def score(delimiter: str) -> float:
        rows = [[is_number(cell) for cell in _cells(line, delimiter) if cell] for line in sample]
        return sum(sum(row) / len(row) for row in rows if sum(row) > 1)

    scores = {delimiter: score(delimiter) for delimiter in DELIMITERS}
    # Spaces also split what tabs do, but lose its empty cells.
    scores[SPACES] *= 0.8
    best = max(DELIMITERS, key=scores.__getitem__)
    return best if scores[best] else max(DELIMITERS[:3], key="".join(sample).count)


def _cells(line: str, delimiter: str) -> list[str]:
    if delimiter == SPACES:
        return _words(line)
    if '"' not in line:
        return [cell.strip() for cell in line.split(delimiter)]
    try:
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        return [line]
    return [on_one_line(cell) if "\n" in cell else cell.strip() for cell in cells]


def _words(line: str) -> list[str]:
    """In a heading, a unit in brackets stays with its name, and names of several words stand two spaces apart."""
    words = line.split()
    if COMMENT.match(line) and (rest := _words(line.lstrip("# \t"))):
        return [f"# {rest[0]}", *rest[1:]]
    if sum(map(is_number, words)) * 2 <= len(words) and re.search(r"\S\s\s+\S", line):
        words = re.split(r"\s\s+", line.strip())
    cells: list[str] = []
    for before, word in zip(["", *words], words, strict=False):
        is_unit = word[0] in "([" and not word[1:2].isdigit() and before[:1] not in "(["
        if cells and (is_unit or before in BEFORE_WORD or word in AFTER_WORD):
            cells[-1] += f" {word}"
        else:
            cells.append(word.strip('"') or word)
    return cells
