"""Puts a hull from a file into Forefoot's axes and units, and records every assumption."""

from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import PurePath

import numpy as np

from forefoot import limits
from forefoot.errors import InputError
from forefoot.hull.drawing import STATIONS, Drawing, Facets, Findings, Hints
from forefoot.hull.lines import ON_STATION, Hull
from forefoot.hull.preparation.axes import aft_perpendicular, baseline, bow_direction, check_ends, waterline_ends
from forefoot.hull.preparation.decks import LOWEST_HOUSE, Midbody, to_deck_edge, without_flush_houses
from forefoot.hull.preparation.fairing import faired
from forefoot.hull.preparation.offset_checks import check_offsets
from forefoot.hull.preparation.section_points import Contour, half_contours
from forefoot.hull.preparation.topsides import check_deck, up_to_waterline, with_deck
from forefoot.hull.preparation.units import scales
from forefoot.hull.section import Section
from forefoot.hull.surfaces.slicing import sliced

FEWEST_STATIONS = 3
LPP_TOLERANCE = 0.01
BEAM_TOLERANCE = 0.02
PREVIEW_DRAUGHT = 0.6
LARGEST_NUMBER = 1e9


@dataclass(frozen=True, eq=False)
class Lines:
    """A hull in Forefoot's axes, with its Lpp and draught in m and the findings about its file.

    `lpp` and `draught` are the user's values, if the user gave them.
    """

    hull: Hull
    lpp: float
    draught: float
    findings: Findings


def fit(read: Hull | Drawing | Facets, source: str, hints: Hints) -> Lines:
    """The lines of a hull that was read from the file `source`, in Forefoot's axes and in m.

    A surface is cut into sections. Offsets are scaled and checked. A `Hull` is in those axes already, and is only
    checked.
    """
    findings = Findings()
    if isinstance(read, Hull):
        draught = _draught(read, None, hints, findings)
        hull = up_to_waterline(read, draught)
        lpp = findings.take(hints, "lpp", round(waterline_ends(hull, draught)[1], 3), "to the stem at the waterline")
    elif isinstance(read, Facets):
        findings.notes += read.notes
        findings.warnings += read.warnings
        drawing, hull = sliced(read, hints, findings)
        hull, lpp, draught = _placed(drawing, hull, (1.0, 1.0), hints, findings)
    else:
        _check_size(read)
        findings.notes += read.notes
        findings.warnings += read.warnings
        along, across, up = scales(read, hints, findings)
        hull = _sections(read, (along, across, up), hints, findings)
        hull, lpp, draught = _placed(read, hull, (along, up), hints, findings)
    check_ends(hull, lpp, draught, source, hints, findings)
    check_deck(hull, lpp, draught, hints, findings)
    if hints.beam and "beam" not in findings.used:
        findings.used.add("beam")
        if abs(hull.beam / hints.beam - 1) > BEAM_TOLERANCE:
            given = f"{hints.beam:g} of {hints.name('beam')}"
            findings.warnings.append(f"its beam is {hull.beam:.4g} m, and not the {given}.")
    name = PurePath(source).name
    findings.warnings[:] = [
        text.replace(source, name, 1) if text.startswith((source, name)) else f"{name}: {text}"
        for text in findings.warnings
    ]
    return Lines(hull, lpp, draught, findings)


def _check_size(drawing: Drawing) -> None:
    count = len(drawing.stations)
    if count < FEWEST_STATIONS:
        raise InputError(f"{drawing.source}: a hull needs at least {FEWEST_STATIONS} stations, and this has {count}.")
    limits.STATIONS.check(count, drawing.source)
    limits.HULL_POINTS.check(sum(len(station.y) for station in drawing.stations), drawing.source)
    for station in drawing.stations:
        place = station.places[0] if station.places else f"{drawing.source}, x = {station.x:g}"
        limits.SECTION_POINTS.check(len(station.y), place)
        sizes = np.maximum(np.maximum(np.abs(station.y), np.abs(station.z)), abs(station.x))
        if not len(sizes) or not (sizes < LARGEST_NUMBER).all():
            place = station.places[int(sizes.argmax())] if station.places else place
            raise InputError(f"{place}: this station has no points, or a coordinate that no ship could have.")


def _sections(drawing: Drawing, scale: tuple[float, float, float], hints: Hints, findings: Findings) -> Hull:
    """The hull of a drawing's offsets, in m but still in the drawing's axes. `scale` is m per unit of x, y and z."""
    if hints.up not in (None, "+z", "-z") or hints.bow not in (None, "+x", "-x"):
        raise InputError(f"{drawing.source}: offsets have x along the hull and z up or down. Only a surface can turn.")
    along, across, up = scale
    up *= -1 if findings.take(hints, "up", "+z", "default") == "-z" else 1
    contours = [
        Contour(
            along * station.x,
            across * station.y,
            up * station.z,
            np.array(station.places or [f"{drawing.source}, x = {station.x:g}"] * len(station.y), object),
        )
        for station in sorted(drawing.stations, key=lambda station: station.x)
    ]
    for before, contour in pairwise(contours):
        if contour.x - before.x < 2 * ON_STATION:
            raise InputError(f"{contour.places[0]}: another station has the same x.")
    contours = half_contours(contours, drawing.may_be_unordered, hints, findings)
    whole = [Section.through(contour.y, contour.z) for contour in contours]
    x = np.array([contour.x for contour in contours])
    midbody = Midbody.of(x, whole, hints)
    sections = to_deck_edge(x, whole, midbody, hints, findings)
    if any(len(section.y) < len(given.y) for section, given in zip(sections, whole, strict=True)):
        findings.notes.append("Points inboard of the deck edge were left out.")
    # One high station is a slip, which the check names.
    sections = without_flush_houses(x, sections, midbody, LOWEST_HOUSE * midbody.depth, 2, hints, findings)
    check_offsets(contours, sections, hints, findings)
    basis = "a waterline table is coarse" if drawing.needs_fairing else "points are joined by straight lines"
    if findings.take(hints, "fair", drawing.needs_fairing, basis):
        sections = [faired(section) for section in sections]
    return Hull(x, tuple(sections))


def _placed(
    drawing: Drawing, hull: Hull, scale: tuple[float, float], hints: Hints, findings: Findings
) -> tuple[Hull, float, float]:
    """The hull with x forward from the aft perpendicular and z up from the baseline; its Lpp; and its draught."""
    along, up = scale
    if not any(section.area > 0 for section in hull.sections):
        raise InputError(f"{drawing.source}: its sections enclose no area.")
    waterline = None if drawing.waterline is None else up * drawing.waterline
    keel = baseline(hull, drawing.source, waterline, hints, findings)
    direction = bow_direction(hull, drawing.bow, hints, findings)
    sections = tuple(Section(section.y, section.z - keel) for section in hull.sections[::direction])
    hull = Hull(direction * hull.x[::direction], sections)
    draught = _draught(hull, None if waterline is None else waterline - keel, hints, findings)
    if hull.keel.min() >= draught:
        raise InputError(f"{hints.name('draught')} = {draught:g} does not wet {drawing.source}.")
    hull = up_to_waterline(hull, draught)

    lpp, aft, basis = _perpendiculars(drawing, hull, direction, along, draught, hints, findings)
    aft = direction * findings.take(hints, "aft_perpendicular", round(direction * aft, 6) + 0.0, basis)
    return with_deck(drawing, replace(hull, x=hull.x - aft), draught, hints, findings), lpp, draught


def _perpendiculars(
    drawing: Drawing, hull: Hull, direction: int, along: float, draught: float, hints: Hints, findings: Findings
) -> tuple[float, float, str]:
    """Lpp; and the x of the aft perpendicular on a hull whose bow is forward, with the reason."""
    if drawing.perpendiculars:
        aft, fore = sorted(direction * along * x for x in drawing.perpendiculars)
        basis = "by the station numbers" if drawing.units[0] == STATIONS else "stated in the file"
        lpp = findings.take(hints, "lpp", fore - aft, basis)
        if abs(lpp / (fore - aft) - 1) <= LPP_TOLERANCE:
            return lpp, aft, basis
        if drawing.units[0] != STATIONS:
            raise InputError(f"{hints.name('lpp')} = {lpp:g} does not fit {drawing.source}, of Lpp {fore - aft:g}.")
    elif hints.lpp is None:
        stern, stem = waterline_ends(hull, draught)
        is_at_stern = min(hull.x[0], stern) - 0.05 * (stem - stern) <= 0 <= stern + 0.05 * (stem - stern)
        aft, basis = (0.0, "the file's origin") if is_at_stern else (stern, "the aft end of the waterline")
        aft = aft if hints.aft_perpendicular is None else direction * hints.aft_perpendicular
        return findings.take(hints, "lpp", round(stem - aft, 3), "to the stem at the waterline"), aft, basis
    lpp = findings.take(hints, "lpp", None, "")
    return lpp, *aft_perpendicular(hull, direction, lpp, draught, hints, findings)


def _draught(hull: Hull, stated: float | None, hints: Hints, findings: Findings) -> float:
    """The user's draught, or else the one `stated` in the file, or else a nominal one."""
    if "draught" not in findings.used and hints.draught is None and stated is None:
        findings.warnings.append(
            "The file states no draught, so the hydrostatics are at a nominal one. Give --draught."
        )
    nominal = round(PREVIEW_DRAUGHT * hull.section_at(float(hull.x[[0, -1]].mean())).top, 2)
    return float(findings.take(hints, "draught", stated or nominal, "stated in the file" if stated else "nominal"))
