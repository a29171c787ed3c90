"""All the motions of a ship at one speed and heading, and what they come to at a point on board."""

from dataclasses import dataclass, replace

import numpy as np

from forefoot.seakeeping.motions.heave_pitch import Raos
from forefoot.units import Array


@dataclass(frozen=True, eq=False)
class RigidMotion:
    """Complex, per unit wave amplitude, in m and rad, about the centre of gravity at the height `vcg`.

    `lateral` has sway (to port), roll (starboard down) and yaw (bow to port), and is None if they are not known.
    """

    vertical: Raos
    lateral: Array | None
    vcg: float

    def rise(self, point: Array) -> Array:
        """Of a point in the ship's axes."""
        raos, (x, y, _) = self.vertical, point
        return raos.heave - (x - raos.lcg) * raos.pitch + (y * self.roll if y else 0.0)

    def sideways(self, point: Array) -> Array:
        (sway, roll, yaw), (x, _, z) = self._lateral(), point
        return sway + (x - self.vertical.lcg) * yaw - (z - self.vcg) * roll

    @property
    def roll(self) -> Array:
        return np.asarray(self._lateral()[1])

    def mirrored(self) -> "RigidMotion":
        """In the same waves on the other bow."""
        return self if self.lateral is None else replace(self, lateral=-self.lateral)

    def _lateral(self) -> Array:
        assert self.lateral is not None
        return self.lateral


def side_of(heading: float) -> float:
    """1 for waves from starboard, -1 for those from port, and 0 in head and following seas."""
    return float(np.sign(np.sin(heading).round(9)))
