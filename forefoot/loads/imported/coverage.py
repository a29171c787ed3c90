"""Signs that imported pressures have too few points where it matters."""

from collections.abc import Sequence

import numpy as np

from forefoot.diagnostics import Severity, StudyWarning, WarningKind
from forefoot.hull.ship import Ship
from forefoot.loads.imported.slam import SampledField, ShellTriangulation
from forefoot.units import Array

# A pressure above this share of the peak matters.
SIGNIFICANT = 0.1
# A step between neighbouring points of more than this share of the peak is not resolved.
LARGEST_STEP = 0.75
# A pressure under this share of the peak is a solver's noise.
NEGLIGIBLE = 1e-3
# Points within this share of the draught from the keel or deck edge are at the shell's own edge.
AT_EDGE = 0.05

CUT_OFF = "Pressure is still {:.0%} of its peak where the points end, and zero beyond"
BESIDE_GAP = "Pressure is {:.0%} of its peak beside a gap in the points"
STEP = "Pressure steps by {:.0%} of its peak between two points"

IMPORTED_PRESSURE_COVERAGE = WarningKind(
    "imported-pressure-coverage",
    Severity.CAUTION,
    "The points of imported pressures cover little plating, have gaps, are too far apart, or lie off the shell.",
)


def loaded_area(fields: Sequence[SampledField]) -> float:
    """The area in m2 that has pressure on it at any instant. Of instants with different points, the largest counts."""
    peak = max(np.abs(field.pressure).max() for field in fields)
    areas = []
    for triangulation in dict.fromkeys(field.layout for field in fields):
        highest = np.max([np.abs(field.pressure) for field in fields if field.layout is triangulation], axis=0)
        corners = triangulation.points[triangulation.triangles]
        area = np.linalg.norm(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]), axis=1) / 2
        loaded_share = np.mean(highest[triangulation.triangles] > NEGLIGIBLE * peak, axis=1)
        areas.append(float(area @ loaded_share))
    return max(areas)


def coverage_warnings(fields: Sequence[SampledField], ship: Ship) -> list[StudyWarning]:
    """A warning for the worst case of each fault: high pressure where the points end or have a gap, and a step."""
    peak = max(np.abs(field.pressure).max() for field in fields)
    worst: dict[str, tuple[float, Array]] = {}
    for triangulation in dict.fromkeys(field.layout for field in fields):
        rim = _rim_within_shell(triangulation, ship)
        sparse = triangulation.sparse.ravel()
        triangles = triangulation.triangles
        for field in fields:
            if field.layout is not triangulation:
                continue
            share = np.abs(field.pressure) / peak
            highest_corners = np.take_along_axis(triangles, share[triangles].argmax(axis=1)[:, None], axis=1).ravel()
            for text, points, values, allowed in (
                (CUT_OFF, rim, share[rim], SIGNIFICANT),
                (BESIDE_GAP, sparse, share[sparse], SIGNIFICANT),
                (STEP, highest_corners, np.ptp(share[triangles], axis=1), LARGEST_STEP),
            ):
                to_exceed = worst[text][0] if text in worst else allowed
                if values.max(initial=0.0) > to_exceed:
                    worst[text] = values.max(), triangulation.points[points[values.argmax()]]
    return [
        IMPORTED_PRESSURE_COVERAGE(f"{text.format(value)}, at x = {x:.2f}, y = {y:.2f}, z = {z:.2f} m.")
        for text, (value, (x, y, z)) in worst.items()
    ]


def _rim_within_shell(triangulation: ShellTriangulation, ship: Ship) -> Array:
    """The indices of the points on the rim of the covered area, except those at the keel or the deck edge."""
    lines = ship.close_lines
    x, y, z = triangulation.points.T
    keel = np.interp(x, lines.x, lines.keel)
    top = np.interp(x, lines.x, [section.top for section in lines.sections])
    is_within = np.minimum(np.hypot(y, z - keel), top - z) > AT_EDGE * ship.draught
    rim = triangulation.rim
    return rim[is_within[rim]]
