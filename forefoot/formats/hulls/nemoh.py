"""Nemoh's meshes (.dat, .mar): those that its solver reads, and those that its Mesh tool reads."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from forefoot import limits
from forefoot.formats.hulls.panels import panel_mesh
from forefoot.formats.offsets import read_offsets
from forefoot.formats.tables.numerals import plain_number
from forefoot.formats.text import SAMPLED_BYTES, read_bytes
from forefoot.formats.words import Words, words_of
from forefoot.hull.drawing import Drawing, Facets, Hints

# A box has this many. A smaller number at the top of a file is a flag, or the heading of a table.
FEWEST_VERTICES = 8


def read_dat(path: Path, hints: Hints | None = None) -> Drawing | Facets:
    """A Nemoh mesh or a table of offsets, which share this extension. `hints` are for a table."""
    opening = _opening(path)
    if _is_for_solver(opening) or _is_for_mesh_tool(opening):
        return read_nemoh(path)
    return read_offsets(path, hints)


def read_nemoh(path: Path) -> Facets:
    if _is_for_mesh_tool(_opening(path)):
        return _mesh_tool_input(path)
    return _solver_mesh(path)


def _opening(path: Path) -> list[list[float]]:
    """The numbers that each of the first three lines starts with, in any encoding."""
    start = read_bytes(path, limits.TEXT_BYTES)[:SAMPLED_BYTES].replace(b"\0", b"").decode("ascii", "ignore")
    lines = [words for words in map(words_of, start.splitlines()) if words]
    opening: list[list[float]] = [[], [], []]
    for numbers, words in zip(opening, lines, strict=False):
        for value in map(plain_number, words):
            if value is None:
                break
            numbers.append(value)
    return opening


def _is_for_solver(opening: list[list[float]]) -> bool:
    flags, vertex, _ = opening
    return flags in ([2, 0], [2, 1]) and len(vertex) == 4 and vertex[0] == 1


def _is_for_mesh_tool(opening: list[list[float]]) -> bool:
    """Whether two counts, on one line or on two, are followed by three coordinates."""
    first, second, third = opening
    counts = first
    vertex = second
    if len(first) == 1:
        counts = first + second
        vertex = third
    are_counts = len(counts) == 2 and all(count.is_integer() and count > 0 for count in counts)
    return are_counts and counts[0] >= FEWEST_VERTICES and len(vertex) == 3


def _solver_mesh(path: Path) -> Facets:
    """A line with 2 and the flag of symmetry, the numbered vertices, and the panels. A line of zeros ends each list."""
    file = Words(path)
    _, symmetry = file.line(2, "the first line of a Nemoh mesh")
    if symmetry not in (0, 1):
        raise file.error(f"the flag of symmetry should be 0 or 1, and is {symmetry:g}.")

    points: list[list[float]] = []
    while words := _listed(file, "the line of zeros after the vertices"):
        number, *point = file.numbers(words, 4, "a vertex with its number")
        if number != len(points) + 1:
            raise file.error(f"vertex {len(points) + 1} is due here, and not {number:g}.")
        points.append(point)

    panels = []
    lines = []
    while file.has_more and (words := _listed(file, "a panel")):
        panels.append(_panel(file, words, points))
        lines.append(file.line_number)
    if not panels:
        raise file.error("no panel follows the vertices.")
    file.finish("the line of zeros after the panels")

    symmetries = {1: "the flag of symmetry"} if symmetry else {}
    mesh = panel_mesh(path, np.array(panels), lines, kind="Nemoh panels.", unit="m", symmetries=symmetries)
    if words:
        warning = f"It ends at line {lines[-1]} without a line of zeros. Is the file cut short?"
        return replace(mesh, warnings=(*mesh.warnings, warning))
    return mesh


def _mesh_tool_input(path: Path) -> Facets:
    """The counts of vertices and panels, the vertices, and the panels. Symmetry and scale are in another file."""
    file = Words(path)
    what = "the counts of vertices and panels of a Nemoh mesh"
    (counts,), _ = file.run(1, 2, what)
    vertex_count, panel_count = (file.count(count, what, limits.FACETS) for count in counts)
    points = [file.line(3, f"one of the {vertex_count:,} vertices of a Nemoh mesh") for _ in range(vertex_count)]
    panels = []
    lines = []
    for _ in range(panel_count):
        panels.append(_panel(file, file.words(f"the last of its {panel_count:,} panels"), points))
        lines.append(file.line_number)
    file.finish(f"the last of the {panel_count:,} panels that the file counts")
    return panel_mesh(path, np.array(panels), lines, kind="Panels for Nemoh's Mesh tool.", unit=None, symmetries={})


def _listed(file: Words, what: str) -> list[str]:
    """The words of the next line of a list. There are none if that line ends the list."""
    words = file.words(what)
    if all(plain_number(word) == 0 for word in words[:4]):
        return []
    return words


def _panel(file: Words, words: list[str], points: list[list[float]]) -> list[list[float]]:
    """The four corners of a panel. A triangle repeats one."""
    numbers = file.numbers(words, 4, "a panel")
    for number in numbers:
        if not (number.is_integer() and 1 <= number <= len(points)):
            raise file.error(f"{number:g} is not one of the {len(points):,} vertices.")
    return [points[int(number) - 1] for number in numbers]
