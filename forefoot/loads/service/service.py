"""A ship's service: the seas that it meets, and how it is sailed in them."""

from dataclasses import dataclass

from forefoot.loads.service.cases import Case, Course
from forefoot.loads.service.conditions import Condition, Rolling
from forefoot.seakeeping.imported.comparison import ImportedCase
from forefoot.seakeeping.sea.climate import Climate
from forefoot.units import Array


@dataclass(frozen=True, eq=False)
class Service:
    """All that decides a ship's motions. One sea is a service whose climate has one sea state.

    `cases` are in the order of their `conditions`. `rolling` is None unless some waves are oblique.
    `listed_frequencies` are the wave frequencies of the RAO table, in rad/s.
    `imported` has the motions on each course, if they come from a file.
    """

    cases: tuple[Case, ...]
    conditions: tuple[Condition, ...]
    climate: Climate
    rolling: Rolling | None
    listed_frequencies: Array
    imported: dict[Course, ImportedCase]
