"""What a sparse factorisation must do, the one that scipy always has, and the choice among them."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

import numpy as np
from scipy import sparse

from forefoot import plugins
from forefoot.diagnostics import Severity, WarningKind
from forefoot.errors import ForefootError, InputError
from forefoot.units import Array

SOLVER_CHANGED = WarningKind("solver", Severity.NOTE, "A faster solver could not be used.")

AUTOMATIC = "auto"
QUICKEST_FIRST = ("pardiso", "cholmod")
# SuperLU first reserves 30 times the entries of the matrix, and counts them in 32 bits.
SUPERLU_ENTRIES = 2**31 // 30


class LinearSolver(Protocol):
    def __call__(self, matrix: sparse.csc_array) -> Callable[[Array], Array]:
        """Factorise a symmetric positive definite matrix. The result solves for a (rows, cases) block."""


@dataclass(frozen=True)
class Solver:
    """`warnings` says why a quicker one was passed over."""

    name: str
    factorise: LinearSolver
    warnings: tuple[str, ...] = ()


def choose_solver(name: str = AUTOMATIC) -> Solver:
    """The plugin of this name, or the quickest that loads."""
    if name != AUTOMATIC:
        return Solver(name, plugins.load("solvers", name))
    warnings: list[str] = []
    for name in QUICKEST_FIRST:
        try:
            return Solver(name, plugins.load("solvers", name), tuple(warnings))
        except ForefootError as error:
            # A library that has no wheel for this machine is no fault. One that is there and will not load is.
            if not isinstance(error.__cause__, ModuleNotFoundError):
                warnings.append(f"A slower solver was used. {error}")
    return Solver("superlu", superlu, tuple(warnings))


def superlu(matrix: sparse.csc_array) -> Callable[[Array], Array]:
    """scipy's SuperLU. Its defaults pivot and order for an unsymmetric matrix, which is many times slower here."""
    from scipy.sparse.linalg import splu

    # A node's freedoms already make supernodes, and padding them out to larger ones doubles the time.
    symmetric = {"permc_spec": "MMD_AT_PLUS_A", "diag_pivot_thresh": 0.0, "options": {"SymmetricMode": True}}
    try:
        return splu(matrix, relax=1, panel_size=8, **symmetric).solve
    except MemoryError:
        if matrix.nnz <= SUPERLU_ENTRIES:
            raise
        raise ForefootError(
            f"scipy's SuperLU takes at most {SUPERLU_ENTRIES:,} matrix entries, and this model has {matrix.nnz:,}. "
            'Use a coarser mesh, or the solver "pardiso" or "cholmod".'
        ) from None
    except RuntimeError as error:
        if "singular" in str(error):
            raise singular() from None
        raise


def singular() -> InputError:
    return InputError("the structure is a mechanism: its stiffness matrix is singular.")


def triangle(matrix: sparse.csc_array) -> sparse.csc_array:
    """The diagonal and what lies below it. Read by rows, the same arrays are the upper triangle."""
    matrix.sum_duplicates()
    if not (matrix.diagonal() > 0).all():
        raise singular()
    column = np.repeat(np.arange(matrix.shape[1], dtype=matrix.indices.dtype), np.diff(matrix.indptr))
    kept = matrix.indices >= column
    counts = matrix.indptr[1:] - np.flatnonzero(matrix.indices == column)
    starts = np.r_[0, np.cumsum(counts)].astype(matrix.indptr.dtype)
    return sparse.csc_array((matrix.data[kept], matrix.indices[kept], starts), shape=matrix.shape)
