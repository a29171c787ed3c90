"""A quick estimate of wave damage, for screening every node. Its cost does not grow with the number of seas."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from forefoot.assessment.loads.wave_spectra import ConditionSpectra
from forefoot.fatigue.curves import SnCurve
from forefoot.fatigue.spectral import METHODS, TINY
from forefoot.units import Array

# With more courses than this in a condition, those with one heading form one group.
MOST_GROUPS = 12
# Logarithms of the RMS stress in Pa for a unit of load, at which the damage is tabulated.
LOG_LEVEL = np.arange(4.0, 24.0, 0.2)


@dataclass(frozen=True, eq=False)
class CourseGroup:
    """Some courses of one condition. The load patterns in `columns` are taken to have one `covariance` in all seas.

    `moments` are those of the whole load and `seconds` the time in a year, for each course and sea.
    """

    columns: Array
    covariance: Array
    moments: Array
    seconds: Array
    damage_weight: float


@dataclass(frozen=True, eq=False)
class WaveEstimate:
    """For `count` wave load cases, by the spectral `method`."""

    conditions: Sequence[ConditionSpectra]
    count: int
    method: str
    _tables: dict[tuple[int, SnCurve], Array] = field(default_factory=dict, init=False)

    @cached_property
    def groups(self) -> list[CourseGroup]:
        return [group for spectra in self.conditions for group in _groups(spectra)]

    @cached_property
    def covariance(self) -> Array:
        """The covariance of the wave load cases, over the seas that do the damage."""
        total = np.zeros((self.count, self.count))
        for group in self.groups:
            total[np.ix_(group.columns, group.columns)] += group.damage_weight * group.covariance
        return (total / sum(group.damage_weight for group in self.groups)).astype(np.float32)

    def levels(self, stress: Array) -> Array:
        """From `stress` (locations, load cases) to the RMS stress for a unit of load, as (locations, groups)."""
        variances = []
        for group in self.groups:
            own = stress[:, group.columns]
            variances.append(np.sum(own @ group.covariance * own, axis=1))
        return np.sqrt(np.maximum(np.column_stack(variances), 0.0))

    def damage_per_year(self, curve: SnCurve, levels: Array) -> Array:
        damage = np.zeros(len(levels))
        for number, group in enumerate(self.groups):
            if (number, curve) not in self._tables:
                rates = METHODS[self.method](curve, group.moments * np.exp(2 * LOG_LEVEL))
                self._tables[number, curve] = np.log(group.seconds @ rates + TINY)
            log_level = np.log(levels[:, number].astype(float) + TINY)
            damage += np.exp(np.interp(log_level, LOG_LEVEL, self._tables[number, curve], left=-np.inf))
        return damage


def _groups(spectra: ConditionSpectra) -> list[CourseGroup]:
    moments = spectra.moments(np.sum(np.abs(spectra.amounts) ** 2, axis=2, keepdims=True))
    damage_weight = spectra.damage_weight(moments)[:, 0]
    course, sea = np.nonzero(spectra.seconds)
    if len(spectra.courses) <= MOST_GROUPS:
        group_of_course = np.arange(len(spectra.courses))
    else:
        group_of_course = np.array(spectra.courses)[:, 1]
    amounts = spectra.amounts.reshape(-1, len(spectra.columns))
    groups = []
    for key in np.unique(group_of_course):
        met = group_of_course[course] == key
        weights = damage_weight[met] / damage_weight[met].sum() / moments[0, met, 0]
        energy = (spectra.mixing[course[met]].T * weights) @ spectra.energy[sea[met]]
        group = CourseGroup(
            columns=spectra.columns,
            covariance=((amounts.conj().T * energy.ravel()) @ amounts).real.astype(np.float32),
            moments=moments[:, met],
            seconds=spectra.seconds[course[met], sea[met]],
            damage_weight=float(damage_weight[met].sum()),
        )
        groups.append(group)
    return groups
