"""The uncertainty of the life at the worst hot spot."""

import numpy as np

from forefoot.assessment.fatigue.hot_spots import FatigueResult
from forefoot.assessment.worst_case import ALL_CASES
from forefoot.fatigue.uncertainty import UncertainLife

# The factor on stress over which the slope of damage is taken.
STEP = 1.1


def uncertain_life(fatigue: FatigueResult, case: int) -> UncertainLife | None:
    """At the worst hot spot of one case, or of `ALL_CASES`. None if nothing is damaged."""
    spot = fatigue.worst_spot(case)
    if spot is None:
        return None
    options = fatigue.damage_model.options
    three_times = [0, 0, 0]
    stress = spot.damage.stress.take(three_times).scaled(np.array([[1 / STEP], [1.0], [STEP]]))
    damage = fatigue.damage_model.damage(spot.location.take(three_times), stress)
    protected = np.log((damage.protected if case == ALL_CASES else damage.of(case)) + 1e-300)
    corroding = np.log(damage.corroding + 1e-300)
    return UncertainLife(
        protected=float(np.exp(protected[1])),
        corroding=float(damage.corroding[1]),
        coating_years=options.coating_years if case == ALL_CASES else np.inf,
        exponent=float((protected[2] - protected[0]) / (2 * np.log(STEP))),
        corroding_exponent=float((corroding[2] - corroding[0]) / (2 * np.log(STEP))),
        scatter=options.sn_scatter,
        load_cov=options.load_cov,
    )
