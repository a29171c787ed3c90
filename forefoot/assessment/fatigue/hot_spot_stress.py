"""Refines one detail to elements as large as its plate is thick, and reads its hot-spot stress."""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from forefoot.assessment.fatigue.damage import Damage, DamageModel, SourceStresses
from forefoot.assessment.fatigue.locations import FatigueLocations
from forefoot.assessment.fatigue.slam_damage import SlamDamage, SlamStress
from forefoot.assessment.solution import ModelSolution
from forefoot.assessment.stress_points import StressPoints
from forefoot.fatigue.planes import AT_WELD
from forefoot.fatigue.read_out import READ_AT, READ_OUTS
from forefoot.fem.sampling import sample
from forefoot.fem.stress import BEAM, BOTTOM, TOP, beam_stress, largest_principal
from forefoot.structure.details.kinds import Detail, Paths, mesh_size_for, read_out_paths
from forefoot.structure.model import StructuralModel
from forefoot.structure.submodel.refinement import FINE_ELEMENTS, Zone
from forefoot.units import Array

# In elements. Paths start this near the centre, so that they end well inside the uniform mesh.
READ_WITHIN = FINE_ELEMENTS - 3
# In elements. A path this near a toe or a corner of welds belongs to it.
POINT_REACH = 3
MOST_MOVES = 3


@dataclass(frozen=True, eq=False)
class ReadOuts:
    """The hot-spot stress at the `locations` of a submodel.

    In plating, each location has the `direction` of its path, and the slams' range by every read-out method.
    A beam has neither.
    """

    locations: FatigueLocations
    stress: SourceStresses
    direction: Array | None
    by_method: dict[str, SlamStress]


@dataclass(frozen=True, eq=False)
class RefinedDetail:
    """A submodel around one `zone`, its read-outs, and the damage at them."""

    solution: ModelSolution
    zone: Zone
    read_outs: ReadOuts
    damage: Damage


def refine_detail(
    whole: ModelSolution, damage_model: DamageModel, location: FatigueLocations, is_point: bool, case: int
) -> RefinedDetail | None:
    """Refines one `location`. None if its plate has no room for the read-out points.

    Unless the detail `is_point`, the zone moves along the weld for as long as the worst damage in `case` is at its rim.
    """
    zone = Zone(location.position[0], mesh_size_for(location.detail, location.thickness).item())
    member = location.member.item()
    best = None
    highest = -1.0
    for _ in range(MOST_MOVES + 1):
        submodel = whole.refined(zone, for_fatigue=True)
        read_outs: ReadOuts | None
        if location.surface.item() == BEAM:
            near_support = whole.forebody.near_support(location.position).item()
            read_outs = _read_beam(submodel, damage_model, zone, member, near_support)
        else:
            read_outs = _read_plate(whole.forebody, submodel, damage_model, zone, member, is_point)
        if read_outs is None:
            break
        damage = damage_model.damage(read_outs.locations, read_outs.stress)
        if damage.of(case).max() <= highest:
            break
        best = RefinedDetail(submodel, zone, read_outs, damage)
        highest = damage.of(case).max()
        worst = read_outs.locations.position[damage.of(case).argmax()]
        if is_point or np.linalg.norm(worst - zone.centre) < (READ_WITHIN - 1) * zone.size:
            break
        zone = Zone(worst, zone.size)
    return best


def _read_plate(
    forebody: StructuralModel,
    submodel: ModelSolution,
    damage_model: DamageModel,
    zone: Zone,
    member: int,
    is_point: bool,
) -> ReadOuts | None:
    """Extrapolates the surface stress to the weld. `forebody` is the whole model."""
    part = submodel.forebody
    batch, displacement = submodel.stacked(damage_model.load_names)
    paths, surface, sampled = submodel.stages.call(
        "read_out", _sample_plate, part, displacement, zone, member, is_point
    )
    is_unsound = forebody.near_cut if damage_model.is_sound_at_supports else forebody.near_support
    counts = ~is_unsound(paths.origin) & ~forebody.under_beam(paths.origin)
    if not is_point:
        to_corner, _ = KDTree(forebody.mesh.points[forebody.welds.corners]).query(paths.origin)
        counts &= to_corner >= POINT_REACH * zone.size
    if not counts.any():
        return None
    paths = paths.take(counts)
    points = StressPoints(
        node=paths.node,
        member=np.full(len(paths), member),
        surface=surface[counts],
        thickness=part.mesh.shells.thickness[paths.element],
        detail=paths.detail,
    )
    locations = damage_model.locations(points, paths.origin, part)
    near, far = sampled[:, :, counts] / batch.fade(paths.origin[:, 0])[..., None]
    near_support = forebody.near_support(paths.origin)
    readings = {}
    for name, method in READ_OUTS.items():
        tensors = batch.by_name(method.hot_spot_stress(near, far))
        measure = damage_model.options.measure or method.measure
        readings[name] = damage_model.reading(locations, tensors, measure, near_support, plane_weights=AT_WELD)
    slams = damage_model.source(SlamDamage)
    return ReadOuts(
        locations=locations,
        stress=damage_model.read(readings[damage_model.options.read_out]),
        direction=paths.direction,
        by_method={name: slams.read(reading) for name, reading in readings.items()},
    )


def _sample_plate(
    part: StructuralModel, displacement: Array, zone: Zone, member: int, is_point: bool
) -> tuple[Paths, Array, Array]:
    """Each path once for each surface, that surface, and its stress as (near or far, load cases, paths, 3)."""
    mesh = part.mesh
    paths = read_out_paths(part)
    reach = (POINT_REACH if is_point else READ_WITHIN) * zone.size
    paths = paths.take(
        (mesh.shell_member[paths.element] == member)
        & (mesh_size_for(paths.detail, mesh.shells.thickness[paths.element]) == zone.size)
        & (np.linalg.norm(paths.origin - zone.centre, axis=1) < reach)
    )
    patch = mesh.shells.patch[paths.element]
    near, far = (
        sample(part.model, displacement, paths.origin + distance * zone.size * paths.direction, patch, paths.direction)
        for distance in READ_AT
    )
    rows = np.tile(np.flatnonzero(near.found & far.found), 2)
    paths = paths.take(rows)
    surface = np.repeat([TOP, BOTTOM], len(rows) // 2)
    side = np.where(surface == TOP, 1.0, -1.0)[:, None]
    stress = np.array([point.membrane[:, rows] + side * point.bending[:, rows] for point in (near, far)])
    # On a free edge the stress follows from the strain along it, as in the weightless rod that the rules put there.
    on_edge = paths.detail == Detail.PLATE_EDGE_AT_TOE
    poisson_ratio = part.model.each(mesh.shells, "poisson_ratio")[paths.element[on_edge], None]
    stress[..., on_edge, :] = (stress[..., on_edge, :1] - poisson_ratio * stress[..., on_edge, 1:2]) * [1, 0, 0]
    return paths, surface, stress


def _read_beam(
    submodel: ModelSolution, damage_model: DamageModel, zone: Zone, member: int, near_support: bool
) -> ReadOuts:
    """Nominal stress near a connection. Refining removes the steps that an offset beam's moment takes at each node."""
    part = submodel.forebody
    mesh = part.mesh
    batch, displacement = submodel.stacked(damage_model.load_names)
    fibres = beam_stress(part.model, displacement)
    beam, end, fibre = np.indices(fibres.shape[1:]).reshape(3, -1)
    node = mesh.beams.nodes[beam, end]
    reach = np.minimum(mesh.beams.each("depth")[beam], READ_WITHIN * zone.size)
    rows = (mesh.beam_member[beam] == member) & (np.linalg.norm(mesh.points[node] - zone.centre, axis=1) <= reach)
    count = rows.sum()
    points = StressPoints(
        node=node[rows],
        member=np.full(count, member),
        surface=np.full(count, BEAM),
        thickness=mesh.beam_thickness[beam[rows]],
        detail=np.full(count, Detail.STIFFENER_CONNECTION),
    )
    locations = damage_model.locations(points, mesh.points[points.node], part)
    stress = fibres[:, beam[rows], end[rows], fibre[rows]] / batch.fade(locations.position[:, 0])
    tensors = batch.by_name(stress[..., None] * [1.0, 0.0, 0.0])
    reading = damage_model.reading(locations, tensors, largest_principal, np.full(count, near_support))
    return ReadOuts(locations=locations, stress=damage_model.read(reading), direction=None, by_method={})
