"""PDSTRIP's file of wetted sections, geomet.out."""

from pathlib import Path

import numpy as np

from forefoot import limits
from forefoot.formats.words import Words
from forefoot.hull.drawing import Drawing, Station

OPENING = "the count of sections, T or F for symmetry, and the draught"


def read_pdstrip(path: Path) -> Drawing:
    """For each section: x, the counts of points and gaps, then all y and all z. x runs forward."""
    file = Words(path)
    opening = file.words(OPENING)
    if len(opening) != 3 or opening[1].strip(".").upper() not in ("T", "F", "TRUE", "FALSE"):
        raise file.error(f"PDSTRIP's geometry starts with {OPENING}.")
    stations = []
    for number in range(1, 1 + file.count(file.number(opening[0], OPENING), "the count of sections", limits.STATIONS)):
        what = f"the x and the counts of points and gaps of section {number}"
        x, count, gaps, *more = (file.number(word, what) for word in [*file.words(what), "0", "0"])
        if gaps:
            raise file.error(f"section {number} has gaps, as a twin hull does, or {what} are missing.")
        if len(more) != 2:
            raise file.error(f"{what} should be three numbers.")
        count = file.count(count, f"the count of points of section {number}", limits.SECTION_POINTS)
        values, places = file.run(2 * count, f"the y and z of section {number}")
        stations.append(Station(x, values[:count], values[count:], tuple(places[:count])))
    file.finish("the last section")
    waterline = float(np.median([station.z.max() for station in stations]))
    return Drawing(
        str(path), tuple(stations), ("m", "m", "m"), bow=1, waterline=waterline, notes=("PDSTRIP sections.",)
    )
