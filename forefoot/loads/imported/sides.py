"""Chooses the side of the hull whose imported pressures are used. The structure is loaded alike on both sides."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from forefoot.diagnostics import Severity, StudyWarning, WarningKind
from forefoot.errors import located
from forefoot.hull.ship import Ship
from forefoot.loads.imported.placing import Placement, place_on_hull, positions_of
from forefoot.loads.imported.sample import PressureSample
from forefoot.loads.imported.slam import SampledField, SourceForce
from forefoot.loads.imported.unrolling import Unrolling
from forefoot.units import KPA, Array

# The relative difference in peak or force above which two sides differ.
SIDES_DIFFER = 0.1
# A side with less than this share of the other side's points is not in the file.
FEWEST_POINTS = 0.1

IMPORTED_PRESSURE_ASYMMETRIC = WarningKind(
    "imported-pressure-asymmetric",
    Severity.CAUTION,
    "Imported pressures differ between port and starboard. The side with the greater load is used on both.",
)


@dataclass(frozen=True, eq=False)
class LoadedSide:
    """The pressure field and the source's forces at each instant, on one side of the hull, mirrored to port."""

    fields: list[SampledField]
    forces: list[SourceForce]
    warnings: list[StudyWarning]

    @property
    def peak(self) -> float:
        """The highest pressure, in Pa."""
        return max(float(field.pressure.max()) for field in self.fields)

    @property
    def resultants(self) -> Array:
        """The total force in N, as (instants, 3)."""
        return np.array([instant.force.sum(axis=0) for instant in self.forces])

    @property
    def greatest_force(self) -> float:
        return float(np.linalg.norm(self.resultants, axis=1).max())


def governing_side(samples: Sequence[PressureSample], ship: Ship) -> LoadedSide:
    """The side with the higher peak pressure. If the peaks are alike, it is the side with the greater force.

    The `samples` are at full scale, in SI units and in the ship's axes.
    """
    unrolling = Unrolling.of(ship)
    sides = [_loaded_side(sign, samples, ship, unrolling) for sign in _signs_with_points(samples)]
    peaks = [side.peak for side in sides]
    are_peaks_alike = min(peaks) >= (1 - SIDES_DIFFER) * max(peaks)
    ranked = sorted(sides, key=lambda side: side.greatest_force if are_peaks_alike else side.peak)
    governing = ranked[-1]
    other = ranked[0]
    force_difference = np.linalg.norm(governing.resultants - other.resultants, axis=1).max()
    if governing is other or (are_peaks_alike and force_difference <= SIDES_DIFFER * governing.greatest_force):
        return governing
    message = (
        f"The two sides differ. They peak at {governing.peak / KPA:.4g} and {other.peak / KPA:.4g} kPa, and at "
        f"{governing.greatest_force / 1e3:.4g} and {other.greatest_force / 1e3:.4g} kN. The first loads both."
    )
    return replace(governing, warnings=[IMPORTED_PRESSURE_ASYMMETRIC(message), *governing.warnings])


def _signs_with_points(samples: Sequence[PressureSample]) -> list[int]:
    """The sign of y on each side of the hull that the samples cover."""
    counts = []
    for sample in samples:
        y = positions_of(sample)[:, 1]
        counts.append([np.sum(sign * y > 1e-3 * np.abs(y).max()) for sign in (1, -1)])
    port, starboard = np.sum(counts, axis=0)
    if min(port, starboard) > FEWEST_POINTS * max(port, starboard):
        return [1, -1]
    return [1] if port >= starboard else [-1]


def _loaded_side(sign: int, samples: Sequence[PressureSample], ship: Ship, unrolling: Unrolling) -> LoadedSide:
    # Instants usually share their points, which are then placed only once.
    placements: dict[bytes, Placement] = {}
    fields = []
    forces = []
    for sample in samples:
        arrays = sample.points, sample.triangles, sample.cell
        geometry = b"".join(array.tobytes() for array in arrays if array is not None)
        if geometry not in placements:
            with located(f"{sample.place}:"):
                mirrored = replace(sample, points=sample.points * [1, sign, 1])
                placements[geometry] = place_on_hull(mirrored, ship, unrolling)
        field, force = placements[geometry].field_and_force(sample)
        fields.append(field)
        forces.append(force)
    warnings = [warning for placement in placements.values() for warning in placement.warnings]
    return LoadedSide(fields, forces, warnings)
