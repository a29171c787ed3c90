"""The table of roles, against the other places that a new kind of member must reach."""

import pytest

from forefoot.loads.bki import BkiShip
from forefoot.rules import bki
from forefoot.structure.design import roles
from forefoot.structure.design.groups import PLATE_GROUPS, PROFILE_GROUPS
from forefoot.structure.design.scantlings import Arrangement, CrossStructure
from forefoot.structure.design.sizing import SAME_PROFILE_AS, rule_plates, rule_profiles
from forefoot.structure.member import Member
from forefoot.study.schema.structure import PlatesTable, ProfilesTable


def test_every_size_group_has_a_study_key():
    assert set(PlatesTable.model_fields) == {f"{group}_mm" for group in PLATE_GROUPS}
    assert set(ProfilesTable.model_fields) == PROFILE_GROUPS


def test_every_size_group_has_a_default_size():
    rule = BkiShip(60.0, 2.7, 6.0, 0.65, 0.9)
    cross = CrossStructure(hull_centre=6.0, wet_deck_height=4.0, fore_frame=90, girder_spacing=1.8)
    layout = Arrangement(
        frame_spacing=0.6,
        panel_width=0.6,
        web_frame_every=5,
        bulkheads={65: "pinned"},
        inner_bottom_height=0.8,
        floor_depth=0.8,
        girder_spacing=1.0,
        stringer_heights=(),
        bracket_leg=0.5,
        pillars=True,
        cross=cross,
    )
    plates = rule_plates(rule, layout, 2e4, 2.7, 1.0)
    profiles = rule_profiles(rule, layout, plates, 1.0, wet_deck_span=1.8)
    assert set(plates) == PLATE_GROUPS
    assert {*profiles, *SAME_PROFILE_AS} == PROFILE_GROUPS


def test_no_two_roles_have_one_name():
    assert len(roles.ROLES) == sum(isinstance(value, roles.Role) for value in vars(roles).values()) - 1


@pytest.mark.parametrize(
    ("name", "role"),
    [
        ("SIDE_GIRDER_2", roles.SIDE_GIRDER),
        ("Floor at frame 88", roles.FLOOR),
        ("frame 88", roles.FRAME),
        ("CUT-OFF_PLATE_AT_FRAME_97", roles.CUT_OFF_PLATE),
        ("cut-off plate 2", roles.UNKNOWN),
        ("PSHELL 12", roles.UNKNOWN),
    ],
)
def test_a_member_of_the_users_model_takes_the_role_that_its_name_matches(name, role):
    assert Member.named(name).role == role


def test_only_the_cut_off_plate_is_not_real():
    assert [role for role in (*roles.ROLES.values(), roles.UNKNOWN) if not role.is_real] == [roles.CUT_OFF_PLATE]


def test_the_bki_limits_apply_to_the_members_that_the_manual_lists():
    webs = ("floor", "centre girder", "side girder", "cross beam", "closing plate", "wet deck girder")
    assert [limit.kinds for limit in bki.allowables(60, 1)] == [
        (),
        ("bottom shell", "inner bottom", "wet deck", *webs),
        webs,
        ("web frame",),
        ("stringer", "face flat"),
    ]
