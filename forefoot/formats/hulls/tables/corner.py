"""The corner of a table of offsets, and whether its stations are the rows or the columns."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from forefoot.formats.hulls.tables.labels import DISTANCE, STATION, WATERLINE, Label, column_kind, read_label
from forefoot.formats.tables.matrix import Cell
from forefoot.formats.tables.numerals import shown
from forefoot.units import LENGTH_UNITS, Array

SIDES = {STATION: STATION, DISTANCE: STATION, WATERLINE: WATERLINE}
# By how much more the offsets must double back one way than the other: to overrule a corner that names one side only
# or puts a stroke between its names, and to overrule the mere order of two names.
CLEARLY, SLIGHTLY = 0.5, 0.1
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
    """Whether the table must be turned to have a row for each station.

    Labels such as "WL 2" settle it. Otherwise the corner does, by naming the rows first, unless the numbers deny it:
    stations cover the length, and a hull widens and narrows again along them.
    """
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
    by_corner = corner.first == WATERLINE
    is_mere_order = corner.stations and corner.waterlines and not re.search(r"[\\/]", text)
    # Beside the numbers of stations, heights in feet could happen to look like the length.
    by_length = 0 if corner.stations and not corner.waterlines else _covers(across, lpp) - _covers(down, lpp)
    if by_length and by_length * by_shape > -SLIGHTLY:
        is_turned = by_length > 0
    elif corner.first is None:
        is_prism = not np.diff(y, axis=1).any() and np.diff(y, axis=0).any()
        is_turned = bool(by_shape > 0 or (by_shape == 0 and is_prism))
    elif abs(by_shape) > (SLIGHTLY if is_mere_order else CLEARLY):
        is_turned = by_shape > 0
    else:
        is_turned = by_corner
    if corner.first and is_turned != by_corner:
        side = "columns" if is_turned else "rows"
        notes.append(f"By its numbers the stations are the {side}, so {shown(text)} names the columns first.")
    return is_turned


def _doubling_back(y: Array) -> float:
    """Down the columns. A hull widens and narrows again along its length, but mostly only widens with height."""
    steps = np.sign(np.nan_to_num(np.diff(y, axis=0)))
    count = np.abs(steps).sum()
    return float(1 - abs(steps.sum()) / count) if count else 0.0


def _covers(labels: Sequence[Label | None], lpp: float | None) -> int:
    """1 if these could be the distances of stations over the whole length, and otherwise 0."""
    values = [label.value for label in labels if label and not np.isnan(label.value)]
    if not values or lpp is None:
        return 0
    low, high = USUAL_LENGTH
    lengths = [np.ptp(values) * LENGTH_UNITS[unit] for unit in ("m", "mm")]
    return int(any(low * lpp <= length <= high * lpp for length in lengths))
