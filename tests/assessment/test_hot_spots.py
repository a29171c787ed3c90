"""Hot-spot stress of simple details, against plate theory and against a mesh that is t x t all over."""

from dataclasses import replace

import numpy as np
import pytest
from support.studies.specimens import PRESSURE, assess, gusset, plate, under_pressure, weld_together

from forefoot.assessment.fatigue import hot_spot_search
from forefoot.assessment.strength.fine_mesh import fine_mesh_demands
from forefoot.errors import ForefootError
from forefoot.fem.sampling import sample
from forefoot.fem.stress import von_mises
from forefoot.fem.topology import find_patches

SPACING, THICKNESS, LENGTH = 0.6, 0.012, 1.2


def endless_plating(support, across=4, bays=(-1, 2)):
    """Plating over girders or stiffeners along x. Symmetry all round makes each span a clamped strip.

    The girders are held along their tops, and the stiffeners are too deep to bend much. The outer ones count half.
    """
    first, last = bays
    count, along = (last - first) * across, round(LENGTH / SPACING * across)
    shell = plate(
        "shell", THICKNESS, lambda u, v: (LENGTH * u, SPACING * (first + (last - first) * v), 0), along, count
    )
    lines = SPACING * np.arange(first, last + 1)
    if support == "girders":
        girders = [plate("girder", 0.03, lambda u, v, y=y: (LENGTH * u, y, 0.3 * v), along, 2) for y in lines]
        specimen = weld_together([shell, *girders])
    else:
        x = np.linspace(0, LENGTH, along + 1)
        specimen = weld_together([shell], [np.column_stack([x, y + 0 * x, 0 * x]) for y in lines], "flat 500x60")
        specimen.mesh.beams.share[np.isin(specimen.mesh.beams.nodes[:, 0] % (count + 1), [0, count])] = 0.5
    x, y, z = specimen.mesh.points.T
    fixed = specimen.model.fixed
    fixed[np.isin(x, [0, LENGTH])[:, None] & np.isin(range(6), [0, 4, 5])] = True
    fixed[(np.isclose(y, lines[0]) | np.isclose(y, lines[-1]))[:, None] & np.isin(range(6), [1, 3, 5])] = True
    fixed[
        z > 0.29 if support == "girders" else np.isin(x, [0, LENGTH]) & np.isclose(y[:, None], lines).any(axis=1), 2
    ] = True
    return specimen


def strip_stress(distance):
    """At the surface of a clamped strip, in MPa."""
    return PRESSURE * (SPACING**2 - 6 * SPACING * distance + 6 * distance**2) / (2 * THICKNESS**2) / 1e6


@pytest.mark.parametrize(
    ("support", "across", "detail"),
    [("girders", 4, "plate weld"), ("girders", 8, "plate weld"), ("stiffeners", 4, "stiffener weld")],
)
def test_each_read_out_matches_the_clamped_strip(support, across, detail):
    (spot,) = assess(endless_plating(support, across))["hot_spots"]
    near, far = strip_stress(0.5 * THICKNESS), strip_stress(1.5 * THICKNESS)
    expected = {"dnv-a": 1.5 * near - 0.5 * far, "dnv-b": 1.12 * near, "csr": 1.12 * near}
    assert spot["by_read_out_mpa"] == pytest.approx(expected, rel=0.02)
    assert (spot["detail"], spot["curve"], spot["mesh_size_mm"]) == (detail, "D", 12)
    assert spot["stress_range_mpa"] == pytest.approx(spot["by_read_out_mpa"]["dnv-a"])
    apart = np.array(spot["read_out_points_m"]) - [spot["x_m"], spot["y_m"], spot["z_m"]]
    assert np.abs(apart) == pytest.approx(np.array([[0, 0.006, 0], [0, 0.018, 0]]), abs=2e-4)


def test_the_study_chooses_the_method_and_the_measure():
    (spot,) = assess(endless_plating("girders"), read_out="dnv-b", measure=von_mises)["hot_spots"]
    plane_strain = np.sqrt(1 - 0.3 + 0.3**2)
    assert spot["stress_range_mpa"] == pytest.approx(1.12 * strip_stress(0.006) * plane_strain, rel=0.02)


def test_a_weld_on_the_plane_of_symmetry_is_real():
    """Half of a girder stands on the centreline, and the only other is on a support."""
    (spot,) = assess(endless_plating("girders", bays=(0, 1)))["hot_spots"]
    assert spot["y_m"] == 0
    assert spot["stress_range_mpa"] == pytest.approx(strip_stress(0), rel=0.02)


def test_plating_that_crosses_the_plane_of_symmetry_has_no_weld_and_supports_are_not_ranked():
    specimen = weld_together([plate("shell", THICKNESS, lambda u, v: (1.2 * u, 0.6 * v, 0), 8, 4)])
    x, y, _ = specimen.mesh.points.T
    specimen.model.fixed[(y == 0)[:, None] & np.isin(range(6), [1, 3, 5])] = True
    specimen.model.fixed[np.isin(x, [0, 1.2]) | (y == 0.6)] = True
    result = assess(specimen, hot_spots=20)
    spots = result["hot_spots"]
    assert "so it is not ranked" in result["warnings"][0]
    assert {(spot["detail"], spot["curve"]) for spot in spots} == {("unwelded plate", "B2")}
    assert all(0.1 < spot["x_m"] < 1.1 and spot["y_m"] < 0.5 for spot in spots)


@pytest.mark.parametrize("size", [0.1, 0.05])
def test_a_bracket_toe_matches_a_mesh_that_is_fine_all_over(size):
    response = under_pressure(gusset(0.02)).solution
    model, ahead = response.forebody.model, np.tile([1.0, 0, 0], (2, 1))
    points, patch = np.array([[0.31, 0, 0], [0.33, 0, 0]]), model.shells.patch[[0, 0]]
    found = sample(model, response.solutions["keel slam 1"].displacement, points, patch, ahead)
    near, far = (np.abs(found.membrane[0, :, 0]) + np.abs(found.bending[0, :, 0])) / 1e6
    toe = assess(gusset(size))["bracket toe"]
    assert (toe["x_m"], toe["y_m"], toe["members"]) == (0.3, 0, ["plate", "bracket"])
    assert toe["stress_range_mpa"] == pytest.approx(1.5 * near - 0.5 * far, rel=0.05)


def test_a_brackets_edge_is_read_on_a_10_mm_mesh_whatever_the_working_one():
    coarse, fine = (assess(gusset(size))["plate edge at toe"] for size in (0.1, 0.025))
    assert coarse["mesh_size_mm"] == 10
    assert np.linalg.norm(np.array(coarse["read_out_points_m"]) - [0.3, 0, 0], axis=1) == pytest.approx(
        [0.005, 0.015], abs=1e-4
    )
    assert coarse["stress_range_mpa"] == pytest.approx(fine["stress_range_mpa"], rel=0.05)
    assert coarse["life_years"] < coarse["screened_life_years"]


@pytest.mark.parametrize(
    ("overrides", "weld", "base"),
    [
        ({"shell": {"weld_curve": "F", "base_curve": "C"}}, "F", "C"),
        ({"girder": {"weld_curve": "G"}}, "G", "B2"),
        ({"girder": {"weld_curve": "G"}, "shell": {"weld_curve": "E"}}, "E", "B2"),
    ],
)
def test_a_members_own_curve_comes_first_and_then_that_of_what_is_welded_to_it(overrides, weld, base):
    result = assess(endless_plating("girders"), overrides, refine=False)
    assert (result["plate weld"]["curve"], result["unwelded plate"]["curve"]) == (weld, base)
    assert result["plate weld"]["read_out"] == "working mesh"


def test_a_toe_on_a_knuckle_is_read_in_the_plate_beyond_it():
    specimen = gusset(0.1)
    points = specimen.mesh.points
    points[:, 2] -= np.maximum(points[:, 0] - 0.3, 0) * np.tan(np.radians(15))
    shells = replace(
        specimen.mesh.shells,
        patch=find_patches(points, specimen.mesh.shells, specimen.mesh.beams, specimen.mesh.shell_member),
    )
    result = assess(specimen.with_mesh(replace(specimen.mesh, shells=shells), specimen.model.fixed))
    near, far = np.array(result["bracket toe"]["read_out_points_m"])
    assert (far - near) / 0.02 == pytest.approx([np.cos(np.radians(15)), 0, -np.sin(np.radians(15))], abs=0.01)


@pytest.mark.parametrize("triangles", [False, True])
def test_a_shallow_chine_is_a_weld_and_a_round_bilge_of_like_facets_is_not(triangles):
    turn = np.radians(12)
    chine = plate(
        "shell", 0.01, lambda u, v: (u, 1 + v, np.maximum(v - 0.5, 0) * np.tan(turn)), 6, 6, triangles=triangles
    )
    bilge = plate(
        "shell", 0.01, lambda u, v: (u, 1 + np.sin(6 * turn * v), np.cos(6 * turn * v)), 6, 6, triangles=triangles
    )
    assert [weld_together([shell]).welds.welded.sum() for shell in (chine, bilge)] == [6, 0]


def test_deep_stiffeners_do_not_hide_the_plating_between_them():
    x = np.linspace(0, 1.2, 9)
    shell = plate("shell", 0.012, lambda u, v: (1.2 * u, 1 + 1.2 * v, 0), 8, 8)
    floor = plate("floor", 0.012, lambda u, v: (0.6, 1 + 1.2 * u, 0.6 * v), 8, 4)
    lines = [np.column_stack([x, y + 0 * x, 0 * x]) for y in (1.3, 1.9)]
    specimen = weld_together([shell, floor], lines, "T 500x100x10")
    assert specimen.under_beam(np.array([[0.6, 1.35, 0], [0.6, 1.6, 0], [0.3, 1.3, 0]])).tolist() == [
        True,
        False,
        False,
    ]


def test_a_stiffener_is_judged_by_nominal_stress_where_it_crosses_a_floor():
    """Three equal clamped spans: the flange carries w l2/12 over the modulus of the profile with its plating."""
    x = np.linspace(0, 6, 61)
    shell = plate("shell", 0.012, lambda u, v: (6 * u, 0.2 * v - 0.1, 0), 60, 2)
    floors = [plate("floor", 0.02, lambda u, v, x=x: (x, 0.2 * u - 0.1, 0.3 * v), 2, 3) for x in (2, 4)]
    specimen = weld_together([shell, *floors], [np.column_stack([x, 0 * x, 0 * x])], "T 150x80x10")
    x, _, z = specimen.mesh.points.T
    specimen.model.fixed[np.isin(x, [0, 6])] = True
    specimen.model.fixed[z > 0.29, 2] = True
    spot = assess(specimen)["stiffener connection"]
    # The specimen's profile stands on the plating's mid-surface, so the plate adds area there and no lever.
    area, height = np.array([0.2 * 0.012, 0.14 * 0.01, 0.08 * 0.01]), np.array([0, 0.07, 0.145])
    neutral = np.average(height, weights=area)
    inertia = area @ (height - neutral) ** 2 + 0.01 * 0.14**3 / 12
    assert (spot["curve"], spot["read_out"], spot["surface"]) == ("F1", "nominal", "beam")
    assert spot["stress_range_mpa"] == pytest.approx(
        0.2 * PRESSURE * 4 / 12 * (0.15 - neutral) / inertia / 1e6, rel=0.05
    )


def test_a_detail_that_cannot_be_refined_keeps_its_place_and_draws_a_warning(monkeypatch):
    def refuse(*_):
        raise ForefootError("gmsh gave up.")

    monkeypatch.setattr(hot_spot_search, "refine_detail", refuse)
    result = assess(gusset(0.1))
    assert result["hot_spots"][0]["read_out"] == "working mesh"
    assert "keeps its working-mesh stress, which may be too low: gmsh gave up." in result["warnings"][0]


def test_the_50_mm_check_reads_membrane_stress_at_element_centres():
    """A ring under pressure carries p r/t all round. It stands above the still water."""
    angle = np.pi / 2
    ring = plate("shell", 0.01, lambda u, v: (3 * u, 1.5 * np.sin(angle * v), 9 + 1.5 * np.cos(angle * v)), 20, 16)
    specimen = weld_together([ring])
    x, y, z = specimen.mesh.points.T
    for nodes, freedoms in ((y == 0, [1, 3, 5]), (np.isclose(z, 9), [2, 3, 4]), (x == 0, [0, 4, 5])):
        specimen.model.fixed[np.flatnonzero(nodes)[:, None], freedoms] = True
    (found,), warnings = fine_mesh_demands(under_pressure(specimen), np.array([400e6]))
    assert (warnings, len(found["fine-weld"])) == ([], 0)
    assert len(found["fine-plate"]) > 200
    assert np.median(found["fine-plate"].stress) == pytest.approx(PRESSURE * 1.5 / 0.01, rel=0.01)
