"""The loading conditions that a ship sails in."""

from dataclasses import dataclass

from forefoot.hull.ship import Ship
from forefoot.loads.steady import Steady
from forefoot.units import GRAVITY


@dataclass(frozen=True, eq=False)
class Condition:
    """`afloat` has its lines sheared, so that a trimmed waterline is level. `at_bow` floats at the forward draught.

    Foils are sheared with the lines. A wet deck keeps its height, which is then true amidships.
    The ship's own condition has no `name`. `trim` is by the stern, in m.
    """

    name: str | None
    afloat: Ship
    at_bow: Ship
    trim: float
    cargo_share: float
    pitch_gyradius: float
    vcg: float

    def steady(self, full_cargo_pressure: float, acceleration_g: float = 0.0) -> Steady:
        """The pressure includes the acceleration."""
        ship, cargo = self.afloat, self.cargo_share * full_cargo_pressure
        mass = cargo / (GRAVITY * (1 + acceleration_g))
        return Steady(ship.draught + self.trim / 2, self.trim / ship.lpp, ship.water_density, cargo, mass)


@dataclass(frozen=True)
class Rolling:
    """With no `yaw_gyradius`, it is that in pitch, with a catamaran's hulls moved out to their centrelines."""

    gyradius: float
    yaw_gyradius: float | None
    damping: float
