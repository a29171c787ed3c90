"""Runs the drawing of the 3D pictures in a separate process, because VTK can abort where there is no OpenGL."""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Self

from forefoot.diagnostics import Severity, StudyWarning, WarningKind
from forefoot.errors import ForefootError
from forefoot.records import Record
from forefoot.runtime.cpu_count import core_count

LONGEST_WAIT_S = 900
GET_OPENGL = "They need OpenGL. Install it (Debian: apt-get install libegl1 libgl1-mesa-dri) and run again."
# Prints the kind of window that VTK could open.
TRIAL = """
import vtkmodules.vtkRenderingOpenGL2
from vtkmodules.vtkRenderingCore import vtkRenderWindow
window = vtkRenderWindow(off_screen_rendering=True)
window.Render()
print(window.GetClassName())
"""

PICTURES_FAILED = WarningKind("pictures-failed", Severity.CAUTION, "The 3D pictures could not be drawn.")


@cache
def require_opengl(on_screen: bool) -> None:
    """Raise an error where VTK would abort the caller's own process, or wait in a window that nobody can see."""
    window = _window_kind()
    if not window:
        raise ForefootError(f"The 3D scenes cannot be drawn here. {GET_OPENGL} report.html has a 3D model too.")
    if on_screen and ("EGL" in window or "OSOpenGL" in window):
        raise ForefootError(
            "There is no display to open a window on. Open report.html in a browser for the 3D model, "
            'or save a picture with forefoot.view(folder).screenshot("view.png").'
        )


def _window_kind() -> str:
    """The class of the render window that VTK can open here. Empty if it can open none."""
    trial = subprocess.run([sys.executable, "-P", "-c", TRIAL], capture_output=True, text=True)
    return "" if trial.returncode else trial.stdout


class Renderer:
    """The process that draws a run's 3D pictures, as a context manager. The process never outlives the run.

    It starts before the results exist, so that it loads VTK while the study still uses only one core.
    """

    def __enter__(self) -> Self:
        self._process: subprocess.Popen[bytes] | None = None
        self._failure = ""
        self._errors = tempfile.TemporaryFile()
        threads = {"LP_NUM_THREADS": str(core_count()), "OPENBLAS_NUM_THREADS": "1"}
        try:
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-m", "forefoot.viz.render.scenes"],
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                stderr=self._errors,
                env=threads | dict(os.environ),
            )
        except OSError as error:
            self._failure = str(error)
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()
        self._errors.close()

    def stop(self) -> None:
        """End the process, whether or not it has finished."""
        if self._process:
            with suppress(BrokenPipeError), self._process:
                self._process.kill()

    def start(self, folder: Path, hulls: Mapping[str, Record]) -> None:
        """Tell the process to draw from each hull's view.npz in `folder`. `hulls` is the summary's entry."""
        if self._process and self._process.stdin:
            with suppress(OSError), self._process.stdin as request:  # its status will say why it has gone
                request.write(json.dumps([str(folder.absolute()), hulls]).encode())

    def finish(self) -> list[StudyWarning]:
        """Wait for the pictures. Returns a warning if they failed."""
        cause = self._failure or self._wait()
        if not cause:
            return []
        advice = f" {GET_OPENGL}" if self._process and not _window_kind() else ""
        return [PICTURES_FAILED(f"The 3D pictures could not be drawn ({cause}).{advice}")]

    def _wait(self) -> str:
        """Wait for the process to end, and return the cause of its failure. Empty if it succeeded."""
        assert self._process
        try:
            status = self._process.wait(LONGEST_WAIT_S)
        except subprocess.TimeoutExpired:
            self._process.kill()
            return f"no result in {LONGEST_WAIT_S} s"
        self._errors.seek(0)
        lines = self._errors.read().decode(errors="replace").strip().splitlines()
        if lines and status == 1:
            return lines[-1][:200]
        return f"the renderer stopped with status {status}" if status else ""
