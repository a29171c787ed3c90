"""Pressures from CFD or a tank test: a table of points, or a VTU surface."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from forefoot import limits
from forefoot.errors import InputError
from forefoot.formats.hulls.tables.point_list import COORDINATES
from forefoot.formats.tables.columns import Column, Table, find_tables, words
from forefoot.formats.tables.grid import read_grid
from forefoot.formats.vtu_reading import CellMesh, read_vtu_series
from forefoot.loads.imported.sample import PressureSample
from forefoot.units import Array

# In Pa, under the names that `words` gives them.
PRESSURE_UNITS = {"pa": 1.0, "kpa": 1e3, "mpa": 1e6, "bar": 1e5, "psi": 6894.757, "n m2": 1.0, "kn m2": 1e3}
PRESSURE_NAMES = ("pressure", "p", "static pressure")
TIME = Column("time", ("time", "t", "instant", "step"), ("s", "ms"))
SURFACE_CELLS = ("triangle", "quad", "polygon")


Instants = tuple[list[PressureSample], tuple[str, ...]]


def read_pressures(path: Path, names: Sequence[str] = (), decimal_mark: str | None = None) -> Instants:
    """The instants, and any warnings. `names` are the arrays or columns to read, if not the one called pressure."""
    return next(read_pressure_series([path], names, decimal_mark))


def read_pressure_series(paths: Sequence[Path], names: Sequence[str], decimal_mark: str | None) -> Iterator[Instants]:
    """What `read_pressures` gives for each file, in order."""
    meshes = read_vtu_series([path for path in paths if _is_surface(path)], limits.SURFACE_BYTES)
    for path in paths:
        if _is_surface(path):
            yield _surface(path, next(meshes), names), ()
        else:
            yield _table(path, names, decimal_mark)


def _is_surface(path: Path) -> bool:
    return path.suffix.lower() == ".vtu"


def _table(path: Path, names: Sequence[str], decimal_mark: str | None) -> Instants:
    grid = read_grid(path, decimal_mark, "[pressure] decimal_mark")
    wanted: dict[str, tuple[str, ...]] = {name: (words(name),) for name in names} or {"pressure": PRESSURE_NAMES}
    columns = [*COORDINATES, TIME, *(Column(f"p {key}", each, PRESSURE_UNITS) for key, each in wanted.items())]
    needed = {column.key for column in columns} - {TIME.key}
    tables = find_tables(grid, columns, needed.issubset)
    if not tables:
        raise InputError(f"{path}: no line names the columns x, y, z and {', '.join(wanted)}. {grid.opening}")
    return [sample for table in tables for key in wanted for sample in _instants(table, f"p {key}")], grid.warnings


def _instants(table: Table, key: str) -> list[PressureSample]:
    units = {table.headings[axis].unit for axis in "xyz"}
    if len(units) > 1:
        raise InputError(f"{table.place(0)}: the header above gives x, y and z different units.")
    points, pressure, heading = np.column_stack([table[axis] for axis in "xyz"]), table[key], table.headings[key]
    length, unit = units.pop(), heading.unit or _unit(heading.text)
    times, instant = np.unique(table["time"] if "time" in table else 0 * pressure, return_inverse=True)
    limits.INSTANTS.check(len(times), table.grid.path)
    return [
        PressureSample(table.place(rows[0]), points[rows], pressure[rows], length, unit)
        for rows in (np.flatnonzero(instant == index) for index in range(len(times)))
    ]


def _unit(name: str) -> str | None:
    """As in pressure_kpa."""
    return next((unit for unit in sorted(PRESSURE_UNITS, key=len)[::-1] if words(name).endswith(f" {unit}")), None)


def _surface(path: Path, mesh: CellMesh, names: Sequence[str]) -> list[PressureSample]:
    if other := next((block.type for block in mesh.cells if not _is_plain(block.type)), None):
        raise InputError(f"{path}: it has {other} cells. Save only the hull's surface, in first-order cells.")
    arrays: dict[str, Any] = {**mesh.cell_data, **mesh.point_data}
    if not names:
        names = [name for name in arrays if words(name).removesuffix(f" {_unit(name)}") in PRESSURE_NAMES]
        if len(names) != 1:
            raise InputError(
                f"{path}: set [pressure] array to one of its arrays: {', '.join(arrays) or 'it has none'}."
            )
    blocks = [index for index, block in enumerate(mesh.cells) if block.type in SURFACE_CELLS]
    triangles, cell = _fans([mesh.cells[index].data for index in blocks])
    points = np.asarray(mesh.points, float)
    if not np.isfinite(points).all():
        raise InputError(f"{path}: a point has no position.")
    samples = []
    for name in names:
        if name not in arrays:
            raise InputError(f'{path}: it has no array "{name}", but {", ".join(arrays) or "none"}.')
        of_cells = name not in mesh.point_data
        values: Any = np.concatenate([arrays[name][index] for index in blocks] or [[]]) if of_cells else arrays[name]
        if values.size != len(values) or not values.size or not np.isfinite(values).all():
            raise InputError(f'{path}: the array "{name}" should be one finite number at each point or cell.')
        surface = (triangles, cell if of_cells else None) if blocks else (None, None)
        pressure = values.ravel().astype(float)
        samples.append(PressureSample(f'{path}, "{name}"', points, pressure, None, _unit(name), *surface))
    return samples


def _is_plain(kind: str) -> bool:
    return kind in (*SURFACE_CELLS, "vertex", "line")


def _fans(blocks: list[Array]) -> tuple[Array, Array]:
    """Polygons as triangles, and the polygon of each."""
    triangles, cell, first = [np.empty((0, 3), int)], [np.empty(0, int)], 0
    for polygons in blocks:
        for corner in range(1, polygons.shape[1] - 1):
            triangles.append(polygons[:, [0, corner, corner + 1]].astype(int))
            cell.append(first + np.arange(len(polygons)))
        first += len(polygons)
    return np.concatenate(triangles), np.concatenate(cell)
