"""Offsets as a list of points."""

import re
from collections.abc import Iterable

import numpy as np

from forefoot import limits
from forefoot.errors import InputError
from forefoot.formats.tables.columns import Column, Heading, Table, find_tables, words
from forefoot.formats.tables.grid import Grid, Row
from forefoot.hull.drawing import Drawing, Station
from forefoot.units import LENGTH_UNITS

COORDINATES = (
    Column("x", ("x", "points 0", "x coordinate", "coordinate x", "longitudinal", "long pos"), LENGTH_UNITS),
    Column(
        "y", ("y", "points 1", "y coordinate", "coordinate y", "half breadth", "halfbreadth", "offset"), LENGTH_UNITS
    ),
    Column("z", ("z", "points 2", "z coordinate", "coordinate z", "height", "vertical"), LENGTH_UNITS),
)
# Points within this share of the length are on one station: their x may have been rounded differently.
SAME_STATION = 2e-5
UNIT_NAMES = "|".join(LENGTH_UNITS)


def point_list(grid: Grid) -> Drawing | None:
    """None if the table is something else."""
    named = find_tables(grid, COORDINATES, lambda keys: len(keys) == 3)
    if not (tables := named or _without_header(grid)):
        return None
    limits.HULL_POINTS.check(sum(len(table.rows) for table in tables), grid.path)
    first = tables[0]
    x_unit, y_unit, z_unit = units = [first.headings[key].unit for key in "xyz"]
    for table in tables:
        if [table.headings[key].unit for key in "xyz"] != units:
            raise InputError(f"{table.place(0)}: the header above has other units than the first.")
    x, y, z = (np.concatenate([table[key] for table in tables]) for key in "xyz")
    places = np.array([grid.place(row) for table in tables for row in table.rows], object)

    order = np.argsort(x, kind="stable")
    extent = float(np.subtract(*np.quantile(x, [0.9, 0.1])))
    groups = [np.sort(rows) for rows in np.split(order, np.flatnonzero(np.diff(x[order]) > SAME_STATION * extent) + 1)]
    lone = [rows[0] for rows in groups if len(rows) == 1]
    if len(lone) > max(len(groups) / 2, 10):
        raise InputError(f"{grid.path}: its points do not lie on stations. Points of one section must share their x.")
    for row in lone:
        if x.min() < x[row] < x.max() or abs(y[row]) > 1e-3 * np.median(np.abs(y)):
            raise InputError(f"{places[row]}: this is the only point at x = {x[row]:g}. Is x mistyped?")
    return Drawing(
        str(grid.path),
        tuple(Station(float(np.median(x[rows])), y[rows], z[rows], tuple(places[rows])) for rows in groups),
        units=(x_unit, y_unit, z_unit),
        likely_unit=titled_unit(first.title),
        bow=1 if first.headings["x"].text.casefold() == "x_m" else None,
        may_be_unordered=True,
        notes=("A list of points.",),
        warnings=grid.warnings if named else (*grid.warnings, "It has no header, and was read as x, y, z."),
    )


def titled_unit(title: Iterable[Row]) -> str | None:
    """As in "All dimensions in mm" or "Offsets (ft)"."""
    text = " ".join(cell for row in title for cell in row.cells)
    named = re.findall(rf"\b(?:in|units?) ({UNIT_NAMES})\b", words(text))
    named += [unit for part in re.findall(r"[(\[]([^()\[\]]*)", text) if (unit := words(part)) in LENGTH_UNITS]
    return named[0] if len(set(named)) == 1 else None


def _without_header(grid: Grid) -> list[Table]:
    rows = [row for row in grid.rows if not row.is_comment]
    start = next((index for index, row in enumerate(rows) if row.numbers > 1), len(rows))
    title, body = rows[:start], rows[start:]
    if not body or np.median([len(row.cells) for row in body]) != 3 or (title and len(title[-1].cells) == 3):
        return []
    if wide := next((row for row in body if len(row.cells) > 3), None):
        raise InputError(f"{grid.place(wide)}: {len(wide.cells)} values stand where x, y and z are due.")
    return [Table(grid, title, {key: Heading(index, str(index + 1), None) for index, key in enumerate("xyz")}, body)]
