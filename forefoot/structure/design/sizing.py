"""The default size of each size group, from the BKI rule formulas.

The formulas are worked in the rule's units: kPa, m, mm and cm3. `k` is the steel's material factor.
"""

from dataclasses import replace
from itertools import pairwise
from math import ceil, sqrt

import numpy as np

from forefoot.errors import InputError
from forefoot.loads.bki import GIRDERS, PLATING, STIFFENERS, BkiShip
from forefoot.structure.design.profiles import Profile, parse_profile
from forefoot.structure.design.scantlings import Arrangement, CrossStructure
from forefoot.units import GRAVITY, KPA, MM

CORROSION_ADDITION = 1.5
# x/L at which the sea pressure is taken. One size serves the whole forebody, so it is well forward.
PRESSURE_POSITION = 0.9
PILLAR_STRESS_KPA = 100e3
# The most that the shorter side of an unstiffened cross beam's panel may be, in thicknesses.
WEB_SLENDERNESS = 100

BULB_SIZES = ("120x7", "140x7", "160x8", "180x9", "200x9", "220x10", "240x10", "260x11", "280x12", "300x12", "340x14")
BULBS = tuple(parse_profile(f"bulb {size}") for size in BULB_SIZES)
TEES = tuple(
    parse_profile(f"T {height}x{10 * round(6 + height / 50)}x{round(7 + height / 130)}x{round(9 + height / 80)}")
    for height in (*range(150, 1000, 50), *range(1000, 4001, 100))
)
TUBES = tuple(parse_profile(f"tube {diameter}x{round(4 + diameter / 40)}") for diameter in range(100, 1001, 25))

# What the report gives as the basis of a default size.
BY_RULE = "sized from the BKI formulas"
AS_BOTTOM_SLAM = f"{BY_RULE} for a bottom, with the clearance as its draught"
SPECIAL_BASES = {
    "wet_deck": AS_BOTTOM_SLAM,
    "wet_deck_stiffener": AS_BOTTOM_SLAM,
    "wet_deck_girder": f"{BY_RULE} for a centre girder",
    "cross_beam": f"{BY_RULE} for a centre girder, and at least 1/{WEB_SLENDERNESS} of a panel's shorter side",
    "closing_plate": "the thicker of the defaults for a cross beam and the side",
    "girder_stiffener": "as the wet deck stiffener that it carries",
}
# These groups have no formula. Each takes the profile of another group, whether that is given or sized.
SAME_PROFILE_AS = {"girder_stiffener": "wet_deck_stiffener"}


def basis_of(group: str) -> str:
    """Where the default size of a group comes from, in words."""
    return SPECIAL_BASES.get(group, BY_RULE)


def rule_plates(
    rule: BkiShip, layout: Arrangement, cargo_pressure: float, lightest_draught: float, k: float
) -> dict[str, float]:
    """The thickness in m of each group of plating, rounded up to half a millimetre. `cargo_pressure` is in Pa."""
    length = rule.length
    floor_depth = layout.floor_depth / MM

    def under(pressure: float, factor: float = 1.21, width: float = layout.panel_width) -> float:
        """In mm, for a panel whose short span is `width` m, under `pressure` Pa."""
        return factor * width * sqrt(pressure / KPA * k) + CORROSION_ADDITION

    least_shell = min(max(1.5 - 0.01 * length, 1.0) * sqrt(length * k), 16.0)
    bottom = max(under(rule.shell_pressure(PRESSURE_POSITION, 0.0, PLATING)), least_shell)
    centre_girder = min(floor_depth / 100 + 1, floor_depth / 120 + 3) * sqrt(k)
    floor = float(np.clip(centre_girder - 2 * sqrt(k), 6.0, 16.0))
    side_pressure = rule.shell_pressure(PRESSURE_POSITION, layout.inner_bottom_height, PLATING)
    deck_pressure = rule.deck_pressure(PRESSURE_POSITION, PLATING)
    flooding_pressure = _flooding_pressure(rule, layout)
    thickness = {
        "bottom": bottom,
        "bottom_forward": max(bottom, under(_slam_pressure(rule, lightest_draught))),
        "side": max(under(side_pressure), least_shell),
        "inner_bottom": max(under(max(cargo_pressure, flooding_pressure), factor=1.1), 6.0),
        "deck": max(under(deck_pressure), (4.5 + 0.05 * min(length, 200)) * sqrt(k)),
        "bulkhead": max(under(flooding_pressure, factor=1.1, width=layout.girder_spacing), 6 * sqrt(k)),
        "centre_girder": max(centre_girder, (5 + 0.03 * length) * sqrt(k)),
        "side_girder": max(floor_depth / 120 * sqrt(k), 6.0),
        "floor": floor,
        "bracket": floor,
    }
    if layout.cross:
        shorter_side = min(layout.cross.girder_spacing, rule.depth - layout.cross.wet_deck_height)
        cross_beam = max(thickness["centre_girder"], shorter_side / MM / WEB_SLENDERNESS)
        thickness |= {
            "wet_deck": max(under(_wet_deck_pressure(rule, layout.cross, PLATING)), least_shell),
            "cross_beam": cross_beam,
            "wet_deck_girder": thickness["centre_girder"],
            "closing_plate": max(cross_beam, thickness["side"]),
        }
    return {group: ceil(2 * value - 1e-9) / 2 * MM for group, value in thickness.items()}


def rule_profiles(
    rule: BkiShip, layout: Arrangement, plates: dict[str, float], k: float, wet_deck_span: float | None = None
) -> dict[str, Profile]:
    """For each group of beams, the lightest stock profile that has the rule's section modulus on these `plates`.

    A beam carries the load on a strip as wide as the spacing of such beams. For a beam on every frame that is the
    frame spacing, whatever the panel width. A wet deck stiffener is sized only if its `wet_deck_span` is given, in m.
    """
    frame_spacing = layout.frame_spacing
    web_spacing = frame_spacing * layout.web_frame_every
    deck_girder_spacing = layout.girder_spacing * layout.deck_girder_every
    floor_top = layout.inner_bottom_height
    hold_height = rule.depth - floor_top
    frame_supports = sorted([floor_top, *layout.stringer_heights, rule.depth])
    frame_span = max(upper - lower for lower, upper in pairwise(frame_supports))

    mid_span = min(floor_top + frame_span / 2, rule.draught)
    on_frames = rule.shell_pressure(PRESSURE_POSITION, mid_span, STIFFENERS)
    on_side_girders = rule.shell_pressure(PRESSURE_POSITION, mid_span, GIRDERS)
    on_deck_beams = rule.deck_pressure(PRESSURE_POSITION, STIFFENERS)
    on_deck_girders = rule.deck_pressure(PRESSURE_POSITION, GIRDERS)
    on_bulkhead = _flooding_pressure(rule, layout) - GRAVITY * hold_height / 2 * KPA

    def choose(
        stock: tuple[Profile, ...], plate: str, factor: float, load_width: float, span: float, pressure: float
    ) -> Profile:
        return _lightest(stock, plates[plate], factor * k, load_width, span, pressure)

    frame_factor = max(0.9 - 0.0035 * rule.length, 0.55)
    frame = choose(BULBS + TEES, "side", frame_factor, frame_spacing, frame_span, on_frames)
    deep_tees = tuple(tee for tee in TEES if tee.height >= max(2 * frame.height, frame_spacing / 2))
    pillar_area = on_deck_girders / KPA * web_spacing * deck_girder_spacing / PILLAR_STRESS_KPA
    profiles = {
        "frame": frame,
        "web_frame": choose(deep_tees, "side", 0.55, web_spacing, hold_height, on_side_girders),
        "stringer": choose(TEES, "side", 0.55, frame_span, web_spacing, on_side_girders),
        "deck_beam": choose(BULBS + TEES, "deck", 0.75, frame_spacing, deck_girder_spacing, on_deck_beams),
        "strong_beam": choose(TEES, "deck", 0.75, web_spacing, deck_girder_spacing, on_deck_girders),
        "deck_girder": choose(TEES, "deck", 0.75, deck_girder_spacing, web_spacing, on_deck_girders),
        "bulkhead_stiffener": choose(BULBS + TEES, "bulkhead", 0.33, layout.girder_spacing, hold_height, on_bulkhead),
        "bulkhead_girder": choose(TEES, "bulkhead", 0.33, deck_girder_spacing, hold_height, on_bulkhead),
        "pillar": next((tube for tube in TUBES if tube.beam_section().area >= pillar_area), TUBES[-1]),
    }
    if layout.cross and wet_deck_span:
        # It is clamped at its ends, as a bulkhead's stiffener is.
        pressure = _wet_deck_pressure(rule, layout.cross, STIFFENERS)
        profiles["wet_deck_stiffener"] = choose(BULBS + TEES, "wet_deck", 0.33, frame_spacing, wet_deck_span, pressure)
    return profiles


def _lightest(
    stock: tuple[Profile, ...], plate_thickness: float, factor: float, load_width: float, span: float, pressure: float
) -> Profile:
    """The first profile in `stock` whose section modulus, with attached plating, reaches factor a l^2 p."""
    required = factor * load_width * span**2 * pressure / KPA * 1e-6
    for profile in stock:
        if profile.section_modulus(min(load_width, span / 3), plate_thickness) >= required:
            return profile
    raise InputError(f"no stock profile has the {required * 1e6:.0f} cm3 that the rule asks. Shorten the spans.")


def _slam_pressure(rule: BkiShip, draught: float) -> float:
    """The greatest bottom slamming pressure along the hull, in Pa."""
    return float(replace(rule, draught=draught).slam_pressure(np.linspace(0.5, 1, 51)).max())


def _wet_deck_pressure(rule: BkiShip, cross: CrossStructure, factor: float) -> float:
    """The design pressure on a wet deck, in Pa.

    The rule has none. Clearance keeps slams off a wet deck as draught does off a bottom, so it replaces the draught.
    """
    clearance = max(cross.wet_deck_height - rule.draught, 0.0)
    sea_pressure = rule.shell_pressure(PRESSURE_POSITION, cross.wet_deck_height, factor)
    return max(factor * _slam_pressure(rule, clearance), sea_pressure)


def _flooding_pressure(rule: BkiShip, layout: Arrangement) -> float:
    """The pressure on the inner bottom, in Pa, with water to 1 m above the deck."""
    return GRAVITY * (rule.depth + 1 - layout.inner_bottom_height) * KPA
