"""The display mesh, its decimation, and the pictures that are drawn from it."""

from dataclasses import replace

import meshio
import numpy as np
import pytest
import pyvista as pv
from PIL import Image

from forefoot.fem.model import BeamSection, area_vectors
from forefoot.viz.model.decimation import decimated
from forefoot.viz.model.mesh_sites import _section_strips
from forefoot.viz.model.view_data import read_views, spot_position
from forefoot.viz.render.camera import close_up_view
from forefoot.viz.render.scales import ColourScale


@pytest.fixture(scope="module")
def results(demo):
    return read_views(demo[0], demo[1]["hulls"])


def test_peaks_are_those_of_the_summary_and_of_the_worst_instant(results):
    for hull in results.hulls:
        for number, case in enumerate(hull.record["cases"]):
            for quantity, key in (("von_mises_mpa", "max_von_mises_mpa"), ("utilisation", "utilisation")):
                assert hull.values(quantity, number)[hull.mesh.assessed].max() == pytest.approx(case[key])
            assert np.nanmin(hull.values("life_years", number)) == pytest.approx(case["life_years"], rel=1e-6)
        for quantity in ("von_mises_mpa", "pressure_kpa"):
            worst = np.max([hull.values(quantity, 2, step) for step in range(hull.steps)], axis=0)
            np.testing.assert_allclose(worst, hull.values(quantity, 2), rtol=1e-5, atol=1e-4)


def test_each_member_has_its_own_stress_where_they_meet(results, demo):
    hull, nodal = results.hulls[0], meshio.read(demo[0] / "U/model.vtu").point_data["von_mises_mpa_16kn_180deg"]
    mesh, stress = hull.mesh, hull.values("von_mises_mpa", 2)
    worst = np.zeros_like(nodal)
    np.maximum.at(worst, mesh.node, stress)
    assert worst == pytest.approx(nodal)
    there = {str(mesh.groups[mesh.member[at]]): stress[at] for at in np.flatnonzero(mesh.node == nodal.argmax())}
    assert there["floor"] < there["bottom shell"] / 3


def test_a_beam_is_drawn_at_its_size(results):
    """The demo's stringer is a T 200x100."""
    mesh = results.hulls[0].mesh
    corners = mesh.faces[mesh.groups[mesh.member[mesh.faces[:, 0]]] == "stringer"]
    widths = np.linalg.norm(mesh.points[corners[:, 3]] - mesh.points[corners[:, 0]], axis=1)
    assert widths == pytest.approx(np.where(mesh.rail[corners[:, 0]] == 1, 0.2, 0.1), abs=1e-4)


def test_a_beam_with_no_stress_points_is_a_square_of_its_area():
    sides = np.array(_section_strips(BeamSection(0.01, 1, 1, 1, 1, 1, np.zeros((4, 2))), None))
    assert np.linalg.norm(sides[:, 1] - sides[:, 0], axis=1) == pytest.approx([0.1] * 4)


def test_nothing_stands_between_the_camera_and_any_hot_spot(results):
    """By VTK's ray tracing, for every listed hot spot and the worst of each kind of detail."""
    for hull in results.hulls:
        for spot in (spot for case in hull.record["cases"] for spot in case["hot_spots"] + case["worst_by_detail"]):
            view = close_up_view(hull, spot)
            cleared = view.cleared(hull.mesh)
            start = np.array([spot_position(spot), *spot["read_out_points_m"]][-1]) + 0.04 * view.direction
            end = start + (view.reach / np.abs(view.direction).max() - 0.06) * view.direction
            hits = pv.PolyData.from_regular_faces(cleared.points, cleared.faces).ray_trace(start, end)[1]
            assert not len(hits), spot["place"]
            assert spot["members"][0] in cleared.names[cleared.member[cleared.used]]


@pytest.mark.parametrize("most_faces", [20_000, 6_000])
def test_a_decimated_model_keeps_every_members_peak(results, most_faces):
    hull = results.hulls[0]
    fine = replace(hull.mesh, values={name: hull.values(name, 2) for name in ("von_mises_mpa", "damage_per_year")})
    coarse, cube = decimated(fine, most_faces)
    assert most_faces / 2 < len(coarse.faces) <= 1.05 * most_faces
    for name in fine.values:
        peaks = np.full((2, len(fine.names)), np.nan)
        for row, mesh in zip(peaks, (fine, coarse), strict=True):
            np.fmax.at(row, mesh.member[mesh.used], mesh.values[name][mesh.used])
        np.testing.assert_array_equal(*peaks)
        moved = np.subtract(*(mesh.points[np.nanargmax(mesh.values[name])] for mesh in (fine, coarse)))
        assert np.abs(moved).max() <= cube
    areas = [np.linalg.norm(area_vectors(mesh.points, mesh.faces), axis=1).sum() for mesh in (fine, coarse)]
    assert areas[1] == pytest.approx(areas[0], rel=0.05)


def test_life_is_on_a_log_scale_with_grey_beyond():
    scale = ColourScale("", "inferno", (10, 1e5), logarithmic=True, high_is_harmless=True)
    shares = scale.shares(np.array([10, 1000, 1e5, 1e7, np.nan]))
    assert shares[:3] == pytest.approx([0, 0.5, 1], abs=1e-6)
    assert (np.ptp(scale.colours_at(np.array([0.5, *shares[3:]]))[:, :3], axis=1) < 20).tolist() == [False, True, True]


@pytest.mark.parametrize("hull", "UV")
def test_a_close_up_rings_a_hot_spot_that_is_in_colour(demo, hull):
    for rank in (1, 2, 3):
        picture = np.array(Image.open(demo[0] / hull / f"hot_spot_{rank}.png")).astype(int)
        for middle in (350, 1050):
            around = picture[472 - 25 : 472 + 25, middle - 25 : middle + 25].reshape(-1, 3)
            assert (np.abs(around - [217, 0, 108]).max(axis=1) < 30).sum() > 40
            assert (np.ptp(around, axis=1) > 40).mean() > 0.3
        assert (picture[:, :5] == 255).all()


def test_the_animation_has_every_instant(demo):
    with Image.open(demo[0] / "U/slam.gif") as animation:
        assert animation.n_frames == 21
        first = np.array(animation.convert("RGB"))
        animation.seek(10)
        assert (np.array(animation.convert("RGB")) != first).any(axis=2).mean() > 0.03
