"""Numbers that the user sets in environment variables."""

import os
from contextlib import suppress
from math import inf

from forefoot.errors import InputError
from forefoot.units import GB


def gigabytes(name: str) -> float | None:
    """In bytes, or None if the variable is not set."""
    if not (given := os.environ.get(name, "").strip()):
        return None
    with suppress(ValueError):
        if 0 < float(given) < inf:
            return float(given) * GB
    raise _wrong(name, "a positive number of gigabytes")


def thread_count() -> int | None:
    """OMP_NUM_THREADS, as other solvers read it. It may list a count for each level of nesting."""
    if not (given := os.environ.get("OMP_NUM_THREADS", "").partition(",")[0].strip()):
        return None
    if not given.isdecimal() or not int(given):
        raise _wrong("OMP_NUM_THREADS", "a number of threads")
    return int(given)


def _wrong(name: str, wanted: str) -> InputError:
    return InputError(f'The environment variable {name} is "{os.environ[name]}", and should be {wanted}.')
