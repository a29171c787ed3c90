"""Finds named columns in a table, whatever their order, letter case and way of giving a unit."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass

from forefoot.errors import InputError
from forefoot.formats.tables.cell_text import in_usual_width
from forefoot.formats.tables.grid import Grid, Row
from forefoot.formats.tables.numerals import Stored, is_number, is_share, shown
from forefoot.units import Array

HEADER_WITHIN = 200
SPELLINGS = {
    "m": "meter meters metre metres",
    "mm": "millimeter millimeters millimetre millimetres",
    "cm": "centimeter centimeters centimetre centimetres",
    "ft": "foot feet",
    "in": "inch inches",
    "deg": "degree degrees",
    "rad": "radian radians",
    "s": "sec secs second seconds",
    "kn": "kt kts knot knots",
    "frequency": "freq",
    "amplitude": "amp ampl",
    "omega": "\u03c9",
    "": "per of",
}
USUAL = {spelling: word for word, spellings in SPELLINGS.items() for spelling in spellings.split()}


@dataclass(frozen=True)
class Column:
    """`names` and `units` are as `words` gives them."""

    key: str
    names: tuple[str, ...]
    units: Collection[str] = ()


@dataclass(frozen=True)
class Heading:
    """`unit` is None if the table gives none."""

    index: int
    text: str
    unit: str | None


@dataclass(frozen=True, eq=False)
class Table:
    """The rows under one header. `title` is what stands above it."""

    grid: Grid
    title: list[Row]
    headings: Mapping[str, Heading]
    rows: list[Row]

    def __contains__(self, key: str) -> bool:
        return key in self.headings

    def __getitem__(self, key: str) -> Array:
        """A column's values. A workbook's number counts as it is stored, but a typed 50% has no place among them."""
        heading = self.headings[key]
        for index, row in enumerate(self.rows):
            text = row[heading.index]
            if is_share(text) and not isinstance(text, Stored):
                raise InputError(f"{self.place(index, key)}: {shown(text)} is not a number.")
        return self.grid.numbers([(row, heading.index) for row in self.rows], heading.text)

    def first_share(self, key: str) -> int | None:
        """The first row in which a column shows per cent."""
        column = self.headings[key].index
        return next((index for index, row in enumerate(self.rows) if is_share(row[column])), None)

    def share_warnings(self, key: str) -> list[str]:
        """For a column of lengths or times that a workbook shows in per cent."""
        index = self.first_share(key)
        if index is None:
            return []
        row = self.rows[index]
        column = self.headings[key].index
        place = self.place(index, key).replace(str(self.grid.path), self.grid.path.name, 1)
        return [f"{place}: {shown(row[column])} was read as {self.grid.number(row, column):g}. Is its format right?"]

    def place(self, row: int, key: str | None = None) -> str:
        return self.grid.place(self.rows[row]) + (f", column {self.headings[key].text}" if key else "")


def words(text: str) -> str:
    """Lower case, in the usual spellings and without punctuation: "Wave Freq. (rad/sec)" is "wave frequency rad s"."""
    plain = in_usual_width(text).casefold().replace("\u00b0", " deg ").replace("\u00b2", "2").replace("^", "")
    found = re.findall(r"[^\W_]+", plain)
    return " ".join(filter(None, (USUAL.get(word, word) for word in found)))


def find_tables(grid: Grid, columns: Sequence[Column], is_enough: Callable[[Collection[str]], bool]) -> list[Table]:
    """One for each header that names enough of the columns: tables are often pasted one under another."""
    tables: list[Table] = []
    loose, comments, width, units_line = list[Row](), list[Row](), 0, 0
    for index, row in enumerate(grid.rows):
        if not tables and index > HEADER_WITHIN:
            break
        is_text = row.is_comment or not tables or not _has_number(row)
        if is_text and is_enough({key for cell in row.cells if (key := _match(cell, columns)[0])}):
            below = grid.rows[index + 1] if index + 1 < len(grid.rows) else None
            has_units = below is not None and _is_units(below, columns)
            units_line = below.line if below and has_units else 0
            title = sorted([*loose, *comments], key=lambda each: each.line)
            tables.append(Table(grid, title, _headings(grid, row, below if has_units else None, columns), []))
            loose, comments, width = [], [], len(row.cells)
        elif row.line == units_line:
            continue
        elif row.is_comment:
            comments.append(row)
        elif not tables or (len(row.cells) < len(tables[-1].headings) and _may_be_title(row)):
            loose.append(row)
        elif loose:
            raise _not_numbers(grid, loose[0])
        elif len(row.cells) > width:
            raise InputError(f"{grid.place(row)}: {len(row.cells)} values stand under {width} column names.")
        else:
            tables[-1].rows.append(row)
            comments = []
    if tables and (cut_short := next((row for row in loose if _has_number(row)), None)):
        raise _not_numbers(grid, cut_short)
    filled = [table for table in tables if table.rows]
    if tables and not filled:
        raise InputError(f"{grid.path}: there are no rows under the header.")
    return filled


def _has_number(row: Row) -> bool:
    return any(cell[:1].isdigit() for cell in row.cells) or row.numbers > 0


def _may_be_title(row: Row) -> bool:
    """A line that starts with a number, or is figures and signs alone, is a damaged row."""
    text = "".join(row.cells)
    return not is_number(row[0]) and (not any(map(str.isdigit, text)) or bool(re.search(r"[^\W\d_]{2}", text)))


def _not_numbers(grid: Grid, row: Row) -> InputError:
    return InputError(f"{grid.place(row)}: {shown(' '.join(row.cells))} is not a row of numbers.")


def _match(cell: str, columns: Sequence[Column]) -> tuple[str | None, str]:
    """The column that a heading names, and what follows the name. In brackets, that need not be a known unit."""
    whole, bare = words(cell), words(re.split(r"[(\[]", cell)[0])
    named = [(name, column) for column in columns for name in column.names if f"{whole} ".startswith(f"{name} ")]
    for name, column in sorted(named, key=lambda pair: -len(pair[0])):
        rest = whole[len(name) :].strip()
        unit = rest if rest in column.units else rest.removeprefix("in ")
        if not unit or unit in column.units or bare == name:
            return column.key, unit
    return None, ""


def _is_units(row: Row, columns: Sequence[Column]) -> bool:
    known = {unit for column in columns for unit in column.units}
    return row.numbers == 0 and any(words(cell) in known for cell in row.cells if words(cell))


def _headings(grid: Grid, header: Row, units: Row | None, columns: Sequence[Column]) -> dict[str, Heading]:
    headings: dict[str, Heading] = {}
    for index, cell in enumerate(header.cells):
        key, unit = _match(cell, columns)
        if key is None:
            continue
        if key in headings:
            raise InputError(f"{grid.place(header)}: {shown(headings[key].text)} and {shown(cell)} name one column.")
        unit = unit or (words(units[index]) if units else "")
        known = next(column.units for column in columns if column.key == key)
        if unit and known and unit not in known:
            choices = ", ".join(each.replace(" ", "/") for each in known)
            raise InputError(f'{grid.place(header)}, column {cell}: the unit "{unit}" is not one of {choices}.')
        headings[key] = Heading(index, cell, unit or None)
    return headings
