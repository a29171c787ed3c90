"""Finds where a line along the hull, such as the keel or the deck edge, steps away and comes back."""

import numpy as np

from forefoot.units import Array


def steps(x: Array, heights: Array, least: float) -> Array:
    """The height of the step between each pair of stations, or zero where there is none.

    A step is a rise or fall that exceeds, by `least`, twice what the slope beside it explains.
    """
    rises = np.diff(heights)
    slopes = rises / np.diff(x)
    way = np.sign(rises)
    beside = np.minimum(np.r_[np.inf, way[1:] * slopes[:-1]], np.r_[way[:-1] * slopes[1:], np.inf]).clip(min=0)
    return np.where(np.abs(rises) > least + 2 * beside * np.diff(x), rises, 0.0)


def islands(x: Array, heights: Array, least: float) -> list[tuple[int, int]]:
    """The raised parts of a line, each as the indices of the stations just before and just after it.

    The line steps up to a raised part by at least `least`, steps down from it, and then runs on.
    """
    if len(x) < 4:
        return []
    jumps = steps(x, heights, least)
    rises = np.diff(heights)
    raised_parts: list[tuple[int, int]] = []
    for before in np.flatnonzero(jumps > 0):
        if raised_parts and before < raised_parts[-1][1]:
            continue
        for last in before + np.flatnonzero(jumps[before:] < 0):
            after = last + 1
            # Sheer lets the two ends differ, but all that lies between stands clear of the line that joins them.
            line = np.interp(x[before + 1 : after], x[[before, after]], heights[[before, after]])
            is_clear = (heights[before + 1 : after] - line).min() > least
            is_back = abs(heights[after] - heights[before]) < 0.75 * max(jumps[before], -jumps[last])
            runs_on = after < len(rises) and rises[after] > jumps[last] / 2
            runs_in = before > 0 and rises[before - 1] < jumps[before] / 2
            if is_clear and is_back and runs_on and runs_in:
                raised_parts.append((int(before), int(after)))
                break
    return raised_parts
