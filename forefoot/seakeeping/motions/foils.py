"""The quasi-steady lift of fixed, level foils. See docs/theory/twin-hulls.md.

Lift is rho U S/2 times the lift slope, times the upward velocity of the water past the foil. It is spread
elliptically over the span, and by the reverse-flow theorem a wave that varies along the span is weighted likewise.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import jv

from forefoot.errors import InputError
from forefoot.hull.ship import Foil
from forefoot.units import GRAVITY, Array


@dataclass(frozen=True)
class WetFoil:
    """A submerged foil, in m. Its quarter chord is `arm` ahead of the centre of gravity and `depth` below water."""

    arm: float
    depth: float
    span: float
    chord: float

    def heave_damping(self, density: float, speed: Array) -> Array:
        """Lift per unit of upward flow, in N s/m."""
        return self._lift_per_flow(density, speed, self.span / self.chord)

    def roll_damping(self, density: float, speed: Array) -> Array:
        """Roll moment per unit of roll rate, in N m s/rad.

        In lifting-line theory, a load that is odd in y acts as if the aspect ratio were halved.
        """
        return self._lift_per_flow(density, speed, self.span / self.chord / 2) * self.span**2 / 16

    def wave_flow(self, wave_frequency: Array, heading: float) -> tuple[Array, Array]:
        """The water's upward velocity (m/s) and roll rate (rad/s) over the span, per m of wave amplitude."""
        wave_number = wave_frequency**2 / GRAVITY
        rising = 1j * wave_frequency * np.exp(-wave_number * (self.depth + 1j * self.arm * np.cos(heading)))
        lag = wave_number * np.sin(heading) * self.span / 2
        # These are 2 J1(lag)/lag and 4 J2(lag)/lag, in forms that hold at zero.
        even = jv(0, lag) + jv(2, lag)
        odd = jv(1, lag) + jv(3, lag)
        return rising * even, -4j * rising * odd / self.span

    def _lift_per_flow(self, density: float, speed: Array, aspect_ratio: float) -> Array:
        """Lift per unit of upward flow, in N s/m, from Helmbold's lift slope 2 pi A / (2 + sqrt(A^2 + 4)).

        The second factor is the loss under a free surface at high speed, which halves the lift at zero depth.
        """
        submergence = 16 * (self.depth / self.chord) ** 2
        slope = 2 * np.pi * aspect_ratio / (2 + np.hypot(aspect_ratio, 2)) * (1 + submergence) / (2 + submergence)
        return np.asarray(density * speed * self.span * self.chord / 2 * slope)


def wet_foils(foils: tuple[Foil, ...], draught: float, lcg: float) -> tuple[WetFoil, ...]:
    """The ship's foils, placed relative to the waterline and the centre of gravity. Each must be under water."""
    for number, foil in enumerate(foils, 1):
        if foil.z >= draught:
            raise InputError(f"foil {number} is out of the water at a draught of {draught:g} m.")
    return tuple(WetFoil(foil.x - lcg, draught - foil.z, foil.span, foil.chord) for foil in foils)
