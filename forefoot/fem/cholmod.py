"""CHOLMOD's supernodal Cholesky factorisation, from the cvxopt wheel."""

from collections.abc import Callable

import cvxopt
import cvxopt.cholmod
import numpy as np
from scipy import sparse
from threadpoolctl import ThreadpoolController

from forefoot.fem.solvers import singular, triangle
from forefoot.runtime.cpu_count import core_count
from forefoot.units import Array

_LIBRARIES = ThreadpoolController()
_BLAS = _LIBRARIES.select(filepath=[each["filepath"] for each in _LIBRARIES.info() if "cvxopt" in each["filepath"]])


def cholmod(matrix: sparse.csc_array) -> Callable[[Array], Array]:
    entries = triangle(matrix).tocoo()
    lower = cvxopt.spmatrix(entries.data, entries.row.astype(np.int64), entries.col.astype(np.int64), matrix.shape)
    del entries
    factors = cvxopt.cholmod.symbolic(lower)
    try:
        # cvxopt keeps Python's lock, so our other threads wait and all cores are free.
        with _BLAS.limit(limits=core_count()):
            cvxopt.cholmod.numeric(lower, factors)
    except ArithmeticError:
        raise singular() from None

    def solve(block: Array) -> Array:
        found = cvxopt.matrix(np.asarray(block, float))
        cvxopt.cholmod.solve(factors, found)
        return np.asarray(found).reshape(block.shape)

    return solve
