"""What a sweep found, in a few sentences."""

import json
from collections.abc import Sequence
from math import inf
from typing import Any

from forefoot.records import Record
from forefoot.viz.formatting import years
from forefoot.wording import figure

MOST_LISTED = 8


def sentences(sweep: Record) -> list[str]:
    designs, found = sweep["designs"], []
    if designs and "lifetime_years" in designs[0]:
        ranked = sorted(designs, key=lambda each: (-(each["lifetime_years"] or inf), each["steel_mass_t"]))
        for word, each in dict(zip(("longest", "shortest"), (ranked[0], *ranked[1:][-1:]), strict=False)).items():
            found.append(
                f"The {word} life over all cases is {years(each['lifetime_years'])} years, for "
                f"{figure(each['steel_mass_t'])} t of steel at a utilisation of {each['utilisation']:.2f}: "
                f"{_named(each, sweep['keys'])}."
            )
    elif designs:
        ranked = sorted(designs, key=lambda each: each["slams_per_year"])
        for word, each in zip(("fewest", "most"), (ranked[0], *ranked[1:][-1:]), strict=False):
            count = f"{each['slams_per_year']:,.0f}"
            found.append(f"The {word} slams are {count} a year in the worst case: {_named(each, sweep['keys'])}.")
    if failed := sorted({each["variant"] for each in sweep["failed"]}):
        found.append(f"The analysis failed in {listed(failed)}. The first cause: {sweep['failed'][0]['error']}")
    return found


def listed(variants: Sequence[int]) -> str:
    more = f" and {len(variants) - MOST_LISTED} more" * (len(variants) > MOST_LISTED)
    return f"variant{'s' * (len(variants) > 1)} {', '.join(map(str, variants[:MOST_LISTED]))}{more}"


def value_label(value: Any) -> str:
    if isinstance(value, str):
        return value
    return f"{value:g}" if type(value) in (int, float) else json.dumps(value)


def _named(design: Record, keys: Sequence[str]) -> str:
    values = ", ".join(f"{key} = {value_label(design[key])}" for key in keys)
    return f"hull {design['hull']} in variant {design['variant']}, with {values}"
