"""What a simulation needs of a study: the sea, the sections, and their influence on the hot spots."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.interpolate import CubicSpline

from forefoot.assessment.dynamics.influence import gauges_at, influence_fields
from forefoot.assessment.dynamics.section_loads import section_loads
from forefoot.assessment.fatigue.hot_spots import FatigueResult, HotSpot
from forefoot.assessment.fatigue.wave_damage import WaveDamage
from forefoot.assessment.loaded_model import LoadedModel
from forefoot.fatigue.curves import SnCurve
from forefoot.seakeeping.sea.spreading import folded, spread
from forefoot.seakeeping.sea.time_series import IrregularSea
from forefoot.units import GRAVITY, Array

# With fewer, the spline through the stations misreads the short waves, which carry much of the velocity.
STATIONS_IN_A_WAVE = 5


@dataclass(frozen=True, eq=False)
class WhippingModes:
    """The hull girder's wet modes. `force` is each section's on them, and `stress` is (modes, hot spots)."""

    frequency: Array
    damping: float
    force: Array
    stress: Array


@dataclass(frozen=True, eq=False)
class SimulationSetup:
    """The first rows of the `sea` are the relative motion at some stations, which `to_sections` interpolates.

    Any further rows are the hot spots' wave stress. Slams are counted at the last sections, which are the hot spots'
    own and bear no load. `immersion` and `influence` are as `superposed` takes them, and give the static stress.
    `dynamic` is each hot spot's factor on that stress.
    """

    sea: IrregularSea
    to_sections: Array
    keel_depth: Array
    threshold: float
    immersion: Array
    influence: Array
    dynamic: Array
    whipping: WhippingModes | None
    curves: list[SnCurve]


def simulation_setup(
    loaded: LoadedModel, fatigue: FatigueResult, case: int, sea: int, spots: list[HotSpot], dynamic: Array
) -> SimulationSetup:
    """For one case and one of its seas."""
    forebody = loaded.model.forebody
    motions = loaded.model.motions
    result = motions.cases[case]
    sections = fatigue.sections.get(result.condition) or section_loads(loaded, case)
    x = motions.slamming.slam_station(np.r_[sections.x, [spot.position[0] for spot in spots]])
    unloaded = ((0, len(spots)), (0, 0), (0, 0))

    locations = fatigue.locations.take([spot.screened_row for spot in spots])
    locations = replace(locations, surface=np.array([spot.location.surface[0] for spot in spots]))
    gauges = gauges_at(loaded.solution, locations, loaded.loads.slams[case])
    fields = loaded.solution.stages.call("solution", influence_fields, forebody.model, gauges, loaded.options.solver)
    unit_range = np.array([spot.damage.stress.of(fatigue.slams).unit_range[0, case] for spot in spots])

    wave_stress = None
    whipping = None
    if loaded.loads.waves:
        source = fatigue.damage_model.source(WaveDamage)
        wave_stress = np.vstack([spot.damage.stress.of(source).by_column for spot in spots])
        condition = loaded.loads.waves.conditions[result.condition]
        girder = condition.loads.girder
        dynamics = loaded.options.slam_response.dynamics
        if girder and dynamics:
            whipping = WhippingModes(
                frequency=girder.wet.frequency,
                damping=dynamics.girder_damping,
                force=np.pad(sections.work(girder.fields(forebody)), unloaded),
                stress=wave_stress[:, condition.whipping_columns].T,
            )

    climate = motions.service.climate
    shortest_wave = 2 * np.pi * GRAVITY / climate.frequencies[climate.spectra[sea] > 0].max() ** 2
    step = min(2 * forebody.frame_spacing, shortest_wave / STATIONS_IN_A_WAVE)
    stations = np.linspace(x.min(), x.max(), 4 + round(np.ptp(x) / step))
    return SimulationSetup(
        sea=_irregular_sea(loaded, case, sea, wave_stress, stations),
        to_sections=CubicSpline(stations, np.eye(len(stations)))(x),
        keel_depth=np.asarray(np.interp(x, motions.slamming.stations, result.statistics.keel_depth)),
        threshold=motions.slamming.threshold,
        immersion=np.pad(sections.immersion, unloaded[:2], "edge"),
        influence=np.pad(sections.work(fields) * unit_range, unloaded),
        dynamic=dynamic,
        whipping=whipping,
        curves=[fatigue.damage_model.curve_at(spot.location) for spot in spots],
    )


def _irregular_sea(
    loaded: LoadedModel, case: int, sea: int, wave_stress: Array | None, stations: Array
) -> IrregularSea:
    """The sea as waves from several directions, each with its RAOs of motion and of the hot spots' stress."""
    climate = loaded.model.motions.service.climate
    result = loaded.model.motions.cases[case]
    speed = float(result.case.sea_speeds_kn[sea])
    parts = []
    for direction, share in spread(result.case.heading_deg, climate.spreading, climate.spreading_step).items():
        stress_raos = np.empty((0, len(climate.frequencies)))
        if loaded.loads.waves and wave_stress is not None:
            spectra = loaded.loads.waves.conditions[result.condition].spectra
            solved = wave_stress[:, spectra.columns] @ spectra.amounts[spectra.waves.index((speed, direction))].T
            spline = CubicSpline(spectra.frequencies, solved, 1)
            stress_raos = spline(np.maximum(climate.frequencies, spectra.frequencies[0]))
        parts.append((result.motions[speed, folded(direction)], share * climate.spectra[sea], stress_raos))
    return IrregularSea.of(parts, stations)
