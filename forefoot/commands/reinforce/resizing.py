"""One step of resizing: the lightest stock sizes that would pass, if stress went as a power of each size.

The powers start from theory, and are fitted to the analyses so far. Each zone is then an integer programme.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import chain, compress
from math import inf

import numpy as np
from scipy.linalg import block_diag
from scipy.optimize import Bounds, LinearConstraint, milp

from forefoot.commands.reinforce.design_space import DesignSpace, Part, Size, Sizes
from forefoot.commands.reinforce.overstress import FATIGUE_KINDS, Overstress, Site
from forefoot.errors import ForefootError
from forefoot.structure.design.groups import BRACKET_LEG, PRESSED_GROUPS
from forefoot.structure.design.roles import BRACKET
from forefoot.units import Array

# How far a power may be from theory's: for the member itself, for one that meets it, and for any other.
OWN_DOUBT, MEETING_DOUBT, OTHER_DOUBT = 0.5, 0.3, 0.15
# The error of the power law between two designs: a constant, and a share of the change in their sizes.
NOISE, CURVATURE = 0.02, 0.15
# A power below this is taken as chance.
LEAST_POWER = 0.08
# In log strength: the most that a part may grow in one step, unless it is overstressed itself.
HELPERS_REACH = 0.5
# In kg for each unit of overstress that is left. It outweighs any steel.
PENALTY = 1e7
# Sites with less overstress than this cannot come to govern in one step.
FAR_BELOW = -1.2


@dataclass(frozen=True)
class Resizer:
    """`history` has each design that was screened. `tried` are the groups that were also changed on their own."""

    space: DesignSpace
    history: Sequence[tuple[Sizes, Overstress]]
    tried: Collection[str]

    def resized(self, sizes: Sizes, found: Overstress, margin: float, give: float) -> Sizes:
        """What fails aims at `margin` below its limit. No part loses more than `give` of log strength."""
        chosen = dict(sizes)
        for zone in self.space.zones:
            parts = [part for part in sizes if part[:2] == zone]
            sites = [site for site, value in found.items() if site.part[:2] == zone and value > FAR_BELOW]
            failing = {site.part for site in sites if found[site] > 0}
            options = [self._options(part, sizes[part], give, part in failing) for part in parts]
            powers = np.array([self.powers(site, parts, sizes) for site in sites]).reshape(len(sites), len(parts))
            # What passes within the margin may stay as it is.
            needed = np.array(
                [found[site] + margin if found[site] > 0 else min(found[site] + margin, 0) for site in sites]
            )
            gains = [sizes[part].gain for part in parts]
            chosen |= zip(parts, _lightest(options, gains, powers, needed), strict=True)
        return chosen

    def worth_trying(self, sizes: Sizes, found: Overstress, near: float) -> list[str]:
        """The groups that might relieve a governing site for less steel than its own member takes.

        First come those at a site that nothing else can cure, and then those at the parts that have gained the most.
        """
        stakes: dict[str, float] = {}
        for site in (site for site, value in found.items() if value > 0 or (value > -near and sizes[site.part].gain)):
            parts = [part for part in sizes if part[:2] == site.part[:2]]
            power = self.powers(site, parts, sizes)[parts.index(site.part)]
            own = self._price(site.part, sizes) / power if power > 0 else inf
            stake = PENALTY * found[site] if found[site] > 0 and own == inf else sizes[site.part].mass
            for part in (part for part in parts if _meets(site, part) and self._price(part, sizes) < own):
                stakes[part.group] = max(stake, stakes.get(part.group, 0.0))
        return sorted(stakes.keys() - {*self.tried}, key=lambda group: (-stakes[group], group))

    def powers(self, site: Site, parts: Sequence[Part], sizes: Sizes) -> Array:
        """How fast the site's stress falls with the strength of each part, near the design with these `sizes`."""
        theory = np.array([self._theory(site) if part == site.part else 0.0 for part in parts])
        doubt = np.array([self._doubt(site, part) for part in parts])
        seen = [(design, found[site]) for design, found in self.history if site in found]
        here = next((value for design, value in seen if design is sizes), None)
        if here is None:
            return theory
        change = np.array([[design[part].gain - sizes[part].gain for part in parts] for design, _ in seen])
        relief = here - np.array([value for _, value in seen])
        error = NOISE + CURVATURE * np.linalg.norm(change, axis=1)
        # Least squares, drawn towards theory where the analyses say little.
        spread = doubt[:, None] ** 2 * change.T
        fitted = theory + spread @ np.linalg.solve(change @ spread + np.diag(error**2), relief - change @ theory)
        return np.asarray(fitted * (np.abs(fitted) >= LEAST_POWER))

    def _theory(self, site: Site) -> float:
        if site.kind == "buckling":
            return 2.0  # 3 while elastic, and 1 near yield
        if site.part.group in PRESSED_GROUPS and site.kind in (*FATIGUE_KINDS, "surface"):
            return 2.0  # pressure bends the plate, so its surface stress goes as 1/t^2
        return 1.0

    def _doubt(self, site: Site, part: Part) -> float:
        if part == site.part:
            return OWN_DOUBT
        return MEETING_DOUBT if _meets(site, part) else OTHER_DOUBT * (part.group in self.tried)

    def _price(self, part: Part, sizes: Sizes) -> float:
        """In kg for a unit of log strength, to the next size."""
        own = sizes[part]
        larger = next((size for size in self.space.stock[part] if size.gain > own.gain), None)
        return (larger.mass - own.mass) / (larger.gain - own.gain) if larger else inf

    def _options(self, part: Part, own: Size, give: float, is_failing: bool) -> list[Size]:
        stock = self.space.stock[part]
        at, reach = stock.index(own), inf if is_failing else HELPERS_REACH
        beside = stock[max(at - (give > 0), 0) : at + 2]
        return [size for size in stock if -give <= size.gain - own.gain <= reach or size in beside]


def _meets(site: Site, part: Part) -> bool:
    if part.group == BRACKET_LEG:
        return BRACKET.size_group in (site.part.group, *site.against)
    return part.group in site.against


def _lightest(options: list[list[Size]], gains: list[float], powers: Array, needed: Array) -> list[Size]:
    """One of each part's `options`, so that `powers` (sites, parts) times the change in gain is what is `needed`."""
    choice = block_diag(*(np.ones(len(each)) for each in options))
    change = np.array([size.gain - own for each, own in zip(options, gains, strict=True) for size in each])
    sites, count = len(needed), len(change)
    # The last unknowns are what each site falls short by, so that there is an answer when the stock ends.
    rows = np.block([[choice, np.zeros((len(options), sites))], [powers @ choice * change, np.eye(sites)]])
    ones = np.ones(len(options))
    result = milp(
        np.r_[[size.mass for each in options for size in each], np.full(sites, PENALTY)],
        constraints=LinearConstraint(rows, np.r_[ones, needed], np.r_[ones, np.full(sites, inf)]),
        integrality=np.arange(count + sites) < count,
        bounds=Bounds(0, inf),
    )
    if result.x is None:
        raise ForefootError(f"The choice of sizes failed: {result.message}")
    return list(compress(chain(*options), result.x[:count] > 0.5))
