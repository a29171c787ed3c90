"""The slam of each pressure model, and its panel pressure along the hull."""

from dataclasses import dataclass

from forefoot import plugins
from forefoot.errors import ForefootError
from forefoot.hull.ship import Ship
from forefoot.loads.slam import Slam, SlamModel
from forefoot.loads.slamming.setup import SlamSetup
from forefoot.loads.slamming.surfaces import WetDeckSurface
from forefoot.runtime.fingerprint import fingerprint
from forefoot.runtime.stages import Stages
from forefoot.units import Array

COMPARED_MODELS = ("wagner", "ochi", "lr-ssc", "bki")


@dataclass(frozen=True, eq=False)
class ModelledSlam:
    """A slam in the ship's axes, and its panel pressure at the stations: in Pa, or in Pa per unit v^2."""

    slam: Slam
    panel_pressure: Array


def compared_models(setup: SlamSetup) -> dict[str, SlamModel]:
    """The study's own model, and the built-in models that are shown beside it."""
    models: dict[str, SlamModel] = {name: plugins.load("slam_models", name, built_in=True) for name in COMPARED_MODELS}
    if isinstance(setup.surface, WetDeckSurface):
        models = {name: model for name, model in models.items() if model.per_velocity_squared}
    models[setup.model_name] = setup.model
    return models


def slams_by_speed(
    model: SlamModel, ship: Ship, speeds: list[float], setup: SlamSetup, stages: Stages
) -> dict[float, ModelledSlam]:
    """The slam at each speed in m/s. Speeds with equal slams share one object, so that it is solved only once."""
    if model.per_velocity_squared and speeds != [0.0]:
        return dict.fromkeys(speeds, slams_by_speed(model, ship, [0.0], setup, stages)[0.0])
    by_speed = {}
    distinct: dict[object, ModelledSlam] = {}
    for speed in dict.fromkeys(speeds):
        slam = stages.call("slam", model.slam, ship, speed, setup.model_settings)
        if not (isinstance(slam, Slam) and slam.instants and all(map(callable, slam.instants))):
            raise ForefootError(f'Plugin "{setup.model_name}" should return a Slam of one or more pressure fields.')
        key = fingerprint(slam) or slam
        if key not in distinct:
            placed = setup.surface.placed(slam)
            pressure = stages.call("slam", setup.surface.panel_pressure, placed, setup.stations, setup.panel_width)
            distinct[key] = ModelledSlam(placed, pressure)
        by_speed[speed] = distinct[key]
    return by_speed
