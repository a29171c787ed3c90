"""Motions that a study takes from a file, in place of strip theory's."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from forefoot.diagnostics import Severity, StudyWarning, WarningKind
from forefoot.errors import InputError
from forefoot.formats.motions.capytaine import read_capytaine
from forefoot.formats.motions.rao_table import Conventions, read_rao_table
from forefoot.formats.motions.veres import read_veres
from forefoot.formats.motions.wamit import read_wamit
from forefoot.hull.ship import Ship
from forefoot.loads.service.cases import Course
from forefoot.loads.service.courses import IMPORTED_MOTIONS_INCOMPLETE
from forefoot.seakeeping.imported.comparison import ImportedCase
from forefoot.seakeeping.imported.heave_pitch import MotionFile, RaoTable, about_gravity, long_wave_error
from forefoot.seakeeping.imported.sway_roll_yaw import LATERAL, check_lateral, lateral_about_gravity
from forefoot.seakeeping.imported.wave_limits import LONG_WAVE, allowed_error
from forefoot.seakeeping.motions.heave_pitch import Raos, solve_raos, strip_model
from forefoot.study.inputs.service.motion_units import TABLES, check_frequency_unit, unit_advice
from forefoot.study.inputs.settings import DOUBTFUL_FILE, Settings
from forefoot.study.schema.motions import MotionsTable
from forefoot.units import KNOT, Array

TABLE_KEYS = ("phase", "pitch", "head_seas_deg")
WAMIT_KEYS = ("first_column", "length_scale_m")
FILE_KEYS = (*TABLE_KEYS, *WAMIT_KEYS, "origin_x_m", "point_x_m")
LATERAL_KEYS = (*LATERAL, "point_z_m")
# The relative difference in length and draught within which a file is for this ship.
SAME_SHIP = 0.02
# The most speeds or headings that an error message lists.
MOST_LISTED = 20

IMPORTED_MOTIONS_ASSUMED = WarningKind(
    "imported-motions-assumed",
    Severity.CAUTION,
    "A file of motions does not state its origin, speed or heading, so a value was assumed.",
)
IMPORTED_MOTIONS_UNCHECKED = WarningKind(
    "imported-motions-unchecked",
    Severity.CAUTION,
    "A file of motions has no wave that is long enough to check its signs and units.",
)


def read_motions(settings: Settings, ship: Ship, courses: Sequence[Course]) -> list[ImportedCase] | None:
    """The imported motions on each course, about the centre of gravity. None if the study names no file."""
    if settings.given("motions", "file") is None:
        keys = (*FILE_KEYS, *LATERAL_KEYS, "decimal_mark")
        settings.refuse("motions", keys, "has no meaning without [motions] file.")
        return None
    path = settings.path_of("motions", "file")
    file = _read_file(settings, path)
    _check_same_ship(settings, ship, file)
    origin, origin_warnings = _origin(settings, ship, file)
    warnings = DOUBTFUL_FILE.each(file.warnings) + origin_warnings

    tables = [_table_for(settings, path, file, *course) for course in courses]
    cases = []
    for table, course in zip(tables, courses, strict=True):
        _check_one_course(table, tables, courses)
        case = _imported_case(settings, ship, file, table, course, origin)
        cases.append(case)
        warnings += _case_warnings(ship, table, course, case)

    lateral_fault = next((case.lateral_fault for case in cases if case.lateral_fault), None)
    if lateral_fault:
        warnings.append(IMPORTED_MOTIONS_INCOMPLETE(f"Its sway, roll and yaw cannot be used. {lateral_fault}"))
    else:
        unused = [key for key in LATERAL_KEYS if f"motions.{key}" not in settings.used]
        settings.refuse("motions", unused, f"has no meaning, as {path.name} does not give that motion with its phase.")
    settings.record_file_notes(path, file.notes, [])
    settings.warnings += [warning.prefixed(f"{path.name}: ") for warning in warnings]
    return cases


def _check_same_ship(settings: Settings, ship: Ship, file: MotionFile) -> None:
    if file.particulars and not np.allclose(file.particulars, (ship.lpp, ship.draught), rtol=SAME_SHIP):
        lpp, draught = file.particulars
        cause = f"is for an Lpp of {lpp:g} m at a draught of {draught:g} m, and not {ship.lpp:g} and {ship.draught:g}."
        raise settings.error("motions", "file", cause)


def _origin(settings: Settings, ship: Ship, file: MotionFile) -> tuple[float, list[StudyWarning]]:
    """The x of the file's origin in the ship's axes, and a warning if that had to be assumed."""
    if file.origin_from_gravity is not None:
        usual = round(ship.hydrostatics.lcb + file.origin_from_gravity, 4)
        return settings.get("motions", "origin_x_m", usual, "by the centre of gravity"), []
    origin = settings.get("motions", "origin_x_m", round(ship.lpp / 2, 4), "amidships")
    if file.states_origin or settings.given("motions", "origin_x_m") is not None:
        return origin, []
    message = "It does not say where its origin is, and amidships was taken. Set [motions] origin_x_m."
    return origin, [IMPORTED_MOTIONS_ASSUMED(message)]


def _check_one_course(table: RaoTable, tables: list[RaoTable], courses: Sequence[Course]) -> None:
    """Refuse a `table` that was chosen for several courses, unless they are mirror images."""
    distinct_courses = {
        (speed_kn, min(heading_deg, 360 - heading_deg))
        for (speed_kn, heading_deg), chosen in zip(courses, tables, strict=True)
        if chosen is table
    }
    if len(distinct_courses) > 1:
        raise InputError(f"{table.place}: this table fits several cases. Add columns speed_kn and heading_deg.")


def _imported_case(
    settings: Settings, ship: Ship, file: MotionFile, table: RaoTable, course: Course, origin: float
) -> ImportedCase:
    """One table's motions, moved to the centre of gravity and checked for units and signs."""
    speed_kn, heading_deg = course
    speed = speed_kn * KNOT
    heading = np.radians(heading_deg)
    point_x = settings.get("motions", "point_x_m", round(origin + table.motion_x, 4), "by the file's origin")
    table = replace(table, motion_x=point_x - origin)
    check_frequency_unit(settings, ship, table, speed, heading)
    raos = about_gravity(table, speed, heading, origin, ship.hydrostatics.lcb)
    try:
        error = long_wave_error(raos, ship.lpp, partial(_by_strip_theory, settings, ship, speed, raos))
    except InputError as fault:
        keys = ", ".join(key for key in FILE_KEYS if f"motions.{key}" in settings.used)
        advice = " ".join([f"Check the file, and [motions] {keys}.", *file.warnings])
        raise InputError(f"{table.place}: {fault} {advice}") from None
    lateral, lateral_fault = _lateral(settings, ship, file, table, raos, origin)
    return ImportedCase(
        file=settings.path_of("motions", "file").name,
        raos=raos,
        long_wave_error=error,
        lateral=lateral,
        lateral_fault=lateral_fault,
        place=table.place,
        unit_advice=unit_advice(settings),
    )


def _case_warnings(ship: Ship, table: RaoTable, course: Course, case: ImportedCase) -> list[StudyWarning]:
    warnings = []
    if table.speed is None or table.heading is None:
        speed_kn, heading_deg = course
        how = "By its encounter frequencies it fits" if table.closing_speed is not None else "It was taken for"
        message = f"A table does not state both speed and heading. {how} {speed_kn:g} kn at {heading_deg:g} deg."
        warnings.append(IMPORTED_MOTIONS_ASSUMED(message))
    if case.long_wave_error is None:
        message = f"It has no wave {LONG_WAVE:g} ships long, so its signs and units could not be checked."
        warnings.append(IMPORTED_MOTIONS_UNCHECKED(message))
    elif case.long_wave_error > allowed_error(case.raos, ship.lpp)[0]:
        message = "Its longest wave is near or past a resonance, so its signs and units were checked only roughly."
        warnings.append(IMPORTED_MOTIONS_UNCHECKED(message))
    return warnings


def _by_strip_theory(settings: Settings, ship: Ship, speed: float, imported: Raos) -> Raos:
    """Strip theory's RAOs at the heading and frequencies of the `imported` ones, for the condition of `[ship]`."""
    gyradius = settings.get("ship", "pitch_gyradius_m", ship.lpp / 4, "L/4")
    vcg = settings.get("ship", "vcg_m", ship.draught, "at the waterline")
    strips = strip_model(ship.hull, ship.draught, gyradius, vcg, ship.water_density, ship.spacing, ship.foils)
    return solve_raos(strips, speed, imported.heading, imported.wave_frequency)


def _lateral(
    settings: Settings, ship: Ship, file: MotionFile, table: RaoTable, raos: Raos, origin: float
) -> tuple[Array, str | None]:
    """Sway, roll and yaw about the centre of gravity, and the reason why they cannot be used, if there is one.

    The fault is returned and not raised, because it stops only a study that needs these motions.
    """
    unknown = np.full((len(LATERAL), len(table.frequency)), np.nan, complex)
    if table.lateral is None:
        return unknown, None
    lateral = table.lateral.copy()
    has_mode = [np.isfinite(values).all() for values in lateral]
    for row, mode in enumerate(LATERAL):
        is_stated = has_mode[row] and settings.path_of("motions", "file").suffix.lower() in TABLES
        if is_stated and settings.get("motions", mode) != MotionsTable.model_fields[mode].default:
            lateral[row] *= -1
    vcg = height = settings.get("ship", "vcg_m", ship.draught, "at the waterline")
    if has_mode[LATERAL.index("sway")]:
        datum = {"baseline": 0.0, "waterline": ship.draught, "centre of gravity": vcg}[file.datum]
        basis = "the file's" if table.motion_z else f"at the {file.datum}"
        height = settings.get("motions", "point_z_m", round(datum + table.motion_z, 4), basis)
    lateral = lateral_about_gravity(replace(table, lateral=lateral), raos, origin, height - vcg)
    try:
        check_lateral(raos, lateral, ship.lpp)
    except InputError as fault:
        keys = ", ".join(key for key in LATERAL_KEYS if f"motions.{key}" in settings.used)
        advice = f"Check the file, and [motions] {keys}." if keys else "Check the file."
        return unknown, f"{table.place}: {fault} {advice}"
    return lateral, file.lateral_fault


def _read_file(settings: Settings, path: Path) -> MotionFile:
    """The file's tables, read by the reader for its extension. Keys for other formats are refused."""
    suffix = path.suffix.lower()
    if suffix not in (*TABLES, ".re1", ".4", ".nc"):
        raise settings.error("motions", "file", f"should end in .re1, .4, .nc, or for a table {', '.join(TABLES)}.")
    if suffix != ".4":
        settings.refuse("motions", WAMIT_KEYS, "is only for a WAMIT file.")
    if suffix in TABLES:
        phase, pitch, head_seas = (settings.get("motions", key) for key in TABLE_KEYS)
        conventions = Conventions(
            phase_is_lag=phase == "lag", pitch_is_bow_up=pitch == "bow-up", head_seas_deg=head_seas
        )
        return read_rao_table(path, conventions, settings.optional("motions", "decimal_mark"))
    settings.refuse(
        "motions", (*TABLE_KEYS, *LATERAL, "decimal_mark"), "is only for a table. This format has its own convention."
    )
    if suffix == ".4":
        return read_wamit(path, settings.get("motions", "length_scale_m"), settings.get("motions", "first_column"))
    return read_veres(path) if suffix == ".re1" else read_capytaine(path)


def _table_for(settings: Settings, path: Path, file: MotionFile, speed: float, heading: float) -> RaoTable:
    """The file's table for this `speed` in kn and `heading` in deg.

    Motions are not interpolated between speeds or headings, because that would flatten their peaks.
    """
    fitting = [table for table in file.tables if table.holds(speed * KNOT, np.radians(heading))]
    # Either bow will do, and so will -180 for 180.
    offsets = [abs(table.heading - np.radians(heading)) for table in fitting if table.heading is not None]
    if len({table.heading for table in fitting} - {None}) == len(fitting) > 1:
        fitting = [fitting[int(np.argmin(offsets))]]
    if len(fitting) > 1:
        raise InputError(f"{fitting[1].place}: this is a second table for {speed:g} kn at {heading:g} deg.")
    if fitting:
        return fitting[0]
    cause = f"names {path}, which has no motions for {speed:g} kn at {heading:g} deg. It has {_contents(file)}."
    raise settings.error("motions", "file", cause)


def _contents(file: MotionFile) -> str:
    """The speeds and headings that a file has, for an error message."""
    held = {
        "speeds": {round(table.speed / KNOT, 2) for table in file.tables if table.speed is not None},
        "headings": {round(np.degrees(table.heading) % 360, 1) for table in file.tables if table.heading is not None},
        "speeds into the waves": {
            round(-table.closing_speed / KNOT, 1)
            for table in file.tables
            if table.speed is None and table.closing_speed
        },
    }
    listed = "; ".join(
        f"{name} {', '.join(f'{value:g}' for value in sorted(values)[:MOST_LISTED])}"
        for name, values in held.items()
        if values
    )
    return listed or "none"
