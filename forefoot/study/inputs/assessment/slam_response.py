"""Reads what is added to a static slam: the angle of entry, and the dynamics of the structure."""

from forefoot.assessment.options import DynamicsOptions, SlamResponseOptions
from forefoot.hull.ship import Ship
from forefoot.loads.service.service import Service
from forefoot.loads.slamming.setup import SlamSetup
from forefoot.study.inputs.assessment.fatigue import read_switch
from forefoot.study.inputs.service.slamming import NEEDS_WAGNER
from forefoot.study.inputs.settings import DOUBTFUL_VALUE, Settings
from forefoot.study.schema.assessment import DynamicsTable
from forefoot.units import MM

# The plate thicknesses between which a box girder is plausible.
THINNEST_BOX = 1 * MM
THICKEST_BOX = 200 * MM


def read_slam_response(settings: Settings, service: Service, slamming: SlamSetup) -> SlamResponseOptions:
    """Both effects are on by default with the Wagner model. No other model says how a slam develops in time."""
    obstacle = None if slamming.model_name == "wagner" else NEEDS_WAGNER
    has_entry_angle = read_switch(settings, "entry_angle", obstacle)
    if not read_switch(settings, "dynamics", obstacle):
        settings.refuse("dynamics", DynamicsTable.model_fields, "has no meaning without dynamics.")
        return SlamResponseOptions(has_entry_angle)
    inertia = settings.optional("ship", "girder_inertia_m4")
    if inertia:
        _warn_of_girder_inertia(settings, inertia, service.conditions[0].afloat)
    dynamics = DynamicsOptions(
        damping=settings.get("dynamics", "damping"),
        girder_damping=settings.get("dynamics", "girder_damping"),
        girder_inertia=inertia,
        modes=settings.get("dynamics", "modes"),
    )
    return SlamResponseOptions(has_entry_angle, dynamics)


def _warn_of_girder_inertia(settings: Settings, inertia: float, ship: Ship) -> None:
    """Warn if a box of the ship's beam and depth would need absurdly thin or thick plating to have this inertia."""
    inertia_per_thickness = ship.hull.beam * ship.depth**2 / 2 + ship.depth**3 / 6
    thickness = inertia / inertia_per_thickness
    if not THINNEST_BOX <= thickness <= THICKEST_BOX:
        message = (
            f"girder_inertia_m4 = {inertia:g} is that of a box of this beam and depth with plating "
            f"{thickness / MM:.3g} mm thick. Check that it is in m4."
        )
        settings.warnings.append(DOUBTFUL_VALUE(message))
