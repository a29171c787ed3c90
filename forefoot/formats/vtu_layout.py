"""Checks the XML of a VTU file for the faults that VTK reads past without a complaint."""

from pathlib import Path
from xml.etree import ElementTree

# The attribute of a piece that says how many entries each of its arrays has, by the section that holds the array.
COUNTS = {"Points": "NumberOfPoints", "PointData": "NumberOfPoints", "CellData": "NumberOfCells"}
ONE_FOR_EACH_CELL = ("offsets", "types")


def points_by_piece(path: Path) -> list[int]:
    """The number of points in each piece of a sound file. A fault raises ValueError."""
    root = _xml(path)
    if root.tag != "VTKFile":
        raise ValueError("it is not a VTK file")
    if root.get("type") != "UnstructuredGrid":
        raise ValueError(f"it holds a {root.get('type')}. Save it as an unstructured grid")
    pieces = root.findall("UnstructuredGrid/Piece")
    for piece in pieces:
        _check_lengths(piece)
    filled = [piece for piece in pieces if _count(piece, "NumberOfPoints")]
    for section in ("PointData", "CellData"):
        # VTK fills arrays by their position, so it would mix them up in either of these cases.
        names = [[array.get("Name") for array in piece.findall(f"{section}/*")] for piece in filled]
        if any(len(set(each)) < len(each) for each in names):
            raise ValueError(f"two arrays of its {section} have the same name")
        if any(each != names[0] for each in names):
            raise ValueError(f"its pieces do not list the same arrays of {section} in the same order")
    return [_count(piece, "NumberOfPoints") for piece in pieces]


def _xml(path: Path) -> ElementTree.Element:
    """The file's elements, without the appended data, which is not XML."""
    content, appended, _ = path.read_bytes().partition(b"<AppendedData")
    if appended:
        content += b"</VTKFile>"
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
