"""The one meaning of "worst case"."""

import numpy as np
from numpy.typing import ArrayLike

# In place of a case's number: all cases together, each for its share of the time.
ALL_CASES = -1
# In years. Beyond this, a life says only that fatigue is no concern.
LONGEST_MEANINGFUL_LIFE = 1e6


def worst_case(damage_per_year: ArrayLike, tie_break: ArrayLike = 0.0) -> int:
    """The number of the case with the shortest life at any place, or on any hull.

    Both arguments are (places or hulls, cases). Among equal lives, the highest `tie_break` decides, and then the
    lowest number. The tie-break is the utilisation, or the number of slams in a study with no structure.
    """
    damage = np.asarray(damage_per_year)
    among_shortest = np.where(damage == damage.max(), tie_break, -np.inf)
    return int(among_shortest.max(axis=0).argmax())
