"""Each system is asked only for libraries that have a wheel for it. The wheels are those listed on PyPI."""

import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement

ROOT = Path(__file__).parents[1]
COMPILED = {"cvxopt", "gmsh", "mkl", "netcdf4"}


def required(lines, system, machine, release, python):
    environment = {
        "sys_platform": system,
        "platform_machine": machine,
        "platform_release": release,
        "python_version": python,
        "python_full_version": f"{python}.0",
    }
    requirements = [Requirement(line) for line in lines if not line.startswith("#")]
    return {each.name.lower() for each in requirements if not each.marker or each.marker.evaluate(environment)}


@pytest.mark.parametrize(
    ("system", "machine", "release", "python", "libraries"),
    [
        ("linux", "x86_64", "6.8.0-21-generic", "3.11", "gmsh mkl netcdf4"),
        ("linux", "aarch64", "6.8.0-21-generic", "3.13", "cvxopt netcdf4"),
        ("win32", "AMD64", "11", "3.12", "gmsh mkl netcdf4"),
        # An x86-64 Python on Windows for ARM may report the machine's own processor.
        ("win32", "ARM64", "11", "3.12", "gmsh netcdf4"),
        ("darwin", "arm64", "21.6.0", "3.12", "cvxopt gmsh"),
        ("darwin", "arm64", "22.6.0", "3.13", "gmsh"),
        ("darwin", "x86_64", "22.6.0", "3.12", "cvxopt gmsh netcdf4"),
        ("darwin", "arm64", "23.6.0", "3.13", "gmsh netcdf4"),
        ("darwin", "arm64", "24.1.0", "3.13", "cvxopt gmsh netcdf4"),
        ("darwin", "arm64", "25.0.0", "3.14", "cvxopt gmsh netcdf4"),
    ],
)
def test_the_compiled_libraries_of_each_system(system, machine, release, python, libraries):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    lock = (ROOT / "requirements.lock").read_text().splitlines()
    assert required(project, system, machine, release, python) & COMPILED == set(libraries.split())
    # The lock file is for the tests too, which use cvxopt wherever it has a wheel.
    for_tests = {"cvxopt"} if system != "darwin" else set()
    assert required(lock, system, machine, release, python) & COMPILED == set(libraries.split()) | for_tests
