"""What is assessed: a ship, its motions, and the finite-element model of its structure."""

from dataclasses import dataclass

from forefoot.hull.ship import Ship
from forefoot.loads.motions import Motions
from forefoot.structure.design.member_options import MemberOptions
from forefoot.structure.model import StructuralModel


@dataclass(frozen=True, eq=False)
class ShipModel:
    """`forebody` has net thicknesses and elements of `mesh_size` m, and `members` follows the members of its mesh.

    `cargo_pressure` is that of a full cargo on the inner bottom, in Pa. It includes the `cargo_acceleration`, which
    is the addition to gravity in g.
    """

    ship: Ship
    motions: Motions
    forebody: StructuralModel
    mesh_size: float
    members: list[MemberOptions]
    cargo_pressure: float
    cargo_acceleration: float
