"""Surfaces of triangles: STL, as text or binary, and Wavefront OBJ."""

from array import array
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from forefoot import limits
from forefoot.errors import InputError
from forefoot.formats.hulls.binary_stl import PADDING, binary_triangles, count_and_room
from forefoot.formats.hulls.polygons import split_faces
from forefoot.formats.tables.numerals import plain_number, shown
from forefoot.formats.text import decode, read_bytes, read_text
from forefoot.hull.drawing import Facets
from forefoot.units import Array

STL_FACET = ("facet", "outer", "vertex", "vertex", "vertex", "endloop", "endfacet")
# Statements about textures, groups, lines, points and rendering.
OBJ_IGNORED = (
    *("vt", "vn", "vp", "g", "o", "s", "mg", "l", "p"),
    *("usemtl", "mtllib", "usemap", "maplib", "bevel", "c_interp", "d_interp", "lod", "shadow_obj", "trace_obj"),
)


def read_stl(path: Path) -> Facets:
    """An STL surface. A binary file may start with "solid" too, so it is told by its size.

    Text in the place of the count of triangles reads as a far larger count than the file has room for.
    """
    content = read_bytes(path, limits.SURFACE_BYTES)
    count, room = count_and_room(content)
    if count <= room:
        return _facets(path, *binary_triangles(path, content, count), "Binary STL.")
    is_wide = b"\0" in content[:4]  # UTF-16, whose last zero byte is no padding
    try:
        text = decode(path, content if is_wide else content.rstrip(PADDING))
    except InputError:
        raise InputError(
            f"{path}: as a binary STL file it should hold {count:,} triangles, and has room for {max(room, 0):,}. "
            "It is cut short or damaged."
        ) from None
    return _facets(path, *_text_triangles(path, text), "STL.")


def read_obj(path: Path) -> Facets:
    text = read_text(path, limits.SURFACE_BYTES)
    limits.FACETS.check(text.count("\nf "), path)
    values = array("d")
    # Faces are kept by their count of corners, so that like ones are split together.
    vertices = defaultdict[int, list[int]](list)
    lines = defaultdict[int, list[int]](list)
    for number, (key, *words) in _obj_statements(text):
        if key == "v":
            values.extend(_coordinates(path, number, words[:3]))
        elif key == "f":
            if len(words) < 3:
                raise InputError(f"{path}, line {number}: a face needs three corners.")
            vertices[len(words)] += [_vertex(path, number, word, len(values) // 3) for word in words]
            lines[len(words)].append(number)
        elif key in ("cstype", "surf", "curv"):
            raise InputError(f"{path}, line {number}: this has NURBS. Export a polygon mesh, or IGES or STEP.")
        elif key not in OBJ_IGNORED:
            raise InputError(f"{path}, line {number}: {shown(key)} is not an OBJ keyword.")
    points = np.reshape(values, (-1, 3))
    groups = [(points[np.reshape(vertices[count], (-1, count))], lines[count]) for count in vertices]
    return _facets(path, *split_faces(path, groups), "OBJ.")


def _facets(path: Path, corners: Array, warnings: list[str], kind: str) -> Facets:
    if not corners.size:
        raise InputError(f"{path}: it has no triangles.")
    limits.FACETS.check(corners.size // 9, path)
    return Facets(str(path), corners.reshape(-1, 3, 3), notes=(kind,), warnings=tuple(warnings))


def _text_triangles(path: Path, text: str) -> tuple[Array, list[str]]:
    """The corners in a text STL file, and warnings."""
    corners = array("d")
    step = 0
    is_open = False
    last_line = 1
    for number, line in enumerate(text.split("\n"), 1):
        words = line.split()
        if not words:
            continue
        last_line = number
        key = words[0].lower()
        if key == "end":
            key = "".join(words[:2]).lower()
        due = STL_FACET[step] if is_open else "solid"
        if key == "endsolid" and step == 0 and (is_open or corners):
            is_open = False
        elif key == due == "solid":
            is_open = True
        elif key == due:
            step = (step + 1) % len(STL_FACET)
            if key == "vertex":
                corners.extend(_coordinates(path, number, words[1:]))
        # After "endsolid" any text is harmless, but for a facet's.
        elif is_open or not corners or key in STL_FACET:
            raise InputError(f'{path}, line {number}: "{due}" is due here, and not {shown(words[0])}.')
    if step:
        raise InputError(f"{path}, line {last_line}: the file ends within a facet. It is cut short.")
    warnings = []
    if is_open:
        warnings.append(f'It ends at line {last_line} without "endsolid". Is the file cut short?')
    return np.array(corners), warnings


def _coordinates(path: Path, line: int, words: list[str]) -> list[float]:
    """The three numbers of a vertex. Some exporters follow the locale, and write decimal commas."""
    found = [plain_number(word.replace(",", ".")) for word in words]
    if len(found) != 3 or None in found:
        raise InputError(f"{path}, line {line}: {shown(' '.join(words))} is not three numbers.")
    return [value for value in found if value is not None]


def _obj_statements(text: str) -> Iterator[tuple[int, list[str]]]:
    """The words of each statement, with its last line's number. A # starts a comment, and a backslash joins lines."""
    words: list[str] = []
    for number, line in enumerate([*text.split("\n"), ""], 1):
        line = line.partition("#")[0].rstrip()
        words += line.removesuffix("\\").split()
        if words and not line.endswith("\\"):
            yield number, words
            words = []


def _vertex(path: Path, number: int, word: str, count: int) -> int:
    """The index of a face's corner, which counts from 1, or backwards from -1. A texture and a normal may follow."""
    index = plain_number(word.partition("/")[0])
    if index is None or index != int(index) or not 0 < abs(index) <= count:
        raise InputError(f"{path}, line {number}: {shown(word)} is not one of the {count:,} vertices so far.")
    return int(index) - 1 if index > 0 else count + int(index)
