"""Signs that imported pressures have too few points where it matters."""

from collections.abc import Sequence

import numpy as np

from forefoot.hull.ship import Ship
from forefoot.loads.imported.slam import SampledField

# Shares of the peak: a pressure that matters, and a step between neighbouring points that is not resolved.
MATTERS, STEP = 0.1, 0.75
# A pressure under this share of the peak is a solver's noise.
NEGLIGIBLE = 1e-3
# Points within this share of the draught from the keel or deck edge are at the shell's own edge.
AT_EDGE = 0.05


def loaded_area(fields: Sequence[SampledField]) -> float:
    """The area in m2 that has pressure on it at any instant. Of instants with different points, the largest counts."""
    peak = max(np.abs(field.pressure).max() for field in fields)
    areas = []
    for layout in dict.fromkeys(field.layout for field in fields):
        highest = np.max([np.abs(field.pressure) for field in fields if field.layout is layout], axis=0)
        corners = layout.points[layout.triangles]
        area = np.linalg.norm(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]), axis=1) / 2
        loaded_share = np.mean(highest[layout.triangles] > NEGLIGIBLE * peak, axis=1)
        areas.append(float(area @ loaded_share))
    return max(areas)


def coverage_warnings(fields: Sequence[SampledField], ship: Ship) -> list[str]:
    lines, peak = ship.close_lines, max(np.abs(field.pressure).max() for field in fields)
    found: dict[str, tuple[float, str]] = {}
    for layout in dict.fromkeys(field.layout for field in fields):
        x, y, z = layout.points.T
        keel, top = (np.interp(x, lines.x, heights) for heights in (lines.keel, [each.top for each in lines.sections]))
        is_within = np.minimum(np.hypot(y, z - keel), top - z) > AT_EDGE * ship.draught
        rim, sparse, triangles = layout.rim[is_within[layout.rim]], layout.sparse.ravel(), layout.triangles
        for share in (np.abs(field.pressure) / peak for field in fields if field.layout is layout):
            highest = np.take_along_axis(triangles, share[triangles].argmax(axis=1)[:, None], axis=1).ravel()
            for text, points, values, least in (
                (
                    "Pressure is still {:.0%} of its peak where the points end, and zero beyond",
                    rim,
                    share[rim],
                    MATTERS,
                ),
                ("Pressure is {:.0%} of its peak beside a gap in the points", sparse, share[sparse], MATTERS),
                ("Pressure steps by {:.0%} of its peak between two points", highest, np.ptp(share[triangles], 1), STEP),
            ):
                if values.max(initial=0.0) > found.get(text, (least,))[0]:
                    at = points[values.argmax()]
                    found[text] = values.max(), f"x = {x[at]:.2f}, y = {y[at]:.2f}, z = {z[at]:.2f} m"
    return [f"{text.format(share)}, at {place}." for text, (share, place) in found.items()]
