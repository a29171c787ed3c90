"""Warnings about motions at points and about the limiting Hs. Each names only its worst instance."""

from collections.abc import Collection

import numpy as np

from forefoot.diagnostics import Severity, StudyWarning, WarningKind
from forefoot.loads.service.case_names import case_label
from forefoot.loads.service.cases import Case
from forefoot.loads.service.courses import IMPORTED_MOTIONS_INCOMPLETE
from forefoot.loads.slamming.cases import BREAKING_SEA
from forefoot.seakeeping.imported.sway_roll_yaw import LATERAL
from forefoot.seakeeping.operability.point_motions import Quantity
from forefoot.study.topics.operability.responses import BEYOND_FILE, KEEPING_PACE, M0
from forefoot.study.topics.operability.seas import OperabilitySeas
from forefoot.units import Array

# The share of a response's variance that may come from frequencies where the motions are uncertain.
UNCERTAIN_SHARE = 0.05
# The share of a sea's variance that the frequencies may miss.
LOST_SHARE = 0.05
# A sea breaks below this ratio of Tp to the root of Hs.
BREAKING = 3.0
# Of the quantities that are listed at a point, these depend most on short waves and on waves that keep pace.
SENSITIVE_QUANTITIES = ("vertical_acceleration_m_s2", "lateral_m")

POINT_MOTIONS_MISSING = WarningKind(
    "point-motions-missing", Severity.SERIOUS, "Sway, roll and yaw are not known, so some motions at points are blank."
)
LOW_ENCOUNTER_FREQUENCY = WarningKind(
    "low-encounter-frequency",
    Severity.CAUTION,
    "Much of a motion comes from waves that the ship nearly keeps pace with, where linear theory is rough.",
)
OPERABILITY_FREQUENCIES = WarningKind(
    "operability-frequencies",
    Severity.CAUTION,
    "The wave frequencies for operability may miss a resonance or a part of the spectrum.",
)

# For each uncertain part of the variance: the kind of warning, and the end of its sentence.
UNCERTAIN_PARTS = {
    BEYOND_FILE: (
        IMPORTED_MOTIONS_INCOMPLETE,
        "lies beyond the frequencies of the file of motions, and is strip theory's",
    ),
    KEEPING_PACE: (
        LOW_ENCOUNTER_FREQUENCY,
        "comes from waves that the ship nearly keeps pace with, where linear motions are only an estimate",
    ),
}


class WarningCollector:
    """Is told of each response as it is computed, and then gives the warnings."""

    def __init__(self, seas: OperabilitySeas) -> None:
        self._seas = seas
        self._limiting_seas: list[int] = []
        self._unknown_motions: list[str] = []
        # For each uncertain part: its greatest share so far, and the response that has it.
        self._worst = dict.fromkeys(UNCERTAIN_PARTS, (UNCERTAIN_SHARE, ""))

    def add_unknown_motion(self, cause: str) -> None:
        self._unknown_motions.append(cause)

    def add_point_motion(self, case: Case, quantity: Quantity, moments: Array) -> None:
        """Record the `moments` of a quantity that is listed at a point."""
        is_oblique = any(direction % 180 for direction in case.directions)
        # In head and following seas, any sway is numerical noise.
        if quantity in SENSITIVE_QUANTITIES and (quantity.startswith("vertical") or is_oblique):
            self._add_moments(f"{quantity} at {case_label(case.key)}", moments)

    def add_limit(self, case: Case, quantity: Quantity, moments: Array, sea: int) -> None:
        """Record the `moments` of the governing quantity in the limiting `sea`, which is an index into the search."""
        self._limiting_seas.append(sea)
        self._add_moments(f"{quantity}, which sets the limiting Hs at {case_label(case.key)},", moments)

    def warnings(self, sea_shares: Array, substituted: Collection[str]) -> list[StudyWarning]:
        """All warnings. `substituted` are the motions that strip theory supplied, because a file lacks them."""
        return self._motion_warnings(substituted) + self._sea_warnings(sea_shares)

    def _motion_warnings(self, substituted: Collection[str]) -> list[StudyWarning]:
        warnings = []
        if self._unknown_motions:
            message = f"Motions at points that need sway, roll or yaw are left blank. {self._unknown_motions[0]}"
            warnings.append(POINT_MOTIONS_MISSING(message))
        for row, (kind, ending) in UNCERTAIN_PARTS.items():
            share, response = self._worst[row]
            if response:
                warnings.append(kind(f"{share:.0%} of the variance of {response} {ending}."))
        if substituted:
            modes = ", ".join(mode for mode in LATERAL if mode in substituted)
            message = f"The file of motions has no usable {modes}. Operability takes strip theory's instead."
            warnings.append(IMPORTED_MOTIONS_INCOMPLETE(message))
        return warnings

    def _sea_warnings(self, sea_shares: Array) -> list[StudyWarning]:
        seas = self._seas
        warnings = []
        steepness = (seas.search.peak_period / np.sqrt(seas.search.height))[self._limiting_seas].min(initial=np.inf)
        if steepness < BREAKING:
            message = (
                f"At a limiting Hs, Tp/sqrt(Hs) is {steepness:.1f}, below {BREAKING}: such a sea is breaking, and "
                "linear theory does not hold."
            )
            warnings.append(BREAKING_SEA(message))
        if seas.has_custom_frequencies:
            message = (
                f"Operability is integrated on the {len(seas.frequency)} frequencies that the study gives, "
                "which may miss a resonance. Leave them out for the fine grid."
            )
            warnings.append(OPERABILITY_FREQUENCIES(message))
        captured = np.r_[np.average(seas.study.captured, weights=sea_shares), seas.search.captured[self._limiting_seas]]
        worst = captured[np.abs(captured - 1).argmax()]
        if abs(worst - 1) > LOST_SHARE:
            message = (
                f"The frequencies of operability hold {worst:.0%} of the variance of the study's sea, or of a "
                f"limiting one. They should hold all, to within {LOST_SHARE:.0%}."
            )
            warnings.append(OPERABILITY_FREQUENCIES(message))
        return warnings

    def _add_moments(self, response: str, moments: Array) -> None:
        for row in UNCERTAIN_PARTS:
            share = float(moments[row] / max(moments[M0], 1e-300))
            if share > self._worst[row][0]:
                self._worst[row] = share, response
