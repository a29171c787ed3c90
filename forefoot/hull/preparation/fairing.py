"""Fairs the few offsets of a waterline table, and carries a section to the deck."""

from itertools import pairwise

import numpy as np
from scipy.interpolate import PchipInterpolator

from forefoot.hull.section import ISOLATED_TURN, Section

# The most that a faired section turns at one point, and the most pieces that one chord is cut into.
FINEST_TURN = np.radians(3)
MOST_PIECES = 12


def faired(section: Section) -> Section:
    """The section with a smooth curve through its points.

    The curve is a shape-preserving cubic in y and z, so a flat bottom stays level and the half-beam is never exceeded.
    A corner between two straight runs is a chine, and stays sharp.
    """
    if len(section.y) < 3:
        return section
    turn = np.abs(np.diff(np.arctan2(np.diff(section.z), np.diff(section.y))))
    beside = np.maximum(np.r_[0.0, turn[:-1]], np.r_[turn[1:], 0.0])
    is_chine = (turn > ISOLATED_TURN) & (beside < FINEST_TURN)
    bend = np.convolve(np.where(is_chine, 0.0, turn), [0.5, 0.5])
    pieces = np.clip(np.ceil(bend / FINEST_TURN), 1, MOST_PIECES).astype(int)
    girth = section.girth
    points = np.column_stack([section.y, section.z])
    runs = [points[:1]]
    for start, end in pairwise([0, *(1 + np.flatnonzero(is_chine)), len(points) - 1]):
        at = np.concatenate([np.linspace(girth[i], girth[i + 1], pieces[i] + 1)[1:] for i in range(start, end)])
        runs.append(PchipInterpolator(girth[start : end + 1], points[start : end + 1])(at))
    y, z = np.concatenate(runs).T
    return Section.through(np.maximum(y, 0.0), np.maximum.accumulate(z))


def decked(section: Section, height: float) -> Section:
    """The section cut off at `height`, or extended straight up to it. A section that closes on top is not extended."""
    if section.top >= height:
        return section.below(height) if section.keel < height else Section(np.zeros(1), np.array([height]))
    is_bulb = section.y[-1] == 0 and section.y.any()
    return section if is_bulb else Section(np.r_[section.y, section.y[-1]], np.r_[section.z, height])
