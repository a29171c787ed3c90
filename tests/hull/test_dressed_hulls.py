"""A known hull in random fittings, seams, rounding, origin, axes, scale and face order."""

import pytest
from support.hulls.dressed import dressed, errors_of, lines_of

from forefoot.errors import InputError

# Half a box that is closed on its centreline, and a half on its side, can have two readings.
NAMED_DOUBTS = ("Set sides to one or both", "was taken to be up. Set up")


def is_right(seed):
    """False if a message names the cause instead. A wrong answer without one fails."""
    form, triangles, hints, done = dressed(seed)
    try:
        lines = lines_of(triangles, hints)
    except InputError as error:
        pytest.fail(f"Seed {seed}, {done}: {error}")
    errors = errors_of(lines, form)
    if max(map(abs, errors.values())) < 0.005:
        return True
    warnings = lines.findings.warnings
    assert any(doubt in warning for doubt in NAMED_DOUBTS for warning in warnings), (seed, done, errors, warnings)
    return False


@pytest.mark.parametrize(
    "seeds", [range(3), pytest.param(range(3, 100), marks=pytest.mark.validation)], ids=["quick", "wide"]
)
def test_a_dressed_hull_keeps_its_hydrostatics_and_depth(seeds):
    assert sum(map(is_right, seeds)) >= 0.95 * len(seeds)
