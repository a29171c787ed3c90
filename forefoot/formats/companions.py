"""The further files that reading one file leads to."""

import os
from contextlib import suppress
from pathlib import Path

from forefoot.errors import InputError
from forefoot.formats.decks.files import ABAQUS_SUFFIX, DECK_SUFFIXES
from forefoot.formats.decks.read.abaqus import cards as abaqus_cards
from forefoot.formats.decks.read.includes import Include
from forefoot.formats.decks.read.nastran import cards as nastran_cards


def companions(path: Path) -> list[Path]:
    """What a deck includes at any depth, or the names of a mesh's members. Faults are left for the file's reader."""
    if path.suffix.lower() in DECK_SUFFIXES:
        return _included(path)
    table = path.with_name("members.csv") if path.suffix.lower() == ".vtu" else None
    if table and os.path.isfile(table):  # noqa: PTH113, as Path's own test raises on a name that is too long
        return [table]
    return []


def _included(deck: Path) -> list[Path]:
    """Each file once. A file that is missing or damaged does not hide the others."""
    files = [deck]
    seen = set()
    for file in files:  # the list grows as it is read
        for include in _includes(file, deck):
            with suppress(InputError):
                path = include.path(deck)
                # A file's own includes may lie beside it, so a link in another folder is another file.
                identity = path.parent.resolve() / path.name
                if identity not in seen and not path.samefile(deck):
                    seen.add(identity)
                    files.append(path)
    return files[1:]


def _includes(file: Path, deck: Path) -> list[Include]:
    dialect = abaqus_cards if deck.suffix.lower() == ABAQUS_SUFFIX else nastran_cards
    try:
        return list(dialect.named_files(file))
    except InputError:
        return []
