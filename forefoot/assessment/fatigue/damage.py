"""The one place where damage is added up: over the sources, and over the time with and without a coating."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self, TypeVar

import numpy as np

from forefoot.assessment.fatigue.damage_source import DamageSource, StressReading, UnitStress
from forefoot.assessment.fatigue.locations import FatigueLocations, fatigue_locations, scf_and_thickness_factor
from forefoot.assessment.options import FatigueOptions
from forefoot.assessment.stress_points import StressPoints
from forefoot.assessment.worst_case import ALL_CASES
from forefoot.fatigue.curves import SnCurve
from forefoot.fatigue.damage import life, life_with_coating
from forefoot.fatigue.read_out import Measure
from forefoot.fem.model import Rows
from forefoot.runtime.parallel import ROWS, chunks, in_threads
from forefoot.structure.design.member_options import MemberOptions
from forefoot.structure.model import StructuralModel
from forefoot.units import Array

Source = TypeVar("Source")
Selection = Array | list[int] | slice


@dataclass(frozen=True, eq=False)
class SourceStresses:
    """Each source's `UnitStress` at the same locations, under the source's name."""

    by_name: dict[str, UnitStress]

    def of(self, source: DamageSource) -> Any:
        return self.by_name[source.name]

    def take(self, rows: Selection) -> "SourceStresses":
        return SourceStresses({name: stress.take(rows) for name, stress in self.by_name.items()})

    def with_rows(self, rows: Array | list[int], others: "SourceStresses") -> "SourceStresses":
        return SourceStresses({name: own.with_rows(rows, others.by_name[name]) for name, own in self.by_name.items()})

    def scaled(self, factor: Array | float) -> "SourceStresses":
        return SourceStresses({name: stress.scaled(factor) for name, stress in self.by_name.items()})

    @staticmethod
    def joined(parts: Sequence["SourceStresses"]) -> "SourceStresses":
        first = parts[0].by_name
        return SourceStresses({name: first[name].joined([part.by_name[name] for part in parts]) for name in first})


@dataclass(frozen=True, eq=False)
class AnnualDamage(Rows):
    """The inverse of the life at each location, in 1/year.

    `by_case` is (locations, cases): each case as if it were the only one, with the coating intact. `overall` is for
    the whole service, with every source and with the loss of the coating.
    """

    by_case: Array
    overall: Array

    def of(self, case: int) -> Array:
        """For one case, or for `ALL_CASES`."""
        return self.overall if case == ALL_CASES else self.by_case[:, case]


@dataclass(frozen=True, eq=False)
class Damage(AnnualDamage):
    """The damage, with its parts and the `stress` that does it.

    `by_source` (locations, sources) is the damage in a year of the service while the coating lasts. `corroding` is
    the damage of all sources in a year after that.
    """

    by_source: Array
    corroding: Array
    stress: SourceStresses

    @property
    def protected(self) -> Array:
        """The damage of all sources in a year, while the coating lasts."""
        return np.asarray(self.by_source.sum(axis=1))

    def from_source(self, source: DamageSource) -> Array:
        """The part of `protected` that one source does."""
        return self.by_source[:, list(self.stress.by_name).index(source.name)]

    def take(self, rows: Selection) -> Self:
        return replace(super().take(rows), stress=self.stress.take(rows))

    def with_rows(self, rows: Array | list[int], others: Self) -> Self:
        return replace(super().with_rows(rows, others), stress=self.stress.with_rows(rows, others.stress))


@dataclass(frozen=True, eq=False)
class DamageModel:
    """Turns stress into damage. `members` follows the members of the mesh."""

    sources: tuple[DamageSource, ...]
    options: FatigueOptions
    members: list[MemberOptions]
    case_count: int

    @property
    def load_names(self) -> list[str]:
        """The load sets that some source reads."""
        return [name for source in self.sources for name in source.load_names]

    @property
    def is_sound_at_supports(self) -> bool:
        """Whether some source's stress is real at the supports that are not the cut. Those places are then assessed."""
        return any(source.is_sound_at_supports for source in self.sources)

    def source(self, kind: type[Source]) -> Source:
        """The first source of this class."""
        return next(source for source in self.sources if isinstance(source, kind))

    def with_source(self, changed: DamageSource) -> "DamageModel":
        """With the source of the same name replaced."""
        return replace(self, sources=tuple(changed if own.name == changed.name else own for own in self.sources))

    def curve_at(self, location: FatigueLocations) -> SnCurve:
        """The S-N curve of one location, while its coating lasts."""
        return self.options.standard.curves[location.curve.item()]

    def locations(self, points: StressPoints, position: Array, forebody: StructuralModel) -> FatigueLocations:
        return fatigue_locations(points, position, forebody, self.members, self.options)

    def reading(
        self,
        locations: FatigueLocations,
        tensors: Mapping[str, Array],
        measure: Measure,
        near_support: Array,
        plane_weights: Array | float = 1.0,
        exact: bool = True,
    ) -> StressReading:
        """The stress `tensors`, with the curves and factors of their locations. See `StressReading`."""
        return StressReading(
            locations=locations,
            curves=self.options.standard.curves,
            tensors=tensors,
            measure=measure,
            plane_weights=plane_weights,
            factor=scf_and_thickness_factor(locations, self.options),
            near_support=near_support,
            exact=exact,
        )

    def read(self, reading: StressReading) -> SourceStresses:
        """What each source needs of the stress."""
        return SourceStresses({source.name: source.read(reading) for source in self.sources})

    def damage(self, locations: FatigueLocations, stress: SourceStresses, exact: bool = True) -> Damage:
        """The annual fatigue damage at each location. With `exact=False`, a source may use a quick estimate."""
        parts = in_threads(
            lambda rows: self._damage(locations.take(rows), stress.take(rows), exact),
            chunks(len(locations), ROWS) or [slice(0)],
        )
        return replace(Damage.joined(parts), stress=stress)

    def _damage(self, locations: FatigueLocations, stress: SourceStresses, exact: bool) -> Damage:
        options = self.options
        is_coated = np.isfinite(options.coating_years)
        by_case = np.zeros((len(locations), self.case_count))
        by_source = np.zeros((len(locations), len(self.sources)))
        corroding = np.zeros(len(locations))
        for name, rows in locations.by_curve():
            own = locations.take(rows)
            curve = options.standard.curves[name]
            for number, source in enumerate(self.sources):
                own_stress = stress.of(source).take(rows)
                protected = source.damage(own, own_stress, curve, np.ones(len(rows)), exact)
                by_source[rows, number] = protected.total
                if protected.by_case is not None:
                    by_case[rows] += protected.by_case
                if is_coated:
                    bare_curve = options.corroding.curves[name]
                    scale = self._thickness_factor(bare_curve, own) / self._thickness_factor(curve, own)
                    corroding[rows] += source.damage(own, own_stress, bare_curve, scale, exact).total
        overall = by_source.sum(axis=1)
        if is_coated:
            overall = life(life_with_coating(overall, corroding, options.coating_years))
        return Damage(by_case=by_case, overall=overall, by_source=by_source, corroding=corroding, stress=stress)

    def _thickness_factor(self, curve: SnCurve, locations: FatigueLocations) -> Array:
        return np.asarray(curve.thickness_factor(locations.thickness, self.options.thin_plate_credit))

    def design_usage(self, damage: Damage) -> Array:
        """Miner's sum over the design life, times the design factor. A location passes up to 1."""
        design_life = self.options.design_life
        assert design_life is not None
        coated_years = min(design_life, self.options.coating_years)
        miner = coated_years * damage.protected + (design_life - coated_years) * damage.corroding
        return np.asarray(self.options.design_factor * miner)

    def damage_by_sea(self, location: FatigueLocations, stress: SourceStresses) -> dict[str, Array]:
        """Each source's damage in a year at one location, as (cases, seas), while the coating lasts."""
        curve = self.curve_at(location)
        return {source.name: source.damage_by_sea(location, stress.of(source), curve) for source in self.sources}

    def range_histogram(self, location: FatigueLocations, stress: SourceStresses, edges: Array) -> dict[str, Array]:
        """Each source's cycles in a year at one location, with a range between each pair of `edges` in Pa."""
        return {source.name: source.range_histogram(location, stress.of(source), edges) for source in self.sources}
