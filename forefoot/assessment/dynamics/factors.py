"""The entry factor and the dynamic factor: what the timing of a slam does to its stress range.

Each is the factor on the range of a static slam on a level keel that gives the same damage over all seas of a case.
"""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree
from scipy.special import ndtr

from forefoot.assessment.options import SlamResponseOptions
from forefoot.fatigue.curves import SnCurve
from forefoot.fem.model import Rows
from forefoot.loads.slamming.entry_angle import EXCESS, EXCESS_WEIGHTS, EntryDistribution
from forefoot.units import Array

# The angles of entry in rad. They crowd about level, where the range changes fastest.
ANGLES = 0.5 * np.linspace(-1, 1, 61) * np.abs(np.linspace(-1, 1, 61))
LEVEL = len(ANGLES) // 2
LOG_FACTORS = np.linspace(-5.0, 2.0, 29)
# The seas that together do less than this share of the damage play no part in a factor.
NEGLIGIBLE = 1e-3


@dataclass(frozen=True, eq=False)
class RangeTable:
    """One location's stress range, as a multiple of its range in the solved slam.

    It is `static` at each of the `ANGLES`, times `dynamic` (velocities, angles) at each `velocity` in m/s.
    """

    static: Array
    velocity: Array
    dynamic: Array

    def with_dynamics(self, velocity: Array) -> Array:
        """The multiple at each `velocity`, with the angles on a further axis."""
        position = np.interp(velocity, self.velocity, np.arange(len(self.velocity)))
        below = np.minimum(position.astype(int), len(self.velocity) - 2)
        lower = self.dynamic[below]
        upper = self.dynamic[below + 1]
        return np.asarray(self.static * (lower + (position - below)[..., None] * (upper - lower)))


def mean_damage_at_angles(entries: EntryDistribution, curve: SnCurve, unit_range: float, multiples: Array) -> Array:
    """The mean damage of one slam in each sea, over its velocities and angles.

    `multiples` of the solved slam's `unit_range` are given at each angle, or as (seas, velocities, angles).
    """
    mean_angle = (entries.at_rest[:, None] + entries.per_velocity[:, None] * entries.velocity)[..., None]
    deviation = np.maximum(entries.deviation, 1e-9)[:, None, None]
    below = ndtr(((ANGLES[1:] + ANGLES[:-1]) / 2 - mean_angle) / deviation)
    probability = np.diff(below, prepend=0.0, append=1.0)
    damage = curve.damage_per_cycle(unit_range * entries.velocity[..., None] ** 2 * multiples)
    return np.asarray(np.sum(probability * damage, axis=2) @ EXCESS_WEIGHTS)


def equivalent_factors(
    entries: EntryDistribution, curve: SnCurve, unit_range: float, table: RangeTable
) -> tuple[float, float]:
    """The entry factor and the dynamic factor of one location in one case."""
    # Damage goes about as the fourth power of v^2. That is enough to find the seas that do not matter.
    rough_damage = entries.weight * entries.velocity[:, len(EXCESS) // 3] ** 8
    order = np.argsort(rough_damage)
    entries = entries.in_seas(order[np.cumsum(rough_damage[order]) >= NEGLIGIBLE * rough_damage.sum()])
    level_ranges = unit_range * np.exp(LOG_FACTORS)[:, None, None] * entries.velocity**2
    log_level_damage = np.log(curve.damage_per_cycle(level_ranges) @ EXCESS_WEIGHTS @ entries.weight + 1e-300)
    damage = [
        entries.weight @ mean_damage_at_angles(entries, curve, unit_range, multiples)
        for multiples in (table.static, table.with_dynamics(entries.velocity))
    ]
    entry, both = np.exp(np.interp(np.log(np.array(damage) + 1e-300), log_level_damage, LOG_FACTORS))
    return float(entry), float(both / entry)


@dataclass(frozen=True, eq=False)
class SlamFactors(Rows):
    """The factors at the locations that were analysed for them. Every other location takes a neighbour's.

    `entry` and `dynamic` are (locations, cases). They came from the range `tables` (locations, conditions), and from
    each location's greatest `unit_range`. They hold unchanged within `reach` m in the same kind of member, and
    `kinds` has the number of each member's kind.
    """

    position: Array
    member: Array
    unit_range: Array
    entry: Array
    dynamic: Array
    tables: Array
    kinds: tuple[int, ...]
    reach: float
    options: SlamResponseOptions

    def nearest(self, position: Array, member: Array) -> tuple[Array, Array]:
        """Each place's nearest analysed location, of its own kind if any is; and whether that is within reach."""
        nearest = np.zeros(len(position), int)
        own_kind = np.take(self.kinds, member)
        analysed_kind = np.take(self.kinds, self.member)
        for kind in np.unique(own_kind):
            among = np.flatnonzero(analysed_kind == kind) if kind in analysed_kind else np.arange(len(analysed_kind))
            nearest[own_kind == kind] = among[KDTree(self.position[among]).query(position[own_kind == kind])[1]]
        distance = np.linalg.norm(position - self.position[nearest], axis=1)
        return nearest, (own_kind == analysed_kind[nearest]) & (distance < self.reach)

    def at(self, position: Array, member: Array, unit_range: Array) -> tuple[Array, Array]:
        """The entry and dynamic factors at any places, each as (places, cases).

        They are the nearest analysed location's, limited so that the change in stress range is no larger than there.
        """
        nearest, is_own = self.nearest(position, member)
        limited = np.minimum(self.unit_range[nearest] / np.maximum(unit_range, 1e-30), 1.0)
        share = np.where(is_own, 1.0, limited)[:, None]
        return 1 + share * (self.entry[nearest] - 1), 1 + share * (self.dynamic[nearest] - 1)
