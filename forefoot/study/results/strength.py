"""Stresses and class checks, as summary.json holds them."""

from forefoot.assessment.loaded_model import LoadedModel
from forefoot.assessment.strength.class_checks import ClassChecks
from forefoot.assessment.strength.demands import assessed_points
from forefoot.fem.stress import BEAM, MIDDLE
from forefoot.loads.service.service import Service
from forefoot.records import Record
from forefoot.rules.allowable import DEMANDS
from forefoot.rules.checks import Check
from forefoot.study.results.fatigue import location, position
from forefoot.units import MPA


def allowable(checks: ClassChecks) -> Record:
    main = checks.rules.main
    return {"stress_mpa": main.limit / MPA, "source": main.source, "stress": main.demand}


def strength_of_case(loaded: LoadedModel, checks: ClassChecks, case: int) -> Record:
    points = loaded.solution.points
    stress = loaded.envelopes[case].von_mises * assessed_points(loaded)
    membrane = stress * (points.surface == MIDDLE)
    worst = int(stress.argmax())
    return {
        "max_von_mises_mpa": float(stress[worst]) / MPA,
        "utilisation": checks.main_utilisation(case),
        "max_von_mises_at": location(loaded.model.forebody, points, worst),
        "max_membrane_von_mises_mpa": float(membrane.max()) / MPA,
        "membrane_utilisation": float((membrane / checks.main_limit[points.member]).max()),
        "max_beam_stress_mpa": float(stress[points.surface == BEAM].max(initial=0.0)) / MPA,
        "failed_checks": sum(not check.passes for check in checks.cases[case]),
    }


def class_checks(result: ClassChecks, service: Service) -> Record:
    """`checks` has every member's, worst first. `limits` has the worst member against each limit."""
    checks = [_check(check, service.cases[case].key) for case, check in result.ranked()]
    by_limit: dict[tuple[str, ...], list[Record]] = {}
    for check in checks:
        by_limit.setdefault((check["rule_set"], check["clause"], check["stress"]), []).append(check)
    return {
        "passes": all(check["passes"] for check in checks),
        "failed": sum(not check["passes"] for check in checks),
        "limits": [
            rows[0]
            | {
                "meaning": DEMANDS[rows[0]["stress"]],
                "members_checked": len(rows),
                "members_failed": sum(not row["passes"] for row in rows),
            }
            for _, rows in sorted(by_limit.items())
        ],
        "checks": checks,
    }


def _check(check: Check, case: Record) -> Record:
    return {
        "member": check.member.name,
        "rule_set": check.rule_set,
        "stress": check.kind,
        "demand_mpa": check.demand / MPA,
        "limit_mpa": check.limit / MPA,
        "utilisation": check.utilisation,
        "passes": check.passes,
        "source": check.source,
        "clause": check.clause,
        "edition": check.edition,
        "verified": check.verified,
        **case,
        **position(check.point),
    }
