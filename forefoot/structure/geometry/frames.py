"""Which frames of a hull can be plated, and their sections."""

from itertools import count

import numpy as np

from forefoot.hull.section import Section
from forefoot.hull.ship import Ship
from forefoot.structure.design.scantlings import FOREBODY_FROM
from forefoot.structure.geometry.outline import above_neck, buildable
from forefoot.structure.model import ON_FRAME


def is_forward(ship: Ship, x: float) -> bool:
    """Whether `x` is in the forebody, where the model follows the keel and not the deck."""
    return x > FOREBODY_FROM * ship.lpp + ON_FRAME


def frame_sections(ship: Ship, first_frame: int, spacing: float) -> dict[int, Section]:
    """The section at each frame from `first_frame` to the last that is big enough to plate."""
    sections: dict[int, Section] = {}
    ceiling = np.inf
    for frame in count(first_frame):
        section = _plated(ship, frame * spacing, spacing, ceiling)
        if section is None:
            break
        # Once the top has dropped on to a bulb the model follows the bulb, and leaves any overhang above it.
        # Further aft such a drop is a step in the deck.
        has_dropped = bool(sections) and section.top < sections[frame - 1].top - spacing
        if ceiling < np.inf or (has_dropped and is_forward(ship, frame * spacing)):
            ceiling = section.top
        sections[frame] = section
    return sections


def aftmost_frame(ship: Ship, spacing: float) -> int:
    """Going aft from amidships, the last frame that can be plated and is more than a skeg or boss under water."""
    frame = round(ship.lpp / 2 / spacing)
    while True:
        section = _plated(ship, (frame - 1) * spacing, spacing)
        if section is None or section.top < ship.draught:
            return frame
        frame -= 1


def _plated(ship: Ship, x: float, spacing: float, ceiling: float = np.inf) -> Section | None:
    """The part of the section at `x` that can be plated, below the height `ceiling`. None if there is too little."""
    if not ship.hull.x[0] - ON_FRAME <= x <= ship.hull.x[-1] + ON_FRAME:
        return None
    section = ship.hull.section_at(x).below(ceiling)
    return buildable(section if is_forward(ship, x) else above_neck(section, spacing), spacing)
