"""Reads a file in a process of its own, because a compiled library may crash or hang on a damaged file."""

from collections.abc import Callable
from contextlib import closing
from pathlib import Path
from typing import TypeVar

from forefoot import limits
from forefoot.errors import ForefootError, InputError
from forefoot.runtime.process import Process, ProcessLost, ProcessTimeout, serve

Result = TypeVar("Result")


def read_in_subprocess(read: Callable[[Path], Result], path: Path, kind: str) -> Result:
    """Returns `read(path)` from a child process, which prints nothing.

    `kind` names the format for messages. It completes "cannot be read as".
    """
    try:
        reader = Process(serve, is_quiet=True)
    except ProcessLost as cause:
        raise ForefootError(f"{path}: reading it as {kind} needs a second process, and {cause}.") from None
    with closing(reader):
        try:
            return reader.call(_read_or_explain, read, path, kind, timeout=limits.READING_SECONDS)
        except ProcessTimeout:
            raise InputError(f"{path}: reading it as {kind} took over {limits.READING_SECONDS} s.") from None
        except ProcessLost:
            raise InputError(f"{path}: cannot be read as {kind} (the library crashed).") from None
        except ForefootError as error:
            # The message is complete without the child's traceback.
            vars(error).pop("__notes__", None)
            raise


def _read_or_explain(read: Callable[[Path], Result], path: Path, kind: str) -> Result:
    """Runs in the child. A library's exception becomes one of ours, because the parent may fail to unpickle it."""
    try:
        return read(path)
    except ForefootError:
        raise
    except ImportError as error:
        raise ForefootError(
            f"{path}: reading it as {kind} needs a library that is missing or broken ({error}). "
            'See "Platforms" in docs/validation/speed.md.'
        ) from None
    except Exception as error:
        cause = " ".join(str(error).split()) or type(error).__name__
        raise InputError(f"{path}: cannot be read as {kind} ({cause}).") from None
