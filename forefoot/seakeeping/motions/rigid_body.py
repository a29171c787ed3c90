"""The rigid-body motions of a ship at one speed and heading, and the motion of a point on board."""

from dataclasses import dataclass, replace

import numpy as np

from forefoot.seakeeping.motions.heave_pitch import Raos
from forefoot.units import Array


@dataclass(frozen=True, eq=False)
class RigidMotion:
    """Complex RAOs in m/m and rad/m, about the centre of gravity, which is `vcg` m above the baseline.

    `lateral` has sway (to port), roll (starboard down) and yaw (bow to port), and is None if they are not known.
    """

    vertical: Raos
    lateral: Array | None
    vcg: float

    def rise(self, point: Array) -> Array:
        """The RAO of upward displacement, in m/m, of a point (x, y, z) in the ship's axes."""
        raos = self.vertical
        x, y, _ = point
        # Roll may be unknown, and a point on the centreline does not need it.
        return raos.heave - (x - raos.lcg) * raos.pitch + (y * self.roll if y else 0.0)

    def sideways(self, point: Array) -> Array:
        """The RAO of displacement to port, in m/m, of a point (x, y, z) in the ship's axes."""
        sway, roll, yaw = self._lateral()
        x, _, z = point
        return sway + (x - self.vertical.lcg) * yaw - (z - self.vcg) * roll

    @property
    def roll(self) -> Array:
        return np.asarray(self._lateral()[1])

    def mirrored(self) -> "RigidMotion":
        """The motions in the same waves from the other side of the ship."""
        return self if self.lateral is None else replace(self, lateral=-self.lateral)

    def _lateral(self) -> Array:
        assert self.lateral is not None
        return self.lateral


def side_of(heading: float) -> float:
    """1 for waves from starboard, -1 for those from port, and 0 in head and following seas."""
    return float(np.sign(np.sin(heading).round(9)))
