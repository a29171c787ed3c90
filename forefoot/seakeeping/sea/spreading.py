"""Short-crested seas, as long-crested ones from several directions."""

import numpy as np


def spread(heading_deg: float, exponent: float, step_deg: float) -> dict[float, float]:
    """The share of the energy from each heading, spread as cos^`exponent` within 90 deg; 0 is long-crested."""
    reach = int((90 - 1e-6) // step_deg) if exponent else 0
    offsets = step_deg * np.arange(-reach, reach + 1)
    weights = np.cos(np.radians(offsets)) ** exponent
    return dict(zip(((heading_deg + offsets) % 360).round(9).tolist(), (weights / weights.sum()).tolist(), strict=True))


def directions(heading_deg: float, exponent: float, step_deg: float) -> dict[float, float]:
    """`spread`, folded into 0 to 180 deg, because heave and pitch are the same in seas from either side."""
    shares: dict[float, float] = {}
    for direction, share in spread(heading_deg, exponent, step_deg).items():
        shares[folded(direction)] = shares.get(folded(direction), 0.0) + share
    return shares


def folded(heading_deg: float) -> float:
    """The heading or its mirror image in the centreplane, whichever is between 0 and 180 deg."""
    return round(abs((heading_deg + 180) % 360 - 180), 9)
