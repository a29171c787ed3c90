"""Initial stability and roll in each loading condition: by strip theory, and for a monohull by IMO's formulas."""

from dataclasses import replace
from functools import partial

import numpy as np

from forefoot.diagnostics import Severity, StudyWarning, WarningKind
from forefoot.hull.performance import imo_roll
from forefoot.hull.ship import Ship
from forefoot.loads.motions import UNSTABLE, Motions
from forefoot.loads.service.cases import Case
from forefoot.loads.service.conditions import Condition
from forefoot.loads.service.lateral_motions import LateralMotions, lateral_motions
from forefoot.loads.service.service import Service
from forefoot.records import Record
from forefoot.runtime.stages import Stages
from forefoot.seakeeping.motions.sway_roll_yaw import solve_lateral
from forefoot.seakeeping.relative_motion import wave_energy
from forefoot.study.inputs.service.conditions import read_rolling
from forefoot.study.inputs.settings import Settings
from forefoot.study.topics.result import TopicAnalysis, TopicResult, block_of

ROLL_KEYS = ("roll_period_s", "beam_sea_roll_deg", "imo_roll_period_s", "imo_roll_angle_deg")

DEFAULT_VCG = WarningKind(
    "default-vcg", Severity.CAUTION, "GM and roll use the default height of the centre of gravity."
)
IMO_ROLL_RANGE = WarningKind(
    "imo-roll-range", Severity.CAUTION, "The ship is outside the range of the IMO roll formula."
)


def read_stability(settings: Settings, ship: Ship, service: Service, stages: Stages) -> TopicAnalysis:
    """The analysis of stability and roll, with one row for each loading condition."""
    # Roll is wanted even if all the study's seas are from ahead.
    rolling_service = replace(service, rolling=service.rolling or read_rolling(settings, ship))
    study = settings.study
    if all(hull.hull_spacing_m or study.ship.hull_spacing_m for hull in study.hulls.values()):
        settings.refuse("performance", ["bilge_factor"], "is for the IMO roll angle, which a catamaran does not have.")
    bilge_factor = None if ship.spacing else settings.get("performance", "bilge_factor", 1.0, "a bare round bilge")
    return partial(_analyse, settings, rolling_service, bilge_factor, stages)


def _analyse(
    settings: Settings, service: Service, bilge_factor: float | None, stages: Stages, motions: Motions
) -> TopicResult:
    by_case = motions.lateral or lateral_motions(service, stages) or []
    by_condition = {case.condition: lateral for case, lateral in zip(service.cases, by_case, strict=True)}
    rows = []
    warnings = []
    for condition, lateral in by_condition.items():
        row, row_warnings = _condition_row(condition, lateral, service, bilge_factor)
        if not _has_vcg(settings, condition):
            row_warnings.insert(0, DEFAULT_VCG("GM and roll rest on the default KG. Give vcg_m."))
        prefix = f"In condition {condition.name}: " if condition.name else ""
        rows.append(row)
        warnings += [warning.prefixed(prefix) for warning in row_warnings]
    return TopicResult({"stability": rows}, {"stability": [block_of(rows)]}, warnings)


def _condition_row(
    condition: Condition, lateral: LateralMotions, service: Service, bilge_factor: float | None
) -> tuple[Record, list[StudyWarning]]:
    """One condition's figures. A catamaran has no `bilge_factor`, and so no IMO figures."""
    row: Record = _initial_stability(condition) | dict.fromkeys(ROLL_KEYS)
    if row["gm_m"] <= 0 or lateral.motions is None:
        return row, [UNSTABLE(f"GM is {row['gm_m']:.2f} m, so there is no roll period or roll angle. Check vcg_m.")]
    row |= _by_strip_theory(lateral, [case for case in service.cases if case.condition is condition], service)
    if bilge_factor is None:
        return row, []
    figures, messages = _by_imo(condition, row["gm_m"], bilge_factor)
    return row | figures, IMO_ROLL_RANGE.each(messages)


def _has_vcg(settings: Settings, condition: Condition) -> bool:
    tables = ["ship", f"conditions.{condition.name}"] if condition.name else ["ship"]
    return any(settings.given(table, "vcg_m") is not None for table in tables)


def _initial_stability(condition: Condition) -> Record:
    afloat = condition.afloat.hydrostatics
    return {
        **({"condition": condition.name} if condition.name else {}),
        "kb_m": afloat.kb,
        "bm_m": afloat.bm_transverse,
        "kg_m": condition.vcg,
        "gm_m": afloat.kb + afloat.bm_transverse - condition.vcg,
    }


def _by_strip_theory(lateral: LateralMotions, cases: list[Case], service: Service) -> Record:
    """The natural roll period, and the significant roll amplitude at zero speed in long-crested beam seas."""
    assert service.rolling
    climate = service.climate
    shares = np.average([case.sea_shares for case in cases], axis=0, weights=[case.share for case in cases])
    roll = solve_lateral(lateral.model, 0.0, np.pi / 2, climate.frequencies, service.rolling.damping).roll
    variance = shares @ wave_energy(climate.frequencies, climate.spectra) @ np.abs(roll) ** 2
    return {"roll_period_s": lateral.model.roll_period, "beam_sea_roll_deg": float(np.degrees(2 * np.sqrt(variance)))}


def _by_imo(condition: Condition, metacentric_height: float, bilge_factor: float) -> tuple[Record, list[str]]:
    """The roll period and roll angle of the IMO weather criterion, and a sentence for each ratio outside its range."""
    ship = condition.afloat
    vcg = condition.vcg
    length = ship.hydrostatics.waterline_length
    beam = ship.hydrostatics.waterline_beam
    period = imo_roll.roll_period(length, beam, ship.draught, metacentric_height)
    angle = imo_roll.roll_angle(beam, ship.draught, ship.block_coefficient, vcg, period, bilge_factor)
    figures = {"imo_roll_period_s": period, "imo_roll_angle_deg": angle}
    return figures, imo_roll.range_warnings(beam, ship.draught, vcg, period)
