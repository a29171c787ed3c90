"""PDSTRIP's file of wetted sections, geomet.out."""

from pathlib import Path

import numpy as np

from forefoot import limits
from forefoot.formats.words import Words
from forefoot.hull.drawing import Drawing, Station

OPENING = "the count of sections, T or F for symmetry, and the draught"


def read_pdstrip(path: Path) -> Drawing:
    """The sections, in m with x forward. As in PDSTRIP, the rest of a line is passed over after the values due."""
    file = Words(path)
    opening = file.words(OPENING)
    if len(opening) < 3 or opening[1].strip(".").upper() not in ("T", "F", "TRUE", "FALSE"):
        raise file.error(f"PDSTRIP's geometry starts with {OPENING}.")
    count = file.count(file.number(opening[0], OPENING), "the count of sections", limits.STATIONS)
    stations = tuple(_section(file, number) for number in range(1, count + 1))
    file.finish("the last section")
    waterline = float(np.median([station.z.max() for station in stations]))
    return Drawing(str(path), stations, ("m", "m", "m"), bow=1, waterline=waterline, notes=("PDSTRIP sections.",))


def _section(file: Words, number: int) -> Station:
    """A line with x and the counts of points and gaps, then all y and all z."""
    what = f"the x and the counts of points and gaps of section {number}"
    x, count, gaps = file.line(3, what, allow_more=True)
    if gaps:
        raise file.error(f"section {number} has gaps, as a twin hull does, or {what} are missing.")
    count = file.count(count, f"the count of points of section {number}", limits.SECTION_POINTS)
    (y, z), places = file.run(2, count, f"the y and z of section {number}")
    return Station(x, y, z, tuple(places[:count]))
