"""Labels, rounded numbers and selections of cases that the terminal, the pictures and the reports share."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from math import inf
from typing import Any

import numpy as np

from forefoot.assessment.worst_case import ALL_CASES, LONGEST_MEANINGFUL_LIFE, worst_case
from forefoot.diagnostics import Severity, StudyWarning
from forefoot.loads.service.case_names import case_label
from forefoot.records import Record
from forefoot.wording import figure

# If strip theory supplies more than this share of the bow's motion in place of an imported file, the reader is told.
NOTABLE_STRIP_THEORY_SHARE = 0.05
# In years. It stands for an unlimited life in files and colour scales, which cannot hold infinity.
UNLIMITED_LIFE = 1e12
MOST_CASES_SHOWN = 12
SEVERITY_ORDER = (Severity.SERIOUS, Severity.CAUTION, Severity.NOTE)
HYDROSTATICS_LABELS = {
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
    """A life in years to two digits, without its unit. None is an unlimited life."""
    if life is None:
        return "unlimited"
    if life > LONGEST_MEANINGFUL_LIFE:
        return f"over {LONGEST_MEANINGFUL_LIFE:,.0f}"
    return figure(life, 2)


def life_label(life: float | None) -> str:
    """A life with its unit, such as "31 years", or "unlimited"."""
    return years(life) if life is None else f"{years(life)} years"


def life_range(ends: Sequence[float | None]) -> str:
    """A range of lives in years, such as "15 to 400"."""
    low, high = map(years, ends)
    return low if low == high else f"{low} to {high}"


def probability_label(probability: float) -> str:
    """A probability in whole per cent, rounded down, so that it never reads as certain."""
    return "over 99 %" if probability > 0.99 else f"{int(100 * probability)} %"


def percent(share: float) -> str:
    """A share in per cent to two digits, without the sign."""
    return "under 0.001" if share < 1e-5 else figure(100 * share, 2)


def hourly_rate(per_hour: float) -> str:
    """A number of events an hour to two digits, without its unit."""
    return "under 0.001" if per_hour < 1e-3 else figure(per_hour, 2)


def life_of(record: Record) -> float:
    """The `life_years` of a record. An unlimited life is infinite."""
    return inf if record["life_years"] is None else float(record["life_years"])


def has_waves(hull: Record) -> bool:
    """Whether the hull's lifetime includes wave damage."""
    return "waves" in hull


def shows_lifetime(hull: Record) -> bool:
    """Whether the life over all cases has its own model, picture and table: with waves, or in a service."""
    return has_waves(hull) or "damage_by" in hull["lifetime"]


def with_damage_sources(words: str, hull: Record, case: int) -> str:
    """`words`, followed by the damage sources of the life in `case`. A study without waves needs no such addition."""
    if not has_waves(hull):
        return words
    return f"{words}, {'slams and waves' if case == ALL_CASES else 'slams alone'}"


def wave_share(lifetime: Record) -> str:
    """The waves' share of the damage at the worst hot spot. Empty if waves do no damage."""
    by_waves = lifetime["wave_damage_per_year"]
    if not by_waves:
        return ""
    return probability_label(by_waves / (by_waves + lifetime["slam_damage_per_year"]))


def step_label(step: int, steps: int) -> str:
    """The name of one of the `steps` of a slam. Step 0 is still water, and the others are the instants."""
    return f"instant {step} of {steps - 1}" if step else "still water"


def limit_label(check: Record) -> str:
    """The rule set and the kind of stress of a class check, such as "csr, membrane"."""
    return ", ".join(dict.fromkeys([check["rule_set"], check["stress"]]))


def setting_label(value: Any) -> str:
    """The value of a study key as text."""
    if isinstance(value, list):
        separator = "; " if any(isinstance(item, dict) for item in value) else ", "
        return separator.join(map(setting_label, value)) or "none"
    if isinstance(value, dict):
        return ", ".join(f"{key} {setting_label(item)}" for key, item in value.items())
    if isinstance(value, float):
        return f"{value:g}"
    return value if isinstance(value, str) else json.dumps(value)


def warnings_by_severity(summary: Record) -> list[Record]:
    """The summary's warnings with their `code`, `severity` and `message`, the serious ones first.

    A warning that arose while the charts were drawn is still a `StudyWarning` in `warnings`, and has no record yet.
    A summary of the first release has only the sentences. Their code and severity are then empty.
    """
    unrecorded = [asdict(warning) for warning in summary["warnings"] if isinstance(warning, StudyWarning)]
    records = [*(summary.get("warning_records") or ()), *unrecorded]
    if not records:
        return [{"code": "", "severity": "", "message": message} for message in summary["warnings"]]
    return sorted(records, key=lambda warning: SEVERITY_ORDER.index(warning["severity"]))


def governing_rows(rows: Sequence[Record]) -> list[Record]:
    """The rows of a convergence table that belong to the case with the shortest life."""
    worst = min(rows, key=life_of)
    return [row for row in rows if case_label(row) == case_label(worst)]


def worst_case_in(hulls: Mapping[str, Record]) -> int:
    """The number of the worst case of these hulls, from their entries in a summary."""
    by_hull = [hull["cases"] for hull in hulls.values()]
    if "utilisation" not in by_hull[0][0]:
        slams = [[case["slams_per_year"] for case in cases] for cases in by_hull]
        return worst_case(np.zeros(np.shape(slams)), slams)
    damage = [[1 / life_of(case) for case in cases] for cases in by_hull]
    utilisation = [[case["utilisation"] for case in cases] for cases in by_hull]
    return worst_case(damage, utilisation)


def shown_cases(hulls: Mapping[str, Record]) -> list[int]:
    """The numbers of the cases that a table shows, in ascending order.

    Of a long list, these are the cases with the shortest lives or, without lives, the most slams.
    """
    cases = list(zip(*(hull["cases"] for hull in hulls.values()), strict=True))

    def worst_first(index: int) -> tuple[float, float]:
        lives = [life_of(case) for case in cases[index] if "life_years" in case]
        return min(lives, default=inf), -max(case["slams_per_year"] for case in cases[index])

    return sorted(sorted(range(len(cases)), key=worst_first)[:MOST_CASES_SHOWN])


def simulation_sentence(hull: Record) -> str:
    """The time-domain simulation compared with the closed form, at the worst hot spot. Empty without a simulation."""
    simulation = hull.get("time_domain")
    if not simulation:
        return ""

    def ratio(key: str) -> str:
        result = simulation["hot_spots"][0][key]
        closed_form = max(result["closed_form"], 1e-300)
        return f"{result['simulated'] / closed_form:.2f} +- {result['standard_error'] / closed_form:.2f}"

    damage = "the damage of slams and waves together" if has_waves(hull) else "the damage"
    return (
        f"In {simulation['hours']:g} simulated hours, the ratio of simulation to closed form is "
        f"{ratio('slams_per_year')} for the number of slams, and {ratio('combined_damage_per_year')} for {damage}."
    )


def import_sentences(hull: Record) -> list[str]:
    """The results of the checks on imported motions and imported pressures."""
    sentences = []
    checks = [case["imported_motions"] for case in hull.get("cases", ()) if "imported_motions" in case]
    if checks:
        sentences.append(_imported_motions_sentence(checks))
    pressure = hull.get("imported_pressure")
    if pressure:
        sentences.append(
            f"Imported pressures put up to {figure(pressure['greatest_force_kn'])} kN on one side of the model, and "
            f"were mapped with a force error of {pressure['force_error']:.2%}."
        )
    return sentences


def _imported_motions_sentence(checks: Sequence[Record]) -> str:
    def greatest(key: str) -> Any:
        return max((check[key] for check in checks if check[key] is not None), default=None)

    words = (
        "At the file's frequencies, imported heave and pitch differ from strip theory's by RMS "
        f"{greatest('heave_rms'):.3f} and {greatest('pitch_rms'):.3f} at most."
    )
    long_wave_error = greatest("long_wave_error")
    if long_wave_error is not None:
        words += f" In the longest wave, heave and pitch are within {long_wave_error:.2f} of the long-wave limit."
    from_strip_theory = greatest("from_strip_theory")
    if from_strip_theory > NOTABLE_STRIP_THEORY_SHARE:
        words += f" Up to {from_strip_theory:.0%} of the bow's motion is not in the file, and comes from strip theory."
    return words
