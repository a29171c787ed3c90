"""The steady load of one loading condition."""

from dataclasses import dataclass

import numpy as np

from forefoot.assessment.loads.load_set import LoadSet
from forefoot.fem.assembly import nodal_mass
from forefoot.loads.mapping import PressureField, nodal_forces
from forefoot.loads.steady import Steady, uniform
from forefoot.structure.model import StructuralModel
from forefoot.units import GRAVITY, Array


@dataclass(frozen=True, eq=False)
class StillWater(LoadSet):
    """One load case: the pressure of still water and of the cargo, and the weight of the steel."""

    steady: Steady

    def pressures(self, forebody: StructuralModel) -> list[tuple[PressureField, Array]]:
        """Each pressure field, with a mask of the shells that it presses on."""
        return [(self.steady.sea, forebody.wetted), (uniform(self.steady.cargo_pressure), forebody.hold)]

    def forces(self, forebody: StructuralModel) -> Array:
        mesh = forebody.mesh
        forces = np.zeros(mesh.points.shape)
        for field, loaded in self.pressures(forebody):
            forces += nodal_forces(field, mesh.points, mesh.shells.nodes[loaded])
        forces[:, 2] -= GRAVITY * nodal_mass(forebody.model)
        return forces[None]


def cargo_mass(forebody: StructuralModel, steady: Steady) -> Array:
    """The mass of the cargo on each node, in kg."""
    return np.abs(nodal_forces(uniform(steady.cargo_mass), forebody.mesh.points, forebody.hold_faces)[:, 2])
