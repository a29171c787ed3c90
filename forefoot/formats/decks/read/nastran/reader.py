"""Reads a Nastran deck: its grid points and elements."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from forefoot.fem.soundness import THINNEST
from forefoot.formats.decks.read.draft import Draft, Element, unit
from forefoot.formats.decks.read.nastran.cards import Bulk, Entry, read_bulk, read_sections, split_cards
from forefoot.formats.decks.read.nastran.cases import read_cases
from forefoot.formats.decks.read.nastran.control import read_control
from forefoot.formats.decks.read.nastran.frames import Frames
from forefoot.formats.decks.read.nastran.properties import check_mass, read_property
from forefoot.formats.decks.read.nastran.usage import Usage, find_usage
from forefoot.formats.decks.read.review import Review
from forefoot.formats.decks.read.source import Place
from forefoot.units import Array

PROPERTIES = {
    "CQUAD4": ("PSHELL",),
    "CTRIA3": ("PSHELL",),
    "CBAR": ("PBAR", "PBARL"),
    "CBEAM": ("PBEAM", "PBEAML"),
    "CROD": ("PROD",),
}
OFFSET_TYPES = ("GGG", "BGG", "GGO", "BGO", "GOG", "BOG", "GOO", "BOO")


def read_nastran(path: Path, review: Review, with_loads: bool) -> Draft:
    """The deck's model, which is complete only if `review` has no faults afterwards."""
    control_lines, bulk_lines, ended = read_sections(path, review)
    control = read_control(control_lines, with_loads, review)
    usage = find_usage(split_cards(bulk_lines, review), control, with_loads, review)
    bulk = read_bulk(usage.cards, review)
    frames = Frames(bulk)
    coordinates: dict[int, Array] = {}
    for grid, place in bulk.of("GRID"):
        if grid.seid:
            review.refuse(place.error(f"GRID {grid.nid} with a SEID other than 0 is not supported."))
        with review:
            place.define(coordinates, grid.nid, frames.point(grid.cp, grid.xyz, place), "GRID")
    elements: dict[int, Element] = {}
    entries = []
    for entry in bulk.of(*PROPERTIES):
        nodes = list(entry.card.nodes)
        element = Element(nodes + nodes[2:] * (len(nodes) == 3), entry.place)
        with review:
            if None in nodes:
                raise entry.place.error(f"{entry.card.type} {entry.card.eid} has a blank GRID.")
            entry.place.define(elements, entry.card.eid, element, "element")
            entries.append(entry)

    draft = Draft(path, review, coordinates, elements, warnings=usage.warnings)
    if control_lines and not ended:
        draft.warnings.append(f"{path} has no ENDDATA. Check that the file is complete.")
    _assign_properties(draft, entries, bulk, usage)
    beams = [entry for entry in entries if entry.card.type in ("CBAR", "CBEAM")]
    _place_beams(draft, beams)
    with review:
        read_cases(draft, bulk, control.subcases, frames)
    _check_displacement_frames(draft, bulk.of("GRID"), beams, frames)
    return draft


def _numbered(entries: list[Entry], key: str, kind: str, review: Review) -> dict[int, Entry]:
    found: dict[int, Entry] = {}
    for entry in entries:
        with review:
            entry.place.define(found, getattr(entry.card, key), entry, kind)
    return found


def _assign_properties(draft: Draft, elements: list[Entry], bulk: Bulk, usage: Usage) -> None:
    review = draft.review
    names = dict.fromkeys(name for names in PROPERTIES.values() for name in names)
    properties = _numbered(bulk.of(*names), "pid", "property", review)
    materials = _numbered(bulk.of("MAT1"), "mid", "MAT1", review)
    index: dict[int, int] = {}
    for number in dict.fromkeys(card.pid for card, _ in elements if card.pid in properties):
        check_mass(properties[number], usage.has_mass, review)
        with review:
            given = read_property(properties[number], materials, draft)
            material = replace(given.material, density=given.material.density * usage.mass_factor)
            index[number] = len(draft.properties)
            draft.properties.append(replace(given, material=material))
    for card, place in elements:
        with review:
            entry = properties.get(card.pid)
            if entry and entry.card.type not in PROPERTIES[card.type]:
                raise place.error(f"{card.type} {card.eid} cannot take {entry.card.type} {card.pid}.")
            if "PSHELL" in PROPERTIES[card.type]:
                _check_shell(card, place, entry.card.t if entry else None)
            row = place.find(index, card.pid, "property")
            draft.property_index[draft.element_row[card.eid]] = row
            draft.element_sets.setdefault(draft.properties[row].name, []).append(card.eid)


def _check_displacement_frames(draft: Draft, grids: list[Entry], beams: list[Entry], frames: Frames) -> None:
    """A GRID's CD turns its supports, and the vectors of the beams there. Where it turns neither, it is for output."""
    has_vector = set()
    for card, _ in beams:
        if card.g0 is None or np.any(card.wa):
            has_vector.add(card.ga)
        if np.any(card.wb):
            has_vector.add(card.gb)
    for grid, place in grids:
        if not grid.cd:
            continue
        is_turned = grid.nid in has_vector
        if grid.nid in draft.node_row:
            row = draft.node_row[grid.nid]
            held = draft.fixed[row].reshape(2, 3)
            is_turned |= bool((held.any(axis=1) != held.all(axis=1)).any())
            is_turned |= any(case.prescribed[row].any() for case in draft.cases)
        if grid.cd not in frames:
            draft.review.refuse(place.missing(f"GRID {grid.nid} with a CD of {grid.cd} names no coordinate system."))
        elif is_turned and not frames.is_parallel(grid.cd, place):
            cause = "is not supported where it turns a support, or the direction or offset of a beam."
            draft.review.refuse(place.error(f"GRID {grid.nid} with a CD other than 0 {cause}"))
        else:
            draft.review.pass_over("CD on GRID")


def _check_shell(card: Any, place: Place, thickness: float | None) -> None:
    if card.zoffset:
        raise place.error(f"{card.type} {card.eid} with ZOFFS is not supported. Mesh the middle surface.")
    if {card.T1, card.T2, card.T3, getattr(card, "T4", None)} - {None, 1.0 if card.tflag else thickness}:
        raise place.error(f"{card.type} {card.eid} with corner thicknesses of its own is not supported.")


def _place_beams(draft: Draft, entries: list[Entry]) -> None:
    span = np.diff(draft.points[draft.beam_nodes], axis=1)[:, 0]
    # A rod has no section to turn, so any direction across it serves.
    towards_y = np.eye(3)[np.abs(span).argmin(axis=1)]
    is_local = np.zeros((len(span), 2, 1), bool)
    for card, place in entries:
        row = draft.element_row[card.eid] - draft.shell_count
        faults = {
            "pin flags": card.pa or card.pb,
            "warping points": card.type == "CBEAM" and (card.sa or card.sb),
            f"OFFT or BIT other than {', '.join(OFFSET_TYPES)}": card.offt not in OFFSET_TYPES,
        }
        if fault := " and ".join(filter(faults.get, faults)):
            draft.review.refuse(place.error(f"{card.type} {card.eid} with {fault} is not supported."))
            continue
        if card.g0 is None:
            towards_y[row] = card.x
        else:
            with draft.review:
                towards_y[row] = place.find(draft.coordinates, card.g0, "GRID") - draft.coordinates[card.ga]
        draft.end_offset[row] = card.wa, card.wb
        is_local[row, :, 0] = card.offt[1] == "O", card.offt[2] == "O"
    z = unit(np.cross(span, towards_y))
    offset_axes = np.stack([unit(span), np.cross(z, unit(span)), z], axis=1)
    draft.end_offset = np.where(is_local, draft.end_offset @ offset_axes, draft.end_offset)
    first_axis = np.cross(unit(towards_y), unit(span + np.diff(draft.end_offset, axis=1)[:, 0]))
    draft.first_axis = first_axis * (np.linalg.norm(first_axis, axis=1, keepdims=True) > THINNEST)
