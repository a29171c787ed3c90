"""What every writer is given, and the groups of like elements that become its sections."""

import re
import textwrap
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np

from forefoot.fem.model import Beams, Model, Shells
from forefoot.structure.design.profiles import Profile
from forefoot.units import Array

UNITS = "Units: m, kg, s, N, Pa."
# With names this short, the longest keyword line fits the 132 characters that CalculiX reads.
NAME_LENGTH = 35
COMMENT_WIDTH = 76


@dataclass(frozen=True, eq=False)
class Job:
    """A model under one static load. Members, their indices and `profiles` are as in a `Deck`.

    `pressure` pushes on each shell's top face, in Pa, and `gravity` pulls along -z, in m/s2. `notes` head the deck.
    `shell_sets` are further named sets, as indices of shells.
    """

    model: Model
    members: tuple[str, ...]
    shell_member: Array
    beam_member: Array
    profiles: tuple[Profile | None, ...]
    pressure: Array
    gravity: float
    notes: tuple[str, ...] = ()
    shell_sets: Mapping[str, Array] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Group:
    """Like elements of one member. `name` is unique, and safe in any deck."""

    name: str
    member: str
    rows: Array
    material: int
    share: float

    @property
    def label(self) -> str:
        return f"Member: {self.member}" + (f" ({self.share:g} of it)" if self.share != 1 else "")


def shell_groups(job: Job) -> list[Group]:
    return _groups(job, "S", job.shell_member, job.model.shells, [job.model.shells.thickness])


def beam_groups(job: Job, *alike: Array) -> list[Group]:
    """The beams of a group also agree in each of `alike`, which have a row per beam."""
    return _groups(job, "B", job.beam_member, job.model.beams, [job.model.beams.section, *alike])


def in_symmetry_plane(model: Model, nodes: Array, normal: Array) -> bool:
    """Whether elements on `nodes` are all held against bending along their `normal`.

    Their share can then be written as less thickness, which keeps their stress true as a softer material would not.
    """
    along = np.abs(normal) > 1 - 1e-9
    held = np.asarray(model.fixed[nodes].all(axis=1))
    return bool(along.any() and held[np.hstack([along, ~along])].all())


def comments(mark: str, paragraphs: Iterable[str]) -> Iterator[str]:
    """Any text as short lines of printable ASCII, each behind `mark`."""
    for paragraph in paragraphs:
        for line in textwrap.wrap(_plain(paragraph), COMMENT_WIDTH):
            yield f"{mark} {line}"


def _plain(text: str) -> str:
    letters = "".join(c for c in unicodedata.normalize("NFKD", " ".join(text.split())) if not unicodedata.combining(c))
    return re.sub(r"[^ -~]", "?", letters)


def _groups(job: Job, prefix: str, member: Array, elements: Shells | Beams, alike: list[Array]) -> list[Group]:
    keys = np.column_stack([member, elements.material, elements.share, *alike]).round(9) + 0.0  # -0 becomes 0
    kinds, kind = np.unique(keys, axis=0, return_inverse=True)
    groups = []
    for number in range(len(kinds)):
        rows = np.flatnonzero(kind.ravel() == number)
        label = job.members[member[rows[0]]]
        name = "_".join([f"{prefix}{number + 1}", *re.findall(r"[A-Z0-9]+", _plain(label).upper())])[:NAME_LENGTH]
        groups.append(Group(name, label, rows, int(elements.material[rows[0]]), float(elements.share[rows[0]])))
    return groups
