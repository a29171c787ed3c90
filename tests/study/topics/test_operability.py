"""Motions at points, criteria and uptime. A raft that follows the water has the sea's own statistics."""

import re

import numpy as np
import pytest
from support.studies.operability import LPP, VCG, analysed, barge_study, operability, read, write_follower
from support.studies.stages import messages

import forefoot
from forefoot.errors import InputError
from forefoot.seakeeping.operability.criteria import first_crossing, height_classes
from forefoot.seakeeping.operability.point_motions import Measure
from forefoot.study.inputs.settings import Settings
from forefoot.study.schema.validation import read_study
from forefoot.study.topics.operability.criteria import read_criteria

MIDDLE = f"[points.middle]\nx_m = {LPP / 2}\nz_m = {VCG}\n"
SET = "[[operability.criteria]]\n"
HCA = SET + 'standard = "hca"\ncategory = 2\naircraft = "medium"\nlight = "day"\n'


def limit(quantity, statistic, value, more=""):
    return f'limits = [{{ quantity = "{quantity}", statistic = "{statistic}", limit = {value}{more} }}]\n'


def amplitudes(finding, point="middle"):
    return [case["significant_amplitudes"] for case in finding.record["points"][point]["cases"]]


def sea_moment(order, height=2.0, period=8.0):
    """Of Pierson and Moskowitz's spectrum, up to five times its peak frequency."""
    peak = 2 * np.pi / period
    frequency = np.linspace(0.3, 5, 20001) * peak
    ratio = (peak / frequency) ** 4
    return np.trapezoid(5 / 16 * height**2 * ratio * np.exp(-1.25 * ratio) * frequency ** (order - 1), frequency)


def test_a_raft_moves_as_the_water_does_and_feels_no_sideways_pull(tmp_path):
    largest = limit("vertical_m", "largest-height", 4.0, ", duration_min = 180")
    found = operability(barge_study(tmp_path, write_follower(tmp_path / "raft.csv") + MIDDLE + SET + largest))
    (ours,) = amplitudes(found)
    for name, order in (("m", 0), ("velocity_m_s", 2), ("acceleration_m_s2", 4)):
        expected = pytest.approx(2 * sea_moment(order) ** 0.5, rel=1e-3)
        assert (ours[f"vertical_{name}"], ours[f"lateral_{name}"]) == (expected, expected)
    slope = pytest.approx(np.degrees(2 * sea_moment(4) ** 0.5 / 9.81), rel=1e-3)
    assert (ours["roll_deg"], ours["inclination_deg"]) == (slope, slope)
    assert ours["lateral_acceleration_with_gravity_m_s2"] < 1e-6

    cycles = 3 * 3600 / (2 * np.pi) * (sea_moment(2) / sea_moment(0)) ** 0.5
    highest = 2 * (2 * sea_moment(0) * np.log(cycles)) ** 0.5
    (case,) = found.record["criteria"]["Own criteria"]["cases"]
    assert case["utilisation"] == pytest.approx(highest / 4, rel=1e-3)
    assert (case["limiting_hs_m"], case["limiting_tp_s"]) == pytest.approx((2 * 4 / highest, 8.0), rel=1e-3)


def test_a_short_crested_sea_shares_the_slope_between_roll_and_pitch(tmp_path):
    """Under cos^2 spreading, three quarters of the slope's variance lies along the mean direction."""
    motions = write_follower(tmp_path / "raft.csv", range(0, 181, 30))
    sea = "hs_m = 2.0\ntp_s = 8.0\nspreading = 2\nspreading_step_deg = 30"
    (ours,) = amplitudes(operability(barge_study(tmp_path, motions + MIDDLE, (180,), sea=sea)))
    slope = np.degrees(2 * sea_moment(4) ** 0.5 / 9.81)
    found = [ours[f"{name}_deg"] for name in ("roll", "pitch", "inclination")]
    assert found == pytest.approx(slope * np.sqrt([0.25, 0.75, 1]), rel=1e-3)


def test_uptime_counts_each_cell_at_its_own_period(tmp_path):
    """The raft's significant height is Hs. Its velocity in Hs 1.5 m is 0.81 m/s at Tp 8 s and 1.08 at 6."""
    (tmp_path / "seas.csv").write_text("Hs \\ Tp,6,8\n0-1,10,20\n1-2,15,25\n2-3,5,25\n")
    sets = f'{SET}name = "height"\n{limit("vertical_m", "significant-height", 1.7)}'
    sets += f'{SET}name = "speed"\n{limit("vertical_velocity_m_s", "significant-amplitude", 0.9)}'
    sets += f'{SET}name = "roll"\n{limit("roll_deg", "rms", 1e-3)}'
    extra = "heading_shares = [1, 3]\n" + write_follower(tmp_path / "raft.csv", (90, 180)) + MIDDLE + sets
    found = operability(barge_study(tmp_path, extra, (90, 180), sea='scatter = "seas.csv"')).record["criteria"]
    kinds = ("", "_spread", "_least", "_most")
    assert [found["height"][f"uptime{kind}_percent"] for kind in kinds] == pytest.approx([70, 58, 30, 70], abs=0.1)
    assert found["speed"]["uptime_percent"] == pytest.approx(55)
    assert [row["uptime_percent"] for row in found["roll"]["by_heading"]] == pytest.approx([0, 100])
    assert found["roll"]["uptime_percent"] == pytest.approx(75)
    assert found["roll"]["cases"][1]["limiting_hs_m"] is None
    case = found["height"]["cases"][0]
    assert (case["limiting_hs_m"], case["limiting_tp_s"]) == pytest.approx((1.7, 5 * 1.7**0.5), rel=2e-3)


def test_the_first_crossing_is_found_though_the_response_falls_again():
    height = np.linspace(0.05, 10, 600)
    assert first_crossing(height, 2 * np.sin(height) ** 2) == pytest.approx(np.pi / 4, abs=1e-4)
    assert first_crossing(height, 100 * height) == pytest.approx(0.01)


def test_classes_of_height_meet_half_way():
    assert height_classes(np.array([0.25, 0.75, 0.75, 1.75])).T.tolist() == [[0, 0.5], *[[0.5, 1.25]] * 2, [1.25, 2.25]]


def test_the_largest_of_a_thousand_waves_is_1_86_significant_heights():
    assert Measure("vertical_m", "largest-height", 2000 * np.pi).of(np.ones(1), np.ones(1)) / 4 == pytest.approx(
        1.86, abs=0.005
    )


def test_computed_motions_mirror_and_a_hulls_own_point_replaces_the_studys(tmp_path):
    points = "[points.port]\nx_m = 0\nz_m = 0\n[points.starboard]\nx_m = 90\ny_m = -10\nz_m = 10\n"
    points += "[hulls.barge.points.port]\nx_m = 90\ny_m = 10\nz_m = 10\n"
    found = operability(barge_study(tmp_path, points, (120, 240)))
    port, starboard = amplitudes(found, "port"), amplitudes(found, "starboard")
    assert port[0] == pytest.approx(starboard[1])
    assert port[0]["vertical_m"] != pytest.approx(port[1]["vertical_m"], rel=0.05)


@pytest.mark.validation
def test_a_runs_own_raos_give_its_motions_back(tmp_path):
    """From the port bow and under way, so that the mirror and the encounter frequency both count."""
    point = "[points.middle]\nx_m = 90\ny_m = 8\nz_m = 20\n"
    study = barge_study(
        tmp_path, point + f"[motions]\nomega_rad_s = {(np.arange(8, 161) / 40).tolist()}", (240,), (10,)
    )
    (computed,) = forefoot.motions(study, tmp_path / "out").summary["hulls"]["barge"]["operability"]["points"][
        "middle"
    ]["cases"]
    analysis = analysed(barge_study(tmp_path, point + '[motions]\nfile = "out/barge/raos.csv"', (240,), (10,)))
    assert np.isfinite(analysis.given.service.imported[10, 120].lateral).all()
    assert amplitudes(analysis.topics["operability"])[0] == pytest.approx(computed["significant_amplitudes"], rel=0.005)


@pytest.mark.validation
def test_conditions_and_the_speed_kept_are_those_of_separate_studies(tmp_path):
    slow = "slow_down = [{ hs_m = 1, speed_kn = 4 }]\n[conditions.low]\n[conditions.high]\nvcg_m = 8\n"
    both = amplitudes(operability(barge_study(tmp_path, slow + MIDDLE, (120,), (12,))))
    for found, vcg in zip(both, (VCG, 8), strict=True):
        assert [found] == [
            pytest.approx(amplitudes(operability(barge_study(tmp_path, MIDDLE, (120,), (4,), vcg=vcg)))[0])
        ]
    assert both[0]["roll_deg"] != pytest.approx(both[1]["roll_deg"], rel=0.1)


def test_roll_that_a_file_lacks_is_strip_theorys_with_a_warning(tmp_path):
    motions = write_follower(tmp_path / "raft.csv", modes=("heave", "pitch"))
    mixed, computed = (operability(barge_study(tmp_path, each + MIDDLE)) for each in (motions, ""))
    assert amplitudes(mixed)[0]["roll_deg"] == pytest.approx(amplitudes(computed)[0]["roll_deg"])
    assert any("no usable sway, roll, yaw" in warning for warning in messages(mixed.warnings))


@pytest.mark.parametrize(
    "cause", [pytest.param("GM is not positive", marks=pytest.mark.validation), "A sign is reversed"]
)
def test_a_motion_that_is_not_known_is_blank_and_cannot_be_judged(tmp_path, cause):
    vcg, motions = (19, "") if "GM" in cause else (VCG, write_follower(tmp_path / "raft.csv") + 'roll = "port-down"\n')
    analysis = analysed(barge_study(tmp_path, motions + MIDDLE + SET + limit("vertical_m", "rms", 1), vcg=vcg))
    (ours,) = amplitudes(analysis.topics["operability"])
    assert ours["vertical_m"] > 0
    assert ours["roll_deg"] is ours["lateral_m"] is None
    with pytest.raises(InputError, match=f'has "Olson", which needs a motion that is not known.*{cause}'):
        analysed(barge_study(tmp_path, motions + MIDDLE + SET + 'standard = "olson"', vcg=vcg))


@pytest.mark.parametrize(
    ("aircraft", "light", "category", "of_a_ship", "of_the_thesis"),
    [
        ("heavy", "night", 1, [2, 2, 2.5, 4, 1], [3, 3, 3.5, 4, 1]),
        ("medium", "night", 1, [3, 3, 3.5, 4, 1], [4, 4, 4.5, 4, 1]),
        ("medium", "day", 2, [3, 3, 3.5, 3, 1], [2, 2, 3.5, 3, 1]),
    ],
)
def test_hcas_limits_are_a_ships_unless_the_thesiss_are_asked_for(
    tmp_path, aircraft, light, category, of_a_ship, of_the_thesis
):
    keys = f'{MIDDLE}{SET}standard = "hca"\ncategory = {category}\naircraft = "{aircraft}"\nlight = "{light}"\n'
    for table, expected, words in (("", of_a_ship, "second-hand"), ('table = "suwandono-2020"', of_the_thesis, "kept")):
        study = barge_study(tmp_path, keys + table, (180,))
        settings = Settings(study, read_study(study), "barge")
        (checks,) = read_criteria(settings, ["middle"]).values()
        assert [check.criterion.limit for check in checks] == expected
        assert words in settings.warnings[-1].message


def test_a_standards_limit_is_replaced_and_keeps_its_statistic(tmp_path):
    own = 'peaks_in_min = 20\nlimits = [{ quantity = "roll_deg", limit = 3 }]'
    analysis = analysed(barge_study(tmp_path, MIDDLE + HCA + own, (180,)))
    (found,) = analysis.topics["operability"].record["criteria"].values()
    assert [(each["limit"], each["duration_min"], each["source"]) for each in found["limits"]] == [
        (3, 20, "own"),
        (3, 20, "HCA"),
        (3.5, 20, "HCA"),
        (3, 20, "HCA"),
        (1, None, "HCA"),
    ]
    for words in ("not verified against a primary copy", "probably a misprint", "give no roll"):
        assert any(words in warning for warning in messages(analysis.given.settings.warnings))


@pytest.mark.parametrize(
    ("extra", "message"),
    [
        (HCA, "vertical_m needs a point"),
        (MIDDLE + HCA + 'point = "midle"', 'Did you mean "middle"?'),
        (MIDDLE + HCA + HCA, 'number 2, for hull "barge": an earlier set is also called'),
        (MIDDLE + SET + 'standard = "hca"', "category is missing"),
        (MIDDLE + SET + 'standard = "olson"\nlight = "day"', 'light is only for standard = "hca"'),
        (SET, "it needs a standard, or limits"),
        (SET + 'limits = [{ quantity = "roll_deg", limit = 3 }]', "needs a statistic"),
        (SET + limit("roll_deg", "largest-amplitude", 3), "needs duration_min"),
        (SET + limit("roll_deg", "rms", 3, ", duration_min = 5"), "has no use for duration_min"),
        (SET + limit("inclination_deg", "significant-height", 3), "is never negative"),
        ("[operability]\ntp_s = 8", "has no meaning without [[operability.criteria]]"),
        (MIDDLE + "[operability]\ntp_s = 8\ntp_over_root_hs = 5\n" + HCA, "both give the period"),
        (MIDDLE + "[operability]\nfrequencies = { first_rad_s = 0.1, last_rad_s = 2, count = 20 }", "needs it odd"),
        (MIDDLE + "[operability]\nfrequencies = { first_rad_s = 1, last_rad_s = 2, count = 21 }", "below the peak"),
        ("[points.mast]\nx_m = 54000\nz_m = 20", "[points.mast] x_m = 54000 is far outside"),
    ],
)
def test_bad_input(tmp_path, extra, message):
    with pytest.raises(InputError, match=re.escape(message)):
        read(barge_study(tmp_path, extra))
