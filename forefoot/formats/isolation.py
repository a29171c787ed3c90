"""Reads a file in a process of its own, because a compiled library may crash or hang on a damaged one."""

import pickle
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from forefoot import limits
from forefoot.errors import ForefootError, InputError

Result = TypeVar("Result")

START = f"import sys; sys.path[:] = sys.argv[2:]; from {__name__} import serve; serve(sys.argv[1])"


def read_apart(read: Callable[[Path], Result], path: Path, kind: str) -> Result:
    """`kind` completes "cannot be read as"."""
    with tempfile.TemporaryDirectory() as folder:
        answer = Path(folder, "answer")
        command = [sys.executable, "-P", "-c", START, str(answer), *map(str, sys.path)]
        try:
            subprocess.run(
                command, input=pickle.dumps((read, path)), capture_output=True, timeout=limits.READING_SECONDS
            )
        except subprocess.TimeoutExpired:
            raise InputError(f"{path}: reading it as {kind} took over {limits.READING_SECONDS} s.") from None
        result, error = pickle.loads(answer.read_bytes()) if answer.exists() else (None, "the library crashed")
    if isinstance(error, ForefootError):
        raise error
    if isinstance(error, ImportError):
        raise ForefootError(
            f"{path}: reading it as {kind} needs a library that is missing or broken ({error}). "
            'See "Platforms" in docs/validation/speed.md.'
        )
    if error is not None:
        raise InputError(f"{path}: cannot be read as {kind} ({error}).")
    return result  # type: ignore[return-value]


def serve(answer: str) -> None:
    outcome: tuple[Any, Any]
    try:
        read, path = pickle.load(sys.stdin.buffer)
        outcome = read(path), None
    except ForefootError as error:
        outcome = None, error
    except ImportError as error:
        outcome = None, ImportError(str(error))
    except Exception as error:
        outcome = None, " ".join(str(error).split()) or type(error).__name__
    Path(f"{answer}.part").write_bytes(pickle.dumps(outcome))
    Path(f"{answer}.part").replace(answer)
