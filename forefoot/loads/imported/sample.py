"""Pressures at one instant, as a file gives them."""

from dataclasses import dataclass

from forefoot.units import Array


@dataclass(frozen=True, eq=False)
class PressureSample:
    """One instant, in the file's own numbers. A surface has `triangles`.

    Its pressure is at the points, unless `cell` says which of its values each triangle has.
    """

    place: str
    points: Array
    pressure: Array
    length_unit: str | None
    pressure_unit: str | None
    triangles: Array | None = None
    cell: Array | None = None
