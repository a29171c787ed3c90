"""IGES and STEP surfaces, made into triangles by gmsh."""

import re
from pathlib import Path

import numpy as np

from forefoot import limits
from forefoot.errors import InputError
from forefoot.formats.isolation import read_apart
from forefoot.formats.text import read_bytes
from forefoot.hull.drawing import Facets
from forefoot.structure.gmsh_panel import TRIANGLE, gmsh_session
from forefoot.units import LENGTH_UNITS, MM, Array

# Triangles are between these shares of the length, with this many to a full circle.
LARGEST, SMALLEST, PER_CIRCLE = 1 / 150, 1 / 1500, 48
FRONTAL = 6
IGES_UNITS = {b"IN": "in", b"INCH": "in", b"MM": "mm", b"FT": "ft", b"M": "m", b"CM": "cm"}
STEP_UNITS = {b"INCH": "in", b"FOOT": "ft", b".MILLI.": "mm", b".CENTI.": "cm", b"$": "m"}


def read_iges(path: Path) -> Facets:
    lines = read_bytes(path, limits.SURFACE_BYTES).rstrip(b"\x1a\r\n ").splitlines()
    if not lines or lines[-1][72:73] != b"T":
        raise InputError(f"{path}: it lacks the last line of an IGES file. It is cut short, or something else.")
    for section, count in re.findall(rb"([SGDP]) *(\d+)", lines[-1][:32]):
        if (found := sum(line[72:73] == section for line in lines)) != int(count) and section in b"DP":
            raise InputError(f"{path}: its section {section.decode()} should have {int(count)} lines, and has {found}.")
    header = b"".join(line[:72].rstrip() for line in lines if line[72:73] == b"G")
    unit = re.search(rb", *\d+ *, *\dH(INCH|IN|MM|FT|CM|M) *,", header.upper())
    return _facets(path, "IGES", IGES_UNITS[unit[1]] if unit else None)


def read_step(path: Path) -> Facets:
    content = read_bytes(path, limits.SURFACE_BYTES)
    if b"END-ISO-10303-21" not in content[-1000:]:
        raise InputError(f"{path}: it lacks the last line of a STEP file. It is cut short, or something else.")
    unit = re.search(rb"CONVERSION_BASED_UNIT\s*\(\s*'(INCH|FOOT)'", content, re.IGNORECASE) or re.search(
        rb"SI_UNIT\s*\(\s*(\.MILLI\.|\.CENTI\.|\$)\s*,\s*\.METRE\.", content
    )
    return _facets(path, "STEP", STEP_UNITS[unit[1].upper()] if unit else None)


def _facets(path: Path, kind: str, unit: str | None) -> Facets:
    """The library converts to mm. That is undone, so that a wrongly declared unit can be overruled."""
    corners = read_apart(_triangles, path, kind)
    return Facets(str(path), corners * MM / LENGTH_UNITS[unit or "mm"], unit or "mm", (f"{kind} surfaces.",))


def _triangles(path: Path) -> Array:
    with gmsh_session() as gmsh:
        gmsh.model.occ.importShapes(str(path), highestDimOnly=False, format="")
        gmsh.model.occ.synchronize()
        surfaces = gmsh.model.getEntities(2)
        if not surfaces:
            raise InputError(f"{path}: it has no surfaces. Curves and points alone are not read.")
        boxes = np.array([gmsh.model.getBoundingBox(*surface) for surface in surfaces])
        length = (boxes[:, 3:].max(axis=0) - boxes[:, :3].min(axis=0)).max()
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
        points = np.zeros((int(tags.max()) + 1, 3))
        points[tags] = coordinates.reshape(-1, 3)
        nodes = gmsh.model.mesh.getElementsByType(TRIANGLE)[1]
    if not len(nodes):
        raise InputError(f"{path}: none of its surfaces has any area.")
    limits.FACETS.check(len(nodes) // 3, path)
    return points[nodes].reshape(-1, 3, 3)
