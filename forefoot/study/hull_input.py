"""A hull from its file, fitted to what the study says of the ship."""

from dataclasses import fields, replace
from pathlib import Path

from forefoot import plugins
from forefoot.errors import ForefootError, located
from forefoot.formats.offsets import HullReader
from forefoot.hull.drawing import Drawing, Facets, Hints, key_of
from forefoot.hull.fitting import fit
from forefoot.hull.lines import Hull
from forefoot.study.settings import Settings
from forefoot.study.stages import Stages

DIMENSIONS = ("lpp", "draught", "beam", "depth")
HINTS = tuple(field.name for field in fields(Hints) if field.name != "is_preview")
FILE_KEYS = tuple(key_of(hint) for hint in HINTS if hint not in DIMENSIONS)


def read_hull_file(path: Path) -> Hull | Drawing | Facets:
    extension = path.suffix.lower().lstrip(".")
    with located(f"{path}: the extension"):
        reader: HullReader = plugins.load("hull_readers", extension)
    read = reader(path)
    if not isinstance(read, Hull | Drawing | Facets):
        raise ForefootError(f'Plugin "{extension}" should return a Hull or a Drawing, and gave {type(read).__name__}.')
    return read


def hull_of_file(settings: Settings, design_draught: float, stages: Stages) -> Hull:
    path = settings.path_of("ship", "file")
    read = read_hull_file(path)
    hints = replace(Hints(**{hint: settings.given("ship", key_of(hint)) for hint in HINTS}), draught=design_draught)
    with settings.blamed():
        lines = stages.call("lines", fit, read, str(path), hints)
    findings = lines.findings
    for hint in findings.used - {"draught"}:
        settings.get("ship", key_of(hint), *findings.assumed.get(hint, ()))
    settings.remark(path, findings.notes, findings.warnings)
    return lines.hull
