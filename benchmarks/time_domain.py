"""Prints the tables of docs/validation/time-domain.md: the demo's hulls simulated in three seas.

It takes about ten minutes.
"""

import tempfile
from pathlib import Path

import forefoot

# Tp in s and hours, which are longer where slams are rarer.
SEAS = (9.0, 100), (10.5, 400), (12.9, 4000)
CHANGES = {
    "[8, 12, 16]": "[16]",
    "size_m = 0.12": "size_m = 0.15",
    "service_range = 0.9": 'service_range = 0.9\nset = "bki"',
    "entry_angle = false": "",
}
# The last run has these too.
EVERYTHING = {"waves = false": "", "dynamics = false": ""}


def simulated(period: float, hours: int, changes: dict[str, str]) -> list[tuple[str, dict]]:
    """Each hull's name with each of its hot spots."""
    with tempfile.TemporaryDirectory() as folder:
        study = forefoot.new(folder, "demo")
        text = study.read_text().replace("12.9", str(period)).replace("scf =", f"simulate_h = {hours}\nscf =")
        for old, new in changes.items():
            text = text.replace(old, new)
        study.write_text(text)
        hulls = forefoot.run(study, Path(folder, "results")).summary["hulls"]
    return [(name, spot) for name, hull in hulls.items() for spot in hull["time_domain"]["hot_spots"]]


def ratio(found: dict[str, float], key: str = "closed_form") -> str:
    return f"{found['simulated'] / found[key]:.2f} ± {found['standard_error'] / found[key]:.2f}"


if __name__ == "__main__":
    for period, hours in SEAS:
        for name, spot in simulated(period, hours, CHANGES):
            slams, damage = spot["slams_per_year"], spot["damage_per_year"]
            ratios = ratio(slams), ratio(damage), ratio(damage, "level_keel")
            print(f"| {name} | {period:g} | {hours} | {spot['place']} | {' | '.join(ratios)} |", flush=True)
    for name, spot in simulated(10.5, 200, CHANGES | EVERYTHING):
        waves, combined = spot["wave_damage_per_year"], spot["combined_damage_per_year"]
        share = f"{waves['closed_form'] / combined['closed_form']:.0%}"
        ratios = share, ratio(waves), ratio(combined), f"{combined['simulated'] / combined['without_whipping']:.3f}"
        print(f"| {name} | {spot['place']} | {' | '.join(ratios)} |", flush=True)
