"""Heave, pitch and relative motion on one course: a speed, and a direction of the waves."""

from dataclasses import dataclass

import numpy as np

from forefoot.diagnostics import Severity, StudyWarning, WarningKind
from forefoot.hull.ship import Ship
from forefoot.loads.service.cases import Course
from forefoot.loads.service.service import Service
from forefoot.seakeeping.imported.comparison import Comparison, compare, imported_raos
from forefoot.seakeeping.motions.heave_pitch import Raos, StripModel, solve_raos, validity_warnings
from forefoot.seakeeping.relative_motion import SpectralMoments, relative_motion_moments
from forefoot.units import KNOT, Array

STRIP_THEORY_RANGE = WarningKind(
    "strip-theory-range", Severity.CAUTION, "The speed, the hull's proportions or a resonance is beyond strip theory."
)
IMPORTED_MOTIONS_DIFFER = WarningKind(
    "imported-motions-differ", Severity.CAUTION, "Imported motions disagree with strip theory, or cover the sea poorly."
)
IMPORTED_MOTIONS_INCOMPLETE = WarningKind(
    "imported-motions-incomplete",
    Severity.CAUTION,
    "A file of motions lacks some motions or frequencies, or they cannot be used. Strip theory may replace them.",
)


@dataclass(frozen=True, eq=False)
class CourseMotions:
    """The RAOs at the frequencies of the spectra, and the relative motion in each sea as if it were long-crested.

    Imported motions have a `comparison` with strip theory.
    """

    raos: Raos
    moments: SpectralMoments
    comparison: Comparison | None
    warnings: list[StudyWarning]


def raos_on(course: Course, strips: StripModel, service: Service, frequencies: Array) -> Raos:
    """Heave and pitch from the imported file, or else from strip theory."""
    speed_kn, heading_deg = course
    raos = solve_raos(strips, speed_kn * KNOT, np.radians(heading_deg), frequencies)
    if course in service.imported:
        return imported_raos(service.imported[course], raos)
    return raos


def motions_on(course: Course, strips: StripModel, ship: Ship, service: Service, stations: Array) -> CourseMotions:
    """The motions on one course, with the relative motion at the `stations`."""
    speed_kn, heading_deg = course
    speed = speed_kn * KNOT
    climate = service.climate
    raos = solve_raos(strips, speed, np.radians(heading_deg), climate.frequencies)
    imported = service.imported.get(course)
    if imported is None:
        afloat = ship.hydrostatics
        comparison = None
        messages = validity_warnings(afloat.waterline_length, afloat.waterline_beam, speed, ship.spacing)
        warnings = STRIP_THEORY_RANGE.each(messages)
    else:
        comparison, messages = compare(imported, strips, speed, raos, climate.share @ climate.spectra, ship.lpp)
        warnings = IMPORTED_MOTIONS_DIFFER.each(messages)
        raos = imported_raos(imported, raos)
    return CourseMotions(raos, relative_motion_moments(raos, climate.spectra, stations), comparison, warnings)
