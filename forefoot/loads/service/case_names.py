"""The names of a case, in sentences and in files. A case is given by its key: speed, heading and condition."""

from collections.abc import Mapping
from typing import Any


def case_label(case: Mapping[str, Any]) -> str:
    """Such as "12 kn, head seas, ballast"."""
    heading = "head seas" if case["heading_deg"] == 180 else f"heading {case['heading_deg']:g} deg"
    return ", ".join(filter(None, (f"{case['speed_kn']:g} kn", heading, case.get("condition"))))


def field_name(quantity: str, case: Mapping[str, Any]) -> str:
    """The name of one case's array in model.vtu."""
    return "_".join(
        filter(None, (quantity, f"{case['speed_kn']:g}kn_{case['heading_deg']:g}deg", case.get("condition")))
    )
