"""The lines of one frame (shell, top of floor and deck) and the named corners on them."""

from collections.abc import Callable
from copy import copy
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from forefoot.hull.section import Section
from forefoot.structure.design.scantlings import Arrangement
from forefoot.structure.geometry.framework import Framework

# Shares of the frame spacing. They do not depend on the mesh size, so refining leaves the structure as it is.
NARROWEST_FLOOR = 1 / 4
THINNEST = 1 / 24  # half-breadths below this are left out: a fin, or the neck above a bulb


def girder(number: int) -> str:
    """The name of the corners on a girder's line. Number 0 is the centreline."""
    return f"girder {number}"


def stringer(number: int) -> str:
    """The name of the corners on a stringer. The lowest is number 1."""
    return f"stringer {number}"


CENTRE = girder(0)
EDGE = "edge"
FLOOR_TOP = "floor top"
CROWN = "crown"
WET_DECK_EDGE = "wet deck edge"


class Line:
    """Corners in order along a line from the centreline outwards. Corners of one name join from frame to frame."""

    def __init__(
        self, make_corner: Callable[[float], int], snap: float, length: float, edge: int | None = None
    ) -> None:
        self._make_corner = make_corner
        self._snap = snap
        self.named = {CENTRE: make_corner(0.0), EDGE: make_corner(length) if edge is None else edge}
        self.position = {self.named[CENTRE]: 0.0, self.named[EDGE]: length}

    def mark(self, name: str, position: float) -> int:
        """The corner at `position`. It is an earlier one if that is close, so the more important are marked first."""
        corner = min(self.position, key=lambda known: abs(self.position[known] - position))
        if abs(self.position[corner] - position) > self._snap:
            corner = self._make_corner(position)
            self.position[corner] = position
        self.named[name] = corner
        return corner

    def chain(self, start: str = CENTRE, end: str = EDGE) -> list[int]:
        """The corners from one name to another, either way along the line."""
        order = sorted(self.position, key=self.position.__getitem__)
        first = order.index(self.named[start])
        last = order.index(self.named[end])
        return order[first : last + 1] if first <= last else order[last : first + 1][::-1]

    def at(self, name: str) -> float:
        """The distance along the line to a named corner, in m."""
        return self.position[self.named[name]]

    def up_to(self, end: str) -> "Line":
        """The part of the line from the centreline to the corner `end`."""
        part = copy(self)
        part.named = {name: corner for name, corner in self.named.items() if self.at(name) < self.at(end)}
        part.named[EDGE] = self.named[end]
        return part


@dataclass(frozen=True)
class Outline:
    """The lines of one frame: its shell, its deck and the top of its floor.

    `floor` is missing where the section is too small for one. `girders` are the bottom girders that reach here.

    `is_forward` is true in the forebody. Where only a bulb goes on ahead, `bulb` is the part that it grows from, and
    plates close the whole frame.
    """

    frame: int
    x: float
    section: Section
    shell: Line
    deck: Line
    floor: Line | None
    floor_height: float
    girders: tuple[int, ...]
    is_forward: bool
    bulb: "Outline | None" = None

    @property
    def has_inner_bottom(self) -> bool:
        return bool(self.girders)

    @property
    def stringers(self) -> list[str]:
        """The names of the stringers' corners on the shell."""
        return [name for name in self.shell.named if name.startswith("stringer")]

    def narrowest_above_floor(self) -> float:
        """The least half-breadth above the floor, in m."""
        above = self.section.y[self.section.z > self.floor_height]
        return float(min(self.section.half_breadth(self.floor_height), *above))


def buildable(section: Section, spacing: float) -> Section | None:
    """The section without a knife edge below or anything above a closed neck; None if too little is left to plate."""
    thinnest = THINNEST * spacing
    if section.y.max() < 2 * thinnest:
        return None
    widens = int(np.argmax(section.y >= 2 * thinnest))
    closes = widens + np.flatnonzero(section.y[widens:] < thinnest)
    if closes.size:
        pair = [closes[0], closes[0] - 1]
        section = section.up_to(float(np.interp(thinnest, section.y[pair], section.girth[pair])))
    start = section.girth_at_breadth(thinnest)
    height = float(section.at_girth(start)[1])
    if height - section.keel > 4 * thinnest:
        kept = section.girth > start
        section = Section.through(
            np.r_[0, thinnest, section.y[kept]], np.r_[height - 4 * thinnest, height, section.z[kept]]
        )
    return section if section.top - section.keel >= spacing / 2 else None


def above_neck(section: Section, spacing: float) -> Section:
    """The section without what hangs under a closed neck: a sole piece or a boss, across the propeller's aperture."""
    thinnest = THINNEST * spacing
    wide = np.flatnonzero(section.y >= 2 * thinnest)
    closed = np.flatnonzero(section.y < thinnest)
    necks = closed[(closed > wide[0]) & (closed < wide[-1])] if wide.size else wide
    return Section.through(section.y[necks[-1] :], section.z[necks[-1] :]) if necks.size else section


def draw_outline(
    work: Framework, layout: Arrangement, frame: int, section: Section, ahead: Section | None, is_forward: bool
) -> Outline:
    """The lines of a frame, with a corner for every seam and member that runs fore and aft."""
    spacing = layout.frame_spacing
    x = frame * spacing
    snap = layout.snap
    shell = Line(lambda girth: work.corner(x, *map(float, section.at_girth(girth))), snap, section.girth[-1])
    deck = Line(lambda y: work.corner(x, y, section.top), snap, section.y[-1], shell.named[EDGE])
    if layout.cross and frame <= layout.cross.fore_frame:
        shell.mark(WET_DECK_EDGE, section.girth_at_height(layout.cross.wet_deck_height))
    floor_height, has_inner_bottom = _floor_height(section, layout)
    floor = None
    girders = []
    crown = _crown_height(section, ahead, spacing) if is_forward else None
    if crown is not None:
        shell.mark(CROWN, section.girth_at_height(crown))
        shell.mark(FLOOR_TOP, section.girth_at_height(floor_height))
    elif floor_height < section.top - spacing / 2:
        corner = shell.mark(FLOOR_TOP, section.girth_at_height(floor_height))
        floor = Line(lambda y: work.corner(x, y, floor_height), snap, section.half_breadth(floor_height), corner)
        girders = _mark_girders(section, layout, shell, floor) if has_inner_bottom else []
    for number, height in enumerate(layout.stringer_heights, 1):
        if section.keel + spacing / 2 < height < section.top - spacing / 2:
            shell.mark(stringer(number), section.girth_at_height(height))
    for number, girth in enumerate(section.knuckles, 1):
        shell.mark(f"chine {number} of {len(section.knuckles)}", girth)
    pitch = 1 if frame in layout.bulkheads else layout.deck_girder_every
    for number in range(pitch, int((section.y[-1] - layout.clearance) / layout.girder_spacing) + 1, pitch):
        deck.mark(girder(number), number * layout.girder_spacing)

    bend_shell(work, x, section, shell)
    outline = Outline(
        frame=frame,
        x=x,
        section=section,
        shell=shell,
        deck=deck,
        floor=floor,
        floor_height=floor_height,
        girders=tuple(girders),
        is_forward=is_forward,
    )
    if crown is None:
        return outline
    top = Line(lambda y: work.corner(x, y, crown), snap, section.half_breadth(crown), shell.named[CROWN])
    return replace(outline, bulb=replace(outline, section=section.below(crown), shell=shell.up_to(CROWN), deck=top))


def bend_shell(work: Framework, x: float, section: Section, shell: Line) -> None:
    """Make the edges between the shell's corners follow the section. It is needed again after marking more corners."""
    for start, end in pairwise(shell.chain()):
        between = (section.girth > shell.position[start]) & (section.girth < shell.position[end])
        work.bend(start, end, np.column_stack([np.full(between.sum(), x), section.y[between], section.z[between]]))


def _crown_height(section: Section, ahead: Section | None, spacing: float) -> float | None:
    """The height at which a bulb leaves a section that flares above it, or None if no bulb starts here.

    Plating that is ruled from the whole of such a section would fold.
    """
    if ahead is None or not section.keel + spacing / 2 < ahead.top < section.top - spacing:
        return None
    height = ahead.top + spacing / 2
    neck = min(section.half_breadth(height), section.y[section.z > height].min())
    return height if section.y[-1] > neck + spacing / 2 else None


def _floor_height(section: Section, layout: Arrangement) -> tuple[float, bool]:
    """The top of the floor, and whether it carries the inner bottom. Ahead of that, floors deepen up the stem."""
    level = layout.inner_bottom_height
    narrowest = NARROWEST_FLOOR * layout.frame_spacing
    if level - section.keel >= layout.frame_spacing / 3 and section.half_breadth(level) >= narrowest:
        return level, True
    wide_enough = float(section.at_girth(section.girth_at_breadth(narrowest))[1])
    return max(section.keel + layout.floor_depth, wide_enough), False


def _mark_girders(section: Section, layout: Arrangement, shell: Line, floor: Line) -> list[int]:
    """Marks the bottom girders that reach this frame, and returns their numbers.

    A side girder runs on until the turn of the bilge leaves it too shallow, or too near the shell.
    """
    girders = [0]
    for number in range(1, int((floor.at(EDGE) - layout.clearance) / layout.girder_spacing) + 1):
        y = number * layout.girder_spacing
        foot = section.girth_at_breadth(y)
        outboard = section.y[(section.girth > foot) & (section.girth < shell.at(FLOOR_TOP))]
        if layout.inner_bottom_height - section.at_girth(foot)[1] < layout.frame_spacing / 3 or (outboard < y).any():
            break
        shell.mark(girder(number), foot)
        floor.mark(girder(number), y)
        girders.append(number)
    return girders
