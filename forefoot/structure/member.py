"""A named member of the structure."""

import re
from dataclasses import dataclass, field

from forefoot.structure.design import roles
from forefoot.structure.design.roles import Role


@dataclass(frozen=True)
class Member:
    """A named part of the structure. `kind` is such as "floor" or "side girder 2". A transverse member has a `frame`.

    A generator makes its members with `of` or `numbered`, which declare the role.
    """

    kind: str
    frame: int | None = None
    declared_role: Role | None = field(default=None, compare=False, repr=False)

    @classmethod
    def of(cls, role: Role, frame: int | None = None) -> "Member":
        """The generated member with this role, on a `frame` if it is transverse."""
        return cls(role.kind, frame, role)

    @classmethod
    def numbered(cls, role: Role, number: int) -> "Member":
        """One of several generated members with this role that run fore and aft, such as "side girder 2"."""
        return cls(f"{role.kind} {number}", None, role)

    @classmethod
    def named(cls, name: str) -> "Member":
        """A member of the user's own model."""
        on_frame = re.fullmatch(r"(.+) at frame (-?\d+)", plain(name))
        return cls(on_frame[1], int(on_frame[2])) if on_frame else cls(name)

    @property
    def role(self) -> Role:
        """The declared role. A member of the user's own model has none, and takes the role that its name matches.

        An exported model therefore has the same roles when it is read again. In such a model the study, and not the
        role, says which plating the sea and the cargo press on.
        """
        if self.declared_role:
            return self.declared_role
        role = roles.ROLES.get(self.selectors[0], roles.UNKNOWN)
        # Only the exact name can take a member out of a check.
        if not role.is_real and self.kind != role.kind:
            return roles.UNKNOWN
        return role

    @property
    def name(self) -> str:
        """The name in results, such as "frame 88" or "floor at frame 88"."""
        if self.frame is None:
            return self.kind
        if self.kind in (roles.FRAME.kind, roles.WEB_FRAME.kind):
            return f"{self.kind} {self.frame}"
        return f"{self.kind} at frame {self.frame}"

    @property
    def selectors(self) -> list[str]:
        """The plain names that select this member, widest first.

        They are "side girder" and "side girder 2", or "floor" and "floor at frame 88".
        """
        kind = plain(self.kind)
        return list(dict.fromkeys([kind.rstrip("0123456789").rstrip(" -") or kind, kind, plain(self.name)]))


def plain(name: str) -> str:
    """A name as it is matched: in lower case, and with spaces for the underscores that decks need."""
    return name.casefold().replace("_", " ")
