"""Solves the working mesh under its load sets, and any submodel of it. Results are kept by the load set's name."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from forefoot.assessment.loads.batch import Batch, forces_of, with_same_supports
from forefoot.assessment.loads.load_set import LoadSet
from forefoot.assessment.stress_points import StressPoints, stress_at_points, stress_points
from forefoot.fem.beam import axial_stress
from forefoot.fem.solvers import Solver
from forefoot.fem.statics import Solution, solve
from forefoot.fem.stress import beam_stress, shell_stress
from forefoot.loads.mapping import nodal_forces
from forefoot.loads.steady import uniform
from forefoot.rules.demands import Stresses
from forefoot.runtime.parallel import chunks
from forefoot.runtime.stages import Stages
from forefoot.structure.model import StructuralModel
from forefoot.structure.submodel.extraction import Submodel, cut_out, surroundings
from forefoot.structure.submodel.refinement import Zone
from forefoot.units import Array

CASES_AT_ONCE = 32


@dataclass(frozen=True, eq=False)
class ModelSolution:
    """A model's displacements under each of its load sets.

    A submodel is `off_the_lines` if it had to follow the working mesh, and not the hull's lines.
    """

    forebody: StructuralModel
    load_sets: dict[str, LoadSet]
    solutions: dict[str, Solution]
    solver: Solver
    stages: Stages
    off_the_lines: bool

    def stacked(self, names: Iterable[str]) -> tuple[Batch, Array]:
        """The displacements of these load sets in one array, and the batch that splits any result of it again."""
        load_sets = [self.load_sets[name] for name in dict.fromkeys(names)]
        displacements = [self.solutions[load.name].displacement for load in load_sets]
        return Batch.of(load_sets, displacements), np.concatenate(displacements)

    def refined(self, zone: Zone, for_fatigue: bool = False) -> "ModelSolution":
        """The submodel of `zone`, under its own share of the loads, and with this solution's displacements at its cut.

        The load sets that serve fatigue alone are solved only `for_fatigue`.
        """
        stages = self.stages
        submodel = stages.call("submodel_mesh", cut_out, surroundings(self.forebody, zone))
        load_sets = [load for load in self.load_sets.values() if for_fatigue or not load.fatigue_only]
        # These forces are costly and are the same in any sea, so they have their own place in the cache.
        lasting = [load for load in load_sets if not load.fatigue_only]
        lasting_forces = stages.call("submodel_loads", forces_of, lasting, submodel.part)
        forces = {load.name: own for load, own in zip(lasting, lasting_forces, strict=True)}
        at_cut = {load.name: self.solutions[load.name].displacement[:, submodel.source] for load in load_sets}
        solutions = stages.call("submodel_solution", _solve_submodel, submodel, load_sets, forces, at_cut, self.solver)
        return ModelSolution(
            forebody=submodel.part,
            load_sets={load.name: load for load in load_sets},
            solutions=solutions,
            solver=self.solver,
            stages=stages,
            off_the_lines=submodel.off_the_lines,
        )


@dataclass(frozen=True, eq=False)
class GlobalSolution(ModelSolution):
    """The solution on the working mesh.

    `stress` has each load set's tensors at the stress `points`, as (load cases, points, 3), divided by its fade.

    The load sets of strength checks have three more results. `element_stress` is as solved, with the fade in it.
    `pressure` is the mean around each node, and `side_force` is the resultant on the port side. Both have no fade.
    """

    points: StressPoints
    stress: dict[str, Array]
    element_stress: dict[str, Stresses]
    pressure: dict[str, Array]
    side_force: dict[str, Array]

    @property
    def equilibrium_error(self) -> float:
        """The worst relative imbalance of force or moment, under the load sets of the strength checks."""
        return max(self.solutions[name].equilibrium_error for name in self.element_stress)

    def stress_at(self, name: str, rows: Array) -> Array:
        """One load set's stress at some of the points, with the same layout in memory."""
        if self.load_sets[name].fatigue_only:
            return np.take(self.stress[name], rows, axis=1)
        return np.take(self.stress[name].transpose(2, 0, 1), rows, axis=2).transpose(1, 2, 0)


def solve_load_sets(
    forebody: StructuralModel, load_sets: Sequence[LoadSet], solver: Solver, stages: Stages
) -> GlobalSolution:
    """Solves the working mesh under every load set, and recovers the stress.

    The load sets of the strength checks do not depend on the sea, so the cache has their results for another sea.
    """
    x = forebody.mesh.points[:, 0]
    solutions: dict[str, Solution] = {}
    stress: dict[str, Array] = {}
    element_stress: dict[str, Stresses] = {}
    pressure: dict[str, Array] = {}
    side_force: dict[str, Array] = {}
    for fixed, alike in with_same_supports((load for load in load_sets if not load.fatigue_only), forebody):
        forces = stages.call("loads", forces_of, alike, forebody)
        batch = Batch.of(alike, forces)
        pressure |= batch.by_name(stages.call("loads", _mean_pressure, forebody, forces))
        side_force |= {load.name: _side_force(forebody, own) for load, own in zip(alike, forces, strict=True)}
        model = replace(forebody.model, fixed=fixed)
        solution = stages.call("solution", solve, model, batch.nodal_loads(forces, x), solver)
        solutions |= batch.solutions(solution)
        points, at_points, in_elements = stages.call("stress", _recover, forebody, solution, batch.fade(x))
        stress |= batch.by_name(at_points)
        element_stress |= _element_stress_by_name(batch, in_elements)
    for load in load_sets:
        if load.fatigue_only:
            solution = stages.call("wave_solution", _solve_alone, forebody, load, solver)
            solutions[load.name] = solution
            stress[load.name] = stages.call("wave_stress", _single_precision_stress, forebody, solution, load.fade(x))
    return GlobalSolution(
        forebody=forebody,
        load_sets={load.name: load for load in load_sets},
        solutions=solutions,
        solver=solver,
        stages=stages,
        off_the_lines=False,
        points=points,
        stress=stress,
        element_stress=element_stress,
        pressure=pressure,
        side_force=side_force,
    )


def _solve_alone(forebody: StructuralModel, load: LoadSet, solver: Solver) -> Solution:
    forces = [load.forces(forebody)]
    loads = Batch.of([load], forces).nodal_loads(forces, forebody.mesh.points[:, 0])
    del forces
    return solve(replace(forebody.model, fixed=load.supports(forebody)), loads, solver)


def _solve_submodel(
    submodel: Submodel,
    load_sets: Sequence[LoadSet],
    known_forces: Mapping[str, Array],
    at_cut: Mapping[str, Array],
    solver: Solver,
) -> dict[str, Solution]:
    """Away from the centreline and the bulkheads, all load sets have the same supports and share a factorisation."""
    part = submodel.part
    solutions: dict[str, Solution] = {}
    for fixed, alike in with_same_supports(load_sets, part, also_fixed=submodel.cut):
        forces = [known_forces[load.name] if load.name in known_forces else load.forces(part) for load in alike]
        batch = Batch.of(alike, forces)
        loads = batch.nodal_loads(forces, part.mesh.points[:, 0])
        prescribed = submodel.prescribed(np.concatenate([at_cut[load.name] for load in alike]))
        solutions |= batch.solutions(solve(replace(part.model, fixed=fixed), loads, solver, prescribed))
    return solutions


def _recover(forebody: StructuralModel, solution: Solution, fade: Array) -> tuple[StressPoints, Array, Stresses]:
    """The stress points, the stress at them, and the stress in the elements."""
    model = forebody.model
    plates = shell_stress(model, solution.displacement)
    fibres = beam_stress(model, solution.displacement)
    in_elements = Stresses(
        plates.centre_axes, plates.centre_membrane, fibres, axial_stress(model, solution.displacement)
    )
    return stress_points(forebody, plates, fibres), stress_at_points(forebody, plates, fibres, fade), in_elements


def _element_stress_by_name(batch: Batch, stress: Stresses) -> dict[str, Stresses]:
    membrane = batch.by_name(stress.membrane)
    fibres = batch.by_name(stress.fibres)
    axial = batch.by_name(stress.axial)
    return {name: Stresses(stress.axes, membrane[name], fibres[name], axial[name]) for name in membrane}


def _single_precision_stress(forebody: StructuralModel, solution: Solution, fade: Array) -> Array:
    parts = []
    for rows in chunks(len(solution.displacement), CASES_AT_ONCE):
        displacement = solution.displacement[rows]
        plates = shell_stress(forebody.model, displacement)
        fibres = beam_stress(forebody.model, displacement)
        stress = stress_at_points(forebody, plates, fibres, np.broadcast_to(fade, displacement.shape[:2]))
        parts.append(stress.astype(np.float32, order="C"))
    return np.concatenate(parts)


def _side_force(forebody: StructuralModel, forces: Array) -> Array:
    y = forebody.mesh.points[:, 1]
    is_half = forebody.mirrored.any()
    side = np.full_like(y, np.sign(y.mean())) if is_half else np.sign(y)
    total = forces.sum(axis=1)
    total[:, 1] = forces[..., 1] @ side
    return total if is_half else total / 2


def _mean_pressure(forebody: StructuralModel, forces: Sequence[Array]) -> Array:
    area = nodal_forces(uniform(1.0), forebody.mesh.points, forebody.wetted_faces)
    normal_force = np.concatenate([np.einsum("cni,ni->cn", own, area) for own in forces])
    return normal_force / np.maximum(np.sum(area**2, axis=1), 1e-30)
