"""Linear statics: one factorisation for all load cases, and a check of equilibrium."""

from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy import sparse

from forefoot.errors import ForefootError
from forefoot.fem.assembly import stiffness_matrix
from forefoot.fem.memory import require_memory, solution_memory
from forefoot.fem.model import FREEDOMS, Model
from forefoot.fem.solvers import Solver, choose_solver
from forefoot.fem.soundness import check_elements, check_supports, solve_soundly
from forefoot.runtime.parallel import chunks, in_threads, together
from forefoot.units import Array

EQUILIBRIUM_LIMIT = 1e-6
NODES_AT_ONCE = 2048


@dataclass(frozen=True, eq=False)
class Solution:
    """Displacements as (cases, nodes, 6), the force at each `fixed` freedom, and the worst relative imbalance."""

    displacement: Array
    fixed: Array
    support_force: Array
    equilibrium_error: float

    def reaction(self, case: int) -> Array:
        """As (nodes, 6)."""
        reaction = np.zeros(self.fixed.shape)
        reaction[self.fixed] = self.support_force[case]
        return reaction


def solve(model: Model, loads: Array, solver: Solver | None = None, prescribed: Array | None = None) -> Solution:
    """Solve for nodal forces and moments `loads`, of shape (cases, nodes, 6), by default with the quickest solver.

    Fixed freedoms take their values from `prescribed`, of the same shape, or else are zero.
    """
    solver = solver or choose_solver()
    require_memory(solution_memory(len(model.points), len(loads), solver.name))
    together(partial(check_elements, model), partial(check_supports, model))
    held = np.flatnonzero(model.fixed)
    at_supports, matrix = supported(stiffness_matrix(model), model.fixed)
    driving = force = loads.reshape(len(loads), -1)
    values = np.zeros((len(loads), len(held)))
    if prescribed is not None:
        values = prescribed.reshape(force.shape)[:, held]
        driving = force - values @ at_supports
    displacement = solve_soundly(model, matrix, driving, solver.factorise)
    displacement[:, held] = values
    del matrix

    def balance(case: int) -> tuple[Array, float]:
        reaction, net = at_supports @ displacement[case] - force[case, held], force[case].copy()
        net[held] += reaction
        return reaction, equilibrium_error(model.points, net.reshape(-1, FREEDOMS), driving[case].reshape(-1, FREEDOMS))

    reactions, errors = zip(*in_threads(balance, range(len(loads))), strict=True)
    if not (error := float(np.max(errors))) < EQUILIBRIUM_LIMIT:
        raise ForefootError(
            f"Loads and reactions differ by {error:.1e} of the load, above the limit of {EQUILIBRIUM_LIMIT:g}. "
            "The model is too near a mechanism for its stresses to be trusted."
        )
    return Solution(displacement.reshape(loads.shape), model.fixed, np.array(reactions), error)


def supported(matrix: sparse.bsr_array, fixed: Array) -> tuple[sparse.csr_array, sparse.csc_array]:
    """The rows of the fixed freedoms, and `matrix`, which is used up, with those cut loose from all the others.

    Leaving them in place saves two copies of the matrix, and keeps every node's freedoms alike for the solver.
    """
    row = np.repeat(np.arange(len(fixed)), np.diff(matrix.indptr))
    is_held = np.asarray(fixed.any(axis=1))
    of_held = np.flatnonzero(is_held[row])
    starts = np.searchsorted(row[of_held], np.arange(len(fixed) + 1))
    rows = sparse.bsr_array(
        (matrix.data[of_held], matrix.indices[of_held], starts), matrix.shape, blocksize=matrix.blocksize
    )

    touched = np.flatnonzero(is_held[row] | is_held[matrix.indices])
    one, other = row[touched], matrix.indices[touched]
    on_diagonal = (one == other)[:, None, None] & np.eye(FREEDOMS, dtype=bool)
    kept = ~(fixed[one, :, None] | fixed[other, None, :])
    blocks = matrix.data[touched]
    # Any positive number serves on the diagonal, and one is needed where no element stiffens a fixed freedom.
    matrix.data[touched] = np.where(kept, blocks, on_diagonal * np.where(blocks > 0, blocks, 1.0))
    # The transpose of a symmetric CSR matrix is the CSC form, without a copy.
    return rows.tocsr()[fixed.ravel()], _by_rows(matrix).T


def _by_rows(matrix: sparse.bsr_array) -> sparse.csr_array:
    """`tocsr` in the matrix's own memory, where a row of blocks takes up the same stretch in either form."""
    size, values, starts = FREEDOMS**2, matrix.data.reshape(-1), matrix.indptr.astype(np.int64)
    columns = np.empty(len(values), np.int32 if len(values) < 2**31 else np.int64)

    def convert(rows: slice) -> None:
        own = starts[rows.start : rows.stop + 1]
        first, last, shape = own[0], own[-1], (FREEDOMS * (len(own) - 1), matrix.shape[1])
        part = matrix.data[first:last], matrix.indices[first:last], (own - first).astype(matrix.indices.dtype)
        converted = sparse.bsr_array(part, shape, blocksize=matrix.blocksize).tocsr()
        values[size * first : size * last], columns[size * first : size * last] = converted.data, converted.indices

    in_threads(convert, chunks(len(starts) - 1, NODES_AT_ONCE))
    ends = np.cumsum(np.repeat(FREEDOMS * np.diff(starts), FREEDOMS))
    return sparse.csr_array((values, columns, np.r_[0, ends].astype(columns.dtype)), matrix.shape)


def equilibrium_error(points: Array, net: Array, loads: Array) -> float:
    """The resultant of `net`, which is loads plus reactions, as a share of the summed magnitudes of `loads`."""

    def sizes(vectors: Array) -> Array:
        return np.sqrt(np.einsum("ni,ni->n", vectors, vectors))

    arm = points - np.ones(len(points)) @ points / len(points)
    radius, total, products = sizes(arm).max(), np.ones(len(net)) @ net, arm.T @ net[:, :3]
    moment = (products - products.T)[[1, 2, 0], [2, 0, 1]] + total[3:]
    imbalance = np.maximum(np.linalg.norm(total[:3]), np.linalg.norm(moment) / radius)
    return float(imbalance / (sizes(loads[:, :3]).sum() + sizes(loads[:, 3:]).sum() / radius or 1.0))
