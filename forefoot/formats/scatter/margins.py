"""The counts of a scatter diagram, and the margins of sums beside them."""

import re
from collections.abc import Sequence

import numpy as np

from forefoot.errors import InputError
from forefoot.formats.tables.columns import words
from forefoot.formats.tables.grid import Grid
from forefoot.formats.tables.matrix import Cell, numbers
from forefoot.formats.tables.numerals import Stored, is_not, is_share, readings, shown
from forefoot.units import Array

EMPTY = re.compile(r"[-\u2010-\u2015\x96\x97.\u00b7]*")
TOTAL = re.compile(r"((row|column|grand) )?(sums?|totals?|tot|all|\u03c3)\b.*")
STATISTIC = re.compile(r"(cum\w*|accum\w*|acc|exceed\w*|mean|average|min\w*|max\w*|std|percent\w*|prob\w*|marg\w*)\b.*")
# Published sums were made before the counts were rounded. This share of the largest sum allows for that.
ROUNDING = 0.03


def read_counts(grid: Grid, cells: Sequence[Cell]) -> Array:
    """A blank or a dash is 0. Where all are in per cent, 12% is 12."""
    filled = [index for index, cell in enumerate(cells) if not EMPTY.fullmatch(cell.text)]
    counts = np.zeros(len(cells))
    counts[filled] = numbers(grid, [cells[index] for index in filled], are_counts=True)
    occurring = [cell for cell, count in zip(cells, counts, strict=True) if count]
    if merged := next((cell for cell in occurring if cell.is_repeated), None):
        raise InputError(f"{merged.place}: one count is merged over several classes. Give each class its own.")
    shares = [cell for cell in occurring if is_share(cell.text)]
    if not shares:
        return counts
    for cell in occurring:
        # A workbook stores a share as a fraction, whether or not it shows it in per cent.
        if not is_share(cell.text) and not (isinstance(cell.text, Stored) and cell.text.value < 1):
            raise InputError(
                f"{cell.place}: {shown(cell.text)} has no per cent sign, and {shown(shares[0].text)} has one. "
                "Write all the counts in one way."
            )
    return np.round(100 * counts, 12)


def is_named_margin(label: str) -> bool:
    """Whether the label of a row or a column says that it has sums or statistics."""
    plain = words(label)
    return bool(TOTAL.fullmatch(plain) or STATISTIC.fullmatch(plain) or label in ("%", "\u2211"))


def check_margin(label: Cell, cells: Sequence[Cell], sums: Array) -> list[str]:
    """Refuses a row or a column that has no class, unless it is a margin. Warns of sums that do not add up."""
    is_remark = not any(re.match(r"\W*\d", cell.text) for cell in cells)
    if is_remark or _follow(cells, sums):
        return []
    if not is_named_margin(label.text):
        cause = is_not(label.text, "a class, such as 2.5 or 2-3")
        raise InputError(f"{label.place}: {cause} Its numbers are not the sums of the others.")
    if not TOTAL.fullmatch(words(label.text)):
        return []
    place = label.place.replace(str(label.grid.path), label.grid.path.name, 1)
    return [f"{place}: the counts do not add up to the sums under {shown(label.text)}. Is one mistyped or missing?"]


def _follow(cells: Sequence[Cell], sums: Array) -> bool:
    """Whether the cells have the sums or their running total: as they are, or as shares of the whole."""
    if sums.sum() <= 0:
        return False
    running = np.cumsum(sums)
    forms = sums, running, np.cumsum(sums[::-1])[::-1], sums.sum() - running
    scales = [1.0, 0.01, *(whole / sums.sum() for whole in (1, 100, 1000))]
    for mark in ".,":
        values = np.array(
            [0.0 if EMPTY.fullmatch(cell.text) else readings(cell.text).get(mark, np.nan) for cell in cells]
        )
        for due in (scale * form for form in forms for scale in scales):
            if np.abs(values - due).max() <= ROUNDING * due.max():
                return True
    return False
