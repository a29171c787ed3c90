"""Summarises lives and hot spots."""

from typing import NamedTuple

import numpy as np

from forefoot.assessment.fatigue.hot_spots import FatigueResult, HotSpot
from forefoot.assessment.fatigue.uncertainty import uncertain_life
from forefoot.assessment.stress_points import StressPoints
from forefoot.fatigue.damage import life
from forefoot.fatigue.read_out import READ_AT
from forefoot.fem.stress import SURFACES
from forefoot.structure.details.kinds import Detail
from forefoot.structure.model import StructuralModel
from forefoot.study.results.models.base import Position
from forefoot.study.results.models.cases import CaseFatigueRecord, RangeDistributionRecord
from forefoot.study.results.models.fatigue import HotSpotRecord, LocationRecord
from forefoot.units import MM, MPA, Array

WORKING_MESH = "working mesh"
NOMINAL = "nominal"


class LifeQuantiles(NamedTuple):
    """The 5 %, 50 % and 95 % points of an uncertain life, in years. None is an unlimited life."""

    low: float | None
    median: float | None
    high: float | None


class _ReadOut(NamedTuple):
    """The source of a hot spot's stress, and the extreme range that each method gives at the same point."""

    method: str
    mesh_size_mm: float | None
    points_m: list[list[float]]
    by_method_mpa: dict[str, float]


def summarise_fatigue(fatigue: FatigueResult, case: int) -> CaseFatigueRecord:
    """The life and the hot spots of one case, under slams alone."""
    quantiles = life_quantiles(fatigue, case)
    return CaseFatigueRecord(
        life_years=years(fatigue.damage_by_case[case]),
        hot_spots=[summarise_hot_spot(spot, fatigue, case) for spot in fatigue.hot_spots[case]],
        worst_by_detail=[summarise_hot_spot(spot, fatigue, case) for spot in fatigue.by_detail[case]],
        life_range_years=[quantiles.low, quantiles.high],
        median_life_years=quantiles.median,
        range_distribution=_range_distribution(fatigue, case),
    )


def years(damage_per_year: float) -> float | None:
    """The life in years, or None if it is unlimited."""
    value = float(life(damage_per_year))
    return None if np.isposinf(value) else value


def life_quantiles(fatigue: FatigueResult, case: int) -> LifeQuantiles:
    """The range of the life in one case, or in `ALL_CASES`."""
    uncertain = uncertain_life(fatigue, case)
    quantiles = uncertain.quantiles() if uncertain else np.full(3, np.inf)
    return LifeQuantiles(*(float(value) if np.isfinite(value) else None for value in quantiles))


def position(point: Array | tuple[float, ...]) -> Position:
    """A point's coordinates, to 0.1 mm."""
    x, y, z = np.round(point, 4).tolist()
    return Position(x_m=x, y_m=y, z_m=z)


def summarise_location(forebody: StructuralModel, points: StressPoints, row: int) -> LocationRecord:
    """The location of one of the stress `points`."""
    node = points.node[row]
    member = forebody.mesh.members[points.member[row]]
    return LocationRecord(
        **position(forebody.mesh.points[node]),
        place=forebody.describe(node, member),
        members=[member.name, *(other.name for other in forebody.members_at(node) if other != member)],
        surface=SURFACES[points.surface[row]],
        thickness_mm=round(float(points.thickness[row]) / MM, 2),
    )


def summarise_hot_spot(spot: HotSpot, fatigue: FatigueResult, case: int) -> HotSpotRecord:
    """One hot spot in one case, or in `ALL_CASES`."""
    location = summarise_location(spot.forebody, spot.location, 0)
    cycles = fatigue.slam_cycles(spot, case)
    read_out = _read_out(spot, fatigue, case, cycles.extreme_range)
    factors = fatigue.slam_factors(spot, case)
    return HotSpotRecord(
        **position(spot.position),
        place=location.place,
        members=location.members,
        surface=location.surface,
        thickness_mm=location.thickness_mm,
        detail=Detail(spot.location.detail[0]).label,
        curve=str(spot.location.curve[0]),
        stress_range_mpa=cycles.equivalent_range / MPA,
        extreme_stress_range_mpa=cycles.extreme_range / MPA,
        slams_per_year=cycles.per_year,
        life_years=years(spot.damage_in(case)),
        screened_life_years=years(spot.screened.of(case)[0]),
        read_out=read_out.method,
        mesh_size_mm=read_out.mesh_size_mm,
        read_out_points_m=read_out.points_m,
        by_read_out_mpa=read_out.by_method_mpa,
        entry_factor=factors.entry if factors else None,
        dynamic_factor=factors.dynamic if factors else None,
        has_own_factors=factors.is_own if factors else None,
    )


def _range_distribution(fatigue: FatigueResult, case: int) -> RangeDistributionRecord | None:
    """The distribution of slam ranges at the worst hot spot. Over several seas it has no such simple form."""
    spot = fatigue.worst_spot(case)
    if spot is None or fatigue.slams.motions.cases[case].fine_statistics:
        return None
    sizes = fatigue.slams.sizes_by_sea(spot.position[0], case)
    unit_range = fatigue.slam_range(spot, case) / MPA
    return RangeDistributionRecord(
        least_mpa=unit_range * sizes.threshold,
        mean_excess_mpa=unit_range * sizes.mean_excess.item(),
    )


def _read_out(spot: HotSpot, fatigue: FatigueResult, case: int, extreme_range: float) -> _ReadOut:
    refined = spot.refined
    if refined is None:
        return _ReadOut(method=WORKING_MESH, mesh_size_mm=None, points_m=[], by_method_mpa={})
    mesh_size_mm = round(refined.zone.size / MM, 2)
    read_outs = refined.read_outs
    if read_outs.direction is None:
        return _ReadOut(method=NOMINAL, mesh_size_mm=mesh_size_mm, points_m=[], by_method_mpa={})
    row = spot.read_out_row
    points = spot.position + np.outer(READ_AT * refined.zone.size, read_outs.direction[row])
    extreme_size = extreme_range / (spot.damage.stress.of(fatigue.slams).of(case)[0] or 1.0)
    return _ReadOut(
        method=fatigue.damage_model.options.read_out,
        mesh_size_mm=mesh_size_mm,
        points_m=points.round(4).tolist(),
        by_method_mpa={
            name: float(extreme_size * stress.of(case)[row]) / MPA for name, stress in read_outs.by_method.items()
        },
    )
