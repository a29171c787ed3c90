"""A digest of everything that decides a stage's result: its arguments by content, and the code that runs."""

import dataclasses
import hashlib
import platform
import sys
from enum import Enum
from functools import partial
from types import FunctionType, MethodType
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
from scipy.interpolate import CubicSpline

from forefoot.runtime.sources import LIBRARIES, PACKAGE, source_files, version

# Only a frozen dataclass that is compared by identity, and so holds arrays, is worth remembering.
_KNOWN_DIGESTS: WeakKeyDictionary[Any, bytes] = WeakKeyDictionary()


class _Opaque(Exception):
    """The value holds something whose content cannot be inspected."""


def code_fingerprint() -> bytes:
    """A digest of the source files, the versions of Python and the numerical libraries, and the processor's type."""
    sources = {path.relative_to(PACKAGE).as_posix(): path.read_bytes() for path in source_files()}
    return _digest((sources, [version(name) for name in LIBRARIES], sys.version, platform.machine()))


def fingerprint(value: Any) -> bytes | None:
    """A digest of a value, which is equal only for equal content.

    None if the value holds a closure or foreign code, such as a plugin's, because its dependencies cannot be seen.
    """
    try:
        return _digest(value)
    except _Opaque:
        return None


def _digest(value: Any) -> bytes:
    is_remembered = dataclasses.is_dataclass(value) and _is_frozen_by_identity(type(value))
    if is_remembered and value in _KNOWN_DIGESTS:
        return _KNOWN_DIGESTS[value]
    digest = hashlib.sha256(f"{type(value).__module__}.{type(value).__qualname__}\n".encode())
    if isinstance(value, np.ndarray) and type(value) is np.ndarray and not value.dtype.hasobject:
        digest.update(f"{value.dtype.str}{value.shape}".encode())
        digest.update(np.ascontiguousarray(value).data)
    elif isinstance(value, bytes):
        digest.update(value)
    elif _is_plain(value):
        digest.update(repr(value).encode())
    else:
        for part in _parts(value):
            digest.update(_digest(part))
    if is_remembered:
        _KNOWN_DIGESTS[value] = digest.digest()
    return digest.digest()


def _is_frozen_by_identity(kind: Any) -> bool:
    return bool(kind.__dataclass_params__.frozen and not kind.__dataclass_params__.eq)


def _is_plain(value: Any) -> bool:
    """Whether the value's `repr` gives its whole content."""
    if type(value) in (tuple, list):
        return all(type(item) in (int, float, str) for item in value)
    return value is None or type(value) in (bool, int, float, complex, str) or isinstance(value, Enum)


def _parts(value: Any) -> list[Any]:
    """The values that define a container, a function or an object. Our own code is identified by its name."""
    if isinstance(value, np.generic):
        return [np.asarray(value)]
    if type(value) in (tuple, list):
        return list(value)
    if type(value) is dict:
        return list(value.items())
    if type(value) is CubicSpline:
        return [value.x, value.c, value.axis, value.extrapolate]
    if type(value) is partial:
        return [value.func, value.args, value.keywords]
    if isinstance(value, MethodType):
        return [value.__func__, value.__self__]
    if isinstance(value, FunctionType | type):
        if _is_ours(value) and "<" not in value.__qualname__ and not hasattr(value, "__wrapped__"):
            return [value.__module__, value.__qualname__]
    elif _is_ours(type(value)):
        if dataclasses.is_dataclass(value):
            return [getattr(value, field.name) for field in dataclasses.fields(value)]
        return [vars(value)]
    raise _Opaque(type(value).__qualname__)


def _is_ours(code: Any) -> bool:
    return str(code.__module__).partition(".")[0] == PACKAGE.name
