"""Numbers as people and spreadsheets write them."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass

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


def plain_number(text: str) -> float | None:
    if len(text) > LONGEST or not PLAIN.fullmatch(text):
        return None
    value = float(text.replace("D", "e").replace("d", "e"))
    return value if math.isfinite(value) else None


def is_number(cell: str) -> bool:
    return plain_number(cell) is not None or bool(_readings(cell))


def shown(text: str) -> str:
    """In quotes, on one line, and short enough for a message."""
    printable = "".join(letter if letter.isprintable() else " " for letter in text[:60])
    return f'"{printable}"'


@dataclass(frozen=True)
class Notation:
    """1,234 and 1.234 can each be read in two ways. The other numbers of a table say which is meant."""

    decimal_marks: frozenset[str]
    groups_thousands: bool

    @staticmethod
    def of(cells: Iterable[str], usual_mark: str | None) -> "Notation":
        """`usual_mark` holds if no number shows what the decimal mark is."""
        marks, groups, has_point = set[str](), False, False
        for cell in cells:
            if "," not in cell and "." in marks:
                continue
            readings = _readings(cell) if "," in cell or "." in cell else {}
            has_point |= "." in cell and bool(readings)
            if len(readings) == 1:
                marks |= readings.keys()
                groups |= cell.count(",") + cell.count(".") > 1
        return Notation(frozenset(marks or ("." if has_point else usual_mark or "")), groups)

    def read(self, cell: str) -> float:
        if self.decimal_marks == {"."} and (value := plain_number(cell)) is not None:
            return value
        readings = _readings(cell)
        if not readings:
            raise InputError(f"{shown(cell)} is not a number." if cell else "the value is missing.")
        if len(set(readings.values())) == 1:
            return next(iter(readings.values()))
        own, other = (",", ".") if "," in cell else (".", ",")
        if self.groups_thousands and self.decimal_marks == {other}:
            return readings[other]
        if own in self.decimal_marks and not (self.groups_thousands and other in self.decimal_marks):
            return readings[own]
        raise InputError(
            f"{shown(cell)} could be {readings[own]:g} or {readings[other]:g}. "
            "Save the table with one decimal mark and no thousands separators."
        )


def _readings(cell: str) -> dict[str, float]:
    """The value under each decimal mark that makes the cell a number."""
    if len(cell) > LONGEST:
        return {}
    text, readings = cell.translate(TYPOGRAPHY).strip(), {}
    if " " in text and GROUPED[" "].fullmatch(text):
        text = text.replace(" ", "")
    for mark, separator in (".,", ",."):
        if separator not in text or GROUPED[separator].fullmatch(text):
            value = plain_number(text.replace(separator, "").replace(",", "."))
            if value is not None:
                readings[mark] = value
    return readings
