"""Bottom impact pressure of Lloyd's Register's Special Service Craft rules (2014), Pt 5 Ch 2, displacement mode.

`position` is the distance from the aft end of the waterline over its length. Pressures are in Pa.
"""

from dataclasses import dataclass
from functools import partial

import numpy as np

from forefoot.hull.ship import Ship
from forefoot.loads.slam import Slam, SlamSettings
from forefoot.units import GRAVITY, KNOT, KPA, Array

DRAUGHT_OVER_DEPTH_LIMIT = 0.55


@dataclass(frozen=True)
class LrShip:
    """The particulars that the rule's formulas use. Lengths are in m."""

    waterline_length: float
    draught: float
    block_coefficient: float
    speed_kn: float

    def impact_pressure(self, position: Array) -> Array:
        """The bottom impact pressure Pdh, before its lower limit Pm is applied."""
        phi = np.interp(position, [0.5, 0.8, 0.9, 1.0], [0.0, 0.18, 0.18, 0.09])
        relative_draught = min(self.draught / self.waterline_length, 0.08)
        return phi * (19 - 2720 * relative_draught**2) * np.sqrt(self.waterline_length * self.speed_kn) * KPA

    def relative_motion(self, position: Array) -> Array:
        """The relative vertical motion Hrm, in m."""
        length = self.waterline_length
        fullness = self.block_coefficient + 0.2
        froude = 0.515 * (2 * self.speed_kn / 3) / np.sqrt(GRAVITY * length)
        quietest = max(0.45 - 0.6 * froude, 0.2)
        wave_head = 0.0771 * length * fullness**0.3 * np.exp(-0.0044 * length)
        amidships = 1 + 1.95 / fullness * (0.5 - quietest) ** 2
        return wave_head / amidships * (1 + 1.95 / fullness * (position - quietest) ** 2)

    def wave_pressure(self, position: Array, z: Array | float) -> Array:
        """The hydrodynamic wave pressure Pm at the height `z`, up to the waterline."""
        at_keel = np.exp(-2 * np.pi * self.draught / self.waterline_length)
        return 10 * (at_keel + (1 - at_keel) * np.clip(z / self.draught, 0, 1)) * self.relative_motion(position) * KPA


class LrSsc:
    """The slam model `lr-ssc`."""

    per_velocity_squared = False

    def slam(self, ship: Ship, speed: float, settings: SlamSettings) -> Slam:
        """One field, forward of midships: whole up to the waterline, then falling to 40 % at the deck."""
        afloat = ship.hydrostatics
        rule = LrShip(afloat.waterline_length, ship.draught, ship.block_coefficient, speed / KNOT)
        pressure = partial(_pressure, rule, afloat.waterline_aft, ship.depth)
        ratio = ship.draught / ship.depth
        warning = (
            f"Draught over depth is {ratio:.2f}; the LR Special Service Craft rules cover ordinary displacement "
            f"ships up to {DRAUGHT_OVER_DEPTH_LIMIT}."
        )
        return Slam((pressure,), (warning,) if ratio > DRAUGHT_OVER_DEPTH_LIMIT else ())


def _pressure(rule: LrShip, waterline_aft: float, depth: float, points: Array) -> Array:
    position = np.minimum((points[:, 0] - waterline_aft) / rule.waterline_length, 1.0)
    z = points[:, 2]
    design = np.maximum(rule.impact_pressure(position), rule.wave_pressure(position, z))
    return design * np.interp(z, [rule.draught, depth], [1.0, 0.4]) * (position >= 0.5)


LR_SSC = LrSsc()
