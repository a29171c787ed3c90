"""Resistance, stability and motions, in a few sentences."""

from collections.abc import Mapping

from forefoot.loads.service.case_names import case_label
from forefoot.records import Record
from forefoot.wording import figure

SAME_DISPLACEMENT = 0.01


def sentences(records: Mapping[str, Record]) -> list[str]:
    stability = [_stability(name, record) for name, record in records.items()]
    return list(filter(None, [_power(records), " ".join(stability), _motions(records)]))


def _power(records: Mapping[str, Record]) -> str:
    """At the highest speed that all the hulls with a resistance have one for."""
    rows = {name: {row["speed_kn"]: row for row in each["resistance"]} for name, each in records.items()}
    rows = {name: by_speed for name, by_speed in rows.items() if by_speed}
    if not rows or not (speeds := set.intersection(*map(set, rows.values()))):
        return ""
    speed = max(speeds)
    (least, best), *others = sorted((by_speed[speed]["effective_power_kw"], name) for name, by_speed in rows.items())
    words = f"At {speed:g} kn in calm water, hull {best} needs an effective power of {figure(least)} kW"
    words += "".join(f"; hull {name} needs {figure(kw)} kW, {100 * (kw / least - 1):.0f} % more" for kw, name in others)
    masses = [records[name]["displacement_t"] for name in rows]
    if max(masses) > (1 + SAME_DISPLACEMENT) * min(masses):
        words += ". Their displacements differ"
    beyond = ", ".join(filter(None, (by_speed[speed]["beyond_tests"] for by_speed in rows.values())))
    if beyond:
        words += f". This is beyond the tested range of {' and '.join(dict.fromkeys(beyond.split(', ')))}"
    return f"{words}."


def _stability(name: str, record: Record) -> str:
    """In the condition with the least GM."""
    row = min(record["stability"], key=lambda each: each["gm_m"])
    words = f"Hull {name} has a GM of {figure(row['gm_m'])} m" + (
        f" ({row['condition']})" if "condition" in row else ""
    )
    if row["roll_period_s"] is None:
        return f"{words}, and is not stable upright."
    words += f" and a natural roll period of {figure(row['roll_period_s'], 2)} s"
    angle = row["imo_roll_angle_deg"]
    return f"{words}." if angle is None else f"{words}; its IMO roll angle is {angle:.0f} deg."


def _motions(records: Mapping[str, Record]) -> str:
    """Of the fastest cases, the one with most pitch."""
    cases = zip(*(record["motions"] for record in records.values()), strict=True)
    rows = max(cases, key=lambda case: (case[0]["speed_kn"], max(row["significant_pitch_deg"] for row in case)))
    parts = [
        f"{figure(row['significant_heave_m'], 2)} m and {figure(row['significant_pitch_deg'], 2)} deg for hull {name}"
        for name, row in zip(records, rows, strict=True)
    ]
    return f"At {case_label(rows[0])}, the significant amplitudes of heave and pitch are {'; '.join(parts)}."
