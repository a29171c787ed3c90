"""Finds the unit in which a value that cannot be right was probably given."""

from collections.abc import Sequence

# For the unit of a key: the units that people give instead, the likeliest first, and the size of each in that unit.
SLIPS = {
    "m": {"mm": 1e-3, "cm": 1e-2},
    "mm": {"m": 1e3, "cm": 10.0, "inches": 25.4},
    "kg/m3": {"t/m3": 1e3, "g/m3": 1e-3},
    "MPa": {"kgf/cm2": 0.0980665},
}


def likely_unit(values: float | Sequence[float], unit: str, low: float, high: float) -> str:
    """A sentence that names the unit which would bring the `values` into their usual range, or else the right unit."""
    given = list(values) if isinstance(values, Sequence) else [values]
    for name, size in SLIPS[unit].items():
        if all(low <= value * size <= high for value in given):
            converted = ", ".join(f"{value * size:.6g}" for value in given)
            return f"If it is in {name}, give {converted}, in {unit}."
    return f"Give it in {unit}."
