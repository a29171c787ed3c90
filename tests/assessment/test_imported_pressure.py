"""Pressures from files, against the field that they were sampled from."""

import re

import numpy as np
import pytest
from support.hulls.files import grid_of, shell, write_table
from support.hulls.offsets import bulbous_offsets, hull_from, prism
from support.studies.import_files import bump, forebody, imported_pressure, workboat, write_cloud, write_surface
from support.studies.stages import analysed, hull_summary, workboat_study

from forefoot.errors import InputError
from forefoot.hull.ship import Ship
from forefoot.loads.mapping import nodal_forces

PROBES = forebody(53, 17)[1:-1].reshape(-1, 3)


def cell_centres(path):
    grid = forebody()
    return write_cloud(path, (grid[1:, 1:] + grid[:-1, :-1]) / 2)


@pytest.mark.parametrize(
    ("name", "write"),
    [
        ("nodes.csv", lambda path: write_cloud(path, forebody())),
        ("centres.csv", cell_centres),
        ("starboard.xlsx", lambda path: write_cloud(path, forebody() * [1, -1, 1])),
        ("points.vtu", write_surface),
        ("cells.vtu", lambda path: write_surface(path, on_cells=True)),
    ],
)
def test_the_field_is_recovered_between_its_points(tmp_path, name, write):
    given, warnings = imported_pressure(write(tmp_path / name), workboat())
    (field,) = given.model.instants
    # A cell's value holds out to the edge of its surface, which is half a cell from its centre.
    half_a_cell = np.abs(np.diff(bump(forebody().reshape(-1, 3)).reshape(forebody().shape[:2]))).max() / 2
    assert field(PROBES) == pytest.approx(bump(PROBES), abs=half_a_cell if name == "cells.vtu" else 0.02 * 2e5)
    assert field(np.array([[10.0, 1.0, 0.2]])) == 0
    assert warnings == []


def test_the_force_of_uniform_pressure_is_that_on_the_projected_areas(tmp_path):
    ship = Ship(prism([0, 3, 3], [0, 1, 4]), 60, 2)
    points = np.array([(x, *each) for x in range(10, 21) for each in ((0, 0), (1.5, 0.5), (3, 1), (3, 2))])
    rows = [("x", "y", "z", "pressure (bar)"), *np.c_[points, np.full(len(points), 0.5)].tolist()]
    (force,) = imported_pressure(write_table(tmp_path / "gauges.csv", rows), ship)[0].forces
    assert force.between(0, 60) == pytest.approx([0, -5e4 * 10 * 2, 5e4 * 10 * 3])
    assert force.between(15, 60)[2] == pytest.approx(5e4 * 5 * 3)


def test_a_bulb_does_not_take_the_pressure_of_the_side_above_it(tmp_path):
    ship = Ship(hull_from(bulbous_offsets()), 60, 3)
    points, probes = (
        grid_of(ship.hull, *size)[-size[0] // 8 : -size[0] // 20].reshape(-1, 3) for size in ((400, 81), (173, 31))
    )
    rows = [("x", "y", "z", "p_kpa"), *np.c_[points, 10 * points[:, 2]].tolist()]
    (field,) = imported_pressure(write_table(tmp_path / "bow.csv", rows), ship)[0].model.instants
    probes = probes[(probes[:, 0] > points[:, 0].min() + 0.2) & (probes[:, 0] < points[:, 0].max() - 0.2)]
    assert field(probes) == pytest.approx(1e4 * probes[:, 2], abs=0.02 * 55e3)


def test_the_gap_between_two_patches_is_not_loaded(tmp_path):
    grid = forebody()
    path = write_cloud(tmp_path / "two.csv", grid[np.abs(grid[:, 0, 0] - 24) > 1])
    assert imported_pressure(path, workboat())[0].model.instants[0](np.array([[24.0, 0.5, 0.26]])) == 0


def cloud(path, points, pressure):
    return write_table(path, [("x", "y", "z", "p_pa"), *np.c_[points, pressure].tolist()])


def test_of_two_sides_with_like_peaks_the_greater_force_is_taken(tmp_path):
    starboard, port = forebody().reshape(-1, 3), forebody()[:, 1:].reshape(-1, 3)
    narrow = 1.02 * bump(port) ** 4 / bump(port).max() ** 3
    path = cloud(tmp_path / "both.csv", np.r_[port, starboard * [1, -1, 1]], np.r_[narrow, bump(starboard)])
    given, warnings = imported_pressure(path, workboat())
    assert given.model.instants[0](PROBES) == pytest.approx(bump(PROBES), abs=0.02 * 2e5)
    assert "The two sides differ" in warnings[0]


@pytest.mark.parametrize(
    ("datum", "warning"),
    [(lambda z: 101325, "If they are absolute"), (lambda z: 10055 * np.maximum(1.6 - z, 0), "include still water's")],
)
def test_pressures_that_include_the_air_or_the_still_water(tmp_path, datum, warning):
    points = forebody().reshape(-1, 3)
    path = cloud(tmp_path / "total.csv", points, bump(points) + datum(points[:, 2]))
    assert warning in imported_pressure(path, workboat())[1][0]


def test_a_model_test_is_scaled_by_froudes_law(tmp_path):
    """At 1:16 in fresh water, in mm aft of the forward perpendicular, at two instants."""
    points = forebody().reshape(-1, 3)
    model = (points - [30, 0, 0]) * [-1, 1, 1] / 16 * 1000
    rows = [[time, *row] for time in (0.02, 0.01) for row in np.c_[model, 100 * time * bump(points) / 16.4].tolist()]
    path = write_table(tmp_path / "tank.csv", [("t (s)", "x (mm)", "y (mm)", "z (mm)", "p"), *rows])
    keys = 'unit = "Pa"\nscale = 16\nwater_density_kg_m3 = 1000\nbow = "-x"\norigin_m = [30, 0, 0]\nvelocity_m_s = 1.25'
    model = imported_pressure(path, workboat(), keys)[0].model
    assert model.per_velocity_squared
    for multiple, field in enumerate(model.instants, 1):
        assert field(PROBES) * 5.0**2 == pytest.approx(multiple * bump(PROBES), abs=0.02 * multiple * 2e5)


@pytest.mark.parametrize(
    ("old", "new", "keys", "message"),
    [
        ("p_kpa", "p", "", "[pressure] unit is missing, and"),
        ("", "", 'unit = "Pa"', '[pressure] unit = "Pa" contradicts the kpa of'),
        ("", "", "origin_m = [0, 0, 1.6]", "m or more off the hull. Check [pressure] units"),
        ("p_kpa", "cp", "", "no line names the columns x, y, z and pressure"),
        ("", "", '[slamming]\nmodel = "ochi"', "[slamming] model and [pressure] file both"),
    ],
)
def test_faults(tmp_path, old, new, keys, message):
    path = write_cloud(tmp_path / "cloud.csv")
    path.write_text(path.read_text().replace(old, new, 1))
    with pytest.raises(InputError, match=re.escape(message)):
        imported_pressure(path, workboat(), keys)


def mapped(folder, name, write):
    write(folder / name)
    extra = f'[pressure]\nfile = "{name}"\nvelocity_m_s = 5\n[mesh]\nsize_m = 0.3\n[fatigue]\nrefine = false'
    analysis = analysed(workboat_study(folder, f'{extra}\n[rules]\nset = "bki"'))
    return analysis, hull_summary(analysis)


def test_a_study_reports_the_force_that_reached_its_model(tmp_path):
    analysis, summary = mapped(tmp_path, "slam.vtu", write_surface)
    record, (case,) = summary["imported_pressure"], summary["cases"]
    points, triangles = shell(forebody(481, 161), whole=False)
    exact = nodal_forces(bump, points, triangles[:, [0, 2, 1, 1]]).sum(axis=0) / 1e3
    for force in (record["source_force_kn"], record["mapped_force_kn"]):
        assert force[0] == pytest.approx(exact, abs=0.01 * np.linalg.norm(exact))
    assert record["force_error"] < 0.01
    assert case["slam_model"] == "imported"
    assert case["hot_spots"][0]["x_m"] == pytest.approx(24, abs=1.5)
    assert analysis.given.slamming.decay_length == np.inf


@pytest.mark.parametrize(
    ("factor", "keys", "message"),
    [
        (1e-3, "", "reach only 0.2 kPa, which is almost nothing for a slam. Check the unit"),
        (1e-3, "velocity_m_s = 5", "whose stagnation pressure is 12.8 kPa"),
        (1e-20, "", "almost nothing"),
        (1e3, "", "MPa, which is impossible for a slam. Check the unit"),
        (1e3, "velocity_m_s = 5", "whose acoustic limit is 7.69 MPa"),
    ],
)
def test_pressures_that_cannot_be_a_slams_are_refused(tmp_path, factor, keys, message):
    points = forebody(61, 21).reshape(-1, 3)
    path = cloud(tmp_path / "cloud.csv", points, factor * 2e5 * bump(points) / bump(points).max())
    with pytest.raises(InputError, match=f"cloud.csv: .*{re.escape(message)}"):
        imported_pressure(path, workboat(), keys)


@pytest.mark.parametrize(
    ("change", "warning"),
    [(lambda p: p / 100, "is little for"), (lambda p: p * 100, "very high for"), (lambda p: 8e3 - p, "all suction")],
)
def test_doubtful_pressures_draw_a_warning(tmp_path, change, warning):
    points = forebody(61, 21).reshape(-1, 3)
    (found, *_) = imported_pressure(cloud(tmp_path / "cloud.csv", points, change(bump(points))), workboat())[1]
    assert warning in found


@pytest.mark.parametrize("among_zeros", [False, True])
def test_pressure_on_almost_no_plating_is_refused(tmp_path, among_zeros):
    """A square of 0.2 m on the flat bottom of a barge of 60 m."""
    ship = Ship(prism([0, 3, 3], [0, 0, 4]), 60, 2)
    steps = 0.1 * np.arange(-10, 13) if among_zeros else [0, 0.1, 0.2]
    x, y = np.reshape(np.meshgrid(steps, steps), (2, -1))
    is_loaded = (np.abs(x - 0.1) < 0.11) & (np.abs(y - 0.1) < 0.11)
    path = cloud(tmp_path / "patch.csv", np.c_[50 + x, 1.5 + y, 0 * x], 1e5 * is_loaded)
    with pytest.raises(InputError, match=r"patch.csv: its pressures load only 0.0\d+ m2 of plating"):
        imported_pressure(path, ship)


@pytest.mark.validation
def test_pressures_that_miss_the_model_are_refused(tmp_path):
    def aft(path):
        points = grid_of(workboat().hull, 61, 21).reshape(-1, 3)
        return cloud(path, points, bump(points + np.array([19, 0, 0])))

    with pytest.raises(
        InputError, match=r"aft.csv: its pressures put almost nothing on the model.*highest at x = [45]"
    ):
        mapped(tmp_path, "aft.csv", aft)


def test_the_study_settles_the_decimal_mark(tmp_path):
    ship = Ship(prism([0, 3, 3], [0, 0, 4]), 60, 2)
    path = tmp_path / "gauges.csv"
    path.write_text("x;y;z;p_pa\n" + "".join(f"{x};{y};0;120.000\n" for x in range(50, 55) for y in range(4)))
    (field,) = imported_pressure(path, ship, 'decimal_mark = "comma"')[0].model.instants
    assert field.pressure == pytest.approx(120_000)
