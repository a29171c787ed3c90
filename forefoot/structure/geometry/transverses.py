"""The members in the plane of one frame."""

from itertools import pairwise

from forefoot.structure.design import roles
from forefoot.structure.design.roles import Role
from forefoot.structure.design.scantlings import Arrangement, Scantlings
from forefoot.structure.geometry.framework import DOWN, FORWARD, Framework, Panel, Stiffener
from forefoot.structure.geometry.full_plate import add_bare_plate, add_full_plate
from forefoot.structure.geometry.outline import CENTRE, CROWN, EDGE, FLOOR_TOP, Line, Outline, girder
from forefoot.structure.geometry.web_frame import add_web_frame
from forefoot.structure.member import Member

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
    """Adds the members of one frame. Those above the floor go first, because they add corners to its top edge."""
    frame = outline.frame
    floor = outline.floor
    if outline.bulb:
        _add_root_of_bulb(work, layout, sizes, outline, outline.bulb)
    elif frame in layout.bulkheads:
        _add_bulkhead(work, layout, sizes, outline)
    elif ahead is None:
        _close_section(work, layout, sizes, outline, roles.STEM_PLATE)
    elif floor is None or _ends_a_stringer(outline, ahead) or _starts_a_stringer(outline, astern):
        _close_section(work, layout, sizes, outline, roles.FLOOR)
    elif not layout.is_web_frame(frame):
        _add_frame(work, sizes, outline)
    elif not add_web_frame(work, layout, sizes, outline, floor):
        _add_solid_web_frame(work, layout, sizes, outline)
    if floor is not None:
        _add_floor(work, sizes, outline, floor)
        if not (outline.has_inner_bottom and any(beside and beside.has_inner_bottom for beside in (astern, ahead))):
            work.open_edges.append(floor.chain())


def _close_section(work: Framework, layout: Arrangement, sizes: Scantlings, outline: Outline, role: Role) -> None:
    """Closes the section above the floor with a plate that has this role."""
    add_full_plate(work, layout, sizes, outline, Member.of(role, outline.frame), sizes.thickness(role))


def _add_root_of_bulb(work: Framework, layout: Arrangement, sizes: Scantlings, outline: Outline, bulb: Outline) -> None:
    """Closes the frame where a bulb starts: the `bulb` with a real plate, and the rest with a cut-off plate."""
    role = roles.BULKHEAD if outline.frame in layout.bulkheads else roles.FLOOR
    _close_section(work, layout, sizes, bulb, role)
    above = bulb.deck.chain() + outline.shell.chain(CROWN, EDGE)[1:] + outline.deck.chain(EDGE, CENTRE)[1:]
    work.panels.append(
        Panel(Member.of(roles.CUT_OFF_PLATE, outline.frame), sizes.thickness(roles.CUT_OFF_PLATE), above)
    )


def _add_solid_web_frame(work: Framework, layout: Arrangement, sizes: Scantlings, outline: Outline) -> None:
    """Adds a web frame that has no opening.

    In a narrow section this plate is just the two webs, joined. A low or tumblehome section may be much wider.
    """
    web = sizes.profile(roles.WEB_FRAME)
    member = Member.of(roles.WEB_FRAME, outline.frame)
    reach = web.height + (sizes.bracket_leg or layout.bracket_leg) + layout.clearance
    if outline.section.y.max() > WIDEST_JOINED_WEBS * reach:
        add_full_plate(work, layout, sizes, outline, member, web.web_thickness)
    else:
        add_bare_plate(work, outline, member, web.web_thickness)


def _ends_a_stringer(outline: Outline, beyond: Outline) -> bool:
    """Whether a stringer ends at this frame, on its way to the frame `beyond`.

    An ordinary frame could not take the end reaction, so there the floor goes up to the deck.
    """
    return any(
        outline.shell.at(name) > outline.shell.at(FLOOR_TOP)
        for name in outline.stringers
        if name not in beyond.stringers
    )


def _starts_a_stringer(outline: Outline, astern: Outline | None) -> bool:
    return astern is not None and not outline.is_forward and _ends_a_stringer(outline, astern)


def _add_floor(work: Framework, sizes: Scantlings, outline: Outline, floor: Line) -> None:
    """Adds a floor, as a panel between each two girders."""
    member = Member.of(roles.FLOOR, outline.frame)
    thickness = sizes.thickness(roles.FLOOR)
    names = [girder(number) for number in outline.girders] or [CENTRE]
    for inner, outer in pairwise(names):
        work.panels.append(Panel(member, thickness, outline.shell.chain(inner, outer) + floor.chain(outer, inner)))
    work.panels.append(
        Panel(member, thickness, outline.shell.chain(names[-1], FLOOR_TOP) + floor.chain(EDGE, names[-1])[1:])
    )


def _add_frame(work: Framework, sizes: Scantlings, outline: Outline) -> None:
    """Adds an ordinary frame and its deck beam.

    The frame laps the floor down to the outermost girder, so its end moment is not passed at a single node.
    """
    frame = Stiffener(
        member=Member.of(roles.FRAME, outline.frame),
        profile=sizes.profile(roles.FRAME),
        chain=outline.shell.chain(girder(max(outline.girders, default=0)), EDGE),
        web=None,
        plate_thickness=sizes.thickness(roles.SIDE_SHELL),
    )
    deck_beam = Stiffener(
        member=Member.of(roles.DECK_BEAM, outline.frame),
        profile=sizes.profile(roles.DECK_BEAM),
        chain=outline.deck.chain(),
        web=DOWN,
        plate_thickness=sizes.thickness(roles.DECK),
    )
    work.stiffeners.extend([frame, deck_beam])


def _add_bulkhead(work: Framework, layout: Arrangement, sizes: Scantlings, outline: Outline) -> None:
    """Adds a bulkhead with a stiffener on each bottom girder. A stiffener under a deck girder is a bulkhead girder."""
    member = Member.of(roles.BULKHEAD, outline.frame)
    thickness = sizes.thickness(roles.BULKHEAD)
    if outline.floor is None:
        add_full_plate(work, layout, sizes, outline, member, thickness)
        return
    room = outline.narrowest_above_floor() - layout.clearance
    numbers = [0, *(number for number in outline.girders[1:] if number * layout.girder_spacing < room)]
    for inner, outer in pairwise(map(girder, numbers)):
        work.panels.append(
            Panel(member, thickness, outline.floor.chain(inner, outer) + outline.deck.chain(outer, inner))
        )
    add_bare_plate(work, outline, member, thickness, girder(numbers[-1]))
    for number in numbers:
        role = roles.BULKHEAD_STIFFENER if number % layout.deck_girder_every else roles.BULKHEAD_GIRDER
        ends = [outline.floor.named[girder(number)], outline.deck.named[girder(number)]]
        beam = Member.of(role, outline.frame)
        work.stiffeners.append(Stiffener(beam, sizes.profile(role), ends, web=FORWARD, plate_thickness=thickness))
