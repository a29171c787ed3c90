"""All that a study says about one hull. It is read before any work starts, so that a fault is found at once."""

from dataclasses import dataclass

from forefoot.assessment.options import AssessmentOptions
from forefoot.hull.ship import Ship
from forefoot.loads.service.service import Service
from forefoot.loads.slamming.setup import SlamSetup
from forefoot.runtime.fingerprint import fingerprint
from forefoot.runtime.stages import Stages
from forefoot.study.inputs.assessment.options import read_options
from forefoot.study.inputs.service.sailing import read_service
from forefoot.study.inputs.service.slamming import read_slamming
from forefoot.study.inputs.settings import Settings
from forefoot.study.inputs.ship.particulars import read_ship
from forefoot.study.inputs.structure.design import StructureInput, read_structure
from forefoot.study.topics.registry import TOPICS
from forefoot.study.topics.result import TopicAnalysis


@dataclass(frozen=True, eq=False)
class HullInput:
    """`settings` records the keys that were read, the defaults that were assumed, and warnings about the input."""

    settings: Settings
    ship: Ship

    @property
    def has_plugin_code(self) -> bool:
        """Whether the stages will call a third party's code. Hull readers and spectra have done their work by now."""
        return False


@dataclass(frozen=True, eq=False)
class MeshInput(HullInput):
    """The input for the finite-element model."""

    structure: StructureInput


@dataclass(frozen=True, eq=False)
class MotionInput(HullInput):
    """The input for motions and slams, and for the side `topics` that the study asks for."""

    service: Service
    slamming: SlamSetup
    topics: dict[str, TopicAnalysis]

    @property
    def has_plugin_code(self) -> bool:
        return fingerprint(self.slamming.model) is None


@dataclass(frozen=True, eq=False)
class FullInput(MotionInput, MeshInput):
    """The input for the whole chain."""

    options: AssessmentOptions

    @property
    def has_plugin_code(self) -> bool:
        options = self.options
        return fingerprint([self.slamming.model, options.fatigue, options.rules.sets, options.solver]) is None


def read_mesh_input(settings: Settings, stages: Stages) -> MeshInput:
    ship = read_ship(settings, stages)
    return MeshInput(settings=settings, ship=ship, structure=read_structure(settings, ship))


def read_motion_input(settings: Settings, stages: Stages) -> MotionInput:
    ship = read_ship(settings, stages)
    service = read_service(settings, ship, stages)
    slamming = read_slamming(settings, ship, service, stages)
    topics = {}
    for name, read_topic in TOPICS.items():
        analysis = read_topic(settings, ship, service, stages)
        if analysis:
            topics[name] = analysis
    return MotionInput(settings=settings, ship=ship, service=service, slamming=slamming, topics=topics)


def read_full_input(settings: Settings, stages: Stages) -> FullInput:
    hull = read_motion_input(settings, stages)
    return FullInput(
        settings=settings,
        ship=hull.ship,
        service=hull.service,
        slamming=hull.slamming,
        topics=hull.topics,
        structure=read_structure(settings, hull.ship),
        options=read_options(settings, hull.ship, hull.service, hull.slamming),
    )
