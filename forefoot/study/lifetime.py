"""The life over the whole service, its range, and what uses it up, as summary.json holds them."""

from collections.abc import Mapping
from itertools import combinations

import numpy as np

from forefoot.fatigue.uncertainty import UncertainLife, chance_of_outlasting
from forefoot.loads.statistics import slam_probability
from forefoot.study.analysis import Strength
from forefoot.study.fatigue_summary import hot_spot_record, years
from forefoot.study.folder import Record
from forefoot.study.slam_sizes import sizes_by_sea
from forefoot.viz.labels import LONGEST_SHOWN, life_of

ALL = -1
# The change of stress over which the slope of damage is taken.
STEP = 1.1
GROUPS = ("hs_m", "tp_s", "speed_kn", "heading_deg", "condition", "leg")


def lifetime(strength: Strength) -> Record:
    fatigue, exposure = strength.fatigue, strength.stress.exposure
    given, spots, doubt = exposure.given, fatigue.hot_spots[ALL], uncertain_life(strength, ALL)
    record: Record = {
        "life_years": years(fatigue.damage[:, ALL].max()),
        "slam_damage_per_year": doubt.protected if doubt else 0.0,
        "wave_damage_per_year": None,
        **life_range(doubt),
        "hot_spots": [hot_spot_record(spot, given, ALL) for spot in spots],
    }
    if np.isfinite(given.coating_years):
        record["corroding_damage_per_year"] = doubt.corroding if doubt else 0.0
    if given.design_life is not None:
        record["design_check"] = {
            "design_life_years": given.design_life,
            "design_factor": given.design_factor,
            "usage": (usage := given.design_factor * fatigue.design_damage),
            "passes": usage <= 1,
        }
    if exposure.sea.climate.is_service and spots:
        rows = damage_table(strength)
        record["damage_by"] = {key: _grouped(rows, key) for key in GROUPS if key in rows}
    return record


def uncertain_life(strength: Strength, case: int) -> UncertainLife | None:
    """At the worst hot spot of a case, or of `ALL`. None if nothing is damaged."""
    if not (spots := strength.fatigue.hot_spots[case]):
        return None
    exposure, rows = strength.stress.exposure, [spots[0].row] * 3
    scaled = spots[0].damage.unit_range[rows] * np.array([[1 / STEP], [1.0], [STEP]])
    damage, given = exposure.damage(spots[0].places.take(rows), scaled), exposure.given
    lower, own, higher = np.log(damage.slams_per_year[:, case] + 1e-300) + np.log(damage.per_slam[:, case] + 1e-300)
    bare = np.log(damage.corroding + 1e-300)
    return UncertainLife(
        protected=float(np.exp(own)),
        corroding=float(damage.corroding[1]),
        coating_years=given.coating_years if case == ALL else np.inf,
        exponent=float((higher - lower) / (2 * np.log(STEP))),
        corroding_exponent=float((bare[2] - bare[0]) / (2 * np.log(STEP))),
        scatter=given.sn_scatter,
        load_cov=given.load_cov,
    )


def life_range(doubt: UncertainLife | None) -> Record:
    """The 5 % and 95 % points, and the median."""
    low, median, high = (
        (float(each) if np.isfinite(each) else None for each in doubt.quantiles()) if doubt else [None] * 3
    )
    return {"life_range_years": [low, high], "median_life_years": median}


def ranking_chances(hulls: Mapping[str, Strength], records: Mapping[str, Record]) -> list[Record]:
    """For each pair whose shorter life slamming limits, the longer-lived first."""
    order = sorted(hulls, key=lambda name: -life_of(records[name]["lifetime"]))
    doubts, rows = {name: uncertain_life(hulls[name], ALL) for name in order}, []
    for longer, shorter in combinations(order, 2):
        if (theirs := doubts[shorter]) and life_of(records[shorter]["lifetime"]) <= LONGEST_SHOWN:
            shared, apart = chance_of_outlasting(ours, theirs) if (ours := doubts[longer]) else (1.0, 1.0)
            rows.append(
                {"hull": longer, "against": shorter, "shared_load_error": shared, "separate_load_errors": apart}
            )
    return rows


def damage_table(strength: Strength) -> Record:
    """Columns, with a row for each case and sea: its share of the time, and of the damage at the worst hot spot."""
    exposure, spot = strength.stress.exposure, strength.fatigue.hot_spots[ALL][0]
    climate, curve = exposure.sea.climate, exposure.given.standard.curves[spot.places.curve[spot.row]]
    legs, blocks = np.array([leg.removeprefix("legs.") for leg in climate.legs])[climate.leg], []
    for result, unit_range in zip(exposure.cases, spot.damage.unit_range[spot.row], strict=False):
        case, found = result.case, result.statistics
        probability = slam_probability(found.by_sea, found.keel_depth, exposure.sea.threshold)
        sizes = sizes_by_sea(float(spot.places.point[spot.row, 0]), result, exposure.sea, exposure.given.simple)
        per_slam = exposure.per_slam(
            curve, np.full(len(legs), unit_range * sizes.least), unit_range * sizes.mean_excess
        )
        block = {
            **({"leg": legs} if climate.legs != ("sea",) else {}),
            **case.key,
            "speed_kn": case.sea_speeds_kn,
            "hs_m": climate.height,
            "tp_s": climate.peak_period.round(2),
            "time_share": case.share * case.sea_shares,
            "slam_probability": probability[:, result.forefoot],
            "slams_per_year": case.weight * sizes.per_year,
            "damage_per_year": case.weight * sizes.per_year * per_slam,
        }
        columns = np.broadcast_arrays(*block.values())
        blocks.append({key: each[case.sea_shares > 0] for key, each in zip(block, columns, strict=True)})
    return {key: np.concatenate([block[key] for block in blocks]) for key in blocks[0]}


def _grouped(rows: Record, key: str) -> list[Record]:
    values, group = np.unique(rows[key], return_inverse=True)
    time, damage = (np.bincount(group, rows[each]) for each in ("time_share", "damage_per_year"))
    shares = zip(values.tolist(), time.tolist(), (damage / max(damage.sum(), 1e-300)).tolist(), strict=True)
    return [{key: value, "time_share": of_time, "damage_share": of_damage} for value, of_time, of_damage in shares]
