"""Turns any pressure field into consistent nodal forces."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from forefoot.errors import ForefootError
from forefoot.units import Array

# Pressure in Pa, positive into the plating, at (n, 3) points.
PressureField = Callable[[Array], Array]

TOLERANCE = 0.004
FINEST = 2.0**-10
_STEPS = np.array([0.0, 0.5, 1.0])
_SIMPSON = np.array([1, 4, 1]) / 6
_TRAPEZOID = np.array([1, 0, 1]) / 2
# The shape functions in terms of 1, xi, eta and xi eta, and the powers of (xi, eta) in each of those.
_SHAPES = np.array([[1, -1, -1, 1], [0, 1, 0, -1], [0, 0, 0, 1], [0, 0, 1, -1]], float)
_POWERS = np.array([[0, 0], [1, 0], [0, 1], [1, 1]])


def nodal_forces(field: PressureField, points: Array, faces: Array) -> Array:
    """Forces (nodes, 3) with the resultant and moment of `field` on four-node `faces`, whose normals face the load.

    A triangle repeats its third node.
    """
    return PressureMapper(points, faces).forces(field)


@dataclass(frozen=True, eq=False)
class _Cells:
    """Rectangles in the unit square of their `face`, with the pressure at 3 x 3 points. Cells are the last axis."""

    face: Array
    origin: Array
    size: Array
    pressure: Array

    def take(self, rows: Array) -> "_Cells":
        return _Cells(*(np.take(values, rows, axis=-1) for values in vars(self).values()))


class PressureMapper:
    """Faces prepared once for any number of fields.

    Simpson's rule is used in cells, which are halved across the pressure gradient wherever the error may be large.
    A peak far narrower than an element is thus still caught.
    """

    def __init__(self, points: Array, faces: Array) -> None:
        self._faces = faces
        self._node_count = len(points)
        terms = _SHAPES.T @ points[faces]
        _, along_xi, along_eta, twist = terms.transpose(1, 0, 2)
        # Normal times area per unit of xi and eta. On a bilinear face it is linear in both.
        self._normal = np.cross(np.stack([along_xi, along_xi, twist], 1), np.stack([along_eta, twist, along_eta], 1))
        self._terms = np.ascontiguousarray(terms.transpose(1, 2, 0))
        extent = np.linalg.norm(terms[:, 1:3] + terms[:, 3:] / 2, axis=2).T
        # A face smaller than those that make up most of the area needs no finer cells than they do.
        self._fineness = np.minimum(extent / np.sqrt(_typical(extent.prod(axis=0))), 1.0) if len(faces) else extent
        xi, eta = (np.tile(grid.reshape(9, 1), len(faces)) for grid in np.meshgrid(_STEPS, _STEPS, indexing="ij"))
        self._first_points = self._points(np.arange(len(faces)), xi, eta)

    def forces(self, field: PressureField) -> Array:
        """The nodal forces of a pressure field in N, as (nodes, 3)."""
        if not len(self._faces):
            return np.zeros((self._node_count, 3))
        powers = _POWERS[:, None] + _POWERS[:3]
        shares = -_SHAPES @ self._moments(field)[powers[..., 0], powers[..., 1]].reshape(4, -1)
        at_corners = np.einsum("ckf,fki->ifc", shares.reshape(4, 3, -1), self._normal)
        return np.column_stack(
            [np.bincount(self._faces.ravel(), component.ravel(), self._node_count) for component in at_corners]
        )

    def _moments(self, field: PressureField) -> Array:
        """The integral of pressure times xi^a eta^b over each face's unit square, as (a, b, faces) up to the square."""
        count = len(self._faces)
        pressure = _pressure(field, self._first_points).reshape(3, 3, count)
        cells = _Cells(np.arange(count), np.zeros((2, count)), np.ones((2, count)), pressure)
        allowed = TOLERANCE * _typical(_mean(np.abs(pressure), _SIMPSON))
        settled = []
        while True:
            pressure = cells.pressure
            across_eta = np.ptp(pressure, axis=1).sum(axis=0) > np.ptp(pressure, axis=0).sum(axis=0)
            width = np.where(across_eta, *(cells.size * np.take(self._fineness, cells.face, axis=1))[::-1])
            rough = (_error_estimate(pressure) * width > allowed) & (width > FINEST)
            settled.append(cells.take(np.flatnonzero(~rough)))
            if not rough.any():
                break
            cells = self._halved(field, cells.take(np.flatnonzero(rough)), across_eta[rough])

        cells = _Cells(
            *(np.concatenate(values, axis=-1) for values in zip(*(vars(c).values() for c in settled), strict=True))
        )
        xi, eta = cells.origin[:, None] + cells.size[:, None] * _STEPS[:, None]
        by_xi, by_eta = (np.stack([np.ones_like(u), u, u * u]) * _SIMPSON[:, None] for u in (xi, eta))
        weighted = np.einsum("bjc,ijc->bic", by_eta, cells.pressure * cells.size.prod(axis=0))
        moments = np.einsum("aic,bic->abc", by_xi, weighted).reshape(9, -1)
        return np.reshape([np.bincount(cells.face, values, count) for values in moments], (3, 3, count))

    def _halved(self, field: PressureField, cells: _Cells, across_eta: Array) -> _Cells:
        """Split each cell in two. Each half reuses two of its three rows of points."""
        half = np.where(across_eta, [[0.0], [0.5]], [[0.5], [0.0]]) * cells.size
        rows = np.where(across_eta, cells.pressure.swapaxes(0, 1), cells.pressure)
        face, across_eta, size = (
            np.concatenate([values, values], -1) for values in (cells.face, across_eta, cells.size - half)
        )
        origin = np.hstack([cells.origin, cells.origin + half])
        xi = origin[0] + size[0] * np.where(across_eta, _STEPS[:, None], 0.5)
        eta = origin[1] + size[1] * np.where(across_eta, 0.5, _STEPS[:, None])
        middle = _pressure(field, self._points(face, xi, eta)).reshape(3, -1)
        rows = np.stack([np.hstack([rows[0], rows[1]]), middle, np.hstack([rows[1], rows[2]])])
        return _Cells(face, origin, size, np.where(across_eta, rows.swapaxes(0, 1), rows))

    def _points(self, face: Array, xi: Array, eta: Array) -> Array:
        start, by_xi, by_eta, twist = np.take(self._terms, face, axis=2)[:, :, None]
        return (start + by_xi * xi + (by_eta + twist * xi) * eta).reshape(3, -1).T


def _pressure(field: PressureField, points: Array) -> Array:
    pressure = np.asarray(field(points.copy(order="K")))
    if not np.isfinite(pressure).all():
        raise ForefootError("The pressure field is not finite everywhere on the plating.")
    return pressure


def _mean(values: Array, rule: Array) -> Array:
    return np.asarray(np.outer(rule, rule).ravel() @ values.reshape(9, -1))


def _typical(magnitudes: Array) -> float:
    """The median by weight, so that neither a long tail nor a peak sets the scale."""
    ordered = np.sort(magnitudes)
    return float(ordered[np.searchsorted(np.cumsum(ordered), ordered.sum() / 2)])


def _error_estimate(pressure: Array) -> Array:
    """The possible error of each cell's mean pressure: the difference between Simpson's and the trapezoidal rule.

    Where pressure more than halves within a cell, the rules can agree by chance, so its spread is used instead.
    """
    least = pressure.min(axis=(0, 1))
    greatest = pressure.max(axis=(0, 1))
    spread = greatest - least
    difference = _mean(pressure, _SIMPSON) - _mean(pressure, _TRAPEZOID)
    return np.where(spread > np.maximum(greatest, -least) / 2, spread / 4, np.abs(difference))
