"""A model that cannot fit is refused before it is meshed, with a size that would."""

import re

import pytest
from support.studies.stages import demo_study, opened

import forefoot
from forefoot.fem import memory
from forefoot.runtime.stages import Stages
from forefoot.study import modelling
from forefoot.study.memory_estimate import check_memory


@pytest.fixture
def free_memory(monkeypatch):
    def limit(gigabytes):
        for module in ("forefoot.fem.memory", "forefoot.study.memory_estimate"):
            monkeypatch.setattr(f"{module}.available_memory", lambda: gigabytes * 1e9)

    return limit


def test_a_study_too_large_is_refused_unmeshed_with_a_size_that_fits(tmp_path, monkeypatch, free_memory):
    free_memory(8)
    monkeypatch.delattr(modelling, "build_forebody")
    refusal = r"study.toml: \[mesh\] size_m = 0.02 gives about 8\d0,000 shells: .* 8 GB is free. A size of (.*) m would"
    with pytest.raises(forefoot.InputError, match=refusal) as error:
        forefoot.run(demo_study(tmp_path, size=0.02), tmp_path / "out")
    assert not (tmp_path / "out").exists()

    size, hulls = float(re.search(refusal, str(error.value))[1]), [opened(tmp_path / "study.toml", "U")] * 2
    check_memory(hulls, Stages(), size)
    with pytest.raises(forefoot.InputError, match="would fit"):
        check_memory(hulls, Stages(), 0.85 * size)


def test_convergence_checks_its_finest_mesh_first(tmp_path, monkeypatch, free_memory):
    free_memory(8)
    monkeypatch.delattr(modelling, "build_forebody")
    with pytest.raises(forefoot.InputError, match=r"a mesh of 0.01 m gives about 3,\d00,000 shells"):
        forefoot.converge(demo_study(tmp_path), tmp_path / "out", sizes=[0.2, 0.01])


def test_a_mesh_alone_has_a_limit_too(tmp_path):
    with pytest.raises(forefoot.InputError, match="would give more than 4,000,000 shells"):
        forefoot.mesh(demo_study(tmp_path, size=0.005), tmp_path / "out")


def test_a_deck_too_large_is_refused(tmp_path, free_memory):
    forefoot.export(demo_study(tmp_path, {"[hulls.V]\nshape = 0.0": ""}, size=0.6), tmp_path / "deck", to="abaqus")
    free_memory(0.02)
    with pytest.raises(forefoot.InputError, match=r"U.inp: the model has [\d,]+ nodes: .* times as wide"):
        forefoot.solve(tmp_path / "deck" / "U.inp", tmp_path / "out")


def test_the_user_can_set_the_memory(monkeypatch):
    monkeypatch.setenv("FOREFOOT_MEMORY_GB", "5000")
    assert 4980e9 < memory.available_memory() < 5000e9
    monkeypatch.setenv("FOREFOOT_MEMORY_GB", "16 GB")
    with pytest.raises(forefoot.InputError, match='FOREFOOT_MEMORY_GB is "16 GB"'):
        memory.available_memory()
