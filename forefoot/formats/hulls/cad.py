"""IGES and STEP surfaces, made into triangles by gmsh. Surfaces that fail are counted."""

import math
import tempfile
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from forefoot import limits
from forefoot.errors import InputError
from forefoot.formats.hulls.cad_file import CadFile
from forefoot.formats.hulls.iges import iges_file
from forefoot.formats.hulls.step import step_file
from forefoot.formats.isolation import read_in_subprocess
from forefoot.hull.drawing import Facets
from forefoot.structure.meshing.gmsh_panel import TRIANGLE, gmsh_session
from forefoot.units import LENGTH_UNITS, MM, Array

# Triangles are between these shares of the length, with this many to a full circle.
LARGEST = 1 / 150
SMALLEST = 1 / 1500
PER_CIRCLE = 48
FRONTAL = 6
# A file is refused if this share of its surfaces cannot be read. A smaller share draws a warning.
TOO_MANY_LOST = 0.5


@dataclass(frozen=True, eq=False)
class Tessellation:
    """Triangles in mm, with the counts of the surfaces that were loaded and of those that gave no triangles."""

    corners: Array
    loaded: int
    unmeshed: int


def read_iges(path: Path) -> Facets:
    with tempfile.TemporaryDirectory() as folder:
        return _facets(iges_file(path, copy=Path(folder, "copy.igs")))


def read_step(path: Path) -> Facets:
    return _facets(step_file(path))


def _facets(file: CadFile) -> Facets:
    """The file's surfaces. The library converts to mm. That is undone, so that a wrong unit can be overruled."""
    mesh = read_in_subprocess(partial(_tessellation, file), file.path, file.kind)
    limits.FACETS.check(len(mesh.corners), file.path)
    warnings = (*file.warnings, *_check_losses(file, mesh))
    notes = (f"{file.kind} surfaces.", *file.notes)
    if file.unit is None:
        return Facets(str(file.path), mesh.corners, notes=notes, warnings=warnings)
    unit = next((name for name, size in LENGTH_UNITS.items() if math.isclose(size, file.unit, rel_tol=1e-4)), None)
    if unit is None:
        unit = "m"
        notes += (f"The file's unit of {file.unit:g} m was converted to m.",)
    return Facets(str(file.path), mesh.corners * MM / LENGTH_UNITS[unit], unit, notes, warnings)


def _check_losses(file: CadFile, mesh: Tessellation) -> list[str]:
    """Warnings of surfaces that are in the file and have no triangles. Too many are refused."""
    total = max(file.surfaces, mesh.loaded)
    if not total:
        raise InputError(f"{file.path}: it has no surfaces. Curves, points and meshes in {file.kind} are not read.")
    lost = total - mesh.loaded + mesh.unmeshed
    fault = f"{lost:,} of its {total:,} surfaces could not be read. {file.damage}".strip()
    if lost >= TOO_MANY_LOST * total:
        raise InputError(f"{file.path}: {fault} Export the hull again, or as STL.")
    if not len(mesh.corners):
        raise InputError(f"{file.path}: none of its surfaces has any area.")
    if lost:
        return [f"{fault} Check the body plan for missing parts."]
    if file.damage:
        return [f"{file.damage} Check the body plan."]
    return []


def _tessellation(file: CadFile, _: Path) -> Tessellation:
    with gmsh_session() as gmsh:
        # Left to itself, gmsh knows an extension only in lower or in upper case.
        gmsh.model.occ.importShapes(str(file.source), highestDimOnly=False, format=file.kind.lower())
        gmsh.model.occ.synchronize()
        surfaces = gmsh.model.getEntities(2)
        if not surfaces:
            return Tessellation(np.zeros((0, 3, 3)), loaded=0, unmeshed=0)
        boxes = np.array([gmsh.model.getBoundingBox(*surface) for surface in surfaces])
        length = (boxes[:, 3:].max(axis=0) - boxes[:, :3].min(axis=0)).max()
        corners = _triangles(gmsh, length)
        empty = [tag for _, tag in surfaces if not len(gmsh.model.mesh.getElementsByType(TRIANGLE, tag)[0])]
        # A sliver that is smaller than any triangle is no loss.
        unmeshed = sum(abs(gmsh.model.occ.getMass(2, tag)) > (SMALLEST * length) ** 2 for tag in empty)
    return Tessellation(corners, loaded=len(surfaces), unmeshed=unmeshed)


def _triangles(gmsh: Any, length: float) -> Array:
    for option, value in {
        "RecombineAll": 0,
        "Algorithm": FRONTAL,
        "MeshSizeMax": LARGEST * length,
        "MeshSizeMin": SMALLEST * length,
        "MeshSizeFromCurvature": PER_CIRCLE,
        "MeshSizeFromPoints": 0,
        "MeshSizeExtendFromBoundary": 0,
    }.items():
        gmsh.option.setNumber(f"Mesh.{option}", value)
    gmsh.model.mesh.generate(2)
    tags, coordinates, _ = gmsh.model.mesh.getNodes()
    points = np.zeros((int(tags.max(initial=0)) + 1, 3))
    points[tags] = coordinates.reshape(-1, 3)
    return points[gmsh.model.mesh.getElementsByType(TRIANGLE)[1]].reshape(-1, 3, 3)
