"""Against the figures of the Series 64 thesis and Yeh's models, at the tolerances that their digest states."""

import numpy as np
import pytest
from pytest import approx
from support.shared_data import shared_rows

from forefoot.hull.forms.series64 import SeriesHull, range_warnings
from forefoot.hull.forms.series64_lines import PRISMATIC, series_lines
from forefoot.hull.hydrostatics import hydrostatics
from forefoot.hull.performance import imo_roll
from forefoot.hull.performance.interference import form_factor, interference_factor
from forefoot.hull.performance.resistance import (
    Scaling,
    froude_number,
    ittc_friction,
    residuary_per_weight,
    resistance,
    schoenherr_friction,
)

KNOT, FOOT, INCH, POUND, VISCOSITY = 1852 / 3600, 0.3048, 0.0254, 4.448222, 1.18831e-6
MONOHULL, DEMIHULL = SeriesHull(1e6 / 1025, 0.35, 13.35, 2), SeriesHull(5e5 / 1025, 0.55, 13.35, 3)
PLAIN, CONVERTED, FULL = (Scaling(1025, VISCOSITY, 0.0, *flags) for flags in ((0, 0), (1, 0), (1, 1)))
THIRTY = np.array([30 * KNOT])


def table(name):
    def cell(text):
        return float(text) if text.lstrip("-").replace(".", "").isdigit() else text

    return [{key: cell(text) for key, text in row.items()} for row in shared_rows(f"reference/series64/{name}.csv")]


def model(block, displacement_length, beam_draught, length=10 * FOOT):
    volume = displacement_length * (0.01 * length / FOOT) ** 3 * 34.977 * FOOT**3
    return SeriesHull(volume, block, np.sqrt(block * length**3 / (volume * beam_draught)), beam_draught)


def test_sizing_of_the_90_hulls():
    rows = table("hull_family_recomputed")
    assert len(rows) == 90
    for row in rows:
        count = 1 if row["hull"] == "monohull" else 2
        hull = SeriesHull(1e6 / 1025 / count, row["Cb"], row["L_over_B"], row["B_over_T"])
        assert (hull.length, hull.beam, hull.draught) == approx((row["L_m"], row["B_m"], row["T_m"]), rel=1e-5)
        assert froude_number(hull, THIRTY) == approx(row["Fn_at_30kn"], rel=2e-4)
        assert hull.wetted_surface == approx(row["S_m2"], rel=3e-3)
        # Some are models of the series, whose rounded L/B gives a ratio of 55.01 or the like.
        is_a_model = row["DLR_LT_per_ft3"] == approx(100 * row["Cb"], abs=0.02)
        assert (not range_warnings(hull)) == (bool(row["DLR_inside_tested_range"]) or is_a_model)


def test_the_27_models():
    for row in table("models"):
        hull = model(row["Cb"], row["DLR_LT_per_ft3"], row["B_over_T"])
        found = hull.displacement_length, hull.length_beam, hull.wetted_surface / FOOT**2
        assert found == approx((row["DLR_LT_per_ft3"], row["L_over_B"], row["S_ft2"]), rel=2e-3)
        assert (hull.beam / INCH, hull.draught / INCH) == approx((row["B_in"], row["T_in"]), rel=2e-3)
        assert row["Cb"] / PRISMATIC * row["B_in"] * row["T_in"] == approx(row["Ax_in2"], rel=2e-3)
        assert range_warnings(hull) == []


def test_every_tabulated_residuary_resistance_comes_back():
    for row in table("residuary_resistance"):
        hull = model(row["Cb"], row["DLR_LT_per_ft3"], row["B_over_T"])
        froude = froude_number(hull, row["speed_length_kn_per_sqrt_ft"] * np.sqrt(10) * KNOT)
        assert 2240 * residuary_per_weight(hull, froude) == approx(row["Rr_lbf_per_LT"], rel=1e-9)


@pytest.mark.parametrize(
    ("hull", "count", "surface", "friction", "residuary"),
    [(MONOHULL, 1, 884.191, 159.990, 148.078), (DEMIHULL, 2, 1024.846, 191.153, 101.976)],
)
def test_1000_tonnes_at_30_knots(hull, count, surface, friction, residuary):
    found = resistance(hull, 23.4 * (count - 1), THIRTY, PLAIN)
    assert count * hull.wetted_surface == approx(surface, rel=3e-3)
    assert found.friction / 1e3 * surface / (count * hull.wetted_surface) == approx(friction, rel=5e-4)
    assert found.residuary / 1e3 / count == approx(residuary, rel=5e-3)


def test_totals_with_the_table_as_it_stands():
    assert resistance(MONOHULL, 0.0, THIRTY, PLAIN).total == approx(308.068e3, rel=5e-3)
    # The digest's own working of Rf + 2 tau Rr, in place of the thesis's faulty total.
    for spacing, total in ((0.2, 493e3), (0.3, 465e3)):
        assert resistance(DEMIHULL, spacing * DEMIHULL.length, THIRTY, PLAIN).total == approx(total, rel=5e-3)


def test_the_1480_foot_ship():
    hull = SeriesHull(0.43 * 1480 * 117 * 30 * FOOT**3, 0.43, 1480 / 117, 117 / 30)
    # It is worked in feet, in sea water of 34.977 cubic feet to the ton.
    scaling = Scaling(1016.047 / (34.977 * FOOT**3), VISCOSITY, 0.0, False, False)
    found, surface = resistance(hull, 0.0, np.array([50 * KNOT]), scaling), hull.wetted_surface / FOOT**2
    assert surface == approx(162297.1, rel=3e-3)
    assert found.friction / POUND * 162297.1 / surface == approx(1351350, rel=5e-4)
    assert found.residuary / POUND == approx(957000, rel=0.1)
    assert found.residuary / POUND == approx(1021592, rel=0.1)


def test_friction_lines():
    reynolds = np.geomspace(1e5, 1e10, 11)
    coefficient = schoenherr_friction(reynolds)
    assert 0.242 / np.sqrt(coefficient) == approx(np.log10(reynolds * coefficient))
    assert ittc_friction(np.array(1e7)) == approx(0.003)


def test_a_ship_of_the_models_size_has_the_resistance_that_was_measured():
    """Whatever the friction line and form factor, as they only split that total."""
    hull, speed = model(0.45, 32.5, 3), np.array([2.0 * np.sqrt(10) * KNOT])
    friction = 0.5 * 1025 * speed**2 * hull.wetted_surface * schoenherr_friction(speed * 10 * FOOT / 1.139e-6)
    measured = friction + 47.76 / 2240 * 1025 * 9.81 * hull.volume
    assert resistance(hull, 0.0, speed, Scaling(1025, 1.139e-6, 0.0, True, True)).total == approx(measured)


def test_form_factors_scale_as_in_hughes_method():
    """Ct = (1 + k) Cf + Cw, where Cw is the same for a ship and one a quarter of its length."""

    def wave_coefficient(hull):
        speed, factor = np.array([0.55 * np.sqrt(9.81 * hull.length)]), 3.03 * hull.slenderness**-0.4
        total = resistance(hull, 0.3 * hull.length, speed, FULL).total / (1025 * speed**2 * hull.wetted_surface)
        return total - factor * ittc_friction(speed * hull.length / VISCOSITY)

    assert wave_coefficient(model(0.55, 40, 3, 20.0)) == approx(wave_coefficient(model(0.55, 40, 3, 80.0)))


def test_the_converted_table_agrees_with_mollands_regression_on_the_ittc_line():
    ratios = []
    for fit in table("external_cr_regression"):
        for row in (row for row in table("models") if row["Cb"] == fit["Cb"]):
            hull = model(row["Cb"], row["DLR_LT_per_ft3"], row["B_over_T"])
            speed = np.array([fit["Fn"] * np.sqrt(9.81 * hull.length)])
            found = resistance(hull, 0.0, speed, CONVERTED)
            theirs = fit["a"] * hull.slenderness ** fit["n"] / 1e3 * 0.5 * 1025 * speed**2 * hull.wetted_surface
            ratios.append(theirs / np.r_[found.residuary, found.residuary + found.line_correction])
    as_tabulated, converted = np.mean(ratios, axis=0) - 1
    print(f"The regression is {as_tabulated:.1%} from the table, and {converted:.1%} once that is converted")
    assert as_tabulated == approx(-0.056, abs=0.003)
    assert abs(converted) < abs(as_tabulated) / 2


def test_interference_and_form_factors_are_mollands():
    for row in table("external_interference_tau"):
        assert interference_factor(8.0, row["s_over_L"], row["Fn"]) == approx(row["a"] * 8.0 ** row["n"])
    for slenderness, *measured in (row.values() for row in table("external_form_factors")):
        assert [form_factor(slenderness, is_twin) for is_twin in (False, True)] == approx(measured, rel=0.03)
    assert form_factor(14.0, False) == 1


def test_imo_roll():
    assert imo_roll.roll_period(99.785, 7.4745, 3.7373, 0.527) == approx(7.746, rel=1e-3)
    # By hand: X1 0.90, X2 0.95, r 0.73 + 0.6 x 0.25, and s midway between 0.093 and 0.065.
    assert imo_roll.roll_angle(12, 4, 0.6, 5, 10, 0.7) == approx(109 * 0.7 * 0.9 * 0.95 * np.sqrt(0.88 * 0.079))
    assert imo_roll.range_warnings(12, 4, 5, 10) == []
    assert [each.split(",")[0] for each in imo_roll.range_warnings(16, 4, 7, 22)] == [
        "B/T is 4",
        "KG/T - 1 is 0.75",
        "The roll period is 22 s",
    ]


def test_imo_tables():
    tables = {"X1": imo_roll.X1, "X2": imo_roll.X2, "sw": imo_roll.STEEPNESS}
    for row in table("imo_roll_factors"):
        assert np.interp(row["argument_value"], *tables[row["factor"]]) == approx(row["factor_value"])


@pytest.mark.parametrize(
    ("block", "largest", "beam_draught", "length_beam", "entrance", "surface"),
    [(0.35, 0.556, 2, 11.956, 5.5, 16.746), (0.45, 0.714, 3, 14.643, 4.5, 15.825), (0.55, 0.873, 4, 8.454, 7.8, 16.05)],
)
def test_the_lines_have_the_coefficients(block, largest, beam_draught, length_beam, entrance, surface):
    hull = SeriesHull(500.0, block, length_beam, beam_draught)
    length, beam, draught = hull.length, hull.beam, hull.draught
    lines = series_lines(hull, length / 14)
    afloat = hydrostatics(lines, draught)
    assert (afloat.volume, afloat.waterline_length, afloat.waterline_beam) == approx((500, length, beam), rel=1e-3)
    assert afloat.largest_section_area / (beam * draught) == approx(largest, rel=2e-3)
    assert afloat.waterplane_area / (length * beam) == approx(0.761, abs=1e-3)
    assert 1 - afloat.lcb / length == approx(0.5656, abs=5e-4)
    # Not fitted: it follows from the halves of the waterplane.
    assert 1 - afloat.lcf / length == approx(0.601, abs=3e-3)

    share = (np.arange(100) + 0.5) / 100
    sections = [lines.section_at((1 - each) * length) for each in share]
    area, breadth = np.transpose([(each.below(draught).area, 2 * each.half_breadth(draught)) for each in sections])
    midships = lines.section_at(length / 2).below(draught).area
    assert (area[:50].mean() / midships, area[50:].mean() / midships) == approx((0.518, 0.815), abs=1e-3)
    assert (breadth[:50].mean() / beam, breadth[50:].mean() / beam) == approx((0.541, 0.981), abs=1e-3)
    for curve in (area, breadth):
        assert (np.diff(curve[:60]) > 0).all() and (np.diff(curve[60:]) < 0).all()
    assert np.degrees(np.arctan(breadth[2] / 2 / (share[2] * length))) == approx(entrance, abs=0.15)

    transom = lines.sections[0].below(draught).area
    assert transom > 0.25 * area.max()
    assert not any(each.knuckles.size for each in sections[5:70])
    assert 5.9141 * (afloat.wetted_surface - transom) / np.sqrt(500 * length) == approx(surface, rel=0.03)


@pytest.mark.validation
def test_the_wetted_surface_of_the_lines_of_all_the_models():
    errors = []
    for row in table("models"):
        hull = model(row["Cb"], row["DLR_LT_per_ft3"], row["B_over_T"])
        lines = series_lines(hull, hull.length / 14)
        surface = hydrostatics(lines, hull.draught).wetted_surface - lines.sections[0].below(hull.draught).area
        errors.append(surface / FOOT**2 / row["S_ft2"] - 1)
    print(f"From {min(errors):.1%} to {max(errors):.1%}, and {np.mean(errors):.1%} on average")
    assert np.abs(errors).max() < 0.03
