"""The extreme stress of one case on the working mesh: the worst of all states of its load combination."""

from dataclasses import dataclass

import numpy as np

from forefoot.assessment.loads.combination import LoadCombination
from forefoot.assessment.solution import GlobalSolution
from forefoot.assessment.stress_points import POINTS_AT_ONCE
from forefoot.fem.stress import mohr_circle, von_mises
from forefoot.rules.demands import Stresses
from forefoot.runtime.parallel import by_chunk
from forefoot.units import Array


@dataclass(frozen=True, eq=False)
class Envelope:
    """In Pa. `pressure` is the impacts' greatest at each node. The stresses are at the stress points.

    `principal` is (points, 2): the greatest principal stress, and the least.
    """

    pressure: Array
    von_mises: Array
    principal: Array


def envelope(solution: GlobalSolution, combination: LoadCombination) -> Envelope:
    x = solution.forebody.mesh.points[:, 0]
    node = solution.points.node
    steady = combination.steady_part(solution.stress)
    sizes = {impact.load.name: impact.size(x) for impact in combination.impacts}

    def worst(rows: slice) -> Array:
        extremes = [_extremes(steady[None, rows])]
        for name, size in sizes.items():
            extremes.append(_extremes(steady[rows] + size[node[rows], None] * solution.stress[name][:, rows]))
        return np.max(extremes, axis=0)

    equivalent, greatest, most_compressive = by_chunk(worst, len(steady), POINTS_AT_ONCE, axis=1)
    pressures = [solution.pressure[name].max(axis=0) * size for name, size in sizes.items()]
    return Envelope(
        pressure=np.max(pressures, axis=0),
        von_mises=equivalent,
        principal=np.column_stack([greatest, -most_compressive]),
    )


def _extremes(states: Array) -> list[Array]:
    """Over the states: the greatest von Mises stress, tension and compression."""
    centre, radius = mohr_circle(states)
    return [von_mises(states).max(axis=0), (centre + radius).max(axis=0), (radius - centre).max(axis=0)]


def element_states(solution: GlobalSolution, combination: LoadCombination) -> Stresses:
    """The stress in every element, in every state of the combination."""
    model = solution.forebody.model
    shell_centres = model.points[model.shells.nodes].mean(axis=1)
    beam_middles = model.points[model.beams.nodes].mean(axis=1)
    solved = solution.element_stress
    return Stresses(
        axes=next(iter(solved.values())).axes,
        membrane=combination.states({name: own.membrane for name, own in solved.items()}, shell_centres),
        fibres=combination.states({name: own.fibres for name, own in solved.items()}, beam_middles),
        axial=combination.states({name: own.axial for name, own in solved.items()}, beam_middles),
    )
