"""The classic table of offsets: half-breadths by station and waterline, in a unit of length or as fractions."""

import re

import numpy as np

from forefoot.errors import InputError
from forefoot.formats.hulls.tables.labels import (
    DISTANCE,
    GREATEST,
    STATION,
    WATERLINE,
    Label,
    are_numbered,
    column_kind,
    read_label,
    read_labels,
    station_numbers,
)
from forefoot.formats.hulls.tables.layout import Layout, table_layout
from forefoot.formats.hulls.tables.title import Breadths
from forefoot.formats.tables.columns import words
from forefoot.formats.tables.grid import Grid
from forefoot.formats.tables.matrix import Cell, numbers
from forefoot.formats.tables.numerals import Stored, day_and_month, is_not, is_number, is_share, readings, shown
from forefoot.hull.drawing import DRAUGHTS, HALF_BEAMS, STATIONS, WATERLINES, Drawing, Hints, Station
from forefoot.units import LENGTH_UNITS, Array

BLANK = re.compile(r"[-\u2010-\u2015\x96\x97]*")
# How near 1 the widest waterline of a table of fractions is, and how far past it flare can take an offset.
WHOLE, WIDEST_FRACTION = 0.02, 1.5
# A section that stops below this share of the table's height is a bulb.
BULB_HEIGHT = 0.6
# Columns beside the waterlines: 0 for a half-breadth, and 1 for a height.
EDGES = {"keel": 1, "deck height": 1, "deck breadth": 0}


def waterline_table(grid: Grid, hints: Hints, breadths: Breadths) -> Drawing | None:
    """None if the table is something else."""
    layout = table_layout(grid, hints.lpp)
    return _drawing(grid, layout, breadths) if layout else None


def _drawing(grid: Grid, layout: Layout, breadths: Breadths) -> Drawing:
    header, *body = layout.cells
    kinds = {column_kind(cell.text)[0]: index for index, cell in enumerate(header) if not read_label(cell.text)}
    levels = {index: label for index, label in enumerate(read_labels(grid, header[1:]), 1) if label}
    warnings = [*grid.warnings, *layout.warnings, *_unused_columns(header, body, kinds, list(levels))]
    if len(levels) < 2:
        raise InputError(f"{header[0].place}: the table has fewer than two waterlines.")
    heights = np.array([label.value for label in levels.values()])
    _check_order([header[index] for index in levels], heights, "waterline")
    greatest = [row for row in body if GREATEST.fullmatch(words(row[0].text))]
    body = [row for row in body if row not in greatest and any(cell.text for cell in row)]
    if len(body) < 2:
        raise InputError(f"{header[0].place}: the table has fewer than two stations.")

    x, x_unit, perpendiculars, bow = _stations(grid, header, body, kinds)
    table = [row[index] for row in body for index in levels]
    y = _offsets(grid, table).reshape(len(body), len(levels))
    places = [
        [f"{row[index].place} (station {row[0].text}, waterline {header[index].text})" for index in levels]
        for row in body
    ]
    is_wide = np.nan_to_num(y) > 0
    # A blank with the hull on both sides of it is a lost value.
    if (lost := np.argwhere(np.isnan(y[1:-1]) & is_wide[:-2] & is_wide[2:])).size:
        raise InputError(f"{places[lost[0, 0] + 1][lost[0, 1]]}: the value is missing.")

    share = next((cell for cell in table if is_share(cell.text)), None)
    # The second widest offset of each waterline, which one slip does not change.
    widest = np.sort(np.nan_to_num(y), axis=0)[-2]
    are_fractions = bool(share or not layout.unit) and abs(widest.max() - 1) < WHOLE
    if are_fractions and np.nanmax(y) > WIDEST_FRACTION:
        at = int(np.nanargmax(y))
        place = places[at // len(levels)][at % len(levels)]
        raise InputError(f"{place}: {table[at].text} is an outlier in a table of fractions of the half-beam.")
    if share and not are_fractions:
        warnings.append(_stray_share(share))
    if greatest and are_fractions:
        y *= numbers(grid, [greatest[0][index] for index in levels])
    elif are_fractions and widest.min() > 1 - WHOLE and x_unit == STATIONS:
        raise InputError(
            f"{grid.path}: every waterline reaches 1, so each seems to be in fractions of its own breadth. "
            'Add a row "Max" with those breadths, as fractions of the beam.'
        )
    z_unit = _height_unit({header[index].place: label for index, label in levels.items()}, layout, are_fractions)
    units = [HALF_BEAMS if are_fractions else layout.unit, z_unit]
    edges = _edges(grid, header, body, kinds, units)

    kind = "half-breadths"
    if are_fractions:
        # A breadth over the beam is the same fraction as their halves.
        kind = "fractions of the main dimensions"
    else:
        warnings += breadths.warnings
    if breadths.are_full and not are_fractions:
        kind = "full breadths"
        y /= 2
        if "deck breadth" in kinds and "half" not in words(header[kinds["deck breadth"]].text):
            edges[:, -1] /= 2
    stations = []
    for index, row in enumerate(body):
        points = sorted(each for each in zip(heights, y[index], places[index], strict=True) if not np.isnan(each[1]))
        stations.append(_station(x[index], points, np.sort(heights), row, kinds, edges[index]))
    return Drawing(
        str(grid.path),
        tuple(stations),
        units=(x_unit, HALF_BEAMS if are_fractions else None, units[1]),
        likely_unit=layout.unit if are_fractions else units[0],
        bow=bow,
        perpendiculars=perpendiculars,
        needs_fairing=True,
        notes=(f"A table of {kind}, at {len(body)} stations and {len(levels)} waterlines.", *layout.notes),
        warnings=tuple(warnings),
    )


def _unused_columns(
    header: list[Cell], body: list[list[Cell]], kinds: dict[str | None, int], levels: list[int]
) -> list[str]:
    """Warns of columns that are empty or are not read, and refuses one that must be a waterline."""
    known = {0, *levels, *(index for kind, index in kinds.items() if kind and kind != WATERLINE)}
    warnings = []
    for index, heading in enumerate(header):
        texts = [row[index].text for row in body]
        if index in levels and not any(texts):
            warnings.append(f"{heading.place}: the waterline {shown(heading.text)} has no offsets.")
        if index in known or not any(texts):
            continue
        is_among_waterlines = min(levels, default=0) < index < max(levels, default=0)
        if is_among_waterlines or day_and_month(heading.text) or (not heading.text and _may_be_offsets(texts)):
            raise InputError(f"{heading.place}: {is_not(heading.text, 'the height of a waterline')}")
        warnings.append(f"{heading.place}: the offsets under {shown(heading.text)} were not used.")
    return warnings


def _may_be_offsets(texts: list[str]) -> bool:
    """Whether a column has numbers that do not just count up or down, as those of stations would."""
    steps = np.diff([min(readings(text).values()) for text in texts if is_number(text)])
    return len(steps) > 1 and not ((steps > 0).all() or (steps < 0).all())


def _offsets(grid: Grid, cells: list[Cell]) -> Array:
    """The cells' values, which are not a number where the hull does not reach the waterline."""
    filled = [index for index, cell in enumerate(cells) if not BLANK.fullmatch(cell.text)]
    values = np.full(len(cells), np.nan)
    values[filled] = numbers(grid, [cells[index] for index in filled])
    return values


def _stray_share(cell: Cell) -> str:
    """A warning about per cent in a table of lengths. Only a workbook has a stored value to fall back on."""
    if not isinstance(cell.text, Stored):
        raise InputError(f"{cell.place}: {shown(cell.text)} is in per cent, but the widest offsets are not 100%.")
    return f"{cell.place}: {shown(cell.text)} was read as a length of {cell.text.value:g}. Is its format right?"


def _check_order(cells: list[Cell], values: Array, name: str) -> None:
    steps = np.diff(values)
    if len(steps) and (wrong := np.flatnonzero(steps * np.sign(np.median(steps)) <= 0)).size:
        before, cell = cells[wrong[0]], cells[wrong[0] + 1]
        raise InputError(f"{cell.place}: {name} {shown(cell.text)} is out of order after {shown(before.text)}.")


def _stations(
    grid: Grid, header: list[Cell], body: list[list[Cell]], kinds: dict[str | None, int]
) -> tuple[Array, str | None, tuple[float, float] | None, int | None]:
    """Each row's x; their unit; the perpendiculars; and the way to the bow."""
    column = kinds.get(DISTANCE, 0)
    cells = [row[column] for row in body]
    kind, unit = column_kind(header[column].text)
    labels = []
    for cell, label in zip(cells, read_labels(grid, cells), strict=True):
        if label is None:
            raise InputError(f"{cell.place}: {is_not(cell.text, 'a station')}")
        labels.append(label)
    if any(label.unit == DRAUGHTS for label in labels):
        return _shares_of_length(cells, labels), STATIONS, (0.0, 100.0), None
    x, perpendiculars, bow = station_numbers(labels)
    if np.isnan(x).any():
        cell = cells[int(np.isnan(x).argmax())]
        raise InputError(f"{cell.place}: the number of station {cell.text} is not clear. Write it in.")
    _check_order(cells, x, "station")
    unit = unit or next((label.unit for label in labels if label.unit), None)
    is_named = kind == STATION or any(label.kind == STATION for label in labels)
    if unit or kind == DISTANCE or not (is_named or (perpendiculars and perpendiculars[1] in x)):
        return x, unit, None, bow
    return x, STATIONS, perpendiculars, bow


def _shares_of_length(cells: list[Cell], labels: list[Label]) -> Array:
    """Stations in per cent of Lpp."""
    for cell, label in zip(cells, labels, strict=True):
        if label.value and "%" not in cell.text:
            raise InputError(f"{cell.place}: {shown(cell.text)} is not a station in per cent of the length.")
    x = np.array([100 * label.value for label in labels])
    _check_order(cells, x, "station")
    return x


def _height_unit(levels: dict[str, Label], layout: Layout, are_fractions: bool) -> str | None:
    """The unit of the waterlines' labels, which are given by their places. None if they state none."""
    raised = {place: label for place, label in levels.items() if label.value}
    if all(label.unit == DRAUGHTS for label in raised.values()):
        return DRAUGHTS
    stated = {label.unit for label in levels.values() if label.unit in LENGTH_UNITS}
    heights = np.array([label.value for label in levels.values()])
    unit = next(iter(stated), layout.height_unit)
    if unit is None and all(label.kind == WATERLINE for label in raised.values()) and are_numbered(heights):
        unit = WATERLINES
    if unit is None and are_fractions and 1.0 in heights and heights.max() <= 3:
        return DRAUGHTS
    if len(stated) > 1 or any(label.unit == DRAUGHTS for label in raised.values()):
        first = next(iter(raised.values())).unit
        place = next((place for place, label in raised.items() if label.unit != first), next(iter(levels)))
        raise InputError(f"{place}: the waterlines are in different units.")
    return unit


def _edges(
    grid: Grid, header: list[Cell], body: list[list[Cell]], kinds: dict[str | None, int], units: list[str | None]
) -> Array:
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
            cells = [row[kinds[kind]] for row in body]
            share = next((cell for cell in cells if is_share(cell.text)), None)
            if share and unit not in (HALF_BEAMS, DRAUGHTS):
                raise InputError(f"{share.place}: {is_not(share.text, 'a length')}")
            factor = LENGTH_UNITS[own] / LENGTH_UNITS[unit] if own and unit else 1.0
            edges[:, index] = factor * _offsets(grid, cells)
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
