"""The fatigue result of one hull: damage at every node, and the ranked hot spots of each case."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from forefoot.assessment.dynamics.factor_iteration import add_slam_factors
from forefoot.assessment.dynamics.section_loads import SectionSlamLoads
from forefoot.assessment.fatigue.damage import AnnualDamage, Damage, DamageModel
from forefoot.assessment.fatigue.hot_spot_search import HotSpotSearch
from forefoot.assessment.fatigue.hot_spot_stress import RefinedDetail
from forefoot.assessment.fatigue.locations import FatigueLocations
from forefoot.assessment.fatigue.screening import support_warnings
from forefoot.assessment.fatigue.slam_damage import SlamCycles, SlamDamage
from forefoot.assessment.loaded_model import LoadedModel
from forefoot.assessment.worst_case import ALL_CASES
from forefoot.diagnostics import StudyWarning
from forefoot.fatigue.damage import life
from forefoot.structure.model import StructuralModel
from forefoot.structure.submodel.refinement import Zone
from forefoot.units import Array


@dataclass(frozen=True, eq=False)
class HotSpot:
    """One `location` in the `forebody`, which is the submodel if the detail was `refined`, and its `damage`.

    `screened` is the damage that the working mesh gave at the screened location `screened_row`.
    `read_out_row` is the location's row among the read-outs of the refined detail.
    """

    forebody: StructuralModel
    location: FatigueLocations
    damage: Damage
    screened: Damage
    screened_row: int
    refined: RefinedDetail | None = None
    read_out_row: int = 0

    @property
    def position(self) -> Array:
        return self.location.position[0]

    @property
    def place(self) -> str:
        """Its place in words."""
        return self.location.describe(0, self.forebody)

    def damage_in(self, case: int) -> float:
        """The inverse of its life, in one case or in `ALL_CASES`."""
        return float(self.damage.of(case)[0])


@dataclass(frozen=True)
class HotSpotFactors:
    """The factors on a hot spot's slam range. One that the study leaves out is None. `is_own` is false if borrowed."""

    entry: float | None
    dynamic: float | None
    is_own: bool


@dataclass(frozen=True, eq=False)
class FatigueResult:
    """The damage `at_nodes` of the working mesh and `at_locations`, which are the screened `locations`.

    `hot_spots` has the list of each case and of `ALL_CASES`, worst first. `by_detail` has each case's worst hot spot
    of each kind of detail. `zones` are where details were refined. The `damage_model` has the slams' factors, which
    came from the `sections` of each loading condition.
    """

    at_nodes: AnnualDamage
    locations: FatigueLocations
    at_locations: AnnualDamage
    hot_spots: dict[int, list[HotSpot]]
    by_detail: list[list[HotSpot]]
    zones: list[Zone]
    damage_model: DamageModel
    sections: dict[int, SectionSlamLoads]
    warnings: list[StudyWarning]

    @property
    def slams(self) -> SlamDamage:
        return self.damage_model.source(SlamDamage)

    @cached_property
    def damage_by_case(self) -> Array:
        """The greatest damage in a year anywhere, in each case."""
        return np.asarray(self.at_nodes.by_case.max(axis=0))

    def life(self, case: int) -> float:
        """The shortest life anywhere in years, in one case or in `ALL_CASES`. It may be infinite."""
        return float(life(self.at_nodes.of(case).max()))

    def worst_spot(self, case: int) -> HotSpot | None:
        """None if nothing is damaged."""
        return next(iter(self.hot_spots[case]), None)

    def slam_range(self, spot: HotSpot, case: int) -> float:
        """A hot spot's stress range in Pa in the solved slam of one case, with the entry and dynamic factors."""
        return float(self.slams.factored_range(spot.location, spot.damage.stress.of(self.slams))[0, case])

    def slam_cycles(self, spot: HotSpot, case: int) -> SlamCycles:
        """The slams at a hot spot, in one case or in `ALL_CASES`."""
        curve = self.damage_model.curve_at(spot.location)
        return self.slams.cycles(spot.location, spot.damage.stress.of(self.slams), curve, case)

    def slam_factors(self, spot: HotSpot, case: int) -> HotSpotFactors | None:
        """For `ALL_CASES`, the means weighted by each case's damage. None if there are none, or slams do no damage."""
        slams = self.slams
        if slams.factors is None or not spot.damage.from_source(slams).item():
            return None
        by_case = np.vstack(slams.entry_and_dynamic_factors(spot.location, spot.damage.stress.of(slams)))
        if case == ALL_CASES:
            weights = spot.damage.by_case[0] * slams.case_weights
            entry, dynamic = by_case @ (weights / weights.sum())
        else:
            entry, dynamic = by_case[:, case]
        _, is_own = slams.factors.nearest(spot.location.position, spot.location.member)
        return HotSpotFactors(
            entry=float(entry) if slams.factors.options.entry_angle else None,
            dynamic=float(dynamic) if slams.factors.options.dynamics else None,
            is_own=bool(is_own.item()),
        )

    @property
    def design_usage(self) -> float:
        """The highest usage of the design life, among the hot spots of the whole service."""
        usages = (self.damage_model.design_usage(spot.damage).item() for spot in self.hot_spots[ALL_CASES])
        return max(usages, default=0.0)


def assess_fatigue(loaded: LoadedModel) -> FatigueResult:
    result = fatigue_result(*find_hot_spots(loaded))
    at_supports = support_warnings(loaded.solution, result.damage_model, result.at_nodes.overall.max())
    return replace(result, warnings=[*result.warnings, *at_supports])


def find_hot_spots(loaded: LoadedModel) -> tuple[HotSpotSearch, dict[int, SectionSlamLoads]]:
    """The finished search, and the sections' slam loads in each condition if the slams' factors needed them."""
    search = HotSpotSearch(loaded.solution, loaded.damage_model, loaded.model.motions)
    search.run()
    sections = add_slam_factors(search, loaded) if loaded.options.slam_response.has_factors else {}
    return search, sections


def fatigue_result(search: HotSpotSearch, sections: dict[int, SectionSlamLoads]) -> FatigueResult:
    motions = search.motions
    locations = search.screening.locations
    at_locations = AnnualDamage(np.column_stack(motions.for_each_case(search.damage)), search.damage(ALL_CASES))
    nodes = len(search.solution.forebody.mesh.points)
    at_nodes = AnnualDamage(np.zeros((nodes, len(motions.cases))), np.zeros(nodes))
    np.maximum.at(at_nodes.by_case, locations.node, at_locations.by_case)
    np.maximum.at(at_nodes.overall, locations.node, at_locations.overall)

    def ranked(case: int) -> list[HotSpot]:
        return [hot_spot(search, row, case) for row in search.listed(case)]

    return FatigueResult(
        at_nodes=at_nodes,
        locations=locations,
        at_locations=at_locations,
        hot_spots={**dict(enumerate(motions.for_each_case(ranked))), ALL_CASES: ranked(ALL_CASES)},
        by_detail=motions.for_each_case(lambda case: _worst_of_each_kind(search, at_locations.of(case), case)),
        zones=[detail.zone for detail in search.refined.values()],
        damage_model=search.damage_model,
        sections=sections,
        warnings=search.warnings,
    )


def hot_spot(search: HotSpotSearch, row: int, case: int, detail: int | None = None) -> HotSpot:
    """The worst read-out that refining the screened `row` gave: of one kind of `detail`, or of any kind."""
    screened = search.screened.take([row])
    refined = search.refined.get(row)
    if refined is None or (detail is not None and detail not in refined.read_outs.locations.detail):
        location = search.screening.locations.take([row])
        return HotSpot(search.solution.forebody, location, damage=screened, screened=screened, screened_row=row)
    locations = refined.read_outs.locations
    among = True if detail is None else locations.detail == detail
    worst = int(np.where(among, refined.damage.of(case), -1.0).argmax())
    return HotSpot(
        forebody=refined.solution.forebody,
        location=locations.take([worst]),
        damage=refined.damage.take([worst]),
        screened=screened,
        screened_row=row,
        refined=refined,
        read_out_row=worst,
    )


def _worst_of_each_kind(search: HotSpotSearch, damage: Array, case: int) -> list[HotSpot]:
    """Worst first. If any details of a kind were refined, the worst is chosen among those."""
    kinds = search.screening.locations.detail
    worst = []
    for kind in np.unique(kinds):
        rows = [row for row, refined in search.refined.items() if kind in refined.read_outs.locations.detail]
        rows = rows or [int(np.where(kinds == kind, damage, -1.0).argmax())]
        spot = max((hot_spot(search, row, case, kind) for row in rows), key=lambda spot: spot.damage_in(case))
        if spot.damage_in(case):
            worst.append(spot)
    return sorted(worst, key=lambda spot: spot.damage_in(case), reverse=True)
