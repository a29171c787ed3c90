"""The oracles of Suwandono (2020), at the tolerances of shared/reference/helideck."""

import math
import shutil
from functools import cache

import numpy as np
import pytest
from support.shared_data import shared_rows
from support.studies.operability import analysed, barge_study

import forefoot
from forefoot.commands.new import example_folder
from forefoot.seakeeping.operability.criteria import HCA
from forefoot.seakeeping.operability.point_motions import squared_rao
from forefoot.seakeeping.spectra import SeaState, pierson_moskowitz
from forefoot.study.topics.operability.seas import read_seas

HEADINGS, HEIGHTS = (0, 45, 90, 135, 180), (*range(1, 11), 2.5, 6.37)
FREQUENCY, HELIDECK = np.linspace(0.1, 2.9, 29), np.array([99.2, 0.0, 30.8])
MODES = {"heave": "vertical_m", "roll": "roll_deg", "pitch": "pitch_deg", "sway": "lateral_m"}
OLSON = ("roll_sig_double_amp", "pitch_sig_double_amp", "vertical_sig_double_amp", "vertical_velocity_sig_amp")
STUDY = """
[motions]
file = "raos.csv"
origin_x_m = 111.0
point_x_m = 99.2
point_z_m = 30.8
[points.helideck]
x_m = 99.2
z_m = 30.8
[operability]
highest_hs_m = 10
frequencies = { first_rad_s = 0.1, last_rad_s = 2.9, count = 29 }
[[operability.criteria]]
standard = "olson"
""" + "".join(
    f'[[operability.criteria]]\nstandard = "hca"\ncategory = 3\naircraft = "{aircraft}"\nlight = "{light}"\n'
    for aircraft, light in HCA
)


def oracle(name):
    return shared_rows(f"reference/helideck/{name}.csv")


@pytest.fixture(scope="module")
def thesis(tmp_path_factory):
    """The example's RAOs in the thesis's seas. The lines are a barge's, which shows that they do not matter."""
    folder = tmp_path_factory.mktemp("helideck")
    shutil.copy(example_folder("helideck") / "raos.csv", folder)
    (folder / "seas.csv").write_text("Hs,Tp,count\n" + "".join(f"{hs},{5 * hs**0.5},1\n" for hs in HEIGHTS))
    return analysed(barge_study(folder, STUDY, HEADINGS, sea='scatter = "seas.csv"'))


def significant(thesis, quantity, heading, height):
    block = thesis.topics["operability"].tables["point_motions"][HEADINGS.index(int(heading))]
    return block[f"significant_{quantity}"][HEIGHTS.index(float(height))]


@cache
def rigid(thesis, heading):
    return thesis.motions.rigid(HEADINGS.index(heading), 0.0, heading, FREQUENCY)


def response(thesis, row):
    return squared_rao(rigid(thesis, int(row["heading_deg"])), MODES[row["mode"]], HELIDECK)


def case_of(thesis, name, row):
    return thesis.topics["operability"].record["criteria"][name]["cases"][HEADINGS.index(int(row["heading_deg"]))]


def check_crossing(height, row, recomputed):
    """The thesis prints the first whole metre that fails, and nothing if that is over 10."""
    assert height == (pytest.approx(float(recomputed), abs=0.006) if recomputed else None)
    if row["match"] == "1":
        assert (str(math.ceil(height)) if height else "") == row["first_failing_Hs_printed_m"]


def test_the_spectrum():
    frequency, printed = np.array([list(row.values()) for row in oracle("pm_spectrum_hs1_tp5")], float).T
    assert pierson_moskowitz(frequency, SeaState(1.0, 5.0)) == pytest.approx(printed, rel=1e-5)


def test_the_moments(thesis):
    """The thesis leaves out the factor 0.1/3, and has half of Simpson's weight at 2.1 rad/s."""
    energy = read_seas(thesis.given.settings, 108.0, thesis.given.service.climate, False).study.energy[0]
    for row in oracle("moments_hs1_tp5"):
        terms, printed = response(thesis, row) * energy * FREQUENCY ** int(row["order_n"]), row["weighted_sum_printed"]
        assert terms.sum() == pytest.approx(float(row["moment_recomputed_correct_simpson"]), rel=1e-4)
        if printed:
            last_digit = 10.0 ** -len(printed.partition(".")[2])
            assert 30 * (terms.sum() - terms[20] / 2) == pytest.approx(float(printed), abs=last_digit)
        if printed and row["heading_deg"] == "0" and row["mode"] != "roll":
            assert 30 * terms.sum() == pytest.approx(float(printed), rel=0.002)


def test_the_peaks_of_the_response_spectra(thesis):
    for row in oracle("response_peaks_hs10"):
        spectrum = response(thesis, row) * pierson_moskowitz(FREQUENCY, SeaState(10.0, 15.82))
        tolerance = 0.01 if row["peak_printed"] in ("3.5e-05", "0.125") else 0.001
        assert spectrum.max() == pytest.approx(float(row["peak_printed"]), rel=tolerance)
        assert FREQUENCY[spectrum.argmax()] == pytest.approx(float(row["omega_rad_s"]))


def test_the_significant_responses(thesis):
    quantities = "roll_deg", "pitch_deg", "vertical_m", "vertical_velocity_m_s", "vertical_acceleration_m_s2"
    for row in oracle("significant_responses_recomputed"):
        heading, height, _, *expected = map(float, row.values())
        found = np.array([significant(thesis, each, heading, height) for each in quantities]) * [2, 2, 2, 1, 1]
        # The table has four decimals.
        assert found == pytest.approx(expected, rel=0.001, abs=5e-5)


def test_the_tank_test_in_beam_seas(thesis):
    for row in (row for row in oracle("experiment_vs_numerics") if row["mode"] != "surge"):
        found = significant(thesis, MODES[row["mode"]], 90, row["Hs_m"])
        assert found == pytest.approx(float(row["sig_amp_experiment_m"]), rel={"heave": 0.1, "sway": 0.15}[row["mode"]])
        assert found == pytest.approx(float(row["sig_amp_recomputed_free_rao_m"]), rel=0.001)


def test_olsons_limiting_heights(thesis):
    for row in oracle("olson_results"):
        case = case_of(thesis, "Olson", row)
        check_crossing(case["by_criterion"][OLSON.index(row["criterion"])], row, row["crossing_Hs_recomputed_m"])
        assert case["governing"] == OLSON.index("vertical_sig_double_amp")


def test_hcas_limiting_heights(thesis):
    for row in oracle("hca_results"):
        case = case_of(thesis, f"HCA category 3, {row['aircraft']}, {row['light']}", row)
        roll, pitch, _, heave, rate = (each or math.inf for each in case["by_criterion"])
        height = {"pitch_roll": min(roll, pitch), "heave_rate": rate, "heave_peak_to_trough": heave}[row["criterion"]]
        check_crossing(height, row, row["crossing_Hs_recomputed_cat3_m"])


def test_hcas_table():
    for row in oracle("hca_limits"):
        aircraft, light, category, *limits, _ = row.values()
        assert HCA[aircraft, light][int(category) - 1] == tuple(map(float, limits))


@pytest.mark.validation
def test_the_example_gives_the_thesiss_limits_and_a_report(tmp_path):
    summary = forefoot.demo(tmp_path, example="helideck").summary
    found = summary["hulls"]["catamaran"]["operability"]["criteria"]["Olson"]
    expected = [3.29, 2.98, 3.30, 2.95, 3.06, 2.95, 3.30, 2.98]
    assert [case["limiting_hs_m"] for case in found["cases"]] == pytest.approx(expected, abs=0.006)
    assert any("Olson" in sentence and "2.95 m" in sentence for sentence in summary["verdict"])
    assert {"operability.png", "uptime.png", "catamaran/uptime.csv"} <= set(summary["files"])
    report = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "not verified against the published criteria" in report
    assert "assumed by the study" in report
