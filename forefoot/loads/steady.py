"""The still-water pressures: the sea's hydrostatic pressure, and the cargo's weight."""

from dataclasses import dataclass

import numpy as np

from forefoot.loads.mapping import PressureField
from forefoot.units import GRAVITY, Array


@dataclass(frozen=True)
class Steady:
    """The still-water loads of one loading condition, in SI units.

    The draught falls forward from `aft_draught` by `trim_slope`. `cargo_mass` is per unit area of the inner bottom.
    """

    aft_draught: float
    trim_slope: float
    water_density: float
    cargo_pressure: float
    cargo_mass: float

    def depth(self, points: Array) -> Array:
        """The depth of each point below the still waterline, in m."""
        return np.asarray(self.aft_draught - self.trim_slope * points[:, 0] - points[:, 2])

    @property
    def sea(self) -> PressureField:
        return still_water(self.aft_draught, self.water_density, self.trim_slope)


def still_water(draught: float, density: float, trim_slope: float = 0.0) -> PressureField:
    """The hydrostatic pressure field. `draught` is at x = 0, and falls forward by `trim_slope`."""
    return lambda points: density * GRAVITY * np.maximum(draught - trim_slope * points[:, 0] - points[:, 2], 0.0)


def uniform(pressure: float) -> PressureField:
    return lambda points: np.full(len(points), pressure)


def cargo_pressure(density: float, height: float, acceleration: float) -> float:
    """The cargo's pressure on the inner bottom, in Pa. `acceleration` is the addition to gravity, in g."""
    return density * GRAVITY * height * (1 + acceleration)
