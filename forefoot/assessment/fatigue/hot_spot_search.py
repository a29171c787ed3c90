"""Refines the details that screening picks, until no detail that is left could be the worst."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from forefoot.assessment.fatigue.damage import AnnualDamage, Damage, DamageModel
from forefoot.assessment.fatigue.hot_spot_stress import RefinedDetail, refine_detail
from forefoot.assessment.fatigue.screening import Peak, screen
from forefoot.assessment.solution import GlobalSolution
from forefoot.assessment.worst_case import ALL_CASES, LONGEST_MEANINGFUL_LIFE, worst_case
from forefoot.diagnostics import Severity, StudyWarning, WarningKind
from forefoot.errors import ForefootError
from forefoot.fatigue.hot_spots import rank_hot_spots
from forefoot.loads.motions import Motions
from forefoot.runtime.parallel import in_parallel
from forefoot.units import Array

# The assumed upper bound on refined stress over screened stress. It is raised to stay SPARE times any rise found.
FIRST_MARGINS = {Peak.ALONG_WELD: 1.25, Peak.IN_BEAM: 1.25, Peak.AT_CORNER: 2.5}
SPARE = 1.05
MOST_REFINED = 200
# The same on every machine, so that the details refined do not depend on the number of cores.
RIVALS_AT_ONCE = 4
# In panel widths: how much of a weld one refinement stands for, and how far apart two listed hot spots must be.
COVER = 0.5
APART = 0.9

REFINEMENT_STOPPED = WarningKind("refinement-stopped", Severity.SERIOUS, "A worse hot spot may not have been refined.")
DETAIL_NOT_REFINED = WarningKind("detail-not-refined", Severity.SERIOUS, "A detail keeps its working-mesh stress.")
OFF_THE_LINES = WarningKind("off-the-lines", Severity.NOTE, "A submodel follows the working mesh, not the lines.")


@dataclass(frozen=True, eq=False)
class Refinement:
    """A screened location's `row`, the rows that it `covers`, and the refined `detail` if refining succeeded."""

    row: int
    covers: Array
    detail: RefinedDetail | None


class HotSpotSearch:
    """The state of the search. A `row` is one of the screened locations, and a `case` may be `ALL_CASES`.

    `waiting` marks the rows that could still be refined. `worst_case` is as far as screening shows it.
    """

    def __init__(self, solution: GlobalSolution, damage_model: DamageModel, motions: Motions) -> None:
        self.solution = solution
        self.damage_model = damage_model
        self.motions = motions
        self.screening = screen(solution, damage_model)
        self.refinements: list[Refinement] = []
        self.warnings: list[StudyWarning] = []
        is_damaged = self.screened.by_case.any(axis=1) | (self.screened.overall != 0)
        self.waiting = (self.screening.peak != Peak.NOT_REFINED) & is_damaged
        self._margins = dict(FIRST_MARGINS)
        self.worst_case = worst_case(self.screened.by_case)
        self._bound_all()

    @property
    def screened(self) -> Damage:
        return self.screening.damage

    @property
    def refined(self) -> dict[int, RefinedDetail]:
        """The refined details by their rows."""
        return {refinement.row: refinement.detail for refinement in self.refinements if refinement.detail}

    def run(self) -> None:
        """Refines until the worst and the listed hot spots are all refined."""
        if self.damage_model.options.refine:
            self._refine_all()
        if any(source.has_estimate for source in self.damage_model.sources):
            self._replace_estimates()

    def reassess(self, damage_model: DamageModel) -> None:
        """Finds the damage of the same stresses again, by another model."""
        self.damage_model = damage_model
        damage = damage_model.damage(self.screening.locations, self.screened.stress, exact=False)
        self.screening = replace(self.screening, damage=damage)
        self.worst_case = worst_case(damage.by_case)
        for number, refinement in enumerate(self.refinements):
            detail = refinement.detail
            if detail:
                damage = damage_model.damage(detail.read_outs.locations, detail.damage.stress)
                self.refinements[number] = replace(refinement, detail=replace(detail, damage=damage))
        self._bound_all()

    def refine(self, rows: Sequence[int], case: int) -> None:
        """Refines these rows side by side. None of them may cover another."""

        def attempt(row: int) -> RefinedDetail | str:
            location = self.screening.locations.take([row])
            is_point = bool(self.screening.peak[row] != Peak.ALONG_WELD)
            try:
                detail = refine_detail(self.solution, self.damage_model, location, is_point, case)
            except ForefootError as error:
                return str(error)
            return detail or "the plate is too narrow for the read-out points."

        for row, outcome in zip(rows, in_parallel(attempt, rows), strict=True):
            self._record(row, outcome)

    def damage(self, case: int) -> Array:
        """The best known damage at each row. A refined detail's stands at its row, and caps the rows that it covers."""
        screened = self.screened.of(case)
        damage = screened.copy()
        refined = [(own, own.detail.damage.of(case).max()) for own in self.refinements if own.detail]
        for refinement, highest in refined:
            covers = refinement.covers
            damage[covers] *= highest / (screened[covers].max() or 1.0)
            damage[covers] = np.minimum(damage[covers], np.nextafter(highest, 0))
        for refinement, highest in refined:
            damage[refinement.row] = highest
        return damage

    def listed(self, case: int) -> Array:
        """The rows of the worst hot spots, worst first. Each plate panel can have its own."""
        radius = APART * self.solution.forebody.panel_width
        count = self.damage_model.options.hot_spots
        return rank_hot_spots(self.damage(case), self.screening.locations.position, radius, count)

    def _refine_all(self) -> None:
        if not self.refinements:
            self._refine_worst_of_each_kind(ALL_CASES)
            # The life of a case leaves out some sources, so it can have other hot spots.
            if len(self.damage_model.sources) > 1:
                self._refine_worst_of_each_kind(self.worst_case)
        while self._refine_next():
            pass

    def _refine_worst_of_each_kind(self, case: int) -> None:
        """This also tries each margin."""
        detail = self.screening.locations.detail
        candidates = self.screening.peak != Peak.NOT_REFINED
        worst = [self._worst(candidates & (detail == kind), case) for kind in np.unique(detail[self.waiting])]
        self.refine([row for row in worst if self.waiting[row]], case)

    def _refine_next(self) -> bool:
        """Refines what is due in the first case that has any. Returns whether the search should go on."""
        for case in [*self.motions.distinct_cases, ALL_CASES]:
            due = self._due(case)
            if not due:
                continue
            if len(self.refinements) >= MOST_REFINED:
                message = f"Refinement stopped after {MOST_REFINED} details. A worse one may be left."
                self.warnings.append(REFINEMENT_STOPPED(message))
                return False
            self.refine(due, case)
            return True
        return False

    def _due(self, case: int) -> list[int]:
        """The rows that could yet be the worst. If there are none, the rows that are listed but not refined."""
        worst = max(self.damage(case).max(), 1 / LONGEST_MEANINGFUL_LIFE)
        rivals = self.waiting & (self._upper_bound.of(case) > worst)
        due: list[int] = []
        while rivals.any() and len(due) < RIVALS_AT_ONCE:
            due.append(self._worst(rivals, case))
            rivals[self._covered_by(due[-1])] = False
        if due:
            return due
        # A service has dozens of cases. Only its worst is drawn, so the others have just their own worst refined.
        if self.motions.service.climate.is_service and case not in (ALL_CASES, self.worst_case):
            return []
        return [row for row in self.listed(case) if self.waiting[row]]

    def _replace_estimates(self) -> None:
        """Gives every listed row that is not refined its exact damage. That can bring other rows into the list."""
        exact: set[int] = set()
        while True:
            rows = sorted(set(self.listed(ALL_CASES).tolist()) - exact - set(self.refined))
            if not rows:
                return
            exact.update(rows)
            damage = self.damage_model.damage(self.screening.locations.take(rows), self.screened.stress.take(rows))
            self.screening = replace(self.screening, damage=self.screened.with_rows(rows, damage))

    def _covered_by(self, row: int) -> Array:
        screening = self.screening
        reach = COVER * self.solution.forebody.panel_width if screening.peak[row] == Peak.ALONG_WELD else 0.0
        on_weld = np.flatnonzero(screening.weld == screening.weld[row])
        position = screening.locations.position
        return on_weld[np.linalg.norm(position[on_weld] - position[row], axis=1) <= reach]

    def _record(self, row: int, outcome: RefinedDetail | str) -> None:
        """`outcome` is the refined detail, or the reason why there is none."""
        covers = self._covered_by(row)
        where = self.screening.locations.describe(row, self.solution.forebody)
        self.waiting[covers] = False
        if isinstance(outcome, str):
            self.refinements.append(Refinement(row, covers, None))
            message = f"The {where} keeps its working-mesh stress, which may be too low: {outcome}"
            self.warnings.append(DETAIL_NOT_REFINED(message))
            return
        self.refinements.append(Refinement(row, covers, outcome))
        if outcome.solution.off_the_lines:
            message = (
                f"The {where} was refined on a smooth surface through the working mesh, because the hull's lines turn "
                "too sharply there. That can move its stress by a few per cent."
            )
            self.warnings.append(OFF_THE_LINES(message))
        governing = self.damage_model.sources[outcome.damage.by_source.max(axis=0).argmax()]
        rise = np.divide(outcome.damage.stress.of(governing).size, self.screened.stress.of(governing).take(covers).size)
        peak = Peak(self.screening.peak[row])
        if SPARE * rise > self._margins[peak]:
            self._margins[peak] = SPARE * float(rise)
            self._bound(peak)

    def _worst(self, among: Array, case: int) -> int:
        return int(np.where(among, self.screened.of(case), -1.0).argmax())

    def _bound_all(self) -> None:
        self._upper_bound = AnnualDamage(self.screened.by_case.copy(), self.screened.overall.copy())
        if self.damage_model.options.refine:
            for peak in self._margins:
                self._bound(peak)

    def _bound(self, peak: Peak) -> None:
        """Updates the most damage that refining could give to the waiting rows with this kind of peak."""
        rows = np.flatnonzero(self.waiting & (self.screening.peak == peak))
        raised = self.screened.stress.take(rows).scaled(self._margins[peak])
        damage = self.damage_model.damage(self.screening.locations.take(rows), raised, exact=False)
        self._upper_bound.by_case[rows] = damage.by_case
        self._upper_bound.overall[rows] = damage.overall
