"""The members that span from one frame to the next."""

from collections.abc import Iterator
from itertools import pairwise

from forefoot.structure.design.scantlings import Arrangement, Scantlings
from forefoot.structure.geometry.framework import Chain, Framework, Member, Panel, Stiffener
from forefoot.structure.geometry.outline import CENTRE, EDGE, FLOOR_TOP, Line, Outline, girder

BOTTOM_SHELL, SIDE_SHELL, INNER_BOTTOM = Member("bottom shell"), Member("side shell"), Member("inner bottom")
DECK = Member("deck")
# Of girth in one bay, in frame spaces.
WIDEST_SEAM_SWEEP = 2.0


def add_bay(
    work: Framework, layout: Arrangement, sizes: Scantlings, aft: Outline, fore: Outline, strengthened: bool
) -> None:
    """Shell normals face the sea; those of the deck and inner bottom face up."""
    _add_shell(work, sizes, aft, fore, sizes.plates["bottom_forward" if strengthened else "bottom"])
    _add_deck(work, layout, sizes, aft, fore)
    numbers = sorted(set(aft.girders) & set(fore.girders))
    if aft.floor is None or fore.floor is None or not numbers:
        return
    for aft_chain, fore_chain in strips(aft.floor, fore.floor, [*map(girder, numbers), EDGE]):
        work.panels.append(Panel(INNER_BOTTOM, sizes.plates["inner_bottom"], fore_chain, aft_chain))
    for number in numbers:
        name = girder(number)
        member = Member(f"side girder {number}" if number else "centre girder")
        aft_edge, fore_edge = (
            [aft.shell.named[name], aft.floor.named[name]],
            [fore.shell.named[name], fore.floor.named[name]],
        )
        work.panels.append(
            Panel(member, sizes.plates["side_girder" if number else "centre_girder"], aft_edge, fore_edge)
        )


def _add_shell(work: Framework, sizes: Scantlings, aft: Outline, fore: Outline, bottom_thickness: float) -> None:
    """The bottom reaches the top of the floors, and goes on for as long as its deadrise stays under 45 deg."""
    # Up the stem, where the floors rise past a stringer, the stringer runs on and their seam gives way.
    is_double = aft.has_inner_bottom and fore.has_inner_bottom
    seams = _seams(aft.shell, fore.shell, yielding=() if is_double else (FLOOR_TOP,))
    # Where the floors drop from a wide counter into a skeg, a seam along their tops would twist the plating.
    sweep = abs(aft.shell.at(FLOOR_TOP) - fore.shell.at(FLOOR_TOP)) if FLOOR_TOP in seams else 0.0
    if sweep > WIDEST_SEAM_SWEEP * (fore.x - aft.x) and not (is_double or fore.is_forward):
        seams.remove(FLOOR_TOP)
    under_floor = seams.index(FLOOR_TOP) if FLOOR_TOP in seams else 0
    is_bottom = True
    for index, chains in enumerate(strips(aft.shell, fore.shell, seams)):
        _, run, rise = work.corners[chains[0][-1]] - work.corners[chains[0][0]]
        is_bottom = is_bottom and (index < under_floor or rise < run)
        plate = (BOTTOM_SHELL, bottom_thickness) if is_bottom else (SIDE_SHELL, sizes.plates["side"])
        work.panels.append(Panel(*plate, *chains))
    # By its corners, as a stringer may share the wet deck's seam.
    on_seams = [[aft.shell.named[name], fore.shell.named[name]] for name in seams]
    for name in aft.stringers:
        if name in fore.stringers and (ends := [aft.shell.named[name], fore.shell.named[name]]) in on_seams:
            work.stiffeners.append(
                Stiffener(Member(name), sizes.profiles["stringer"], ends, (0, -1, 0), sizes.plates["side"])
            )


def _add_deck(work: Framework, layout: Arrangement, sizes: Scantlings, aft: Outline, fore: Outline) -> None:
    """Where the top of the section drops faster than 45 deg, on to a bulb, the plate that closes it is the stem."""
    if fore.is_forward and aft.section.top - fore.section.top > layout.frame_spacing:
        work.panels.append(Panel(Member("stem plate"), sizes.plates["side"], fore.deck.chain(), aft.deck.chain()))
        return
    seams = _seams(aft.deck, fore.deck)
    for aft_chain, fore_chain in strips(aft.deck, fore.deck, seams):
        work.panels.append(Panel(DECK, sizes.plates["deck"], fore_chain, aft_chain))
    for number in range(0, int(aft.deck.at(EDGE) / layout.girder_spacing) + 1, layout.deck_girder_every):
        if girder(number) in seams:
            member = Member(f"deck girder {number // layout.deck_girder_every}" if number else "centre deck girder")
            ends = [aft.deck.named[girder(number)], fore.deck.named[girder(number)]]
            work.stiffeners.append(
                Stiffener(member, sizes.profiles["deck_girder"], ends, (0, 0, -1), sizes.plates["deck"])
            )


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
    for inner, outer in pairwise(seams):
        yield aft.chain(inner, outer), fore.chain(inner, outer)
