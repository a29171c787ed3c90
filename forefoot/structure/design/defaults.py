"""The default layout of the structure, as functions of the ship. Lengths are in m."""

from math import ceil, floor
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from forefoot.hull.ship import Ship
from forefoot.structure.design.scantlings import FOREBODY_FROM, Support
from forefoot.structure.geometry.frames import aftmost_frame, frame_sections

# Shares of the ship's length.
AFT_PEAK_BULKHEAD = 0.05
COLLISION_BULKHEAD = 0.93
LONGEST_HOLD_SHARE = 0.25
SHORTEST_MODELLED_WET_DECK = 0.2
# In m.
LONGEST_HOLD = 30.0
LONGEST_FRAME_SPAN = 2.6
WEB_FRAME_SPACING = 3.0
NARROWEST_PILLARED_DEMIHULL = 4.0
# In frame spaces.
SHORTEST_AFT_PEAK = 3
WET_DECK_GIRDER_SPACING = 3
# Keeps a length that is a whole number of frame spaces from being rounded to the next number.
ROUNDING = 1e-9

Value = TypeVar("Value")


class Default(NamedTuple, Generic[Value]):
    """A default value, and its basis in the words of the report."""

    value: Value
    basis: str


def keel_height(ship: Ship) -> float:
    """The height of the keel above the baseline, amidships."""
    return ship.hull.section_at(ship.lpp / 2).keel


def double_bottom_height(ship: Ship, frame_spacing: float) -> Default[float]:
    """The height of the inner bottom above the keel amidships."""
    keel = keel_height(ship)
    height = min(max(0.35 + 0.045 * ship.hull.beam, 0.6), 0.35 * (ship.depth - keel))
    if ship.wet_deck:
        highest = ship.wet_deck.height - frame_spacing - keel
        if height > highest:
            return _buildable(highest, frame_spacing, "a frame space below the wet deck")
    return _buildable(height, frame_spacing, "0.35 + 0.045 B, from 0.6 m to 0.35 D")


def girder_spacing(ship: Ship, frame_spacing: float) -> Default[float]:
    """The spacing of the bottom girders."""
    return _buildable(ship.lpp / 250 + 0.9, frame_spacing, "L/250 + 0.9")


def wet_deck_girder_spacing(frame_spacing: float) -> Default[float]:
    """The spacing of the girders in a catamaran's cross structure."""
    return _buildable(WET_DECK_GIRDER_SPACING * frame_spacing, frame_spacing, "three frame spaces")


def bracket_leg(ship: Ship, frame_spacing: float) -> Default[float]:
    """The length of the legs of a web frame's brackets."""
    return _buildable((ship.depth - keel_height(ship)) / 12, frame_spacing, "D/12")


def web_frame_every(frame_spacing: float) -> Default[int]:
    """The number of frame spaces from one web frame to the next."""
    return Default(round(WEB_FRAME_SPACING / frame_spacing), f"about every {WEB_FRAME_SPACING:g} m")


def pillars(ship: Ship) -> Default[bool]:
    """Whether pillars carry the deck."""
    if ship.wet_deck and ship.hull.beam < NARROWEST_PILLARED_DEMIHULL:
        return Default(False, f"none in a demihull under {NARROWEST_PILLARED_DEMIHULL:g} m wide")
    return Default(True, "default")


def stringer_heights(ship: Ship, inner_bottom_height: float) -> Default[list[float]]:
    """The heights of the side stringers above the baseline. They divide the frames into equal spans."""

    def between(low: float, high: float) -> list[float]:
        spans = ceil((high - low) / LONGEST_FRAME_SPAN)
        return list(np.linspace(low, high, spans + 1)[1:-1].round(2).tolist())

    basis = f"at most {LONGEST_FRAME_SPAN} m apart"
    if not ship.wet_deck:
        return Default(between(inner_bottom_height, ship.depth), basis)
    level = ship.wet_deck.height
    heights = [*between(inner_bottom_height, level), round(level, 3), *between(level, ship.depth)]
    return Default(heights, f"at the wet deck, and {basis}")


def forebody_bulkheads(ship: Ship, frame_spacing: float) -> Default[dict[int, Support]]:
    """The bulkheads of a model of the forebody, as the support at each one's frame."""
    first = floor(FOREBODY_FROM * ship.lpp / frame_spacing + ROUNDING)
    start = f"{FOREBODY_FROM} L"
    if ship.wet_deck:
        under_wet_deck = round((ship.wet_deck.fore_end - SHORTEST_MODELLED_WET_DECK * ship.lpp) / frame_spacing)
        if under_wet_deck < first:
            first = under_wet_deck
            start = f"{SHORTEST_MODELLED_WET_DECK} L aft of the wet deck's fore end"
    return _bulkheads(ship, frame_spacing, [first], start, LONGEST_HOLD)


def whole_ship_bulkheads(ship: Ship, frame_spacing: float) -> Default[dict[int, Support]]:
    """The bulkheads of a model of the whole ship, as the support at each one's frame. The first closes the stern."""
    stern = aftmost_frame(ship, frame_spacing)
    aft_peak = round(AFT_PEAK_BULKHEAD * ship.lpp / frame_spacing)
    aft_frames = [stern]
    if aft_peak - stern >= SHORTEST_AFT_PEAK:
        aft_frames.append(aft_peak)
    # In whole frame spaces, so that rounding to a frame cannot make a hold longer.
    frames_in_hold = floor(min(LONGEST_HOLD, LONGEST_HOLD_SHARE * ship.lpp) / frame_spacing + ROUNDING)
    return _bulkheads(ship, frame_spacing, aft_frames, "the stern", frame_spacing * frames_in_hold)


def _bulkheads(
    ship: Ship, frame_spacing: float, aft_frames: list[int], start: str, longest_hold: float
) -> Default[dict[int, Support]]:
    """Bulkheads at the `aft_frames`, and then evenly up to the collision bulkhead. `start` says where the first is."""
    first = aft_frames[-1]
    last_plated = max(frame_sections(ship, first, frame_spacing), default=0)
    collision = min(floor(COLLISION_BULKHEAD * ship.lpp / frame_spacing + ROUNDING), last_plated - 1)
    holds = max(ceil((collision - first) * frame_spacing / longest_hold - ROUNDING), 0)
    frames = aft_frames[:-1] + [round(frame) for frame in np.linspace(first, collision, holds + 1)]
    supports: dict[int, Support] = dict.fromkeys(frames, "roller")
    supports[frames[0]] = "pinned"
    return Default(supports, f"from {start} to {COLLISION_BULKHEAD} L, at most {longest_hold:g} m apart")


def _buildable(length: float, frame_spacing: float, basis: str) -> Default[float]:
    """A length in whole millimetres, and of at least half a frame space."""
    return Default(round(max(length, frame_spacing / 2), 3), basis)
