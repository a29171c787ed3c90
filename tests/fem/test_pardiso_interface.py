"""MKL takes the width of its integers from the environment, once in a process."""

import os
import subprocess
import sys

import pytest

from forefoot.fem.solvers import choose_solver

USED_ALREADY = """
import ctypes
from importlib.metadata import files
library = next(file for file in files("mkl") if "mkl_rt" in file.name and file.suffix != ".lib")
ctypes.CDLL(str(library.locate())).MKL_Get_Max_Threads()
"""
SOLVE = """
import numpy as np
from scipy import sparse
from forefoot.fem.pardiso import pardiso
matrix = sparse.diags_array([-1.0, 4.0, -1.0], offsets=[-1, 0, 1], shape=(60, 60), format="csc")
exact = np.arange(120.0).reshape(60, 2)
assert np.allclose(pardiso(matrix)(matrix @ exact), exact)
"""


@pytest.mark.parametrize("before", ["", USED_ALREADY], ids=["first use", "used already"])
def test_pardiso_solves_when_the_environment_asks_for_long_integers(before):
    if choose_solver("auto").name != "pardiso":
        pytest.skip("MKL is not installed")
    environment = os.environ | {"MKL_INTERFACE_LAYER": "ILP64"}
    subprocess.run([sys.executable, "-c", before + SOLVE], env=environment, check=True)
