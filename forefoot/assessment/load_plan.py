"""Which loads act on a ship's model. A new load is added here: its load set, and where that counts."""

from dataclasses import dataclass
from functools import partial

from forefoot.assessment.fatigue.damage_source import DamageSource
from forefoot.assessment.fatigue.slam_damage import SlamDamage
from forefoot.assessment.fatigue.wave_damage import WaveDamage
from forefoot.assessment.loads.combination import ExtremeImpact, LoadCombination
from forefoot.assessment.loads.load_set import LoadSet
from forefoot.assessment.loads.slam import SlamLoad
from forefoot.assessment.loads.still_water import StillWater
from forefoot.assessment.loads.wave_setup import Waves, set_up_waves
from forefoot.assessment.options import AssessmentOptions
from forefoot.assessment.ship_model import ShipModel
from forefoot.loads.slamming.cases import SlamCase
from forefoot.loads.slamming.impact_sizes import impact_sizes
from forefoot.loads.slamming.setup import SlamSetup
from forefoot.runtime.stages import Stages
from forefoot.units import Array


@dataclass(frozen=True, eq=False)
class LoadPlan:
    """The `load_sets` to solve, each case's combination for the strength checks, and the sources of fatigue damage.

    `still_water` is by loading condition, and `slams` is by case.
    """

    load_sets: list[LoadSet]
    combinations: list[LoadCombination]
    damage_sources: list[DamageSource]
    still_water: list[StillWater]
    slams: list[SlamLoad]
    waves: Waves | None


def plan_loads(model: ShipModel, options: AssessmentOptions, stages: Stages) -> LoadPlan:
    motions = model.motions
    still_water = still_water_loads(model)
    slams = slam_loads(model)
    load_sets: list[LoadSet] = [*still_water, *dict.fromkeys(slams)]
    sources: list[DamageSource] = [SlamDamage(motions, slams, is_constant=options.fatigue.simple)]

    waves = None
    if options.waves:
        waves = set_up_waves(model, options.waves, options.slam_response.dynamics, stages)
        load_sets += waves.load_sets
        sources.append(WaveDamage(waves, motions, options.waves.method))

    combinations = []
    for case, slam in zip(motions.cases, slams, strict=True):
        size = partial(_extreme_size, case, motions.slamming, options.fatigue.simple)
        combinations.append(
            LoadCombination(steady=(still_water[case.condition],), impacts=(ExtremeImpact(slam, size),))
        )
    return LoadPlan(
        load_sets=load_sets,
        combinations=combinations,
        damage_sources=sources,
        still_water=still_water,
        slams=slams,
        waves=waves,
    )


def still_water_loads(model: ShipModel) -> list[StillWater]:
    """The steady load of each loading condition."""
    loads = []
    for condition in model.motions.service.conditions:
        name = f"still water, {condition.name}" if condition.name else "still water"
        loads.append(StillWater(name, condition.steady(model.cargo_pressure, model.cargo_acceleration)))
    return loads


def slam_loads(model: ShipModel) -> list[SlamLoad]:
    """The slam of each case. Cases with the same slam share one load set."""
    setup = model.motions.slamming
    bow = setup.slam_station(model.forebody.mesh.points[:, 0]).max()
    distinct = dict.fromkeys(case.slam for case in model.motions.cases)
    by_slam = {
        slam: SlamLoad(f"{setup.surface.name} slam {number}", slam, setup.decay_length, bow)
        for number, slam in enumerate(distinct, 1)
    }
    return [by_slam[case.slam] for case in model.motions.cases]


def _extreme_size(case: SlamCase, setup: SlamSetup, is_constant: bool, x: Array) -> Array:
    return impact_sizes(x, case, setup, is_constant).extreme
