"""Names and numbers as the terminal, pictures and report all show them."""

from collections.abc import Mapping, Sequence
from math import inf
from typing import Any

Record = Mapping[str, Any]

# Beyond this, the figure says only that slamming is no concern.
LONGEST_SHOWN = 1e6
# Files and colour scales do not cope with infinity.
LONGEST_LIFE = 1e12


def figure(value: float, digits: int = 3) -> str:
    """Rounded to significant digits, with no exponent unless it is tiny."""
    rounded = float(f"{value:.{digits}g}")
    return f"{rounded:,.0f}" if abs(rounded) >= 1000 else f"{rounded:g}"


def years(life: float | None) -> str:
    if life is None:
        return "unlimited"
    return f"over {LONGEST_SHOWN:,.0f}" if life > LONGEST_SHOWN else figure(life, 2)


def life_of(record: Record) -> float:
    return inf if record["life_years"] is None else float(record["life_years"])


def case_label(case: Record) -> str:
    heading = "head seas" if case["heading_deg"] == 180 else f"heading {case['heading_deg']:g} deg"
    return f"{case['speed_kn']:g} kn, {heading}"


def step_label(step: int, steps: int) -> str:
    return f"instant {step} of {steps - 1}" if step else "still water"


def limit_label(check: Record) -> str:
    """Such as "csr, membrane"."""
    return ", ".join(dict.fromkeys([check["rule_set"], check["stress"]]))


def governing_rows(rows: Sequence[Record]) -> list[Record]:
    """Of a convergence table, the rows of the case with the shortest life."""
    worst = min(rows, key=life_of)
    return [row for row in rows if case_label(row) == case_label(worst)]


def field_name(quantity: str, speed_kn: float, heading_deg: float) -> str:
    """The name of one case's array in model.vtu."""
    return f"{quantity}_{speed_kn:g}kn_{heading_deg:g}deg"


def worst_case(hulls: Mapping[str, Record]) -> int:
    """The case with the shortest life on any hull; failing that, the highest stress."""
    ranked = [
        (life_of(case), -case["utilisation"], i) for hull in hulls.values() for i, case in enumerate(hull["cases"])
    ]
    return int(min(ranked)[2])
