"""Takes Forefoot's second-order CalculiX deck back to the first-order model that it was made from.

Its mid-side nodes and special materials are there only for CalculiX's sake. In anyone else's deck they would mean
something, and are refused.
"""

import re
from collections.abc import Iterator

from forefoot.formats.decks.read.source import Place

Lines = list[tuple[Place, str]]

MARK = "** Forefoot's model has nodes 1 to {}. The rest are mid-side nodes."
FIRST_ORDER = {"S8R": ("S4", [0, 1, 2, 3, 4]), "S6": ("S3", [0, 1, 2, 3]), "B32R": ("B31", [0, 1, 3])}
ANISOTROPIC = "*ELASTIC, TYPE=ENGINEERING CONSTANTS"


def first_order(lines: Lines) -> Lines:
    """Any other deck comes back as it is, and so does whatever has been added to or changed in one of these."""
    pattern = r"(\d+)".join(map(re.escape, MARK.split("{}")))
    marks = (re.fullmatch(pattern, line.strip()) for _, line in lines[:20])
    last_node = next((int(mark[1]) for mark in marks if mark), None)
    if last_node is None:
        return lines
    starts = [row for row, (_, line) in enumerate(lines) if re.match(r"\*[^*]", line)]
    cards = (lines[start:end] for start, end in zip(starts, [*starts[1:], len(lines)], strict=True))
    return [line for card in cards for line in _lowered(card, last_node)]


def _lowered(card: Lines, last_node: int) -> Iterator[tuple[Place, str]]:
    place, keyword = card[0][0], card[0][1].strip()
    rows = [(at, line.split(",")) for at, line in card[1:] if line.strip() and not line.startswith("**")]
    element = re.match(r"\*ELEMENT, TYPE=(S8R|S6|B32R),", keyword)
    if element and all(len(fields) > FIRST_ORDER[element[1]][1][-1] for _, fields in rows):
        kind, kept = FIRST_ORDER[element[1]]
        keyword, rows = keyword.replace(element[1], kind, 1), [(at, [row[i] for i in kept]) for at, row in rows]
    elif keyword == "*NODE, NSET=NALL":
        rows = [(at, fields) for at, fields in rows if not _is_mid_side(fields[0], last_node)]
    elif keyword.startswith("*NSET, NSET=HELD_"):
        rows = [(at, [field for field in fields if not _is_mid_side(field, last_node)]) for at, fields in rows]
    elif keyword == ANISOTROPIC and rows and _is_plane_isotropic(rows[0][1]):
        keyword, rows = "*ELASTIC", [(rows[0][0], [rows[0][1][0], rows[0][1][3]])]
    elif keyword.startswith("*BEAM SECTION"):
        keyword = re.sub(r"(,MATERIAL=M\d+)_BEAM,", r"\1,", keyword)
    yield place, keyword
    yield from ((at, ",".join(fields)) for at, fields in rows)


def _is_mid_side(field: str, last_node: int) -> bool:
    return field.strip().isdecimal() and int(field) > last_node


def _is_plane_isotropic(constants: list[str]) -> bool:
    return len(constants) == 8 and len(set(constants[:3])) == 1 and constants[4:6] == ["0", "0"]
