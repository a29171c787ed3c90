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


class Words:
    """`what` names the thing that is due, for the message if something else is there."""

    def __init__(self, path: Path) -> None:
        self.path, self._lines, self.line_number = path, read_text(path).rstrip().split("\n"), 0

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
        """Of the next line that has any."""
        while not (found := [word for word in SEPARATOR.split(self.text(what)) if word]):
            pass
        return found

    def number(self, word: str, what: str) -> float:
        if (value := plain_number(word)) is None:
            raise self.error(f"{shown(word)} is not a number ({what}).")
        return value

    def count(self, value: float, what: str, limit: limits.Limit | None = None, least: int = 1) -> int:
        if value != int(value) or value < least:
            raise self.error(f"{value:g} cannot be {what}.")
        if limit:
            limit.check(value, self.place)
        return int(value)

    def line(self, count: int, what: str, *, allow_more: bool = False) -> list[float]:
        """The `count` numbers of the next line."""
        found = self.words(what)
        if len(found) < count or (len(found) > count and not allow_more):
            raise self.error(f"{what} should be {count} number{'s' * (count > 1)}, and is {shown(' '.join(found))}.")
        return [self.number(word, what) for word in found[:count]]

    def run(self, count: int, what: str) -> tuple[Array, list[str]]:
        """`count` numbers over as many lines as they take, and the place of each."""
        values, places = list[float](), list[str]()
        while len(values) < count:
            found = [self.number(word, what) for word in self.words(what)]
            values += found
            places += [self.place] * len(found)
        if len(values) > count:
            raise self.error(f"{what} should be {count} numbers, and run to {len(values)}.")
        return np.array(values), places

    def finish(self, what: str) -> None:
        if self.has_more:
            found = self.words(what)
            raise self.error(f"{shown(' '.join(found))} follows {what}.")
