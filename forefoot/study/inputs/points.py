"""The named points of one hull."""

import numpy as np

from forefoot.errors import InputError
from forefoot.hull.ship import Ship
from forefoot.study.inputs.settings import GUESSED, Setting, Settings, is_listed_as_guess
from forefoot.units import Array

# Where a point on board could be, in ship lengths. A crane's tip may be well outside the hull.
ON_BOARD = {"x_m": (-0.5, 1.5), "y_m": (-1.0, 1.0), "z_m": (-0.5, 2.0)}


def read_points(settings: Settings, ship: Ship) -> dict[str, Array]:
    """The x, y and z of each named point. A hull's point replaces the study's point of the same name."""
    study = settings.study
    hull_points = study.hulls[settings.hull].points
    points = {}
    for name, point in (study.points | hull_points).items():
        table = f"hulls.{settings.hull}.points.{name}" if name in hull_points else f"points.{name}"
        for key, (low, high) in ON_BOARD.items():
            value = getattr(point, key)
            if not low * ship.lpp <= value <= high * ship.lpp:
                raise InputError(f'{settings.path}: [{table}] {key} = {value:g} is far outside hull "{settings.hull}".')
            basis = None
            if key not in point.model_fields_set:
                basis = "default"
            elif is_listed_as_guess(study, f"{table}.{key}"):
                basis = GUESSED
            settings.used[f"points.{name}.{key}"] = Setting(f"[points.{name}] {key}", value, basis)
        points[name] = np.array([point.x_m, point.y_m, point.z_m])
    return points
