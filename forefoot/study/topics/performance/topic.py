"""Resistance, stability, heave and pitch: the figures for a choice between hulls of equal displacement."""

from functools import partial

from forefoot.hull.ship import Ship
from forefoot.loads.motions import Motions
from forefoot.loads.service.service import Service
from forefoot.records import Record
from forefoot.runtime.stages import Stages
from forefoot.study.inputs.settings import Settings
from forefoot.study.inputs.ship.series64 import is_series
from forefoot.study.topics.performance.heave_and_pitch import heave_and_pitch
from forefoot.study.topics.performance.resistance import read_resistance
from forefoot.study.topics.performance.stability import read_stability
from forefoot.study.topics.result import TopicAnalysis, TopicResult


def read_performance(settings: Settings, ship: Ship, service: Service, stages: Stages) -> TopicAnalysis | None:
    """The analysis for a Series 64 hull, or for any hull if the study has `[performance]`. Otherwise None."""
    if not (is_series(settings) or "performance" in settings.study.model_fields_set):
        return None
    analyses = [read_resistance(settings, ship), read_stability(settings, ship, service, stages), heave_and_pitch]
    return partial(_analyse, ship, analyses)


def _analyse(ship: Ship, analyses: list[TopicAnalysis], motions: Motions) -> TopicResult:
    """The results of all the `analyses`, merged into one."""
    record = _particulars(ship)
    tables = {}
    warnings = []
    for analysis in analyses:
        result = analysis(motions)
        record.update(result.record)
        tables.update(result.tables)
        warnings += result.warnings
    return TopicResult(record, tables, warnings)


def _particulars(ship: Ship) -> Record:
    afloat = ship.hydrostatics
    return {
        "hull_count": ship.hull_count,
        "displacement_t": afloat.volume * ship.water_density / 1e3,
        "length_m": afloat.waterline_length,
        "beam_m": afloat.waterline_beam,
        "draught_m": ship.draught,
        "depth_m": ship.depth,
        "spacing_m": ship.spacing or None,
        "block_coefficient": ship.block_coefficient,
    }
