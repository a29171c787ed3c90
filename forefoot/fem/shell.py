"""Flat shell elements with four or three nodes, computed for many elements at once.

Bending: DKMQ and DKMT (Katili 1993). They tie transverse shear along the edges as MITC4 does, and become MITC4 in
a thick plate. Their quadratic edge rotations let the moment vary inside an element, which a plate with few
elements between stiffeners needs.
Membrane: bilinear with incompatible modes (Taylor, Beresford and Wilson 1976); constant strain in the triangle.
Drilling: tied to the in-plane rotation (Hughes and Brezzi 1989), so a rigid rotation costs no energy.
Warping: rigid links join the nodes to the mean plane.

On that plane the element is two that do not interact. The membrane's freedoms are u at every node, then v, then the
drilling rotation. The plate's are the normal's tilt towards x, then towards y, then w.
Inside this module the elements run along the last axis, where numpy is many times faster on such small matrices.
"""

from dataclasses import dataclass

import numpy as np

from forefoot.fem.model import FREEDOMS, Material, normalised
from forefoot.fem.shapes import Shape
from forefoot.units import Array

SHEAR_CORRECTION = 5 / 6
# The mean drilling misfit is held by the shear modulus. Its variation needs only to be stable: more would lock.
DRILLING_VARIATION = 0.01


@dataclass(frozen=True, eq=False)
class Strains:
    """Strain per freedom, (integration points, components, freedoms, elements), with the geometry behind it.

    `to_local` is (elements, membrane or plate, local freedoms, global freedoms).
    """

    axes: Array
    to_local: Array
    area: Array
    membrane: Array
    drilling: Array
    curvature: Array
    shear: Array


def plane_stress(material: Material) -> Array:
    """Stress (xx, yy, xy) from strain with engineering shear."""
    nu = material.poisson_ratio
    return material.youngs_modulus / (1 - nu**2) * np.array([[1, nu, 0], [nu, 1, 0], [0, 0, (1 - nu) / 2]])


def stiffness(shape: Shape, corners: Array, thickness: Array, material: Material) -> Array:
    """Element matrices in global freedoms, for `corners` of shape (elements, nodes, 3)."""
    strain = _strains(shape, corners, thickness, material)
    elastic, shear_modulus = plane_stress(material), np.array([[material.shear_modulus]])
    volume = strain.area * thickness
    mean_drilling = np.einsum("pe,pcfe->cfe", volume / volume.sum(axis=0), strain.drilling)
    drilling = mean_drilling + np.sqrt(DRILLING_VARIATION) * (strain.drilling - mean_drilling)
    membrane = _energy((strain.membrane, elastic, volume), (drilling, shear_modulus, volume))
    plate = _energy(
        (strain.curvature, elastic, volume * thickness**2 / 12),
        (strain.shear, SHEAR_CORRECTION * shear_modulus * np.eye(2), volume),
    )
    square = len(corners), shape.corners * FREEDOMS, -1
    forces = np.stack([membrane, plate], axis=1) @ strain.to_local
    return strain.to_local.reshape(square).mT @ forces.reshape(square)


def corner_stress(
    shape: Shape, corners: Array, thickness: Array, material: Material, displacement: Array
) -> tuple[Array, Array]:
    """Element axes, and stress in them as (elements, corners, membrane or top-face bending, 3, cases).

    `displacement` is (elements, freedoms, cases).
    """
    strain = _strains(shape, corners, thickness, material)
    at_points = np.stack([strain.membrane, strain.curvature * thickness / 2])
    to_corners = np.kron(shape.extrapolation, plane_stress(material))
    at_corners = to_corners @ at_points.reshape(2, len(to_corners), -1)
    per_freedom = _elements_first(at_corners.reshape(2, len(to_corners), -1, len(corners)))
    stress = per_freedom @ (strain.to_local @ displacement[:, None])
    return strain.axes, stress.reshape(len(corners), 2, shape.corners, 3, -1).swapaxes(1, 2)


def _elements_first(values: Array) -> Array:
    return np.ascontiguousarray(np.moveaxis(values, -1, 0))


def _energy(*terms: tuple[Array, Array, Array]) -> Array:
    """The sum of strain' rigidity strain weight over each term's integration points, as (elements, freedoms, freedoms).

    Each strain is scaled by the roots of the other two, which leaves one product.
    """
    rooted = [
        (np.linalg.cholesky(rigidity).T @ strain.reshape(*strain.shape[:2], -1)).reshape(strain.shape)
        * np.sqrt(weight)[:, None, None]
        for strain, rigidity, weight in terms
    ]
    rows = _elements_first(np.concatenate(rooted, axis=1).reshape(-1, *rooted[0].shape[2:]))
    # Given one array twice, numpy picks a symmetric product that is slower at this size.
    return rows.mT @ rows.copy()


def _strains(shape: Shape, corners: Array, thickness: Array, material: Material) -> Strains:
    normal = normalised(np.cross(corners[:, 2] - corners[:, 0], corners[:, -1] - corners[:, 1]))
    first = normalised(corners[:, 2] - corners[:, 0])
    axes = np.stack([first, np.cross(normal, first), normal], axis=1)
    local = np.ascontiguousarray(((corners - corners.mean(axis=1, keepdims=True)) @ axes.mT).T)
    jacobian = np.einsum("pan,bne->pabe", shape.gradients, local[:2])
    inverse, determinant = _inverted(jacobian)
    gradient = _mapped(inverse, shape.gradients)
    area = determinant * shape.weights[:, None]

    nodal = _field_strain(gradient)
    membrane = nodal + _incompatible_strain(shape, jacobian, area, nodal, plane_stress(material))
    membrane = np.concatenate([membrane, np.zeros_like(nodal[:, :, : shape.corners])], axis=2)
    turn = np.broadcast_to(shape.values[..., None], gradient[:, 0].shape)
    drilling = np.concatenate([gradient[:, 1] / 2, -gradient[:, 0] / 2, turn], axis=1)[:, None]
    curvature, shear = _edge_strains(shape, local[:2], inverse, thickness, material)
    curvature[:, :, : 2 * shape.corners] += nodal
    return Strains(axes, _to_local(axes, local[2].T), area, membrane, drilling, curvature, shear)


def _inverted(jacobian: Array) -> tuple[Array, Array]:
    """The inverse and the determinant of (points, 2, 2, elements)."""
    (a, b), (c, d) = jacobian.transpose(1, 2, 0, 3)
    determinant = a * d - b * c
    return (np.array([[d, -b], [-c, a]]) / determinant).transpose(2, 0, 1, 3), determinant


def _mapped(inverse_jacobian: Array, table: Array) -> Array:
    """Gradients, or vectors that map as they do, from the reference element to (points, 2, functions, elements)."""
    return np.einsum("pabe,pbf->pafe", inverse_jacobian, table)


def _field_strain(gradient: Array) -> Array:
    """Strain (xx, yy, xy) of the vector fields (N, 0) and then (0, N), from the gradients of the functions N."""
    points, _, count, elements = gradient.shape
    strain = np.zeros((points, 3, 2, count, elements))
    strain[:, 0, 0] = strain[:, 2, 1] = gradient[:, 0]
    strain[:, 1, 1] = strain[:, 2, 0] = gradient[:, 1]
    return strain.reshape(points, 3, 2 * count, elements)


def _incompatible_strain(shape: Shape, jacobian: Array, area: Array, nodal: Array, elastic: Array) -> Array:
    """Strain of the condensed internal modes. Using the central Jacobian makes them pass the patch test."""
    central = _inverted(jacobian.mean(axis=0, keepdims=True))[0]
    modes = _field_strain(_mapped(central, shape.incompatible_gradients) / area[:, None, None])
    stress = np.einsum("cd,pdme->pcme", elastic, modes) * area[:, None, None]
    own, coupling = (np.einsum("pcme,pcfe->mfe", stress, strain) for strain in (modes, nodal))
    amplitude = -np.linalg.solve(np.moveaxis(own, -1, 0), np.moveaxis(coupling, -1, 0))
    return np.einsum("pcme,mfe->pcfe", modes, np.ascontiguousarray(np.moveaxis(amplitude, 0, -1)))


def _edge_strains(
    shape: Shape, corners: Array, inverse_jacobian: Array, thickness: Array, material: Material
) -> tuple[Array, Array]:
    """The curvature of the mid-edge rotations, and the transverse shear, which is grad w plus the normal's tilt."""
    edge = np.roll(corners, -1, axis=1) - corners
    length = np.sqrt(np.sum(edge**2, axis=0))
    cos, sin = edge / length
    start = np.eye(shape.corners)[..., None]
    end = np.roll(start, 1, axis=1)
    middle = (start + end) / 2
    linear_shear = np.concatenate([middle * cos[:, None], middle * sin[:, None], (end - start) / length[:, None]], 1)
    # As in a Timoshenko beam, phi divides each edge's linear shear between true shear and a mid-edge rotation.
    phi = 2 / (SHEAR_CORRECTION * (1 - material.poisson_ratio)) * (thickness / length) ** 2
    mid_edge_rotation, circulation = -1.5 / (1 + phi), length * phi / (1 + phi)

    by_x, by_y = _mapped(inverse_jacobian, shape.edge_bubble_gradients).swapaxes(0, 1)
    curvature = np.stack([by_x * cos, by_y * sin, by_y * cos + by_x * sin], axis=1) * mid_edge_rotation
    shear = _mapped(inverse_jacobian, shape.edge_vectors) * circulation
    return np.einsum("pcke,kfe->pcfe", curvature, linear_shear), np.einsum("pcke,kfe->pcfe", shear, linear_shear)


def _to_local(axes: Array, warp: Array) -> Array:
    """From global freedoms at the nodes to local ones on the mean plane, `warp` m below each node."""
    count, nodes = warp.shape
    x, y, z = axes.transpose(1, 0, 2)[:, :, None]
    matrix, node = np.zeros((count, 6, nodes, nodes, 2, 3)), np.arange(nodes)
    shift, turn = 0, 1
    u, v, drilling, tilt_x, tilt_y, w = range(6)
    for local, motion, direction in (
        (u, shift, x),
        (u, turn, -warp[..., None] * y),
        (v, shift, y),
        (v, turn, warp[..., None] * x),
        (drilling, turn, z),
        (tilt_x, turn, y),
        (tilt_y, turn, -x),
        (w, shift, z),
    ):
        matrix[:, local, node, node, motion] = direction
    return matrix.reshape(count, 2, 3 * nodes, FREEDOMS * nodes)
