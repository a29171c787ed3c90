"""Finds what would make a solution meaningless, and says where it is."""

from contextlib import suppress

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from forefoot.errors import InputError
from forefoot.fem import beam
from forefoot.fem.model import FREEDOMS, Model, Shells, area_vectors, place
from forefoot.fem.solvers import LinearSolver
from forefoot.runtime.parallel import by_chunk
from forefoot.units import Array

RIGID_MOTIONS = ("move along x", "move along y", "move along z", "turn about x", "turn about y", "turn about z")
# An element is collapsed once a side, or its breadth, is this small a share of its longest side.
THINNEST = 1e-4
# A mode's energy over that of the matrix's diagonal. Rounding gives a mechanism about 1e-17, and slender ships 1e-9.
SOFTEST_MODE = 1e-14


def check_elements(model: Model) -> None:
    """Refuse a collapsed or folded shell, and a beam with no length or no direction for its web."""
    shells, beams = model.shells, model.beams
    collapsed, folded = by_chunk(lambda rows: _shell_faults(model.points, shells.take(rows)), len(shells)).T
    _refuse(model.points[shells.nodes[collapsed]], "shell", "is collapsed")
    _refuse(model.points[shells.nodes[folded]], "shell", "is folded: a corner turns inwards")

    ends, span = model.points[beams.nodes], beam.spans(model.points, beams)
    span_length = np.linalg.norm(span, axis=1)
    _refuse(ends[span_length <= THINNEST**2 * np.ptp(model.points, axis=0).max()], "beam", "is collapsed")
    across = np.linalg.norm(np.cross(span, beams.web), axis=1)
    along_axis = across <= THINNEST * span_length * np.linalg.norm(beams.web, axis=1)
    _refuse(ends[along_axis], "beam", "has its section's direction along its own axis")


def _shell_faults(points: Array, shells: Shells) -> Array:
    corners = points[shells.nodes]
    sides = np.roll(corners, -1, axis=1) - corners
    sides[shells.is_triangle, 2] = sides[shells.is_triangle, 3]
    length, area = np.linalg.norm(sides, axis=2), area_vectors(points, shells.nodes)
    longest, size = length.max(axis=1), np.linalg.norm(area, axis=1)
    turn = np.einsum("eci,ei->ec", np.cross(np.roll(sides, 1, axis=1), sides), area)
    collapsed = (length.min(axis=1) <= THINNEST * longest) | (size <= THINNEST * longest**2)
    return np.column_stack([collapsed, turn.min(axis=1) < -THINNEST * size**2])


def _refuse(faulty: Array, kind: str, fault: str) -> None:
    if len(faulty):
        others = f" {len(faulty) - 1} more have the same fault." if len(faulty) > 1 else ""
        raise InputError(f"the {kind} element at {place(faulty[0].mean(axis=0))} {fault}.{others}")


def pieces(links: Array, node_count: int) -> Array:
    """For each node, the number of the connected piece that it belongs to."""
    graph = sparse.coo_array((np.ones(len(links)), tuple(links.T)), shape=(node_count, node_count))
    return np.asarray(connected_components(graph, directed=False)[1])


def check_supports(model: Model) -> None:
    """Refuse a model in which any connected piece can move as a rigid body."""
    piece = pieces(model.links, len(model.points))
    for number in range(piece.max() + 1):
        points, fixed = model.points[piece == number], model.fixed[piece == number]
        supported = fixed.any(axis=1)
        arm = (points[supported] - points.mean(axis=0)) / max(float(np.ptp(points)), 1e-12)
        motion = np.tile(np.eye(6), (len(arm), 1, 1))
        motion[:, :3, 3:] = np.cross(np.eye(3), arm[:, None, :]).mT
        held = motion[fixed[supported]]
        restraint, modes = np.linalg.eigh(held.T @ held)
        if restraint[0] <= 1e-12 * restraint[-1]:
            what = f"the loose part at {place(points[0])}" if piece.max() else "the structure"
            raise InputError(f"{what} is unsupported: it is free to {RIGID_MOTIONS[np.abs(modes[:, 0]).argmax()]}.")


def solve_soundly(model: Model, matrix: sparse.csc_array, loads: Array, solver: LinearSolver) -> Array:
    """Solve for `loads` (cases, freedoms), and refuse a mechanism, even one that no load would set moving."""
    diagonal = matrix.diagonal()
    scale = np.sqrt(np.maximum(diagonal, SOFTEST_MODE**2 * diagonal.max()))[:, None]
    shake = scale * np.random.default_rng(0).standard_normal(scale.shape)
    with suppress(InputError), np.errstate(all="ignore"):
        found = np.ascontiguousarray(solver(matrix)(np.vstack([shake.T, loads]).T).T)
        if found[0] @ (matrix @ found[0]) > SOFTEST_MODE * np.sum((scale[:, 0] * found[0]) ** 2):
            return found[1:]
    # Weak springs to the ground make the matrix solvable, and the mechanism is then what moves most.
    solve = solver((matrix + sparse.diags_array(100 * SOFTEST_MODE * scale[:, 0] ** 2)).tocsc())
    motion = np.array(solve(scale**2 * solve(shake))).reshape(model.fixed.shape)
    # A turn is weighed by the shortest lever, so it is named only where nothing moves along.
    motion[:, 3:] *= np.linalg.norm(np.diff(model.points[model.links], axis=1), axis=2).min() / 2
    node, freedom = divmod(int(np.abs(motion).argmax()), FREEDOMS)
    raise InputError(
        f"the structure is a mechanism: at {place(model.points[node])} it is free to {RIGID_MOTIONS[freedom]}."
    )
