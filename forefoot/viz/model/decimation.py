"""Decimation of a display mesh by vertex clustering, so that a web page can show it."""

from dataclasses import replace

import numpy as np
from scipy.spatial import KDTree

from forefoot.fem.model import area_vectors
from forefoot.units import Array
from forefoot.viz.model.display_mesh import PER_POINT, DisplayMesh, outline

# The least factor on the side of the cubes from one trial to the next.
GROWTH = 1.15
# Shifts the cubes, so that their sides do not lie in the planes that bound the model.
OFF_GRID = 0.37


def decimated(mesh: DisplayMesh, most_faces: int) -> tuple[DisplayMesh, float]:
    """The mesh with about `most_faces` faces at most, and the side in m of the cubes whose points were merged.

    Each kept point holds the greatest values of the points that it replaces, so no peak is lost. A mesh that is small
    enough is returned unchanged, with a side of zero.
    """
    if len(mesh.faces) <= most_faces:
        return mesh, 0.0
    # All the points of one node fall in one cube, so that a beam keeps its section.
    _, first, node = np.unique(mesh.node, return_index=True, return_inverse=True)
    base = (mesh.points[first[node]] - mesh.points.min(axis=0)).astype(float)
    cluster, size = _clusters(mesh, base, most_faces)
    faces = _uncollapsed(cluster[mesh.faces])
    # Keeping the points where plates meet or end keeps the members in touch, and their edges straight.
    in_plating = mesh.rail == 0
    on_edge = np.isin(mesh.node, mesh.node[mesh.edges[in_plating[mesh.edges]]])
    off_centre = np.abs((base / size + OFF_GRID) % 1.0 - 0.5).sum(axis=1)
    order = np.lexsort([off_centre, -(np.bincount(node, in_plating)[node] + on_edge), cluster])
    kept = order[np.searchsorted(cluster[order], np.arange(cluster.max() + 1))]
    target = _nearest_kept_point(mesh.points[kept], mesh.member[kept], np.unique(faces))[cluster]
    values = {name: np.full(len(kept), np.nan, np.float32) for name in mesh.values}
    for name, greatest in values.items():
        np.fmax.at(greatest, target, mesh.values[name])
    per_point = {name: getattr(mesh, name)[kept] for name in PER_POINT}
    per_point["assessed"] = np.bincount(target, ~mesh.assessed, len(kept)) == 0
    coarse = replace(
        mesh, **per_point, faces=faces.astype(np.int32), edges=outline(faces, mesh.rail[kept]), values=values
    )
    return coarse, size


def _clusters(mesh: DisplayMesh, base: Array, most_faces: int) -> tuple[Array, float]:
    """The cluster number of each point, and the side of the cubes in m.

    A cluster is the points of one plate or rail whose `base` position is in one cube. The cubes grow until few enough
    faces remain.
    """
    thickness = np.unique(mesh.thickness_mm, return_inverse=True)[1]
    part = np.unique((mesh.member * np.int64(len(base)) + thickness) * 256 + mesh.rail, return_inverse=True)[1]
    size = GROWTH * float(np.sqrt(np.linalg.norm(area_vectors(mesh.points, mesh.faces), axis=1).sum() / most_faces))
    while True:
        cell = (base / size + OFF_GRID).astype(int)
        cluster = np.ravel_multi_index(cell.T, cell.max(axis=0) + 1) * (part.max() + 1) + part
        faces = _uncollapsed(cluster[mesh.faces])
        if len(faces) <= most_faces:
            break
        size *= max(GROWTH, np.sqrt(len(faces) / most_faces))
    # A member that would vanish is left as it is.
    is_lost = ~np.isin(mesh.member, mesh.member[np.isin(cluster, faces)])
    return np.unique(np.where(is_lost, -1 - np.arange(len(cluster)), cluster), return_inverse=True)[1], size


def _nearest_kept_point(points: Array, member: Array, drawn: Array) -> Array:
    """For each point, the nearest point of the same member that is `drawn`.

    A point is not drawn if all its faces have collapsed. Its values must then move to a point that is.
    """
    # A fourth coordinate sets the members far apart.
    apart = np.column_stack([points, 4.0 * np.ptp(points, axis=0).max() * member])
    return np.asarray(drawn[KDTree(apart[drawn]).query(apart)[1]])


def _uncollapsed(faces: Array) -> Array:
    """The faces that have not collapsed to a line. Each triangle is turned so that it repeats its third point."""
    faces = faces[(faces[:, 0] != faces[:, 2]) & (faces[:, 1] != faces[:, 3])]
    repeats = faces == np.roll(faces, -1, axis=1)
    has_area = repeats.sum(axis=1) < 2
    faces = faces[has_area]
    repeats = repeats[has_area]
    shift = np.where(repeats.any(axis=1), repeats.argmax(axis=1) - 2, 0)
    return np.take_along_axis(faces, (np.arange(4) + shift[:, None]) % 4, axis=1)
