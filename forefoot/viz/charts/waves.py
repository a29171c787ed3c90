"""The hull girder's loads in waves, and the stress that a regular wave gives the worst hot spot."""

from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from forefoot.viz.charts.line_charts import DPI, WIDTH, Tables, case_curves, cases_left_out

GIRDER_LOADS = {"vertical_shear_kn": "vertical shear, kN", "vertical_moment_knm": "vertical moment, kNm"}
STRESS = "spot_1_mpa_m"


def wave_loads(folder: Path, girders: Tables, stresses: Tables) -> None:
    """The tables are the columns of girder_loads.csv and stress_raos.csv. A hull with no hot spot has no stress."""
    figure = Figure((WIDTH, 3.4 + 3.2 * bool(stresses)), layout="constrained")
    panels = figure.subplot_mosaic("AB" + ";CC" * bool(stresses))
    worst = _highest(girders, "vertical_moment_knm")
    for axes, (column, label) in zip(panels.values(), GIRDER_LOADS.items(), strict=False):
        _plot(axes, girders, worst, "x_m", column)
        axes.set(xlabel="x from the aft perpendicular, m", ylabel=f"RMS {label}")
    _legend(panels["B"], girders)
    if stresses:
        _plot(axes := panels["C"], stresses, _highest(stresses, STRESS), "omega_rad_s", STRESS)
        axes.set(xlabel="wave frequency, rad/s", ylabel="stress / wave amplitude, MPa/m")
        axes.set_title("Worst hot spot over all cases, in regular waves", fontsize=10)
        _legend(axes, stresses)
    figure.savefig(folder / "waves.png", dpi=DPI)


def _highest(tables: Tables, column: str) -> int:
    """The block with the highest value on any hull."""
    return max((np.max(block[column]), number) for blocks in tables.values() for number, block in enumerate(blocks))[1]


def _plot(axes: Axes, tables: Tables, worst: int, across: str, column: str) -> None:
    for block, style in case_curves(tables, worst):
        axes.plot(block[across], block[column], **style)
    axes.set_ylim(0, None)
    axes.grid(alpha=0.3)


def _legend(axes: Axes, tables: Tables) -> None:
    axes.legend(fontsize=8, title=cases_left_out(tables), title_fontsize=8, loc="upper left", bbox_to_anchor=(1, 1))
