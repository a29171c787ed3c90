"""Finds the unit in which a value that cannot be right was probably given."""

from collections.abc import Callable, Sequence

# For the unit of a key: the units that people give instead, the likeliest first, and the size of each in that unit.
SLIPS = {
    "m": {"mm": 1e-3, "cm": 1e-2},
    "mm": {"m": 1e3, "cm": 10.0, "inches": 25.4},
    "kg/m3": {"t/m3": 1e3, "g/m3": 1e-3},
    "MPa": {"kgf/cm2": 0.0980665, "kPa": 1e-3, "Pa": 1e-6, "GPa": 1e3},
    "GPa": {"MPa": 1e-3, "Pa": 1e-9},
    "t/m": {"kg/m": 1e-3},
}
# A key ends in its unit. The longer endings come first.
KEY_ENDINGS = {"_kg_m3": "kg/m3", "_t_m": "t/m", "_mpa": "MPa", "_gpa": "GPa", "_mm": "mm", "_m": "m"}


def likely_unit(values: float | Sequence[float], unit: str, low: float, high: float) -> str:
    """A sentence that names the unit which would bring the `values` into their usual range, or else the right unit."""
    listed = list(values) if isinstance(values, Sequence) else [values]
    return _slip(listed, unit, lambda value: low <= value <= high) or f"Give it in {unit}."


def unit_that_fits(key: str, value: float, fits: Callable[[float], bool]) -> str:
    """A sentence that names the unit in which a key's `value` would fit, or nothing if there is no such unit."""
    unit = next((unit for ending, unit in KEY_ENDINGS.items() if key.endswith(ending)), None)
    return _slip([value], unit, fits) if unit else ""


def _slip(values: list[float], unit: str, fits: Callable[[float], bool]) -> str:
    for name, size in SLIPS[unit].items():
        if all(fits(value * size) for value in values):
            converted = ", ".join(f"{value * size:.6g}" for value in values)
            return f"If it is in {name}, give {converted}, in {unit}."
    return ""
