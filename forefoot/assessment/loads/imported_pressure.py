"""How well imported pressures were carried on to the finite-element model."""

from dataclasses import dataclass

import numpy as np

from forefoot.diagnostics import Severity, StudyWarning, WarningKind
from forefoot.errors import InputError
from forefoot.loads.imported.slam import ImportedPressure
from forefoot.loads.mapping import PressureMapper
from forefoot.structure.model import StructuralModel
from forefoot.units import Array

# Shares of the source's greatest force.
TOLERATED_ERROR = 0.02
TOLERATED_OUTSIDE = 0.05
# The model gets almost nothing if it has less than this share of both the file's peak and its force.
LEAST_ON_MODEL = 0.05

PRESSURE_MAPPING = WarningKind(
    "pressure-mapping", Severity.CAUTION, "The model does not get the force that the imported pressures have."
)


@dataclass(frozen=True, eq=False)
class PressureMapping:
    """The force on one side of the ship at each instant, as (instants, 3) in N, at the source's `velocity`.

    `whole` is all of the source's, `source` is its part within the model's length, and `mapped` is the model's.
    """

    velocity: float | None
    whole: Array
    source: Array
    mapped: Array

    @property
    def greatest_force(self) -> float:
        return _greatest(self.source)

    @property
    def force_error(self) -> float:
        """The worst difference between the mapped force and the source's, over the greatest force."""
        return _greatest(self.mapped - self.source) / max(self.greatest_force, 1e-6 * _greatest(self.whole))

    @property
    def share_outside(self) -> float:
        """The share of the source's force that lies outside the model."""
        return _greatest(self.whole - self.source) / _greatest(self.whole)

    @property
    def warnings(self) -> list[StudyWarning]:
        messages = []
        if self.force_error > TOLERATED_ERROR:
            messages.append(
                f"The imported pressures put a force on the model that is {self.force_error:.1%} off their own. "
                "Their points may be too few, or on another shape."
            )
        if self.share_outside > TOLERATED_OUTSIDE:
            messages.append(f"{self.share_outside:.0%} of the imported slam's force lies outside the model.")
        return PRESSURE_MAPPING.each(messages)


def pressure_mapping(imported: ImportedPressure, forebody: StructuralModel, side_force: Array) -> PressureMapping:
    """`side_force` is the resultant of the slam's load set, on one side of the model."""
    x = forebody.mesh.points[forebody.wetted_faces, 0]
    return PressureMapping(
        velocity=imported.velocity,
        whole=np.array([instant.force.sum(axis=0) for instant in imported.forces]),
        source=np.array([instant.between(x.min(), x.max()) for instant in imported.forces]),
        mapped=side_force * (imported.velocity or 1.0) ** 2,
    )


def _greatest(forces: Array) -> float:
    return max(float(np.linalg.norm(forces, axis=1).max()), 1e-30)


def check_reach(imported: ImportedPressure, forebody: StructuralModel) -> None:
    """Refuses pressures that all but miss the model's wetted plating."""
    points = forebody.mesh.points
    wetted = points[np.unique(forebody.wetted_faces)]
    fields = imported.model.instants
    peak = max(field.pressure.max() for field in fields)
    if any(field(wetted).max() >= LEAST_ON_MODEL * peak for field in fields):
        return
    surface = PressureMapper(points, forebody.wetted_faces)
    on_model = max(np.linalg.norm(surface.forces(field), axis=1).sum() for field in fields)
    in_file = max(np.linalg.norm(instant.force, axis=1).sum() for instant in imported.forces)
    if on_model >= LEAST_ON_MODEL * in_file / (imported.velocity or 1.0) ** 2:
        return
    highest = max(fields, key=lambda field: field.pressure.max())
    x = highest.layout.points[highest.pressure.argmax(), 0]
    raise InputError(
        f"{imported.path}: its pressures put almost nothing on the model, whose wetted plating runs from "
        f"x = {wetted[:, 0].min():.1f} to {wetted[:, 0].max():.1f} m. They are highest at x = {x:.1f} m. "
        "Check [pressure] bow, origin_m, units and scale, or extend the model."
    )
