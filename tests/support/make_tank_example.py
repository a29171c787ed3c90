"""Writes the lines and the synthetic record of the example "tank": python tests/support/make_tank_example.py"""

from pathlib import Path

import numpy as np
from support.synthetic_seas import Sea, capytaine_raos, write_record

EXAMPLE = Path(__file__).resolve().parents[2] / "forefoot" / "examples" / "tank"
SCALE, RATE, SAMPLES, HEADING, SEED = 36, 5.0, 3600, 150, 1
# From the centre of gravity, at full size.
PROBE, BOW = (70.0, -20.0), 45.0
TITLE = """SYNTHETIC: this is not a measurement. It was made by tests/support/make_tank_example.py with seed 1.
A Wigley hull of 100 m at 1:36 and at rest. Heading 150 deg. JONSWAP sea of Hs 3 m and Tp 9 s.
The motions are Capytaine's. White noise is added: 2 % of the wave's RMS and 10 % of each motion's."""


def write_synthetic_record(folder):
    sea = Sea(3.0, 9.0, SCALE**0.5 / RATE, SAMPLES, SEED, gamma=3.3, highest=1.4)
    _, heave, _, pitch, _ = capytaine_raos(HEADING, sea.frequency)
    columns = {
        "time_s": sea.time / SCALE**0.5,
        "wave_mm": sea.wave_at(*PROBE, HEADING, 0.02) * 1000 / SCALE,
        "heave_mm": sea.response(heave, 0.1) * 1000 / SCALE,
        "pitch_deg": np.degrees(sea.response(pitch, 0.1)),
        "bow_acceleration_m_s2": sea.response(-(sea.frequency**2) * (heave - BOW * pitch), 0.1),
    }
    return write_record(folder / "synthetic_record.csv", columns, TITLE, ["%.1f", "%.1f", "%.1f", "%.2f", "%.2f"])


def write_lines(folder, length=100.0, beam=10.0, draught=6.25):
    x, z = np.meshgrid(np.linspace(0, length, 41), np.r_[np.linspace(0, draught, 17), 10.0], indexing="ij")
    y = beam / 2 * (1 - (2 * x / length - 1) ** 2) * (1 - np.maximum(1 - z / draught, 0) ** 2)
    columns = {"x_m": x.ravel(), "y_m": y.ravel(), "z_m": z.ravel()}
    write_record(folder / "wigley.csv", columns, "The parabolic Wigley hull; upright above the waterline.", "%.4g")


if __name__ == "__main__":
    write_synthetic_record(EXAMPLE)
    write_lines(EXAMPLE)
