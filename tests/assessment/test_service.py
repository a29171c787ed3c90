"""A service against the single seas, speeds and conditions that it is made of, each run on its own."""

import re

import numpy as np
import pytest
from scipy.integrate import quad
from support.hulls.offsets import hard_chine_offsets, write_study
from support.studies.stages import analysed, hull_summary, sailed

import forefoot
from forefoot.errors import InputError
from forefoot.runtime.cache import Cache
from forefoot.runtime.stages import Stages
from forefoot.study.results.tables import rao_tables

STRUCTURE = """
[structure]
bulkheads = [{ frame = 42, support = "clamped" }]
[plates]
bottom_forward_mm = 8
[slamming]
instants = 5
[rules]
set = "bki"
[mesh]
size_m = 0.27
[fatigue]
refine = false
"""
# Hs, Tp and share of the time.
SEAS = [(0.9, 5.0, 0.7), (1.4, 6.0, 0.25), (2.0, 7.5, 0.05)]
SLOW_DOWN = "slow_down = [{ hs_m = 2.0, speed_kn = 6 }]"


def study_of(folder, sea, operation="", more="", speeds=(12,), draught=1.6):
    (folder / "seas.csv").write_text("Hs,Tp,hours\n" + "".join(f"{hs},{tp},{8000 * share}\n" for hs, tp, share in SEAS))
    ship = "design_draught_m = 1.6\nvcg_m = 1.6"
    study = write_study(
        folder, hard_chine_offsets(), 30, draught, speeds, ship=ship, extra=f"{operation}\n{STRUCTURE}{more}"
    )
    study.write_text(study.read_text().replace("hs_m = 3.0\ntp_s = 8.0", sea))
    return study


@pytest.fixture(scope="module")
def analyse(tmp_path_factory):
    folder = tmp_path_factory.mktemp("service")
    stages = Stages(Cache(folder / "cache"))

    def analysis(*arguments, solved=True, **keys):
        study = study_of(folder, *arguments, **keys)
        return analysed(study, stages=stages) if solved else sailed(study, stages=stages)

    return analysis


def one_sea(hs, tp):
    return f"hs_m = {hs}\ntp_s = {tp}"


def test_a_scatter_diagram_is_the_sum_of_its_seas_at_the_speeds_kept(analyse):
    service = analyse('scatter = "seas.csv"', f"headings_deg = [180]\nat_sea_fraction = 0.5\n{SLOW_DOWN}")
    parts = [analyse(one_sea(hs, tp), speeds=(6 if hs >= 2 else 12,)) for hs, tp, _ in SEAS]
    each = np.array(
        [
            0.5 * share * part.assessment.fatigue.at_locations.of(0)
            for part, (*_, share) in zip(parts, SEAS, strict=True)
        ]
    )
    total, matters = each.sum(axis=0), each.sum(axis=0) > 1e-4 * each.sum(axis=0).max()
    assert service.assessment.fatigue.at_locations.overall[matters] == pytest.approx(total[matters], rel=0.02)

    lifetime = hull_summary(service)["lifetime"]
    assert lifetime["life_years"] == pytest.approx(1 / total.max(), rel=0.01)
    by_height = [row["damage_share"] for row in lifetime["damage_by"]["hs_m"]]
    assert by_height == pytest.approx(each[:, total.argmax()] / total.max(), abs=0.005)
    assert [row["time_share"] for row in lifetime["damage_by"]["speed_kn"]] == pytest.approx([0.05, 0.95])
    assert lifetime["design_check"]["usage"] == pytest.approx(25 * total.max(), rel=0.01)


@pytest.mark.validation
def test_legs_weight_their_own_conditions_and_headings(analyse):
    legs = f"""
        [conditions.laden]
        [conditions.ballast]
        draught_m = 1.2
        cargo_share = 0
        [legs.out]
        {one_sea(1.4, 6.0)}
        share = 3
        condition = "laden"
        heading_shares = [1, 1]
        [legs.home]
        {one_sea(0.9, 5.0)}
        share = 1
        condition = "ballast"
        heading_shares = [0, 1]
    """
    service = analyse("", "headings_deg = [210, 180]\nat_sea_fraction = 1", legs)
    out = analyse(one_sea(1.4, 6.0), "headings_deg = [150, 180]")
    home = analyse(one_sea(0.9, 5.0), more="[cargo]\ndensity_kg_m3 = 0", draught=1.2)
    cases = hull_summary(service)["cases"]
    assert [(case["condition"], case["heading_deg"], case["time_share"]) for case in cases] == [
        ("laden", 210, 0.375),
        ("laden", 180, 0.375),
        ("ballast", 180, 0.25),
    ]
    expected = [case["slams_per_year"] for part in (out, home) for case in hull_summary(part)["cases"]]
    assert [case["slams_per_year"] for case in cases] == pytest.approx(expected, rel=0.01)
    # Scantlings follow the cargo, so the ballast run has other plates: its still-water load is compared instead.
    forces = service.assessment.loaded.solution.side_force
    laden, light = (part.assessment.loaded.solution.side_force["still water"][0, 2] for part in (out, home))
    assert forces["still water, laden"][0, 2] == pytest.approx(laden)
    assert forces["still water, ballast"][0, 2] == pytest.approx(light, rel=0.05)
    damage = service.assessment.fatigue.at_locations
    assert damage.overall == pytest.approx(damage.by_case @ [0.375, 0.375, 0.25])
    assert damage.by_case[:, :2].max(axis=0) == pytest.approx(out.assessment.fatigue.damage_by_case, rel=0.01)


def test_on_a_route_the_time_at_sea_follows_from_the_mean_speed_kept(analyse):
    slowed = "speed_shares = [1, 3]\nslow_down = [{ hs_m = 1, speed_kn = 12 }]"
    route = "route = { miles_per_week = 1000, weeks_per_year = 52 }"
    on_route = analyse(one_sea(1.4, 6.0), f"{slowed}\n{route}", speeds=(6, 18))
    stated = analyse(one_sea(1.4, 6.0), f"speed_shares = [1, 3]\nat_sea_fraction = {1000 / 10.5 / 168}", speeds=(6, 12))
    ours, expected = (hull_summary(each)["lifetime"]["life_years"] for each in (on_route, stated))
    assert ours == pytest.approx(expected)
    assert "holds the cases of 18 kn to 12 kn" in on_route.given.settings.warnings[-1].message


def test_trim_by_the_stern_lifts_the_forefoot(analyse):
    level = analyse(one_sea(1.2, 6.0), solved=False).motions
    trimmed = analyse(one_sea(1.2, 6.0), more="[conditions.light]\ntrim_m = 0.4", solved=False).motions
    x, (before,), (after,) = level.slamming.stations, level.cases, trimmed.cases
    assert after.statistics.keel_depth - before.statistics.keel_depth == pytest.approx(0.4 * (0.5 - x / 30), abs=0.005)
    assert after.forefoot == before.forefoot
    assert after.statistics.per_year[before.forefoot] > before.statistics.per_year[before.forefoot]
    sea = trimmed.service.conditions[0].steady(0.0).sea
    assert sea(np.array([[0.0, 0, 0], [30, 0, 0]])) == pytest.approx(1025 * 9.81 * np.array([1.8, 1.4]))


def test_a_short_crested_sea_is_the_integral_over_its_directions(analyse):
    headings = list(range(0, 181, 10))
    long_crested = analyse(one_sea(1.2, 6.0), f"headings_deg = {headings}", solved=False).motions.cases
    (spread,) = analyse(one_sea(1.2, 6.0) + "\nspreading = 2", "headings_deg = [150]", solved=False).motions.cases
    variance = [case.statistics.motion.m2[spread.forefoot] for case in long_crested]

    def spread_variance(offset):
        heading = 180 - abs(np.degrees(offset) - 30)
        return 2 / np.pi * np.cos(offset) ** 2 * np.interp(heading, headings, variance)

    expected = quad(spread_variance, -np.pi / 2, np.pi / 2, epsrel=1e-3)[0]
    assert spread.statistics.motion.m2[spread.forefoot] == pytest.approx(expected, rel=0.01)


def test_after_the_coating_the_curves_of_free_corrosion_hold(analyse):
    protected, bare = (
        hull_summary(analyse(one_sea(1.4, 6.0), more=more))["lifetime"]["life_years"]
        for more in ("", 'standard = "dnv-free-corrosion"')
    )
    coating = round(protected / 2, 4)
    keys = f"coating_years = {coating}\ndesign_life_years = {2 * coating}\ndesign_factor = 2"
    lifetime = hull_summary(analyse(one_sea(1.4, 6.0), more=keys))["lifetime"]
    assert lifetime["life_years"] == pytest.approx(coating + bare / 2, rel=0.01)
    assert lifetime["design_check"]["usage"] == pytest.approx(2 * (0.5 + coating / bare), rel=0.01)
    assert not lifetime["design_check"]["passes"]


def test_oblique_seas_from_either_side_give_mirrored_lateral_motions_that_follow_a_long_wave(analyse):
    operation = "headings_deg = [90, 180, 270]\n[motions]\nomega_rad_s = [0.1]"
    starboard, ahead, port = rao_tables(analyse(one_sea(1.2, 6.0), operation, speeds=(0,), solved=False).motions)
    assert (starboard["sway"], starboard["roll_per_slope"], ahead["sway"]) == pytest.approx((1, 1, 0), abs=0.02)
    assert (starboard["sway_phase_deg"], port["sway_phase_deg"]) == pytest.approx((-90, 90), abs=1)


@pytest.mark.validation
@pytest.mark.parametrize("model", ["lr-ssc", "wagner"])
def test_every_command_takes_a_service_with_conditions(tmp_path, model):
    more = "[conditions.laden]\n[conditions.ballast]\ndraught_m = 1.2\ntrim_m = 0.3\ncargo_share = 0"
    study = study_of(tmp_path, 'scatter = "seas.csv"', SLOW_DOWN, more)
    study.write_text(study.read_text().replace("refine = false", "").replace("instants = 5", f'model = "{model}"'))
    results = forefoot.run(study, tmp_path / "run")
    assert {"service.png", "mine/service.csv", "report.html"} <= set(results.summary["files"])
    forefoot.view(results.folder).case(12, 150, "laden")
    assert forefoot.export(study, tmp_path / "deck").summary["hulls"]["mine"]["load"]["slam"]["condition"]
    assert len(forefoot.converge(study, tmp_path / "meshes", sizes=[0.27, 0.2]).summary["verdict"]) == 1


@pytest.mark.parametrize(
    ("sea", "operation", "more", "message"),
    [
        ('scatter = "iacs-rec34"', "", "", '[sea] scatter = "iacs-rec34" is no file or diagram. Did you mean'),
        ('scatter = "seas.csv"\nhs_m = 2', "", "", "[sea] hs_m and scatter both give the seas"),
        ('scatter = "iacs-rec34-rev2"\nscatter_period = "tz"', "", "", "contradicts the T0m1 of iacs-rec34-rev2"),
        ('scatter = "seas.csv"', "heading_shares = [1, 2]", "", "one value for each of the 12 headings"),
        ("", "", '[legs.a]\nscatter = "iacs-rec34-rev1"\n[legs.b]\nscatter = "seas.csv"', "different ones"),
        ("", "", '[legs.a]\nscatter = "seas.csv"\ncondition = "light"', '"light" is not among [conditions]'),
        ("hs_m = 1\ntp_s = 6", "", "[conditions.a]\nshare = 0.6\n[conditions.b]", "[conditions.b] share is missing"),
        ("hs_m = 1\ntp_s = 6", "", "[conditions.a]\ndraught_m = 1.59", "[conditions.a] cargo_share is missing"),
        ("hs_m = 1\ntp_s = 6", "", "[conditions.a]\ntrim_m = 3.1", "leaves draughts of 3.15 m aft and 0.05 m"),
        ("hs_m = 1\ntp_s = 6", "", 'standard = "uk-den"\ncoating_years = 5', "corroding_standard is missing"),
    ],
)
def test_faults(analyse, sea, operation, more, message):
    with pytest.raises(InputError, match=re.escape(message)):
        analyse(sea, operation, more)
