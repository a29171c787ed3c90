"""The text of one cell, as its reader sees it on the sheet."""

import datetime
import math
import re
from functools import lru_cache

from forefoot.formats.tables.numerals import MONTHS, Stored

# The parts of a number format: quoted text, an escaped letter, padding, a colour or locale, and any other letter.
FORMAT_PART = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|General|.', re.IGNORECASE)
DIGITS = ("0", "#", "?", "general")
# The digits, letters and signs that Chinese and Japanese keyboards type at the width of an ideograph.
FULL_WIDTH = {0xFF01 + offset: 0x21 + offset for offset in range(94)}


def in_usual_width(text: str) -> str:
    """With ASCII in place of its full-width forms."""
    return text if text.isascii() or isinstance(text, Stored) else text.translate(FULL_WIDTH)


def on_one_line(text: str) -> str:
    """A cell's lines, joined.

    A corner that is split by a diagonal has the name of the columns at its top right, and the name of the rows below.
    It is given in the usual order, as "rows \\ columns".
    """
    lines = [line for line in text.splitlines() if line.strip()]
    if len(lines) == 2 and _indent(lines[0]) > _indent(lines[1]) + 1:
        text = f"{lines[1]} \\ {lines[0]}"
    return " ".join(text.split())


def workbook_text(value: object, number_format: str) -> str:
    """A number keeps all its digits, and gains the per cent sign or the words that its format shows."""
    if isinstance(value, datetime.date):
        return f"{value.day}-{MONTHS[value.month - 1].title()}"
    if isinstance(value, bool) or not isinstance(value, int | float) or not math.isfinite(value):
        return on_one_line(str(value))
    before, after, is_percent = _affixes(number_format)
    if is_percent:
        return Stored(f"{before}{100 * value:.12g}{after}".strip(), value)
    text = f"{before}{value!r}{after}".strip()
    return Stored(text, value / 100 if text.endswith("%") else value)


@lru_cache
def _affixes(number_format: str) -> tuple[str, str, bool]:
    """The text before and after a positive number, and whether the number is shown 100 times greater."""
    parts = FORMAT_PART.findall(number_format)
    if ";" in parts:
        parts = parts[: parts.index(";")]
    digits = [index for index, part in enumerate(parts) if part.casefold() in DIGITS]
    if not digits:
        return "", "", False
    return _literal(parts[: digits[0]]), _literal(parts[digits[-1] + 1 :]), "%" in parts


def _literal(parts: list[str]) -> str:
    """What these parts of a format print, if it has a letter or a sign that says what the number is."""
    text = "".join(part.strip('"').removeprefix("\\") for part in parts if part[0] not in "_*[.,")
    return text if re.search(r"[^\W\d_]|[%<>'+]", text) else ""


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())
