"""Names and numbers as the terminal, pictures and report all show them."""

import json
from collections.abc import Mapping, Sequence
from math import inf
from typing import Any

import numpy as np

from forefoot.assessment.worst_case import ALL_CASES, LONGEST_MEANINGFUL_LIFE, worst_case
from forefoot.loads.service.case_names import case_label
from forefoot.records import Record
from forefoot.wording import figure

# Of the bow's motion, supplied by strip theory in place of an imported file.
NOTABLE_SHARE = 0.05
# Files and colour scales do not cope with infinity.
LONGEST_LIFE = 1e12
MOST_CASES_SHOWN = 12
HYDROSTATICS = {
    "volume_m3": "Volume, m³",
    "waterplane_area_m2": "Waterplane, m²",
    "wetted_surface_m2": "Wetted surface, m²",
    "lcb_m": "LCB, m",
    "lcf_m": "LCF, m",
    "kb_m": "KB, m",
    "bmt_m": "BMt, m",
    "bml_m": "BMl, m",
}


def years(life: float | None) -> str:
    if life is None:
        return "unlimited"
    return f"over {LONGEST_MEANINGFUL_LIFE:,.0f}" if life > LONGEST_MEANINGFUL_LIFE else figure(life, 2)


def span(ends: Sequence[float | None]) -> str:
    """Of years."""
    low, high = map(years, ends)
    return low if low == high else f"{low} to {high}"


def chance(probability: float) -> str:
    return "over 99 %" if probability > 0.99 else f"{int(100 * probability)} %"


def percent(share: float) -> str:
    return "under 0.001" if share < 1e-5 else figure(100 * share, 2)


def rate(per_hour: float) -> str:
    return "under 0.001" if per_hour < 1e-3 else figure(per_hour, 2)


def life_of(record: Record) -> float:
    return inf if record["life_years"] is None else float(record["life_years"])


def has_waves(hull: Record) -> bool:
    return "waves" in hull


def shows_lifetime(hull: Record) -> bool:
    """Whether the life over all cases has its own model, picture and table: with waves, or in a service."""
    return has_waves(hull) or "damage_by" in hull["lifetime"]


def with_loads(words: str, hull: Record, case: int) -> str:
    """Adds what a life counts. Without waves, all lives count the same."""
    if not has_waves(hull):
        return words
    return f"{words}, {'slams and waves' if case == ALL_CASES else 'slams alone'}"


def wave_share(lifetime: Record) -> str:
    """Of the damage at the worst hot spot."""
    if not (by_waves := lifetime["wave_damage_per_year"]):
        return ""
    return chance(by_waves / (by_waves + lifetime["slam_damage_per_year"]))


def step_label(step: int, steps: int) -> str:
    return f"instant {step} of {steps - 1}" if step else "still water"


def limit_label(check: Record) -> str:
    """Such as "csr, membrane"."""
    return ", ".join(dict.fromkeys([check["rule_set"], check["stress"]]))


def governing_rows(rows: Sequence[Record]) -> list[Record]:
    """Of a convergence table, the rows of the case with the shortest life."""
    worst = min(rows, key=life_of)
    return [row for row in rows if case_label(row) == case_label(worst)]


def worst_case_in(hulls: Mapping[str, Record]) -> int:
    """The worst case of these hulls, from their entries in a summary."""
    cases = [hull["cases"] for hull in hulls.values()]
    if "utilisation" not in cases[0][0]:
        slams = [[case["slams_per_year"] for case in own] for own in cases]
        return worst_case(np.zeros(np.shape(slams)), slams)
    damage = [[1 / life_of(case) for case in own] for own in cases]
    return worst_case(damage, [[case["utilisation"] for case in own] for own in cases])


def shown_cases(hulls: Mapping[str, Record]) -> list[int]:
    """All, or of a long list those with the shortest lives or the most slams, in their own order."""
    cases = list(zip(*(hull["cases"] for hull in hulls.values()), strict=True))

    def mildness(index: int) -> tuple[float, float]:
        lives = [life_of(case) for case in cases[index] if "life_years" in case]
        return min(lives, default=inf), -max(case["slams_per_year"] for case in cases[index])

    return sorted(sorted(range(len(cases)), key=mildness)[:MOST_CASES_SHOWN])


def setting_label(value: Any) -> str:
    if isinstance(value, list):
        return ("; " if any(isinstance(item, dict) for item in value) else ", ").join(
            map(setting_label, value)
        ) or "none"
    if isinstance(value, dict):
        return ", ".join(f"{key} {setting_label(item)}" for key, item in value.items())
    if isinstance(value, float):
        return f"{value:g}"
    return value if isinstance(value, str) else json.dumps(value)


def simulation_sentence(hull: Record) -> str:
    """At the worst hot spot. Empty if there was no simulation."""
    if not (found := hull.get("time_domain")):
        return ""
    counted, done = (
        " +- ".join(f"{each[key] / max(each['closed_form'], 1e-300):.2f}" for key in ("simulated", "standard_error"))
        for each in (found["hot_spots"][0][name] for name in ("slams_per_year", "combined_damage_per_year"))
    )
    damage = "the damage of slams and waves together" if has_waves(hull) else "the damage"
    return f"In {found['hours']:g} simulated hours, the slams are {counted} of the closed form's, and {damage} {done}."


def import_sentences(hull: Record) -> list[str]:
    """What the checks on imported motions and pressures found."""
    sentences = []
    if checks := [case["imported_motions"] for case in hull.get("cases", ()) if "imported_motions" in case]:
        heave, pitch, long_wave = (
            max((check[key] for check in checks if check[key] is not None), default=None)
            for key in ("heave_rms", "pitch_rms", "long_wave_error")
        )
        limit = "" if long_wave is None else f" In the longest wave they are within {long_wave:.2f} of the limit."
        filled = max(check["from_strip_theory"] for check in checks)
        rest = f" Up to {filled:.0%} of the bow's motion is not in the file, and is strip theory's."
        sentences.append(
            f"At the file's frequencies, imported heave and pitch differ from strip theory's by RMS {heave:.3f} and "
            f"{pitch:.3f} at most.{limit}{rest if filled > NOTABLE_SHARE else ''}"
        )
    if pressure := hull.get("imported_pressure"):
        sentences.append(
            f"Imported pressures put up to {figure(pressure['greatest_force_kn'])} kN on one side of the model, and "
            f"were mapped with a force error of {pressure['force_error']:.2%}."
        )
    return sentences
