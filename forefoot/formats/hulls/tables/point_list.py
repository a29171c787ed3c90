"""Offsets as a list of points."""

from dataclasses import replace

import numpy as np

from forefoot import limits
from forefoot.errors import InputError
from forefoot.formats.hulls.tables.labelled_curves import Curves, labelled_curves, without_station_labels
from forefoot.formats.hulls.tables.title import Breadths, titled_unit
from forefoot.formats.tables.columns import Column, Heading, Table, find_tables
from forefoot.formats.tables.grid import Grid
from forefoot.formats.tables.numerals import is_not
from forefoot.hull.drawing import Drawing, Hints, Station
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
# These are looked for only in a list that has none of the usual names for y.
BREADTH_NAMES = tuple(
    f"{whole}{breadth}" for whole in ("", "full ", "total ", "half ") for breadth in ("breadth", "beam", "width")
)
UNNAMED = {key: Heading(index, str(index + 1), None) for index, key in enumerate("xyz")}


def point_list(grid: Grid, hints: Hints, breadths: Breadths) -> Drawing | None:
    """None if the table is something else."""
    if tables := _with_header(grid):
        drawing = _drawing(grid, tables)
    elif curves := labelled_curves(grid) or _without_header(grid):
        drawing = _of_curves(grid, curves)
    else:
        return None
    y = np.concatenate([station.y for station in drawing.stations])
    if min(y.max(), -y.min()) > np.abs(y).max() / 2:
        if hints.breadths == "full":
            raise InputError(f'{grid.path}: {hints.name("breadths")} is "full", but y has both signs, as a coordinate.')
        return drawing
    drawing = replace(drawing, warnings=(*drawing.warnings, *breadths.warnings))
    if not breadths.are_full:
        return drawing
    halves = tuple(replace(station, y=station.y / 2) for station in drawing.stations)
    return replace(drawing, stations=halves, notes=(*drawing.notes, "Its breadths are full, and were halved."))


def _with_header(grid: Grid) -> list[Table]:
    grid = without_station_labels(grid)
    x, y, z = COORDINATES
    for columns in (COORDINATES, (x, replace(y, names=BREADTH_NAMES), z)):
        if tables := find_tables(grid, columns, lambda keys: len(keys) == 3):
            return tables
    return []


def _without_header(grid: Grid) -> Curves | None:
    rows = [row for row in grid.rows if not row.is_comment]
    start = next((index for index, row in enumerate(rows) if row.numbers > 1), len(rows))
    title, body = rows[:start], rows[start:]
    if not body or np.median([len(row.cells) for row in body]) != 3 or (title and len(title[-1].cells) == 3):
        return None
    return Curves(title, body)


def _of_curves(grid: Grid, curves: Curves) -> Drawing:
    if wide := next((row for row in curves.points if len(row.cells) > 3), None):
        raise InputError(f"{grid.place(wide)}: {len(wide.cells)} values stand where x, y and z are due.")
    drawing = _drawing(grid, [Table(grid, curves.title, UNNAMED, curves.points)])
    warnings = [*drawing.warnings, *curves.warnings]
    if not curves.is_freeship:
        warnings.append("It has no header, and was read as x, y, z.")
    return replace(
        drawing,
        bow=1 if curves.is_freeship else None,
        may_be_unordered=not curves.is_freeship,
        notes=(*drawing.notes, *curves.notes),
        warnings=tuple(warnings),
    )


def _drawing(grid: Grid, tables: list[Table]) -> Drawing:
    limits.HULL_POINTS.check(sum(len(table.rows) for table in tables), grid.path)
    first = tables[0]
    x_unit, y_unit, z_unit = units = [first.headings[key].unit for key in "xyz"]
    for table in tables:
        if [table.headings[key].unit for key in "xyz"] != units:
            raise InputError(f"{table.place(0)}: the header above has other units than the first.")
        for key, heading in table.headings.items():
            # With no unit in its heading, 50% may be a share of a main dimension.
            if heading.unit is None and (row := table.first_share(key)) is not None:
                raise InputError(f"{table.place(row, key)}: {is_not(table.rows[row][heading.index], 'a length')}")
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
        warnings=(*grid.warnings, *(warning for key in "xyz" for warning in first.share_warnings(key))),
    )
