"""The whole assessment of one loaded model: class checks, fatigue, vibration and the simulation."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial

from forefoot.assessment.dynamics.extreme_whipping import ExtremeWhipping, extreme_whipping
from forefoot.assessment.dynamics.natural_modes import NaturalModes, natural_modes
from forefoot.assessment.fatigue.breakdown import DamageBySea, damage_by_sea
from forefoot.assessment.fatigue.hot_spots import FatigueResult, assess_fatigue
from forefoot.assessment.limitations import solution_warnings
from forefoot.assessment.loaded_model import LoadedModel
from forefoot.assessment.simulation.check import Simulation, simulate
from forefoot.assessment.strength.class_checks import ClassChecks, check_class
from forefoot.assessment.worst_case import worst_case
from forefoot.diagnostics import StudyWarning
from forefoot.runtime.parallel import together


@dataclass(frozen=True, eq=False)
class Assessment:
    """A part is None if the study does not ask for it, or if it has no meaning there."""

    loaded: LoadedModel
    checks: ClassChecks
    fatigue: FatigueResult
    by_sea: DamageBySea | None
    modes: NaturalModes | None
    whipping: ExtremeWhipping | None
    simulation: Simulation | None

    @property
    def warnings(self) -> list[StudyWarning]:
        return [
            *self.fatigue.warnings,
            *(self.by_sea.warnings if self.by_sea else []),
            *self.checks.warnings,
            *solution_warnings(self.loaded),
            *(self.simulation.warnings if self.simulation else []),
        ]


def assess(loaded: LoadedModel) -> Assessment:
    fatigue, checks, modes = together(
        partial(assess_fatigue, loaded), partial(check_class, loaded), partial(natural_modes, loaded)
    )
    return Assessment(
        loaded=loaded,
        checks=checks,
        fatigue=fatigue,
        by_sea=damage_by_sea(fatigue, loaded.model.motions),
        modes=modes,
        whipping=extreme_whipping(loaded, fatigue),
        simulation=simulate(loaded, fatigue),
    )


def worst_case_of(assessments: Iterable[Assessment]) -> int:
    """The worst case of one hull, or of several that have the same cases."""
    damage = []
    utilisation = []
    for assessment in assessments:
        damage.append(assessment.fatigue.damage_by_case)
        utilisation.append([assessment.checks.main_utilisation(case) for case in range(len(assessment.checks.cases))])
    return worst_case(damage, utilisation)
