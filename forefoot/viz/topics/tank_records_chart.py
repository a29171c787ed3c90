"""Measured time histories against the predicted motions."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from forefoot.loads.service.case_names import case_label
from forefoot.records import Record
from forefoot.viz.charts.line_charts import DPI, WIDTH

RECORD, PREDICTED = "C0", "C1"
ROW_HEIGHT = 2.3
SQUARED = {"m": "m²", "deg": "deg²", "m/s2": "(m/s²)²"}


def draw(folder: Path, records: Mapping[str, Record], tables: Mapping[str, Mapping[str, Sequence[Record]]]) -> None:
    """A picture for each run: the wave, and then a row for each channel."""
    for hull, record in records.items():
        for run in record["runs"]:
            blocks = [block for block in tables[hull]["tank_records"] if block["record"] == run["name"]]
            figure = Figure((WIDTH, ROW_HEIGHT * (1 + len(blocks)) + 0.4), layout="constrained")
            figure.suptitle(f'Hull {hull}, record "{run["name"]}": {case_label(run)}, at full size', parse_math=False)
            top, *rows = figure.subplots(1 + len(blocks), 2 + run["has_phase"], sharex=True)
            _wave_row(top, blocks)
            for row, block in zip(rows, blocks, strict=True):
                _channel_row(row, block)
            for axes in rows[0][:2]:
                axes.legend(fontsize=8)
            for axes in rows[-1]:
                axes.set_xlabel("wave frequency, rad/s")
            for axes in figure.axes:
                axes.grid(alpha=0.3)
            figure.savefig(folder / f"tank_record_{run['number']}.png", dpi=DPI)


def _wave_row(row: Sequence[Axes], blocks: Sequence[Record]) -> None:
    spectrum, coherence, *spare = row
    spectrum.plot(blocks[0]["omega_rad_s"], blocks[0]["wave_spectrum_m2_s"], ".-", color=RECORD)
    spectrum.set(ylabel="m² s/rad", ylim=(0, None))
    _title(spectrum, "Spectrum of the wave")
    lines = [
        coherence.plot(block["omega_rad_s"], block["coherence"], color=f"C{2 + index}", linewidth=1.0)[0]
        for index, block in enumerate(blocks)
    ]
    coherence.set(ylim=(0, 1.03))
    _title(coherence, "Coherence with the wave")
    coherence.legend(lines, [block["channel"].replace("$", r"\$") for block in blocks], fontsize=8)
    for axes in spare:
        axes.set_visible(False)


def _channel_row(row: Sequence[Axes], block: Record) -> None:
    (spectrum, rao, *phases), frequency, name = row, block["omega_rad_s"], block["channel"]
    spectrum.plot(frequency, block["spectrum"], ".", color=RECORD, label="record", zorder=3)
    spectrum.plot(frequency, block["predicted_spectrum"], color=PREDICTED, label="predicted, in the same waves")
    spectrum.set(ylabel=f"{SQUARED[block['unit']]} s/rad", ylim=(0, None))
    _title(spectrum, f"Spectrum of {name}")
    spread = 2 * block["rao_error"]
    rao.errorbar(frequency, block["rao"], spread, fmt=".", color=RECORD, linewidth=0.8, label="record, ± 2 errors")
    rao.plot(frequency, block["predicted_rao"], color=PREDICTED, label="predicted")
    rao.plot(frequency, block["resolved_rao"], ":", color="0.2", linewidth=1.0, label="predicted, as resolved")
    rao.set(ylabel=f"{block['unit'].replace('s2', 's²')} per m", ylim=(0, None))
    _title(rao, f"RAO of {name}")
    for axes in phases:
        # Each measured phase is drawn within half a turn of the predicted, so that neither jumps at 180 deg.
        predicted = np.unwrap(block["predicted_phase_deg"], period=360)
        measured = predicted + (block["phase_deg"] - predicted + 180) % 360 - 180
        axes.plot(frequency, measured, ".", color=RECORD, zorder=3)
        axes.plot(frequency, predicted, color=PREDICTED)
        low, high = axes.get_ylim()
        axes.set(ylabel="lead, deg", ylim=(min(low, predicted.mean() - 45), max(high, predicted.mean() + 45)))
        _title(axes, f"Phase of {name}")


def _title(axes: Axes, text: str) -> None:
    axes.set_title(text, fontsize=10, parse_math=False)
