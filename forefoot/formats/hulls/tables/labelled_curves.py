"""Points in blocks, each under a label such as "Station 3.000".

FREE!ship exports its offsets so. It writes stations, then buttocks, waterlines, diagonals and control curves, under
labels in the user's language. A curve in several pieces has "2 segments." and "SEGMENT 1", and a corner has "KNUCKLE".
"""

import re
from dataclasses import dataclass, field, replace
from itertools import groupby

import numpy as np

from forefoot.formats.hulls.tables.labels import DISTANCE, NAMES, STATION
from forefoot.formats.tables.columns import words
from forefoot.formats.tables.grid import SPACES, Grid, Row
from forefoot.formats.tables.numerals import is_number, readings
from forefoot.units import Array

STATION_LABEL = re.compile(rf"({NAMES[STATION]}|{NAMES[DISTANCE]})( ?[0-9]| (no|number|at|x|ap|fp)\b)|(ap|fp)$")
OTHER_CURVES = re.compile(r"buttock|water ?line|wl\b|diagonal|control ?curve")
SEGMENT = re.compile(r"[0-9]+ segments|segment [0-9]+")
FREESHIP_LABEL = re.compile(r"\D+ (-?[0-9]+[.,][0-9]{3})")
# A share of the size of a station or a curve, within which two coordinates are the same.
SAME = 2e-3


@dataclass(frozen=True)
class Curves:
    """The rows that have the stations' points, each station's in order, and the title above them."""

    title: list[Row]
    points: list[Row]
    is_freeship: bool = False
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


@dataclass
class Block:
    """One curve: its label, and the rows of each of its pieces."""

    label: Row
    pieces: list[list[Row]] = field(default_factory=list)

    @property
    def text(self) -> str:
        return " ".join(filter(None, self.label.cells))

    @property
    def name(self) -> str:
        """The label without its number."""
        return re.sub(r"[-\s\d.,]+$", "", self.text)

    @property
    def rows(self) -> list[Row]:
        return [row for piece in self.pieces for row in piece]


def without_station_labels(grid: Grid) -> Grid:
    """For a list with a header, whose own x makes lines such as "Station 3" needless."""
    first = next((index for index, row in enumerate(grid.rows) if row.numbers > 2), len(grid.rows))
    start = max(first - 1, 0)
    return replace(
        grid, rows=grid.rows[:start] + [row for row in grid.rows[start:] if not _is_station_label(grid, row)]
    )


def labelled_curves(grid: Grid) -> Curves | None:
    """None if the table is something else."""
    rows = [row for row in grid.rows if not row.is_comment]
    start = next((index for index, row in enumerate(rows) if _is_point(row)), 0)
    while start > 1 and _is_segment(rows[start - 1]):
        start -= 1
    if start == 0 or sum(map(_is_point, rows)) < len(rows) / 3 or not _is_label(grid, rows[start - 1]):
        return None
    blocks = _blocks(grid, rows[start - 1 :])
    if len(blocks) < 2:
        return None
    left_out = _other_curves(blocks)
    if all(block.name in left_out for block in blocks):
        left_out = []  # waterlines alone can serve, if their points lie on stations
    stations = [block for block in blocks if block.name not in left_out]
    notes = []
    if left_out:
        notes.append(f"Only its stations were read, and not these curves: {', '.join(left_out)}.")
    warnings: list[str] = []
    points = [row for block in stations for row in _joined(grid, block, warnings)]
    is_freeship = all(map(_is_labelled_by_x, stations))
    return Curves(rows[:start], points, is_freeship, tuple(notes), tuple(warnings))


def _is_point(row: Row) -> bool:
    """Three numbers, which a remark may follow."""
    return len(row.cells) >= 3 and all(map(is_number, row.cells[:3])) and row.numbers == 3


def _is_segment(row: Row) -> bool:
    return len(row.cells) <= 2 and bool(SEGMENT.fullmatch(words(" ".join(row.cells))))


def _is_station_label(grid: Grid, row: Row) -> bool:
    if row.is_comment or is_number(row[0]) or not STATION_LABEL.match(words(" ".join(row.cells))):
        return False
    if grid.delimiter == SPACES and "=" in "".join(row.cells):
        return True
    return row.numbers <= 1 and (len(row.cells) <= 2 or grid.delimiter == SPACES)


def _is_label(grid: Grid, row: Row) -> bool:
    """Words and at most one number. A row with more is a point that was mistyped."""
    if is_number(row[0]) or not re.match(r"[^\x00-@]", row[0]):
        return False
    is_short = len(row.cells) <= 2 or (grid.delimiter == SPACES and is_number(row.cells[-1]))
    return (is_short and row.numbers <= 1) or _is_station_label(grid, row)


def _blocks(grid: Grid, rows: list[Row]) -> list[Block]:
    """A damaged row stays among the points, to be refused there. So does a word in the middle of a station."""
    blocks = [Block(rows[0], [[]])]
    for row, below in zip(rows[1:], [*rows[2:], None], strict=True):
        block = blocks[-1]
        if _is_point(row):
            has_remark = not any(map(str.isdigit, "".join(row.cells[3:])))
            block.pieces[-1].append(replace(row, cells=row.cells[:3]) if has_remark else row)
        elif _is_segment(row):
            block.pieces.append([])
        elif _is_label(grid, row) and not _interrupts(block, row, below):
            blocks.append(Block(row, [[]]))
        else:
            block.pieces[-1].append(row)
    for block in blocks:
        block.pieces = [piece for piece in block.pieces if piece]
    return [block for block in blocks if block.pieces]


def _interrupts(block: Block, label: Row, below: Row | None) -> bool:
    """Whether a line with no number stands between two points of one station."""
    text = words(" ".join(label.cells))
    if below is None or not block.pieces[-1] or OTHER_CURVES.match(text) or any(map(str.isdigit, text)):
        return False
    return block.pieces[-1][-1][0] == below[0]


def _other_curves(blocks: list[Block]) -> list[str]:
    """The names of the curves that run along the hull. Their shape tells them in any language."""
    names = []
    for name, group in groupby(blocks, lambda block: block.name):
        alike = list(group)
        if STATION_LABEL.match(words(alike[0].text)):
            continue
        if OTHER_CURVES.match(words(name)) or 2 * sum(map(_runs_along, alike)) >= len(alike):
            names.append(name)
    return list(dict.fromkeys(names))


def _runs_along(block: Block) -> bool:
    """Whether x changes along the curve, which is level, or upright, or has a new x at most of its points."""
    points = _coordinates(block.rows)
    if len(points) < 2:
        return False
    along, across, up = extent = np.ptp(points, axis=0)
    if along <= SAME * extent.max():
        return False
    counts = np.unique(points[:, 0], return_counts=True)[1]
    return bool(min(across, up) <= SAME * along or 2 * (counts == 1).sum() > len(points))


def _joined(grid: Grid, block: Block, warnings: list[str]) -> list[Row]:
    """A station's pieces end to end from the keel up. They come in any order, and run either way."""
    if len(block.pieces) == 1 or not all(map(_is_point, block.rows)):
        return block.rows
    size = np.ptp(_coordinates(block.rows), axis=0).max()
    pieces = dict(enumerate(block.pieces))
    ends = {index: _coordinates([piece[0], piece[-1]])[:, 1:] for index, piece in pieces.items()}
    y, z = min((end for pair in ends.values() for end in pair), key=lambda end: (end[1], abs(end[0])))
    rows: list[Row] = []
    while pieces:
        gap, index, side = min(
            (float(np.hypot(*(ends[index][side] - (y, z)))), index, side) for index in pieces for side in (0, 1)
        )
        piece = pieces.pop(index)
        if side:
            piece = piece[::-1]
        # A bulb and the hull above it are joined along the centreline.
        if gap > 10 * SAME * size and max(abs(y), abs(ends[index][side][0])) > SAME * size:
            warnings.append(f"{grid.place(piece[0])}: this piece of {block.text} was joined across a gap of {gap:.3g}.")
        rows += piece
        y, z = ends[index][1 - side]
    return rows


def _is_labelled_by_x(block: Block) -> bool:
    label = FREESHIP_LABEL.fullmatch(block.text)
    points = _coordinates(block.rows)
    return bool(label and len(points) and abs(float(label[1].replace(",", ".")) - np.median(points[:, 0])) < 1e-3)


def _coordinates(rows: list[Row]) -> Array:
    """Good enough to tell the shape of a curve: 1.200 is taken as 1.2."""
    values = [[min(readings(cell).values(), key=abs) for cell in row.cells[:3]] for row in rows if _is_point(row)]
    return np.array(values).reshape(-1, 3)
