"""Holds every member to its limits in every case."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from forefoot.cores import in_threads, together
from forefoot.rules.allowable import Allowable
from forefoot.rules.checks import Check, Demands, check_members, unapplied
from forefoot.rules.demands import BucklingGauge, MembraneGauge, Stresses, beam_demands
from forefoot.structure.framework import Member
from forefoot.structure.transverses import OVERHANG_CUT
from forefoot.study.envelopes import Envelope, extreme_states
from forefoot.study.exposure import Exposure
from forefoot.study.fine_mesh import FINE_KINDS, fine_mesh_demands
from forefoot.study.response import Response
from forefoot.study.rule_input import RuleInput
from forefoot.study.slamming import SlamCase
from forefoot.units import Array


@dataclass(frozen=True, eq=False)
class ClassChecks:
    """Every case has the same checks in the same order.

    `main_limit` is each member's value of the main allowable, with its usage factor. It is infinite for a member
    that the main allowable does not apply to.
    """

    cases: list[list[Check]]
    main_limit: Array
    warnings: list[str]

    def governing(self) -> list[tuple[int, Check]]:
        """Each check in its worst case, with that case's index."""
        rows = zip(*self.cases, strict=True)
        return [max(enumerate(row), key=lambda each: each[1].utilisation) for row in rows]


def check_class(response: Response, exposure: Exposure, envelopes: list[Envelope], rules: RuleInput) -> ClassChecks:
    forebody, readings = response.forebody, response.readings
    mesh, model, assessed = forebody.mesh, forebody.model, forebody.assessed
    limits = rules.limits(exposure.members)
    every = list(dict.fromkeys(limit for by_member in limits.values() for own in by_member for limit in own))
    shells, beams = (assessed[elements.nodes].min(axis=1) for elements in (mesh.shells, mesh.beams))
    yield_stress = np.array([member.yield_stress for member in exposure.members])
    is_real = np.array([member.kind != OVERHANG_CUT for member in mesh.members])[mesh.shell_member]
    gauges: list[Any] = []
    if any(limit.demand != "surface" for limit in every):
        gauges = together(
            partial(response.stages.call, "panels", MembraneGauge, mesh, model, shells, forebody.frame_spacing),
            partial(response.stages.call, "panels", BucklingGauge, mesh, model, shells & is_real, yield_stress),
        )
    fine: list[dict[str, Demands]] = [{} for _ in envelopes]
    warnings: list[str] = []
    if any(limit.demand in FINE_KINDS for limit in every):
        fine, warnings = fine_mesh_demands(response, exposure, envelopes, _fine_limits(mesh.members, limits))

    def checks(case: int) -> list[Check]:
        surface = Demands(readings.member, mesh.points[readings.node], envelopes[case].von_mises)
        demands = {"surface": surface.take(assessed[readings.node])}
        if gauges:
            stresses, (mean, panels) = extreme_stresses(response, exposure, exposure.cases[case]), gauges
            demands |= mean(stresses) | panels(stresses) | beam_demands(mesh, beams, stresses)
        return [
            check
            for name, own in limits.items()
            for check in check_members(name, mesh.members, own, demands | fine[case])
        ]

    cases = exposure.for_each_case(checks, in_threads)
    main_limit = _main_limit(mesh.members, next(iter(limits.values())), rules.main)
    warnings += gauges[1].warnings if gauges and not rules.is_main_alone else []
    return ClassChecks(cases, main_limit, [*warnings, *_not_made(unapplied(every, cases[0]))])


def _main_limit(members: Sequence[Member], by_member: Sequence[Sequence[Allowable]], main: Allowable) -> Array:
    """A rule set may state its main limit in several parts, each for some kinds of member."""
    lowest = np.full(len(members), np.inf)
    for number, (member, own) in enumerate(zip(members, by_member, strict=True)):
        for each in own:
            is_main = (each.source, each.clause, each.demand) == (main.source, main.clause, main.demand)
            if is_main and each.applies_to(member):
                lowest[number] = min(lowest[number], each.limit)
    return lowest


def _fine_limits(members: Sequence[Member], limits: Mapping[str, Sequence[Sequence[Allowable]]]) -> Array:
    lowest = np.full(len(members), np.inf)
    for by_member in limits.values():
        for number, (member, own) in enumerate(zip(members, by_member, strict=True)):
            fine = [each.limit for each in own if each.demand in FINE_KINDS and each.applies_to(member)]
            lowest[number] = min([lowest[number], *fine])
    return lowest


def extreme_stresses(response: Response, exposure: Exposure, case: SlamCase) -> Stresses:
    model, solved = response.forebody.model, response.elements
    centres, middles = (model.points[elements.nodes].mean(axis=1) for elements in (model.shells, model.beams))
    return Stresses(
        axes=solved.axes,
        membrane=extreme_states(exposure, case, centres, solved.membrane),
        fibres=extreme_states(exposure, case, middles, solved.fibres),
        axial=extreme_states(exposure, case, middles, solved.axial),
    )


def _not_made(limits: list[Allowable]) -> list[str]:
    names = dict.fromkeys(f"{limit.demand} ({f'{limit.source} {limit.clause}'.strip()})" for limit in limits)
    return [f"No member has the stress or the kind that these limits apply to: {'; '.join(names)}."] if names else []
