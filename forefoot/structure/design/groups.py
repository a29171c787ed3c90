"""The size groups, as the members' roles give them. A *group* is a key of `[plates]` or `[profiles]`, with no unit."""

from collections.abc import Iterable

import numpy as np

from forefoot.structure.design.roles import ROLES, Region, Role
from forefoot.structure.design.scantlings import STRENGTHENED_FROM
from forefoot.structure.member import Member
from forefoot.structure.mesh import Mesh
from forefoot.structure.model import ON_FRAME
from forefoot.units import Array


def _groups_taken_by(roles: Iterable[Role]) -> frozenset[str]:
    return frozenset(group for role in roles for group in role.size_groups)


PROFILE_GROUPS = _groups_taken_by(role for role in ROLES.values() if role.is_beam)
PLATE_GROUPS = _groups_taken_by(ROLES.values()) - PROFILE_GROUPS
# The plating that the sea or the cargo presses on.
PRESSED_GROUPS = _groups_taken_by(role for role in ROLES.values() if role.pressure)
MONOHULL_GROUPS = _groups_taken_by(role for role in ROLES.values() if role.region != Region.CROSS_STRUCTURE)
# A zone gives the length of a bracket's legs as it gives the size of a group.
BRACKET_LEG = "bracket_leg"


def is_strengthened(frame: Array | int, spacing: float, length: float) -> Array:
    """Whether the bottom is strengthened against slamming in the frame space ahead of `frame`."""
    return np.asarray((frame + 1) * spacing > STRENGTHENED_FROM * length + ON_FRAME)


def frame_aft_of(x: Array, spacing: float) -> Array:
    """The number of the frame at each `x`, or else of the next frame aft."""
    return np.asarray(np.floor((x + ON_FRAME) / spacing), int)


def groups_of(members: tuple[Member, ...], member: Array, frame: Array, spacing: float, length: float) -> Array:
    """The group of each `member`, on its `frame` or in the frame space ahead. `member` holds indices into `members`."""
    roles = [listed.role for listed in members]
    ordinary = np.array([role.group() for role in roles])
    strengthened = np.array([role.group(strengthened=True) for role in roles])
    return np.where(is_strengthened(frame, spacing, length), strengthened[member], ordinary[member])


def element_groups(mesh: Mesh, spacing: float, length: float) -> tuple[Array, Array]:
    """The group and frame of each shell, and then of each beam."""
    x = np.concatenate([mesh.points[elements.nodes, 0].mean(axis=1) for elements in (mesh.shells, mesh.beams)])
    frames = frame_aft_of(x, spacing)
    return groups_of(mesh.members, np.r_[mesh.shell_member, mesh.beam_member], frames, spacing, length), frames
