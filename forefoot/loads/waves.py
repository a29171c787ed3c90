"""The strips' wave pressure at any point of the shell."""

import numpy as np

from forefoot.seakeeping.wave_loads.load_basis import LoadBasis
from forefoot.seakeeping.wave_loads.strip_loads import EVEN
from forefoot.units import Array


def wave_pressure(basis: LoadBasis, pressure: Array, points: Array, splash_zone: Array) -> Array:
    """From `pressure` (patterns, strips, girth) to (patterns, points). The `points` have z from the waterline.

    A point takes that of the nearest place on the strip to either side. Plating within a strip's `splash_zone` of the
    waterline is dry for part of each wave, so its range falls from the whole below that zone to nothing above.
    """
    x, y, z = points.T
    position = np.interp(x, basis.x, np.arange(len(basis.x)))
    aft, place = np.minimum(position.astype(int), len(basis.x) - 2), np.abs(y) + 1j * np.minimum(z, 0.0)
    found = np.zeros((len(pressure), len(points)))
    for strip, share in ((aft, aft + 1 - position), (aft + 1, position - aft)):
        corner, beyond = _nearest(basis.contours[strip], place)
        found += share * ((1 - beyond) * pressure[:, strip, corner] + beyond * pressure[:, strip, corner + 1])
    wet = np.clip((1 - z / np.maximum(np.interp(x, basis.x, splash_zone), 1e-9)) / 2, 0.0, 1.0)
    return found * wet * (1.0 if basis.parity == EVEN else np.sign(y))


def _nearest(contours: Array, place: Array) -> tuple[Array, Array]:
    """On each place's own contour: the side, and the share of the way along it."""
    sides, offset = np.diff(contours, axis=1), place[:, None] - contours[:, :-1]
    along = np.clip((offset / sides).real, 0.0, 1.0)
    side = np.abs(offset - along * sides).argmin(axis=1)
    return side, along[np.arange(len(side)), side]
