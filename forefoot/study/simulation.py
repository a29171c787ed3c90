"""The time-domain route: every slam of an irregular sea, section by section, as a check on the closed form."""

import numpy as np

from forefoot.cores import in_parallel
from forefoot.fatigue.counting import miners_sum
from forefoot.loads.entries import find_entries, superposed
from forefoot.seakeeping.synthesis import RECORD_SECONDS
from forefoot.study.damage_by_sea import slams_by_sea
from forefoot.study.exposure import Exposure
from forefoot.study.folder import Record
from forefoot.study.hot_spots import Fatigue, HotSpot
from forefoot.study.response import Response
from forefoot.study.rig import SPOTS, Rig, rig_of
from forefoot.study.sloping_entry import damage_per_slam
from forefoot.units import HOUR, YEAR, Array

# Records are drawn in batches of their own seeds, so the result does not depend on the number of cores.
RECORDS_AT_ONCE = 50
FEWEST_SLAMS = 100


def simulate(response: Response, exposure: Exposure, fatigue: Fatigue) -> Record | None:
    """In the case and sea that do most damage, at that case's worst hot spots. None if nothing is damaged."""
    given, shares = exposure.given, [case.case.weight for case in exposure.cases]
    number = int((fatigue.damage[:, :-1].max(axis=0) * shares).argmax())
    if not (given.simulated_hours and (spots := fatigue.hot_spots[number][:SPOTS])):
        return None
    case, climate = exposure.cases[number].case, exposure.sea.climate
    expected = np.array([_closed_form(exposure, number, spot) for spot in spots])
    sea = int((expected[0, 1] * case.sea_shares).argmax())
    rig = rig_of(response, exposure, fatigue, number, sea)
    records = max(round(given.simulated_hours * HOUR / RECORD_SECONDS), 2)

    def batch(first: int) -> Array:
        count = min(RECORDS_AT_ONCE, records - first)
        return response.stages.call("simulation", _records, rig, (given.seed, first), count)

    found = np.concatenate(in_parallel(batch, range(0, records, RECORDS_AT_ONCE))) * YEAR / RECORD_SECONDS
    mean, error = found.mean(axis=0), found.std(axis=0, ddof=1) / np.sqrt(records)

    def compared(row: int) -> Record:
        closed = expected[row, :, sea]
        slams, damage = (
            {"simulated": float(simulated), "standard_error": float(doubt), "closed_form": float(own)}
            for simulated, doubt, own in zip(mean[:, row], error[:, row], closed, strict=True)
        )
        damage["with_entry_angle"] = slams["closed_form"] * damage_per_slam(rig, row, exposure.sea.decay_length)
        place = spots[row].places.describe(spots[row].row, spots[row].forebody)
        return {"place": place, "slams_per_year": slams, "damage_per_year": damage}

    return {
        **case.key,
        "speed_kn": float(case.sea_speeds_kn[sea]),
        "hs_m": float(climate.height[sea]),
        "tp_s": float(climate.peak_period[sea]),
        "hours": records * RECORD_SECONDS / HOUR,
        "hot_spots": [compared(row) for row in range(len(spots))],
    }


def simulation_warnings(record: Record) -> list[str]:
    slams, damage = (record["hot_spots"][0][key] for key in ("slams_per_year", "damage_per_year"))
    if (count := slams["simulated"] * record["hours"] * HOUR / YEAR) < FEWEST_SLAMS:
        return [
            f"The simulation met only {count:.0f} slams at the worst hot spot, too few to judge by. Raise simulate_h."
        ]
    if damage["simulated"] - 2 * damage["standard_error"] > damage["closed_form"]:
        ratio = damage["simulated"] / damage["closed_form"]
        return [f"The simulation does {ratio:.2g} times the closed form's damage, so the lives may be too long."]
    return []


def _closed_form(exposure: Exposure, number: int, spot: HotSpot) -> Array:
    """Slams and damage in a whole year of each sea."""
    case, (slams, per_slam) = exposure.cases[number].case, slams_by_sea(exposure, number, spot)
    slams = slams / np.maximum(case.sea_shares * case.at_sea_fraction, 1e-300)
    return np.array([slams, slams * per_slam])


def _records(rig: Rig, seed: tuple[int, int], count: int) -> Array:
    """As (records, slams or damage, hot spots)."""
    random, found = np.random.default_rng(seed), []
    for _ in range(count):
        rise, rise_rate = (rig.to_sections @ each for each in rig.sea.record(random))
        entries = find_entries(rise, rise_rate, rig.sea.step, rig.keel_depth, rig.threshold)
        stress = superposed(entries, rig.immersion, rig.influence)
        slams = np.bincount(entries.section, minlength=len(rig.keel_depth))[rig.counted]
        found.append([slams, [miners_sum(*each) for each in zip(stress.T, rig.curves, strict=True)]])
    return np.array(found)
