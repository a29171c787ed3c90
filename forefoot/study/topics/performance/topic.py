"""Resistance, stability, and heave and pitch: what a choice between hulls of one displacement turns on."""

from forefoot.hull.ship import Ship
from forefoot.loads.motions import Motions
from forefoot.loads.service.service import Service
from forefoot.records import Record
from forefoot.runtime.stages import Stages
from forefoot.study.inputs.settings import Settings
from forefoot.study.inputs.ship.series64 import is_series
from forefoot.study.topics.performance.heave_and_pitch import heave_and_pitch
from forefoot.study.topics.performance.resistance import read_powering
from forefoot.study.topics.performance.stability import read_stability
from forefoot.study.topics.result import TopicAnalysis, TopicResult


def read_performance(settings: Settings, ship: Ship, service: Service, stages: Stages) -> TopicAnalysis | None:
    if not (is_series(settings) or "performance" in settings.study.model_fields_set):
        return None
    inquiries = read_powering(settings, ship), read_stability(settings, ship, service, stages), heave_and_pitch

    def find(motions: Motions) -> TopicResult:
        parts = [inquiry(motions) for inquiry in inquiries]
        return TopicResult(
            _particulars(ship) | {key: value for part in parts for key, value in part.record.items()},
            {name: blocks for part in parts for name, blocks in part.tables.items()},
            [warning for part in parts for warning in part.warnings],
        )

    return find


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
