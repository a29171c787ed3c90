"""Motions at named points, and the seas in which the ship can work."""

from collections.abc import Mapping
from math import floor, inf

from forefoot.loads.service.case_names import case_label
from forefoot.records import Record
from forefoot.wording import figure

MOST_SENTENCES = 4
UNITS = {"_m_s2": "m/s²", "_m_s": "m/s", "_m": "m", "_deg_s2": "deg/s²", "_deg_s": "deg/s", "_deg": "deg"}
NAMES = {
    "vertical": "vertical motion",
    "lateral": "lateral motion",
    "lateral acceleration": "lateral acceleration without gravity",
}


def sentences(records: Mapping[str, Record]) -> list[str]:
    found = []
    for hull, record in records.items():
        lines = [_of_set(name, each, record["search"]) for name, each in record["criteria"].items()]
        lines = lines or [_of_point(name, each) for name, each in record["points"].items()]
        if len(lines) > MOST_SENTENCES:
            lines = [*lines[:MOST_SENTENCES], f"The report has {len(lines) - MOST_SENTENCES} more like these."]
        found += [f"Hull {hull}. {line}" if len(records) > 1 else line for line in lines if line]
    return found


def name_and_unit(quantity: str) -> tuple[str, str]:
    ending = next(ending for ending in UNITS if quantity.endswith(ending))
    name = quantity.removesuffix(ending).replace("_", " ")
    return NAMES.get(name, name), UNITS[ending]


def period_rule(search: Record) -> str:
    return f"Tp = {search['tp_s']:g} s" if "tp_s" in search else f"Tp = {search['tp_over_root_hs']:g} sqrt(Hs)"


def allowed(height: float | None, search: Record) -> str:
    """Rounded down, so that the figure shown is within the limits."""
    return f"over {search['highest_hs_m']:g}" if height is None else f"{floor(100 * height + 1e-9) / 100:.2f}"


def _of_set(name: str, found: Record, search: Record) -> str:
    def height(case: Record) -> float:
        return case["limiting_hs_m"] or inf

    cases = found["cases"]
    worst, best = min(cases, key=height), max(cases, key=height)
    if worst["governing"] is None:
        words = f"{name}: no limit is reached up to Hs {search['highest_hs_m']:g} m, with {period_rule(search)}."
    else:
        governing = name_and_unit(found["limits"][worst["governing"]]["quantity"])[0]
        low, high = (allowed(case["limiting_hs_m"], search) for case in (worst, best))
        words = (
            f"{name}: with {period_rule(search)}, the limiting Hs is {low} m at {case_label(worst)}, set by {governing}"
        )
        words += f", and {high} m at best." if high != low else "."
    if "uptime_percent" not in found:
        met = sum(case["utilisation"] <= 1 for case in cases)
        count = f"met in {met} of {len(cases)} cases" if len(cases) > 1 else "met" if met else "not met"
        return f"{words} In the study's sea the limits are {count}."
    uptime, least, most = (f"{found[f'uptime{kind}_percent']:.1f}" for kind in ("", "_least", "_most"))
    bounds = f" ({least} to {most} % within the classes of Hs)" * (least != most)
    return f"{words} Uptime is {uptime} %{bounds}."


def _of_point(name: str, point: Record) -> str:
    known = [case for case in point["cases"] if case["significant_amplitudes"]["vertical_m"] is not None]
    if len(known) < len(point["cases"]):
        return ""
    worst = max(known, key=lambda case: case["significant_amplitudes"]["vertical_acceleration_m_s2"])
    return (
        f'At "{name}", the significant amplitude of vertical acceleration reaches '
        f"{figure(worst['significant_amplitudes']['vertical_acceleration_m_s2'])} m/s2, at {case_label(worst)}, "
        f"in Hs {figure(worst['hs_m'])} m and Tp {figure(worst['tp_s'])} s."
    )
