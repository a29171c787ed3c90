"""Pressures at one instant, as a file gives them."""

from dataclasses import dataclass

from forefoot.units import Array


@dataclass(frozen=True, eq=False)
class PressureSample:
    """The pressures of one instant. `place` names the file and the instant, for messages.

    A point cloud has one pressure at each point. A surface also has `triangles`. If its pressures belong to cells,
    `cell` has the index of each triangle's pressure. The units are those that the file states, or None.
    """

    place: str
    points: Array
    pressure: Array
    length_unit: str | None
    pressure_unit: str | None
    triangles: Array | None = None
    cell: Array | None = None
