"""Lays a curved piece of a mesh out flat, and leads back from the flat to a smooth surface."""

import numpy as np
from scipy import sparse
from scipy.interpolate import RBFInterpolator
from scipy.sparse.linalg import spsolve

from forefoot.units import Array


def unfold(points: Array, faces: Array) -> Array:
    """Flat coordinates, with the faces anticlockwise and their total area kept.

    This is the least-squares conformal map (Levy and others 2002), which keeps every length on a developable plate.
    """
    triangles = np.vstack([faces[:, :3], faces[faces[:, 2] != faces[:, 3]][:, [0, 2, 3]]])
    base, side = (points[triangles[:, corner]] - points[triangles[:, 0]] for corner in (1, 2))
    length = np.linalg.norm(base, axis=1)
    doubled_area = np.linalg.norm(np.cross(base, side), axis=1)
    apex = (np.sum(base * side, axis=1) + 1j * doubled_area) / length
    opposite_sides = np.column_stack([apex - length, -apex, length]) / np.sqrt(doubled_area)[:, None]
    rows = np.repeat(np.arange(len(triangles)), 3)
    misfit = sparse.csc_array((opposite_sides.ravel(), (rows, triangles.ravel())), shape=(len(triangles), len(points)))

    flat = np.zeros(len(points), complex)
    flat[np.linalg.norm(points - points[0], axis=1).argmax()] = 1.0
    loose = np.flatnonzero(flat == 0)[1:]
    adjoint = misfit[:, loose].conj().T
    flat[loose] = spsolve((adjoint @ misfit[:, loose]).tocsc(), -adjoint @ (misfit @ flat))
    corners = flat[triangles]
    flat_area = np.imag(np.conj(corners[:, 1] - corners[:, 0]) * (corners[:, 2] - corners[:, 0]))
    flat *= np.sqrt(doubled_area.sum() / np.abs(flat_area).sum())
    return np.column_stack([flat.real, flat.imag])


def refold(flat: Array, known_flat: Array, known_points: Array) -> Array:
    """Points on a smooth surface through the known ones. Kept as facets, a curved plate would bend at every crease."""
    if not len(flat):
        return np.empty((0, 3))
    return np.asarray(RBFInterpolator(known_flat, known_points, kernel="cubic")(flat))
