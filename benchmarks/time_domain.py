"""Prints the table of docs/time-domain.md: the demo's hulls simulated in three seas. It takes about five minutes."""

import tempfile
from pathlib import Path

import forefoot

# Tp in s and hours, which are longer where slams are rarer.
SEAS = (9.0, 100), (10.5, 400), (12.9, 4000)
QUICKER = {
    "[8, 12, 16]": "[16]",
    "size_m = 0.12": "size_m = 0.15",
    "service_range = 0.9": 'service_range = 0.9\nset = "bki"',
}

if __name__ == "__main__":
    for period, hours in SEAS:
        with tempfile.TemporaryDirectory() as folder:
            study = forefoot.new(folder, "demo")
            text = study.read_text().replace("12.9", str(period)).replace("scf =", f"simulate_h = {hours}\nscf =")
            for old, new in QUICKER.items():
                text = text.replace(old, new)
            study.write_text(text)
            hulls = forefoot.run(study, Path(folder, "results")).summary["hulls"]
        for name, hull in hulls.items():
            for spot in hull["time_domain"]["hot_spots"]:
                slams, damage = spot["slams_per_year"], spot["damage_per_year"]
                pairs = (slams, "closed_form"), (damage, "closed_form"), (damage, "with_entry_angle")
                ratios = (
                    f"{of['simulated'] / of[key]:.2f} ± {of['standard_error'] / of[key]:.2f}" for of, key in pairs
                )
                print(f"| {name} | {period:g} | {hours} | {spot['place']} | {' | '.join(ratios)} |", flush=True)
