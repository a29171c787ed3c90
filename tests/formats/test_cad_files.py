"""IGES and STEP: the unit is the one that the file states, and no surface is lost in silence."""

import re

import numpy as np
import pytest
from support.hulls.files import BEAM, DEPTH, FOOT, LPP, afloat, exact_hydrostatics, fitted, launch, write_cad
from support.hulls.surface_files import bezier_entity, write_iges

from forefoot.errors import ForefootError, InputError
from forefoot.formats.hulls.iges import iges_file
from forefoot.formats.hulls.step import step_file
from forefoot.formats.isolation import read_in_subprocess
from forefoot.study.inputs.ship.hull_file import read_hull_file

SIZE = np.array([LPP, BEAM / 2, DEPTH])
PATCH = bezier_entity(launch(3, 3))
MILLIMETRE = r"\(\s*LENGTH_UNIT\(\)\s*NAMED_UNIT\(\*\)\s*SI_UNIT\(\.MILLI\.,\.METRE\.\)\s*\);"


def size_of(surface):
    return np.ptp(surface.corners, axis=(0, 1))


def test_the_dialect_of_freeship(tmp_path):
    path = write_iges(tmp_path / "hull.igs", [bezier_entity(launch(3, 3) / FOOT)[:-4]], unit="4,4HFeet")
    lines = fitted(path)
    assert afloat(lines) == pytest.approx(exact_hydrostatics(), rel=0.005)
    assert lines.findings.assumed["units"] == ("ft", "stated in the file")
    assert lines.findings.warnings == []


@pytest.mark.parametrize(
    ("fields", "metres"),
    [
        ({"unit": "6,6HMeters"}, 1),
        ({"unit": "1,"}, 0.0254),
        ({"unit": "3,2HCM"}, 0.01),
        ({"unit": ",11HMillimetres"}, 0.001),
        ({"unit": "3,5Hcubit"}, None),
        ({"name": "12Hv,2,2HMM,;.x"}, 1),
        ({"name": "9Hhull"}, 1),
    ],
)
def test_the_iges_unit_is_found_by_its_flag(tmp_path, fields, metres):
    file = iges_file(write_iges(tmp_path / "hull.igs", [PATCH], **fields), tmp_path / "copy.igs")
    assert file.unit == metres
    assert not file.warnings


def test_a_blank_iges_unit_is_the_standards_inch(tmp_path):
    file = iges_file(write_iges(tmp_path / "hull.igs", [PATCH], unit=","), tmp_path / "copy.igs")
    assert file.unit == 0.0254
    assert "blank" in file.warnings[0]


@pytest.mark.validation
@pytest.mark.parametrize(
    ("fields", "warning"),
    [({"unit": "2,1HM"}, 'flag 2 means mm, but it names the unit "M"'), ({"scale": "0.04"}, "model scale of 0.04")],
)
def test_a_header_with_two_readings_leaves_the_numbers_alone(tmp_path, fields, warning):
    surface = read_hull_file(write_iges(tmp_path / "hull.igs", [PATCH], **fields))
    assert size_of(surface) == pytest.approx(SIZE, rel=1e-3)
    assert warning in surface.warnings[0]


@pytest.mark.parametrize(
    "change",
    [
        lambda content: content.replace(b"\n", b""),
        lambda content: b"\xef\xbb\xbf" + content.replace(b"\n", b"  \r\n\r\n") + bytes(99),
        lambda content: content.replace(b"4Hhull", "4Hhüll".encode()),
    ],
    ids=["no line ends", "padded", "saved as UTF-8"],
)
def test_iges_records_as_editors_and_transfers_leave_them(tmp_path, change):
    path = write_iges(tmp_path / "hull.igs", [PATCH])
    iges_file(path, tmp_path / "plain.igs")
    path.write_bytes(change(path.read_bytes()))
    iges_file(path, tmp_path / "changed.igs")
    assert (tmp_path / "changed.igs").read_text() == (tmp_path / "plain.igs").read_text()


@pytest.mark.validation
def test_lost_iges_surfaces_are_counted(tmp_path):
    falling_knots = [*PATCH[:10], "9.0", *PATCH[11:]]
    trimmed = ["144", "1", "0", "0", "0"]
    (warning,) = read_hull_file(write_iges(tmp_path / "hull.igs", [PATCH, trimmed, falling_knots, PATCH])).warnings
    assert warning.startswith("1 of its 3 surfaces could not be read.")
    with pytest.raises(InputError, match=r"line \d+: the B-spline surface .* 1 of the file's 2 surfaces"):
        read_hull_file(write_iges(tmp_path / "hull.igs", [PATCH, PATCH[:-9]]))


def step_in(path, name, factor):
    """The launch's numbers in m, declared to be in a unit of `factor` mm."""
    unit = f"(CONVERSION_BASED_UNIT('{name}',#901) LENGTH_UNIT() NAMED_UNIT(#902));"
    more = f"\n#901=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE({factor}),#903);"
    more += "\n#902=DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);"
    more += "\n#903=(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.));"
    text, count = re.subn(MILLIMETRE, unit, write_cad(path, scale=1).read_text())
    assert count
    path.write_text(text.replace("DATA;", "DATA;" + more))
    return path


@pytest.mark.validation
@pytest.mark.parametrize(("name", "factor", "unit"), [("METRE", "1.E3", "m"), ("feet", "304.8", "ft")])
def test_the_step_unit_is_found_by_its_definition(tmp_path, name, factor, unit):
    surface = read_hull_file(step_in(tmp_path / "hull.stp", name, factor))
    assert surface.unit == unit
    assert size_of(surface) == pytest.approx(SIZE, rel=1e-3)
    assert not surface.warnings


def test_a_step_unit_that_nothing_uses_is_not_the_files(tmp_path):
    path = step_in(tmp_path / "hull.stp", "INCH", "25.4")
    path.write_text(re.sub(r"(GLOBAL_UNIT_ASSIGNED_CONTEXT[\s(]*)#\d+", r"\1#903", path.read_text()))
    assert step_file(path).unit == 0.001


@pytest.mark.validation
def test_a_lost_step_surface_is_counted(tmp_path):
    path = write_cad(tmp_path / "hull.step")
    path.write_text(re.sub(r"#\d+ = B_SPLINE_SURFACE_WITH_KNOTS[^;]*;", "", path.read_text()))
    with pytest.raises(InputError, match=r"1 of its 1 surfaces could not be read\. It refers to entity #"):
        read_hull_file(path)


def test_a_missing_library_is_named_with_the_file(tmp_path):
    with pytest.raises(ForefootError, match=r"absent_library: reading it as data needs a library .*absent_library"):
        read_in_subprocess(__import__, "absent_library", "data")
