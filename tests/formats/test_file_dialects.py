"""Sound files of surfaces and sections, with the habits of the programs that write them."""

import re

import numpy as np
import pytest
from support.hulls.files import WRITERS, afloat, fitted, launch, write_facets, write_geomet, write_mgf
from support.hulls.surface_files import rows_of, write_lines

from forefoot.errors import InputError
from forefoot.study.inputs.ship.hull_file import read_hull_file

# The side of a barge with a hollow run, as x and z.
PROFILE = np.array([(60, 4), (0, 4), (0, 2.6), (10, 2.2), (16, 1.2), (20, 0), (52, 0), (60, 2.5)])
OUTLINES = {
    "hollow run": (PROFILE, 240 - 24 - 10.2 - 2.4 - 10),
    "dart": ([(0, 0), (4, 2), (0, 4), (1, 2)], 6),
    "comb": ([(0, 0), (1, 0), (2, 0), (3, 0), (3, 2), (2, 2), (2, 1), (1, 1), (1, 2), (0, 2)], 5),
    "repeated corner": ([(0, 0), (2, 0), (2, 1), (1, 1), (1, 1), (1, 2), (0, 2), (0, 0)], 3),
    "hole on a slit": ([(0, 0), (10, 0), (10, 4), (0, 4), (0, 0), (2, 1), (2, 2), (3, 2), (3, 1), (2, 1)], 39),
}


def write_obj(path, points, faces):
    return write_lines(path, [*(f"v {row}" for row in rows_of(points, "{:.9f}")), *(f"f {row}" for row in faces)])


def numbers(corners):
    return " ".join(str(corner + 1) for corner in corners)


@pytest.mark.parametrize("name", OUTLINES)
def test_a_concave_face_has_its_area_from_every_corner_and_in_any_plane(tmp_path, name):
    outline, area = OUTLINES[name]
    random = np.random.default_rng(1)
    for start in range(len(outline)):
        heights = random.normal(0, 1e-3, len(outline)) * (name in ("hollow run", "dart", "comb"))
        points = np.column_stack([outline, heights]) @ np.linalg.qr(random.normal(size=(3, 3)))[0] + 1000
        order = np.roll(np.arange(len(outline)), start)[:: (-1) ** start]
        surface = read_hull_file(write_obj(tmp_path / "face.obj", points, [numbers(order)]))
        sides = surface.corners[:, 1:] - surface.corners[:, :1]
        assert np.linalg.norm(np.cross(sides[:, 0], sides[:, 1]), axis=1).sum() / 2 == pytest.approx(area, rel=2e-3)
        assert not surface.warnings


def test_a_barge_with_concave_sides_has_its_closed_form_volume(tmp_path):
    points = [(x, y, z) for y in (-6, 6) for x, z in PROFILE]
    faces = [numbers([n, (n + 1) % 8, 8 + (n + 1) % 8, 8 + n]) for n in range(8)]
    faces += [numbers(side + np.roll(np.arange(8), -2)) for side in (0, 8)]
    lines = fitted(write_obj(tmp_path / "barge.obj", points, faces), 60, 3, bow="+x")
    assert afloat(lines)["volume"] == pytest.approx(12 * (OUTLINES["hollow run"][1] - 60), rel=1e-3)
    assert not any("tunnel" in warning for warning in lines.findings.warnings)


def test_a_face_that_crosses_itself_is_named(tmp_path):
    path = write_obj(tmp_path / "face.obj", [(0, 0, 0), (3, 0, 0), (0, 1, 0), (1, 1, 0)], ["1 2 3 4"])
    assert "the face on line 5 crosses itself" in read_hull_file(path).warnings[0]


def test_obj_comments_and_joined_lines(tmp_path):
    lines = ["# From C:\\hulls\\", "v 0 0 0#keel", "v 1 0 0 # x", "v 0 1 0", "f 1/1/1 2 \\ ", "  -1 # bottom"]
    assert read_hull_file(write_lines(tmp_path / "a.obj", lines)).corners.tolist() == [
        [[0, 0, 0], [1, 0, 0], [0, 1, 0]]
    ]
    with pytest.raises(InputError, match="line 7"):
        read_hull_file(write_lines(tmp_path / "a.obj", [*lines, "f 1 2 4"]))


def changed_stl(folder, binary, change):
    """The triangles of a sound file, and what is read once its bytes are changed."""
    path = write_facets(folder / "hull.stl", launch(5, 5), binary=binary)
    corners = read_hull_file(path).corners
    path.write_bytes(change(path.read_bytes()))
    return corners, read_hull_file(path)


@pytest.mark.parametrize("binary", [False, True])
@pytest.mark.parametrize(
    "ending",
    [b"\0\0", b"\r\n", b"\x1a", bytes(500), b"\x1a" * 100, b"endsolid hull\n", b"Saved by a scanner. " * 5],
    ids=["two zeros", "line end", "end of file", "zeros", "filled block", "endsolid", "text"],
)
def test_what_follows_a_whole_stl_file_is_harmless(tmp_path, binary, ending):
    corners, surface = changed_stl(tmp_path, binary, lambda content: content + ending)
    assert np.array_equal(surface.corners, corners)
    assert not surface.warnings


@pytest.mark.parametrize(
    ("binary", "change", "warning"),
    [
        (True, lambda content: content[:80] + bytes(4) + content[84:], "counts 0 triangles, and it holds 64"),
        (True, lambda content: content[:80] + b"\x20\0\0\0" + content[84:], "counts 32 triangles, and it holds 64"),
        (True, lambda content: content * 2, "The 3,284 bytes after its 64 triangles were not read"),
        (False, lambda content: content[: content.rindex(b"endsolid")], 'without "endsolid"'),
    ],
    ids=["no count", "low count", "two files joined", "no endsolid"],
)
def test_a_doubtful_stl_ending_draws_a_warning(tmp_path, binary, change, warning):
    corners, surface = changed_stl(tmp_path, binary, change)
    assert np.array_equal(surface.corners, corners)
    assert warning in surface.warnings[0]


@pytest.mark.parametrize(
    ("binary", "change", "message"),
    [
        (True, lambda content: content[:-50], "should hold 64 triangles, and has room for 63"),
        (True, lambda content: content[:999] + b"\r" + content[999:], "has a corner that is not a number, or"),
        (False, lambda content: content[: content.rindex(b"endloop")], "the file ends within a facet"),
    ],
    ids=["binary cut short", "a byte put in", "text cut short"],
)
def test_a_damaged_stl_file_is_refused(tmp_path, binary, change, message):
    with pytest.raises(InputError, match=message):
        changed_stl(tmp_path, binary, change)


def points_of(path):
    return [(station.x, *station.y, *station.z) for station in read_hull_file(path).stations]


@pytest.mark.parametrize("remark", ["  x, points, gaps", " ! 3 values", "!note", " # 12", " / station 4"])
@pytest.mark.parametrize(("name", "write"), [("geomet.out", write_geomet), ("hull.mgf", write_mgf)])
def test_text_may_follow_the_numbers_of_a_line(tmp_path, name, write, remark):
    path = write(tmp_path / name, launch(5, 7))
    plain = points_of(path)
    assert points_of(write_lines(path, [line + remark for line in path.read_text().splitlines()])) == plain


def test_text_may_follow_pdstrips_last_section_but_another_section_may_not(tmp_path):
    path = write_geomet(tmp_path / "geomet.out", launch(5, 7))
    plain = points_of(path)
    lines = path.read_text().splitlines()
    assert points_of(write_lines(path, [*lines, "", "End of data, 5 sections"])) == plain
    with pytest.raises(InputError, match=r"line 14: .* follows the last section"):
        points_of(write_lines(path, ["4 T 2.4", *lines[1:]]))


def test_a_word_among_a_sections_numbers_is_no_remark(tmp_path):
    path = write_geomet(tmp_path / "geomet.out", launch(5, 7))
    path.write_text(path.read_text().replace("2.0000", "Z.0000", 1))
    with pytest.raises(InputError, match=re.escape('line 4: "Z.0000" is not a number')):
        points_of(path)


@pytest.mark.parametrize("name", ["hull.Step", "hull.Igs", "text.Stl", "hull.OBJ", "points.Xlsx", "hull.Gf"])
def test_an_extension_may_be_in_any_letter_case(tmp_path, name):
    path = WRITERS[name.lower()](tmp_path / name.lower(), launch(5, 5))
    assert read_hull_file(path.rename(tmp_path / name)).source.endswith(name)


@pytest.mark.parametrize(
    ("name", "advice"),
    [("a.3DM", "In Rhino"), ("a.fbm", "FREE!ship"), ("a.xls", "as .xlsx"), ("a.gff", "Export the hull"), ("a", ".dat")],
)
def test_an_unknown_extension_gets_advice_and_no_guess(tmp_path, name, advice):
    with pytest.raises(InputError, match=f"{advice}.* These are read: .*gdf.*stl") as refusal:
        read_hull_file(tmp_path / name)
    assert "Did you mean" not in str(refusal.value)
