"""Finds imported motions whose frequencies are in another unit than the one that they were read in."""

import numpy as np

from forefoot.errors import InputError
from forefoot.hull.ship import Ship
from forefoot.seakeeping.imported.heave_pitch import RaoTable, wave_frequency
from forefoot.seakeeping.imported.wave_limits import impossible_heave
from forefoot.study.inputs.settings import Settings
from forefoot.units import GRAVITY, Array

TABLES = (".csv", ".tsv", ".txt", ".dat", ".xlsx")
# A single impossible value may be an irregular frequency of a panel method, and is no sign of a wrong unit.
FEWEST_IMPOSSIBLE = 2


def check_frequency_unit(settings: Settings, ship: Ship, table: RaoTable, speed: float, heading: float) -> None:
    """Refuse a table whose heave is impossible at its frequencies, but possible if they are in another unit."""

    def to_wave_frequency(frequency: Array) -> Array:
        return wave_frequency(frequency, min(speed * np.cos(heading), 0.0)) if table.is_encounter else frequency

    def is_impossible(frequency: Array) -> Array:
        return impossible_heave(to_wave_frequency(frequency), table.heave, heading, ship)

    impossible = np.flatnonzero(is_impossible(table.frequency))
    fitting = [unit for unit, frequency in table.readings.items() if is_impossible(frequency).sum() < FEWEST_IMPOSSIBLE]
    if impossible.size < FEWEST_IMPOSSIBLE or not fitting:
        return
    row = impossible[len(impossible) // 2]
    frequency = np.clip(to_wave_frequency(table.frequency)[row], 1e-30, 1e30)
    evidence = (
        f"heave is {abs(table.heave[row]):.2f} at {frequency:.3g} rad/s, in a wave "
        f"{2 * np.pi * GRAVITY / frequency**2:.3g} m long. No ship of {ship.lpp:g} m moves so."
    )
    if _is_wamit(settings):
        column = settings.get("motions", "first_column").replace("-", " ")
        choices = " or ".join(f'"{unit}"' for unit in fitting)
        raise InputError(
            f"{table.place}: if the first column is {column}, {evidence} The motions would fit [motions] "
            f"first_column = {choices}. {unit_advice(settings)}"
        )
    units = " or ".join("periods in s" if unit == "s" else f"frequencies in {unit}" for unit in fitting)
    raise InputError(f"{table.place}: {evidence} The motions would fit {units}. {unit_advice(settings)}")


def _is_wamit(settings: Settings) -> bool:
    return settings.path_of("motions", "file").suffix == ".4"


def unit_advice(settings: Settings) -> str:
    """How the unit of the frequencies is stated, for the format of the study's file."""
    if _is_wamit(settings):
        return "Set [motions] first_column by WAMIT's IPEROUT: 1 is period, 2 frequency, and 3 or 4 wave number."
    if settings.path_of("motions", "file").suffix.lower() in TABLES:
        return 'The heading of that column gives its unit, as in "Frequency (Hz)" or "Period (s)", at full scale.'
    return "This format needs frequencies in rad/s, at full scale."
