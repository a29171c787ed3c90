"""The spectral moments of any quantity at any point, in one hull's cases."""

from dataclasses import dataclass, field

import numpy as np

from forefoot.loads.motions import Motions
from forefoot.seakeeping.imported.heave_pitch import covers
from forefoot.seakeeping.imported.sway_roll_yaw import LATERAL
from forefoot.seakeeping.motions.encounter import keeps_pace
from forefoot.seakeeping.motions.rigid_body import RigidMotion, side_of
from forefoot.seakeeping.operability.point_motions import Quantity, needs_lateral, squared_rao
from forefoot.seakeeping.sea.spreading import folded, spread
from forefoot.units import Array

# The rows of `gains`. BEYOND_FILE is the part of M0 at frequencies that a file of motions lacks. KEEPING_PACE is the
# part of M0 from waves that the ship nearly keeps pace with.
M0, M2, BEYOND_FILE, KEEPING_PACE = range(4)


class UnknownMotion(Exception):
    """Raised for a quantity that needs sway, roll or yaw when they are not known. The message says why."""


@dataclass(frozen=True, eq=False)
class PointResponses:
    """The responses of one hull at the wave frequencies `frequency`. Motions are solved once for each course.

    `substituted` collects the lateral motions that were taken from strip theory, because an imported file lacks them.
    """

    motions: Motions
    frequency: Array
    substituted: set[str] = field(default_factory=set)
    _solved: dict[tuple[int, float, float], RigidMotion] = field(default_factory=dict)

    def gains(self, number: int, speed_kn: float, quantity: Quantity, point: Array) -> Array:
        """The factors from wave energy to spectral moments, as (4, frequencies), in the case with this `number`.

        They are summed over the directions of the waves.
        """
        service = self.motions.service
        climate = service.climate
        directions = spread(service.cases[number].heading_deg, climate.spreading, climate.spreading_step)
        gains = np.zeros((4, len(self.frequency)))
        for direction, share in directions.items():
            motion = self._rigid(number, speed_kn, direction)
            imported = service.imported.get((speed_kn, folded(direction)))
            if needs_lateral(quantity, point):
                self._check_lateral(motion, quantity, speed_kn, direction)
            gain = share * squared_rao(motion, quantity, point)
            encounter = motion.vertical.encounter_frequency
            gains[M0] += gain
            gains[M2] += gain * encounter**2
            gains[KEEPING_PACE] += gain * keeps_pace(self.frequency, encounter)
            if imported:
                gains[BEYOND_FILE] += gain * ~covers(imported.raos, self.frequency)
        return gains

    def moments_by_sea(self, number: int, quantity: Quantity, point: Array, energy: Array) -> Array:
        """The moments in each sea of the study, at the speed kept in that sea, as (4, seas).

        They are zero in a sea that the case never meets.
        """
        case = self.motions.service.cases[number]
        moments = np.zeros((4, len(energy)))
        is_met = case.sea_shares > 0
        for speed in np.unique(case.sea_speeds_kn[is_met]).tolist():
            seas = is_met & (case.sea_speeds_kn == speed)
            moments[:, seas] = self.gains(number, speed, quantity, point) @ energy[seas].T
        return moments

    def _rigid(self, number: int, speed_kn: float, direction: float) -> RigidMotion:
        key = self.motions.cases[number].condition, speed_kn, folded(direction)
        if key not in self._solved:
            self._solved[key] = self.motions.rigid(number, speed_kn, folded(direction), self.frequency)
        return self._solved[key].mirrored() if side_of(np.radians(direction)) < 0 else self._solved[key]

    def _check_lateral(self, motion: RigidMotion, quantity: Quantity, speed_kn: float, direction: float) -> None:
        """Raise `UnknownMotion` if sway, roll and yaw are not known. Record any that strip theory supplied."""
        imported = self.motions.service.imported.get((speed_kn, folded(direction)))
        if imported and imported.lateral_fault:
            raise UnknownMotion(imported.lateral_fault)
        if motion.lateral is None:
            lacks = f" {imported.file} does not give all three at every frequency." if imported else ""
            raise UnknownMotion(f"GM is not positive, so strip theory has no sway, roll or yaw.{lacks} Check vcg_m.")
        if imported and side_of(np.radians(direction)):
            missing = {mode for mode, values in zip(LATERAL, imported.lateral, strict=True) if np.isnan(values[0])}
            self.substituted.update(missing if quantity.startswith("lateral") else missing & {"roll"})
