"""Wet-deck slams and deck wetness, against Rice's formula worked here from the published RAOs."""

import csv

import numpy as np
import pytest
from support.hulls.catamarans import CLEARANCE, DEPTH, DRAUGHT, FORE_END, catamaran_study
from support.hulls.offsets import hard_chine_offsets, write_study
from support.studies.stages import analysed, hull_summary

import forefoot
from forefoot.errors import InputError
from forefoot.loads.slamming.statistics import slam_probability
from forefoot.seakeeping.relative_motion import SpectralMoments

OMEGA = np.geomspace(0.3, 7.0, 500).round(5)
THRESHOLD = 3.66 * np.sqrt(30 / 158.5)
# Vredyan (2004), at 30 kn with 0.5 m of clearance: the variance in m2, and the probability in per cent.
HYCAT = {
    **{0.000650956: 0.0, 0.02035: 0.215, 0.197622: 53.125, 1.698803: 92.906, 5.442336: 97.729},
    **{11.07768: 98.878, 18.75652: 99.336, 29.6516707: 99.579, 45.8033691: 99.727, 70.00746: 99.822},
}


def table(path):
    with path.open() as file:
        rows = list(csv.DictReader(file))
    return {name: np.array([float(row[name]) for row in rows]) for name in rows[0]}


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    """The catamaran beside one of its hulls alone."""
    folder = tmp_path_factory.mktemp("wet-deck")
    extra = f'[motions]\nomega_rad_s = {OMEGA.tolist()}\n[hulls.mono]\nfile = "offsets.csv"\nwetness.x_m = 27\n'
    summary = forefoot.run(catamaran_study(folder, extra), folder / "out").summary
    return folder / "out", summary


def moments(run, hull, x, height, period):
    raos, lcg = table(run[0] / hull / "raos.csv"), run[1]["hulls"][hull]["hydrostatics"]["lcb_m"]
    number, peak = OMEGA**2 / 9.81, 2 * np.pi / period
    heave = raos["heave"] * np.exp(1j * np.radians(raos["heave_phase_deg"]))
    pitch = number * raos["pitch_per_slope"] * np.exp(1j * np.radians(raos["pitch_phase_deg"]))
    relative = heave - (x - lcg) * pitch - np.exp(1j * number * (x - lcg))
    spectrum = 5 / 16 * height**2 * peak**4 / OMEGA**5 * np.exp(-1.25 * (peak / OMEGA) ** 4) * (5 * peak >= OMEGA)
    return [np.trapezoid(np.abs(relative) ** 2 * spectrum * raos["encounter_rad_s"] ** n, OMEGA) for n in (0, 2)]


def test_hycat_probabilities_follow_from_its_variances():
    variance = np.array(list(HYCAT))
    found = slam_probability(SpectralMoments(variance, variance), np.array(-0.5), 0.0)
    assert 100 * found == pytest.approx(list(HYCAT.values()), abs=0.001)


def test_the_wet_deck_slams_as_rice_and_ochi_say(run):
    hull = run[1]["hulls"]["cat"]
    (case,), (headline,) = hull["wet_deck"]["cases"], hull["cases"]
    m0, m2 = moments(run, "cat", FORE_END, 1.2, 5.5)
    touches = np.exp(-(CLEARANCE**2) / (2 * m0))
    hourly = 3600 * np.sqrt(m2 / m0) / (2 * np.pi) * touches * np.exp(-(THRESHOLD**2) / (2 * m2))
    assert (case["x_m"], case["gap_m"], headline["slam_surface"]) == pytest.approx((FORE_END, CLEARANCE, "wet deck"))
    assert (case["contact_probability"], case["slams_per_hour"]) == pytest.approx((touches, hourly), rel=0.02)
    assert headline["slams_per_year"] == pytest.approx(hourly * 8766, rel=0.02)
    squared = THRESHOLD**2 + 2 * m2 * np.log(3 * hourly / -np.log(0.99))
    assert case["extreme_velocity_m_s"] == pytest.approx(np.sqrt(squared), rel=0.01)
    assert headline["pressure_by_model_kpa"].keys() == {"wagner", "ochi"}
    assert headline["pressure_by_model_kpa"]["ochi"] == pytest.approx(1025 / 2 * 9 * squared / 1e3, rel=0.02)
    assert case["ochi_pressure_kpa"] == pytest.approx(headline["pressure_by_model_kpa"]["ochi"])
    assert case["pressure_kpa"] == pytest.approx(headline["slam_pressure_kpa"])


def test_the_table_goes_through_clearances_and_seas_of_one_steepness(run):
    rows = table(run[0] / "cat" / "wet_deck.csv")
    assert set(rows["clearance_m"]) == {0.5, 0.75, 1.0, 1.25, 1.5}
    assert rows["tp_s"] == pytest.approx(5.5 * np.sqrt(rows["hs_m"] / 1.2))
    for row in np.flatnonzero(rows["hs_m"] > 1):
        m0, m2 = moments(run, "cat", rows["x_m"][row], rows["hs_m"][row], rows["tp_s"][row])
        exponent = rows["clearance_m"][row] ** 2 / (2 * m0) + THRESHOLD**2 / (2 * m2)
        assert -np.log(rows["slam_probability"][row]) == pytest.approx(exponent, rel=0.01)
    own = (rows["hs_m"] == 1.2) & (rows["clearance_m"] == CLEARANCE)
    assert rows["pressure_kpa"][own] == pytest.approx(run[1]["hulls"]["cat"]["cases"][0]["slam_pressure_kpa"], rel=0.01)


@pytest.mark.parametrize(("hull", "x"), [("cat", 30), ("mono", 27)])
def test_the_deck_is_wet_as_rice_says(run, hull, x):
    (case,), (m0, m2) = run[1]["hulls"][hull]["wetness"]["cases"], moments(run, hull, x, 1.2, 5.5)
    assert (case["x_m"], case["freeboard_m"]) == pytest.approx((x, DEPTH - DRAUGHT))
    assert -np.log(case["probability"]) == pytest.approx((DEPTH - DRAUGHT) ** 2 / (2 * m0), rel=0.01)
    assert case["per_hour"] / case["probability"] == pytest.approx(3600 * np.sqrt(m2 / m0) / (2 * np.pi), rel=0.01)
    rows = table(run[0] / hull / "wetness.csv")
    assert rows["per_hour"][rows["hs_m"] == 1.2] == pytest.approx(case["per_hour"], rel=0.02)


def test_the_report_tells_a_wet_deck_from_a_keel(run):
    page = (run[0] / "report.html").read_text()
    assert all(words in page for words in ("Wet-deck slamming", "Deck wetness", "cat, wet deck", "mono, keel"))
    assert "wet_deck" not in run[1]["hulls"]["mono"]
    assert (run[0] / "wet_deck.png").exists()


@pytest.mark.validation
def test_the_keels_can_be_assessed_instead(run, tmp_path):
    hull = forefoot.motions(catamaran_study(tmp_path, wet_deck='assess = "keels"'), tmp_path / "out").summary
    hull, (before,) = hull["hulls"]["cat"], run[1]["hulls"]["cat"]["wet_deck"]["cases"]
    assert hull["cases"][0]["slam_surface"] == "keel"
    assert hull["cases"][0]["slams_per_year"] == pytest.approx(8766 * before["keel_slams_per_hour"], rel=1e-3)
    assert hull["wet_deck"]["cases"] == [pytest.approx(before)]


def test_a_low_foredeck_is_wetted_and_the_table_has_every_heading(tmp_path):
    offsets = hard_chine_offsets()
    offsets[(offsets[:, 0] < 20) & (offsets[:, 2] >= 3), 2] = 7.0
    study = write_study(tmp_path, offsets, 30, 1.6, hs=0.1, tp=3.0, extra="headings_deg = [90, 135, 180, 225]")
    cases = forefoot.motions(study, tmp_path / "out").summary["hulls"]["mine"]["wetness"]["cases"]
    assert all(case["x_m"] > 20 and case["freeboard_m"] < 2.2 for case in cases)
    assert set(table(tmp_path / "out" / "mine" / "wetness.csv")["heading_deg"]) == {90, 135, 180}


@pytest.mark.validation
def test_slams_aft_of_midships_are_warned_of(tmp_path):
    trimmed = "[conditions.light]\ndraught_m = 1.2\ntrim_m = 1.6\ncargo_share = 0"
    study = catamaran_study(tmp_path, trimmed, sea="hs_m = 0.7\ntp_s = 4.5")
    assert any("Only the fore half" in each for each in forefoot.motions(study, tmp_path / "out").summary["warnings"])


@pytest.mark.parametrize(
    ("extra", "cause"),
    [
        ('[slamming]\nmodel = "bki"', "not for a wet deck"),
        ('[pressure]\nfile = "offsets.csv"', "cannot load a catamaran"),
        ("[fatigue]\nwaves = true", "wave loads are not modelled"),
        ("[conditions.deep]\ndraught_m = 2.0\ntrim_m = 0.5\ncargo_share = 1", "puts the wet deck .* under water"),
        ("[slamming]\nstation_x_m = 28", "outside the wet deck"),
        ("[wetness]\nx_m = 31", "outside the hull"),
        ("[wetness]\nfreeboard_m = 2", "needs x_m"),
    ],
)
def test_what_cannot_be_analysed_is_refused(tmp_path, extra, cause):
    with pytest.raises(InputError, match=f"study.toml.*{cause}"):
        forefoot.run(catamaran_study(tmp_path, extra, "structure"), tmp_path / "out")


@pytest.mark.validation
def test_a_simulation_of_every_wet_deck_slam_bears_out_the_closed_form(tmp_path):
    study = forefoot.new(tmp_path, "hycat")
    more = (
        '[mesh]\nsize_m = 0.18\n[rules]\nset = "bki"\n[fatigue]\nrefine = false\ndynamics = false\nsimulate_h = 100\n'
    )
    study.write_text(study.read_text().replace("[10, 20, 30]", "[10]") + more)
    hull = hull_summary(analysed(study, "HYCAT"))
    assert hull["mesh"]["equilibrium_error"] < 1e-6
    for spot in hull["time_domain"]["hot_spots"]:
        slams, damage = spot["slams_per_year"], spot["damage_per_year"]
        print(spot["place"], *(f"{each[key] / each['closed_form']:.3f}" for each in (slams, damage) for key in each))
        assert "wet deck" in spot["place"]
        assert abs(slams["simulated"] - slams["closed_form"]) < 3 * slams["standard_error"]
        assert damage["simulated"] == pytest.approx(damage["closed_form"], rel=0.25)
