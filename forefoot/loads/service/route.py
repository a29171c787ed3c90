"""Time at sea from a weekly route."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from forefoot.loads.service.cases import Case

HOURS_A_WEEK = 168
WEEKS_A_YEAR = 52


def at_sea_fraction(miles_per_week: float, weeks_per_year: float, speed_kn: float) -> float:
    """The fraction of the year that a route keeps the ship at sea. A faster ship needs less time for the route."""
    return miles_per_week / speed_kn / HOURS_A_WEEK * weeks_per_year / WEEKS_A_YEAR


def weighted_by_distance(cases: Sequence[Case]) -> tuple[Case, ...]:
    """The cases of a fixed route, each with its share of the distance sailed as its `weight`."""
    distances = np.array([case.share * float(case.sea_shares @ case.sea_speeds_kn) for case in cases])
    weights = (distances / distances.sum()).tolist()
    return tuple(replace(case, weight=weight) for case, weight in zip(cases, weights, strict=True))
