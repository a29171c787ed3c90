"""The load of a slam."""

from dataclasses import dataclass

import numpy as np

from forefoot.assessment.loads.load_set import LoadSet
from forefoot.loads.mapping import PressureMapper
from forefoot.loads.slam import Slam
from forefoot.loads.slamming.statistics import relative_severity
from forefoot.runtime.parallel import in_threads
from forefoot.structure.model import StructuralModel
from forefoot.units import Array

# Threads gain only on long arrays.
THREADED_FACES = 10_000


@dataclass(frozen=True, eq=False)
class SlamLoad(LoadSet):
    """One load case for each instant of a slam of unit size.

    The slam has its full size at x = `bow`, and fades aft by the factor e in each `decay_length`. Under an impact
    model, the stress at a place is then per unit v^2 at that place's own station.
    """

    slam: Slam
    decay_length: float
    bow: float

    def forces(self, forebody: StructuralModel) -> Array:
        surface = PressureMapper(forebody.mesh.points, forebody.wetted_faces)
        if forebody.wetted.sum() >= THREADED_FACES:
            return np.array(in_threads(surface.forces, self.slam.instants))
        return np.array([surface.forces(field) for field in self.slam.instants])

    def fade(self, x: Array) -> Array:
        # A catamaran's hulls run on ahead of its wet deck, and meet the slams of that deck's fore end.
        return relative_severity(np.minimum(x, self.bow), self.decay_length, self.bow)
