"""Thins a sheet for a web page. Each point that is left holds the greatest values of those that it stands for."""

from dataclasses import replace

import numpy as np
from scipy.spatial import KDTree

from forefoot.fem.model import area_vectors
from forefoot.units import Array
from forefoot.viz.model.display_mesh import PER_POINT, DisplayMesh, outline

GROWTH = 1.15
# Shifts the cubes, so that their sides do not lie in the planes that bound the model.
OFF_GRID = 0.37


def coarsened(sheet: DisplayMesh, most_faces: int) -> tuple[DisplayMesh, float]:
    """Also returns the side, in m, of the cubes whose points were merged: zero if the sheet was small enough."""
    if len(sheet.faces) <= most_faces:
        return sheet, 0.0
    # All the points of one node fall in one cube, so that a beam keeps its section.
    _, first, node = np.unique(sheet.node, return_index=True, return_inverse=True)
    base = (sheet.points[first[node]] - sheet.points.min(axis=0)).astype(float)
    cluster, size = _clusters(sheet, base, most_faces)
    faces = _distinct(cluster[sheet.faces])
    # Keeping the points where plates meet or end keeps the members in touch, and their edges straight.
    in_plating = sheet.rail == 0
    on_edge = np.isin(sheet.node, sheet.node[sheet.edges[in_plating[sheet.edges]]])
    off_centre = np.abs((base / size + OFF_GRID) % 1.0 - 0.5).sum(axis=1)
    order = np.lexsort([off_centre, -(np.bincount(node, in_plating)[node] + on_edge), cluster])
    kept = order[np.searchsorted(cluster[order], np.arange(cluster.max() + 1))]
    heir = _heirs(sheet.points[kept], sheet.member[kept], np.unique(faces))[cluster]
    values = {name: np.full(len(kept), np.nan, np.float32) for name in sheet.values}
    for name, greatest in values.items():
        np.fmax.at(greatest, heir, sheet.values[name])
    per_point = {name: getattr(sheet, name)[kept] for name in PER_POINT}
    per_point["assessed"] = np.bincount(heir, ~sheet.assessed, len(kept)) == 0
    thinned = replace(
        sheet, **per_point, faces=faces.astype(np.int32), edges=outline(faces, sheet.rail[kept]), values=values
    )
    return thinned, size


def _clusters(sheet: DisplayMesh, base: Array, most_faces: int) -> tuple[Array, float]:
    """Numbers alike the points of one plate or rail whose `base` is in one cube, and gives the cube's side."""
    thickness = np.unique(sheet.thickness_mm, return_inverse=True)[1]
    strand = np.unique((sheet.member * np.int64(len(base)) + thickness) * 256 + sheet.rail, return_inverse=True)[1]
    size = GROWTH * float(np.sqrt(np.linalg.norm(area_vectors(sheet.points, sheet.faces), axis=1).sum() / most_faces))
    while True:
        cell = (base / size + OFF_GRID).astype(int)
        cluster = np.ravel_multi_index(cell.T, cell.max(axis=0) + 1) * (strand.max() + 1) + strand
        faces = _distinct(cluster[sheet.faces])
        if len(faces) <= most_faces:
            break
        size *= max(GROWTH, np.sqrt(len(faces) / most_faces))
    # A member that would vanish is left as it is.
    is_lost = ~np.isin(sheet.member, sheet.member[np.isin(cluster, faces)])
    return np.unique(np.where(is_lost, -1 - np.arange(len(cluster)), cluster), return_inverse=True)[1], size


def _heirs(points: Array, member: Array, drawn: Array) -> Array:
    """For each point, the nearest of its member that is `drawn`. Where faces shrank away, some points have none."""
    apart = np.column_stack([points, 4.0 * np.ptp(points, axis=0).max() * member])
    return np.asarray(drawn[KDTree(apart[drawn]).query(apart)[1]])


def _distinct(faces: Array) -> Array:
    """Without those that have shrunk to a line, and with each triangle repeating its third point."""
    faces = faces[(faces[:, 0] != faces[:, 2]) & (faces[:, 1] != faces[:, 3])]
    repeats = faces == np.roll(faces, -1, axis=1)
    faces, repeats = faces[repeats.sum(axis=1) < 2], repeats[repeats.sum(axis=1) < 2]
    shift = np.where(repeats.any(axis=1), repeats.argmax(axis=1) - 2, 0)
    return np.take_along_axis(faces, (np.arange(4) + shift[:, None]) % 4, axis=1)
