"""The state of the viewer: everything that a user can choose."""

from dataclasses import dataclass

from forefoot.viz.model.view_data import LIFE

AXES = "xyz"


@dataclass(frozen=True)
class SectionPlane:
    """A cut normal to the `axis` 0, 1 or 2, at `position` m. With `keeps_less`, the lower coordinates stay visible."""

    axis: int
    position: float
    keeps_less: bool


@dataclass(frozen=True)
class ViewState:
    """What the viewer shows.

    `case` is the number of a case, or `ALL_CASES`. `hidden` names groups of members. `step` is a step of the slam, or
    None for the peak values. `spot` is the number of a hull and the rank of one of its hot spots.
    """

    case: int
    hidden: frozenset[str]
    quantity: str = LIFE
    section: SectionPlane | None = None
    is_deformed: bool = False
    step: int | None = None
    spot: tuple[int, int] | None = None
