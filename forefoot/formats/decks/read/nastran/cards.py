"""Splits a Nastran deck into cards that remember their line, and has pyNastran interpret each card's fields.

pyNastran's own file reader forgets line numbers and skips cards that it does not know, and its cross-referencing
calls a function that numpy 2.4 has dropped. Only its card classes are used.
"""

import io
import re
from bisect import bisect_right
from collections.abc import Iterator
from contextlib import redirect_stdout
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from forefoot.errors import InputError
from forefoot.formats.decks.read.includes import Include, expanded
from forefoot.formats.decks.read.review import COULD_CHANGE, CardError, Review
from forefoot.formats.decks.read.source import Line, Place, numbered_lines

ELEMENTS = ("CQUAD4", "CTRIA3", "CBAR", "CBEAM", "CROD")
STRUCTURE = str.split(
    "GRID CORD2R CORD2C CORD2S CQUAD4 CTRIA3 CBAR CBEAM CROD PSHELL PBAR PBARL PBEAM PBEAML PROD MAT1 SPC SPC1 SPCADD"
)
LOADS = ("FORCE", "MOMENT", "PLOAD2", "PLOAD4", "GRAV", "LOAD", "SPCD")
# pyNastran would drop any fields beyond these.
MOST_FIELDS = {"SPC": 8, "SPCD": 8, "CORD2R": 12, "CORD2C": 12, "CORD2S": 12}
# From this field on, the card is a list, in which Nastran skips blanks.
LIST_STARTS = {"SPC1": 3, "SPCADD": 2, "PLOAD2": 3}
NOT_FINITE = re.compile(r"[+-]?(NAN|INF|INFINITY)|[-+.\d]+([ED]\+?|(?<=[.\d])\+)0*([3-9]\d\d|[1-9]\d{3,})|[+-]?\d{19,}")
WHOLE_NUMBER = re.compile(r"[+-]?\d{1,18}")
BEGIN_BULK = re.compile(r"\s*BEGIN\s*BULK\s*$", re.IGNORECASE)
Span = tuple[int, int]


@dataclass(eq=False, slots=True)
class Card:
    """A card as text. Field 0 is its name. `faults` in its layout count only if the deck uses the card."""

    fields: list[str]
    place: Place
    faults: tuple[CardError, ...] = ()

    @property
    def name(self) -> str:
        return self.fields[0]

    def numbers(self, which: slice) -> set[int]:
        """The whole numbers among some fields."""
        return {int(text) for text in self.fields[which] if WHOLE_NUMBER.fullmatch(text)}

    def number(self, index: int) -> int | None:
        """The whole number in one field, or None."""
        return next(iter(self.numbers(slice(index, index + 1))), None)


class Entry(NamedTuple):
    """`card` is pyNastran's object."""

    card: Any
    place: Place


@dataclass(eq=False)
class Bulk:
    """The entries by their name. `ranges` are the places of those with THRU, which may pass over gaps."""

    entries: dict[str, list[Entry]] = field(default_factory=dict)
    ranges: set[Place] = field(default_factory=set)

    def of(self, *names: str) -> list[Entry]:
        return [entry for name in names for entry in self.entries.get(name, ())]


def read_sections(path: Path, review: Review) -> tuple[list[Line], list[Line], bool]:
    """The lines before BEGIN BULK, the lines after it, and whether ENDDATA ends them."""
    lines = []
    ended = False
    for place, line in expanded(path, _statements, review):
        ended = line.lstrip().upper().startswith("ENDDATA")
        if ended:
            break
        lines.append((place, line))
    start = next((index for index, (_, line) in enumerate(lines) if BEGIN_BULK.match(line)), -1)
    if start < 0 and any(line.strip().upper() == "CEND" for _, line in lines):
        raise InputError(f"{path}: there is case control, but no BEGIN BULK.")
    # An included file of bulk data may have a BEGIN BULK of its own.
    bulk = [(place, line) for place, line in lines[start + 1 :] if not BEGIN_BULK.match(line)]
    for place, line in bulk:
        if line.lstrip()[:5].upper() == "BEGIN":
            # Each superelement has its own numbers, so reading on would find only false faults.
            raise place.error(f"{line.strip()} is not supported. Write the deck without superelements or modules.")
    return lines[: max(start, 0)], bulk, ended


def named_files(path: Path) -> Iterator[Include]:
    """The files that one file includes."""
    return (statement for statement in _statements(path) if isinstance(statement, Include))


def split_cards(lines: list[Line], review: Review) -> list[Card]:
    """The cards in lines of small, large or free fields."""
    cards: list[Card] = []
    expected = ""
    for place, line in lines:
        head, data, marker, faults = _fields(line.upper(), place)
        if head[:1] not in ("", "+", "*"):
            cards.append(Card([head.rstrip("* "), *data], place, faults))
        elif not cards or (head[1:] and expected[1:] and head[1:] != expected[1:]):
            review.refuse(place.error("this continuation does not follow its card."))
        else:
            card = cards[-1]
            card.fields += [""] * (-(len(card.fields) - 1) % len(data)) + data
            card.faults += faults
        expected = marker
    for card in cards:
        while not card.fields[-1]:
            card.fields.pop()
    return cards


def read_bulk(cards: list[Card], review: Review) -> Bulk:
    """Interpret the cards that act in the deck. Any that Forefoot does not know is refused."""
    # Imported here because it takes half a second.
    from pyNastran.bdf import bdf

    bulk = Bulk()
    classes = {name: getattr(bdf, name) for name in (*STRUCTURE, *LOADS)}
    ranged = []
    # pyNastran prints some of its complaints as well as raising them.
    with redirect_stdout(io.StringIO()):
        for card in cards:
            with review:
                if card.name not in classes:
                    raise card.place.error(f"{card.name} {COULD_CHANGE}")
                fields, spans = _without_ranges(card, _checked_fields(card))
                try:
                    read = classes[card.name].add_card(bdf.BDFCard([text or None for text in fields], has_none=False))
                except Exception as error:  # pyNastran raises many kinds, assertions included
                    cause = str(error).strip().partition("\n")[0]
                    raise card.place.error(f"{card.name} cannot be read: {cause}") from None
                entry = Entry(read, card.place)
                bulk.entries.setdefault(card.name, []).append(entry)
                if spans:
                    ranged.append((entry, spans))
    _fill_ranges(bulk, ranged)
    return bulk


def _checked_fields(card: Card) -> list[str]:
    if card.faults:
        raise card.faults[0]
    if len(card.fields) > MOST_FIELDS.get(card.name, len(card.fields)):
        raise card.place.error(f"{card.name} has too many fields.")
    return _without_gaps(card)


def _without_ranges(card: Card, fields: list[str]) -> tuple[list[str], list[Span]]:
    """The fields with each THRU cut back to its first number, and the spans that were cut.

    pyNastran would list every number in a range, and 1 THRU 99999999 is a common way to say "all".
    """
    fields = list(fields)
    spans = []
    while "THRU" in fields:
        at = fields.index("THRU")
        ends = [fields[2 if card.name == "PLOAD4" else at - 1], *fields[at + 1 : at + 2]]
        numbers = [int(text) for text in ends if WHOLE_NUMBER.fullmatch(text)]
        is_in_place = at == 7 if card.name == "PLOAD4" else card.name in ("SPC1", "PLOAD2") and at > 3
        if not is_in_place or len(numbers) < 2 or numbers[1] < numbers[0]:
            raise card.place.error(f"THRU on this {card.name} does not stand between a lower and a higher number.")
        spans.append((numbers[0], numbers[1]))
        fields[at : at + 2] = ["", ""] if card.name == "PLOAD4" else []
    return fields, spans


def _fill_ranges(bulk: Bulk, ranged: list[tuple[Entry, list[Span]]]) -> None:
    """Add to each entry the grids or elements that lie in its spans."""
    grids = sorted(card.nid for card, _ in bulk.of("GRID"))
    elements = sorted(card.eid for card, _ in bulk.of(*ELEMENTS))
    for (card, place), spans in ranged:
        bulk.ranges.add(place)
        defined = grids if card.type == "SPC1" else elements
        listed = card.nodes if card.type == "SPC1" else card.eids
        for first, last in spans:
            listed.extend(defined[bisect_right(defined, first) : bisect_right(defined, last)])


def _without_gaps(card: Card) -> list[str]:
    """A card's fields without the blank entries of its list, which Nastran allows and pyNastran does not."""
    fields = card.fields
    if card.name == "LOAD":
        pairs = (fields[start : start + 2] for start in range(3, len(fields), 2))
        return fields[:3] + [text for pair in pairs if any(pair) for text in pair]
    if card.name in LIST_STARTS:
        start = LIST_STARTS[card.name]
        return fields[:start] + [text for text in fields[start:] if text]
    return fields


def _statements(path: Path) -> Iterator[Line | Include]:
    """One file's lines, without comments or blank lines."""
    found: list[Line | Include] = []
    lines = numbered_lines(path)
    for place, raw in lines:
        line = raw.partition("$")[0].rstrip()
        if line.lstrip()[:7].upper() == "INCLUDE":
            found.append(Include(place, _file_name(raw.lstrip()[7:].strip(), lines)))
        elif line:
            found.append((place, line))
    return iter(found)


def _file_name(text: str, following: Iterator[Line]) -> str:
    """A name in quotes may run over several lines, and may have a dollar sign in it."""
    if not text.startswith("'"):
        return text.partition("$")[0].strip()
    parts = [text[1:]]
    while "'" not in parts[-1] and (more := next(following, None)):
        parts.append(more[1].strip())
    if "'" not in parts[-1]:
        return parts[0]
    return "".join(parts).partition("'")[0]


def _fields(line: str, place: Place) -> tuple[str, list[str], str, tuple[CardError, ...]]:
    """The first field, the data fields, the mark that names the continuation, and what is wrong with the line."""
    faults: tuple[CardError, ...] = ()
    if "," in line[:72]:
        head, *data = (text.strip() for text in line.split(","))
        count = 4 if "*" in head else 8
        marker, *surplus = data[count:] or [""]
        if any(surplus) or re.fullmatch(r"-?[\d.]+([ED]?[+-]?\d+)?|\+\d*\.\S*", marker):
            faults = (place.error(f"this line has more than {count} data fields. Continue the card on the next line."),)
        data = (data + [""] * count)[:count]
    else:
        line = line.expandtabs(8)
        head, marker = line[:8].strip(), line[72:80].strip()
        width = 16 if "*" in head else 8
        data = [line[start : start + width].strip() for start in range(8, 72, width)]
    for text in data:
        if text and NOT_FINITE.fullmatch(text):
            faults += (place.error(f'"{text}" is not a number.'),)
    return head, data, marker, faults
