"""The loads of waves: pressure, inertia and hull-girder bending, as a few real load patterns."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from forefoot.assessment.loads.load_set import LoadSet
from forefoot.assessment.loads.still_water import cargo_mass
from forefoot.fem.assembly import nodal_mass
from forefoot.loads.mapping import nodal_forces
from forefoot.loads.steady import Steady, uniform
from forefoot.loads.waves import wave_pressure
from forefoot.seakeeping.wave_loads.load_basis import LoadBasis
from forefoot.seakeeping.wave_loads.strip_loads import COMPONENTS, EVEN, ODD
from forefoot.structure.hull_girder.balancing import Balance, balance
from forefoot.structure.mesh import ON_CENTRELINE
from forefoot.structure.model import StructuralModel
from forefoot.units import MM, Array

# A strip's load is spread along it at this many points.
POINTS_IN_STRIP = 8


@dataclass(frozen=True, eq=False)
class WavePatterns:
    """The load patterns of one `basis`, in one loading condition with its centre of `gravity`.

    `splash_zone` is each strip's, in m. `balance` brings the model's loads into line with the hull girder's.
    """

    basis: LoadBasis
    steady: Steady
    gravity: Array
    splash_zone: Array
    is_half: bool
    balance: Balance | None = None

    def forces(self, forebody: StructuralModel) -> Array:
        """As (patterns, nodes, 3): pressure, the inertia of steel and cargo, and the forces that balance them."""
        points = forebody.mesh.points
        patterns = self.basis.patterns
        linear = patterns.acceleration[:, None, :3]
        angular = patterns.acceleration[:, None, 3:]
        mass = nodal_mass(forebody.model) + cargo_mass(forebody, self.steady)
        forces = -mass[:, None] * (linear + np.cross(angular, points - self.gravity))
        wet = np.unique(forebody.wetted_faces)
        from_waterline = np.column_stack([points[wet, :2], -self.steady.depth(points[wet])])
        pressure = wave_pressure(self.basis, patterns.pressure, from_waterline, self.splash_zone)
        forces[:, wet] += pressure[..., None] * nodal_forces(uniform(1.0), points, forebody.wetted_faces)[wet]
        if self.balance:
            forces += self.balance.forces(forebody)
        return np.asarray(forces)

    def balanced(self, forebody: StructuralModel) -> "WavePatterns":
        """The same patterns, with the `balance` that gives the whole model the hull girder's shear and moment."""
        basis = self.basis
        within_strip = (np.arange(POINTS_IN_STRIP) + 0.5) / POINTS_IN_STRIP - 0.5
        x = (basis.x[:, None] + basis.strip_length * within_strip).ravel()
        axis = np.column_stack([x, 0 * x, self.gravity[2] - self.steady.trim_slope * (x - self.gravity[0])])
        wanted = np.repeat(basis.patterns.net, POINTS_IN_STRIP, axis=1) / POINTS_IN_STRIP / (1 + self.is_half)
        spacing = max(forebody.frame_spacing, basis.strip_length, forebody.mesh.longest_edge)
        correction = balance(forebody, self.forces(forebody), axis, wanted, COMPONENTS[basis.parity], spacing)
        return replace(self, balance=correction)


@dataclass(frozen=True, eq=False)
class WaveLoad(LoadSet):
    """One load case for each wave pattern of each condition. They are all symmetric in y, or all antisymmetric.

    On a half model, one set of each kind together load the full breadth. A model that is part of the hull girder
    hangs from its aft end, at x = `held_at`. Any other model keeps its own supports.
    """

    fatigue_only: ClassVar[bool] = True

    patterns: Sequence[WavePatterns]
    held_at: float | None

    @property
    def is_half(self) -> bool:
        return self.patterns[0].is_half

    @property
    def is_symmetric(self) -> bool:
        return self.patterns[0].basis.parity == EVEN

    def forces(self, forebody: StructuralModel) -> Array:
        return np.concatenate([patterns.forces(forebody) for patterns in self.patterns])

    def supports(self, forebody: StructuralModel) -> Array:
        points = forebody.mesh.points
        fixed = forebody.model.fixed.copy()
        if self.held_at is not None:
            fixed[:] = False
            fixed[points[:, 0] < self.held_at + MM, :3] = True
        if self.is_half:
            on_centreline = np.abs(points[:, 1]) < ON_CENTRELINE
            fixed[np.flatnonzero(on_centreline & ~fixed[:, 0])[:, None], COMPONENTS[ODD]] = False
            fixed[np.flatnonzero(on_centreline)[:, None], COMPONENTS[ODD if self.is_symmetric else EVEN]] = True
        return fixed
