"""The places where a deck's stress is read, and the cautions that go with it."""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from forefoot.fem.model import place
from forefoot.fem.stress import BEAM, BOTTOM, MIDDLE, TOP, beam_stress, shell_stress, von_mises
from forefoot.formats.deck import Deck
from forefoot.units import Array

COINCIDENT = 1e-7


@dataclass(frozen=True, eq=False)
class DeckStress:
    """One entry for each plate surface at each node of each patch, and for each end of each beam.

    `von_mises` is (cases, entries) in Pa, and `surface` indexes SURFACES.
    """

    node: Array
    member: Array
    surface: Array
    von_mises: Array


def deck_stress(deck: Deck, displacement: Array) -> DeckStress:
    model, parts = deck.model, []
    if len(model.shells):
        plates = shell_stress(model, displacement)
        for surface, tensor in ((TOP, plates.top), (MIDDLE, plates.membrane), (BOTTOM, plates.bottom)):
            parts.append((plates.node, deck.shell_member[plates.element], surface, von_mises(tensor)))
    if len(model.beams):
        ends = _beam_ends(deck, displacement).reshape(len(displacement), -1)
        parts.append((model.beams.nodes.ravel(), deck.beam_member.repeat(2), BEAM, ends))
    node, member, surfaces, stress = zip(*parts, strict=True)
    return DeckStress(np.hstack(node), np.hstack(member), np.repeat(surfaces, list(map(len, node))), np.hstack(stress))


def _beam_ends(deck: Deck, displacement: Array) -> Array:
    """A tube's fibres are the corners of the square round it, from which the stress on the circle follows."""
    fibres = beam_stress(deck.model, displacement)
    is_round = np.array([profile is not None and profile.kind == "tube" for profile in deck.profiles])
    bending = np.hypot(fibres[..., 1] - fibres[..., 0], fibres[..., 2] - fibres[..., 0]) / 2
    on_circle = np.abs(fibres.mean(axis=-1)) + bending
    return np.where(is_round[deck.model.beams.section, None], on_circle, np.abs(fibres).max(axis=-1))


def members_without_fibres(deck: Deck) -> list[str]:
    """Beams that carry bending, but whose section does not say where to read its stress."""
    beams = deck.model.beams
    blind = np.array([s.inertia_y + s.inertia_z > 0 and not s.fibres.any() for s in beams.sections], bool)
    return [deck.members[member] for member in np.unique(deck.beam_member[blind[beams.section]])]


def model_warnings(deck: Deck) -> list[str]:
    """What a solver accepts, but is more often a slip than meant."""
    model, warnings = deck.model, []
    if len(model.beams):
        warnings.append("Beam stress is axial plus bending. It leaves out shear from torsion and transverse force.")
    if names := members_without_fibres(deck):
        warnings.append(f"Bending stress is left out where a section has no stress points: {', '.join(names)}.")
    pairs = KDTree(model.points).query_pairs(COINCIDENT * np.ptp(model.points, axis=0).max(), output_type="ndarray")
    if len(pairs):
        one, other = deck.node_ids[pairs[0]]
        warnings.append(
            f"Nodes {one} and {other}, at {place(model.points[pairs[0, 0]])}, coincide but are not joined. "
            f"Pairs like this: {len(pairs)}."
        )
    faces, counts = np.unique(np.sort(model.shells.nodes, axis=1), axis=0, return_counts=True)
    if (counts > 1).any():
        warnings.append(
            f"Shells lie on top of one another at {place(model.points[faces[counts.argmax()]].mean(axis=0))}. "
            f"Places like this: {np.sum(counts > 1)}."
        )
    return warnings
