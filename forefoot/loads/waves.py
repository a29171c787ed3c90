"""The strips' wave pressure at any point of the shell."""

import numpy as np

from forefoot.seakeeping.wave_loads.load_basis import LoadBasis
from forefoot.seakeeping.wave_loads.strip_loads import EVEN
from forefoot.units import Array


def wave_pressure(basis: LoadBasis, pressure: Array, points: Array, splash_zone: Array) -> Array:
    """The wave pressure at `points`, as (patterns, points), from the `pressure` on the strips (patterns, strips,
    girth).

    The z of the `points` is from the waterline. A point takes the pressure of the nearest place on each adjacent strip.
    Plating within `splash_zone` m of the waterline is dry for part of each wave. Its pressure range therefore falls
    linearly, from the full value at the bottom of that zone to zero at the top.
    """
    x, y, z = points.T
    position = np.interp(x, basis.x, np.arange(len(basis.x)))
    aft = np.minimum(position.astype(int), len(basis.x) - 2)
    place = np.abs(y) + 1j * np.minimum(z, 0.0)
    at_points = np.zeros((len(pressure), len(points)))
    for strip, share in ((aft, aft + 1 - position), (aft + 1, position - aft)):
        corner, beyond = _nearest(basis.contours[strip], place)
        at_points += share * ((1 - beyond) * pressure[:, strip, corner] + beyond * pressure[:, strip, corner + 1])
    wet = np.clip((1 - z / np.maximum(np.interp(x, basis.x, splash_zone), 1e-9)) / 2, 0.0, 1.0)
    return at_points * wet * (1.0 if basis.parity == EVEN else np.sign(y))


def _nearest(contours: Array, place: Array) -> tuple[Array, Array]:
    """The nearest position on each place's contour: the index of the segment, and the fraction along that segment."""
    sides = np.diff(contours, axis=1)
    offset = place[:, None] - contours[:, :-1]
    along = np.clip((offset / sides).real, 0.0, 1.0)
    side = np.abs(offset - along * sides).argmin(axis=1)
    return side, along[np.arange(len(side)), side]
