"""The structure that a study describes, completed from the rules."""

from dataclasses import dataclass, replace
from math import ceil, floor, inf

import numpy as np

from forefoot.diagnostics import Severity, StudyWarning, WarningKind
from forefoot.fem.model import area_vectors
from forefoot.hull.ship import Ship
from forefoot.loads.bki import BkiShip
from forefoot.rules.steel import material_factor
from forefoot.structure.design.profiles import parse_profile
from forefoot.structure.design.scantlings import FOREBODY_FROM, Arrangement, CrossStructure, Design, Scantlings, Support
from forefoot.structure.design.sizing import WEB_SLENDERNESS, rule_plates, rule_profiles, rule_wet_deck_stiffener
from forefoot.structure.geometry.cross_structure import measure_tunnel
from forefoot.structure.geometry.frames import aftmost_frame, frame_sections
from forefoot.structure.geometry.outline import SNAP
from forefoot.structure.model import StructuralModel
from forefoot.study.inputs.settings import DOUBTFUL_VALUE, Settings
from forefoot.study.inputs.ship.catamaran import NEEDS_SPACING, has_catamaran
from forefoot.study.inputs.ship.particulars import design_draught, frame_spacing, lightest_forward_draught, panel_width
from forefoot.study.inputs.structure.cargo import read_cargo
from forefoot.study.inputs.structure.members import check_member_values, read_steel
from forefoot.study.inputs.structure.own_model import read_own_model, refuse_own_model_keys
from forefoot.study.inputs.structure.size_checks import SizeLimits, bracket_fault, check_sizes
from forefoot.study.inputs.structure.zones import read_zones, refuse_zones
from forefoot.study.schema.likely_units import likely_unit
from forefoot.study.schema.structure import BulkheadTable
from forefoot.units import MM, MPA

# Shares of the length.
AFT_PEAK_BULKHEAD, COLLISION_BULKHEAD, LONGEST_HOLD_SHARE = 0.05, 0.93, 0.25
SHORTEST_AFT_PEAK_FRAMES = 3
LONGEST_HOLD, LONGEST_FRAME_SPAN, WEB_FRAME_PITCH = 30.0, 2.6, 3.0
ELEMENTS_PER_PANEL = 4
SIZED = "sized from the BKI formulas"
# The share of the length for which a wet deck is modelled at least, and its girders' spacing in frame spaces.
MODELLED_WET_DECK, WET_DECK_GIRDER_FRAMES = 0.2, 3
NARROWEST_PILLARED_DEMIHULL = 4.0
CROSS_KEYS = {
    "structure": ["wet_deck_girder_spacing_m"],
    "plates": ["wet_deck_mm", "wet_deck_girder_mm", "cross_beam_mm", "closing_plate_mm"],
    "profiles": ["wet_deck_stiffener", "girder_stiffener"],
}
AS_BOTTOM_SLAM = f"{SIZED} for a bottom, with the clearance as its draught"
BASES = {
    "wet_deck": AS_BOTTOM_SLAM,
    "wet_deck_stiffener": AS_BOTTOM_SLAM,
    "wet_deck_girder": f"{SIZED} for a centre girder",
    "cross_beam": f"{SIZED} for a centre girder, and at least 1/{WEB_SLENDERNESS} of a panel's shorter side",
    "closing_plate": "the thicker of the defaults for a cross beam and the side",
}

OWN_MODEL = WarningKind("own-model", Severity.CAUTION, "Something in the user's own model is doubtful, or is not used.")


@dataclass(frozen=True)
class StructureInput:
    """`source` is a design to mesh, or the user's own model."""

    source: Design | StructuralModel
    cargo_pressure: float
    mesh_size: float
    warnings: tuple[StudyWarning, ...] = ()

    @property
    def aft_end(self) -> float:
        if isinstance(self.source, Design):
            return self.source.layout.first_frame * self.source.layout.frame_spacing
        return float(self.source.mesh.points[:, 0].min())


def read_structure(settings: Settings, ship: Ship) -> StructureInput:
    check_member_values(settings)
    if settings.given("model", "file") is not None:
        return _own_model(settings, ship)
    refuse_own_model_keys(settings)
    if ship.wet_deck is None:
        _refuse_cross_keys(settings)
    layout = _arrangement(settings, ship)
    cargo = read_cargo(settings, ship, layout.inner_bottom_height, _hold_area(ship, layout))
    sizes = _scantlings(settings, ship, layout, cargo)
    size = settings.get("mesh", "size_m", layout.panel_width / ELEMENTS_PER_PANEL, "a quarter of the frame spacing")
    return StructureInput(Design(layout, sizes, read_steel(settings)), cargo, size)


def _own_model(settings: Settings, ship: Ship) -> StructureInput:
    refuse_zones(settings)
    forebody, warnings = read_own_model(settings, ship, frame_spacing(settings, ship))
    points = forebody.mesh.points
    cargo = 0.0
    if forebody.hold.any():
        sides = 2 if forebody.mirrored.any() else 1
        area = sides * float(np.abs(area_vectors(points, forebody.hold_faces)[:, 2]).sum())
        cargo = read_cargo(settings, ship, float(points[forebody.hold_faces, 2].min()), area)
    size = np.median(np.linalg.norm(area_vectors(points, forebody.wetted_faces), axis=1)) ** 0.5
    return StructureInput(forebody, cargo, round(float(size), 4), tuple(OWN_MODEL.each(warnings)))


def _hold_area(ship: Ship, layout: Arrangement) -> float:
    """Of the inner bottom from the first bulkhead to the collision bulkhead, or else to the bow, on both sides."""
    spacing = layout.frame_spacing
    last = max(layout.bulkheads) if len(layout.bulkheads) > 1 else ship.hull.x[-1] // spacing
    x = spacing * np.arange(layout.first_frame, last + 1)
    breadths = [2 * ship.hull.section_at(at).half_breadth(layout.inner_bottom_height) for at in x]
    return ship.hull_count * float(np.trapezoid(breadths, x))


def _scantlings(settings: Settings, ship: Ship, layout: Arrangement, cargo: float) -> Scantlings:
    factor = material_factor(settings.get("steel", "yield_mpa") * MPA)
    draught = design_draught(settings, ship.depth)
    as_designed = ship if draught == ship.draught else replace(ship, draught=draught)
    rule = BkiShip.of(as_designed, settings.get("rules", "service_range"))
    sized_plates = rule_plates(rule, layout, cargo, lightest_forward_draught(settings), factor)
    plates = {
        kind: settings.get("plates", f"{kind}_mm", round(thickness / MM, 1), BASES.get(kind, SIZED)) * MM
        for kind, thickness in sized_plates.items()
    }
    tunnel_depth = inf
    with settings.blamed():
        sized = rule_profiles(rule, layout, plates, factor)
        if layout.cross:
            tunnel = measure_tunnel(ship, layout, layout.cross)
            tunnel_depth = tunnel.least_depth
            span = tunnel.longest_span
            sized["wet_deck_stiffener"] = rule_wet_deck_stiffener(rule, layout, plates["wet_deck"], span, factor)
    profiles = {
        kind: parse_profile(settings.get("profiles", kind, profile.name, BASES.get(kind, SIZED)))
        for kind, profile in sized.items()
    }
    if layout.cross:
        level = profiles["wet_deck_stiffener"].name
        upright = settings.get("profiles", "girder_stiffener", level, "as the wet deck stiffener that it carries")
        profiles["girder_stiffener"] = parse_profile(upright)

    def place(table: str, key: str) -> str:
        is_own = key in getattr(settings.study.hulls[settings.hull], table).model_fields_set
        return f"[hulls.{settings.hull}.{table}] {key}" if is_own else f"[{table}] {key}"

    limits = SizeLimits(Scantlings(sized_plates, sized), layout.frame_spacing, ship.depth, tunnel_depth)
    check_sizes(settings, Scantlings(plates, profiles), limits, place)
    return Scantlings(plates, profiles, zones=read_zones(settings, limits))


def _refuse_cross_keys(settings: Settings) -> None:
    """Keys that are common to the study are for its catamarans, if it has any."""
    for table, keys in CROSS_KEYS.items():
        own = getattr(settings.study.hulls[settings.hull], table).model_fields_set
        settings.refuse(table, [key for key in keys if key in own or not has_catamaran(settings)], NEEDS_SPACING)


def _arrangement(settings: Settings, ship: Ship) -> Arrangement:
    spacing = frame_spacing(settings, ship)
    keel = ship.hull.section_at(ship.lpp / 2).keel
    depth = ship.depth - keel

    def at_least_half_spacing(key: str, fallback: float, basis: str) -> float:
        value = settings.get("structure", key, round(max(fallback, spacing / 2), 3), basis)
        if value < spacing / 2 - MM:
            raise settings.error("structure", key, f"is less than half the frame spacing of {spacing:g} m.")
        return float(value)

    def girder_spacing(key: str, fallback: float, basis: str) -> float:
        value = at_least_half_spacing(key, fallback, basis)
        breadth = ship.hull.beam + ship.spacing
        advice = likely_unit(value, "m", spacing / 2, breadth)
        cause = f"is over the ship's breadth of {breadth:.3g} m, which leaves no such girders. {advice}"
        if value > max(ship.lpp, breadth):
            raise settings.error("structure", key, cause)
        if value > breadth and settings.given("structure", key):
            settings.warnings.append(DOUBTFUL_VALUE(f"[structure] {key} = {value:g} {cause}"))
        return value

    rule_height = min(max(0.35 + 0.045 * ship.hull.beam, 0.6), 0.35 * depth)
    basis, wet_deck = "0.35 + 0.045 B, from 0.6 m to 0.35 D", ship.wet_deck
    if wet_deck and rule_height > (highest := wet_deck.height - spacing - keel):
        rule_height, basis = highest, "a frame space below the wet deck"
    floor_depth = at_least_half_spacing("double_bottom_height_m", rule_height, basis)
    floor_top = keel + floor_depth
    if floor_top > ship.depth - spacing:
        advice = likely_unit(floor_depth, "m", spacing / 2, depth - spacing)
        cause = f"leaves no room under the deck at {ship.depth:g} m. {advice}"
        raise settings.error("structure", "double_bottom_height_m", cause)
    cross = None
    if wet_deck:
        _check_wet_deck_height(settings, ship, wet_deck.height, floor_top, spacing)
        pitch = girder_spacing("wet_deck_girder_spacing_m", WET_DECK_GIRDER_FRAMES * spacing, "three frame spaces")
        cross = CrossStructure(ship.spacing / 2, wet_deck.height, round(wet_deck.fore_end / spacing), pitch)
    stringers = _stringers(settings, ship, floor_top, spacing)
    is_narrow = cross is not None and ship.hull.beam < NARROWEST_PILLARED_DEMIHULL
    pillar_basis = f"none in a demihull under {NARROWEST_PILLARED_DEMIHULL:g} m wide" if is_narrow else "default"

    leg = at_least_half_spacing("bracket_leg_m", depth / 12, "D/12")
    if fault := bracket_fault(leg, spacing, ship.depth):
        raise settings.error("structure", "bracket_leg_m", fault)
    supports = _bulkheads(settings, ship, spacing)
    return Arrangement(
        frame_spacing=spacing,
        panel_width=panel_width(settings, ship),
        web_frame_every=_web_frame_every(settings, ship, spacing),
        bulkheads=supports,
        inner_bottom_height=floor_top,
        floor_depth=floor_depth,
        girder_spacing=girder_spacing("girder_spacing_m", ship.lpp / 250 + 0.9, "L/250 + 0.9"),
        stringer_heights=stringers,
        bracket_leg=leg,
        pillars=settings.get("structure", "pillars", not is_narrow, pillar_basis),
        cross=cross,
    )


def _web_frame_every(settings: Settings, ship: Ship, spacing: float) -> int:
    every = int(settings.get("structure", "web_frame_every", round(WEB_FRAME_PITCH / spacing), "about every 3 m"))
    if every * spacing > 2 * ship.lpp:
        cause = f"is a number of frames, and puts web frames {every * spacing:g} m apart."
        if 1 <= every * MM / spacing <= ship.lpp / spacing:
            cause += f" If it is in mm, give {round(every * MM / spacing)}."
        raise settings.error("structure", "web_frame_every", cause)
    return every


def _check_wet_deck_height(settings: Settings, ship: Ship, height: float, floor_top: float, spacing: float) -> None:
    if not floor_top + spacing / 2 < height < ship.depth - spacing / 2:
        cause = (
            f"puts the wet deck {height:.4g} m above the baseline. It must be over half a frame space "
            f"({spacing / 2:g} m) above the inner bottom, at {floor_top:.4g} m, and below the deck, at "
            f"{ship.depth:.4g} m."
        )
        raise settings.error("wet_deck", "clearance_m", cause)


def _stringers(settings: Settings, ship: Ship, floor_top: float, spacing: float) -> tuple[float, ...]:
    def between(low: float, high: float) -> list[float]:
        return list(np.linspace(low, high, ceil((high - low) / LONGEST_FRAME_SPAN) + 1)[1:-1].round(2).tolist())

    even, basis = between(floor_top, ship.depth), f"at most {LONGEST_FRAME_SPAN} m apart"
    if ship.wet_deck:
        level = ship.wet_deck.height
        even = [*between(floor_top, level), round(level, 3), *between(level, ship.depth)]
        basis = f"at the wet deck, and {basis}"
    heights = sorted(settings.get("structure", "stringer_heights_m", even, basis))
    if ship.wet_deck:
        # One that is this close would merge with the wet deck's corner at some frames, and not at others.
        heights = [level if abs(height - level) <= SNAP * spacing else height for height in heights]
    highest_deck = max(section.top for section in ship.hull.sections)
    if (np.diff([floor_top, *heights, highest_deck]) <= spacing / 2).any():
        cause = f"must be over half a frame space from each other, the inner bottom ({floor_top:g} m) and the deck."
        if heights and heights[-1] > 2 * highest_deck:
            cause += f" {likely_unit(heights, 'm', floor_top, highest_deck)}"
        listed = ", ".join(f"{height:g}" for height in heights)
        raise settings.error("structure", "stringer_heights_m", f"= [{listed}] {cause}")
    return tuple(heights)


def _bulkheads(settings: Settings, ship: Ship, spacing: float) -> dict[int, Support]:
    is_whole = settings.get("structure", "extent") == "ship"
    if is_whole:
        stern, peak = aftmost_frame(ship, spacing), round(AFT_PEAK_BULKHEAD * ship.lpp / spacing)
        aft = [stern, peak] if peak - stern >= SHORTEST_AFT_PEAK_FRAMES else [stern]
        # In whole frame spaces, so that rounding to a frame cannot lengthen a hold past it.
        start, longest = "the stern", spacing * floor(min(LONGEST_HOLD, LONGEST_HOLD_SHARE * ship.lpp) / spacing + 1e-9)
    else:
        aft = [floor(FOREBODY_FROM * ship.lpp / spacing + 1e-9)]
        start, longest = f"{FOREBODY_FROM} L", LONGEST_HOLD
        if (
            ship.wet_deck
            and (under := round((ship.wet_deck.fore_end - MODELLED_WET_DECK * ship.lpp) / spacing)) < aft[0]
        ):
            aft, start = [under], f"{MODELLED_WET_DECK} L aft of the wet deck's fore end"
    frames = aft[:-1] + _evenly_to_collision_bulkhead(ship, aft[-1], spacing, longest)
    default = [BulkheadTable(frame=frame, support="pinned" if frame == aft[0] else "roller") for frame in frames]
    basis = f"from {start} to {COLLISION_BULKHEAD} L, at most {longest:g} m apart"
    bulkheads = settings.get("structure", "bulkheads", default, basis)
    supports: dict[int, Support] = {bulkhead.frame: bulkhead.support for bulkhead in bulkheads}
    if len(supports) < len(bulkheads):
        raise settings.error("structure", "bulkheads", "has two at one frame.")
    _check_bulkheads_in_hull(settings, ship, list(supports), spacing)
    return {aft[0]: "pinned", **supports} if is_whole and min(supports) > aft[0] else supports


def _check_bulkheads_in_hull(settings: Settings, ship: Ship, frames: list[int], spacing: float) -> None:
    """One that is only a little outside is left to the model, which knows the frames that can be plated."""
    for frame in frames:
        if abs(frame) * spacing > 2 * ship.lpp:
            cause = f"has frame = {frame}, which is outside the hull, at x = {frame * spacing:g} m."
            if 0 < frame * MM <= ship.lpp:
                cause += f" If it is a distance in mm, give frame {round(frame * MM / spacing)}."
            raise settings.error("structure", "bulkheads", cause)


def _evenly_to_collision_bulkhead(ship: Ship, first: int, spacing: float, longest: float) -> list[int]:
    last = min(
        floor(COLLISION_BULKHEAD * ship.lpp / spacing + 1e-9), max(frame_sections(ship, first, spacing), default=0) - 1
    )
    holds = max(ceil((last - first) * spacing / longest - 1e-9), 0)
    return [round(frame) for frame in np.linspace(first, last, holds + 1)]
