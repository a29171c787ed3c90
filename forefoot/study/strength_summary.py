"""Stresses and class checks, as summary.json holds them."""

from forefoot.fem.stress import BEAM, MIDDLE
from forefoot.rules.allowable import DEMANDS
from forefoot.rules.checks import Check
from forefoot.study.analysis import Strength
from forefoot.study.fatigue_summary import location, position
from forefoot.study.folder import Record
from forefoot.units import MPA


def allowable(strength: Strength) -> Record:
    main = strength.rules.main
    return {"stress_mpa": main.limit / MPA, "source": main.source, "stress": main.demand}


def strength_of_case(strength: Strength, case: int) -> Record:
    response, main = strength.stress.response, strength.rules.main
    readings, checks = response.readings, strength.checks.cases[case]
    stress = strength.stress.cases[case].von_mises * response.forebody.assessed[readings.node]
    membrane, worst = stress * (readings.surface == MIDDLE), int(stress.argmax())
    of_main = [c for c in checks if (c.source, c.clause, c.kind) == (main.source, main.clause, main.demand)]
    where = (readings.node, readings.member, readings.surface, readings.thickness)
    return {
        "max_von_mises_mpa": float(stress[worst]) / MPA,
        "utilisation": max((check.utilisation for check in of_main), default=0.0),
        "max_von_mises_at": location(response.forebody, *(values[worst] for values in where)),
        "max_membrane_von_mises_mpa": float(membrane.max()) / MPA,
        "membrane_utilisation": float((membrane / strength.checks.main_limit[readings.member]).max()),
        "max_beam_stress_mpa": float(stress[readings.surface == BEAM].max(initial=0.0)) / MPA,
        "failed_checks": sum(not check.passes for check in checks),
    }


def class_checks(strength: Strength) -> Record:
    """`checks` has every member's, worst first. `limits` has the worst member against each limit."""
    cases = strength.stress.exposure.cases
    ranked = sorted(strength.checks.governing(), key=lambda each: -each[1].utilisation)
    checks = [_check(check, cases[case].case.key) for case, check in ranked]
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
