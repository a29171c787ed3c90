"""What a slamming model is given and what it returns."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from forefoot.hull.lines import Hull
from forefoot.hull.ship import Ship
from forefoot.loads.mapping import PressureField
from forefoot.units import Array

GIRTH_SAMPLES = 6000


@dataclass(frozen=True)
class SlamSettings:
    """The study's options for slam models. `min_deadrise` is in rad, and `service_range` is BKI's cRW."""

    min_deadrise: float
    instants: int
    ochi_k: float
    service_range: float


@dataclass(frozen=True, eq=False)
class Slam:
    """One slam as a sequence of pressure fields. `warnings` say where the model was outside its range of validity."""

    instants: tuple[PressureField, ...]
    warnings: tuple[str, ...] = ()


class SlamModel(Protocol):
    """A model of slam pressure. Plugins implement this protocol."""

    @property
    def per_velocity_squared(self) -> bool:
        """True: pressure is per unit square of impact velocity, at any ship speed. False: a design pressure in Pa."""

    def slam(self, ship: Ship, speed: float, settings: SlamSettings) -> Slam:
        """The slam on `ship` at `speed` m/s."""


def panel_pressure(slam: Slam, hull: Hull, x: Array, width: float, origin: tuple[float, float] = (0.0, 0.0)) -> Array:
    """At each station, the highest mean pressure over `width` m of girth, at any place and instant.

    `origin` is the y and z of the hull's own axes.
    """

    def highest(station: float) -> float:
        section = hull.section_at(station)
        if section.girth[-1] == 0:
            return 0.0
        # Samples crowd towards the keel, where the early peaks are narrowest.
        edges = section.girth[-1] * np.linspace(0, 1, GIRTH_SAMPLES + 1) ** 2
        points = np.array([np.full(GIRTH_SAMPLES, station), *section.at_girth((edges[1:] + edges[:-1]) / 2)]).T
        points[:, 1:] += origin
        span = min(width, edges[-1])
        steps = np.diff(edges)
        ends = edges[edges <= edges[-1] - span] + span
        greatest = 0.0
        for field in slam.instants:
            force_from_keel = np.append(0.0, np.cumsum(field(points) * steps))
            panel_forces = np.interp(ends, edges, force_from_keel) - force_from_keel[: len(ends)]
            greatest = max(greatest, panel_forces.max())
        return float(greatest / span)

    return np.array([highest(station) for station in x])
