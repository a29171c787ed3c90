"""The stress at a few places for a force at any node, by reciprocity: one solution for each place."""

from itertools import combinations

import numpy as np

from forefoot.fem.model import FREEDOMS, Model
from forefoot.fem.statics import solve
from forefoot.fem.stress import BEAM, beam_stress, largest_principal, mohr_circle, shell_stress
from forefoot.structure.mesh import Mesh
from forefoot.study.exposure import Places
from forefoot.study.response import Response
from forefoot.units import Array


def influence_fields(response: Response, places: Places, instants: slice) -> Array:
    """As (places, nodes, 3). Each place reads the normal stress that has the greatest range in the solved slam.

    The fields are scaled so that this range is 1, per unit v^2 at the place's own station.
    """
    gauges = np.array([_gauge(response, places.take([row]), instants) for row in range(len(places))])
    solution = response.stages.call("solution", solve, response.forebody.model, gauges, response.solver)
    return solution.displacement[..., :3]


def _gauge(response: Response, place: Places, instants: slice) -> Array:
    """The stress for a unit of each freedom, as (nodes, 6)."""
    forebody, node = response.forebody, place.node.item()
    whole, is_beam = forebody.mesh, place.surface.item() == BEAM
    shells, beams = (
        np.flatnonzero((elements.nodes == node).any(axis=1) & (members == place.member) & is_chosen)
        for elements, members, is_chosen in (
            (whole.shells, whole.shell_member, not is_beam),
            (whole.beams, whole.beam_member, is_beam),
        )
    )
    mesh, nodes = whole.take(shells, beams).compact()
    part, own = forebody.with_mesh(mesh, forebody.model.fixed[nodes]).model, int(np.searchsorted(nodes, node))
    slam = response.solution.displacement[instants][:, nodes] / response.loading.severity(place.point)[instants]
    states = _stress_at(mesh, part, own, np.concatenate([0 * slam[:1], slam]))
    changes = np.array([one - other for one, other in combinations(states, 2)])
    pair, reading = np.unravel_index(largest_principal(changes).argmax(), changes.shape[:2])
    change = changes[pair, reading] * (np.sign(mohr_circle(changes[pair, reading])[0]) or 1.0)
    angle = np.arctan2(2 * change[2], change[0] - change[1]) / 2
    along = np.array([np.cos(angle) ** 2, np.sin(angle) ** 2, np.sin(2 * angle)])

    unit = np.eye(len(nodes) * FREEDOMS).reshape(-1, len(nodes), FREEDOMS)
    gauge = np.zeros(forebody.model.fixed.shape)
    gauge[nodes] = (_stress_at(mesh, part, own, unit)[:, reading] @ along).reshape(-1, FREEDOMS)
    return np.asarray(gauge / (change @ along))


def _stress_at(mesh: Mesh, model: Model, node: int, displacement: Array) -> Array:
    """Every surface or fibre there, as (load cases, readings, 3)."""
    if len(mesh.beams):
        fibres = beam_stress(model, displacement)[:, mesh.beams.nodes == node]
        return np.asarray(fibres.reshape(len(fibres), -1, 1) * [1.0, 0.0, 0.0])
    plates = shell_stress(model, displacement)
    return np.hstack([plates.top[:, plates.node == node], plates.bottom[:, plates.node == node]])
