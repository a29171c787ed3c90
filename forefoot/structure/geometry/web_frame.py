"""A web frame: a plate web along the side, its face flat, and a bracket at each end."""

from math import ceil

import numpy as np

from forefoot.structure.design.profiles import Profile
from forefoot.structure.design.scantlings import Arrangement, Scantlings
from forefoot.structure.geometry.framework import Chain, Framework, Member, Panel, Stiffener
from forefoot.structure.geometry.outline import CENTRE, CLEARANCE, EDGE, FLOOR_TOP, SNAP, Line, Outline, girder
from forefoot.units import MM, Array

# Where the side leans further than this from the vertical, a bracket would be a sliver.
STEEPEST_LEAN = np.tan(np.radians(60))
HEEL, TOE = "web heel", "bracket toe"


def add_web_frame(work: Framework, layout: Arrangement, sizes: Scantlings, outline: Outline, floor: Line) -> bool:
    """Returns False, adding nothing, where the section is too narrow to leave an opening between the webs."""
    profile, leg, spacing = sizes.profiles["web_frame"], sizes.bracket_leg or layout.bracket_leg, layout.frame_spacing
    deck, top = outline.deck, outline.section.top
    heights = np.linspace(outline.floor_height, top, 200)
    cramped = heights[_inner_edge(outline, profile.height, heights) < leg + CLEARANCE * spacing]
    # In a narrow bow the two webs meet above the floor, and the opening starts at a sill.
    sill = max(cramped[-1], outline.floor_height + spacing / 2) if cramped.size else outline.floor_height
    if top - sill < 2 * leg + spacing / 2:
        return False

    steps = ceil((top - sill - 2 * leg) / min(spacing, profile.height))
    levels = np.r_[sill, np.linspace(sill + leg, top - leg, steps + 1), top]
    inner = _inner_edge(outline, profile.height, levels)
    foot = Line(lambda y: work.corner(outline.x, y, sill), SNAP * spacing, inner[0]) if cramped.size else floor
    between = [work.corner(outline.x, y, z) for y, z in zip(inner[1:-1], levels[1:-1], strict=True)]
    edge = [foot.mark(HEEL, inner[0]), *between, deck.mark(HEEL, inner[-1])]
    for line, arm_end, lean in ((foot, between[0], inner[1] - inner[0]), (deck, between[-1], inner[-1] - inner[-2])):
        if abs(lean) < STEEPEST_LEAN * leg:
            toe = line.mark(TOE, line.at(HEEL) - leg)
            work.panels.append(
                Panel(Member("bracket", outline.frame), sizes.plates["bracket"], [*line.chain(TOE, HEEL), arm_end])
            )
            work.open_edges.append([toe, arm_end])

    opening: Chain = [*foot.chain()[:-1], *edge] if cramped.size else edge
    below = floor.chain() if cramped.size else floor.chain(HEEL, EDGE)[1:]
    loop = [*outline.shell.chain(FLOOR_TOP, EDGE)[1:-1], *deck.chain(EDGE, HEEL)[:-1], *opening[::-1], *below]
    work.panels.append(Panel(Member("web frame", outline.frame), profile.web_thickness, loop))
    work.open_edges.append(opening)
    if profile.flange_width:
        name = f"flat {profile.flange_width / MM:g}x{profile.flange_thickness / MM:g}"
        flat = Profile(name, "flat", profile.flange_width, profile.flange_thickness)
        work.stiffeners.append(Stiffener(Member("face flat", outline.frame), flat, opening, (1, 0, 0), None))
    work.stiffeners.append(
        Stiffener(
            Member("strong beam", outline.frame),
            sizes.profiles["strong_beam"],
            deck.chain(),
            (0, 0, -1),
            sizes.plates["deck"],
        )
    )
    if layout.pillars and not cramped.size:
        for number in outline.girders[:: layout.deck_girder_every]:
            name = girder(number)
            if name == CENTRE or floor.at(name) < inner.min() - leg - CLEARANCE * spacing:
                ends = [floor.named[name], deck.named[name]]
                work.stiffeners.append(
                    Stiffener(Member("pillar", outline.frame), sizes.profiles["pillar"], ends, (1, 0, 0), None)
                )
    return True


def _inner_edge(outline: Outline, depth: float, heights: Array) -> Array:
    """At each height, the greatest half-breadth that is `depth` clear of the side shell, measured square to it."""
    y, z = outline.section.at_girth(np.linspace(outline.shell.at(FLOOR_TOP), outline.shell.at(EDGE), 1000))
    reach = depth**2 - (heights[:, None] - z) ** 2
    return np.where(reach > 0, y - np.sqrt(np.abs(reach)), np.inf).min(axis=1)
