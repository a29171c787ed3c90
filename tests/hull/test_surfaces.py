"""Surfaces as CAD programs save them. Fittings and flaws change nothing, and the hull's own features stay."""

import numpy as np
import pytest
from support.hulls.dressed import (
    DEPTH,
    DRAUGHT,
    FORMS,
    LPP,
    box,
    clipped,
    errors_of,
    lines_of,
    mirrored,
    on_deck,
    strake,
    tube,
    with_seam,
)
from support.hulls.offsets import write_study

import forefoot
from forefoot.errors import InputError
from forefoot.hull.drawing import Facets, Hints
from forefoot.hull.hydrostatics import hydrostatics
from forefoot.hull.preparation.prepare import fit

FORM = FORMS["tumblehome"]
HULL = FORM.triangles()
WIDER = pytest.mark.validation


def check_form(lines, form=FORM):
    errors = errors_of(lines, form)
    assert errors == pytest.approx(dict.fromkeys(errors, 0), abs=0.005)


def check_plain(lines, form=FORM):
    check_form(lines, form)
    assert [each.top for each in lines.hull.sections] == pytest.approx(form.deck(lines.hull.x), abs=0.02)
    assert lines.hull.keel[lines.hull.x < LPP - 0.1] == pytest.approx(0, abs=0.01)
    assert lines.findings.warnings == []


FITTED = {
    "gangway": lambda capped: box((29, 31), (4, 7), (4.8, 5), capped),
    "gangway on deck": lambda capped: mirrored(box((29, 31), (4, 9), (5, 5.2), capped)),
    "tall fender": lambda capped: box((28, 32), (4, 6), (1.5, 4.5), capped),
    "tall fenders": lambda capped: mirrored(box((28, 32), (4, 6), (1.5, 4.5), capped)),
    "stern ramp": lambda capped: box((-6, 1), (-2, 2), (4.8, 5.0), capped),
    "strakes": lambda capped: mirrored(strake(FORM, (0, 58), 1.8, 0.4, 0.25, is_round=True, capped=capped)),
    "sheer strakes": lambda capped: mirrored(strake(FORM, (0, 58), 0, 0.3, 0.2, capped=capped)),
    "bilge keels": lambda capped: mirrored(strake(FORM, (15, 40), 4.2, 0.03, 0.4, capped=capped)),
    "tall mast": lambda capped: box((29.8, 30.2), (-0.2, 0.2), (5, 80), capped),
    "jib past the bow": lambda capped: box((20, 68), (1, 2), (11, 12), capped),
    "long house": lambda capped: on_deck(FORM, (2, 55), 0.93, 6, capped),
    "overhanging house": lambda capped: box((3, 50), (-3.9, 3.9), (5, 9), capped),
    "house to one side": lambda capped: box((5, 45), (0, 2.5), (5, 11), capped),
    "transducer": lambda capped: box((29.5, 30.5), (-0.2, 0.2), (-0.9, 0.1), capped),
}


@pytest.mark.parametrize("name", ["gangway", "long house"])
def test_a_gangway_or_a_deckhouse_changes_nothing(name):
    check_plain(lines_of(np.concatenate([HULL, FITTED[name](True)])))


@WIDER
@pytest.mark.parametrize("name", FITTED)
@pytest.mark.parametrize("capped", [False, True], ids=["joined", "separate"])
def test_any_fitting_changes_nothing(name, capped):
    check_plain(lines_of(np.concatenate([HULL, FITTED[name](capped)])))


@WIDER
def test_a_house_as_wide_as_the_hull_is_left_out_with_a_warning():
    triangles = np.concatenate([HULL, on_deck(FORM, (10, 40), 1.0, 3)])
    lines = lines_of(triangles)
    check_form(lines)
    (warning,) = lines.findings.warnings
    assert "deckhouse. Set deck_height_m" in warning
    assert lines_of(triangles, deck_height=8.0).hull.section_at(30).top == pytest.approx(8)


def test_a_raised_part_from_the_stern_past_midships_draws_a_warning():
    (warning,) = lines_of(np.concatenate([HULL, on_deck(FORM, (0, 40), 1.0, 3)])).findings.warnings
    assert "If the higher part is a deckhouse, set deck_height_m" in warning


@WIDER
@pytest.mark.parametrize(
    ("normal", "point"),
    [((1, 0, 0), (30, 0, 0)), ((0, 1, 0), (0, 0, 0)), ((0, 0, 1), (0, 0, 3)), ((1, 0.001, 0.001), (1.8, 0, 0))],
    ids=["amidships", "centreline", "waterline", "nearly transverse"],
)
def test_a_seam_changes_nothing(normal, point):
    bulkhead = box((1, 50), (0, 0), (0, DEPTH), capped=False)
    check_plain(lines_of(with_seam(np.concatenate([HULL, bulkhead]), normal, np.array(point), 2e-3)))


@pytest.mark.parametrize("way", [1, -1], ids=["topsides", "bottom"])
def test_a_seam_across_part_of_a_station_changes_nothing(way):
    cracked = with_seam(clipped(HULL, (0, 0, way), way * 2.0), (1, 0, 0), np.array([30, 0, 0]), 2e-5)
    check_plain(lines_of(np.concatenate([cracked, clipped(HULL, (0, 0, -way), -way * 2.0)])))


def test_a_missing_block_is_refused():
    with pytest.raises(InputError, match="there is no hull at x = 30 m"):
        lines_of(with_seam(HULL, (1, 0, 0), np.array([30, 0, 0]), 2.0))


@WIDER
@pytest.mark.parametrize("name", ["launch", "coaster"], ids=["sheer", "forecastle"])
def test_the_deck_line_is_kept_under_a_house(name):
    form = FORMS[name]
    lines = lines_of(np.concatenate([form.triangles(), on_deck(form, (5, 48), 0.9, 5)]))
    x = np.array([1, 10, 30, 45, 52, 59])
    assert [lines.hull.section_at(at).top for at in x] == pytest.approx(form.deck(x), abs=0.02)


def test_a_skeg_and_a_bulb_that_are_bodies_of_their_own_are_kept():
    skeg = box((0, 12), (-0.15, 0.15), (-0.6, 0.1))
    turn = np.linspace(0, 2 * np.pi, 12, endpoint=False)
    rings = [(57, 0.9), (61, 0.9), (62, 0.1)]
    bulb = tube([np.column_stack([np.full(12, x), r * np.sin(turn), 1.2 + r * np.cos(turn)]) for x, r in rings])
    hull = lines_of(np.concatenate([HULL, skeg, bulb])).hull
    assert hull.section_at(6).keel == pytest.approx(-0.6, abs=1e-4)
    assert hull.section_at(60.5).half_breadth(1.2) == pytest.approx(0.9, abs=0.01)


@WIDER
def test_the_heel_of_a_deep_skeg_is_kept():
    profile = [(8.2, -1.5), (30, 0.0), (8.2, 0.1)]
    skeg = tube([[(x, y, z) for x, z in profile] for y in (-0.2, 0.2)])
    hull = lines_of(np.concatenate([HULL, skeg])).hull
    assert [hull.section_at(x).keel for x in (8.1, 8.3)] == pytest.approx([0, -1.5], abs=0.02)


BARGE = FORMS["barge"]
HALF_BARGE = BARGE.triangles() * [1, 0.5, 1] + [0, 2.5, 0]


def test_a_box_beside_the_centreline_could_be_half_or_whole():
    lines = lines_of(HALF_BARGE, bow="+x")
    (warning,) = lines.findings.warnings
    assert "one half of a hull 10 m wide, or both sides of a hull 5 m wide" in warning
    assert "Set sides" in warning
    assert lines_of(HALF_BARGE, bow="+x", sides="both").hull.beam == pytest.approx(5)


@pytest.mark.parametrize("hint", [{"sides": "one"}, {"beam": 10.0}])
def test_a_key_settles_half_a_barge(hint):
    lines = lines_of(HALF_BARGE, bow="+x", **hint)
    check_form(lines, BARGE)
    assert lines.findings.warnings == []


def test_a_barge_that_is_open_on_its_centreline_is_a_half():
    lines = lines_of(BARGE.triangles(whole=False), bow="+x")
    check_form(lines, BARGE)
    assert lines.findings.warnings == []


@WIDER
def test_a_half_off_the_origin_needs_its_key():
    half = FORM.triangles(whole=False) + np.array([0, 7, 0])
    with pytest.raises(InputError, match="If it is a half, set sides to one"):
        lines_of(half)
    check_plain(lines_of(half, sides="one"))


def test_a_model_is_refused_with_the_scale_that_fits():
    with pytest.raises(InputError, match=r"set scale to the ship's Lpp over the model's: 40 "):
        lines_of(HULL / 40)
    with pytest.raises(InputError, match=r"set units to mm and scale to .*: 40 "):
        lines_of(HULL * 25)
    check_plain(lines_of((HULL + np.array([20, 0, 8])) * 25, units="mm", scale=40.0, aft_perpendicular=20, baseline=8))


def wetted(unevenness=0.0):
    """A half with z = 0 at the waterline, in single precision."""
    triangles = clipped(FORM.triangles(whole=False), (0, 0, -1), -DRAUGHT) - [LPP / 2, 0, DRAUGHT]
    triangles[..., 2] += (triangles[..., 2] > -1e-9) * unevenness * np.sin(triangles[..., 0])
    return triangles.astype(np.float32).astype(float)


@pytest.mark.parametrize("unevenness", [0, 0.01])
def test_a_surface_that_ends_at_the_waterline_reaches_it(unevenness):
    lines = lines_of(wetted(unevenness))
    found = hydrostatics(lines.hull, DRAUGHT)
    assert {key: getattr(found, key) for key in FORM.exact()} == pytest.approx(FORM.exact(), rel=0.005)
    assert lines.findings.warnings == ["hull.stl: The lines stop at the waterline. An analysis needs depth_m."]


def test_a_panel_mesh_states_its_conventions():
    facets = Facets("hull.gdf", wetted(), "m", warnings=("A remark.",), waterline=0.0, sides="one", up="+z", bow=1)
    lines = fit(facets, "hull.gdf", Hints(LPP, depth=DEPTH))
    check_form(lines)
    assert lines.draught == pytest.approx(DRAUGHT)
    assert lines.findings.warnings[0] == "hull.gdf: A remark."


def test_a_study_needs_a_depth_for_lines_that_end_at_the_waterline(tmp_path):
    grid = FORM.grid()[:, :-1]
    study = write_study(tmp_path, grid[::3].reshape(-1, 3), LPP, DRAUGHT)
    with pytest.raises(InputError, match=r"level with the deck .* give depth_m"):
        forefoot.inspect_hull(study, tmp_path / "lines")
