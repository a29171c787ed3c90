"""Reads channels that were sampled at even steps of time."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from forefoot.errors import InputError
from forefoot.formats.tables.columns import HEADER_WITHIN, Column, Table, find_tables, words
from forefoot.formats.tables.grid import Grid, read_grid
from forefoot.formats.tables.numerals import shown
from forefoot.units import GRAVITY, LENGTH_UNITS, Array

TIME = "time"
UNITS = {
    "length": LENGTH_UNITS,
    "angle": {"deg": np.pi / 180, "rad": 1.0},
    "acceleration": {"m/s2": 1.0, "cm/s2": 0.01, "mm/s2": 0.001, "ft/s2": LENGTH_UNITS["ft"], "g": GRAVITY},
    TIME: {"s": 1.0, "ms": 0.001},
}
FEWEST_SAMPLES = 200
# In steps. The second leaves room for times that were rounded when written.
GAP, UNEVEN = 1.5, 0.25
# In standard deviations, which a Gaussian signal passes once in 500 million samples.
SPIKE = 6.0
# Shares of the samples: in one run of a single value, and at the highest or the lowest value.
STUCK, CLIPPED = 0.02, 0.01


@dataclass(frozen=True)
class Channel:
    """`quantity` is a key of UNITS. With no `unit`, the table must state it."""

    column: str
    quantity: str
    unit: str | None = None


@dataclass(frozen=True, eq=False)
class TimeHistory:
    """`values` has a row for each channel, in SI units, at moments `step` s apart."""

    step: float
    values: Array
    has_time: bool
    notes: list[str]
    warnings: list[str]


def read_time_history(
    path: Path,
    channels: Sequence[Channel],
    time_column: str | None = None,
    rate: float | None = None,
    window: tuple[float, float] = (-np.inf, np.inf),
    decimal_mark: str | None = None,
) -> TimeHistory:
    """`rate`, in Hz, serves if the table has no time. Only the rows within `window`, in s, need be sound."""
    named = {str(index): channel for index, channel in enumerate(channels)}
    grid = read_grid(path, decimal_mark)
    table = _table(grid, named | ({TIME: Channel(time_column, TIME)} if time_column else {}))
    time, timing = _time(table, rate)
    within = np.flatnonzero((time >= window[0]) & (time <= window[1]))
    if len(within) < FEWEST_SAMPLES:
        where = " between start_s and end_s" * (len(within) < len(time))
        raise InputError(
            f"{path}: the record runs from {time[0]:g} to {time[-1]:g} s, and has {len(within)} samples{where}. "
            f"That is too short: a spectrum needs {FEWEST_SAMPLES}."
        )
    table, time = replace(table, rows=table.rows[within[0] : within[-1] + 1]), time[within]
    step = _even_step(table, time)
    units = {key: _unit(table, key, channel) for key, channel in named.items()}
    values = {key: table[key] for key in named}
    doubts = [doubt for key in named for doubt in _doubts(table, key, values[key])]
    doubts += [doubt for key in table.headings for doubt in table.share_warnings(key)]
    read = ", ".join(f"{shown(table.headings[key].text)} in {unit}" for key, unit in units.items())
    return TimeHistory(
        step,
        np.array([values[key] * UNITS[channel.quantity][units[key]] for key, channel in named.items()]),
        TIME in table,
        [f"{len(time):,} samples at {1 / step:.5g} Hz, from {time[0]:g} to {time[-1]:g} s, {timing}.", f"Read {read}."],
        [*table.grid.warnings, *doubts],
    )


def _column(key: str, channel: Channel) -> Column:
    """A column may be named with its unit or without."""
    name, units = words(channel.column), [words(unit) for unit in UNITS[channel.quantity]]
    bare = next((name.removesuffix(f" {unit}") for unit in units if name.endswith(f" {unit}")), name)
    return Column(key, (bare,), units)


def _table(grid: Grid, needed: Mapping[str, Channel]) -> Table:
    columns = {key: _column(key, channel) for key, channel in needed.items()}
    names = [column.names for column in columns.values()]
    if twice := next((needed[key] for key, column in columns.items() if names.count(column.names) > 1), None):
        raise InputError(f"{grid.path}: the column {shown(twice.column)} is named for two channels.")
    sought = list(({TIME: Column(TIME, ("time", "t"), UNITS[TIME])} | columns).values())
    tables = find_tables(grid, sought, lambda keys: set(keys) >= needed.keys())
    if len(tables) > 1:
        raise InputError(f"{tables[1].place(0)}: a second table starts here. Give each run its own file.")
    if tables:
        return tables[0]

    def lacking(cells: list[str]) -> list[str]:
        return [shown(needed[key].column) for key, column in columns.items() if not _names_any(column, cells)]

    texts = [row for row in grid.rows[:HEADER_WITHIN] if row.numbers < len(row.cells) / 2]
    if not texts:
        raise InputError(f"{grid.path}: there is no row of column names. {grid.opening}")
    header = min(texts, key=lambda row: (len(lacking(row.cells)), row.is_comment, -len(row.cells)))
    missing = lacking(header.cells) or [shown(each.column) for each in needed.values()]
    raise InputError(
        f"{grid.place(header)}: there is no column {' or '.join(missing)}. "
        f"It has {', '.join(map(shown, header.cells[:30]))}."
    )


def _names_any(column: Column, cells: list[str]) -> bool:
    return any(words(cell) in (f"{column.names[0]} {unit}".strip() for unit in ("", *column.units)) for cell in cells)


def _time(table: Table, rate: float | None) -> tuple[Array, str]:
    """In s, and how it was found."""
    if TIME in table:
        heading = table.headings[TIME]
        time = table[TIME] * UNITS[TIME][heading.unit or "s"]
        if (back := np.flatnonzero(np.diff(time) <= 0)).size:
            before, after = time[back[0] : back[0] + 2]
            cause = f"goes back from {before:g} to" if after < before else "stands still at"
            raise InputError(f"{table.place(back[0] + 1, TIME)}: time {cause} {after:g} s.")
        return time, f"by {shown(heading.text)}, {'in ' + heading.unit if heading.unit else 'taken to be in s'}"
    if rate is None:
        raise InputError(f'{table.grid.path}: there is no column "time". Name it by time_column, or give rate_hz.')
    # With no time to show it, a blank row may be a lost sample.
    apart = np.diff([row.line for row in table.rows])
    if apart.size and (gaps := np.flatnonzero(apart > apart.min())).size:
        raise InputError(f"{table.place(gaps[0] + 1)}: the line before has no samples, which leaves a gap in time.")
    return np.arange(len(table.rows)) / rate, "by rate_hz"


def _even_step(table: Table, time: Array) -> float:
    steps = np.diff(time)
    if (gaps := np.flatnonzero(steps > GAP * np.median(steps) * (1 + 1e-6))).size:
        raise InputError(
            f"{table.place(gaps[0] + 1, TIME)}: there is a gap from {time[gaps[0]]:g} to {time[gaps[0] + 1]:g} s, "
            f"where the usual step is {np.median(steps):.4g} s. Keep to one side of it with start_s or end_s."
        )
    off = np.abs(time - np.linspace(time[0], time[-1], len(time)))
    if off.max() > UNEVEN * steps.mean():
        raise InputError(
            f"{table.place(int(off.argmax()), TIME)}: time is uneven. {time[off.argmax()]:g} s is {off.max():.3g} s "
            f"from where even steps of {steps.mean():.4g} s would put it. Resample the record."
        )
    return float(steps.mean())


def _unit(table: Table, key: str, channel: Channel) -> str:
    heading, known = table.headings[key], UNITS[channel.quantity]
    stated = next((unit for unit in known if words(unit) == heading.unit), None)
    place = f"{table.grid.path}, column {heading.text}"
    if stated and channel.unit and stated != channel.unit:
        raise InputError(f"{place}: the table gives this in {stated}, and the study in {channel.unit}.")
    if unit := stated or channel.unit:
        return unit
    raise InputError(f"{place}: this has no unit. Give the channel a unit in the study: {', '.join(known)}.")


def _doubts(table: Table, key: str, values: Array) -> list[str]:
    """Refuses a channel that is dead, and warns of one that is damaged."""
    heading, count = table.headings[key].text, len(values)
    if (wild := np.flatnonzero(np.abs(values) > 1e12)).size:
        raise InputError(f"{table.place(wild[0], key)}: {values[wild[0]]:g} cannot be a reading.")
    if np.abs(np.diff(values, 2)).max() <= max(1e-12 * np.abs(values).max(), 1e-30):
        cause = f"is {values[0]:g} throughout" if values[0] == values[-1] else "is a straight line"
        raise InputError(f"{table.grid.path}, column {heading}: this channel {cause}, so it measured nothing.")

    def at(row: int) -> str:
        return table.place(row, key).replace(str(table.grid.path), table.grid.path.name, 1)

    doubts, off = [], np.abs(values - values.mean()) / values.std()
    if off.max() > SPIKE:
        row = int(off.argmax())
        doubts.append(f"{at(row)}: {values[row]:g} is {off[row]:.0f} standard deviations out. Is it a spike?")
    starts = np.r_[0, np.flatnonzero(np.diff(values)) + 1]
    runs = np.diff(np.r_[starts, count])
    if runs.max() > STUCK * count:
        row = int(starts[runs.argmax()])
        doubts.append(f"{at(row)}: the channel stays at {values[row]:g} for {runs.max()} samples. Did it drop out?")
    for end in (values.min(), values.max()):
        if (held := np.flatnonzero(values == end)).size > max(CLIPPED * count, 4):
            doubts.append(f"{at(held[0])}: {held.size} samples are at {end:g}, and none beyond. Is it clipped?")
    return doubts
