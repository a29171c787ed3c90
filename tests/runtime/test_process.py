"""What a child process must do, whatever library starts it: end with its parent, never hang, and print nothing."""

import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress

import psutil
import pytest

from forefoot.errors import InputError
from forefoot.formats.isolation import read_in_subprocess
from forefoot.runtime.process import Process, ProcessLost, serve
from forefoot.runtime.workers import Workers

# A user's script, with no main guard. It prints the id of its worker.
SCRIPT = """
import os, time
from forefoot.runtime.stages import running_stages
try:
    with running_stages() as stages:
        print(stages._workers.call(os.getpid), flush=True)
        time.sleep(60)
except KeyboardInterrupt:
    pass
"""
# Kills its own process once part of a large answer is in the pipe.
DIES_WHILE_ANSWERING = """
import os, forefoot.runtime.process as process
def send(pipe, message):
    pipe.write(process.pickle.dumps(bytes(10**6))[: 10**5])
    pipe.flush()
    os._exit(9)
process._send = send
"""


def has_ended(pid):
    deadline = time.monotonic() + 30
    with suppress(psutil.NoSuchProcess):
        while psutil.Process(pid).status() != psutil.STATUS_ZOMBIE:
            if time.monotonic() > deadline:
                return False
            time.sleep(0.02)
    return True


@pytest.mark.skipif(sys.platform == "win32", reason="it sends POSIX signals")
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGKILL"])
def test_a_worker_ends_silently_with_a_users_script(tmp_path, name):
    # A shell may start the tests with Ctrl-C ignored.
    handler = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)"
    (tmp_path / "script.py").write_text(handler + SCRIPT)
    command = [sys.executable, tmp_path / "script.py"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as script:
        worker = int(script.stdout.readline())
        script.send_signal(getattr(signal, name))
        assert script.communicate(timeout=30) == (b"", b"")
    assert has_ended(worker)


def test_a_child_that_dies_in_the_middle_of_its_answer_is_lost():
    with closing(Process(serve)) as child, pytest.raises(ProcessLost, match="without an answer"):
        child.call(exec, DIES_WHILE_ANSWERING, {}, timeout=60)


def test_one_lost_worker_does_not_stop_another():
    with closing(Workers()) as workers, ThreadPoolExecutor(2) as threads:
        sleeping = threads.submit(workers.call, time.sleep, 1)
        dying = threads.submit(workers.call, os._exit, 9)
        assert isinstance(dying.exception(), ProcessLost)
        assert sleeping.result() is None


def test_output_while_python_starts_is_not_taken_for_an_answer(tmp_path):
    (tmp_path / "sitecustomize.py").write_text("print('Welcome', end='', flush=True)")
    with closing(Process(serve, environment={"PYTHONPATH": str(tmp_path)})) as child:
        assert child.call(abs, -3) == 3


@pytest.mark.parametrize(
    ("program", "cause"),
    [
        ("import os; os.write(1, b'noise'); os.write(2, b'noise'); os._exit(11)", "the library crashed"),
        ("input('Go on?')", "EOF when reading a line"),
    ],
)
def test_a_reader_that_crashes_or_asks_gives_an_error_and_prints_nothing(capfd, program, cause):
    with pytest.raises(InputError, match=rf"cannot be read as STEP \({cause}\)\.$"):
        read_in_subprocess(exec, program, "STEP")
    assert capfd.readouterr() == ("", "")
