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
_KNOWN: WeakKeyDictionary[Any, bytes] = WeakKeyDictionary()


class _Opaque(Exception):
    pass


def code_fingerprint() -> bytes:
    sources = {path.relative_to(PACKAGE).as_posix(): path.read_bytes() for path in source_files()}
    return _digest((sources, [version(name) for name in LIBRARIES], sys.version, platform.machine()))


def fingerprint(value: Any) -> bytes | None:
    """Equal only for equal content.

    None if the value holds a closure, or code from elsewhere such as a plugin's: what that depends on cannot be seen.
    """
    try:
        return _digest(value)
    except _Opaque:
        return None


def _digest(value: Any) -> bytes:
    is_table = dataclasses.is_dataclass(value) and _is_frozen_table(type(value))
    if is_table and (known := _KNOWN.get(value)):
        return known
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
    if is_table:
        _KNOWN[value] = digest.digest()
    return digest.digest()


def _is_frozen_table(kind: Any) -> bool:
    return bool(kind.__dataclass_params__.frozen and not kind.__dataclass_params__.eq)


def _is_plain(value: Any) -> bool:
    if type(value) in (tuple, list):
        return all(type(item) in (int, float, str) for item in value)
    return value is None or type(value) in (bool, int, float, complex, str) or isinstance(value, Enum)


def _parts(value: Any) -> list[Any]:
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
