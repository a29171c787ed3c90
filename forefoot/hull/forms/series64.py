"""The size of a hull of Series 64 (Yeh 1965), and the range that the series tested. See docs/how-to/series64.md."""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial.polynomial import polyfit, polyval

from forefoot.hull.performance.tested_range import TestedRange
from forefoot.units import LENGTH_UNITS

FOOT = LENGTH_UNITS["ft"]
# Of sea water, in m3. The series' ratios are of shape alone, so they keep this whatever the ship floats in.
LONG_TON_VOLUME = 34.977 * FOOT**3

BLOCKS = (0.35, 0.45, 0.55)
BEAM_DRAUGHTS = (2.0, 3.0, 4.0)
LENGTH_BEAMS = (8.45, 18.27)
# For each block coefficient: S/sqrt(displacement L) at each B/T, in ft and long tons, without the transom.
SURFACE_COEFFICIENTS = ((16.746, 17.053, 17.992), (15.520, 15.825, 16.561), (15.355, 15.510, 16.050))


@dataclass(frozen=True)
class SeriesHull:
    """The main dimensions of one Series 64 hull, from its `volume` in m3 and its ratios.

    Its length and beam are on the waterline, in m.
    """

    volume: float
    block_coefficient: float
    length_beam: float
    beam_draught: float

    @property
    def beam(self) -> float:
        return float(np.cbrt(self.volume * self.beam_draught / (self.length_beam * self.block_coefficient)))

    @property
    def length(self) -> float:
        return self.length_beam * self.beam

    @property
    def draught(self) -> float:
        return self.beam / self.beam_draught

    @property
    def slenderness(self) -> float:
        """The length divided by the cube root of the volume."""
        return self.length / float(np.cbrt(self.volume))

    @property
    def displacement_length(self) -> float:
        """The displacement-length ratio: long tons divided by (L / 100)^3, with L in ft."""
        return self.volume / LONG_TON_VOLUME / (0.01 * self.length / FOOT) ** 3

    @property
    def wetted_surface(self) -> float:
        """The wetted surface in m2, by parabolas through the models' coefficients."""
        by_block = polyval(self.beam_draught, polyfit(BEAM_DRAUGHTS, np.transpose(SURFACE_COEFFICIENTS), 2))
        coefficient = polyval(self.block_coefficient, polyfit(BLOCKS, by_block, 2))
        return float(coefficient * np.sqrt(self.volume / LONG_TON_VOLUME * self.length / FOOT) * FOOT**2)


def range_warnings(hull: SeriesHull) -> list[str]:
    """A warning for each ratio of the hull that is outside the series' tests."""
    block = hull.block_coefficient
    # From 15 to 35 at a block coefficient of 0.35, 20 to 45 at 0.45, and 25 to 55 at 0.55.
    loading = TestedRange("The displacement-length ratio", 50 * block - 2.5, 100 * block, f"Series 64 at Cb {block:g}")
    ranges = (
        (TestedRange("The block coefficient", BLOCKS[0], BLOCKS[-1], "Series 64"), block),
        (TestedRange("B/T", BEAM_DRAUGHTS[0], BEAM_DRAUGHTS[-1], "Series 64"), hull.beam_draught),
        (TestedRange("L/B", *LENGTH_BEAMS, "Series 64"), hull.length_beam),
        (loading, hull.displacement_length),
    )
    return [warning for tested, value in ranges for warning in tested.warnings(value, "Resistance is extrapolated.")]
