"""What the words around a table of offsets say of its numbers: their unit, and whether its breadths are whole."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from forefoot.formats.tables.columns import words
from forefoot.formats.tables.grid import SPACES, Grid, Row
from forefoot.formats.tables.numerals import is_number, shown
from forefoot.hull.drawing import Hints
from forefoot.units import LENGTH_UNITS

UNIT_NAMES = "|".join(LENGTH_UNITS)
BREADTH = r"(?:breadth|beam|width)"
WHOLE = r"(?:full|whole|total|overall|double)"
HALF = re.compile(rf"\b(?:half|semi|1 2) ?(?:{BREADTH}|ordinate)s?\b|\b{BREADTH}s? (?:half|halved)\b|\bb 2\b")
FULL = re.compile(rf"\b{WHOLE} (?:moulded |molded )?{BREADTH}s?\b|\b{BREADTH}s? (?:are |is )?{WHOLE}\b(?! scale| size)")
UNCLEAR = re.compile(rf"\b(?:breadths|widths)\b|^{BREADTH}(?: in)?(?: (?:{UNIT_NAMES}))?$")
# Words that turn a mention of full breadths into something else, as in "multiply by 2 for full breadths".
RESERVATION = re.compile(
    rf"\b(?:not|half|halved|divide\w*|multipl\w*|times|twice|{BREADTH}s? 2)\b|\b(?:for|get) (?:the )?{WHOLE}"
)
DENIAL = re.compile(rf"\bnot (?:the )?half ?(?:{BREADTH}s?)?")
DECK = re.compile(r"(?:(?:half breadth|y) (?:at )?)?(?:deck|sheer)\b")
# One dimension of the ship, such as "Overall beam (m): 9.0".
PARTICULAR = re.compile(rf"\b{BREADTH}(?: [a-z]+){{0,3}} [0-9]")


@dataclass(frozen=True)
class Breadths:
    """Whether a table's breadths run from side to side, and what its reader should be told."""

    are_full: bool = False
    warnings: tuple[str, ...] = ()


def titled_unit(title: Iterable[Row]) -> str | None:
    """The unit of length in a title, as in "All dimensions in mm" or "Offsets (ft)"."""
    text = " ".join(cell for row in title for cell in row.cells)
    named = re.findall(rf"\b(?:in|units?) ({UNIT_NAMES})\b", words(text))
    named += [unit for part in re.findall(r"[(\[]([^()\[\]]*)", text) if (unit := words(part)) in LENGTH_UNITS]
    return named[0] if len(set(named)) == 1 else None


def stated_breadths(grid: Grid, hints: Hints) -> Breadths:
    """By the user's word, or else by the titles, headings, footnotes and sheet name. Breadths are half by default."""
    if hints.breadths:
        return Breadths(hints.breadths == "full")
    key = hints.name("breadths")
    texts = {text: DENIAL.sub("", words(text)) for text in _texts(grid)}
    says_half = any(HALF.search(plain) for plain in texts.values())
    mentions = [text for text, plain in texts.items() if FULL.search(plain) and not PARTICULAR.search(plain)]
    if mentions and not says_half and not RESERVATION.search(texts[mentions[0]]):
        return Breadths(
            True, (f'It says {shown(mentions[0])}, so they were halved. Set {key} to "full" to confirm it.',)
        )
    if not says_half:
        mentions += [text for text, plain in texts.items() if UNCLEAR.search(plain)]
    if not mentions:
        return Breadths()
    doubt = f'It says {shown(mentions[0])}, and was read as half-breadths. Set {key} to "half" or to "full".'
    return Breadths(False, (doubt,))


def _texts(grid: Grid) -> list[str]:
    """Each heading, and each title or footnote with its cells joined. The deck's own columns are left out."""
    texts = [grid.sheet] if grid.sheet else []
    for row, below in zip(grid.rows, [*grid.rows[1:], None], strict=False):
        if is_number(row[0]) and is_number(row.cells[-1]):
            continue
        cells = [cell for cell in row.cells if cell and not DECK.match(words(cell))]
        is_header = below is not None and below.numbers > 2 and len(row.cells) >= len(below.cells)
        if is_header and grid.delimiter != SPACES:
            texts += [cell for cell in cells if not is_number(cell)]
        else:
            texts.append(" ".join(cells))
    return texts
