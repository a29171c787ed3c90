"""Checks the XML of a VTU file for the faults that VTK reads past without a complaint."""

import base64
import math
from pathlib import Path
from typing import Literal
from xml.etree import ElementTree

# The attribute of a piece that says how many entries each of its arrays has, by the section that holds the array.
COUNTS = {"Points": "NumberOfPoints", "PointData": "NumberOfPoints", "CellData": "NumberOfCells"}
ONE_FOR_EACH_CELL = ("offsets", "types")


def points_by_piece(path: Path) -> list[int]:
    """The number of points in each piece of a sound file. A fault raises ValueError."""
    # The appended data is not XML.
    content, _, appended = path.read_bytes().partition(b"<AppendedData")
    root = _xml(content + b"</VTKFile>" if appended else content)
    if root.tag != "VTKFile":
        raise ValueError("it is not a VTK file")
    if root.get("type") != "UnstructuredGrid":
        raise ValueError(f"it holds a {root.get('type')}. Save it as an unstructured grid")
    pieces = root.findall("UnstructuredGrid/Piece")
    for piece in pieces:
        _check_lengths(piece)
        _check_cell_count(root, piece, appended)
    filled = [piece for piece in pieces if _count(piece, "NumberOfPoints")]
    for section in ("PointData", "CellData"):
        # VTK fills arrays by their position, so it would mix them up in either of these cases.
        names = [[array.get("Name") for array in piece.findall(f"{section}/*")] for piece in filled]
        if any(len(set(each)) < len(each) for each in names):
            raise ValueError(f"two arrays of its {section} have the same name")
        if any(each != names[0] for each in names):
            raise ValueError(f"its pieces do not list the same arrays of {section} in the same order")
    return [_count(piece, "NumberOfPoints") for piece in pieces]


def _xml(content: bytes) -> ElementTree.Element:
    try:
        return ElementTree.fromstring(content)
    except ElementTree.ParseError as error:
        raise ValueError(f"its XML is damaged or cut short at line {error.position[0]}") from None


def _count(element: ElementTree.Element, attribute: str, default: str = "0") -> int:
    text = element.get(attribute, default).strip() or default
    if not text.isdecimal():
        raise ValueError(f'{attribute} is "{text}"')
    return int(text)


def _check_lengths(piece: ElementTree.Element) -> None:
    """VTK takes as many numbers as it needs from an array of text, so a doubled line would shift all after it."""
    for section in piece:
        for array in section:
            name = array.get("Name", section.tag)
            counted_by = COUNTS.get(section.tag)
            if section.tag == "Cells" and name in ONE_FOR_EACH_CELL:
                counted_by = "NumberOfCells"
            if counted_by is None or array.get("format") != "ascii" or array.get("type") == "String":
                continue
            expected = _count(piece, counted_by) * _count(array, "NumberOfComponents", "1")
            texts = [array.text, *(child.tail for child in array)]
            found = sum(len(text.split()) for text in texts if text)
            if found != expected:
                raise ValueError(f'the array "{name}" has {found:,} numbers, where {expected:,} are expected')


def _check_cell_count(root: ElementTree.Element, piece: ElementTree.Element, appended: bytes) -> None:
    """VTK leaves out any cells beyond NumberOfCells. A binary array of their types says how many there really are."""
    types = piece.find("Cells/DataArray[@Name='types']")
    if types is None or types.get("type") != "UInt8" or types.get("format") == "ascii":
        return
    if not _count(piece, "NumberOfPoints"):
        return
    # A binary array starts with its size. If it is compressed: with its count of blocks, their size, and the last's.
    width = 8 if root.get("header_type") == "UInt64" else 4
    length = width * (3 if root.get("compressor") else 1)
    characters = 4 * math.ceil(length / 3)
    if types.get("format") == "appended":
        data_start = appended.find(b"_") + 1
        start = data_start + _count(types, "offset")
        header = appended[start : start + characters]
        if b"base64" in appended[:data_start]:
            header = base64.b64decode(header)
    else:
        texts = [types.text, *(child.tail for child in types)]
        header = base64.b64decode("".join(word for text in texts if text for word in text.split())[:characters])
    order: Literal["big", "little"] = "big" if root.get("byte_order") == "BigEndian" else "little"
    words = [int.from_bytes(header[at : at + width], order) for at in range(0, length, width)]
    found = words[0]
    if root.get("compressor") and found:
        blocks, block_size, last_size = words
        found = (blocks - 1) * block_size + (last_size or block_size)
    if found != _count(piece, "NumberOfCells"):
        raise ValueError("its list of cells is damaged or cut short, or NumberOfCells is wrong")
