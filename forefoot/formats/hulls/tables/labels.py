"""The headings of a table of offsets: "WL 1.5 m", "St 9 1/2", "AP", "Deck height"."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from forefoot.formats.tables.columns import words
from forefoot.formats.tables.grid import Grid
from forefoot.formats.tables.matrix import Cell, label_numbers
from forefoot.formats.tables.numerals import is_number, is_share
from forefoot.hull.drawing import DRAUGHTS
from forefoot.units import LENGTH_UNITS, Array

STATION, WATERLINE, DISTANCE = "station", "waterline", "distance"
NAMES = {
    STATION: "st|sta|stn|station|stations|ord|ordinate|section|frame|fr",
    WATERLINE: "wl|w l|waterline|waterlines|water line|dwl|lwl",
    DISTANCE: "x|distance|position",
}
COLUMNS = {
    "deck height": r"(deck|sheer)( edge)? (height|z)|(height|z) (at )?(deck|sheer)",
    "deck breadth": r"(deck|sheer)( edge)? (half breadth|breadth|y)|(half breadth|y) (at )?(deck|sheer)",
    "keel": r"(keel|profile)( height| z)|(height|z) keel",
    "area": r"sar|area|area ratio|section area",
    **NAMES,
    WATERLINE: f"{NAMES[WATERLINE]}|z|height",
}
GREATEST = re.compile(r"max(imum)? ?(bm|beam|breadth|half breadth|half beam|hb)?")
PERPENDICULARS = {"ap": "aft", "a p": "aft", "fp": "fore", "f p": "fore"}
BASELINE = ("bl", "b l", "base", "baseline", "base line", "tan", "tangent")
LABEL = re.compile(
    r"(?P<before>[^\W\d_][\w .]*?)??[ _=:.]*?(?P<whole>-?\d*[.,]?\d+(?![\d/]))? ?(?P<fraction>\d+/[1-9]\d*)?"
    r"(?P<after>[ (\[]*[^\W\d_][^\d]*)?"
)
HEIGHTS, OF_DRAUGHT = ("z", "h", "abl", "t"), ("t", "dwl", "lwl")
OF_LENGTH = ("l", "lpp", "lbp")
USUAL_INTERVALS = (10.0, 20.0)
# Shares of Lpp that the last station may stop short of the perpendicular, or lie beyond it.
SHORT, BEYOND = 0.11, 0.06


@dataclass(frozen=True)
class Label:
    """The heading of a station or a waterline.

    A bare "AP" or "FP" has no `value` of its own. "0.5 T" and "50 %" have the unit `DRAUGHTS`. `written` is the
    number as it was typed, if that is a plain decimal.
    """

    value: float
    kind: str | None = None
    unit: str | None = None
    perpendicular: str | None = None
    written: str = ""


def read_label(text: str) -> Label | None:
    plain = words(text[:40])
    if plain in BASELINE:
        return Label(0.0, WATERLINE)
    if plain in PERPENDICULARS:
        return Label(np.nan, STATION, perpendicular=PERPENDICULARS[plain])
    spelt = re.sub("[\u00bc-\u00be\u215b-\u215e]", lambda sign: " " + unicodedata.normalize("NFKC", sign[0]), text[:40])
    # The hyphens of "WL-2" and "1-1/2" are no minus signs.
    spelt = re.sub(r"(?<=\w)-(?=\d)", " ", spelt).replace("'", " ft ").replace("%", " percent")
    found = LABEL.fullmatch(" ".join(spelt.replace("\u2044", "/").replace("\u2212", "-").split()))
    if not found or not (found["whole"] or found["fraction"]):
        return None
    value = float((found["whole"] or "0").replace(",", "."))
    if found["fraction"]:
        above, below = map(int, found["fraction"].split("/"))
        value += np.copysign(above / below, value)
    rest = words(f"{found['before'] or ''} {found['after'] or ''}").split()
    if "percent" in rest:
        if set(rest) <= {"percent", "wl", *OF_DRAUGHT}:
            return Label(float(value) / 100, unit=DRAUGHTS)
        if set(rest) <= {"percent", *OF_LENGTH}:
            return Label(float(value) / 100, STATION, DRAUGHTS)
        return None
    unit = next((word for word in rest if word in LENGTH_UNITS), None)
    end = next((PERPENDICULARS[word] for word in rest if word in PERPENDICULARS), None)
    name = " ".join(word for word in rest if word != unit and word not in PERPENDICULARS)
    kind = next((kind for kind, names in NAMES.items() if re.fullmatch(names, name)), None)
    if name and not kind and name not in HEIGHTS:
        return None
    if not unit and name in OF_DRAUGHT and found["after"]:
        unit = DRAUGHTS
    written = found["whole"] if not found["fraction"] and is_number(found["whole"]) else ""
    return Label(float(value), STATION if end else kind, unit, end, written)


def read_labels(grid: Grid, cells: Sequence[Cell]) -> list[Label | None]:
    """The labels along one side, with None for any other text. Together they show whether 1.500 marks thousands."""
    labels = [read_label(cell.text) for cell in cells]
    written = {}
    for index, (cell, label) in enumerate(zip(cells, labels, strict=True)):
        if is_number(cell.text) and not is_share(cell.text):
            written[index] = cell
        elif label and label.written:
            written[index] = cell.with_text(label.written)
    is_bare = any(is_number(cells[index].text) for index in written)
    has_hundreds = any(abs(label.value) >= 100 for label in labels if label)
    if is_bare or has_hundreds or grid.decimal_mark:
        for index, value in zip(written, label_numbers(grid, list(written.values())), strict=True):
            labels[index] = replace(labels[index] or Label(value), value=value)
    return labels


def are_numbered(values: Array) -> bool:
    """Whether these could be the numbers of waterlines: one apart, but for a few halves or quarters."""
    return bool(np.diff(np.sort(values)).max() == 1 and not (values % 0.25).any())


def column_kind(text: str) -> tuple[str | None, str | None]:
    """What a heading starts by naming, and its unit. In "Station \\ WL" the first is that of the rows."""
    plain = words(text)
    kind = next((kind for kind, names in COLUMNS.items() if re.match(rf"({names})\b", plain)), None)
    first = words(re.split(r"\\|/ ?(?=wl|water|z)", text.casefold())[0]).split()
    return kind, next((word for word in reversed(first) if word in LENGTH_UNITS), None)


def station_numbers(labels: Sequence[Label]) -> tuple[Array, tuple[float, float] | None, int | None]:
    """The number of each station, those of the perpendiculars if they can be told, and the way to the bow."""
    x = np.array([label.value for label in labels])
    if np.isnan(x).all():
        return x, None, None
    numbered = np.flatnonzero(~np.isnan(x))
    rises = x[numbered[-1]] >= x[numbered[0]]
    greatest = np.nanmax(x)
    last = next((count for count in USUAL_INTERVALS if -SHORT <= greatest / count - 1 <= BEYOND), np.nan)
    for index in np.flatnonzero(np.isnan(x)):
        x[index] = 0.0 if (index < len(x) / 2) == rises else last
    ends = {label.perpendicular: value for label, value in zip(labels, x, strict=True) if label.perpendicular}
    if len(ends) == 2 and ends["aft"] != ends["fore"]:
        return x, (min(ends.values()), max(ends.values())), 1 if ends["fore"] > ends["aft"] else -1
    # Stations 1 to 21 may well have their first on a perpendicular.
    first = np.nanmin(x)
    return x, (0.0, last) if abs(first) <= SHORT * last and not (first > 0 and greatest > last) else None, None
