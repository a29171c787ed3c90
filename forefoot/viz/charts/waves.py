"""The chart of the hull girder's loads in waves, and of the stress RAO at the worst hot spot."""

from pathlib import Path

import numpy as np
from matplotlib.axes import Axes

from forefoot.viz.charts.style import CHART_DPI, Tables, case_curves, cases_left_out, new_chart

GIRDER_LOAD_LABELS = {"vertical_shear_kn": "vertical shear, kN", "vertical_moment_knm": "vertical moment, kNm"}
STRESS_RAO_COLUMN = "spot_1_mpa_m"


def wave_loads(folder: Path, girders: Tables, stresses: Tables) -> None:
    """Save waves.png, from the columns of girder_loads.csv and stress_raos.csv.

    A hull with no hot spot is missing from `stresses`.
    """
    chart = new_chart(6.6 if stresses else 3.4)
    panels = chart.subplot_mosaic("AB;CC" if stresses else "AB")
    worst = _case_with_peak(girders, "vertical_moment_knm")
    for axes, (column, label) in zip(panels.values(), GIRDER_LOAD_LABELS.items(), strict=False):
        _plot_cases(axes, girders, worst, "x_m", column)
        axes.set(xlabel="x from the aft perpendicular, m", ylabel=f"RMS {label}")
    _add_legend(panels["B"], girders)
    if stresses:
        axes = panels["C"]
        _plot_cases(axes, stresses, _case_with_peak(stresses, STRESS_RAO_COLUMN), "omega_rad_s", STRESS_RAO_COLUMN)
        axes.set(xlabel="wave frequency, rad/s", ylabel="stress / wave amplitude, MPa/m")
        axes.set_title("Stress RAO at the worst hot spot over all cases", fontsize=10)
        _add_legend(axes, stresses)
    chart.savefig(folder / "waves.png", dpi=CHART_DPI)


def _case_with_peak(tables: Tables, column: str) -> int:
    """The number of the case in which `column` is highest on any hull."""
    return max((np.max(block[column]), case) for blocks in tables.values() for case, block in enumerate(blocks))[1]


def _plot_cases(axes: Axes, tables: Tables, worst: int, x_column: str, y_column: str) -> None:
    for block, style in case_curves(tables, worst):
        axes.plot(block[x_column], block[y_column], **style)
    axes.set_ylim(0, None)
    axes.grid(alpha=0.3)


def _add_legend(axes: Axes, tables: Tables) -> None:
    axes.legend(fontsize=8, title=cases_left_out(tables), title_fontsize=8, loc="upper left", bbox_to_anchor=(1, 1))
