"""One Forefoot plugin of each kind. The figures are made up: they show the form, and belong to no rule."""

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from forefoot import InputError
from forefoot.fatigue.curves import SnCurve
from forefoot.hull.drawing import Drawing, Station
from forefoot.hull.ship import Ship
from forefoot.loads.slam import Slam, SlamSettings
from forefoot.rules.allowable import Allowable
from forefoot.seakeeping.spectra import SeaState
from forefoot.units import Array


class BottomPressure:
    """A design pressure of 80 kPa at the baseline, which falls to nothing at the waterline."""

    per_velocity_squared = False

    def slam(self, ship: Ship, speed: float, settings: SlamSettings) -> Slam:
        def pressure(points: Array) -> Array:
            return 80e3 * np.clip(1 - points[:, 2] / ship.draught, 0.0, 1.0)

        return Slam((pressure,))


def swell(frequency: Array, sea: SeaState) -> Array:
    """A narrow Gaussian peak that holds the variance Hs^2/16."""
    width = 0.1 * sea.peak_frequency
    shape = np.exp(-(((frequency - sea.peak_frequency) / width) ** 2) / 2) / (width * np.sqrt(2 * np.pi))
    return sea.significant_height**2 / 16 * shape


@dataclass(frozen=True)
class Curves:
    source: str
    curves: Mapping[str, SnCurve]
    weld_curve: str
    base_curve: str


def _curve(range_mpa: float) -> SnCurve:
    """Through this range at two million cycles, with slope 3 to ten million and 5 beyond."""
    intercept, knee_cycles = 2e6 * range_mpa**3, 1e7
    tail_intercept = knee_cycles * (intercept / knee_cycles) ** (5 / 3)
    return SnCurve(3, intercept, 5, tail_intercept, knee_cycles, thickness_exponent=0.2, reference_thickness=0.025)


def owners_limit(length: float, material_factor: float) -> Allowable:
    return Allowable(150e6 / material_factor, "The example plugin's limit", demand="membrane")


def read_json(path: Path) -> Drawing:
    """Reads [{"x": 0, "y": [...], "z": [...]}, ...]. Forefoot settles units and axes, and looks for outliers."""
    try:
        sections = json.loads(path.read_bytes())
        stations = [Station(float(each["x"]), *np.array([each["y"], each["z"]], float)) for each in sections]
    except (ValueError, KeyError, TypeError) as error:
        raise InputError(f"{path}: this is not a list of sections, each with x, y and z ({error}).") from None
    return Drawing(str(path), tuple(stations))


def lu(matrix: sparse.csc_array) -> Callable[[Array], Array]:
    return splu(matrix, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options={"SymmetricMode": True}).solve


BOTTOM_PRESSURE = BottomPressure()
CURVES = Curves("The example plugin's curves", {"weld": _curve(90), "plate": _curve(140)}, "weld", "plate")
