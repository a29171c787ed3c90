"""Limits on motion, and the seas that keep within them. See docs/how-to/operability.md."""

from dataclasses import dataclass

import numpy as np

from forefoot.seakeeping.operability.point_motions import Measure, Quantity, Statistic
from forefoot.units import Array


@dataclass(frozen=True)
class Criterion:
    """A limit on one statistic of a motion. The `limit` is in the unit that ends the quantity's name."""

    measure: Measure
    limit: float


# OLSON and HCA are as Suwandono (2020) quotes them. Neither was checked against a primary copy.
OLSON = (
    Criterion(Measure("roll_deg", "significant-height"), 12.8),
    Criterion(Measure("pitch_deg", "significant-height"), 6.0),
    Criterion(Measure("vertical_m", "significant-height"), 2.55),
    Criterion(Measure("vertical_velocity_m_s", "significant-amplitude"), 2.13),
)
# For helideck categories 1 to 3: roll or pitch, inclination, heave rate, and heave from peak to trough.
HCA = {
    ("heavy", "day"): ((3.0, 3.5, 1.3, 5.0), (2.0, 2.5, 1.0, 3.0), (2.0, 2.5, 1.0, 3.0)),
    ("heavy", "night"): ((3.0, 3.5, 1.0, 4.0), (2.0, 2.5, 0.5, 1.5), (1.0, 1.5, 0.5, 1.5)),
    ("medium", "day"): ((4.0, 4.5, 1.3, 5.0), (2.0, 3.5, 1.0, 3.0), (3.0, 3.5, 1.0, 3.0)),
    ("medium", "night"): ((4.0, 4.5, 1.0, 4.0), (2.0, 2.5, 0.5, 1.5), (1.5, 2.0, 0.5, 1.5)),
}
# The thesis's 2 deg is stricter than category 3's limit, and is a misprint of 3.
DOUBTFUL_HCA = ("medium", "day", 2)
# Roll or pitch, and inclination, where a ship's limits are not the thesis's. Its category 1 at night is that of a
# semi-submersible. These are second-hand too: they are the values of a helideck monitoring program.
HCA_SHIP_ANGLES = {
    ("heavy", "night", 1): (2.0, 2.5),
    ("medium", "night", 1): (3.0, 3.5),
    DOUBTFUL_HCA: (3.0, 3.5),
}


def hca(
    aircraft: str, light: str, category: int, duration: float | None = None, *, as_thesis: bool = False
) -> tuple[Criterion, ...]:
    """The Helideck Certification Agency's limits for a ship, or with `as_thesis` as Suwandono (2020) quotes them.

    They are on significant values, or else on the largest in `duration` s. Heave rate is significant in both.
    """
    angle, inclination, rate, heave = HCA[aircraft, light][category - 1]
    if not as_thesis:
        angle, inclination = HCA_SHIP_ANGLES.get((aircraft, light, category), (angle, inclination))
    amplitude: Statistic = "largest-amplitude" if duration else "significant-amplitude"
    angles: dict[Quantity, float] = {"roll_deg": angle, "pitch_deg": angle, "inclination_deg": inclination}
    return (
        *(Criterion(Measure(quantity, amplitude, duration), limit) for quantity, limit in angles.items()),
        Criterion(Measure("vertical_m", "largest-height" if duration else "significant-height", duration), heave),
        Criterion(Measure("vertical_velocity_m_s", "significant-amplitude"), rate),
    )


def first_crossing(height: Array, utilisation: Array) -> float | None:
    """The limiting wave height: the least Hs at which the utilisation reaches 1. None if it never does.

    `height` is closely spaced and rising. The first crossing is taken because, when the period grows with Hs, a
    response may fall below its limit again.
    """
    if not (utilisation > 1).any():
        return None
    over = int(np.argmax(utilisation > 1))
    # A calm is the step before the first.
    pair = slice(over, over + 2)
    return float(np.interp(1.0, np.r_[0.0, utilisation][pair], np.r_[0.0, height][pair]))


def height_classes(height: Array) -> Array:
    """The bottom and top of each sea's class, which are half way to the next heights of its diagram: (2, seas)."""
    middles, index = np.unique(height, return_inverse=True)
    if len(middles) == 1:
        return np.array([height, height])
    half = np.diff(middles) / 2
    edges = np.r_[max(middles[0] - half[0], 0.0), middles[:-1] + half, middles[-1] + half[-1]]
    return np.array([edges[index], edges[index + 1]])


def workable(utilisation: Array, height: Array, classes: Array) -> Array:
    """The share of each cell of a diagram that is within the limits, as (4, seas).

    The rows take its seas to be at its stated height, spread evenly over its class, at the top, and at the bottom.
    At the cell's own period, a response is in proportion to Hs.
    """
    bottom, top = classes
    limiting_height = height / np.maximum(utilisation, 1e-9)
    evenly = np.where(top > bottom, (limiting_height - bottom) / np.maximum(top - bottom, 1e-9), utilisation <= 1)
    return np.array([utilisation <= 1, np.clip(evenly, 0, 1), limiting_height >= top, limiting_height >= bottom], float)
