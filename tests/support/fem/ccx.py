"""Runs a deck in real CalculiX, and measures how far Forefoot's solution of the same job is from it."""

import re
import shutil
import subprocess
from dataclasses import dataclass, replace

import numpy as np
import pytest
from support.studies.stages import modelled

from forefoot.commands.export.command import loaded_job
from forefoot.fem import shell
from forefoot.fem.assembly import nodal_mass, shell_chunks
from forefoot.fem.model import Model, area_vectors, normalised
from forefoot.fem.statics import solve
from forefoot.fem.topology import edges_of, find_patches
from forefoot.formats.decks.write.calculix import calculix_deck
from forefoot.formats.decks.write.midside import second_order
from forefoot.loads.mapping import nodal_forces
from forefoot.loads.steady import uniform

TARGETS = {"displacement": 0.03, "surface": 0.05, "membrane": 0.05}

needs_ccx = pytest.mark.skipif(not shutil.which("ccx"), reason="CalculiX is not installed: apt install calculix-ccx")


@dataclass(frozen=True)
class Result:
    """Translations (nodes, 3), and each shell's mean stress tensor (shells, bottom middle top, 3, 3) in global axes."""

    displacement: np.ndarray
    stress: np.ndarray


def loads_of(job):
    model = job.model
    apart = np.arange(model.shells.nodes.size).reshape(-1, 4)
    loads = np.zeros((1, len(model.points), 6))
    if len(apart):
        unit = nodal_forces(uniform(1.0), model.points[model.shells.nodes.ravel()], apart)
        np.add.at(loads[0, :, :3], model.shells.nodes.ravel(), unit * np.repeat(job.pressure, 4)[:, None])
    loads[0, :, 2] -= job.gravity * nodal_mass(model)
    return loads


def in_forefoot(job):
    model = job.model
    displacement = solve(model, loads_of(job)).displacement[0]
    stress = np.zeros((len(model.shells), 3, 3, 3))
    for shape, material, rows, nodes in shell_chunks(model):
        moved = displacement[nodes].reshape(len(rows), -1, 1)
        axes, local = shell.corner_stress(shape, model.points[nodes], model.shells.thickness[rows], material, moved)
        membrane, bending = local[..., 0].mean(axis=1).swapaxes(0, 1)
        plane = np.stack([membrane - bending, membrane, membrane + bending], axis=1)[..., [[0, 2], [2, 1]]]
        stress[rows] = axes[:, None, :2].mT @ plane @ axes[:, None, :2]
    return Result(displacement[:, :3], stress)


def halved(job):
    """The same facets under the same load, each cut in four."""
    model, mesh, triangle = job.model, second_order(job.model), job.model.shells.is_triangle
    corners = model.shells.nodes[~triangle]
    nine = np.column_stack([mesh.quadrilaterals[~triangle], len(mesh.points) + np.arange(len(corners))])
    faces = np.zeros((len(triangle), 4, 4), int)
    faces[~triangle] = nine[:, [[0, 4, 8, 7], [4, 1, 5, 8], [8, 5, 2, 6], [7, 8, 6, 3]]]
    faces[triangle] = mesh.triangles[triangle][:, [[0, 3, 5, 5], [3, 1, 4, 4], [5, 4, 2, 2], [3, 4, 5, 5]]]
    parent, beam = np.arange(4 * len(triangle)) // 4, np.arange(2 * len(model.beams)) // 2
    fine = Model(
        np.vstack([mesh.points, model.points[corners].mean(axis=1)]),
        replace(model.shells.take(parent), nodes=faces.reshape(-1, 4)),
        replace(model.beams.take(beam), nodes=mesh.beams[:, [[0, 1], [1, 2]]].reshape(-1, 2)),
        model.materials,
        np.vstack([mesh.fixed, model.fixed[corners].all(axis=1)]),
    )
    members = {"shell_member": job.shell_member[parent], "beam_member": job.beam_member[beam]}
    return replace(job, model=fine, pressure=job.pressure[parent], **members)


def on_halved_mesh(job, solver):
    """What `solver` makes of `halved(job)`, at the job's own nodes and shells."""
    fine = halved(job)
    result = solver(fine)
    area = np.linalg.norm(area_vectors(fine.model.points, fine.model.shells.nodes), axis=1).reshape(-1, 4)
    stress = np.einsum("ec,ec...->e...", area / area.sum(axis=1, keepdims=True), result.stress.reshape(-1, 4, 3, 3, 3))
    return Result(result.displacement[: len(job.model.points)], stress)


def in_calculix(job, folder, order=2):
    """Runs the job's deck as it is, but for a request to print the results."""
    deck = "\n".join(calculix_deck(job, order)) + "\n"
    model, count = job.model, len(job.model.shells)
    printed = "*NODE PRINT, NSET=NALL\nU\n" + ("*EL PRINT, ELSET=PLATES, GLOBAL=YES\nS\n" if count else "")
    plates = f"*ELSET, ELSET=PLATES, GENERATE\n1, {count}\n" if count else ""
    deck = deck.replace("\n*STEP\n", f"\n{plates}*STEP\n").replace("\n*END STEP", f"\n{printed}*END STEP")
    (folder / "job.inp").write_text(deck)
    log = subprocess.run(["ccx", "job"], cwd=folder, capture_output=True, text=True).stdout
    assert "Job finished" in log and not re.search("ERROR|WARNING", log), log[-2000:]
    moved, _, stressed = (folder / "job.dat").read_text().partition("stresses")
    displacement = np.loadtxt(moved.strip().splitlines()[1:])[: len(model.points), 1:]
    stress = _surface_stress(model, np.loadtxt(stressed.splitlines()[1:], usecols=range(8))) if count else np.empty(0)
    return Result(displacement, stress)


def _surface_stress(model, table):
    """From the solids' integration points, which are listed in layers from the bottom face to the top."""
    stress = np.zeros((len(model.shells), 3, 6))
    element = table[:, 0].astype(int) - 1
    points = np.bincount(element)
    for number, layers, outermost in ((2, 2, 3**-0.5), (8, 2, 3**-0.5), (9, 3, 0.6**0.5)):
        chosen = points[element] == number
        means = table[chosen, 2:].reshape(-1, layers, number // layers, 6).mean(axis=2)
        middle, bending = (means[:, -1] + means[:, 0]) / 2, (means[:, -1] - means[:, 0]) / (2 * outermost)
        stress[element[chosen][::number]] = np.stack([middle - bending, middle, middle + bending], axis=1)
    normal = normalised(area_vectors(model.points, model.shells.nodes))
    in_plane = (np.eye(3) - normal[:, :, None] * normal[:, None, :])[:, None]
    tensors = stress[..., [[0, 3, 4], [3, 1, 5], [4, 5, 2]]]
    return in_plane @ tensors @ in_plane


def away_from_junctions(model):
    """The shells with no node on a beam, a fold, another plate, a thickness step or the boundary."""
    edges = edges_of(model.shells.nodes)
    patch = find_patches(model.points, model.shells, model.beams, np.zeros(len(model.shells)))
    one, other = edges.neighbours()
    smooth = np.zeros(len(edges.nodes), bool)
    smooth[edges.edge[one]] = patch[edges.element[one]] == patch[edges.element[other]]
    return ~np.isin(model.shells.nodes, np.r_[edges.nodes[~smooth].ravel(), model.beams.nodes.ravel()]).any(axis=1)


def von_mises(tensor):
    return np.sqrt(1.5 * np.sum(tensor**2, axis=(-2, -1)) - 0.5 * np.trace(tensor, axis1=-2, axis2=-1) ** 2)


def differences(ours, theirs, plates):
    """Forefoot's peak over the other's, less one; and the RMS of the difference over the other's RMS."""
    stress = [von_mises(result.stress[plates]) for result in (ours, theirs)]
    fields = {
        "displacement": [ours.displacement, theirs.displacement],
        "surface": [each[:, [0, 2]].reshape(-1, 1) for each in stress],
        "membrane": [each[:, [1]] for each in stress],
    }
    found = {}
    for name, (mine, other) in fields.items():
        found[f"{name} peak"] = np.linalg.norm(mine, axis=1).max() / np.linalg.norm(other, axis=1).max() - 1
        found[f"{name} rms"] = np.linalg.norm(mine - other) / np.linalg.norm(other)
    return found


def missed_targets(ours, theirs, plates):
    found = differences(ours, theirs, plates)
    return {measure: value for measure, value in found.items() if abs(value) > TARGETS[measure.split()[0]]}


def without_beams(job):
    model, none = job.model, np.empty(0, int)
    used, nodes = np.unique(model.shells.nodes, return_inverse=True)
    shells = replace(model.shells, nodes=nodes.reshape(-1, 4))
    plating = Model(model.points[used], shells, model.beams.take(none), model.materials, model.fixed[used])
    return replace(job, model=plating, beam_member=none)


def exported_job(study, hull):
    result = modelled(study, hull)
    return loaded_job(result.given, result.structure, result.motions, hull)[0]
