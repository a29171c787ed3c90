"""Offsets of barges, models and hulls with a deckhouse, and lines that stop short of the deck."""

import numpy as np
import pytest
from support.hulls.files import (
    BEAM,
    DEPTH,
    DRAUGHT,
    LPP,
    WRITERS,
    afloat,
    exact_hydrostatics,
    fitted,
    launch,
    sample,
    write_points,
)

from forefoot.errors import InputError
from forefoot.hull.drawing import Drawing, Hints, Station
from forefoot.hull.preparation.prepare import fit

EXACT = pytest.approx(exact_hydrostatics(), rel=0.005)


def barge(keel, outline=lambda keel: [(0, keel), (4.5, keel), (4.5, 4.2)], bow=1, way=1, **hints):
    """48 m long and 2.2 m deep in the water. `keel` is its height at x = 0, 8, 36 and 48 m."""
    x = np.arange(0, 49, 4.0)
    heights = np.interp(x, [0, 8, 36, 48], keel)
    stations = tuple(Station(way * at, *np.array(outline(z), float).T) for at, z in zip(x, heights, strict=True))
    drawing = Drawing("barge.csv", stations, ("m", "m", "m"), bow=bow, may_be_unordered=True)
    return fit(drawing, "barge.csv", Hints(48, 2.2, **hints))


def raked_bow(origin, way, **hints):
    """Lpp is 48 m. The stem cuts the waterline there, and reaches the deck 4 m further forward."""
    keel = {0: 0, 12: 0, 24: 0, 36: 0, 44: 0, 48: 2.2, 52: 4.1}
    half_breadth = {0: 4, 12: 4.5, 24: 4.5, 36: 3.5, 44: 2, 48: 1, 52: 0.1}
    stations = tuple(
        Station(way * (x - origin), np.array([0, half_breadth[x]]), np.array([keel[x], 4.2])) for x in keel
    )
    return fit(Drawing("bow.csv", stations, ("m", "m", "m"), bow=way), "bow.csv", Hints(48, 2.2, **hints))


def about_origin(lines):
    return [warning for warning in lines.findings.warnings if "origin" in warning]


@pytest.mark.parametrize("way", [1, -1])
def test_an_origin_at_half_the_length_overall_is_not_taken_for_midships_in_silence(way):
    assert about_origin(raked_bow(24, way)) == []
    (warning,) = about_origin(raked_bow(26, way))
    assert f"aft_perpendicular_m to {-24 * way} to confirm that, or to {-26 * way} to put" in warning
    settled = raked_bow(26, way, aft_perpendicular=-26 * way)
    assert about_origin(settled) == []
    assert settled.hull.x[[0, -1]] == pytest.approx([0, 52])


def about_ends(lines):
    return [warning for warning in lines.findings.warnings if "bow" in warning]


@pytest.mark.parametrize("keel", [(0, 0, 0, 3.4), (1.5, 0, 0, 3.4), (3, 0, 0, 2), (0, 0, 0, 0)])
def test_a_barge_keeps_the_bow_of_its_file(keel):
    lines = barge(keel)
    assert lines.hull.keel[[0, -1]] == pytest.approx([keel[0], keel[-1]])
    assert about_ends(lines) == []


@pytest.mark.parametrize("way", [1, -1])
@pytest.mark.parametrize("stern", [0, 1.5])
def test_without_a_convention_the_higher_rake_is_the_bow(way, stern):
    lines = barge((stern, 0, 0, 3.4), bow=None, way=way)
    assert lines.hull.keel[-1] == pytest.approx(3.4)
    (warning,) = about_ends(lines)
    assert "set bow" in warning


def test_a_square_bow_on_a_raked_stern_draws_a_warning():
    assert "set bow" in about_ends(barge((3.4, 0, 0, 0)))[0]


@pytest.mark.parametrize("is_closed", [False, True])
def test_offsets_of_a_box_beside_the_centreline_could_be_half_or_whole(is_closed):
    def outline(keel):
        return [(0, 4.2), (0, keel), (9, keel), (9, 4.2), (0, 4.2)][: 4 + is_closed]

    keel = (0, 0, 0, 3.4)
    assert any("Set sides to one or both" in warning for warning in barge(keel, outline).findings.warnings)
    for hints, beam in (({"sides": "one"}, 18), ({"sides": "both"}, 9), ({"beam": 9.0}, 9)):
        lines = barge(keel, outline, **hints)
        assert (lines.hull.beam, lines.hull.section_at(20).area) == pytest.approx((beam, 4.2 * beam))
        assert not any("sides" in warning for warning in lines.findings.warnings)


def test_one_side_is_not_taken_for_both():
    with pytest.raises(InputError, match=r"do not have two like sides\. Set sides"):
        barge((0, 0, 0, 3.4), sides="both")


def test_both_sides_off_the_origin_need_their_key(tmp_path):
    grid = np.concatenate([launch()[:, :0:-1] * [1, -1, 1], launch()], axis=1) + np.array([0, BEAM / 2, 0])
    assert afloat(fitted(write_points(tmp_path / "hull.csv", grid), sides="both")) == EXACT


@pytest.mark.parametrize(("share", "stations"), [(0.6, range(2, 17)), (0.92, range(19)), (0.9, range(9, 12))])
def test_offsets_that_trace_a_deckhouse(tmp_path, share, stations):
    rows = []
    for number, station in enumerate(launch()):
        x, y, _ = station[-1]
        house = [(x, share * y, DEPTH), (x, share * y, 2 * DEPTH), (x, 0, 2 * DEPTH)]
        rows += [*station, *house * (number in stations)]
    lines = fitted(write_points(tmp_path / "hull.csv", np.array(rows)))
    assert {section.top for section in lines.hull.sections} == {DEPTH}
    assert afloat(lines) == EXACT
    assert lines.findings.warnings == []


@pytest.mark.parametrize("name", ["points.csv", "waterlines.csv", "geomet.out"])
def test_the_offsets_of_a_model(tmp_path, name):
    path = WRITERS[name](tmp_path / name, launch() / 10)
    with pytest.raises(InputError, match="set scale to the ship's Lpp over the model's: 10 "):
        fitted(path)
    assert afloat(fitted(path, scale=10.0)) == EXACT


def test_lines_that_stop_just_above_the_water_draw_a_warning(tmp_path):
    path = write_points(tmp_path / "hull.csv", launch()[:, :15])
    (warning,) = fitted(path).findings.warnings
    assert f"only {2.8 - DRAUGHT:.1f} m above the waterline" in warning
    assert f"Lpp of {LPP:g} m. Set deck_height_m" in warning
    assert fitted(path, deck_height=2.8).findings.warnings == []


def test_the_s175_stops_short_of_its_deck():
    (warning,) = sample("s175.mgf").findings.warnings
    assert "The lines stop at z = 11 m, only 1.5 m above the waterline" in warning
