"""The motions at a point on board, and their statistics in a sea. See docs/how-to/operability.md."""

from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np

from forefoot.seakeeping.motions.rigid_body import RigidMotion
from forefoot.units import GRAVITY, Array

Quantity = Literal[
    "vertical_m",
    "vertical_velocity_m_s",
    "vertical_acceleration_m_s2",
    "lateral_m",
    "lateral_velocity_m_s",
    "lateral_acceleration_m_s2",
    "lateral_acceleration_with_gravity_m_s2",
    "roll_deg",
    "roll_velocity_deg_s",
    "roll_acceleration_deg_s2",
    "pitch_deg",
    "pitch_velocity_deg_s",
    "pitch_acceleration_deg_s2",
    "inclination_deg",
]
Statistic = Literal["rms", "significant-amplitude", "significant-height", "largest-amplitude", "largest-height"]
QUANTITIES: tuple[Quantity, ...] = get_args(Quantity)


@dataclass(frozen=True)
class Measure:
    """A statistic of a quantity. The largest is the most probable one in `duration` s. A height is peak to trough."""

    quantity: Quantity
    statistic: Statistic
    duration: float | None = None

    def of(self, m0: Array, m2: Array) -> Array:
        """The statistic, from the response's spectral moments, for Rayleigh-distributed amplitudes.

        The RMS is sqrt(m0), and the significant amplitude twice that. The most probable largest amplitude in N cycles
        is sqrt(2 m0 ln N).
        """
        amplitude = np.sqrt(m0)
        if self.duration:
            cycles = self.duration / (2 * np.pi) * np.sqrt(m2 / np.maximum(m0, 1e-300))
            # Ochi's formula is for many cycles. For few, it is held at the rms of the amplitudes.
            amplitude *= np.sqrt(2 * np.log(np.maximum(cycles, np.exp(1))))
        elif self.statistic != "rms":
            amplitude *= 2
        return np.asarray(amplitude * (2 if self.statistic.endswith("height") else 1))


def is_angular(quantity: Quantity) -> bool:
    """Whether the quantity is a rotation, which is the same at every point."""
    return "_deg" in quantity


def needs_lateral(quantity: Quantity, point: Array) -> bool:
    """Whether the quantity depends on sway, roll or yaw at this point."""
    return bool(point[1]) if quantity.startswith("vertical") else not quantity.startswith("pitch")


def squared_rao(motion: RigidMotion, quantity: Quantity, point: Array) -> Array:
    """The squared modulus of a quantity's RAO at a point. Times the wave spectrum, it gives the response spectrum."""
    encounter = motion.vertical.encounter_frequency
    if quantity == "inclination_deg":
        # Exact when roll and pitch are in step, and on the safe side otherwise.
        return squared_rao(motion, "roll_deg", point) + squared_rao(motion, "pitch_deg", point)
    if quantity == "lateral_acceleration_with_gravity_m_s2":
        return np.abs(GRAVITY * motion.roll - encounter**2 * motion.sideways(point)) ** 2
    if is_angular(quantity):
        size = np.degrees(np.abs(motion.roll if quantity.startswith("roll") else motion.vertical.pitch))
    else:
        size = np.abs(motion.rise(point) if quantity.startswith("vertical") else motion.sideways(point))
    derivative = 0
    if "velocity" in quantity:
        derivative = 1
    elif "acceleration" in quantity:
        derivative = 2
    return np.asarray((size * encounter**derivative) ** 2)
