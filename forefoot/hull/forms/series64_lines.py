"""Round-bilge lines with a transom that have the coefficients of Series 64. They are not the series' own offsets.

The curves of section area and waterline breadth are the fairest that have those coefficients. They run over `share`,
the distance from the bow over the length, and are 1 at the largest section. docs/how-to/series64.md has the equations.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.interpolate import BSpline

from forefoot.hull.forms.series64 import SeriesHull
from forefoot.hull.lines import Hull
from forefoot.hull.section import Section
from forefoot.units import Array

# Common to all the models. Places are from the bow.
PRISMATIC = 0.63
LCB = 0.5656
LARGEST_SECTION = 0.6
# The halves' prismatic coefficients average 0.63 only if they are on the midship section, which is not the largest.
FORE_PRISMATIC = 0.518
AFT_PRISMATIC = 0.815
# These put the LCF at 0.599. To force the series' 0.601 as well would put a wave in the waterline.
FORE_WATERPLANE = 0.541
AFT_WATERPLANE = 0.981
# The tangent of the half angle of entrance, times 2 L/B.
ENTRANCE_SLOPE = 2.3

# Not given by the series. The forefoot's length is a share of L, and the limit of the flare a share of B.
STEM_RAKE = np.tan(np.radians(20))
FOREFOOT = 0.025
WIDEST = 1.1
STATIONS = 100
WET_POINTS = 48
DRY_POINTS = 12
SPANS = 20
BASIS = BSpline(np.r_[0, 0, 0, np.linspace(0, 1, SPANS + 1), 1, 1, 1], np.eye(SPANS + 3), 3)


@dataclass(frozen=True, eq=False)
class _Shape:
    """The shape of the sections at some shares of the length.

    y = half_breadth ((1 - flare) (1 - u^order) + flare (1 - u)), where u is the depth below the waterline divided by
    the local `draught`.
    """

    half_breadth: Array
    draught: Array
    order: Array
    flare: Array


def series_lines(hull: SeriesHull, depth: float) -> Hull:
    """The lines of a hull, up to `depth` m. The transom is at x = 0, and the waterline ends at the hull's length."""
    length = hull.length
    overhang = STEM_RAKE * (depth - hull.draught)
    x = np.r_[
        np.linspace(0, 1 - 2 * FOREFOOT, STATIONS, endpoint=False) * length,
        np.linspace(1 - 2 * FOREFOOT, 1, 16, endpoint=False) * length,
        np.linspace(length, length + overhang, 5),
    ]
    return Hull(x, tuple(_section(hull, depth, station) for station in x))


def _section(hull: SeriesHull, depth: float, x: float) -> Section:
    lowest = min(hull.draught + max(x - hull.length, 0) / STEM_RAKE, depth)
    z = np.linspace(lowest, depth, DRY_POINTS + 1)
    y = _topside(hull, x, z)
    if x >= hull.length:
        return Section.through(np.r_[0.0, y[1:]], z)
    shape = _shape(hull, np.array(1 - x / hull.length))
    # Points crowd towards the keel, where a full section turns.
    u = 1 - np.linspace(0, 1, WET_POINTS, endpoint=False) ** 1.6
    wet = shape.half_breadth * ((1 - shape.flare) * (1 - u**shape.order) + shape.flare * (1 - u))
    return Section.through(np.r_[wet, y], np.r_[hull.draught - u * shape.draught * _forefoot(hull, x), z])


def _topside(hull: SeriesHull, x: float, z: Array) -> Array:
    """The half-breadths above water. The flare at the waterline continues, and blends into the greatest breadth."""
    height = z - hull.draught
    shape = _shape(hull, 1 - x / (hull.length + STEM_RAKE * height))
    room = WIDEST * hull.beam / 2 - shape.half_breadth
    slope = shape.flare * shape.half_breadth / shape.draught
    return np.asarray(shape.half_breadth + room * np.tanh(slope * height / room))


def _forefoot(hull: SeriesHull, x: float) -> float:
    """The keel's depth as a share of the draught. It leaves the stem at its rake, and rounds into the baseline."""
    run = FOREFOOT * hull.length
    return float(1 - max(1 - (hull.length - x) / run, 0) ** max(run / (STEM_RAKE * hull.draught), 1.5))


def _shape(hull: SeriesHull, share: Array) -> _Shape:
    """The shape of the sections at each `share` of the length from the bow.

    Ahead of the largest section the keel is level and the sections grow finer. Aft of it, they keep their form as the
    keel rises.
    """
    share = np.maximum(share, 1e-9)
    area, breadth = (BASIS(share) @ curve for curve in _curves())
    draught = np.where(share > LARGEST_SECTION, area / breadth, 1.0)
    # How far a section is from a triangle, at 0, towards a rectangle, at 1.
    fullness = 2 * hull.block_coefficient / PRISMATIC * area / (breadth * draught) - 1
    # That of its curved part: a parabola on a fine section, which hardens into a bilge on a full one.
    bilge = (1 + 2 * np.maximum(fullness, 0) ** 1.5) / 3
    return _Shape(breadth * hull.beam / 2, draught * hull.draught, (1 + bilge) / (1 - bilge), 1 - fullness / bilge)


@cache
def _curves() -> tuple[Array, Array]:
    """The spline coefficients of section area and of waterline breadth."""
    fore = 2 * BASIS.integrate(0, 0.5)
    aft = 2 * BASIS.integrate(0.5, 1)
    whole = BASIS.integrate(0, 1)
    moment = whole - BASIS.antiderivative().integrate(0, 1)
    common = [(BASIS(0.0), 0.0), (BASIS(LARGEST_SECTION), 1.0), (BASIS(LARGEST_SECTION, 1), 0.0)]
    area = [
        (whole, PRISMATIC),
        (fore - FORE_PRISMATIC * BASIS(0.5), 0.0),
        (aft - AFT_PRISMATIC * BASIS(0.5), 0.0),
        (moment - LCB * whole, 0.0),
    ]
    breadth = [(fore, FORE_WATERPLANE), (aft, AFT_WATERPLANE), (BASIS(0.0, 1), ENTRANCE_SLOPE)]
    return _fairest(common + area), _fairest(common + breadth)


def _fairest(conditions: Sequence[tuple[Array, float]]) -> Array:
    """The spline with the least bending energy that meets linear conditions, by Lagrange's multipliers."""
    rows, values = (np.array(part) for part in zip(*conditions, strict=True))
    curvature = BASIS(np.linspace(0, 1, 10 * SPANS + 1), 2) / SPANS**2
    system = np.block([[curvature.T @ curvature, rows.T], [rows, np.zeros((len(rows), len(rows)))]])
    return np.linalg.solve(system, np.r_[np.zeros(rows.shape[1]), values])[: rows.shape[1]]
