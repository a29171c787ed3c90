"""Puts included files in place, to any depth, for both dialects."""

import os
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from forefoot import limits
from forefoot.formats.decks.read.review import Review
from forefoot.formats.decks.read.source import Line, Place


class Include(NamedTuple):
    """A line that names another file."""

    place: Place
    name: str

    def path(self, deck: Path) -> Path:
        """Solvers look beside the main deck; people also mean beside the file that has the line."""
        relative = self.name.strip("\"' ").replace("\\", "/")
        for folder in (deck.parent, self.place.path.parent):
            if os.path.isfile(folder / relative):  # noqa: PTH113, as Path's own test raises on a name that is too long
                return folder / relative
        raise self.place.error(f'the included file "{relative}" does not exist.')


# A dialect's reader of one file.
Statements = Callable[[Path], Iterator[Line | Include]]


def expanded(deck: Path, statements: Statements, review: Review) -> Iterator[Line]:
    """The lines of a deck, with those of each included file in place of the line that names it."""
    lines = statements(deck)  # first, because it words the fault if the deck is no file
    open_files = {deck.resolve(): lines}
    count = 0
    size = 0
    while open_files:
        for statement in open_files[next(reversed(open_files))]:
            if not isinstance(statement, Include):
                yield statement
                continue
            count += 1
            limits.INCLUDES.check(count, statement.place)
            limits.MODEL_BYTES.check(size, deck)
            with review:
                path = statement.path(deck)
                if path.resolve() in open_files:
                    raise statement.place.error(f'"{path.name}" includes itself, directly or through other files.')
                size += path.stat().st_size
                open_files[path.resolve()] = statements(path)
                break
        else:
            open_files.popitem()
