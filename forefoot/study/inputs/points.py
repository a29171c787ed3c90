"""The named points of one hull."""

import numpy as np

from forefoot.errors import InputError
from forefoot.hull.ship import Ship
from forefoot.study.inputs.settings import GUESSED, Setting, Settings
from forefoot.units import Array

# Where a point on board could be, in ship lengths. A crane's tip may be well outside the hull.
ON_BOARD = {"x_m": (-0.5, 1.5), "y_m": (-1.0, 1.0), "z_m": (-0.5, 2.0)}


def read_points(settings: Settings, ship: Ship) -> dict[str, Array]:
    """The study's and then the hull's own, as x, y, z."""
    study, points = settings.study, {}
    own = study.hulls[settings.hull].points
    for name, point in (study.points | own).items():
        table = f"hulls.{settings.hull}." * (name in own) + f"points.{name}"
        for key, (low, high) in ON_BOARD.items():
            if not low * ship.lpp <= (value := getattr(point, key)) <= high * ship.lpp:
                raise InputError(f'{settings.path}: [{table}] {key} = {value:g} is far outside hull "{settings.hull}".')
            is_guess = any(f"{table}.{key}.".startswith(f"{each}.") for each in study.assumed)
            basis = "default" if key not in point.model_fields_set else GUESSED if is_guess else None
            settings.used[f"points.{name}.{key}"] = Setting(f"[points.{name}] {key}", value, basis)
        points[name] = np.array([point.x_m, point.y_m, point.z_m])
    return points
