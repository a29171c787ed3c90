"""What the stages found for one hull."""

from dataclasses import dataclass, field

from forefoot.assessment.assess import Assessment
from forefoot.loads.motions import Motions
from forefoot.study.hull_input import HullInput
from forefoot.study.modelling import Structure
from forefoot.study.topics.result import TopicResult


@dataclass(frozen=True, eq=False)
class HullResult:
    """The result of a stage that was not run is None."""

    given: HullInput
    structure: Structure | None = None
    motions: Motions | None = None
    topics: dict[str, TopicResult] = field(default_factory=dict)
    assessment: Assessment | None = None
