"""Finds a deck's moduli, densities and thicknesses that contradict its units."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from forefoot.formats.decks.read.draft import Draft, Property
from forefoot.units import GPA, MM, Array


@dataclass(frozen=True)
class Quantity:
    """A quantity of a structure. All its ranges are in SI.

    `possible` covers any structural material or plating, and `usual` that of metal ships. `slips` are the factors by
    which a value is off when it is typed in the wrong one of the common units.
    """

    name: str
    unit: str
    unit_size: float
    possible: tuple[float, float]
    usual: tuple[float, float]
    slips: tuple[float, ...]
    unlike: str

    def is_possible(self, values: Array) -> Array:
        """Zero stands for a value that is not given."""
        return (values == 0) | ((self.possible[0] <= values) & (values <= self.possible[1]))

    def is_slip(self, values: Array) -> Array:
        meant = values[:, None] / np.array(self.slips)
        return ~self.is_possible(values) & ((self.usual[0] <= meant) & (meant <= self.usual[1])).any(axis=1)

    def describe(self, value: float, owner: str) -> str:
        return f"{self.name} of {owner} is {value / self.unit_size:.3g} {self.unit}, unlike any {self.unlike}"


# A modulus 1000 times a metal's is no slip, but the usual way to make a part rigid.
MODULUS = Quantity(
    "Young's modulus",
    "GPa",
    GPA,
    (1 * GPA, 1000 * GPA),
    (40 * GPA, 450 * GPA),
    (1e-9, 1e-6, 1e6),
    "structural material",
)
DENSITY = Quantity(
    "the density",
    "kg/m3",
    1.0,
    (20.0, 1e5),
    (2500.0, 9000.0),
    (1e-12, 1e-9, 1e-3, 1e3, 1e9, 1e12),
    "structural material",
)
THICKNESS = Quantity("the thickness", "mm", MM, (0.1 * MM, 500 * MM), (3 * MM, 80 * MM), (1e-3, 1e3), "plating")
SYSTEMS = {"m": "m, Pa and kg/m3", "mm": "mm, MPa and t/mm3"}


def unit_warnings(draft: Draft, units: str, length: float, is_for_study: bool) -> list[str]:
    """Warnings of values that do not fit `units`, in which a length is `length` m.

    A deck may be solved in any consistent units, so there only a plate thicker than the model is wide is refused.
    A study brings its own loads in SI, so it refuses whatever is plainly in another unit.
    """
    given = draft.properties
    _refuse_solid_plates(draft)
    counts = np.bincount(draft.property_index, minlength=len(given))
    moduli = np.array([each.material.youngs_modulus for each in given]) / length**2
    checked = [(MODULUS, moduli)]
    # If no modulus fits, the deck is in another system of units, and its other values say nothing more.
    if MODULUS.is_possible(moduli).any():
        checked.append((DENSITY, np.array([each.material.density for each in given]) / length**4))
        checked.append((THICKNESS, np.array([each.thickness for each in given]) * length))
    warnings = []
    for quantity, values in checked:
        for owner, doubt, is_plain in _doubts(quantity, values, counts, given):
            cause = f'read in "{units}" units ({SYSTEMS[units]}), {doubt}.'
            if is_for_study and is_plain:
                raise owner.place.error(f"{cause} Correct it, or set [model] units.")
            warnings.append(f"{owner.place}: {cause} If it is in another unit, so are the results.")
    return warnings


def _doubts(
    quantity: Quantity, values: Array, counts: Array, given: Sequence[Property]
) -> Iterator[tuple[Property, str, bool]]:
    """The property most in doubt, if any, with the doubt and whether it is plainly an error.

    A few elements of an odd kind are a modeller's device, such as a rigid link or a dummy rod, unless their value is
    a usual one in another unit.
    """
    is_odd = ~quantity.is_possible(values)
    is_slip = quantity.is_slip(values)
    is_most = counts[is_odd].sum() > counts[values != 0].sum() / 2
    suspects = np.flatnonzero(is_odd if is_most else is_slip)
    if not len(suspects):
        return
    row = suspects[counts[suspects].argmax()]
    doubt = quantity.describe(values[row], given[row].name)
    if len(suspects) > 1:
        doubt += f", and {len(suspects) - 1} more are like it"
    is_too_high = values[row] > quantity.possible[1]
    # A low value may be meant: a part without weight, or a skin that only carries pressure to the frames.
    is_plain = (is_most and (is_too_high or is_slip[row] or quantity is MODULUS)) or (is_slip[row] and is_too_high)
    yield given[row], doubt, bool(is_plain)


def _refuse_solid_plates(draft: Draft) -> None:
    size = float(np.linalg.norm(np.ptp(draft.points, axis=0)))
    for each in draft.properties:
        if each.thickness > size > 0:
            raise each.place.error(
                f"the thickness of {each.name} is {each.thickness:g}, but the whole model is only {size:.4g} across. "
                "Give thicknesses in the unit of the coordinates."
            )
