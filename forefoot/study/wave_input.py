"""What a study says about wave loads, and about how a slam unfolds in time."""

from dataclasses import dataclass

import numpy as np

from forefoot.hull.ship import Ship
from forefoot.study.sea_input import NEEDS_TIMING, SeaInput
from forefoot.study.settings import Settings
from forefoot.study.twin_input import has_catamaran
from forefoot.units import MM, Array

TONNE = 1000.0
THINNEST_BOX, THICKEST_BOX = 1 * MM, 200 * MM
# Beyond this, the modes of a model take more than 10 GB, so they have to be asked for.
MOST_NODES = 150_000


@dataclass(frozen=True)
class Dynamics:
    """Damping is a share of critical. With no `girder_inertia` amidships, in m4, it comes from the model."""

    damping: float
    girder_damping: float
    girder_inertia: float | None
    modes: int


@dataclass(frozen=True)
class Timing:
    """What is added to a static slam on a level keel."""

    entry_angle: bool = False
    dynamics: Dynamics | None = None


@dataclass(frozen=True, eq=False)
class WaveInput:
    """`weight_curves` has each condition's x in m and kg/m, if given, and `weight_tables` where they were given."""

    method: str
    splash_zone: float | None
    weight_curves: list[Array | None]
    weight_tables: list[str]


def read_timing(settings: Settings, sea: SeaInput) -> Timing:
    entry_angle, is_dynamic = (
        _switch(settings, key, sea.model_name == "wagner", NEEDS_TIMING) for key in ("entry_angle", "dynamics")
    )
    if not is_dynamic:
        settings.refuse("dynamics", type(settings.study.dynamics).model_fields, "has no meaning without dynamics.")
        return Timing(entry_angle)
    inertia = settings.given("ship", "girder_inertia_m4") and settings.get("ship", "girder_inertia_m4")
    if inertia:
        _doubt_girder_inertia(settings, inertia, sea.conditions[0].afloat)
    damping, girder_damping, modes = (settings.get("dynamics", key) for key in ("damping", "girder_damping", "modes"))
    return Timing(entry_angle, Dynamics(damping, girder_damping, inertia, modes))


def _doubt_girder_inertia(settings: Settings, inertia: float, ship: Ship) -> None:
    """Against a box of the ship's beam and depth, whose plating would have to be absurdly thin or thick."""
    inertia_per_thickness = ship.hull.beam * ship.depth**2 / 2 + ship.depth**3 / 6
    thickness = inertia / inertia_per_thickness
    if not THINNEST_BOX <= thickness <= THICKEST_BOX:
        settings.warnings.append(
            f"girder_inertia_m4 = {inertia:g} is that of a box of this beam and depth with plating "
            f"{thickness / MM:.3g} mm thick. Check that it is in m4."
        )


def affordable(settings: Settings, timing: Timing, nodes: float) -> Timing:
    return Timing(timing.entry_angle) if nodes > MOST_NODES and not settings.given("fatigue", "dynamics") else timing


def read_waves(settings: Settings, sea: SeaInput) -> WaveInput | None:
    obstacle = None
    if settings.study.fatigue.method == "simple":
        obstacle = "cannot go with the simple method, which counts slams alone."
    elif has_catamaran(settings):
        # Off for the study's monohulls too, or the lives could not be compared.
        obstacle = "cannot go with a catamaran, whose wave loads are not modelled."
    if not _switch(settings, "waves", obstacle is None, obstacle or ""):
        settings.refuse("fatigue", ["spectral", "splash_zone_m"], "has no meaning without waves.")
        return None
    own = [f"conditions.{each.name}" if each.name else "ship" for each in sea.conditions]
    tables = [table if settings.given(table, "weight_curve") else "ship" for table in own]
    splash_zone = settings.given("fatigue", "splash_zone_m")
    return WaveInput(
        method=settings.get("fatigue", "spectral"),
        splash_zone=None if splash_zone is None else settings.get("fatigue", "splash_zone_m"),
        weight_curves=[_weight_curve(settings, table) for table in tables],
        weight_tables=tables,
    )


def _switch(settings: Settings, key: str, is_possible: bool, otherwise: str) -> bool:
    if settings.given("fatigue", key) and not is_possible:
        raise settings.error("fatigue", key, otherwise)
    return is_possible and bool(settings.get("fatigue", key, True))


def _weight_curve(settings: Settings, table: str) -> Array | None:
    if settings.given(table, "weight_curve") is None:
        return None
    curve = np.array([(each.x_m, each.mass_t_m * TONNE) for each in settings.get(table, "weight_curve")]).T
    if (np.diff(curve[0]) < 0).any() or curve[0, 0] == curve[0, -1]:
        raise settings.error(table, "weight_curve", "should run from aft to forward.")
    return curve
