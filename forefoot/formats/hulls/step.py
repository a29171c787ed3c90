"""STEP files (ISO 10303-21). Their unit and their count of faces are read here, and their geometry by gmsh."""

import re
from pathlib import Path

from forefoot import limits
from forefoot.errors import InputError
from forefoot.formats.hulls.cad_file import CadFile
from forefoot.formats.tables.numerals import plain_number
from forefoot.formats.text import read_bytes

STRING_OR_COMMENT = re.compile(r"'[^']*'|/\*.*?\*/", re.DOTALL)
ENTITY = re.compile(r"#([0-9]+)=([^;]*)")
REFERENCE = re.compile(r"#([0-9]+)")
FACE = re.compile(r"\b(?:ADVANCED_FACE|FACE_SURFACE)\(")
UNITS_IN_USE = re.compile(r"GLOBAL_UNIT_ASSIGNED_CONTEXT\(\(([^)]*)")
SI_LENGTH = re.compile(r"SI_UNIT\((?:\*,)?([^,]*),\.METRE\.")
CONVERTED = re.compile(r"CONVERSION_BASED_UNIT\([^)]*#([0-9]+)\)")
MEASURE = re.compile(r"MEASURE_WITH_UNIT\((?:[A-Z_]+\()?([^(),]+)\)?,#([0-9]+)")
PREFIXES = {"$": 1.0, ".KILO.": 1e3, ".DECI.": 0.1, ".CENTI.": 0.01, ".MILLI.": 1e-3, ".MICRO.": 1e-6}
# A foot may be defined in inches, and those in mm.
MOST_CONVERSIONS = 4


def step_file(path: Path) -> CadFile:
    text = read_bytes(path, limits.SURFACE_BYTES).decode("latin-1")
    if "END-ISO-10303-21" not in text:
        raise InputError(f"{path}: it lacks the last line of a STEP file. It is cut short, or something else.")
    # Line ends have no meaning, and some programs put them within a word.
    text = "".join(STRING_OR_COMMENT.sub("", text).split())
    entities = dict(ENTITY.findall(text))

    in_use = REFERENCE.findall("".join(UNITS_IN_USE.findall(text)))
    lengths = [_length(entities, number) for number in in_use]
    units = list(dict.fromkeys(length for length in lengths if length))
    notes = []
    if len(units) > 1:
        notes.append("Its parts state different units, and were converted to the first.")

    damage = ""
    missing = set(REFERENCE.findall(text)) - entities.keys() - {"0"}
    if missing:
        damage = f"It refers to entity #{min(missing)}, which it does not have."
    return CadFile(
        path,
        source=path,
        kind="STEP",
        unit=next(iter(units), None),
        surfaces=len(FACE.findall(text)),
        damage=damage,
        notes=tuple(notes),
    )


def _length(entities: dict[str, str], number: str) -> float | None:
    """The length in m of the unit with this entity number, by its definition and not its name. None for an angle."""
    factor = 1.0
    for _ in range(MOST_CONVERSIONS):
        unit = entities.get(number, "")
        metric = SI_LENGTH.search(unit)
        if metric and metric[1] in PREFIXES:
            return factor * PREFIXES[metric[1]]
        converted = CONVERTED.search(unit)
        measure = converted and MEASURE.search(entities.get(converted[1], ""))
        if not measure:
            break
        factor *= plain_number(measure[1]) or 0.0
        number = measure[2]
    return None
