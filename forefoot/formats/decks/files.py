"""Reads an Abaqus, CalculiX or Nastran deck (docs/how-to/solve.md)."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from forefoot.errors import InputError, suggestion
from forefoot.formats.decks.deck import Deck
from forefoot.formats.decks.read.abaqus.circles import CIRCULAR_SECTIONS
from forefoot.formats.decks.read.abaqus.reader import read_abaqus
from forefoot.formats.decks.read.conversion import UNITS, to_deck
from forefoot.formats.decks.read.draft import Draft
from forefoot.formats.decks.read.nastran.reader import read_nastran
from forefoot.formats.decks.read.review import CardError, Review

ABAQUS_SUFFIX = ".inp"
DECK_SUFFIXES = (ABAQUS_SUFFIX, ".bdf", ".dat", ".nas")


def read_deck(
    path: Path, units: str | None = None, *, with_loads: bool = True, circular_section: str | None = None
) -> Deck:
    """`units` is "m" (m, N, Pa, kg) or "mm" (mm, N, MPa, t). None means "m", unless the deck looks like "mm".

    Without loads, the deck is a study's model: only the structure, its mass and its supports are read, and it has no
    cases.
    `circular_section` is "radius" or "diameter": the meaning of a single size under SECTION=CIRC.
    """
    if circular_section is not None and circular_section not in CIRCULAR_SECTIONS:
        choices = suggestion(circular_section, CIRCULAR_SECTIONS)
        raise InputError(f'"{circular_section}" is not a size of a circular section. {choices}')
    if units is not None and units not in UNITS:
        raise InputError(f'"{units}" is not a system of units. {suggestion(units, UNITS)}')
    if path.suffix.lower() not in DECK_SUFFIXES:
        raise InputError(f"{path}: a deck's name ends in one of {', '.join(DECK_SUFFIXES)}.")
    try:
        with np.errstate(over="raise", invalid="raise"):
            draft = _read_draft(path, with_loads, circular_section)
            return to_deck(draft, units, is_for_study=not with_loads)
    except ArithmeticError:
        raise InputError(f"{path}: a number in it is too large or too small to compute with.") from None
    except CardError as error:
        raise InputError(str(error)) from None  # a plain error can pass between processes


def _read_draft(path: Path, with_loads: bool, circular_section: str | None) -> Draft:
    review = Review(path)
    try:
        with _without_collection(), review:
            if path.suffix.lower() == ABAQUS_SUFFIX:
                draft = read_abaqus(path, review, with_loads, circular_section)
            else:
                draft = read_nastran(path, review, with_loads)
    except ArithmeticError:
        review.conclude()
        raise
    review.conclude()
    idle = [case.name for case in draft.cases if not (case.loads.any() or case.prescribed.any())]
    if not with_loads:
        if any(case.prescribed.any() for case in draft.cases):
            draft.warnings.append(f"{path}: its prescribed displacements count as loads, so they are held at zero.")
        draft.cases.clear()
    elif len(idle) == len(draft.cases):
        raise InputError(f"{path}: no step or subcase applies a load, so there is nothing to solve.")
    else:
        draft.warnings += [f"{name} has no load." for name in idle]
    return draft


@contextmanager
def _without_collection() -> Iterator[None]:
    """A deck's lines make a million small objects and no garbage. Searching them for some would double the time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()
