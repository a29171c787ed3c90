"""Prints the tables of docs/validation/hot-spots.md that show the worst hot spot to be independent of the mesh."""

import sys
import tempfile
from importlib import import_module
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
cases = import_module("hot_spot_convergence")

print("| Hull | kn | Worst range, MPa | On half the mesh | Change | Life, years | On half the mesh |")
print("|---|---|---|---|---|---|---|")
for hull in cases.HULLS:
    with tempfile.TemporaryDirectory() as folder:
        for coarse, fine in cases.halving(Path(folder), hull):
            ranges = [coarse["stress_range_mpa"], fine["stress_range_mpa"]]
            change = f"{100 * (ranges[1] / ranges[0] - 1):+.1f} %"
            lives = f"{coarse['life_years']:.3g} | {fine['life_years']:.3g}"
            print(
                f"| {hull} | {fine['speed_kn']:g} | {ranges[0]:.1f} | {ranges[1]:.1f} | {change} | {lives} |",
                flush=True,
            )

print("\n| Hull | Picked by screening | Refined besides | Their worst damage, over the result's |\n|---|---|---|---|")
for hull in cases.HULLS:
    with tempfile.TemporaryDirectory() as folder:
        picked, added, worst = cases.beyond_screening(*cases.study_of(Path(folder), hull)[:2], more=30)
    print(f"| {hull} | {picked} | {added} | {worst:.2f} |", flush=True)
