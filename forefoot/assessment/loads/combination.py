"""The loads that act together in a strength check."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import reduce

import numpy as np

from forefoot.assessment.loads.load_set import LoadSet
from forefoot.units import Array


@dataclass(frozen=True, eq=False)
class ExtremeImpact:
    """An impact at its extreme size. `size` gives the multiple of the solved `load` that a place at each x meets."""

    load: LoadSet
    size: Callable[[Array], Array]


@dataclass(frozen=True, eq=False)
class LoadCombination:
    """The `steady` load sets, which have one load case each, act all the time. The `impacts` act one at a time.

    Its *states* are the steady load alone, and then the steady load with each instant of each impact.
    """

    steady: tuple[LoadSet, ...]
    impacts: tuple[ExtremeImpact, ...]

    @property
    def names(self) -> list[str]:
        """The names of all its load sets."""
        return [load.name for load in self.steady] + [impact.load.name for impact in self.impacts]

    def steady_part(self, results: Mapping[str, Array]) -> Array:
        """The sum over the steady load sets. Each of the `results` has the load cases on its first axis."""
        return reduce(np.add, [results[load.name][0] for load in self.steady])

    def states(self, results: Mapping[str, Array], points: Array) -> Array:
        """Any linear result in every state, as (states, points, ...).

        `results` has it for each load set, as (load cases, points, ...). It is as solved, with the load's fade in it.
        """
        x = points[:, 0]
        steady = self.steady_part(results)
        states = [steady[None]]
        for impact in self.impacts:
            size = impact.size(x) / impact.load.fade(x)
            states.append(steady + size.reshape(-1, *[1] * (steady.ndim - 1)) * results[impact.load.name])
        return np.concatenate(states)
