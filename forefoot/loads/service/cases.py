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
    """One condition, speed and heading, which has this `share` of the ship's time at sea.

    `at_sea_fraction` is as if it were the only case. On a route that depends on its speed, and its `weight` in a year
    of the whole service is then its share of the miles.

    For each sea of the climate, `sea_shares` is its share of the case, and `sea_speeds_kn` the speed kept in it.
    `directions` are the headings, from 0 to 180 deg, that its waves come from, with their shares of the energy.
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
        """What tells it from the others in the results."""
        name = self.condition.name
        return {"speed_kn": self.speed_kn, "heading_deg": self.heading_deg, **({"condition": name} if name else {})}

    @property
    def courses(self) -> list[Course]:
        """Every speed and direction whose motions it needs."""
        kept = product(np.unique(self.sea_speeds_kn[self.sea_shares > 0]).tolist(), self.directions)
        return list(dict.fromkeys([(self.speed_kn, folded(self.heading_deg)), *kept]))

    def mirrors(self, other: "Case") -> bool:
        """Seas on the other bow give the same slams."""
        return (
            (self.condition, self.speed_kn) == (other.condition, other.speed_kn)
            and folded(self.heading_deg) == folded(other.heading_deg)
            and np.allclose(self.sea_shares, other.sea_shares, rtol=1e-9, atol=0)
        )
