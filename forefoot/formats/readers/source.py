"""The lines of a deck, each with the place that it came from."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple, TypeVar

from forefoot import limits
from forefoot.errors import InputError
from forefoot.formats.text import read_text

Key = TypeVar("Key")
Value = TypeVar("Value")


class Place(NamedTuple):
    path: Path
    line: int

    def __str__(self) -> str:
        return f"{self.path}, line {self.line}"

    def error(self, cause: str) -> InputError:
        return InputError(f"{self}: {cause}")

    def find(self, defined: Mapping[Key, Value], key: Key, kind: str) -> Value:
        """What this line refers to."""
        if key not in defined:
            raise self.error(f"{kind} {key} is not defined.")
        return defined[key]

    def define(self, defined: dict[Key, Value], key: Key, value: Value, kind: str) -> None:
        if key in defined:
            raise self.error(f"{kind} {key} is defined twice.")
        defined[key] = value


def numbered_lines(path: Path) -> Iterator[tuple[Place, str]]:
    lines = read_text(path, limits.MODEL_BYTES).split("\n")
    return ((Place(path, number), line) for number, line in enumerate(lines, 1))


def included_file(name: str, place: Place, open_files: tuple[Path, ...]) -> Path:
    """Solvers look beside the main deck, which is the first of `open_files`; people also mean beside the includer."""
    relative = name.strip("\"' ").replace("\\", "/")
    candidates = (folder / relative for folder in (open_files[0].parent, place.path.parent))
    path = next((candidate for candidate in candidates if candidate.is_file()), None)
    if path is None:
        raise place.error(f'the included file "{relative}" does not exist.')
    if any(path.samefile(other) for other in open_files):
        raise place.error(f'"{relative}" includes itself.')
    return path
