"""The viewer's window on the demo, worked by keys and mouse."""

import json
import os
import shutil
import subprocess
import sys

import meshio
import numpy as np
import pytest
from PIL import Image
from support.viewer_controls import viewing

import forefoot
from forefoot.viz.model.view_data import spot_position


@pytest.fixture
def user(demo):
    with viewing(demo[0]) as user:
        yield user


def inked(picture):
    return (picture < 250).any(axis=2).mean()


def groups_shown(user, hull=0):
    mesh = user.window.shown[hull]
    return set(mesh.groups[mesh.member[mesh.used]])


def test_each_quantity_has_its_own_picture_and_one_bar_with_units(user):
    pictures, titles = set(), []
    for _ in range(5):
        user.press("Down")
        pictures.add(user.panel_picture(0).tobytes())
        titles.append(user.texts(user.window.bar)[0])
    assert len(pictures) == 5
    assert all(
        unit in title for unit, title in zip(("kPa", "MPa", "MPa per MPa", "per year", "years"), titles, strict=True)
    )
    assert user.texts(user.window.bar)[1:] == ["10", "100", "1,000", "10,000", "100,000"]
    user.choose("utilisation")
    assert user.state.quantity == "utilisation"


def test_groups_are_hidden_and_isolated_and_beams_are_coloured(user):
    assert {"floor", "frame"} <= groups_shown(user)
    assert not {"deck", "inner bottom"} & groups_shown(user)
    user.choose("floor")
    assert "floor" not in groups_shown(user) | groups_shown(user, 1)
    user.choose("von Mises")
    user.choose("frame", button=1)
    assert groups_shown(user) == {"frame"}
    assert (user.window.shown[0].rail[user.window.shown[0].used] > 0).all()
    red, green, blue = user.panel_picture(0).reshape(-1, 3).T.astype(int)
    assert ((blue > green + 30) & (red < 90)).sum() > 1000
    user.press("a")
    assert groups_shown(user) == set(user.viewer.groups)


def test_the_section_plane_cuts_flips_and_slides(user):
    whole = inked(user.panel_picture(0))
    user.press("x")
    aft = inked(user.panel_picture(0))
    user.press("x")
    fore = inked(user.panel_picture(0))
    assert max(aft, fore) < 0.85 * whole < aft + fore
    user.drag(user.in_menu(0.5, 2), user.in_menu(0.75, 2))
    assert 55 < user.state.section.position < 58
    assert inked(user.panel_picture(0)) < 0.7 * fore
    user.press("x")
    assert inked(user.panel_picture(0)) == whole


def test_the_pressure_front_runs_out_from_the_keel(user):
    user.press("Right")
    hull, front = user.results.hulls[0], []
    on_frame = np.flatnonzero(hull.mesh.wetted & (np.abs(hull.mesh.points[:, 0] - 51) < 0.01))
    assert np.nanmax(hull.values("pressure_kpa", 2, user.state.step)) == 0
    still = user.panel_picture(0)
    for _ in range(4):
        user.press(*["Right"] * 4)
        front.append(hull.mesh.points[on_frame[hull.values("pressure_kpa", 2, user.state.step)[on_frame].argmax()], 1])
    assert (np.diff(front) > 0).all()
    assert (user.panel_picture(0) != still).any()
    user.press("Left")
    assert "instant 15 of 20" in user.texts(user.window.panels[1])[0]


def test_the_deformed_shape_is_the_solution_magnified(user, demo):
    user.press("Right", "d")
    model, mesh = meshio.read(demo[0] / "U/model.vtu"), user.results.hulls[0].mesh
    expected = model.point_data["steady_displacement_mm"][mesh.node] / 1e3 * user.results.magnification
    assert user.window.shown[0].points - mesh.points == pytest.approx(
        expected, abs=1e-3 * float(np.abs(expected).max())
    )
    assert f"{user.results.magnification:g}" in user.texts(user.window.panels[0])[0]


def test_next_and_previous_hot_spot_and_a_click_on_it(user, demo):
    spots = [spot for name in "UV" for spot in demo[1]["hulls"][name]["cases"][2]["hot_spots"]]
    camera = user.window.panels[0].renderer.camera
    for key, spot in (("n", spots[0]), ("n", spots[1]), ("b", spots[0])):
        user.press(key)
        assert camera.focal_point == pytest.approx(spot_position(spot))
        assert spot["place"] in user.window.status
    user.click(user.window.panels[0].pixel(spots[0]["read_out_points_m"][1]))
    assert user.window.status.startswith("Hull U: bottom shell, 13 mm thick")
    assert "von Mises" in user.window.status
    assert f"life {spots[0]['life_years']:.0f} years" in user.window.status
    user.press("b", "b")
    assert camera.focal_point == pytest.approx(spot_position(spots[-1]))
    user.press("h")
    assert camera.parallel_scale > 5


def test_turning_one_hull_turns_the_other(user):
    before = [user.panel_picture(hull) for hull in (0, 1)]
    user.drag((1200, 500), (1100, 400))
    first, second = (panel.renderer.camera for panel in user.window.panels)
    assert first.position == second.position
    assert all((user.panel_picture(hull) != before[hull]).mean() > 0.05 for hull in (0, 1))
    assert user.window.status == ""


def test_another_case_leaves_the_slam_and_the_hot_spot(user):
    user.press("n", "Right", "d", "c")
    assert (user.state.case, user.state.spot, user.state.step, user.state.is_deformed) == (0, None, None, False)
    assert "8 kn" in user.texts(user.window.panels[0])[0]


def test_the_same_scene_from_python_and_in_a_notebook(demo, tmp_path):
    viewer = forefoot.view(demo[0]).colour_by("von Mises").isolate("floor", "Bottom_Shell").instant(8).deform()
    viewer.section("y", 1.5).screenshot(tmp_path / "view.png", size=(900, 500))
    picture = Image.open(tmp_path / "view.png")
    assert picture.size == (900, 500)
    assert inked(np.array(picture)) > 0.03
    assert viewer.hot_spot(1, "V")._repr_png_().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("method", "arguments", "message"),
    [
        ("colour_by", ["lief"], 'Did you mean "life"'),
        ("hide", ["flor"], 'Did you mean "floor"'),
        ("case", [9], "8 kn, head seas; 12 kn"),
        ("section", ["x", 5], "runs from 41.* to 60"),
        ("section", ["xy"], "has the axis"),
        ("instant", [21], "0 to 20"),
        ("hot_spot", [11], "Hull U has 10 hot spots"),
        ("hot_spot", [1, "W"], "Choose from: U, V"),
    ],
)
def test_wrong_arguments_are_explained(demo, method, arguments, message):
    with pytest.raises(forefoot.InputError, match=message):
        getattr(forefoot.view(demo[0]), method)(*arguments)


def test_results_from_before_the_view_file_open(demo, tmp_path):
    folder = shutil.copytree(demo[0], tmp_path / "old", ignore=shutil.ignore_patterns("*.npz", "*.png"))
    files = [name for name in demo[1]["files"] if not name.endswith(".npz")]
    (folder / "summary.json").write_text(json.dumps(demo[1] | {"files": files}))
    with viewing(folder) as user:
        assert "Older results" in user.window.status
        user.press("Right", "d", "n")
        spot = demo[1]["hulls"]["U"]["cases"][2]["hot_spots"][0]
        user.click(user.window.panels[0].pixel(spot["read_out_points_m"][1]))
        assert f"life {spot['life_years']:.0f} years" in user.window.status
        assert "frame" in groups_shown(user)
    (folder / "V/model.vtu").write_text("<VTKFile")
    with pytest.raises(forefoot.InputError, match="missing or damaged"):
        forefoot.view(folder)


def test_folders_that_cannot_be_viewed(demo, tmp_path):
    with pytest.raises(forefoot.InputError, match="not a results folder"):
        forefoot.view(tmp_path)
    for change, message in (
        ({}, r"U.view\.npz: this is missing or damaged"),
        ({"format": 2}, "a later Forefoot"),
        ({"hulls": {"U": {}}}, "only the results of forefoot run"),
        ({"hulls": {"../U": demo[1]["hulls"]["U"]}}, "not that of a folder"),
    ):
        (tmp_path / "summary.json").write_text(json.dumps(demo[1] | change))
        with pytest.raises(forefoot.InputError, match=message):
            forefoot.view(tmp_path)


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
def test_with_no_display_the_command_says_what_to_do(demo):
    headless = {name: value for name, value in os.environ.items() if "DISPLAY" not in name}
    done = subprocess.run([sys.executable, "-m", "forefoot", "view", demo[0]], capture_output=True, env=headless)
    (line,) = done.stderr.decode().splitlines()
    assert (done.returncode, line.startswith("There is no display")) == (1, True)
