"""Tables of offsets as people type them, against a launch whose shape is known exactly."""

import datetime
import re

import numpy as np
import openpyxl
import pytest
from openpyxl.styles import PatternFill
from support.hulls.files import (
    BEAM,
    DEPTH,
    DRAUGHT,
    LPP,
    afloat,
    delimited,
    exact_hydrostatics,
    half_breadth,
    launch,
    waterline_rows,
)
from support.hulls.offsets import write_study

from forefoot.errors import InputError
from forefoot.formats.offsets import read_offsets
from forefoot.hull.drawing import Hints
from forefoot.hull.preparation.prepare import fit
from forefoot.runtime.stages import Stages
from forefoot.study.inputs.settings import Settings
from forefoot.study.inputs.ship.offset_warnings import offsets_warnings
from forefoot.study.inputs.ship.particulars import read_ship
from forefoot.study.schema.validation import read_study

GRID = launch(21, 11)
ROWS = waterline_rows(GRID)
HEIGHTS = GRID[0, :, 2].tolist()
POINTS = launch(21, 21).reshape(-1, 3).tolist()


def saved(folder, rows, dress=None):
    """As text, or as a workbook if there is a function to dress its sheet."""
    if dress is None:
        path = folder / "hull.csv"
        path.write_text(rows if isinstance(rows, str) else delimited(rows), encoding="utf-8")
        return path
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(list(row))
    dress(book.active)
    book.save(folder / "hull.xlsx")
    return folder / "hull.xlsx"


def undressed(sheet):
    pass


def formatted(cells, number_format):
    def dress(sheet):
        for row in sheet[cells]:
            for cell in row:
                cell.number_format = number_format

    return dress


def lines_of(path, lpp=LPP, **keys):
    hints = Hints(lpp, DRAUGHT, fair=False, **keys)
    return fit(read_offsets(path, hints), str(path), hints)


def is_the_launch(lines):
    """Whether every point is within 1 mm of the launch's surface, from its transom to its stem and up to its deck."""
    hull = lines.hull
    errors = [np.abs(each.y - half_breadth(x, each.z))[1:].max() for x, each in zip(hull.x, hull.sections, strict=True)]
    extent = [hull.x[0], hull.x[-1], hull.sections[10].keel, hull.sections[10].top]
    return len(errors) == 21 and max(errors) < 1e-3 and extent == pytest.approx([0, LPP, 0, DEPTH], abs=1e-3)


def check(path, **keys):
    lines = lines_of(path, **keys)
    assert is_the_launch(lines)
    assert lines.findings.warnings == []


def refused(message):
    return pytest.raises(InputError, match=re.escape(message))


def turned(rows):
    return list(zip(*rows, strict=True))


def changed(rows, row, column, value):
    rows = [list(each) for each in rows]
    rows[row][column] = value
    return rows


def scaled(factor):
    return [ROWS[0], *([row[0], *(factor * y for y in row[1:])] for row in ROWS[1:])]


@pytest.mark.parametrize("is_turned", [False, True])
@pytest.mark.parametrize("heading", ["WL {z:g} m", "{z:g}", "WL {number}", "{share:.0%}"])
@pytest.mark.parametrize("station", [1, 2, 11])
def test_a_blank_station_is_refused(tmp_path, station, heading, is_turned):
    header = [heading.format(z=z, number=number, share=z / DRAUGHT) for number, z in enumerate(HEIGHTS)]
    rows = changed([["Station", *header], *ROWS[1:]], station, 0, "")
    with refused("this cell is blank, and should be a station"):
        lines_of(saved(tmp_path, turned(rows) if is_turned else rows))


@pytest.mark.parametrize("is_turned", [False, True])
@pytest.mark.parametrize("waterline", [1, 2])
def test_a_blank_waterline_is_refused(tmp_path, waterline, is_turned):
    rows = changed(ROWS, 0, waterline, "")
    with refused("this cell is blank, and should be the height of a waterline"):
        lines_of(saved(tmp_path, turned(rows) if is_turned else rows))


def test_heights_beside_numbered_waterlines(tmp_path):
    names = ["x (m)", *(f"WL {number}" for number in range(11))]
    check(saved(tmp_path, [names, ["", *HEIGHTS], *ROWS[1:]]))
    check(saved(tmp_path, [["x (m)", "BL", *names[2:]], ["", "", *HEIGHTS[1:]], *ROWS[1:]]))
    check(saved(tmp_path, turned([names, ["Height (m)", *HEIGHTS], *ROWS[1:]])))


@pytest.mark.parametrize("is_turned", [False, True])
@pytest.mark.parametrize(
    "corner", ["      Waterlines\nStations", "Stations\nWaterlines", "WL / x", "x (m) \\ z (m)", "x (m)", "z", ""]
)
def test_the_numbers_say_which_way_a_table_runs(tmp_path, corner, is_turned):
    spacing = 2 if "Stations" in corner else 1
    rows = [[corner, *HEIGHTS], *([row[0] / spacing, *row[1:]] for row in ROWS[1:])]
    check(saved(tmp_path, [["Half-breadths in m"], *(turned(rows) if is_turned else rows)], undressed))


def test_a_box_is_turned_by_its_length(tmp_path):
    rows = [["z/x", 0, 1, 2, 4], *([x, 4, 4, 4, 4] for x in (0, 15, 30, 45))]
    assert afloat(lines_of(saved(tmp_path, rows), lpp=45))["volume"] == pytest.approx(45 * 8 * DRAUGHT)


def test_each_side_of_a_corner_keeps_its_unit(tmp_path):
    rows = [["z (m) \\ x (mm)", *HEIGHTS], *([1000 * row[0], *row[1:]] for row in ROWS[1:])]
    assert is_the_launch(lines_of(saved(tmp_path, turned(rows))))
    numbered = [["WL (m)", *HEIGHTS], *([number, *row[1:]] for number, row in enumerate(ROWS[1:]))]
    check(saved(tmp_path, numbered))


def test_headers_of_two_lines(tmp_path):
    check(saved(tmp_path, [["Waterlines", *HEIGHTS], ["x (m)"], *ROWS[1:]]))
    rows = [["x (m)", "Waterlines"], [None, *HEIGHTS], *ROWS[1:]]
    check(saved(tmp_path, rows, lambda sheet: [sheet.merge_cells(cells) for cells in ("A1:A2", "B1:L1")]))
    check(saved(tmp_path, delimited([["", *HEIGHTS], *ROWS[1:]]).replace(",", " ")))
    check(saved(tmp_path, delimited(ROWS).translate({code: code + 0xFEE0 for code in b"0123456789()"})))
    check(saved(tmp_path, '"x\n(m)","y\n(m)","z\n(m)"\n' + delimited(POINTS)))


def test_a_workbook_is_read_as_it_shows_its_numbers(tmp_path):
    shares = [["x (m)", *(z / DRAUGHT for z in HEIGHTS)], *ROWS[1:]]
    for number_format in ("0%", "0.0 %", '0.00" T"', '0%" WL"'):
        check(saved(tmp_path, shares, formatted("B1:L1", number_format)))
    check(saved(tmp_path, scaled(2 / BEAM), formatted("B2:L22", "0.0%")), beam=BEAM)
    along = [["Station", *ROWS[0][1:]], *([row[0] / LPP, *row[1:]] for row in ROWS[1:])]
    check(saved(tmp_path, along, formatted("A2:A22", "0%")))
    check(saved(tmp_path, ROWS, formatted("B2:L22", '_-* #,##0.00\\ "m"_-;[Red]\\-0.00')))
    check(saved(tmp_path, [[str(cell).replace(".", ",") for cell in row] for row in ROWS], undressed))


def test_a_percent_format_that_does_not_fit_is_named(tmp_path):
    shares = [["x (m)", *(z / DRAUGHT for z in HEIGHTS)], *ROWS[1:]]
    with refused("cell L1: the waterlines are in different units"):
        lines_of(saved(tmp_path, shares, formatted("B1:K1", "0%")))
    with refused('row 2, column z: "0%" is not a length'):
        lines_of(saved(tmp_path, ["xyz", *POINTS], formatted("C2:C442", "0%")))
    (warning,) = lines_of(saved(tmp_path, [["x_m", "y_m", "z_m"], *POINTS], formatted("C3:C3", "0%"))).findings.warnings
    assert 'row 3, column z_m: "20%" was read as 0.2' in warning


@pytest.mark.parametrize(("row", "column", "cell"), [(2, 0, "A3"), (0, 11, "L1"), (0, 1, "B1"), (5, 5, "F6")])
def test_a_date_is_named_as_a_spreadsheets_doing(tmp_path, row, column, cell):
    with refused(f'cell {cell}: "2-Jan" is a date'):
        lines_of(saved(tmp_path, changed(ROWS, row, column, datetime.datetime(2024, 1, 2)), undressed))


def test_one_x_merged_beside_each_station(tmp_path):
    def merge(sheet):
        for first in range(2, 443, 21):
            sheet.merge_cells(f"A{first}:A{first + 20}")

    check(saved(tmp_path, [["x_m", "y_m", "z_m"], *POINTS], merge))


def test_far_cells_with_only_a_fill_are_no_part_of_the_table(tmp_path):
    def paint(sheet):
        for row in range(1, 701):
            sheet.cell(row, 16384).fill = PatternFill("solid", fgColor="FFFF00")

    check(saved(tmp_path, ROWS, paint))


def in_mm(value, thousands):
    return f"{1000 * value:,.0f}".replace(",", thousands)


@pytest.mark.parametrize("separator", [";", "\t"])
@pytest.mark.parametrize(("thousands", "decimal_mark"), [(".", "comma"), (",", "point")])
def test_millimetres_with_thousands_need_the_decimal_mark(tmp_path, separator, thousands, decimal_mark):
    table = [["x (mm)", *(f"WL {in_mm(z, thousands)} mm" for z in HEIGHTS)]]
    table += [[in_mm(value, thousands) for value in row] for row in ROWS[1:]]
    points = [["x_mm", "y_mm", "z_mm"], *([in_mm(value, thousands) for value in row] for row in POINTS)]
    for rows in (table, points):
        path = saved(tmp_path, "".join(separator.join(row) + "\n" for row in rows))
        with pytest.raises(InputError, match=r"line \d+, .* could be .* Set --decimal-mark"):
            lines_of(path, is_preview=True)
        check(path, decimal_mark=decimal_mark)


@pytest.mark.parametrize(("separator", "mark"), [(",", "."), (";", ","), (";", "."), ("\t", ",")])
def test_three_decimals_are_no_thousands(tmp_path, separator, mark):
    rows = [ROWS[0], *([f"{row[0]:g}", *(f"{y:.3f}" if y % 1 else f"{y:g}" for y in row[1:])] for row in ROWS[1:])]
    check(saved(tmp_path, "".join(separator.join(row).replace(".", mark) + "\n" for row in rows)))


def test_a_decimal_mark_that_the_table_denies_is_refused(tmp_path):
    with refused("has no decimal comma, which decimal_mark says it should"):
        lines_of(saved(tmp_path, ROWS), decimal_mark="comma")


@pytest.mark.parametrize(
    "title", ["Full breadths in m", "Offsets, whole beam (m)", "Breadths are full", "Full widths, not half-breadths"]
)
def test_full_breadths_are_halved(tmp_path, title):
    points = [["x_m", "y_m", "z_m"], *([x, 2 * y, z] for x, y, z in POINTS)]
    for rows in ([[title], *scaled(2)], [[title], *points], [*scaled(2), [title]]):
        lines = lines_of(saved(tmp_path, rows))
        assert is_the_launch(lines)
        assert ["were halved. Set breadths" in warning for warning in lines.findings.warnings] == [True]
        check(tmp_path / "hull.csv", breadths="full")


def test_a_column_of_full_breadths(tmp_path):
    rows = [["x (m)", "Full breadth (m)", "z (m)"], *([x, 2 * y, z] for x, y, z in POINTS)]
    assert is_the_launch(lines_of(saved(tmp_path, rows)))


@pytest.mark.parametrize("title", ["Breadths in m", "Multiply by 2 for full breadths", "Full breadths / 2"])
def test_breadths_that_may_be_full_are_questioned(tmp_path, title):
    lines = lines_of(saved(tmp_path, [[title], *ROWS]))
    assert is_the_launch(lines)
    assert ["was read as half-breadths. Set breadths" in warning for warning in lines.findings.warnings] == [True]
    check(tmp_path / "hull.csv", breadths="half")


@pytest.mark.parametrize("title", [["Full-scale half breadths"], ["Overall beam (m)", 8.0], ["Total width 8 m"]])
def test_other_titles_say_nothing_of_breadths(tmp_path, title):
    check(saved(tmp_path, [title, *ROWS]))


def test_a_study_gives_both_keys(tmp_path):
    rows = [ROWS[0], *([f"{row[0]:g}", *(in_mm(2 * y, ".") for y in row[1:])] for row in ROWS[1:])]
    table = saved(tmp_path, "In mm\n" + "".join(";".join(row) + "\n" for row in rows))
    path = write_study(tmp_path, table, LPP, DRAUGHT)
    path.write_text(path.read_text().replace("[hulls.mine]", '[hulls.mine]\nbreadths = "full"\ndecimal_mark = "comma"'))
    settings = Settings(path, read_study(path), "mine")
    ship = read_ship(settings, Stages())
    assert ship.hydrostatics.volume == pytest.approx(exact_hydrostatics()["volume"], rel=0.005)
    assert [warning for warning in offsets_warnings(settings, ship) if "not used" in warning] == []


def freeship(names=("Station", "Buttock", "Waterline"), mark=".", pieces=lambda station: [station]):
    """The layout of FREE!ship's File, Export, Offsets."""
    grid = launch(21, 21)
    lines = []

    def add_points(points):
        for index, point in enumerate(points):
            lines.append(" " * 8 + " ".join(f"{value:10.4f}" for value in point) + "    KNUCKLE" * (index == 0))

    def add_curve(name, place, segments):
        lines.append(f"{name} {place:.3f}")
        if len(segments) > 1:
            lines.append(f"{len(segments)} segments.")
        for number, segment in enumerate(segments, 1):
            if len(segments) > 1:
                lines.append(f"SEGMENT {number}")
            add_points(segment)

    for station in grid:
        add_curve(names[0], station[0, 0], pieces(station))
    add_curve(names[1], 1.0, [np.array([[0, 1, 4], [0, 1, 0.9], [38, 1, 0.9], [38, 1, 4]])])
    for level in (5, 10):
        add_curve(names[2], grid[0, level, 2], [grid[:, level], grid[0, level] * [[1, 1, 1], [1, 0, 1]]])
    for curve in (grid[:, -1], grid[0, ::-1]):
        lines.append("CONTROLCURVE")
        add_points(curve)
    return "\r\n".join(re.sub(r"(?<=\d)\.", mark, line) for line in lines) + "\r\n"


@pytest.mark.parametrize(
    "text",
    [
        freeship(),
        freeship(("Couple", "Longitudinale", "Ligne d'eau"), ","),
        freeship(("\u7ad9\u7ebf", "\u7eb5\u5256\u7ebf", "\u6c34\u7ebf")),
        freeship(pieces=lambda station: [station[::-1]]),
        freeship(pieces=lambda station: [station[:9:-1], station[-1] * [[1, 0, 1], [1, 1, 1]], station[:11]]),
    ],
    ids=["English", "French", "Chinese", "downwards", "segments and a deck"],
)
def test_freeships_offsets(tmp_path, text):
    check(saved(tmp_path, text))


@pytest.mark.parametrize("header", ["", "x,y,z\n"])
@pytest.mark.parametrize("label", ["Station {number}", "Frame,{number}", "x = {x} m", "Section no. {number}:"])
def test_points_under_labels(tmp_path, header, label):
    blocks = [f"{label.format(number=n, x=each[0, 0])}\n{delimited(each.tolist())}" for n, each in enumerate(launch())]
    assert is_the_launch(lines_of(saved(tmp_path, "A launch\n" + header + "".join(blocks))))


def test_points_listed_by_waterlines(tmp_path):
    blocks = [f"WL {number}\n{delimited(each.tolist())}" for number, each in enumerate(launch().swapaxes(0, 1))]
    assert is_the_launch(lines_of(saved(tmp_path, "".join(blocks))))


@pytest.mark.parametrize("damage", ["ditto", "l0.0000 1.0000 2.0000", "10.0000 1.0000", "#VALUE! 1.0 2.0"])
def test_a_damaged_point_is_no_label(tmp_path, damage):
    lines = freeship().splitlines()
    lines[120] = damage
    with refused("line 121"):
        lines_of(saved(tmp_path, "\n".join(lines)))
