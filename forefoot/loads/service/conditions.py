"""The loading conditions that a ship sails in."""

from dataclasses import dataclass, replace

from forefoot.hull.lines import Hull
from forefoot.hull.section import Section
from forefoot.hull.ship import Ship
from forefoot.loads.steady import Steady
from forefoot.units import GRAVITY


@dataclass(frozen=True, eq=False)
class Condition:
    """A loading condition. A study with no `[conditions]` has one, whose `name` is None. Lengths are in m.

    `afloat` is the ship with its lines sheared, so that the trimmed waterline is level. See `trimmed`.
    `at_bow` is the ship on an even keel at the forward draught, which is what a slam model is given.
    `trim` is by the stern. `cargo_share` is the fraction of the full cargo pressure.
    """

    name: str | None
    afloat: Ship
    at_bow: Ship
    trim: float
    cargo_share: float
    pitch_gyradius: float
    vcg: float

    def steady(self, full_cargo_pressure: float, acceleration_g: float = 0.0) -> Steady:
        """The still-water loads. `full_cargo_pressure` is in Pa, and already includes `acceleration_g`."""
        ship = self.afloat
        cargo_pressure = self.cargo_share * full_cargo_pressure
        return Steady(
            aft_draught=ship.draught + self.trim / 2,
            trim_slope=self.trim / ship.lpp,
            water_density=ship.water_density,
            cargo_pressure=cargo_pressure,
            cargo_mass=cargo_pressure / (GRAVITY * (1 + acceleration_g)),
        )


@dataclass(frozen=True)
class Rolling:
    """The radii of gyration for sway, roll and yaw in m, and the viscous roll `damping` as a fraction of critical.

    With no `yaw_gyradius`, the pitch gyradius is used, with a catamaran's hulls moved out to their centrelines.
    """

    gyradius: float
    yaw_gyradius: float | None
    damping: float


def trim_rise(ship: Ship, trim: float, x: float) -> float:
    """The height in m by which a `trim` by the stern lifts the hull at `x`. It is zero amidships."""
    return trim * (x / ship.lpp - 0.5)


def trimmed(ship: Ship, draught: float, trim: float) -> Ship:
    """The ship at this `draught` amidships, with its lines and foils sheared so that the waterline is level.

    A wet deck keeps its height, which is then true only amidships.
    """
    # Lofting is not linear, so shearing only the given stations would change the lines between them.
    lines = ship.close_lines
    sections = tuple(
        Section(section.y, section.z + trim_rise(ship, trim, x))
        for x, section in zip(lines.x, lines.sections, strict=True)
    )
    foils = tuple(replace(foil, z=foil.z + trim_rise(ship, trim, foil.x)) for foil in ship.foils)
    afloat = replace(ship, hull=Hull(lines.x, sections), draught=draught, foils=foils)
    # Computed now, so that the cache stores them with the ship.
    _ = afloat.hydrostatics
    return afloat
