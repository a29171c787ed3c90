"""The weight curve: the distribution of a ship's mass along its length."""

import numpy as np

from forefoot.errors import InputError
from forefoot.units import Array

ITERATIONS = 60
TOLERANCE = 1e-10


def weight_curve(x: Array, shape: Array, mass: float, lcg: float, gyradius: float) -> Array:
    """The mass in kg at each `x`: the curve nearest to `shape` that has this total, LCG and gyradius, in kg and m.

    It is `shape` times the exponential of a parabola, so it is never negative. Newton's method finds the parabola.
    """
    arm = (x - lcg) / gyradius
    misfits = np.array([arm, arm**2 - 1])
    exponents = np.zeros(2)
    for _ in range(ITERATIONS):
        share = shape * np.exp(exponents @ misfits - (exponents @ misfits).max())
        share /= share.sum()
        misfit = misfits @ share
        if np.abs(misfit).max() < TOLERANCE:
            return np.asarray(mass * share)
        step = np.linalg.pinv(np.cov(misfits, aweights=share, ddof=0)) @ misfit
        exponents -= step / max(1.0, float(np.abs(step).max()))
    raise InputError(
        f"no weight curve on the waterline has its centre at x = {lcg:.3g} m and a gyradius of {gyradius:g} m."
    )
