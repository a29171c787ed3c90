"""Wet-deck slams, in words."""

from collections.abc import Mapping

from forefoot.loads.service.case_names import case_label
from forefoot.records import Record
from forefoot.viz.formatting import percent
from forefoot.wording import figure, how_often


def sentences(records: Mapping[str, Record]) -> list[str]:
    return [_of_hull(name, record) for name, record in records.items()]


def _of_hull(name: str, record: Record) -> str:
    case = max(record["cases"], key=lambda each: each["slams_per_hour"])
    keels = max(each["keel_slams_per_hour"] for each in record["cases"])
    rates = (
        f"Hull {name}. With {figure(record['clearance_m'])} m of clearance, its wet deck slams most at "
        f"{case_label(case)}: {how_often(case['slams_per_hour'])}, in {percent(case['slam_probability'])} % of waves. "
        f"Its keels slam {how_often(keels)} in their worst case."
    )
    hardest = max(record["cases"], key=lambda each: each["pressure_kpa"])
    pressure = f"The deck's extreme panel pressure is at {case_label(hardest)}: {figure(hardest['pressure_kpa'])} kPa"
    if record["slam_model"] == "wagner":
        pressure += f" for a moment on a rigid plate, or {figure(hardest['ochi_pressure_kpa'])} kPa by Ochi's formula"
    return f"{rates} {pressure}." if hardest["pressure_kpa"] else rates
