"""Design pressures of the BKI Rules for Hull (2014), Section 4. `position` is x/L; pressures are in Pa."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from forefoot.hull.ship import Ship
from forefoot.loads.slam import Slam, SlamSettings
from forefoot.units import KPA, Array

# The probability factor f.
PLATING, STIFFENERS, GIRDERS = 1.0, 0.75, 0.6


@dataclass(frozen=True)
class BkiShip:
    length: float
    draught: float
    depth: float
    block_coefficient: float
    service_range: float

    @staticmethod
    def of(ship: Ship, service_range: float) -> "BkiShip":
        return BkiShip(ship.lpp, ship.draught, ship.depth, max(ship.block_coefficient, 0.6), service_range)

    def basic_pressure(self, factor: float) -> float:
        """p0, with the probability factor of the member."""
        length = self.length
        wave = length / 25 + 4.1 if length < 90 else 10.75 - (max(300 - length, 0) / 100) ** 1.5
        length_factor = min(length / 90, 1.0) ** 0.5
        return float(2.1 * (self.block_coefficient + 0.7) * wave * self.service_range * length_factor * factor * KPA)

    def shell_pressure(self, position: float, z: float, factor: float) -> float:
        """ps, which at the baseline is the bottom pressure pB."""
        wave = self.basic_pressure(factor) * (1 + 20 / self.block_coefficient * max(position - 0.7, 0) ** 2)
        if z > self.draught:
            return wave * 20 / (10 + z - self.draught)
        return 10 * (self.draught - z) * KPA + wave * (1 + z / self.draught)

    def deck_pressure(self, position: float, factor: float) -> float:
        """pD."""
        forward = 1 + (0.15 * min(max(self.length, 100), 250) - 10) / 3 * max(position - 0.7, 0)
        return (
            self.basic_pressure(factor) * 20 * self.draught * forward / ((10 + self.depth - self.draught) * self.depth)
        )

    @property
    def draught_coefficient(self) -> float:
        """c1, which vanishes when the ship is too deep forward to slam."""
        return float(np.clip(3.6 - 6.5 * (self.draught / self.length) ** 0.2, 0, 1))

    def slam_pressure(self, position: Array | float) -> Array:
        """pSL on plating and stiffeners (cA = 1)."""
        size = 162 * np.sqrt(self.length) if self.length <= 150 else 1984 * (1.3 - 0.002 * self.length)
        shift = min(0.33 * self.block_coefficient + self.length / 2500, 0.35)
        along = np.interp(position, [0.5, 0.5 + shift, 0.65 + shift, 1.0], [0.0, 1.0, 1.0, 0.5])
        return np.asarray(size * self.draught_coefficient * along * (1 + self.service_range) / 2 * KPA)


class Bki:
    per_velocity_squared = False

    def slam(self, ship: Ship, speed: float, settings: SlamSettings) -> Slam:
        """One field, on the bottom that the rule strengthens: up to 0.05 T or 0.3 m above the keel."""
        rule = BkiShip.of(ship, settings.service_range)
        x, top = ship.close_lines.x, ship.close_lines.keel + min(0.05 * ship.draught, 0.3)
        pressure = partial(_pressure, rule, x, top)
        warning = (
            f"Draught over length is {ship.draught / ship.lpp:.3f}, above the 0.052 at which the BKI slamming "
            "pressure falls to zero. The bki model loads nothing."
        )
        return Slam((pressure,), () if rule.draught_coefficient else (warning,))


def _pressure(rule: BkiShip, x: Array, top: Array, points: Array) -> Array:
    on_bottom = points[:, 2] <= np.minimum(np.interp(points[:, 0], x, top), rule.draught)
    return rule.slam_pressure(points[:, 0] / rule.length) * on_bottom


BKI = Bki()
