"""The lines of a deck, each with the place that it came from."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple, TypeVar

import numpy as np

from forefoot import limits
from forefoot.errors import InputError
from forefoot.formats.decks.read.review import CardError, MissingError
from forefoot.formats.text import read_text

Key = TypeVar("Key")
Value = TypeVar("Value")


class Place(NamedTuple):
    path: Path
    line: int

    def __str__(self) -> str:
        return f"{self.path}, line {self.line}"

    def error(self, cause: str) -> CardError:
        return CardError(self.path, self.line, cause)

    def missing(self, cause: str) -> MissingError:
        """An error that the refusal of another card may have caused."""
        return MissingError(self.path, self.line, cause)

    @contextmanager
    def blamed(self, subject: str = "") -> Iterator[None]:
        """Put an error from a formula at this line. A number beyond the range of floats is such an error too."""
        try:
            with np.errstate(over="raise", invalid="raise", divide="raise"):
                yield
        except InputError as error:
            raise self.error(f"{subject}{error}") from None
        except ArithmeticError:
            raise self.error(f"{subject}a number is too large or too small.") from None

    def find(self, defined: Mapping[Key, Value], key: Key, kind: str) -> Value:
        """What this line refers to."""
        if key not in defined:
            raise self.missing(f"{kind} {key} is not defined.")
        return defined[key]

    def define(self, defined: dict[Key, Value], key: Key, value: Value, kind: str) -> None:
        if key in defined:
            raise self.error(f"{kind} {key} is defined twice.")
        defined[key] = value


Line = tuple[Place, str]


def numbered_lines(path: Path) -> Iterator[Line]:
    lines = read_text(path, limits.MODEL_BYTES).split("\n")
    return ((Place(path, number), line) for number, line in enumerate(lines, 1))
