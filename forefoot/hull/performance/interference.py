"""Form factors and the interference between two hulls, from the Southampton tests of round-bilge catamarans.

The fits are those of Molland, Turnock and Hudson, Ship Resistance and Propulsion, chapter 10. Slenderness is one
hull's length over the cube root of its volume.
"""

import numpy as np
from scipy.interpolate import RegularGridInterpolator

from forefoot.hull.performance.tested_range import TestedRange
from forefoot.units import Array

SPACINGS = (0.2, 0.3, 0.4, 0.5)
FROUDE_NUMBERS = (0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0)
# tau = a M^n, with a row for each spacing and a column for each Froude number.
FACTORS = (
    (1.862, 1.489, 2.987, 0.559, 0.244, 0.183, 0.180),
    (0.941, 1.598, 1.042, 0.545, 0.338, 0.300, 0.393),
    (0.730, 0.856, 0.599, 0.456, 0.368, 0.352, 0.541),
    (0.645, 0.485, 0.555, 0.518, 0.426, 0.414, 0.533),
)
EXPONENTS = (
    (-0.15, 0.04, -0.34, 0.40, 0.76, 0.89, 0.90),
    (0.17, -0.05, 0.09, 0.39, 0.61, 0.67, 0.55),
    (0.28, 0.20, 0.34, 0.47, 0.57, 0.60, 0.40),
    (0.32, 0.45, 0.36, 0.41, 0.51, 0.52, 0.39),
)

TESTS = "the Southampton tests"
SLENDERNESS_RANGE = TestedRange("The slenderness L/volume^(1/3)", 6.3, 9.5, TESTS)
SPACING_RANGE = TestedRange("The spacing s/L", SPACINGS[0], SPACINGS[-1], TESTS)
TWIN_FROUDE_RANGE = TestedRange("The Froude number", FROUDE_NUMBERS[0], FROUDE_NUMBERS[-1], TESTS)


def interference_factor(slenderness: float, spacing_length: float, froude: Array) -> Array:
    """The factor tau: a demihull's residuary resistance divided by its resistance when alone.

    Outside the tests, the nearest tested s/L and Froude number are used.
    """
    tested = RegularGridInterpolator((SPACINGS, FROUDE_NUMBERS), FACTORS * slenderness ** np.array(EXPONENTS))
    nearest = np.clip(spacing_length, SPACINGS[0], SPACINGS[-1]), np.clip(froude, FROUDE_NUMBERS[0], FROUDE_NUMBERS[-1])
    return np.asarray(tested(nearest))


def form_factor(slenderness: float, is_twin: bool) -> float:
    """The form factor: 1 + k for one hull, or 1 + beta k for twin hulls. It is at least 1, as for a flat plate."""
    return float(max((3.03 if is_twin else 2.76) * slenderness**-0.4, 1.0))
