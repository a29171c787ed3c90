"""What speed.py runs in processes of their own. Each function prints its result as JSON."""

import json
import resource
import sys
import time
from collections.abc import Callable
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from typing import Any

import numpy as np
import psutil
from scipy import sparse

from forefoot.commands.export.command import loaded_job
from forefoot.commands.new import STUDY, example_folder
from forefoot.fem import beam
from forefoot.fem.assembly import stiffness_matrix
from forefoot.fem.memory import solution_memory
from forefoot.fem.model import FREEDOMS, Model
from forefoot.fem.solvers import choose_solver
from forefoot.fem.statics import supported
from forefoot.formats.decks.write.calculix import calculix_deck
from forefoot.loads.motions import find_motions
from forefoot.runtime.parallel import sharing_cores
from forefoot.runtime.stages import running_stages
from forefoot.structure.meshing.gmsh_panel import gmsh_session
from forefoot.structure.model import StructuralModel
from forefoot.structure.submodel.refinement import Zone, refine
from forefoot.study.hull_input import read_full_input
from forefoot.study.inputs.settings import Settings
from forefoot.study.memory_estimate import study_memory
from forefoot.study.modelling import build_structure
from forefoot.study.pipeline import assess_hull, solve_hull
from forefoot.study.schema.validation import read_study

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
box_hull = import_module("fe_cases").box_hull

ELEMENTS_BETWEEN_FLOORS, LOAD_CASES = 4, 21
BOX_STEP = """*MATERIAL, NAME=STEEL
*ELASTIC
206e9, 0.3
*SHELL SECTION, ELSET=EALL, MATERIAL=STEEL
0.012
*BOUNDARY
CLAMPED, 1, 6
*STEP
*STATIC
*DLOAD
BOTTOM, P, 60e3
*NODE FILE
U
*EL FILE
S
*END STEP
"""


def timed(work: Callable[[], Any]) -> tuple[float, Any]:
    start = time.perf_counter()
    result = work()
    return time.perf_counter() - start, result


def best(work: Callable[[], Any]) -> float:
    return min(timed(work)[0] for _ in range(3))


def box_deck(path: str) -> None:
    model = box_hull(ELEMENTS_BETWEEN_FLOORS).model
    lines = [
        "*NODE, NSET=NALL",
        *(f"{node}, {x:g}, {y:g}, {z:g}" for node, (x, y, z) in enumerate(model.points, 1)),
        "*ELEMENT, TYPE=S4, ELSET=EALL",
        *(", ".join(map(str, [element, *nodes])) for element, nodes in enumerate(model.shells.nodes + 1, 1)),
        "*NSET, NSET=CLAMPED",
        *map(str, np.flatnonzero(model.fixed.any(axis=1)) + 1),
        "*ELSET, ELSET=BOTTOM",
        *map(str, np.flatnonzero(model.shells.patch == 0) + 1),
    ]
    Path(path).write_text("\n".join([*lines, BOX_STEP]))


def assembly() -> dict[str, float]:
    """Microseconds per element, from the mesh to a compressed sparse matrix."""
    model = box_hull(ELEMENTS_BETWEEN_FLOORS).model
    theirs = best(lambda: _in_pyfe3d(model))
    with sharing_cores():
        ours = best(lambda: stiffness_matrix(model).tocsr())
    return {"forefoot": 1e6 * ours / len(model.shells), "pyfe3d": 1e6 * theirs / len(model.shells)}


def _in_pyfe3d(model: Model) -> sparse.csr_array:
    """One element object serves them all, which is quicker than making one for each."""
    from pyfe3d import DOUBLE, INT, Quad4, Quad4Data, Quad4Probe
    from pyfe3d.shellprop_utils import isotropic_plate

    plate, entries = isotropic_plate(thickness=0.012, E=206e9, nu=0.3), Quad4Data().KC0_SPARSE_SIZE
    rows, columns, values = (np.zeros(entries * len(model.shells), kind) for kind in (INT, INT, DOUBLE))
    quad, coordinates = Quad4(Quad4Probe()), model.points.ravel()
    for number, freedoms in enumerate((FREEDOMS * model.shells.nodes).tolist()):
        quad.c1, quad.c2, quad.c3, quad.c4 = freedoms
        quad.init_k_KC0 = number * entries
        quad.update_rotation_matrix(coordinates)
        quad.update_probe_xe(coordinates)
        quad.update_KC0(rows, columns, values, plate)
    return sparse.coo_array((values, (rows, columns)), shape=(model.fixed.size,) * 2).tocsr()


def refined_decks() -> dict[str, int]:
    """Each demo hull as one model with its hot spots refined, under one load, in CalculiX's cheapest element."""
    path, shells = example_folder("demo") / STUDY, {}
    with running_stages() as stages:
        for name in "UV":
            hull = read_full_input(Settings(path, read_study(path), name), stages)
            structure = build_structure(hull, stages)
            motions = find_motions(hull.service, hull.slamming, stages)
            zones = assess_hull(hull, solve_hull(hull, structure, motions, stages)).fatigue.zones
            structure = replace(structure, forebody=_refined(structure.forebody, zones))
            job = loaded_job(hull, structure, motions, name)[0]
            Path(f"{name}.inp").write_text("\n".join(calculix_deck(job, order=1)) + "\n")
            shells[name] = len(job.model.shells)
    return shells


def _refined(forebody: StructuralModel, zones: list[Zone]) -> StructuralModel:
    """A zone can coarsen part of an earlier one, so this has fewer elements than the submodels have."""
    with gmsh_session() as gmsh:
        for zone in zones:
            refined = refine(gmsh, forebody.mesh, forebody.model.fixed, zone)
            mesh, used = refined.mesh.compact()
            loaded = {"wetted": forebody.wetted[refined.parent], "hold": forebody.hold[refined.parent]}
            forebody = replace(forebody.with_mesh(mesh, refined.fixed[used]), **loaded, cut=np.zeros(len(used), bool))
    # CalculiX wants each offset square to its beam, which on a curve has turned a little.
    mesh = forebody.mesh
    along = beam.axes(mesh.points, mesh.beams)[:, :1]
    offset = mesh.beams.offset - along * np.sum(along * mesh.beams.offset, axis=2, keepdims=True)
    return forebody.with_mesh(replace(mesh, beams=replace(mesh.beams, offset=offset)), forebody.model.fixed)


def factorisation(study: str, name: str) -> dict[str, float]:
    """The hull U's matrix alone, ordering included. The load is 1 N upwards at every node."""
    path, solver = Path(study), choose_solver(name)
    with running_stages() as stages:
        hull = read_full_input(Settings(path, read_study(path), "U"), stages)
        model, found = build_structure(hull, stages).forebody.model, {"estimate_gb": study_memory([hull], stages) / 1e9}
        before = psutil.Process().memory_info().rss
        found["assembly"], matrix = timed(lambda: supported(stiffness_matrix(model), model.fixed)[1])
        found["factorisation"], factors = timed(lambda: solver.factorise(matrix))
        loads = np.tile((~model.fixed * np.eye(FREEDOMS)[2]).ravel(), (LOAD_CASES, 1))
        found["substitution"], moved = timed(lambda: factors(loads.T))
    found["peak_gb"] = (1024 * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before) / 1e9
    found["solver_estimate_gb"] = solution_memory(len(model.points), LOAD_CASES, solver.name) / 1e9
    return found | {"largest": 1e3 * moved[2::FREEDOMS].max(), "gigaflop": getattr(factors, "operations", np.nan) / 1e9}


def dense_rate() -> float:
    matrix = np.random.default_rng(0).random((4000, 4000))
    return 2 * len(matrix) ** 3 / best(lambda: matrix @ matrix) / 1e9


if __name__ == "__main__":
    print(json.dumps(globals()[sys.argv[1]](*sys.argv[2:])))
