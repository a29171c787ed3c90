"""Lays the points of imported pressures on the hull."""

from dataclasses import dataclass

import numpy as np

from forefoot.diagnostics import StudyWarning
from forefoot.errors import InputError
from forefoot.hull.ship import Ship
from forefoot.loads.imported.coverage import IMPORTED_PRESSURE_COVERAGE
from forefoot.loads.imported.sample import PressureSample
from forefoot.loads.imported.slam import SampledField, ShellTriangulation, SourceForce, free_edges, with_keel
from forefoot.loads.imported.unrolling import Unrolling, distance_from_shell
from forefoot.units import Array

# Points further from the shell than this share of the draught are on something else: a deck, or a transom.
ON_SHELL = 0.05
# The triangles reach this share of the draught further round the girth than their points.
MARGIN = 0.01
# If a smaller share of the points is on the shell, the file's units or axes are wrong.
FEWEST_ON_SHELL = 0.5


def positions_of(sample: PressureSample) -> Array:
    """The position of each pressure value, as (values, 3): the sample's points, or the centres of its cells."""
    if sample.triangles is None or sample.cell is None:
        return sample.points
    centres = sample.points[sample.triangles].mean(axis=1)
    return np.column_stack([np.bincount(sample.cell, axis) for axis in centres.T]) / np.bincount(sample.cell)[:, None]


@dataclass(frozen=True, eq=False)
class Placement:
    """The points of a sample, laid on the port side of the hull. It serves every instant with the same points.

    `rows` has the index of the sample's value at each point of the `triangulation`. `shell_triangles` are the
    indices of the sample's own triangles that lie on the shell, and `points` are all the sample's points.
    """

    triangulation: ShellTriangulation
    rows: Array
    shell_triangles: Array
    points: Array
    warnings: list[StudyWarning]

    def field_and_force(self, sample: PressureSample) -> tuple[SampledField, SourceForce]:
        """One instant as a pressure field, and the force that it exerts on the source's own surface."""
        pressure = sample.pressure[self.rows]
        if sample.triangles is None:
            triangles = self.triangulation.triangles
            corners = self.triangulation.points[triangles]
            values = pressure[triangles]
        else:
            triangles = sample.triangles[self.shell_triangles]
            corners = self.points[triangles]
            values = sample.pressure[triangles if sample.cell is None else sample.cell[self.shell_triangles, None]]
        force = SourceForce.of(corners, values.mean(axis=1), self.triangulation.unrolling)
        return SampledField(self.triangulation, pressure), force


def place_on_hull(sample: PressureSample, ship: Ship, unrolling: Unrolling) -> Placement:
    """Triangulate the sample's points that lie on the port side of the shell."""
    positions = positions_of(sample)
    rows, warnings = _rows_on_shell(positions, ship)
    points = positions[rows]
    shell_triangles = np.empty(0, int)
    if sample.triangles is None:
        points, sources = with_keel(ship, points)
        rows = rows[sources]
    else:
        is_used = np.isin(sample.triangles if sample.cell is None else sample.cell[:, None], rows)
        shell_triangles = np.flatnonzero(is_used.all(axis=1))
        if sample.cell is not None:
            # Cell centres stop short of the surface's edge, so each cell there lends its value to that edge.
            edges, edge_triangles = free_edges(sample.triangles[shell_triangles])
            points = np.r_[points, sample.points[edges].mean(axis=1)]
            rows = np.r_[rows, sample.cell[shell_triangles][edge_triangles]]
    _check_repeats(sample, points, rows)
    triangulation = ShellTriangulation(unrolling, points, MARGIN * ship.draught)
    if not len(triangulation.triangles):
        raise InputError("its points cover no plating.")
    return Placement(
        triangulation=triangulation,
        rows=rows,
        shell_triangles=shell_triangles,
        points=sample.points,
        warnings=warnings,
    )


def _rows_on_shell(positions: Array, ship: Ship) -> tuple[Array, list[StudyWarning]]:
    """The indices of the positions on the port side of the shell, and a warning about any that are off the shell."""
    tolerance = ON_SHELL * ship.draught
    rows = np.flatnonzero(positions[:, 1] >= -1e-3 * tolerance)
    distance = distance_from_shell(ship, positions[rows]) if rows.size else np.array([np.inf])
    if np.mean(distance <= tolerance) < FEWEST_ON_SHELL:
        raise InputError(
            f"half of its points are {np.median(distance):.3g} m or more off the hull. Check [pressure] units, scale, "
            "bow and origin_m: x runs forward from the aft perpendicular, and z up from the baseline."
        )
    warnings = []
    left_out = np.sum(distance > tolerance)
    if left_out:
        message = f"{left_out:,} points are over {tolerance:.2g} m off the shell, and were left out."
        warnings.append(IMPORTED_PRESSURE_COVERAGE(message))
    return rows[distance <= tolerance], warnings


def _check_repeats(sample: PressureSample, points: Array, rows: Array) -> None:
    """Refuse a point cloud with two pressures at one point. They are instants that lack a column of time."""
    _, first, same = np.unique(points, axis=0, return_index=True, return_inverse=True)
    values = sample.pressure[rows]
    differs = np.abs(values - values[first[same.ravel()]]) > 0.01 * np.abs(values).max()
    if sample.triangles is None and differs.any():
        x, y, z = points[differs.argmax()]
        raise InputError(f"it has two pressures at x = {x:g}, y = {y:g}, z = {z:g} m. Instants need a column time.")
