"""Finds the parts of a scatter diagram that has classes along two sides."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from forefoot import limits
from forefoot.errors import InputError
from forefoot.formats.scatter.classes import SeaClass, adjoin, is_class, read_class, read_classes
from forefoot.formats.scatter.margins import check_margin, is_named_margin, read_counts
from forefoot.formats.tables.columns import HEADER_WITHIN
from forefoot.formats.tables.grid import SPACES, Grid, Row
from forefoot.formats.tables.matrix import Cell, with_whole_corner
from forefoot.formats.tables.numerals import is_number
from forefoot.units import Array

# No class of height in m or of period in s is greater than this, so a row with more has sums or years.
GREATEST_CLASS = 50.0


@dataclass(frozen=True, eq=False)
class Side:
    """The classes of the rows or of the columns, each with the cell of its label."""

    cells: list[Cell]
    classes: list[SeaClass]


@dataclass(frozen=True, eq=False)
class Matrix:
    """`counts` is (rows, columns), and `cells` has them row by row.

    `corner` is the text before the header's classes. `title` is the rows above the header, and `side_title` any text
    that stands beside the rows' classes.
    """

    rows: Side
    columns: Side
    cells: list[Cell]
    counts: Array
    header: Row
    corner: str
    title: list[Row]
    side_title: str
    warnings: list[str]


def read_matrix(grid: Grid) -> Matrix:
    title, header, body = _parts(grid)
    columns = [column for column in range(_first_class(header), len(header.cells)) if is_class(header[column])]
    column_side = _side(grid, [Cell(grid, header, column) for column in columns])
    upper_ends = [Cell(grid, body[0], column) for column in columns]
    is_labelled = any(map(is_class, body[0].cells[: columns[0]]))
    if not is_labelled and (between := _between(column_side, upper_ends)):
        column_side = between
        body = body[1:]
    if grid.delimiter == SPACES and _ends_in_bare_sums(body):
        body[-1] = replace(body[-1], cells=["", *body[-1].cells])
    label_column = _label_column(grid, header, body, columns[0])
    while len(body) > 1 and _is_footnote(body[-1], label_column, columns):
        body.pop()
    rows = [row for row in body if is_class(row[label_column])]
    widths = {len(row.cells) for row in rows}
    if grid.delimiter == SPACES and (len(widths) > 1 or min(widths) < len(header.cells)):
        grid.check_widths(header, rows)
    width = max(len(row.cells) for row in (header, *rows))
    limits.CELLS.check(10 * len(body) * width, grid.path)
    row_side = _side(grid, [Cell(grid, row, label_column) for row in rows])
    used = {label_column, *columns}
    if label_column + 1 < columns[0]:
        beside = [Cell(grid, row, label_column + 1) for row in rows]
        if between := _between(row_side, beside):
            row_side = between
        if between or _are_middles(row_side, beside):
            used.add(label_column + 1)

    cells = [Cell(grid, row, column) for row in rows for column in columns]
    counts = read_counts(grid, cells).reshape(len(rows), len(columns))
    warnings = []
    side_title = []
    for row in body:
        if not is_class(row[label_column]):
            named = next((column for column in range(columns[0]) if is_named_margin(row[column])), label_column)
            margin = [Cell(grid, row, column) for column in columns]
            warnings += check_margin(Cell(grid, row, named), margin, counts.sum(axis=0))
    for column in sorted(set(range(width)) - used):
        margin = [Cell(grid, row, column) for row in rows]
        if column < label_column and not any(is_class(cell.text) for cell in margin):
            side_title += [cell.text for cell in margin if cell.text]
        else:
            warnings += check_margin(Cell(grid, header, column), margin, counts.sum(axis=1))
    corner = " ".join(filter(None, header.cells[: label_column + 1]))
    return Matrix(row_side, column_side, cells, counts, header, corner, title, " ".join(side_title), warnings)


def _parts(grid: Grid) -> tuple[list[Row], Row, list[Row]]:
    """The title, the header and the body. As on a chart, the header may be under the body."""
    rows = [row for row in grid.rows if not row.is_comment]
    start = _header_index(grid, rows)
    if start is None:
        rows = [row for row in grid.rows if not row.is_comment or _may_be_header(row)]
        start = _header_index(grid, rows)
    if start is not None:
        header, body = with_whole_corner(grid, rows[start], rows[start + 1 :], is_class)
        title = rows[:start]
        if not any(_has_counts(row) for row in body):
            title, body = body + [row for row in title if not _has_counts(row)], list(filter(_has_counts, title))
        if body and not is_class(header[0]):
            return title, header, body
    raise InputError(
        f'{grid.path}: it needs a header of periods after a corner such as "Hs \\ Tz", with a row for each height, '
        f"or else the columns Hs, Tz and probability. {grid.opening}"
    )


def _header_index(grid: Grid, rows: list[Row]) -> int | None:
    """Of the first full row of classes in order. A title's numbers and a margin of sums may stand above it."""
    rows = rows[:HEADER_WITHIN]
    candidates = [index for index, row in enumerate(rows) if _may_be_header(row)]
    if grid.delimiter == SPACES:
        # A header with a blank corner shows only by being one cell short.
        short = [index for index in range(len(rows) - 1) if len(rows[index].cells) == len(rows[index + 1].cells) - 1]
        candidates = sorted({*candidates, *(index for index in short if all(map(is_class, rows[index].cells)))})
    if not candidates:
        return None
    counts = {index: sum(map(is_class, rows[index].cells)) for index in candidates}
    full = [index for index in candidates if counts[index] > 0.6 * max(counts.values())]
    return next((index for index in full if _is_in_order(rows[index])), full[0])


def _may_be_header(row: Row) -> bool:
    return not is_class(row[0]) and sum(map(is_class, row.cells)) > 1


def _is_in_order(row: Row) -> bool:
    classes = [each for each in map(read_class, row.cells) if each and not each.is_open]
    middles = np.array([each.middle for each in classes])
    steps = np.diff(middles)
    is_monotonic = (steps > 0).all() or (steps < 0).all()
    return bool(is_monotonic and (middles < GREATEST_CLASS).all() and not is_named_margin(row[0]))


def _has_counts(row: Row) -> bool:
    first = next(text for text in row.cells if text)
    return is_class(first) or sum(map(is_class, row.cells)) > 1


def _first_class(header: Row) -> int:
    return next(column for column, text in enumerate(header.cells) if is_class(text))


def _label_column(grid: Grid, header: Row, body: list[Row], first_count: int) -> int:
    """The column of the rows' classes. Blank columns, a title and a margin of sums may stand before the counts too."""
    columns = [column for column in range(first_count) if any(is_class(row[column]) for row in body)]
    if not columns:
        raise InputError(f"{grid.place(header)}: the rows under this header do not start with their class.")
    unnamed = [column for column in columns if not is_named_margin(header[column])] or columns
    for column in unnamed:
        if _is_in_order(Row(0, [row[column] for row in body if is_class(row[column])])):
            return column
    return unnamed[0]


def _ends_in_bare_sums(body: list[Row]) -> bool:
    """Where spaces separate the cells, such a row is one short, and its first number does not follow the classes."""
    if len(body) < 3 or len(body[-1].cells) != len(body[0].cells) - 1 or not is_number(body[-1][0]):
        return False
    return not is_number(body[0][0]) or not _is_in_order(Row(0, [row[0] for row in body]))


def _is_footnote(row: Row, label_column: int, columns: Sequence[int]) -> bool:
    """A line of text, or of a name and a number or two, such as "Records, 8760"."""
    if is_class(row[label_column]):
        return False
    numbers = sum(is_number(row[column]) for column in columns)
    is_named = any(letter.isalpha() for letter in row[label_column][:1])
    return numbers == 0 or (is_named and numbers == 1 and is_number(row[columns[0]]))


def _side(grid: Grid, cells: list[Cell]) -> Side:
    return Side(cells, read_classes(grid, cells))


def _between(lower: Side, upper: Sequence[Cell]) -> Side | None:
    """The classes, if their lower and upper ends are in two rows or two columns."""
    ends = [read_class(cell.text) for cell in upper]
    classes = []
    for low, high in zip(lower.classes, ends, strict=True):
        if high is None or low.low != low.high or high.low != high.high or high.low <= low.low:
            return None
        classes.append(SeaClass(low.low, high.low, low.unit))
    return Side(lower.cells, classes) if len(classes) > 1 and adjoin(classes) else None


def _are_middles(side: Side, beside: Sequence[Cell]) -> bool:
    """Whether a second column of labels only repeats the classes, by their middles or by their ends."""
    for each, cell in zip(side.classes, beside, strict=True):
        other = read_class(cell.text)
        if other is None or not (each.low <= other.middle <= each.high or other.low <= each.middle <= other.high):
            return False
    return True
