"""Slam pressures that a study takes from files, brought to full scale and on to the hull."""

from dataclasses import dataclass, replace

import numpy as np

from forefoot import limits
from forefoot.errors import InputError, located
from forefoot.formats.pressures import PRESSURE_UNITS, PressureSample, read_pressures
from forefoot.hull.ship import Ship
from forefoot.loads.coverage import coverage_warnings
from forefoot.loads.imported import ImportedSlam, SourceForce
from forefoot.loads.unrolling import Unrolling
from forefoot.study.pressure_placing import Placed, placed_on, positions_of
from forefoot.study.schema import PressureTable
from forefoot.study.settings import Settings
from forefoot.units import KPA, LENGTH_UNITS

SIDES_DIFFER = 0.1
ATMOSPHERE, HIGHEST = 90 * KPA, 1e9


@dataclass(frozen=True, eq=False)
class PressureInput:
    """`forces` follow the model's instants, at the `velocity` of the source if that is known."""

    model: ImportedSlam
    forces: tuple[SourceForce, ...]
    velocity: float | None


def read_pressure(settings: Settings, ship: Ship) -> PressureInput | None:
    if settings.given("pressure", "file") is None:
        settings.refuse("pressure", PressureTable.model_fields, "has no meaning without [pressure] file.")
        return None
    settings.refuse("slamming", ["model"], "and [pressure] file both set the slam's pressure. Give one.")
    paths, names = settings.paths_of("pressure", "file"), settings.given("pressure", "array") or []
    limits.INSTANTS.check(len(paths), f"{settings.path}: [pressure] file")
    if names:
        settings.get("pressure", "array")
    samples, warnings = list[PressureSample](), list[str]()
    for path in paths:
        found, doubts = read_pressures(path, [names] if isinstance(names, str) else names)
        samples += [_at_full_scale(settings, ship, sample) for sample in found]
        warnings += doubts
        limits.INSTANTS.check(len(samples), path)
        limits.PRESSURE_POINTS.check(sum(len(sample.pressure) for sample in samples), path)
    velocity = None
    if settings.given("pressure", "velocity_m_s"):
        velocity = settings.get("pressure", "velocity_m_s") * np.sqrt(settings.get("pressure", "scale"))

    side, unrolling = _side(samples, warnings), Unrolling.of(ship)
    placed: dict[bytes, Placed] = {}
    fields, forces = [], []
    for sample in samples:
        key = b"".join(each.tobytes() for each in (sample.points, sample.triangles, sample.cell) if each is not None)
        if key not in placed:
            with located(f"{sample.place}:"):
                placed[key] = placed_on(replace(sample, points=sample.points * [1, side, 1]), ship, unrolling, warnings)
        field, force = placed[key].loaded(sample)
        fields.append(replace(field, pressure=field.pressure / (velocity or 1.0) ** 2))
        forces.append(force)
    lowest, highest = (pick(pick(each.pressure) for each in samples) for pick in (min, max))
    if highest <= 0:
        raise InputError(f"{paths[0]}: no pressure is positive. Pressure is positive into the plating.")
    if lowest > ATMOSPHERE:
        warnings.append("No pressure is under 90 kPa. If they are absolute, take the atmosphere off them.")
    warnings += coverage_warnings(fields, ship)
    note = f"{len(samples)} instant{'s' * (len(samples) > 1)} of pressure, up to {highest / KPA:.4g} kPa at full scale."
    settings.remark(paths[0], [note], [f"{paths[0].name}: {warning}" for warning in dict.fromkeys(warnings)])
    return PressureInput(ImportedSlam(tuple(fields), velocity is not None), tuple(forces), velocity)


def _at_full_scale(settings: Settings, ship: Ship, sample: PressureSample) -> PressureSample:
    """By Froude's law: pressure grows as length and density do."""
    if sample.pressure_unit is None and settings.given("pressure", "unit") is None:
        raise settings.error("pressure", "unit", f"is missing, and {sample.place} does not state it.")
    stated = {"unit": sample.pressure_unit, "units": sample.length_unit}
    for key, factors in (("unit", PRESSURE_UNITS), ("units", LENGTH_UNITS)):
        given, own = settings.given("pressure", key), stated[key]
        if given and own and factors[given.lower()] != factors[own]:
            raise settings.error("pressure", key, f'= "{given}" contradicts the {own} of {sample.place}.')
    unit = settings.get("pressure", "unit", sample.pressure_unit, "stated in the file")
    length = settings.get(
        "pressure", "units", sample.length_unit or "m", "stated in the file" if stated["units"] else "default"
    )
    scale = settings.get("pressure", "scale")
    density = settings.get("pressure", "water_density_kg_m3", ship.water_density, "the ship's")
    if max(np.abs(sample.points).max(), np.abs(sample.pressure).max()) > HIGHEST:
        raise InputError(f"{sample.place}: this instant has a coordinate or pressure over {HIGHEST:g}.")
    way = -1 if settings.get("pressure", "bow") == "-x" else 1
    return replace(
        sample,
        points=sample.points * LENGTH_UNITS[length] * scale * [way, way, 1] + settings.get("pressure", "origin_m"),
        pressure=sample.pressure * PRESSURE_UNITS[unit.lower()] * scale * ship.water_density / density,
    )


def _side(samples: list[PressureSample], warnings: list[str]) -> int:
    """The load is made symmetric, from the side with the higher peak."""
    y, pressure = (
        np.concatenate([positions_of(each)[:, 1] for each in samples]),
        np.concatenate([e.pressure for e in samples]),
    )
    sides = {side: side * y > 1e-3 * np.abs(y).max() for side in (1, -1)}
    count = {side: rows.sum() for side, rows in sides.items()}
    if min(count.values()) <= 0.1 * max(count.values()):
        return max(count, key=count.__getitem__)
    peak = {side: pressure[rows].max() for side, rows in sides.items()}
    side = max(peak, key=peak.__getitem__)
    if peak[-side] < (1 - SIDES_DIFFER) * peak[side]:
        warnings.append(
            f"The two sides peak at {peak[side] / KPA:.4g} and {peak[-side] / KPA:.4g} kPa. The first loads both."
        )
    return side
