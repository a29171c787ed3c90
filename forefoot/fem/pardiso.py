"""Intel's Pardiso, called in the `mkl` wheel.

pypardiso wraps the same routine, but searches the disk for it and copies or hashes the matrix on every call.
"""

import ctypes
import os
import weakref
from collections.abc import Callable
from importlib.metadata import files
from typing import Any

import numpy as np
from scipy import sparse

from forefoot.errors import ForefootError
from forefoot.fem.memory import require_memory
from forefoot.fem.model import FREEDOMS
from forefoot.fem.solvers import singular, triangle
from forefoot.runtime.core_budget import free_cores
from forefoot.units import Array

POSITIVE_DEFINITE = 2
ANALYSE, FACTORISE, SOLVE, RELEASE = 11, 22, 33, -1
NO_MEMORY, ZERO_PIVOT = -2, -4
# Places in `iparm`, counted from zero.
OWN_OPTIONS, ORDERING, FACTOR_KB, OPERATIONS, ZERO_BASED, BLOCKS = (
    0,
    1,
    16,
    18,
    34,
    36,
)
MINIMUM_DEGREE, METIS = 0, 2
# On stiffened plating, minimum degree is the quicker ordering up to about this many freedoms.
DISSECTED_FROM = 500_000
# Rows this many per cent alike, as a node's freedoms are, are ordered as one. That is three times quicker.
ALIKE = 80
# MKL's interface layers, with integers of 32 and of 64 bits.
LP64, ILP64 = 0, 1


def _library() -> ctypes.CDLL:
    # Idle threads would otherwise spin for 200 ms, on a core that other work wants.
    os.environ.setdefault("KMP_BLOCKTIME", "0")
    for file in files("mkl") or ():
        if "mkl_rt" in file.name and (".so" in file.suffixes or file.suffix in (".dll", ".dylib")):
            return ctypes.CDLL(str(file.locate()))
    raise OSError("the mkl package has no mkl_rt library")


def _integer_type(library: ctypes.CDLL) -> type[np.int32] | type[np.int64]:
    """Asks for 32-bit integers, whatever MKL_INTERFACE_LAYER says. If MKL is in use already, its layer stands."""
    layer = library.MKL_Set_Interface_Layer(LP64)
    return np.int64 if layer & ILP64 else np.int32


_MKL = _library()
_INTEGER = _integer_type(_MKL)


class Factors:
    """Calling this solves for a block of right-hand sides. The memory is released with the last reference."""

    def __init__(self, matrix: sparse.csc_array, threads: int) -> None:
        self._upper, self._threads = triangle(matrix), threads
        self._handle, self.iparm = np.zeros(64, np.intp), np.zeros(64, _INTEGER)
        ordering = METIS if matrix.shape[0] >= DISSECTED_FROM else MINIMUM_DEGREE
        self.iparm[[OWN_OPTIONS, ORDERING, OPERATIONS, ZERO_BASED, BLOCKS]] = 1, ordering, -1, 1, -ALIKE
        weakref.finalize(self, _call, self._handle, self.iparm, sparse.csc_array(matrix.shape), RELEASE, np.empty(0))

    def run(self, phase: int, block: Array | None = None) -> Array:
        before = _MKL.MKL_Set_Num_Threads_Local(self._threads)
        try:
            return _call(self._handle, self.iparm, self._upper, phase, np.empty(0) if block is None else block)
        finally:
            _MKL.MKL_Set_Num_Threads_Local(before)

    @property
    def operations(self) -> float:
        """Of the factorisation. Pardiso counts them in millions, on blocks of a node's freedoms."""
        return 1e6 * float(self.iparm[OPERATIONS]) * FREEDOMS**3

    def __call__(self, block: Array) -> Array:
        with free_cores():
            return self.run(SOLVE, block)


def pardiso(matrix: sparse.csc_array) -> Callable[[Array], Array]:
    with free_cores() as threads:
        factors = Factors(matrix, threads)
        factors.run(ANALYSE)
        require_memory(1024 * float(factors.iparm[FACTOR_KB]))
        factors.run(FACTORISE)
    return factors


def _call(handle: Array, iparm: Array, upper: sparse.csc_array, phase: int, block: Array) -> Array:
    integer: Any = np.ctypeslib.as_ctypes_type(_INTEGER)

    def address(values: Array) -> ctypes.c_void_p:
        return ctypes.c_void_p(values.ctypes.data)

    def numbers(*values: int) -> list[object]:
        return [ctypes.byref(integer(value)) for value in values]

    known = np.asfortranarray(block, float)
    found, error, rows = np.empty_like(known), integer(), upper.shape[0]
    starts, columns = (np.ascontiguousarray(index, _INTEGER) for index in (upper.indptr, upper.indices))
    _MKL.pardiso(
        address(handle),
        *numbers(1, 1, POSITIVE_DEFINITE, phase, rows),
        *map(address, (upper.data, starts, columns)),
        None,
        *numbers(max(known.size // rows, 1)),
        address(iparm),
        *numbers(0),
        *map(address, (known, found)),
        ctypes.byref(error),
    )
    if error.value == ZERO_PIVOT:
        raise singular()
    if error.value == NO_MEMORY:
        raise MemoryError
    if error.value:
        raise ForefootError(f'Pardiso failed with error {error.value}. Try the solver "superlu".')
    return found
