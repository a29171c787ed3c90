"""Finds the header of a table of offsets, and which way its stations run."""

import re
from dataclasses import dataclass, replace

import numpy as np

from forefoot import limits
from forefoot.errors import InputError
from forefoot.formats.hulls.point_list import titled_unit
from forefoot.formats.hulls.table_labels import DISTANCE, STATION, WATERLINE, Label, column_kind, read_label
from forefoot.formats.tables.columns import HEADER_WITHIN, words
from forefoot.formats.tables.grid import Grid, Row
from forefoot.formats.tables.numerals import is_number, shown
from forefoot.units import LENGTH_UNITS, Array

FEWEST_WATERLINES = 3


@dataclass(frozen=True)
class Cell:
    grid: Grid
    row: Row
    column: int

    @property
    def text(self) -> str:
        return self.row[self.column]

    @property
    def place(self) -> str:
        return self.grid.cell_place(self.row, self.column)

    @property
    def number(self) -> float:
        return self.grid.number(self.row, self.column)


def table_layout(grid: Grid) -> tuple[list[list[Cell]], str | None] | None:
    """The header and a row for each station, and the unit that a title gives. None if there is no such table."""
    rows = [row for row in grid.rows if not row.is_comment]
    start = next((index for index, row in enumerate(rows[:HEADER_WITHIN]) if _is_header(row, rows[index + 1 :])), None)
    if start is None:
        return None
    title, header, body = [row for row in grid.rows if row.line < rows[start].line], rows[start], rows[start + 1 :]
    while body and body[-1].numbers == 0:
        body.pop()
    limits.HULL_POINTS.check(len(body) * len(header.cells), grid.path)
    grid.check_widths(header, [row for row in body if not _is_units(row)])
    margin = min(next(index for index, cell in enumerate(row.cells) if cell) for row in (header, *body))
    cells = [[Cell(grid, row, column) for column in range(margin, len(header.cells))] for row in (header, *body)]
    if read_label(cells[0][0].text):
        raise _no_header(cells[0][0], title)
    unit = titled_unit(title) or titled_unit([Row(0, [header[margin]])])
    if _is_units(body[0]):
        named = {words(cell.text) for cell in cells.pop(1)[1:]} - {""}
        unit = named.pop() if len(named) == 1 else unit
    elif _is_heights(cells[1]):
        cells[0] = _with_heights(cells[0], cells.pop(1))
    if _has_waterlines_in_rows(cells):
        cells = [list(column) for column in zip(*cells, strict=True)]
    return cells, unit


def _is_header(row: Row, below: list[Row]) -> bool:
    """Three or more labels, with nothing but rows of much the same width beneath."""
    labels = sum(read_label(cell) is not None for cell in row.cells[1:])
    body = below[1:] if below and _is_units(below[0]) else below
    return labels >= FEWEST_WATERLINES and len(below) >= 3 and all(each.numbers > 1 for each in body[:2])


def _is_units(row: Row) -> bool:
    return all(words(cell) in ("", *LENGTH_UNITS) for cell in row.cells)


def _is_heights(row: list[Cell]) -> bool:
    """A second line of the header, under the waterlines' names."""
    is_named = not row[0].text or bool(re.match(r"(z|height)\b", words(row[0].text)))
    return is_named and sum(is_number(cell.text) for cell in row) >= FEWEST_WATERLINES


def _with_heights(header: list[Cell], heights: list[Cell]) -> list[Cell]:
    unit = column_kind(heights[0].text)[1]
    line = heights[0].row
    row = replace(line, cells=[f"{text} {unit}" if unit and is_number(text) else text for text in line.cells])
    pairs = zip(header, heights, strict=True)
    return [replace(name, row=row) if is_number(height.text) else name for name, height in pairs]


def _no_header(corner: Cell, title: list[Row]) -> InputError:
    """The first row of labels proved to be a station's offsets."""
    above = title[-1].cells[corner.column + 1 :] if title else []
    unread = [column for column, text in enumerate(above, corner.column + 1) if not read_label(text)]
    if len(above) >= FEWEST_WATERLINES and unread:
        heading = Cell(corner.grid, title[-1], unread[0])
        return InputError(f'{heading.place}: {shown(heading.text)} is not a heading like "WL 1.5 m" or "St 4".')
    return InputError(f"{corner.place}: the table has no header, or {shown(corner.text)} stands in its corner.")


def _has_waterlines_in_rows(cells: list[list[Cell]]) -> bool:
    across, down = ([read_label(cell.text) for cell in line[1:]] for line in (cells[0], [row[0] for row in cells]))
    for labels, answer in ((across, False), (down, True)):
        for kind, flips in ((WATERLINE, False), (STATION, True)):
            if any(label and label.kind == kind for label in labels):
                return answer != flips
    corner = column_kind(cells[0][0].text)[0]
    if corner in (STATION, DISTANCE, WATERLINE):
        return corner == WATERLINE
    y = np.array([[(read_label(cell.text) or Label(0.0)).value for cell in row[1:]] for row in cells[1:]])
    y = y[np.ix_([label is not None for label in down], [label is not None for label in across])]
    return _doubling_back(y) < _doubling_back(y.T)


def _doubling_back(y: Array) -> float:
    """Down the columns. A hull widens and narrows again along its length, but mostly only widens with height."""
    steps = np.sign(np.nan_to_num(np.diff(y, axis=0)))
    return float(1 - abs(steps.sum()) / max(np.abs(steps).sum(), 1))
