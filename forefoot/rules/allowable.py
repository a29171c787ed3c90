"""What a rule set provides."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import inf
from typing import Protocol

from forefoot.errors import InputError, suggestion
from forefoot.structure.member import Member, plain
from forefoot.units import MPA

DEMANDS = {
    "surface": "nodal von Mises stress on any plate surface or beam fibre of the working mesh",
    "membrane": "membrane von Mises stress, averaged over a square of the stiffener spacing",
    "shear": "greatest in-plane shear of the mean membrane stress over a square of the stiffener spacing",
    "axial": "axial stress in a beam",
    "fibre": "axial plus bending stress in a beam",
    "fine-weld": "membrane von Mises stress at the centre of a 50 mm element next to a weld",
    "fine-plate": "membrane von Mises stress at the centre of a 50 mm element clear of welds",
    "buckling": "von Mises value of the compression and shear in a plate panel",
}


@dataclass(frozen=True)
class Allowable:
    """A stress limit in Pa, where it comes from, and what a reader must know before relying on it.

    `demand` names the stress that it limits, from `DEMANDS`. It is `verified` if its value was checked against a
    published rule text. It applies to members of these `kinds`, or to all if there are none.
    The limit is `usage` times `stress`, or times a panel's critical stress where that is lower.
    """

    stress: float
    source: str
    caution: str = ""
    demand: str = "surface"
    clause: str = ""
    edition: str = ""
    verified: bool = False
    kinds: tuple[str, ...] = ()
    usage: float = 1.0

    def __post_init__(self) -> None:
        if self.demand not in DEMANDS:
            raise InputError(f'{self.source}: "{self.demand}" is no kind of stress. {suggestion(self.demand, DEMANDS)}')
        if not (0 < self.stress < inf or (self.stress == inf and self.demand == "buckling")):
            raise InputError(
                f"{self.source}: the {self.demand} limit is {self.stress / MPA:g} MPa, and must be positive and finite."
            )
        if not 0 < self.usage < inf:
            raise InputError(f"{self.source}: the usage factor is {self.usage:g}, and must be positive and finite.")
        if isinstance(self.kinds, str):
            raise InputError(f'{self.source}: kinds must be a sequence of names, such as ("{self.kinds}",).')

    @property
    def limit(self) -> float:
        """The stress at a utilisation of 1, in Pa, unless a panel buckles first."""
        return self.usage * self.stress

    def applies_to(self, member: Member) -> bool:
        """A kind without its number, such as "side girder", stands for all of them."""
        return not self.kinds or any(plain(kind) in member.selectors for kind in self.kinds)


class RuleSet(Protocol):
    def __call__(self, length: float, material_factor: float) -> Allowable | Sequence[Allowable]:
        """The limit or limits for a ship of `length` m, in steel of material factor k. The main one comes first."""


def allowables_of(rule_set: RuleSet, length: float, material_factor: float) -> tuple[Allowable, ...]:
    given = rule_set(length, material_factor)
    allowables = tuple(given) if isinstance(given, Sequence) else (given,)
    if not allowables or not all(isinstance(allowable, Allowable) for allowable in allowables):
        raise InputError(f"a rule set must return an Allowable or a sequence of them, and this one gave {given!r}.")
    return allowables


def user_allowables(limits_mpa: Mapping[str, float]) -> tuple[Allowable, ...]:
    """The user's own limits, by kind of stress. They hold as given, whatever the steel."""
    return tuple(Allowable(limit * MPA, "The study's own limit", demand=kind) for kind, limit in limits_mpa.items())
