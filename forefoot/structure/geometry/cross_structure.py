"""What joins a catamaran's port demihull to the centreplane: a box between the wet deck and the deck."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from forefoot.errors import InputError
from forefoot.hull.section import Section
from forefoot.hull.ship import Ship
from forefoot.structure.design import roles
from forefoot.structure.design.roles import Pressure, Region, Role
from forefoot.structure.design.scantlings import Arrangement, CrossStructure, Scantlings
from forefoot.structure.geometry.frame_bay import strips
from forefoot.structure.geometry.frames import frame_sections, is_forward
from forefoot.structure.geometry.framework import DOWN, OUTBOARD, UP, Chain, Framework, Panel, Stiffener, Vector
from forefoot.structure.geometry.outline import CENTRE, EDGE, WET_DECK_EDGE, Line, Outline, girder
from forefoot.structure.member import Member
from forefoot.structure.model import ON_FRAME

FEWEST_BAYS = 3
# A side that is flatter than this where the wet deck meets it would lie on the wet deck.
FLATTEST_SIDE = np.radians(5)


@dataclass(frozen=True)
class TunnelDimensions:
    """The room between the hulls. `girders` is how many each bay has, by its aft frame.

    `longest_span` is that of a wet deck stiffener, and `least_depth` is from the wet deck to the deck.
    """

    girders: Mapping[int, int]
    longest_span: float
    least_depth: float


@dataclass(frozen=True)
class _CrossFrame:
    """One frame of the cross structure.

    Its lines run from the centreplane to the inner `side`, which rises from the wet deck to the deck.
    """

    number: int
    wet_deck: Line
    deck: Line
    side: Chain
    girders: int


def measure_tunnel(ship: Ship, layout: Arrangement, cross: CrossStructure) -> TunnelDimensions:
    """The room between the hulls. A girder runs from one cross beam to the next, if it clears the side all the way."""
    sections = _joined_sections(ship, layout, cross)
    height = cross.wet_deck_height
    at_wet_deck = {frame: cross.hull_centre - section.half_breadth(height) for frame, section in sections.items()}
    room = {
        frame: min(at_wet_deck[frame], cross.hull_centre - section.y[section.z >= height].max())
        for frame, section in sections.items()
    }
    clear = layout.clearance
    if min(room.values()) <= clear:
        raise InputError(
            f"[ship] hull_spacing_m = {2 * cross.hull_centre:g} leaves {2 * min(room.values()):.3g} m between the "
            f"hulls above the wet deck. The cross structure needs more than {2 * clear:.3g} m."
        )
    girders: dict[int, int] = {}
    spans = []
    for aft, fore in pairwise(frame for frame in sections if _has_plate(layout, frame)):
        frames = range(aft, fore + 1)
        count = int((min(room[frame] for frame in frames) - clear) / cross.girder_spacing + 0.5)
        girders |= dict.fromkeys(frames[:-1], count)
        widest = max(at_wet_deck[frame] for frame in frames)
        spans += [cross.girder_spacing, widest - cross.girder_y(count)] if count else [2 * widest]
    return TunnelDimensions(girders, float(max(spans)), min(section.top for section in sections.values()) - height)


def with_cross_structure(
    ship: Ship, half: Framework, outlines: Mapping[int, Outline], layout: Arrangement, sizes: Scantlings
) -> Framework:
    """The port half of the vessel, from the `half` of one demihull that was drawn on these `outlines`."""
    cross = layout.cross
    assert cross is not None
    girders = measure_tunnel(ship, layout, cross).girders
    work, image = half.with_both_sides(cross.hull_centre)
    work.panels[:] = [_named_by_side(work, layout, cross, panel) for panel in work.panels]
    frames = [
        _draw_frame(work, layout, cross, outlines[frame], image, max(girders.get(frame - 1, 0), girders.get(frame, 0)))
        for frame in range(layout.first_frame, cross.fore_frame + 1)
    ]
    for frame in frames:
        frame_sizes = sizes.at(frame.number)
        if frame.number == cross.fore_frame:
            _add_plate(work, frame_sizes, frame, roles.CLOSING_PLATE)
        elif _has_plate(layout, frame.number):
            _add_plate(work, frame_sizes, frame, roles.CROSS_BEAM)
        else:
            _add_stiffeners(work, frame_sizes, frame)
    for aft, fore in pairwise(frames):
        _add_bay(work, sizes.at(aft.number), aft, fore, girders[aft.number])
    return work


def _joined_sections(ship: Ship, layout: Arrangement, cross: CrossStructure) -> dict[int, Section]:
    """The sections that the cross structure joins. Each must have a side for the wet deck to meet."""
    spacing = layout.frame_spacing
    height = cross.wet_deck_height
    if cross.fore_frame - layout.first_frame < FEWEST_BAYS:
        raise InputError(
            f"[structure] bulkheads: the model starts at frame {layout.first_frame}, and the wet deck ends at frame "
            f"{cross.fore_frame}. Start it at least {FEWEST_BAYS} frames aft of that."
        )
    plated = frame_sections(ship, layout.first_frame, spacing)
    frames = range(layout.first_frame, cross.fore_frame + 1)
    for frame in frames:
        fault = _misfit(ship, plated, frame, layout, height)
        if fault:
            raise InputError(
                f"the wet deck, {height:.4g} m above the baseline, cannot join the hull at frame {frame} "
                f"(x = {frame * spacing:g} m): {fault}. Change [wet_deck] clearance_m or fore_end_m, or "
                "[structure] bulkheads."
            )
    return {frame: plated[frame] for frame in frames}


def _misfit(ship: Ship, plated: Mapping[int, Section], frame: int, layout: Arrangement, height: float) -> str:
    """Why the wet deck cannot join the hull at this frame, or an empty text if it can."""
    if frame not in plated:
        return "the hull is too small to plate there"
    section = plated[frame]
    spacing = layout.frame_spacing
    step = layout.snap
    if height <= section.keel + spacing / 2:
        return f"it is not half a frame space above the keel, at {section.keel:.4g} m"
    if height >= section.top - spacing / 2:
        return f"it is not half a frame space below the deck, at {section.top:.4g} m"
    if is_forward(ship, frame * spacing) and plated.get(frame - 1, section).top - section.top > spacing:
        return "the deck has ended"
    if section.at_girth(section.girth_at_height(height) + step)[1] - height < step * np.sin(FLATTEST_SIDE):
        return "the shell is level at that height"
    return ""


def _has_plate(layout: Arrangement, frame: int) -> bool:
    """Whether a plate crosses the tunnel at this frame."""
    return frame in layout.bulkheads or layout.is_web_frame(frame)


def _girder_names(count: int) -> list[str]:
    return [girder(number) for number in range(1, count + 1)]


def _named_by_side(work: Framework, layout: Arrangement, cross: CrossStructure, panel: Panel) -> Panel:
    """The panel, with the member that it belongs to if it is shell plating that faces the other demihull."""
    role = panel.member.role
    if role.pressure != Pressure.SEA:
        return panel
    x, y, z = np.array([work.corners[corner] for corner in (*panel.outline, *panel.opposite)]).T
    if y.mean() > cross.hull_centre:
        return panel
    if z.min() > cross.wet_deck_height - ON_FRAME and x.max() < cross.fore_frame * layout.frame_spacing + ON_FRAME:
        return replace(panel, member=Member.of(roles.LONGITUDINAL_BULKHEAD))
    if role.region == Region.SIDE:
        return replace(panel, member=Member.of(roles.INNER_SIDE))
    return panel


def _draw_frame(
    work: Framework, layout: Arrangement, cross: CrossStructure, outline: Outline, image: list[int], girders: int
) -> _CrossFrame:
    side = [image[corner] for corner in outline.shell.chain(WET_DECK_EDGE, EDGE)]

    def line_to(edge: int) -> Line:
        x, length, z = work.corners[edge]
        line = Line(lambda y: work.corner(x, y, z), layout.snap, length, edge)
        for number in range(1, girders + 1):
            line.mark(girder(number), cross.girder_y(number))
        return line

    return _CrossFrame(
        number=outline.frame, wet_deck=line_to(side[0]), deck=line_to(side[-1]), side=side, girders=girders
    )


def _add_plate(work: Framework, sizes: Scantlings, frame: _CrossFrame, role: Role) -> None:
    """Adds a transverse plate between the wet deck and the deck, as a panel between each two girders."""
    for inner, outer in pairwise([CENTRE, *_girder_names(frame.girders), EDGE]):
        rising = frame.side[1:-1] if outer == EDGE else []
        loop = [*frame.wet_deck.chain(inner, outer), *rising, *frame.deck.chain(outer, inner)]
        work.panels.append(Panel(Member.of(role, frame.number), sizes.thickness(role), loop))


def _add_stiffeners(work: Framework, sizes: Scantlings, frame: _CrossFrame) -> None:
    """Adds the beams of an ordinary frame: on the wet deck, under the deck, and up each girder."""

    def add(role: Role, chain: Chain, web: Vector, plating: Role) -> None:
        member = Member.of(role, frame.number)
        work.stiffeners.append(Stiffener(member, sizes.profile(role), chain, web, sizes.thickness(plating)))

    add(roles.WET_DECK_STIFFENER, frame.wet_deck.chain(), UP, plating=roles.WET_DECK)
    add(roles.DECK_BEAM, frame.deck.chain(), DOWN, plating=roles.DECK)
    for name in _girder_names(frame.girders):
        ends = [frame.wet_deck.named[name], frame.deck.named[name]]
        add(roles.GIRDER_STIFFENER, ends, OUTBOARD, plating=roles.WET_DECK_GIRDER)


def _add_bay(work: Framework, sizes: Scantlings, aft: _CrossFrame, fore: _CrossFrame, girders: int) -> None:
    """Adds the wet deck, the deck and the girders between two frames. The wet deck's normal faces the sea."""
    names = _girder_names(girders)
    for chains in strips(aft.wet_deck, fore.wet_deck, [CENTRE, *names, EDGE]):
        work.panels.append(Panel(Member.of(roles.WET_DECK), sizes.thickness(roles.WET_DECK), *chains))
    for chains in strips(fore.deck, aft.deck, [CENTRE, *names, EDGE]):
        work.panels.append(Panel(Member.of(roles.DECK), sizes.thickness(roles.DECK), *chains))
    for number, name in enumerate(names, 1):
        member = Member.numbered(roles.WET_DECK_GIRDER, number)
        edges = ([frame.wet_deck.named[name], frame.deck.named[name]] for frame in (aft, fore))
        work.panels.append(Panel(member, sizes.thickness(member.role), *edges))
