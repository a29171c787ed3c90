"""The verdict and the labels of a sweep. Apart from the report, because that is slow to import."""

import json
from collections.abc import Sequence
from math import inf
from typing import Any

from forefoot.records import Record
from forefoot.viz.formatting import life_label
from forefoot.wording import figure

MOST_VARIANTS_LISTED = 8


def sweep_verdict(sweep: Record) -> list[str]:
    """The verdict of a sweep: its best and its worst design, and the variants that failed."""
    designs = sweep["designs"]
    lines = []
    if designs and "lifetime_years" in designs[0]:
        ranked = sorted(designs, key=lambda design: (-(design["lifetime_years"] or inf), design["steel_mass_t"]))
        for word, design in zip(("longest", "shortest"), _first_and_last(ranked), strict=False):
            lines.append(
                f"The {word} life over all cases is {life_label(design['lifetime_years'])}, with "
                f"{figure(design['steel_mass_t'])} t of steel and a utilisation of {design['utilisation']:.2f}: "
                f"{_design_label(design, sweep['keys'])}."
            )
    elif designs:
        ranked = sorted(designs, key=lambda design: design["slams_per_year"])
        for word, design in zip(("lowest", "highest"), _first_and_last(ranked), strict=False):
            lines.append(
                f"The {word} slam rate is {design['slams_per_year']:,.0f} a year in the worst case: "
                f"{_design_label(design, sweep['keys'])}."
            )
    failed = sorted({failure["variant"] for failure in sweep["failed"]})
    if failed:
        lines.append(f"The analysis failed in {listed(failed)}. The first cause: {sweep['failed'][0]['error']}")
    return lines


def listed(variants: Sequence[int]) -> str:
    """The numbers of some variants in words, such as "variants 1, 4"."""
    noun = "variants" if len(variants) > 1 else "variant"
    words = f"{noun} {', '.join(map(str, variants[:MOST_VARIANTS_LISTED]))}"
    if len(variants) > MOST_VARIANTS_LISTED:
        words += f" and {len(variants) - MOST_VARIANTS_LISTED} more"
    return words


def value_label(value: Any) -> str:
    """The value of a varied key as text."""
    if isinstance(value, str):
        return value
    return f"{value:g}" if type(value) in (int, float) else json.dumps(value)


def _first_and_last(designs: list[Record]) -> list[Record]:
    return [designs[0], designs[-1]] if len(designs) > 1 else designs


def _design_label(design: Record, keys: Sequence[str]) -> str:
    values = ", ".join(f"{key} = {value_label(design[key])}" for key in keys)
    return f"hull {design['hull']} in variant {design['variant']}, with {values}"
