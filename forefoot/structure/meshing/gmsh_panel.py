"""Meshes one flat plate with gmsh, keeping the nodes that it is given."""

import signal
import threading
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from forefoot.errors import ForefootError
from forefoot.fem.model import reversed_faces
from forefoot.units import Array

# gmsh's numbers for element types, for a meshing algorithm, and for recombination algorithms.
TRIANGLE = 2
QUADRANGLE = 3
FRONTAL_FOR_QUADS = 8
BEST_FIRST = 0
BLOSSOM = 1
# A quadrilateral with a blunter corner than this is cut into two triangles there.
BLUNTEST = np.radians(150)
DEBIAN_LIBRARIES = "libglu1-mesa libgl1 libgomp1 libxcursor1 libxft2 libxinerama1"

Pairs = list[tuple[int, int]]

# gmsh has one model for the whole process, so threads take turns.
_GMSH_LOCK = threading.RLock()


@dataclass(frozen=True, eq=False)
class Grading:
    """The element size as a function of position, in m.

    Elements are of `size` within `radius` of `centre`, which may be off the plane, and then grow to `largest`.
    """

    centre: Array
    size: float
    radius: float
    growth: float
    largest: float

    def formula(self) -> str:
        """The size as an expression for gmsh's MathEval field."""
        u, v, height = self.centre
        distance = f"Sqrt((x - ({u:.9f}))^2 + (y - ({v:.9f}))^2 + {height**2:.9f})"
        return f"Min({self.largest:.9f}, {self.size:.9f} + {self.growth} * Max(0, {distance} - {self.radius:.9f}))"


@contextmanager
def gmsh_session() -> Iterator[Any]:
    """The gmsh module, initialised for this block and held by this thread alone."""
    try:
        import gmsh
    except ImportError:
        raise ForefootError('gmsh is not installed. See "Platforms" in docs/validation/speed.md.') from None
    except OSError as error:
        raise ForefootError(
            f"gmsh could not load a system library ({error}). On Debian or Ubuntu: apt-get install {DEBIAN_LIBRARIES}"
        ) from None
    with _GMSH_LOCK:
        if gmsh.isInitialized():
            raise ForefootError("gmsh is already in use in this process. Call gmsh.finalize() first.")
        gmsh.initialize(readConfigFiles=False, interruptible=False)
        _reclaim_signals()
        try:
            gmsh.option.setNumber("General.Terminal", 0)
            gmsh.option.setNumber("Mesh.Algorithm", FRONTAL_FOR_QUADS)
            gmsh.option.setNumber("Mesh.RecombineAll", 1)
            yield gmsh
        finally:
            gmsh.finalize()
            _reclaim_signals()


def _reclaim_signals() -> None:
    """Restores Python's signal handlers. gmsh's libraries reset them, after which a run cannot stop cleanly."""
    if threading.current_thread() is threading.main_thread():
        for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGPIPE"):
            number = getattr(signal, name, None)
            if number is None:
                continue
            handler = signal.getsignal(number)
            if handler is not None:
                signal.signal(number, handler)


def mesh_polygon(gmsh: Any, boundary: Array, size: float, grid_corners: Sequence[int] = ()) -> tuple[Array, Array]:
    """The interior nodes, and four-node faces that turn the way the boundary does and number it first.

    `grid_corners` are four boundary nodes with equal counts on opposite sides, which make the mesh a regular grid.
    """
    _add_points(gmsh, boundary, size)
    count = len(boundary)
    surface = gmsh.model.geo.addPlaneSurface([_add_loop(gmsh, [*range(count), 0])])
    if grid_corners:
        gmsh.model.geo.mesh.setTransfiniteSurface(surface, cornerTags=[corner + 1 for corner in grid_corners])
    gmsh.model.geo.synchronize()
    return _generate(gmsh, count, BLOSSOM, graded=False)


def mesh_graded(
    gmsh: Any, points: Array, rim: Pairs, inside: Pairs, loose: Array, grading: Grading
) -> tuple[Array, Array]:
    """The added nodes, and anticlockwise faces that number `points` first.

    The edges `rim` bound the plate and its holes, with the plate on their left. The edges `inside` and the
    `loose` points become part of the mesh.
    """
    if _any_cross(points[np.array(rim + inside)] @ [1, 1j]):
        raise ValueError("its outline crosses itself when laid flat")  # gmsh would try for ever
    _add_points(gmsh, points, 0.0)
    loops = sorted(_loops(rim), key=lambda loop: -_doubled_area(points[loop]))
    surface = gmsh.model.geo.addPlaneSurface([_add_loop(gmsh, loop) for loop in loops])
    lines = [_add_line(gmsh, *pair) for pair in inside]
    gmsh.model.geo.synchronize()
    gmsh.model.mesh.embed(1, lines, 2, surface)
    gmsh.model.mesh.embed(0, loose + 1, 2, surface)
    field = gmsh.model.mesh.field
    field.setString(field.add("MathEval", 1), "F", grading.formula())
    field.setAsBackgroundMesh(1)
    # Blossom would trade squares along a weld for fewer triangles elsewhere.
    added, faces = _generate(gmsh, len(points), BEST_FIRST, graded=True)
    clockwise = _doubled_area(np.vstack([points, added])[faces]) < 0
    faces[clockwise] = reversed_faces(faces[clockwise])
    return added, faces


def _any_cross(edges: Array) -> bool:
    """Whether any two of these pairs of complex points cut each other."""
    start = edges[:, :1]
    run = edges[:, 1:] - edges[:, :1]
    one, other = (np.imag((end - start) / run) for end in edges.T)
    straddles = (np.minimum(one, other) < -1e-9) & (np.maximum(one, other) > 1e-9)
    return bool((straddles & straddles.T).any())


def _add_points(gmsh: Any, points: Array, size: float) -> None:
    gmsh.clear()
    for tag, (u, v) in enumerate(points, 1):
        gmsh.model.geo.addPoint(u, v, 0, size, tag)


def _add_line(gmsh: Any, start: int, end: int) -> int:
    line = gmsh.model.geo.addLine(start + 1, end + 1)
    gmsh.model.geo.mesh.setTransfiniteCurve(line, 2)
    return int(line)


def _add_loop(gmsh: Any, loop: list[int]) -> int:
    return int(gmsh.model.geo.addCurveLoop([_add_line(gmsh, *pair) for pair in pairwise(loop)]))


def _loops(rim: Pairs) -> Iterator[list[int]]:
    """Closed chains. Where two touch at a node, they are parted there."""
    onward = defaultdict(list)
    for start, end in rim:
        onward[start].append(end)
    for first in list(onward):
        path = [first]
        while onward[path[-1]]:
            node = onward[path[-1]].pop()
            if node in path:
                yield [*path[path.index(node) :], node]
                del path[path.index(node) :]
            path.append(node)


def _doubled_area(polygons: Array) -> Array:
    corners = polygons @ [1, 1j]
    return np.asarray(np.imag(np.conj(corners) * np.roll(corners, -1, axis=-1)).sum(axis=-1))


def _generate(gmsh: Any, count: int, recombination: int, graded: bool) -> tuple[Array, Array]:
    """Meshes gmsh's model. Returns the nodes after the first `count`, and the faces as (faces, 4)."""
    gmsh.option.setNumber("Mesh.RecombinationAlgorithm", recombination)
    gmsh.option.setNumber("Mesh.MeshSizeExtendFromBoundary", not graded)
    gmsh.model.mesh.generate(2)

    # gmsh lists nodes by entity, so the boundary points come first and in order.
    tags, coordinates, _ = gmsh.model.mesh.getNodes()
    number = np.zeros(int(tags.max()) + 1, int)
    number[tags] = np.arange(len(tags))
    nodes = coordinates.reshape(-1, 3)[:, :2]
    triangles = number[gmsh.model.mesh.getElementsByType(TRIANGLE)[1]].reshape(-1, 3)
    quadrangles = number[gmsh.model.mesh.getElementsByType(QUADRANGLE)[1]].reshape(-1, 4)
    return nodes[count:], np.vstack([_cut_blunt(nodes, quadrangles), triangles[:, [0, 1, 2, 2]]])


def _cut_blunt(nodes: Array, quadrangles: Array) -> Array:
    """The quadrilaterals, with each blunt one cut into two triangles."""
    corners = (nodes @ [1, 1j])[quadrangles]
    turn = np.angle((np.roll(corners, -1, axis=1) - corners) / (corners - np.roll(corners, 1, axis=1)))
    interior = np.pi - turn * np.sign(turn.sum(axis=1, keepdims=True))
    blunt = interior.max(axis=1) > BLUNTEST
    from_blunt = np.take_along_axis(
        quadrangles[blunt], (interior[blunt].argmax(axis=1)[:, None] + np.arange(4)) % 4, axis=1
    )
    return np.vstack([quadrangles[~blunt], from_blunt[:, [0, 1, 2, 2]], from_blunt[:, [0, 2, 3, 3]]])
