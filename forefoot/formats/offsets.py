"""What a hull reader is, and the one for tables of offsets."""

from pathlib import Path
from typing import Protocol

from forefoot.errors import InputError
from forefoot.formats.hulls.tables.point_list import point_list
from forefoot.formats.hulls.tables.title import stated_breadths
from forefoot.formats.hulls.tables.waterline_table import waterline_table
from forefoot.formats.tables.grid import read_grid
from forefoot.hull.drawing import Drawing, Facets, Hints
from forefoot.hull.lines import Hull

# The hints that change how a table is read. The others act when its drawing is fitted to the ship.
TABLE_HINTS = ("decimal_mark", "breadths")


class HullReader(Protocol):
    """Registered under the file extension that it reads."""

    def __call__(self, path: Path) -> Hull | Drawing | Facets:
        """A `Hull` is in our axes and in m. The others are as the file has them, and are fitted to the ship."""


def read_offsets(path: Path, hints: Hints | None = None) -> Drawing:
    """A list of points, or a table of stations by waterlines."""
    hints = hints or Hints()
    grid = read_grid(path, hints.decimal_mark, hints.name("decimal_mark"))
    breadths = stated_breadths(grid, hints)
    if drawing := point_list(grid, hints, breadths) or waterline_table(grid, hints, breadths):
        return drawing
    raise InputError(f"{path}: no line names the columns x, y and z, or the waterlines of a table. {grid.opening}")
