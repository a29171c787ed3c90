"""Which hull lasts longer, and why: how often it slams, how hard, and how its structure responds.

Two hulls are compared at the same stations. To take each at its own worst hot spot would mislead: gentler sections move
that hot spot aft, where slams are rarer, and the gain would be put down to the wrong cause.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from forefoot.assessment.assess import Assessment, worst_case_of
from forefoot.assessment.fatigue.uncertainty import uncertain_life
from forefoot.assessment.worst_case import ALL_CASES, LONGEST_MEANINGFUL_LIFE
from forefoot.fatigue.curves import SnCurve
from forefoot.fatigue.uncertainty import chance_of_outlasting
from forefoot.loads.slamming.impact_sizes import SizesBySea
from forefoot.loads.slamming.setup import SlamSetup
from forefoot.units import Array

BLENDS = 200


@dataclass(frozen=True)
class StationSlams:
    """One hull's slams at one station. A slam's panel pressure is its size times `unit_pressure`, in Pa."""

    sizes: SizesBySea
    unit_pressure: float

    @property
    def per_year(self) -> float:
        return float(self.sizes.per_year.sum())

    @property
    def mean_pressure(self) -> float:
        return self.unit_pressure * float(self.sizes.threshold + self.sizes.shares @ self.sizes.mean_excess)


@dataclass(frozen=True)
class ComparedStation:
    """A station at `x` m, its `weight` in the comparison, and the slams of the longer-lived and the other hull."""

    x: float
    weight: float
    slams: tuple[StationSlams, StationSlams]


@dataclass(frozen=True)
class LifeRatio:
    """The life of `hull` over the life of the hull it is set `against`, in one case.

    The `ratio` is the product of three gains, which are None if they cannot be separated. With a rule's pressure,
    slams are `counted_at_forefoot`, and not at each station.
    """

    case: int
    hull: str
    against: str
    ratio: float
    how_often: float | None
    how_hard: float | None
    structure: float | None
    stations: list[ComparedStation]
    counted_at_forefoot: bool


@dataclass(frozen=True)
class RankingChance:
    """The probability that `hull` outlasts the other: if both have the same load error, and if each has its own."""

    hull: str
    against: str
    shared_load_error: float
    separate_load_errors: float


@dataclass(frozen=True)
class _WorstSpot:
    """The worst hot spot of one hull in one case. A *station* is a share of Lpp.

    `unit_range` is its stress range in the solved slam, with the entry and dynamic factors.
    """

    assessment: Assessment
    case: int
    station: float
    unit_range: float
    curve: SnCurve

    @staticmethod
    def of(assessment: Assessment, case: int) -> "_WorstSpot":
        fatigue = assessment.fatigue
        spot = fatigue.hot_spots[case][0]
        return _WorstSpot(
            assessment=assessment,
            case=case,
            station=float(spot.position[0]) / assessment.loaded.model.ship.lpp,
            unit_range=fatigue.slam_range(spot, case),
            curve=fatigue.damage_model.curve_at(spot.location),
        )

    @property
    def lpp(self) -> float:
        return self.assessment.loaded.model.ship.lpp

    @property
    def setup(self) -> SlamSetup:
        return self.assessment.loaded.model.motions.slamming

    def damage_along(self, stations: Array) -> Array:
        """The hull's greatest damage at the nodes nearest to each of these stations."""
        x = self.assessment.loaded.model.forebody.mesh.points[:, 0] / self.lpp
        nearest = np.searchsorted((stations[1:] + stations[:-1]) / 2, x)
        worst = np.zeros(len(stations))
        np.maximum.at(worst, nearest, self.assessment.fatigue.at_nodes.of(self.case))
        return worst

    def unit_pressure(self, station: float, width: float) -> float:
        """The panel pressure of the solved slam, over `width` m of girth."""
        x = np.clip([station * self.lpp], self.setup.stations[0], self.setup.stations[-1])
        return self.setup.surface.panel_pressure(self.assessment.loaded.loads.slams[self.case].slam, x, width).item()

    def slams(self, station: float, width: float) -> StationSlams:
        sizes = self.assessment.fatigue.slams.sizes_by_sea(station * self.lpp, self.case)
        return StationSlams(sizes, self.unit_pressure(station, width))

    def damage_per_slam(self, slams: StationSlams, own_pressure: float) -> float:
        """The mean damage if this detail met those `slams`. Its own solved slam has `own_pressure`."""
        unit_range = self.unit_range / own_pressure * slams.unit_pressure
        by_sea = self.assessment.fatigue.slams.damage_per_slam_by_sea(self.curve, unit_range, slams.sizes)
        return float(slams.sizes.shares @ by_sea)


def life_ratios(hulls: Mapping[str, Assessment]) -> list[LifeRatio]:
    """Every other hull against the one with the shortest life, where slamming limits both.

    Hulls are compared in each case. For a service, they are compared in the worst case alone.
    """
    service = next(iter(hulls.values())).loaded.model.motions.service
    cases = [worst_case_of(hulls.values())] if service.climate.is_service else range(len(service.cases))
    ratios = []
    for case in cases:
        lives = {name: assessment.fatigue.life(case) for name, assessment in hulls.items()}
        limited = sorted((name for name in hulls if lives[name] <= LONGEST_MEANINGFUL_LIFE), key=lives.__getitem__)
        for name in limited[1:]:
            longer = _WorstSpot.of(hulls[name], case)
            shorter = _WorstSpot.of(hulls[limited[0]], case)
            ratio = lives[name] / lives[limited[0]]
            stations = _governing_stations(longer, shorter)
            how_often, how_hard = _gains(longer, shorter, stations)
            row = LifeRatio(
                case=case,
                hull=name,
                against=limited[0],
                ratio=ratio,
                how_often=how_often,
                how_hard=how_hard,
                structure=None if how_often is None or how_hard is None else ratio / (how_often * how_hard),
                stations=stations,
                counted_at_forefoot=not shorter.setup.model.per_velocity_squared,
            )
            ratios.append(row)
    return ratios


def ranking_chances(hulls: Mapping[str, Assessment]) -> list[RankingChance]:
    """For each pair of hulls in which fatigue limits the shorter life. The longer-lived hull comes first."""
    lives = {name: assessment.fatigue.life(ALL_CASES) for name, assessment in hulls.items()}
    uncertain = {name: uncertain_life(assessment.fatigue, ALL_CASES) for name, assessment in hulls.items()}
    chances = []
    for longer, shorter in combinations(sorted(hulls, key=lambda name: -lives[name]), 2):
        of_longer = uncertain[longer]
        of_shorter = uncertain[shorter]
        if of_shorter and lives[shorter] <= LONGEST_MEANINGFUL_LIFE:
            shared, separate = chance_of_outlasting(of_longer, of_shorter) if of_longer else (1.0, 1.0)
            chances.append(RankingChance(longer, shorter, shared, separate))
    return chances


def governing_shares(one: Array, other: Array) -> Array:
    """Each station's share of the way at which it is worst, as the log of `one` damage curve blends into the `other`.

    The logarithm of the ratio of the two peaks is the mean of the logarithm of the curves' ratio, with these weights.
    """
    both = np.flatnonzero((one > 0) & (other > 0))
    if not len(both):
        return np.zeros(len(one))
    way = (np.arange(BLENDS)[:, None] + 0.5) / BLENDS
    worst = ((1 - way) * np.log(one[both]) + way * np.log(other[both])).argmax(axis=1)
    return np.bincount(both[worst], minlength=len(one)) / BLENDS


def _governing_stations(longer: _WorstSpot, shorter: _WorstSpot) -> list[ComparedStation]:
    x = shorter.setup.stations
    stations = x / shorter.lpp
    shares = governing_shares(longer.damage_along(stations), shorter.damage_along(stations))
    # One width serves both hulls, or a change of panel width would pass for a change of load.
    width = shorter.setup.panel_width
    return [
        ComparedStation(
            x=float(x[row]),
            weight=float(shares[row]),
            slams=(longer.slams(stations[row], width), shorter.slams(stations[row], width)),
        )
        for row in np.flatnonzero(shares)
    ]


def _gains(
    longer: _WorstSpot, shorter: _WorstSpot, stations: list[ComparedStation]
) -> tuple[float, float] | tuple[None, None]:
    """The gains in life from rarer slams and from gentler slams, as geometric means over the stations.

    At each station, both hot spots meet both hulls' slams.
    """
    spots = (longer, shorter)
    own_pressures = [spot.unit_pressure(spot.station, shorter.setup.panel_width) for spot in spots]
    figures = [min(slams.per_year, slams.mean_pressure) for station in stations for slams in station.slams]
    if not stations or min(*own_pressures, *figures) <= 0:
        return None, None
    how_often = 1.0
    how_hard = 1.0
    for station in stations:
        gentle, harsh = station.slams
        how_often *= (harsh.per_year / gentle.per_year) ** station.weight
        for spot, pressure in zip(spots, own_pressures, strict=True):
            gain = spot.damage_per_slam(harsh, pressure) / spot.damage_per_slam(gentle, pressure)
            how_hard *= gain ** (station.weight / 2)
    return how_often, how_hard
