import json
import os
import subprocess
import sys

import pytest
from filelock import FileLock

# The tests run in one process for each core, so threads in the linear algebra would only compete.
for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"):
    os.environ.setdefault(variable, "1")
# Every test does its own work, and leaves the user's cache alone.
os.environ["FOREFOOT_CACHE"] = "off"

SLOWEST = ("test_demo.py", "test_rerun.py")
SLOW_FOLDERS = ("assessment", "commands", "study")


def pytest_collection_modifyitems(items):
    """The slowest files start first, so that no process is left with one at the end."""
    items.sort(key=lambda item: (item.path.name not in SLOWEST, item.path.parent.name not in SLOW_FOLDERS))


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    """The folder, summary and terminal output of `forefoot demo`, which is run once for all processes."""
    base = tmp_path_factory.getbasetemp()
    shared = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base
    folder, output = shared / "demo", shared / "demo.txt"
    with FileLock(shared / "demo.lock"):
        if not output.exists():
            command = [sys.executable, "-m", "forefoot", "demo", "-o", folder]
            output.write_bytes(subprocess.check_output(command, env=os.environ | {"OMP_NUM_THREADS": "2"}))
    summary = json.loads((folder / "summary.json").read_text(encoding="utf-8"), parse_constant=pytest.fail)
    return folder, summary, output.read_text(encoding="utf-8")
