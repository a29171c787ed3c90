"""The gauges on plates under known stress."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import sparse
from scipy.sparse.linalg import eigsh
from scipy.spatial.transform import Rotation
from support.fem.meshes import grid, shell_model

from forefoot.fem.assembly import stiffness_matrix
from forefoot.fem.model import Beams, Material
from forefoot.fem.topology import edges_of
from forefoot.rules.demands import FREE_EDGE_MARGIN, BucklingDemands, MembraneDemands, Stresses, beam_demands
from forefoot.rules.plating import plating_of
from forefoot.structure.member import Member
from forefoot.structure.mesh import Mesh

STEEL, THICKNESS, MPA = Material(206e9, 0.3), 0.008, 1e6
NEVER_YIELDS = 1e20


def reference(width, thickness=THICKNESS):
    return np.pi**2 * 206e9 / (12 * 0.91) * (thickness / width) ** 2


def plate(surface, across=12, along=6, **options):
    """A model held all round, and its table of nodes."""
    points, faces, table = grid(surface, across, along, **options)
    return held(shell_model(points, faces, THICKNESS, STEEL)), table


def rectangle(length, width, across=12, along=6, **options):
    return plate(lambda u, v: (length * u, width * v, 0), across, along, **options)


def held(model):
    edges = edges_of(model.shells.nodes)
    model.fixed[edges.nodes[edges.uses == 1].ravel(), :3] = True
    return model


def with_shells(model, **columns):
    return replace(model, shells=replace(model.shells, **columns))


def mesh_of(model):
    shell_member, beam_member = np.zeros(len(model.shells), int), np.zeros(len(model.beams), int)
    return Mesh(model.points, model.shells, model.beams, (Member("plate"),), shell_member, beam_member, [], ())


def stresses(model, *fields):
    """A state for each `field(x, y)`, which gives (xx, yy, xy) in MPa with the first axis along x."""
    plating = plating_of(model)
    normal = plating.axes[:, 2]
    axes = np.stack([np.broadcast_to([1.0, 0, 0], normal.shape), np.cross(normal, [1.0, 0, 0]), normal], axis=1)
    x, y, _ = plating.centre.T
    membrane = np.array([np.column_stack(np.broadcast_arrays(*field(x, y), x)[:3]) for field in fields]) * MPA
    return Stresses(axes, membrane, np.empty((len(fields), 0, 2, 4)), np.empty((len(fields), 0)))


def everywhere(model):
    return np.ones(len(model.shells), bool)


def mean_stress(model, *fields, kind="membrane", counted=None):
    gauge = MembraneDemands(mesh_of(model), model, everywhere(model) if counted is None else counted, 0.6)
    return gauge(stresses(model, *fields))[kind].stress.max() / MPA


def buckling_gauge(model, yield_stress=NEVER_YIELDS):
    return BucklingDemands(mesh_of(model), model, everywhere(model), np.array([yield_stress]))


def critical(model, state, yield_stress=NEVER_YIELDS):
    """The critical stress at the worst place, in Pa."""
    found = buckling_gauge(model, yield_stress)(stresses(model, state) if callable(state) else state)["buckling"]
    return found.critical[np.argmax(found.stress / found.critical)]


def test_uniform_stress_is_read_in_the_worst_state():
    model, _ = rectangle(2, 1, distortion=0.3)
    fields = (lambda x, y: (10, 0, 0), lambda x, y: (100, -50, 30))
    assert mean_stress(model, *fields) == pytest.approx(np.sqrt(100**2 + 5000 + 50**2 + 3 * 30**2))
    assert mean_stress(model, *fields, kind="shear") == pytest.approx(np.hypot(75, 30))


@pytest.mark.parametrize("options", [{}, {"triangles": True}, {"distortion": 0.25}])
@pytest.mark.parametrize("divisions", [3, 7, 12, 25])
def test_the_mean_is_that_of_a_coarse_element_in_the_corner(divisions, options):
    model, _ = rectangle(1.8, 1.8, divisions, divisions, **options)
    assert mean_stress(model, lambda x, y: (50 * (x + y), 0, 0)) == pytest.approx(150, rel=0.04 if options else 0.02)


def test_a_coarser_mesh_is_read_element_by_element():
    assert mean_stress(rectangle(2, 2, 2, 2)[0], lambda x, y: (100 * (x > 1) * (y > 1), 0, 0)) == pytest.approx(100)


def test_nothing_is_averaged_across_patches_or_from_shells_that_do_not_count():
    model, _ = rectangle(1.2, 0.6)
    strip = plating_of(model).centre[:, 0] < 0.2

    def step(x, y):
        return np.where(x < 0.2, 90, 0), 0, 0

    assert mean_stress(model, step) == pytest.approx(30, rel=0.01)
    assert mean_stress(with_shells(model, patch=7 * strip), step) == pytest.approx(90)
    assert mean_stress(model, step, counted=~strip) == 0


def test_hoop_stress_survives_averaging_round_a_tube():
    model, _ = plate(lambda u, v: (2 * u, 0.2 * np.cos(6.2 * v), 0.2 * np.sin(6.2 * v)), 10, 24)
    assert mean_stress(model, lambda x, y: (0, 100, 0)) == pytest.approx(100)
    assert mean_stress(model, lambda x, y: (500 * y, 0, 0)) > 85


@pytest.mark.parametrize(
    ("length", "field", "coefficient"),
    [
        (1.8, lambda x, y: (-1, 0, 0), 4),
        (1.8, lambda x, y: (0, -1, 0), (1 + 1 / 9) ** 2),
        (1.8, lambda x, y: (-1, 5, 0), 4),
        (1.8, lambda x, y: (y - 0.3, 0, 0), 23.9),
        (1.8, lambda x, y: (-y, 0, 0), 7.81),
        (0.6, lambda x, y: (-1, -1, 0), 2),
        (0.6, lambda x, y: (0, 0, 1), 9.34 * np.sqrt(3)),
        (0.2, lambda x, y: (0, -1, 0), 4 * 9),
    ],
)
def test_classical_coefficients_on_a_mesh_turned_in_space(length, field, coefficient):
    model, _ = rectangle(length, 0.6, 9, 5)
    state, turn = stresses(model, field), Rotation.from_rotvec([0.4, -1.1, 0.7]).as_matrix()
    turned = replace(model, points=model.points @ turn + 30), replace(state, axes=state.axes @ turn)
    assert critical(*turned) == pytest.approx(coefficient * reference(0.6), rel=0.005)


def test_yield_caps_the_critical_stress_in_compression_and_shear():
    model, _ = rectangle(0.6, 0.6)
    elastic = 4 * reference(0.6) / MPA
    assert critical(model, lambda x, y: (-1, 0, 0), 235e6) / MPA == pytest.approx(235 * (1 - 235 / (4 * elastic)))
    elastic, shear_yield = 9.34 * reference(0.6) / MPA, 355 / np.sqrt(3)
    expected = shear_yield * (1 - shear_yield / (4 * elastic))
    assert critical(model, lambda x, y: (0, 0, 1), 355e6) / MPA / np.sqrt(3) == pytest.approx(expected)


def test_tension_and_no_load_use_nothing():
    model, _ = rectangle(1.8, 0.6)
    found = buckling_gauge(model, 235e6)(stresses(model, lambda x, y: (0, 0, 0), lambda x, y: (90, 40, 0)))["buckling"]
    assert found.stress / found.critical == pytest.approx(0, abs=1e-9)


def test_a_seam_is_no_support_but_a_stiffener_is():
    model, table = rectangle(3.6, 1.2)
    upper = plating_of(model).centre[:, 1] > 0.6
    flipped = np.where(upper[:, None], model.shells.nodes[:, ::-1], model.shells.nodes)
    model = with_shells(model, nodes=flipped, patch=upper * 1, thickness=THICKNESS + 0.002 * upper)
    assert critical(model, lambda x, y: (-1, 0, 0)) == pytest.approx(4 * reference(1.2), rel=0.005)
    stiffened = replace(model, beams=Beams(np.column_stack([table[:-1, 3], table[1:, 3]])))
    assert critical(stiffened, lambda x, y: (-1, 0, 0)) == pytest.approx(4 * reference(0.6), rel=0.005)


def test_a_panel_goes_on_beyond_a_plane_of_symmetry():
    model, table = rectangle(1.8, 0.3)
    model.fixed[table[1:-1, 0]] = False
    model.fixed[table[:, 0, None], [1, 3, 5]] = True
    assert critical(model, lambda x, y: (-1, 0, 0)) == pytest.approx(4 * reference(0.6), rel=0.005)


def test_a_curved_plate_counts_as_flat_over_its_girth():
    model, _ = plate(lambda u, v: (0.6 * u, np.cos(1.5 * v), np.sin(1.5 * v)), 4, 12)
    assert critical(model, lambda x, y: (-1, 0, 0)) == pytest.approx((1 + 0.4**2) ** 2 * reference(0.6), rel=0.005)


def test_an_outstand():
    model, table = rectangle(4, 0.2, 40, 3)
    model.fixed[table[1:-1, -1]] = False
    assert critical(model, lambda x, y: (-1, 0, 0)) == pytest.approx(
        0.428 / FREE_EDGE_MARGIN * reference(0.2), rel=0.005
    )


def test_a_panel_with_a_hole_is_reported_and_given_no_number():
    model, _ = rectangle(1.8, 0.6)
    model = replace(model, shells=model.shells.take(np.arange(72) != 33))
    gauge = buckling_gauge(model)
    assert "not checked in 1 of the plate panels (plate)" in gauge.warnings[0]
    assert not gauge(stresses(model, lambda x, y: (-1, 0, 0)))["buckling"].stress.size


def eigen_utilisation(model, stress):
    """The elastic utilisation of a plate in the x-y plane under uniform `stress`, from a finite-element eigenvalue."""
    nodes, corners = model.shells.nodes, model.points[model.shells.nodes][..., :2]
    force, work = -THICKNESS * MPA * np.array(stress)[[[0, 2], [2, 1]]], 0
    for u, v in np.array([[-1, -1], [-1, 1], [1, -1], [1, 1]]) / np.sqrt(3):
        local = np.array([[v - 1, 1 - v, 1 + v, -1 - v], [u - 1, -1 - u, 1 + u, 1 - u]]) / 4
        slope = np.linalg.inv(local @ corners) @ local
        work = work + slope.mT @ force @ slope * np.linalg.det(local @ corners)[:, None, None]
    index = 6 * np.repeat(nodes, 4, axis=1).ravel() + 2, 6 * np.tile(nodes, 4).ravel() + 2
    geometric = sparse.csr_array((work.ravel(), index), shape=(model.fixed.size,) * 2)
    free = ~model.fixed.ravel() & np.tile([False, False, True, True, True, False], len(model.points))
    stiffness = stiffness_matrix(model).tocsr()[free][:, free].tocsc()
    return eigsh(geometric[free][:, free], 1, stiffness, which="LA", tol=1e-4, v0=np.arange(free.sum()) % 7.0)[0][0]


def shape(name):
    if name == "L":
        model, _ = rectangle(2, 2, 20, 20)
        shells = model.shells.take(plating_of(model).centre[:, :2].min(axis=1) < 0.6)
        used, nodes = np.unique(shells.nodes, return_inverse=True)
        return held(shell_model(model.points[used], nodes.reshape(-1, 4), THICKNESS, STEEL))
    surface = {
        "triangle": lambda u, v: (u, v * (1 - 0.99 * u), 0),
        "long triangle": lambda u, v: (2 * u, 0.8 * v * (1 - 0.99 * u), 0),
        "trapezium": lambda u, v: (1.2 * u, 0.8 * v * (1 - 0.5 * u), 0),
        "parallelogram": lambda u, v: (u + 0.5 * v, 0.6 * v, 0),
        "bracket": lambda u, v: (0.5 * u, 0.5 * v * (1 - 0.99 * u), 0),
    }[name]
    model, table = plate(surface, 14, 12)
    if name == "bracket":
        model.fixed[table[1:-1, -1]] = False
    return model


@pytest.mark.parametrize("name", ["triangle", "long triangle", "trapezium", "parallelogram", "L", "bracket"])
def test_other_shapes_are_on_the_safe_side_of_their_eigenvalue(name):
    model = shape(name)
    gauge, ratios = buckling_gauge(model), []
    for stress in [(-1, 0, 0), (0, -1, 0), (-1, -1, 0), (0, 0, 1), (0, 0, -1), (-1, -1, 1), (-1, -1, -1)]:
        found = gauge(stresses(model, lambda x, y, stress=stress: stress))["buckling"]
        ratios.append((found.stress / found.critical).max() / eigen_utilisation(model, stress))
    assert min(ratios) > 0.98


def test_beams_give_their_worst_state_of_either_sign():
    model, table = rectangle(1.2, 0.6, 2, 1)
    mesh = mesh_of(replace(model, beams=Beams(np.column_stack([table[:-1, 0], table[1:, 0]]))))
    fibres = np.zeros((2, 2, 2, 4))
    fibres[0, 0], fibres[0, 1, 0, 1], fibres[1, 1, 1, 3] = 900, 50, -70
    found = beam_demands(mesh, np.array([False, True]), Stresses([], [], fibres, np.array([[900, 5], [900, -8]])))
    assert (found["axial"].stress.tolist(), found["axial"].point[0, 0]) == ([8], pytest.approx(0.9))
    assert (found["fibre"].stress.tolist(), found["fibre"].point[:, 0].tolist()) == ([50, 70], [0.6, 1.2])
