"""Each member's worst demand against each limit that applies to it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from forefoot.errors import ForefootError
from forefoot.fem.model import Rows
from forefoot.rules.allowable import Allowable
from forefoot.rules.plating import groups
from forefoot.structure.member import Member
from forefoot.units import Array


@dataclass(frozen=True, eq=False)
class Demands(Rows):
    """One row for each place: its member's index, its point in m, and its stress in Pa. `Demands()` has none.

    For buckling, `critical` is the value of that stress at which the panel buckles.
    """

    member: Array = field(default_factory=lambda: np.empty(0, int))
    point: Array = field(default_factory=lambda: np.empty((0, 3)))
    stress: Array = field(default_factory=lambda: np.empty(0))
    critical: Array | None = None


@dataclass(frozen=True)
class Check:
    """`demand` and `limit` are in Pa, and `kind` says which stress they are."""

    member: Member
    rule_set: str
    kind: str
    demand: float
    limit: float
    point: tuple[float, ...]
    clause: str
    edition: str
    verified: bool
    source: str
    caution: str

    @property
    def utilisation(self) -> float:
        return self.demand / self.limit

    @property
    def passes(self) -> bool:
        return self.utilisation <= 1


def check_members(
    rule_set: str,
    members: Sequence[Member],
    allowables: Sequence[Sequence[Allowable]],
    demands: Mapping[str, Demands],
) -> list[Check]:
    """`allowables` lists the limits for each member's own steel. A member with no stress of a kind gets no check."""
    for kind in {allowable.demand for limits in allowables for allowable in limits}:
        _require(kind, demands)
    return [
        _worst(rule_set, member, allowable, demands[allowable.demand], rows)
        for member, allowable, rows in _applications(members, allowables, demands)
    ]


def utilisations(
    members: Sequence[Member], rule_sets: Iterable[Sequence[Sequence[Allowable]]], kind: str, demands: Demands
) -> Array | None:
    """The highest utilisation at every place of one `kind` of demand. None if no limit applies to any of them."""
    highest = np.zeros(len(demands))
    is_limited = False
    for allowables in rule_sets:
        for _, allowable, rows in _applications(members, allowables, {kind: demands}):
            stress, limit = _stress_and_limit(allowable, demands, rows)
            highest[rows] = np.maximum(highest[rows], stress / limit)
            is_limited = True
    return highest if is_limited else None


def _applications(
    members: Sequence[Member], allowables: Sequence[Sequence[Allowable]], demands: Mapping[str, Demands]
) -> Iterator[tuple[Member, Allowable, Array]]:
    """Each member and each limit that applies to it, with the member's rows among the demands of that kind."""
    kinds = {allowable.demand for limits in allowables for allowable in limits} & demands.keys()
    rows_by_member = {kind: groups(demands[kind].member, len(members)) for kind in kinds}
    for number, (member, limits) in enumerate(zip(members, allowables, strict=True)):
        for allowable in limits:
            if allowable.demand in kinds and allowable.applies_to(member):
                rows = rows_by_member[allowable.demand][number]
                if rows.size:
                    yield member, allowable, rows


def _stress_and_limit(allowable: Allowable, demands: Demands, rows: Array) -> tuple[Array, Array]:
    critical = np.full(len(rows), np.inf) if demands.critical is None else demands.critical[rows]
    return np.abs(demands.stress[rows]), allowable.usage * np.minimum(allowable.stress, critical)


def unapplied(allowables: Iterable[Allowable], checks: Sequence[Check]) -> list[Allowable]:
    """The limits that gave no check, for want of a member or a stress of their kind. They did not pass."""
    made = {(check.source, check.clause, check.kind, check.member) for check in checks}
    return [
        limit
        for limit in allowables
        if not any(key[:3] == (limit.source, limit.clause, limit.demand) and limit.applies_to(key[3]) for key in made)
    ]


def _require(kind: str, demands: Mapping[str, Demands]) -> None:
    if kind not in demands:
        raise ForefootError(f'A limit applies to the "{kind}" stress, which was not computed.')
    found = demands[kind]
    if not np.isfinite(found.stress).all():
        raise ForefootError(f'The "{kind}" stress is not finite everywhere.')
    if kind == "buckling" and found.critical is None and found.stress.size:
        raise ForefootError("A buckling demand needs its critical stress.")


def _worst(rule_set: str, member: Member, allowable: Allowable, found: Demands, rows: Array) -> Check:
    stress, limit = _stress_and_limit(allowable, found, rows)
    worst = np.argmax(stress / limit)
    return Check(
        member=member,
        rule_set=rule_set,
        kind=allowable.demand,
        demand=float(stress[worst]),
        limit=float(limit[worst]),
        point=tuple(found.point[rows[worst]].tolist()),
        clause=allowable.clause,
        edition=allowable.edition,
        verified=allowable.verified,
        source=allowable.source,
        caution=allowable.caution,
    )
