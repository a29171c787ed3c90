"""Searches one hull for its lightest reinforcement, and for the least thickening of every plate that lasts as long."""

from collections.abc import Mapping
from math import ceil, exp, inf

import numpy as np

from forefoot.commands.reinforce.design_space import Part, Sizes
from forefoot.commands.reinforce.overstress import FATIGUE_KINDS, Overstress
from forefoot.commands.reinforce.resizing import Resizer
from forefoot.commands.reinforce.trials import Assessed, Trials

# In log strength, the most that a part may lose in each round. After these rounds, steel is only added.
GIVE: tuple[float, ...] = (0.7, 0.7, 0.7, 0.5, 0.3, 0.15)
# The same, for taking back what a full analysis shows to be unneeded.
TAKE_BACK = (0.3, 0.15)
MOST_ADDING_ROUNDS, MOST_FULL = 6, 6
TRIALS_AT_ONCE, MOST_TRIALS = 4, 10
# In log stress: how far below its limit a resized site aims, and how near to it a site governs.
MARGIN, GOVERNING = 0.01, 0.1
# In log strength: how much a group is raised to see what it relieves.
TRIAL_GAIN = 0.25
# Shares of the added steel that are worth another quick analysis, and another full one.
WORTH_QUICK, WORTH_FULL = 0.01, 0.04


class Search:
    def __init__(self, trials: Trials) -> None:
        self._trials, self._space, self._tried = trials, trials.space, set[str]()

    def lightest(self, original: Assessed) -> Assessed:
        """The lightest design that passes a full analysis. If none does, the one that comes nearest."""
        assessed, give = [original], GIVE
        while not assessed[-1].passes and len(assessed) <= MOST_FULL:
            sizes = self._steer(assessed[-1].sizes, give, MARGIN * len(assessed))
            if any(sizes == each.sizes for each in assessed):
                break
            assessed.append(self._trials.full(sizes, "resized"))
            # The first correction came from a design far from this one, so it is worth resizing both ways once more.
            give = TAKE_BACK if len(assessed) == 2 else ()
        best = assessed[-1]
        if not best.passes:
            return min(assessed, key=lambda each: _worst(each.overstress))
        return best if best is original else self._lightened(best)

    def _lightened(self, best: Assessed) -> Assessed:
        worth_it = _less(best.sizes, WORTH_FULL)
        if _mass(self._step(best.sizes, MARGIN, TAKE_BACK[0])) < worth_it:
            sizes = self._steer(best.sizes, TAKE_BACK, MARGIN)
            if _mass(sizes) < worth_it and (lighter := self._trials.full(sizes, "lightened")).passes:
                return lighter
        return best

    def _steer(self, sizes: Sizes, gives: tuple[float, ...], margin: float) -> Sizes:
        """By quick analyses: the lightest design that seems to pass, or else the nearest."""
        seen: list[tuple[float, float, Sizes]] = []
        for number, give in enumerate((*gives, *[0.0] * MOST_ADDING_ROUNDS)):
            found = self._trials.quick(sizes, "resized")
            seen.append((max(_worst(found), 0.0), _mass(sizes), sizes))
            shortfall, _, best = min(seen, key=lambda each: each[:2])
            if not give and not shortfall and _mass(sizes) > _less(best, WORTH_QUICK):
                break
            # The first steps are by stress ratio alone, which brings the trials near to the answer.
            if number > 1 or len(gives) < len(GIVE):
                self._try_helpers(sizes, found)
            following = self._step(sizes, margin * (1 + max(number - len(gives), 0)), give)
            if following == sizes or (not seen[-1][0] and _mass(following) > _less(best, WORTH_QUICK)):
                break
            sizes = following
        return best

    def _step(self, sizes: Sizes, margin: float, give: float) -> Sizes:
        found, sizes = self._trials.quick(sizes, "resized"), self._trials.known(sizes)
        following = self._resizer().resized(sizes, found, margin, give)
        if following != sizes:
            return following
        # The fit sees no way on. Before that is believed, each failing part gets what its stress ratio asks.
        failing = sorted((value, site.part) for site, value in found.items() if value > 0)
        return self._raised(sizes, {part: max(value, TRIAL_GAIN) for value, part in failing})

    def _try_helpers(self, sizes: Sizes, found: Overstress) -> None:
        """A group is raised in all zones at once, since each site answers mostly to its own zone."""
        groups = self._resizer().worth_trying(self._trials.known(sizes), found, GOVERNING)
        for group in groups[: min(TRIALS_AT_ONCE, MOST_TRIALS - len(self._tried))]:
            self._tried.add(group)
            raised = self._raised(sizes, {part: TRIAL_GAIN for part in sizes if part.group == group})
            self._trials.quick(raised, f"trial of the {group.replace('_', ' ')}")

    def _raised(self, sizes: Sizes, gains: Mapping[Part, float]) -> Sizes:
        raised = dict(sizes)
        for part, gain in gains.items():
            stock = self._space.stock[part]
            raised[part] = next((size for size in stock if size.gain >= sizes[part].gain + gain), stock[-1])
        return raised

    def _resizer(self) -> Resizer:
        return Resizer(self._space, self._trials.history, self._tried)


def least_thickening(trials: Trials, others: Sizes, with_checks: bool) -> tuple[int, Assessed]:
    """The fewest whole mm on every plate that reach the life, or else the most in stock. The rest is as in `others`.

    Quick analyses find it, and a full one confirms it and corrects them, until the two agree.
    """
    space, most = trials.space, trials.space.most_extra_mm
    thinnest = min(float(size.value) for part, size in space.original.items() if space.is_plate(part.group))
    assessed: dict[int, Assessed] = {}
    screened: set[int] = set()

    purpose = "every plate" if others == space.original else "those profiles, and every plate"
    worst = _worst if with_checks else _worst_in_fatigue

    def shortfall(extra: int) -> float:
        screened.add(extra)
        if full := assessed.get(extra):
            is_enough = full.passes if with_checks else full.lasts
            return min(worst(full.overstress), 0.0) if is_enough else max(worst(full.overstress), 1e-9)
        return worst(trials.quick(space.thickened(others, extra), f"{purpose} + {extra} mm"))

    shortfall(0)
    while True:
        found = {extra: shortfall(extra) for extra in sorted(screened)}
        enough = min((extra for extra, value in found.items() if value <= 0), default=None)
        short = max((extra for extra in found if enough is None or extra < enough), default=-1)
        if enough is None and short < most:
            # As if the stress went as 1/t, which overshoots and so brackets the answer.
            shortfall(min(max(ceil((thinnest + short) * exp(found[short]) - thinnest), 2 * short, short + 1), most))
        elif enough is not None and enough - short > 1:
            gains = np.log(thinnest + np.array([enough, short]))
            crossing = exp(np.interp(0.0, [found[enough], found[short]], gains)) - thinnest
            # Kept off the ends, where a change of the governing site would make it creep.
            clear = max((enough - short) // 3, 1)
            shortfall(min(max(ceil(crossing), short + clear), enough - clear))
        elif (extra := most if enough is None else enough) in assessed:
            return extra, assessed[extra]
        else:
            assessed[extra] = trials.full(space.thickened(others, extra), f"{purpose} + {extra} mm")


def _worst(found: Overstress) -> float:
    return max(found.values(), default=-inf)


def _worst_in_fatigue(found: Overstress) -> float:
    return _worst({site: value for site, value in found.items() if site.kind in FATIGUE_KINDS})


def _mass(sizes: Sizes) -> float:
    return sum(size.mass for size in sizes.values())


def _less(sizes: Sizes, share: float) -> float:
    return (1 - share) * _mass(sizes)
