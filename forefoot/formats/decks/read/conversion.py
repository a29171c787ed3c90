"""From a draft in the deck's units to a checked `Deck` in SI."""

from dataclasses import replace

import numpy as np

from forefoot import limits
from forefoot.errors import InputError, located
from forefoot.fem.model import Beams, Material, Model, Shells
from forefoot.fem.soundness import check_elements
from forefoot.fem.topology import find_patches
from forefoot.formats.decks.deck import Deck, LoadCase
from forefoot.formats.decks.read.draft import Draft
from forefoot.formats.decks.read.unit_checks import unit_warnings
from forefoot.structure.design.profiles import Profile
from forefoot.units import MM

# The unit of length in m. Force is in N and time in s, which fixes the units of stress and mass.
UNITS = {"m": 1.0, "mm": MM}
LARGEST = 1e30
METALS_IN_MPA = (4e4, 4.5e5)


def to_deck(draft: Draft, units: str | None, is_for_study: bool) -> Deck:
    limits.ELEMENTS.check(len(draft.element_row), draft.path)
    _check_magnitudes(draft)
    length = _unit_length(draft, units)
    warnings = [*draft.warnings, *unit_warnings(draft, units or "m", length, is_for_study)]
    materials = list(dict.fromkeys(p.material for p in draft.properties))
    material = draft.each([materials.index(p.material) for p in draft.properties])
    members = {name: number for number, name in enumerate(dict.fromkeys(p.name for p in draft.properties))}
    member, count = draft.each([members[p.name] for p in draft.properties]), draft.shell_count
    thickness = draft.each([p.thickness for p in draft.properties])[:count] * length
    shells = Shells(draft.shell_nodes, thickness, np.zeros(count, int), np.ones(count), material[:count])
    beams, profiles = _beams(draft, length)
    model = Model(
        draft.points * length,
        shells,
        replace(beams, material=material[count:]),
        tuple(Material(m.youngs_modulus / length**2, m.poisson_ratio, m.density / length**4) for m in materials),
        draft.fixed,
    )
    with located(f"{draft.path}:"):
        check_elements(model)
    patch = find_patches(model.points, shells, beams, member[:count]) if count else shells.patch
    rows = {
        name: np.array([draft.element_row[number] for number in numbers], int)
        for name, numbers in draft.element_sets.items()
    }
    lever = np.repeat([1.0, length], 3)
    return Deck(
        model=replace(model, shells=replace(shells, patch=patch)),
        node_ids=draft.node_ids,
        members=tuple(members),
        shell_member=member[:count],
        beam_member=member[count:],
        shell_sets={name: np.unique(found[found < count]) for name, found in rows.items()},
        profiles=profiles,
        cases=tuple(LoadCase(case.name, case.loads * lever, case.prescribed * lever[::-1]) for case in draft.cases),
        warnings=tuple(dict.fromkeys(warnings)),
        notes=(*draft.notes, *draft.review.notes()),
    )


def _check_magnitudes(draft: Draft) -> None:
    """Refuse a number so far from 1 that the solution would overflow."""
    for row in np.flatnonzero(~(np.abs(draft.points) < LARGEST).all(axis=1)):
        raise InputError(f"{draft.path}: node {draft.node_ids[row]} has a coordinate over {LARGEST:g}.")
    for case in draft.cases:
        if not (np.abs([case.loads, case.prescribed]) < LARGEST).all():
            raise InputError(f"{draft.path}: {case.name} has a load or a displacement over {LARGEST:g}.")
    for given in draft.properties:
        section = given.section
        sizes = [given.material.youngs_modulus, section.area if section else given.thickness]
        others = [given.material.density, given.material.poisson_ratio]
        if section:
            others += [section.torsion_constant, *section.moments.flat, *section.fibres.flat, *section.centroid]
        if min(sizes) < 1 / LARGEST or not (np.abs([*sizes, *others]) < LARGEST).all():
            raise given.place.error(f"{given.name} or its material has a number that is too large or too small.")


def _unit_length(draft: Draft, units: str | None) -> float:
    for given in draft.properties if units is None else ():
        modulus = given.material.youngs_modulus
        if METALS_IN_MPA[0] <= modulus <= METALS_IN_MPA[1]:
            raise InputError(
                f"{given.place}: Young's modulus of {given.name} is {modulus:g}, like a metal's in MPa. "
                'State the units: "mm" for mm, N, MPa and t, or "m" for m, N, Pa and kg.'
            )
    return UNITS[units or "m"]


def _beams(draft: Draft, length: float) -> tuple[Beams, tuple[Profile | None, ...]]:
    sections = [p.section for p in draft.properties if p.section]
    section = draft.each(list(np.cumsum([p.section is not None for p in draft.properties]) - 1))[draft.shell_count :]
    profiles = tuple(s.profile and _in_metres(s.profile, length) for s in sections)
    web, offset = draft.beam_placing
    # A flat bar is the same either way up, and its heel is the edge nearer to the nodes.
    flat = np.array([profile is not None and profile.kind == "flat" for profile in profiles], bool)[section]
    web = np.where((flat & (np.sum(web * offset.sum(axis=1), axis=1) < 0))[:, None], -web, web)
    principal = tuple(s.principal(length) for s in sections)
    return Beams(draft.beam_nodes, web, offset * length, section, np.ones(len(web)), sections=principal), profiles


def _in_metres(profile: Profile, length: float) -> Profile:
    height, web, width, flange = (
        size * length
        for size in (profile.height, profile.web_thickness, profile.flange_width, profile.flange_thickness)
    )
    label = "x".join(f"{size / MM:g}" for size in (height, width, web, flange) if size)
    return Profile(f"{profile.kind} {label}", profile.kind, height, web, width, flange)
