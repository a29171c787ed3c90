"""Membrane stress on a 50 mm mesh, at the places where the working mesh finds it nearest its limit."""

import numpy as np

from forefoot.cores import in_parallel
from forefoot.errors import ForefootError
from forefoot.fatigue.hot_spots import rank_hot_spots
from forefoot.fem.statics import Solution
from forefoot.fem.stress import MIDDLE, shell_stress, von_mises
from forefoot.rules.checks import Demands
from forefoot.structure.forebody import Forebody
from forefoot.structure.refinement import Zone
from forefoot.study.envelopes import Envelope, extreme_states
from forefoot.study.exposure import Exposure
from forefoot.study.response import Response
from forefoot.units import MM, Array

FINE_KINDS = ("fine-weld", "fine-plate")
SIZE, READ_WITHIN = 50 * MM, 500 * MM
# The worst few places are always refined, and then any whose working-mesh stress is over this share of its limit.
FEWEST_ZONES, MOST_ZONES, SCREENING = 4, 24, 0.5


def fine_mesh_demands(
    response: Response, exposure: Exposure, envelopes: list[Envelope], limit: Array
) -> tuple[list[dict[str, Demands]], list[str]]:
    """For each case, the stress at the centre of every element in the zones; and warnings.

    `limit` is each member's lowest for a fine mesh, or infinite.
    """
    forebody, readings = response.forebody, response.readings
    nodes = forebody.mesh.points
    counts = (readings.surface == MIDDLE) & ~(forebody.nodes_near_support | forebody.nodes_under_beam)[readings.node]
    usage = np.max([each.von_mises for each in envelopes], axis=0) * counts / limit[readings.member]
    worst = rank_hot_spots(usage, nodes[readings.node], READ_WITHIN, MOST_ZONES + 1)
    worst = worst[(np.arange(len(worst)) < FEWEST_ZONES) | (usage[worst] > SCREENING)]
    warnings = []
    if len(worst) > MOST_ZONES:
        warnings.append(f"The 50 mm check stopped at {MOST_ZONES} zones, and others are over half their limit too.")

    def in_zone(centre: Array) -> list[dict[str, Demands]] | ForefootError:
        try:
            solved = response.refined(Zone(centre, SIZE))
        except ForefootError as error:
            return error
        member, points, at_weld, membrane = response.stages.call(
            "read_out", _centre_stress, solved.forebody, solved.solution, centre
        )
        counts = ~forebody.near_support(points) & ~forebody.under_beam(points)
        stresses = exposure.for_each_case(
            lambda case: von_mises(extreme_states(exposure, exposure.cases[case], points, membrane)).max(axis=0)
        )
        kinds = dict(zip(FINE_KINDS, (counts & at_weld, counts & ~at_weld), strict=True))
        return [{kind: Demands(member, points, each).take(rows) for kind, rows in kinds.items()} for each in stresses]

    zones = [[dict.fromkeys(FINE_KINDS, Demands())] * len(exposure.cases)]
    for found in in_parallel(in_zone, nodes[readings.node[worst[:MOST_ZONES]]]):
        if isinstance(found, ForefootError):
            warnings.append(f"A zone of the 50 mm check could not be analysed: {found}")
        else:
            zones.append(found)
    by_case = zip(*zones, strict=True)
    return [{kind: Demands.joined([zone[kind] for zone in case]) for kind in FINE_KINDS} for case in by_case], warnings


def _centre_stress(part: Forebody, solution: Solution, centre: Array) -> tuple[Array, Array, Array, Array]:
    """Of the elements near the `centre`: their members and centres, whether at a weld, and their membrane stress."""
    mesh, welds = part.mesh, part.welds
    points = mesh.points[mesh.shells.nodes].mean(axis=1)
    inside = np.linalg.norm(points - centre, axis=1) < READ_WITHIN
    at_weld = welds.edges_at(welds.welded)[mesh.shells.nodes[inside]].max(axis=1) > 0
    membrane = shell_stress(part.model, solution.displacement).centre_membrane
    return mesh.shell_member[inside], points[inside], at_weld, membrane[:, inside]
