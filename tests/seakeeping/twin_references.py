"""Catamarans against Capytaine and the single hull. Differences are complex, and rotations are per wave slope."""

from functools import cache
from pathlib import Path
from unittest.mock import patch

import numpy as np
from seakeeping.lateral_references import (
    LATERAL,
    VERTICAL,
    _row,
    capytaine,
    lateral_motions,
    rms,
    vertical_motions,
)
from support.hulls.offsets import hull_from, wigley_offsets

from forefoot.seakeeping.motions import strips
from forefoot.seakeeping.motions.heave_pitch import solve_raos, strip_model
from forefoot.seakeeping.motions.sway_roll_yaw import lateral_model, solve_lateral

# Both hulls are 100 m long, so a spacing in m is also in per cent of the length.
CAPYTAINE_SPACINGS, HEADINGS = (15, 20, 30, 50), (90, 135, 180)
DELFT_SCALE = 100 / 3
DELFT_SPACING = 0.7 * DELFT_SCALE
SPACINGS, FROUDE_NUMBERS = (20, DELFT_SPACING, 30, 40), (0.3, 0.35, 0.4, 0.45, 0.5, 0.55, 0.6)
FREQUENCIES = np.linspace(0.2, 1.4, 121)
FULL, COARSE = strips.STRIPS, 12


def speed_of(froude):
    return froude * np.sqrt(9.81 * 100)


def delft_hull():
    """The table of offsets of van 't Veer (1998, TU Delft reports 1129 and 1130), enlarged from 3 m to 100 m."""
    return hull_from(
        DELFT_SCALE * np.loadtxt(Path(__file__).with_name("delft372_offsets.csv"), delimiter=",", skiprows=1)
    )


@cache
def vertical(name, spacing, count=FULL):
    """Delft 372 has the draught, gyradius and KG of its towed tests."""
    if name == "Wigley":
        hull, loading = hull_from(wigley_offsets()), (6.25, 25.0, 6.25)
    else:
        hull, loading = delft_hull(), DELFT_SCALE * np.array([0.15, 0.782, 0.34])
    with patch.object(strips, "STRIPS", count):
        return strip_model(hull, *loading, 1025.0, spacing)


@cache
def lateral(spacing, count=FULL):
    with patch.object(strips, "STRIPS", count):
        return lateral_model(hull_from(wigley_offsets()), 6.25, spacing / 2, 25.0, 6.25, 1025.0, spacing)


def capytaine_errors(spacing, heading, count=FULL):
    """RMS in sway, heave, roll, pitch and yaw, over all frequencies: the gap's resonances are not left out."""
    frequency, theirs = capytaine(f"twin_{spacing}", heading, range(5))
    ours, course = np.zeros_like(theirs), (0.0, np.radians(heading), frequency)
    ours[VERTICAL] = vertical_motions(solve_raos(vertical("Wigley", spacing, count), *course))
    ours[LATERAL] = lateral_motions(solve_lateral(lateral(spacing, count), *course, 0.0))
    return rms(ours - theirs)


def in_head_seas(name, spacing, froude, count=FULL):
    return vertical_motions(solve_raos(vertical(name, spacing, count), speed_of(froude), np.pi, FREQUENCIES))


def from_single_hull(spacing, froude, count=FULL):
    """The Wigley hull's greatest difference in heave or pitch, at any frequency."""
    return np.abs(in_head_seas("Wigley", spacing, froude, count) - in_head_seas("Wigley", 0, froude, count)).max()


def table_rows():
    """The measured rows of docs/validation/twin-hulls.md."""
    for spacing in CAPYTAINE_SPACINGS:
        errors = np.max([capytaine_errors(spacing, heading) for heading in HEADINGS], axis=0)
        yield _row(f"{spacing / 100:g}", *errors[VERTICAL], *errors[LATERAL])
    for spacing in (30, 50, 200, 2000):
        yield _row(f"{spacing / 100:g}", *(from_single_hull(spacing, froude) for froude in (0, 0.3, 0.6)))
    for name, spacings in (("Delft 372", (0, *SPACINGS)), ("Wigley", (0, 20, 30, 50))):
        for spacing in spacings:
            peaks = (np.abs(in_head_seas(name, spacing, froude)[0]).max() for froude in FROUDE_NUMBERS)
            yield _row(name, f"{spacing / 100:.3g}" if spacing else "One hull", *(f"{peak:.2f}" for peak in peaks))
