"""Every solver gives one answer, and the quickest that loads is picked."""

import sys

import numpy as np
import pytest
from scipy import sparse
from support.fem.cases import box_hull
from support.fem.meshes import INSTALLED_SOLVERS

from forefoot import plugins
from forefoot.errors import ForefootError, InputError
from forefoot.fem.assembly import stiffness_matrix
from forefoot.fem.memory import TooLarge, container_room
from forefoot.fem.solvers import choose_solver
from forefoot.fem.statics import solve


@pytest.fixture(scope="module")
def box():
    return box_hull(1)


@pytest.mark.parametrize("name", INSTALLED_SOLVERS)
def test_a_solver_recovers_the_displacement_that_made_the_load(box, name):
    free = ~box.model.fixed.ravel()
    matrix = stiffness_matrix(box.model).tocsr()[free][:, free].T
    moved = np.random.default_rng(1).standard_normal((free.sum(), 3))
    solved = choose_solver(name).factorise(matrix)
    assert solved(matrix @ moved) == pytest.approx(moved, abs=1e-6)
    assert solved(matrix @ moved[:, :1]) == pytest.approx(moved[:, :1], abs=1e-6)


@pytest.mark.parametrize("name", INSTALLED_SOLVERS[1:])
def test_a_threaded_solver_agrees_with_superlu(box, name, monkeypatch):
    monkeypatch.setenv("OMP_NUM_THREADS", "2")
    ours, scipys = (solve(box.model, box.loads, choose_solver(each)) for each in (name, "superlu"))
    assert ours.displacement == pytest.approx(scipys.displacement, abs=1e-8 * np.abs(scipys.displacement).max())
    assert ours.reaction(0)[:, 2].sum() == pytest.approx(-60e3 * 18 * 6)


@pytest.mark.parametrize("name", INSTALLED_SOLVERS)
def test_a_freedom_with_no_stiffness_is_refused(name):
    with pytest.raises(InputError, match="singular"):
        choose_solver(name).factorise(sparse.csc_array(np.diag([1.0, 0.0, 2.0])))


def test_the_matrix_is_the_same_on_any_number_of_cores(monkeypatch):
    model, found = box_hull(2).model, []
    for cores in "13":
        monkeypatch.setenv("OMP_NUM_THREADS", cores)
        found.append(stiffness_matrix(model).data)
    assert np.array_equal(*found)


def test_the_quickest_installed_solver_is_picked():
    assert (choose_solver().name, choose_solver().warnings) == (INSTALLED_SOLVERS[-1], ())


def test_scipy_alone_is_enough(monkeypatch):
    for module in ("forefoot.fem.pardiso", "forefoot.fem.cholmod"):
        monkeypatch.setitem(sys.modules, module, None)
    assert (choose_solver().name, choose_solver().warnings) == ("superlu", ())
    with pytest.raises(ForefootError, match=r'"pardiso" .* failed to load'):
        choose_solver("pardiso")


def test_a_solver_that_is_installed_but_broken_is_named(monkeypatch):
    def load(kind, name):
        raise ForefootError(f'Plugin "{name}" failed to load.') from OSError()

    monkeypatch.setattr(plugins, "load", load)
    solver = choose_solver()
    assert solver.name == "superlu"
    assert solver.warnings[0] == 'A slower solver was used. Plugin "pardiso" failed to load.'


@pytest.mark.skipif("pardiso" not in INSTALLED_SOLVERS, reason="mkl has no wheel for this machine")
def test_pardiso_checks_its_own_count_before_factorising(monkeypatch):
    monkeypatch.setenv("FOREFOOT_MEMORY_GB", "0.001")
    with pytest.raises(TooLarge):
        choose_solver("pardiso").factorise(sparse.eye_array(10_000, format="csc"))


def test_a_containers_limits_are_read_at_every_level(tmp_path):
    files = {
        "proc/self/cgroup": "0::/queue/job\n",
        "sys/fs/cgroup/queue/memory.max": "8000\n",
        "sys/fs/cgroup/queue/memory.stat": "anon 3000\nfile 4000\n",
        "sys/fs/cgroup/queue/job/memory.max": "max\n",
        "sys/fs/cgroup/queue/job/memory.stat": "anon 1000\n",
        "sys/fs/cgroup/memory/memory.limit_in_bytes": "9000\n",
        "sys/fs/cgroup/memory/memory.stat": "total_rss 2000\n",
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert container_room(tmp_path) == [5000, 7000]
