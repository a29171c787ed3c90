"""The members in the plane of one frame."""

from itertools import pairwise

from forefoot.structure.design.scantlings import Arrangement, Scantlings
from forefoot.structure.geometry.framework import Framework, Member, Panel, Stiffener
from forefoot.structure.geometry.full_plate import add_bare_plate, add_full_plate
from forefoot.structure.geometry.outline import CENTRE, CLEARANCE, CROWN, EDGE, FLOOR_TOP, Line, Outline, girder
from forefoot.structure.geometry.web_frame import add_web_frame

# It closes the model above a bulb, in place of the hull ahead. The ship has no such plate.
OVERHANG_CUT = "cut-off plate"
# The half-breadth of a section, over that which one web and its bracket take up.
WIDEST_JOINED_WEBS = 1.5


def add_transverses(
    work: Framework,
    layout: Arrangement,
    sizes: Scantlings,
    astern: Outline | None,
    outline: Outline,
    ahead: Outline | None,
) -> None:
    """Members above the floor go first, because they add corners to its top edge."""
    frame, floor = outline.frame, outline.floor
    if outline.bulb:
        _add_root_of_bulb(work, layout, sizes, outline, outline.bulb)
    elif frame in layout.bulkheads:
        _add_bulkhead(work, layout, sizes, outline)
    elif ahead is None:
        add_full_plate(work, layout, sizes, outline, Member("stem plate", frame), sizes.plates["side"])
    elif floor is None or _ends_a_stringer(outline, ahead) or _starts_a_stringer(outline, astern):
        add_full_plate(work, layout, sizes, outline, Member("floor", frame), sizes.plates["floor"])
    elif not layout.is_web_frame(frame):
        _add_frame(work, sizes, outline)
    elif not add_web_frame(work, layout, sizes, outline, floor):
        _add_solid_web_frame(work, layout, sizes, outline)
    if floor is not None:
        _add_floor(work, sizes, outline, floor)
        if not (outline.has_inner_bottom and any(beside and beside.has_inner_bottom for beside in (astern, ahead))):
            work.open_edges.append(floor.chain())


def _add_root_of_bulb(work: Framework, layout: Arrangement, sizes: Scantlings, outline: Outline, bulb: Outline) -> None:
    kind = "bulkhead" if outline.frame in layout.bulkheads else "floor"
    add_full_plate(work, layout, sizes, bulb, Member(kind, outline.frame), sizes.plates[kind])
    above = bulb.deck.chain() + outline.shell.chain(CROWN, EDGE)[1:] + outline.deck.chain(EDGE, CENTRE)[1:]
    work.panels.append(Panel(Member(OVERHANG_CUT, outline.frame), sizes.plates["side"], above))


def _add_solid_web_frame(work: Framework, layout: Arrangement, sizes: Scantlings, outline: Outline) -> None:
    """In a narrow section this plate is just the two webs, joined. A low or tumblehome section may be much wider."""
    web = sizes.profiles["web_frame"]
    member = Member("web frame", outline.frame)
    reach = web.height + (sizes.bracket_leg or layout.bracket_leg) + CLEARANCE * layout.frame_spacing
    if outline.section.y.max() > WIDEST_JOINED_WEBS * reach:
        add_full_plate(work, layout, sizes, outline, member, web.web_thickness)
    else:
        add_bare_plate(work, outline, member, web.web_thickness)


def _ends_a_stringer(outline: Outline, beyond: Outline) -> bool:
    """An ordinary frame could not take a stringer's end reaction, so there the floor goes up to the deck."""
    return any(
        outline.shell.at(name) > outline.shell.at(FLOOR_TOP)
        for name in outline.stringers
        if name not in beyond.stringers
    )


def _starts_a_stringer(outline: Outline, astern: Outline | None) -> bool:
    return astern is not None and not outline.is_forward and _ends_a_stringer(outline, astern)


def _add_floor(work: Framework, sizes: Scantlings, outline: Outline, floor: Line) -> None:
    member, thickness = Member("floor", outline.frame), sizes.plates["floor"]
    names = [girder(number) for number in outline.girders] or [CENTRE]
    for inner, outer in pairwise(names):
        work.panels.append(Panel(member, thickness, outline.shell.chain(inner, outer) + floor.chain(outer, inner)))
    work.panels.append(
        Panel(member, thickness, outline.shell.chain(names[-1], FLOOR_TOP) + floor.chain(EDGE, names[-1])[1:])
    )


def _add_frame(work: Framework, sizes: Scantlings, outline: Outline) -> None:
    """The frame laps the floor down to the outermost girder, so its end moment is not passed at a single node."""
    chain = outline.shell.chain(girder(max(outline.girders, default=0)), EDGE)
    frame, beam = Member("frame", outline.frame), Member("deck beam", outline.frame)
    work.stiffeners.append(Stiffener(frame, sizes.profiles["frame"], chain, None, sizes.plates["side"]))
    work.stiffeners.append(
        Stiffener(beam, sizes.profiles["deck_beam"], outline.deck.chain(), (0, 0, -1), sizes.plates["deck"])
    )


def _add_bulkhead(work: Framework, layout: Arrangement, sizes: Scantlings, outline: Outline) -> None:
    """Stiffeners stand on the bottom girders, and are bulkhead girders under the deck girders."""
    member, thickness = Member("bulkhead", outline.frame), sizes.plates["bulkhead"]
    if outline.floor is None:
        add_full_plate(work, layout, sizes, outline, member, thickness)
        return
    room = outline.narrowest_above_floor() - CLEARANCE * layout.frame_spacing
    numbers = [0, *(number for number in outline.girders[1:] if number * layout.girder_spacing < room)]
    for inner, outer in pairwise(map(girder, numbers)):
        work.panels.append(
            Panel(member, thickness, outline.floor.chain(inner, outer) + outline.deck.chain(outer, inner))
        )
    add_bare_plate(work, outline, member, thickness, girder(numbers[-1]))
    for number in numbers:
        kind = "bulkhead stiffener" if number % layout.deck_girder_every else "bulkhead girder"
        ends = [outline.floor.named[girder(number)], outline.deck.named[girder(number)]]
        profile = sizes.profiles[kind.replace(" ", "_")]
        work.stiffeners.append(Stiffener(Member(kind, outline.frame), profile, ends, (1, 0, 0), thickness))
