"""Short-crested seas, as long-crested ones from several directions."""

import numpy as np


def directions(heading_deg: float, exponent: float, step_deg: float) -> dict[float, float]:
    """The share of the energy from each heading, spread as cos^`exponent` within 90 deg; 0 is long-crested.

    Headings are folded into 0 to 180 deg, because the ship rises and falls alike in seas on either side.
    """
    reach = int((90 - 1e-6) // step_deg) if exponent else 0
    offsets = step_deg * np.arange(-reach, reach + 1)
    weights = np.cos(np.radians(offsets)) ** exponent
    shares: dict[float, float] = {}
    for offset, share in zip(offsets.tolist(), (weights / weights.sum()).tolist(), strict=True):
        direction = folded(heading_deg + offset)
        shares[direction] = shares.get(direction, 0.0) + share
    return shares


def folded(heading_deg: float) -> float:
    return round(abs((heading_deg + 180) % 360 - 180), 9)
