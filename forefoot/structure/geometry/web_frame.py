"""A web frame: a plate web along the side, its face flat and brackets, the strong beam, and the pillars."""

from math import ceil

import numpy as np

from forefoot.structure.design import roles
from forefoot.structure.design.profiles import Profile
from forefoot.structure.design.scantlings import Arrangement, Scantlings
from forefoot.structure.geometry.framework import DOWN, FORWARD, Chain, Framework, Panel, Stiffener
from forefoot.structure.geometry.outline import CENTRE, EDGE, FLOOR_TOP, Line, Outline, girder
from forefoot.structure.member import Member
from forefoot.units import MM, Array

# Where the side leans further than this from the vertical, a bracket would be a sliver.
STEEPEST_LEAN = np.tan(np.radians(60))
HEEL = "web heel"
TOE = "bracket toe"


def add_web_frame(work: Framework, layout: Arrangement, sizes: Scantlings, outline: Outline, floor: Line) -> bool:
    """Adds a web frame. Returns False, and adds nothing, if the section has no room for an opening between the webs."""
    profile = sizes.profile(roles.WEB_FRAME)
    leg = sizes.bracket_leg or layout.bracket_leg
    spacing = layout.frame_spacing
    deck = outline.deck
    top = outline.section.top
    heights = np.linspace(outline.floor_height, top, 200)
    cramped = heights[_inner_edge(outline, profile.height, heights) < leg + layout.clearance]
    # In a narrow bow the two webs meet above the floor, and the opening starts at a sill.
    has_sill = cramped.size > 0
    sill = max(cramped[-1], outline.floor_height + spacing / 2) if has_sill else outline.floor_height
    if top - sill < 2 * leg + spacing / 2:
        return False

    steps = ceil((top - sill - 2 * leg) / min(spacing, profile.height))
    levels = np.r_[sill, np.linspace(sill + leg, top - leg, steps + 1), top]
    inner = _inner_edge(outline, profile.height, levels)
    foot = Line(lambda y: work.corner(outline.x, y, sill), layout.snap, inner[0]) if has_sill else floor
    between = [work.corner(outline.x, y, z) for y, z in zip(inner[1:-1], levels[1:-1], strict=True)]
    edge = [foot.mark(HEEL, inner[0]), *between, deck.mark(HEEL, inner[-1])]
    bracket = Member.of(roles.BRACKET, outline.frame)
    for line, arm_end, lean in ((foot, between[0], inner[1] - inner[0]), (deck, between[-1], inner[-1] - inner[-2])):
        if abs(lean) < STEEPEST_LEAN * leg:
            toe = line.mark(TOE, line.at(HEEL) - leg)
            work.panels.append(Panel(bracket, sizes.thickness(bracket.role), [*line.chain(TOE, HEEL), arm_end]))
            work.open_edges.append([toe, arm_end])

    opening: Chain = [*foot.chain()[:-1], *edge] if has_sill else edge
    below = floor.chain() if has_sill else floor.chain(HEEL, EDGE)[1:]
    loop = [*outline.shell.chain(FLOOR_TOP, EDGE)[1:-1], *deck.chain(EDGE, HEEL)[:-1], *opening[::-1], *below]
    work.panels.append(Panel(Member.of(roles.WEB_FRAME, outline.frame), profile.web_thickness, loop))
    work.open_edges.append(opening)
    if profile.flange_width:
        _add_face_flat(work, outline, profile, opening)
    _add_strong_beam(work, sizes, outline)
    if layout.pillars and not has_sill:
        _add_pillars(work, layout, sizes, outline, floor, room=inner.min() - leg - layout.clearance)
    return True


def _add_face_flat(work: Framework, outline: Outline, web_frame: Profile, opening: Chain) -> None:
    """Adds the flange of the web frame's profile, as a flat bar that is centred on the edge of the `opening`."""
    name = f"flat {web_frame.flange_width / MM:g}x{web_frame.flange_thickness / MM:g}"
    flat = Profile(name=name, kind="flat", height=web_frame.flange_width, web_thickness=web_frame.flange_thickness)
    member = Member.of(roles.FACE_FLAT, outline.frame)
    work.stiffeners.append(Stiffener(member, flat, opening, web=FORWARD, plate_thickness=None))


def _add_strong_beam(work: Framework, sizes: Scantlings, outline: Outline) -> None:
    beam = Stiffener(
        member=Member.of(roles.STRONG_BEAM, outline.frame),
        profile=sizes.profile(roles.STRONG_BEAM),
        chain=outline.deck.chain(),
        web=DOWN,
        plate_thickness=sizes.thickness(roles.DECK),
    )
    work.stiffeners.append(beam)


def _add_pillars(
    work: Framework, layout: Arrangement, sizes: Scantlings, outline: Outline, floor: Line, room: float
) -> None:
    """Adds a pillar under each deck girder that is within `room` m of the centreline."""
    member = Member.of(roles.PILLAR, outline.frame)
    profile = sizes.profile(roles.PILLAR)
    for number in outline.girders[:: layout.deck_girder_every]:
        name = girder(number)
        if name == CENTRE or floor.at(name) < room:
            ends = [floor.named[name], outline.deck.named[name]]
            work.stiffeners.append(Stiffener(member, profile, ends, web=FORWARD, plate_thickness=None))


def _inner_edge(outline: Outline, depth: float, heights: Array) -> Array:
    """At each height, the greatest half-breadth that is `depth` clear of the side shell, measured square to it."""
    y, z = outline.section.at_girth(np.linspace(outline.shell.at(FLOOR_TOP), outline.shell.at(EDGE), 1000))
    reach = depth**2 - (heights[:, None] - z) ** 2
    return np.where(reach > 0, y - np.sqrt(np.abs(reach)), np.inf).min(axis=1)
