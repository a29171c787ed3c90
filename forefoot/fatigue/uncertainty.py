"""How far a life could be from the one that a design curve gives."""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from forefoot.fatigue.damage import life_with_coating
from forefoot.units import Array

# A design curve lies two standard deviations of 0.2 below the mean of log N, whatever scatter a study assumes.
MEAN_OVER_DESIGN = 0.4
# The middles of equally likely slices of a standard normal variable.
NORMAL = ndtri((np.arange(400) + 0.5) / 400)
QUANTILES = (0.05, 0.5, 0.95)


@dataclass(frozen=True)
class UncertainLife:
    """Damage per year on the design curves goes as stress to the `exponent`, or the `corroding_exponent`.

    `scatter` is the standard deviation of log10 N. Stress is lognormal about its computed value, with `load_cov`.
    """

    protected: float
    corroding: float
    coating_years: float
    exponent: float
    corroding_exponent: float
    scatter: float
    load_cov: float

    def outcomes(self) -> Array:
        """Equally likely lives, as (errors of load, strengths), rising along each row."""
        load = np.exp(np.sqrt(np.log1p(self.load_cov**2)) * NORMAL[:, None])
        strength = 10 ** (MEAN_OVER_DESIGN + self.scatter * NORMAL)
        protected, corroding = self.protected * load**self.exponent, self.corroding * load**self.corroding_exponent
        return life_with_coating(protected / strength, corroding / strength, self.coating_years)

    def quantiles(self) -> Array:
        return np.quantile(self.outcomes(), QUANTILES, method="nearest")


def chance_of_outlasting(one: UncertainLife, other: UncertainLife) -> tuple[float, float]:
    """With one error of load shared by both, and with an independent one each. Their welds are always independent."""

    def chance(ours: Array, theirs: Array) -> float:
        ranks = np.searchsorted(theirs, ours, "left") + np.searchsorted(theirs, ours, "right")
        return float(ranks.mean() / (2 * len(theirs)))

    ours, theirs = one.outcomes(), other.outcomes()
    shared = np.mean([chance(*pair) for pair in zip(ours, theirs, strict=True)])
    return float(shared), chance(np.sort(ours, axis=None), np.sort(theirs, axis=None))
