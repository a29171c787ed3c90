"""Prints the sensitivity table of docs/tutorial/demo.md: the demo at 16 kn, with one setting changed at a time."""

import tempfile
from pathlib import Path

import forefoot

MODEL = 'model = "wagner"'
VARIANTS = {
    "The demo": {},
    "`refine = false`": {"scf = 1.1": "scf = 1.1\nrefine = false"},
    '`read_out = "dnv-b"`': {"scf = 1.1": 'scf = 1.1\nread_out = "dnv-b"'},
    '`stress = "von-mises"`': {"scf = 1.1": 'scf = 1.1\nstress = "von-mises"'},
    "`corrosion_mm = 1`": {"[steel]": "[steel]\ncorrosion_mm = 1"},
    "`instants = 60`": {MODEL: "instants = 60"},
    "`decay_length_m = 12`": {MODEL: "decay_length_m = 12"},
    "`cutoff_rad_s = 6`": {"[sea]": "[motions]\ncutoff_rad_s = 6\n[sea]"},
    "`min_deadrise_deg = 3`": {MODEL: "min_deadrise_deg = 3"},
    "`min_deadrise_deg = 10`": {MODEL: "min_deadrise_deg = 10"},
    '`weld_curve = "D"`': {'weld_curve = "W"': 'weld_curve = "D"'},
    "`entry_angle = true`": {"entry_angle = false": ""},
    "And `dynamics = true`": {"entry_angle = false": "", "dynamics = false": ""},
    "And `waves = true`": {"entry_angle = false": "", "dynamics = false": "", "waves = false": ""},
    "The thesis's method": {
        MODEL: 'model = "lr-ssc"',
        "[fatigue]": '[fatigue]\nmethod = "simple"\nbase_curve = "W"\nthin_plate_credit = true',
    },
}

print("| Change | Stress U, MPa | Stress V | Life U, years | Life V | V over U |\n|---|---|---|---|---|---|")
for label, changes in VARIANTS.items():
    with tempfile.TemporaryDirectory() as folder:
        study = forefoot.new(folder, "demo")
        text = study.read_text().replace("[8, 12, 16]", "[16]").replace("[rules]", '[rules]\nset = "bki"')
        text = text.replace("[fatigue]", "[fatigue]\nhot_spots = 1", 1)
        for old, new in changes.items():
            text = text.replace(old, new, 1)
        study.write_text(text)
        u, v = (
            hull["cases"][0] | hull["lifetime"]
            for hull in forefoot.run(study, Path(folder) / "results").summary["hulls"].values()
        )
    stresses = f"{u['max_von_mises_mpa']:.0f} | {v['max_von_mises_mpa']:.0f}"
    lives = f"{u['life_years']:.3g} | {v['life_years']:.3g} | {v['life_years'] / u['life_years']:.1f}"
    print(f"| {label} | {stresses} | {lives} |", flush=True)
print(f"In the last, U cracks first at: {u['hot_spots'][0]['place']}")
