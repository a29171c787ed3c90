"""Warnings that belong beside motions at points and the limiting Hs. Each names only its worst instance."""

from collections.abc import Collection

import numpy as np

from forefoot.loads.service.case_names import case_label
from forefoot.loads.service.cases import Case
from forefoot.seakeeping.imported.sway_roll_yaw import LATERAL
from forefoot.seakeeping.operability.point_motions import Quantity
from forefoot.study.topics.operability.responses import BEYOND_FILE, KEEPING_PACE, M0
from forefoot.study.topics.operability.seas import OperabilitySeas
from forefoot.units import Array

# Shares of a variance.
DOUBTFUL, LOST = 0.05, 0.05
# Tp over the root of Hs.
BREAKING = 3.0
# Of the quantities that are only shown, these lean most on the shortest waves and on those that keep pace.
WITNESSES = ("vertical_acceleration_m_s2", "lateral_m")
DOUBTS = {
    BEYOND_FILE: "lies beyond the frequencies of the file of motions, and is strip theory's",
    KEEPING_PACE: "comes from waves that the ship nearly keeps pace with, where linear motions are only an estimate",
}


class Cautions:
    def __init__(self, seas: OperabilitySeas) -> None:
        self._seas, self._steps, self._unknown = seas, list[int](), list[str]()
        self._worst = dict.fromkeys(DOUBTS, (DOUBTFUL, ""))

    def note_unknown(self, cause: str) -> None:
        self._unknown.append(cause)

    def note_shown(self, case: Case, quantity: Quantity, moments: Array) -> None:
        # In head and following seas, any sway is noise.
        if quantity in WITNESSES and (quantity.startswith("vertical") or any(each % 180 for each in case.directions)):
            self._note(f"{quantity} at {case_label(case.key)}", moments)

    def note_limit(self, case: Case, quantity: Quantity, moments: Array, step: int) -> None:
        """`moments` are those of the governing quantity, on that `step` of the ladder."""
        self._steps.append(step)
        self._note(f"{quantity}, which sets the limiting Hs at {case_label(case.key)},", moments)

    def warnings(self, sea_shares: Array, borrowed: Collection[str]) -> list[str]:
        """`borrowed` are the motions that a file lacks."""
        ladder, steps = self._seas.ladder, self._steps
        warnings = [
            f"Motions at points that need sway, roll or yaw are left blank. {each}" for each in self._unknown[:1]
        ]
        warnings += [
            f"{share:.0%} of the variance of {what} {DOUBTS[row]}."
            for row, (share, what) in self._worst.items()
            if what
        ]
        if borrowed:
            modes = ", ".join(mode for mode in LATERAL if mode in borrowed)
            warnings.append(f"The file of motions has no usable {modes}. Operability takes strip theory's instead.")
        if (steepness := (ladder.peak_period / np.sqrt(ladder.height))[steps].min(initial=np.inf)) < BREAKING:
            warnings.append(
                f"At a limiting Hs, Tp/sqrt(Hs) is {steepness:.1f}, below {BREAKING}: such a sea is breaking, and "
                "linear theory does not hold."
            )
        if self._seas.is_given:
            warnings.append(
                f"Operability is integrated on the {len(self._seas.frequency)} frequencies that the study gives, "
                "which may miss a resonance. Leave them out for the fine grid."
            )
        held = np.r_[np.average(self._seas.own.captured, weights=sea_shares), ladder.captured[steps]]
        if abs((worst := held[np.abs(held - 1).argmax()]) - 1) > LOST:
            warnings.append(
                f"The frequencies of operability hold {worst:.0%} of the variance of the study's sea, or of a "
                f"limiting one. They should hold all, to within {LOST:.0%}."
            )
        return warnings

    def _note(self, what: str, moments: Array) -> None:
        for row in DOUBTS:
            if (share := float(moments[row] / max(moments[M0], 1e-300))) > self._worst[row][0]:
                self._worst[row] = share, what
