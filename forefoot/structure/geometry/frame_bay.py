"""The members that span from one frame to the next."""

from collections.abc import Iterator
from itertools import pairwise

from forefoot.structure.design import roles
from forefoot.structure.design.scantlings import Arrangement, Scantlings
from forefoot.structure.geometry.framework import DOWN, INBOARD, Chain, Framework, Panel, Stiffener
from forefoot.structure.geometry.outline import CENTRE, EDGE, FLOOR_TOP, Line, Outline, girder, stringer
from forefoot.structure.member import Member

# In frame spaces: the most that a seam may move along the girth within one bay.
WIDEST_SEAM_SWEEP = 2.0


def add_bay(
    work: Framework, layout: Arrangement, sizes: Scantlings, aft: Outline, fore: Outline, strengthened: bool
) -> None:
    """Adds the shell, stringers, deck and double bottom between two neighbouring frames.

    Shell normals face the sea. The normals of the deck and the inner bottom face up.
    """
    seams = _shell_seams(aft, fore)
    _add_shell(work, sizes, aft, fore, seams, strengthened)
    _add_stringers(work, layout, sizes, aft, fore, seams)
    _add_deck(work, layout, sizes, aft, fore)
    _add_double_bottom(work, sizes, aft, fore)


def _shell_seams(aft: Outline, fore: Outline) -> list[str]:
    """The names of the corners that lines along the shell join, from the keel up."""
    # Up the stem, where the floors rise past a stringer, the stringer runs on and their seam gives way.
    is_double = aft.has_inner_bottom and fore.has_inner_bottom
    seams = _seams(aft.shell, fore.shell, yielding=() if is_double else (FLOOR_TOP,))
    # Where the floors drop from a wide counter into a skeg, a seam along their tops would twist the plating.
    sweep = abs(aft.shell.at(FLOOR_TOP) - fore.shell.at(FLOOR_TOP)) if FLOOR_TOP in seams else 0.0
    if sweep > WIDEST_SEAM_SWEEP * (fore.x - aft.x) and not (is_double or fore.is_forward):
        seams.remove(FLOOR_TOP)
    return seams


def _add_shell(
    work: Framework, sizes: Scantlings, aft: Outline, fore: Outline, seams: list[str], strengthened: bool
) -> None:
    """Adds a panel between each two seams.

    The bottom shell reaches the top of the floors, and goes on for as long as its deadrise stays under 45 deg.
    """
    under_floor = seams.index(FLOOR_TOP) if FLOOR_TOP in seams else 0
    is_bottom = True
    for index, (aft_chain, fore_chain) in enumerate(strips(aft.shell, fore.shell, seams)):
        _, run, rise = work.corners[aft_chain[-1]] - work.corners[aft_chain[0]]
        is_bottom = is_bottom and (index < under_floor or rise < run)
        role = roles.BOTTOM_SHELL if is_bottom else roles.SIDE_SHELL
        work.panels.append(Panel(Member.of(role), sizes.thickness(role, strengthened), aft_chain, fore_chain))


def _add_stringers(
    work: Framework, layout: Arrangement, sizes: Scantlings, aft: Outline, fore: Outline, seams: list[str]
) -> None:
    """Adds each stringer that lies on a seam."""
    # Seams are compared by their corners and not by name, as a stringer may share the wet deck's seam.
    on_seams = [[aft.shell.named[name], fore.shell.named[name]] for name in seams]
    for number in range(1, len(layout.stringer_heights) + 1):
        name = stringer(number)
        ends = [outline.shell.named[name] for outline in (aft, fore) if name in outline.stringers]
        if ends in on_seams:
            beam = Stiffener(
                member=Member.numbered(roles.STRINGER, number),
                profile=sizes.profile(roles.STRINGER),
                chain=ends,
                web=INBOARD,
                plate_thickness=sizes.thickness(roles.SIDE_SHELL),
            )
            work.stiffeners.append(beam)


def _add_deck(work: Framework, layout: Arrangement, sizes: Scantlings, aft: Outline, fore: Outline) -> None:
    """Adds the deck and its girders. Where the top drops faster than 45 deg, on to a bulb, it is a stem plate."""
    if fore.is_forward and aft.section.top - fore.section.top > layout.frame_spacing:
        stem = Member.of(roles.STEM_PLATE)
        work.panels.append(Panel(stem, sizes.thickness(stem.role), fore.deck.chain(), aft.deck.chain()))
        return
    seams = _seams(aft.deck, fore.deck)
    thickness = sizes.thickness(roles.DECK)
    for aft_chain, fore_chain in strips(aft.deck, fore.deck, seams):
        work.panels.append(Panel(Member.of(roles.DECK), thickness, fore_chain, aft_chain))
    for number in range(0, int(aft.deck.at(EDGE) / layout.girder_spacing) + 1, layout.deck_girder_every):
        if girder(number) not in seams:
            continue
        if number:
            member = Member.numbered(roles.DECK_GIRDER, number // layout.deck_girder_every)
        else:
            member = Member.of(roles.CENTRE_DECK_GIRDER)
        ends = [aft.deck.named[girder(number)], fore.deck.named[girder(number)]]
        work.stiffeners.append(Stiffener(member, sizes.profile(member.role), ends, web=DOWN, plate_thickness=thickness))


def _add_double_bottom(work: Framework, sizes: Scantlings, aft: Outline, fore: Outline) -> None:
    """Adds the inner bottom, and the bottom girders that reach both frames."""
    numbers = sorted(set(aft.girders) & set(fore.girders))
    if aft.floor is None or fore.floor is None or not numbers:
        return
    inner_bottom = Member.of(roles.INNER_BOTTOM)
    for aft_chain, fore_chain in strips(aft.floor, fore.floor, [*map(girder, numbers), EDGE]):
        work.panels.append(Panel(inner_bottom, sizes.thickness(inner_bottom.role), fore_chain, aft_chain))
    for number in numbers:
        name = girder(number)
        member = Member.numbered(roles.SIDE_GIRDER, number) if number else Member.of(roles.CENTRE_GIRDER)
        aft_edge = [aft.shell.named[name], aft.floor.named[name]]
        fore_edge = [fore.shell.named[name], fore.floor.named[name]]
        work.panels.append(Panel(member, sizes.thickness(member.role), aft_edge, fore_edge))


def _seams(aft: Line, fore: Line, yielding: tuple[str, ...] = ()) -> list[str]:
    """Names on both lines, in order. One that would touch or cross an earlier seam is left out; `yielding` go last."""
    seams = [CENTRE, EDGE]
    for name in sorted(aft.named, key=lambda name: name in yielding):
        if name in fore.named and all(
            (aft.at(name) - aft.at(seam)) * (fore.at(name) - fore.at(seam)) > 0 for seam in seams
        ):
            seams.append(name)
    return sorted(seams, key=aft.at)


def strips(aft: Line, fore: Line, seams: list[str]) -> Iterator[tuple[Chain, Chain]]:
    """The aft and the fore edge of the strip of plating between each two neighbouring `seams`."""
    for inner, outer in pairwise(seams):
        yield aft.chain(inner, outer), fore.chain(inner, outer)
