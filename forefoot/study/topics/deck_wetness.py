"""Deck wetness: how often the undisturbed wave rises above the deck edge."""

from dataclasses import replace
from functools import partial

import numpy as np

from forefoot.diagnostics import Severity, WarningKind
from forefoot.hull.ship import Ship
from forefoot.loads.motions import Motions
from forefoot.loads.service.service import Service
from forefoot.loads.slamming.case_statistics import per_hour, statistics_along
from forefoot.loads.slamming.cases import SlamCase
from forefoot.loads.slamming.statistics import slam_probability, slam_rate
from forefoot.records import Record
from forefoot.runtime.stages import Stages
from forefoot.study.inputs.settings import Settings
from forefoot.study.schema.likely_units import likely_unit
from forefoot.study.topics.result import TopicAnalysis, TopicResult
from forefoot.study.topics.wave_heights import HeightSweep, at_stations, read_sweep, rows_of
from forefoot.units import HOUR, Array

DECK_AWASH = WarningKind("deck-awash", Severity.SERIOUS, "The deck edge is under still water.")


def read_wetness(settings: Settings, ship: Ship, service: Service, stages: Stages) -> TopicAnalysis:
    return partial(_find, _deck_edge(settings, ship), read_sweep(settings, service.climate, ship.lpp))


def _deck_edge(settings: Settings, ship: Ship) -> Array:
    """The points where wetness may be counted, over the centreline, from the bow aft."""
    hull = ship.hull
    if settings.given("wetness", "x_m") is None:
        settings.refuse("wetness", ["freeboard_m"], "needs x_m, to say where it is.")
        x = np.union1d([ship.lpp / 2], hull.x[hull.x > ship.lpp / 2])[::-1]
        sections = [hull.section_at(each) for each in x]
        top = np.array([each.top for each in sections])
        # A low section that closes in at its top is a bulb, and has no deck.
        is_deck = np.array([each.y[-1] > each.y.max() / 2 for each in sections]) | (
            top > (ship.draught + ship.depth) / 2
        )
        return np.column_stack([x, 0 * x, top])[is_deck & (top > ship.draught)]
    if not hull.x[0] <= (at := settings.get("wetness", "x_m")) <= hull.x[-1]:
        raise settings.error("wetness", "x_m", f"is outside the hull, {hull.x[0]:g} to {hull.x[-1]:g} m.")
    own = round(hull.section_at(at).top - ship.draught, 6)
    if (freeboard := settings.get("wetness", "freeboard_m", own, "to the deck edge")) <= 0:
        raise settings.error("wetness", "x_m", "is where the hull has no deck above the water.")
    if freeboard > ship.lpp:
        advice = likely_unit(freeboard, "m", 0.0, ship.lpp / 4)
        raise settings.error("wetness", "freeboard_m", f"is more than the ship's length. {advice}")
    return np.array([[at, 0.0, ship.draught + freeboard]])


def _find(edge: Array, sweep: HeightSweep, motions: Motions) -> TopicResult:
    cases = [_of_case(edge, result, motions) for result in motions.cases]
    blocks = []
    for number, motion in sweep.moments(motions, edge[:, 0]).items():
        freeboard = -motions.cases[number].case.condition.steady(0.0).depth(edge)
        above = np.maximum(freeboard, 0.0)
        wettest = (np.log(motion.upcrossing_rate) - above**2 / (2 * motion.m0)).argmax(axis=1)
        crossing = at_stations(motion, wettest), above[wettest], 0.0
        blocks.append(
            {
                **motions.cases[number].case.key,
                **sweep.columns,
                "x_m": edge[wettest, 0],
                "freeboard_m": freeboard[wettest],
                "probability": slam_probability(*crossing),
                "per_hour": HOUR * slam_rate(*crossing),
            }
        )
    awash = [
        f"The deck edge at x = {case['x_m']:.1f} m is under still water in condition {case['condition']}."
        for case in cases
        if case["freeboard_m"] <= 0
    ]
    record = {"cases": cases, "by_height": [row for block in blocks for row in rows_of(block)]}
    return TopicResult(record, {"wetness": blocks}, DECK_AWASH.each(awash))


def _of_case(edge: Array, result: SlamCase, motions: Motions) -> Record:
    """The deck edge is crossed as a keel is, but at any velocity."""
    case, x = result.case, edge[:, 0]
    freeboard = -case.condition.steady(0.0).depth(edge)
    found = statistics_along(
        x,
        np.maximum(freeboard, 0.0),
        case,
        result.motions,
        motions.service.climate,
        replace(motions.slamming, threshold=0.0),
    )
    at = int(found.per_year.argmax())
    return {
        **case.key,
        "x_m": float(x[at]),
        "freeboard_m": float(freeboard[at]),
        "probability": float(found.probability[at]),
        "per_hour": per_hour(float(found.per_year[at]), case),
        "per_year": float(found.per_year[at]),
    }
