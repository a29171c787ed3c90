"""Searches one hull for its lightest reinforcement, and for the least thickening of every plate that lasts as long."""

from collections.abc import Mapping
from math import ceil, exp, inf
from typing import NamedTuple

import numpy as np

from forefoot.commands.reinforce.design_space import SizedPart, Sizes
from forefoot.commands.reinforce.overstress import FATIGUE_KINDS, Overstress
from forefoot.commands.reinforce.resizing import Resizer
from forefoot.commands.reinforce.trials import AssessedDesign, DesignAnalyses

# In log strength, the most that a part may lose in each round. After these rounds, steel is only added.
MAX_REDUCTIONS: tuple[float, ...] = (0.7, 0.7, 0.7, 0.5, 0.3, 0.15)
# The same, for removing the steel that a full analysis shows to be unneeded.
FINAL_REDUCTIONS = (0.3, 0.15)
MOST_ADDING_ROUNDS = 6
MOST_FULL_ANALYSES = 6
# A trial raises one size group alone, by this much log strength, to measure which stresses that relieves.
TRIAL_GAIN = 0.25
TRIALS_AT_ONCE = 4
MOST_TRIALS = 10
# In log stress: how far below its limit a resized site aims.
MARGIN = 0.01
# In log stress: a site that is this near to its limit governs the size.
GOVERNING_RANGE = 0.1
# The least savings, as shares of the added steel, that justify another quick analysis and another full one.
SAVING_FOR_QUICK = 0.01
SAVING_FOR_FULL = 0.04


class _Candidate(NamedTuple):
    """A design that had a quick analysis. `shortfall` is its worst overstress, or zero if it passes."""

    shortfall: float
    mass: float
    sizes: Sizes


class ReinforcementSearch:
    """The search for one hull's lightest reinforcement.

    Quick analyses lead to a design, and a full analysis checks that design and corrects the quick ones.
    """

    def __init__(self, trials: DesignAnalyses) -> None:
        self._trials = trials
        self._space = trials.space
        self._tried = set[str]()

    def lightest(self, original: AssessedDesign) -> AssessedDesign:
        """The lightest design that passes a full analysis. If none does, the one that comes nearest."""
        assessed = [original]
        max_reductions = MAX_REDUCTIONS
        while not assessed[-1].passes and len(assessed) <= MOST_FULL_ANALYSES:
            sizes = self._iterate(assessed[-1].sizes, max_reductions, MARGIN * len(assessed))
            if any(sizes == design.sizes for design in assessed):
                break
            assessed.append(self._trials.full(sizes, "resized"))
            # The first correction came from a design far from this one, so it is worth resizing both ways once more.
            max_reductions = FINAL_REDUCTIONS if len(assessed) == 2 else ()
        best = assessed[-1]
        if not best.passes:
            return min(assessed, key=lambda design: _worst(design.overstress))
        return best if best is original else self._lightened(best)

    def _lightened(self, best: AssessedDesign) -> AssessedDesign:
        """A lighter design than `best`, if the saving justifies a full analysis and the design passes it."""
        worthwhile_mass = _mass_less(best.sizes, SAVING_FOR_FULL)
        if _mass(self._step(best.sizes, MARGIN, FINAL_REDUCTIONS[0])) < worthwhile_mass:
            sizes = self._iterate(best.sizes, FINAL_REDUCTIONS, MARGIN)
            if _mass(sizes) < worthwhile_mass:
                lighter = self._trials.full(sizes, "lightened")
                if lighter.passes:
                    return lighter
        return best

    def _iterate(self, sizes: Sizes, max_reductions: tuple[float, ...], margin: float) -> Sizes:
        """Resizes by quick analyses. Returns the lightest design that seems to pass, or else the nearest."""
        candidates: list[_Candidate] = []
        for number, max_reduction in enumerate((*max_reductions, *[0.0] * MOST_ADDING_ROUNDS)):
            overstress = self._trials.quick(sizes, "resized")
            latest = _Candidate(shortfall=max(_worst(overstress), 0.0), mass=_mass(sizes), sizes=sizes)
            candidates.append(latest)
            best = min(candidates, key=lambda candidate: (candidate.shortfall, candidate.mass))
            worthwhile_mass = _mass_less(best.sizes, SAVING_FOR_QUICK)
            if not max_reduction and not best.shortfall and latest.mass > worthwhile_mass:
                break
            # The first steps are by stress ratio alone, which brings the trials near to the answer.
            if number > 1 or len(max_reductions) < len(MAX_REDUCTIONS):
                self._try_adjoining_groups(sizes, overstress)
            following = self._step(sizes, margin * (1 + max(number - len(max_reductions), 0)), max_reduction)
            if following == sizes or (not latest.shortfall and _mass(following) > worthwhile_mass):
                break
            sizes = following
        return best.sizes

    def _step(self, sizes: Sizes, margin: float, max_reduction: float) -> Sizes:
        """The next design after one step of resizing, in which no part loses more than `max_reduction`."""
        overstress = self._trials.quick(sizes, "resized")
        sizes = self._trials.known(sizes)
        following = self._resizer().resized(sizes, overstress, margin, max_reduction)
        if following != sizes:
            return following
        # The fitted exponents give no better design. As a check, each failing part is raised by its stress ratio.
        failing = sorted((value, site.part) for site, value in overstress.items() if value > 0)
        return self._raised(sizes, {part: max(value, TRIAL_GAIN) for value, part in failing})

    def _try_adjoining_groups(self, sizes: Sizes, overstress: Overstress) -> None:
        """Measures how much the groups that adjoin a governing site relieve it, by a quick analysis for each.

        A group is raised in all zones at once, since the stress at a site depends mostly on its own zone.
        """
        groups = self._resizer().worth_trying(self._trials.known(sizes), overstress, GOVERNING_RANGE)
        for group in groups[: min(TRIALS_AT_ONCE, MOST_TRIALS - len(self._tried))]:
            self._tried.add(group)
            raised = self._raised(sizes, {part: TRIAL_GAIN for part in sizes if part.group == group})
            self._trials.quick(raised, f"trial of the {group.replace('_', ' ')}")

    def _raised(self, sizes: Sizes, gains: Mapping[SizedPart, float]) -> Sizes:
        """The design with each part in `gains` raised by at least that much log strength, as far as the stock goes."""
        raised = dict(sizes)
        for part, gain in gains.items():
            stock = self._space.stock[part]
            raised[part] = next((size for size in stock if size.gain >= sizes[part].gain + gain), stock[-1])
        return raised

    def _resizer(self) -> Resizer:
        return Resizer(self._space, self._trials.history, self._tried)


def least_thickening(trials: DesignAnalyses, others: Sizes, with_checks: bool) -> tuple[int, AssessedDesign]:
    """The fewest whole mm on every plate that reach the life, or else the most in stock. The rest is as in `others`.

    Quick analyses find it, and a full one confirms it and corrects them, until the two agree.
    """
    space = trials.space
    most = trials.space.most_extra_mm
    thinnest = min(float(size.value) for part, size in space.original.items() if space.is_plate(part.group))
    assessed: dict[int, AssessedDesign] = {}
    screened: set[int] = set()

    purpose = "every plate" if others == space.original else "those profiles, and every plate"
    worst = _worst if with_checks else _worst_in_fatigue

    def shortfall(extra: int) -> float:
        screened.add(extra)
        if extra in assessed:
            full = assessed[extra]
            is_enough = full.passes if with_checks else full.lasts
            return min(worst(full.overstress), 0.0) if is_enough else max(worst(full.overstress), 1e-9)
        return worst(trials.quick(space.thickened(others, extra), f"{purpose} + {extra} mm"))

    shortfall(0)
    while True:
        shortfalls = {extra: shortfall(extra) for extra in sorted(screened)}
        enough = min((extra for extra, value in shortfalls.items() if value <= 0), default=None)
        short = max((extra for extra in shortfalls if enough is None or extra < enough), default=-1)
        if enough is None and short < most:
            # As if the stress went as 1/t, which overshoots and so brackets the answer.
            shortfall(
                min(max(ceil((thinnest + short) * exp(shortfalls[short]) - thinnest), 2 * short, short + 1), most)
            )
        elif enough is not None and enough - short > 1:
            gains = np.log(thinnest + np.array([enough, short]))
            crossing = exp(np.interp(0.0, [shortfalls[enough], shortfalls[short]], gains)) - thinnest
            # Kept off the ends, where a change of the governing site would make it creep.
            clear = max((enough - short) // 3, 1)
            shortfall(min(max(ceil(crossing), short + clear), enough - clear))
        else:
            extra = most if enough is None else enough
            if extra in assessed:
                return extra, assessed[extra]
            assessed[extra] = trials.full(space.thickened(others, extra), f"{purpose} + {extra} mm")


def _worst(overstress: Overstress) -> float:
    return max(overstress.values(), default=-inf)


def _worst_in_fatigue(overstress: Overstress) -> float:
    return _worst({site: value for site, value in overstress.items() if site.kind in FATIGUE_KINDS})


def _mass(sizes: Sizes) -> float:
    """The steel that a design adds, in kg."""
    return sum(size.mass for size in sizes.values())


def _mass_less(sizes: Sizes, share: float) -> float:
    """The steel that a design adds, in kg, less a `share` of it."""
    return (1 - share) * _mass(sizes)
