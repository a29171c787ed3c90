"""A loaded model with gauges on it, and the means to mesh it, hold it and solve it in any attitude."""

from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse
from scipy.spatial import KDTree
from support.fem.meshes import grid, shell_model

from forefoot.fem.assembly import stiffness_matrix
from forefoot.fem.model import Beams, Model
from forefoot.fem.solvers import superlu
from forefoot.fem.statics import solve
from forefoot.fem.stress import beam_stress, shell_stress

X, Y, Z, RX, RY, RZ = ALL = range(6)
X_SYMMETRY, Y_SYMMETRY, Z_SYMMETRY = [X, RY, RZ], [Y, RX, RZ], [Z, RX, RY]
COINCIDENT = 1e-9


@dataclass(frozen=True)
class Problem:
    """`gauges` maps each quantity's name to a function that reads it from a `Response`."""

    model: Model
    loads: np.ndarray
    gauges: dict

    def readings(self, rotation=None):
        response = Response.upright(self) if rotation is None else Response.rotated(self, rotation)
        return {name: float(gauge(response)) for name, gauge in self.gauges.items()}


@dataclass(frozen=True)
class Response:
    """A solved model. It is read along the problem's own axes, which are the columns of `axes`."""

    model: Model
    displacement: np.ndarray
    axes: np.ndarray

    @classmethod
    def upright(cls, problem):
        return cls(problem.model, solve(problem.model, problem.loads).displacement, np.eye(3))

    @classmethod
    def rotated(cls, problem, rotation):
        """A model holds only global freedoms, so the rotated model's matrix is solved in nodal axes that turn too."""
        model, beams = problem.model, problem.model.beams
        beams = replace(beams, web=beams.web @ rotation.T, offset=beams.offset @ rotation.T)
        model = replace(model, points=model.points @ rotation.T, beams=beams)
        free = ~model.fixed.ravel()
        to_global = sparse.kron(sparse.eye_array(2 * len(model.points)), rotation, format="csc")[:, free]
        matrix = (to_global.T @ stiffness_matrix(model).tocsr() @ to_global).tocsc()
        displacement = to_global @ superlu(matrix)(problem.loads.ravel()[free])
        return cls(model, displacement.reshape(problem.loads.shape), rotation)

    def motion(self, nodes, freedom):
        return (self.displacement[0].reshape(-1, 2, 3) @ self.axes).reshape(-1, 6)[nodes, freedom]

    def shell_stress(self, node, face, direction, patch=0):
        """Normal stress along `direction` on the "top", "bottom" or "membrane" of one patch."""
        stress = shell_stress(self.model, self.displacement)
        (here,) = np.flatnonzero((stress.node == node) & (self.model.shells.patch[stress.element] == patch))
        cos, sin, _ = stress.axes[here] @ self.axes @ direction
        xx, yy, xy = getattr(stress, face)[0, here]
        return xx * cos**2 + yy * sin**2 + 2 * xy * cos * sin

    def beam_stress(self, node, fibre):
        """The mean of the beam ends at `node`."""
        return beam_stress(self.model, self.displacement)[0, self.model.beams.nodes == node, fibre].mean()


def panel_model(panels, material, **mesh):
    """Mesh each (surface, across, along, thickness) as one patch, and join them where their nodes coincide."""
    points, faces, patch = np.empty((0, 3)), [], []
    for number, (surface, across, along, _) in enumerate(panels):
        panel_points, panel_faces, _ = grid(surface, across, along, **mesh)
        faces.append(panel_faces + len(points))
        patch += [number] * len(panel_faces)
        points = np.vstack([points, panel_points])
    first = [min(twins) for twins in KDTree(points).query_ball_point(points, COINCIDENT)]
    kept, node = np.unique(first, return_inverse=True)
    thickness = np.array([panel[-1] for panel in panels])[patch]
    return shell_model(points[kept], node[np.vstack(faces)], thickness, material, patch=np.array(patch))


def beams_along(nodes, profile, web, offset):
    ones = np.ones(len(nodes) - 1)
    pairs = np.column_stack([nodes[:-1], nodes[1:]])
    first, offsets = np.zeros(len(pairs), int), np.tile(offset * np.array(web), (len(pairs), 2, 1))
    return Beams(pairs, np.outer(ones, web), offsets, first, ones, first, (profile.beam_section(),))


def nodes_at(model, x=None, y=None, z=None):
    """The nodes on a plane or a line, in order of x, then y, then z."""
    wanted = np.array([x, y, z], float)
    nodes = np.flatnonzero((np.isnan(wanted) | (np.abs(model.points - wanted) < COINCIDENT)).all(axis=1))
    return nodes[np.lexsort((model.points[nodes] / COINCIDENT).round().T[::-1])]


def node_at(model, x=None, y=None, z=None):
    (node,) = nodes_at(model, x, y, z)
    return node


def node_nearest(model, point):
    """For a point inside a panel, where distortion moves the node. Many points give many nodes."""
    return KDTree(model.points).query(point)[1]


def hold(model, freedoms, **where):
    model.fixed[np.ix_(nodes_at(model, **where), freedoms)] = True
