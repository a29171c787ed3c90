"""The size, colours and line styles that all charts share.

matplotlib is slow to import, so this module imports it only when a chart is drawn.
"""

from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import TYPE_CHECKING

import numpy as np

from forefoot.loads.service.case_names import case_label
from forefoot.records import Record

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# For each name, the blocks of a CSV table. A block holds the columns of one case.
Tables = Mapping[str, Sequence[Record]]

CHART_WIDTH = 11.0  # inches
CHART_DPI = 130
HULL_STYLES = ("-", "--", ":", "-.")
MOST_CASES = 6


def new_chart(height: float, width: float = CHART_WIDTH) -> "Figure":
    """An empty figure, with its size in inches."""
    from matplotlib.figure import Figure

    return Figure((width, height), layout="constrained")


def escaped(text: str) -> str:
    """The text with its dollar signs escaped, so that matplotlib does not set a user's name as mathematics."""
    return text.replace("$", r"\$")


def case_curves(tables: Tables, worst: int) -> list[tuple[Record, Record]]:
    """The blocks to plot, each with its line style: a colour for each case and a dash pattern for each hull.

    Of a long list of cases, `MOST_CASES` are chosen at even steps. The case `worst` is always among them.
    """
    from matplotlib import colormaps

    curves: list[tuple[Record, Record]] = []
    for (name, blocks), line in zip(tables.items(), cycle(HULL_STYLES)):
        shown = np.unique(np.linspace(0, len(blocks) - 1, MOST_CASES).round().astype(int))
        shown[np.abs(shown - worst).argmin()] = worst
        for index, shade in zip(shown, np.linspace(0.05, 0.8, len(shown)), strict=True):
            label = f"Hull {name}, {case_label(blocks[index])}"
            curves.append((blocks[index], {"linestyle": line, "color": colormaps["viridis"](shade), "label": label}))
    return curves


def cases_left_out(tables: Tables) -> str | None:
    """The title of a legend, if `case_curves` leaves some cases out."""
    count = len(next(iter(tables.values())))
    return f"{MOST_CASES} of {count} cases, including the worst" if count > MOST_CASES else None
