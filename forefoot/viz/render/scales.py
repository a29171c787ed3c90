"""The colour scale of each quantity, which all hulls share."""

from dataclasses import dataclass

import numpy as np
from matplotlib import colormaps
from matplotlib.ticker import MaxNLocator

from forefoot.assessment.worst_case import ALL_CASES
from forefoot.units import Array
from forefoot.viz.formatting import UNLIMITED_LIFE, with_damage_sources
from forefoot.viz.model.view_data import DAMAGE, LIFE, PRESSURE, STRESS, UTILISATION, ResultsView

# The number of steps between the labels of a colour bar. On a logarithmic scale, each step is a decade.
LABEL_STEPS = 4
# Positions along a colour bar, which runs from 0 to 1, are clipped to this range.
SHARE_LIMITS = (-1.0, 2.0)
GREY = np.array([228, 232, 238, 255], np.uint8)
SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
# The quantities that a user can choose, by name.
QUANTITY_KEYS = {"pressure": PRESSURE, "von Mises": STRESS, "utilisation": UTILISATION, "damage": DAMAGE, "life": LIFE}


@dataclass(frozen=True)
class ColourScale:
    """The mapping from values to colours, and the labels of its colour bar.

    `colours` names a perceptually uniform colour map of matplotlib. Values beyond the harmless end are grey.
    """

    title: str
    colours: str
    limits: tuple[float, float]
    logarithmic: bool = False
    high_is_harmless: bool = False

    def shares(self, values: Array) -> Array:
        """The position of each value along the bar, from 0 to 1, clipped to `SHARE_LIMITS`.

        A missing value is placed at the harmless end of those limits.
        """
        low, high = np.log(self.limits) if self.logarithmic else self.limits
        share = ((np.log(np.maximum(values, 1e-30)) if self.logarithmic else values) - low) / (high - low)
        return np.clip(np.nan_to_num(share, nan=SHARE_LIMITS[self.high_is_harmless]), *SHARE_LIMITS).astype(np.float32)

    def colours_at(self, shares: Array) -> Array:
        """The colours at these positions along the bar, as bytes of red, green, blue and opacity."""
        # A linear scale starts at zero, and a little rounding below that must not turn grey.
        is_grey = shares > 1 if self.high_is_harmless else shares < (0 if self.logarithmic else SHARE_LIMITS[0] / 2)
        return np.where(is_grey[:, None], GREY, colormaps[self.colours](np.clip(shares, 0.0, 1.0), bytes=True))

    @property
    def lines(self) -> str:
        """The colour of outlines. It contrasts with the harmless end of the scale, where most of a model is."""
        return "#444444" if self.colours_at(np.array([float(self.high_is_harmless)]))[0, 1] > 128 else "#8d93a8"

    @property
    def labels(self) -> list[str]:
        """The labels of the colour bar, at even steps."""
        ticks = (np.geomspace if self.logarithmic else np.linspace)(*self.limits, LABEL_STEPS + 1)
        if self.logarithmic and (ticks[0] < 1e-4 or ticks[-1] > 2e6):
            return ["10" + f"{np.log10(tick):.0f}".translate(SUPERSCRIPTS) for tick in ticks]
        return [f"{tick:,.0f}" if tick >= 1e3 else f"{tick:.4g}" for tick in ticks]


def scale_of(results: ResultsView, quantity: str, case: int) -> ColourScale:
    """The colour scale of `quantity` in `case`, which covers all hulls."""

    def highest(key: str) -> float:
        """The greatest value on any hull. Stress next to the model's cut end is an artefact, and is left out."""
        by_hull = (hull.values(key, case)[hull.mesh.assessed] for hull in results.hulls)
        return max(float(np.fmax.reduce(values, initial=0.0)) for values in by_hull)

    if quantity in (LIFE, DAMAGE):
        shortest = 1 / max(highest(DAMAGE), 10 ** (LABEL_STEPS + 1) / UNLIMITED_LIFE)
        lives = 10 ** (np.floor(np.log10(shortest)) + np.array([0, LABEL_STEPS]))
        title = "Fatigue life, years" if quantity == LIFE else "Fatigue damage per year"
        title = with_damage_sources(title, results.hulls[0].record, case)
        if quantity == LIFE:
            return ColourScale(f"{title} (grey: longer, or not ranked)", "inferno", tuple(lives), True, True)
        return ColourScale(f"{title} (grey: less, or not ranked)", "inferno_r", tuple(1 / lives[::-1]), True)
    limited = results.hulls[0].record["allowable"].get("stress", "surface")
    caution = "" if limited == "surface" else " (differs from the class checks)"
    titles = {
        PRESSURE: "Pressure in the extreme slam, element mean, kPa",
        STRESS: "von Mises stress with the extreme slam, MPa",
        UTILISATION: f"Nodal utilisation{caution}, MPa per MPa of allowable {limited} stress",
    }
    scope = " (worst of all cases)" if case == ALL_CASES else ""
    return linear_scale(titles[quantity] + scope, highest(quantity))


def range_scale(results: ResultsView) -> ColourScale:
    """The colour scale of the submodels. Their hot spots set its limit, because stress at a corner is singular."""
    highest = [
        hull.spots(results.worst_case)[rank - 1]["extreme_stress_range_mpa"]
        for hull in results.hulls
        for rank in hull.details
    ]
    return linear_scale("Principal stress range in the extreme slam, MPa", float(max(highest, default=0.0)))


def linear_scale(title: str, highest: float) -> ColourScale:
    """A colour scale from zero to at least `highest`, in round steps."""
    step = MaxNLocator(LABEL_STEPS, steps=[1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10]).tick_values(0, max(highest, 1.0))[1]
    return ColourScale(title, "viridis", (0.0, float(step) * LABEL_STEPS))
