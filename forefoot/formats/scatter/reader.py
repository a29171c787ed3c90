"""A scatter diagram in a table: heights by periods, or one sea state to a row."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from forefoot import limits
from forefoot.errors import InputError
from forefoot.formats.scatter.classes import class_middles, read_classes
from forefoot.formats.scatter.layout import Matrix, Side, read_matrix
from forefoot.formats.scatter.margins import is_named_margin, read_counts
from forefoot.formats.tables.columns import Column, Table, find_tables, words
from forefoot.formats.tables.grid import Grid, read_grid
from forefoot.formats.tables.matrix import Cell
from forefoot.formats.tables.numerals import day_and_month, shown
from forefoot.seakeeping.sea.scatter import Period, Scatter
from forefoot.units import Array

HEIGHTS = ("hs", "hm0", "h1 3", "significant wave height", "wave height")
PERIODS: dict[Period, tuple[str, ...]] = {
    "tp": ("tp", "peak period"),
    "tz": ("tz", "t02", "tm02", "zero crossing period", "zero up crossing period"),
    "t1": ("t1", "t01", "tm01"),
    "t0m1": ("t0m1", "tm10", "tm 10", "te", "energy period"),
}
COUNTS = ("probability", "count", "occurrence", "occurrences", "share", "hours", "percent")
# These are looked for only in a list that has none of the names above.
OTHER_COUNTS = ("counts", "frequency", "number", "n", "observations", "percentage", "prob", "p", "weight")
SEA_COLUMNS = (Column("height", HEIGHTS, ("m",)), *(Column(kind, names, ("s",)) for kind, names in PERIODS.items()))
NAMES_HEIGHT = re.compile(rf"({'|'.join(HEIGHTS)}|height)\b")
NAMES_PERIOD = re.compile(rf"({'|'.join(name for names in PERIODS.values() for name in names)}|period|wave period)\b")
HIGHEST, LONGEST = 25.0, 30.0
# Tp over the root of Hs is about 4 in a young sea. Far less, over most of a table, is no sea at all.
STEEPEST = 2.0


@dataclass(frozen=True, eq=False)
class SeaStates:
    """One entry for each count in the table, with the cell that it stands in."""

    height: Array
    period: Array
    count: Array
    cells: list[Cell]
    kind: Period | None
    notes: list[str]
    warnings: list[str]


def read_scatter(path: Path, decimal_mark: str | None = None) -> tuple[Scatter, list[str], list[str]]:
    """The sea states that occur, notes on how they were read, and warnings."""
    grid = read_grid(path, decimal_mark)
    seas = _listed(grid) or _in_matrix(grid)
    _check_values(seas)
    occurs = np.flatnonzero(seas.count > 0)
    if not occurs.size:
        raise InputError(f"{path}: no sea state occurs.")
    limits.SEAS.check(len(occurs), path)
    first = np.unique(np.column_stack([seas.height, seas.period])[occurs], axis=0, return_index=True)[1]
    if (again := np.setdiff1d(occurs, occurs[first])).size:
        raise InputError(f"{seas.cells[again[0]].place}: this height and period came before.")
    if _are_too_steep(seas.height, seas.period, seas.count):
        raise InputError(f"{path}: most of its seas are too steep to exist. Heights should be in m, and in the rows.")
    diagram = Scatter(path.name, seas.height[occurs], seas.period[occurs], seas.count[occurs], seas.kind)
    return diagram, seas.notes, [*grid.warnings, *seas.warnings]


def _check_values(seas: SeaStates) -> None:
    for values, name, most in (
        (seas.count, "count", np.inf),
        (seas.height, "height", HIGHEST),
        (seas.period, "period", LONGEST),
    ):
        wrong = (values < 0) | ((seas.count > 0) & ((values == 0) | (values > most)))
        if wrong.any():
            index = int(wrong.argmax())
            raise InputError(f"{seas.cells[index].place}: a {name} of {values[index]:g} cannot be right.")


def _are_too_steep(height: Array, period: Array, count: Array) -> bool:
    is_steep = period < STEEPEST * np.sqrt(np.abs(height))
    return bool(count[is_steep].sum() > count.sum() / 2)


def _listed(grid: Grid) -> SeaStates | None:
    """None if the table is something else."""
    table = _list(grid, COUNTS) or _list(grid, OTHER_COUNTS)
    if table is None:
        return None
    kind = next(kind for kind in PERIODS if kind in table)
    notes: list[str] = []

    def cells(key: str) -> list[Cell]:
        return [Cell(grid, row, table.headings[key].index) for row in table.rows]

    def middles(key: str) -> Array:
        return _middles(Side(cells(key), read_classes(grid, cells(key))), notes)

    if blank := next((cell for cell in cells("count") if not cell.text), None):
        raise InputError(f"{blank.place}: the value is missing.")
    counts = read_counts(grid, cells("count"))
    return SeaStates(middles("height"), middles(kind), counts, cells("count"), kind, notes, [])


def _list(grid: Grid, count_names: tuple[str, ...]) -> Table | None:
    """The rows under the headings of a height, a period and a count, without a last row of totals."""
    if grid.rows and is_named_margin(grid.rows[-1][0]):
        grid = replace(grid, rows=grid.rows[:-1])
    columns = (*SEA_COLUMNS, Column("count", count_names))
    tables = find_tables(grid, columns, lambda keys: {"height", "count"} < set(keys))
    if len(tables) > 1:
        raise InputError(f"{tables[1].place(0)}: this is a second table. Give each leg of a route its own file.")
    return tables[0] if tables else None


def _in_matrix(grid: Grid) -> SeaStates:
    matrix = read_matrix(grid)
    notes: list[str] = []
    of_row = np.repeat(_middles(matrix.rows, notes), len(matrix.columns.cells))
    of_column = np.tile(_middles(matrix.columns, notes), len(matrix.rows.cells))
    count = matrix.counts.ravel()
    warnings = list(matrix.warnings)
    names = words(f"{matrix.corner} {matrix.side_title}")
    title = " ".join(words(cell) for row in (*matrix.title, matrix.header) for cell in row.cells)
    if re.search(r"\bft\b", title) or re.search(r"\b(ft|cm|dm)\b", names):
        raise InputError(f"{grid.place(matrix.header)}: give the heights in m.")

    height, period = of_row, of_column
    if _has_periods_in_rows(matrix):
        # A corner may name the columns first, or only them.
        if _are_too_steep(of_column, of_row, count) and not _are_too_steep(of_row, of_column, count):
            if NAMES_HEIGHT.search(names):
                warnings.append(
                    f"{grid.path.name}: the rows were taken as heights, against the corner {shown(matrix.corner)}. "
                    "The other way, its seas are too steep to exist."
                )
            else:
                notes.append("The rows are the heights, and the corner names the columns.")
        else:
            height, period = of_column, of_row
    return SeaStates(height, period, count, matrix.cells, _period_kind(title, names), notes, warnings)


def _middles(side: Side, notes: list[str]) -> Array:
    for cell, each in zip(side.cells, side.classes, strict=True):
        if each.unit not in (None, "m", "s"):
            raise InputError(f"{cell.place}: give the heights in m.")
    if dated := next((cell for cell in side.cells if day_and_month(cell.text)), None):
        notes.append(f"Dates such as {shown(dated.text)} were read as the classes that a spreadsheet made them from.")
    return class_middles(side.cells, side.classes, notes)


def _has_periods_in_rows(matrix: Matrix) -> bool:
    """By the classes' units, a title beside the rows, the corner or a title over the columns, in that order."""
    row_units = {each.unit for each in matrix.rows.classes}
    column_units = {each.unit for each in matrix.columns.classes}
    if "s" in row_units or "m" in column_units:
        return True
    if "m" in row_units or "s" in column_units:
        return False
    above = matrix.title[-1].cells if matrix.title else []
    first_count = matrix.columns.cells[0].column
    over_rows = " ".join(above[:first_count]) if len(above) > first_count else ""
    for name in map(words, (matrix.side_title, matrix.corner, over_rows)):
        if NAMES_PERIOD.match(name):
            return True
        if NAMES_HEIGHT.match(name):
            return False
    return bool(NAMES_HEIGHT.match(words(" ".join(above[first_count:]))))


def _period_kind(title: str, names: str) -> Period | None:
    """The one period that the table names. T1/3 is another period, and in a title T1 may be the table's number."""
    named = re.sub(r"\bt1 3\b", "", re.sub(r"\bt1\b", "", title) + " " + names)
    kinds = [kind for kind, known in PERIODS.items() if re.search(rf"\b({'|'.join(known)})\b", named)]
    return kinds[0] if len(kinds) == 1 else None
