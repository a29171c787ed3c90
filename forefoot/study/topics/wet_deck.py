"""Wet-deck slams against clearance, speed and wave height."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from forefoot.diagnostics import Severity, StudyWarning, WarningKind
from forefoot.hull.ship import Ship
from forefoot.loads.motions import Motions
from forefoot.loads.service.case_names import case_label
from forefoot.loads.service.service import Service
from forefoot.loads.slamming.case_statistics import SlamStatistics, per_hour, statistics_along
from forefoot.loads.slamming.cases import SlamCase, busiest_station, depth_of
from forefoot.loads.slamming.setup import SHORT_TERM, SlamSetup, frames_along
from forefoot.loads.slamming.statistics import extreme_velocity, slam_probability, slam_rate
from forefoot.loads.slamming.surfaces import BottomSurface, ImpactSurface, WetDeckSurface
from forefoot.loads.wagner import WAGNER
from forefoot.records import Record
from forefoot.runtime.stages import Stages
from forefoot.seakeeping.relative_motion import SpectralMoments
from forefoot.study.inputs.settings import Settings
from forefoot.study.topics.result import TopicAnalysis, TopicResult, rows_of
from forefoot.study.topics.wave_heights import HeightSweep, at_stations, read_sweep
from forefoot.units import HOUR, KPA, Array
from forefoot.wording import how_often

# The default clearances of the table, over the ship's own.
CLEARANCES = np.array([0.5, 0.75, 1.0, 1.25, 1.5])
# Slams aft of midships get a warning if they are this many times those ahead, and this many in an hour.
AFT_RATIO = 1.5
FEWEST_AFT = 0.001
SIMPLIFICATIONS = [
    "A wet deck's waves are the undisturbed ones on the centreline. The hulls' own waves, and sinkage and trim at "
    "speed, are left out.",
    "A wet deck is loaded as a rigid flat bottom that a slam does not slow, with no trapped air. Wagner's pressure is "
    "then a momentary upper bound, which can be ten times Ochi's empirical one or more. Trust a comparison of "
    "clearances or speeds more than a stress or a life.",
]

WET_DECK_MODEL = WarningKind("wet-deck-model", Severity.CAUTION, "The wet deck's waves and pressure are simplified.")
WET_DECK_AFT = WarningKind(
    "wet-deck-aft", Severity.CAUTION, "The wet deck slams more aft of midships, which is not assessed."
)


def read_wet_deck(settings: Settings, ship: Ship, service: Service, stages: Stages) -> TopicAnalysis | None:
    """The analysis of a catamaran's wet deck. None for a monohull."""
    if ship.wet_deck is None:
        return None
    clearance = round(ship.wet_deck.height - ship.draught, 9)
    usual = (clearance * CLEARANCES).round(4).tolist()
    clearances = settings.get("wet_deck", "clearances_m", usual, "0.5 to 1.5 times its own")
    inputs = WetDeckInput(
        ship=ship,
        clearance=clearance,
        clearances=np.union1d(np.round(clearances, 9), [clearance]),
        sweep=read_sweep(settings, service.climate, ship.lpp),
    )
    return partial(_analyse, inputs, stages)


@dataclass(frozen=True, eq=False)
class WetDeckInput:
    """A catamaran with its own `clearance` in m, and the `clearances` and wave heights that the table compares."""

    ship: Ship
    clearance: float
    clearances: Array
    sweep: HeightSweep


@dataclass(frozen=True, eq=False)
class WetDeckPressure:
    """The panel pressure per unit v^2 of a slam model, at the stations `x` where wet-deck slams are counted."""

    model_name: str
    x: Array
    coefficient: Array


def _analyse(inputs: WetDeckInput, stages: Stages, motions: Motions) -> TopicResult:
    setup = motions.slamming
    deck = stages.call("lines", WetDeckSurface.of, inputs.ship)
    if isinstance(setup.surface, WetDeckSurface):
        frames = setup.stations
    else:
        frames = frames_along(deck, inputs.ship, setup.frame_spacing)
    pressure = _unit_pressure(deck, frames, setup, stages)
    cases = [_case_record(inputs.ship, deck, pressure, result, motions, stages) for result in motions.cases]
    blocks = []
    for number, moments in inputs.sweep.moments(motions, pressure.x).items():
        case = motions.cases[number].case
        gaps = -depth_of(deck, case.condition, pressure.x, stages)
        # A change of clearance does not change the hulls, and so not their motions either.
        for clearance in inputs.clearances.tolist():
            changed_gaps = np.maximum(gaps + clearance - inputs.clearance, 0.0)
            columns = _against_height(changed_gaps, moments, pressure, motions)
            blocks.append({**case.key, "clearance_m": clearance, **inputs.sweep.columns, **columns})
    record = {
        "clearance_m": inputs.clearance,
        "fore_end_m": deck.fore_end,
        "slam_model": pressure.model_name,
        "typical_hs_m": float(inputs.sweep.height[inputs.sweep.typical]),
        "cases": cases,
        "by_height": [row for block in blocks if block["clearance_m"] == inputs.clearance for row in rows_of(block)],
    }
    warnings = WET_DECK_MODEL.each(SIMPLIFICATIONS) + _aft_warnings(deck, frames, motions, stages)
    return TopicResult(record, {"wet_deck": blocks}, warnings)


def _unit_pressure(deck: WetDeckSurface, frames: Array, setup: SlamSetup, stages: Stages) -> WetDeckPressure:
    """The pressure of the study's slam model, or Wagner's if the study has a design pressure for bottoms."""
    name = setup.model_name
    model = setup.model
    if not model.per_velocity_squared:
        name = "wagner"
        model = WAGNER
    slam = deck.placed(stages.call("slam", model.slam, deck.equivalent_hull, 0.0, setup.model_settings))
    if isinstance(setup.surface, WetDeckSurface) and setup.forefoot_x is not None:
        x = np.array([setup.forefoot_x], float)
    else:
        x = frames[frames >= setup.aft_limit]
    coefficient = stages.call("slam", deck.panel_pressure, slam, x, setup.panel_width)
    return WetDeckPressure(model_name=name, x=x, coefficient=coefficient)


def _case_record(
    ship: Ship, deck: WetDeckSurface, pressure: WetDeckPressure, result: SlamCase, motions: Motions, stages: Stages
) -> Record:
    """The wet deck's slams in the study's seas, and the rate of keel slams for comparison."""
    setup = motions.slamming
    case = result.case
    x = _reported_station(ship, deck, result, motions, stages)
    slams = _statistics(deck, x, result, motions, stages)
    any_velocity = replace(setup, threshold=0.0)
    contacts = statistics_along(x, slams.keel_depth, case, result.motions, motions.service.climate, any_velocity)
    bottom = BottomSurface(ship)
    keel_slams = _statistics(bottom, _reported_station(ship, bottom, result, motions, stages), result, motions, stages)
    velocity = slams.extreme_velocity.item()
    ochi_coefficient = ship.water_density / 2 * setup.model_settings.ochi_k
    return {
        **case.key,
        "x_m": x.item(),
        "gap_m": -slams.keel_depth.item(),
        "contact_probability": contacts.probability.item(),
        "slam_probability": slams.probability.item(),
        "slams_per_hour": per_hour(slams.per_year.item(), case),
        "extreme_velocity_m_s": velocity,
        "pressure_kpa": np.interp(x, pressure.x, pressure.coefficient).item() * velocity**2 / KPA,
        "ochi_pressure_kpa": ochi_coefficient * velocity**2 / KPA,
        "keel_slams_per_hour": per_hour(keel_slams.per_year.item(), case),
    }


def _statistics(surface: ImpactSurface, x: Array, result: SlamCase, motions: Motions, stages: Stages) -> SlamStatistics:
    """The slams of a `surface` at the stations `x`, in one case."""
    depth = depth_of(surface, result.case.condition, x, stages)
    return statistics_along(x, depth, result.case, result.motions, motions.service.climate, motions.slamming)


def _reported_station(ship: Ship, surface: ImpactSurface, result: SlamCase, motions: Motions, stages: Stages) -> Array:
    """The x at which the slams of a `surface` are reported, as an array of one value."""
    setup = motions.slamming
    if type(surface) is type(setup.surface):
        return setup.stations[[result.forefoot]]
    x = frames_along(surface, ship, setup.frame_spacing)
    statistics = _statistics(surface, x, result, motions, stages)
    return x[[busiest_station(result.case.condition, x, statistics)]]


def _against_height(gaps: Array, moments: SpectralMoments, pressure: WetDeckPressure, motions: Motions) -> Record:
    """The slams at the station that is hit hardest, with one row for each wave height.

    `gaps` are the heights of the wet deck above still water, and `moments` are (heights, stations).
    """
    setup = motions.slamming
    exposure, risk = SHORT_TERM if motions.service.climate.is_service else (setup.exposure, setup.risk)
    in_each_sea = [SpectralMoments(m0, m2) for m0, m2 in zip(moments.m0, moments.m2, strict=True)]
    velocities = np.array([extreme_velocity(in_sea, gaps, exposure, risk) for in_sea in in_each_sea])
    # In a sea with no slam, the row is for the station that the waves come nearest to.
    nearest = (gaps**2 / moments.m0).argmin(axis=1)
    hardest = np.where(velocities.any(axis=1), velocities.argmax(axis=1), nearest)
    motion = at_stations(moments, hardest)
    gap = gaps[hardest]
    velocity = velocities.max(axis=1)
    return {
        "x_m": pressure.x[hardest],
        "m0_m2": motion.m0,
        "m2_m2_s2": motion.m2,
        "contact_probability": slam_probability(motion, gap, 0.0),
        "slam_probability": slam_probability(motion, gap, setup.threshold),
        "slams_per_hour": HOUR * slam_rate(motion, gap, setup.threshold),
        "extreme_velocity_m_s": velocity,
        "pressure_kpa": pressure.coefficient[hardest] * velocity**2 / KPA,
    }


def _aft_warnings(deck: WetDeckSurface, x: Array, motions: Motions, stages: Stages) -> list[StudyWarning]:
    """A warning for the worst case in which the aft half slams more than the fore half, which alone is assessed."""
    is_aft = x < motions.slamming.aft_limit
    worst_rate = FEWEST_AFT
    warnings = []
    for result in motions.cases:
        rates = per_hour(1.0, result.case) * _statistics(deck, x, result, motions, stages).per_year
        aft_rates = rates * is_aft
        fore_rate = rates[~is_aft].max()
        if aft_rates.max() > max(worst_rate, AFT_RATIO * fore_rate):
            worst_rate = aft_rates.max()
            message = (
                f"At {case_label(result.case.key)}, the wet deck slams {how_often(worst_rate)} at x = "
                f"{x[aft_rates.argmax()]:.1f} m, and {how_often(fore_rate)} ahead of midships. Only the fore half is "
                "assessed."
            )
            warnings = [WET_DECK_AFT(message)]
    return warnings
