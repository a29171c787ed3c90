"""The damage of cycles from many exponential populations, such as the slams of every sea that a ship meets.

One table of the closed form serves all populations, so the cost at a place does not grow with their number.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from forefoot.fatigue.curves import SnCurve
from forefoot.fatigue.damage import mean_damage
from forefoot.units import Array

# Logarithms of a population's mean excess size, and of the range in Pa for unit size. The steps cost 0.1 %.
LOG_EXCESS, LOG_UNIT_RANGE = np.arange(-7.0, 10.0, 0.02), np.arange(2.0, 24.0, 0.1)
TINY = 1e-300


@dataclass(frozen=True, eq=False)
class MixtureDamage:
    """`log_damage` of one cycle, as (stations, unit ranges)."""

    stations: Array
    log_damage: Array

    @staticmethod
    def of(curve: SnCurve, least: float, stations: Array, mean_excess: Array, count: Array) -> "MixtureDamage":
        """A cycle's size is `least` plus an exponential variable. The last two are (populations, stations)."""
        row, above = _cell(np.clip(np.log(mean_excess), *LOG_EXCESS[[0, -1]]), LOG_EXCESS)
        share = count / np.maximum(count.sum(axis=0), TINY)
        weights, station = np.zeros((len(stations), len(LOG_EXCESS))), np.arange(len(stations))
        np.add.at(weights, (station, row), share * (1 - above))
        np.add.at(weights, (station, row + 1), share * above)
        return MixtureDamage(stations, np.log(np.maximum(weights @ _closed_form(curve, least), TINY)))

    def __call__(self, x: Array, unit_range: Array) -> Array:
        """The mean damage of one cycle at each place."""
        position = np.interp(x, self.stations, np.arange(len(self.stations)))
        station, ahead = _cell(position, np.arange(len(self.stations)))
        column, above = _cell(np.log(np.maximum(unit_range, TINY)), LOG_UNIT_RANGE)
        table, corner = self.log_damage.ravel(), station * len(LOG_UNIT_RANGE) + column
        aft, fore = (table[at] + above * (table[at + 1] - table[at]) for at in (corner, corner + len(LOG_UNIT_RANGE)))
        return np.where(unit_range > 0, np.exp(np.maximum(aft + ahead * (fore - aft), np.log(TINY))), 0.0)


def _cell(values: Array, grid: Array) -> tuple[Array, Array]:
    """The interval of an even grid, and the share of the way through it. The end intervals run on."""
    position = (values - grid[0]) / (grid[1] - grid[0])
    index = np.clip(position, 0, len(grid) - 2).astype(int)
    return index, position - index


@lru_cache(32)
def _closed_form(curve: SnCurve, least: float) -> Array:
    unit_range = np.exp(LOG_UNIT_RANGE)
    return mean_damage(curve, least * unit_range, np.outer(np.exp(LOG_EXCESS), unit_range))
