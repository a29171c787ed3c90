import numpy as np
import pytest
from support.fem.meshes import grid
from support.hulls.offsets import wedge

from forefoot.errors import ForefootError
from forefoot.hull.ship import Ship
from forefoot.loads.mapping import nodal_forces
from forefoot.loads.slam import SlamSettings
from forefoot.loads.wagner import WAGNER


@pytest.mark.parametrize("mesh", [{"distortion": 0.3}, {"triangles": True}])
def test_a_linear_field_keeps_its_force_and_moment(mesh):
    """p = 1 + x on a 2 x 3 plate that faces up."""
    points, faces, _ = grid(lambda u, v: (2 * u, 3 * v, 0), 4, 5, **mesh)
    forces = nodal_forces(lambda at: 1 + at[:, 0], points, faces)
    assert forces.sum(axis=0) == pytest.approx([0, 0, -12])
    assert np.cross(points, forces).sum(axis=0) == pytest.approx([-18, 14, 0])


def slam_errors(count):
    """Errors in the force and moment of each instant on a 5 deg wedge, against a very fine line integral."""
    slope = np.tan(np.radians(5))
    points, faces, _ = grid(lambda u, v: (40 + v, 3 * u, 3 * u * slope), count, 3, distortion=0.2)
    y = np.linspace(0, 3, 300001)
    errors = []
    for field in WAGNER.slam(Ship(wedge(5), 60, 3.0), 0.0, SlamSettings(np.radians(5), 20, 9.0, 1.0)).instants:
        lift = nodal_forces(field, points, faces)[:, 2]
        pressure = field(np.column_stack([np.full_like(y, 40), y, y * slope]))
        errors.append(
            (lift.sum() / np.trapezoid(pressure, y) - 1, lift @ points[:, 1] / np.trapezoid(pressure * y, y) - 1)
        )
    return np.abs(errors)


@pytest.mark.parametrize("count", [5, 11, 30])
def test_a_slam_keeps_its_force_and_moment_on_any_mesh(count):
    assert slam_errors(count).max() < 0.005


def test_a_field_that_is_not_finite_is_refused():
    points, faces, _ = grid(lambda u, v: (u, v, 0), 2, 2)
    with pytest.raises(ForefootError, match="not finite"):
        nodal_forces(lambda at: np.full(len(at), np.nan), points, faces)
