"""Moves files in a results folder, all of them or none."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import count
from os.path import lexists
from pathlib import Path

KEPT, UNPLACED = "kept", "new-results"

Move = tuple[Path, Path]


def unused_folder(parent: Path, stem: str) -> Path:
    """The first of `stem-1`, `stem-2` and so on that does not exist in `parent`."""
    candidates = (parent / f"{stem}-{number}" for number in count(1))
    return next(path for path in candidates if not lexists(path))


def move_all(moves: Sequence[Move]) -> None:
    """Move each source to its target. After any failure or interruption, those already moved are put back."""
    started = []
    try:
        for source, target in moves:
            target.parent.mkdir(parents=True, exist_ok=True)
            started.append((source, target))
            source.replace(target)
    except BaseException:
        for source, target in reversed(started):
            if not lexists(source):
                target.replace(source)
        raise


def remove_empty_parents(folder: Path, paths: Sequence[Path]) -> None:
    """Remove the folders within `folder` that hold nothing now that `paths` are gone."""
    parents = {parent for path in paths for parent in path.relative_to(folder).parents[:-1]}
    for parent in sorted(parents, reverse=True):
        with suppress(OSError):
            (folder / parent).rmdir()
