"""Reads a bare mesh of shells and beams, from gmsh or a VTU file. Lengths are as the file has them."""

import csv
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from forefoot import limits
from forefoot.errors import InputError
from forefoot.fem.model import FREEDOMS
from forefoot.formats.text import check_file, read_text
from forefoot.formats.vtu_reading import read_vtu
from forefoot.units import MM, Array

SHELL_CORNERS = {"quad": [0, 1, 2, 3], "triangle": [0, 1, 2, 2]}
UNGROUPED = ""


@dataclass(frozen=True, eq=False)
class BareMesh:
    """Nodes that no element uses are left out, and a triangle repeats its third node.

    Each element's group is a name, which is empty if it has none. Thickness is in m. What the file lacks is None.
    """

    points: Array
    shell_nodes: Array
    beam_nodes: Array
    shell_group: Array
    beam_group: Array
    shell_thickness: Array | None
    beam_thickness: Array | None
    fixed: Array | None


def read_mesh(path: Path) -> BareMesh:
    """Groups are gmsh's physical groups, or a VTU file's `member` array, named by a members.csv beside it."""
    mesh = _open_mesh(path)
    limits.ELEMENTS.check(sum(map(len, mesh.cells)), path)
    for block in mesh.cells:
        if block.type not in (*SHELL_CORNERS, "line", "vertex"):
            raise InputError(
                f"{path}: it has {block.type} cells. Only first-order triangles, quadrilaterals and lines are read."
            )
    shells = [index for index, block in enumerate(mesh.cells) if block.type in SHELL_CORNERS]
    beams = [index for index, block in enumerate(mesh.cells) if block.type == "line"]
    if not shells and not beams:
        raise InputError(f"{path}: it has no triangles, quadrilaterals or lines.")

    def split(by_block: list[Array], empty: Array) -> list[Array]:
        return [np.concatenate([empty, *(np.ravel(by_block[i]) for i in blocks)]) for blocks in (shells, beams)]

    corners = [block.data[:, SHELL_CORNERS.get(block.type, slice(None))].astype(int) for block in mesh.cells]
    shell_nodes, beam_nodes = split(corners, np.empty(0, int))
    used = np.union1d(shell_nodes, beam_nodes)
    if used[0] < 0 or used[-1] >= len(mesh.points) or not np.isfinite(mesh.points[used]).all():
        raise InputError(f"{path}: a cell uses a node that is missing or has no position.")
    points = np.pad(mesh.points[used].astype(float), [(0, 0), (0, 3 - mesh.points.shape[1])])
    shell_nodes, beam_nodes = (np.searchsorted(used, nodes) for nodes in (shell_nodes, beam_nodes))
    groups = split(_physical_groups(path, mesh) if _is_gmsh(path) else _members(path, mesh), np.empty(0, str))
    thickness = _cell_values(path, mesh, "thickness_mm")
    shell_thickness, beam_thickness = (mm * MM for mm in split(thickness, np.empty(0))) if thickness else (None, None)
    fixed = mesh.point_data.get("fixed")
    if fixed is not None and fixed.shape != (len(mesh.points), FREEDOMS):
        raise InputError(f"{path}: the point array fixed needs {FREEDOMS} components.")
    bare = BareMesh(
        points,
        shell_nodes.reshape(-1, 4),
        beam_nodes.reshape(-1, 2),
        groups[0],
        groups[1],
        shell_thickness,
        beam_thickness,
        None if fixed is None else fixed[used] != 0,
    )
    _check_shells(path, bare)
    return bare


def _is_gmsh(path: Path) -> bool:
    return path.suffix.lower() == ".msh"


def _open_mesh(path: Path) -> Any:
    """A `CellMesh`, or for a gmsh file meshio's mesh, which has the same fields and also the physical groups."""
    if path.suffix.lower() == ".vtu":
        return read_vtu(path, limits.MODEL_BYTES)
    if not _is_gmsh(path):
        raise InputError(f"{path}: a mesh's name ends in .msh or .vtu.")
    check_file(path, limits.MODEL_BYTES)
    import meshio

    try:
        # meshio.read would end the program on a bad file.
        return meshio.gmsh.read(str(path))
    except Exception as error:
        raise InputError(
            f"{path}: cannot be read as a mesh ({str(error) or 'unknown format'}). "
            "If it was saved with Mesh.SaveAll, save only its physical groups."
        ) from None


def _cell_values(path: Path, mesh: Any, name: str) -> list[Array]:
    arrays = mesh.cell_data.get(name, [])
    if any(values.size != len(values) for values in arrays):
        raise InputError(f"{path}: the cell array {name} needs one component.")
    return [values.ravel() for values in arrays]


def _physical_groups(path: Path, mesh: Any) -> list[Array]:
    """A group without a name goes by its number. Numbers are unique only within one dimension."""
    names = {(int(dimension), int(tag)): name for name, (tag, dimension) in mesh.field_data.items()}
    tags = _cell_values(path, mesh, "gmsh:physical") or [np.zeros(len(block), int) for block in mesh.cells]
    for index, block in enumerate(mesh.cells):
        owners = [name for name in names.values() if name in mesh.cell_sets and len(mesh.cell_sets[name][index])]
        if len(owners) > 1 and block.dim:
            raise InputError(f'{path}: some cells are in both "{owners[0]}" and "{owners[1]}". Give each one group.')
    return [
        np.array([names.get((block.dim, tag), str(tag or UNGROUPED)) for tag in found.tolist()], str)
        for block, found in zip(mesh.cells, tags, strict=True)
    ]


def _members(path: Path, mesh: Any) -> list[Array]:
    members, table = _cell_values(path, mesh, "member"), path.with_name("members.csv")
    if not members:
        return [np.full(len(block), UNGROUPED) for block in mesh.cells]
    if any(not np.isfinite(values).all() or (values != values.round()).any() for values in members):
        raise InputError(f"{path}: the cell array member must hold whole numbers.")
    numbers = [values.astype(int).astype(str) for values in members]
    if not table.exists():
        return numbers
    lines = read_text(table, any_code_page=False).split("\n")
    rows = csv.DictReader(lines, delimiter=max(",;\t", key=lines[0].count), skipinitialspace=True)
    if not {"member", "name"} <= set(rows.fieldnames or ()):
        raise InputError(f"{table}, line 1: it needs the columns member and name.")
    names = {row["member"]: row["name"] for row in rows if row["name"]}
    if missing := set(np.concatenate(numbers).tolist()) - names.keys():
        raise InputError(f"{table}: it does not name member {min(missing)} of {path.name}.")
    return [np.array([names[number] for number in block.tolist()], str) for block in numbers]


def _check_shells(path: Path, mesh: BareMesh) -> None:
    """Version 2 of gmsh's format repeats a cell for each group that it is in, which would double the plate."""
    first = np.unique(np.sort(mesh.shell_nodes, axis=1), axis=0, return_index=True)[1]
    faults = {"is there twice, perhaps in two groups": ~np.isin(np.arange(len(mesh.shell_nodes)), first)}
    if mesh.shell_thickness is not None:
        faults["has no positive thickness_mm"] = ~(np.isfinite(mesh.shell_thickness) & (mesh.shell_thickness > 0))
    for fault, faulty in faults.items():
        if faulty.any():
            x, y, z = mesh.points[mesh.shell_nodes[faulty.argmax()]].mean(axis=0)
            raise InputError(f"{path}: the shell at x = {x:g}, y = {y:g}, z = {z:g} {fault}.")
