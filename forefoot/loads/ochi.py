"""Ochi's empirical slam pressure, p = rho k v^2/2."""

from functools import partial

import numpy as np

from forefoot.hull.ship import Ship
from forefoot.loads.slam import Slam, SlamSettings
from forefoot.units import Array

LOADED_SHARE_OF_DRAUGHT = 0.1


class Ochi:
    """The slam model `ochi`."""

    per_velocity_squared = True

    def slam(self, ship: Ship, speed: float, settings: SlamSettings) -> Slam:
        """One field: greatest at the keel, and falling linearly to nothing a tenth of the draught above it."""
        lines = ship.close_lines
        at_keel = ship.water_density / 2 * settings.ochi_k
        pressure = partial(_pressure, lines.x, lines.keel, LOADED_SHARE_OF_DRAUGHT * ship.draught, at_keel)
        return Slam(
            (pressure,), (f"The ochi model uses k = {settings.ochi_k:g} on every section, whatever its shape.",)
        )


def _pressure(x: Array, keel: Array, reach: float, at_keel: float, points: Array) -> Array:
    return at_keel * np.clip(1 - (points[:, 2] - np.interp(points[:, 0], x, keel)) / reach, 0, 1)


OCHI = Ochi()
