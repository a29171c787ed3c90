"""How the options reach strength and life, on the demo's hulls."""

from dataclasses import replace

import numpy as np
import pytest
from support.studies.stages import analysed, demo_study, hull_summary

from forefoot.assessment.solution import solve_load_sets
from forefoot.fatigue.damage import stress_range
from forefoot.fem.solvers import Solver, superlu
from forefoot.fem.stress import largest_principal
from forefoot.loads.slam import Slam
from forefoot.loads.slamming.case_statistics import statistics_at
from forefoot.runtime.stages import Stages
from forefoot.structure.details.kinds import Detail
from forefoot.units import YEAR

UNREFINED = {"[rules]": '[rules]\nset = "bki"', "[fatigue]": "[fatigue]\nrefine = false"}
ONE_SLOPE = {'standard = "uk-den"': 'standard = "dnv-free-corrosion"', 'weld_curve = "W"': 'weld_curve = "D"'}


def analyse(folder, changes, hull="U", size=0.3):
    study = demo_study(folder, changes, size)
    for old, new in UNREFINED.items():
        study.write_text(study.read_text().replace(old, new, 1))
    return analysed(study, hull)


def case_of(folder, changes, **options):
    return hull_summary(analyse(folder, changes, **options))["cases"][0]


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    return case_of(tmp_path_factory.mktemp("plain"), ONE_SLOPE)


def test_cargo_counts_for_strength_and_not_for_life(tmp_path, plain):
    heavy = {"density_kg_m3 = 600": "density_kg_m3 = 3200", "acceleration_g = 0.1704": "acceleration_g = 2.0"}
    laden = case_of(tmp_path, ONE_SLOPE | heavy)
    assert laden["max_von_mises_mpa"] > 1.5 * plain["max_von_mises_mpa"]
    assert laden["life_years"] == pytest.approx(plain["life_years"])


@pytest.mark.validation
def test_life_falls_with_the_cube_of_scf_and_rises_with_time_in_port(tmp_path, plain):
    changes = {"scf = 1.1": "scf = 2.2", "[operation]": "[operation]\nat_sea_fraction = 0.5"}
    case = case_of(tmp_path, ONE_SLOPE | changes)
    assert case["life_years"] == pytest.approx(plain["life_years"] / 8 * 2)
    assert case["slams_per_year"] == pytest.approx(plain["slams_per_year"] / 2)
    assert case["utilisation"] == pytest.approx(plain["utilisation"])


def test_the_simple_method_is_one_rule_range_at_the_forefoots_rate(tmp_path):
    changes = {
        'model = "wagner"': 'model = "lr-ssc"',
        "[operation]": "[operation]\nroute = { miles_per_week = 974, weeks_per_year = 48 }",
        "[fatigue]": '[fatigue]\nmethod = "simple"\nbase_curve = "W"\nthin_plate_credit = true',
    }
    case = case_of(tmp_path, changes, size=0.15)
    spot = case["hot_spots"][0]
    assert case["at_sea_fraction"] == pytest.approx(974 / 16 * 48 / 8736)
    assert spot["stress_range_mpa"] == pytest.approx(spot["extreme_stress_range_mpa"])
    assert case["life_years"] == pytest.approx(1.574e11 / spot["stress_range_mpa"] ** 3 / case["slams_per_year"])
    # The thesis found 115 MPa for this hull and load; only the order is comparable.
    assert 115 / 3 < case["max_von_mises_mpa"] < 115 * 3


@pytest.mark.parametrize("model", ["ochi", pytest.param("bki", marks=pytest.mark.validation)])
def test_the_chosen_model_loads_the_bottom(tmp_path, model):
    case = case_of(tmp_path, {'model = "wagner"': f'model = "{model}"', "[fatigue]": '[fatigue]\nstress = "principal"'})
    assert case["slam_pressure_kpa"] == case["pressure_by_model_kpa"][model]
    assert case["hot_spots"][0]["members"][0] == "bottom shell"


def life_slam_by_slam(analysis):
    """Life with no closed form and no assumed decay: each size of wave gives every station its own velocity.

    With fully correlated motions, an event of exponential size e has v^2 = 2 m2 (e - d^2/(2 m0)) at each station.
    """
    loaded = analysis.assessment.loaded
    forebody, (case,), sea, given = (
        loaded.model.forebody,
        analysis.motions.cases,
        analysis.motions.slamming,
        loaded.options.fatigue,
    )
    factors, damage = [], 0.0

    def solver(matrix):
        factors[:] = factors or [superlu(matrix)]
        return factors[0]

    def at_size(field, size):
        def pressure(points):
            local = statistics_at(points[:, 0], case.statistics, case.case, sea)
            squared = 2 * local.motion.m2 * (size - local.keel_depth**2 / (2 * local.motion.m0))
            return field(points) * np.where(squared > sea.threshold**2, squared, 0.0)

        return pressure

    for size in np.arange(5.5, 24):
        slam = Slam(tuple(at_size(field, size) for field in case.slam.instants))
        load = replace(loaded.loads.slams[0], slam=slam, decay_length=np.inf)
        solution = solve_load_sets(forebody, [load], Solver("once", solver), Stages())
        readings = solution.points
        cycles = (
            statistics_at(
                forebody.mesh.points[readings.node, 0], case.statistics, case.case, sea
            ).motion.upcrossing_rate
            * YEAR
            * np.exp(-size)
        )
        counts = (readings.detail == Detail.PLATE_WELD) & ~forebody.near_support(forebody.mesh.points)[readings.node]
        ranges = given.scf * stress_range(solution.stress[load.name], largest_principal) * counts
        damage += cycles * given.standard.curves[given.weld_curve].damage_per_cycle(ranges)
    return 1 / damage.max()


@pytest.mark.validation
@pytest.mark.parametrize("hull", "UV")
def test_closed_form_life_agrees_with_slam_by_slam_loading(tmp_path, hull):
    analysis = analyse(tmp_path, {}, hull, size=0.15)
    closed_form, direct = hull_summary(analysis)["cases"][0]["life_years"], life_slam_by_slam(analysis)
    print(f"hull {hull}: {closed_form:.1f} years in closed form, {direct:.1f} slam by slam")
    assert closed_form == pytest.approx(direct, rel=0.1)
