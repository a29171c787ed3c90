"""The verdict: the main results of a study in a few sentences."""

from collections.abc import Mapping, Sequence

from forefoot.assessment.worst_case import LONGEST_MEANINGFUL_LIFE
from forefoot.loads.service.case_names import case_label
from forefoot.records import Record
from forefoot.viz.formatting import (
    governing_rows,
    life_label,
    life_of,
    limit_label,
    probability_label,
    wave_share,
    worst_case_in,
)
from forefoot.wording import figure

# Life varies with the cube of stress or more, so a smaller ratio of lives is within the error of the mesh.
DISTINCT_RATIO = 1.3
# A ranking counts as reliable from this probability on.
RELIABLE_PROBABILITY = 0.95
# If a hull's `lifetime` has any of these keys, the life to quote is the life over all cases.
SERVICE_KEYS = {"damage_by", "design_check", "corroding_damage_per_year"}
# The three factors of a life ratio, each in words for when it is the largest.
RATIO_CAUSES = {
    "how_often": "the lower slam rate",
    "how_hard": "the lower slam pressure",
    "structure": "the structural response",
}
MOST_CASES_NAMED = 3


def verdict(hulls: Mapping[str, Record], chances: Sequence[Record]) -> list[str]:
    """The ranking of the hulls, and then each hull's life and strength. Empty unless lives were computed.

    `chances` are the summary's `ranking_chances`. The first compares the two hulls with the longest lives.
    """
    if any("lifetime" not in hull for hull in hulls.values()):
        return []
    worst_case = worst_case_in(hulls)
    sentences = [_ranking(hulls)] if len(hulls) > 1 else []
    if chances:
        sentences[0] += f" {_reliability(chances[0])}"
    for name, hull in hulls.items():
        parts = (
            _fatigue_result(hull["lifetime"], hull["cases"][worst_case]),
            _design_life_result(hull["lifetime"]),
            _strength_result(hull["class_checks"]),
        )
        sentences.append(f"Hull {name}. {' '.join(filter(None, parts))}")
    return sentences


def _ranking(hulls: Mapping[str, Record]) -> str:
    """The comparison of the two hulls with the longest lives over all cases."""
    lives = {name: life_of(hull["lifetime"]) for name, hull in hulls.items()}
    best, second, *_ = sorted(lives, key=lives.__getitem__, reverse=True)
    lifetime = hulls[best]["lifetime"]
    has_waves = lifetime["wave_damage_per_year"] is not None
    if lives[second] > LONGEST_MEANINGFUL_LIFE:
        cause = "Fatigue" if has_waves else "Slamming"
        return f"{cause} does not limit the life of hull {best} or hull {second} in this sea."

    both_lives = f"({best}: {life_label(lifetime['life_years'])}; {second}: {life_label(lives[second])})"
    if lives[best] < DISTINCT_RATIO * lives[second]:
        return f"Hulls {best} and {second} last about equally long {both_lives}."
    if lives[best] > LONGEST_MEANINGFUL_LIFE:
        words = f"Hull {best} lasts far longer than hull {second} {both_lives}"
    else:
        ratio = figure(lives[best] / lives[second], 2)
        words = f"Hull {best} lasts {ratio} times as long as hull {second} {both_lives}"
    cases = hulls[best]["cases"]
    has_equal_shares = len(cases) > 1 and len({round(case["time_share"], 9) for case in cases}) == 1
    if has_equal_shares and "damage_by" not in lifetime:
        words += ", with time shared equally among the cases"
    return f"{words}. {_reversal(cases, hulls[second]['cases'], has_waves)}".strip()


def _reversal(of_best: Sequence[Record], of_second: Sequence[Record], has_waves: bool) -> str:
    """A sentence on the cases in which the second hull lasts longer than the best. Empty if there are none."""
    pairs = zip(of_best, of_second, strict=True)
    labels = [case_label(best) for best, second in pairs if life_of(best) < life_of(second)]
    if not labels:
        return ""
    subject = "Under slams alone, the ranking" if has_waves else "The ranking"
    if len(labels) > MOST_CASES_NAMED:
        return f"{subject} is reversed in {len(labels)} of {len(of_best)} cases."
    return f"{subject} is reversed at {'; '.join(labels)}."


def _reliability(ranking: Record) -> str:
    """The probability that the ranking is right, if the load errors of the two hulls are equal or are independent."""
    claim = f"{ranking['hull']} lasts longer than {ranking['against']} with"
    if_equal = probability_label(ranking["shared_load_error"])
    if_independent = probability_label(ranking["separate_load_errors"])
    if ranking["separate_load_errors"] >= RELIABLE_PROBABILITY:
        return (
            f"{claim} {if_independent} probability, even if the load errors of the two hulls are independent. "
            "The ranking is reliable."
        )
    if ranking["shared_load_error"] >= RELIABLE_PROBABILITY:
        return (
            f"{claim} {if_independent} probability if the load errors of the two hulls are independent, and with "
            f"{if_equal} if they are equal. The ranking is reliable only if the load errors are equal."
        )
    return f"{claim} {if_equal} probability at most. The ranking is not reliable."


def _fatigue_result(lifetime: Record, worst_case: Record) -> str:
    """One hull's life to quote, and the place of its first crack."""

    def life_and_place(result: Record) -> str:
        return f"{life_label(result['life_years'])}. First crack: {result['hot_spots'][0]['place']}."

    has_waves = lifetime["wave_damage_per_year"] is not None
    is_service = bool(SERVICE_KEYS & lifetime.keys())
    if is_service:
        scope = "In this service"
    elif has_waves:
        scope = "Over all cases"
    else:
        scope = f"At {case_label(worst_case)}"
    quoted = lifetime if is_service or has_waves else worst_case
    if life_of(quoted) > LONGEST_MEANINGFUL_LIFE:
        return f"The fatigue damage from {'slams and waves' if has_waves else 'slams'} is negligible."

    words = f"{scope}, the fatigue life is {life_and_place(quoted)}"
    if not has_waves:
        return words
    words += f" Waves cause {wave_share(lifetime) or '0 %'} of the damage at that hot spot."
    if is_service or life_of(worst_case) > LONGEST_MEANINGFUL_LIFE:
        return words
    return f"{words} At {case_label(worst_case)}, the life under slams alone is {life_and_place(worst_case)}"


def _design_life_result(lifetime: Record) -> str:
    """The result of the design check. Empty if the study has no design life."""
    check = lifetime.get("design_check")
    if check is None:
        return ""
    subject = "Under slams alone, the hull" if lifetime["wave_damage_per_year"] is None else "The hull"
    outcome = "meets" if check["passes"] else "does not meet"
    return (
        f"{subject} {outcome} the design life of {check['design_life_years']:g} years: the usage is "
        f"{figure(check['usage'], 2)}, with a design fatigue factor of {check['design_factor']:g}."
    )


def _strength_result(class_checks: Record) -> str:
    """The number of failed checks, and the check with the highest utilisation."""
    checks = class_checks["checks"]
    worst = checks[0]
    outcome = f"fails {class_checks['failed']} of" if class_checks["failed"] else "passes all"
    return (
        f"The hull {outcome} {len(checks)} strength checks. The highest utilisation is {worst['utilisation']:.2f}, in "
        f"the {worst['member']}: {worst['demand_mpa']:.0f} MPa, limit {worst['limit_mpa']:.0f} MPa "
        f"({limit_label(worst)})."
    )


def life_ratio_sentences(summary: Record) -> list[str]:
    """Why one hull lasts longer than another in the worst case: a sentence for each life ratio."""
    hulls = summary["hulls"]
    worst_case = case_label(next(iter(hulls.values()))["cases"][worst_case_in(hulls)])
    sentences = [_life_ratio_sentence(row) for row in summary["life_ratios"] if case_label(row) == worst_case]
    if sentences:
        return sentences
    if all(life_of(case) > LONGEST_MEANINGFUL_LIFE for hull in hulls.values() for case in hull["cases"]):
        return ["Slams in this sea are too rare or too weak to limit the life."]
    if len(hulls) > 1:
        return ["Slamming limits the life of only one hull, so there is no life ratio to explain."]
    return []


def _life_ratio_sentence(row: Record) -> str:
    words = (
        f"At {case_label(row)}, hull {row['hull']} lasts {figure(row['life_ratio'], 2)} times as long as hull "
        f"{row['against']}."
    )
    if row["structure"] is None:
        return f"{words} The ratio cannot be split into factors: no station has both slams and damage on both hulls."
    words += (
        f" The ratio is the product of three factors: {figure(row['how_often'], 2)} for the slam rate, "
        f"{figure(row['how_hard'], 2)} for the slam pressure, and {figure(row['structure'], 2)} for the structural "
        "response."
    )
    if row["life_ratio"] >= DISTINCT_RATIO:
        words += f" The largest gain comes from {RATIO_CAUSES[max(RATIO_CAUSES, key=row.__getitem__)]}."
    return words


def convergence_verdict(hulls: Mapping[str, Record]) -> list[str]:
    """For each hull, the change between the two finest meshes in the case with the shortest life."""
    sentences = []
    for name, hull in hulls.items():
        *_, coarse, fine = governing_rows(hull["convergence"])
        if fine["stress_range_mpa"] is None or coarse["same_place_range_mpa"] is None:
            sentences.append(f"Hull {name} has no hot spot to compare.")
            continue
        change = fine["same_place_range_mpa"] / coarse["same_place_range_mpa"] - 1
        words = (
            f"Hull {name} at {case_label(fine)}: from a {coarse['size_m']:g} to a {fine['size_m']:g} m mesh, the "
            f"stress range at the worst hot spot ({fine['place']}) changes by {change:+.1%}, and the life changes "
            f"from {life_label(coarse['life_years'])} to {life_label(fine['life_years'])}."
        )
        if coarse["stress_range_mpa"] != coarse["same_place_range_mpa"]:
            words += (
                f" On the coarser mesh, another hot spot is the worst ({coarse['place']}). The stress ranges of the "
                "two hot spots are not comparable, because each has its own number of slams."
            )
        sentences.append(words)
    return sentences
