"""The life over the whole service and the sources of its damage, for summary.json and the tables."""

from typing import get_args

import numpy as np

from forefoot.assessment.assess import Assessment
from forefoot.assessment.fatigue.breakdown import RANGE_EDGES, DamageBySea, cycles_by_range, damaged_side
from forefoot.assessment.fatigue.hot_spots import FatigueResult, HotSpot
from forefoot.assessment.fatigue.wave_damage import WaveDamage
from forefoot.assessment.worst_case import ALL_CASES
from forefoot.fatigue.spectral import METHODS
from forefoot.loads.service.service import Service
from forefoot.records import Record
from forefoot.study.results.fatigue import life_quantiles, summarise_hot_spot, years
from forefoot.study.results.models.fatigue import (
    DamageGroup,
    DamageShareRecord,
    DesignCheckRecord,
    LifetimeHotSpotRecord,
    LifetimeRecord,
)
from forefoot.units import MPA

# A class of stress range with fewer cycles in a year than this is not listed.
FEWEST_CYCLES = 1e-6


def summarise_lifetime(assessment: Assessment) -> LifetimeRecord:
    fatigue = assessment.fatigue
    has_waves = assessment.loaded.loads.waves is not None
    spots = fatigue.hot_spots[ALL_CASES]
    listed = [_lifetime_hot_spot(spot, fatigue, has_waves) for spot in spots]
    slam_damage = 0.0
    wave_damage = 0.0 if has_waves else None
    if listed:
        slam_damage = listed[0].slam_damage_per_year
        wave_damage = listed[0].wave_damage_per_year
    corroding_damage = None
    if np.isfinite(assessment.loaded.options.fatigue.coating_years):
        corroding_damage = spots[0].damage.corroding.item() if spots else 0.0
    quantiles = life_quantiles(fatigue, ALL_CASES)
    return LifetimeRecord(
        life_years=years(fatigue.at_nodes.overall.max()),
        slam_damage_per_year=slam_damage,
        wave_damage_per_year=wave_damage,
        life_range_years=[quantiles.low, quantiles.high],
        median_life_years=quantiles.median,
        hot_spots=listed,
        corroding_damage_per_year=corroding_damage,
        design_check=_design_check(assessment),
        damage_by=_damage_by(assessment),
    )


def _lifetime_hot_spot(spot: HotSpot, fatigue: FatigueResult, has_waves: bool) -> LifetimeHotSpotRecord:
    """A hot spot with the damage from each source, while the coating lasts."""
    by_source = {source.name: spot.damage.from_source(source).item() for source in fatigue.damage_model.sources}
    return LifetimeHotSpotRecord(
        **summarise_hot_spot(spot, fatigue, ALL_CASES).keywords(),
        slam_damage_per_year=by_source[fatigue.slams.name],
        wave_damage_per_year=by_source.get(WaveDamage.name),
        damage_by_source=by_source,
        wave_damage_by_method=_wave_damage_by_method(spot, fatigue) if has_waves else None,
        side=damaged_side(fatigue, spot) if has_waves else None,
    )


def _wave_damage_by_method(spot: HotSpot, fatigue: FatigueResult) -> dict[str, float]:
    waves = fatigue.damage_model.source(WaveDamage)
    curve = fatigue.damage_model.curve_at(spot.location)
    stress = spot.damage.stress.of(waves).by_column
    return {method: waves.exact_per_year(curve, stress, method).item() for method in METHODS}


def _design_check(assessment: Assessment) -> DesignCheckRecord | None:
    options = assessment.loaded.options.fatigue
    if options.design_life is None:
        return None
    usage = assessment.fatigue.design_usage
    return DesignCheckRecord(
        design_life_years=options.design_life,
        design_factor=options.design_factor,
        usage=usage,
        passes=usage <= 1,
    )


def _damage_by(assessment: Assessment) -> dict[DamageGroup, list[DamageShareRecord]] | None:
    if assessment.by_sea is None:
        return None
    table = service_table(assessment.by_sea, assessment.loaded.model.motions.service)
    return {column: _damage_shares(table, column) for column in get_args(DamageGroup) if column in table}


def _damage_shares(table: Record, column: str) -> list[DamageShareRecord]:
    """The shares of time and damage for each value in one column of the service table."""
    values, group = np.unique(table[column], return_inverse=True)
    time_shares = np.bincount(group, table["time_share"])
    damage = np.bincount(group, table["damage_per_year"])
    damage_shares = damage / max(damage.sum(), 1e-300)
    return [
        DamageShareRecord(**{column: value}, time_share=time_share, damage_share=damage_share)
        for value, time_share, damage_share in zip(values.tolist(), time_shares, damage_shares, strict=True)
    ]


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
