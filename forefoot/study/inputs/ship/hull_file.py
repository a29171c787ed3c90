"""A hull from its file, fitted to what the study says of the ship."""

from dataclasses import fields, replace
from pathlib import Path

from forefoot import plugins
from forefoot.diagnostics import Severity, WarningKind
from forefoot.errors import ForefootError, located
from forefoot.formats.hulls.nemoh import read_dat
from forefoot.formats.offsets import TABLE_HINTS, HullReader, read_offsets
from forefoot.hull.drawing import Drawing, Facets, Hints, key_of
from forefoot.hull.lines import Hull
from forefoot.hull.preparation.prepare import Lines, fit
from forefoot.runtime.stages import Stages
from forefoot.study.inputs.settings import Settings

TABLE_READERS = (read_offsets, read_dat)
DIMENSIONS = ("lpp", "draught", "beam", "depth")
HINTS = tuple(field.name for field in fields(Hints) if field.name != "is_preview")
FILE_KEYS = tuple(key_of(hint) for hint in HINTS if hint not in DIMENSIONS)

DOUBTFUL_LINES = WarningKind(
    "doubtful-lines", Severity.CAUTION, "The hull's lines may be wrong or incomplete, or may have been misread."
)


def read_hull_file(path: Path, hints: Hints | None = None) -> Hull | Drawing | Facets:
    """The hull as the file has it. Only the built-in readers of tables take `hints`: a plugin gets the path alone."""
    reader = _reader(path)
    for table_reader in TABLE_READERS:
        if reader is table_reader:
            return table_reader(path, hints)
    geometry = reader(path)
    if not isinstance(geometry, Hull | Drawing | Facets):
        plugin = _extension(path)
        raise ForefootError(f'Plugin "{plugin}" should return a Hull or a Drawing, and gave {type(geometry).__name__}.')
    return geometry


def with_reading_hints(lines: Lines, path: Path, hints: Hints) -> Lines:
    """The same lines, whose findings also count the hints that `read_hull_file` used."""
    if _reader(path) not in TABLE_READERS:
        return lines
    table_hints = {hint for hint in TABLE_HINTS if getattr(hints, hint) is not None}
    return replace(lines, findings=replace(lines.findings, used=lines.findings.used | table_hints))


def hull_of_file(settings: Settings, design_draught: float, stages: Stages) -> Hull:
    """The hull in the study's file, in the ship's axes and in m. What was assumed about the file is recorded."""
    path = settings.path_of("ship", "file")
    hints = replace(Hints(**{hint: settings.given("ship", key_of(hint)) for hint in HINTS}), draught=design_draught)
    geometry = read_hull_file(path, hints)
    with settings.add_error_context():
        lines = stages.call("lines", fit, geometry, str(path), hints)
    findings = with_reading_hints(lines, path, hints).findings
    for hint in findings.used - {"draught"}:
        settings.get("ship", key_of(hint), *findings.assumed.get(hint, ()))
    settings.record_file_notes(path, findings.notes, findings.warnings, DOUBTFUL_LINES)
    return lines.hull


def _reader(path: Path) -> HullReader:
    with located(f"{path}: the extension"):
        reader: HullReader = plugins.load("hull_readers", _extension(path))
    return reader


def _extension(path: Path) -> str:
    return path.suffix.lower().lstrip(".")
