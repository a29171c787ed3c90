"""ShipX geometry files (.mgf)."""

from pathlib import Path

import numpy as np

from forefoot import limits
from forefoot.formats.words import Words
from forefoot.hull.drawing import Drawing, Station

TITLE_LINES = 4


def read_shipx(path: Path) -> Drawing:
    """Four lines of text, Lpp, then for each section its number, x, and points. x runs aft from midships."""
    file = Words(path)
    for _ in range(TITLE_LINES):
        file.text("the end of its four title lines")
    (lpp,) = file.line(1, "Lpp")
    if lpp <= 0:
        raise file.error(f"Lpp is {lpp:g}.")
    stations = []
    while file.has_more:
        number = file.count(file.line(1, "a section's number")[0], "a section's number", least=0)
        (x,) = file.line(1, f"the x of section {number}")
        what = f"the count of points of section {number}"
        points, places = [], []
        for _ in range(file.count(file.line(1, what)[0], what, limits.SECTION_POINTS)):
            points.append(file.line(2, f"a point of section {number}"))
            places.append(file.place)
        y, z = np.transpose(points)
        stations.append(Station(x, y, z, tuple(places)))
        limits.STATIONS.check(len(stations), file.place)
    return Drawing(
        str(path),
        tuple(stations),
        ("m", "m", "m"),
        bow=-1,
        perpendiculars=(-lpp / 2, lpp / 2),
        notes=("ShipX geometry.",),
    )
