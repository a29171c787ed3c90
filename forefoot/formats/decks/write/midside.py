"""Adds a node at the middle of every edge, for second-order elements on the same flat facets."""

from dataclasses import dataclass

import numpy as np

from forefoot.fem.model import Model
from forefoot.fem.topology import pair_keys
from forefoot.units import Array


@dataclass(frozen=True, eq=False)
class Connectivity:
    """Nodes in the order of a keyword deck. `quadrilaterals` and `triangles` both have a row for every shell."""

    points: Array
    fixed: Array
    quadrilaterals: Array
    triangles: Array
    beams: Array


def first_order(model: Model) -> Connectivity:
    return Connectivity(model.points, model.fixed, model.shells.nodes, model.shells.nodes[:, :3], model.beams.nodes)


def second_order(model: Model) -> Connectivity:
    """The model's nodes keep their numbers. A new node is held in whatever both ends of its edge are.

    That is how a first-order edge behaves: held at both ends, it is held all along.
    """
    corners, ends = model.shells.nodes, model.beams.nodes
    keys, first = np.unique(pair_keys(model.links), return_index=True)
    edges = model.links[first]

    def middle(start: Array, end: Array) -> Array:
        found = np.searchsorted(keys, pair_keys(np.column_stack([start.ravel(), end.ravel()])))
        return len(model.points) + found.reshape(start.shape)

    sides = middle(corners, np.roll(corners, -1, axis=1))
    return Connectivity(
        points=np.vstack([model.points, model.points[edges].mean(axis=1)]),
        fixed=np.vstack([model.fixed, model.fixed[edges].all(axis=1)]),
        quadrilaterals=np.hstack([corners, sides]),
        triangles=np.hstack([corners[:, :3], sides[:, [0, 1, 3]]]),
        beams=np.column_stack([ends[:, 0], middle(*ends.T), ends[:, 1]]),
    )
