"""From a ship in a sea to slam statistics and pressures at every station."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from forefoot import plugins
from forefoot.cores import together
from forefoot.errors import ForefootError
from forefoot.hull.ship import Ship
from forefoot.loads.slam import Slam, SlamModel, panel_pressure
from forefoot.loads.statistics import extreme_velocity, slam_probability, slam_rate
from forefoot.seakeeping.response import SpectralMoments, relative_motion_moments
from forefoot.seakeeping.strip_theory import Raos, solve_raos, strip_model, validity_warnings
from forefoot.study.fingerprint import fingerprint
from forefoot.study.motion_checks import Comparison, compare, imported_raos
from forefoot.study.motion_input import ImportedCase
from forefoot.study.sea_input import Case, SeaInput
from forefoot.study.stages import Stages
from forefoot.units import KNOT, YEAR, Array

COMPARED_MODELS = ("wagner", "ochi", "lr-ssc", "bki")
# The bottom ends, and the stem begins, where the keel has risen to this share of the draught.
BOTTOM_DEPTH = 0.9
TOLERATED_PROBABILITY = 0.03


@dataclass(frozen=True, eq=False)
class SlamStatistics:
    """At some places along the hull, in one case."""

    motion: SpectralMoments
    keel_depth: Array
    probability: Array
    per_year: Array
    extreme_velocity: Array


@dataclass(frozen=True, eq=False)
class SlamCase:
    """`pressures` is each model's extreme panel pressure at the stations; `forefoot` indexes the station counted."""

    case: Case
    raos: Raos
    statistics: SlamStatistics
    forefoot: int
    slam: Slam
    pressures: dict[str, Array]
    warnings: tuple[str, ...]
    comparison: Comparison | None = None


def statistics(motion: SpectralMoments, keel_depth: Array, case: Case, given: SeaInput) -> SlamStatistics:
    return SlamStatistics(
        motion=motion,
        keel_depth=keel_depth,
        probability=slam_probability(motion, keel_depth, given.threshold),
        per_year=slam_rate(motion, keel_depth, given.threshold) * YEAR * case.at_sea_fraction,
        extreme_velocity=extreme_velocity(motion, keel_depth, given.exposure, given.risk),
    )


def statistics_at(x: Array, result: SlamCase, given: SeaInput) -> SlamStatistics:
    """Between stations. The moments are interpolated, because the rate changes too fast to be."""
    known = result.statistics
    m0, m2, depth = (
        np.interp(x, given.stations, values) for values in (known.motion.m0, known.motion.m2, known.keel_depth)
    )
    return statistics(SpectralMoments(m0, m2), depth, result.case, given)


def slam_cases(ship: Ship, given: SeaInput, stages: Stages) -> list[SlamCase]:
    mass = given.pitch_gyradius, given.vcg, ship.water_density
    keel_depth = stages.call("lines", _keel_depth, ship, given.stations)
    models: dict[str, SlamModel] = {name: plugins.load("slam_models", name, built_in=True) for name in COMPARED_MODELS}
    models[given.model_name] = given.model
    speeds = [case.speed_kn * KNOT for case in given.cases]
    strips, loads = together(
        partial(stages.call, "sections", strip_model, ship.hull, ship.draught, *mass),
        lambda: {name: _loads(model, ship, speeds, given, stages) for name, model in models.items()},
    )

    def result(case: Case, imported: ImportedCase | None) -> SlamCase:
        speed, heading = case.speed_kn * KNOT, np.radians(case.heading_deg)
        raos, listed = (solve_raos(strips, speed, heading, at) for at in (given.frequencies, given.listed_frequencies))
        afloat, comparison = ship.hydrostatics, None
        doubts = validity_warnings(afloat.waterline_length, afloat.waterline_beam, speed)
        if imported:
            comparison, doubts = compare(imported, strips, speed, raos, given.spectrum, ship.lpp)
            raos, listed = imported_raos(imported, raos), imported_raos(imported, listed)
        found = statistics(relative_motion_moments(raos, given.spectrum, given.stations), keel_depth, case, given)
        pressures = {
            name: loads[name][speed][1] * (found.extreme_velocity**2 if model.per_velocity_squared else 1.0)
            for name, model in models.items()
        }
        slam, forefoot = loads[given.model_name][speed][0], _forefoot(ship, found, given)
        warnings = (*doubts, *slam.warnings, *_sea_warnings(case, found.probability[forefoot], given))
        return SlamCase(case, listed, found, forefoot, slam, pressures, warnings, comparison)

    return [result(case, given.imported[index] if given.imported else None) for index, case in enumerate(given.cases)]


def _keel_depth(ship: Ship, stations: Array) -> Array:
    return ship.draught - np.array([ship.hull.section_at(x).keel for x in stations])


def _loads(
    model: SlamModel, ship: Ship, speeds: list[float], given: SeaInput, stages: Stages
) -> dict[float, tuple[Slam, Array]]:
    """At each speed, the slam and its panel pressure. Speeds whose slams are alike share one, which is solved once."""
    if model.per_velocity_squared and speeds != [0.0]:
        return dict.fromkeys(speeds, _loads(model, ship, [0.0], given, stages)[0.0])
    loads, alike = {}, dict[object, tuple[Slam, Array]]()
    for speed in dict.fromkeys(speeds):
        slam = stages.call("slam", model.slam, ship, speed, given.slam_settings)
        if not (isinstance(slam, Slam) and slam.instants and all(map(callable, slam.instants))):
            raise ForefootError(f'Plugin "{given.model_name}" should return a Slam of one or more pressure fields.')
        key = fingerprint(slam) or slam
        if key not in alike:
            alike[key] = slam, stages.call("slam", panel_pressure, slam, ship.hull, given.stations, given.panel_width)
        loads[speed] = alike[key]
    return loads


def _forefoot(ship: Ship, found: SlamStatistics, given: SeaInput) -> int:
    """The station of the forward bottom that slams most. Up the stem nearly every wave would count."""
    if given.forefoot_x is not None:
        return int(np.abs(given.stations - given.forefoot_x).argmin())
    forward = given.stations >= ship.lpp / 2
    on_bottom = np.flatnonzero(
        forward & (found.keel_depth >= BOTTOM_DEPTH * min(ship.draught, found.keel_depth[forward].max()))
    )
    # Searching from the bow picks the foremost station when none slams at all.
    return int(on_bottom[::-1][found.per_year[on_bottom[::-1]].argmax()])


def _sea_warnings(case: Case, probability: float, given: SeaInput) -> list[str]:
    warnings = []
    if probability > TOLERATED_PROBABILITY:
        warnings.append(
            f"At {case.speed_kn:g} kn, heading {case.heading_deg:g} deg, {probability:.0%} of waves end in a slam. "
            f"Masters slow down at about {TOLERATED_PROBABILITY:.0%}, and linear motions overstate such slams."
        )
    if case.heading_deg % 180:
        warnings.append("In oblique seas only heave and pitch are computed: roll and unsymmetric slams are left out.")
    steepness = given.sea.peak_period / np.sqrt(given.sea.significant_height)
    if steepness < 3.0:
        warnings.append(
            f"Tp/sqrt(Hs) is {steepness:.1f}, below 3.0: such a sea is breaking, and linear theory does not hold."
        )
    return warnings
