"""The hull girder as a free-free beam, and its modes of vertical vibration."""

from dataclasses import dataclass

import numpy as np

from forefoot.errors import InputError
from forefoot.units import Array

RIGID_MODES = 2
GAUSS_POINTS = (1 + np.array([-1, 1]) / np.sqrt(3)) / 2


@dataclass(frozen=True, eq=False)
class GirderModes:
    """The elastic modes of vertical vibration.

    `frequency` is in rad/s. `shape` is (modes, stations): vertical displacement at unit modal mass, bow up.
    """

    frequency: Array
    shape: Array


def girder_modes(x: Array, mass: Array, bending_stiffness: Array, shear_stiffness: Array, count: int) -> GirderModes:
    """The first `count` elastic modes of a Timoshenko beam without rotary inertia, from the two-node mode up.

    `mass` is lumped at the increasing stations `x`, in kg. EI and G As vary linearly between them.
    """
    if count > np.count_nonzero(mass) - RIGID_MODES:
        raise InputError(f"{count} modes of the hull girder need mass at {count + RIGID_MODES} stations or more.")
    # Inertia relief balances any load, and takes heave and pitch out of the deflection, so the clamp has no effect.
    rigid = np.column_stack([np.ones(len(x)), x - np.average(x, weights=mass)])
    relief = np.eye(len(x)) - rigid / (mass @ rigid**2) @ (rigid.T * mass)
    flexibility = relief @ _cantilever_flexibility(x, bending_stiffness, shear_stiffness) @ relief.T

    root_mass = np.sqrt(mass)
    compliance, vectors = np.linalg.eigh(root_mass[:, None] * flexibility * root_mass)
    compliance = compliance[::-1][:count]
    vectors = vectors[:, ::-1][:, :count]
    # The deflection under a mode's inertia forces gives its shape at stations without mass too.
    shape = (flexibility @ (root_mass[:, None] * vectors) / compliance).T
    return GirderModes(compliance**-0.5, shape * np.where(shape[:, -1:] < 0, -1, 1))


def _cantilever_flexibility(x: Array, bending_stiffness: Array, shear_stiffness: Array) -> Array:
    """Deflection at each station for a unit force at each, with the stern clamped: ∫ (M M / EI + V V / G As) dx."""
    along = (x[:-1, None] + np.diff(x)[:, None] * GAUSS_POINTS).ravel()
    weight = np.repeat(np.diff(x) / 2, 2)
    moment = np.maximum(x[:, None] - along, 0.0)
    shear = moment > 0
    bending = (moment * weight / np.interp(along, x, bending_stiffness)) @ moment.T
    return np.asarray(bending + (shear * weight / np.interp(along, x, shear_stiffness)) @ shear.T)
