"""The working mesh under all its loads: the state from which strength and fatigue are assessed."""

from dataclasses import dataclass

from forefoot.assessment.fatigue.damage import DamageModel
from forefoot.assessment.load_plan import LoadPlan
from forefoot.assessment.loads.imported_pressure import PressureMapping, pressure_mapping
from forefoot.assessment.options import AssessmentOptions
from forefoot.assessment.ship_model import ShipModel
from forefoot.assessment.solution import GlobalSolution, solve_load_sets
from forefoot.assessment.strength.extreme_stress import Envelope, envelope
from forefoot.runtime.stages import Stages


@dataclass(frozen=True, eq=False)
class LoadedModel:
    """`envelopes` has the extreme stress of each case."""

    model: ShipModel
    options: AssessmentOptions
    loads: LoadPlan
    solution: GlobalSolution
    envelopes: list[Envelope]

    @property
    def damage_model(self) -> DamageModel:
        """With static slams on a level keel."""
        return DamageModel(
            sources=tuple(self.loads.damage_sources),
            options=self.options.fatigue,
            members=self.model.members,
            case_count=len(self.model.motions.cases),
        )

    @property
    def pressure_mapping(self) -> PressureMapping | None:
        """How well imported pressures reached the model. None if the study imports none."""
        imported = self.model.motions.slamming.imported
        if imported is None:
            return None
        return pressure_mapping(imported, self.model.forebody, self.solution.side_force[self.loads.slams[0].name])


def load_model(model: ShipModel, options: AssessmentOptions, loads: LoadPlan, stages: Stages) -> LoadedModel:
    """Solves the model under its `loads`, and finds the extreme stress of each case."""
    solution = solve_load_sets(model.forebody, loads.load_sets, options.solver, stages)
    envelopes = model.motions.for_each_case(lambda case: envelope(solution, loads.combinations[case]))
    return LoadedModel(model=model, options=options, loads=loads, solution=solution, envelopes=envelopes)
