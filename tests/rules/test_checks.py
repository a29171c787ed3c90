import numpy as np
import pytest

from forefoot.errors import ForefootError, InputError
from forefoot.rules import bki, csr
from forefoot.rules.allowable import Allowable, allowables_of, user_allowables
from forefoot.rules.buckling import buckling_allowable
from forefoot.rules.checks import Demands, check_members, unapplied
from forefoot.rules.steel import material_factor
from forefoot.structure.member import Member

MEMBERS = (Member("floor", 80), Member("side girder 2"), Member("frame", 80))


def demands(member, stress_mpa, critical_mpa=None):
    point = np.arange(len(member))[:, None] * np.ones(3)
    return Demands(np.array(member), point, np.array(stress_mpa) * 1e6, critical_mpa and np.array(critical_mpa) * 1e6)


def test_material_factors_of_the_grades():
    assert [material_factor(grade * 1e6) for grade in (235, 315, 335, 355, 390)] == pytest.approx(
        [1, 0.78, 0.75, 0.72, 0.68]
    )
    for outside in (200e6, 460e6, 355, np.nan):
        with pytest.raises(InputError, match="no material factor"):
            material_factor(outside)


def test_csr_limits():
    limits = {limit.demand: limit.stress / 1e6 for limit in csr.allowables(200, 1)}
    assert limits == pytest.approx({"membrane": 235, "axial": 235, "fine-weld": 352.5, "fine-plate": 399.5})
    first = csr.allowables(60, 0.72)[0]
    assert (first.demand, first.stress) == ("membrane", pytest.approx(326.4e6, rel=1e-3))
    assert "At 60 m" in first.caution


def test_bki_leads_with_its_screening_limit_and_claims_no_verification():
    limits = bki.allowables(60, 1)
    assert (limits[0].demand, limits[0].stress) == ("surface", pytest.approx(143.3e6, rel=1e-3))
    assert all(not limit.verified and "not verified" in limit.caution for limit in limits)


def test_a_rule_set_may_give_one_limit():
    (limit,) = allowables_of(lambda length, k: Allowable(1e8 / k, "mine", "take care"), 60, 0.5)
    assert (limit.stress, limit.demand, limit.caution, limit.verified) == (2e8, "surface", "take care", False)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: allowables_of(lambda length, k: [], 60, 1), "must return"),
        (lambda: allowables_of(lambda length, k: 1e8, 60, 1), "must return"),
        (lambda: user_allowables({"membrain": 100}), 'Did you mean "membrane"'),
        (lambda: user_allowables({"shear": 0}), "positive"),
        (lambda: user_allowables({"shear": np.inf}), "finite"),
        (lambda: buckling_allowable(0), "usage factor"),
        (lambda: Allowable(1e8, "mine", kinds="floor"), "sequence of names"),
    ],
)
def test_a_bad_limit_is_refused(make, message):
    with pytest.raises(InputError, match=message):
        make()


def test_each_member_is_checked_against_its_own_steel():
    limits = [csr.allowables(200, k)[:1] for k in (1, 0.72, 1)]
    floor, girder = check_members("csr", MEMBERS, limits, {"membrane": demands([0, 0, 1], [100, 282, 282])})
    assert (floor.member, floor.point, floor.passes) == (MEMBERS[0], (1, 1, 1), False)
    assert (floor.utilisation, girder.utilisation, girder.passes) == (pytest.approx(1.2), pytest.approx(0.864), True)
    assert (floor.rule_set, floor.clause, floor.edition) == ("csr", "Pt 1 Ch 7 Sec 2 [5.2]", "January 2019")


def test_a_limit_keeps_to_its_kinds_and_one_that_finds_none_is_named():
    limits = [Allowable(1e8, "mine", kinds=(kind,)) for kind in ("SIDE_GIRDER", "keel")]
    checks = check_members("user", MEMBERS, [limits] * 3, {"surface": demands([0, 1, 2], [1, 2, 3])})
    assert [check.member.kind for check in checks] == ["side girder 2"]
    assert unapplied(limits, checks) == [limits[1]]


def test_buckling_takes_the_worst_ratio_and_not_the_highest_stress():
    found = {"buckling": demands([0, 0], [100, 45], [200, 50])}
    (check,) = check_members("buckling", MEMBERS, [[buckling_allowable(0.8)]] * 3, found)
    assert (check.demand, check.limit, check.passes) == (45e6, pytest.approx(40e6), False)


def test_a_missing_or_broken_stress_is_no_pass():
    limits = [user_allowables({"fine-weld": 300})] * 3
    assert check_members("user", MEMBERS, limits, {"fine-weld": Demands()}) == []
    with pytest.raises(ForefootError, match="not computed"):
        check_members("user", MEMBERS, limits, {})
    with pytest.raises(ForefootError, match="not finite"):
        check_members("user", MEMBERS, limits, {"fine-weld": demands([0], [np.nan])})
