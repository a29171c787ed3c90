"""The von Mises stress of a solved deck, at every place where it is read."""

from dataclasses import dataclass

import numpy as np

from forefoot.fem.stress import BEAM, BOTTOM, MIDDLE, TOP, beam_stress, shell_stress, von_mises
from forefoot.formats.decks.deck import Deck
from forefoot.units import Array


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
    model = deck.model
    parts = []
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
    """The highest stress at each end of each beam, in Pa.

    A tube's fibres are the corners of the square round it, from which the stress on the circle follows.
    """
    fibres = beam_stress(deck.model, displacement)
    is_round = np.array([profile is not None and profile.kind == "tube" for profile in deck.profiles])
    bending = np.hypot(fibres[..., 1] - fibres[..., 0], fibres[..., 2] - fibres[..., 0]) / 2
    on_circle = np.abs(fibres.mean(axis=-1)) + bending
    return np.where(is_round[deck.model.beams.section, None], on_circle, np.abs(fibres).max(axis=-1))
