"""Design pressures of the BKI Rules for Hull (2014), Section 4. `position` is x/L; pressures are in Pa."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from forefoot.hull.ship import Ship
from forefoot.loads.slam import Slam, SlamSettings
from forefoot.units import KPA, Array

# The probability factor f.
PLATING = 1.0
STIFFENERS = 0.75
GIRDERS = 0.6


@dataclass(frozen=True)
class BkiShip:
    """The particulars that the rule's formulas use. Lengths are in m, and `service_range` is cRW."""

    length: float
    draught: float
    depth: float
    block_coefficient: float
    service_range: float

    @staticmethod
    def of(ship: Ship, service_range: float) -> "BkiShip":
        return BkiShip(ship.lpp, ship.draught, ship.depth, max(ship.block_coefficient, 0.6), service_range)

    def basic_pressure(self, factor: float) -> float:
        """The basic external dynamic load p0, with the member's probability `factor`."""
        length = self.length
        wave = length / 25 + 4.1 if length < 90 else 10.75 - (max(300 - length, 0) / 100) ** 1.5
        length_factor = min(length / 90, 1.0) ** 0.5
        return float(2.1 * (self.block_coefficient + 0.7) * wave * self.service_range * length_factor * factor * KPA)

    def shell_pressure(self, position: float, z: float, factor: float) -> float:
        """The load ps on the side shell at the height `z`. At the baseline, it equals the bottom load pB."""
        wave = self.basic_pressure(factor) * (1 + 20 / self.block_coefficient * max(position - 0.7, 0) ** 2)
        if z > self.draught:
            return wave * 20 / (10 + z - self.draught)
        return 10 * (self.draught - z) * KPA + wave * (1 + z / self.draught)

    def deck_pressure(self, position: float, factor: float) -> float:
        """The load pD on the weather deck."""
        forward = 1 + (0.15 * min(max(self.length, 100), 250) - 10) / 3 * max(position - 0.7, 0)
        return (
            self.basic_pressure(factor) * 20 * self.draught * forward / ((10 + self.depth - self.draught) * self.depth)
        )

    @property
    def draught_coefficient(self) -> float:
        """The coefficient c1. It is zero if the ship is too deep forward to slam."""
        return float(np.clip(3.6 - 6.5 * (self.draught / self.length) ** 0.2, 0, 1))

    def slam_pressure(self, position: Array | float) -> Array:
        """The bottom slamming pressure pSL on plating and stiffeners (cA = 1)."""
        size = 162 * np.sqrt(self.length) if self.length <= 150 else 1984 * (1.3 - 0.002 * self.length)
        shift = min(0.33 * self.block_coefficient + self.length / 2500, 0.35)
        along = np.interp(position, [0.5, 0.5 + shift, 0.65 + shift, 1.0], [0.0, 1.0, 1.0, 0.5])
        return np.asarray(size * self.draught_coefficient * along * (1 + self.service_range) / 2 * KPA)


class Bki:
    """The slam model `bki`."""

    per_velocity_squared = False

    def slam(self, ship: Ship, speed: float, settings: SlamSettings) -> Slam:
        """One field, on the bottom that the rule strengthens: up to 0.05 T or 0.3 m above the keel."""
        rule = BkiShip.of(ship, settings.service_range)
        x = ship.close_lines.x
        top = ship.close_lines.keel + min(0.05 * ship.draught, 0.3)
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
