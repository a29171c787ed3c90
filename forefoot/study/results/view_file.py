"""Writes a hull's view.npz, which has the data for the viewer and the 3D pictures."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from forefoot.assessment.assess import Assessment
from forefoot.assessment.loads.combination import LoadCombination
from forefoot.assessment.solution import GlobalSolution, ModelSolution
from forefoot.assessment.strength.submodel_stress import submodel_stress
from forefoot.fem.stress import BEAM, MIDDLE, von_mises
from forefoot.loads.service.case_names import field_name
from forefoot.runtime.parallel import in_threads
from forefoot.units import KPA, MPA, Array
from forefoot.viz.model.display_mesh import DisplayMesh
from forefoot.viz.model.mesh_sites import ValueSites, display_mesh_of
from forefoot.viz.model.view_data import (
    DAMAGE,
    DISPLACEMENT,
    PRESSURE,
    RANGE,
    SLAM,
    STRESS,
    TOP_SPOTS,
    UTILISATION,
    write_view,
)


def write_view_file(path: Path, assessment: Assessment, worst_case: int) -> None:
    """Write the values of every case, and for the `worst_case` also the slam and the worst hot spots' submodels."""
    solution = assessment.loaded.solution
    points = solution.points
    combination = assessment.loaded.loads.combinations[worst_case]
    mesh, sites = solution.stages.call("sheet", display_mesh_of, solution.forebody)
    read_at = sites.find(points.node, points.member, points.thickness, points.surface == BEAM)
    values = _cases(assessment, mesh, sites, read_at) | _slam(solution, combination, mesh, sites, read_at)
    top = enumerate(assessment.fatigue.hot_spots[worst_case][:TOP_SPOTS], 1)
    details = {rank: _detail(spot.refined.solution, combination) for rank, spot in top if spot.refined}
    write_view(path, replace(mesh, values=values), details)


def _cases(assessment: Assessment, mesh: DisplayMesh, sites: ValueSites, read_at: Array) -> dict[str, Array]:
    loaded = assessment.loaded
    locations = assessment.fatigue.locations
    damage = assessment.fatigue.at_locations
    ranked_at = sites.find(locations.node, locations.member, locations.thickness, locations.surface == BEAM)
    values = {DAMAGE: sites.greatest(ranked_at, damage.overall)}
    for number, case in enumerate(loaded.model.motions.service.cases):
        envelope = loaded.envelopes[number]
        utilisation, applies = assessment.checks.utilisation_field(loaded.solution.points, envelope.von_mises)
        of_case = {
            PRESSURE: _on_shell(mesh, envelope.pressure),
            STRESS: sites.greatest(read_at, envelope.von_mises / MPA),
            UTILISATION: sites.greatest(read_at[applies], utilisation[applies]),
            DAMAGE: sites.greatest(ranked_at, damage.of(number)),
        }
        values |= {field_name(name, case.key): field for name, field in of_case.items()}
    return values


def _slam(
    solution: GlobalSolution, combination: LoadCombination, mesh: DisplayMesh, sites: ValueSites, read_at: Array
) -> dict[str, Array]:
    """The steady load, and then each instant of every station's own extreme slam."""
    x = solution.forebody.mesh.points[:, 0]
    impact = combination.impacts[0]
    slam = impact.load.name
    size = impact.size(x)
    # The middle of a plate is never worse than both its surfaces.
    rows = np.flatnonzero(solution.points.surface != MIDDLE)
    site_of_row = read_at[rows]
    size_at_points = size[solution.points.node[rows], None]
    size_of_solved = (size / impact.load.fade(x))[:, None]
    displacements = {name: solved.displacement[..., :3] for name, solved in solution.solutions.items()}
    steady_stress = combination.steady_part(solution.stress)[rows]
    steady_displacement = combination.steady_part(displacements)

    def drawn(pressure: Array, stress: Array, displacement: Array) -> tuple[Array, Array, Array]:
        return (
            _on_shell(mesh, pressure),
            sites.greatest(site_of_row, von_mises(stress) / MPA),
            displacement.astype(np.float16)[mesh.node].T,
        )

    def at_instant(instant: int) -> tuple[Array, Array, Array]:
        return drawn(
            size * solution.pressure[slam][instant],
            steady_stress + size_at_points * solution.stress[slam][instant, rows],
            steady_displacement + size_of_solved * displacements[slam][instant],
        )

    states = [drawn(0 * size, steady_stress, steady_displacement)]
    states += in_threads(at_instant, range(len(solution.pressure[slam])))
    by_quantity = zip((PRESSURE, STRESS, DISPLACEMENT), zip(*states, strict=True), strict=True)
    return {SLAM + name: np.array(frames) for name, frames in by_quantity}


def _on_shell(mesh: DisplayMesh, pressure: Array) -> Array:
    return np.where(mesh.wetted, np.maximum(pressure[mesh.node], 0.0) / KPA, np.nan).astype(np.float32)


def _detail(submodel: ModelSolution, combination: LoadCombination) -> DisplayMesh:
    """A submodel for display, with the stress range on the worse surface or fibre."""
    mesh, sites = submodel.stages.call("sheet", display_mesh_of, submodel.forebody)
    stress = submodel_stress(submodel, combination)
    at = sites.find(stress.node, stress.member, stress.thickness, stress.is_beam)
    return replace(mesh, values={RANGE: sites.greatest(at, stress.principal_range / MPA)})
