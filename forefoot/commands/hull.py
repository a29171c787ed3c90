"""`forefoot hull`: a hull's lines, hydrostatics and all that was assumed, before any analysis."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from forefoot.commands.study_source import StudySource
from forefoot.diagnostics import StudyWarning
from forefoot.errors import InputError
from forefoot.formats.table import write_columns
from forefoot.hull.drawing import Hints, key_of
from forefoot.hull.preparation.prepare import fit
from forefoot.hull.ship import Ship
from forefoot.records import Record
from forefoot.runtime.stages import Stages
from forefoot.study.inputs.settings import UNUSED_KEY, Setting, Settings
from forefoot.study.inputs.ship.hull_file import DOUBTFUL_LINES, HINTS, read_hull_file, with_reading_hints
from forefoot.study.inputs.ship.offset_warnings import coarse_bottom_warnings, offsets_warnings
from forefoot.study.inputs.ship.particulars import read_ship
from forefoot.study.results.folder import outputs
from forefoot.study.results.folder.destination import Destination
from forefoot.study.results.hull import summarise_files, summarise_hydrostatics, summarise_input, summarise_inputs
from forefoot.study.results.models.inputs import FileReadRecord
from forefoot.study.results.models.preview import ParticularsRecord, PreviewedHullRecord, PreviewSummary
from forefoot.study.results.warnings import drawing_warnings
from forefoot.study.schema.validation import check_hull_options, folder_name

LINES = "lines.csv"
PICTURE = "lines.png"


class Preview(NamedTuple):
    """One hull as it was read."""

    ship: Ship
    record: PreviewedHullRecord
    warnings: list[StudyWarning]


def preview(file: Path | Mapping[str, Any], folder: Path, options: dict[str, Any]) -> Record:
    """Draw the hull in a file of lines, or each hull of a study, and return what summary.json holds.

    `options` are hints for reading a file of lines, by name. A study has its own keys for them.
    """
    chosen = {hint: value for hint, value in options.items() if value is not None}
    if isinstance(file, Path) and file.suffix.lower() != ".toml":
        name = folder_name(file.stem)
        destination = Destination(folder, outputs.PREVIEW, [name], [file])
        return _write(destination, file.stem, {name: _of_file(file, chosen)})
    source = StudySource.of(file)
    if chosen:
        raise InputError(f"{source.path}: a study takes no options. Set {key_of(next(iter(chosen)))} in it.")
    study = source.checked()
    destination = Destination(folder, outputs.PREVIEW, study.hulls, source.input_files)
    hulls = {name: _of_study(Settings(source.path, study, name)) for name in study.hulls}
    return _write(destination, source.default_title, hulls)


def _write(destination: Destination, title: str, hulls: Mapping[str, Preview]) -> Record:
    from forefoot.viz.charts.lines_plan import lines_plan
    from forefoot.viz.lettering import lettering

    summary = PreviewSummary(title=title, verdict=[], hulls={name: hull.record for name, hull in hulls.items()})
    warnings = list(dict.fromkeys(warning for hull in hulls.values() for warning in hull.warnings))
    with destination.staged() as scratch:
        for name, hull in hulls.items():
            (scratch / name).mkdir()
            stations = zip(hull.ship.hull.x, hull.ship.hull.sections, strict=True)
            blocks = [{"x_m": x, "y_m": section.y, "z_m": section.z} for x, section in stations]
            write_columns(scratch / name / LINES, blocks)
        drawn = summary.dump()
        with lettering(drawn):
            for name, hull in hulls.items():
                lines_plan(scratch / name / PICTURE, name, hull.ship)
        return destination.publish(scratch, summary.with_warnings(warnings + drawing_warnings(drawn)), {})


def _of_file(path: Path, options: dict[str, Any]) -> Preview:
    unknown = options.keys() - set(HINTS)
    if unknown:
        raise TypeError(f"inspect_hull() has no option {min(unknown)}")
    check_hull_options({key_of(hint): value for hint, value in options.items()})
    hints = Hints(**options, is_preview=True)
    lines = with_reading_hints(fit(read_hull_file(path, hints), str(path), hints), path, hints)
    deck = lines.hull.section_at(lines.lpp / 2).top
    if lines.draught > deck * (1 + 1e-6):
        raise InputError(f"--draught = {lines.draught:g} is above the deck of {path} ({deck:.4g} m).")
    # Lines that stop at the waterline must still reach it after rounding.
    ship = Ship(lines.hull, lines.lpp, lines.draught * (1 - 1e-9))
    findings = lines.findings
    settings = [
        Setting(key_of(hint), *findings.assumed.get(hint, (options.get(hint), None)))
        for hint in HINTS
        if hint in findings.assumed or hint in findings.used & options.keys()
    ]
    record = PreviewedHullRecord(
        hydrostatics=_particulars(ship),
        files_read=[FileReadRecord(file=path.name, notes=findings.notes)],
        inputs=[summarise_input(setting) for setting in settings],
    )
    unused = [f"{hints.name(hint)} was not used." for hint in options if hint not in findings.used]
    warnings = [*DOUBTFUL_LINES.each(findings.warnings), *UNUSED_KEY.each(unused), *coarse_bottom_warnings(ship)]
    return Preview(ship, record, warnings)


def _of_study(settings: Settings) -> Preview:
    ship = read_ship(settings, Stages())
    record = PreviewedHullRecord(
        hydrostatics=_particulars(ship),
        files_read=summarise_files(settings),
        inputs=summarise_inputs(settings),
    )
    return Preview(ship, record, [*settings.warnings, *offsets_warnings(settings, ship)])


def _particulars(ship: Ship) -> ParticularsRecord:
    return ParticularsRecord(
        lpp_m=ship.lpp,
        beam_m=ship.hull.beam,
        depth_m=ship.depth,
        draught_m=ship.draught,
        **summarise_hydrostatics(ship).keywords(),
    )
