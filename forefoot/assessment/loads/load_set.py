"""What every load on the structure provides."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from forefoot.structure.model import StructuralModel
from forefoot.units import Array


@dataclass(frozen=True, eq=False)
class LoadSet(ABC):
    """A named group of load cases with the same supports. Solutions are kept under its `name`.

    A load set works on any model of the ship, so the working mesh and every submodel get the same load.
    Its results are cached by its fields, so it must depend on nothing else.
    """

    # Such a set has many load cases, and is in no strength check. Only its nodal stress is kept, in single precision.
    fatigue_only: ClassVar[bool] = False

    name: str

    @abstractmethod
    def forces(self, forebody: StructuralModel) -> Array:
        """The nodal forces in N, as (load cases, nodes, 3), before the `fade`."""

    def supports(self, forebody: StructuralModel) -> Array:
        """The fixed freedoms, as (nodes, 6). By default they are the model's own."""
        return forebody.model.fixed

    def fade(self, x: Array) -> Array:
        """The factor on the forces at each `x`.

        Stress is divided by the same factor, and is then that of a load which has its full size at that place.
        """
        return np.ones(len(x))
