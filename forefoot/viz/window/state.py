"""What the viewer is showing."""

from dataclasses import dataclass

from forefoot.viz.model.view_data import LIFE

AXES = "xyz"


@dataclass(frozen=True)
class Section:
    axis: int
    position: float
    keeps_less: bool


@dataclass(frozen=True)
class State:
    """`case` may be `ALL_CASES`. `spot` is the index of a hull and the rank of one of its hot spots."""

    case: int
    hidden: frozenset[str]
    quantity: str = LIFE
    section: Section | None = None
    is_deformed: bool = False
    step: int | None = None
    spot: tuple[int, int] | None = None
