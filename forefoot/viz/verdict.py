"""The answer, in a few sentences."""

from collections.abc import Mapping, Sequence

from forefoot.assessment.worst_case import LONGEST_MEANINGFUL_LIFE
from forefoot.loads.service.case_names import case_label
from forefoot.records import Record
from forefoot.viz.formatting import chance, governing_rows, life_of, limit_label, worst_case_in, years
from forefoot.wording import figure

# Life goes with the cube of stress or more, so a smaller ratio is within the error of the mesh.
DISTINCT_RATIO = 1.3
# The chance above which a ranking counts as surviving the uncertainty.
FIRM = 0.95
# With any of these, the life to quote is that over all cases.
OF_A_SERVICE = {"damage_by", "design_check", "corroding_damage_per_year"}
CAUSES = {"how_often": "fewer slams", "how_hard": "gentler slams", "structure": "the response of its structure"}


def verdict(hulls: Mapping[str, Record], chances: Sequence[Record]) -> list[str]:
    """Empty unless lives were computed. The first of the `chances` is of the two hulls that last longest."""
    if any("lifetime" not in hull for hull in hulls.values()):
        return []
    index = worst_case_in(hulls)
    sentences = [_ranking(hulls)] if len(hulls) > 1 else []
    if chances:
        sentences[0] += f" {_firmness(chances[0])}"
    for name, hull in hulls.items():
        lives = _lives(hull["lifetime"], hull["cases"][index])
        parts = (lives, _design_result(hull["lifetime"]), _class_result(hull["class_checks"]))
        sentences.append(f"Hull {name}. {' '.join(filter(None, parts))}")
    return sentences


def _lives(lifetime: Record, worst: Record) -> str:
    def cracks(result: Record) -> str:
        return f"first after {years(result['life_years'])} years: {result['hot_spots'][0]['place']}."

    by_waves = lifetime["wave_damage_per_year"]
    is_service = bool(OF_A_SERVICE & lifetime.keys())
    result = lifetime if is_service or by_waves is not None else worst
    if life_of(result) > LONGEST_MEANINGFUL_LIFE:
        return (
            "Slamming does no damage that matters."
            if by_waves is None
            else "Slams and waves do no damage that matters."
        )
    when = "In this service" if is_service else "Over all cases" if result is lifetime else f"At {case_label(worst)},"
    if by_waves is None:
        return f"{when} it cracks {cracks(result)}"
    share = chance(by_waves / (by_waves + lifetime["slam_damage_per_year"]))
    words = f"{when} it cracks {cracks(result)} Waves do {share} of the damage there."
    if is_service or life_of(worst) > LONGEST_MEANINGFUL_LIFE:
        return words
    return f"{words} At {case_label(worst)}, slams alone would crack it {cracks(worst)}"


def _firmness(row: Record) -> str:
    shared, separate = (chance(row[key]) for key in ("shared_load_error", "separate_load_errors"))
    subject = f"The chance that {row['hull']} outlasts {row['against']} is"
    if row["separate_load_errors"] >= FIRM:
        return f"The ranking survives the uncertainty. {subject} {separate}, even if their loads err independently."
    if row["shared_load_error"] >= FIRM:
        return (
            f"The ranking survives the uncertainty only if both hulls' loads err alike. {subject} {shared} then, and "
            f"{separate} otherwise."
        )
    return f"The ranking does not survive the uncertainty. {subject} {shared} at best."


def _design_result(lifetime: Record) -> str:
    if (check := lifetime.get("design_check")) is None:
        return ""
    return (
        f"{'Counting slams alone, it' if lifetime['wave_damage_per_year'] is None else 'It'} "
        f"{'meets' if check['passes'] else 'misses'} the design life of "
        f"{check['design_life_years']:g} years, at a usage of {figure(check['usage'], 2)} "
        f"with a factor of {check['design_factor']:g}."
    )


def reasons(summary: Record) -> list[str]:
    """The life ratios of the worst case, in words."""
    hulls = summary["hulls"]
    worst = case_label(next(iter(hulls.values()))["cases"][worst_case_in(hulls)])
    sentences = []
    for row in (row for row in summary["life_ratios"] if case_label(row) == worst):
        ratio = (
            f"At {worst}, hull {row['hull']} lasts {figure(row['life_ratio'], 2)} times as long as {row['against']}."
        )
        if row["structure"] is None:
            sentences.append(f"{ratio} That cannot be split: no station has both slams and damage on both hulls.")
            continue
        often, hard, structure = (figure(row[key], 2) for key in CAUSES)
        main = f" It gains most from {CAUSES[max(CAUSES, key=row.__getitem__)]}."
        sentences.append(
            f"{ratio} That is the product of {often} for how often it slams, {hard} for how hard, and {structure} for "
            f"how its structure responds.{main if row['life_ratio'] >= DISTINCT_RATIO else ''}"
        )
    if sentences:
        return sentences
    if all(life_of(case) > LONGEST_MEANINGFUL_LIFE for hull in hulls.values() for case in hull["cases"]):
        return ["Slams in this sea are too rare or too gentle to matter."]
    return ["Slamming limits the life of only one hull, so there is no ratio to split."] * (len(hulls) > 1)


def convergence_verdict(hulls: Mapping[str, Record]) -> list[str]:
    """From the two finest meshes, in the case with the shortest life."""
    sentences = []
    for name, hull in hulls.items():
        *_, coarse, fine = governing_rows(hull["convergence"])
        if fine["stress_range_mpa"] is None or coarse["same_place_range_mpa"] is None:
            sentences.append(f"Hull {name} has no hot spot to compare.")
            continue
        change = fine["same_place_range_mpa"] / coarse["same_place_range_mpa"] - 1
        sentences.append(
            f"Hull {name} at {case_label(fine)}: from a {coarse['size_m']:g} to a {fine['size_m']:g} m mesh, the range "
            f"at the worst hot spot ({fine['place']}) changes by {change:+.1%}, and life goes from "
            f"{years(coarse['life_years'])} to {years(fine['life_years'])} years."
        )
        if coarse["stress_range_mpa"] != coarse["same_place_range_mpa"]:
            sentences[-1] += (
                f" On the coarser mesh another place comes first ({coarse['place']}). Its range is not comparable, "
                "because each place meets its own number of slams."
            )
    return sentences


def _class_result(table: Record) -> str:
    checks = table["checks"]
    worst = checks[0]
    outcome = f"fails {table['failed']} of its" if table["failed"] else "passes all"
    return (
        f"It {outcome} {len(checks)} strength checks. The highest utilisation is {worst['utilisation']:.2f}, in the "
        f"{worst['member']}: {worst['demand_mpa']:.0f} MPa against {worst['limit_mpa']:.0f} ({limit_label(worst)})."
    )


def _ranking(hulls: Mapping[str, Record]) -> str:
    lives = {name: life_of(hull["lifetime"]) for name, hull in hulls.items()}
    best, second, *_ = sorted(lives, key=lives.__getitem__, reverse=True)
    has_waves = hulls[best]["lifetime"]["wave_damage_per_year"] is not None
    if lives[second] > LONGEST_MEANINGFUL_LIFE:
        cause = "Fatigue" if has_waves else "Slamming"
        return f"{cause} does not limit the life of hull {best} or hull {second} in this sea."
    if lives[best] < DISTINCT_RATIO * lives[second]:
        return f"Hulls {best} and {second} last about as long: {years(lives[best])} and {years(lives[second])} years."
    pairs = list(zip(hulls[best]["cases"], hulls[second]["cases"], strict=True))
    reversed_in = [case_label(ours) for ours, theirs in pairs if life_of(ours) < life_of(theirs)]
    ratio = (
        "far longer than"
        if lives[best] > LONGEST_MEANINGFUL_LIFE
        else f"{figure(lives[best] / lives[second], 2)} times as long as"
    )
    is_equal = len(pairs) > 1 and len({round(ours["time_share"], 9) for ours, _ in pairs}) == 1
    shared = (
        ", with time shared equally among the cases" if is_equal and "damage_by" not in hulls[best]["lifetime"] else ""
    )
    where = f"at {'; '.join(reversed_in)}" if len(reversed_in) <= 3 else f"in {len(reversed_in)} of {len(pairs)} cases"
    order = f" {'Under slams alone the' if has_waves else 'The'} order reverses {where}." if reversed_in else ""
    against = f"{years(hulls[best]['lifetime']['life_years'])} against {years(lives[second])} years"
    return f"Hull {best} lasts {ratio} hull {second}: {against}{shared}.{order}"
