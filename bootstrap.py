"""Sets Forefoot up in .venv from the lock file, then runs the demo or the checks.

    python bootstrap.py demo [-o DIR]
    python bootstrap.py test [pytest options]

Needs only Python. On Debian and Ubuntu it also installs the system libraries that gmsh and VTK load, and
for the checks CalculiX, which runs the exported decks, and Chromium, which opens the report. The checks also
install the example plugin.
"""

import hashlib
import importlib.util
import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
SCRIPTS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PIP = [SCRIPTS / "python", "-m", "pip", "install", "--quiet"]
OLDEST_PYTHON = (3, 11)
GMSH_PACKAGES = ["libglu1-mesa", "libgl1", "libgomp1", "libxcursor1", "libxft2", "libxinerama1"]
VTK_PACKAGES = ["libegl1", "libegl-mesa0", "libgl1-mesa-dri", "libxrender1"]
TEST_PACKAGES = ["calculix-ccx", "chromium", "chromium-driver"]


def call(*command: object, cwd: Path = ROOT) -> None:
    status = subprocess.call([str(part) for part in command], cwd=cwd)
    if status:
        sys.exit(status)


def is_installed(package: str) -> bool:
    query = subprocess.run(["dpkg-query", "-W", "-f=${Status}", package], capture_output=True, text=True)
    return "ok installed" in query.stdout


def install_system_packages(packages: list[str]) -> None:
    if not (shutil.which("apt-get") and shutil.which("dpkg-query")):
        return
    missing = [package for package in packages if not is_installed(package)]
    if importlib.util.find_spec("ensurepip") is None:
        missing.append("python3-venv")
    if not missing:
        return
    as_root = [] if os.geteuid() == 0 else ["sudo"]
    if as_root and not shutil.which("sudo"):
        sys.exit(f"As root, first run: apt-get install {' '.join(missing)}")
    print(f"Installing system packages: {' '.join(missing)}", flush=True)
    apt = [*as_root, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]
    call(*apt, "update")
    call(*apt, "install", "--yes", "--no-install-recommends", *missing)


def install_forefoot() -> None:
    inputs = b"".join((ROOT / name).read_bytes() for name in ("requirements.lock", "pyproject.toml"))
    wanted, stamp = hashlib.sha256(inputs + bytes(ROOT)).hexdigest(), ENVIRONMENT / "forefoot.stamp"
    if stamp.exists() and stamp.read_text() == wanted:
        return
    print(f"Installing Forefoot into {ENVIRONMENT}", flush=True)
    venv.create(ENVIRONMENT, with_pip=True)
    call(*PIP, "--requirement", "requirements.lock")
    call(*PIP, "--no-deps", "--editable", ".")
    stamp.write_text(wanted)


def main(arguments: list[str]) -> None:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("Forefoot needs Python 3.11 or later.")
    if arguments[:1] not in (["demo"], ["test"]):
        sys.exit(__doc__)
    install_system_packages(GMSH_PACKAGES + VTK_PACKAGES + (TEST_PACKAGES if arguments[0] == "test" else []))
    install_forefoot()
    if arguments[0] == "demo":
        call(SCRIPTS / "forefoot", *arguments, cwd=Path.cwd())
        return
    call(*PIP, "--no-deps", "./example-plugin")
    call(SCRIPTS / "ruff", "check")
    call(SCRIPTS / "ruff", "format", "--check")
    call(SCRIPTS / "mypy")
    call(SCRIPTS / "lint-imports")
    call(SCRIPTS / "pytest", *arguments[1:])


if __name__ == "__main__":
    main(sys.argv[1:])
