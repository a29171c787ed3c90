"""Initial stability and roll in each loading condition: by strip theory, and for a monohull by IMO's formulas."""

from dataclasses import replace

import numpy as np

from forefoot.diagnostics import Severity, WarningKind
from forefoot.hull.performance import imo_roll
from forefoot.hull.ship import Ship
from forefoot.loads.motions import Motions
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
from forefoot.study.topics.result import TopicAnalysis, TopicResult

ROLL_KEYS = ("roll_period_s", "beam_sea_roll_deg", "imo_roll_period_s", "imo_roll_angle_deg")

IMO_ROLL_RANGE = WarningKind(
    "imo-roll-range", Severity.CAUTION, "The ship is outside the range of the IMO roll formula."
)


def read_stability(settings: Settings, ship: Ship, service: Service, stages: Stages) -> TopicAnalysis:
    # Roll is wanted even if all the study's seas are from ahead.
    given = replace(service, rolling=service.rolling or read_rolling(settings, ship))
    if all(each.hull_spacing_m or settings.study.ship.hull_spacing_m for each in settings.study.hulls.values()):
        settings.refuse("performance", ["bilge_factor"], "is for the IMO roll angle, which a catamaran does not have.")
    bilge = None if ship.spacing else settings.get("performance", "bilge_factor", 1.0, "a bare round bilge")

    def find(motions: Motions) -> TopicResult:
        solved = motions.lateral or lateral_motions(given, stages) or []
        by_condition = {case.condition: lateral for case, lateral in zip(given.cases, solved, strict=True)}
        rows, warnings = [], []
        for condition, lateral in by_condition.items():
            row: Record = _upright(condition) | dict.fromkeys(ROLL_KEYS)
            doubts = [] if _has_vcg(settings, condition) else ["GM and roll rest on the default KG. Give vcg_m."]
            if row["gm_m"] <= 0 or lateral.motions is None:
                doubts.append(f"GM is {row['gm_m']:.2f} m, so there is no roll period or roll angle. Check vcg_m.")
            else:
                row |= _by_strip_theory(lateral, [case for case in given.cases if case.condition is condition], given)
                if bilge is not None:
                    figures, outside = _by_imo(condition, row["gm_m"], bilge)
                    row, doubts = row | figures, doubts + outside
            rows.append(row)
            warnings += [f"In condition {condition.name}: {doubt}" if condition.name else doubt for doubt in doubts]
        return TopicResult(
            {"stability": rows},
            {"stability": [{key: [row[key] for row in rows] for key in rows[0]}]},
            IMO_ROLL_RANGE.each(warnings),
        )

    return find


def _has_vcg(settings: Settings, condition: Condition) -> bool:
    tables = ["ship", f"conditions.{condition.name}"] if condition.name else ["ship"]
    return any(settings.given(table, "vcg_m") is not None for table in tables)


def _upright(condition: Condition) -> Record:
    afloat = condition.afloat.hydrostatics
    return {
        **({"condition": condition.name} if condition.name else {}),
        "kb_m": afloat.kb,
        "bm_m": afloat.bm_transverse,
        "kg_m": condition.vcg,
        "gm_m": afloat.kb + afloat.bm_transverse - condition.vcg,
    }


def _by_strip_theory(lateral: LateralMotions, cases: list[Case], given: Service) -> Record:
    """The natural period, and the significant amplitude when stopped beam on to the long-crested sea."""
    assert given.rolling
    climate, shares = given.climate, np.average([case.sea_shares for case in cases], 0, [case.share for case in cases])
    roll = solve_lateral(lateral.model, 0.0, np.pi / 2, climate.frequencies, given.rolling.damping).roll
    variance = shares @ wave_energy(climate.frequencies, climate.spectra) @ np.abs(roll) ** 2
    return {"roll_period_s": lateral.model.roll_period, "beam_sea_roll_deg": float(np.degrees(2 * np.sqrt(variance)))}


def _by_imo(condition: Condition, metacentric_height: float, bilge_factor: float) -> tuple[Record, list[str]]:
    ship, vcg = condition.afloat, condition.vcg
    length, beam = ship.hydrostatics.waterline_length, ship.hydrostatics.waterline_beam
    period = imo_roll.roll_period(length, beam, ship.draught, metacentric_height)
    angle = imo_roll.roll_angle(beam, ship.draught, ship.block_coefficient, vcg, period, bilge_factor)
    figures = {"imo_roll_period_s": period, "imo_roll_angle_deg": angle}
    return figures, imo_roll.range_warnings(beam, ship.draught, vcg, period)
