"""One hull's motions and slams, in every case of its service."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

from forefoot.diagnostics import Severity, StudyWarning, WarningKind
from forefoot.loads.service.courses import raos_on
from forefoot.loads.service.lateral_motions import LateralMotions, lateral_motions
from forefoot.loads.service.service import Service
from forefoot.loads.slamming.cases import SlamCase, slam_cases
from forefoot.loads.slamming.setup import SlamSetup
from forefoot.runtime.stages import Stages
from forefoot.seakeeping.imported.sway_roll_yaw import spliced_lateral
from forefoot.seakeeping.motions.rigid_body import RigidMotion, side_of
from forefoot.seakeeping.motions.sway_roll_yaw import solve_lateral
from forefoot.seakeeping.sea.spreading import folded
from forefoot.units import KNOT, Array

Result = TypeVar("Result")
Mapper = Callable[[Any, list[int]], Iterable[Any]]

UNSTABLE = WarningKind("unstable", Severity.SERIOUS, "GM is not positive, so sway, roll and yaw are left out.")


@dataclass(frozen=True, eq=False)
class Motions:
    """`cases` and `lateral` follow the cases of the `service`. `lateral` is None if no waves are oblique."""

    service: Service
    slamming: SlamSetup
    cases: list[SlamCase]
    lateral: list[LateralMotions] | None

    @property
    def distinct_cases(self) -> list[int]:
        """The numbers of the cases that mirror no earlier case."""
        return sorted({case.mirror_case for case in self.cases})

    def for_each_case(self, work: Callable[[int], Result], mapping: Mapper = map) -> list[Result]:
        """Calls `work` with each distinct case's number. A case and its mirror image share one result."""
        distinct = self.distinct_cases
        results = dict(zip(distinct, mapping(work, distinct), strict=True))
        return [results[case.mirror_case] for case in self.cases]

    @property
    def warnings(self) -> list[StudyWarning]:
        warnings = [warning for case in self.cases for warning in case.warnings]
        least = min((lateral.model.metacentric_height for lateral in self.lateral or ()), default=np.inf)
        if least <= 0:
            message = f"GM is {least:.2f} m, so the ship is not stable upright, and has no roll RAOs. Check vcg_m."
            warnings.append(UNSTABLE(message))
        return warnings

    def rigid(self, case: int, speed_kn: float, direction_deg: float, frequency: Array) -> RigidMotion:
        """All rigid-body motions in the loading condition of case number `case`, in waves on either bow.

        Strip theory supplies any motion that an imported file lacks.
        """
        result = self.cases[case]
        course = speed_kn, folded(direction_deg)
        raos = raos_on(course, result.strips, self.service, frequency)
        side = side_of(np.radians(direction_deg))
        rolling = self.service.rolling
        lateral = None
        if not side:
            lateral = np.zeros((3, len(frequency)), complex)
        elif self.lateral and rolling and self.lateral[case].model.metacentric_height > 0:
            heading = np.radians(folded(direction_deg))
            solved = solve_lateral(self.lateral[case].model, speed_kn * KNOT, heading, frequency, rolling.damping)
            lateral = np.array([solved.sway, solved.roll, solved.yaw])
        imported = self.service.imported.get(course)
        if imported:
            lateral = spliced_lateral(imported.raos, imported.lateral, raos, lateral)
        motion = RigidMotion(raos, lateral, result.case.condition.vcg)
        return motion.mirrored() if side < 0 else motion


def find_motions(service: Service, slamming: SlamSetup, stages: Stages) -> Motions:
    """The RAOs, slam statistics and slam pressures of every case."""
    return Motions(service, slamming, slam_cases(service, slamming, stages), lateral_motions(service, stages))
