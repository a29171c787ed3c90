"""Buckling of a flat rectangular plate, simply supported on four edges or on three.

x runs along its length a and y across its width b; `aspect` is a/b. Compression is positive. Each `*_load` is the
reference stress at which the plate would just buckle, so that over the plate's own it is the elastic utilisation.
"""

from math import inf

import numpy as np

from forefoot.rules.allowable import Allowable
from forefoot.units import Array

BENDING_COEFFICIENT = 23.9


def buckling_allowable(usage: float = 1.0) -> Allowable:
    """No panel may carry more than `usage` times its critical stress."""
    return Allowable(
        stress=inf,
        source="Elastic plate buckling, with the Johnson-Ostenfeld correction of IACS UR S11",
        caution=(
            "Buckling is checked by plate theory on flat, simply supported rectangles, without lateral pressure, and "
            "stiffeners and pillars are not checked. It is no class rule's own procedure. UR S11 has the same "
            "Johnson-Ostenfeld correction, but covers only hull-girder stress."
        ),
        demand="buckling",
        clause="IACS UR S11.5.3",
        edition="Rev. 9",
        usage=usage,
    )


def reference_stress(youngs_modulus: Array, poisson_ratio: Array, thickness: Array, width: Array) -> Array:
    """The elastic critical stress for a buckling coefficient of one."""
    return np.pi**2 * youngs_modulus / (12 * (1 - poisson_ratio**2)) * (thickness / width) ** 2


def supported_load(along: Array, across: Array, bending: Array, shear: Array, aspect: Array) -> Array:
    """Four supported edges, with a >= b. `bending` is the edge stress of pure in-plane bending."""
    # Biaxial compression is exact: one half-wave across, and a whole number along, next to the worst wavelength.
    ratio = np.divide(across, along, out=np.ones_like(along), where=along > across)
    worst = np.maximum(np.floor(aspect * np.sqrt(np.maximum(1 - 2 * ratio, 0))), 1)
    squares = [(half_waves / aspect) ** 2 for half_waves in (worst, worst + 1)]
    compression = np.maximum(*((along * square + across) / (square + 1) ** 2 for square in squares))
    return _combined(compression, np.hypot(bending / BENDING_COEFFICIENT, shear / (5.34 + 4 / aspect**2)))


def free_edge_load(along: Array, across: Array, shear: Array, aspect: Array, poisson_ratio: Array) -> Array:
    """One edge of length a is free. Each coefficient lies below the exact one, at any aspect."""
    twisting = 2 * (1 - poisson_ratio)
    along_coefficient = 3 * twisting / np.pi**2 + (1 - poisson_ratio**2) / aspect**2
    across_coefficient = twisting / aspect**2
    shear_coefficient = 0.6 + 4 / aspect**2
    return _combined(along / along_coefficient + across / across_coefficient, shear / shear_coefficient)


def johnson_ostenfeld(elastic: Array, yield_stress: Array) -> Array:
    """The critical stress, which falls below the `elastic` one above half of yield."""
    return np.where(elastic <= yield_stress / 2, elastic, yield_stress * (1 - yield_stress / (4 * elastic)))


def _combined(linear: Array, squared: Array) -> Array:
    """The root u of linear/u + (squared/u)^2 = 1, which is proportional to the load."""
    return linear / 2 + np.hypot(linear / 2, squared)
