"""What a sweep's finished rows and the cache's results depend on."""

import subprocess
import sys
from importlib import metadata

import pytest

from forefoot.runtime import fingerprint, sources


@pytest.fixture
def package(tmp_path, monkeypatch):
    for module in (fingerprint, sources):
        monkeypatch.setattr(module, "PACKAGE", tmp_path)
    (tmp_path / "scatter.py").write_bytes(b"A = 1\n")
    (tmp_path / "diagrams.toml").write_bytes(b"count = 1\n")
    return tmp_path


def keys():
    return sources.source_digest(), fingerprint.code_fingerprint()


def test_packaged_data_is_in_both_keys(package):
    before = keys()
    (package / "diagrams.toml").write_bytes(b"count = 2\n")
    assert set(keys()).isdisjoint(before)


def test_the_version_of_gmsh_is_in_both_keys(package, monkeypatch):
    before = keys()
    installed = metadata.version
    monkeypatch.setattr(metadata, "version", lambda name: "3.0.6" if name == "gmsh" else installed(name))
    assert set(keys()).isdisjoint(before)


def test_compiled_files_backups_and_results_beside_an_example_are_in_neither(package):
    before = keys()
    for name in ("__pycache__/scatter.pyc", ".scatter.py.swp", "scatter.py~", "examples/demo/results/summary.json"):
        (package / name).parent.mkdir(parents=True, exist_ok=True)
        (package / name).write_bytes(b"\xff")
    assert keys() == before


def test_a_sweeps_key_is_the_same_with_windows_line_endings(package):
    before = sources.source_digest()
    (package / "diagrams.toml").write_bytes(b"count = 1\r\n")
    assert sources.source_digest() == before


def test_a_library_that_pip_did_not_install_is_known_by_its_content(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)
    versions = set()
    for text in ("API = 4.12", "API = 4.13"):
        (tmp_path / "system_mesher.py").write_text(text)
        versions.add(sources.version("system_mesher"))
    assert len(versions | {sources.version("no_such_mesher")}) == 3


def test_importing_forefoot_notes_the_state_of_its_code():
    program = (
        "import sys, forefoot; "
        "assert sys.modules['forefoot.runtime.sources'].loaded_source_state.cache_info().currsize == 1"
    )
    subprocess.run([sys.executable, "-c", program], check=True)
