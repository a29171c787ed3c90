"""`forefoot hull`: a hull's lines, hydrostatics and all that was assumed, before any analysis."""

from dataclasses import asdict
from pathlib import Path
from typing import Any

from forefoot.diagnostics import StudyWarning
from forefoot.errors import InputError
from forefoot.formats.table import write_columns
from forefoot.formats.text import read_toml
from forefoot.hull.drawing import Hints, key_of
from forefoot.hull.preparation.prepare import fit
from forefoot.hull.ship import Ship
from forefoot.records import Record
from forefoot.runtime.stages import Stages
from forefoot.study.inputs.named_files import input_files
from forefoot.study.inputs.settings import DOUBTFUL_FILE, Setting, Settings
from forefoot.study.inputs.ship.hull_file import HINTS, read_hull_file, with_reading_hints
from forefoot.study.inputs.ship.offset_warnings import UNUSED_KEY, coarse_bottom_warnings, offsets_warnings
from forefoot.study.inputs.ship.particulars import read_ship
from forefoot.study.results.folder import outputs
from forefoot.study.results.folder.contents import heading
from forefoot.study.results.folder.destination import Destination
from forefoot.study.results.hull import files_read, hydrostatics_summary, inputs_summary
from forefoot.study.schema.file import StudyFile
from forefoot.study.schema.validation import check_hull_options, checked_study, folder_name

LINES, PICTURE = "lines.csv", "lines.png"


def preview(path: Path, folder: Path, options: dict[str, Any]) -> Record:
    """`options` are hints, by name. A study file has its own."""
    from forefoot.viz.charts.lines_plan import lines_plan
    from forefoot.viz.lettering import lettering

    given = {hint: value for hint, value in options.items() if value is not None}
    is_study = path.suffix.lower() == ".toml"
    if is_study and given:
        raise InputError(f"{path}: a study takes no options. Set {key_of(next(iter(given)))} in it.")
    if is_study:
        content = read_toml(path)
        study = checked_study(content, path)
        destination = Destination(folder, outputs.PREVIEW, study.hulls, input_files(path, content))
        hulls = _of_study(path, study)
    else:
        name = folder_name(path.stem)
        destination = Destination(folder, outputs.PREVIEW, [name], [path])
        hulls = {name: _of_file(path, given)}
    summary = {
        **heading(),
        "title": path.stem,
        "verdict": [],
        "warnings": list(dict.fromkeys(warning for _, _, warnings in hulls.values() for warning in warnings)),
        "hulls": {name: {"hydrostatics": _particulars(ship), **record} for name, (ship, record, _) in hulls.items()},
    }
    with destination.staged() as scratch:
        for name, (ship, _, _) in hulls.items():
            (scratch / name).mkdir()
            stations = zip(ship.hull.x, ship.hull.sections, strict=True)
            write_columns(scratch / name / LINES, [{"x_m": x, "y_m": each.y, "z_m": each.z} for x, each in stations])
        with lettering(summary):
            for name, (ship, _, _) in hulls.items():
                lines_plan(scratch / name / PICTURE, name, ship)
        return destination.publish(scratch, summary, {})


def _of_file(path: Path, given: dict[str, Any]) -> tuple[Ship, Record, list[StudyWarning]]:
    if unknown := given.keys() - set(HINTS):
        raise TypeError(f"inspect_hull() has no option {min(unknown)}")
    check_hull_options({key_of(hint): value for hint, value in given.items()})
    hints = Hints(**given, is_preview=True)
    lines = with_reading_hints(fit(read_hull_file(path, hints), str(path), hints), path, hints)
    deck = lines.hull.section_at(lines.lpp / 2).top
    if lines.draught > deck * (1 + 1e-6):
        raise InputError(f"--draught = {lines.draught:g} is above the deck of {path} ({deck:.4g} m).")
    # Lines that stop at the waterline must still reach it after rounding.
    ship, findings = Ship(lines.hull, lines.lpp, lines.draught * (1 - 1e-9)), lines.findings
    inputs = [
        Setting(key_of(hint), *findings.assumed.get(hint, (given.get(hint), None)))
        for hint in HINTS
        if hint in findings.assumed or hint in findings.used & given.keys()
    ]
    record = {"files_read": [{"file": path.name, "notes": findings.notes}], "inputs": list(map(asdict, inputs))}
    unused = [f"{hints.name(hint)} was not used." for hint in given if hint not in findings.used]
    return (
        ship,
        record,
        [*DOUBTFUL_FILE.each(findings.warnings), *UNUSED_KEY.each(unused), *coarse_bottom_warnings(ship)],
    )


def _of_study(path: Path, study: StudyFile) -> dict[str, tuple[Ship, Record, list[StudyWarning]]]:
    hulls = {}
    for name in study.hulls:
        ship = read_ship(settings := Settings(path, study, name), Stages())
        record = {"files_read": files_read(settings), "inputs": inputs_summary(settings)}
        hulls[name] = ship, record, [*settings.warnings, *offsets_warnings(settings, ship)]
    return hulls


def _particulars(ship: Ship) -> Record:
    return {"lpp_m": ship.lpp, "beam_m": ship.hull.beam, "depth_m": ship.depth, "draught_m": ship.draught} | (
        hydrostatics_summary(ship)
    )
