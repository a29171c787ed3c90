"""The corner of a table of offsets, and whether its stations are the rows or the columns."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from forefoot.formats.hulls.table_labels import DISTANCE, STATION, WATERLINE, Label, column_kind, read_label
from forefoot.formats.tables.matrix import Cell
from forefoot.formats.tables.numerals import shown
from forefoot.units import LENGTH_UNITS, Array

SIDES = {STATION: STATION, DISTANCE: STATION, WATERLINE: WATERLINE}
# By how much more the offsets must double back one way than the other: to overrule a corner that names one side only
# or puts a stroke between its names, and to overrule the mere order of two names.
CLEARLY, SLIGHTLY = 0.3, 0.1
# The length of the lines over Lpp.
USUAL_LENGTH = (0.9, 1.25)


@dataclass(frozen=True)
class Corner:
    """What a corner says of the stations and of the waterlines, and which of them it names `first`."""

    first: str | None
    stations: str = ""
    waterlines: str = ""


def read_corner(text: str) -> Corner:
    """As in "Station \\ WL (m)", "z/x" and "Waterlines Stations"."""
    first = SIDES.get(column_kind(text)[0] or "")
    if first is None:
        return Corner(None)
    parts = {first: text}
    for word in re.finditer(r"(?<![^\W_])[^\W\d_]", text):
        second = SIDES.get(column_kind(text[word.start() :])[0] or "")
        if second and second != first:
            parts = {first: text[: word.start()].rstrip(" \\/"), second: text[word.start() :]}
            break
    return Corner(first, parts.get(STATION, ""), parts.get(WATERLINE, ""))


def has_waterlines_in_rows(cells: list[list[Cell]], lpp: float | None, notes: list[str]) -> bool:
    """By the labels' own names. Or else by the corner, which names the rows first, unless the numbers deny it."""
    across = [read_label(cell.text) for cell in cells[0][1:]]
    down = [read_label(row[0].text) for row in cells[1:]]
    for labels, kind, answer in (
        (across, WATERLINE, False),
        (across, STATION, True),
        (down, WATERLINE, True),
        (down, STATION, False),
    ):
        if any(label and label.kind == kind for label in labels):
            return answer
    y = np.array([[(read_label(cell.text) or Label(0.0)).value for cell in row[1:]] for row in cells[1:]])
    y = y[np.ix_([label is not None for label in down], [label is not None for label in across])]
    by_shape = _doubling_back(y.T) - _doubling_back(y)
    text = cells[0][0].text
    corner = read_corner(text)
    if corner.first is None:
        return by_shape > 0
    by_corner = corner.first == WATERLINE
    stations, waterlines = (across, down) if by_corner else (down, across)
    against = -by_shape if by_corner else by_shape
    is_mere_order = corner.stations and corner.waterlines and not re.search(r"[\\/]", text)
    if _spans(stations, lpp) != _spans(waterlines, lpp) and against > -SLIGHTLY:
        is_overruled = _spans(waterlines, lpp)
    else:
        is_overruled = against > (SLIGHTLY if is_mere_order else CLEARLY)
    if is_overruled:
        side = "rows" if by_corner else "columns"
        notes.append(
            f"By its numbers the stations are the {side}, so the corner {shown(text)} names the columns first."
        )
    return by_corner != is_overruled


def _doubling_back(y: Array) -> float:
    """Down the columns. A hull widens and narrows again along its length, but mostly only widens with height."""
    steps = np.sign(np.nan_to_num(np.diff(y, axis=0)))
    count = np.abs(steps).sum()
    return float(1 - abs(steps.sum()) / count) if count else 0.0


def _spans(labels: Sequence[Label | None], lpp: float | None) -> bool:
    """Whether these could be stations: distances that cover Lpp, or numbers that run to 10 or 20."""
    values = [label.value for label in labels if label and not np.isnan(label.value)]
    if not values:
        return False
    extent = float(np.ptp(values))
    low, high = USUAL_LENGTH
    covers_lpp = lpp is not None and any(low <= extent * LENGTH_UNITS[unit] / lpp <= high for unit in ("m", "mm", "ft"))
    return covers_lpp or (0 in values and (10 in values or 20 in values))
