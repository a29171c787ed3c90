"""Finds the header of a table of offsets, and turns the table so that each row is a station."""

import re
from dataclasses import dataclass

import numpy as np

from forefoot import limits
from forefoot.errors import InputError
from forefoot.formats.hulls.tables.corner import has_waterlines_in_rows, read_corner
from forefoot.formats.hulls.tables.labels import (
    DISTANCE,
    STATION,
    USUAL_INTERVALS,
    WATERLINE,
    are_numbered,
    column_kind,
    read_label,
)
from forefoot.formats.hulls.tables.title import titled_unit
from forefoot.formats.tables.columns import HEADER_WITHIN, words
from forefoot.formats.tables.grid import Grid, Row
from forefoot.formats.tables.matrix import LARGEST, Cell, with_whole_corner
from forefoot.formats.tables.numerals import Stored, is_not, is_number, is_share, readings, shown
from forefoot.hull.preparation.units import ACCEPTED_LENGTH
from forefoot.units import LENGTH_UNITS, Array

FEWEST_WATERLINES = 3
# Heights are in proportion to their waterlines' labels if they are within this share of their range.
PROPORTIONAL = 0.01


@dataclass(frozen=True)
class Layout:
    """`cells` has the header, and then a row for each station.

    `unit` is what a title or a row of units gives, and `height_unit` is what the corner gives for the waterlines.
    """

    cells: list[list[Cell]]
    unit: str | None
    height_unit: str | None
    notes: list[str]
    warnings: list[str]


def table_layout(grid: Grid, lpp: float | None) -> Layout | None:
    """None if the table is something else."""
    rows = [row for row in grid.rows if not row.is_comment]
    start = next((index for index, row in enumerate(rows[:HEADER_WITHIN]) if _is_header(row, rows[index + 1 :])), None)
    if start is None:
        return None
    title = [row for row in grid.rows if row.line < rows[start].line]
    header, body = with_whole_corner(grid, rows[start], rows[start + 1 :], _is_label)
    header = _with_headings_above(header, title)
    while body[-1].numbers == 0:
        body.pop()
    limits.HULL_POINTS.check(len(body) * len(header.cells), grid.path)
    grid.check_widths(header, [row for row in body if not _is_units(row)])
    margin = min(next(index for index, cell in enumerate(row.cells) if cell) for row in (header, *body))
    cells = [[Cell(grid, row, column) for column in range(margin, len(header.cells))] for row in (header, *body)]
    if read_label(cells[0][0].text):
        raise _no_header(cells[0][0], title)

    unit = titled_unit(title) or titled_unit([Row(0, [header[margin]])])
    notes: list[str] = []
    warnings: list[str] = []
    if _is_units(body[0]):
        named = {words(cell.text) for cell in cells.pop(1)[1:]} - {""}
        unit = named.pop() if len(named) == 1 else unit
    is_turned = has_waterlines_in_rows(cells, lpp, notes)
    if _is_unnamed_header(cells, warnings):
        cells[0] = _with_heights(cells[0], cells.pop(1))
    if is_turned:
        cells = [list(column) for column in zip(*cells, strict=True)]
    if len(cells) > 1 and _names_heights(cells[1]):
        cells[0] = _with_heights(cells[0], cells.pop(1))

    corner = read_corner(cells[0][0].text)
    height_unit = None
    if corner.waterlines and (corner.stations or _is_not_of_stations(cells, lpp)):
        cells[0][0] = cells[0][0].with_text(corner.stations)
        height_unit = column_kind(corner.waterlines)[1]
    return Layout(cells, unit, height_unit, notes, warnings)


def _is_not_of_stations(cells: list[list[Cell]], lpp: float | None) -> bool:
    """Whether the unit in a corner such as "WL (m)" would make the hull far longer or shorter than Lpp."""
    unit = column_kind(cells[0][0].text)[1]
    x = _values([row[0] for row in cells[1:]])
    x = x[~np.isnan(x)]
    if unit is None or lpp is None or not x.size:
        return False
    low, high = ACCEPTED_LENGTH
    return not low * lpp <= np.ptp(x) * LENGTH_UNITS[unit] <= high * lpp


def _is_label(text: str) -> bool:
    return read_label(text) is not None


def _is_header(row: Row, below: list[Row]) -> bool:
    """Three or more labels over rows of numbers. A row of units or the corner's second line may come between."""
    if sum(map(_is_label, row.cells[1:])) < FEWEST_WATERLINES or len(below) < 3:
        return False
    filled = [text for text in below[0].cells if text]
    is_corner = len(filled) == 1 and read_corner(filled[0]).first and not _is_label(filled[0])
    body = below[1:] if is_corner or _is_units(below[0]) else below
    return all(each.numbers > 1 for each in body[:2])


def _is_units(row: Row) -> bool:
    return all(words(cell) in ("", *LENGTH_UNITS) for cell in row.cells)


def _with_headings_above(header: Row, title: list[Row]) -> Row:
    """In a header of two lines, "x (m)" and "Deck height" may stand in the upper one, over blank cells."""
    if not title or title[-1].line != header.line - 1 or len(title[-1].cells) < 2:
        return header
    for column, text in enumerate(title[-1].cells):
        if not header[column] and column_kind(text)[0] not in (None, STATION, WATERLINE):
            header = header.with_cell(column, text)
    return header


def _names_heights(row: list[Cell]) -> bool:
    """Whether this is a second line of the header, such as "Height (m)" under the waterlines' names."""
    is_named = bool(re.match(r"(z|height)\b", words(row[0].text))) and not _is_label(row[0].text)
    return is_named and sum(is_number(cell.text) for cell in row) >= FEWEST_WATERLINES


def _is_unnamed_header(cells: list[list[Cell]], warnings: list[str]) -> bool:
    """Whether the first row has no label because it gives the header's heights, and not because its label was lost."""
    header, first, *others = cells
    if first[0].text or len(others) < 2:
        return False
    labels = {column: label for column, cell in enumerate(header) if (label := read_label(cell.text))}
    has_x = any(column_kind(cell.text)[0] == DISTANCE and first[column].text for column, cell in enumerate(header))
    named = np.array([label.value for label in labels.values()])
    own, after, later = (_values([row[column] for column in labels]) for row in (first, *others[:2]))
    own[np.isnan(own) & (named == 0)] = 0.0  # a baseline needs no height
    steps = np.diff(own)
    if has_x or not ((steps > 0).all() or (steps < 0).all()):
        return False
    is_known = ~np.isnan(named)
    in_proportion = _are_in_proportion(named[is_known], own[is_known])
    states_heights = any(label.unit for label in labels.values()) or not are_numbered(np.nan_to_num(named))
    if states_heights and is_known.all() and not in_proportion:
        return False
    # A first station is like the second, and leaves the others starting late.
    after, later = np.nan_to_num(after), np.nan_to_num(later)
    is_like_a_station = np.abs(own - after).max() <= 3 * np.abs(later - after).max() + 0.15 * after.max()
    label = read_label(others[0][0].text)
    starts_at_an_end = label is not None and (label.perpendicular or label.value in (0, *USUAL_INTERVALS))
    starts_at_an_end = starts_at_an_end and not _counts_up_from(others)
    if is_like_a_station and not starts_at_an_end:
        return False
    if not in_proportion:
        warnings.append(
            f'{first[0].place}: this row has no label, and was read as part of the header. Name it, as "Height (m)".'
        )
    return True


def _counts_up_from(rows: list[list[Cell]]) -> bool:
    """Whether the first of these rows has a label over 0, and the next a greater one."""
    first, second = (read_label(row[0].text) for row in rows[:2])
    return bool(first and second and 0 < first.value < second.value)


def _values(cells: list[Cell]) -> Array:
    """Good enough to compare rows: 1.200 is taken as 1.2, and text is not a number."""
    return np.clip([min(readings(cell.text).values(), default=np.nan) for cell in cells], -LARGEST, LARGEST)


def _are_in_proportion(labels: Array, heights: Array) -> bool:
    if len(labels) < 2 or labels[0] == labels[-1]:
        return False
    due = heights[0] + (labels - labels[0]) / (labels[-1] - labels[0]) * (heights[-1] - heights[0])
    return bool(np.abs(heights - due).max() <= PROPORTIONAL * np.ptp(heights))


def _with_heights(header: list[Cell], heights: list[Cell]) -> list[Cell]:
    """The header, with the heights in place of the waterlines' names."""
    unit = column_kind(heights[0].text)[1]
    merged = []
    for name, height in zip(header, heights, strict=True):
        text = height.text
        if not is_number(text):
            merged.append(name)
        elif unit is None or is_share(text):
            merged.append(height)
        elif isinstance(text, Stored):
            merged.append(height.with_text(Stored(f"{text.value!r} {unit}", text.value)))
        else:
            merged.append(height.with_text(f"{text} {unit}"))
    return merged


def _no_header(corner: Cell, title: list[Row]) -> InputError:
    """The first row of labels proved to be a station's offsets."""
    above = title[-1].cells[corner.column + 1 :] if title else []
    unread = [column for column, text in enumerate(above, corner.column + 1) if not read_label(text)]
    if len(above) >= FEWEST_WATERLINES and unread:
        heading = Cell(corner.grid, title[-1], unread[0])
        cause = is_not(heading.text, 'a heading like "WL 1.5 m" or "St 4"')
        return InputError(f"{heading.place}: {cause}")
    return InputError(f"{corner.place}: the table has no header, or {shown(corner.text)} stands in its corner.")
