"""Why one hull outlasts another: how often it slams, how hard, and how its structure responds.

Two hulls are compared at the same stations. Each at its own worst hot spot would mislead: gentler sections move that
aft, where slams are rarer, and the gain would be put down to the wrong cause.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from forefoot.study.analysis import Strength
from forefoot.study.exposure import Exposure
from forefoot.study.folder import Record
from forefoot.study.slam_sizes import slam_sizes
from forefoot.units import KPA, MPA
from forefoot.viz.labels import LONGEST_SHOWN, life_of


@dataclass(frozen=True)
class Slams:
    """At one station, panel pressure is `least` plus an exponential variable of mean `mean_excess`, in Pa."""

    per_year: float
    least: float
    mean_excess: float


@dataclass(frozen=True)
class WorstSpot:
    """Of one hull in one case. `station` is a share of Lpp, and `unit_range` is the range in the solved slam."""

    exposure: Exposure
    case: int
    station: float
    unit_range: float
    curve: str

    def slams(self, station: float, per_unit: float | None = None) -> Slams:
        """Of this hull. They are pressures unless another value `per_unit` of the solved slam is given."""
        exposure = self.exposure
        x = np.array([station * exposure.loading.ship.lpp])
        sizes = slam_sizes(x, exposure.cases[self.case], exposure.sea, exposure.given.simple)
        unit = self.unit_pressure(station) if per_unit is None else per_unit
        return Slams(sizes.per_year.item(), unit * sizes.least.item(), unit * sizes.mean_excess.item())

    def unit_pressure(self, station: float) -> float:
        exposure = self.exposure
        x, pressures = station * exposure.loading.ship.lpp, exposure.cases[self.case].unit_pressure
        return float(np.interp(x, exposure.sea.stations, pressures))

    def damage_per_slam(self, slams: Slams) -> float:
        """If this detail met those pressures."""
        ranges = self.unit_range / self.unit_pressure(self.station) * np.array([slams.least, slams.mean_excess])
        return float(self.exposure.per_slam(self.exposure.given.standard.curves[self.curve], *ranges))


def worst_spot(strength: Strength, case: int) -> WorstSpot | None:
    """None if nothing is damaged."""
    if not (spots := strength.fatigue.hot_spots[case]):
        return None
    exposure, places, row = strength.stress.exposure, spots[0].places, spots[0].row
    station = float(places.point[row, 0]) / exposure.loading.ship.lpp
    return WorstSpot(exposure, case, station, float(spots[0].damage.unit_range[row, case]), str(places.curve[row]))


def range_distribution(strength: Strength, case: int) -> Record | None:
    """Of the worst hot spot, as summary.json holds it."""
    if (spot := worst_spot(strength, case)) is None:
        return None
    ranges = spot.slams(spot.station, spot.unit_range / MPA)
    return {"least_mpa": ranges.least, "mean_excess_mpa": ranges.mean_excess}


def life_ratios(hulls: Mapping[str, Strength], records: Mapping[str, Record]) -> list[Record]:
    """In each case, every other hull against the one with the shortest life, as far as slamming limits both."""
    rows = []
    for number, case in enumerate(next(iter(records.values()))["cases"]):
        lives = {name: life_of(record["cases"][number]) for name, record in records.items()}
        limited = sorted((name for name in hulls if lives[name] <= LONGEST_SHOWN), key=lives.__getitem__)
        spots = {name: spot for name in limited if (spot := worst_spot(hulls[name], number))}
        for name in limited[1:]:
            ratio = lives[name] / lives[limited[0]]
            row = {key: case[key] for key in ("speed_kn", "heading_deg")} | {"hull": name, "against": limited[0]}
            rows.append(row | {"life_ratio": ratio} | _split(ratio, {each: spots[each] for each in (name, limited[0])}))
    return rows


def _split(ratio: float, spots: Mapping[str, WorstSpot]) -> Record:
    """Each hot spot meets both hulls' slams at its own station, and the two gains are averaged geometrically."""
    longer, shorter = spots
    met = {name: {hull: each.slams(spot.station) for hull, each in spots.items()} for name, spot in spots.items()}
    stations: list[Record] = [
        {
            "hot_spot_of": name,
            "hull": hull,
            "x_m": spots[name].station * spots[hull].exposure.loading.ship.lpp,
            "slams_per_year": slams.per_year,
            "mean_pressure_kpa": (slams.least + slams.mean_excess) / KPA,
        }
        for name in (shorter, longer)
        for hull, slams in reversed(met[name].items())
    ]
    if not all(row["slams_per_year"] > 0 and row["mean_pressure_kpa"] > 0 for row in stations):
        return dict.fromkeys(("how_often", "how_hard", "structure")) | {"stations": stations}
    rarer = [slams[shorter].per_year / slams[longer].per_year for slams in met.values()]
    gentler = [
        spot.damage_per_slam(met[name][shorter]) / spot.damage_per_slam(met[name][longer])
        for name, spot in spots.items()
    ]
    how_often, how_hard = (float(np.sqrt(gains).prod()) for gains in (rarer, gentler))
    factors = {"how_often": how_often, "how_hard": how_hard, "structure": ratio / (how_often * how_hard)}
    return factors | {"stations": stations}
