"""Surfaces of triangles: STL, as text or binary, and Wavefront OBJ."""

from array import array
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from forefoot import limits
from forefoot.errors import InputError
from forefoot.formats.tables.numerals import plain_number, shown
from forefoot.formats.text import decode, read_bytes, read_text
from forefoot.hull.drawing import Facets
from forefoot.units import Array

BINARY_HEADER = 84
BINARY_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
STL_FACET = ("facet", "outer", "vertex", "vertex", "vertex", "endloop", "endfacet")
OBJ_IGNORED = ("vt", "vn", "vp", "g", "o", "s", "l", "p", "mg", "usemtl", "mtllib")


def read_stl(path: Path) -> Facets:
    """A binary file may start with "solid" too, so it is told by its size."""
    content = read_bytes(path, limits.SURFACE_BYTES)
    count = int.from_bytes(content[BINARY_HEADER - 4 : BINARY_HEADER], "little")
    if len(content) == BINARY_HEADER + count * BINARY_FACET.itemsize:
        limits.FACETS.check(count, path)
        corners = np.frombuffer(content, BINARY_FACET, offset=BINARY_HEADER)["corners"]
        if not (is_finite := np.isfinite(corners).all(axis=(1, 2))).all():
            raise InputError(f"{path}: triangle {is_finite.argmin() + 1} has a corner that is not a number.")
        return _facets(path, corners.astype(float), "Binary STL.")
    try:
        text = decode(path, content)
    except InputError:
        raise InputError(
            f"{path}: as a binary STL file it should hold {count:,} triangles, and has room for "
            f"{max(len(content) - BINARY_HEADER, 0) / BINARY_FACET.itemsize:,.1f}. It is cut short or damaged."
        ) from None
    return _facets(path, _text_corners(path, text), "STL.")


def read_obj(path: Path) -> Facets:
    points, corners = array("d"), array("q")
    text = read_text(path, limits.SURFACE_BYTES)
    limits.FACETS.check(text.count("\nf "), path)
    for number, (key, *values) in _statements(text.replace("\\\n", " ")):
        if key == "v":
            points.extend(_coordinates(path, number, values[:3]))
        elif key == "f":
            face = [_vertex(path, number, value, len(points) // 3) for value in values]
            if len(face) < 3:
                raise InputError(f"{path}, line {number}: a face needs three corners.")
            for index in range(1, len(face) - 1):
                corners.extend((face[0], face[index], face[index + 1]))
        elif key in ("cstype", "surf", "curv"):
            raise InputError(f"{path}, line {number}: this has NURBS. Export a polygon mesh, or IGES or STEP.")
        elif key not in OBJ_IGNORED and not key.startswith("#"):
            raise InputError(f"{path}, line {number}: {shown(key)} is not an OBJ keyword.")
    return _facets(path, np.reshape(points, (-1, 3))[np.array(corners, int)], "OBJ.")


def _facets(path: Path, corners: Array, kind: str) -> Facets:
    if not corners.size:
        raise InputError(f"{path}: it has no triangles.")
    limits.FACETS.check(corners.size // 9, path)
    return Facets(str(path), corners.reshape(-1, 3, 3), notes=(kind,))


def _statements(text: str) -> Iterator[tuple[int, list[str]]]:
    return ((number, words) for number, line in enumerate(text.split("\n"), 1) if (words := line.split()))


def _text_corners(path: Path, text: str) -> Array:
    corners, step, is_open, number = array("d"), 0, False, 1
    for number, (word, *values) in _statements(text):
        key, due = word.lower(), STL_FACET[step] if is_open else "solid"
        if key == "endsolid" and is_open and step == 0:
            is_open = False
        elif key != due:
            raise InputError(f'{path}, line {number}: "{due}" is due here, and not {shown(word)}.')
        elif key == "solid":
            is_open = True
        else:
            step = (step + 1) % len(STL_FACET)
            if key == "vertex":
                corners.extend(_coordinates(path, number, values))
    if is_open:
        raise InputError(f'{path}, line {number}: the file ends before "endsolid". It is cut short.')
    return np.array(corners)


def _coordinates(path: Path, number: int, values: list[str]) -> list[float]:
    """Some exporters follow the locale, and write decimal commas."""
    found = [plain_number(value.replace(",", ".")) for value in values]
    if len(found) != 3 or None in found:
        raise InputError(f"{path}, line {number}: {shown(' '.join(values))} is not three numbers.")
    return [value for value in found if value is not None]


def _vertex(path: Path, number: int, word: str, count: int) -> int:
    """From 1, or backwards from -1. A texture and a normal may follow."""
    index = plain_number(word.partition("/")[0])
    if index is None or index != int(index) or not 0 < abs(index) <= count:
        raise InputError(f"{path}, line {number}: {shown(word)} is not one of the {count:,} vertices so far.")
    return int(index) - 1 if index > 0 else count + int(index)
