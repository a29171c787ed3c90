"""Nodal stress in a hot spot's submodel, with no read-out or factor, for its files and pictures."""

from dataclasses import dataclass

import numpy as np

from forefoot.assessment.loads.combination import LoadCombination
from forefoot.assessment.solution import ModelSolution
from forefoot.fatigue.damage import stress_range
from forefoot.fem.model import Rows
from forefoot.fem.stress import beam_stress, largest_principal, shell_stress, von_mises
from forefoot.units import Array


@dataclass(frozen=True, eq=False)
class SubmodelStress(Rows):
    """The extreme von Mises stress and principal stress range in Pa, on each plate surface and beam fibre."""

    node: Array
    member: Array
    thickness: Array
    is_beam: Array
    von_mises: Array
    principal_range: Array


def submodel_stress(solution: ModelSolution, combination: LoadCombination) -> SubmodelStress:
    mesh = solution.forebody.mesh
    model = solution.forebody.model
    batch, displacement = solution.stacked(combination.names)
    plates = solution.stages.call("read_out", shell_stress, model, displacement)
    fibres = beam_stress(model, displacement)
    beam, end, _ = np.indices(fibres.shape[1:]).reshape(3, -1)
    element = np.tile(plates.element, 2)
    node = np.r_[plates.node, plates.node, mesh.beams.nodes[beam, end]]
    in_beams = fibres.reshape(len(fibres), len(beam), 1) * [1.0, 0.0, 0.0]
    states = combination.states(batch.by_name(np.hstack([plates.top, plates.bottom, in_beams])), mesh.points[node])
    return SubmodelStress(
        node=node,
        member=np.r_[mesh.shell_member[element], mesh.beam_member[beam]],
        thickness=np.r_[mesh.shells.thickness[element], mesh.beam_thickness[beam]],
        is_beam=np.arange(len(node)) >= len(element),
        von_mises=von_mises(states).max(axis=0),
        principal_range=stress_range(states[1:] - states[0], largest_principal),
    )
