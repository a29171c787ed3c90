"""How well imported pressures were carried on to the finite-element model."""

import numpy as np

from forefoot.errors import InputError
from forefoot.loads.mapping import Surface
from forefoot.structure.forebody import Forebody
from forefoot.study.folder import Record
from forefoot.study.pressure_input import PressureInput
from forefoot.study.response import Response

# Shares of the source's greatest force.
TOLERATED_ERROR, TOLERATED_OUTSIDE = 0.02, 0.05
# The model gets almost nothing if it has less than this share of both the file's peak and its force.
LEAST_ON_MODEL = 0.05


def check_reach(given: PressureInput, forebody: Forebody) -> None:
    """Refuse pressures that all but miss the model's wetted plating."""
    points = forebody.mesh.points
    wetted = points[np.unique(forebody.wetted_faces)]
    fields = given.model.instants
    peak = max(field.pressure.max() for field in fields)
    if any(field(wetted).max() >= LEAST_ON_MODEL * peak for field in fields):
        return
    surface = Surface(points, forebody.wetted_faces)
    on_model = max(np.linalg.norm(surface.forces(field), axis=1).sum() for field in fields)
    in_file = max(np.linalg.norm(each.force, axis=1).sum() for each in given.forces) / (given.velocity or 1.0) ** 2
    if on_model >= LEAST_ON_MODEL * in_file:
        return
    highest = max(fields, key=lambda field: field.pressure.max())
    x = highest.layout.points[highest.pressure.argmax(), 0]
    raise InputError(
        f"{given.path}: its pressures put almost nothing on the model, whose wetted plating runs from "
        f"x = {wetted[:, 0].min():.1f} to {wetted[:, 0].max():.1f} m. They are highest at x = {x:.1f} m. "
        "Check [pressure] bow, origin_m, units and scale, or extend the model."
    )


def mapping_record(given: PressureInput, response: Response) -> Record:
    """Forces on one side, for each instant. Errors are over the greatest force of any instant."""
    forebody = response.forebody
    x = forebody.mesh.points[forebody.wetted_faces, 0]
    source = np.array([each.between(x.min(), x.max()) for each in given.forces])
    whole = np.array([each.force.sum(axis=0) for each in given.forces])
    mapped = response.side_force[len(response.loading.steady) :] * (given.velocity or 1.0) ** 2

    def greatest(forces: np.ndarray) -> float:
        return max(float(np.linalg.norm(forces, axis=1).max()), 1e-30)

    return {
        "velocity_m_s": given.velocity,
        "source_force_kn": (source / 1e3).tolist(),
        "mapped_force_kn": (mapped / 1e3).tolist(),
        "greatest_force_kn": greatest(source) / 1e3,
        "force_error": greatest(mapped - source) / max(greatest(source), 1e-6 * greatest(whole)),
        "force_outside_model": greatest(whole - source) / greatest(whole),
    }


def mapping_warnings(record: Record) -> list[str]:
    warnings = []
    if record["force_error"] > TOLERATED_ERROR:
        warnings.append(
            f"The imported pressures put a force on the model that is {record['force_error']:.1%} off their own. "
            "Their points may be too few, or on another shape."
        )
    if record["force_outside_model"] > TOLERATED_OUTSIDE:
        warnings.append(f"{record['force_outside_model']:.0%} of the imported slam's force lies outside the model.")
    return warnings
