import numpy as np
import pytest
from support.shared_data import shared_rows

from forefoot.fatigue.damage import life
from forefoot.fatigue.standards import DNV_AIR, DNV_FREE_CORROSION, DNV_SEAWATER_CP, UK_DEN
from forefoot.loads.service.route import at_sea_fraction

DNV = {"air": DNV_AIR, "seawater_cp": DNV_SEAWATER_CP, "free_corrosion": DNV_FREE_CORROSION}
# Hakim (2015): speed, slams a year, stress, life, life on the route.
THESIS = [
    (8, 2314, 78.518, 166.34, 248.6),
    (12, 13562, 107.87, 10.945, 24.5),
    (16, 37819, 115.49, 3.198, 9.6),
    (8, 1694, 125.4, 55.78, 83.3),
    (12, 10721, 148.8, 5.275, 11.8),
    (16, 31007, 183.44, 0.973, 2.9),
]


@pytest.mark.parametrize(("speed", "slams", "stress", "years", "on_route"), THESIS)
def test_lives_of_the_thesis(speed, slams, stress, years, on_route):
    curve = UK_DEN.curves["W"]
    stress_range = stress * 1e6 * 1.1 * curve.thickness_factor(0.012, thin_plate_credit=True)
    assert life(slams * curve.damage_per_cycle(stress_range)) == pytest.approx(years, rel=1e-3)
    assert years / at_sea_fraction(974, 48, speed) == pytest.approx(on_route, abs=0.1)


def test_only_thick_plate_is_corrected():
    assert DNV_AIR.curves["F"].thickness_factor(np.array([0.01, 0.025, 0.4])) == pytest.approx([1, 1, 2])


@pytest.mark.parametrize("standard", [UK_DEN, *DNV.values()])
def test_the_two_slopes_meet_at_the_knee(standard):
    for curve in standard.curves.values():
        assert curve.damage_per_cycle(0.999999 * curve.knee_range) * curve.knee_cycles == pytest.approx(1, rel=0.03)
        for stress_range in (5e6, 300e6):
            assert curve.equivalent_range(curve.damage_per_cycle(stress_range)) == pytest.approx(stress_range)


def test_dnv_constants_match_the_published_table():
    for row in shared_rows("validation/sn/dnv_rp_c203_2014_2016.csv"):
        curve = DNV[row["environment"]].curves[row["curve"]]
        ours = curve.slope, np.log10(curve.intercept), np.log10(curve.tail_intercept), curve.thickness_exponent
        assert ours == pytest.approx(
            [float(row["m1"]), float(row["loga1"]), float(row["loga2"] or row["loga1"]), float(row["k"])]
        )


def test_dnv_cycles_match_another_program():
    rows = [row for row in shared_rows("validation/sn/dnv_2014_benchmark_cycles.csv") if row["curve"] in DNV_AIR.curves]
    assert len(rows) > 60
    for row in rows:
        environment = (
            "air" if row["seawater"] == "FALSE" else "seawater_cp" if row["cp"] == "TRUE" else "free_corrosion"
        )
        curve = DNV[environment].curves[row["curve"]]
        stress_range = float(row["sigma"]) * 1e6 * curve.thickness_factor(float(row["t"]) / 1e3)
        assert 1 / curve.damage_per_cycle(stress_range) == pytest.approx(float(row["n"]), rel=1e-4)
