"""Small models for the finite-element tests."""

from importlib.metadata import distributions

import numpy as np

from forefoot.fem.model import Beams, Model, Shells, area_vectors

_PACKAGES = {each.name for each in distributions()}
INSTALLED_SOLVERS = ["superlu", *["cholmod"] * ("cvxopt" in _PACKAGES), *["pardiso"] * ("mkl" in _PACKAGES)]


def grid(surface, across, along, triangles=False, distortion=0.0):
    """Points and faces on `surface(u, v)` over the unit square, and the node numbers as a (u, v) table."""
    u, v = np.meshgrid(np.linspace(0, 1, across + 1), np.linspace(0, 1, along + 1), indexing="ij")
    jitter = np.random.default_rng(1).uniform(-distortion, distortion, (2, across - 1, along - 1))
    u[1:-1, 1:-1] += jitter[0] / across
    v[1:-1, 1:-1] += jitter[1] / along
    points = np.stack(np.broadcast_arrays(*surface(u, v)), axis=-1).reshape(-1, 3).astype(float)
    table = np.arange(len(points)).reshape(u.shape)
    faces = np.stack([table[:-1, :-1], table[1:, :-1], table[1:, 1:], table[:-1, 1:]], axis=-1).reshape(-1, 4)
    if triangles:
        faces = np.vstack([faces[:, [0, 1, 2, 2]], faces[:, [0, 2, 3, 3]]])
    return points, faces, table


def shell_model(points, faces, thickness, material, beams=None, patch=0):
    """A model with nothing fixed yet."""
    ones = np.ones(len(faces))
    shells = Shells(faces, thickness * ones, (patch * ones).astype(int), ones, np.zeros(len(faces), int))
    return Model(points, shells, beams or Beams(), (material,), np.zeros((len(points), 6), bool))


def tributary_area(points, faces):
    area = np.linalg.norm(area_vectors(points, faces), axis=1)
    triangle = faces[:, 2] == faces[:, 3]
    weights = np.where(triangle[:, None], [1 / 3, 1 / 3, 1 / 3, 0], 1 / 4)
    return np.bincount(faces.ravel(), (area[:, None] * weights).ravel(), len(points))


def no_loads(model):
    return np.zeros((1, len(model.points), 6))


def edge_shares(count):
    """How a uniform load on an evenly divided edge falls on its nodes."""
    return np.r_[0.5, np.ones(count - 2), 0.5] / (count - 1)
