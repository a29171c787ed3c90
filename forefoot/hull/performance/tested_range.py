"""The values of one quantity that an empirical method rests on."""

from dataclasses import dataclass

import numpy as np

from forefoot.units import Array

# Limits are published to three figures or so. As a share of the range.
ROUNDING = 2e-3


@dataclass(frozen=True)
class TestedRange:
    quantity: str
    low: float
    high: float
    method: str

    def holds(self, value: Array | float) -> Array:
        margin = ROUNDING * (self.high - self.low)
        return np.asarray((value >= self.low - margin) & (value <= self.high + margin))

    def warnings(self, values: Array | float, consequence: str) -> list[str]:
        """One for all the values that are outside, or none."""
        if not (outside := [f"{value:.4g}" for value in np.atleast_1d(values) if not self.holds(value)]):
            return []
        limits = f"{self.low:.4g} to {self.high:.4g}"
        return [f"{self.quantity} is {', '.join(outside)}, outside the {limits} of {self.method}. {consequence}"]
