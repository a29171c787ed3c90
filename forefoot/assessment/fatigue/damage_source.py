"""What every source of fatigue damage provides. A life is a sum over the sources."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Protocol, Self

from forefoot.assessment.fatigue.locations import FatigueLocations
from forefoot.fatigue.curves import SnCurve
from forefoot.fatigue.read_out import Measure
from forefoot.fem.model import Rows
from forefoot.units import Array


@dataclass(frozen=True, eq=False)
class StressReading:
    """The stress at some locations under each load set, and how it is to be read.

    `tensors` has (load cases, locations, 3) under each load set's name, in Pa. A stress range is the `measure` of the
    difference of two tensors. A spectral stress is the normal stress on the worst plane, with these `plane_weights`.
    `factor` is each location's SCF and thickness factor. `near_support` marks the locations where the model's own
    supports disturb the stress. With `exact` false, a source may estimate.
    """

    locations: FatigueLocations
    curves: Mapping[str, SnCurve]
    tensors: Mapping[str, Array]
    measure: Measure
    plane_weights: Array | float
    factor: Array
    near_support: Array
    exact: bool


@dataclass(frozen=True, eq=False)
class UnitStress(Rows):
    """What one source keeps of the stress at each location. Each source has its own subclass."""

    @property
    def size(self) -> float:
        """One figure for the greatest stress, by which two readings of the same place can be compared."""
        raise NotImplementedError

    def scaled(self, factor: Array | float) -> Self:
        """With all stress multiplied by `factor`: one number, or a column of one for each location."""
        raise NotImplementedError


@dataclass(frozen=True, eq=False)
class SourceDamage:
    """Miner's sum in a year at each location.

    `total` is for the whole service. `by_case` is (locations, cases), each as if the ship sailed that case alone. It
    is None for a source that does not count in the life of a case.
    """

    total: Array
    by_case: Array | None = None


class DamageSource(Protocol):
    """A load that cycles. In each method, `stress` is the `UnitStress` that this source's `read` gave."""

    @property
    def name(self) -> str:
        """Its name in the results."""

    @property
    def load_names(self) -> list[str]:
        """The load sets whose stress it reads."""

    @property
    def is_sound_at_supports(self) -> bool:
        """Whether its stress is real at those of the model's supports that are not the cut."""

    @property
    def has_estimate(self) -> bool:
        """Whether its damage differs when `exact` is false."""

    def read(self, reading: StressReading) -> UnitStress:
        """Reduces the stress tensors to what the damage depends on."""

    def damage(
        self, locations: FatigueLocations, stress: Any, curve: SnCurve, scale: Array, exact: bool
    ) -> SourceDamage:
        """The damage at locations that share one S-N `curve`. `scale` is a further factor on each one's stress."""

    def damage_by_sea(self, location: FatigueLocations, stress: Any, curve: SnCurve) -> Array:
        """The damage in a year of the service at one location, as (cases, seas)."""

    def range_histogram(self, location: FatigueLocations, stress: Any, edges: Array) -> Array:
        """The cycles in a year of the service at one location, with a range between each pair of `edges` in Pa."""
