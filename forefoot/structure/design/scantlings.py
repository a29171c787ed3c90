"""How the forebody is laid out, and the sizes of its members. Lengths are in m."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from forefoot.fem.model import Material
from forefoot.structure.design.profiles import Profile
from forefoot.structure.design.roles import Role

Support = Literal["clamped", "pinned", "roller", "free"]

DECK_GIRDER_PITCH = 3.0
# The bottom is strengthened against slamming forward of this share of the length.
STRENGTHENED_FROM = 0.7
# The forebody starts at this share of the length. Aft of it the model follows the deck, and forward of it the keel.
FOREBODY_FROM = 0.65
# Shares of the panel width. They do not depend on the mesh size, so refining leaves the structure as it is.
SNAP = 1 / 6
CLEARANCE = 0.4


@dataclass(frozen=True)
class CrossStructure:
    """The layout between a catamaran's hulls, from the model's aft end to `fore_frame`.

    The port demihull's centreline is at y = `hull_centre`.
    """

    hull_centre: float
    wet_deck_height: float
    fore_frame: int
    girder_spacing: float

    def girder_y(self, number: int) -> float:
        """The y of a wet deck girder, numbered from 1 outwards.

        No girder is on the plane of symmetry, where its stiffeners could stand to neither side.
        """
        return (number - 0.5) * self.girder_spacing


@dataclass(frozen=True)
class Arrangement:
    """The layout of a transversely framed hull. Heights are above the baseline.

    Frame n is n times the `frame_spacing` from the aft perpendicular. `panel_width` is the short span of a plate
    panel, between its stiffeners. It sizes the plating, and is the scale of the details within a frame.

    The model starts at the first of `bulkheads`, and web frames are counted from there. The last of two or
    more is the collision bulkhead.
    """

    frame_spacing: float
    panel_width: float
    web_frame_every: int
    bulkheads: Mapping[int, Support]
    inner_bottom_height: float
    floor_depth: float
    girder_spacing: float
    stringer_heights: tuple[float, ...]
    bracket_leg: float
    pillars: bool
    cross: CrossStructure | None = None

    @property
    def first_frame(self) -> int:
        return min(self.bulkheads)

    @property
    def snap(self) -> float:
        """Corners on a frame that are closer than this become one, so that no panel is a sliver."""
        return SNAP * self.panel_width

    @property
    def clearance(self) -> float:
        """The least gap between the shell and a girder or an upright."""
        return CLEARANCE * self.panel_width

    @property
    def deck_girder_every(self) -> int:
        """The number of bottom girders from one deck girder, with its pillars, to the next."""
        return max(1, round(DECK_GIRDER_PITCH / self.girder_spacing))

    def is_web_frame(self, frame: int) -> bool:
        """Whether a frame is a web frame. One also backs the plate that closes a cross structure."""
        closes_cross = self.cross is not None and frame == self.cross.fore_frame
        return frame not in self.bulkheads and (closes_cross or (frame - self.first_frame) % self.web_frame_every == 0)


@dataclass(frozen=True)
class Scantlings:
    """Plate thicknesses and profiles, by size group (the keys of `[plates]` and `[profiles]`).

    A `bracket_leg` replaces the arrangement's. Each of the `zones` is a first frame, the frame that it stops short of,
    and the sizes that differ there.
    """

    plates: Mapping[str, float]
    profiles: Mapping[str, Profile]
    bracket_leg: float | None = None
    zones: tuple[tuple[int, int, "Scantlings"], ...] = ()

    def thickness(self, role: Role, strengthened: bool = False) -> float:
        """The thickness of a plate with this role, inside or outside the `strengthened` length of the bottom."""
        return self.plates[role.group(strengthened)]

    def profile(self, role: Role, strengthened: bool = False) -> Profile:
        """The profile of a beam with this role, inside or outside the `strengthened` length of the bottom."""
        return self.profiles[role.group(strengthened)]

    def at(self, frame: int) -> "Scantlings":
        """The sizes on a frame, and in the space ahead of it. A later zone overrides an earlier one."""
        plates = dict(self.plates)
        profiles = dict(self.profiles)
        leg = self.bracket_leg
        for start, end, zone in self.zones:
            if start <= frame < end:
                plates.update(zone.plates)
                profiles.update(zone.profiles)
                leg = zone.bracket_leg or leg
        return Scantlings(plates, profiles, leg)


@dataclass(frozen=True)
class Design:
    """The layout, sizes and steel from which a structure is generated."""

    layout: Arrangement
    sizes: Scantlings
    material: Material
