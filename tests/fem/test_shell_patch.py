import numpy as np
import pytest
from scipy.spatial.transform import Rotation
from support.fem.meshes import no_loads, shell_model

from forefoot.errors import InputError
from forefoot.fem.assembly import stiffness_matrix
from forefoot.fem.model import Material
from forefoot.fem.statics import solve
from forefoot.fem.stress import principal_stresses, shell_stress, von_mises

MATERIAL = Material(1e6, 0.25)
# MacNeal and Harder's patch: four outer nodes, then four inner.
PATCH = np.array([[0, 0], [0.24, 0], [0.24, 0.12], [0, 0.12], [0.04, 0.02], [0.18, 0.03], [0.16, 0.08], [0.08, 0.08]])
QUADS = np.array([[0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7], [4, 5, 6, 7]])
TRIANGLES = np.vstack([QUADS[:, [0, 1, 2, 2]], QUADS[:, [0, 2, 3, 3]]])
WARPED = np.array([[0, 0, 0.05], [1.2, 0.1, -0.05], [1.0, 0.9, 0.05], [-0.1, 0.7, -0.05]])


@pytest.mark.parametrize(
    "faces", [QUADS, np.roll(QUADS, 1, axis=1), TRIANGLES, np.vstack([QUADS[:4], TRIANGLES[[4, 9]]])]
)
@pytest.mark.parametrize("turn", [(0, 0, 0), (0.3, -1.1, 0.7)])
@pytest.mark.parametrize("thickness", [0.001, 0.05])
def test_patch_under_constant_strain_and_curvature(faces, turn, thickness):
    x, y = PATCH.T
    stretch = 1e-3 * np.column_stack([x + y / 2, y + x / 2, 0 * x, 0 * x, 0 * x, 0 * x])
    bend = 1e-3 * np.column_stack([0 * x, 0 * x, (x * x + x * y + y * y) / 2, y + x / 2, -x - y / 2, 0 * x])
    rotation = Rotation.from_rotvec(turn)
    exact = rotation.apply((stretch + bend).reshape(-1, 3)).ravel()
    model = shell_model(rotation.apply(np.column_stack([x, y, 0 * x])), faces, thickness, MATERIAL)

    matrix, found = stiffness_matrix(model).toarray(), exact.copy()
    found[24:] = np.linalg.solve(matrix[24:, 24:], -matrix[24:, :24] @ exact[:24])
    assert found == pytest.approx(exact, abs=1e-11)
    stress = shell_stress(model, found.reshape(1, -1, 6))
    principal = np.tile([4000 / 3 + 400, 4000 / 3 - 400], (8, 1))
    assert principal_stresses(stress.membrane[0]) == pytest.approx(principal, rel=1e-6)
    assert principal_stresses(-stress.bending[0]) == pytest.approx(principal * thickness / 2, rel=1e-6)


@pytest.mark.parametrize(
    ("points", "face"), [(WARPED, [0, 1, 2, 3]), (WARPED * [1, 1, 0], [0, 1, 2, 3]), (WARPED[:3], [0, 1, 2, 2])]
)
def test_an_element_has_exactly_six_zero_energy_modes(points, face):
    matrix = stiffness_matrix(shell_model(points, np.array([face]), 0.05, MATERIAL)).toarray()
    energy = np.linalg.eigvalsh(matrix)
    assert np.abs(energy[:6]).max() < 1e-12 * energy[-1]
    assert energy[6] > 1e-6 * energy[-1]
    spin = np.array([0.3, -0.2, 0.5])
    assert matrix @ np.hstack([np.cross(spin, points), np.tile(spin, (len(points), 1))]).ravel() == pytest.approx(
        0, abs=1e-8
    )


def test_stiffness_does_not_depend_on_node_order():
    first, *others = (
        stiffness_matrix(shell_model(WARPED, np.array([face]), 0.05, MATERIAL)).toarray()
        for face in ([0, 1, 2, 3], [1, 2, 3, 0], [3, 2, 1, 0])
    )
    for matrix in others:
        assert matrix == pytest.approx(first, abs=1e-8)


def test_von_mises_of_pure_shear():
    assert von_mises(np.array([0.0, 0.0, 1.0])) == pytest.approx(np.sqrt(3))


def test_an_unsupported_model_is_refused_with_its_free_motion():
    model = shell_model(WARPED, np.array([[0, 1, 2, 3]]), 0.05, MATERIAL)
    model.fixed[:, [0, 2]] = True
    with pytest.raises(InputError, match="free to move along y"):
        solve(model, no_loads(model))
