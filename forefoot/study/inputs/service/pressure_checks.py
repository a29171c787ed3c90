"""Refuses imported pressures that supply almost nothing, or that are plainly in another unit."""

from collections.abc import Sequence

import numpy as np

from forefoot.errors import InputError
from forefoot.hull.ship import Ship
from forefoot.loads.imported.coverage import loaded_area
from forefoot.loads.imported.slam import SampledField
from forefoot.units import KPA, MPA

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


def size_warnings(fields: Sequence[SampledField], ship: Ship, velocity: float | None) -> list[str]:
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
        warnings.append(f"The pressures are almost all suction. {advice}")
    warnings += _low_peak(peak, ship.water_density, velocity, advice)
    warnings += _high_peak(peak, ship.water_density, velocity)
    return warnings + _small_area(fields, ship)


def _low_peak(peak: float, density: float, velocity: float | None, advice: str) -> list[str]:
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
        return [f"The pressures reach only {peak / KPA:.3g} kPa, which is little for {slam}. {advice}"]
    return []


def _high_peak(peak: float, density: float, velocity: float | None) -> list[str]:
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
        return [f"The pressures reach {peak / MPA:.4g} MPa, which is very high for {slam}. {CHECK_UNIT}"]
    return []


def _small_area(fields: Sequence[SampledField], ship: Ship) -> list[str]:
    area = loaded_area(fields)
    share = area / (ship.hydrostatics.wetted_surface / 2)
    extent = f"only {area:.2g} m2 of plating, {np.round(100 * share, 3):g} % of one side's wetted surface"
    advice = "Check that the file is complete, and [pressure] units and scale."
    if share < LEAST_AREA:
        raise InputError(f"its pressures load {extent}, which is almost nothing. {advice}")
    if share < SMALL_AREA:
        return [f"The pressures load {extent}. {advice}"]
    return []
