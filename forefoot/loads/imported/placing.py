"""Lays the points of imported pressures on the hull."""

from dataclasses import dataclass

import numpy as np

from forefoot.errors import InputError
from forefoot.hull.ship import Ship
from forefoot.loads.imported.sample import PressureSample
from forefoot.loads.imported.slam import Layout, SampledField, SourceForce, free_edges, with_keel
from forefoot.loads.imported.unrolling import Unrolling, distance_from_shell
from forefoot.units import Array

# Points further from the shell than this share of the draught are on something else: a deck, or a transom.
ON_SHELL, MARGIN = 0.05, 0.01
FEWEST_ON_SHELL = 0.5


def positions_of(sample: PressureSample) -> Array:
    """Of the values: the points, or the centres of the cells."""
    if sample.triangles is None or sample.cell is None:
        return sample.points
    centres = sample.points[sample.triangles].mean(axis=1)
    return np.column_stack([np.bincount(sample.cell, axis) for axis in centres.T]) / np.bincount(sample.cell)[:, None]


@dataclass(frozen=True, eq=False)
class Placed:
    """A sample's points on the hull. `rows` are its values that the layout has; `own` its triangles on the shell."""

    layout: Layout
    rows: Array
    own: Array
    points: Array

    def loaded(self, sample: PressureSample) -> tuple[SampledField, SourceForce]:
        pressure = sample.pressure[self.rows]
        if sample.triangles is None:
            corners, mean = self.layout.points[self.layout.triangles], pressure[self.layout.triangles].mean(axis=1)
        else:
            triangles = sample.triangles[self.own]
            values = sample.pressure[triangles if sample.cell is None else sample.cell[self.own, None]]
            corners, mean = self.points[triangles], values.mean(axis=1)
        return SampledField(self.layout, pressure), SourceForce.of(corners, mean, self.layout.unrolling)


def placed_on(sample: PressureSample, ship: Ship, unrolling: Unrolling, warnings: list[str]) -> Placed:
    positions, near = positions_of(sample), ON_SHELL * ship.draught
    rows = np.flatnonzero(positions[:, 1] >= -1e-3 * near)
    distance = distance_from_shell(ship, positions[rows]) if rows.size else np.array([np.inf])
    if np.mean(distance <= near) < FEWEST_ON_SHELL:
        raise InputError(
            f"half of its points are {np.median(distance):.3g} m or more off the hull. Check [pressure] units, scale, "
            "bow and origin_m: x runs forward from the aft perpendicular, and z up from the baseline."
        )
    if (distance > near).any():
        warnings.append(f"{np.sum(distance > near):,} points are over {near:.2g} m off the shell, and were left out.")
    rows = rows[distance <= near]
    points, own = positions[rows], np.empty(0, int)
    if sample.triangles is not None:
        is_used = np.isin(sample.triangles if sample.cell is None else sample.cell[:, None], rows)
        own = np.flatnonzero(is_used.all(axis=1))
        if sample.cell is not None:
            rim, triangle = free_edges(sample.triangles[own])
            points, rows = np.r_[points, sample.points[rim].mean(axis=1)], np.r_[rows, sample.cell[own][triangle]]
    else:
        points, taken = with_keel(ship, points)
        rows = rows[taken]
    _check_repeats(sample, points, rows)
    layout = Layout(unrolling, points, MARGIN * ship.draught)
    if not len(layout.triangles):
        raise InputError("its points cover no plating.")
    return Placed(layout, rows, own, sample.points)


def _check_repeats(sample: PressureSample, points: Array, rows: Array) -> None:
    """Two values at one point of a cloud are two instants without a column to tell them apart."""
    _, first, same = np.unique(points, axis=0, return_index=True, return_inverse=True)
    values = sample.pressure[rows]
    differs = np.abs(values - values[first[same.ravel()]]) > 0.01 * np.abs(values).max()
    if sample.triangles is None and differs.any():
        x, y, z = points[differs.argmax()]
        raise InputError(f"it has two pressures at x = {x:g}, y = {y:g}, z = {z:g} m. Instants need a column time.")
