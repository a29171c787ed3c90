"""Prints the measured figures of docs/validation/lateral-motions.md, with the functions that the tests assert on.

Needs the folder ../shared.
"""

import sys
from importlib import import_module
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
references = import_module("seakeeping.lateral_references")

for name, model in (("S175", references.s175_lateral()), ("Wigley", references.wigley_lateral())):
    print(f"{name}: GM {model.metacentric_height:.3f} m, roll period {model.roll_period:.2f} s")
frequency, tables = references.veres()
roll = abs(tables[0, 90][references.ROLL])
print(f"VERES's roll in beam seas at rest: {roll[0]:.2f} at {frequency[0]:.3f} rad/s, and at most {roll.max():.1f}")
print("The rows of the tables: VERES, roll against VERES, Capytaine, keeping pace")
for row in references.table_rows():
    print(row)
