"""Slam pressures that a study takes from files, brought to full scale and on to the hull."""

from dataclasses import dataclass, replace

import numpy as np

from forefoot import limits
from forefoot.errors import InputError, located
from forefoot.formats.pressures import PRESSURE_UNITS, read_pressure_series
from forefoot.hull.ship import Ship
from forefoot.loads.imported.coverage import coverage_warnings
from forefoot.loads.imported.placing import Placed, placed_on, positions_of
from forefoot.loads.imported.sample import PressureSample
from forefoot.loads.imported.slam import ImportedPressure, ImportedSlam, SampledField, SourceForce
from forefoot.loads.imported.unrolling import Unrolling
from forefoot.study.inputs.service.pressure_checks import size_warnings
from forefoot.study.inputs.settings import Settings
from forefoot.study.schema.loads import PressureTable
from forefoot.units import GRAVITY, KPA, LENGTH_UNITS, Array

SIDES_DIFFER = 0.1
ATMOSPHERE, HIGHEST = 90 * KPA, 1e9


@dataclass(frozen=True, eq=False)
class _Side:
    fields: list[SampledField]
    forces: list[SourceForce]
    warnings: list[str]

    @property
    def peak(self) -> float:
        return max(float(field.pressure.max()) for field in self.fields)

    @property
    def totals(self) -> Array:
        return np.array([each.force.sum(axis=0) for each in self.forces])

    @property
    def greatest_force(self) -> float:
        return float(np.linalg.norm(self.totals, axis=1).max())


def read_pressure(settings: Settings, ship: Ship) -> ImportedPressure | None:
    if settings.given("pressure", "file") is None:
        settings.refuse("pressure", PressureTable.model_fields, "has no meaning without [pressure] file.")
        return None
    settings.refuse("slamming", ["model"], "and [pressure] file both set the slam's pressure. Give one.")
    paths, names = settings.paths_of("pressure", "file"), settings.given("pressure", "array") or []
    limits.INSTANTS.check(len(paths), f"{settings.path}: [pressure] file")
    if names:
        settings.get("pressure", "array")
    samples, warnings = list[PressureSample](), list[str]()
    decimal_mark = settings.given("pressure", "decimal_mark")
    if decimal_mark:
        settings.get("pressure", "decimal_mark")
    series = read_pressure_series(paths, [names] if isinstance(names, str) else names, decimal_mark)
    for path, (found, doubts) in zip(paths, series, strict=True):
        samples += [_at_full_scale(settings, ship, sample) for sample in found]
        warnings += doubts
        limits.INSTANTS.check(len(samples), path)
        limits.PRESSURE_POINTS.check(sum(len(sample.pressure) for sample in samples), path)
    velocity = None
    if settings.given("pressure", "velocity_m_s"):
        velocity = settings.get("pressure", "velocity_m_s") * np.sqrt(settings.get("pressure", "scale"))

    unrolling = Unrolling.of(ship)
    side = _harder_hit([_laid_on(each, samples, ship, unrolling) for each in _sides(samples)], warnings)
    warnings += side.warnings + _datum_warnings(samples, ship)
    with located(f"{paths[0]}:"):
        warnings += size_warnings(side.fields, ship, velocity)
    fields = [replace(field, pressure=field.pressure / (velocity or 1.0) ** 2) for field in side.fields]
    warnings += coverage_warnings(fields, ship)
    instants = f"{len(samples)} instant{'s' * (len(samples) > 1)}"
    note = f"{instants} of pressure, up to {side.peak / KPA:.4g} kPa at full scale."
    settings.remark(paths[0], [note], [f"{paths[0].name}: {warning}" for warning in dict.fromkeys(warnings)])
    return ImportedPressure(paths[0], ImportedSlam(tuple(fields), velocity is not None), tuple(side.forces), velocity)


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


def _sides(samples: list[PressureSample]) -> list[int]:
    """The signs of y that have points."""
    counts = []
    for sample in samples:
        y = positions_of(sample)[:, 1]
        counts.append([np.sum(side * y > 1e-3 * np.abs(y).max()) for side in (1, -1)])
    port, starboard = np.sum(counts, axis=0)
    return [1, -1] if min(port, starboard) > 0.1 * max(port, starboard) else [1 if port >= starboard else -1]


def _laid_on(sign: int, samples: list[PressureSample], ship: Ship, unrolling: Unrolling) -> _Side:
    side, placed = _Side([], [], []), dict[bytes, Placed]()
    for sample in samples:
        key = b"".join(each.tobytes() for each in (sample.points, sample.triangles, sample.cell) if each is not None)
        if key not in placed:
            with located(f"{sample.place}:"):
                mirrored = replace(sample, points=sample.points * [1, sign, 1])
                placed[key] = placed_on(mirrored, ship, unrolling, side.warnings)
        field, force = placed[key].loaded(sample)
        side.fields.append(field)
        side.forces.append(force)
    return side


def _harder_hit(sides: list[_Side], warnings: list[str]) -> _Side:
    """The load is made symmetric: from the side with the higher peak, or of like peaks with the greater force."""
    peaks = [side.peak for side in sides]
    is_peak_alike = min(peaks) >= (1 - SIDES_DIFFER) * max(peaks)
    ranked = sorted(sides, key=lambda side: side.greatest_force if is_peak_alike else side.peak)
    first, other = ranked[-1], ranked[0]
    apart = np.linalg.norm(first.totals - other.totals, axis=1).max()
    if first is not other and (not is_peak_alike or apart > SIDES_DIFFER * first.greatest_force):
        warnings.append(
            f"The two sides differ. They peak at {first.peak / KPA:.4g} and {other.peak / KPA:.4g} kPa, and at "
            f"{first.greatest_force / 1e3:.4g} and {other.greatest_force / 1e3:.4g} kN. The first loads both."
        )
    return first


def _datum_warnings(samples: list[PressureSample], ship: Ship) -> list[str]:
    """Still water is a load case of its own, so a slam's pressures must come without it and without the air."""
    pressure = np.concatenate([sample.pressure for sample in samples])
    if np.mean(pressure > ATMOSPHERE) > 0.9:
        return ["Hardly a pressure is under 90 kPa. If they are absolute, take the atmosphere off them."]
    depth = ship.draught - np.concatenate([positions_of(sample)[:, 2] for sample in samples])
    deep = depth > ship.draught / 4
    head = pressure[deep] / (ship.water_density * GRAVITY * depth[deep])
    if deep.any() and np.mean(np.abs(head - 1) < 0.2) > 0.25 and np.mean(head < 0.5) < 0.1:
        return ["These pressures seem to include still water's, which is applied separately. Take it off them."]
    return []
