"""The cases of a service: each is one loading condition, speed and heading."""

from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np

from forefoot.loads.service.conditions import Condition
from forefoot.seakeeping.sea.spreading import folded
from forefoot.units import Array

# A speed in kn, and the heading in deg that waves come from.
Course = tuple[float, float]


@dataclass(frozen=True, eq=False)
class Case:
    """One loading condition, speed and heading.

    `share` is the case's share of the time at sea. `at_sea_fraction` is the fraction of the year at sea, if this were
    the only case. `weight` is the factor on a year of this case in a year of the whole service. It equals `share`,
    except on a fixed route, where it is the case's share of the distance.

    `sea_shares` and `sea_speeds_kn` have one value for each sea state of the climate: its share of the case's time, and
    the speed that the ship keeps in it. `directions` maps each wave heading, from 0 to 180 deg, to its share of the
    wave energy.
    """

    condition: Condition
    speed_kn: float
    heading_deg: float
    at_sea_fraction: float
    share: float
    weight: float
    sea_shares: Array
    sea_speeds_kn: Array
    directions: dict[float, float]

    @property
    def key(self) -> dict[str, Any]:
        """The keys and values that identify the case in the results."""
        key: dict[str, Any] = {"speed_kn": self.speed_kn, "heading_deg": self.heading_deg}
        if self.condition.name:
            key["condition"] = self.condition.name
        return key

    @property
    def courses(self) -> list[Course]:
        """Every speed and wave direction whose motions the case needs. The first is its nominal speed and heading."""
        sailed = product(np.unique(self.sea_speeds_kn[self.sea_shares > 0]).tolist(), self.directions)
        return list(dict.fromkeys([(self.speed_kn, folded(self.heading_deg)), *sailed]))

    def mirrors(self, other: "Case") -> bool:
        """Whether the `other` case has the same slams, because it has the same seas on the same or the other bow."""
        return (
            (self.condition, self.speed_kn) == (other.condition, other.speed_kn)
            and folded(self.heading_deg) == folded(other.heading_deg)
            and np.allclose(self.sea_shares, other.sea_shares, rtol=1e-9, atol=0)
        )
