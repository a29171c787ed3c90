"""What does the damage at the worst hot spot: which seas, and which stress ranges."""

from dataclasses import dataclass

import numpy as np

from forefoot.assessment.fatigue.hot_spots import FatigueResult, HotSpot
from forefoot.assessment.fatigue.wave_damage import WaveDamage
from forefoot.assessment.worst_case import ALL_CASES
from forefoot.diagnostics import Severity, StudyWarning, WarningKind
from forefoot.loads.motions import Motions
from forefoot.loads.slamming.cases import TOLERATED_PROBABILITY
from forefoot.loads.slamming.statistics import slam_probability
from forefoot.units import MPA, Array

# A warning is given if seas that a master would avoid do more than this share of the damage.
UNSAILED_SHARE = 0.2
# A hot spot is on both sides if the lesser side has this share of the other's damage.
ALIKE = 0.5
# In Pa: 0, and then twenty classes to each factor of ten, from 1 to 10,000 MPa.
RANGE_EDGES = MPA * np.r_[0.0, np.logspace(0, 4, 81)]

DAMAGE_IN_AVOIDED_SEAS = WarningKind(
    "damage-in-avoided-seas", Severity.CAUTION, "Much of the damage comes from seas in which a master would slow down."
)


@dataclass(frozen=True, eq=False)
class DamageBySea:
    """A year of the service at the worst hot spot. Every array is (cases, seas).

    `slam_probability` is at the forefoot. `by_source` has each source's damage under its name.
    """

    time_share: Array
    slam_probability: Array
    slams_per_year: Array
    by_source: dict[str, Array]

    @property
    def total(self) -> Array:
        return np.sum(list(self.by_source.values()), axis=0)

    @property
    def warnings(self) -> list[StudyWarning]:
        share = self.total[self.slam_probability > TOLERATED_PROBABILITY].sum() / max(self.total.sum(), 1e-300)
        if share <= UNSAILED_SHARE:
            return []
        message = (
            f"{share:.0%} of the damage comes from seas in which over {TOLERATED_PROBABILITY:.0%} of waves end in a "
            "slam. A master would slow down or turn away, and linear motions overstate such slams. "
            "See [operation] slow_down."
        )
        return [DAMAGE_IN_AVOIDED_SEAS(message)]


def damage_by_sea(fatigue: FatigueResult, motions: Motions) -> DamageBySea | None:
    """None unless the study is of a service, and that does some damage."""
    spot = fatigue.worst_spot(ALL_CASES)
    if spot is None or not motions.service.climate.is_service:
        return None
    slams = motions.for_each_case(lambda case: fatigue.slams.sizes_by_sea(spot.position[0], case).per_year)
    probability = []
    for result in motions.cases:
        statistics = result.statistics
        at_stations = slam_probability(statistics.by_sea, statistics.keel_depth, motions.slamming.threshold)
        probability.append(at_stations[:, result.forefoot])
    return DamageBySea(
        time_share=np.array([case.share * case.sea_shares for case in motions.service.cases]),
        slam_probability=np.array(probability),
        slams_per_year=fatigue.slams.case_weights[:, None] * np.array(slams),
        by_source=fatigue.damage_model.damage_by_sea(spot.location, spot.damage.stress),
    )


def cycles_by_range(fatigue: FatigueResult, spot: HotSpot) -> dict[str, Array]:
    """Each source's cycles in a year of the service, in the classes of stress range between the `RANGE_EDGES`."""
    return fatigue.damage_model.range_histogram(spot.location, spot.damage.stress, RANGE_EDGES)


def damaged_side(fatigue: FatigueResult, spot: HotSpot) -> str:
    """The side of the ship that has this hot spot under wave loads: "port", "starboard" or "both"."""
    waves = fatigue.damage_model.source(WaveDamage)
    stress = spot.damage.stress.of(waves)
    is_half = waves.waves.load_sets[0].is_half
    on_both_sides = np.vstack([stress.by_column, stress.by_column * waves.mirror])
    by_waves = waves.exact_per_year(fatigue.damage_model.curve_at(spot.location), on_both_sides)
    own, other = by_waves + spot.damage.from_source(fatigue.slams)
    if is_half and other >= ALIKE * own:
        return "both"
    y = spot.forebody.mesh.points[:, 1].mean() if is_half else spot.position[1]
    return "port" if (y >= 0) != stress.is_mirrored.item() else "starboard"
