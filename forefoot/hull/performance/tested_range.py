"""The range of one quantity over which an empirical method was tested."""

from dataclasses import dataclass

import numpy as np

from forefoot.units import Array

# Limits are published to three figures or so. As a share of the range.
ROUNDING = 2e-3


@dataclass(frozen=True)
class TestedRange:
    """A range from `low` to `high`. `quantity` and `method` are the words for a warning."""

    quantity: str
    low: float
    high: float
    method: str

    def holds(self, value: Array | float) -> Array:
        """Whether each value is in the range, allowing for the rounding of its limits."""
        margin = ROUNDING * (self.high - self.low)
        return np.asarray((value >= self.low - margin) & (value <= self.high + margin))

    def warnings(self, values: Array | float, consequence: str) -> list[str]:
        """One warning that lists all the values outside the range, or no warning."""
        outside = [f"{value:.4g}" for value in np.atleast_1d(values) if not self.holds(value)]
        if not outside:
            return []
        limits = f"{self.low:.4g} to {self.high:.4g}"
        return [f"{self.quantity} is {', '.join(outside)}, outside the {limits} of {self.method}. {consequence}"]
