"""Reads the slam pressures that a study takes from files, and brings them to full scale and on to the hull."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from forefoot import limits
from forefoot.diagnostics import StudyWarning
from forefoot.errors import InputError, located
from forefoot.formats.pressures import PRESSURE_UNITS, read_pressure_series
from forefoot.hull.ship import Ship
from forefoot.loads.imported.coverage import coverage_warnings
from forefoot.loads.imported.plausibility import datum_warnings, size_warnings
from forefoot.loads.imported.sample import PressureSample
from forefoot.loads.imported.sides import governing_side
from forefoot.loads.imported.slam import ImportedPressure, ImportedSlam
from forefoot.study.inputs.settings import DOUBTFUL_FILE, Settings
from forefoot.study.schema.loads import PressureTable
from forefoot.units import KPA, LENGTH_UNITS

# No coordinate or pressure in a file is larger than this, in any unit.
LARGEST_NUMBER = 1e9


def read_pressure(settings: Settings, ship: Ship) -> ImportedPressure | None:
    """The slam in the study's pressure files, or None if it names none.

    With an impact velocity, the slam's fields are per unit square of that velocity.
    """
    if settings.given("pressure", "file") is None:
        settings.refuse("pressure", PressureTable.model_fields, "has no meaning without [pressure] file.")
        return None
    settings.refuse("slamming", ["model"], "and [pressure] file both set the slam's pressure. Give one.")
    paths = settings.paths_of("pressure", "file")
    samples, warnings = _read_samples(settings, ship, paths)
    velocity = settings.optional("pressure", "velocity_m_s")
    if velocity:
        velocity *= np.sqrt(settings.get("pressure", "scale"))

    side = governing_side(samples, ship)
    warnings += side.warnings + datum_warnings(samples, ship)
    with located(f"{paths[0]}:"):
        warnings += size_warnings(side.fields, ship, velocity)
    fields = [replace(field, pressure=field.pressure / (velocity or 1.0) ** 2) for field in side.fields]
    warnings += coverage_warnings(fields, ship)

    instants = "1 instant" if len(samples) == 1 else f"{len(samples)} instants"
    settings.record_file_notes(
        paths[0], [f"{instants} of pressure, up to {side.peak / KPA:.4g} kPa at full scale."], []
    )
    settings.warnings += [warning.prefixed(f"{paths[0].name}: ") for warning in dict.fromkeys(warnings)]
    model = ImportedSlam(instants=tuple(fields), per_velocity_squared=velocity is not None)
    return ImportedPressure(path=paths[0], model=model, forces=tuple(side.forces), velocity=velocity)


def _read_samples(settings: Settings, ship: Ship, paths: list[Path]) -> tuple[list[PressureSample], list[StudyWarning]]:
    """All instants of all files, at full scale, and the reader's warnings."""
    limits.INSTANTS.check(len(paths), f"{settings.path}: [pressure] file")
    arrays = settings.optional("pressure", "array") or []
    if isinstance(arrays, str):
        arrays = [arrays]
    series = read_pressure_series(paths, arrays, settings.optional("pressure", "decimal_mark"))
    samples: list[PressureSample] = []
    warnings = []
    for path, (file_samples, messages) in zip(paths, series, strict=True):
        samples += [_at_full_scale(settings, ship, sample) for sample in file_samples]
        warnings += DOUBTFUL_FILE.each(messages)
        limits.INSTANTS.check(len(samples), path)
        limits.PRESSURE_POINTS.check(sum(len(sample.pressure) for sample in samples), path)
    return samples, warnings


def _at_full_scale(settings: Settings, ship: Ship, sample: PressureSample) -> PressureSample:
    """The sample in SI units and the ship's axes. By Froude's law, pressure is proportional to length and density."""
    pressure_unit, length_unit = _units(settings, sample)
    scale = settings.get("pressure", "scale")
    density = settings.get("pressure", "water_density_kg_m3", ship.water_density, "the ship's")
    if max(np.abs(sample.points).max(), np.abs(sample.pressure).max()) > LARGEST_NUMBER:
        raise InputError(f"{sample.place}: this instant has a coordinate or pressure over {LARGEST_NUMBER:g}.")
    sign = -1 if settings.get("pressure", "bow") == "-x" else 1
    return replace(
        sample,
        points=sample.points * length_unit * scale * [sign, sign, 1] + settings.get("pressure", "origin_m"),
        pressure=sample.pressure * pressure_unit * scale * ship.water_density / density,
    )


def _units(settings: Settings, sample: PressureSample) -> tuple[float, float]:
    """The sample's unit of pressure in Pa, and its unit of length in m. The study must not contradict the file."""
    if sample.pressure_unit is None and settings.given("pressure", "unit") is None:
        raise settings.error("pressure", "unit", f"is missing, and {sample.place} does not state it.")
    for key, in_file, factors in (
        ("unit", sample.pressure_unit, PRESSURE_UNITS),
        ("units", sample.length_unit, LENGTH_UNITS),
    ):
        in_study = settings.given("pressure", key)
        if in_study and in_file and factors[in_study.lower()] != factors[in_file]:
            raise settings.error("pressure", key, f'= "{in_study}" contradicts the {in_file} of {sample.place}.')
    pressure_unit = settings.get("pressure", "unit", sample.pressure_unit, "stated in the file")
    basis = "stated in the file" if sample.length_unit else "default"
    length_unit = settings.get("pressure", "units", sample.length_unit or "m", basis)
    return PRESSURE_UNITS[pressure_unit.lower()], LENGTH_UNITS[length_unit]
