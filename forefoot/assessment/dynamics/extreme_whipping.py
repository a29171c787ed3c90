"""Whipping of the hull girder after the fastest extreme slam."""

from dataclasses import dataclass

import numpy as np

from forefoot.assessment.fatigue.hot_spots import FatigueResult
from forefoot.assessment.fatigue.wave_damage import WaveDamage
from forefoot.assessment.loaded_model import LoadedModel
from forefoot.assessment.worst_case import ALL_CASES
from forefoot.loads.slamming.cases import SlamCase
from forefoot.loads.slamming.entry_angle import entry_distributions
from forefoot.structure.hull_girder.whipping import HullGirder, whipping_response
from forefoot.units import Array

# The two-node mode is followed for this many periods after the slam, with this many steps in each.
PERIODS = 5
SAMPLES = 100


@dataclass(frozen=True, eq=False)
class ExtremeWhipping:
    """The response of the `girder` to a slam of `velocity` m/s at the forefoot, in that `case`.

    `midship_moment` is the greatest, in Nm. `hot_spot_ranges` are in Pa, at the hot spots of the whole service.
    """

    case: SlamCase
    girder: HullGirder
    velocity: float
    midship_moment: float
    hot_spot_ranges: Array


def extreme_whipping(loaded: LoadedModel, fatigue: FatigueResult) -> ExtremeWhipping | None:
    """In the case with the fastest extreme slam, at its most likely angle. None without the hull girder's modes."""
    waves = loaded.loads.waves
    dynamics = loaded.options.slam_response.dynamics
    if waves is None or dynamics is None:
        return None
    motions = loaded.model.motions
    fastest = max(motions.cases, key=lambda case: case.statistics.extreme_velocity[case.forefoot])
    condition = waves.conditions[fastest.condition]
    girder = condition.loads.girder
    if girder is None:
        return None
    velocity = float(fastest.statistics.extreme_velocity[fastest.forefoot])
    source = fatigue.damage_model.source(WaveDamage)
    spots = fatigue.hot_spots[ALL_CASES]
    stress = [spot.damage.stress.of(source).by_column[0, condition.whipping_columns] for spot in spots]
    # The moment amidships, and then the stress at each hot spot, for a unit of each mode.
    per_mode = np.array([girder.moment_at(loaded.model.ship.lpp / 2), *stress])
    history = np.zeros((len(per_mode), 1))
    sections = fatigue.sections.get(fastest.condition)
    if velocity and sections:
        x = motions.slamming.stations[[fastest.forefoot]]
        angle = 0.0
        if loaded.options.slam_response.entry_angle:
            (entries,) = entry_distributions(x, fastest, motions.service.climate, motions.slamming)
            angle = float(entries.weight @ (entries.at_rest + entries.per_velocity * velocity))
        at_bow = velocity / np.interp(x, sections.x, sections.speed)
        times, force = sections.at_angle(angle, sections.work(girder.fields(loaded.model.forebody)))
        times = times / at_bow
        period = 2 * np.pi / girder.wet.frequency[0]
        steps = np.arange(times[0] - period, times[-1] + PERIODS * period, period / SAMPLES)
        history = per_mode @ whipping_response(
            girder.wet.frequency, dynamics.girder_damping, times, at_bow**2 * force, steps
        )
    return ExtremeWhipping(
        case=fastest,
        girder=girder,
        velocity=velocity,
        midship_moment=float(np.abs(history[0]).max()),
        hot_spot_ranges=np.ptp(history[1:], axis=1),
    )
