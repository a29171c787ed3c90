"""A hot spot's slams and damage, sea by sea."""

import numpy as np

from forefoot.loads.statistics import slam_probability
from forefoot.study.exposure import Exposure
from forefoot.study.folder import Record
from forefoot.study.hot_spots import Fatigue, HotSpot
from forefoot.study.slam_sizes import sizes_by_sea
from forefoot.units import Array


def slams_by_sea(exposure: Exposure, number: int, spot: HotSpot) -> tuple[Array, Array]:
    """In one case: the slams a year from each sea, and the mean damage of one."""
    x, unit_range = float(spot.places.point[spot.row, 0]), spot.damage.unit_range[spot.row, number]
    sizes = sizes_by_sea(x, exposure.cases[number], exposure.sea, exposure.given.simple)
    curve = exposure.given.standard.curves[spot.places.curve[spot.row]]
    return sizes.per_year, exposure.per_slam_by_sea(curve, unit_range, sizes)


def service_table(exposure: Exposure, fatigue: Fatigue) -> Record | None:
    """The columns of service.csv, for the worst hot spot over all cases. None unless a service does damage."""
    climate, spots = exposure.sea.climate, fatigue.hot_spots[-1]
    if not (climate.is_service and spots):
        return None
    legs, blocks = np.array([leg.removeprefix("legs.") for leg in climate.legs])[climate.leg], []
    for number, result in enumerate(exposure.cases):
        case, found = result.case, result.statistics
        probability = slam_probability(found.by_sea, found.keel_depth, exposure.sea.threshold)
        slams, per_slam = slams_by_sea(exposure, number, spots[0])
        block = {
            **({"leg": legs} if climate.legs != ("sea",) else {}),
            **case.key,
            "speed_kn": case.sea_speeds_kn,
            "hs_m": climate.height,
            "tp_s": climate.peak_period.round(2),
            "time_share": case.share * case.sea_shares,
            "slam_probability": probability[:, result.forefoot],
            "slams_per_year": case.weight * slams,
            "damage_per_year": case.weight * slams * per_slam,
        }
        columns = np.broadcast_arrays(*block.values())
        blocks.append({key: each[case.sea_shares > 0] for key, each in zip(block, columns, strict=True)})
    return {key: np.concatenate([block[key] for block in blocks]) for key in blocks[0]}
