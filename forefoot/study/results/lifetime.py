"""The life over the whole service, its range, and what uses it up, as summary.json and the tables hold them."""

import numpy as np

from forefoot.assessment.assess import Assessment
from forefoot.assessment.fatigue.breakdown import RANGE_EDGES, DamageBySea, cycles_by_range, damaged_side
from forefoot.assessment.fatigue.hot_spots import FatigueResult, HotSpot
from forefoot.assessment.fatigue.wave_damage import WaveDamage
from forefoot.assessment.worst_case import ALL_CASES
from forefoot.fatigue.spectral import METHODS
from forefoot.loads.service.service import Service
from forefoot.records import Record
from forefoot.study.results.fatigue import hot_spot_record, life_range, years
from forefoot.units import MPA

GROUPS = ("hs_m", "tp_s", "speed_kn", "heading_deg", "condition", "leg")
# A class of stress range with fewer cycles in a year than this is not listed.
FEWEST_CYCLES = 1e-6


def lifetime(assessment: Assessment) -> Record:
    fatigue = assessment.fatigue
    options = assessment.loaded.options.fatigue
    has_waves = assessment.loaded.loads.waves is not None
    spots = fatigue.hot_spots[ALL_CASES]
    listed = [hot_spot_record(spot, fatigue, ALL_CASES) | _sources(spot, fatigue, has_waves) for spot in spots]
    worst = listed[0] if listed else {"slam_damage_per_year": 0.0, "wave_damage_per_year": 0.0 if has_waves else None}
    record: Record = {
        "life_years": years(fatigue.at_nodes.overall.max()),
        "slam_damage_per_year": worst["slam_damage_per_year"],
        "wave_damage_per_year": worst["wave_damage_per_year"],
        **life_range(fatigue, ALL_CASES),
        "hot_spots": listed,
    }
    if np.isfinite(options.coating_years):
        record["corroding_damage_per_year"] = spots[0].damage.corroding.item() if spots else 0.0
    if options.design_life is not None:
        record["design_check"] = {
            "design_life_years": options.design_life,
            "design_factor": options.design_factor,
            "usage": fatigue.design_usage,
            "passes": fatigue.design_usage <= 1,
        }
    if assessment.by_sea:
        rows = service_table(assessment.by_sea, assessment.loaded.model.motions.service)
        record["damage_by"] = {key: _grouped(rows, key) for key in GROUPS if key in rows}
    return record


def _sources(spot: HotSpot, fatigue: FatigueResult, has_waves: bool) -> Record:
    """Each source's damage at one hot spot, while the coating lasts."""
    by_source = {source.name: spot.damage.from_source(source).item() for source in fatigue.damage_model.sources}
    record: Record = {
        "slam_damage_per_year": by_source[fatigue.slams.name],
        "wave_damage_per_year": by_source.get(WaveDamage.name),
        "damage_by_source": by_source,
    }
    if has_waves:
        waves = fatigue.damage_model.source(WaveDamage)
        curve = fatigue.damage_model.curve_at(spot.location)
        stress = spot.damage.stress.of(waves).by_column
        record["wave_damage_by_method"] = {name: waves.exact_per_year(curve, stress, name).item() for name in METHODS}
        record["side"] = damaged_side(fatigue, spot)
    return record


def service_table(by_sea: DamageBySea, service: Service) -> Record:
    """The columns of service.csv: a row for each case and each sea that it meets."""
    climate = service.climate
    legs = np.array([leg.removeprefix("legs.") for leg in climate.legs])[climate.leg]
    total = by_sea.total
    blocks = []
    for number, case in enumerate(service.cases):
        block: Record = {} if climate.legs == ("sea",) else {"leg": legs}
        block |= case.key
        block |= {
            "speed_kn": case.sea_speeds_kn,
            "hs_m": climate.height,
            "tp_s": climate.peak_period.round(2),
            "time_share": by_sea.time_share[number],
            "slam_probability": by_sea.slam_probability[number],
            "slams_per_year": by_sea.slams_per_year[number],
            "damage_per_year": total[number],
        }
        if WaveDamage.name in by_sea.by_source:
            block["wave_damage_per_year"] = by_sea.by_source[WaveDamage.name][number]
        columns = np.broadcast_arrays(*block.values())
        blocks.append({key: column[case.sea_shares > 0] for key, column in zip(block, columns, strict=True)})
    return {key: np.concatenate([block[key] for block in blocks]) for key in blocks[0]}


def stress_range_table(fatigue: FatigueResult, spot: HotSpot) -> list[Record]:
    """The columns of stress_ranges.csv: a block for each source of damage."""
    blocks = []
    for source, cycles in cycles_by_range(fatigue, spot).items():
        listed = cycles >= FEWEST_CYCLES
        block = {
            "source": source,
            "from_mpa": RANGE_EDGES[:-1][listed] / MPA,
            "to_mpa": RANGE_EDGES[1:][listed] / MPA,
            "cycles_per_year": cycles[listed],
        }
        blocks.append(block)
    return blocks


def _grouped(rows: Record, key: str) -> list[Record]:
    values, group = np.unique(rows[key], return_inverse=True)
    time = np.bincount(group, rows["time_share"])
    damage = np.bincount(group, rows["damage_per_year"])
    shares = zip(values.tolist(), time.tolist(), (damage / max(damage.sum(), 1e-300)).tolist(), strict=True)
    return [{key: value, "time_share": of_time, "damage_share": of_damage} for value, of_time, of_damage in shares]
