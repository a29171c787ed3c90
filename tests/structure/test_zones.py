"""Sizes by zone, as a study gives them, and the stock that reinforcing draws on."""

import numpy as np
import pytest
from support.shared_data import shared_rows
from support.studies.stages import workboat_study
from support.studies.twin_structures import input_of, structure_of, twin_study

from forefoot.errors import InputError
from forefoot.runtime.stages import Stages
from forefoot.structure.design.groups import element_groups
from forefoot.structure.design.profiles import parse_profile
from forefoot.structure.design.stock import BULB_FLATS, heavier_web_frames, stronger_profiles
from forefoot.study.modelling import build_structure

COARSE = "[mesh]\nsize_m = 0.54\n"
SPACING = 0.54


def zone(sizes, start=44, end=47, owner=""):
    return f"[[{owner}zones]]\nfrom_frame = {start}\nto_frame = {end}\n{sizes}\n"


def plating(structure, kind):
    """The x of each of its shells, and their thicknesses in mm."""
    mesh = structure.forebody.mesh
    own = np.array([member.kind == kind for member in mesh.members])[mesh.shell_member]
    return mesh.points[mesh.shells.nodes[own], 0].mean(axis=1), mesh.shells.thickness[own].round(6) * 1e3


def test_a_zone_sizes_its_frames_and_the_plating_up_to_its_end_and_a_hulls_own_comes_last(tmp_path):
    own = zone("plates.deck_mm = 30", 46, 48, "hulls.mine.")
    common = zone('plates = { deck_mm = 20, floor_mm = 21 }\nprofiles.frame = "bulb 240x12"')
    structure = structure_of(workboat_study(tmp_path, COARSE + "[plates]\ndeck_mm = 7\nfloor_mm = 8\n" + own + common))
    x, deck = plating(structure, "deck")
    frame = x / SPACING
    assert deck == pytest.approx(np.select([frame < 44, frame < 46, frame < 48], [7, 20, 30], 7))
    x, floors = plating(structure, "floor")
    assert floors == pytest.approx(np.where(np.isin((x / SPACING).round(), [44, 45, 46]), 21, 8))
    mesh = structure.forebody.mesh
    heavy = np.array([profile.name == "bulb 240x12" for profile in mesh.profiles])[mesh.beams.section]
    assert {mesh.members[member].name for member in mesh.beam_member[heavy]} == {"frame 44", "frame 45", "frame 46"}


def test_a_catamarans_zone_adds_its_own_mass_and_leaves_the_rule_sizes_as_they_were(tmp_path):
    """The box's wet deck is 6 m wide, and its frames are 0.5 m apart."""
    layout = "[structure]\nframe_spacing_m = 0.5\n[plates]\nwet_deck_mm = 10\n[mesh]\nsize_m = 0.5\n"
    plain, zoned = (
        input_of(twin_study(tmp_path, "box", layout + extra)) for extra in ("", zone("plates.wet_deck_mm = 25", 33, 37))
    )
    plain_structure = build_structure(plain, Stages())
    added = build_structure(zoned, Stages()).steel_mass - plain_structure.steel_mass
    assert added == pytest.approx(6 * 2 * 0.015 * 7850)
    sizes = plain.structure.source.sizes
    assert zoned.structure.source.sizes.at(33).profiles == sizes.profiles
    groups, _ = element_groups(plain_structure.gross, 0.5, 24)
    assert set(groups) <= {*sizes.plates, *sizes.profiles}


def test_a_zone_lengthens_its_own_brackets(tmp_path):
    extra = COARSE + "[structure]\nbracket_leg_m = 0.3\n" + zone("bracket_leg_m = 0.45", 40, 44)
    mesh = structure_of(workboat_study(tmp_path, extra)).forebody.mesh
    for frame, leg in ((42, 0.45), (48, 0.3)):
        own = np.array([member.name == f"bracket at frame {frame}" for member in mesh.members])[mesh.shell_member]
        z = mesh.points[mesh.shells.nodes[own], 2]
        assert z.max() - z[z > z.max() - 0.6].min() == pytest.approx(leg)


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (zone("plates.deck_mm = 9", 47, 47), "to_frame = 47 must be ahead of from_frame = 47"),
        (zone(""), "gives no size"),
        (zone("plates.dek_mm = 9"), r"\[zones.plates\] dek_mm is not a known key.*deck_mm"),
        (zone('profiles.frame = "tube 150x10"'), "profiles.frame cannot be a tube"),
        (zone("bracket_leg_m = 0.1"), "less than half the frame spacing"),
        (zone("plates.bottom_mm = 9"), "plates.bottom_mm sizes no member from frame 44 up to 47"),
        (zone("plates.wet_deck_mm = 9"), "plates.wet_deck_mm sizes no member"),
        (zone("plates.deck_mm = 9") + '[model]\nfile = "bow.inp"\n', r"which \[model\] file replaces"),
    ],
)
def test_a_zone_that_cannot_hold_is_refused(tmp_path, table, cause):
    with pytest.raises(InputError, match=cause):
        structure_of(workboat_study(tmp_path, COARSE + table))


@pytest.mark.parametrize("name", ["bulb 120x7", "flat 100x10", "L 120x120x12", "T 300x100x12", "tube 150x10"])
def test_stock_profiles_only_add_steel_and_fit(name):
    own = parse_profile(name)
    ladder = [own, *stronger_profiles(own, 0.5, 0.6, 0.01)]
    assert len(ladder) > 5
    assert (np.diff([each.beam_section().area for each in ladder]) >= 0).all()
    assert all(own.height <= each.height <= 0.5 and each.web_thickness >= own.web_thickness for each in ladder)


def test_a_web_frame_keeps_its_depth():
    ladder = heavier_web_frames(parse_profile("T 700x150x14"))
    assert [each.name for each in ladder[:2]] == ["T 700x150x15x15", "T 700x150x17x17"]


def test_every_bulb_flat_is_in_the_mills_table():
    rolled = {(float(row["b_mm"]), float(row["t_mm"])) for row in shared_rows("validation/profiles/hp_bulb_flats.csv")}
    assert {(height, wall) for height, walls in BULB_FLATS.items() for wall in walls} <= rolled
