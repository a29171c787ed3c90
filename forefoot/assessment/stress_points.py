"""The points of the working mesh at which stress is read: each plate surface and beam fibre at each node."""

from dataclasses import dataclass

import numpy as np

from forefoot.fem.model import Rows
from forefoot.fem.stress import BEAM, BOTTOM, MIDDLE, TOP, ShellStress
from forefoot.runtime.parallel import chunks, in_threads
from forefoot.structure.details.kinds import beam_details, plate_details
from forefoot.structure.model import StructuralModel
from forefoot.units import Array

# The stress of this many points, in every load case, stays in the processor's cache.
POINTS_AT_ONCE = 2048


@dataclass(frozen=True, eq=False)
class StressPoints(Rows):
    """For each point: its node, member and surface, its thickness in m, and its kind of `Detail`."""

    node: Array
    member: Array
    surface: Array
    thickness: Array
    detail: Array

    def greatest_at_nodes(self, values: Array, chosen: Array | slice = slice(None)) -> Array:
        """The greatest of the `chosen` points' values at each node. It is zero at a node that has no such point."""
        greatest = np.full(self.node.max() + 1, -np.inf)
        np.maximum.at(greatest, self.node[chosen], values[chosen])
        return np.where(greatest > -np.inf, greatest, 0.0)


def stress_points(forebody: StructuralModel, plates: ShellStress, fibres: Array) -> StressPoints:
    """The points of these shell and beam stresses: top, middle and bottom surfaces, and then the beams' fibres."""
    mesh = forebody.mesh
    beam, end, _ = np.indices(fibres.shape[1:]).reshape(3, -1)
    beam_node = mesh.beams.nodes[beam, end]
    in_plates = plate_details(forebody, plates.node, mesh.shells.patch[plates.element])

    def joined(of_plates: Array, of_beams: Array) -> Array:
        return np.concatenate([np.tile(of_plates, 3), of_beams])

    return StressPoints(
        node=joined(plates.node, beam_node),
        member=joined(mesh.shell_member[plates.element], mesh.beam_member[beam]),
        surface=np.repeat([TOP, MIDDLE, BOTTOM, BEAM], [len(plates.node)] * 3 + [len(beam)]),
        thickness=joined(mesh.shells.thickness[plates.element], mesh.beam_thickness[beam]),
        detail=joined(in_plates, beam_details(forebody, beam_node)),
    )


def stress_at_points(forebody: StructuralModel, plates: ShellStress, fibres: Array, fade: Array) -> Array:
    """The stress tensors as (load cases, points, 3), divided by the load's `fade` (load cases, nodes).

    Each component lies together in memory, which makes the measures of stress faster.
    """
    beam, end, _ = np.indices(fibres.shape[1:]).reshape(3, -1)
    beam_node = forebody.mesh.beams.nodes[beam, end]
    count = len(plates.node)
    stress = np.zeros((3, len(fibres), BEAM * count + len(beam))).transpose(1, 2, 0)
    stress[:, BEAM * count :, 0] = fibres.reshape(len(fibres), len(beam)) / fade[:, beam_node]

    def fill(rows: slice) -> None:
        own_fade = fade[:, plates.node[rows], None]
        membrane = plates.membrane[:, rows] / own_fade
        bending = plates.bending[:, rows] / own_fade
        for surface, tensor in ((TOP, membrane + bending), (MIDDLE, membrane), (BOTTOM, membrane - bending)):
            stress[:, surface * count : (surface + 1) * count][:, rows] = tensor

    in_threads(fill, chunks(count, POINTS_AT_ONCE))
    return stress
