"""Wave scatter diagrams, and the conversion of their mean periods to the peak period."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any, Literal

import numpy as np

from forefoot.seakeeping.spectra import SeaState, WaveSpectrum
from forefoot.units import Array

Period = Literal["tp", "tz", "t1", "t0m1"]
PERIOD_NAMES = {"tp": "Tp", "tz": "Tz", "t1": "T1", "t0m1": "T0m1"}
# Each mean period is 2 pi (m_low/m_high)^(1/(high - low)).
MOMENTS = {"tz": (0, 2), "t1": (0, 1), "t0m1": (-1, 0)}
# Multiples of the peak frequency. The tail beyond holds 0.002 % of m2.
WHOLE_SPECTRUM = np.geomspace(0.3, 250, 1500)


@dataclass(frozen=True, eq=False)
class Scatter:
    """A scatter diagram: Hs in m, the period in s, and the `count` of each sea state that occurs.

    `kind` says which period that is. `usual` has the `[sea]` keys that go with the diagram's source.
    """

    source: str
    height: Array
    period: Array
    count: Array
    kind: Period | None
    usual: Mapping[str, Any] = field(default_factory=dict)


@cache
def built_in_diagrams() -> dict[str, Scatter]:
    """The diagrams of scatter_diagrams.toml, by name."""
    diagrams = {}
    for name, table in tomllib.loads(Path(__file__).with_name("scatter_diagrams.toml").read_text("utf-8")).items():
        rows, source, kind = (table.pop(key) for key in ("rows", "source", "period"))
        cells = [(hs, first + step, count) for hs, first, counts in rows for step, count in enumerate(counts) if count]
        height, period, count = np.transpose(cells)
        diagrams[name] = Scatter(source=source, height=height, period=period, count=count, kind=kind, usual=table)
    return diagrams


def peak_period(spectrum: WaveSpectrum, height: float, period: float, kind: Period, gamma: float) -> float:
    """The peak period Tp, in s, at which the spectrum has this mean `period` of this `kind`.

    The spectrum's shape may change with Tp, so this iterates.
    """
    peak = period
    if kind != "tp":
        low, high = MOMENTS[kind]
        for _ in range(20):
            sea = SeaState(height, peak, gamma)
            frequency = WHOLE_SPECTRUM * sea.peak_frequency
            density = spectrum(frequency.copy(), sea)
            lower, higher = (np.trapezoid(density * frequency**order, frequency) for order in (low, high))
            correction = period / (2 * np.pi * float(lower / higher) ** (1 / (high - low)))
            peak *= correction
            if abs(correction - 1) < 1e-4:
                break
    return float(peak)
