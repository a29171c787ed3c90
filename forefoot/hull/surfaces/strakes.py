"""Takes rubbing strakes, fenders, bilge keels and gangways off a section that was cut from a surface."""

import numpy as np

from forefoot.hull.preparation.decks import Midbody
from forefoot.hull.section import Section
from forefoot.units import Array

# A fitting meets the shell in a hollow corner of at least this angle, and a sharper one at the deck edge.
FOOT = np.radians(20)
SHARP_FOOT = np.radians(45)
# How far the shell under a fitting may turn from its direction below and above.
KINK = np.radians(10)
# The tallest fitting on the side and at the deck edge, as shares of the depth.
TALLEST = 0.25
TALLEST_AT_DECK = 0.15
# Within this share of the half-beam from the centreline, a swelling is a bulb or a boss.
CENTRAL = 0.1
WIDEST_SKEG = 0.3


def without_strakes(section: Section, midbody: Midbody) -> Section:
    """The section without rubbing strakes, fenders and bilge keels.

    Each is a low swelling that leaves the shell at one hollow corner and comes back at another. A spray rail or a chine
    does not come back, and a bulb has no lower corner.
    """
    y = section.y.copy()
    z = section.z.copy()
    direction = _directions(section)
    feet = 1 + np.flatnonzero(np.diff(direction) < -FOOT)
    kept = np.ones(len(y), bool)
    bridged = 0
    for lower in feet:
        is_bulb = y[lower] < CENTRAL * midbody.half_beam and z[lower] < midbody.above
        if is_bulb or lower <= bridged or direction[lower - 1] > np.pi / 2 + FOOT:
            continue
        for upper in feet[(feet > lower) & (z[feet] - z[lower] < TALLEST * midbody.depth)]:
            shell = direction[[lower - 1, upper]]
            chord = np.arctan2(z[upper] - z[lower], y[upper] - y[lower])
            comes_back = direction[lower:upper].max() > np.pi / 2 + KINK
            if comes_back and shell.min() - KINK < chord < shell.max() + KINK and min(y[lower], y[upper]) > 0:
                kept[lower + 1 : upper] = False
                bridged = upper
                if shell[0] < chord < shell[1] and shell[1] - shell[0] > KINK:
                    # The fitting hides a knuckle, where the shell from below meets the shell from above.
                    span = np.hypot(y[upper] - y[lower], z[upper] - z[lower])
                    reach = span * np.sin(shell[1] - chord) / np.sin(shell[1] - shell[0])
                    y[lower + 1] = y[lower] + reach * np.cos(shell[0])
                    z[lower + 1] = z[lower] + reach * np.sin(shell[0])
                    kept[lower + 1] = True
                break
    return Section(y[kept], z[kept])


def without_lip(section: Section, midbody: Midbody) -> Section:
    """The section without a lip at the deck edge. A steep side is carried straight on through the lip."""
    y = section.y
    z = section.z
    direction = _directions(section)
    lowest = max(section.top - TALLEST_AT_DECK * midbody.depth, midbody.above, midbody.waterline)
    for foot in 1 + np.flatnonzero((np.diff(direction) < -SHARP_FOOT) & (z[1:-1] > lowest)):
        proud = y[foot:].max() - y[foot]
        # A counter over a skeg is much wider than the skeg.
        is_counter = y[foot] < WIDEST_SKEG * midbody.half_beam and proud > max(y[foot], CENTRAL * midbody.half_beam)
        if y[foot] > 0 and proud > 0 and not is_counter and direction[foot - 1] < np.pi / 2 + FOOT:
            edge = y[foot] + (section.top - z[foot]) / np.tan(direction[foot - 1])
            return Section.through(np.r_[y[: foot + 1], np.clip(edge, 0, y[foot:].max())], np.r_[z[: foot + 1], z[-1]])
    return section


def _directions(section: Section) -> Array:
    """The angle of each chord: 0 is outboard, and pi / 2 is up."""
    return np.asarray(np.arctan2(np.abs(np.diff(section.z)), np.diff(section.y)))
