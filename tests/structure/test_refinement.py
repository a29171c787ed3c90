from dataclasses import replace

import numpy as np
import pytest
from support.studies.specimens import gusset, plate, weld_together

from forefoot.errors import ForefootError
from forefoot.fem.sampling import sample
from forefoot.fem.statics import solve
from forefoot.fem.stress import shell_stress, von_mises
from forefoot.fem.topology import edges_of
from forefoot.structure.details.kinds import Detail, read_out_paths
from forefoot.structure.meshing.checks import check_refinement
from forefoot.structure.meshing.gmsh_panel import Grading, gmsh_session, mesh_graded
from forefoot.structure.submodel.extraction import cut_out, surroundings
from forefoot.structure.submodel.refinement import Zone


def refined(specimen, centre, size, reach=100.0):
    return cut_out(surroundings(specimen, Zone(np.array(centre, float), size), reach))


def side_lengths(mesh, elements=slice(None)):
    corners = mesh.points[mesh.shells.nodes[elements]]
    return np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2)


def tee(**mesh):
    return weld_together(
        [
            plate("shell", 0.013, lambda u, v: (1.2 * u, 1.8 * v - 0.9, 0), 8, 12),
            plate("shell", 0.013, lambda u, v: (-1.2 * u, 0.9 - 1.8 * v, 0), 8, 12, **mesh),
            plate("floor", 0.012, lambda u, v: (0, 1.8 * u - 0.9, 0.75 * v), 12, 5, **mesh),
        ]
    )


@pytest.mark.parametrize("mesh", [{}, {"distortion": 0.25}, {"triangles": True}])
def test_stress_is_read_in_squares_of_the_plates_thickness(mesh):
    part = refined(tee(**mesh), (0, 0, 0), 0.013).part
    paths = read_out_paths(part)
    paths = paths.take(np.linalg.norm(paths.origin, axis=1) < 9 * 0.013)
    assert len(paths) >= 3 * 17
    centres = part.mesh.points[part.mesh.shells.nodes].mean(axis=1)
    for distance in (0.5, 1.5):
        apart = np.linalg.norm(centres[:, None] - (paths.origin + distance * 0.013 * paths.direction), axis=2)
        assert apart.min(axis=0).max() < 0.02 * 0.013
        assert side_lengths(part.mesh, apart.argmin(axis=0)) == pytest.approx(0.013, rel=0.03)


def test_the_size_grows_smoothly():
    mesh = refined(tee(), (0, 0, 0), 0.013).part.mesh
    edges, size = edges_of(mesh.shells.nodes), side_lengths(mesh).max(axis=1)
    here, there = (size[edges.element[sides]] for sides in edges.neighbours())
    assert np.maximum(here / there, there / here).max() < 2.5


def test_a_submodel_passes_the_patch_test():
    """One element is a patch of its own, so the plate round it is meshed with a hole."""
    specimen = weld_together([plate("plate", 0.01, lambda u, v: (3 * u - 1.5, 3 * v - 1.5, 0), 20, 20, distortion=0.2)])
    island = np.arange(400) == 210
    specimen = specimen.with_mesh(
        replace(specimen.mesh, shells=replace(specimen.mesh.shells, patch=island.astype(int))), specimen.model.fixed
    )
    submodel = refined(specimen, (0, 0, 0), 0.01, reach=2.0)
    stretch = np.zeros((1, len(specimen.mesh.points), 6))
    stretch[0, :, :2] = specimen.mesh.points[:, :2] * [1e-3, -0.3e-3]
    model = submodel.part.model
    assert len(model.shells) > 1000 > len(submodel.cut) > 0
    solution = solve(
        model, np.zeros((1, len(model.points), 6)), prescribed=submodel.prescribed(stretch[:, submodel.source])
    )
    assert von_mises(shell_stress(model, solution.displacement).top) == pytest.approx(200e6, rel=1e-6)


def test_new_nodes_follow_the_curve_and_not_the_facets():
    specimen = weld_together([plate("bilge", 0.01, lambda u, v: (2 * u, np.sin(2 * v - 1), np.cos(2 * v - 1)), 12, 12)])
    points = refined(specimen, (1, 0, 1), 0.01).part.mesh.points
    near = points[np.linalg.norm(points - [1, 0, 1], axis=1) < 0.3]
    sagitta = 1 - np.cos(1 / 12)
    assert np.abs(np.hypot(near[:, 1], near[:, 2]) - 1).max() < sagitta / 10


def test_beams_and_supports_are_carried_over():
    line = np.column_stack([np.linspace(-0.45, 0, 4), np.zeros((4, 2))])
    pillar = np.array([[0.15, 0.15, 0], [0.3, 0.15, 1]])
    base = plate("plate", 0.01, lambda u, v: (1.8 * u - 0.9, 1.8 * v - 0.9, 0), 12, 12)
    specimen = weld_together([base], [line, pillar])
    x, y, z = specimen.mesh.points.T
    specimen.model.fixed[np.isclose(y, -0.15) & (z == 0), 2] = True
    specimen.model.fixed[np.isclose(x, 0.15) & (y == 0), 0] = True
    part = refined(specimen, (0, 0, 0), 0.01).part
    x, y, z = part.mesh.points.T
    assert (part.model.fixed[:, 2] == (np.isclose(y, -0.15) & (z == 0))).all()
    assert part.mesh.points[part.model.fixed[:, 0]] == pytest.approx(np.array([[0.15, 0, 0]]))
    on_plating = edges_of(part.mesh.shells.nodes).hold(part.mesh.beams.nodes)
    steps = np.diff(x[part.mesh.beams.nodes[on_plating]])
    assert (steps.sum(), steps.min(), np.sum(~on_plating)) == pytest.approx((0.45, 0.01, 1), rel=0.03)
    assert np.isin(part.mesh.beams.nodes[~on_plating], part.mesh.shells.nodes).sum() == 1


def test_a_toe_has_one_path_ahead_of_it_and_one_up_the_edge():
    part = refined(gusset(0.1), (0.3, 0, 0), 0.02).part
    paths = read_out_paths(part)
    for detail, direction in ((Detail.BRACKET_TOE, [1, 0, 0]), (Detail.PLATE_EDGE_AT_TOE, [-(0.5**0.5), 0, 0.5**0.5])):
        found = paths.take(paths.detail == detail)
        assert np.hstack([found.origin, found.direction]) == pytest.approx(np.array([[0.3, 0, 0, *direction]]))


def test_a_point_off_its_plate_is_not_found():
    model = tee().model
    points = np.array([[0.1, 0.2, 0], [-0.1, 0.2, 0], [0.1, 0.95, 0]])
    patch = np.full(3, model.shells.patch[0])
    found = sample(model, np.zeros((1, len(model.points), 6)), points, patch, np.tile([1.0, 0, 0], (3, 1))).found
    assert found.tolist() == [True, False, False]


def test_an_outline_that_crosses_itself_is_refused():
    bow_tie, rim = np.array([[0, 0], [1, 1], [1, 0], [0, 1.0]]), [(0, 1), (1, 2), (2, 3), (3, 0)]
    with gmsh_session() as gmsh, pytest.raises(ValueError, match="crosses itself"):
        mesh_graded(gmsh, bow_tie, rim, [], np.empty(0, int), Grading(np.zeros(3), 0.1, 1.0, 0.1, 1.0))


def test_one_missing_element_is_noticed():
    coarse = tee()
    fine = refined(coarse, (0, 0, 0), 0.013).part.mesh
    smallest = side_lengths(fine).sum(axis=1).argmin()
    holed = fine.take(np.delete(np.arange(len(fine.shells)), smallest), np.arange(0))
    with pytest.raises(ForefootError, match=r"refined mesh at x = 0\.000.* does not match"):
        check_refinement(coarse.mesh, holed, np.zeros(3))
