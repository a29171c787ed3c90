"""The surface that slams: a hull's bottom, or a catamaran's wet deck.

A slam model knows only a monohull about its own centreline. Each surface therefore gives the model such a `body`, and
then moves the model's pressure fields to their place on the ship.
"""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from forefoot.hull.lines import ON_STATION, Hull
from forefoot.hull.section import Section
from forefoot.hull.ship import Ship
from forefoot.loads.mapping import PressureField
from forefoot.loads.slam import Slam, panel_pressure
from forefoot.units import Array

TUNNEL_STATIONS = 41
# The wet deck's pressure dies out over this share of the draught, on the plating that meets its edges.
EDGE = 0.02


@dataclass(frozen=True, eq=False)
class BottomSurface:
    """The bottom of a monohull, or of both hulls of a catamaran."""

    ship: Ship
    name = "keel"

    @property
    def fore_end(self) -> float:
        return float(self.ship.hull.x[-1])

    def height(self, x: Array) -> Array:
        """The height of the keel above the baseline at the stations `x`."""
        return np.array([self.ship.hull.section_at(station).keel for station in x])

    def body(self, afloat: Ship) -> Ship:
        """The monohull that the slam model is given."""
        return afloat

    def placed(self, slam: Slam) -> Slam:
        """The model's slam in the ship's axes. On a catamaran, it loads both demihulls."""
        if not self.ship.spacing:
            return slam
        return replace(
            slam, instants=tuple(partial(_outboard, field, self.ship.spacing / 2) for field in slam.instants)
        )

    def panel_pressure(self, placed: Slam, x: Array, width: float) -> Array:
        """The highest mean pressure over `width` m of girth at the stations `x`, for a slam in the ship's axes."""
        return panel_pressure(placed, self.ship.hull, x, width, (self.ship.spacing / 2, 0.0))


@dataclass(frozen=True, eq=False)
class WetDeckSurface:
    """A catamaran's wet deck, `level` m above the baseline. Its methods mean the same as those of `BottomSurface`.

    It slams like the flat bottom of an `equivalent_hull`: a barge as wide as the gap between the demihulls.
    """

    equivalent_hull: Ship
    level: float
    name = "wet deck"

    @staticmethod
    def of(ship: Ship) -> "WetDeckSurface":
        assert ship.wet_deck
        level = ship.wet_deck.height
        x = np.linspace(ship.hull.x[0], ship.wet_deck.fore_end, TUNNEL_STATIONS)
        gaps = [ship.spacing / 2 - ship.hull.section_at(station).half_breadth(level) for station in x]
        sections = tuple(Section(np.array([0.0, gap, gap]), np.array([0.0, 0.0, ship.depth])) for gap in gaps)
        return WetDeckSurface(Ship(Hull(x, sections), ship.lpp, ship.draught, ship.water_density).prepared(), level)

    @property
    def fore_end(self) -> float:
        return float(self.equivalent_hull.hull.x[-1])

    def height(self, x: Array) -> Array:
        return np.full(len(x), self.level)

    def body(self, afloat: Ship) -> Ship:
        return self.equivalent_hull

    def placed(self, slam: Slam) -> Slam:
        edge = EDGE * self.equivalent_hull.draught
        fields = tuple(partial(_under_deck, field, self.level, self.fore_end, edge) for field in slam.instants)
        return replace(slam, instants=fields)

    def panel_pressure(self, placed: Slam, x: Array, width: float) -> Array:
        return panel_pressure(placed, self.equivalent_hull.hull, x, width, (0.0, self.level))


ImpactSurface = BottomSurface | WetDeckSurface


def _outboard(field: PressureField, offset: float, points: Array) -> Array:
    """The `field` of one hull, on two hulls whose centrelines are `offset` m to either side."""
    x, y, z = points.T
    return field(np.column_stack([x, np.abs(np.abs(y) - offset), z]))


def _under_deck(field: PressureField, level: float, fore_end: float, edge: float, points: Array) -> Array:
    """The `field` of the equivalent hull, raised to the wet deck. It falls to zero within `edge` m of that level."""
    x, y, z = points.T
    share = np.maximum(1 - np.abs(z - level) / edge, 0.0) * (x <= fore_end + ON_STATION)
    return np.asarray(share * field(np.column_stack([x, y, 0 * z])))
