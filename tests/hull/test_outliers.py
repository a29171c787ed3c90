"""Exact offsets draw no alarm, and a slip or a cut among them still does."""

import numpy as np
import pytest
from support.hulls.files import fitted, launch, write_points

HALF_BEAM = 4.5
DEPTH = 4.2
SECTIONS = {
    "box": lambda keel: [(0, keel), (HALF_BEAM, keel), (HALF_BEAM, DEPTH)],
    "box without its keel": lambda keel: [(HALF_BEAM, keel), (HALF_BEAM, DEPTH)],
    "chine": lambda keel: [(0, keel), (4, keel + 0.6), (HALF_BEAM, DEPTH)],
}


def barge(section, stations, rakes):
    """`rakes` are the x and the height of the keel's corners."""
    return np.array([[(x, y, z) for y, z in SECTIONS[section](np.interp(x, *rakes))] for x in stations])


def alarms(folder, points, lpp=40):
    warnings = fitted(write_points(folder / "hull.csv", points), lpp, bow="+x").findings.warnings
    return [warning for warning in warnings if "mistyped" in warning or "cut short" in warning]


@pytest.mark.parametrize("section", SECTIONS)
@pytest.mark.parametrize(
    ("stations", "rakes"),
    [
        (range(0, 49, 4), ([36, 48], [0, 3.4])),
        ([0, 6, 36, 40, 44, 48], ([0, 6, 36, 40, 44, 48], [2, 0, 0, 1.2, 2, 3.4])),
        (range(0, 49, 12), ([0, 24, 48], [2, 0, 3.4])),
    ],
    ids=["raked bow", "parallel body of two stations", "no parallel body"],
)
def test_a_knuckle_is_no_slip(tmp_path, section, stations, rakes):
    assert alarms(tmp_path, barge(section, stations, rakes), 48) == []


def test_a_slip_on_a_knuckle_is_found(tmp_path):
    points = barge("chine", range(0, 49, 4), ([36, 48], [0, 3.4]))
    points[7, 1, 1] += 0.35
    assert alarms(tmp_path, points, 48)[0].startswith("hull.csv, line 24: the point at y = 4.35")


@pytest.mark.parametrize("way", [1, -1], ids=["stern first", "bow first"])
def test_a_station_through_a_raked_transom_is_not_a_file_cut_short(tmp_path, way):
    grid = launch()
    transom = grid[0, :15] - [0.4, 0, 0]
    assert alarms(tmp_path, np.concatenate([transom, *grid][::way])) == []


def test_a_low_stern_is_a_cut_only_at_the_end_of_the_file(tmp_path):
    grid = launch()
    stations = [grid[0, :15], *grid[1:]]
    assert alarms(tmp_path, np.concatenate(stations)) == []
    (alarm,) = alarms(tmp_path, np.concatenate(stations[::-1]))
    assert alarm.startswith("hull.csv, line 436: this last station stops at z = 2.8 m")
