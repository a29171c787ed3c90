"""Calls functions in a child process. The workers of a run, the jobs of a sweep and the file readers all use it.

This is `subprocess` and `pickle`, because the libraries do not do the job. multiprocessing and concurrent.futures
import the user's script again in each child, so every script would need a main guard. loky 3.7 does not, but:

- it waits for ever if a child is killed while it sends a large result, as happens when memory runs out;
- its children live on if the parent is killed, and its resource tracker then prints warnings;
- it cannot start a child from a daemonic process, such as a worker of the user's own multiprocessing pool;
- it takes 2 to 3 times the processor time to send an array of 1 to 100 MB and receive it back.

Here each end of a pipe is open in one process only, so each process sees at once when the other has ended.
"""

import os
import pickle
import signal
import subprocess
import sys
import threading
import traceback
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import IO, Any, TypeVar

Result = TypeVar("Result")

# The child's program. Ctrl-C ends the child without a traceback, even during its imports or inside a compiled library.
START = """
import signal, sys
signal.signal(signal.SIGINT, signal.SIG_DFL)
if sys.platform != "win32":
    signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGINT])
sys.path[:] = sys.argv[1:]
from {module} import {main}
{main}(*{arguments!r})
"""
# The child's output before this line is not an answer. A site's start-up file may print, for example.
READY = b"forefoot: ready\n"


class ProcessLost(Exception):
    """The child process could not be started, or it ended without an answer."""


class ProcessTimeout(ProcessLost):
    """The child process was killed because a call took too long."""


class Process:
    """A child process that answers one call at a time, until `close`.

    The child runs `main(*arguments)`, which must call `serve`. `environment` is added to this process's variables.
    What the child prints goes to standard error, or nowhere if it `is_quiet`.
    """

    def __init__(
        self,
        main: Callable[..., None],
        *arguments: str,
        environment: Mapping[str, str] | None = None,
        is_quiet: bool = False,
    ) -> None:
        program = START.format(module=main.__module__, main=main.__name__, arguments=arguments)
        try:
            with _ctrl_c_held_back():
                self._child = subprocess.Popen(
                    # -P keeps the working folder off the path, where a user's file could hide a module.
                    [sys.executable, "-P", "-c", program, *map(str, sys.path)],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.DEVNULL if is_quiet else None,
                    env={**os.environ, **(environment or {})},
                )
        except OSError as error:
            raise ProcessLost(f"it could not be started: {error}") from error
        self._is_ready = False

    def call(self, function: Callable[..., Result], *arguments: Any, timeout: float | None = None) -> Result:
        """Returns `function(*arguments)` from the child, or raises the function's exception. `timeout` is in s."""
        is_late = threading.Event()

        def stop() -> None:
            is_late.set()
            self._child.kill()

        timer = threading.Timer(timeout or 0.0, stop)
        try:
            if timeout is not None:
                timer.start()
            result, error = self._exchange((function, arguments))
        except (OSError, EOFError, ValueError, pickle.UnpicklingError) as cause:
            self.close()
            if is_late.is_set():
                raise ProcessTimeout(f"it took over {timeout} s") from None
            raise ProcessLost("it ended without an answer") from cause
        finally:
            timer.cancel()
        if error is not None:
            raise error
        return result

    def close(self) -> None:
        """Kills the child. A call that is waiting in another thread raises `ProcessLost`."""
        # Writing what is left in the pipe to a dead child fails with an OSError.
        with suppress(OSError, ValueError), self._child:
            self._child.kill()

    def _exchange(self, request: Any) -> Any:
        requests = self._child.stdin
        answers = self._child.stdout
        assert requests and answers
        _send(requests, request)
        if not self._is_ready:
            self._is_ready = any(line.endswith(READY) for line in answers)
        return pickle.load(answers)


def serve(may_answer: Callable[[], bool] = lambda: True) -> None:
    """The child's loop. It answers calls until the parent ends, or until `may_answer` is false after a call."""
    requests = os.fdopen(os.dup(0), "rb")
    answers = os.fdopen(os.dup(1), "wb")
    # A library must neither read the requests nor print among the answers.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    with suppress(EOFError, OSError, pickle.UnpicklingError), requests, answers:
        answers.write(READY)
        while True:
            outcome = _result_or_error(*pickle.load(requests))
            if not may_answer():
                return
            _send(answers, outcome)


@contextmanager
def _ctrl_c_held_back() -> Iterator[None]:
    """Blocks SIGINT in this thread. A child inherits that, so Ctrl-C cannot interrupt Python's own start-up."""
    if sys.platform == "win32":
        yield
        return
    blocked_before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, blocked_before)


def _result_or_error(function: Callable[..., Any], arguments: tuple[Any, ...]) -> tuple[Any, Exception | None]:
    try:
        return function(*arguments), None
    except Exception as error:
        error.add_note(f"In a child process:\n{traceback.format_exc()}")
        return None, error


def _send(pipe: IO[bytes], message: Any) -> None:
    pipe.write(pickle.dumps(message, protocol=5))
    pipe.flush()
