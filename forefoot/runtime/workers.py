"""Runs functions in other processes. Threads that work on small arrays only queue for Python's lock.

Unlike multiprocessing's, these processes never import the user's script, which therefore needs no main guard.
"""

import os
import pickle
import signal
import subprocess
import sys
import traceback
from collections.abc import Callable
from contextlib import suppress
from typing import IO, Any, TypeVar

from forefoot.runtime.cores import Abandoned, free_cores, sharing_cores
from forefoot.runtime.sources import AS_IMPORTED, source_state

Result = TypeVar("Result")

START = f"import sys; sys.path[:] = sys.argv[2:]; from {__name__} import serve; serve(sys.argv[1])"


class Lost(Exception):
    """A worker could not be started, or ended without an answer."""


class Workers:
    """Each thread that calls at the same time gets a process. It is kept for the next call until `close`."""

    def __init__(self) -> None:
        self._all: list[subprocess.Popen[bytes]] = []
        self._idle: list[subprocess.Popen[bytes]] = []
        self._is_closed = False

    def call(self, function: Callable[..., Result], *arguments: Any) -> Result:
        try:
            worker = self._take()
            assert worker.stdin and worker.stdout
            _send(worker.stdin, (function, arguments))
            result, error = pickle.load(worker.stdout)
        except (OSError, EOFError, ValueError, pickle.UnpicklingError) as cause:
            raise (Abandoned() if self._is_closed else Lost(str(cause))) from cause
        self._idle.append(worker)
        if error is not None:
            raise error
        return result

    def close(self) -> None:
        """Calls that are still waiting are abandoned."""
        self._is_closed = True
        for worker in self._all:
            _end(worker)

    def end_idle(self, keep: int) -> None:
        """Frees their memory, but for the last to have worked."""
        with suppress(IndexError):
            while len(self._idle) > keep:
                _end(self._idle.pop(0))

    def _take(self) -> subprocess.Popen[bytes]:
        if self._is_closed:
            raise Abandoned
        with suppress(IndexError):
            return self._idle.pop()
        command = [sys.executable, "-P", "-c", START, AS_IMPORTED, *map(str, sys.path)]
        one_thread = dict(os.environ) | {"OPENBLAS_NUM_THREADS": "1"}
        worker = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=one_thread)
        self._all.append(worker)
        return worker


def _end(worker: subprocess.Popen[bytes]) -> None:
    with suppress(OSError), worker:
        worker.kill()


def serve(state: str) -> None:
    """Answers calls until the run ends, however it ends, or until it has loaded code that the run does not have."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # What a library prints must not fall among the answers.
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    # This process stands for one core, so it holds the others back.
    with suppress(EOFError, BrokenPipeError, pickle.UnpicklingError), sharing_cores(), free_cores(), answers:
        modules = 0
        while True:
            outcome = _outcome(*pickle.load(sys.stdin.buffer))
            if modules != (modules := len(sys.modules)) and source_state() != state:
                return
            _send(answers, outcome)


def _outcome(function: Callable[..., Any], arguments: tuple[Any, ...]) -> tuple[Any, Exception | None]:
    try:
        return function(*arguments), None
    except Exception as error:
        error.add_note(f"In a worker process:\n{traceback.format_exc()}")
        return None, error


def _send(pipe: IO[bytes], message: Any) -> None:
    pipe.write(pickle.dumps(message, protocol=5))
    pipe.flush()
