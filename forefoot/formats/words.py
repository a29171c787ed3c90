"""Reads the numbers in another program's file, line by line."""

import re
from pathlib import Path

import numpy as np

from forefoot import limits
from forefoot.errors import InputError
from forefoot.formats.tables.numerals import plain_number, shown
from forefoot.formats.text import read_text
from forefoot.units import Array

# Fortran's fixed widths can leave no space before a minus sign.
SEPARATOR = re.compile(r"[\s,]+|(?<=[0-9.])(?=-[0-9.])")
# The # of a spreadsheet's #REF! or of Windows' 1.#QNAN starts no comment.
COMMENT = re.compile(r"!.*|(?<!\S)#(?![A-Z/0]+[!?]|N/A).*")
NUMBER_START = re.compile(r"[+-]?\.?[0-9]")


def words_of(line: str) -> list[str]:
    """The words of a line, without its comment."""
    return [word for word in SEPARATOR.split(COMMENT.sub("", line)) if word]


def is_remark(words: list[str]) -> bool:
    """Whether the words that follow a line's numbers are text or nothing. More numbers show a wrong count."""
    return not (words and NUMBER_START.match(words[0]))


class Words:
    """A text file, read as a Fortran program reads it: text may follow the numbers that are due on a line.

    In each method, `what` names the thing that is due, for the message if something else is there.
    """

    def __init__(self, path: Path) -> None:
        self.path = path
        self.line_number = 0
        self._lines = read_text(path).split("\n")
        while len(self._lines) > 1 and not words_of(self._lines[-1]):
            self._lines.pop()

    @property
    def place(self) -> str:
        return f"{self.path}, line {self.line_number}"

    @property
    def has_more(self) -> bool:
        return self.line_number < len(self._lines)

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.place}: {cause}")

    def text(self, what: str) -> str:
        """The next line, even if it is blank."""
        if not self.has_more:
            raise self.error(f"the file ends before {what}.")
        self.line_number += 1
        return self._lines[self.line_number - 1].strip()

    def words(self, what: str) -> list[str]:
        """The words of the next line that has any."""
        found: list[str] = []
        while not found:
            found = words_of(self.text(what))
        return found

    def number(self, word: str, what: str) -> float:
        value = plain_number(word)
        if value is None:
            raise self.error(f"{shown(word)} is not a number ({what}).")
        return value

    def count(self, value: float, what: str, limit: limits.Limit | None = None, least: int = 1) -> int:
        if value != int(value) or value < least:
            raise self.error(f"{value:g} cannot be {what}.")
        if limit:
            limit.check(value, self.place)
        return int(value)

    def line(self, count: int, what: str, *, allow_more: bool = False) -> list[float]:
        """The `count` numbers of the next line. With `allow_more`, further numbers are passed over too."""
        return self.numbers(self.words(what), count, what, allow_more=allow_more)

    def numbers(self, words: list[str], count: int, what: str, *, allow_more: bool = False) -> list[float]:
        """The same as `line`, for `words` that have been read already."""
        if len(words) < count or not (allow_more or is_remark(words[count:])):
            raise self.error(f"{what} should be {count} number{'s' * (count > 1)}, and is {shown(' '.join(words))}.")
        return [self.number(word, what) for word in words[:count]]

    def run(self, rows: int, columns: int, what: str) -> tuple[Array, list[str]]:
        """An array of numbers over as many lines as they take, and the place of each. Text may follow a whole row."""
        count = rows * columns
        values: list[float] = []
        places: list[str] = []
        while len(values) < count:
            words = self.words(what)
            place = self.place
            for index, word in enumerate(words):
                if index and len(values) % columns == 0 and is_remark([word]):
                    break
                values.append(self.number(word, what))
                places.append(place)
        if len(values) > count:
            raise self.error(f"{what} should be {count} numbers, and run to {len(values)}.")
        return np.reshape(values, (rows, columns)), places

    def finish(self, what: str) -> None:
        """Refuses numbers after `what`, the last thing that is due. Lines of text are passed over."""
        while self.has_more:
            found = self.words(what)
            if not is_remark(found):
                raise self.error(f"{shown(' '.join(found))} follows {what}.")
