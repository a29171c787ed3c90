"""The packaged demo, run as a user runs it."""

import csv
import html
import re

import meshio
import numpy as np
import pytest
from matplotlib.image import imread

from forefoot.fatigue.damage import range_histogram


def rows(path):
    with path.open() as file:
        return list(csv.DictReader(file))


def test_summary_keeps_the_public_names(demo):
    summary = demo[1]
    assert summary["format"] == 1
    assert {"version", "timings_s", "warnings"} <= set(summary)
    assert list(summary["hulls"]) == ["U", "V"]
    for hull in summary["hulls"].values():
        assert {"volume_m3", "waterplane_area_m2", "lcb_m", "lcf_m", "kb_m", "wetted_surface_m2"} <= set(
            hull["hydrostatics"]
        )
        assert {"shells", "beams", "dof"} <= set(hull["mesh"])
        assert hull["mesh"]["equilibrium_error"] < 1e-6
        assert {"life_years", "slam_damage_per_year", "wave_damage_per_year"} <= set(hull["lifetime"])
        assert [(case["speed_kn"], case["heading_deg"]) for case in hull["cases"]] == [(8, 180), (12, 180), (16, 180)]
        for case in hull["cases"]:
            assert {"x_m", "y_m", "z_m", "members", "stress_range_mpa"} <= set(case["hot_spots"][0])
            assert case["utilisation"] == pytest.approx(case["max_von_mises_mpa"] / 143.3, rel=1e-3)


def test_speed_brings_more_and_harder_slams_and_a_shorter_life(demo):
    for hull in demo[1]["hulls"].values():
        for key, sign in (
            ("slams_per_year", 1),
            ("slam_pressure_kpa", 1),
            ("max_von_mises_mpa", 1),
            ("life_years", -1),
        ):
            assert (sign * np.diff([case[key] for case in hull["cases"]]) > 0).all()


def test_a_hot_spots_life_can_be_checked_by_hand(demo):
    case = demo[1]["hulls"]["U"]["cases"][2]
    lives = [spot["life_years"] for spot in case["hot_spots"]]
    assert lives == sorted(lives)
    spot = case["hot_spots"][0]
    assert case["life_years"] == pytest.approx(1.574e11 / spot["stress_range_mpa"] ** 3 / spot["slams_per_year"])


def test_listed_hot_spots_are_read_on_a_mesh_of_their_thickness(demo):
    folder, summary, _ = demo
    for name, hull in summary["hulls"].items():
        for spot in hull["cases"][2]["hot_spots"]:
            assert (spot["read_out"], spot["mesh_size_mm"]) == ("dnv-a", spot["thickness_mm"])
        kinds = {spot["detail"] for spot in hull["cases"][2]["worst_by_detail"] if spot["mesh_size_mm"]}
        assert kinds == {"plate weld", "stiffener weld", "bracket toe", "plate edge at toe", "stiffener connection"}
        worst, part = hull["cases"][2]["hot_spots"][0], meshio.read(folder / name / "hot_spot_16kn_180deg.vtu")
        nearest = np.linalg.norm(part.points - [worst["x_m"], worst["y_m"], worst["z_m"]], axis=1).argmin()
        # The nodal value on the weld line is also an extrapolation, but has no SCF.
        nodal = part.point_data["principal_range_mpa"][nearest]
        assert nodal == pytest.approx(worst["by_read_out_mpa"]["dnv-a"] / 1.1, rel=0.05)


def test_bottom_stress_is_near_that_of_a_clamped_panel(demo):
    """A 600 x 1000 x 13 panel under uniform pressure: Roark's 0.474 p b2/t2, times 0.9 for von Mises.

    The slam covers only part of the panel at that pressure, so the model's stress is somewhat lower.
    """
    case = demo[1]["hulls"]["U"]["cases"][2]
    clamped = 0.9 * 0.474 * case["slam_pressure_kpa"] / 1e3 * (600 / 13) ** 2
    assert case["max_von_mises_at"]["members"][0] == "bottom shell"
    assert 0.6 * clamped < case["max_von_mises_mpa"] < clamped


def test_files_agree_with_the_summary(demo):
    folder, summary, _ = demo
    columns = "speed_kn heading_deg omega_rad_s encounter_rad_s heave heave_phase_deg pitch_per_slope pitch_phase_deg"
    for name, hull in summary["hulls"].items():
        assert list(rows(folder / name / "raos.csv")[0]) == columns.split()
        spots = rows(folder / name / "hot_spots.csv")
        assert float(spots[0]["life_years"]) == pytest.approx(hull["cases"][0]["life_years"])
        model = meshio.read(folder / name / "model.vtu")
        assert sum(len(block) for block in model.cells) == hull["mesh"]["shells"] + hull["mesh"]["beams"]
        assert all(np.isfinite(values).all() for values in model.point_data.values())
        assert model.point_data["life_years"].min() == pytest.approx(hull["lifetime"]["life_years"], rel=1e-5)
        assert model.point_data["von_mises_mpa"].max() == pytest.approx(hull["cases"][2]["max_von_mises_mpa"], rel=1e-5)


@pytest.mark.parametrize("picture", ["pressure", "stress", "life"])
def test_both_hulls_are_drawn_on_one_colour_scale(demo, picture):
    u, v = (imread(demo[0] / name / f"{picture}.png")[..., :3] for name in "UV")
    assert (u[:1200] < 0.95).any(axis=2).mean() > 0.2
    assert (u[:1200] != v[:1200]).any()
    assert (u[-100:] == v[-100:]).all()


def test_report_and_terminal_give_the_verdict(demo):
    folder, summary, output = demo
    page = (folder / "report.html").read_text(encoding="utf-8")
    assert summary["verdict"][0] in " ".join(output.split())
    for text in (summary["verdict"][0], "Wagner (used)", "Ochi", "LR SSC", "BKI", "sized from the BKI formulas"):
        assert text in html.unescape(page)
    assert [len(re.findall(f'<img src="data:image/{kind}[^"]*" alt', page)) for kind in ("png", "jpeg")] == [5, 14]
    assert (folder / "report.html").stat().st_size < 15e6


@pytest.mark.parametrize("hull", "UV")
@pytest.mark.parametrize("picture", ["pressure", "stress", "life"])
def test_every_picture_has_its_colour_bar(demo, hull, picture):
    foot = imread(demo[0] / hull / f"{picture}.png")[-100:, :, :3]
    assert (np.ptp(foot, axis=2) > 0.2).mean() > 0.05


def test_the_life_ratio_is_split_as_by_hand(demo):
    """From slamming.csv, on a slope of 3: the mean of (a + b X)^3 is a^3 + 3 a^2 b + 6 a b^2 + 6 b^3."""
    folder, summary, _ = demo
    u, v = (summary["hulls"][name]["cases"][2] for name in "UV")
    least = 3.6576**2 * 60 / 158.496

    def slams(name, x):
        (row,) = (r for r in rows(folder / name / "slamming.csv") if (r["speed_kn"], float(r["x_m"])) == ("16", x))
        unit = float(row["wagner_kpa"]) / float(row["extreme_velocity_m_s"]) ** 2
        a, b = unit * least, unit * 2 * float(row["m2_m2_s2"])
        return np.array([float(row["slams_per_year"]), a**3 + 3 * a**2 * b + 6 * a * b**2 + 6 * b**3])

    split = summary["life_ratios"][-1]
    weights = {round(station["x_m"], 1): station["weight"] for station in split["stations"]}
    assert (min(weights), max(weights)) == tuple(round(case["hot_spots"][0]["x_m"], 1) for case in (v, u))
    assert sum(weights.values()) == pytest.approx(1)
    often, hard = np.prod([(slams("U", x) / slams("V", x)) ** weight for x, weight in weights.items()], axis=0)
    assert (split["speed_kn"], split["hull"], split["against"]) == (16, "V", "U")
    assert (split["how_often"], split["how_hard"]) == pytest.approx((often, hard), rel=2e-3)
    assert often * hard * split["structure"] == pytest.approx(v["life_years"] / u["life_years"], rel=2e-3)


def test_the_load_histogram_gives_the_life_again(demo):
    case = demo[1]["hulls"]["U"]["cases"][2]
    edges = np.linspace(0, 2000, 2001)
    cycles = case["hot_spots"][0]["slams_per_year"] * range_histogram(*case["range_distribution"].values(), edges)
    assert 1 / np.sum(cycles * (edges[1:] - 0.5) ** 3 / 1.574e11) == pytest.approx(case["life_years"], rel=1e-3)
