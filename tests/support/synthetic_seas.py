"""Seeded records of irregular seas, and of what linear systems do in them. Nothing here uses Forefoot."""

from pathlib import Path

import numpy as np
from scipy.interpolate import CubicSpline

GRAVITY = 9.81
CAPYTAINE = Path(__file__).parents[1] / "seakeeping" / "wigley_capytaine.csv"


class Sea:
    """Waves of fixed amplitude and random phase, which a ship meets at `closing` m/s in their own direction.

    The spectrum is JONSWAP's, scaled to `hs` between `lowest` and `highest` rad/s. It repeats only after the record.
    """

    def __init__(self, hs, tp, step, samples, seed, closing=0.0, gamma=1.0, lowest=0.2, highest=3.0):
        self.time, self.random, self._points = step * np.arange(samples), np.random.default_rng(seed), 2 * samples
        spacing = 2 * np.pi / (self._points * step)
        self.frequency = np.arange(np.ceil(lowest / spacing), highest / spacing) * spacing
        if closing:
            # In head seas, closer still, so that no frequency of encounter is left without a wave.
            self.frequency = np.linspace(lowest, highest, 8 * len(self.frequency))
        ratio = self.frequency * tp / (2 * np.pi)
        peak = gamma ** np.exp(-((ratio - 1) ** 2) / (2 * np.where(ratio < 1, 0.07, 0.09) ** 2))
        energy = ratio**-5 * np.exp(-1.25 * ratio**-4) * peak
        phase = np.exp(2j * np.pi * self.random.random(len(ratio)))
        self.amplitude = hs / 4 * np.sqrt(2 * energy / energy.sum()) * phase
        self.wave_number = self.frequency**2 / GRAVITY
        self.encounter = self.frequency - self.wave_number * closing
        self._bins = np.rint(self.encounter / spacing).astype(int)

    def response(self, rao=1.0, noise=0.0):
        """Re(rao a exp(i w_e t)), plus white noise with this share of its RMS."""
        spectrum = np.zeros(self._points, complex)
        np.add.at(spectrum, self._bins, rao * self.amplitude)
        signal = np.fft.ifft(spectrum, norm="forward").real[: len(self.time)]
        return signal + noise * signal.std() * self.random.standard_normal(len(signal))

    def wave_at(self, forward, to_port, heading_deg, noise=0.0):
        heading = np.radians(heading_deg)
        return self.response(
            np.exp(-1j * self.wave_number * (forward * np.cos(heading) + to_port * np.sin(heading))), noise
        )


def oscillator(frequency, natural, damping):
    return 1 / (1 - (frequency / natural) ** 2 + 2j * damping * frequency / natural)


def capytaine_raos(heading_deg, frequency):
    """Sway, heave, roll, pitch and yaw of the Wigley hull at rest, turned from lags to leads."""
    rows = np.loadtxt(CAPYTAINE, complex, delimiter=",", skiprows=1)
    rows = rows[rows[:, 0] == heading_deg]
    return CubicSpline(rows[:, 1].real, rows[:, 2:].conj())(frequency).T


def write_record(path, columns, title="", form="%.6g"):
    header = "".join(f"# {line}\n" for line in title.splitlines()) + ",".join(columns)
    np.savetxt(path, np.column_stack(list(columns.values())), fmt=form, delimiter=",", header=header, comments="")
    return path
