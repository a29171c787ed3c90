"""Prints the measured figures of docs/validation/motions-and-loads.md, with the functions that the tests assert on.

Needs the folder ../shared.
"""

import sys
import tempfile
from importlib import import_module
from pathlib import Path

import numpy as np

TESTS = Path(__file__).resolve().parents[1] / "tests"
sys.path[:0] = [str(TESTS / folder) for folder in ("", "hull", "seakeeping", "loads", "formats")]
family, strip, wagner, mapping = map(import_module, ("test_family", "test_strip_theory", "test_wagner", "test_mapping"))
hull_files, motion_files = map(import_module, ("support.hulls.files", "test_motion_files"))


def show(label: str, ratios: object) -> None:
    print(f"{label}: {', '.join(f'{100 * (ratio - 1):+.1f} %' for ratio in np.ravel(ratios))}")


def show_rms(label: str, errors: tuple[float, float]) -> None:
    print(f"{label}: {errors[0]:.3f}, {errors[1]:.3f}")


for name in "UV":
    afloat = family.thesis_ship(name).hydrostatics
    ours = np.array([afloat.volume, afloat.waterplane_area, afloat.lcb, afloat.kb])
    show(f"Hull {name}: volume, waterplane, LCB, KB", ours / family.THESIS[name])
    for speed in (8, 12):
        show_rms(f"Hull {name} at {speed} kn against Maxsurf: heave, pitch", strip.maxsurf_errors(name, speed))
for speed in (0, 10, 20):
    show_rms(f"S175 at {speed} kn against VERES: heave, pitch", strip.veres_errors(speed))
    show_rms("  from 0.3 to 1.0 rad/s only", strip.veres_errors(speed, band=(0.3, 1.0)))
show(
    "Wedge peak at 4, 10, 20 deg", [wagner.across_wedge(angle)[1].max() / exact for angle, exact in wagner.EXACT_PEAKS]
)
show("Mapped slam, worst instant, on 0.6, 0.27, 0.1 m", [1 + mapping.slam_errors(count).max() for count in (5, 11, 30)])
STATED = {"s175.mgf": 24610 / 1.025, "dtmb5415.stl": 8424, "yacht_geomet.out": 24.8}
for name, stated in (STATED | {"series60_cb070.csv": 0.7 * 121.92 * 17.42 * 6.97}).items():
    show(f"Volume of {name}", hull_files.afloat(hull_files.sample(name))["volume"] / stated)
with tempfile.TemporaryDirectory() as scratch:
    exact = np.array(list(hull_files.exact_hydrostatics().values()))
    for name, write in hull_files.WRITERS.items():
        lines = hull_files.fitted(write(Path(scratch, name), hull_files.launch()), beam=hull_files.BEAM)
        show(f"{name}: volume, waterplane, LCB, KB, BM", list(hull_files.afloat(lines).values()) / exact)
    own, imported = motion_files.s175_slam_rates(Path(scratch), (0, 10, 20))
    show(f"S175 slams with VERES's motions at 0, 10, 20 kn, against {(own / 8766).round()} an hour", imported / own)
for motion, froude in (*(("heave", froude) for froude in (0, 0.19, 0.28, 0.34, 0.41)), ("pitch", 0)):
    _, measured, ours = strip.tank_comparison(motion, froude)
    peaks = f"{measured.max():.2f} measured, {ours.max():.2f} ours"
    print(f"DTMB 5415 {motion} at Fn {froude}: {len(ours)} points, RMS {strip.rms(ours - measured):.3f}, peaks {peaks}")
print("Wigley III against the tank", *import_module("seakeeping.tank_references").monohull_rows(), sep="\n")
