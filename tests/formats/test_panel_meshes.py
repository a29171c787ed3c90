"""The meshes of WAMIT and Nemoh, against closed forms."""

import re

import numpy as np
import pytest
from support.hulls.files import DRAUGHT, FOOT, LPP, afloat, exact_hydrostatics, fitted, launch, write_points
from support.hulls.surface_files import PANEL_WRITERS, wetted_mesh, write_gdf, write_lines, write_nemoh, write_panels

from forefoot.errors import InputError
from forefoot.study.inputs.ship.hull_file import read_hull_file

EXACT = pytest.approx(exact_hydrostatics(), rel=0.005)


def launch_panels():
    points, quads = wetted_mesh(launch())
    return points[quads]


@pytest.mark.parametrize("name", [*PANEL_WRITERS, "solver.DAT"])
def test_one_hull_in_every_format(tmp_path, name):
    lines = fitted(PANEL_WRITERS.get(name, write_nemoh)(tmp_path / name, launch()), depth=5)
    assert afloat(lines) == EXACT
    assert lines.hull.section_at(LPP / 2).top == pytest.approx(5)
    assert all("sides are taken as vertical" in warning for warning in lines.findings.warnings)


def test_a_wetted_mesh_states_its_draught(tmp_path):
    lines = fitted(write_gdf(tmp_path / "hull.gdf", launch()), lpp=None, draught=None, is_preview=True)
    assert (lines.lpp, lines.draught) == pytest.approx((LPP, DRAUGHT), rel=1e-3)


def test_a_mesh_with_dry_panels_states_no_draught(tmp_path):
    assert read_hull_file(write_panels(tmp_path / "hull.gdf", launch_panels() + np.array([0, 0, 1]))).waterline is None


@pytest.mark.parametrize(("gravity", "unit"), [(32.174, "ft"), (9810, "mm"), (10, "m"), (386.1, "in"), (1, None)])
def test_lengths_are_in_the_unit_of_gravity(tmp_path, gravity, unit):
    assert read_hull_file(write_panels(tmp_path / "hull.gdf", launch_panels(), gravity)).unit == unit


def test_feet_with_a_panel_on_each_line(tmp_path):
    path = write_panels(tmp_path / "hull.gdf", launch_panels() / FOOT, gravity=32.2, per_line=12)
    assert afloat(fitted(path)) == EXACT


def test_a_quarter_of_a_wigley_hull_in_triangles(tmp_path):
    x, z = np.meshgrid(np.linspace(0, 20, 21), np.linspace(-2.5, 0, 21), indexing="ij")
    grid = np.stack([x, 2 * (1 - (x / 20) ** 2) * (1 - (z / 2.5) ** 2), z], axis=-1)
    a, b, c, d = grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]
    panels = np.r_[np.stack([a, b, c, c], axis=2), np.stack([a, a, c, d], axis=2)].reshape(-1, 4, 3)
    found = afloat(fitted(write_panels(tmp_path / "wigley.gdf", panels, flags="1 1"), 40, 2.5))
    assert (found["volume"], found["lcb"]) == pytest.approx((4 / 9 * 40 * 4 * 2.5, 20), rel=0.005)


def test_panels_in_the_free_surface_are_no_part_of_the_hull(tmp_path):
    sea = np.array([[[-60, 0, 0], [60, 0, 0], [60, 30, 0], [-60, 30, 0]]])
    assert afloat(fitted(write_panels(tmp_path / "hull.gdf", np.r_[launch_panels(), sea]))) == EXACT


def test_half_of_a_catamaran_is_not_taken_for_a_whole_ship(tmp_path):
    demihull = np.r_[launch_panels(), launch_panels() * [1, -1, 1]] + [0, 7, 0]
    with pytest.raises(InputError, match="Twin hulls"):
        fitted(write_panels(tmp_path / "hull.gdf", demihull))


@pytest.mark.parametrize(
    ("name", "line", "text", "message"),
    [
        ("hull.gdf", 3, "1 1", "ISX is 1, but the panels lie on both sides of x = 0"),
        ("hull.gdf", 3, "0 2", "line 3: ISX and ISY should each be 0 or 1"),
        ("hull.gdf", 4, "3 1  NPATCH IGDEF", "line 4: this is a higher-order file"),
        ("hull.gdf", 4, "200", "follows the last of the 200 panels"),
        ("hull.gdf", 4, "300", "the file ends before the corners of 300 panels"),
        ("hull.gdf", 9, "1e200 0 0", "line 9: this face has a corner that no ship could have"),
        ("hull.mar", 9, "", "line 10: vertex 8 is due here, and not 9"),
        ("hull.mar", 300, "1 2 3 287", "line 300: 287 is not one of the 286 vertices"),
        ("hull.dat", 9, "1 2", "line 9: one of the 286 vertices of a Nemoh mesh should be 3 numbers"),
    ],
)
def test_faults_are_named(tmp_path, name, line, text, message):
    path = PANEL_WRITERS[name](tmp_path / name, launch())
    lines = path.read_text().splitlines()
    lines[line - 1] = text
    with pytest.raises(InputError, match=re.escape(message)):
        read_hull_file(write_lines(path, lines))


def test_a_nemoh_mesh_without_its_last_line_draws_a_warning(tmp_path):
    path = write_nemoh(tmp_path / "hull.dat", launch())
    (warning,) = read_hull_file(write_lines(path, path.read_text().splitlines()[:-1])).warnings
    assert "cut short" in warning


def test_a_table_of_offsets_may_share_the_extension(tmp_path):
    assert afloat(fitted(write_points(tmp_path / "hull.dat", launch()))) == EXACT
