"""Finds the slams' entry and dynamic factors at the hot spots that matter.

The factors change the damage, and so the ranking. The search for hot spots therefore goes on after each round.
"""

from dataclasses import replace

import numpy as np

from forefoot.assessment.dynamics.factors import RangeTable, SlamFactors, equivalent_factors
from forefoot.assessment.dynamics.influence import gauges_at
from forefoot.assessment.dynamics.section_loads import SectionSlamLoads, section_loads
from forefoot.assessment.dynamics.transient import range_tables, water_during_slam
from forefoot.assessment.fatigue.hot_spot_search import HotSpotSearch
from forefoot.assessment.fatigue.locations import FatigueLocations
from forefoot.assessment.fatigue.slam_damage import SlamDamage
from forefoot.assessment.loaded_model import LoadedModel
from forefoot.assessment.worst_case import ALL_CASES
from forefoot.diagnostics import Severity, WarningKind
from forefoot.loads.slamming.entry_angle import entry_distributions
from forefoot.units import Array

LOCATIONS_AT_ONCE = 24
MOST_ROUNDS = 4
# In panel widths. A location this near to an analysed one, in the same member, needs no analysis of its own.
SAME_PLACE = 0.45

BORROWED_FACTORS = WarningKind(
    "borrowed-factors", Severity.CAUTION, "Some hot spots have a neighbour's entry and dynamic factors."
)


def add_slam_factors(search: HotSpotSearch, loaded: LoadedModel) -> dict[int, SectionSlamLoads]:
    """Gives the `search` a damage model with the factors. Returns the sections' slam loads in each condition."""
    analysed: list[int] = []
    sections: dict[int, SectionSlamLoads] = {}
    for _ in range(MOST_ROUNDS):
        due = _due(search, analysed)
        if not due:
            return sections
        if not sections:
            sections = {condition: section_loads(loaded, case) for condition, case in _first_cases(loaded).items()}
        slams = search.damage_model.source(SlamDamage)
        factors = _factors_at(due, search, loaded, sections)
        if slams.factors is not None:
            factors = SlamFactors.joined([slams.factors, factors])
        analysed += due
        search.reassess(search.damage_model.with_source(replace(slams, factors=factors)))
        search.run()
    if _due(search, analysed):
        search.warnings.append(
            BORROWED_FACTORS("Some listed hot spots have the entry and dynamic factors of a neighbour.")
        )
    return sections


def _first_cases(loaded: LoadedModel) -> dict[int, int]:
    """The number of the first case in each loading condition. A condition's cases have one slam."""
    first: dict[int, int] = {}
    for number, case in enumerate(loaded.model.motions.cases):
        first.setdefault(case.condition, number)
    return first


def _due(search: HotSpotSearch, analysed: list[int]) -> list[int]:
    """The screened rows to analyse next: the worst of each case, and all that the worst case and the service list."""
    locations = search.screening.locations
    reach = SAME_PLACE * search.solution.forebody.panel_width
    by_slams = search.screened.from_source(search.damage_model.source(SlamDamage))
    worst = search.worst_case
    others = [case for case in search.motions.distinct_cases if case != worst]
    lists = [search.listed(case) for case in (worst, ALL_CASES, *others)]
    candidates = [*(rows[0] for rows in lists if len(rows)), *lists[0], *lists[1]]
    if not analysed:
        # The first round also takes the details that may be listed next, which often saves another round.
        candidates += sorted(search.refined, key=lambda row: -by_slams[row])
    due: list[int] = []
    for row in candidates:
        known = locations.take([*analysed, *due])
        is_near = np.linalg.norm(known.position - locations.position[row], axis=1) < reach
        if by_slams[row] > 0 and not (is_near & (known.member == locations.member[row])).any():
            due.append(int(row))
    return due[:LOCATIONS_AT_ONCE]


def _factors_at(
    rows: list[int], search: HotSpotSearch, loaded: LoadedModel, sections: dict[int, SectionSlamLoads]
) -> SlamFactors:
    motions = search.motions
    forebody = loaded.model.forebody
    options = loaded.options.slam_response
    slams = search.damage_model.source(SlamDamage)
    locations = search.screening.locations.take(rows)
    curves = [loaded.options.fatigue.standard.curves[name] for name in locations.curve]
    unit_range = search.screened.stress.of(slams).unit_range[rows]
    for number, row in enumerate(rows):
        if row in search.refined:
            unit_range[number] = search.refined[row].damage.stress.of(slams).unit_range.max(axis=0)
    tables = np.empty((len(rows), len(sections)), object)
    for condition, case in _first_cases(loaded).items():
        tables[:, condition] = _range_tables(loaded, case, locations, sections[condition])

    def of_case(case: int) -> Array:
        result = motions.cases[case]
        entries = entry_distributions(locations.position[:, 0], result, motions.service.climate, motions.slamming)
        if not options.entry_angle:
            entries = [distribution.level() for distribution in entries]
        return np.array(
            list(map(equivalent_factors, entries, curves, unit_range[:, case], tables[:, result.condition]))
        )

    entry, dynamic = np.transpose(motions.for_each_case(of_case), (2, 1, 0))
    _, kinds = np.unique([member.kind for member in forebody.mesh.members], return_inverse=True)
    return SlamFactors(
        position=locations.position,
        member=locations.member,
        unit_range=unit_range.max(axis=1),
        entry=entry,
        dynamic=dynamic,
        tables=tables,
        kinds=tuple(kinds.tolist()),
        reach=SAME_PLACE * forebody.panel_width,
        options=options,
    )


def _range_tables(
    loaded: LoadedModel, case: int, locations: FatigueLocations, sections: SectionSlamLoads
) -> list[RangeTable]:
    model = loaded.model
    slam = loaded.loads.slams[case]
    steady = loaded.loads.still_water[model.motions.cases[case].condition].steady
    # From a gentle slam at the bow to a violent one where the flat of bottom begins, by Froude's scale.
    velocities = 0.25 * np.sqrt(model.ship.lpp), 4 * np.sqrt(model.ship.lpp)
    return loaded.solution.stages.call(
        "timing",
        range_tables,
        model.forebody,
        gauges_at(loaded.solution, locations, slam),
        np.sqrt(slam.fade(locations.position[:, 0])),
        velocities,
        sections,
        water_during_slam(steady, model.motions.slamming.surface),
        loaded.options.slam_response,
        loaded.options.solver,
    )
