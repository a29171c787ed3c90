"""Small welded structures, and their fatigue assessment under a pressure of the test's choosing."""

import tempfile
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
from support.fem.meshes import grid
from support.hulls.offsets import hard_chine_offsets, write_study
from support.studies.stages import messages, opened

from forefoot.assessment.fatigue.hot_spots import assess_fatigue
from forefoot.assessment.load_plan import plan_loads
from forefoot.assessment.loaded_model import load_model
from forefoot.assessment.ship_model import ShipModel
from forefoot.fem.model import Beams, Material, Model, Shells
from forefoot.fem.topology import find_patches
from forefoot.loads.motions import find_motions
from forefoot.loads.slam import Slam
from forefoot.loads.steady import uniform
from forefoot.runtime.stages import Stages
from forefoot.structure.design.profiles import parse_profile
from forefoot.structure.member import Member
from forefoot.structure.mesh import Mesh, centreline_of_half, centreline_share
from forefoot.structure.model import StructuralModel
from forefoot.study.inputs.structure.members import read_members
from forefoot.study.results.fatigue import summarise_fatigue

PRESSURE = 1e5


def weld_together(plates, stiffeners=(), profile="flat 150x20", spacing=0.6):
    """`plates` are (name, thickness, points, faces); the first is wetted. `stiffeners` are lines of points, webs up."""
    every = np.vstack([points for _, _, points, _ in plates] + list(stiffeners))
    points, number = np.unique(every.round(9) + 0.0, axis=0, return_inverse=True)
    blocks = np.split(number, np.cumsum([len(plate[2]) for plate in plates] + [len(line) for line in stiffeners]))
    names = list(dict.fromkeys([plate[0] for plate in plates] + ["stiffener"] * bool(stiffeners)))
    faces = np.vstack([block[plate[3]] for block, plate in zip(blocks, plates, strict=False)])
    owner = np.repeat(np.arange(len(plates)), [len(plate[3]) for plate in plates])
    member, thickness = np.array([(names.index(plate[0]), plate[1]) for plate in plates])[owner].T
    lines = [np.column_stack([block[:-1], block[1:]]) for block in blocks[len(plates) : -1]]
    pairs, section = np.vstack([np.empty((0, 2), int), *lines]), parse_profile(profile)

    centreline, first = centreline_of_half(points), np.zeros(len(pairs), int)
    web = np.tile([0.0, 0.0, 1.0], (len(pairs), 1))
    offset = np.stack([web, web], axis=1) * section.centroid
    beams = Beams(pairs, web, offset, first, centreline_share(centreline, pairs), first, (section.beam_section(),))
    shells = Shells(faces, thickness, owner, centreline_share(centreline, faces), 0 * owner)
    shells = replace(shells, patch=find_patches(points, shells, beams, member))
    members, wall = tuple(map(Member, names)), first + section.wall
    mesh = Mesh(points, shells, beams, members, member.astype(int), first + len(names) - 1, wall, (section,))
    model = Model(points, shells, beams, (Material(200e9, 0.3),), np.zeros((len(points), 6), bool))
    return StructuralModel(
        model=model,
        mesh=mesh,
        frame_spacing=spacing,
        panel_width=spacing,
        has_frames=False,
        wetted=owner == 0,
        hold=owner < 0,
        cut=np.zeros(len(points), bool),
    )


def plate(name, thickness, surface, across, along, **options):
    return name, thickness, *grid(surface, across, along, **options)[:2]


def gusset(size, thickness=0.02):
    """A 0.8 by 0.4 m plate, clamped at its ends, with a 45 deg bracket from the end x = 0 to its toe at x = 0.3."""
    base = plate("plate", thickness, lambda u, v: (0.8 * u, 0.4 * v - 0.2, 0), round(0.8 / size), round(0.4 / size))
    count = round(0.3 / size)
    points, faces, _ = grid(lambda u, v: (0.3 * u, 0, 0.3 * v), count, count)
    rise = np.round(points[faces].mean(axis=1) @ [1, 0, 1] / size)
    faces = np.vstack([faces[rise < count], faces[rise == count][:, [0, 1, 3, 3]]])
    used, faces = np.unique(faces, return_inverse=True)
    specimen = weld_together([base, ("bracket", thickness, points[used], faces.reshape(-1, 4))], spacing=0.15)
    specimen.model.fixed[np.isin(specimen.mesh.points[:, 0], [0, 0.8])] = True
    return specimen


@cache
def _voyage():
    """Any ship will do: the simple method takes one range at one rate."""
    extra = '[slamming]\nmodel = "bki"\n[fatigue]\nmethod = "simple"\nhot_spots = 1'
    with tempfile.TemporaryDirectory() as folder:
        study = write_study(Path(folder), hard_chine_offsets(), 30, 1.6, extra=extra)
        hull = opened(study)
    return hull, find_motions(hull.service, hull.slamming, Stages())


def under_pressure(specimen, overrides=None, **fatigue):
    """The loaded model. `overrides` holds changes to the input of members, by name."""
    hull, motions = _voyage()
    motions = replace(motions, cases=[replace(motions.cases[0], slam=Slam((uniform(PRESSURE),)))])
    members = specimen.mesh.members
    inputs = [
        replace(given, **(overrides or {}).get(member.name, {}))
        for member, given in zip(members, read_members(hull.settings, members), strict=True)
    ]
    model = ShipModel(hull.ship, motions, specimen, 0.0, inputs, cargo_pressure=0.0, cargo_acceleration=0.0)
    options = replace(hull.options, fatigue=replace(hull.options.fatigue, **fatigue))
    return load_model(model, options, plan_loads(model, options, Stages()), Stages())


def assess(specimen, overrides=None, **fatigue):
    """The case's record, with the worst of each kind of detail under its name."""
    result = assess_fatigue(under_pressure(specimen, overrides, **fatigue))
    record = summarise_fatigue(result, 0).dump() | {"warnings": messages(result.warnings)}
    return record | {spot["detail"]: spot for spot in record["worst_by_detail"]}
