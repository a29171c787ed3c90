import pickle
from dataclasses import replace

import numpy as np
import pytest
from support.fem.cases import STEEL
from support.fem.meshes import INSTALLED_SOLVERS, shell_model, tributary_area
from support.fem.problem import ALL, RX, RY, X, Y, Z, beams_along, hold, node_at, panel_model

from forefoot.errors import InputError
from forefoot.fem.added_mass import Water, added_mass
from forefoot.fem.assembly import nodal_mass
from forefoot.fem.memory import TooLarge
from forefoot.fem.model import Material
from forefoot.fem.solvers import choose_solver
from forefoot.fem.statics import solve
from forefoot.fem.transient import modal_response
from forefoot.fem.vibration import gauge_modes, natural_frequencies
from forefoot.structure.design.profiles import parse_profile

# In Hz. The first and last are NAFEMS FV12 and FV16.
PLATES = {
    "free": [1.622, 2.360, 2.922],
    "simply supported": [2.377, 5.942, 5.942, 9.507, 11.884, 11.884],
    "cantilever": [0.421, 1.029, 2.582, 3.306, 3.753, 6.555],
}


def plate(edges, count, **mesh):
    model = panel_model([(lambda u, v: (10 * v, 10 * u, 0), count, count, 0.05)], Material(200e9, 0.3, 8000.0), **mesh)
    if edges == "cantilever":
        hold(model, ALL, x=0)
    if edges == "simply supported":
        for side in (0, 10):
            hold(model, [X, Y, Z, RX], x=side)
            hold(model, [X, Y, Z, RY], y=side)
    return model


def plate_errors(edges, count, **mesh):
    rigid = 6 * (edges == "free")
    hertz = natural_frequencies(plate(edges, count, **mesh), rigid + len(PLATES[edges])).frequency / (2 * np.pi)
    assert (hertz[:rigid] < 1e-3).all()
    return hertz[rigid:] / PLATES[edges] - 1


def cantilever(count=40):
    """A flat 50x20, 4 m long, that bends about its strong axis."""
    beams = beams_along(np.arange(count + 1), parse_profile("flat 50x20"), [0, 0, 1], 0.0)
    model = shell_model(np.outer(np.linspace(0, 4, count + 1), [1, 0, 0]), np.empty((0, 4), int), 0.01, STEEL, beams)
    model.fixed[0] = model.fixed[:, Y] = True
    return model


def cantilever_errors(count):
    roots = np.array([1.875104, 4.694091, 7.854757])
    expected = (roots / 4) ** 2 * np.sqrt(STEEL.youngs_modulus * 0.05**2 / 12 / STEEL.density)
    return natural_frequencies(cantilever(count), 3).frequency / expected - 1


def deflection_gauges(model, *nodes):
    gauges = np.zeros((len(nodes), *model.fixed.shape))
    gauges[np.arange(len(nodes)), nodes, Z] = 1
    return gauges


def under_water(model):
    return Water(model.shells.nodes, np.full(len(model.points), 1e3), 1000.0, False)


@pytest.mark.parametrize("edges", PLATES)
def test_square_plates_against_published_frequencies(edges):
    assert np.abs(plate_errors(edges, 32)).max() < 0.02


@pytest.mark.long
@pytest.mark.parametrize("mesh", [{"distortion": 0.25}, {"triangles": True}])
@pytest.mark.parametrize("edges", PLATES)
def test_square_plates_on_other_meshes(edges, mesh):
    assert np.abs(plate_errors(edges, 32, **mesh)).max() < 0.02


def test_a_cantilever_against_euler_and_bernoulli():
    assert np.abs(cantilever_errors(40)).max() < 0.02


@pytest.mark.parametrize("solver", INSTALLED_SOLVERS)
def test_a_tip_mass_against_rayleigh(solver):
    model = cantilever()
    cargo = np.r_[np.zeros(40), 100.0]
    modes = natural_frequencies(model, 3, choose_solver(solver), cargo)
    stiffness = 3 * STEEL.youngs_modulus * 0.02 * 0.05**3 / 12 / 4**3
    assert modes.frequency[0] == pytest.approx(np.sqrt(stiffness / (100 + 33 / 140 * 7850 * 4e-3)), rel=1e-3)
    assert np.einsum("ani,bni,n->ab", modes.shape, modes.shape, nodal_mass(model) + cargo) == pytest.approx(np.eye(3))


def test_a_wet_plate_against_rayleigh_s_quotient():
    """A square in a rigid wall, with density / k summed over the spectrum of its dry mode, for a side of 1."""
    wave = (np.arange(2000) + 0.5) * 0.02
    spectrum = (2 * np.pi * np.cos(wave / 2) / (np.pi**2 - wave**2)) ** 2 * 0.02
    layer = 4 / np.pi**2 * spectrum @ (1 / np.hypot(wave[:, None], wave)) @ spectrum
    model = plate("simply supported", 16)
    wet = natural_frequencies(model, 1, water=under_water(model)).frequency[0] / (2 * np.pi)
    assert wet == pytest.approx(2.377 / np.sqrt(1 + layer * 1000 * 10 / 400), rel=0.02)


def test_gauge_modes_under_a_moving_front_against_direct_integration():
    """Newmark's average acceleration on all 529 deflections of a wet plate, read by the curvature at two places."""
    model = plate("simply supported", 24)
    water, free = under_water(model), np.flatnonzero(~model.fixed[:, Z])
    gauges = np.zeros((2, *model.fixed.shape))
    for gauge, (x, y) in zip(gauges, [(5, 5), (7.5, 2.5)], strict=True):
        gauge[[node_at(model, x - 10 / 24, y), node_at(model, x + 10 / 24, y)], RY] = -1, 1
    step, time = 0.002, np.arange(1000) * 0.002
    force = np.exp(-((model.points[free, :1] + 2 - 15 * time) ** 2) / 0.5)

    modes = gauge_modes(model, gauges, water=water)
    modal = modes.shape[:, free, Z] @ force
    dynamic = modal_response(modal, step, modes.frequency, 0.0) - modal / modes.frequency[:, None] ** 2
    found = modes.static[:, free, Z] @ force + modes.reading.T @ dynamic

    unit = deflection_gauges(model, *free)
    fields = solve(model, unit).displacement
    stiffness = np.linalg.inv(fields[:, free, Z])
    mass = np.diag(nodal_mass(model)[free]) + added_mass(model.points, water)(unit[..., :3])[:, free, Z]
    inverse, states = np.linalg.inv(mass / step**2 + stiffness / 4), np.zeros((len(time), len(free)))
    for now in range(1, len(time) - 1):
        unbalanced = force[:, now - 1 : now + 2] @ [0.25, 0.5, 0.25] - stiffness @ states[now]
        states[now + 1] = 2 * states[now] - states[now - 1] + inverse @ unbalanced
    expected = np.einsum("gni,fni->gf", gauges, fields) @ stiffness @ states.T
    assert len(modes.frequency) < len(free) / 2
    assert (np.abs(found - expected).max(axis=1) < 0.02 * np.abs(expected).max(axis=1)).all()


@pytest.mark.parametrize("solver", INSTALLED_SOLVERS)
def test_gauge_modes_have_the_static_field_and_navier_s_first_mode(solver):
    model = plate("simply supported", 16)
    centre = node_at(model, 5, 5)
    gauges = deflection_gauges(model, centre, node_at(model, 2.5, 5))
    modes = gauge_modes(model, gauges, choose_solver(solver))
    assert modes.static == pytest.approx(solve(model, gauges).displacement[..., :3], abs=1e-14)
    assert modes.frequency[0] / (2 * np.pi) == pytest.approx(2.377, rel=0.02)
    amplitude = np.sign(modes.shape[0, centre, Z]) * 2 / np.sqrt(400 * 100)
    assert modes.reading[0] == pytest.approx(amplitude * np.sin([np.pi / 2, np.pi / 4]), rel=0.02)
    assert modes.shape[0, :, Z] @ tributary_area(model.points, model.shells.nodes) == pytest.approx(
        amplitude * (20 / np.pi) ** 2, rel=0.02
    )


def test_gauges_that_repeat_or_read_nothing_do_no_harm():
    model = cantilever(10)
    modes = gauge_modes(model, deflection_gauges(model, 10, 10, 0))
    assert len(modes.frequency) <= 20
    # All the modes together make up the static flexibility, L^3 / 3EI.
    flexibility = 4**3 / (3 * STEEL.youngs_modulus * 0.02 * 0.05**3 / 12)
    assert modes.frequency**-2 @ modes.reading**2 == pytest.approx([flexibility, flexibility, 0], rel=1e-3)
    assert not gauge_modes(model, deflection_gauges(model, 0)).reading.any()


def test_the_same_modes_come_from_pickled_arguments():
    model = plate("cantilever", 6)
    arguments = model, deflection_gauges(model, 20), choose_solver(), None, under_water(model)
    first, second = gauge_modes(*arguments), gauge_modes(*pickle.loads(pickle.dumps(arguments)))
    assert np.array_equal(first.shape, second.shape)


def test_what_cannot_vibrate_is_refused(monkeypatch):
    model = cantilever(4)
    gauges = deflection_gauges(model, 4)
    with pytest.raises(InputError, match="need a density"):
        natural_frequencies(replace(model, materials=(Material(200e9, 0.3),)), 1)
    with pytest.raises(InputError, match="8 freedoms that have mass"):
        natural_frequencies(model, 8)
    with pytest.raises(InputError, match="unsupported"):
        gauge_modes(replace(model, fixed=np.zeros_like(model.fixed)), gauges)
    monkeypatch.setenv("FOREFOOT_MEMORY_GB", "0.01")
    for function, wanted in ((natural_frequencies, 1), (gauge_modes, gauges)):
        with pytest.raises(TooLarge):
            function(model, wanted)
