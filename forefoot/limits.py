"""How much input is accepted. Each limit is far above real use. See docs/reference/files.md."""

from dataclasses import dataclass

from forefoot.errors import InputError

MB = 1_000_000


@dataclass(frozen=True)
class Limit:
    most: int
    of: str

    def check(self, count: float, place: object) -> None:
        if count > self.most:
            raise InputError(f"{place}: {count:,.0f} {self.of} are over the limit of {self.most:,}.")


STUDY_BYTES = Limit(1 * MB, "bytes in a study file")
TEXT_BYTES = Limit(100 * MB, "bytes in a table, a file of sections or a file of motions")
SURFACE_BYTES = Limit(500 * MB, "bytes in a surface or a VTU file of pressures")
MODEL_BYTES = Limit(2000 * MB, "bytes in a deck or mesh")
ROWS = Limit(1_000_000, "lines in a table")
CELLS = Limit(10_000_000, "cells in a table")
STATIONS = Limit(2_000, "stations in a hull")
SECTION_POINTS = Limit(2_000, "points in a section")
HULL_POINTS = Limit(200_000, "offsets in a hull")
FACETS = Limit(3_000_000, "triangles in a surface")
PRESSURE_POINTS = Limit(2_000_000, "pressures over all instants")
INSTANTS = Limit(200, "instants in a slam")
HULLS = Limit(50, "hulls in a study")
CASES = Limit(1_000, "cases (conditions times speeds times headings) in a study")
VARIANTS = Limit(10_000, "variants in a sweep")
SEAS = Limit(3_000, "sea states in a study")
FREQUENCIES = Limit(5_000, "frequencies in a case")
# Files that each include the next one twice would otherwise never end.
INCLUDES = Limit(20_000, "includes in a deck")
ELEMENTS = Limit(4_000_000, "elements in a model")
# For a CAD or NetCDF library, which may never return from a damaged file.
READING_SECONDS = 180
