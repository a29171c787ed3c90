"""Materials and properties. A beam's y axis is a cross-section's 2, so its z axis is the negative of 1."""

from dataclasses import replace
from typing import Any

import numpy as np

from forefoot.errors import InputError
from forefoot.fem.model import Material
from forefoot.formats.decks.read import cross_sections
from forefoot.formats.decks.read.cross_sections import CrossSection
from forefoot.formats.decks.read.draft import Draft, Property, checked_material
from forefoot.formats.decks.read.nastran.cards import Entry
from forefoot.formats.decks.read.review import Review
from forefoot.units import Array

# How far a MAT1's G may be from that of its E and NU: rounded handbook values differ by up to this.
SHEAR_MODULUS_TOLERANCE = 0.01
# What pyNastran puts for a blank K on PBAR.
RIGID_IN_SHEAR = 1e8


def check_mass(entry: Entry, has_mass: bool, review: Review) -> None:
    """Refuse a property's non-structural mass where mass bears on the answer, and else pass it over."""
    card, place = entry
    if not np.any(card.nsm):
        return
    if has_mass:
        cause = "is not supported under GRAV or in a study, where mass is a load. Add it to the material's density."
        review.refuse(place.error(f"{card.type} {card.pid} with NSM {cause}"))
    else:
        review.pass_over(f"NSM on {card.type}")


def read_property(entry: Entry, materials: dict[int, Entry], draft: Draft) -> Property:
    """A property's own faults are recorded even if its material is refused, and the other way round."""
    card, place = entry
    name = f"{card.type} {card.pid}"
    if card.type == "PBEAM" and (card.cwa or card.cwb):
        # It acts only through an element's warping points, and those are refused.
        draft.review.pass_over("CW on PBEAM")
    thickness = 0.0
    section = None
    with draft.review:
        if card.type == "PSHELL":
            thickness = _thickness(entry, draft.warnings)
        else:
            with place.blamed(f"{name}: "):
                section = _section(card)
    number = card.mid1 if card.type == "PSHELL" else card.mid
    material = _material(place.find(materials, number, "MAT1"), card.type == "PSHELL", draft.warnings)
    return Property(name, place, material, thickness, section)


def _thickness(entry: Entry, warnings: list[str]) -> float:
    """The thickness of a PSHELL that is one solid plate of one material."""
    card, place = entry
    name = f"PSHELL {card.pid}"
    faults = {
        "a blank MID1 or MID2": not (card.mid1 and card.mid2),
        "MID2 or MID3 other than MID1": card.mid2 != card.mid1 or card.mid3 not in (None, card.mid1),
        "MID4": card.mid4,
        "12I/T**3 other than 1": abs(card.twelveIt3 - 1) > 1e-6,
        "TS/T other than 5/6": card.mid3 and abs(card.tst - 5 / 6) > 0.005,
        "no positive thickness": not (card.t or 0) > 0,
    }
    for fault in filter(faults.get, faults):
        raise place.error(f"{name} with {fault} is not supported.")
    if card.mid3 is None:
        warnings.append("A PSHELL has no MID3, so Nastran would leave out its shear deflection. Forefoot includes it.")
    distances = [abs(z) for z in (card.z1, card.z2) if z is not None]
    if distances and abs(2 * max(distances) / card.t - 1) > 0.01:
        warnings.append(f"{place}: Z1 and Z2 of {name} are not used. Stress is read on the faces of the plate.")
    return float(card.t)


def _material(entry: Entry, is_for_shell: bool, warnings: list[str]) -> Material:
    card, place = entry
    material = checked_material(place, card.e, card.nu, card.rho)
    if not card.g:
        raise place.error(f"MAT1 {card.mid} needs G or NU.")
    misfit = abs(card.g / material.shear_modulus - 1)
    difference = f"G of MAT1 {card.mid} is {card.g:g}, but its E and NU give {material.shear_modulus:g}"
    if misfit > SHEAR_MODULUS_TOLERANCE and not is_for_shell and card.g > 0:
        # A beam's stiffness comes from E and G alone, so NU does not act.
        warnings.append(f"{place}: {difference}. Beams use G, as in Nastran.")
        return replace(material, poisson_ratio=card.e / (2 * card.g) - 1)
    if misfit > SHEAR_MODULUS_TOLERANCE:
        raise place.error(f"{difference}. Leave one of the three blank.")
    if misfit > SHEAR_MODULUS_TOLERANCE / 10:
        warnings.append(f"{place}: {difference}, which is used.")
    return material


def _section(card: Any) -> CrossSection:
    """A bar's axis is its centroid, about which it also twists. A beam's axis is its shear centre."""
    match card.type:
        case "PROD":
            return cross_sections.general(card.A, (0, 0, 0), card.j, (card.A, card.A))
        case "PBAR":
            factors = [0 if k in (None, RIGID_IN_SHEAR) else k for k in (card.k1, card.k2)]
            return _general(card, [card.A, card.i1, card.i2, card.i12, card.j], factors)
        case "PBARL":
            section = _library(card, card.dim)
            return replace(section.moved(-section.centroid), shear_centre=np.zeros(2))
        case "PBEAML":
            section = _library(card, _prismatic(card.dim))
            return section.moved(-section.shear_centre)
    if card.s1 or card.s2:
        raise InputError("shear relief (S1, S2) is not supported.")
    sizes = _prismatic(np.transpose([card.A, card.i1, card.i2, card.i12, card.j]))
    y, z = _prismatic([[card.n1a, card.n2a], [card.n1b, card.n2b]])
    section = _general(card, sizes, [card.k1, card.k2])
    centroid = np.array([-z, y])
    return replace(
        section, centroid=centroid, fibres=section.fibres if section.fibres.any() else section.fibres + centroid
    )


def _prismatic(stations: Array | list[list[float]]) -> list[float]:
    if not np.allclose(stations, stations[0], rtol=1e-6, atol=0):
        raise InputError("a tapered section is not supported.")
    return [float(size) for size in stations[0]]


def _general(card: Any, sizes: list[float], shear_factors: list[float]) -> CrossSection:
    """A shear factor of zero means no shear deflection."""
    area, about_z, about_y, product, torsion = sizes
    along_y, along_z = (factor * area or np.inf for factor in shear_factors)
    section = cross_sections.general(area, (about_y, -product, about_z), torsion, (along_z, along_y))
    at_end_a = [[np.array(getattr(card, point + axis), float).flat[0] for axis in "21"] for point in "cdef"]
    return replace(section, fibres=np.nan_to_num(at_end_a) * [-1, 1])


def _library(card: Any, sizes: list[float]) -> CrossSection:
    if card.group not in ("MSCBML0", "MSCBMLO"):
        raise InputError(f"GROUP {card.group} is not supported.")
    match card.beam_type, *sizes:
        case "ROD", radius:
            return cross_sections.tube(radius, radius)
        case "TUBE", outer, inner:
            return cross_sections.tube(outer, outer - inner)
        case "TUBE2", outer, wall:
            return cross_sections.tube(outer, wall)
        case "BAR", width, height:
            return cross_sections.rectangle(width, height)
        case "BOX", width, height, flange, side:
            return cross_sections.box(width, height, side, flange, side, flange)
        case "I", height, low_width, high_width, web, low, high:
            return cross_sections.flanged(height, web, (low_width, low), (high_width, high))
        case "T", width, height, flange, web:
            return cross_sections.flanged(height, web, (0, 0), (width, flange))
        case "T2", width, height, flange, web:
            return cross_sections.flanged(height, web, (width, flange), (0, 0))
        case "L", width, height, lying, standing:
            return cross_sections.angle(width, height, lying, standing).mirrored()
    raise InputError(f"TYPE {card.beam_type} is not supported. Give its properties on PBAR or PBEAM.")
