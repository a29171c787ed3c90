"""The VTU files in one hull's folder: the working mesh with its nodal results, and the worst hot spots' submodels."""

from collections.abc import Iterable
from pathlib import Path

import numpy as np

from forefoot.assessment.assess import Assessment, worst_case_of
from forefoot.assessment.loads.combination import LoadCombination
from forefoot.assessment.solution import ModelSolution
from forefoot.assessment.strength.submodel_stress import submodel_stress
from forefoot.fatigue.damage import life
from forefoot.fem.stress import SURFACES
from forefoot.formats.vtu import write_model
from forefoot.loads.service.case_names import field_name
from forefoot.study.modelling import Structure
from forefoot.units import KPA, MM, MPA, Array
from forefoot.viz.formatting import UNLIMITED_LIFE


def write_model_files(folder: Path, structure: Structure, assessment: Assessment | None) -> None:
    write_model(folder / "model.vtu", structure.forebody, _nodal_fields(assessment) if assessment else {})
    if assessment is None:
        return
    cases = assessment.loaded.model.motions.service.cases
    # A service has dozens of cases, so only its worst gets a submodel.
    written: Iterable[int] = [worst_case_of([assessment])] if assessment.by_sea else range(len(cases))
    for case in written:
        spot = assessment.fatigue.worst_spot(case)
        if spot and spot.refined:
            submodel = spot.refined.solution
            fields = _submodel_fields(submodel, assessment.loaded.loads.combinations[case])
            write_model(folder / f"{field_name('hot_spot', cases[case].key)}.vtu", submodel.forebody, fields)


def _nodal_fields(assessment: Assessment) -> dict[str, Array]:
    """The point arrays of model.vtu.

    An array with a plain name has the worst of all cases, or for life the whole service. Each case also has its own.
    """
    loaded = assessment.loaded
    points = loaded.solution.points
    damage = assessment.fatigue.at_nodes
    still_water = loaded.solution.solutions[loaded.loads.still_water[0].name]
    stress = np.max([envelope.von_mises for envelope in loaded.envelopes], axis=0)
    greatest = np.max([envelope.principal[:, 0] for envelope in loaded.envelopes], axis=0)
    least = np.min([envelope.principal[:, 1] for envelope in loaded.envelopes], axis=0)
    fields = {
        "pressure_kpa": np.max([envelope.pressure for envelope in loaded.envelopes], axis=0) / KPA,
        "von_mises_mpa": points.greatest_at_nodes(stress) / MPA,
        "utilisation": points.greatest_at_nodes(*assessment.checks.utilisation_field(points, stress)),
        "damage_per_year": damage.overall,
        "life_years": np.minimum(life(damage.overall), UNLIMITED_LIFE),
        "steady_displacement_mm": still_water.displacement[0, :, :3] / MM,
        "steady_reaction_kn": still_water.reaction(0)[:, :3] / 1e3,
    }
    for number, surface in enumerate(SURFACES):
        on_surface = points.surface == number
        fields[f"von_mises_{surface}_mpa"] = points.greatest_at_nodes(stress, on_surface) / MPA
        fields[f"principal_max_{surface}_mpa"] = points.greatest_at_nodes(greatest, on_surface) / MPA
        fields[f"principal_min_{surface}_mpa"] = -points.greatest_at_nodes(-least, on_surface) / MPA
    for number, case in enumerate(loaded.model.motions.service.cases):
        envelope = loaded.envelopes[number]
        fields[field_name("pressure_kpa", case.key)] = envelope.pressure / KPA
        fields[field_name("von_mises_mpa", case.key)] = points.greatest_at_nodes(envelope.von_mises) / MPA
        fields[field_name("life_years", case.key)] = np.minimum(life(damage.of(number)), UNLIMITED_LIFE)
    return {name: values.astype(np.float32) for name, values in fields.items()}


def _submodel_fields(submodel: ModelSolution, combination: LoadCombination) -> dict[str, Array]:
    """The nodal stress in a submodel's plating, in the extreme slam."""
    stress = submodel_stress(submodel, combination)
    plates = stress.take(~stress.is_beam)
    fields = np.zeros((len(submodel.forebody.mesh.points), 2), np.float32)
    np.maximum.at(fields, plates.node, np.column_stack([plates.von_mises, plates.principal_range]) / MPA)
    return {"von_mises_mpa": fields[:, 0], "principal_range_mpa": fields[:, 1]}
