"""A plate that closes a whole section: at the stem, at the root of a bulb, or where a stringer ends."""

from itertools import pairwise
from math import ceil

import numpy as np

from forefoot.structure.design import roles
from forefoot.structure.design.roles import Role
from forefoot.structure.design.scantlings import Arrangement, Scantlings
from forefoot.structure.geometry.framework import AFT, Framework, Panel, Stiffener
from forefoot.structure.geometry.outline import CENTRE, EDGE, FLOOR_TOP, Line, Outline, bend_shell
from forefoot.structure.member import Member

# In panel widths, which makes it about 2 m on a small ship.
WIDEST_BARE_PLATE = 3.5


def add_full_plate(
    work: Framework, layout: Arrangement, sizes: Scantlings, outline: Outline, member: Member, thickness: float
) -> None:
    """Close the section above the floor. A wide plate is stiffened, as a wash bulkhead is."""
    if _width(outline) > WIDEST_BARE_PLATE * layout.panel_width:
        _add_stiffened_plate(work, layout, sizes, outline, member, thickness)
    else:
        add_bare_plate(work, outline, member, thickness)


def add_bare_plate(work: Framework, outline: Outline, member: Member, thickness: float, inner: str = CENTRE) -> None:
    """Close the section above the floor with one panel, outboard of the girder line `inner`."""
    if outline.floor is None:
        rising = outline.shell.chain()
    else:
        rising = outline.floor.chain(inner, EDGE) + outline.shell.chain(FLOOR_TOP, EDGE)[1:]
    work.panels.append(Panel(member, thickness, rising + outline.deck.chain(EDGE, inner)[1:]))


def _foot(outline: Outline) -> str:
    """The corner of the shell at which the plate starts."""
    return CENTRE if outline.floor is None else FLOOR_TOP


def _height(outline: Outline, name: str) -> float:
    return float(outline.section.at_girth(outline.shell.at(name))[1])


def _width(outline: Outline) -> float:
    """The diameter of the largest circle inside the plate, over both sides of the ship. Buckling depends on that."""
    bottom = _height(outline, _foot(outline))
    top = outline.section.top
    heights = np.linspace(bottom, top, 101)
    to_shell = np.abs(outline.section.distance_outside(np.zeros_like(heights), heights))
    return 2 * float(np.min([to_shell, heights - bottom, top - heights], axis=0).max())


def _add_stiffened_plate(
    work: Framework, layout: Arrangement, sizes: Scantlings, outline: Outline, member: Member, thickness: float
) -> None:
    """Adds a plate with level stiffeners from side to side. Uprights under the deck girders shorten their spans."""
    stiffeners = _mark_stiffeners(work, layout, outline)
    lines = {_foot(outline): outline.floor, **stiffeners, EDGE: outline.deck}
    # A line is shared by two strakes, so all its corners are marked before either is plated.
    strakes = [(lower, upper, _mark_uprights(layout, outline, lines, lower, upper)) for lower, upper in pairwise(lines)]

    def add_beam(role: Role, chain: list[int]) -> None:
        # On the aft face, which is inside the ship if this is the stem plate.
        beam = Stiffener(Member.of(role, outline.frame), sizes.profile(role), chain, web=AFT, plate_thickness=thickness)
        work.stiffeners.append(beam)

    for lower, upper, uprights in strakes:
        below = lines[lower]
        above = lines[upper]
        assert above is not None
        side = outline.shell.chain(lower, upper)
        if below is None:
            work.panels.append(Panel(member, thickness, side + above.chain(EDGE, CENTRE)[1:]))
            continue
        for inner, outer in pairwise([*uprights, EDGE]):
            rising = side[1:-1] if outer == EDGE else []
            work.panels.append(Panel(member, thickness, below.chain(inner, outer) + rising + above.chain(outer, inner)))
            add_beam(roles.PLATE_GIRDER, [below.named[inner], above.named[inner]])
    for line in stiffeners.values():
        add_beam(roles.PLATE_STIFFENER, line.chain())


def _mark_stiffeners(work: Framework, layout: Arrangement, outline: Outline) -> dict[str, Line]:
    """The lines of the level stiffeners from below, by the names of their corners on the shell.

    One is at each stringer, and the others are at most a panel width apart.
    """
    spacing = layout.panel_width
    bottom = _height(outline, _foot(outline))
    levels = [bottom]
    for height in sorted(_height(outline, name) for name in outline.stringers):
        if levels[-1] + spacing / 2 < height < outline.section.top - spacing / 2:
            levels.append(height)
    heights: list[float] = []
    for low, high in pairwise([*levels, outline.section.top]):
        heights += np.linspace(low, high, ceil((high - low) / spacing - 1e-9) + 1)[1:].tolist()

    lines = {}
    for number, height in enumerate(heights[:-1], 1):
        if 2 * outline.section.half_breadth(height) >= spacing:
            # No other frame has this name, so it starts no seam in the shell.
            name = f"stiffener {number} at frame {outline.frame}"
            corner = outline.shell.mark(name, outline.section.girth_at_height(height))
            lines[name] = _line_to(work, corner, layout.snap)
    bend_shell(work, outline.x, outline.section, outline.shell)
    return lines


def _line_to(work: Framework, edge: int, snap: float) -> Line:
    """A level line from the centreline to the corner `edge`."""
    x, half_breadth, z = work.corners[edge]
    return Line(lambda y: work.corner(x, y, z), snap, half_breadth, edge)


def _mark_uprights(
    layout: Arrangement, outline: Outline, lines: dict[str, Line | None], lower: str, upper: str
) -> list[str]:
    """Marks the uprights that fit between two of the level `lines`, and returns their names from the centreline out."""
    below = lines[lower]
    above = lines[upper]
    if below is None or above is None:
        return []
    section = outline.section
    between = (section.girth > outline.shell.at(lower)) & (section.girth < outline.shell.at(upper))
    room = min(below.at(EDGE), above.at(EDGE), *section.y[between]) - layout.clearance
    names = [CENTRE]
    pitch = layout.deck_girder_every
    for number in range(pitch, int(room / layout.girder_spacing) + 1, pitch):
        names.append(f"upright {number} at frame {outline.frame}")
        for line in (below, above):
            line.mark(names[-1], number * layout.girder_spacing)
    return names
