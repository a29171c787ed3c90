"""What tables with labels along two sides have in common: their cells, their corner and the numbers in labels."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from forefoot.errors import InputError
from forefoot.formats.tables.grid import SPACES, Grid, Row
from forefoot.formats.tables.numerals import is_ambiguous, readings, shown
from forefoot.units import Array

# No offset or count comes near this, and sums of greater numbers could overflow.
LARGEST = 1e30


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
    def is_repeated(self) -> bool:
        """Whether its value is that of a merged range which starts in another cell."""
        return (self.row.line, self.column) in self.grid.repeated

    def with_text(self, text: str) -> "Cell":
        return replace(self, row=self.row.with_cell(self.column, text))


def numbers(grid: Grid, cells: Sequence[Cell], are_counts: bool = False) -> Array:
    """The values of cells that hold one quantity."""
    _check_size(cells)
    return grid.numbers([(cell.row, cell.column) for cell in cells], are_counts=are_counts)


def label_numbers(grid: Grid, written: Sequence[Cell]) -> list[float]:
    """The values of the numbers in the labels along one side. Each cell has just the number as its text.

    Labels are often typed with another decimal mark than the table's, so their own mark comes first.
    """
    _check_size(written)
    found = [readings(cell.text) for cell in written]
    own_marks = {mark for each in found if len(each) == 1 for mark in each}
    if len(own_marks) != 1 and any(is_ambiguous(cell.text) for cell in written):
        return [float(value) for value in numbers(grid, written)]
    mark = "," if own_marks == {","} else "."
    return [each.get(mark, min(each.values())) for each in found]


def with_whole_corner(
    grid: Grid, header: Row, body: list[Row], is_label: Callable[[str], bool]
) -> tuple[Row, list[Row]]:
    """The header and the body, with the corner as one cell of the header.

    Where spaces separate the cells, a blank corner is lost. A corner on two lines has the rows' name on the second.
    """
    if not body:
        return header, body
    filled = [column for column, text in enumerate(body[0].cells) if text]
    column = filled[0]
    if len(filled) == 1 and not is_label(body[0][column]) and not is_label(header[column]):
        names = filter(None, (body[0][column], header[column]))
        return header.with_cell(column, " \\ ".join(names)), body[1:]
    if grid.delimiter == SPACES and is_label(header[0]) and len(body[0].cells) > len(header.cells):
        return replace(header, cells=["", *header.cells]), body
    return header, body


def _check_size(cells: Sequence[Cell]) -> None:
    for cell in cells:
        if any(abs(value) > LARGEST for value in readings(cell.text).values()):
            raise InputError(f"{cell.place}: {shown(cell.text)} is too large to be right.")
