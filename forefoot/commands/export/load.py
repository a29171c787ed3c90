"""The one static load that is exported: the steady case plus the hardest instant of the extreme slam."""

from dataclasses import dataclass

import numpy as np

from forefoot.assessment.load_plan import still_water_loads
from forefoot.assessment.ship_model import ShipModel
from forefoot.fem.assembly import nodal_mass
from forefoot.fem.model import Model, area_vectors
from forefoot.loads.mapping import PressureField, nodal_forces
from forefoot.loads.motions import Motions
from forefoot.loads.slam import Slam
from forefoot.loads.slamming.cases import SlamCase
from forefoot.loads.slamming.setup import SlamSetup
from forefoot.loads.slamming.statistics import relative_severity
from forefoot.study.results.models.export import ExportedLoadRecord, ExportedSlamRecord
from forefoot.units import GRAVITY, KPA, Array

ON_STATION = 1e-6


@dataclass(frozen=True, eq=False)
class ExportedLoad:
    """The load in a deck. `pressure` is the mean on each shell's top face, in Pa. `record` is for the summary."""

    pressure: Array
    record: ExportedLoadRecord


def exported_load(ship: ShipModel) -> ExportedLoad:
    forebody = ship.forebody
    model = forebody.model
    field, slam = _hardest_instant(ship.motions, model.points[:, 0])
    names = [condition.name for condition in ship.motions.service.conditions]
    still_water = still_water_loads(ship)[names.index(slam.condition) if slam else 0]
    pressure = np.zeros(len(model.shells))
    for steady_field, loaded in still_water.pressures(forebody):
        pressure += mean_pressure(steady_field, model, loaded)
    if field is not None:
        pressure += mean_pressure(field, model, forebody.wetted)
    resultant = -pressure @ area_vectors(model.points, model.shells.nodes)
    resultant[2] -= GRAVITY * nodal_mass(model).sum()
    record = ExportedLoadRecord(
        slam=slam,
        max_element_pressure_kpa=float(pressure.max()) / KPA,
        resultant_kn=(resultant / 1e3).tolist(),
    )
    return ExportedLoad(pressure, record)


def mean_pressure(field: PressureField, model: Model, loaded: Array) -> Array:
    """For every shell, the uniform pressure with the same force as `field`; zero unless it is `loaded`."""
    pressure = np.zeros(len(model.shells))
    faces = model.shells.nodes[loaded]
    area = area_vectors(model.points, faces)
    # Each face gets its own four nodes, so that the forces of neighbours are not added together.
    apart = np.arange(faces.size).reshape(-1, 4)
    force = nodal_forces(field, model.points[faces.ravel()], apart)[apart].sum(axis=1)
    pressure[loaded] = -np.sum(force * area, axis=1) / np.sum(area**2, axis=1)
    return pressure


def _hardest_instant(motions: Motions, x: Array) -> tuple[PressureField | None, ExportedSlamRecord | None]:
    """The field in Pa and its description, or neither if no slam reaches the model, whose nodes lie at `x`."""
    setup = motions.slamming
    inside = (setup.stations > x.min() - ON_STATION) & (setup.stations < x.max() + ON_STATION)
    extreme = np.array([case.pressures[setup.model_name] * inside for case in motions.cases])
    if not extreme.max() > 0:
        return None, None
    worst, station = divmod(int(extreme.argmax()), len(setup.stations))
    case = motions.cases[worst]
    fields = case.slam.instants
    on_panel = [
        setup.surface.panel_pressure(Slam((field,)), setup.stations[[station]], setup.panel_width) for field in fields
    ]
    instant = int(np.argmax(on_panel))
    has_velocity = setup.model.per_velocity_squared
    record = ExportedSlamRecord(
        model=setup.model_name,
        **case.case.key,
        station_x_m=round(float(setup.stations[station]), 6),
        instant=instant + 1,
        instants=len(fields),
        velocity_m_s=float(case.statistics.extreme_velocity[station]) if has_velocity else None,
        panel_pressure_kpa=float(extreme.max()) / KPA,
    )
    if not has_velocity:
        return fields[instant], record
    squared = velocity_squared(case, station, setup)
    return lambda points: fields[instant](points) * np.interp(points[:, 0], setup.stations, squared), record


def velocity_squared(case: SlamCase, station: int, setup: SlamSetup) -> Array:
    """The squared impact velocity at every station, in m²/s², in the slam that is extreme at `station`.

    At a station further forward it is at most that station's own extreme.
    """
    extreme = case.statistics.extreme_velocity**2
    squared = extreme[station] * relative_severity(setup.stations, setup.decay_length, setup.stations[station])
    return np.where(setup.stations > setup.stations[station], np.minimum(squared, extreme), squared)
