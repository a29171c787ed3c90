"""Numbers that the user sets in environment variables."""

import os
from contextlib import suppress
from math import inf

from forefoot.errors import InputError
from forefoot.units import GB


def gigabytes(name: str) -> float | None:
    """The size in bytes that a variable gives in gigabytes. None if the variable is not set."""
    text = os.environ.get(name, "").strip()
    if not text:
        return None
    with suppress(ValueError):
        if 0 < float(text) < inf:
            return float(text) * GB
    raise _bad_value(name, "a positive number of gigabytes")


def thread_count() -> int | None:
    """OMP_NUM_THREADS, or None if it is not set. If it lists a count for each level of nesting, this is the first."""
    text = os.environ.get("OMP_NUM_THREADS", "").partition(",")[0].strip()
    if not text:
        return None
    if not text.isdecimal() or not int(text):
        raise _bad_value("OMP_NUM_THREADS", "a number of threads")
    return int(text)


def _bad_value(name: str, expected: str) -> InputError:
    return InputError(f'The environment variable {name} is "{os.environ[name]}", and should be {expected}.')
