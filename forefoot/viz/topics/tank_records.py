"""Tank records: the sentences and charts that compare measured time histories with the predicted motions."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from forefoot.loads.service.case_names import case_label
from forefoot.records import Record
from forefoot.viz.charts.style import CHART_DPI, Tables, escaped, new_chart
from forefoot.wording import figure

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MOST_RUNS_IN_VERDICT = 3
MEASURED_COLOUR = "C0"
PREDICTED_COLOUR = "C1"
ROW_HEIGHT = 2.3  # inches
SQUARED_UNITS = {"m": "m²", "deg": "deg²", "m/s2": "(m/s²)²"}


def sentences(records: Mapping[str, Record]) -> list[str]:
    """A sentence for each run. Of many runs, only those that agree least with the prediction get one."""
    runs = [(hull, run) for hull, record in records.items() for run in record["runs"]]
    if len(runs) <= MOST_RUNS_IN_VERDICT:
        return [_run_sentence(hull, run) for hull, run in runs]
    runs.sort(key=lambda pair: -max(channel["rao_difference"] or 0.0 for channel in pair[1]["channels"]))
    opening = f"Of {len(runs)} tank records, these {MOST_RUNS_IN_VERDICT} differ most from the prediction."
    return [opening, *(_run_sentence(hull, run) for hull, run in runs[:MOST_RUNS_IN_VERDICT])]


def _run_sentence(hull: str, run: Record) -> str:
    differences = []
    not_compared = []
    for channel in run["channels"]:
        if channel["rao_difference"] is None:
            not_compared.append(channel["name"])
        else:
            differences.append(f"{100 * channel['rao_difference']:.0f} % in {channel['name']}")
    parts = []
    if differences:
        parts.append(f"the predicted RAOs differ from the measured RAOs by an RMS of {_with_and(differences)}")
    if not_compared:
        parts.append(f"the wave explains too little of the {_with_and(not_compared)} for a comparison")
    sea = f"Hs {figure(run['hs_m'])} m, Tp {figure(run['tp_s'])} s"
    return f'Hull {hull}, record "{run["name"]}" ({case_label(run)}, {sea}): {"; ".join(parts)}.'


def _with_and(items: list[str]) -> str:
    """The items in the form "a, b and c"."""
    return " and ".join(filter(None, [", ".join(items[:-1]), items[-1]]))


def draw(folder: Path, records: Mapping[str, Record], tables: Mapping[str, Tables]) -> None:
    """Save tank_record_N.png for each run, with a row for the wave and a row for each channel."""
    for hull, record in records.items():
        for run in record["runs"]:
            blocks = [block for block in tables[hull]["tank_records"] if block["record"] == run["name"]]
            chart = new_chart(ROW_HEIGHT * (1 + len(blocks)) + 0.4)
            chart.suptitle(f'Hull {hull}, record "{run["name"]}": {case_label(run)}, at full scale', parse_math=False)
            top, *rows = chart.subplots(1 + len(blocks), 3 if run["has_phase"] else 2, sharex=True)
            _draw_wave(top, blocks)
            for row, block in zip(rows, blocks, strict=True):
                _draw_channel(row, block)
            for axes in rows[0][:2]:
                axes.legend(fontsize=8)
            for axes in rows[-1]:
                axes.set_xlabel("wave frequency, rad/s")
            for axes in chart.axes:
                axes.grid(alpha=0.3)
            chart.savefig(folder / f"tank_record_{run['number']}.png", dpi=CHART_DPI)


def _draw_wave(row: Sequence["Axes"], blocks: Sequence[Record]) -> None:
    spectrum, coherence, *spare = row
    spectrum.plot(blocks[0]["omega_rad_s"], blocks[0]["wave_spectrum_m2_s"], ".-", color=MEASURED_COLOUR)
    spectrum.set(ylabel="m² s/rad", ylim=(0, None))
    _set_title(spectrum, "Spectrum of the wave")
    lines = [
        coherence.plot(block["omega_rad_s"], block["coherence"], color=f"C{2 + index}", linewidth=1.0)[0]
        for index, block in enumerate(blocks)
    ]
    coherence.set(ylim=(0, 1.03))
    _set_title(coherence, "Coherence with the wave")
    coherence.legend(lines, [escaped(block["channel"]) for block in blocks], fontsize=8)
    for axes in spare:
        axes.set_visible(False)


def _draw_channel(row: Sequence["Axes"], block: Record) -> None:
    spectrum, rao, *phases = row
    frequency = block["omega_rad_s"]
    name = block["channel"]
    spectrum.plot(frequency, block["spectrum"], ".", color=MEASURED_COLOUR, label="measured", zorder=3)
    spectrum.plot(frequency, block["predicted_spectrum"], color=PREDICTED_COLOUR, label="predicted, in the same waves")
    spectrum.set(ylabel=f"{SQUARED_UNITS[block['unit']]} s/rad", ylim=(0, None))
    _set_title(spectrum, f"Spectrum of {name}")

    label = "measured, ± 2 standard deviations"
    spread = 2 * block["rao_error"]
    rao.errorbar(frequency, block["rao"], spread, fmt=".", color=MEASURED_COLOUR, linewidth=0.8, label=label)
    rao.plot(frequency, block["predicted_rao"], color=PREDICTED_COLOUR, label="predicted")
    rao.plot(frequency, block["resolved_rao"], ":", color="0.2", linewidth=1.0, label="predicted, as resolved")
    rao.set(ylabel=f"{block['unit'].replace('s2', 's²')} per m", ylim=(0, None))
    _set_title(rao, f"RAO of {name}")

    for axes in phases:
        # Each measured phase is drawn within half a turn of the predicted, so that neither jumps at 180 deg.
        predicted = np.unwrap(block["predicted_phase_deg"], period=360)
        measured = predicted + (block["phase_deg"] - predicted + 180) % 360 - 180
        axes.plot(frequency, measured, ".", color=MEASURED_COLOUR, zorder=3)
        axes.plot(frequency, predicted, color=PREDICTED_COLOUR)
        low, high = axes.get_ylim()
        axes.set(ylabel="phase lead, deg", ylim=(min(low, predicted.mean() - 45), max(high, predicted.mean() + 45)))
        _set_title(axes, f"Phase of {name}")


def _set_title(axes: "Axes", text: str) -> None:
    axes.set_title(text, fontsize=10, parse_math=False)
