"""Small loaded models for the writers."""

from dataclasses import replace

import numpy as np
from support.fem.meshes import grid, shell_model

from forefoot.fem.model import Beams, Material
from forefoot.formats.decks.write.job import Job
from forefoot.structure.design.profiles import parse_profile

E, NU, DENSITY = 200e9, 0.3, 7850.0
STEEL = Material(E, NU, DENSITY)
SKEW = np.array([[2, 1, 2], [-2, 2, 1], [-1, -2, 2]]) / 3


def beams_along(nodes, profile, web, offset):
    count = len(nodes) - 1
    first, offsets = np.zeros(count, int), np.tile(np.array(offset, float), (count, 2, 1))
    pairs, webs = np.column_stack([nodes[:-1], nodes[1:]]), np.tile(np.array(web, float), (count, 1))
    return Beams(pairs, webs, offsets, first, np.ones(count), first, (profile.beam_section(),))


def job_of(model, profiles=(), pressure=0.0, gravity=0.0):
    shells, beams = len(model.shells), len(model.beams)
    members = np.zeros(shells, int), np.ones(beams, int)
    return Job(model, ("plate", "stiffener"), *members, profiles, np.full(shells, pressure), gravity)


def clamped_plate(turn=SKEW, thickness=0.01, **mesh):
    """1 m square, under 10 kPa. Also returns its middle node."""
    points, faces, table = grid(lambda u, v: (u, v, 0), 12, 12, **mesh)
    model = shell_model(points @ turn, faces, thickness, STEEL)
    model.fixed[np.r_[table[0], table[-1], table[:, 0], table[:, -1]]] = True
    return with_beams(job_of(model, pressure=1e4), share=np.empty(0)), table[6, 6]


def stiffened_strip(profile="T 200x100x8x12", half=False):
    """Simply supported, 6 m by 0.4 m by 12 mm, under 10 kPa; or its half on one side of the stiffener."""
    width, shape = 0.2 if half else 0.4, parse_profile(profile)
    points, faces, table = grid(lambda u, v: (6 * u, 0.2 + width * (v - 1), 0), 40, 2 if half else 4)
    line = table[:, -3]
    beams = beams_along(line, shape, [0, 0, 1], [0, 0, shape.centroid + 0.006])
    model = shell_model(points, faces, 0.012, STEEL, replace(beams, share=beams.share * width / 0.4))
    model.fixed[np.r_[table[0], table[-1]], 2] = True
    model.fixed[line[[0, -1]], 1] = model.fixed[line[0], 0] = True
    model.fixed[line[:, None], [1, 3, 5]] |= half
    return job_of(model, (shape,), pressure=1e4), line[20]


def hanging_tube(share=1.0):
    """A cantilever of tube 150x10, 3 m long, under its own weight."""
    tube = parse_profile("tube 150x10")
    beams = beams_along(np.arange(21), tube, [0, 0, 1], [0, 0, 0])
    points = np.outer(np.linspace(0, 3, 21), [1, 0, 0])
    model = shell_model(points, np.empty((0, 4), int), 0.01, STEEL, replace(beams, share=share * beams.share))
    model.fixed[0] = True
    return job_of(model, (tube,), gravity=9.81)


def with_beams(job, **changes):
    return replace(job, model=replace(job.model, beams=replace(job.model.beams, **changes)))


def with_shells(job, **changes):
    return replace(job, model=replace(job.model, shells=replace(job.model.shells, **changes)))
