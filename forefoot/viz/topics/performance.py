"""Resistance, stability and motions: their sentences in the verdict, and their chart against speed."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from forefoot.loads.service.case_names import case_label
from forefoot.records import Record
from forefoot.viz.charts.style import CHART_DPI, Tables, new_chart
from forefoot.wording import figure

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# Displacements that differ by less than this share count as equal.
SAME_DISPLACEMENT = 0.01
MOTION_LABELS = {"significant_heave_m": "heave, m", "significant_pitch_deg": "pitch, deg"}


def sentences(records: Mapping[str, Record]) -> list[str]:
    """The effective power, the stability, and the heave and pitch of all hulls."""
    stability = [_stability_sentence(name, record) for name, record in records.items()]
    return list(filter(None, [_power_sentence(records), " ".join(stability), _motion_sentence(records)]))


def _power_sentence(records: Mapping[str, Record]) -> str:
    """The effective powers at the highest speed that is common to all hulls with a resistance. Empty if none is."""
    rows = {
        name: {row["speed_kn"]: row for row in record["resistance"]}
        for name, record in records.items()
        if record["resistance"]
    }
    speeds = set.intersection(*map(set, rows.values())) if rows else set()
    if not speeds:
        return ""
    speed = max(speeds)
    (least, best), *others = sorted((by_speed[speed]["effective_power_kw"], name) for name, by_speed in rows.items())
    words = f"At {speed:g} kn in calm water, hull {best} needs an effective power of {figure(least)} kW"
    for power, name in others:
        words += f"; hull {name} needs {figure(power)} kW, {100 * (power / least - 1):.0f} % more"
    displacements = [records[name]["displacement_t"] for name in rows]
    if max(displacements) > (1 + SAME_DISPLACEMENT) * min(displacements):
        words += ". The displacements of the hulls differ"
    beyond = ", ".join(filter(None, (by_speed[speed]["beyond_tests"] for by_speed in rows.values())))
    if beyond:
        words += f". This is beyond the tested range of {' and '.join(dict.fromkeys(beyond.split(', ')))}"
    return f"{words}."


def _stability_sentence(name: str, record: Record) -> str:
    """GM and roll in the loading condition with the least GM."""
    row = min(record["stability"], key=lambda condition: condition["gm_m"])
    words = f"Hull {name} has a GM of {figure(row['gm_m'])} m"
    if "condition" in row:
        words += f" ({row['condition']})"
    if row["roll_period_s"] is None:
        return f"{words}, and is not stable upright."
    words += f" and a natural roll period of {figure(row['roll_period_s'], 2)} s"
    if row["imo_roll_angle_deg"] is not None:
        words += f"; its IMO roll angle is {row['imo_roll_angle_deg']:.0f} deg"
    return f"{words}."


def _motion_sentence(records: Mapping[str, Record]) -> str:
    """Heave and pitch at the highest speed, in the case with the most pitch."""
    cases = zip(*(record["motions"] for record in records.values()), strict=True)
    rows = max(cases, key=lambda case: (case[0]["speed_kn"], max(row["significant_pitch_deg"] for row in case)))
    parts = [
        f"{figure(row['significant_heave_m'], 2)} m and {figure(row['significant_pitch_deg'], 2)} deg for hull {name}"
        for name, row in zip(records, rows, strict=True)
    ]
    return f"At {case_label(rows[0])}, the significant amplitudes of heave and pitch are {'; '.join(parts)}."


def draw(folder: Path, records: Mapping[str, Record], tables: Mapping[str, Tables]) -> None:
    """Save performance.png: resistance, power, heave and pitch against speed."""
    colours = {name: f"C{number}" for number, name in enumerate(records)}
    curves = {name: tables[name]["resistance"][0] for name, record in records.items() if record["resistance"]}
    chart = new_chart(7.0 if curves else 3.4)
    panels = chart.subplots(2 if curves else 1, 2, squeeze=False)
    for name, curve in curves.items():
        _draw_resistance(panels[0], name, curve, records[name]["resistance"], colours[name])
    for name, record in records.items():
        _draw_motions(panels[-1], name, record["motions"], colours[name])
    for axes in panels.flat:
        axes.set(xlabel="speed, kn", ylim=(0, 1.1 * axes.dataLim.ymax or None))
        axes.grid(alpha=0.3)
        axes.legend(fontsize=8)
    chart.savefig(folder / "performance.png", dpi=CHART_DPI)


def _draw_resistance(panels: Sequence["Axes"], name: str, curve: Record, rows: Sequence[Record], colour: str) -> None:
    """Plot one hull's resistance and power `curve`, with a marker at each speed of the study."""
    for axes, column in zip(panels, ("total_kn", "effective_power_kw"), strict=True):
        axes.plot(curve["speed_kn"], curve[column], color=colour, label=f"Hull {name}")
        for row in rows:
            axes.plot(row["speed_kn"], row[column], "o", color=colour, mfc="white" if row["beyond_tests"] else colour)
    panels[0].plot(curve["speed_kn"], curve["friction_kn"], ":", color=colour, label=f"Hull {name}, friction")
    panels[0].set(ylabel="resistance, kN", title="Resistance in calm water")
    panels[1].set(ylabel="effective power, kW", title="Effective power (open points: outside the tested range)")


def _draw_motions(panels: Sequence["Axes"], name: str, rows: Sequence[Record], colour: str) -> None:
    """Plot one hull's greatest heave and pitch at each speed, over all headings and loading conditions."""
    speeds = sorted({row["speed_kn"] for row in rows})
    cases = case_label(rows[0]).partition(", ")[2] if len(rows) == len(speeds) else "the worst case"
    for axes, (column, label) in zip(panels, MOTION_LABELS.items(), strict=True):
        greatest = [max(row[column] for row in rows if row["speed_kn"] == speed) for speed in speeds]
        axes.plot(speeds, greatest, "o-", color=colour, label=f"Hull {name}")
        axes.set(ylabel=label, title=f"Significant amplitude of {label.partition(',')[0]}, {cases}")
