import numpy as np
import pytest
from support.fem.cases import STEEL, strip_with_beam_tee
from support.fem.meshes import shell_model
from support.fem.problem import beams_along

from forefoot.errors import ForefootError
from forefoot.fem.assembly import nodal_mass
from forefoot.fem.solvers import Solver, superlu
from forefoot.fem.statics import solve
from forefoot.fem.stress import beam_stress
from forefoot.structure.design.profiles import parse_profile

E = STEEL.youngs_modulus


def test_reactions_and_weight_of_the_strip():
    strip = strip_with_beam_tee(4)
    solution = solve(strip.model, strip.loads)
    assert solution.reaction(0)[:, 2].sum() == pytest.approx(1e4 * 6 * 0.4)
    assert solution.equilibrium_error < 1e-9
    assert nodal_mass(strip.model).sum() == pytest.approx(7850 * 6 * (0.4 * 0.012 + 0.188 * 0.008 + 0.1 * 0.012))


def test_a_solver_that_misses_equilibrium_is_caught():
    strip = strip_with_beam_tee(4)
    with pytest.raises(ForefootError, match="Loads and reactions differ"):
        solve(strip.model, strip.loads, Solver("faulty", lambda matrix: superlu(1.001 * matrix)))


def test_one_timoshenko_element_is_exact_for_a_skew_cantilever():
    """A flat 200x50, 0.5 m long, under unit end loads: along, across, up and in torsion."""
    along, across, up = np.array([[2, 1, 2], [-2, 2, 1], [-1, -2, 2]]) / 3
    beams = beams_along(np.array([0, 1]), parse_profile("flat 200x50"), up, 0.0)
    model = shell_model(np.outer([0, 0.5], along), np.empty((0, 4), int), 0.01, STEEL, beams)
    model.fixed[0] = True
    loads = np.zeros((4, 2, 6))
    loads[:3, 1, :3], loads[3, 1, 3:] = [along, across, up], along
    displacement = solve(model, loads).displacement

    area, shear = 0.01, E / 2.6
    bending = [0.5**3 / (3 * E * area * side**2 / 12) + 0.5 / (5 / 6 * shear * area) for side in (0.05, 0.2)]
    flexibility = [0.5 / (E * area), *bending, 0.5 / (shear * 0.2 * 0.05**3 / 3)]
    assert np.sum(displacement * loads, axis=(1, 2)) == pytest.approx(flexibility, rel=1e-9, abs=0)
    root = beam_stress(model, displacement)[:3, 0, 0, 3]
    assert root == pytest.approx([1 / area, -0.5 / (area * 0.05 / 6), -0.5 / (area * 0.2 / 6)])
