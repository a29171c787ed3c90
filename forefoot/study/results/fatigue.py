"""Lives and hot spots, as summary.json holds them."""

import numpy as np

from forefoot.assessment.fatigue.hot_spots import FatigueResult, HotSpot
from forefoot.assessment.fatigue.uncertainty import uncertain_life
from forefoot.assessment.stress_points import StressPoints
from forefoot.fatigue.damage import life
from forefoot.fatigue.read_out import READ_AT
from forefoot.fem.stress import SURFACES
from forefoot.records import Record
from forefoot.structure.details.kinds import Detail
from forefoot.structure.model import StructuralModel
from forefoot.units import MM, MPA, Array

WORKING_MESH = "working mesh"
NOMINAL = "nominal"


def fatigue_of_case(fatigue: FatigueResult, case: int) -> Record:
    return {
        "life_years": years(fatigue.damage_by_case[case]),
        "hot_spots": [hot_spot_record(spot, fatigue, case) for spot in fatigue.hot_spots[case]],
        "worst_by_detail": [hot_spot_record(spot, fatigue, case) for spot in fatigue.by_detail[case]],
        **life_range(fatigue, case),
        "range_distribution": _range_distribution(fatigue, case),
    }


def years(damage_per_year: float) -> float | None:
    """The life, or None if it is unlimited."""
    value = float(life(damage_per_year))
    return None if np.isposinf(value) else value


def life_range(fatigue: FatigueResult, case: int) -> Record:
    """The 5 % and 95 % points of the life, and its median."""
    uncertain = uncertain_life(fatigue, case)
    quantiles = uncertain.quantiles() if uncertain else np.full(3, np.inf)
    low, median, high = (float(value) if np.isfinite(value) else None for value in quantiles)
    return {"life_range_years": [low, high], "median_life_years": median}


def position(point: Array | tuple[float, ...]) -> Record:
    return dict(zip(("x_m", "y_m", "z_m"), np.round(point, 4).tolist(), strict=True))


def location(forebody: StructuralModel, points: StressPoints, row: int) -> Record:
    """Where one of the stress `points` is."""
    node = points.node[row]
    member = forebody.mesh.members[points.member[row]]
    return {
        **position(forebody.mesh.points[node]),
        "place": forebody.describe(node, member),
        "members": [member.name, *(other.name for other in forebody.members_at(node) if other != member)],
        "surface": SURFACES[points.surface[row]],
        "thickness_mm": round(float(points.thickness[row]) / MM, 2),
    }


def hot_spot_record(spot: HotSpot, fatigue: FatigueResult, case: int) -> Record:
    cycles = fatigue.slam_cycles(spot, case)
    return {
        **location(spot.forebody, spot.location, 0),
        **position(spot.position),
        "detail": Detail(spot.location.detail[0]).label,
        "curve": str(spot.location.curve[0]),
        "stress_range_mpa": cycles.equivalent_range / MPA,
        "extreme_stress_range_mpa": cycles.extreme_range / MPA,
        "slams_per_year": cycles.per_year,
        "life_years": years(spot.damage_in(case)),
        "screened_life_years": years(spot.screened.of(case)[0]),
        **_read_out(spot, fatigue, case, cycles.extreme_range),
        **_factors(spot, fatigue, case),
    }


def _range_distribution(fatigue: FatigueResult, case: int) -> Record | None:
    """Of the slams at the worst hot spot. Over several seas it has no such simple form."""
    spot = fatigue.worst_spot(case)
    if spot is None or fatigue.slams.motions.cases[case].fine_statistics:
        return None
    sizes = fatigue.slams.sizes_by_sea(spot.position[0], case)
    unit_range = fatigue.slam_range(spot, case) / MPA
    return {"least_mpa": unit_range * sizes.threshold, "mean_excess_mpa": unit_range * sizes.mean_excess.item()}


def _factors(spot: HotSpot, fatigue: FatigueResult, case: int) -> Record:
    factors = fatigue.slam_factors(spot, case)
    return {
        "entry_factor": factors.entry if factors else None,
        "dynamic_factor": factors.dynamic if factors else None,
        "has_own_factors": factors.is_own if factors else None,
    }


def _read_out(spot: HotSpot, fatigue: FatigueResult, case: int, extreme_range: float) -> Record:
    """Where the stress comes from, and what each method would have given at the same point."""
    refined = spot.refined
    record: Record = {"read_out": WORKING_MESH, "mesh_size_mm": None, "read_out_points_m": [], "by_read_out_mpa": {}}
    if refined is None:
        return record
    record |= {"read_out": NOMINAL, "mesh_size_mm": round(refined.zone.size / MM, 2)}
    read_outs = refined.read_outs
    if read_outs.direction is None:
        return record
    row = spot.read_out_row
    points = spot.position + np.outer(READ_AT * refined.zone.size, read_outs.direction[row])
    extreme_size = extreme_range / (spot.damage.stress.of(fatigue.slams).of(case)[0] or 1.0)
    return record | {
        "read_out": fatigue.damage_model.options.read_out,
        "read_out_points_m": points.round(4).tolist(),
        "by_read_out_mpa": {
            name: float(extreme_size * stress.of(case)[row]) / MPA for name, stress in read_outs.by_method.items()
        },
    }
