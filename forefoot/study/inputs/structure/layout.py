"""The layout that a study gives in `[structure]`, completed from the defaults."""

import numpy as np

from forefoot.hull.ship import Ship
from forefoot.structure.design import defaults
from forefoot.structure.design.defaults import Default
from forefoot.structure.design.scantlings import SNAP, Arrangement, CrossStructure, Support
from forefoot.study.inputs.settings import DOUBTFUL_VALUE, Settings
from forefoot.study.inputs.ship.particulars import frame_spacing, panel_width
from forefoot.study.inputs.structure.size_checks import bracket_fault
from forefoot.study.schema.likely_units import likely_unit
from forefoot.study.schema.structure import BulkheadTable
from forefoot.units import MM


def read_layout(settings: Settings, ship: Ship) -> Arrangement:
    """The arrangement of the generated structure. A value that cannot be built is refused."""
    spacing = frame_spacing(settings, ship)
    width = panel_width(settings, ship)
    floor_depth = _double_bottom_height(settings, ship, spacing)
    floor_top = defaults.keel_height(ship) + floor_depth
    cross = _cross_structure(settings, ship, floor_top, spacing)
    stringer_heights = _stringer_heights(settings, ship, floor_top, spacing, snap=SNAP * width)
    bracket_leg = _bracket_leg(settings, ship, spacing)
    bulkheads = _bulkheads(settings, ship, spacing)
    return Arrangement(
        frame_spacing=spacing,
        panel_width=width,
        web_frame_every=_web_frame_every(settings, ship, spacing),
        bulkheads=bulkheads,
        inner_bottom_height=floor_top,
        floor_depth=floor_depth,
        girder_spacing=_girder_spacing(
            settings, ship, "girder_spacing_m", defaults.girder_spacing(ship, spacing), spacing
        ),
        stringer_heights=stringer_heights,
        bracket_leg=bracket_leg,
        pillars=settings.get("structure", "pillars", *defaults.pillars(ship)),
        cross=cross,
    )


def _length(settings: Settings, key: str, default: Default[float], spacing: float) -> float:
    """A length in m, which must be at least half the frame `spacing`."""
    length = settings.get("structure", key, *default)
    if length < spacing / 2 - MM:
        raise settings.error("structure", key, f"is less than half the frame spacing of {spacing:g} m.")
    return float(length)


def _double_bottom_height(settings: Settings, ship: Ship, spacing: float) -> float:
    key = "double_bottom_height_m"
    height = _length(settings, key, defaults.double_bottom_height(ship, spacing), spacing)
    keel = defaults.keel_height(ship)
    if keel + height > ship.depth - spacing:
        advice = likely_unit(height, "m", spacing / 2, ship.depth - keel - spacing)
        raise settings.error("structure", key, f"leaves no room under the deck at {ship.depth:g} m. {advice}")
    return height


def _girder_spacing(settings: Settings, ship: Ship, key: str, default: Default[float], spacing: float) -> float:
    girder_spacing = _length(settings, key, default, spacing)
    breadth = ship.hull.beam + ship.spacing
    advice = likely_unit(girder_spacing, "m", spacing / 2, breadth)
    cause = f"is over the ship's breadth of {breadth:.3g} m, which leaves no such girders. {advice}"
    if girder_spacing > max(ship.lpp, breadth):
        raise settings.error("structure", key, cause)
    if girder_spacing > breadth and settings.given("structure", key):
        settings.warnings.append(DOUBTFUL_VALUE(f"[structure] {key} = {girder_spacing:g} {cause}"))
    return girder_spacing


def _bracket_leg(settings: Settings, ship: Ship, spacing: float) -> float:
    leg = _length(settings, "bracket_leg_m", defaults.bracket_leg(ship, spacing), spacing)
    fault = bracket_fault(leg, spacing, ship.depth)
    if fault:
        raise settings.error("structure", "bracket_leg_m", fault)
    return leg


def _cross_structure(settings: Settings, ship: Ship, floor_top: float, spacing: float) -> CrossStructure | None:
    """The layout between a catamaran's hulls, or None for a monohull."""
    wet_deck = ship.wet_deck
    if not wet_deck:
        return None
    if not floor_top + spacing / 2 < wet_deck.height < ship.depth - spacing / 2:
        cause = (
            f"puts the wet deck {wet_deck.height:.4g} m above the baseline. It must be over half a frame space "
            f"({spacing / 2:g} m) above the inner bottom, at {floor_top:.4g} m, and below the deck, at "
            f"{ship.depth:.4g} m."
        )
        raise settings.error("wet_deck", "clearance_m", cause)
    default = defaults.wet_deck_girder_spacing(spacing)
    return CrossStructure(
        hull_centre=ship.spacing / 2,
        wet_deck_height=wet_deck.height,
        fore_frame=round(wet_deck.fore_end / spacing),
        girder_spacing=_girder_spacing(settings, ship, "wet_deck_girder_spacing_m", default, spacing),
    )


def _web_frame_every(settings: Settings, ship: Ship, spacing: float) -> int:
    every = int(settings.get("structure", "web_frame_every", *defaults.web_frame_every(spacing)))
    if every * spacing > 2 * ship.lpp:
        cause = f"is a number of frames, and puts web frames {every * spacing:g} m apart."
        if 1 <= every * MM / spacing <= ship.lpp / spacing:
            cause += f" If it is in mm, give {round(every * MM / spacing)}."
        raise settings.error("structure", "web_frame_every", cause)
    return every


def _stringer_heights(
    settings: Settings, ship: Ship, floor_top: float, spacing: float, snap: float
) -> tuple[float, ...]:
    """The heights from the lowest up. A stringer within `snap` m of a wet deck is moved on to it."""
    heights = sorted(settings.get("structure", "stringer_heights_m", *defaults.stringer_heights(ship, floor_top)))
    if ship.wet_deck:
        # One that is this close would merge with the wet deck's corner at some frames, and not at others.
        level = ship.wet_deck.height
        heights = [level if abs(height - level) <= snap else height for height in heights]
    highest_deck = max(section.top for section in ship.hull.sections)
    if (np.diff([floor_top, *heights, highest_deck]) <= spacing / 2).any():
        cause = f"must be over half a frame space from each other, the inner bottom ({floor_top:g} m) and the deck."
        if heights and heights[-1] > 2 * highest_deck:
            cause += f" {likely_unit(heights, 'm', floor_top, highest_deck)}"
        listed = ", ".join(f"{height:g}" for height in heights)
        raise settings.error("structure", "stringer_heights_m", f"= [{listed}] {cause}")
    return tuple(heights)


def _bulkheads(settings: Settings, ship: Ship, spacing: float) -> dict[int, Support]:
    """The support at each bulkhead's frame. A whole ship always has a bulkhead at its stern."""
    is_whole = settings.get("structure", "extent") == "ship"
    default = defaults.whole_ship_bulkheads(ship, spacing) if is_whole else defaults.forebody_bulkheads(ship, spacing)
    tables = [BulkheadTable(frame=frame, support=support) for frame, support in default.value.items()]
    bulkheads = settings.get("structure", "bulkheads", tables, default.basis)
    supports: dict[int, Support] = {bulkhead.frame: bulkhead.support for bulkhead in bulkheads}
    if len(supports) < len(bulkheads):
        raise settings.error("structure", "bulkheads", "has two at one frame.")
    _check_bulkheads_in_hull(settings, ship, list(supports), spacing)
    stern = min(default.value)
    if is_whole and min(supports) > stern:
        return {stern: "pinned", **supports}
    return supports


def _check_bulkheads_in_hull(settings: Settings, ship: Ship, frames: list[int], spacing: float) -> None:
    """Refuses a bulkhead far outside the hull. The generator refuses a nearer one, as it knows which frames exist."""
    for frame in frames:
        if abs(frame) * spacing > 2 * ship.lpp:
            cause = f"has frame = {frame}, which is outside the hull, at x = {frame * spacing:g} m."
            if 0 < frame * MM <= ship.lpp:
                cause += f" If it is a distance in mm, give frame {round(frame * MM / spacing)}."
            raise settings.error("structure", "bulkheads", cause)
