"""Checks every member against its limits in every case."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from forefoot.assessment.loaded_model import LoadedModel
from forefoot.assessment.strength.demands import ElementDemands, assessed_points, point_demands
from forefoot.assessment.strength.fine_mesh import FINE_KINDS, fine_mesh_demands
from forefoot.assessment.stress_points import StressPoints
from forefoot.diagnostics import Severity, StudyWarning, WarningKind
from forefoot.fem.stress import MIDDLE
from forefoot.rules.allowable import Allowable
from forefoot.rules.checks import Check, Demands, check_members, unapplied
from forefoot.rules.selection import RuleOptions
from forefoot.runtime.parallel import in_threads
from forefoot.structure.member import Member
from forefoot.units import Array

BUCKLING_PANELS = WarningKind("buckling-panels", Severity.NOTE, "Some panels are outside the buckling formulas' scope.")
LIMIT_UNUSED = WarningKind("limit-unused", Severity.CAUTION, "A limit applies to no member, so it was not checked.")
LIMIT_CAUTION = WarningKind("limit-caution", Severity.CAUTION, "A rule set's own caution, such as an unverified limit.")
GROSS_THICKNESS = WarningKind("gross-thickness", Severity.CAUTION, "No corrosion addition was taken off.")


@dataclass(frozen=True, eq=False)
class ClassChecks:
    """The checks of each of the `cases`. Every case has the same checks in the same order.

    `main_limit` is each member's value of the main allowable in Pa, with its usage factor. It is infinite for a member
    that the main allowable does not apply to.
    """

    rules: RuleOptions
    cases: list[list[Check]]
    main_limit: Array
    warnings: list[StudyWarning]

    def governing(self) -> list[tuple[int, Check]]:
        """Each check at its highest utilisation, with the number of the case that gives it."""
        rows = zip(*self.cases, strict=True)
        return [max(enumerate(row), key=lambda numbered: numbered[1].utilisation) for row in rows]

    def ranked(self) -> list[tuple[int, Check]]:
        """The governing checks, highest utilisation first."""
        return sorted(self.governing(), key=lambda numbered: -numbered[1].utilisation)

    def main_utilisation(self, case: int) -> float:
        """The highest utilisation of the main allowable in one case."""
        checks = (check for check in self.cases[case] if self.rules.is_main(check.source, check.clause, check.kind))
        return max((check.utilisation for check in checks), default=0.0)

    def utilisation_field(self, points: StressPoints, von_mises: Array) -> tuple[Array, Array]:
        """The utilisation of the main allowable at each stress point, and a mask of the points that it applies to."""
        applies = (points.surface == MIDDLE) | (self.rules.main.demand == "surface")
        return von_mises / self.main_limit[points.member], applies


def check_class(loaded: LoadedModel) -> ClassChecks:
    rules = loaded.options.rules
    members = loaded.model.forebody.mesh.members
    limits = rules.limits(loaded.model.members)
    distinct = list(dict.fromkeys(limit for by_member in limits.values() for own in by_member for limit in own))
    kinds = {limit.demand for limit in distinct}
    elements = ElementDemands.of(loaded) if kinds - {"surface"} else None
    fine: list[dict[str, Demands]] = [{} for _ in loaded.envelopes]
    warnings: list[StudyWarning] = []
    if kinds & set(FINE_KINDS):
        fine_limit = _lowest(members, limits.values(), lambda limit: limit.demand in FINE_KINDS)
        fine, warnings = fine_mesh_demands(loaded, fine_limit)

    def check_case(case: int) -> list[Check]:
        surface = point_demands(loaded, loaded.envelopes[case].von_mises)
        demands = {"surface": surface.take(assessed_points(loaded)), **fine[case]}
        if elements:
            demands |= elements.in_case(case)
        return [check for name, own in limits.items() for check in check_members(name, members, own, demands)]

    cases = loaded.model.motions.for_each_case(check_case, in_threads)
    first_set = next(iter(limits.values()))
    main_limit = _lowest(members, [first_set], lambda limit: rules.is_main(limit.source, limit.clause, limit.demand))
    if elements and not rules.is_main_alone:
        warnings += BUCKLING_PANELS.each(elements.buckling.warnings)
    warnings += _unused_limit_warnings(unapplied(distinct, cases[0]))
    warnings += LIMIT_CAUTION.each(dict.fromkeys(check.caution for check in cases[0] if check.caution))
    if not any(member.corrosion for member in loaded.model.members):
        warnings.append(
            GROSS_THICKNESS("Thicknesses are gross. Class rules check net ones: give [steel] corrosion_mm.")
        )
    return ClassChecks(rules=rules, cases=cases, main_limit=main_limit, warnings=warnings)


def _lowest(
    members: Sequence[Member],
    rule_sets: Iterable[Sequence[Sequence[Allowable]]],
    is_chosen: Callable[[Allowable], bool],
) -> Array:
    """Each member's lowest limit among the chosen ones, in Pa. It is infinite if none applies."""
    lowest = np.full(len(members), np.inf)
    for by_member in rule_sets:
        for number, (member, limits) in enumerate(zip(members, by_member, strict=True)):
            for limit in limits:
                if is_chosen(limit) and limit.applies_to(member):
                    lowest[number] = min(lowest[number], limit.limit)
    return lowest


def _unused_limit_warnings(limits: list[Allowable]) -> list[StudyWarning]:
    if not limits:
        return []
    names = dict.fromkeys(f"{limit.demand} ({f'{limit.source} {limit.clause}'.strip()})" for limit in limits)
    return [LIMIT_UNUSED(f"No member has the stress or the kind that these limits apply to: {'; '.join(names)}.")]
