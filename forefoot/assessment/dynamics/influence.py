"""The stress at a few locations for a force at any node, by reciprocity: one solution for each location.

A *gauge* is the stress at one location for a unit displacement of each freedom, as (nodes, 6).
"""

from itertools import combinations

import numpy as np

from forefoot.assessment.fatigue.locations import FatigueLocations
from forefoot.assessment.loads.load_set import LoadSet
from forefoot.assessment.solution import ModelSolution
from forefoot.fem.model import FREEDOMS, Model
from forefoot.fem.solvers import Solver
from forefoot.fem.statics import solve
from forefoot.fem.stress import BEAM, TOP, beam_stress, largest_principal, mohr_circle, shell_stress
from forefoot.units import Array


def gauges_at(solution: ModelSolution, locations: FatigueLocations, slam: LoadSet) -> Array:
    """As (locations, nodes, 6). Each reads the normal stress that has the greatest range in the solved `slam`.

    The gauges are scaled so that this range is 1, per unit v^2 at the location's own station.
    """
    return np.array([_gauge(solution, locations.take([row]), slam) for row in range(len(locations))])


def influence_fields(model: Model, gauges: Array, solver: Solver) -> Array:
    """Each gauge's reading for a unit force at each node, as (gauges, nodes, 3)."""
    return solve(model, gauges, solver).displacement[..., :3]


def _gauge(solution: ModelSolution, location: FatigueLocations, slam: LoadSet) -> Array:
    forebody = solution.forebody
    whole = forebody.mesh
    node = location.node.item()
    surface = location.surface.item()
    at_shells = (whole.shells.nodes == node).any(axis=1) & (whole.shell_member == location.member) & (surface != BEAM)
    at_beams = (whole.beams.nodes == node).any(axis=1) & (whole.beam_member == location.member) & (surface == BEAM)
    mesh, nodes = whole.take(np.flatnonzero(at_shells), np.flatnonzero(at_beams)).compact()
    patch = forebody.with_mesh(mesh, forebody.model.fixed[nodes]).model
    own_node = int(np.searchsorted(nodes, node))

    displacement = solution.solutions[slam.name].displacement[:, nodes] / slam.fade(location.position[:, 0])
    states = _stress_at(patch, own_node, surface, np.concatenate([0 * displacement[:1], displacement]))
    changes = np.array([one - other for one, other in combinations(states, 2)])
    pair, point = np.unravel_index(largest_principal(changes).argmax(), changes.shape[:2])
    change = changes[pair, point] * (np.sign(mohr_circle(changes[pair, point])[0]) or 1.0)
    angle = np.arctan2(2 * change[2], change[0] - change[1]) / 2
    to_normal_stress = np.array([np.cos(angle) ** 2, np.sin(angle) ** 2, np.sin(2 * angle)])

    unit = np.eye(len(nodes) * FREEDOMS).reshape(-1, len(nodes), FREEDOMS)
    gauge = np.zeros(forebody.model.fixed.shape)
    gauge[nodes] = (_stress_at(patch, own_node, surface, unit)[:, point] @ to_normal_stress).reshape(-1, FREEDOMS)
    return np.asarray(gauge / (change @ to_normal_stress))


def _stress_at(model: Model, node: int, surface: int, displacement: Array) -> Array:
    """The stress on that surface at the node, or in every beam fibre there, as (load cases, points, 3)."""
    if surface == BEAM:
        fibres = beam_stress(model, displacement)[:, model.beams.nodes == node]
        return np.asarray(fibres.reshape(len(fibres), -1, 1) * [1.0, 0.0, 0.0])
    plates = shell_stress(model, displacement)
    return (plates.top if surface == TOP else plates.bottom)[:, plates.node == node]
