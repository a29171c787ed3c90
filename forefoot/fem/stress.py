"""Stress at the nodes. A plane stress tensor is (xx, yy, xy) on the last axis, in Pa."""

from dataclasses import dataclass

import numpy as np

from forefoot.fem import beam, shell
from forefoot.fem.assembly import ShellChunk, shell_chunks, sum_by
from forefoot.fem.model import Model, area_vectors, normalised
from forefoot.runtime.parallel import in_batches
from forefoot.units import Array

SURFACES = ("top", "middle", "bottom", "beam")
TOP, MIDDLE, BOTTOM, BEAM = range(4)


@dataclass(frozen=True, eq=False)
class ShellStress:
    """Stress at each node of each patch, so that nothing is averaged across a fold, stiffener or thickness step.

    `membrane` and `bending` are (cases, points, 3) in the point's `axes`. `element` is one element at each point.
    `centre_membrane` is (cases, elements, 3) at the elements' centres, in their `centre_axes`.
    """

    node: Array
    element: Array
    axes: Array
    membrane: Array
    bending: Array
    centre_axes: Array
    centre_membrane: Array

    @property
    def top(self) -> Array:
        return self.membrane + self.bending

    @property
    def bottom(self) -> Array:
        return self.membrane - self.bending


def von_mises(tensor: Array) -> Array:
    xx, yy, xy = np.moveaxis(tensor, -1, 0)
    return np.sqrt(xx * (xx - yy) + yy * yy + 3 * xy * xy)


def mohr_circle(tensor: Array) -> tuple[Array, Array]:
    """Its centre and radius."""
    xx, yy, xy = np.moveaxis(tensor, -1, 0)
    return (xx + yy) / 2, np.sqrt(((xx - yy) / 2) ** 2 + xy * xy)


def principal_stresses(tensor: Array) -> Array:
    """The greater and the lesser, on the last axis."""
    centre, radius = mohr_circle(tensor)
    return np.stack([centre + radius, centre - radius], axis=-1)


def largest_principal(tensor: Array) -> Array:
    """The magnitude of whichever principal stress is further from zero."""
    centre, radius = mohr_circle(tensor)
    return np.abs(centre) + radius


def shell_stress(model: Model, displacement: Array) -> ShellStress:
    """Extrapolate stress to element corners and average it within patches; `displacement` is (cases, nodes, 6)."""
    shells, node_count = model.shells, len(model.points)
    keys = shells.patch[:, None].astype(np.int64) * node_count + shells.nodes
    unique, first, point_of = np.unique(keys.ravel(), return_index=True, return_inverse=True)
    point_of, count = point_of.reshape(-1, 4), len(unique)
    axes = _tangent_axes(
        sum_by(point_of.ravel(), np.repeat(area_vectors(model.points, shells.nodes), 4, axis=0), count)
    )
    total, weight = np.zeros((count, 2, 3, len(displacement))), np.zeros(count)
    centre, centre_axes = np.zeros((len(shells), 3, len(displacement))), np.zeros((len(shells), 3, 3))

    def at_points(chunk: ShellChunk) -> tuple[Array, Array, Array]:
        element_axes, stress = corner_stress(model, displacement, chunk)
        centre[chunk.elements], centre_axes[chunk.elements] = stress[:, :, 0].mean(axis=1), element_axes
        points = point_of[chunk.elements, : stress.shape[1]]
        cosines = axes[points, :2].reshape(len(points), -1, 3) @ element_axes[:, :2].mT
        stress = tensor_rotation(cosines.reshape(*points.shape, 1, 2, 2)) @ stress
        touched, index = np.unique(points.ravel(), return_inverse=True)
        return touched, sum_by(index, stress.reshape(-1, *total.shape[1:]), len(touched)), np.bincount(index)

    for touched, sums, corners in in_batches(at_points, shell_chunks(model)):
        total[touched] += sums
        weight[touched] += corners
    total /= weight[:, None, None, None]
    membrane, bending = total.transpose(1, 3, 0, 2)
    return ShellStress(unique % node_count, first // 4, axes, membrane, bending, centre_axes, centre.transpose(2, 0, 1))


def corner_stress(model: Model, displacement: Array, chunk: ShellChunk) -> tuple[Array, Array]:
    """The elements' axes, and their stress as (elements, corners, membrane or bending, 3, cases)."""
    shape, material, elements, nodes = chunk
    moved = np.take(displacement, nodes, axis=1).reshape(len(displacement), len(elements), -1).transpose(1, 2, 0)
    return shell.corner_stress(shape, model.points[nodes], model.shells.thickness[elements], material, moved)


def beam_stress(model: Model, displacement: Array) -> Array:
    """Fibre stress as (cases, elements, ends, fibres)."""
    return beam.fibre_stress(model, displacement)


def _tangent_axes(normal: Array) -> Array:
    """Global x projected on the plate (global y where the plate faces x), a second tangent, and the normal."""
    normal = normalised(normal)
    reference = np.where(np.abs(normal[:, :1]) < 0.99, [1.0, 0.0, 0.0], [0.0, 1.0, 0.0])
    second = normalised(np.cross(normal, reference))
    return np.stack([np.cross(second, normal), second, normal], axis=1)


def tensor_rotation(cosines: Array) -> Array:
    """The 3 x 3 map of (xx, yy, xy) under the nearest plane rotation to `cosines`, which keeps stress magnitude."""
    angle = 2 * np.arctan2(cosines[..., 0, 1] - cosines[..., 1, 0], cosines[..., 0, 0] + cosines[..., 1, 1])
    return mohr_rotation(np.cos(angle), np.sin(angle))


def mohr_rotation(cos: Array, sin: Array) -> Array:
    """The same map, from the turn on Mohr's circle, which is twice that of the axes."""
    same, other = (1 + cos) / 2, (1 - cos) / 2
    entries = [same, other, sin, other, same, -sin, -sin / 2, sin / 2, cos]
    return np.stack(entries, axis=-1).reshape(*cos.shape, 3, 3)
