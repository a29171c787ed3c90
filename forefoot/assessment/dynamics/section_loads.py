"""A slam section by section, so that each section can enter the water at its own moment."""

from dataclasses import dataclass, replace

import numpy as np

from forefoot.assessment.loaded_model import LoadedModel
from forefoot.loads.mapping import PressureMapper
from forefoot.loads.slam import Slam
from forefoot.loads.slamming.entries import WaterEntries, superposed
from forefoot.loads.wagner import WAGNER, immersions
from forefoot.structure.model import StructuralModel
from forefoot.units import Array

INSTANTS = 80
SECTIONS_PER_FRAME = 8


@dataclass(frozen=True, eq=False)
class SectionSlamLoads:
    """For the section at each `x`: its `nodes`, and their `forces` per unit v^2 as (instants, nodes, 3).

    `immersion` is the depth of its keel at those instants, and `keel_depth` that in still water, in m.
    `speed` is its entry velocity over the bow's, in a typical slam.
    """

    x: Array
    nodes: list[Array]
    forces: list[Array]
    immersion: Array
    keel_depth: Array
    speed: Array

    def work(self, fields: Array) -> Array:
        """Each section's work on displacement `fields` (fields, nodes, 3), as (sections, instants, fields)."""
        work = [
            forces.reshape(len(forces), -1) @ fields[:, nodes].reshape(len(fields), -1).T
            for nodes, forces in zip(self.nodes, self.forces, strict=True)
        ]
        return np.array(work, float)

    def at_angle(self, angle: float, work: Array) -> tuple[Array, Array]:
        """The times and the summed `work`, for 1 m/s at the bow and the bow up by `angle` rad to the wave."""
        clearance = angle * np.diff(self.x) - np.diff(self.keel_depth)
        time = np.r_[0.0, np.cumsum(clearance * 2 / (self.speed[1:] + self.speed[:-1]))]
        return superposed(WaterEntries(np.arange(len(self.x)), time, self.speed), self.immersion, work)


def section_loads(loaded: LoadedModel, case: int) -> SectionSlamLoads:
    """Wagner's slam on the wetted nodes ahead of midships, in the loading condition of that case."""
    stages = loaded.solution.stages
    setup = loaded.model.motions.slamming
    result = loaded.model.motions.cases[case]
    body = setup.surface.body(result.case.condition.at_bow)
    slam = stages.call("slam", WAGNER.slam, body, 0.0, replace(setup.model_settings, instants=INSTANTS))
    placed = setup.surface.placed(slam)
    x, nodes, forces = stages.call("loads", _by_section, loaded.model.forebody, placed, setup.aft_limit)
    return SectionSlamLoads(
        x=x,
        nodes=nodes,
        forces=forces,
        immersion=immersions(slam, x),
        keel_depth=np.asarray(np.interp(x, setup.stations, result.statistics.keel_depth)),
        speed=np.sqrt(loaded.loads.slams[case].fade(x)),
    )


def _by_section(forebody: StructuralModel, slam: Slam, aft_end: float) -> tuple[Array, list[Array], list[Array]]:
    points = forebody.mesh.points
    width = forebody.frame_spacing / SECTIONS_PER_FRAME
    faces = forebody.wetted_faces
    faces = faces[points[faces, 0].max(axis=1) >= aft_end]
    surface = PressureMapper(points, faces)
    wet = np.unique(faces)
    forces = np.array([surface.forces(field)[wet] for field in slam.instants], np.float32)
    steps, section = np.unique(np.rint(points[wet, 0] / width), return_inverse=True)
    sections = [np.flatnonzero(section == number) for number in range(len(steps))]
    return width * steps, [wet[rows] for rows in sections], [np.ascontiguousarray(forces[:, rows]) for rows in sections]
