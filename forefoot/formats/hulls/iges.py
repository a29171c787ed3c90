"""IGES files. Their unit and their count of surfaces are read here, and gmsh reads a copy in the standard dialect."""

from dataclasses import replace
from pathlib import Path

from forefoot.errors import InputError
from forefoot.formats.hulls.cad_file import CadFile
from forefoot.formats.hulls.iges_records import Entity, IgesFile, read_records
from forefoot.formats.tables.numerals import plain_number, shown

# Fields of the global section, from 0.
SCALE = 12
UNIT_FLAG = 13
UNIT_NAME = 14
RESOLUTION = 18
LARGEST_COORDINATE = 19
# For each unit flag, the length in m and the names. The first name is the standard's.
UNITS = {
    1: (0.0254, ("IN", "INCH", "INCHES")),
    2: (1e-3, ("MM", "MILLIMETER", "MILLIMETRE")),
    4: (0.3048, ("FT", "FOOT", "FEET")),
    5: (1609.344, ("MI", "MILE")),
    6: (1.0, ("M", "METER", "METRE")),
    7: (1e3, ("KM", "KILOMETER", "KILOMETRE")),
    8: (2.54e-5, ("MIL",)),
    9: (1e-6, ("UM", "MICRON")),
    10: (0.01, ("CM", "CENTIMETER", "CENTIMETRE")),
    11: (2.54e-8, ("UIN", "MICROINCH")),
}
INCHES = 1
MILLIMETRES = 2

# Entity types: surfaces that have edges of their own, and faces, which trim a surface.
B_SPLINE_SURFACE = "128"
SURFACES = ("114", "118", "120", "122", B_SPLINE_SURFACE, "140")
FACES = ("143", "144", "510")
# For each type that is built on a surface, the parameter that points to it.
SURFACE_POINTER = {"140": 5, "141": 3, "142": 2, "143": 2, "144": 1, "510": 1}
# The parameters of a B-spline surface before its knots.
FIRST_KNOT = 10


def iges_file(path: Path, copy: Path) -> CadFile:
    """What the file at `path` states. Its repaired text is written to `copy`."""
    file = read_records(path)
    flag, warnings = _unit_flag(file)
    scale = plain_number(_field(file, SCALE))
    if scale and scale != 1:
        warnings.append(f"It states a model scale of {scale:g}, which was not applied. Check the length, or set scale.")

    entities = dict(file.entities)
    damaged = []
    for number, entity in file.entities.items():
        if entity.kind == B_SPLINE_SURFACE:
            repaired = _with_ranges(file, entity)
            if repaired:
                entities[number] = repaired
            else:
                damaged.append(entity.line)
    count = _surface_count(file)
    # The library would crash on such a surface, or make up its shape.
    if damaged:
        raise InputError(
            f"{path}, line {damaged[0]}: the B-spline surface that starts here lacks some of its numbers. "
            f"{len(damaged):,} of the file's {max(count, len(damaged)):,} surfaces could not be read."
        )

    standard = replace(file, header=_standard_header(file, flag or MILLIMETRES), entities=entities)
    copy.write_text(standard.text(), encoding="latin-1", newline="\n")
    return CadFile(
        path,
        source=copy,
        kind="IGES",
        unit=UNITS[flag][0] if flag else None,
        surfaces=count,
        warnings=tuple(warnings),
    )


def _field(file: IgesFile, index: int) -> str:
    return file.header[index] if index < len(file.header) else ""


def _unit_flag(file: IgesFile) -> tuple[int | None, list[str]]:
    """The flag of the file's unit, and any warning. The unit's name counts only where the flag gives no unit."""
    name = _field(file, UNIT_NAME).upper()
    named = next((flag for flag, (_, names) in UNITS.items() if name in names or name.removesuffix("S") in names), None)
    flag = plain_number(_field(file, UNIT_FLAG))
    if not (name or _field(file, UNIT_FLAG)):
        return INCHES, ["It leaves its unit blank, which in IGES means inches. That holds unless units is set."]
    if flag not in UNITS:
        return named, []
    warnings = []
    if named and named != flag:
        warnings.append(
            f"Its unit flag {flag:g} means {UNITS[int(flag)][1][0].lower()}, but it names the unit {shown(name)}. "
            "The flag holds unless units is set."
        )
    return int(flag), warnings


def _standard_header(file: IgesFile, flag: int) -> list[str]:
    """A global section with the unit and the tolerances alone, so that the library cannot find another unit in it."""
    header = [""] * (LARGEST_COORDINATE + 1)
    header[SCALE] = "1.0"
    header[UNIT_FLAG] = str(flag)
    name = UNITS[flag][1][0]
    header[UNIT_NAME] = f"{len(name)}H{name}"
    for index in (RESOLUTION, LARGEST_COORDINATE):
        if plain_number(_field(file, index)) is not None:
            header[index] = _field(file, index)
    return header


def _with_ranges(file: IgesFile, surface: Entity) -> Entity | None:
    """A B-spline surface that ends in the ranges of its two parameters. None if it lacks more than those.

    FREE!ship leaves the ranges out. They are then those of the knots.
    """
    values = file.values(surface)
    sizes = values[1:5]
    if len(sizes) < 4 or not all(size.isdecimal() and plain_number(size) for size in sizes):
        return surface
    last_u, last_v, degree_u, degree_v = map(int, sizes)
    knots_v = FIRST_KNOT + last_u + degree_u + 2
    weights = knots_v + last_v + degree_v + 2
    ranges = weights + 4 * (last_u + 1) * (last_v + 1)
    if len(values) < ranges or any(value and plain_number(value) is None for value in values[:ranges]):
        return None
    if any(values[ranges:]):
        return surface
    ends = (FIRST_KNOT + degree_u, FIRST_KNOT + last_u + 1, knots_v + degree_v, knots_v + last_v + 1)
    return replace(surface, parameters=file.parameter_lines([*values[:ranges], *(values[end] for end in ends)]))


def _surface_count(file: IgesFile) -> int:
    """The count of faces, and of the surfaces that stand alone."""
    underlying: set[float | None] = set()
    for entity in file.entities.values():
        if entity.kind in SURFACE_POINTER:
            underlying.update(map(plain_number, file.values(entity)[SURFACE_POINTER[entity.kind] :][:1]))
    return sum(
        entity.kind in FACES or (entity.kind in SURFACES and not entity.is_dependent and number not in underlying)
        for number, entity in file.entities.items()
    )
