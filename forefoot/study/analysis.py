"""One hull's passage through the stages."""

from dataclasses import dataclass, replace
from functools import partial

from forefoot.cores import together
from forefoot.errors import located
from forefoot.fem.solvers import choose_solver
from forefoot.fem.stress import MIDDLE
from forefoot.study.class_checks import ClassChecks, check_class
from forefoot.study.damage_by_sea import service_table
from forefoot.study.envelopes import Envelope, envelope
from forefoot.study.exposure import Exposure
from forefoot.study.fatigue_input import read_fatigue
from forefoot.study.finding import Finding
from forefoot.study.fingerprint import fingerprint
from forefoot.study.folder import Record
from forefoot.study.hot_spots import Fatigue, assess_fatigue
from forefoot.study.lateral_motions import lateral_motions
from forefoot.study.loading import Loading
from forefoot.study.modelling import Structure, build_structure
from forefoot.study.motions import Motions
from forefoot.study.pressure_mapping import check_reach
from forefoot.study.response import Response, respond
from forefoot.study.rule_input import RuleInput, read_rules
from forefoot.study.sea_input import read_sea
from forefoot.study.settings import Settings
from forefoot.study.ship_input import read_ship
from forefoot.study.simulation import simulate
from forefoot.study.slamming import slam_cases
from forefoot.study.stages import Stages
from forefoot.study.structure_input import read_structure
from forefoot.study.topics import TOPICS
from forefoot.study.vibration_summary import plate_frequencies, whipping_record
from forefoot.study.wave_input import MOST_NODES, Timing, affordable, read_timing, read_waves
from forefoot.study.waves import WaveStudy
from forefoot.units import Array


@dataclass(frozen=True)
class Stress:
    """The working mesh under its loads, and the envelope of each case."""

    response: Response
    exposure: Exposure
    cases: list[Envelope]


@dataclass(frozen=True)
class Strength:
    stress: Stress
    rules: RuleInput
    checks: ClassChecks
    fatigue: Fatigue
    service: Record | None
    simulation: Record | None
    vibration: Record | None

    def utilisation(self, von_mises: Array) -> tuple[Array, Array]:
        """Of the main allowable at each reading, and whether that limit applies there."""
        readings = self.stress.response.readings
        limited = (readings.surface == MIDDLE) | (self.rules.main.demand == "surface")
        return von_mises / self.checks.main_limit[readings.member], limited


class Analysis:
    """The stages that a command has run so far. All their input is read first, so that a fault is found at once."""

    def __init__(self, settings: Settings, motions: bool, structure: bool, stages: Stages | None = None) -> None:
        self.settings, self.stages = settings, stages or Stages()
        self.ship = read_ship(settings, self.stages)
        if motions:
            self.sea_input = read_sea(settings, self.ship, self.stages)
            asked = {name: read(settings, self.ship, self.sea_input, self.stages) for name, read in TOPICS.items()}
            self._inquiries = {name: inquiry for name, inquiry in asked.items() if inquiry}
        if structure:
            self.structure_input = read_structure(settings, self.ship)
        if motions and structure:
            self._fatigue = read_fatigue(settings, self.sea_input.climate.is_service)
            self.timing, self.wave_input = read_timing(settings, self.sea_input), read_waves(settings, self.sea_input)
            self._rules = read_rules(settings, self.ship.lpp)
            with located(f"{settings.path}: [mesh] solver ="):
                self.solver = choose_solver(settings.get("mesh", "solver"))
        self._imported_pressure = self.sea_input.pressure if motions else None
        chosen = [self.sea_input.model] if motions else []
        later = [self._fatigue, self._rules.sets, self.solver] if motions and structure else []
        # Hull readers and spectra have done their work by now.
        self.has_plugin_code = fingerprint([chosen, later]) is None
        self.motions: Motions | None = None
        self.findings: dict[str, Finding] = {}
        self.structure: Structure | None = None
        self.strength: Strength | None = None

    def keep_to_headlines(self) -> None:
        """Leaves out what changes neither a life nor the utilisation."""
        self._rules = replace(self._rules, is_main_alone=True)
        # A slam's factors are found at the listed hot spots together, so then the length of the list counts.
        listed = self._fatigue.hot_spots if self.timing != Timing() else 1
        self._fatigue = replace(self._fatigue, hot_spots=listed, simulated_hours=0)
        if dynamics := self.timing.dynamics:
            self.timing = replace(self.timing, dynamics=replace(dynamics, modes=0))

    def build_structure(self, mesh_size: float | None = None) -> Structure:
        given = replace(self.structure_input, mesh_size=mesh_size or self.structure_input.mesh_size)
        self.structure = build_structure(self.settings, self.ship, given, self.stages)
        if self._imported_pressure:
            check_reach(self._imported_pressure, self.structure.forebody)
        return self.structure

    def find_motions(self) -> Motions:
        given, stages = self.sea_input, self.stages
        self.motions = Motions(given, slam_cases(given, stages), lateral_motions(given, stages))
        return self.motions

    def find_topics(self) -> None:
        motions = self.motions or self.find_motions()
        self.findings = {name: inquiry(motions) for name, inquiry in self._inquiries.items()}

    def find_stress(self) -> Stress:
        structure, motions = self.structure or self.build_structure(), self.motions or self.find_motions()
        forebody, slams = structure.forebody, tuple(dict.fromkeys(case.slam for case in motions.cases))
        bow = motions.given.slamming_at(forebody.mesh.points[:, 0]).max()
        cargo = structure.given.cargo_pressure, self.settings.study.cargo.acceleration_g
        steady = tuple(each.steady(*cargo) for each in motions.given.conditions)
        loading, waves = Loading(self.ship, steady, slams, motions.given.decay_length, bow), None
        self._limit_dynamics(len(forebody.mesh.points))
        timing = self.timing
        if self.wave_input:
            sailing = motions.given, motions.cases, motions.lateral
            given = self.settings, self.wave_input, timing.dynamics
            waves = WaveStudy(*given, *sailing, forebody, loading, self.stages).waves()
        with self.settings.blamed():
            response = respond(forebody, loading, self.solver, self.stages, waves.loadings if waves else ())
        judged = self._fatigue, structure.members, waves, timing
        exposure = Exposure(loading, motions.cases, motions.given, *judged)
        envelopes = exposure.for_each_case(lambda case: envelope(response, exposure, motions.cases[case]))
        return Stress(response, exposure, envelopes)

    def _limit_dynamics(self, nodes: int) -> None:
        """Dynamics that are left out stay out, so that a coarser mesh after this one has the same physics."""
        timing = affordable(self.settings, self.timing, nodes)
        if timing != self.timing:
            self.timing = timing
            self.settings.get("fatigue", "dynamics", False, "the model is too large")
            self.settings.warnings.append(
                f"Dynamics are left out, as the model has over {MOST_NODES:,} nodes. To have them, set [fatigue] "
                "dynamics = true."
            )

    def find_strength(self, stress: Stress) -> Strength:
        response, exposure, dynamics = stress.response, stress.exposure, stress.exposure.timing.dynamics
        with self.settings.blamed():
            fatigue, checks, modes = together(
                partial(assess_fatigue, response, exposure),
                partial(check_class, response, exposure, stress.cases, self._rules),
                lambda: dynamics and plate_frequencies(response, exposure.sea, dynamics.modes),
            )
            simulation = simulate(response, fatigue)
        vibration = modes and modes | {"whipping": whipping_record(response, fatigue)}
        stress, service = replace(stress, exposure=fatigue.exposure), service_table(fatigue.exposure, fatigue)
        self.strength = Strength(stress, self._rules, checks, fatigue, service, simulation, vibration)
        return self.strength
