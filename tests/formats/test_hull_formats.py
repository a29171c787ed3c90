"""Hulls as their designers saved them."""

import re

import numpy as np
import openpyxl
import pytest
from support.hulls.files import (
    BEAM,
    DRAUGHT,
    FOOT,
    LPP,
    WRITERS,
    afloat,
    exact_hydrostatics,
    fitted,
    grid_of,
    launch,
    sample,
    waterline_rows,
    write_cad,
    write_facets,
    write_geomet,
    write_gf,
    write_points,
    write_table,
)
from support.hulls.offsets import bulbous_offsets, hard_chine_offsets, hull_from, thesis_ship, write_study
from support.shared_data import shared_file, shared_rows

import forefoot
from forefoot.errors import InputError
from forefoot.hull.preparation.prepare import Lines
from forefoot.hull.surfaces.cutting import outline

HEIGHTS = launch()[0, :, 2].tolist()
EXACT = pytest.approx(exact_hydrostatics(), rel=0.005)


def format_errors(folder, name):
    lines = fitted(WRITERS[name](folder / name, launch()), beam=BEAM)
    return np.array([*afloat(lines).values()]) / [*exact_hydrostatics().values()] - 1, lines


@pytest.mark.parametrize("name", WRITERS)
def test_one_hull_in_every_format(tmp_path, name):
    errors, lines = format_errors(tmp_path, name)
    assert np.abs(errors).max() < 0.005 / 2
    assert lines.findings.warnings == []


# The S175 is stated in tonnes, and the Series 60 by its block coefficient.
STATED_VOLUMES = {
    "s175.mgf": 24610 / 1.025,
    "dtmb5415.stl": 8424,
    "yacht_geomet.out": 24.8,
    "series60_cb070.csv": 0.7 * 121.92 * 17.42 * 6.97,
}


@pytest.mark.parametrize("name", STATED_VOLUMES)
def test_published_volumes(name):
    assert afloat(sample(name))["volume"] == pytest.approx(STATED_VOLUMES[name], rel=0.01)
    assert all("waterline" in warning for warning in sample(name).findings.warnings)


def test_the_ghs_sample_is_100_by_20_m_with_its_bulb_forward():
    hull = sample("hull_30fr.gf").hull
    assert (np.ptp(hull.x), hull.beam) == pytest.approx((100, 20), rel=1e-4)
    assert [hull.sections[-2].half_breadth(z) > 0 for z in (4, 8, 12)] == [True, False, True]


def test_fairing_gives_the_series_60_its_published_areas():
    """Its table has each station's area over that amidships, and the parent's midship coefficient is 0.986."""
    ratios = [float(row["SAR"]) for row in shared_rows("validation/hulls/series60_cb070.csv")[:-1]][::-1]
    areas = np.array([section.below(6.97).area for section in sample("series60_cb070.csv").hull.sections])
    assert areas.max() / (17.42 * 6.97) == pytest.approx(0.986, abs=0.002)
    assert areas / areas.max() == pytest.approx(ratios, abs=0.01)


def test_the_series_60_typo_is_named_by_its_cell(tmp_path):
    with pytest.raises(InputError, match=re.escape("line 2, cell D2 (station 0, waterline 0.25): 10 is an outlier")):
        forefoot.inspect_hull(shared_file("validation/hulls/series60_cb060_with_typo.csv"), tmp_path)


@pytest.mark.parametrize("whole", [False, True])
@pytest.mark.parametrize("shuffled", [False, True])
@pytest.mark.parametrize(("unit", "way", "origin"), [(1, 1, 0), (1e-3, -1, LPP / 2), (FOOT, -1, LPP), (1, 1, -123)])
def test_points_in_any_order_unit_and_axes(tmp_path, whole, shuffled, unit, way, origin):
    grid = (launch() - [origin, 0, DRAUGHT * (origin > 0)]) * [way, 1, 1] / unit
    grid = np.concatenate([grid[:, :0:-1] * [1, -1, 1], grid], axis=1) if whole else grid
    rows = np.random.default_rng(1).permutation(grid.reshape(-1, 3)) if shuffled else grid
    assert afloat(fitted(write_points(tmp_path / "hull.csv", rows, "xyz"))) == EXACT


@pytest.mark.parametrize(
    ("transform", "whole"),
    [
        (lambda points: (points - [LPP / 2, 0, DRAUGHT]) * [-1000, 1000, 1000], False),
        (lambda points: points * [1, -1, 1] / FOOT, False),
        (lambda points: points[:, [0, 2, 1]], False),
        (lambda points: points[:, [1, 2, 0]] + [7, 0, 0], True),
    ],
    ids=["mm aft from midships", "starboard in feet", "half with y up", "along z off the origin"],
)
def test_a_surface_in_other_axes(tmp_path, transform, whole):
    assert afloat(fitted(write_facets(tmp_path / "hull.obj", launch(), transform, whole=whole, decked=True))) == EXACT


@pytest.mark.parametrize(
    ("make", "lpp", "draught"),
    [
        (lambda: hull_from(hard_chine_offsets()), 30, 1.6),
        (lambda: hull_from(bulbous_offsets()), 60, 3.0),
        (lambda: thesis_ship("U").hull, 60, 2.7),
    ],
    ids=["chine and transom", "bulb", "flat bottom and raked stem"],
)
def test_other_shapes_through_a_closed_surface(tmp_path, make, lpp, draught):
    hull = make()
    lines = fitted(write_facets(tmp_path / "hull.stl", grid_of(hull, 121, 81), binary=True, decked=True), lpp, draught)
    assert afloat(lines) == pytest.approx(afloat(Lines(hull, lpp, draught, None)), rel=0.005)
    assert lines.hull.section_at(lpp / 2).top == pytest.approx(hull.section_at(lpp / 2).top, abs=0.01)
    assert [text for text in lines.findings.warnings if "the bow was taken to be at high x" not in text] == []


def headed(rows, heading):
    return [["Half-breadths in m"], [rows[0][0], *map(heading, HEIGHTS)], *rows[1:]]


def numbered(rows):
    names = ["AP", *(f"St {n // 2 or ''}{' 1/2' * (n % 2)}" for n in range(1, 20)), "FP"]
    return [["Station", *rows[0][1:]], *([name, *row[1:]] for name, row in zip(names, rows[1:], strict=True))]


@pytest.mark.parametrize(
    "change",
    [
        lambda rows: list(zip(*rows, strict=True)),
        lambda rows: [["Half-breadths (mm)"], rows[0], *([r[0], *(1000 * y for y in r[1:])] for r in rows[1:])],
        lambda rows: [["Half-breadths in m"], *numbered(rows)],
        lambda rows: [[None, "Station", *rows[0]], *([None, n, *row] for n, row in enumerate(rows[1:]))],
        lambda rows: [[row[0], *row[:0:-1]] for row in (rows[0], *rows[:0:-1])],
        lambda rows: [["Half-breadths in ft"], rows[0], *([r[0], *(y / FOOT for y in r[1:])] for r in rows[1:])],
        lambda rows: headed(rows, lambda z: f"{z / DRAUGHT:.4f} T"),
        lambda rows: headed(rows, lambda z: f"{100 * z / DRAUGHT:.2f}%"),
        lambda rows: headed(rows, lambda z: f"{z / FOOT:.3f}' WL"),
        lambda rows: [[None, *HEIGHTS], *rows[1:8], *rows[8:-1:2], rows[-1]],
        lambda rows: [["-".join(row[0].split()), *row[1:]] for row in numbered(rows)],
        lambda rows: [rows[0], ["m", *["ft"] * 21], *([r[0], *(y / FOOT for y in r[1:])] for r in rows[1:])],
        lambda rows: [["x (m)", *(f"WL {n}" for n in range(21))], ["Height (m)", *HEIGHTS], *rows[1:]],
    ],
    ids=[
        *("waterlines in rows", "half-breadths in mm", "numbered stations", "a margin and both", "backwards"),
        *("half-breadths in ft", "shares of the draught", "per cent", "feet by sign", "bare and wide", "hyphens"),
        *("a row of units", "a row of heights"),
    ],
)
def test_layouts_of_the_classic_table(tmp_path, change):
    assert afloat(fitted(write_table(tmp_path / "hull.xlsx", change(waterline_rows(launch()))))) == EXACT


def test_fairing_recovers_the_bottom_from_five_waterlines(tmp_path):
    path = write_table(tmp_path / "hull.csv", waterline_rows(launch(21, 5)))
    straight, faired = (afloat(fitted(path, fair=fair))["volume"] for fair in (False, None))
    assert straight < 0.98 * exact_hydrostatics()["volume"]
    assert faired == pytest.approx(exact_hydrostatics()["volume"], rel=0.005)


def test_a_table_with_blanks_and_columns_for_keel_and_deck(tmp_path):
    rows = [["x_m", 0, 1, 2, 3, "Keel height", "Deck height", "Deck half-breadth"]]
    rows += [
        [0, "-", 2, 2.5, 2.5, 0.8, 3.5, 2.5],
        [10, 1, 2, 2.5, 2.5, 0, 3.5, 2.5],
        [20, "", "", 0.2, 0.4, 1.5, 4, 0.6],
    ]
    hull = fitted(write_table(tmp_path / "hull.csv", rows), 20, 2, fair=False).hull
    assert [(each.keel, each.top, each.y[-1]) for each in hull.sections] == [
        (0.8, 3.5, 2.5),
        (0, 3.5, 2.5),
        (1.5, 4, 0.6),
    ]


@pytest.mark.parametrize(
    ("row", "column", "value", "message"),
    [
        (9, 6, 17.5, "line 10, cell G10 (station 16, waterline WL 1 m): the point at y = 17.5, z = 1 m is an outlier"),
        (9, 16, 0.37, "cell Q10 (station 16, waterline WL 3 m): the point at y = 0.37"),
        (1, 6, 11.2, "cell G2 (station 0, waterline WL 1 m): the point at y = 11.2"),
        (9, 6, "", "cell G10 (station 16, waterline WL 1 m): the value is missing"),
        (9, 6, "1.7.5", 'line 10, cell G10: "1.7.5" is not a number'),
        (9, 0, 61.0, 'cell A11: station "18" is out of order after "61"'),
        (0, 6, "WL one", 'cell G1: "WL one" is not the height of a waterline'),
    ],
)
def test_a_fault_in_a_table_is_named_by_its_cell(tmp_path, row, column, value, message):
    rows = waterline_rows(launch())
    rows[row][column] = value
    with pytest.raises(InputError, match=re.escape(message)):
        fitted(write_table(tmp_path / "hull.csv", rows))


def test_an_outlier_that_is_meant_can_be_kept(tmp_path):
    grid = launch()
    grid[8, 15, 1] += 1
    with pytest.raises(InputError, match="set trust = true"):
        fitted(write_points(tmp_path / "hull.csv", grid))
    lines = fitted(tmp_path / "hull.csv", trust=True)
    assert "is an outlier" in lines.findings.warnings[0]
    assert lines.hull.beam > BEAM + 1


def test_a_smaller_slip_draws_a_warning(tmp_path):
    grid = launch()
    grid[8, 15, 1] -= 0.4
    (warning,) = fitted(write_points(tmp_path / "hull.csv", grid)).findings.warnings
    assert warning.startswith(f"hull.csv, line {2 + 8 * 21 + 15}: the point at")


def test_numbered_waterlines_need_their_spacing(tmp_path):
    rows = waterline_rows(launch())
    path = write_table(tmp_path / "hull.csv", [["x (m)", *(f"WL{n}" for n in range(21))], *rows[1:]])
    with pytest.raises(InputError, match="Give waterline_spacing_m"):
        fitted(path)
    assert afloat(fitted(path, waterline_spacing=0.2)) == EXACT


def test_half_waterlines_among_numbered_ones_are_not_metres(tmp_path):
    rows = waterline_rows(launch()[:, [0, 1, *range(2, 21, 2)]])
    path = write_table(
        tmp_path / "hull.csv", [["x (m)", "BL", "WL 1/2", *(f"WL-{n}" for n in range(1, 11))], *rows[1:]]
    )
    with pytest.raises(InputError, match="Give waterline_spacing_m"):
        fitted(path)
    assert afloat(fitted(path, waterline_spacing=0.4)) == EXACT


def test_offsets_are_not_taken_for_a_header_that_cannot_be_read(tmp_path):
    rows = headed(waterline_rows(launch()), lambda z: f"WL {chr(65 + round(5 * z))}")
    with pytest.raises(InputError, match='line 2, cell B2: "WL A" is not a heading like'):
        fitted(write_table(tmp_path / "hull.csv", rows))


@pytest.mark.parametrize("numbers", [range(12), range(1, 22)])
def test_stations_that_do_not_say_where_the_perpendiculars_are(tmp_path, numbers):
    header, *body = waterline_rows(launch(len(numbers)))
    rows = [["Station", *header[1:]], *([number, *row[1:]] for number, row in zip(numbers, body, strict=True))]
    with pytest.raises(InputError, match="Give station_spacing_m"):
        fitted(write_table(tmp_path / "hull.csv", rows))


def test_a_study_takes_numbered_stations_and_units_that_differ(tmp_path):
    header, *body = numbered(waterline_rows(launch()))
    path = write_table(tmp_path / "hull.csv", [header, *([row[0], *(1000 * y for y in row[1:])] for row in body)])
    for keys in ("", 'units = "mm"'):
        study = write_study(tmp_path, path, LPP, DRAUGHT)
        study.write_text(study.read_text().replace("[hulls.mine]", f"[hulls.mine]\n{keys}"))
        results = forefoot.inspect_hull(study, tmp_path / "lines")
        volume = results.summary["hulls"]["mine"]["hydrostatics"]["volume_m3"]
        assert volume == pytest.approx(exact_hydrostatics()["volume"], rel=0.005)


def test_a_deck_column_keeps_its_own_unit(tmp_path):
    header, *body = headed(waterline_rows(launch()), lambda z: f"WL {1000 * z:g} mm")[1:]
    rows = [[*header, "Deck height (m)", "Deck half-breadth (m)"], *([*row, 4.5, row[-1]] for row in body)]
    assert fitted(write_table(tmp_path / "hull.csv", rows)).hull.section_at(20).top == pytest.approx(4.5)


def test_a_keel_a_little_above_the_origin_draws_a_warning(tmp_path):
    (warning,) = fitted(write_points(tmp_path / "hull.csv", launch() + np.array([0, 0, 0.1]))).findings.warnings
    assert "The keel amidships is at z = 0.1 m" in warning


def test_a_thrusters_tunnel_is_filled_in_but_a_hole_is_not():
    side = np.array([[[0, 0], [2, 0]], [[2, 0], [2, 1]], [[2, 2], [2, 4]]], float)
    cut = outline(np.r_[side, [[[0, 1], [2, 1]], [[0, 2], [2, 2]]]], 1e-4)
    assert (cut.hole, cut.tunnel, cut.section.area) == pytest.approx((0, 1, 16))
    assert outline(side, 1e-4).hole == pytest.approx(1)


def test_a_workbook_names_its_sheet_and_says_which_it_read(tmp_path):
    book = openpyxl.load_workbook(path := write_points(tmp_path / "hull.xlsx", launch()))
    book.copy_worksheet(book.active)["B7"] = "=1/0"
    book.save(path)
    assert '"Sheet" was read' in fitted(path).findings.warnings[0]
    book.active = 1
    book.save(path)
    with pytest.raises(InputError, match='sheet "Sheet Copy", row 7, column y_m: the value is missing'):
        fitted(path)


def test_a_declared_unit_that_contradicts_lpp_is_refused_until_overruled(tmp_path):
    path = write_cad(tmp_path / "hull.igs", scale=1)
    with pytest.raises(InputError, match=r"lpp_m = 40 does not fit .* from 0 to 0\.04 m\. It would fit in m"):
        fitted(path)
    assert afloat(fitted(path, units="m")) == EXACT


def test_ghs_bodies_are_joined_end_to_end_and_a_skeg_is_named(tmp_path):
    grid = launch()
    lines = fitted(write_gf(tmp_path / "hull.gf", grid[:13], {"BOW": grid[12:], "SKEG": grid[1:4] * [1, 0.1, 0.1]}))
    assert afloat(lines) == EXACT
    assert lines.findings.warnings == ["hull.gf: These appendages, deductions or other parts were left out: SKEG.C."]


def test_lines_that_stop_at_the_waterline_take_their_deck_from_the_depth(tmp_path):
    lines = fitted(write_geomet(tmp_path / "geomet.out", launch()[:, :13]), depth=5)
    assert afloat(lines) == EXACT
    assert {section.top for section in lines.hull.sections} == {5}


def test_a_tunnel_is_not_sorted_away(tmp_path):
    grid = launch()
    grid[:, 0, 2] = 0.5
    with pytest.raises(InputError, match=r"line 3: z = 0\.2 m is below the 0\.5 m"):
        fitted(write_points(tmp_path / "hull.csv", grid))


@pytest.mark.parametrize(
    ("transform", "message"),
    [
        (lambda points: points * [1, 1, -1], "If z runs down, set up"),
        (lambda points: np.where(points[:, :1] == 20, points + np.array([0, 0, 300]), points), "hull.stl"),
    ],
)
def test_a_surface_that_is_no_ship(tmp_path, transform, message):
    with pytest.raises(InputError, match=message):
        fitted(write_facets(tmp_path / "hull.stl", launch(), transform))


def test_a_catamaran_is_refused(tmp_path):
    grid = np.concatenate([launch()[:, ::-1] * [1, -1, 1], launch()], axis=1) + np.array([0, 6, 0])
    with pytest.raises(InputError, match="Twin hulls are not supported"):
        fitted(write_facets(tmp_path / "hull.stl", grid))
    with pytest.raises(InputError, match="Twin hulls are not supported"):
        fitted(write_points(tmp_path / "hull.csv", np.concatenate([grid, grid[:, :1]], axis=1)))
