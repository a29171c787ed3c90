"""The waves that pass between a catamaran's hulls. See docs/theory/twin-hulls.md.

Each strip sends a wave towards the other hull, and reflects what arrives from it. On the way across, a wave drifts
aft and spreads along the ship. If it did neither, this would be the exact two-dimensional flow round twin sections.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.interpolate import CubicSpline
from scipy.special import fresnel

from forefoot.seakeeping.motions.radiation import at_encounter
from forefoot.units import GRAVITY, Array


@dataclass(frozen=True, eq=False)
class Gap:
    """The water between a catamaran's hulls, and each strip's response to a wave from the other hull.

    `mirror_sign` is 1 for a flow that is even in y, and -1 for one that is odd. The strip at each `x` has its inner
    waterline at y = `inner_side`, in m. The splines are against the logarithm of the frequency: each strip's
    `reflection` coefficient, and the `potentials` on its panels when a wave of unit potential arrives.
    """

    mirror_sign: int
    x: Array
    strip_length: float
    inner_side: Array
    reflection: CubicSpline
    potentials: tuple[CubicSpline, ...]

    @property
    def width(self) -> float:
        """The mean distance between the hulls at the waterline, in m."""
        return float(2 * self.inner_side.mean())

    def potential_at(self, strip: int, encounter: Array) -> Array:
        """The potential on one strip's panels when a unit wave arrives: shape (frequencies, panels)."""
        return at_encounter(self.potentials[strip], encounter)

    def forces(
        self, encounter: Array, speed: Array, density: float, weights: Sequence[Array], momenta: Sequence[Array]
    ) -> Array:
        """The weighted momentum that the other hull's waves add: shape (frequencies, forces, causes).

        Both lists have an array for each strip, computed with `potential_at` in place of the radiation potential.
        `weights` (frequencies, forces) is the weighted momentum of a unit wave that arrives. By reciprocity, `momenta`
        (frequencies, causes) gives the wave that each motion, or the sea's diffraction, sends out.
        """
        sent = -0.5j * np.where(encounter < 0, -1, 1)[:, None, None] * np.stack(momenta, axis=1) / density
        crossing = self.mirror_sign * self._crossing(encounter, speed)
        multiple_reflection = np.eye(len(self.x)) - crossing * at_encounter(self.reflection, encounter)[:, None, :]
        return np.asarray(np.stack(weights, axis=2) @ np.linalg.solve(multiple_reflection, crossing @ sent))

    def _crossing(self, encounter: Array, speed: Array) -> Array:
        """The wave that arrives at each strip, for a unit wave from each strip: (frequencies, to, from)."""
        frequency = np.maximum(np.abs(encounter), np.exp(self.reflection.x[0]))
        wave_number = frequency**2 / GRAVITY
        group_velocity = GRAVITY / (2 * frequency)
        ahead = np.rint((self.x - self.x[:, None]) / self.strip_length).astype(int)
        drift = speed * self.width / group_velocity
        shares = spread(wave_number, self.width, drift, self.strip_length, ahead.max())[:, ahead + ahead.max()]
        lag = np.exp(-1j * wave_number[:, None] * self.inner_side)
        crossing = lag[:, :, None] * shares * lag[:, None, :]
        return np.where(encounter[:, None, None] < 0, crossing.conj(), crossing)


def spread(wave_number: Array, distance: float, drift: Array, strip_length: float, reach: int) -> Array:
    """The mean wave on a strip, from one that is -`reach` to `reach` strips ahead: (frequencies, 2 reach + 1).

    This is Fresnel's diffraction over the `distance`, moved aft by the `drift`. The shares of an endless hull add to 1.
    """
    fresnel_length = np.sqrt(np.pi * distance / wave_number)[:, None]
    along = (strip_length * np.arange(-reach - 1, reach + 2) - drift[:, None]) / fresnel_length
    sine, cosine = fresnel(along)
    # The kernel (1 + i)/2 exp(-i pi u^2/2), integrated over the strip that sends and over the one that receives.
    twice_integrated = along * (cosine - 1j * sine) - 1j / np.pi * np.exp(-0.5j * np.pi * along**2)
    return np.asarray((1 + 1j) / 2 * np.diff(twice_integrated, 2) * fresnel_length / strip_length)
