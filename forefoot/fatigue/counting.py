"""Miner's sum of a stress history, by rainflow counting."""

import numpy as np
import rainflow

from forefoot.fatigue.curves import SnCurve
from forefoot.units import Array


def cycles(history: Array) -> tuple[Array, Array]:
    """Ranges and their counts by ASTM E1049, in which each range of the residue is half a cycle."""
    values = history[np.r_[True, np.diff(history) != 0]]
    rises = np.diff(values) > 0
    turns = values[np.r_[True, rises[1:] != rises[:-1], True]] if len(values) > 1 else values
    # The library finds no cycle between only two points, unless the last is repeated.
    found = [(size, count) for size, _, count, *_ in rainflow.extract_cycles([*turns.tolist(), turns[-1]]) if size]
    ranges, counts = np.reshape(found, (-1, 2)).T
    return ranges, counts


def miners_sum(history: Array, curve: SnCurve) -> float:
    ranges, counts = cycles(history)
    return float(counts @ curve.damage_per_cycle(ranges))
