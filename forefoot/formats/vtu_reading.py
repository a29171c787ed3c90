"""Reads VTU files with VTK, in a process of its own: VTK may crash on a damaged file, and it prints its complaints."""

import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from forefoot import limits
from forefoot.errors import InputError
from forefoot.formats.isolation import read_in_subprocess
from forefoot.formats.text import check_file
from forefoot.formats.vtu_layout import points_by_piece
from forefoot.units import Array

KIND = "a VTU file"
# By VTK's number for a type of cell: its name, and its count of points if that is fixed.
FIRST_ORDER = {1: ("vertex", 1), 3: ("line", 2), 5: ("triangle", 3), 7: ("polygon", None), 9: ("quad", 4)}
POLYGONS = {3: "triangle", 4: "quad"}
# In a partitioned mesh, this bit of this array marks a cell that another piece owns.
GHOSTS = "vtkGhostType"
DUPLICATE_CELL = 1
# Starting VTK takes a third of a second, so the files of a series share a process up to this size.
BATCH_BYTES = 50 * limits.MB


@dataclass(frozen=True, eq=False)
class CellBlock:
    """Cells of one type and size. `data` has a row of point numbers for each."""

    type: str
    data: Array

    def __len__(self) -> int:
        return len(self.data)


@dataclass(frozen=True, eq=False)
class CellMesh:
    """The points, cells and numeric arrays of a file. Each array of `cell_data` has one part for each block."""

    points: Array
    cells: list[CellBlock]
    point_data: dict[str, Array]
    cell_data: dict[str, list[Array]]


def read_vtu(path: Path, limit: limits.Limit) -> CellMesh:
    """The mesh in a VTU file, with its pieces joined."""
    check_file(path, limit)
    return read_in_subprocess(_read, path, KIND)


def read_vtu_series(paths: Sequence[Path], limit: limits.Limit) -> Iterator[CellMesh]:
    """The mesh in each file, in order."""
    for batch in _batches(paths, limit):
        try:
            meshes = read_in_subprocess(partial(_read_with, batch[1:]), batch[0], KIND)
        except InputError:
            if len(batch) == 1:
                raise
            # A crash does not say which file caused it.
            meshes = [read_vtu(path, limit) for path in batch]
        yield from meshes


def _batches(paths: Sequence[Path], limit: limits.Limit) -> Iterator[list[Path]]:
    batch: list[Path] = []
    size = 0
    for path in paths:
        check_file(path, limit)
        batch.append(path)
        size += path.stat().st_size
        if size > BATCH_BYTES:
            yield batch
            batch = []
            size = 0
    if batch:
        yield batch


def _read_with(others: list[Path], first: Path) -> list[CellMesh]:
    return [_read(path) for path in (first, *others)]


def _read(path: Path) -> CellMesh:
    """Runs in the other process, where any error becomes the cause in "cannot be read as a VTU file"."""
    from vtkmodules.util.numpy_support import vtk_to_numpy

    piece_sizes = points_by_piece(path)
    grid = _grid(path)
    if not grid.GetNumberOfPoints():
        raise InputError(f"{path}: it has no points.")
    points = np.array(vtk_to_numpy(grid.GetPoints().GetData()))
    node = _joined_nodes(points, piece_sizes)
    cell_data = _numeric_arrays(grid.GetCellData())
    blocks = list(_blocks(grid, node, cell_data.pop(GHOSTS, None)))
    return CellMesh(
        points=points,
        cells=[block for block, _ in blocks],
        point_data=_numeric_arrays(grid.GetPointData()),
        cell_data={name: [values[rows] for _, rows in blocks] for name, values in cell_data.items()},
    )


def _grid(path: Path) -> Any:
    """VTK's own grid. VTK does not raise: it writes its errors to a window, and returns what it has read so far."""
    from vtkmodules.vtkCommonCore import vtkOutputWindow, vtkStringOutputWindow
    from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

    window = vtkStringOutputWindow()
    vtkOutputWindow.SetInstance(window)
    reader: Any = vtkXMLUnstructuredGridReader()
    reader.SetFileName(os.fsencode(path))  # as bytes, because a name need not be UTF-8
    reader.Update()
    complaints = window.GetOutput()
    if isinstance(complaints, bytes):
        complaints = complaints.decode(errors="replace")
    if "ERROR" in complaints or reader.GetErrorCode():
        array = re.search(r'data array "([^"\n]+)"', complaints)
        part = f'the array "{array[1]}"' if array else "its data"
        raise ValueError(f"{part} is damaged or cut short")
    return reader.GetOutput()


def _numeric_arrays(attributes: Any) -> dict[str, Array]:
    from vtkmodules.util.numpy_support import vtk_to_numpy

    found = {}
    for index in range(attributes.GetNumberOfArrays()):
        array = attributes.GetArray(index)  # None for an array of text
        if array is None:
            continue
        if array.IsA("vtkBitArray"):
            bits = np.array([array.GetValue(each) for each in range(array.GetNumberOfValues())], np.uint8)
            values = bits.reshape(array.GetNumberOfTuples(), array.GetNumberOfComponents())
        else:
            values = np.array(vtk_to_numpy(array))
        found[str(array.GetName())] = values
    return found


def _joined_nodes(points: Array, piece_sizes: list[int]) -> Array:
    """The point that stands for each point. Pieces repeat the points that they share, and the first copy is taken."""
    own = np.arange(len(points))
    if len(piece_sizes) < 2:
        return own
    piece = np.repeat(np.arange(len(piece_sizes)), piece_sizes)
    _, first, same = np.unique(points + 0.0, axis=0, return_index=True, return_inverse=True)
    earliest = first[same.ravel()]
    return np.where(piece[earliest] == piece, own, earliest)


def _blocks(grid: Any, node: Array, ghosts: Array | None) -> Iterator[tuple[CellBlock, Array]]:
    """Each block and the file's rows of its cells, in the order in which the blocks first appear."""
    from vtkmodules.util.numpy_support import vtk_to_numpy

    count = grid.GetNumberOfCells()
    if not count:
        return
    types = np.fromiter(map(grid.GetCellType, range(count)), int, count)
    offsets = vtk_to_numpy(grid.GetCells().GetOffsetsArray()).astype(int)
    connectivity = vtk_to_numpy(grid.GetCells().GetConnectivityArray())
    sizes = np.diff(offsets)
    if len(sizes) != count or sizes.min() < 0 or offsets[0] != 0 or offsets[-1] != len(connectivity):
        raise ValueError("the offsets of its cells are damaged")
    if connectivity.min(initial=0) < 0 or connectivity.max(initial=0) >= len(node):
        raise ValueError("a cell uses a point that is missing")
    is_kept = sizes > 0
    if ghosts is not None:
        is_kept &= (ghosts.ravel().astype(int) & DUPLICATE_CELL) == 0
    for number, size in dict.fromkeys(zip(types[is_kept].tolist(), sizes[is_kept].tolist(), strict=True)):
        rows = np.flatnonzero(is_kept & (types == number) & (sizes == size))
        nodes = node[connectivity[offsets[rows, None] + np.arange(size)]]
        yield CellBlock(_type_name(number, size), nodes), rows


def _type_name(number: int, size: int) -> str:
    if number not in FIRST_ORDER:
        from vtkmodules.vtkCommonDataModel import vtkGenericCell

        cell = vtkGenericCell()
        cell.SetCellType(number)
        if cell.GetCellType() != number:
            raise ValueError(f"{number} is not a type of cell")
        words = re.findall(r"[A-Z][a-z]*", cell.GetRepresentativeCell().GetClassName())
        return " ".join(words).lower()
    name, corners = FIRST_ORDER[number]
    if name == "polygon" and size >= 3:
        return POLYGONS.get(size, name)
    if size != corners:
        raise ValueError(f"a {name} cell has {size} points")
    return name
