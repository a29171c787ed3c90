"""Slam pressure from the real section: Wagner's wetted width and the composite solution of Zhao and Faltinsen (1993).

Each section enters calm water at constant speed v. `spread` is (dc/dt)/v, where c is the wetted half-width.
"""

from dataclasses import dataclass

import numpy as np

from forefoot.hull.section import Section
from forefoot.hull.ship import Ship
from forefoot.loads.slam import Slam, SlamSettings
from forefoot.units import Array

# Plating this share of the draught above the spray root still counts as level with it: a mesh cuts across curves.
ROOT_ALLOWANCE = 0.02
NARROWEST = 1e-6
SHALLOWEST_STEP = 1e-5
ROOT_POINTS = 2**15 + 1
ROOT_SCALE = 10.0


def _squeezed(distance: Array) -> Array:
    """Maps any distance to the range 0 to 1. Far behind the spray root, pressure is linear in the result."""
    return 0.5 + np.copysign(0.5 - 0.5 / np.sqrt(1 + np.abs(distance) / ROOT_SCALE), distance)


def _root_table() -> Array:
    """The jet-root solution is parametric in tau. This inverts (y - c) pi/delta, at even steps once squeezed."""
    tau = np.geomspace(1e14, 1e-40, 4 * ROOT_POINTS)
    distance = -np.log(tau) - 4 * np.sqrt(tau) - tau + 5
    pressure = 4 * np.sqrt(tau) / (1 + np.sqrt(tau)) ** 2
    return np.interp(np.linspace(0, 1, ROOT_POINTS), _squeezed(distance), pressure, left=0.0, right=0.0)


_ROOT_PRESSURE = _root_table()


def _at_even_steps(share: Array, *tables: Array) -> list[Array]:
    """Linear interpolation at shares of each table's length. With no search, it is several times numpy's speed."""
    position = np.clip(share, 0.0, 1.0) * (len(tables[0]) - 1)
    before = np.minimum(position.astype(np.intp), len(tables[0]) - 2)
    beyond = position - before
    values = []
    for table in tables:
        first = table.take(before)
        values.append(first + beyond * (table[1:].take(before) - first))
    return values


def pressure_coefficient(beyond_root: Array, wetted: Array, spread: Array) -> Array:
    """p/(rho v^2/2) at `beyond_root` = y - c: outer solution plus jet root, less the part that they share."""
    jet_thickness = np.pi * wetted / (8 * spread**2)
    inner = spread**2 * _at_even_steps(_squeezed(beyond_root * np.pi / jet_thickness), _ROOT_PRESSURE)[0]
    inside = np.clip(-beyond_root / wetted, 1e-14, 1.0)
    return inner + 2 * spread * (1 / np.sqrt(2 - inside) - np.sqrt(0.5)) / np.sqrt(inside)


def spread_rate(section: Section, wetted: Array, min_deadrise: float) -> Array:
    """(dc/dt)/v at each half-width `wetted`.

    Wagner's condition gives the immersion h(c) = 2/pi times the integral of z(c sin t) over 0 < t < pi/2. Its
    derivative is exact on a polyline. Water passes a neck above a bulb as it would a vertical wall.
    """
    run = np.maximum(np.diff(np.maximum.accumulate(section.y)), NARROWEST)
    slope = np.maximum(np.diff(section.z) / run, np.tan(min_deadrise))
    cosine = np.sqrt(1 - np.minimum(np.r_[0.0, np.cumsum(run)] / wetted[:, None], 1.0) ** 2)
    return np.pi / 2 / (-np.diff(cosine, axis=1) @ slope)


def flat_width(section: Section, min_deadrise: float) -> float:
    """The half-breadth over which the deadrise is less than `min_deadrise`."""
    run = np.diff(section.y)
    return float(run[np.diff(section.z) < run * np.tan(min_deadrise)].sum())


def _wetted_widths(section: Section, instants: int, min_deadrise: float) -> Array:
    """The half-width at each instant. Instants are closest where the front is fastest, as pressure is highest there."""
    # Stopping just short of the widest point keeps a vertical side out of the last instant.
    width = np.linspace(0, section.y.max() * (1 - 1e-4), 201)
    progress = np.r_[0.0, np.cumsum(spread_rate(section, width[1:], min_deadrise))]
    return np.interp(np.linspace(0, progress[-1], instants + 1)[1:], progress, width)


@dataclass(frozen=True, eq=False)
class WagnerField:
    """One instant, per unit v^2: the spray root's half-width, height and spread at the even stations `x`."""

    x: Array
    wetted: Array
    root_height: Array
    spread: Array
    density: float

    def __call__(self, points: Array) -> Array:
        x, y, z = points.T
        along = (x - self.x[0]) / (self.x[-1] - self.x[0])
        wetted, root_height, spread = _at_even_steps(along, self.wetted, self.root_height, self.spread)
        outboard = np.abs(y) - wetted
        above = z - root_height
        beyond_root = np.where(above > 0, np.sqrt(np.maximum(outboard, 0.0) ** 2 + above**2), outboard)
        return self.density / 2 * pressure_coefficient(beyond_root, wetted, spread)


def immersions(slam: Slam, x: Array) -> Array:
    """The depth of the keel in m at each instant of a Wagner slam, as (`x`, instants)."""
    fields = [field for field in slam.instants if isinstance(field, WagnerField)]
    wetted = np.array([np.interp(x, field.x, field.wetted) for field in fields]).T
    slowness = 1 / np.array([np.interp(x, field.x, field.spread) for field in fields]).T
    between = (slowness + np.column_stack([slowness[:, 0], slowness[:, :-1]])) / 2
    return np.cumsum(np.maximum(np.diff(wetted, prepend=0.0) * between, SHALLOWEST_STEP), axis=1)


class Wagner:
    """The slam model `wagner`."""

    per_velocity_squared = True

    def slam(self, ship: Ship, speed: float, settings: SlamSettings) -> Slam:
        """A slam of all sections at once. Each is wetted out to its greatest breadth within one draught of its keel."""
        lines = ship.close_lines
        x = lines.x
        wetted, height, spread = np.full((3, settings.instants, len(x)), NARROWEST)
        # A keel that slopes up a forefoot or round a bulb meets the water at that angle, however flat the section.
        keel_slope = np.arctan(np.abs(np.gradient(lines.keel, x)))
        least = np.maximum(keel_slope, settings.min_deadrise)
        limited = []
        for index, (station, whole) in enumerate(zip(x, lines.sections, strict=True)):
            section = whole.below(whole.keel + ship.draught)
            height[:, index] = section.keel
            if section.y.max() < 1e3 * NARROWEST:
                continue
            wetted[:, index] = _wetted_widths(section, settings.instants, least[index])
            height[:, index] = np.interp(wetted[:, index], np.maximum.accumulate(section.y), section.z)
            spread[:, index] = spread_rate(section, wetted[:, index], least[index])
            is_flat = flat_width(section, settings.min_deadrise) > 0.05 * section.y.max()
            if is_flat and station > ship.lpp / 2 and keel_slope[index] < settings.min_deadrise:
                limited.append(station)
        fields = tuple(
            WagnerField(x, *instant, ship.water_density)
            for instant in zip(wetted, height + ROOT_ALLOWANCE * ship.draught, spread, strict=True)
        )
        if not limited:
            return Slam(fields)
        warning = (
            f"From x = {limited[0]:.1f} to {limited[-1]:.1f} m the bottom has less deadrise than the limit of "
            f"{np.degrees(settings.min_deadrise):g} deg, over more than 5 % of its breadth. "
            "Slam pressure there is set by [slamming] min_deadrise_deg, and life depends strongly on it."
        )
        return Slam(fields, (warning,))


WAGNER = Wagner()
