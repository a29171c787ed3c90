"""What the stress in another program's model leaves out, and what is doubtful in its elements."""

import numpy as np
from scipy.spatial import KDTree

from forefoot.fem.model import place
from forefoot.formats.decks.deck import Deck

COINCIDENT = 1e-7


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
