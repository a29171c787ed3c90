"""The finite-element model of one hull, generated or the user's own, at its net thickness."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from forefoot.assessment.loads.imported_pressure import check_reach
from forefoot.assessment.ship_model import ShipModel
from forefoot.fem.assembly import nodal_mass
from forefoot.hull.ship import Ship
from forefoot.loads.motions import Motions
from forefoot.runtime.parallel import in_parallel
from forefoot.runtime.stages import Stages
from forefoot.structure.corrosion import corroded
from forefoot.structure.design.member_options import MemberOptions
from forefoot.structure.design.scantlings import Design
from forefoot.structure.geometry.framework import Framework
from forefoot.structure.geometry.generation import build_forebody, draw_forebody
from forefoot.structure.mesh import Mesh
from forefoot.structure.model import StructuralModel
from forefoot.study.hull_input import MeshInput, MotionInput
from forefoot.study.inputs.structure.design import StructureInput
from forefoot.study.inputs.structure.members import check_member_names, read_members
from forefoot.study.inputs.structure.zones import check_zone_members
from forefoot.units import Array


@dataclass(frozen=True)
class Structure:
    """The `forebody` at its net thickness, and the `gross` mesh before corrosion.

    `members` follows the members of the mesh. `steel_mass` is gross, in kg, for both sides of the ship.
    """

    given: StructureInput
    forebody: StructuralModel
    members: list[MemberOptions]
    steel_mass: float
    gross: Mesh


def build_structures(hulls: Mapping[str, MeshInput], stages: Stages) -> dict[str, Structure]:
    """Meshes the hulls side by side. Refuses a table of the study that names a member of no hull."""
    structures = dict(zip(hulls, in_parallel(lambda hull: build_structure(hull, stages), hulls.values()), strict=True))
    check_member_names([(hull.settings, structures[name].forebody.mesh.members) for name, hull in hulls.items()])
    return structures


def build_structure(hull: MeshInput, stages: Stages, mesh_size: float | None = None) -> Structure:
    """With elements of `mesh_size` m, or of the study's size."""
    settings = hull.settings
    given = replace(hull.structure, mesh_size=mesh_size or hull.structure.mesh_size)
    if isinstance(given.source, Design):
        design = given.source
        framework = draw_structure(hull, design, stages)
        with settings.add_error_context():
            gross = stages.call("mesh", build_forebody, framework, design.layout, design.material, given.mesh_size)
            check_zone_members(settings, gross.mesh, gross.frame_spacing, hull.ship.lpp)
    else:
        gross = given.source
    with settings.add_error_context():
        members = read_members(settings, gross.mesh.members)
        net = stages.call("welds", _net, gross, np.array([member.corrosion for member in members]))
    if isinstance(hull, MotionInput) and hull.slamming.imported:
        check_reach(hull.slamming.imported, net)
    sides = 2 if gross.mirrored.any() else 1
    steel_mass = sides * float(nodal_mass(gross.model).sum())
    return Structure(given=given, forebody=net, members=members, steel_mass=steel_mass, gross=gross.mesh)


def ship_model(hull: MeshInput, structure: Structure, motions: Motions) -> ShipModel:
    """Joins a hull's structure and its motions, for loading."""
    return ShipModel(
        ship=hull.ship,
        motions=motions,
        forebody=structure.forebody,
        mesh_size=structure.given.mesh_size,
        members=structure.members,
        cargo_pressure=structure.given.cargo_pressure,
        cargo_acceleration=hull.settings.study.cargo.acceleration_g,
    )


def draw_structure(hull: MeshInput, design: Design, stages: Stages) -> Framework:
    """The panels and stiffeners, before meshing."""
    with hull.settings.add_error_context():
        return stages.call("framework", _measured_framework, hull.ship, design)


def _measured_framework(ship: Ship, design: Design) -> Framework:
    framework = draw_forebody(ship, design.layout, design.sizes)
    # A property that is found here is cached with the result.
    _ = framework.plate_area
    return framework


def _net(gross: StructuralModel, corrosion: Array) -> StructuralModel:
    net = gross.with_mesh(corroded(gross.mesh, corrosion), gross.model.fixed).prepared()
    _ = net.assessed, net.nodes_near_support, net.nodes_under_beam, net.landings, net.mesh.longest_edge
    return net
