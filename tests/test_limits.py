import re
import time

import pytest
from support.hulls.files import fitted, launch, write_facets, write_mgf, write_points
from support.hulls.offsets import hard_chine_offsets, write_study

import forefoot
from forefoot import limits
from forefoot.formats import isolation


def refused(message):
    return pytest.raises(forefoot.InputError, match=re.escape(message))


@pytest.mark.parametrize(
    ("name", "command", "limit"),
    [
        ("study.toml", forefoot.run, limits.STUDY_BYTES),
        ("hull.csv", forefoot.inspect_hull, limits.TEXT_BYTES),
        ("hull.stl", forefoot.inspect_hull, limits.SURFACE_BYTES),
        ("hull.step", forefoot.inspect_hull, limits.SURFACE_BYTES),
        ("deck.inp", forefoot.solve, limits.MODEL_BYTES),
    ],
)
def test_a_huge_file_is_refused_by_its_size(tmp_path, name, command, limit):
    with (tmp_path / name).open("wb") as file:
        file.truncate(limit.most + 1)
    with refused(f"{name}: {limit.most + 1:,} {limit.of} are over the limit"):
        command(tmp_path / name, tmp_path / "out")
    (tmp_path / name).unlink()


@pytest.mark.parametrize(
    ("speeds", "extra", "message"),
    [
        (range(40), f"headings_deg = {list(range(26))}", "1,040 cases"),
        ([8], "\n".join(f"[hulls.h{number}]\nshape = 1" for number in range(50)), "51 hulls"),
        ([8], f"[motions]\nomega_rad_s = {[1] * 5001}", "should have at most 5000 items"),
    ],
    ids=["cases", "hulls", "frequencies"],
)
def test_too_much_in_a_study(tmp_path, speeds, extra, message):
    with refused(message):
        forefoot.run(write_study(tmp_path, hard_chine_offsets(), 30, 1.6, speeds, extra=extra), tmp_path / "out")


@pytest.mark.parametrize(("size", "message"), [((2001, 2), "2,001 stations"), ((3, 2001), "2,001 points in a section")])
def test_too_many_offsets(tmp_path, size, message):
    with refused(message):
        fitted(write_points(tmp_path / "hull.csv", launch(*size)))


def test_a_count_is_refused_before_it_is_believed(tmp_path):
    path = write_mgf(tmp_path / "hull.mgf", launch())
    path.write_text(path.read_text().replace("\n21\n", "\n2100000000\n", 1))
    with refused("line 8: 2,100,000,000 points in a section"):
        fitted(path)


def test_too_many_triangles(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "FACETS", limits.Limit(1000, "triangles"))
    with refused("1,600 triangles are over the limit of 1,000"):
        fitted(write_facets(tmp_path / "hull.stl", launch(), binary=True))


def test_a_library_that_never_returns_is_stopped(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "READING_SECONDS", 0.5)
    with refused("reading it as STEP took over 0.5 s"):
        isolation.read_in_subprocess(time.sleep, 600, "STEP")
