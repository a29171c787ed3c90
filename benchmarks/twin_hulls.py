"""Prints the measured figures of docs/validation/twin-hulls.md, with the functions that the tests assert on."""

import sys
from importlib import import_module
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
references, tank = import_module("seakeeping.twin_references"), import_module("seakeeping.tank_references")

print("The rows of the tables: Capytaine, the single hull, other spacings", *references.table_rows(), sep="\n")
print("Delft 372: towed, in a sea, running free", *tank.catamaran_rows(), sep="\n")
