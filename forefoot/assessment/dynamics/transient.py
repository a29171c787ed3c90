"""The stress range at some locations as a slam unfolds, for each angle of entry and each velocity."""

from dataclasses import replace

import numpy as np

from forefoot.assessment.dynamics.factors import ANGLES, LEVEL, RangeTable
from forefoot.assessment.dynamics.influence import influence_fields
from forefoot.assessment.dynamics.section_loads import SectionSlamLoads
from forefoot.assessment.loads.still_water import cargo_mass
from forefoot.assessment.options import SlamResponseOptions
from forefoot.fem.added_mass import Water
from forefoot.fem.solvers import Solver
from forefoot.fem.transient import modal_response
from forefoot.fem.vibration import gauge_modes
from forefoot.loads.slamming.surfaces import ImpactSurface, WetDeckSurface
from forefoot.loads.steady import Steady
from forefoot.structure.model import StructuralModel
from forefoot.units import Array

# The dynamic response changes slowly with the angle, so it is found at only these of the angles.
DYNAMIC_ANGLES = LEVEL + np.array([-16, -11, -7, -4, 0, 4, 7, 11, 16])
VELOCITIES = 6
# In one time step the bow falls by this many panel widths. The front then takes ten or more to cross a flat panel.
STEP = 0.008
MOST_STEPS = 8000
# The slam is followed while some location has this share of its greatest stress, and then for LONGER times as long.
NOTICEABLE = 0.05
LONGER = 1.2
# In m.
AWASH = 0.001


def moving_masses(forebody: StructuralModel, steady: Steady) -> tuple[Array, Water]:
    """What vibrates with the steel: the cargo, and the water up to the still waterline."""
    depth = steady.depth(forebody.mesh.points)
    water = Water(forebody.wetted_faces, depth, steady.water_density, bool(forebody.mirrored.any()))
    return cargo_mass(forebody, steady), water


def water_during_slam(steady: Steady, surface: ImpactSurface) -> Steady:
    """While a wet deck slams, the water stands at that deck, and so vibrates with its plating."""
    if isinstance(surface, WetDeckSurface):
        return replace(steady, aft_draught=surface.level + AWASH, trim_slope=0.0)
    return steady


def range_tables(
    forebody: StructuralModel,
    gauges: Array,
    speed: Array,
    velocities: tuple[float, float],
    sections: SectionSlamLoads,
    steady: Steady,
    options: SlamResponseOptions,
    solver: Solver,
) -> list[RangeTable]:
    """One table for each of the `gauges`, from the least to the greatest of these `velocities` at the bow.

    Each gauge reads 1 in the solved slam. Its `speed` is the entry velocity at its station over that at the bow.
    """
    at_bow = np.geomspace(*velocities, VELOCITIES)
    if options.dynamics is None:
        static = sections.work(influence_fields(forebody.model, gauges, solver))
        dynamic = np.ones((VELOCITIES, len(ANGLES), len(gauges)))
    else:
        modes = gauge_modes(forebody.model, gauges, solver, *moving_masses(forebody, steady))
        static = sections.work(modes.static)
        work = np.dstack([static, sections.work(modes.shape)])
        angles = ANGLES[DYNAMIC_ANGLES if options.entry_angle else [LEVEL]]
        amplification = np.zeros((len(angles), VELOCITIES, len(gauges)))
        for row, angle in enumerate(angles):
            fall, history = _evenly(*sections.at_angle(angle, work), len(gauges), STEP * forebody.panel_width)
            stress = history[: len(gauges)]
            # Whatever load came before the first step is taken as static.
            force = history[len(gauges) :] - history[len(gauges) :, :1]
            for column, velocity in enumerate(at_bow):
                response = modal_response(force, fall / velocity, modes.frequency, options.dynamics.damping)
                vibration = modes.reading.T @ (response - force / modes.frequency[:, None] ** 2)
                amplification[row, column] = _range(stress + vibration) / np.maximum(_range(stress), 1e-30)
        dynamic = np.apply_along_axis(lambda values: np.interp(ANGLES, angles, values), 0, amplification).swapaxes(0, 1)
    ranges = np.ones((len(ANGLES), len(gauges)))
    if options.entry_angle:
        ranges = np.array([np.ptp(sections.at_angle(angle, static)[1], axis=0) for angle in ANGLES]) / speed**2
    return [RangeTable(ranges[:, row], at_bow * speed[row], dynamic[..., row]) for row in range(len(gauges))]


def _range(history: Array) -> Array:
    return np.asarray(history.max(axis=1, initial=0.0) - history.min(axis=1, initial=0.0))


def _evenly(time: Array, values: Array, gauges: int, step: float) -> tuple[float, Array]:
    """Resamples `values` (times, responses) at even steps. Returns the step, and the values as (responses, steps).

    The first responses are the stresses at the `gauges`, which decide how long the history is.
    """
    stress = np.abs(values[:, :gauges])
    first, last = time[(stress >= NOTICEABLE * stress.max(axis=0)).any(axis=1)][[0, -1]]
    span = LONGER * (last - first) + step
    step = max(step, span / MOST_STEPS)
    position = np.interp(first + np.arange(-0.1 * span, span, step), time, np.arange(len(time)))
    before = np.minimum(position.astype(int), len(time) - 2)
    lower = values[before]
    upper = values[before + 1]
    return step, np.ascontiguousarray((lower + (position - before)[:, None] * (upper - lower)).T)
