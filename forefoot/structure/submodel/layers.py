"""Lays out the elements in which stress is read, so that they are the same whatever gmsh makes of the rest."""

from collections import Counter
from typing import Any

import numpy as np

from forefoot.structure.meshing.gmsh_panel import Grading, Pairs, mesh_graded
from forefoot.units import Array

LAYERS = 4
# In elements: how near a new node may come to another.
CLEARANCE = 0.75
SHARP = np.radians(65)
# In elements: the tip of a wedge is one element across until it is this wide.
WIDEST_RUNG = 1.8


def mesh_plate(gmsh: Any, points: Array, rim: Pairs, inside: Pairs, grading: Grading) -> tuple[Array, Array]:
    """Meshes a flat plate as `mesh_graded` does, with regular rows beside the fine edges. Loose points are kept."""
    layers = _layer_points(points, rim, inside, grading)
    loose = np.setdiff1d(np.arange(len(points) + len(layers)), rim + inside)
    rim, tips = _cut_off_tips(points, rim, inside, grading)
    added, faces = mesh_graded(gmsh, np.vstack([points, layers]), rim, inside, loose, grading)
    return np.vstack([layers, added]), np.vstack([tips, faces])


def _cut_off_tips(points: Array, rim: Pairs, inside: Pairs, grading: Grading) -> tuple[Pairs, Array]:
    """A triangle and then a ladder of quadrilaterals in each sharp, fine corner, and the rim that is left."""
    flat = points @ [1, 1j]
    uses = Counter(node for pair in rim + inside for node in pair)
    after = {start: end for start, end in rim if uses[start] == 2}
    before = {end: start for start, end in rim if uses[end] == 2}
    distance = np.hypot(np.abs(flat - grading.centre[:2] @ [1, 1j]), grading.centre[2])
    left = set(rim)
    faces = []
    for tip in [node for node in after if distance[node] < grading.radius]:
        if not 0 < np.angle((flat[before[tip]] - flat[tip]) / (flat[after[tip]] - flat[tip])) < SHARP:
            continue
        back = ahead = tip
        while back in before and ahead in after:
            behind = before[back]
            beyond = after[ahead]
            used = {(behind, back), (ahead, beyond), (back, ahead)} - {(tip, tip)}
            closes = behind == beyond or (beyond, behind) in left
            if closes or not used <= left or abs(flat[behind] - flat[beyond]) > WIDEST_RUNG * grading.size:
                break
            faces.append([beyond, behind, back, ahead])
            left = left - used | {(behind, beyond)}
            back = behind
            ahead = beyond
    return sorted(left), np.array(faces, int).reshape(-1, 4)


def _layer_points(points: Array, rim: Pairs, inside: Pairs, grading: Grading) -> Array:
    """Rows on the left of the `rim`, on both sides of the edges `inside`, and on past the loose ends of those."""
    flat = points @ [1, 1j]
    size = grading.size
    pairs = np.array(rim + inside + [pair[::-1] for pair in inside])
    start, end = flat[pairs].T
    taken = np.r_[flat, (start + end) / 2]
    centre = grading.centre[:2] @ [1, 1j]
    distance = np.hypot(np.abs((start + end) / 2 - centre), grading.centre[2])
    fine = np.flatnonzero((distance < grading.radius) & (np.abs(np.abs(end - start) / size - 1) < 1 - CLEARANCE))
    fine = fine[np.argsort(distance[fine])]
    heading = (end - start) / np.abs(end - start) * size

    def grow(fronts: list[tuple[complex, complex]]) -> list[tuple[complex, complex]]:
        """Step every front on by one element, and return those that had room."""
        nonlocal taken
        moved = []
        for place, step in fronts:
            if np.abs(taken - place - step).min() > CLEARANCE * size:
                taken = np.r_[taken, place + step]
                moved.append((place + step, step))
        return moved

    first = len(taken)
    fronts = [(place, 1j * heading[edge]) for edge in fine for place in (start[edge], end[edge])]
    uses = np.bincount(np.ravel(rim + inside))
    onward = [(end[edge], heading[edge]) for edge in fine if uses[pairs[edge, 1]] == 1]
    for _ in range(LAYERS):
        onward = grow(onward)
        fronts += [(place, side * step) for place, step in onward for side in (1j, -1j)]
    for _ in range(LAYERS):
        fronts = grow(fronts)
    return np.column_stack([taken[first:].real, taken[first:].imag])
