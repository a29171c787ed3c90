"""Someone else's finite-element model, as every deck reader returns it. All values are SI."""

from collections.abc import Mapping
from dataclasses import dataclass

from forefoot.fem.model import Model
from forefoot.structure.design.profiles import Profile
from forefoot.units import Array


@dataclass(frozen=True, eq=False)
class LoadCase:
    """Nodal forces and moments, and the values of the fixed freedoms: both (nodes, 6)."""

    name: str
    loads: Array
    prescribed: Array


@dataclass(frozen=True, eq=False)
class Deck:
    """Nodes that no element uses are left out. Each element's member is the set or property that gave its section.

    `shell_sets` holds the shells of every named element set, as indices into the model's. `profiles` gives the shape
    of each of the beams' sections, or None where it is not one of Forefoot's. `notes` say how the deck was read, and
    what in it was passed over.
    """

    model: Model
    node_ids: Array
    members: tuple[str, ...]
    shell_member: Array
    beam_member: Array
    shell_sets: Mapping[str, Array]
    profiles: tuple[Profile | None, ...]
    cases: tuple[LoadCase, ...]
    warnings: tuple[str, ...]
    notes: tuple[str, ...] = ()
