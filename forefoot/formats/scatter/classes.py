"""The classes of height and period in a scatter diagram: "2.5", "2-3 m", "[2, 3)", "<7", "8+"."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from forefoot.errors import InputError
from forefoot.formats.tables.grid import Grid
from forefoot.formats.tables.matrix import Cell, label_numbers
from forefoot.formats.tables.numerals import Stored, day_and_month, is_not, is_number, is_share, shown
from forefoot.units import Array

NUMBER = r"(\d+(?:[.,]\d+)?|\.\d+)"
BELOW, ABOVE = r"(?:<=?|=<|\u2264)", r"(?:>=?|=>|\u2265)"
SYMBOL = r"(?:[ht][a-z0-9]{0,3} ?)?"
UNIT = re.compile(r"(?<=[\d\])+]) ?[(\[]?(m|s|sec|ft|cm)\b[)\]]?")
MIDDLE = re.compile(rf"(?:{SYMBOL}= ?)?{NUMBER}")
CLOSED = (
    re.compile(rf"[\[(\]]?{NUMBER} ?(?:[-\u2010-\u2015\u2212\x96~\u00f7]|to|\.\.\.?|\u2026) ?<?{NUMBER}[\[)\]]?"),
    re.compile(r"[\[(\]](\d+(?:\.\d*)?) ?, ?(\d+(?:\.\d*)?)[\[)\]]"),
    re.compile(rf"[\[(\]]{NUMBER} ?; ?{NUMBER}[\[)\]]"),
    re.compile(rf"{NUMBER} ?{BELOW} ?{SYMBOL}{BELOW} ?{NUMBER}"),
)
OPEN_BELOW = (
    re.compile(rf"(?:{SYMBOL}{BELOW}|under|below|less than|up to) ?{NUMBER}"),
    re.compile(rf"{NUMBER} (?:or|and) (?:less|under|below)"),
)
OPEN_ABOVE = (
    re.compile(rf"(?:{SYMBOL}{ABOVE}|over|above|more than) ?{NUMBER}"),
    re.compile(rf"[\[(]?{NUMBER} ?(?:\+|-|{BELOW}|(?:or|and|&) (?:more|over|above|up)|[-,] ?(?:inf|\u221e)[)\]]?)"),
)
LONGEST_LABEL = 40


@dataclass(frozen=True)
class SeaClass:
    """A class of heights or of periods. One that is given by its middle has equal ends. An open end is infinite."""

    low: float
    high: float
    unit: str | None = None

    @property
    def is_open(self) -> bool:
        return bool(np.isinf(self.high - self.low))

    @property
    def middle(self) -> float:
        return (self.low + self.high) / 2


def read_class(text: str) -> SeaClass | None:
    """None if the text is no class. A date is taken for the class that a spreadsheet made it from."""
    if is_share(text) or len(text) > LONGEST_LABEL:
        return None
    if date := day_and_month(text):
        return SeaClass(min(date), max(date))
    plain = " ".join(text.casefold().split())
    units = UNIT.findall(plain)
    unit = units[0].replace("sec", "s") if units else None
    plain = UNIT.sub("", plain)
    if found := MIDDLE.fullmatch(plain):
        return SeaClass(_value(found[1]), _value(found[1]), unit)
    if ends := _match(CLOSED, plain):
        return SeaClass(min(ends), max(ends), unit)
    if ends := _match(OPEN_BELOW, plain):
        return SeaClass(-np.inf, ends[0], unit)
    if ends := _match(OPEN_ABOVE, plain):
        return SeaClass(ends[0], np.inf, unit)
    if isinstance(text, Stored):
        return SeaClass(text.value, text.value)
    if is_number(text):
        return SeaClass(np.nan, np.nan)
    return None


def is_class(text: str) -> bool:
    return read_class(text) is not None


def read_classes(grid: Grid, cells: Sequence[Cell]) -> list[SeaClass]:
    """The classes along one side. Bare numbers are read as the table's other numbers are."""
    classes = []
    for cell in cells:
        found = read_class(cell.text)
        if found is None:
            raise InputError(f"{cell.place}: {is_not(cell.text, 'a class, such as 2.5 or 2-3')}")
        classes.append(found)
    bare = [index for index, cell in enumerate(cells) if is_number(cell.text) and not classes[index].is_open]
    for index, value in zip(bare, label_numbers(grid, [cells[index] for index in bare]), strict=True):
        classes[index] = SeaClass(value, value, classes[index].unit)
    _check_dates(cells, classes)
    return classes


def class_middles(cells: Sequence[Cell], classes: Sequence[SeaClass], notes: list[str]) -> Array:
    """The middle of each class. An open class is as wide as its neighbour, which is added to the `notes`."""
    closed = sorted({each for each in classes if not each.is_open}, key=lambda each: each.middle)
    middles = {each: each.middle for each in closed}
    for cell, each in zip(cells, classes, strict=True):
        if each not in middles:
            whole = _closed(cell, each, closed, set(classes))
            middles[each] = whole.middle
            notes.append(
                f"The open class {shown(cell.text)} was taken as {whole.low:g} to {whole.high:g}, like its neighbour."
            )
    return np.array([middles[each] for each in classes])


def adjoin(classes: Sequence[SeaClass]) -> bool:
    """Whether each class starts about where the one before it ends, as in 0-1, 1-2 or 0-0.9, 1-1.9."""
    ordered = sorted(classes, key=lambda each: each.low)
    return all(0 <= after.low - each.high <= 0.3 * (each.high - each.low) for each, after in pairwise(ordered))


def _closed(cell: Cell, open_class: SeaClass, closed: list[SeaClass], classes: set[SeaClass]) -> SeaClass:
    is_lowest = np.isinf(open_class.low)
    end = open_class.high if is_lowest else open_class.low
    outward = -1 if is_lowest else 1
    nearest = closed[::-outward][:2]
    alike = [each for each in classes if np.isinf(each.low if is_lowest else each.high)]
    if not nearest or len(alike) > 1 or outward * (end - nearest[0].middle) < 0:
        raise InputError(
            f"{cell.place}: the class {shown(cell.text)} is open, so it must be the first or last, beside a closed "
            'one. Give both its ends, as in "2-3". The counts must not be cumulative.'
        )
    width = nearest[0].high - nearest[0].low
    if not width and len(nearest) == 2:
        width = abs(nearest[0].middle - nearest[1].middle)
    width = width or 2 * abs(end - nearest[0].middle)
    far_end = max(0.0, end + outward * width)
    return SeaClass(min(end, far_end), max(end, far_end))


def _check_dates(cells: Sequence[Cell], classes: Sequence[SeaClass]) -> None:
    """A date stands for a class only if that fits between the others. 1.5 can become the 1st of May, too."""
    dated = next((cell for cell in cells if day_and_month(cell.text)), None)
    if dated and not (len(set(classes)) > 1 and adjoin(list(set(classes)))):
        raise InputError(f"{dated.place}: {is_not(dated.text, 'a class')}")


def _match(patterns: Sequence[re.Pattern[str]], text: str) -> list[float]:
    for pattern in patterns:
        found = pattern.fullmatch(text)
        if found:
            return [_value(number) for number in found.groups()]
    return []


def _value(number: str) -> float:
    return float(number.replace(",", "."))
