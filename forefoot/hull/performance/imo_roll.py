"""A monohull's roll in the weather criterion of the IMO Intact Stability Code 2008, part A, 2.3.4."""

import numpy as np

# Each table is linear between its entries, and holds its end values, as the Code directs.
X1 = np.linspace(2.4, 3.5, 12), (1.0, 0.98, 0.96, 0.95, 0.93, 0.91, 0.90, 0.88, 0.86, 0.84, 0.82, 0.80)
X2 = (0.45, 0.5, 0.55, 0.6, 0.65, 0.7), (0.75, 0.82, 0.89, 0.95, 0.97, 1.0)
STEEPNESS = (6, 7, 8, 12, 14, 16, 18, 20), (0.1, 0.098, 0.093, 0.065, 0.053, 0.044, 0.038, 0.035)


def roll_period(length: float, beam: float, draught: float, metacentric_height: float) -> float:
    """The natural period of roll in s. Lengths are in m."""
    coefficient = 0.373 + 0.023 * beam / draught - 0.043 * length / 100
    return float(2 * coefficient * beam / np.sqrt(metacentric_height))


def roll_angle(beam: float, draught: float, block: float, vcg: float, period: float, bilge_factor: float) -> float:
    """The angle of roll to windward in deg. Lengths are in m, and `bilge_factor` is the Code's k."""
    wave_slope_factor = 0.73 + 0.6 * (vcg - draught) / draught
    damping = bilge_factor * np.interp(beam / draught, *X1) * np.interp(block, *X2)
    return float(109 * damping * np.sqrt(wave_slope_factor * np.interp(period, *STEEPNESS)))


def range_warnings(beam: float, draught: float, vcg: float, period: float) -> list[str]:
    """A warning for each value that is outside the range of the ships behind the formulas (2.3.5)."""
    rise = vcg / draught - 1
    faults = (
        (beam / draught > 3.5, f"B/T is {beam / draught:.3g}, above the 3.5"),
        (not -0.3 <= rise <= 0.5, f"KG/T - 1 is {rise:.3g}, outside the -0.3 to 0.5"),
        (period > 20, f"The roll period is {period:.3g} s, above the 20 s"),
    )
    return [f"{words} of the ships behind the IMO roll angle." for is_outside, words in faults if is_outside]
