"""The role of every kind of member: what it does, what presses on it, and which size it takes.

To add a kind of member:

1. Declare its role here.
2. Draw it in `structure/geometry/`.
3. If its size group is new, give the default size in `sizing.py` and the key in `study/schema/structure.py`.

Sea and cargo pressure, zones, reinforcement and the built-in rule limits then follow from the role.
"""

from collections.abc import Collection
from dataclasses import dataclass
from enum import StrEnum


class Function(StrEnum):
    """What a member does in the structure."""

    SHELL = "shell"
    DECK = "deck"
    BULKHEAD = "bulkhead"
    # A floor, girder, web frame or stringer. It carries stiffeners.
    PRIMARY_SUPPORT = "primary support"
    STIFFENER = "stiffener"
    PILLAR = "pillar"
    BRACKET = "bracket"
    # A plate that closes the model in place of the hull that is left out. The ship has no such plate.
    MODEL_CLOSURE = "model closure"
    # A member of the user's own model, whose name is not that of a generated member.
    UNKNOWN = "unknown"


class Region(StrEnum):
    """The part of the hull that a member belongs to."""

    BOTTOM = "bottom"
    SIDE = "side"
    DECK = "deck"
    # A bulkhead, or another plate across the hull.
    TRANSVERSE = "transverse"
    # Between the hulls of a catamaran.
    CROSS_STRUCTURE = "cross structure"
    UNKNOWN = "unknown"


class Pressure(StrEnum):
    """What presses on a generated plate. The plate must be drawn with its normal facing that load."""

    SEA = "sea"
    CARGO = "cargo"


@dataclass(frozen=True)
class Role:
    """What all members of one `kind` have in common. The `kind` is their name in results, without a number.

    `size_group` is their key in `[plates]` or `[profiles]`, without a unit. Where the bottom is strengthened against
    slamming, they take the `strengthened_group` instead, if they have one. A member is of shell elements unless it
    `is_beam`.
    """

    kind: str
    function: Function
    region: Region
    size_group: str
    strengthened_group: str | None = None
    pressure: Pressure | None = None
    is_beam: bool = False

    @property
    def is_real(self) -> bool:
        """Whether the ship has this member, and not only the model."""
        return self.function != Function.MODEL_CLOSURE

    @property
    def size_groups(self) -> tuple[str, ...]:
        """Every size group that the member can take."""
        if self.strengthened_group:
            return self.size_group, self.strengthened_group
        return (self.size_group,)

    def group(self, strengthened: bool = False) -> str:
        """The size group that applies inside or outside the `strengthened` length of the bottom."""
        if strengthened and self.strengthened_group:
            return self.strengthened_group
        return self.size_group


BOTTOM_SHELL = Role(
    "bottom shell", Function.SHELL, Region.BOTTOM, "bottom", strengthened_group="bottom_forward", pressure=Pressure.SEA
)
INNER_BOTTOM = Role("inner bottom", Function.DECK, Region.BOTTOM, "inner_bottom", pressure=Pressure.CARGO)
FLOOR = Role("floor", Function.PRIMARY_SUPPORT, Region.BOTTOM, "floor")
CENTRE_GIRDER = Role("centre girder", Function.PRIMARY_SUPPORT, Region.BOTTOM, "centre_girder")
SIDE_GIRDER = Role("side girder", Function.PRIMARY_SUPPORT, Region.BOTTOM, "side_girder")

SIDE_SHELL = Role("side shell", Function.SHELL, Region.SIDE, "side", pressure=Pressure.SEA)
FRAME = Role("frame", Function.STIFFENER, Region.SIDE, "frame", is_beam=True)
STRINGER = Role("stringer", Function.PRIMARY_SUPPORT, Region.SIDE, "stringer", is_beam=True)
# One profile gives both the web frame's plate and its face flat.
WEB_FRAME = Role("web frame", Function.PRIMARY_SUPPORT, Region.SIDE, "web_frame")
FACE_FLAT = Role("face flat", Function.PRIMARY_SUPPORT, Region.SIDE, "web_frame", is_beam=True)
BRACKET = Role("bracket", Function.BRACKET, Region.SIDE, "bracket")

DECK = Role("deck", Function.DECK, Region.DECK, "deck")
DECK_BEAM = Role("deck beam", Function.STIFFENER, Region.DECK, "deck_beam", is_beam=True)
STRONG_BEAM = Role("strong beam", Function.PRIMARY_SUPPORT, Region.DECK, "strong_beam", is_beam=True)
DECK_GIRDER = Role("deck girder", Function.PRIMARY_SUPPORT, Region.DECK, "deck_girder", is_beam=True)
CENTRE_DECK_GIRDER = Role("centre deck girder", Function.PRIMARY_SUPPORT, Region.DECK, "deck_girder", is_beam=True)
PILLAR = Role("pillar", Function.PILLAR, Region.DECK, "pillar", is_beam=True)

BULKHEAD = Role("bulkhead", Function.BULKHEAD, Region.TRANSVERSE, "bulkhead")
BULKHEAD_STIFFENER = Role(
    "bulkhead stiffener", Function.STIFFENER, Region.TRANSVERSE, "bulkhead_stiffener", is_beam=True
)
BULKHEAD_GIRDER = Role("bulkhead girder", Function.PRIMARY_SUPPORT, Region.TRANSVERSE, "bulkhead_girder", is_beam=True)
# The next two stiffen a wide plate that closes a whole section.
PLATE_STIFFENER = Role("plate stiffener", Function.STIFFENER, Region.TRANSVERSE, "frame", is_beam=True)
PLATE_GIRDER = Role("plate girder", Function.PRIMARY_SUPPORT, Region.TRANSVERSE, "stringer", is_beam=True)
STEM_PLATE = Role("stem plate", Function.SHELL, Region.TRANSVERSE, "side")
# Above a bulb, in place of the overhang ahead.
CUT_OFF_PLATE = Role("cut-off plate", Function.MODEL_CLOSURE, Region.TRANSVERSE, "side")

# A demihull's side that faces the other demihull: in the sea, and then dry above the wet deck.
INNER_SIDE = Role("inner side", Function.SHELL, Region.SIDE, "side", pressure=Pressure.SEA)
LONGITUDINAL_BULKHEAD = Role("longitudinal bulkhead", Function.BULKHEAD, Region.SIDE, "side")
WET_DECK = Role("wet deck", Function.SHELL, Region.CROSS_STRUCTURE, "wet_deck", pressure=Pressure.SEA)
CROSS_BEAM = Role("cross beam", Function.PRIMARY_SUPPORT, Region.CROSS_STRUCTURE, "cross_beam")
CLOSING_PLATE = Role("closing plate", Function.PRIMARY_SUPPORT, Region.CROSS_STRUCTURE, "closing_plate")
WET_DECK_GIRDER = Role("wet deck girder", Function.PRIMARY_SUPPORT, Region.CROSS_STRUCTURE, "wet_deck_girder")
WET_DECK_STIFFENER = Role(
    "wet deck stiffener", Function.STIFFENER, Region.CROSS_STRUCTURE, "wet_deck_stiffener", is_beam=True
)
GIRDER_STIFFENER = Role(
    "girder stiffener", Function.STIFFENER, Region.CROSS_STRUCTURE, "girder_stiffener", is_beam=True
)

# Every role above, by its kind.
ROLES = {role.kind: role for role in list(globals().values()) if isinstance(role, Role)}
UNKNOWN = Role("unknown", Function.UNKNOWN, Region.UNKNOWN, size_group="")


def kinds_with(functions: Collection[Function], regions: Collection[Region], is_beam: bool) -> tuple[str, ...]:
    """The kinds of beam, or of plate, that have one of these `functions` in one of these `regions`."""
    return tuple(
        role.kind
        for role in ROLES.values()
        if role.function in functions and role.region in regions and role.is_beam == is_beam
    )
