"""A scatter diagram in a table: heights by periods, or one sea state to a row."""

import re
from pathlib import Path

import numpy as np

from forefoot import limits
from forefoot.errors import InputError
from forefoot.formats.tables.columns import HEADER_WITHIN, Column, find_tables, words
from forefoot.formats.tables.grid import Grid, Row, read_grid
from forefoot.formats.tables.numerals import GROUPED, is_number, shown
from forefoot.seakeeping.scatter import Period, Scatter
from forefoot.units import Array

HEIGHTS = ("hs", "hm0", "h1 3", "significant wave height", "wave height")
PERIODS: dict[Period, tuple[str, ...]] = {
    "tp": ("tp", "peak period"),
    "tz": ("tz", "t02", "tm02", "zero crossing period", "zero up crossing period"),
    "t1": ("t1", "t01", "tm01"),
    "t0m1": ("t0m1", "tm10", "tm 10", "te", "energy period"),
}
COUNTS = ("probability", "count", "occurrence", "occurrences", "share", "hours", "percent")
COLUMNS = (
    Column("height", HEIGHTS, ("m",)),
    Column("count", COUNTS),
    *(Column(kind, names, ("s",)) for kind, names in PERIODS.items()),
)
TOTAL, EMPTY = re.compile(r"(sum|total|all)\b.*"), re.compile(r"[-\u2013\u2014]*")
CLASS = re.compile(r"(\d+(?:[.,]\d+)?) ?(?:-|\u2013|to) ?(\d+(?:[.,]\d+)?)")
HIGHEST, LONGEST = 25.0, 30.0
# Tp over the root of Hs is about 4 in a young sea. Far less, over most of a table, is no sea at all.
STEEPEST = 2.0

Cells = tuple[Array, Array, Array, list[str], Period | None]


def read_scatter(path: Path) -> tuple[Scatter, tuple[str, ...]]:
    """The sea states that occur, and any warnings."""
    grid = read_grid(path)
    height, period, count, places, kind = _listed(grid) or _matrix(grid)
    for values, name, most in ((count, "count", np.inf), (height, "height", HIGHEST), (period, "period", LONGEST)):
        if (wrong := (values < 0) | ((count > 0) & ((values == 0) | (values > most)))).any():
            raise InputError(f"{places[wrong.argmax()]}: a {name} of {values[wrong.argmax()]:g} cannot be right.")
    if not (occurs := count > 0).any():
        raise InputError(f"{path}: no sea state occurs.")
    limits.SEAS.check(int(occurs.sum()), path)
    height, period, count = height[occurs], period[occurs], count[occurs]
    first = np.unique(np.column_stack([height, period]), axis=0, return_index=True)[1]
    if (again := np.setdiff1d(np.arange(len(count)), first)).size:
        raise InputError(f"{np.array(places)[occurs][again[0]]}: this height and period came before.")
    if np.average(period / np.sqrt(height) < STEEPEST, weights=count) > 0.5:
        raise InputError(f"{path}: most of its seas are too steep to exist. Heights should be in m, and in the rows.")
    return Scatter(path.name, height, period, count, kind), grid.warnings


def _listed(grid: Grid) -> Cells | None:
    tables = find_tables(grid, COLUMNS, lambda keys: {"height", "count"} < set(keys))
    if not tables:
        return None
    if len(tables) > 1:
        raise InputError(f"{tables[1].place(0)}: this is a second table. Give each leg of a route its own file.")
    (table,) = tables
    kind = next(kind for kind in PERIODS if kind in table)
    return table["height"], table[kind], table["count"], [table.place(row) for row in range(len(table.rows))], kind


def _matrix(grid: Grid) -> Cells:
    """The corner names the rows first, as in "Hs \\ Tz"."""
    rows = [row for row in grid.rows if not row.is_comment]
    start = next((i for i, row in enumerate(rows[:HEADER_WITHIN]) if sum(map(_is_class, row.cells[1:])) > 1), None)
    if start is None or _is_class(rows[start][0]):
        raise InputError(
            f'{grid.path}: it needs a header of periods after a corner such as "Hs \\ Tz", or else the columns Hs, Tz '
            f"and probability. {grid.opening}"
        )
    header = rows[start]
    body = [row for row in rows[start + 1 :] if not TOTAL.fullmatch(words(row[0]))]
    while body and len(body[-1].cells) == 1 and not _is_class(body[-1][0]):
        body.pop()
    columns = [index for index, text in enumerate(header.cells) if index and not TOTAL.fullmatch(words(text))]
    grid.check_widths(header, body)
    limits.CELLS.check(10 * len(body) * len(columns), grid.path)
    across, down = [_middle(grid, header, index) for index in columns], [_middle(grid, row, 0) for row in body]
    cells = [(row, index) for row in body for index in columns]
    count = np.array([0.0 if EMPTY.fullmatch(row[index]) else grid.number(row, index) for row, index in cells])
    of_row, of_column = np.repeat(down, len(across)), np.tile(across, len(down))

    dotted = [(row, index) for row, index in cells if "." in row[index] and grid.delimiter == ";"]
    if dotted and all(GROUPED["."].fullmatch(row[index]) for row, index in dotted):
        raise InputError(f"{grid.cell_place(*dotted[0])}: this point could mark thousands. Leave those marks out.")

    title = " ".join(words(cell) for row in rows[: start + 1] for cell in row.cells)
    # T1/3 is another period, and in a title T1 may be the table's number.
    named = re.sub(r"\bt1 3\b", "", re.sub(r"\bt1\b", "", title) + " " + words(header[0]))
    kinds = [kind for kind, names in PERIODS.items() if re.search(rf"\b({'|'.join(names)})\b", named)]
    if re.search(r"\bft\b", title):
        raise InputError(f"{grid.place(header)}: give the heights in m.")
    if any(f"{words(header[0])} ".startswith(f"{name} ") for names in PERIODS.values() for name in names):
        of_row, of_column = of_column, of_row
    places = [grid.cell_place(row, index) for row, index in cells]
    return of_row, of_column, count, places, kinds[0] if len(kinds) == 1 else None


def _is_class(text: str) -> bool:
    return is_number(text) or bool(CLASS.fullmatch(text))


def _middle(grid: Grid, row: Row, column: int) -> float:
    if ends := CLASS.fullmatch(row[column]):
        return sum(float(end.replace(",", ".")) for end in ends.groups()) / 2
    if not is_number(row[column]):
        raise InputError(f'{grid.cell_place(row, column)}: {shown(row[column])} is not a class, such as 2.5 or "2-3".')
    return grid.number(row, column)
