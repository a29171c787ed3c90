"""The one table reader, through lists of points."""

import re

import pytest
from support.hulls.files import fitted

from forefoot.errors import InputError
from forefoot.formats.text import read_toml

ROWS = [(x, y, z) for x in (0, 10, 20) for y, z in ((0, 0), (2.5, 0.5), (3, 4))]


def table(rows=ROWS, header="x_m,y_m,z_m"):
    return "\n".join([header, *(",".join(map(str, row)) for row in rows)]) + "\n"


def read(tmp_path, content):
    path = tmp_path / "offsets.csv"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return fitted(path, 20, 2, aft_perpendicular=0).hull


@pytest.mark.parametrize(
    "content",
    [
        table(),
        table().encode("utf-8-sig"),
        table().encode("utf-16"),
        table().replace("\n", "\r\n"),
        table().replace(",", ";").replace(".", ","),
        table().replace(",", "\t"),
        "My ship\n\n" + table(header=" X_m , Y_M , z_m ") + ",,\n",
        table([row[::-1] for row in ROWS], "z_m,y_m,x_m"),
        table(ROWS[::-1]),
        table().encode("utf-16-le"),
        table().encode("utf-16-be"),
        ("B\u00e5t, 5\u00b0 deadrise\n" + table()).encode("cp1252"),
        ("\u041a\u043e\u0440\u043f\u0443\u0441\n" + table()).encode("cp1251"),
        ("\u8239\u4f53\n" + table()).encode("cp932"),
        "sep=;\n" + table().replace(",", ";"),
        table().replace(",", "\t").replace(".", ","),
        table(header="X (m),Y (m),Z (m)").replace(",", "   "),
        table([[f'"{value}"'.replace(".", ",") for value in row] for row in ROWS]),
        table(header="X [metres],Half-breadth (m),Height/m"),
        table(header="x,y,z\n[m],[m],[m]"),
        table([(1000 * x, 100 * y, z) for x, y, z in ROWS], "x (mm),y in cm,z_m"),
        table([(f"{1e3 * x:,.1f}", f"{1e3 * y:,.0f}", z) for x, y, z in ROWS], "x_mm,y_mm,z_m")
        .replace(",", ";")
        .replace(";000", ",000")
        .replace(";500", ",500"),
        table([(number, *row, "note") for number, row in enumerate(ROWS)], ",x,y,z,remark"),
        table(ROWS[:3]) + "\nForebody\n" + table(ROWS[3:]) + "Checked by the loft\n",
        table().partition("\n")[2],
        "# " + table() + "# faired by eye\n",
        table([*ROWS, (20, 0, 4)]),
        table([*ROWS, (20, 1.5, 4.1), (20, 0, 4.12)]),
        table([*ROWS, (20, 0, 6), (20, 0, 8)]),
    ],
)
def test_one_hull_however_it_was_saved(tmp_path, content):
    hull = read(tmp_path, content)
    assert hull.x.tolist() == [0, 10, 20]
    assert [(section.y.tolist(), section.z.tolist()) for section in hull.sections] == [([0, 2.5, 3], [0, 0.5, 4])] * 3


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (table().replace("10,2.5,0.5", "10,2.5,1.2.5"), 'offsets.csv, line 6, column z_m: "1.2.5" is not a number.'),
        (table().replace("10,2.5,0.5", "10,nan,0.5"), 'line 6, column y_m: "nan" is not a number'),
        (table().replace("10,2.5,0.5", "10,2.5"), "line 6, column z_m: the value is missing"),
        (table().replace("10,2.5,0.5", "10,2,5,0,5"), "line 6: 5 values stand under 3 column names"),
        (table().replace("10,2.5,0.5", "10,-2.5,0.5"), "line 6: y = -2.5 m is negative"),
        (
            table().replace("10,2.5,0.5", "10,2.5,5"),
            "line 7: z = 4 m is below the 5 m of the point next to it, on line 6",
        ),
        (table().replace("10,2.5,0.5", "11,2.5,0.5"), "line 6: this is the only point at x = 11"),
        (table().replace("10,2.5,0.5", "#VALUE!,2.5,0.5"), 'line 6, column x_m: "#VALUE!" is not a number'),
        (table(header="a,b,c"), 'or the waterlines of a table. Line 1 is "a,b,c"'),
        (table(header="x (cubits),y,z"), 'line 1, column x (cubits): the unit "cubits" is not one of m, mm'),
        (table(header="x,y,z,X (m)"), 'line 1: "x" and "X (m)" name one column'),
        (table().replace(",", "\t").replace("2.5", "2,500"), 'line 3, column y_m: "2,500" could be 2.5 or 2500'),
        (table().replace("10,2.5,0.5", "ditto"), 'line 6: "ditto" is not a row of numbers'),
        (table([(x * 1000, y, z) for x, y, z in ROWS]), "lpp_m = 20 does not fit"),
        (table([(x, y * 1000, z) for x, y, z in ROWS]), "Check the units of y"),
        (table([(x, y, z * 1000) for x, y, z in ROWS]), "Check the units of z"),
        (table(ROWS[:6]), "at least 3 stations"),
        ("", "The file is empty"),
        (table().encode() + bytes(9), "line 11: this is not text"),
        (b"\xd0\xcf\x11\xe0" + bytes(99), "Save it as .xlsx"),
    ],
)
def test_a_fault_is_named_with_its_place(tmp_path, content, message):
    with pytest.raises(InputError, match=re.escape(message)):
        read(tmp_path, content)


def test_a_bulb_that_closes_low_down_keeps_its_crown(tmp_path):
    hull = read(tmp_path, table([*ROWS, (22, 0, 0), (22, 1, 1), (22, 0, 1.2)]))
    assert hull.sections[-1].area == pytest.approx(1.2)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_study_saved_on_windows(tmp_path, encoding):
    (path := tmp_path / "study.toml").write_bytes('# 5\u00b0\r\ntitle = "A"\r\n'.encode(encoding))
    assert read_toml(path) == {"title": "A"}


def test_a_name_in_an_unknown_code_page_is_not_guessed(tmp_path):
    (path := tmp_path / "study.toml").write_bytes('\ntitle = "B\u00e5t"'.encode("cp1252"))
    with pytest.raises(InputError, match="line 2: this is not UTF-8"):
        read_toml(path)
