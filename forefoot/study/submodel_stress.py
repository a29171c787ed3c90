"""Nodal stress in a hot spot's submodel, with no read-out or factor, for its files and pictures."""

from dataclasses import dataclass

import numpy as np

from forefoot.fatigue.damage import stress_range
from forefoot.fem.model import Rows
from forefoot.fem.stress import beam_stress, largest_principal, shell_stress, von_mises
from forefoot.study.envelopes import extreme_states
from forefoot.study.exposure import Exposure
from forefoot.study.response import Solved
from forefoot.study.slamming import SlamCase
from forefoot.units import Array


@dataclass(frozen=True, eq=False)
class SubmodelStress(Rows):
    """In the extreme slam, for each plate surface and beam fibre at each node."""

    node: Array
    member: Array
    thickness: Array
    is_beam: Array
    von_mises: Array
    principal_range: Array


def submodel_stress(solved: Solved, exposure: Exposure, case: SlamCase) -> SubmodelStress:
    mesh, model, displacement = solved.forebody.mesh, solved.forebody.model, solved.solution.displacement
    plates, fibres = solved.stages.call("read_out", shell_stress, model, displacement), beam_stress(model, displacement)
    beam, end, _ = np.indices(fibres.shape[1:]).reshape(3, -1)
    element = np.tile(plates.element, 2)
    node = np.r_[plates.node, plates.node, mesh.beams.nodes[beam, end]]
    in_beams = fibres.reshape(len(fibres), len(beam), 1) * [1.0, 0.0, 0.0]
    states = extreme_states(exposure, case, mesh.points[node], np.hstack([plates.top, plates.bottom, in_beams]))
    return SubmodelStress(
        node=node,
        member=np.r_[mesh.shell_member[element], mesh.beam_member[beam]],
        thickness=np.r_[mesh.shells.thickness[element], mesh.beam_thickness[beam]],
        is_beam=np.arange(len(node)) >= len(element),
        von_mises=von_mises(states).max(axis=0),
        principal_range=stress_range(states[1:] - states[0], largest_principal),
    )
