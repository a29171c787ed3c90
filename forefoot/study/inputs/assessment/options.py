"""All options of a study's assessment, read together."""

from dataclasses import replace

from forefoot.assessment.options import AssessmentOptions, SlamResponseOptions
from forefoot.diagnostics import Severity, WarningKind
from forefoot.errors import located
from forefoot.fem.solvers import choose_solver
from forefoot.hull.ship import Ship
from forefoot.loads.service.service import Service
from forefoot.loads.slamming.setup import SlamSetup
from forefoot.study.inputs.assessment.fatigue import read_fatigue
from forefoot.study.inputs.assessment.rules import read_rules
from forefoot.study.inputs.assessment.slam_response import read_slam_response
from forefoot.study.inputs.assessment.waves import read_waves
from forefoot.study.inputs.settings import Settings

# Beyond this, the modes of a model take more than 10 GB, so they have to be asked for.
MOST_NODES = 150_000

DYNAMICS_LEFT_OUT = WarningKind(
    "dynamics-left-out", Severity.SERIOUS, "The model is too large for dynamics by default."
)


def read_options(settings: Settings, ship: Ship, service: Service, slamming: SlamSetup) -> AssessmentOptions:
    fatigue = read_fatigue(settings, service.climate.is_service)
    slam_response = read_slam_response(settings, service, slamming)
    waves = read_waves(settings, service)
    rules = read_rules(settings, ship.lpp)
    with located(f"{settings.path}: [mesh] solver ="):
        solver = choose_solver(settings.get("mesh", "solver"))
    return AssessmentOptions(fatigue=fatigue, slam_response=slam_response, waves=waves, rules=rules, solver=solver)


def has_dynamics(settings: Settings, options: AssessmentOptions, nodes: float) -> bool:
    """Whether a model of so many nodes gets dynamics. A large one does only if the study asks for them."""
    if options.slam_response.dynamics is None:
        return False
    return nodes <= MOST_NODES or bool(settings.given("fatigue", "dynamics"))


def without_dynamics_if_large(settings: Settings, options: AssessmentOptions, nodes: int) -> AssessmentOptions:
    """The options for a model of so many nodes. Dynamics that are left out are recorded in the `settings`."""
    if options.slam_response.dynamics is None or has_dynamics(settings, options, nodes):
        return options
    settings.get("fatigue", "dynamics", False, "the model is too large")
    message = (
        f"Dynamics are left out, as the model has over {MOST_NODES:,} nodes. To have them, set [fatigue] "
        "dynamics = true."
    )
    settings.warnings.append(DYNAMICS_LEFT_OUT(message))
    return replace(options, slam_response=SlamResponseOptions(options.slam_response.entry_angle))
