"""RAOs in a table: our own raos.csv, a spreadsheet, or results pasted from Maxsurf Motions."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from forefoot.errors import InputError
from forefoot.formats.tables.columns import Column, Table, find_tables, words
from forefoot.formats.tables.grid import Grid, read_grid
from forefoot.seakeeping.imported.heave_pitch import MotionFile, RaoTable, frequency_readings
from forefoot.seakeeping.imported.sway_roll_yaw import LATERAL
from forefoot.units import GRAVITY, KNOT, Array

FREQUENCY = {"rad s": 1.0, "rad s 1": 1.0, "hz": 2 * np.pi}
ANGLE = {"deg": np.pi / 180, "rad": 1.0}
SPEED = {"kn": KNOT, "m s": 1.0}
# A rotation is per wave slope, or else in one of these.
ROTATION = {"deg m": np.pi / 180, "rad m": 1.0}
PER_SLOPE = ("slope", "wave slope", "deg deg", "rad rad")
AMPLITUDE = ("", " rao", " amplitude", " rao amplitude")
COLUMNS = (
    Column("frequency", ("omega", "wave frequency", "frequency", "wave omega"), FREQUENCY),
    Column("period", ("period", "wave period"), ("s",)),
    Column("encounter", ("encounter", "encounter frequency", "enc frequency", "omega e", "encounter omega"), FREQUENCY),
    Column("heave", tuple(f"heave{word}" for word in AMPLITUDE), ("m m",)),
    Column("pitch", tuple(f"pitch{word}" for word in AMPLITUDE), (*PER_SLOPE, *ROTATION)),
    Column("heave phase", ("heave phase", "heave rao phase", "phase heave"), ANGLE),
    Column("pitch phase", ("pitch phase", "pitch rao phase", "phase pitch"), ANGLE),
    Column("speed", ("speed", "ship speed"), SPEED),
    Column("heading", ("heading", "wave heading"), ANGLE),
)
LATERAL_COLUMNS = (
    *(
        Column(mode, tuple(f"{mode}{word}" for word in AMPLITUDE), units)
        for mode, units in zip(LATERAL, [("m m",), *[(*PER_SLOPE, *ROTATION)] * 2], strict=True)
    ),
    *(Column(f"{mode} phase", (f"{mode} phase", f"{mode} rao phase", f"phase {mode}"), ANGLE) for mode in LATERAL),
)
ABSCISSAE = ("frequency", "period", "encounter")
TITLED_SPEED = re.compile(r"(\d+(?:[.,]\d+)?) ?(?:kn|kts?|knots?)\b", re.IGNORECASE)
TITLED_HEADING = re.compile(r"heading\W{0,4}(\d+(?:[.,]\d+)?)", re.IGNORECASE)
LEGEND = re.compile(r"\b(0|180) (?:deg )?(?:is )?head seas?\b|\bhead seas? (?:is |are )?(0|180)\b")


@dataclass(frozen=True)
class Conventions:
    phase_is_lag: bool = False
    pitch_is_bow_up: bool = False
    head_seas_deg: float = 180.0


def read_rao_table(path: Path, conventions: Conventions, decimal_mark: str | None = None) -> MotionFile:
    """Motions and phases are about the centre of gravity."""
    grid = read_grid(path, decimal_mark, "[motions] decimal_mark")
    try:
        return _read(grid, (*COLUMNS, *LATERAL_COLUMNS), conventions)
    except InputError as fault:
        # Slams need heave and pitch alone, so a fault in the other columns need not stop them.
        return replace(_read(grid, COLUMNS, conventions), lateral_fault=str(fault))


def _read(grid: Grid, columns: Sequence[Column], conventions: Conventions) -> MotionFile:
    tables = find_tables(grid, columns, _is_enough)
    if not tables:
        raise InputError(f"{grid.path}: no line names a frequency or period, heave and pitch. {grid.opening}")
    notes = ["A table of RAOs."]
    cases = [case for table in tables for case in _cases(table, conventions, notes)]
    return MotionFile(
        tuple(cases),
        tuple(dict.fromkeys(notes)),
        origin_from_gravity=0.0,
        warnings=grid.warnings,
        datum="centre of gravity",
    )


def _is_enough(keys: Collection[str]) -> bool:
    return "heave" in keys and "pitch" in keys and any(key in keys for key in ABSCISSAE)


def _cases(table: Table, conventions: Conventions, notes: list[str]) -> list[RaoTable]:
    if "heave phase" not in table or "pitch phase" not in table:
        raise InputError(
            f"{table.place(0)}: the header above names no heave phase or no pitch phase. "
            "Motion relative to the wave cannot be found without them."
        )

    def in_si(key: str, factors: dict[str, float], usual: str) -> Array:
        if table.headings[key].unit is None:
            notes.append(f'"{table.headings[key].text}" states no unit, and was taken in {usual.replace(" ", "/")}.')
        return table[key] * factors[table.headings[key].unit or usual]

    abscissa = next(key for key in ABSCISSAE if key in table)
    frequency = table["period"] if abscissa == "period" else in_si(abscissa, FREQUENCY, "rad s")
    modes = [mode for mode in ("heave", "pitch", *LATERAL) if mode in table and f"{mode} phase" in table]
    notes += [f"Its {mode} has no phase, and was not read." for mode in LATERAL if mode in table and mode not in modes]
    for key, values in ((abscissa, frequency), *((mode, table[mode]) for mode in modes)):
        if (wrong := (values < 0) | (values > 1e6) | ((values < 1e-6) & (key == abscissa))).any():
            row = int(wrong.argmax())
            raise InputError(f"{table.place(row, key)}: {table[key][row]:g} cannot be right.")
    frequency = 2 * np.pi / frequency if abscissa == "period" else frequency
    is_in_degrees = max(np.abs(table[f"{key} phase"]).max() for key in ("heave", "pitch")) > 2.01 * np.pi
    _check_phase_units(table, frequency, is_in_degrees)
    lead = -1j if conventions.phase_is_lag else 1j
    motions = {
        key: table[key] * np.exp(lead * in_si(f"{key} phase", ANGLE, "deg" if is_in_degrees else "rad"))
        for key in modes
    }
    per_slope = set()
    for key in (key for key in modes if key not in ("heave", "sway")):
        if (unit := table.headings[key].unit) is None:
            notes.append(f'"{table.headings[key].text}" states no unit, and was taken per wave slope.')
        if unit in ROTATION:
            motions[key] *= ROTATION[unit]
        else:
            per_slope.add(key)
    heave, pitch = motions["heave"], motions["pitch"] * (-1 if conventions.pitch_is_bow_up else 1)
    lateral = np.array([motions.get(mode, np.full(len(heave), np.nan)) for mode in LATERAL], complex)

    title, count = " ".join(cell for row in table.title for cell in row.cells), len(frequency)
    speed = in_si("speed", SPEED, "kn") if "speed" in table else np.full(count, _titled(TITLED_SPEED, title) * KNOT)
    titled = _titled_heading(table, title, conventions)
    turn = np.radians(180 - conventions.head_seas_deg)
    heading = in_si("heading", ANGLE, "deg") + turn if "heading" in table else np.full(count, np.radians(titled) + turn)
    has_both = "encounter" in table and abscissa != "encounter"
    encounter = in_si("encounter", FREQUENCY, "rad s") if has_both else None
    column = table[abscissa]
    cases = []
    case = np.unique(np.nan_to_num(np.column_stack([speed, heading]), nan=-1.0), axis=0, return_inverse=True)[1].ravel()
    for rows in np.split(np.argsort(case, kind="stable"), np.cumsum(np.bincount(case))[:-1]):
        own_speed, own_heading = (
            None if np.isnan(each[rows[0]]) else float(each[rows[0]]) for each in (speed, heading)
        )
        closing = None if encounter is None else _closing_speed(table, rows, frequency[rows], encounter[rows])
        found = RaoTable(
            table.place(rows[0]),
            own_speed,
            own_heading,
            frequency[rows],
            heave[rows],
            pitch[rows],
            per_slope="pitch" in per_slope,
            is_encounter=abscissa == "encounter",
            closing_speed=closing,
            lateral=lateral[:, rows],
            lateral_per_slope=tuple(mode in per_slope for mode in LATERAL),
            readings=frequency_readings(column[rows]),
        )
        if own_speed is not None and own_heading is not None and not found.holds(own_speed, own_heading):
            raise InputError(
                f"{found.place}: its encounter frequencies do not fit its speed and heading. "
                "If heading 0 is head seas in this table, set [motions] head_seas_deg = 0."
            )
        cases.append(found)
    return cases


def _check_phase_units(table: Table, frequency: Array, is_in_degrees: bool) -> None:
    """Refuses phases that are plainly not in the unit of their heading. `is_in_degrees` is what their sizes suggest."""
    for key in (key for key in table.headings if key.endswith(" phase")):
        phase = np.abs(table[key])
        unit = table.headings[key].unit
        # A phase in radians may have been unwrapped, but then it starts within one turn and grows by small steps.
        starts_high = phase[frequency.argmin()] > 4 * np.pi
        jumps = phase.max() > 4 * np.pi and len(phase) > 1 and np.median(np.abs(np.diff(phase))) > np.pi / 2
        if unit == "rad" and (starts_high or jumps):
            row = int(phase.argmax())
            raise InputError(
                f"{table.place(row, key)}: {table[key][row]:g} rad is not a phase. If the column is in degrees, write "
                "deg in its heading."
            )
        # Pitch is a quarter of a turn from a long wave's crest.
        if unit == "deg" and key == "pitch phase" and not is_in_degrees and phase.max() > 1:
            raise InputError(
                f"{table.place(int(phase.argmax()), key)}: no phase of heave or pitch is over 6.3 deg. If they are in "
                "radians, write rad in their headings."
            )


def _titled(pattern: re.Pattern[str], title: str) -> float:
    """Not a number unless the title gives exactly one value."""
    found = {float(value.replace(",", ".")) for value in pattern.findall(title)}
    return found.pop() if len(found) == 1 else np.nan


def _titled_heading(table: Table, title: str, conventions: Conventions) -> float:
    """In the table's own convention, which a title may give as in "180 = head seas"."""
    heading = _titled(TITLED_HEADING, title)
    legend = LEGEND.search(words(title))
    if legend and (head := float(legend[1] or legend[2])) != conventions.head_seas_deg:
        if heading == head:
            return conventions.head_seas_deg
        raise InputError(f"{table.place(0)}: the title above has head seas at {head:g}. Set [motions] head_seas_deg.")
    return conventions.head_seas_deg if np.isnan(heading) and "head seas" in words(title) else heading


def _closing_speed(table: Table, rows: Array, frequency: Array, encounter: Array) -> float:
    """U cos(heading), from the two frequencies. Some programs drop the sign where the ship overtakes the waves."""
    wave_number = frequency**2 / GRAVITY
    candidates = np.r_[(frequency - encounter) / wave_number, (frequency + encounter) / wave_number]
    candidates = candidates[:: 1 + len(candidates) // 200]
    misses = np.abs(np.abs(frequency - candidates[:, None] * wave_number) - np.abs(encounter))
    best = int(np.minimum(misses, 0.1).sum(axis=1).argmin())
    if (wrong := misses[best] > 0.02 * (1 + np.abs(encounter) + frequency)).any():
        raise InputError(
            f"{table.place(rows[wrong.argmax()])}: its wave and encounter frequencies do not fit the other rows of "
            "the case. Each speed and heading needs its own header, or a column."
        )
    return float(candidates[best])
