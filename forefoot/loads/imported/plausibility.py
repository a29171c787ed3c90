"""Checks that imported pressures can be a slam: their size, sign, extent and datum."""

from collections.abc import Sequence

import numpy as np

from forefoot.diagnostics import Severity, StudyWarning, WarningKind
from forefoot.errors import InputError
from forefoot.hull.ship import Ship
from forefoot.loads.imported.coverage import IMPORTED_PRESSURE_COVERAGE, loaded_area
from forefoot.loads.imported.placing import positions_of
from forefoot.loads.imported.sample import PressureSample
from forefoot.loads.imported.slam import SampledField
from forefoot.units import GRAVITY, KPA, MPA

# Peaks at full scale. No slam is outside the first pair, and few are outside the second.
POSSIBLE_PEAKS = (1 * KPA, 30 * MPA)
USUAL_PEAKS = (5 * KPA, 5 * MPA)
# Peaks over the stagnation pressure of the impact velocity. A body that enters water meets at least that pressure.
LEAST_COEFFICIENT = 0.1
LOW_COEFFICIENT = 0.5
# In m/s. Density times this times the impact velocity is the pressure on a flat plate (von Karman 1929).
SOUND_SPEED = 1500.0
# Shares of one side's wetted surface.
LEAST_AREA = 0.001
SMALL_AREA = 0.01
# A peak under this share of the greatest suction suggests that the sign is reversed.
REVERSED = 0.1
CHECK_UNIT = "Check the unit in the file, and [pressure] unit and scale."
KINEMATIC = "An incompressible solver may write pressure divided by density."
# Just under the atmosphere's pressure. Absolute pressures are almost all above this.
ATMOSPHERE = 90 * KPA

IMPORTED_PRESSURE_SIZE = WarningKind(
    "imported-pressure-size",
    Severity.CAUTION,
    "Imported pressures are unusually low or high, or mostly suction. Their unit or sign may be wrong.",
)
IMPORTED_PRESSURE_DATUM = WarningKind(
    "imported-pressure-datum",
    Severity.SERIOUS,
    "Imported pressures seem to include the atmosphere or the still-water pressure.",
)


def size_warnings(fields: Sequence[SampledField], ship: Ship, velocity: float | None) -> list[StudyWarning]:
    """Warnings about the size and extent of the instants' pressures, which are in Pa at full scale.

    `velocity` is their impact velocity in m/s, if it is known. What cannot be a slam raises an input error.
    """
    peak = max(float(field.pressure.max()) for field in fields)
    lowest = min(float(field.pressure.min()) for field in fields)
    if peak <= 0:
        raise InputError("no pressure is positive. Pressure is positive into the plating.")
    warnings = []
    advice = f"{CHECK_UNIT} {KINEMATIC}"
    if peak < -REVERSED * lowest:
        advice = f"They fall to {lowest / KPA:.4g} kPa. Check their sign: pressure is positive into the plating."
        warnings.append(IMPORTED_PRESSURE_SIZE(f"The pressures are almost all suction. {advice}"))
    warnings += _low_peak(peak, ship.water_density, velocity, advice)
    warnings += _high_peak(peak, ship.water_density, velocity)
    return warnings + _small_area(fields, ship)


def _low_peak(peak: float, density: float, velocity: float | None, advice: str) -> list[StudyWarning]:
    least = POSSIBLE_PEAKS[0]
    low = USUAL_PEAKS[0]
    slam = "a slam"
    if velocity:
        stagnation = density * velocity**2 / 2
        least = LEAST_COEFFICIENT * stagnation
        low = LOW_COEFFICIENT * stagnation
        slam = f"a slam at {velocity:.3g} m/s, whose stagnation pressure is {stagnation / KPA:.3g} kPa"
    if peak < least:
        raise InputError(f"its pressures reach only {peak / KPA:.3g} kPa, which is almost nothing for {slam}. {advice}")
    if peak < low:
        return [
            IMPORTED_PRESSURE_SIZE(
                f"The pressures reach only {peak / KPA:.3g} kPa, which is little for {slam}. {advice}"
            )
        ]
    return []


def _high_peak(peak: float, density: float, velocity: float | None) -> list[StudyWarning]:
    most = POSSIBLE_PEAKS[1]
    high = USUAL_PEAKS[1]
    slam = "a slam"
    if velocity:
        high = density * SOUND_SPEED * velocity
        most = max(most, high)
        slam = f"a slam at {velocity:.3g} m/s, whose acoustic limit is {high / MPA:.3g} MPa"
    if peak > most:
        raise InputError(f"its pressures reach {peak / MPA:.4g} MPa, which is impossible for {slam}. {CHECK_UNIT}")
    if peak > high:
        return [
            IMPORTED_PRESSURE_SIZE(
                f"The pressures reach {peak / MPA:.4g} MPa, which is very high for {slam}. {CHECK_UNIT}"
            )
        ]
    return []


def _small_area(fields: Sequence[SampledField], ship: Ship) -> list[StudyWarning]:
    area = loaded_area(fields)
    share = area / (ship.hydrostatics.wetted_surface / 2)
    extent = f"only {area:.2g} m2 of plating, {np.round(100 * share, 3):g} % of one side's wetted surface"
    advice = "Check that the file is complete, and [pressure] units and scale."
    if share < LEAST_AREA:
        raise InputError(f"its pressures load {extent}, which is almost nothing. {advice}")
    if share < SMALL_AREA:
        return [IMPORTED_PRESSURE_COVERAGE(f"The pressures load {extent}. {advice}")]
    return []


def datum_warnings(samples: Sequence[PressureSample], ship: Ship) -> list[StudyWarning]:
    """A warning if the pressures seem to be absolute, or to include still water, which is a load set of its own."""
    pressure = np.concatenate([sample.pressure for sample in samples])
    if np.mean(pressure > ATMOSPHERE) > 0.9:
        message = "Hardly a pressure is under 90 kPa. If they are absolute, take the atmosphere off them."
        return [IMPORTED_PRESSURE_DATUM(message)]
    depth = ship.draught - np.concatenate([positions_of(sample)[:, 2] for sample in samples])
    is_deep = depth > ship.draught / 4
    over_hydrostatic = pressure[is_deep] / (ship.water_density * GRAVITY * depth[is_deep])
    if is_deep.any() and np.mean(np.abs(over_hydrostatic - 1) < 0.2) > 0.25 and np.mean(over_hydrostatic < 0.5) < 0.1:
        message = "These pressures seem to include still water's, which is applied separately. Take it off them."
        return [IMPORTED_PRESSURE_DATUM(message)]
    return []
