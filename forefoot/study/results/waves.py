"""Wave loads and their stress, for summary.json and the tables."""

import numpy as np

from forefoot.assessment.fatigue.hot_spots import HotSpot
from forefoot.assessment.fatigue.wave_damage import WaveDamage
from forefoot.loads.service.conditions import Condition
from forefoot.records import Record
from forefoot.study.results.models.dynamics import WaveConditionRecord, WavesRecord
from forefoot.units import MPA

# The parts of the hull girder's six section forces, except the axial force, which strip theory does not have.
GIRDER_LOADS = {
    "vertical_shear_kn": 2,
    "vertical_moment_knm": 4,
    "horizontal_shear_kn": 1,
    "horizontal_moment_knm": 5,
    "torsion_knm": 3,
}


def summarise_waves(source: WaveDamage) -> WavesRecord:
    waves = source.waves
    conditions = [
        WaveConditionRecord(condition=condition.name, splash_zone_m=in_waves.splash_zone.max())
        for condition, in_waves in zip(source.motions.service.conditions, waves.conditions, strict=True)
    ]
    return WavesRecord(
        method=source.method,
        load_cases=waves.count,
        has_girder_bending=waves.has_girder_bending,
        girder_closure=max(condition.loads.closure for condition in waves.conditions),
        conditions=conditions,
    )


def girder_table(source: WaveDamage) -> list[Record]:
    """The columns of girder_loads.csv for each case: RMS values over all its seas."""
    blocks = []
    for result in source.motions.cases:
        condition = source.waves.conditions[result.condition]
        basis = condition.loads.bases[0]
        forces = condition.section_forces(result.case)
        block = {
            **result.case.key,
            "x_m": basis.x + basis.strip_length / 2,
            "mass_t_m": condition.loads.mass / basis.strip_length / 1e3,
            "splash_zone_m": condition.splash_zone,
            **{name: forces[:, part] / 1e3 for name, part in GIRDER_LOADS.items()},
        }
        blocks.append(block)
    return blocks


def stress_rao_table(source: WaveDamage, spots: list[HotSpot]) -> list[Record]:
    """The columns of stress_raos.csv for each speed and direction of the waves, at the solved frequencies."""
    blocks = []
    for condition, spectra in zip(source.motions.service.conditions, source.spectra, strict=True):
        solved = slice(spectra.solved_at.max() + 1)
        for row in sorted(range(len(spectra.waves)), key=spectra.waves.__getitem__):
            speed, direction = spectra.waves[row]
            block = {
                "speed_kn": speed,
                "heading_deg": direction,
                **_condition_column(condition),
                "omega_rad_s": spectra.frequencies[solved],
                "encounter_rad_s": spectra.encounter[row, solved],
            }
            for rank, spot in enumerate(spots, 1):
                stress = spectra.amounts[row, solved] @ spot.damage.stress.of(source).by_column[0, spectra.columns]
                block[f"spot_{rank}_mpa_m"] = np.abs(stress) / MPA
                block[f"spot_{rank}_phase_deg"] = np.angle(stress, deg=True)
            blocks.append(block)
    return blocks


def _condition_column(condition: Condition) -> Record:
    """The column that names a loading condition. A study without conditions has no such column."""
    return {"condition": condition.name} if condition.name else {}
