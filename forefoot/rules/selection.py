"""The rule sets that a study has chosen, and the limits that they give each member."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from forefoot.rules.allowable import Allowable, RuleSet, allowables_of, user_allowables
from forefoot.rules.steel import material_factor
from forefoot.structure.design.member_options import MemberOptions

OWN = "own"
BUCKLING = "buckling"

# Under each heading of the table of checks, the limits of every member.
MemberLimits = dict[str, list[tuple[Allowable, ...]]]


@dataclass(frozen=True)
class RuleOptions:
    """`sets` are the rule sets by name, for a ship of `length` m.

    `main` is the first limit of the first rule set, in the ship's general steel. It gives the headline utilisation.
    With `is_main_alone`, no other limit is checked.
    """

    length: float
    sets: Mapping[str, RuleSet]
    buckling: Allowable
    main: Allowable
    is_main_alone: bool = False

    def is_main(self, source: str, clause: str, demand: str) -> bool:
        """Whether a limit is the main one. A rule set may state that in several parts, for different members."""
        return (source, clause, demand) == (self.main.source, self.main.clause, self.main.demand)

    def limits(self, members: Sequence[MemberOptions]) -> MemberLimits:
        """Every member's limits, for its own steel."""

        @cache
        def of_set(name: str, yield_stress: float) -> tuple[Allowable, ...]:
            limits = allowables_of(self.sets[name], self.length, material_factor(yield_stress))
            if self.is_main_alone:
                return tuple(limit for limit in limits if self.is_main(limit.source, limit.clause, limit.demand))
            return limits

        if self.is_main_alone:
            first = next(iter(self.sets))
            return {first: [of_set(first, member.yield_stress) for member in members]}
        return {
            **{name: [of_set(name, member.yield_stress) for member in members] for name in self.sets},
            OWN: [user_allowables(member.allowables_mpa) for member in members],
            BUCKLING: [(self.buckling,)] * len(members),
        }
