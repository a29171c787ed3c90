"""Faults in a model are refused with their place."""

from dataclasses import replace

import numpy as np
import pytest
from support.fem.meshes import INSTALLED_SOLVERS, grid, no_loads, shell_model

from forefoot.errors import InputError
from forefoot.fem.model import Beams, BeamSection, Material
from forefoot.fem.solvers import choose_solver
from forefoot.fem.statics import solve
from forefoot.fem.stress import shell_stress

STEEL = Material(200e9, 0.3)
SQUARE = BeamSection(1e-3, 1e-6, 1e-6, 1e-6, 1e-3, 1e-3, np.zeros((4, 2)))


def cantilever(extra_points=(), links=(), section=SQUARE, web=(0.0, 1.0, 0.0)):
    """A 2 m by 1 m plate clamped at x = 0. Node 14 is its corner (2, 1), and further points start at 15."""
    points, faces, table = grid(lambda u, v: (2 * u, v, 0), 4, 2)
    count, first = len(links), np.zeros(len(links), int)
    pairs, webs = np.array(links, int).reshape(-1, 2), np.tile(web, (count, 1))
    beams = Beams(pairs, webs, np.zeros((count, 2, 3)), first, np.ones(count), first, (section,))
    model = shell_model(np.vstack([points, *extra_points]), faces, 0.01, STEEL, beams)
    model.fixed[table[0]] = True
    return model


@pytest.mark.parametrize(
    ("tip", "section", "message"),
    [
        ((2, 1, 1), replace(SQUARE, torsion_constant=0.0), "z = 1.000 m it is free to turn about z"),
        ((2, 1, 1), replace(SQUARE, inertia_z=0.0), r"z = 1.000 m it is free to (move along x|turn about y)"),
        ((2.3, 1.1, 1), replace(SQUARE, torsion_constant=0.0), "x = 2.300, y = 1.100, z = 1.000 m it is free to turn"),
    ],
)
@pytest.mark.parametrize("solver", INSTALLED_SOLVERS)
def test_an_unloaded_mechanism_is_located(tip, section, message, solver):
    model = cantilever([tip], [(14, 15)], section)
    with pytest.raises(InputError, match=f"is a mechanism: at .*{message}"):
        solve(model, no_loads(model), choose_solver(solver))


def test_a_loose_part_is_located():
    model = cantilever([(5, 0, 0), (6, 0, 0)], [(15, 16)])
    with pytest.raises(InputError, match=r"the loose part at x = 5.000, y = 0.000, z = 0.000 m is unsupported"):
        solve(model, no_loads(model))


@pytest.mark.parametrize(
    ("corner", "message"),
    [((2, 0.5, 0), r"x = 1.750, y = 0.625, z = 0.000 m is collapsed"), ((1.7, 0.7, 0), r"x = 1.675, .* is folded")],
)
def test_a_spoilt_shell_is_located(corner, message):
    model = cantilever()
    model.points[14] = corner
    with pytest.raises(InputError, match=f"the shell element at {message}"):
        solve(model, no_loads(model))


@pytest.mark.parametrize(("tip", "message"), [((2, 1, 0), "is collapsed"), ((2, 2, 0), "along its own axis")])
def test_a_spoilt_beam_is_located(tip, message):
    model = cantilever([tip], [(14, 15)])
    with pytest.raises(InputError, match=f"the beam element at x = 2.000, .*{message}"):
        solve(model, no_loads(model))


def test_a_prescribed_stretch_loads_two_materials_in_series():
    model = cantilever()
    x = model.points[:, 0]
    softer = (x[model.shells.nodes].mean(axis=1) > 1).astype(int)
    shells = replace(model.shells, material=softer, patch=softer)
    model = replace(model, shells=shells, materials=(Material(200e9, 0.0), Material(100e9, 0.0)))
    model.fixed[x == 2] = True
    prescribed = no_loads(model)
    prescribed[0, x == 2, 0] = 3e-3
    stress = shell_stress(model, solve(model, no_loads(model), prescribed=prescribed).displacement)
    assert stress.membrane[0, :, 0] == pytest.approx(3e-3 / (1 / 200e9 + 1 / 100e9))
