"""The colour scale of each quantity, which all hulls share."""

from dataclasses import dataclass

import numpy as np
from matplotlib import colormaps
from matplotlib.ticker import MaxNLocator

from forefoot.assessment.worst_case import ALL_CASES
from forefoot.units import Array
from forefoot.viz.formatting import LONGEST_LIFE, with_damage_sources
from forefoot.viz.model.view_data import DAMAGE, LIFE, PRESSURE, STRESS, UTILISATION, Inspection

# Both the decades of a log scale, and the steps between the labels of any.
STEPS = 4
SPAN = (-1.0, 2.0)
GREY = np.array([228, 232, 238, 255], np.uint8)
RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
QUANTITIES = {"pressure": PRESSURE, "von Mises": STRESS, "utilisation": UTILISATION, "damage": DAMAGE, "life": LIFE}


@dataclass(frozen=True)
class Scale:
    """`colours` is a perceptually uniform map of matplotlib's. What lies beyond the harmless end is grey."""

    title: str
    colours: str
    limits: tuple[float, float]
    logarithmic: bool = False
    high_is_harmless: bool = False

    def shares(self, values: Array) -> Array:
        """How far along the bar each value lies, within `SPAN`. A missing one lies at the harmless end of that."""
        low, high = np.log(self.limits) if self.logarithmic else self.limits
        share = ((np.log(np.maximum(values, 1e-30)) if self.logarithmic else values) - low) / (high - low)
        return np.clip(np.nan_to_num(share, nan=SPAN[self.high_is_harmless]), *SPAN).astype(np.float32)

    def colours_at(self, shares: Array) -> Array:
        """As bytes of red, green, blue and opacity."""
        # A linear scale starts at zero, and a little rounding below that must not turn grey.
        is_grey = shares > 1 if self.high_is_harmless else shares < (0 if self.logarithmic else SPAN[0] / 2)
        return np.where(is_grey[:, None], GREY, colormaps[self.colours](np.clip(shares, 0.0, 1.0), bytes=True))

    @property
    def lines(self) -> str:
        """A colour that shows on the harmless end, where most of a model is."""
        return "#444444" if self.colours_at(np.array([float(self.high_is_harmless)]))[0, 1] > 128 else "#8d93a8"

    @property
    def labels(self) -> list[str]:
        """At even steps along the bar."""
        ticks = (np.geomspace if self.logarithmic else np.linspace)(*self.limits, STEPS + 1)
        if self.logarithmic and (ticks[0] < 1e-4 or ticks[-1] > 2e6):
            return ["10" + f"{np.log10(tick):.0f}".translate(RAISED) for tick in ticks]
        return [f"{tick:,.0f}" if tick >= 1e3 else f"{tick:.4g}" for tick in ticks]


def scale_of(results: Inspection, quantity: str, case: int) -> Scale:
    def highest(of: str) -> float:
        """Stress beside the cut is an artefact, and does not set the scale."""
        found = (hull.values(of, case)[hull.sheet.assessed] for hull in results.hulls)
        return max(float(np.fmax.reduce(values, initial=0.0)) for values in found)

    if quantity in (LIFE, DAMAGE):
        shortest = 1 / max(highest(DAMAGE), 10 ** (STEPS + 1) / LONGEST_LIFE)
        lives = 10 ** (np.floor(np.log10(shortest)) + np.array([0, STEPS]))
        title = "Fatigue life, years" if quantity == LIFE else "Fatigue damage per year"
        title = with_damage_sources(title, results.hulls[0].record, case)
        if quantity == LIFE:
            return Scale(f"{title} (grey: longer, or not ranked)", "inferno", tuple(lives), True, True)
        return Scale(f"{title} (grey: less, or not ranked)", "inferno_r", tuple(1 / lives[::-1]), True)
    limited = results.hulls[0].record["allowable"].get("stress", "surface")
    caution = "" if limited == "surface" else " (not the class table's)"
    titles = {
        PRESSURE: "Pressure in the extreme slam, element mean, kPa",
        STRESS: "von Mises stress with the extreme slam, MPa",
        UTILISATION: f"Nodal utilisation{caution}, MPa per MPa of allowable {limited} stress",
    }
    return linear_scale(titles[quantity] + " (worst of all cases)" * (case == ALL_CASES), highest(quantity))


def range_scale(results: Inspection) -> Scale:
    """For the submodels. Their hot spots set it, because the stress at a corner's own node has no limit."""
    highest = [
        hull.spots(results.worst_case)[rank - 1]["extreme_stress_range_mpa"]
        for hull in results.hulls
        for rank in hull.details
    ]
    return linear_scale("Principal stress range in the extreme slam, MPa", float(max(highest, default=0.0)))


def linear_scale(title: str, highest: float) -> Scale:
    """From zero, in round steps."""
    step = MaxNLocator(STEPS, steps=[1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10]).tick_values(0, max(highest, 1.0))[1]
    return Scale(title, "viridis", (0.0, float(step) * STEPS))
