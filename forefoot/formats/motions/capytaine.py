"""Capytaine's datasets (.nc). Its time factor is exp(-iwt), where ours is exp(+iwt)."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import product
from pathlib import Path

import numpy as np

from forefoot import limits
from forefoot.errors import InputError
from forefoot.formats.isolation import read_in_subprocess
from forefoot.formats.text import check_file
from forefoot.seakeeping.imported.heave_pitch import MotionFile, RaoTable
from forefoot.seakeeping.imported.sway_roll_yaw import LATERAL
from forefoot.seakeeping.motions.encounter import encounter_frequency
from forefoot.units import Array

FORCED, MOVING = "influenced_dof", "radiating_dof"
MATRICES = ("inertia_matrix", "added_mass", "radiation_damping", "hydrostatic_stiffness")
FORCES = ("excitation_force", "diffraction_force", "Froude_Krylov_force")
POINTS = ("rotation_center", "center_of_mass", "center_of_buoyancy")
AXES = ("omega", "wave_direction", "forward_speed", "water_depth", FORCED, MOVING)
WANTED = {*MATRICES, *FORCES, *POINTS, *AXES, "RAO", "rao"}


@dataclass(frozen=True)
class Variable:
    dimensions: tuple[str, ...]
    values: Array

    def at(self, case: Mapping[str, int], *kept: str) -> Array:
        """With the `kept` dimensions in that order, and any that it lacks of length 1."""
        missing = [name for name in kept if name not in self.dimensions]
        names, values = [*missing, *self.dimensions], self.values[(None,) * len(missing)]
        for name, length in zip(names, values.shape, strict=True):
            if name not in kept and name not in case and length > 1:
                raise InputError(f"it has {length} values of {name}. Select one before saving it.")
        values = values[tuple(slice(None) if name in kept else case.get(name, 0) for name in names)]
        return np.transpose(values, [[name for name in names if name in kept].index(name) for name in kept])


def read_capytaine(path: Path) -> MotionFile:
    check_file(path, limits.TEXT_BYTES)
    return read_in_subprocess(_read, path, "a Capytaine dataset")


def _read(path: Path) -> MotionFile:
    data = _variables(path)
    try:
        return _motions(path, data)
    except KeyError as name:
        raise InputError(
            f"{path}: it has no {name.args[0]}. A dataset needs RAO, or else the excitation force and "
            f"{', '.join(MATRICES)}."
        ) from None
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _variables(path: Path) -> dict[str, Variable]:
    import netCDF4

    found = {}
    with netCDF4.Dataset(path.name, memory=path.read_bytes()) as file:
        file.set_auto_mask(False)
        for name in WANTED & file.variables.keys():
            limits.CELLS.check(file[name].size, f"{path}, {name}")
            values, names = np.asarray(file[name][...]), list(file[name].dimensions)
            if values.dtype == "S1":
                values = netCDF4.chartostring(values)
            if "complex" in names:
                real, imaginary = np.moveaxis(values, names.index("complex"), 0)
                values = real + 1j * imaginary
                names.remove("complex")
            found[name] = Variable(tuple(names[: values.ndim]), values)
    return found


def _motions(path: Path, data: dict[str, Variable]) -> MotionFile:
    modes = [str(name).casefold().rpartition("__")[2] for name in np.ravel(data[MOVING].values)]
    if modes.count("heave") != 1 or modes.count("pitch") != 1:
        raise InputError(f"its modes are {', '.join(modes)}. It needs the Heave and Pitch of one body.")
    if FORCED in data and data[FORCED].values.tolist() != data[MOVING].values.tolist() and not {"RAO", "rao"} & {*data}:
        raise InputError(f"its {FORCED} and {MOVING} differ.")
    heave, pitch = modes.index("heave"), modes.index("pitch")
    gravity, point, warnings = _points(data, heave, pitch)
    height = _height(data, modes)
    speeds = data.get("forward_speed", Variable((), np.array(0.0)))
    axes = {name: size for each in (speeds, data["wave_direction"]) for name, size in _sizes(each).items()}
    (along,) = data["omega"].dimensions
    tables, frequency = [], data["omega"].values
    for indices in product(*map(range, axes.values())):
        case = dict(zip(axes, indices, strict=True))
        speed, heading = float(speeds.at(case)), float(data["wave_direction"].at(case))
        is_wave = np.isfinite(frequency) & (frequency > 0)
        encounter = encounter_frequency(np.where(is_wave, frequency, 1.0), speed, heading)
        motion = _response(data, case, along, np.abs(encounter))
        # Where the ship overtakes the waves it solves at -w, which is our time factor already.
        motion = np.where(encounter[:, None] < 0, motion, motion.conj())
        is_solved = np.isfinite(motion.sum(axis=1))
        if not is_solved[is_wave].all():
            warnings.append("Frequencies at which it has no solution were left out.")
        rows, place = is_wave & is_solved, f"{path}, at {speed:g} m/s and {np.degrees(heading):g} deg"
        vertical = place, speed, heading, frequency[rows], motion[rows, heave], motion[rows, pitch]
        lacking = np.full(rows.sum(), np.nan)
        lateral = np.array([motion[rows, modes.index(name)] if name in modes else lacking for name in LATERAL], complex)
        tables.append(RaoTable(*vertical, motion_x=point, lateral=lateral, motion_z=height))
    if "water_depth" in data and np.isfinite(data["water_depth"].values).any():
        warnings.append("Its water is of finite depth, but the waves are taken to be in deep water.")
    how = "its own RAO" if {"RAO", "rao"} & data.keys() else "motions solved from its forces and matrices"
    return MotionFile(
        tuple(tables),
        (f"A Capytaine dataset: {how}, with phases turned from lags to leads.",),
        origin_from_gravity=None if gravity is None else -gravity,
        states_origin=gravity is not None,
        warnings=tuple(dict.fromkeys(warnings)),
    )


def _sizes(variable: Variable) -> dict[str, int]:
    return dict(zip(variable.dimensions, variable.values.shape, strict=True))


def _points(data: dict[str, Variable], heave: int, pitch: int) -> tuple[float | None, float, list[str]]:
    """The x of the centre of gravity and of the centre of rotation. The coupled inertia gives the way between."""
    x = {name: float(np.ravel(data[name].values)[0]) for name in POINTS if name in data}
    gravity = x.get("center_of_mass", x.get("center_of_buoyancy"))
    if "rotation_center" in x:
        return gravity, x["rotation_center"], []
    if gravity is not None and "inertia_matrix" in data:
        inertia = data["inertia_matrix"].at({}, FORCED, MOVING)
        return gravity, gravity + float(inertia[heave, pitch] / inertia[heave, heave]), []
    return gravity, 0.0, ["It states no centre of rotation. That is [motions] point_x_m, or else its origin."]


def _height(data: dict[str, Variable], modes: list[str]) -> float:
    """Of the centre of rotation above the water, found as its x is. Failing that, it is the origin."""
    if "rotation_center" in data:
        return float(np.ravel(data["rotation_center"].values)[-1])
    if {"center_of_mass", "inertia_matrix"} <= data.keys() and {"sway", "roll"} <= {*modes}:
        inertia, sway, roll = data["inertia_matrix"].at({}, FORCED, MOVING), modes.index("sway"), modes.index("roll")
        return float(np.ravel(data["center_of_mass"].values)[-1] + inertia[sway, roll] / inertia[sway, sway])
    return 0.0


def _response(data: dict[str, Variable], case: dict[str, int], along: str, encounter: Array) -> Array:
    """(frequencies, modes), in Capytaine's own convention."""
    for name in ("RAO", "rao"):
        if name in data:
            return data[name].at(case, along, MOVING)
    parts = FORCES[:1] if FORCES[0] in data else FORCES[1:]
    force = np.sum([data[name].at(case, along, FORCED) for name in parts], axis=0)
    mass, added, damping, stiffness = (data[name].at(case, along, FORCED, MOVING) for name in MATRICES)
    encounter = encounter[:, None, None]
    impedance = stiffness - encounter**2 * (mass + added) - 1j * encounter * damping
    is_known = np.isfinite(impedance).all(axis=(1, 2))
    motion = np.full(force.shape, np.nan, complex)
    motion[is_known] = np.linalg.solve(impedance[is_known], force[is_known, :, None])[..., 0]
    return motion
