"""How shells meet: their edges, and the smooth patches that those edges bound."""

from dataclasses import dataclass

import numpy as np

from forefoot.fem.model import Beams, Shells, area_vectors, normalised
from forefoot.fem.soundness import pieces
from forefoot.units import Array

# Neighbours that meet at more than this are two plates, and not facets of a curved one.
FOLD = np.radians(25)
# So are those that meet at more than this, if the plating on both sides turns by under a third as much.
CREASE, CREASE_CONTRAST = np.radians(8), 3


@dataclass(frozen=True, eq=False)
class Edges:
    """`nodes` lists each edge once, as a sorted pair. The other arrays have a row for each side of each element.

    `start` and `end` are that side's nodes in the element's own order.
    """

    nodes: Array
    edge: Array
    element: Array
    start: Array
    end: Array

    @property
    def uses(self) -> Array:
        return np.bincount(self.edge, minlength=len(self.nodes))

    def among(self, pairs: Array) -> Array:
        """Which edges join one of these pairs of nodes."""
        return np.isin(pair_keys(self.nodes), pair_keys(pairs))

    def hold(self, pairs: Array) -> Array:
        """Which of these pairs of nodes are edges."""
        return np.isin(pair_keys(pairs), pair_keys(self.nodes))

    def neighbours(self) -> tuple[Array, Array]:
        """The two sides on each edge that has exactly two."""
        order = np.argsort(self.edge, kind="stable")
        sides = order[self.uses[self.edge[order]] == 2]
        return sides[::2], sides[1::2]


def pair_keys(pairs: Array) -> Array:
    """One number for each pair of nodes, whichever comes first."""
    return np.minimum(*pairs.T).astype(np.int64) * 2**32 + np.maximum(*pairs.T)


def edges_of(faces: Array) -> Edges:
    start, end = faces.ravel(), np.roll(faces, -1, axis=1).ravel()
    real = np.flatnonzero(start != end)
    keys, edge = np.unique(pair_keys(np.column_stack([start[real], end[real]])), return_inverse=True)
    return Edges(np.column_stack(np.divmod(keys, 2**32)), edge, real // 4, start[real], end[real])


def folds(points: Array, faces: Array, edges: Edges) -> Array:
    """Which edges are a knuckle between their two shells, whichever way up those are."""
    one, other = edges.neighbours()
    normal = normalised(area_vectors(points, faces))
    cosine = np.abs(np.sum(normal[edges.element[one]] * normal[edges.element[other]], axis=1))
    angle, ends = np.arccos(np.minimum(cosine, 1.0)), edges.nodes[edges.edge[one]]
    turn = np.zeros(len(points))
    np.maximum.at(turn, ends[angle < FOLD], angle[angle < FOLD, None])
    around = np.hstack([faces[edges.element[one]], faces[edges.element[other]]])
    beside = np.max(turn[around] * (around != ends[:, :1]) * (around != ends[:, 1:]), axis=1, initial=0.0)
    folded = np.zeros(len(edges.nodes), bool)
    folded[edges.edge[one]] = (angle > FOLD) | (angle > np.maximum(CREASE, CREASE_CONTRAST * beside))
    return folded


def find_patches(points: Array, shells: Shells, beams: Beams, group: Array) -> Array:
    """Number the regions within which stress is smooth, for `Shells.patch`.

    A patch ends at a junction, beam or fold, where the normal flips, and where thickness, material or `group` changes.
    """
    edges = edges_of(shells.nodes)
    one, other = edges.neighbours()
    here, there = edges.element[one], edges.element[other]
    bounding = folds(points, shells.nodes, edges) | edges.among(beams.nodes)
    smooth = ~bounding[edges.edge[one]] & (edges.start[one] == edges.end[other])
    for quality in (shells.thickness, shells.material, shells.share, group):
        smooth &= quality[here] == quality[there]
    return pieces(np.column_stack([here, there])[smooth], len(shells))
