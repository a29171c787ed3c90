"""Load sets with the same supports, which are solved together with one factorisation."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from forefoot.assessment.loads.load_set import LoadSet
from forefoot.fem.model import FREEDOMS
from forefoot.fem.statics import Solution
from forefoot.structure.model import StructuralModel
from forefoot.units import Array


@dataclass(frozen=True, eq=False)
class Batch:
    """The load cases of several load sets, one set after another. Only this class knows which rows belong to which."""

    load_sets: tuple[LoadSet, ...]
    counts: tuple[int, ...]

    @staticmethod
    def of(load_sets: Sequence[LoadSet], arrays: Sequence[Array]) -> "Batch":
        """From any arrays that have each set's load cases on their first axis."""
        return Batch(tuple(load_sets), tuple(len(array) for array in arrays))

    def by_name(self, array: Array) -> dict[str, Array]:
        """Splits the first axis of an array among the load sets. The parts are views."""
        parts = np.split(array, np.cumsum(self.counts)[:-1])
        return {load.name: part for load, part in zip(self.load_sets, parts, strict=True)}

    def solutions(self, solution: Solution) -> dict[str, Solution]:
        """Splits the batch's solution among the load sets."""
        support_force = self.by_name(solution.support_force)
        return {
            name: replace(solution, displacement=displacement, support_force=support_force[name])
            for name, displacement in self.by_name(solution.displacement).items()
        }

    def fade(self, x: Array) -> Array:
        """Each load case's fade at each `x`."""
        return np.repeat([load.fade(x) for load in self.load_sets], self.counts, axis=0)

    def nodal_loads(self, forces: Sequence[Array], x: Array) -> Array:
        """The load vectors as (load cases, nodes, 6), from each set's `forces` on nodes at `x`."""
        loads = np.zeros((sum(self.counts), len(x), FREEDOMS))
        for load, own_forces, rows in zip(self.load_sets, forces, self.by_name(loads).values(), strict=True):
            rows[..., :3] = own_forces * load.fade(x)[:, None]
        return loads


def forces_of(load_sets: Sequence[LoadSet], forebody: StructuralModel) -> list[Array]:
    """Each load set's forces on the model."""
    return [load.forces(forebody) for load in load_sets]


def with_same_supports(
    load_sets: Iterable[LoadSet], forebody: StructuralModel, also_fixed: Array | None = None
) -> list[tuple[Array, list[LoadSet]]]:
    """Each different set of supports, with the load sets that have it. The nodes `also_fixed` are held in all."""
    groups: dict[bytes, tuple[Array, list[LoadSet]]] = {}
    for load in load_sets:
        fixed = load.supports(forebody).copy()
        if also_fixed is not None:
            fixed[also_fixed] = True
        groups.setdefault(fixed.tobytes(), (fixed, []))[1].append(load)
    return list(groups.values())
