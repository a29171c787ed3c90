"""Numbers as people and spreadsheets write them."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from forefoot.errors import InputError

# Fortran writes D for the exponent of a double.
PLAIN = re.compile(r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eEdD][+-]?[0-9]+)?")
GROUPED = {
    separator: re.compile(rf"[+-]?[1-9][0-9]{{0,2}}(?:{pattern}[0-9]{{3}})+(?:{decimal}[0-9]*)?")
    for separator, pattern, decimal in ((",", ",", r"\."), (".", r"\.", ","), (" ", " ", "[.,]"))
}
# Minus signs and thousands separators, as word processors and locales have them.
TYPOGRAPHY = str.maketrans("\u2212\u2013\u00a0\u202f\u2009'\u2019", "--     ")
LONGEST = 64
MARKS = {"point": ".", "comma": ","}
OTHER_MARK = {".": ",", ",": "."}
SHARES = {"%": 100, "\u2030": 1000}
MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
DATE = re.compile(r"(?P<day>[0-9]{1,2})[-./ ]+(?P<month>[a-z]{3})|(?P<first>[a-z]{3})[-./ ]+(?P<second>[0-9]{1,2})")


class Stored(str):
    """A workbook's cell that holds a number. Its text is what the sheet shows, and its `value` needs no reading."""

    value: float

    def __new__(cls, text: str, value: float = 0.0) -> "Stored":
        cell = super().__new__(cls, text)
        cell.value = value
        return cell


def plain_number(text: str) -> float | None:
    if len(text) > LONGEST or not PLAIN.fullmatch(text):
        return None
    value = float(text.replace("D", "e").replace("d", "e"))
    return value if math.isfinite(value) else None


def is_number(cell: str) -> bool:
    return plain_number(cell) is not None or bool(readings(cell))


def is_share(cell: str) -> bool:
    """Whether the cell is in per cent or per mille."""
    return cell[-1:] in SHARES


def is_ambiguous(cell: str) -> bool:
    """Whether the cell is like 1.200, whose value depends on the decimal mark."""
    return len(set(readings(cell).values())) > 1


def readings(cell: str) -> dict[str, float]:
    """The value under each decimal mark that makes the cell a number. 50% is 0.5."""
    if isinstance(cell, Stored):
        return dict.fromkeys("." if "." in cell else ".,", cell.value)
    if len(cell) > LONGEST:
        return {}
    whole = SHARES.get(cell[-1:], 1)
    text = cell.translate(TYPOGRAPHY)
    if whole > 1:
        text = text[:-1]
    text = text.strip()
    if " " in text and GROUPED[" "].fullmatch(text):
        text = text.replace(" ", "")
    found = {}
    for mark, separator in OTHER_MARK.items():
        if separator not in text or GROUPED[separator].fullmatch(text):
            value = plain_number(text.replace(separator, "").replace(",", "."))
            if value is not None:
                found[mark] = value / whole
    return found


def day_and_month(cell: str) -> tuple[int, int] | None:
    """The two numbers of a date such as "2-Jan", which a spreadsheet makes of "1-2" or "1/2"."""
    found = DATE.fullmatch(cell.casefold())
    if found is None:
        return None
    month = found["month"] or found["first"]
    if month not in MONTHS:
        return None
    return int(found["day"] or found["second"]), MONTHS.index(month) + 1


def shown(text: str) -> str:
    """In quotes, on one line, and short enough for a message."""
    printable = "".join(letter if letter.isprintable() else " " for letter in text[:60])
    return f'"{printable}"'


def is_not(cell: str, what: str) -> str:
    """The end of a message about a cell that should have been `what`."""
    if not cell:
        return f"this cell is blank, and should be {what}."
    if day_and_month(cell):
        return (
            f"{shown(cell)} is a date, and not {what}. A spreadsheet makes dates of 1-2, 1/2 and sometimes 1.5. "
            "Type it again, in a cell that is formatted as text."
        )
    return f"{shown(cell)} is not {what}."


@dataclass(frozen=True)
class Notation:
    """How a table writes its numbers. It settles whether 1.234 and 1,234 have a decimal mark or mark thousands.

    `decimal_marks` are those that its other numbers show, and `usual_mark` holds if there are none. `given_mark` is the
    user's word, which overrules both, and `key` is how the user gives it.
    """

    decimal_marks: frozenset[str] = frozenset()
    groups_thousands: bool = False
    usual_mark: str | None = None
    given_mark: str | None = None
    key: str = "decimal_mark"

    @staticmethod
    def of(cells: Iterable[str], usual_mark: str | None, key: str) -> "Notation":
        marks = set[str]()
        groups = False
        for cell in cells:
            if "," not in cell and ("." in marks or "." not in cell):
                continue
            found = readings(cell)
            if found and "." in cell:
                usual_mark = "."
            if len(found) == 1:
                marks |= found.keys()
                groups |= cell.count(",") + cell.count(".") > 1
        return Notation(frozenset(marks), groups, usual_mark, key=key)

    def among(self, cells: Sequence[str], are_counts: bool = False) -> "Notation":
        """The notation for the cells of one quantity.

        A column of 449, 911 and 1.121 may well mark its thousands, whatever the rest of the table does.
        """
        if self.given_mark or not any("." in cell or "," in cell for cell in cells):
            return self
        whole = []
        ambiguous = []
        for cell in cells:
            found = readings(cell)
            if len(found) == 1:
                return self
            if is_ambiguous(cell):
                ambiguous.append(cell)
            elif found.get("."):
                whole.append(abs(found["."]))
        if not ambiguous or not whole or any(map(is_share, ambiguous)):
            return self
        separator = "," if "," in ambiguous[0] else "."
        small = [min(map(abs, readings(cell).values())) for cell in ambiguous]
        if are_counts:
            may_be_thousands = not _add_up_to_a_whole(small + whole)
        else:
            is_outvoted = separator in self.decimal_marks and len(small) <= len(whole)
            may_be_thousands = _nearer_as_thousands(small, max(whole)) and not is_outvoted
        if not may_be_thousands:
            return self
        if self.decimal_marks == {OTHER_MARK[separator]}:
            return replace(self, groups_thousands=True)
        return Notation(key=self.key)

    def read(self, cell: str) -> float:
        if isinstance(cell, Stored):
            return cell.value
        if self.decimal_marks == {"."} and (value := plain_number(cell)) is not None:
            return value
        found = readings(cell)
        if not found:
            raise InputError(is_not(cell, "a number") if cell else "the value is missing.")
        if self.given_mark:
            if MARKS[self.given_mark] not in found:
                raise InputError(f"{shown(cell)} has no decimal {self.given_mark}, which {self.key} says it should.")
            return found[MARKS[self.given_mark]]
        if len(set(found.values())) == 1:
            return next(iter(found.values()))
        own = "," if "," in cell else "."
        other = OTHER_MARK[own]
        marks = self.decimal_marks or {self.usual_mark}
        if self.groups_thousands and marks == {other}:
            return found[other]
        if own in marks and not (self.groups_thousands and other in marks):
            return found[own]
        names = {mark: name for name, mark in MARKS.items()}
        raise InputError(
            f"{shown(cell)} could be {found[own]:g} or {found[other]:g}. "
            f'Set {self.key} to "{names[own]}" for the first, or to "{names[other]}" for the second.'
        )


def _nearer_as_thousands(small: Sequence[float], greatest_whole: float) -> bool:
    """Whether numbers like 1.200 are closer to the whole numbers beside them if they are 1000 times greater."""
    return greatest_whole < 1000 and 1000 * min(small) / greatest_whole < greatest_whole / max(small)


def _add_up_to_a_whole(shares: Sequence[float]) -> bool:
    """Whether they are 100 per cent or 1000 per mille, to the rounding of three decimals."""
    return any(abs(sum(shares) - whole) <= 0.0005 * len(shares) for whole in SHARES.values())
