"""Checks that a user's mesh is a proper half or whole model, and that it lies on the hull's lines."""

import numpy as np

from forefoot.diagnostics import Severity, StudyWarning, WarningKind
from forefoot.errors import InputError
from forefoot.fem.model import place
from forefoot.hull.ship import Ship
from forefoot.structure.mesh import centreline_of_half
from forefoot.structure.model import StructuralModel
from forefoot.units import Array

# Shares of the draught. Wetted plating further than this from the lines gives a warning.
NEAR_LINES = 0.02
# If half of the wetted plating is further than this from the lines, the model is refused.
ON_ANOTHER_HULL = 0.05
# A model is meant as half a ship if one side of it is within this share of the other from the centreline.
NEAR_CENTRELINE = 0.05
SAMPLED_NODES = 400

MODEL_OFF_LINES = WarningKind(
    "model-off-lines", Severity.CAUTION, "Some wetted plating of the user's own model is not on the hull's lines."
)


def check_symmetry(points: Array, fixed: Array) -> None:
    """Refuses a half model whose edge is off the centreline, or is not held as a plane of symmetry."""
    centreline = centreline_of_half(points)
    y = points[:, 1]
    nearer, further = sorted([y.min(), y.max()], key=abs)
    if not centreline.any() and abs(nearer) < NEAR_CENTRELINE * abs(further):
        raise InputError(f"it is half a ship, but its edge is at y = {nearer:g} m and not 0. Check [model] origin_m.")
    loose = centreline & ~(fixed[:, 1] & fixed[:, 3])
    if loose.any():
        raise InputError(
            f"it is half a ship, but at {place(points[loose][0])} its centreline is not held in y and about x."
        )


def check_fit_to_lines(forebody: StructuralModel, ship: Ship) -> list[StudyWarning]:
    """Refuses a model that is not on this hull, and warns of one that is partly off it.

    Pressure is a function of position, so plating that is off the lines gets the pressure of another place.
    """
    nodes = np.unique(forebody.wetted_faces)
    points = forebody.mesh.points[nodes[:: 1 + len(nodes) // SAMPLED_NODES]]
    distances = _distances_from_lines(points, ship)
    worst = f"{distances.max():.2f} m off the hull's lines, at {place(points[distances.argmax()])}"
    if np.median(distances) > ON_ANOTHER_HULL * ship.draught:
        raise InputError(
            f"its wetted plating lies up to {worst}. Check [model] units, origin_m and wetted: x runs forward from "
            "the aft perpendicular, and z up from the baseline."
        )
    if distances.max() > NEAR_LINES * ship.draught:
        return [MODEL_OFF_LINES(f"The model's wetted plating lies up to {worst}. Slam pressure there is in doubt.")]
    return []


def _distances_from_lines(points: Array, ship: Ship) -> Array:
    """The distance in m from each point to the shell, or to a catamaran's wet deck if that is nearer."""
    hull = ship.hull
    distances = np.zeros(len(points))
    for row, (x, y, z) in enumerate(points):
        station = float(np.clip(x, hull.x[0], hull.x[-1]))
        section = hull.section_at(station)
        across, up = section.at_girth(np.linspace(0, section.girth[-1], 1000))
        half_breadth = abs(abs(y) - ship.spacing / 2)
        in_section = np.hypot(across - half_breadth, up - min(z, section.top)).min()
        distances[row] = np.hypot(x - station, in_section)
    if ship.wet_deck:
        in_tunnel = np.abs(points[:, 1]) < ship.spacing / 2
        distances[in_tunnel] = np.minimum(distances, np.abs(points[:, 2] - ship.wet_deck.height))[in_tunnel]
    return distances
