"""Motions that a study takes from a file, in place of strip theory's."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from forefoot.errors import InputError
from forefoot.formats.motions.capytaine import read_capytaine
from forefoot.formats.motions.rao_table import Conventions, read_rao_table
from forefoot.formats.motions.veres import read_veres
from forefoot.formats.motions.wamit import read_wamit
from forefoot.hull.ship import Ship
from forefoot.seakeeping.imported.comparison import ImportedCase
from forefoot.seakeeping.imported.heave_pitch import MotionFile, RaoTable, about_gravity, long_wave_error
from forefoot.seakeeping.imported.sway_roll_yaw import LATERAL, check_lateral, lateral_about_gravity
from forefoot.seakeeping.imported.wave_limits import LONG_WAVE, allowed_error
from forefoot.seakeeping.motions.heave_pitch import Raos, solve_raos, strip_model
from forefoot.study.inputs.service.motion_units import TABLES, check_frequency_unit, unit_advice
from forefoot.study.inputs.settings import Settings
from forefoot.study.schema.motions import MotionsTable
from forefoot.units import KNOT, Array

TABLE_KEYS = ("phase", "pitch", "head_seas_deg")
WAMIT_KEYS = ("first_column", "length_scale_m")
FILE_KEYS = (*TABLE_KEYS, *WAMIT_KEYS, "origin_x_m", "point_x_m")
LATERAL_KEYS = (*LATERAL, "point_z_m")
SAME_SHIP = 0.02
MOST_LISTED = 20


def read_motions(settings: Settings, ship: Ship, cases: Sequence[tuple[float, float]]) -> list[ImportedCase] | None:
    """One for each speed in kn and heading in deg. None if the study names no file."""
    if settings.given("motions", "file") is None:
        settings.refuse(
            "motions", (*FILE_KEYS, *LATERAL_KEYS, "decimal_mark"), "has no meaning without [motions] file."
        )
        return None
    path = settings.path_of("motions", "file")
    file, lcg = _read(settings, path), ship.hydrostatics.lcb
    if file.particulars and not np.allclose(file.particulars, (ship.lpp, ship.draught), rtol=SAME_SHIP):
        lpp, draught = file.particulars
        cause = f"is for an Lpp of {lpp:g} m at a draught of {draught:g} m, and not {ship.lpp:g} and {ship.draught:g}."
        raise settings.error("motions", "file", cause)
    if file.origin_from_gravity is None:
        usual, basis = ship.lpp / 2, "amidships"
    else:
        usual, basis = lcg + file.origin_from_gravity, "by the centre of gravity"
    origin = settings.get("motions", "origin_x_m", round(usual, 4), basis)
    warnings = list(file.warnings)
    if file.origin_from_gravity is None and not file.states_origin and settings.given("motions", "origin_x_m") is None:
        warnings.append("It does not say where its origin is, and amidships was taken. Set [motions] origin_x_m.")

    chosen = [_table(settings, path, file, *case) for case in cases]
    found = []
    for table, (speed, heading) in zip(chosen, cases, strict=True):
        folded = {
            (each[0], min(each[1], 360 - each[1])) for each, own in zip(cases, chosen, strict=True) if own is table
        }
        if len(folded) > 1:
            raise InputError(f"{table.place}: this table fits several cases. Add columns speed_kn and heading_deg.")
        if table.speed is None or table.heading is None:
            how = "By its encounter frequencies it fits" if table.closing_speed is not None else "It was taken for"
            warnings.append(f"A table does not state both speed and heading. {how} {speed:g} kn at {heading:g} deg.")
        point = settings.get("motions", "point_x_m", round(origin + table.motion_x, 4), "by the file's origin")
        table = replace(table, motion_x=point - origin)
        check_frequency_unit(settings, ship, table, speed * KNOT, np.radians(heading))
        raos = about_gravity(table, speed * KNOT, np.radians(heading), origin, lcg)
        try:
            error = long_wave_error(raos, ship.lpp, partial(_by_strip_theory, settings, ship, speed * KNOT, raos))
        except InputError as fault:
            keys = ", ".join(key for key in FILE_KEYS if f"motions.{key}" in settings.used)
            advice = " ".join([f"Check the file, and [motions] {keys}.", *file.warnings])
            raise InputError(f"{table.place}: {fault} {advice}") from None
        if error is None:
            warnings.append(f"It has no wave {LONG_WAVE:g} ships long, so its signs and units could not be checked.")
        elif error > allowed_error(raos, ship.lpp)[0]:
            warnings.append(
                "Its longest wave is near or past a resonance, so its signs and units were checked only roughly."
            )
        lateral, lateral_fault = _lateral(settings, ship, file, table, raos, origin)
        found.append(ImportedCase(path.name, raos, error, lateral, lateral_fault, table.place, unit_advice(settings)))
    if first := next((each.lateral_fault for each in found if each.lateral_fault), None):
        warnings.append(f"Its sway, roll and yaw cannot be used. {first}")
    idle = [key for key in LATERAL_KEYS if f"motions.{key}" not in settings.used and not first]
    settings.refuse("motions", idle, f"has no meaning, as {path.name} does not give that motion with its phase.")
    settings.remark(path, file.notes, [f"{path.name}: {warning}" for warning in warnings])
    return found


def _by_strip_theory(settings: Settings, ship: Ship, speed: float, like: Raos) -> Raos:
    """At the heading and frequencies of `like`, for the ship's own condition."""
    gyradius = settings.get("ship", "pitch_gyradius_m", ship.lpp / 4, "L/4")
    vcg = settings.get("ship", "vcg_m", ship.draught, "at the waterline")
    strips = strip_model(ship.hull, ship.draught, gyradius, vcg, ship.water_density, ship.spacing, ship.foils)
    return solve_raos(strips, speed, like.heading, like.wave_frequency)


def _lateral(
    settings: Settings, ship: Ship, file: MotionFile, table: RaoTable, raos: Raos, origin: float
) -> tuple[Array, str | None]:
    """A fault in these stops only a study that needs them."""
    lacking = np.full((len(LATERAL), len(table.frequency)), np.nan, complex)
    if table.lateral is None:
        return lacking, None
    lateral, has = table.lateral.copy(), [np.isfinite(each).all() for each in table.lateral]
    for row, mode in enumerate(LATERAL):
        is_stated = has[row] and settings.path_of("motions", "file").suffix.lower() in TABLES
        if is_stated and settings.get("motions", mode) != MotionsTable.model_fields[mode].default:
            lateral[row] *= -1
    vcg = height = settings.get("ship", "vcg_m", ship.draught, "at the waterline")
    if has[LATERAL.index("sway")]:
        datum = {"baseline": 0.0, "waterline": ship.draught, "centre of gravity": vcg}[file.datum]
        basis = "the file's" if table.motion_z else f"at the {file.datum}"
        height = settings.get("motions", "point_z_m", round(datum + table.motion_z, 4), basis)
    lateral = lateral_about_gravity(replace(table, lateral=lateral), raos, origin, height - vcg)
    try:
        check_lateral(raos, lateral, ship.lpp)
    except InputError as fault:
        keys = ", ".join(key for key in LATERAL_KEYS if f"motions.{key}" in settings.used)
        return lacking, f"{table.place}: {fault} Check the file" + f", and [motions] {keys}" * bool(keys) + "."
    return lateral, file.lateral_fault


def _read(settings: Settings, path: Path) -> MotionFile:
    suffix = path.suffix.lower()
    if suffix not in (*TABLES, ".re1", ".4", ".nc"):
        raise settings.error("motions", "file", f"should end in .re1, .4, .nc, or for a table {', '.join(TABLES)}.")
    if suffix != ".4":
        settings.refuse("motions", WAMIT_KEYS, "is only for a WAMIT file.")
    if suffix in TABLES:
        phase, pitch, head_seas = (settings.get("motions", key) for key in TABLE_KEYS)
        mark = settings.given("motions", "decimal_mark") and settings.get("motions", "decimal_mark")
        return read_rao_table(path, Conventions(phase == "lag", pitch == "bow-up", head_seas), mark)
    settings.refuse(
        "motions", (*TABLE_KEYS, *LATERAL, "decimal_mark"), "is only for a table. This format has its own convention."
    )
    if suffix == ".4":
        return read_wamit(path, settings.get("motions", "length_scale_m"), settings.get("motions", "first_column"))
    return read_veres(path) if suffix == ".re1" else read_capytaine(path)


def _table(settings: Settings, path: Path, file: MotionFile, speed: float, heading: float) -> RaoTable:
    """Motions are not interpolated between speeds or headings, which would flatten their peaks."""
    fitting = [table for table in file.tables if table.holds(speed * KNOT, np.radians(heading))]
    # Either bow will do, and so will -180 for 180.
    offsets = [abs(table.heading - np.radians(heading)) for table in fitting if table.heading is not None]
    if len({table.heading for table in fitting} - {None}) == len(fitting) > 1:
        fitting = [fitting[int(np.argmin(offsets))]]
    if len(fitting) > 1:
        raise InputError(f"{fitting[1].place}: this is a second table for {speed:g} kn at {heading:g} deg.")
    if fitting:
        return fitting[0]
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
    cause = f"names {path}, which has no motions for {speed:g} kn at {heading:g} deg. It has {listed or 'none'}."
    raise settings.error("motions", "file", cause)
