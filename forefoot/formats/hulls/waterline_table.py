"""The classic table of offsets: half-breadths by station and waterline, in a unit of length or as fractions."""

import re

import numpy as np

from forefoot.errors import InputError
from forefoot.formats.hulls.table_labels import (
    DISTANCE,
    GREATEST,
    STATION,
    WATERLINE,
    Label,
    column_kind,
    read_label,
    station_numbers,
)
from forefoot.formats.hulls.table_layout import Cell, table_layout
from forefoot.formats.tables.columns import words
from forefoot.formats.tables.grid import Grid
from forefoot.formats.tables.numerals import is_number, shown
from forefoot.hull.drawing import DRAUGHTS, HALF_BEAMS, STATIONS, WATERLINES, Drawing, Station
from forefoot.units import LENGTH_UNITS, Array

BLANK = re.compile(r"[-\u2010-\u2015\x96\x97]*")
# How near 1 the widest waterline of a table of fractions is, and how far past it flare can take an offset.
WHOLE, WIDEST_FRACTION = 0.02, 1.5
# A section that stops below this share of the table's height is a bulb.
BULB_HEIGHT = 0.6
# Columns beside the waterlines: 0 for a half-breadth, and 1 for a height.
EDGES = {"keel": 1, "deck height": 1, "deck breadth": 0}


def waterline_table(grid: Grid) -> Drawing | None:
    """None if the table is something else."""
    layout = table_layout(grid)
    return _drawing(grid, *layout) if layout else None


def _drawing(grid: Grid, cells: list[list[Cell]], likely_unit: str | None) -> Drawing:
    header, *body = cells
    kinds = {column_kind(cell.text)[0]: index for index, cell in enumerate(header) if not read_label(cell.text)}
    levels = {index: label for index, cell in enumerate(header) if index and (label := _label(cell))}
    known = {0, *levels, *(index for kind, index in kinds.items() if kind and kind != WATERLINE)}
    unused = [cell for index, cell in enumerate(header) if index not in known and any(row[index].text for row in body)]
    for cell in unused:
        if min(levels, default=0) < header.index(cell) < max(levels, default=0):
            raise InputError(f"{cell.place}: {shown(cell.text)} is not the height of a waterline.")
    if len(levels) < 2:
        raise InputError(f"{header[0].place}: the table has fewer than two waterlines.")
    heights = np.array([label.value for label in levels.values()])
    _check_order([header[index] for index in levels], heights, "waterline")
    greatest = [row for row in body if GREATEST.fullmatch(words(row[0].text))]
    body = [row for row in body if row not in greatest and any(cell.text for cell in row)]

    x, x_unit, perpendiculars, bow = _stations(header, body, kinds)
    table = [[row[index] for index in levels] for row in body]
    y = np.array([[_offset(cell) for cell in row] for row in table])
    places = [
        [f"{row[index].place} (station {row[0].text}, waterline {header[index].text})" for index in levels]
        for row in body
    ]
    is_wide = np.nan_to_num(y) > 0
    # A blank with the hull on both sides of it is a lost value.
    if (lost := np.argwhere(np.isnan(y[1:-1]) & is_wide[:-2] & is_wide[2:])).size:
        raise InputError(f"{places[lost[0, 0] + 1][lost[0, 1]]}: the value is missing.")
    stated = {label.unit for label in levels.values() if label.unit in LENGTH_UNITS}
    if len(stated) > 1:
        raise InputError(f"{header[0].place}: the waterlines are in different units.")
    are_fractions = likely_unit is None and abs(np.nanmax(np.sort(np.nan_to_num(y), axis=0)[-2]) - 1) < WHOLE
    if are_fractions and np.nanmax(y) > WIDEST_FRACTION:
        at, level = divmod(int(np.nanargmax(y)), len(levels))
        raise InputError(
            f"{places[at][level]}: {table[at][level].text} is an outlier in a table of fractions of the half-beam."
        )
    if greatest and are_fractions:
        y *= [greatest[0][index].number for index in levels]
    elif are_fractions and np.sort(np.nan_to_num(y), axis=0)[-2].min() > 1 - WHOLE and x_unit == STATIONS:
        raise InputError(
            f"{grid.path}: every waterline reaches 1, so each seems to be in fractions of its own breadth. "
            'Add a row "Max" with those breadths, as fractions of the beam.'
        )
    z_unit = next(iter(stated), None) or _height_unit(list(levels.values()), are_fractions)
    units = [HALF_BEAMS if are_fractions else likely_unit, z_unit]
    edges = _edges(header, body, kinds, units)
    likely_unit, z_unit = None if are_fractions else units[0], units[1]

    stations = []
    for index, row in enumerate(body):
        points = sorted(each for each in zip(heights, y[index], places[index], strict=True) if not np.isnan(each[1]))
        stations.append(_station(x[index], points, np.sort(heights), row, kinds, edges[index]))
    kind = "fractions of the main dimensions" if are_fractions else "half-breadths"
    return Drawing(
        str(grid.path),
        tuple(stations),
        units=(x_unit, HALF_BEAMS if are_fractions else None, z_unit),
        likely_unit=likely_unit,
        bow=bow,
        perpendiculars=perpendiculars,
        needs_fairing=True,
        notes=(f"A table of {kind}, at {len(body)} stations and {len(levels)} waterlines.",),
        warnings=(*grid.warnings, *(f"The offsets under {shown(cell.text)} were not used." for cell in unused)),
    )


def _label(cell: Cell) -> Label | None:
    """A bare number is read as the table's other numbers are."""
    return Label(cell.number) if is_number(cell.text) else read_label(cell.text)


def _offset(cell: Cell) -> float:
    """Not a number where the hull does not reach the waterline."""
    return np.nan if BLANK.fullmatch(cell.text) else cell.number


def _check_order(cells: list[Cell], values: Array, name: str) -> None:
    steps = np.diff(values)
    if len(steps) and (wrong := np.flatnonzero(steps * np.sign(np.median(steps)) <= 0)).size:
        before, cell = cells[wrong[0]], cells[wrong[0] + 1]
        raise InputError(f"{cell.place}: {name} {shown(cell.text)} is out of order after {shown(before.text)}.")


def _stations(
    header: list[Cell], body: list[list[Cell]], kinds: dict[str | None, int]
) -> tuple[Array, str | None, tuple[float, float] | None, int | None]:
    """Each row's x; their unit; the perpendiculars; and the way to the bow."""
    column = kinds.get(DISTANCE, 0)
    cells = [row[column] for row in body]
    kind, unit = column_kind(header[column].text)
    labels = [_label(cell) for cell in cells]
    for cell, label in zip(cells, labels, strict=True):
        if label is None:
            raise InputError(f"{cell.place}: {shown(cell.text)} is not a station.")
    known = [label for label in labels if label]
    x, perpendiculars, bow = station_numbers(known)
    if np.isnan(x).any():
        cell = cells[int(np.isnan(x).argmax())]
        raise InputError(f"{cell.place}: the number of station {cell.text} is not clear. Write it in.")
    _check_order(cells, x, "station")
    unit = unit or next((label.unit for label in known if label.unit), None)
    is_named = kind == STATION or any(label.kind == STATION for label in known)
    if unit or kind == DISTANCE or not (is_named or (perpendiculars and perpendiculars[1] in x)):
        return x, unit, None, bow
    return x, STATIONS, perpendiculars, bow


def _height_unit(labels: list[Label], are_fractions: bool) -> str | None:
    """Numbered waterlines are one apart, but for a few halves."""
    heights = np.sort([label.value for label in labels])
    if all(label.unit == DRAUGHTS for label in labels if label.value):
        return DRAUGHTS
    is_named = all(label.kind == WATERLINE for label in labels if label.value)
    if is_named and np.diff(heights).max() == 1 and not (heights % 0.25).any():
        return WATERLINES
    return DRAUGHTS if are_fractions and 1.0 in heights and heights[-1] <= 3 else None


def _edges(header: list[Cell], body: list[list[Cell]], kinds: dict[str | None, int], units: list[str | None]) -> Array:
    """The keel, deck height and deck half-breadth of each row, in the `units` of y and z. They may settle those."""
    edges = np.full((len(body), len(EDGES)), np.nan)
    for index, (kind, axis) in enumerate(EDGES.items()):
        if kind in kinds:
            heading = header[kinds[kind]]
            own = column_kind(heading.text)[1]
            unit = units[axis] = units[axis] or own
            if unit == WATERLINES or (own and unit not in LENGTH_UNITS):
                raise InputError(
                    f"{heading.place}: {shown(heading.text)} is a length, and the table counts in {unit}. "
                    'Give that a unit of length too, as in "WL 2 m".'
                )
            factor = LENGTH_UNITS[own] / LENGTH_UNITS[unit] if own and unit else 1.0
            edges[:, index] = [factor * _offset(row[kinds[kind]]) for row in body]
    return edges


def _station(
    x: float,
    points: list[tuple[float, float, str]],
    heights: Array,
    row: list[Cell],
    kinds: dict[str | None, int],
    edges: Array,
) -> Station:
    """With the keel and deck edge from their own columns.

    Without those, a keel under blanks is midway to the next waterline, and so is the crown of a bulb.
    """
    keel, deck_z, deck_y = edges
    if not np.isnan(keel):
        points = [(keel, 0.0, row[kinds["keel"]].place), *(point for point in points if point[0] >= keel)]
    elif points and points[0][0] > heights[0] and points[0][1] > 0:
        lowest = points[0][0]
        points = [((lowest + heights[heights < lowest][-1]) / 2, 0.0, points[0][2]), *points]
    if np.isnan(deck_z) != np.isnan(deck_y):
        raise InputError(f"{row[0].place}: the deck edge needs both its height and its half-breadth.")
    if deck_z < heights[1] or deck_z > 10 * heights[-1]:
        raise InputError(f"{row[kinds['deck height']].place}: this deck height does not fit the waterlines.")
    if not np.isnan(deck_z):
        edge = deck_z, deck_y, row[kinds["deck breadth"]].place
        points = [*(point for point in points if point[0] < deck_z), edge]
    elif points and points[-1][1] > 0 and points[-1][0] < heights[0] + BULB_HEIGHT * np.ptp(heights):
        highest = points[-1][0]
        points = [*points, ((highest + heights[heights > highest][0]) / 2, 0.0, points[-1][2])]
    if not points:
        raise InputError(f"{row[0].place}: this station has no offsets.")
    z, y, places = zip(*points, strict=True)
    return Station(float(x), np.array(y), np.array(z), places)
