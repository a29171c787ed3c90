"""Sway, roll and yaw in a service's oblique cases."""

from dataclasses import dataclass
from functools import cache
from math import hypot

import numpy as np

from forefoot.loads.service.cases import Case
from forefoot.loads.service.conditions import Condition
from forefoot.loads.service.service import Service
from forefoot.runtime.stages import Stages
from forefoot.seakeeping.motions.sway_roll_yaw import LateralModel, LateralRaos, lateral_model, solve_lateral
from forefoot.seakeeping.sea.spreading import folded
from forefoot.units import KNOT, Array


@dataclass(frozen=True, eq=False)
class LateralMotions:
    """`motions` are the RAOs of sway, roll and yaw, as (3, listed frequencies). An unstable ship has None."""

    model: LateralModel
    motions: Array | None


def lateral_motions(service: Service, stages: Stages) -> list[LateralMotions] | None:
    """The lateral motions of each case. None if all cases are in head or following seas."""
    rolling = service.rolling
    if rolling is None:
        return None

    @cache
    def model_of(condition: Condition) -> LateralModel:
        ship = condition.afloat
        yaw_gyradius = rolling.yaw_gyradius or hypot(condition.pitch_gyradius, ship.spacing / 2)
        mass = rolling.gyradius, yaw_gyradius, condition.vcg, ship.water_density
        return stages.call("sections", lateral_model, ship.hull, ship.draught, *mass, ship.spacing, ship.foils)

    @cache
    def from_starboard(condition: Condition, speed_kn: float, heading_deg: float) -> LateralRaos:
        speed = speed_kn * KNOT
        heading = np.radians(heading_deg)
        return solve_lateral(model_of(condition), speed, heading, service.listed_frequencies, rolling.damping)

    def of_case(case: Case) -> LateralMotions:
        model = model_of(case.condition)
        if model.metacentric_height <= 0:
            return LateralMotions(model, None)
        raos = from_starboard(case.condition, case.speed_kn, folded(case.heading_deg))
        side = np.sign(np.sin(np.radians(case.heading_deg)).round(9))
        # Adding zero turns -0.0 into 0.0, whose phase is zero.
        return LateralMotions(model, side * np.array([raos.sway, raos.roll, raos.yaw]) + 0.0)

    return [of_case(case) for case in service.cases]
