"""Resistance, power, heave and pitch against speed."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from forefoot.loads.service.case_names import case_label
from forefoot.records import Record
from forefoot.viz.charts.line_charts import DPI, WIDTH

MOTIONS = {"significant_heave_m": "heave, m", "significant_pitch_deg": "pitch, deg"}


def draw(folder: Path, records: Mapping[str, Record], tables: Mapping[str, Mapping[str, Sequence[Record]]]) -> None:
    colours = {name: f"C{number}" for number, name in enumerate(records)}
    curves = {name: tables[name]["resistance"][0] for name, record in records.items() if record["resistance"]}
    figure = Figure((WIDTH, 3.4 + 3.6 * bool(curves)), layout="constrained")
    panels = figure.subplots(1 + bool(curves), 2, squeeze=False)
    for name, curve in curves.items():
        _resistance(panels[0], name, curve, records[name]["resistance"], colours[name])
    for name, record in records.items():
        _motions(panels[-1], name, record["motions"], colours[name])
    for axes in panels.flat:
        axes.set(xlabel="speed, kn", ylim=(0, 1.1 * axes.dataLim.ymax or None))
        axes.grid(alpha=0.3)
        axes.legend(fontsize=8)
    figure.savefig(folder / "performance.png", dpi=DPI)


def _resistance(panels: Sequence[Axes], name: str, curve: Record, rows: Sequence[Record], colour: str) -> None:
    for axes, column in zip(panels, ("total_kn", "effective_power_kw"), strict=True):
        axes.plot(curve["speed_kn"], curve[column], color=colour, label=f"Hull {name}")
        for row in rows:
            axes.plot(row["speed_kn"], row[column], "o", color=colour, mfc="white" if row["beyond_tests"] else colour)
    panels[0].plot(curve["speed_kn"], curve["friction_kn"], ":", color=colour, label="its friction")
    panels[0].set(ylabel="resistance, kN", title="Resistance in calm water")
    panels[1].set(ylabel="effective power, kW", title="Effective power (open points are beyond the tests)")


def _motions(panels: Sequence[Axes], name: str, rows: Sequence[Record], colour: str) -> None:
    """At each speed, the most of any heading and condition."""
    speeds = sorted({row["speed_kn"] for row in rows})
    which = case_label(rows[0]).partition(", ")[2] if len(rows) == len(speeds) else "the worst case"
    for axes, (column, label) in zip(panels, MOTIONS.items(), strict=True):
        most = [max(row[column] for row in rows if row["speed_kn"] == speed) for speed in speeds]
        axes.plot(speeds, most, "o-", color=colour, label=f"Hull {name}")
        axes.set(ylabel=label, title=f"Significant amplitude of {label.partition(',')[0]}, {which}")
