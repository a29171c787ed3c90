"""The model and its results as a VTU file."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np

from forefoot.fem.model import Model
from forefoot.structure.model import StructuralModel
from forefoot.units import MM, Array


def write_model(path: Path, forebody: StructuralModel, point_data: Mapping[str, Array]) -> None:
    mesh = forebody.mesh
    member, wetted = np.r_[mesh.shell_member, mesh.beam_member], np.r_[forebody.wetted, np.zeros(len(mesh.beams))]
    write_elements(path, forebody.model, member, mesh.beam_thickness, point_data, wetted=wetted.astype(np.uint8))


def write_elements(
    path: Path, model: Model, member: Array, beam_thickness: Array, point_data: Mapping[str, Array], **of_cells: Array
) -> None:
    """Quadrilaterals, triangles and beam lines on shared nodes. `member`, shells first, indexes members.csv."""
    import meshio

    shells, triangle = model.shells, model.shells.is_triangle
    blocks = [
        ("quad", shells.nodes[~triangle], np.flatnonzero(~triangle)),
        ("triangle", shells.nodes[triangle, :3], np.flatnonzero(triangle)),
        ("line", model.beams.nodes, len(shells) + np.arange(len(model.beams))),
    ]
    blocks = [block for block in blocks if len(block[1])]
    cell_data = {"member": member, "thickness_mm": np.r_[shells.thickness, beam_thickness] / MM, **of_cells}
    meshio.Mesh(
        model.points,
        [(kind, nodes) for kind, nodes, _ in blocks],
        point_data={"fixed": model.fixed.astype(np.uint8), **point_data},
        cell_data={name: [values[rows] for _, _, rows in blocks] for name, values in cell_data.items()},
    ).write(path)
