"""Deck wetness: how often the undisturbed wave rises above the deck edge."""

from dataclasses import replace
from functools import partial

import numpy as np

from forefoot.diagnostics import Severity, WarningKind
from forefoot.hull.ship import Ship
from forefoot.loads.motions import Motions
from forefoot.loads.service.cases import Case
from forefoot.loads.service.service import Service
from forefoot.loads.slamming.case_statistics import per_hour, statistics_along
from forefoot.loads.slamming.cases import SlamCase
from forefoot.loads.slamming.statistics import slam_probability, slam_rate
from forefoot.records import Record
from forefoot.runtime.stages import Stages
from forefoot.seakeeping.relative_motion import SpectralMoments
from forefoot.study.inputs.settings import Settings
from forefoot.study.schema.likely_units import likely_unit
from forefoot.study.topics.result import TopicAnalysis, TopicResult, rows_of
from forefoot.study.topics.wave_heights import HeightSweep, at_stations, read_sweep
from forefoot.units import HOUR, Array

DECK_AWASH = WarningKind("deck-awash", Severity.SERIOUS, "The deck edge is under still water.")


def read_wetness(settings: Settings, ship: Ship, service: Service, stages: Stages) -> TopicAnalysis:
    """The analysis of deck wetness, which every study gets."""
    if settings.given("wetness", "x_m") is None:
        settings.refuse("wetness", ["freeboard_m"], "needs x_m, to say where it is.")
        deck_edge = _forward_deck_edge(ship)
    else:
        deck_edge = _read_point(settings, ship)
    return partial(_analyse, deck_edge, read_sweep(settings, service.climate, ship.lpp))


def _forward_deck_edge(ship: Ship) -> Array:
    """Points on the centreline at the height of the deck edge, from the bow to midships, as (points, 3)."""
    hull = ship.hull
    x = np.union1d([ship.lpp / 2], hull.x[hull.x > ship.lpp / 2])[::-1]
    sections = [hull.section_at(station) for station in x]
    top = np.array([section.top for section in sections])
    # A low section that closes in at its top is a bulb, and has no deck.
    is_open = np.array([section.y[-1] > section.y.max() / 2 for section in sections])
    is_high = top > (ship.draught + ship.depth) / 2
    return np.column_stack([x, 0 * x, top])[(is_open | is_high) & (top > ship.draught)]


def _read_point(settings: Settings, ship: Ship) -> Array:
    """The one point that `[wetness]` gives, as (1, 3)."""
    hull = ship.hull
    x = settings.get("wetness", "x_m")
    if not hull.x[0] <= x <= hull.x[-1]:
        raise settings.error("wetness", "x_m", f"is outside the hull, {hull.x[0]:g} to {hull.x[-1]:g} m.")
    to_deck_edge = round(hull.section_at(x).top - ship.draught, 6)
    freeboard = settings.get("wetness", "freeboard_m", to_deck_edge, "to the deck edge")
    if freeboard <= 0:
        raise settings.error("wetness", "x_m", "is where the hull has no deck above the water.")
    if freeboard > ship.lpp:
        advice = likely_unit(freeboard, "m", 0.0, ship.lpp / 4)
        raise settings.error("wetness", "freeboard_m", f"is more than the ship's length. {advice}")
    return np.array([[x, 0.0, ship.draught + freeboard]])


def _analyse(deck_edge: Array, sweep: HeightSweep, motions: Motions) -> TopicResult:
    cases = [_case_record(deck_edge, result, motions) for result in motions.cases]
    blocks = [
        _against_height(deck_edge, sweep, motions.cases[number].case, moments)
        for number, moments in sweep.moments(motions, deck_edge[:, 0]).items()
    ]
    warnings = [
        DECK_AWASH(f"The deck edge at x = {case['x_m']:.1f} m is under still water in condition {case['condition']}.")
        for case in cases
        if case["freeboard_m"] <= 0
    ]
    record = {"cases": cases, "by_height": [row for block in blocks for row in rows_of(block)]}
    return TopicResult(record, {"wetness": blocks}, warnings)


def _case_record(deck_edge: Array, result: SlamCase, motions: Motions) -> Record:
    """Wetness at the wettest point, in the study's seas. It is counted like slams, with no threshold velocity."""
    case = result.case
    x = deck_edge[:, 0]
    freeboard = _freeboard(deck_edge, case)
    setup = replace(motions.slamming, threshold=0.0)
    statistics = statistics_along(x, np.maximum(freeboard, 0.0), case, result.motions, motions.service.climate, setup)
    wettest = int(statistics.per_year.argmax())
    return {
        **case.key,
        "x_m": float(x[wettest]),
        "freeboard_m": float(freeboard[wettest]),
        "probability": float(statistics.probability[wettest]),
        "per_hour": per_hour(float(statistics.per_year[wettest]), case),
        "per_year": float(statistics.per_year[wettest]),
    }


def _against_height(deck_edge: Array, sweep: HeightSweep, case: Case, moments: SpectralMoments) -> Record:
    """Wetness at the wettest point, with one row for each wave height."""
    freeboard = _freeboard(deck_edge, case)
    level = np.maximum(freeboard, 0.0)
    # The logarithm of the rate still ranks the points in a sea so low that every rate underflows to zero.
    wettest = (np.log(moments.upcrossing_rate) - level**2 / (2 * moments.m0)).argmax(axis=1)
    at_wettest = at_stations(moments, wettest)
    return {
        **case.key,
        **sweep.columns,
        "x_m": deck_edge[wettest, 0],
        "freeboard_m": freeboard[wettest],
        "probability": slam_probability(at_wettest, level[wettest], 0.0),
        "per_hour": HOUR * slam_rate(at_wettest, level[wettest], 0.0),
    }


def _freeboard(deck_edge: Array, case: Case) -> Array:
    """The height of each point above still water in the case's loading condition, in m."""
    return -case.condition.steady(0.0).depth(deck_edge)
