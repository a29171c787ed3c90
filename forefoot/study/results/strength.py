"""Summarises stresses and class checks."""

from forefoot.assessment.loaded_model import LoadedModel
from forefoot.assessment.strength.class_checks import ClassChecks
from forefoot.assessment.strength.demands import assessed_points
from forefoot.fem.stress import BEAM, MIDDLE
from forefoot.loads.service.cases import Case
from forefoot.loads.service.service import Service
from forefoot.rules.allowable import DEMANDS
from forefoot.rules.checks import Check
from forefoot.study.results.fatigue import position, summarise_location
from forefoot.study.results.models.cases import CaseStrengthRecord
from forefoot.study.results.models.strength import AllowableRecord, CheckRecord, ClassChecksRecord, LimitRecord
from forefoot.units import MPA


def summarise_allowable(checks: ClassChecks) -> AllowableRecord:
    main = checks.rules.main
    return AllowableRecord(stress_mpa=main.limit / MPA, source=main.source, stress=main.demand)


def summarise_strength(loaded: LoadedModel, checks: ClassChecks, case: int) -> CaseStrengthRecord:
    """The highest stresses in the extreme slam of one case."""
    points = loaded.solution.points
    stress = loaded.envelopes[case].von_mises * assessed_points(loaded)
    membrane = stress * (points.surface == MIDDLE)
    worst = int(stress.argmax())
    return CaseStrengthRecord(
        max_von_mises_mpa=float(stress[worst]) / MPA,
        utilisation=checks.main_utilisation(case),
        max_von_mises_at=summarise_location(loaded.model.forebody, points, worst),
        max_membrane_von_mises_mpa=float(membrane.max()) / MPA,
        membrane_utilisation=float((membrane / checks.main_limit[points.member]).max()),
        max_beam_stress_mpa=float(stress[points.surface == BEAM].max(initial=0.0)) / MPA,
        failed_checks=sum(not check.passes for check in checks.cases[case]),
    )


def summarise_class_checks(result: ClassChecks, service: Service) -> ClassChecksRecord:
    checks = [_check(check, service.cases[case]) for case, check in result.ranked()]
    by_limit: dict[tuple[str, str, str], list[CheckRecord]] = {}
    for check in checks:
        by_limit.setdefault((check.rule_set, check.clause, check.stress), []).append(check)
    return ClassChecksRecord(
        passes=all(check.passes for check in checks),
        failed=sum(not check.passes for check in checks),
        limits=[_limit(by_limit[limit]) for limit in sorted(by_limit)],
        checks=checks,
    )


def _limit(checks: list[CheckRecord]) -> LimitRecord:
    """One limit, from the checks of its members, worst first."""
    worst = checks[0]
    return LimitRecord(
        **worst.keywords(),
        meaning=DEMANDS[worst.stress],
        members_checked=len(checks),
        members_failed=sum(not check.passes for check in checks),
    )


def _check(check: Check, case: Case) -> CheckRecord:
    return CheckRecord(
        member=check.member.name,
        rule_set=check.rule_set,
        stress=check.kind,
        demand_mpa=check.demand / MPA,
        limit_mpa=check.limit / MPA,
        utilisation=check.utilisation,
        passes=check.passes,
        source=check.source,
        clause=check.clause,
        edition=check.edition,
        verified=check.verified,
        **case.key,
        **position(check.point),
    )
