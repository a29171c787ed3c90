"""The stresses that class limits apply to, at every place of the working mesh. Checks and resizing both use these."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from forefoot.assessment.loaded_model import LoadedModel
from forefoot.assessment.strength.extreme_stress import element_states
from forefoot.rules.checks import Demands
from forefoot.rules.demands import BucklingDemands, MembraneDemands, beam_demands
from forefoot.runtime.parallel import together
from forefoot.units import Array


def point_demands(loaded: LoadedModel, von_mises: Array) -> Demands:
    """The `von_mises` stress at every stress point."""
    points = loaded.solution.points
    return Demands(points.member, loaded.model.forebody.mesh.points[points.node], von_mises)


def assessed_points(loaded: LoadedModel) -> Array:
    """A mask of the stress points that are clear of the model's cut."""
    return loaded.model.forebody.assessed[loaded.solution.points.node]


@dataclass(frozen=True, eq=False)
class ElementDemands:
    """Finds the mean membrane stress, the buckling stress of panels, and the stress in beams."""

    loaded: LoadedModel
    membrane: MembraneDemands
    buckling: BucklingDemands
    assessed_beams: Array

    @staticmethod
    def of(loaded: LoadedModel) -> "ElementDemands":
        forebody = loaded.model.forebody
        mesh = forebody.mesh
        shells = forebody.assessed[mesh.shells.nodes].min(axis=1)
        is_real = np.array([member.role.is_real for member in mesh.members])[mesh.shell_member]
        yield_stress = np.array([member.yield_stress for member in loaded.model.members])
        stage = partial(loaded.solution.stages.call, "panels")
        membrane, buckling = together(
            partial(stage, MembraneDemands, mesh, forebody.model, shells, forebody.panel_width),
            partial(stage, BucklingDemands, mesh, forebody.model, shells & is_real, yield_stress),
        )
        return ElementDemands(loaded, membrane, buckling, forebody.assessed[mesh.beams.nodes].min(axis=1))

    def in_case(self, case: int) -> dict[str, Demands]:
        """The demands of each kind, under the case's load combination."""
        stresses = element_states(self.loaded.solution, self.loaded.loads.combinations[case])
        in_beams = beam_demands(self.loaded.model.forebody.mesh, self.assessed_beams, stresses)
        return self.membrane(stresses) | self.buckling(stresses) | in_beams
