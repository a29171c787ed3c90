"""Which size of the scantlings each member takes. A *group* is a key of `[plates]` or `[profiles]`, with no unit."""

import numpy as np

from forefoot.structure.design.scantlings import STRENGTHENED_FROM
from forefoot.structure.geometry.framework import Member
from forefoot.structure.mesh import Mesh
from forefoot.structure.model import ON_FRAME
from forefoot.units import Array

BRACKET_LEG = "bracket_leg"
# Every other kind of member has the group of its own name.
SHARED = {
    "bottom shell": "bottom",
    "side shell": "side",
    "inner side": "side",
    "longitudinal bulkhead": "side",
    "stem plate": "side",
    "cut-off plate": "side",
    "plate stiffener": "frame",
    "plate girder": "stringer",
    "face flat": "web_frame",
    "centre deck girder": "deck_girder",
}


def is_strengthened(frame: Array | int, spacing: float, length: float) -> Array:
    """Whether the bottom is that against slamming, in the frame space ahead of `frame`."""
    return np.asarray((frame + 1) * spacing > STRENGTHENED_FROM * length + ON_FRAME)


def frame_aft_of(x: Array, spacing: float) -> Array:
    """A place on a frame has that frame."""
    return np.asarray(np.floor((x + ON_FRAME) / spacing), int)


def groups_of(members: tuple[Member, ...], member: Array, frame: Array, spacing: float, length: float) -> Array:
    """The group of each `member`, on its `frame` or in the space ahead of that."""
    kinds = [each.selectors[0] for each in members]
    groups = np.array([SHARED.get(kind, kind.replace(" ", "_")) for kind in kinds])[member]
    return np.where((groups == "bottom") & is_strengthened(frame, spacing, length), "bottom_forward", groups)


def element_groups(mesh: Mesh, spacing: float, length: float) -> tuple[Array, Array]:
    """The group and frame of each shell, and then of each beam."""
    x = np.concatenate([mesh.points[elements.nodes, 0].mean(axis=1) for elements in (mesh.shells, mesh.beams)])
    frames = frame_aft_of(x, spacing)
    return groups_of(mesh.members, np.r_[mesh.shell_member, mesh.beam_member], frames, spacing, length), frames
