"""Groups damaged places into hot spots."""

import numpy as np

from forefoot.units import Array

FIRST_CONSIDERED = 4096


def rank_hot_spots(damage: Array, points: Array, radius: float, count: int) -> Array:
    """The `count` worst separate places, worst first. A lesser one within `radius` of a worse belongs to it."""
    considered = FIRST_CONSIDERED
    while True:
        # Lesser places cannot change the order of worse ones, so most need never be looked at.
        least = max(np.partition(damage, -considered)[-considered], 0.0) if considered < len(damage) else 0.0
        left = np.flatnonzero(damage > least)
        ranked: list[int] = []
        while len(left) and len(ranked) < count:
            ranked.append(left[damage[left].argmax()])
            apart = points[left] - points[ranked[-1]]
            left = left[np.einsum("ij,ij->i", apart, apart) > radius**2]
        if len(ranked) == count or not least:
            return np.array(ranked, int)
        considered *= 8
