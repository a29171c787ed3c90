from dataclasses import replace

import numpy as np
import pytest
from support.shared_data import shared_rows

from forefoot.errors import InputError
from forefoot.loads.bki import BkiShip
from forefoot.structure.design.profiles import parse_profile
from forefoot.structure.design.scantlings import Arrangement
from forefoot.structure.design.sizing import rule_plates, rule_profiles

RULE = BkiShip(60.0, 2.7, 4.0, 0.65, 0.9)
LAYOUT = Arrangement(
    frame_spacing=0.6,
    panel_width=0.6,
    web_frame_every=5,
    bulkheads={65: "pinned"},
    inner_bottom_height=0.8,
    floor_depth=0.8,
    girder_spacing=1.0,
    stringer_heights=(),
    bracket_leg=0.5,
    pillars=True,
)


def test_bulb_areas_match_the_mill_table():
    for row in shared_rows("validation/profiles/hp_bulb_flats.csv"):
        area = parse_profile(f"bulb {row['b_mm']}x{row['t_mm']}").beam_section().area
        assert area * 1e4 == pytest.approx(float(row["area_cm2"]), rel=0.04)


def test_angle_matches_the_section_table():
    """EN 10056 L 120x120x12: 27.5 cm2, 368 cm4, centroid 3.40 cm from the flange; the table includes root radii."""
    angle = parse_profile("l120 x 120 x 12")
    found = angle.beam_section().area * 1e4, angle.beam_section().inertia_y * 1e8, 12 - angle.centroid * 100
    assert found == pytest.approx((27.5, 368, 3.40), rel=0.02)


def test_tube_matches_thin_wall_theory():
    tube = parse_profile("tube 202x2").beam_section()
    assert (tube.area, tube.inertia_y) == pytest.approx((2 * np.pi * 0.1 * 0.002, np.pi * 0.1**3 * 0.002), rel=1e-3)


def test_flat_bar_on_a_very_wide_plate_bends_about_that_plate():
    assert parse_profile("flat 100x10").section_modulus(1e9, 1e-6) == pytest.approx(0.01 * 0.1**2 / 3, rel=1e-3)


@pytest.mark.parametrize("name", ["Z 100x10", "T 100x10", "flat 10x100", "tube 100x60", "flat 0x0", "", "L 100x5x10"])
def test_a_bad_profile_is_refused(name):
    with pytest.raises(InputError):
        parse_profile(name)


def test_sizing_follows_the_rule_formulas():
    plates = rule_plates(RULE, LAYOUT, 24110.0, 2.7, 1.0)
    # 1.21 x 0.6 x sqrt(124.1) + 1.5 = 9.59, and 4.5 + 0.05 x 60 = 7.5.
    assert (plates["bottom_forward"], plates["deck"]) == pytest.approx((0.010, 0.0075))
    side_pressure = 10 * 0.3 + 0.75 * 13.541 * (1 + 20 / 0.65 * 0.2**2) * (1 + 2.4 / 2.7)
    required = (0.9 - 0.0035 * 60) * 0.6 * 3.2**2 * side_pressure
    modulus = rule_profiles(RULE, LAYOUT, plates, 1.0)["frame"].section_modulus(0.6, plates["side"]) * 1e6
    assert required <= modulus < 1.45 * required


@pytest.mark.parametrize(
    ("frame_spacing", "panel_width", "thickness_mm"),
    # t = 1.21 a sqrt(124.1) + 1.5 is 9.59 mm for a = 0.6 m, and 13.63 mm for a = 0.9 m. It is rounded up to 0.5 mm.
    [(0.6, 0.6, 10.0), (0.9, 0.6, 10.0), (2.4, 0.6, 10.0), (2.4, 0.9, 14.0)],
)
def test_plate_thickness_follows_the_panel_width(frame_spacing, panel_width, thickness_mm):
    layout = replace(LAYOUT, frame_spacing=frame_spacing, panel_width=panel_width)
    assert rule_plates(RULE, layout, 24110.0, 2.7, 1.0)["bottom_forward"] * 1e3 == pytest.approx(thickness_mm)


def test_a_frame_carries_a_whole_frame_space_whatever_the_panel_width():
    layout = replace(LAYOUT, frame_spacing=1.2, panel_width=0.6)
    plates = rule_plates(RULE, layout, 24110.0, 2.7, 1.0)
    profiles = rule_profiles(RULE, layout, plates, 1.0)
    assert profiles == rule_profiles(RULE, replace(layout, panel_width=1.2), plates, 1.0)
    # W = n a l^2 p, with a = 1.2 m. The attached plating is a third of the span wide.
    side_pressure = 10 * 0.3 + 0.75 * 13.541 * (1 + 20 / 0.65 * 0.2**2) * (1 + 2.4 / 2.7)
    required = (0.9 - 0.0035 * 60) * 1.2 * 3.2**2 * side_pressure
    assert required <= profiles["frame"].section_modulus(3.2 / 3, plates["side"]) * 1e6 < 1.45 * required
