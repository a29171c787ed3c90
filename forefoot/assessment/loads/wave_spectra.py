"""The spectral moments of any response to the wave load patterns, in every sea of one loading condition."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from forefoot.assessment.loads.wave_conditions import GirderLoads
from forefoot.fatigue.spectral import ORDERS
from forefoot.loads.service.cases import Case, Course
from forefoot.seakeeping.motions.encounter import encounter_frequency
from forefoot.seakeeping.relative_motion import wave_energy
from forefoot.seakeeping.sea.climate import Climate
from forefoot.seakeeping.sea.spreading import folded, spread
from forefoot.seakeeping.wave_loads.strip_loads import EVEN
from forefoot.units import KNOT, YEAR, Array

# Beyond the solved frequencies, a step is as long as this many of their steps.
TAIL_STEPS = 4


@dataclass(frozen=True, eq=False)
class ConditionSpectra:
    """A *wave* is a speed and a direction from 0 to 360 deg. A *course* is a speed and a heading of the ship.

    `amounts` (waves, frequencies, patterns) are the complex amplitudes of the load patterns in a unit wave. The
    patterns are the wave load cases in `columns`, and `is_odd` marks those that are antisymmetric in y.

    `mixing` (courses, waves) is each wave's share of the energy on each course. `energy` is (seas, frequencies), and
    `seconds` (courses, seas) is the time spent in a year.

    Waves that are too short for the strips keep the last amounts: `solved_at` has the solved frequency for each of
    the `frequencies`.
    """

    columns: Array
    is_odd: Array
    waves: list[Course]
    courses: list[Course]
    frequencies: Array
    solved_at: Array
    amounts: Array
    encounter: Array
    mixing: Array
    energy: Array
    seconds: Array

    @property
    def is_met(self) -> Array:
        """Which courses and seas the ship meets at all."""
        return self.seconds > 0

    @cached_property
    def _real_and_imaginary(self) -> Array:
        """The `amounts` as one real matrix, so that one call of the linear algebra serves all waves."""
        return np.array([self.amounts.real, self.amounts.imag]).reshape(-1, len(self.columns))

    def squared_raos(self, stress: Array) -> Array:
        """From `stress` (places, columns) to its squared transfer functions (waves, frequencies, places)."""
        parts = self._real_and_imaginary @ stress[:, self.columns].T.astype(float)
        real, imaginary = parts.reshape(2, *self.amounts.shape[:2], len(stress))
        return np.asarray(real**2 + imaginary**2)

    def moments(self, squares: Array) -> Array:
        """From squared transfer functions to spectral moments, as (orders, courses and seas that are met, places)."""
        powers = np.abs(self.encounter)[..., None, None] ** ORDERS[:, None]
        mixed = self.mixing @ (squares[:, :, None] * powers).reshape(len(squares), -1)
        by_course = zip(self.is_met, mixed.reshape(len(mixed), squares.shape[1], -1), strict=True)
        moments = np.vstack([self.energy[met] @ weighted for met, weighted in by_course])
        return moments.reshape(len(moments), len(ORDERS), -1).swapaxes(0, 1)

    def damage_weight(self, moments: Array) -> Array:
        """How much each course and sea counts at each place, if damage goes as the fourth power of stress."""
        m0, _, m2, _ = moments
        return np.asarray(self.seconds[self.is_met, None] * np.sqrt(m2) * m0**1.5)


def condition_spectra(
    cases: Sequence[Case], climate: Climate, frequencies: Array, loads: GirderLoads, columns: Array
) -> ConditionSpectra:
    """The spectra for the `cases` of one condition, whose `loads` were solved at these wave `frequencies`."""
    seconds = _seconds_on_course(cases)
    shares = []
    for speed, heading in seconds:
        directions = spread(heading, climate.spreading, climate.spreading_step)
        shares.append({(speed, direction): share for direction, share in directions.items()})
    waves = list(dict.fromkeys(wave for on_course in shares for wave in on_course))
    solved_rows = [loads.courses.index((speed, folded(direction))) for speed, direction in waves]
    side = np.where([direction > 180 for _, direction in waves], -1.0, 1.0)[:, None, None]

    extended = _with_tail(frequencies, climate.frequencies[-1])
    solved_at = np.minimum(np.arange(len(extended)), len(frequencies) - 1)
    position = np.interp(np.log(climate.frequencies), np.log(extended), np.arange(len(extended)))
    interpolation = np.maximum(1 - np.abs(position[:, None] - np.arange(len(extended))), 0.0)
    amounts = [
        basis.amounts[solved_rows][:, solved_at] * (1.0 if basis.parity == EVEN else side) for basis in loads.bases
    ]
    return ConditionSpectra(
        columns=columns,
        is_odd=np.concatenate([np.full(basis.amounts.shape[2], basis.parity != EVEN) for basis in loads.bases]),
        waves=waves,
        courses=list(seconds),
        frequencies=extended,
        solved_at=solved_at,
        amounts=np.dstack(amounts),
        encounter=np.array([encounter_frequency(extended, speed * KNOT, np.radians(to)) for speed, to in waves]),
        mixing=np.array([[on_course.get(wave, 0.0) for wave in waves] for on_course in shares]),
        energy=wave_energy(climate.frequencies, climate.spectra) @ interpolation,
        seconds=np.array(list(seconds.values())),
    )


def _seconds_on_course(cases: Sequence[Case]) -> dict[Course, Array]:
    """The time in a year that the ship spends on each course, in each sea."""
    seconds: dict[Course, Array] = {}
    for case in cases:
        for speed in np.unique(case.sea_speeds_kn[case.sea_shares > 0]).tolist():
            time = YEAR * case.weight * case.at_sea_fraction * case.sea_shares * (case.sea_speeds_kn == speed)
            seconds[speed, case.heading_deg] = seconds.get((speed, case.heading_deg), 0.0) + time
    return seconds


def _with_tail(frequencies: Array, highest: float) -> Array:
    """A geometric series of frequencies, continued in longer steps to beyond the `highest`."""
    step = frequencies[1] / frequencies[0]
    beyond = np.arange(1, np.log(highest / frequencies[-1]) / np.log(step**TAIL_STEPS) + 1)
    return np.r_[frequencies, frequencies[-1] * step ** (TAIL_STEPS * beyond)]
