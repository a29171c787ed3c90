"""One step of resizing: the lightest stock sizes that would pass, if stress went as a power of each size.

The exponents start from theory, and are fitted to the analyses so far. Each zone is then an integer programme.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import chain, compress
from math import inf

import numpy as np
from scipy.linalg import block_diag
from scipy.optimize import Bounds, LinearConstraint, milp

from forefoot.commands.reinforce.design_space import DesignSpace, Size, SizedPart, Sizes
from forefoot.commands.reinforce.overstress import FATIGUE_KINDS, Overstress, Site
from forefoot.errors import ForefootError
from forefoot.structure.design.groups import BRACKET_LEG, PRESSED_GROUPS
from forefoot.structure.design.roles import BRACKET
from forefoot.units import Array

# The standard deviation of an exponent about theory's value, before any analysis: for the site's own member, for a
# member that adjoins the site, and for any other member.
PRIOR_STD_OWN = 0.5
PRIOR_STD_ADJOINING = 0.3
PRIOR_STD_OTHER = 0.15
# The error of the power law between two designs, in log stress: a constant, and a share of the change in their sizes.
FIT_ERROR = 0.02
FIT_ERROR_PER_CHANGE = 0.15
# A fitted exponent below this is taken as zero.
LEAST_EXPONENT = 0.08
# In log strength: the most that a part may grow in one step, unless it is overstressed itself.
MAX_GAIN_OF_PASSING_PART = 0.5
# In kg for each unit of overstress that is left. It outweighs any steel.
PENALTY = 1e7
# Sites with less overstress than this cannot come to govern in one step.
NEGLIGIBLE_OVERSTRESS = -1.2


@dataclass(frozen=True)
class Resizer:
    """Chooses sizes by a power law between each site's stress and the strength of each part.

    `history` has each design that was screened. `tried` are the groups that were also changed on their own.
    """

    space: DesignSpace
    history: Sequence[tuple[Sizes, Overstress]]
    tried: Collection[str]

    def resized(self, sizes: Sizes, overstress: Overstress, margin: float, max_reduction: float) -> Sizes:
        """The lightest design that should pass, from the `overstress` of the design with these `sizes`.

        A failing site aims at `margin` below its limit. No part loses more than `max_reduction` of log strength.
        """
        chosen = dict(sizes)
        for zone in self.space.zones:
            parts = [part for part in sizes if part[:2] == zone]
            sites = [
                site for site, value in overstress.items() if site.part[:2] == zone and value > NEGLIGIBLE_OVERSTRESS
            ]
            failing = {site.part for site in sites if overstress[site] > 0}
            options = [self._options(part, sizes[part], max_reduction, part in failing) for part in parts]
            exponents = np.array([self.exponents(site, parts, sizes) for site in sites]).reshape(len(sites), len(parts))
            # What passes within the margin may stay as it is.
            excess = np.array([overstress[site] for site in sites])
            needed = np.where(excess > 0, excess + margin, np.minimum(excess + margin, 0))
            gains = [sizes[part].gain for part in parts]
            chosen |= zip(parts, _lightest(options, gains, exponents, needed), strict=True)
        return chosen

    def worth_trying(self, sizes: Sizes, overstress: Overstress, near: float) -> list[str]:
        """The groups that might relieve a governing site for less steel than its own member takes.

        First come those at a site that nothing else can cure, and then those at the parts that have gained the most.
        """
        stakes: dict[str, float] = {}
        for site, value in overstress.items():
            governs = value > 0 or (value > -near and sizes[site.part].gain)
            if not governs:
                continue
            parts = [part for part in sizes if part[:2] == site.part[:2]]
            exponent = self.exponents(site, parts, sizes)[parts.index(site.part)]
            own_cost = self._marginal_mass(site.part, sizes) / exponent if exponent > 0 else inf
            stake = PENALTY * value if value > 0 and own_cost == inf else sizes[site.part].mass
            for part in parts:
                if _adjoins(site, part) and self._marginal_mass(part, sizes) < own_cost:
                    stakes[part.group] = max(stake, stakes.get(part.group, 0.0))
        return sorted(stakes.keys() - {*self.tried}, key=lambda group: (-stakes[group], group))

    def exponents(self, site: Site, parts: Sequence[SizedPart], sizes: Sizes) -> Array:
        """The exponent by which the site's stress falls with the strength of each part, near these `sizes`."""
        theory = np.array([self._theoretical_exponent(site) if part == site.part else 0.0 for part in parts])
        prior_std = np.array([self._prior_std(site, part) for part in parts])
        analysed = [(design, overstress[site]) for design, overstress in self.history if site in overstress]
        current = next((value for design, value in analysed if design is sizes), None)
        if current is None:
            return theory
        change = np.array([[design[part].gain - sizes[part].gain for part in parts] for design, _ in analysed])
        relief = current - np.array([value for _, value in analysed])
        error = FIT_ERROR + FIT_ERROR_PER_CHANGE * np.linalg.norm(change, axis=1)
        # Least squares, drawn towards theory where the analyses say little.
        spread = prior_std[:, None] ** 2 * change.T
        fitted = theory + spread @ np.linalg.solve(change @ spread + np.diag(error**2), relief - change @ theory)
        return np.asarray(fitted * (np.abs(fitted) >= LEAST_EXPONENT))

    def _theoretical_exponent(self, site: Site) -> float:
        """The exponent by which a site's stress falls with the strength of its own member."""
        if site.kind == "buckling":
            return 2.0  # 3 while elastic, and 1 near yield
        if site.part.group in PRESSED_GROUPS and site.kind in (*FATIGUE_KINDS, "surface"):
            return 2.0  # pressure bends the plate, so its surface stress goes as 1/t^2
        return 1.0

    def _prior_std(self, site: Site, part: SizedPart) -> float:
        """How far the part's exponent at this site may be from theory's. Zero keeps it at theory's value."""
        if part == site.part:
            return PRIOR_STD_OWN
        return PRIOR_STD_ADJOINING if _adjoins(site, part) else PRIOR_STD_OTHER * (part.group in self.tried)

    def _marginal_mass(self, part: SizedPart, sizes: Sizes) -> float:
        """The steel that the part's next size adds, in kg for each unit of log strength."""
        current = sizes[part]
        larger = next((size for size in self.space.stock[part] if size.gain > current.gain), None)
        return (larger.mass - current.mass) / (larger.gain - current.gain) if larger else inf

    def _options(self, part: SizedPart, current: Size, max_reduction: float, is_failing: bool) -> list[Size]:
        """The sizes in stock that a part may take in this step."""
        stock = self.space.stock[part]
        at = stock.index(current)
        reach = inf if is_failing else MAX_GAIN_OF_PASSING_PART
        beside = stock[max(at - (max_reduction > 0), 0) : at + 2]
        return [size for size in stock if -max_reduction <= size.gain - current.gain <= reach or size in beside]


def _adjoins(site: Site, part: SizedPart) -> bool:
    """Whether members of the part's group are welded to the site."""
    if part.group == BRACKET_LEG:
        return BRACKET.size_group in (site.part.group, *site.adjoining)
    return part.group in site.adjoining


def _lightest(options: list[list[Size]], gains: list[float], exponents: Array, needed: Array) -> list[Size]:
    """The lightest choice of one of each part's `options`, by integer programming.

    `exponents` (sites, parts) times the change from the present `gains` must reach the relief that is `needed`.
    """
    choice = block_diag(*(np.ones(len(part_options)) for part_options in options))
    change = np.array(
        [size.gain - gain for part_options, gain in zip(options, gains, strict=True) for size in part_options]
    )
    sites = len(needed)
    count = len(change)
    # The last unknowns are what each site falls short by, so that there is an answer when the stock ends.
    rows = np.block([[choice, np.zeros((len(options), sites))], [exponents @ choice * change, np.eye(sites)]])
    ones = np.ones(len(options))
    result = milp(
        np.r_[[size.mass for part_options in options for size in part_options], np.full(sites, PENALTY)],
        constraints=LinearConstraint(rows, np.r_[ones, needed], np.r_[ones, np.full(sites, inf)]),
        integrality=np.arange(count + sites) < count,
        bounds=Bounds(0, inf),
    )
    if result.x is None:
        raise ForefootError(f"The choice of sizes failed: {result.message}")
    return list(compress(chain(*options), result.x[:count] > 0.5))
