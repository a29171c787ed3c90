"""Sizes members from the BKI rule formulas. These are worked in the rule's units: kPa, m, mm and cm3."""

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
# One size serves the whole forebody, so sea pressure is taken well forward.
POSITION = 0.9
PILLAR_STRESS_KPA = 100e3
# The most that the shorter side of an unstiffened cross beam's panel may be, in thicknesses.
WEB_SLENDERNESS = 100

BULBS = tuple(
    parse_profile(f"bulb {size}")
    for size in (
        "120x7",
        "140x7",
        "160x8",
        "180x9",
        "200x9",
        "220x10",
        "240x10",
        "260x11",
        "280x12",
        "300x12",
        "340x14",
    )
)
TEES = tuple(
    parse_profile(f"T {height}x{10 * round(6 + height / 50)}x{round(7 + height / 130)}x{round(9 + height / 80)}")
    for height in (*range(150, 1000, 50), *range(1000, 4001, 100))
)
TUBES = tuple(parse_profile(f"tube {diameter}x{round(4 + diameter / 40)}") for diameter in range(100, 1001, 25))


def rule_plates(
    rule: BkiShip, layout: Arrangement, cargo_pressure: float, lightest_draught: float, k: float
) -> dict[str, float]:
    """Thickness in m of each kind of plating, rounded up to half a millimetre."""
    length, spacing, floor_depth = rule.length, layout.frame_spacing, layout.floor_depth / MM

    def under(pressure: float, factor: float = 1.21, width: float = spacing) -> float:
        return factor * width * sqrt(pressure / KPA * k) + CORROSION_ADDITION

    least_shell = min(max(1.5 - 0.01 * length, 1.0) * sqrt(length * k), 16.0)
    bottom = max(under(rule.shell_pressure(POSITION, 0.0, PLATING)), least_shell)
    centre_girder = min(floor_depth / 100 + 1, floor_depth / 120 + 3) * sqrt(k)
    floor = float(np.clip(centre_girder - 2 * sqrt(k), 6.0, 16.0))
    thickness = {
        "bottom": bottom,
        "bottom_forward": max(bottom, under(_slam_pressure(rule, lightest_draught))),
        "side": max(under(rule.shell_pressure(POSITION, layout.inner_bottom_height, PLATING)), least_shell),
        "inner_bottom": max(under(max(cargo_pressure, _flooding_head(rule, layout)), 1.1), 6.0),
        "deck": max(under(rule.deck_pressure(POSITION, PLATING)), (4.5 + 0.05 * min(length, 200)) * sqrt(k)),
        "bulkhead": max(under(_flooding_head(rule, layout), 1.1, layout.girder_spacing), 6 * sqrt(k)),
        "centre_girder": max(centre_girder, (5 + 0.03 * length) * sqrt(k)),
        "side_girder": max(floor_depth / 120 * sqrt(k), 6.0),
        "floor": floor,
        "bracket": floor,
    }
    if layout.cross:
        panel = min(layout.cross.girder_spacing, rule.depth - layout.cross.wet_deck_height)
        cross_beam = max(thickness["centre_girder"], panel / MM / WEB_SLENDERNESS)
        thickness |= {
            "wet_deck": max(under(_wet_deck_pressure(rule, layout.cross, PLATING)), least_shell),
            "cross_beam": cross_beam,
            "wet_deck_girder": thickness["centre_girder"],
            "closing_plate": max(cross_beam, thickness["side"]),
        }
    return {kind: ceil(2 * value - 1e-9) / 2 * MM for kind, value in thickness.items()}


def rule_profiles(rule: BkiShip, layout: Arrangement, plates: dict[str, float], k: float) -> dict[str, Profile]:
    """The lightest stock profile of each kind that has the rule's section modulus."""
    spacing, floor_top = layout.frame_spacing, layout.inner_bottom_height
    web_pitch = spacing * layout.web_frame_every
    girder_pitch = layout.girder_spacing * layout.deck_girder_every
    hold_height = rule.depth - floor_top
    frame_span = max(
        upper - lower for lower, upper in pairwise(sorted([floor_top, *layout.stringer_heights, rule.depth]))
    )
    flooding = _flooding_head(rule, layout) - GRAVITY * hold_height / 2 * KPA

    def side(factor: float) -> float:
        return rule.shell_pressure(POSITION, min(floor_top + frame_span / 2, rule.draught), factor)

    def choose(
        stock: tuple[Profile, ...], plate: str, factor: float, width: float, span: float, pressure: float
    ) -> Profile:
        return _lightest(stock, plates[plate], factor * k, width, span, pressure)

    deck_on_girders = rule.deck_pressure(POSITION, GIRDERS)
    frame = choose(BULBS + TEES, "side", max(0.9 - 0.0035 * rule.length, 0.55), spacing, frame_span, side(STIFFENERS))
    deep_tees = tuple(tee for tee in TEES if tee.height >= max(2 * frame.height, spacing / 2))
    pillar_area = deck_on_girders / KPA * web_pitch * girder_pitch / PILLAR_STRESS_KPA
    return {
        "frame": frame,
        "web_frame": choose(deep_tees, "side", 0.55, web_pitch, hold_height, side(GIRDERS)),
        "stringer": choose(TEES, "side", 0.55, frame_span, web_pitch, side(GIRDERS)),
        "deck_beam": choose(
            BULBS + TEES, "deck", 0.75, spacing, girder_pitch, rule.deck_pressure(POSITION, STIFFENERS)
        ),
        "strong_beam": choose(TEES, "deck", 0.75, web_pitch, girder_pitch, deck_on_girders),
        "deck_girder": choose(TEES, "deck", 0.75, girder_pitch, web_pitch, deck_on_girders),
        "bulkhead_stiffener": choose(BULBS + TEES, "bulkhead", 0.33, layout.girder_spacing, hold_height, flooding),
        "bulkhead_girder": choose(TEES, "bulkhead", 0.33, girder_pitch, hold_height, flooding),
        "pillar": next((tube for tube in TUBES if tube.beam_section().area >= pillar_area), TUBES[-1]),
    }


def rule_wet_deck_stiffener(rule: BkiShip, layout: Arrangement, plate: float, span: float, k: float) -> Profile:
    """Clamped at its ends, as a bulkhead's stiffener is."""
    assert layout.cross is not None
    pressure = _wet_deck_pressure(rule, layout.cross, STIFFENERS)
    return _lightest(BULBS + TEES, plate, 0.33 * k, layout.frame_spacing, span, pressure)


def _lightest(
    stock: tuple[Profile, ...], plate: float, factor: float, width: float, span: float, pressure: float
) -> Profile:
    required = factor * width * span**2 * pressure / KPA * 1e-6
    for profile in stock:
        if profile.section_modulus(min(width, span / 3), plate) >= required:
            return profile
    raise InputError(f"no stock profile has the {required * 1e6:.0f} cm3 that the rule asks. Shorten the spans.")


def _slam_pressure(rule: BkiShip, draught: float) -> float:
    return float(replace(rule, draught=draught).slam_pressure(np.linspace(0.5, 1, 51)).max())


def _wet_deck_pressure(rule: BkiShip, cross: CrossStructure, factor: float) -> float:
    """The rule has none. Clearance keeps slams off a wet deck as draught does off a bottom, so it takes that place."""
    clearance = max(cross.wet_deck_height - rule.draught, 0.0)
    return max(factor * _slam_pressure(rule, clearance), rule.shell_pressure(POSITION, cross.wet_deck_height, factor))


def _flooding_head(rule: BkiShip, layout: Arrangement) -> float:
    """Pressure on the inner bottom, in Pa, with water to 1 m above the deck."""
    return GRAVITY * (rule.depth + 1 - layout.inner_bottom_height) * KPA
