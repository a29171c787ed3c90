"""The CSV tables in one hull's folder."""

from pathlib import Path

import numpy as np

from forefoot.assessment.assess import Assessment
from forefoot.assessment.fatigue.wave_damage import WaveDamage
from forefoot.assessment.worst_case import ALL_CASES
from forefoot.formats.table import write_columns, write_rows
from forefoot.loads.motions import Motions
from forefoot.loads.slamming.cases import SlamCase
from forefoot.records import Record
from forefoot.study.hull_result import HullResult
from forefoot.study.results.lifetime import service_table, stress_range_table
from forefoot.study.results.models.run import AssessedHullRecord, HullRecord
from forefoot.study.results.waves import girder_table, stress_rao_table
from forefoot.units import KPA

HOT_SPOT_COLUMNS = (
    *("rank", "x_m", "y_m", "z_m", "place", "members", "surface", "thickness_mm", "curve"),
    *("stress_range_mpa", "extreme_stress_range_mpa", "slams_per_year", "life_years"),
    *("detail", "read_out", "mesh_size_mm", "screened_life_years", "entry_factor", "dynamic_factor"),
)
LIFETIME_COLUMNS = (*HOT_SPOT_COLUMNS, "slam_damage_per_year", "wave_damage_per_year", "side")


def write_tables(folder: Path, result: HullResult, hull: HullRecord) -> None:
    """Write all tables of one hull. Some of them repeat rows of `hull`, which is its entry in summary.json."""
    motions = result.motions
    if motions:
        write_columns(folder / "raos.csv", rao_tables(motions))
        write_columns(folder / "slamming.csv", [station_columns(case, motions) for case in motions.cases])
    for name, blocks in topic_tables(result).items():
        write_columns(folder / f"{name}.csv", blocks)
    if result.structure:
        members = [
            {
                "member": number,
                "name": member.name,
                "kind": member.kind,
                "frame": member.frame,
                "role": member.role.function.value,
            }
            for number, member in enumerate(result.structure.forebody.mesh.members)
        ]
        write_rows(folder / "members.csv", list(members[0]), members)
    if result.assessment:
        assert isinstance(hull, AssessedHullRecord)
        _write_assessment(folder, result.assessment, hull)


def _write_assessment(folder: Path, assessment: Assessment, hull: AssessedHullRecord) -> None:
    fatigue = assessment.fatigue
    service = assessment.loaded.model.motions.service
    rows = [
        case.key | spot.dump() | {"rank": rank}
        for case, assessed in zip(service.cases, hull.cases, strict=True)
        for rank, spot in enumerate(assessed.hot_spots, 1)
    ]
    write_rows(folder / "hot_spots.csv", (*service.cases[0].key, *HOT_SPOT_COLUMNS), rows)
    checks = [check.dump() for check in hull.class_checks.checks]
    write_rows(folder / "class_checks.csv", list(checks[0]), checks)
    worst = fatigue.worst_spot(ALL_CASES)
    if worst:
        write_columns(folder / "stress_ranges.csv", stress_range_table(fatigue, worst))
    if assessment.loaded.loads.waves:
        waves = fatigue.damage_model.source(WaveDamage)
        listed = [spot.dump() | {"rank": rank} for rank, spot in enumerate(hull.lifetime.hot_spots, 1)]
        write_rows(folder / "lifetime_hot_spots.csv", LIFETIME_COLUMNS, listed)
        write_columns(folder / "girder_loads.csv", girder_table(waves))
        write_columns(folder / "stress_raos.csv", stress_rao_table(waves, fatigue.hot_spots[ALL_CASES]))
    if assessment.by_sea:
        write_columns(folder / "service.csv", [service_table(assessment.by_sea, service)])


def topic_tables(result: HullResult) -> dict[str, list[Record]]:
    """The blocks of columns of each side topic's tables, by the name of the file without its suffix."""
    return {name: blocks for topic in result.topics.values() for name, blocks in topic.tables.items()}


def rao_tables(motions: Motions) -> list[Record]:
    """The columns of raos.csv, in a block for each case.

    Sway, roll and yaw are included if some heading is oblique, and the ship is stable in every condition.
    """
    blocks = [_rao_columns(case) for case in motions.cases]
    lateral = [case.motions for case in motions.lateral or () if case.motions is not None]
    if len(lateral) == len(blocks):
        for block, case, (sway, roll, yaw) in zip(blocks, motions.cases, lateral, strict=True):
            block |= {
                "sway": np.abs(sway),
                "sway_phase_deg": np.angle(sway, deg=True),
                "roll_per_slope": np.abs(roll) / case.raos.wave_number,
                "roll_phase_deg": np.angle(roll, deg=True),
                "yaw_per_slope": np.abs(yaw) / case.raos.wave_number,
                "yaw_phase_deg": np.angle(yaw, deg=True),
            }
    return blocks


def _rao_columns(result: SlamCase) -> Record:
    raos = result.raos
    return {
        **result.case.key,
        "omega_rad_s": raos.wave_frequency,
        "encounter_rad_s": raos.encounter_frequency,
        "heave": np.abs(raos.heave),
        "heave_phase_deg": np.angle(raos.heave, deg=True),
        "pitch_per_slope": np.abs(raos.pitch) / raos.wave_number,
        "pitch_phase_deg": np.angle(raos.pitch, deg=True),
    }


def station_columns(result: SlamCase, motions: Motions) -> Record:
    """The columns of slamming.csv for one case."""
    statistics = result.statistics
    return {
        **result.case.key,
        "x_m": motions.slamming.stations,
        "keel_depth_m": statistics.keel_depth,
        "m0_m2": statistics.motion.m0,
        "m2_m2_s2": statistics.motion.m2,
        "slam_probability": statistics.probability,
        "slams_per_year": statistics.per_year,
        "extreme_velocity_m_s": statistics.extreme_velocity,
        **{f"{name}_kpa": pressure / KPA for name, pressure in result.pressures.items()},
    }
