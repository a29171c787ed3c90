"""The README's own study, run as a user runs it: waves, the angle of entry and dynamics together."""

import csv
import json
import os
import subprocess
import sys

import numpy as np
import pytest

import forefoot

pytestmark = pytest.mark.validation

YEAR = 365.25 * 86400
# DNV-RP-C203 in air: log10 of the intercepts for the slopes 3 and 5, which meet at 1e7 cycles.
DNV_AIR = {"D": (12.164, 15.606), "E": (12.010, 15.350), "F": (11.855, 15.091), "F1": (11.699, 14.832)}


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    folder = tmp_path_factory.mktemp("defaults")
    command = [sys.executable, "-m", "forefoot", "run", forefoot.new(folder), "-o", folder / "results"]
    subprocess.run(command, check=True, env=os.environ | {"OMP_NUM_THREADS": "2"})
    return folder / "results"


@pytest.fixture(scope="module")
def summary(results):
    return json.loads((results / "summary.json").read_text(encoding="utf-8"), parse_constant=pytest.fail)


def table(results, name):
    with (results / "mine" / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def test_every_load_is_on_without_being_asked_for(summary):
    hull = summary["hulls"]["mine"]
    inputs = {row["key"]: row for row in hull["inputs"]}
    for key in ("waves", "entry_angle", "dynamics", "refine"):
        assert inputs[f"[fatigue] {key}"]["value"] is True
        assert inputs[f"[fatigue] {key}"]["assumed"]
    assert hull["waves"]["has_girder_bending"]
    assert hull["dynamics"]["whipping"]["midship_moment_knm"] > 0
    for case in hull["cases"]:
        worst = case["hot_spots"][0]
        assert worst["has_own_factors"]
        assert worst["entry_factor"] > 0 and worst["dynamic_factor"] > 0
        assert worst["read_out"] != "working mesh"


def test_the_loads_balance_and_water_lowers_the_frequencies(summary):
    hull = summary["hulls"]["mine"]
    assert hull["mesh"]["equilibrium_error"] < 1e-6
    assert hull["waves"]["girder_closure"] < 0.02
    dynamics = hull["dynamics"]
    assert dynamics["wet_modes"][0]["frequency_hz"] < dynamics["dry_modes"][0]["frequency_hz"]
    assert dynamics["whipping"]["wet_hz"][0] < dynamics["whipping"]["dry_hz"][0]


def test_slams_are_counted_as_ochi_counts_them(results, summary):
    threshold = 3.6576 * np.sqrt(60 / 158.496)
    rows = table(results, "slamming.csv")
    for case in summary["hulls"]["mine"]["cases"]:
        (row,) = (
            row
            for row in rows
            if float(row["speed_kn"]) == case["speed_kn"] and abs(float(row["x_m"]) - case["slam_station_x_m"]) < 1e-3
        )
        m0, m2, depth = (float(row[key]) for key in ("m0_m2", "m2_m2_s2", "keel_depth_m"))
        rate = np.sqrt(m2 / m0) / (2 * np.pi) * np.exp(-(depth**2) / (2 * m0) - threshold**2 / (2 * m2))
        assert case["slams_per_year"] == pytest.approx(YEAR * rate, rel=2e-3)


def test_the_life_is_miners_sum_over_the_written_stress_ranges(results, summary):
    lifetime = summary["hulls"]["mine"]["lifetime"]
    steep, shallow = DNV_AIR[lifetime["hot_spots"][0]["curve"]]
    damage = 0.0
    for row in table(results, "stress_ranges.csv"):
        stress_range = (float(row["from_mpa"]) + float(row["to_mpa"])) / 2
        damage += float(row["cycles_per_year"]) / max(10**steep / stress_range**3, 10**shallow / stress_range**5)
    assert lifetime["life_years"] == pytest.approx(1 / damage, rel=0.02)


def test_the_report_and_every_picture_are_drawn(results, summary):
    pictures = [f"mine/{name}.png" for name in ("structure", "pressure", "stress", "life", "lifetime", "hot_spot_1")]
    assert {"report.html", "waves.png", *pictures} <= set(summary["files"])
    assert not {"report-failed", "pictures-failed"} & {record["code"] for record in summary["warning_records"]}
