"""Stress in the extreme slam of each case, with the steady load."""

from dataclasses import dataclass

import numpy as np

from forefoot.cores import by_chunk
from forefoot.fem.stress import mohr_circle, von_mises
from forefoot.study.exposure import Exposure
from forefoot.study.response import READINGS_AT_ONCE, Response
from forefoot.study.slam_sizes import slam_sizes
from forefoot.study.slamming import SlamCase
from forefoot.units import Array


@dataclass(frozen=True, eq=False)
class Envelope:
    """The worst of all states. `pressure` is per node, and the others per reading."""

    pressure: Array
    von_mises: Array
    principal: Array


def extreme_states(exposure: Exposure, case: SlamCase, points: Array, solved: Array) -> Array:
    """The steady case, then each instant of a point's own extreme slam added to it.

    `solved` is any stress as (load cases, points, ...), with the slams fading aft as they were solved.
    """
    rows = exposure.loading.instants[case.slam]
    size = extreme_size(exposure, case, points) / exposure.loading.severity(points)[rows, :, 0]
    slam = size.reshape(*size.shape, *[1] * (solved.ndim - 2)) * solved[rows]
    return np.concatenate([solved[[case.condition]], solved[case.condition] + slam])


def envelope(response: Response, exposure: Exposure, case: SlamCase) -> Envelope:
    readings, rows = response.readings, response.loading.instants[case.slam]
    size, steady = extreme_size(exposure, case, response.forebody.mesh.points), readings.stress[case.condition]

    def worst(part: slice) -> Array:
        total = steady[part] + size[readings.node[part], None] * readings.stress[rows, part]
        found = []
        for states in (steady[None, part], total):
            centre, radius = mohr_circle(states)
            found.append([each.max(axis=0) for each in (von_mises(states), centre + radius, radius - centre)])
        return np.max(found, axis=0)

    equivalent, greatest, most_compressive = by_chunk(worst, len(steady), READINGS_AT_ONCE, axis=1)
    principal = np.column_stack([greatest, -most_compressive])
    return Envelope(response.pressure[rows].max(axis=0) * size, equivalent, principal)


def extreme_size(exposure: Exposure, case: SlamCase, points: Array) -> Array:
    """The extreme slam at each point's own station, as a multiple of the solved one."""
    return slam_sizes(points[:, 0], case, exposure.sea, exposure.given.simple).extreme
