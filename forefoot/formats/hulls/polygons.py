"""Splits the faces of a mesh into triangles. A face may be concave, and a little warped."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from forefoot.errors import InputError
from forefoot.units import Array

# The share of a face's area that its triangles may cover twice. VTK keeps points in single precision.
OVERLAP = 1e-5
# The share of the whole surface's area that a face may cover wrongly without remark.
CROSSED = 1e-4
LARGEST_COORDINATE = 1e9


def split_faces(path: Path, groups: Sequence[tuple[Array, Sequence[int]]]) -> tuple[Array, list[str]]:
    """Triangles and warnings. Each group has (faces, corners, 3) coordinates, and the line of each face in `path`."""
    triangles = [np.zeros((0, 3, 3))]
    overlaps: list[tuple[float, int]] = []
    for faces, lines in groups:
        sound = is_sound(faces)
        if not sound.all():
            line = lines[int(sound.argmin())]
            raise InputError(f"{path}, line {line}: this face has a corner that no ship could have.")
        split, overlap = _triangulated(faces)
        triangles.append(split)
        overlaps += [(overlap[index], lines[index]) for index in np.flatnonzero(overlap).tolist()]
    corners = np.concatenate(triangles)
    warnings = []
    if overlaps and max(overlaps)[0] > CROSSED * _area(corners):
        warnings.append(f"The outline of the face on line {max(overlaps)[1]} crosses itself. Check the body plan.")
    return corners, warnings


def is_sound(faces: Array) -> Array:
    """For each face, whether all its coordinates are numbers of a ship's size."""
    return np.asarray((np.abs(faces) < LARGEST_COORDINATE).all(axis=(1, 2)))


def _triangulated(faces: Array) -> tuple[Array, Array]:
    """Triangles for (faces, corners, 3) coordinates, and the area of each face that they cover wrongly.

    That area is zero unless the face's outline crosses itself.
    """
    count = faces.shape[1]
    second = np.arange(1, count - 1)
    fans = faces[:, np.column_stack([np.zeros_like(second), second, second + 1])]
    vector_areas = _vector_areas(fans)
    normals = vector_areas.sum(axis=1)
    areas = np.linalg.norm(normals, axis=1)
    normals /= np.maximum(areas, np.finfo(float).tiny)[:, None]
    # A fan is right only if all its triangles turn the same way as the face.
    overlaps = np.maximum(-np.einsum("ftk,fk->ft", vector_areas, normals), 0.0).sum(axis=1)
    overlaps[overlaps <= OVERLAP * areas] = 0.0
    concave = []
    is_fan = np.ones(len(faces), bool)
    for index in np.flatnonzero(overlaps):
        triangles = _split_concave(faces[index], normals[index])
        if triangles is not None:
            concave.append(triangles)
            is_fan[index] = False
            overlaps[index] = 0.0
    return np.concatenate([fans[is_fan].reshape(-1, 3, 3), *concave]), overlaps


def _area(triangles: Array) -> float:
    return float(np.linalg.norm(_vector_areas(triangles), axis=-1).sum())


def _vector_areas(triangles: Array) -> Array:
    first, second, third = np.moveaxis(triangles, -2, 0)
    return np.cross(second - first, third - first) / 2


def _split_concave(corners: Array, normal: Array) -> Array | None:
    """The triangles of one face, found in its mean plane. None if they cannot cover it exactly once."""
    corners = corners[(corners != np.roll(corners, 1, axis=0)).any(axis=1)]
    in_plane = np.linalg.svd(normal[None])[2][1:]
    flat = np.zeros_like(corners)
    flat[:, :2] = (corners - corners.mean(axis=0)) @ in_plane.T
    flat /= np.abs(flat).max()
    area = np.linalg.norm(np.cross(flat, np.roll(flat, -1, axis=0)).sum(axis=0)) / 2
    # Ear cutting fails where a slit joins a hole to the outline, and the other method on some rows of corners in line.
    for method in (_by_ear_cutting, _by_contour):
        triangles = np.array(method(_polygon(flat)), int).reshape(-1, 3)
        if len(triangles) and abs(_area(flat[triangles]) - area) <= OVERLAP * area:
            return corners[triangles]
    return None


def _polygon(corners: Array) -> Any:
    from vtkmodules.vtkCommonDataModel import vtkPolygon

    polygon = vtkPolygon()
    for index, corner in enumerate(corners):
        polygon.GetPoints().InsertNextPoint(*corner)
        polygon.GetPointIds().InsertNextId(index)
    return polygon


def _by_ear_cutting(polygon: Any) -> list[int]:
    from vtkmodules.vtkCommonCore import vtkIdList

    corners = vtkIdList()
    polygon.TriangulateLocalIds(0, corners)
    return [corners.GetId(index) for index in range(corners.GetNumberOfIds())]


def _by_contour(polygon: Any) -> list[int]:
    from vtkmodules.vtkCommonDataModel import vtkCellArray
    from vtkmodules.vtkFiltersGeneral import vtkContourTriangulator

    triangles = vtkCellArray()
    vtkContourTriangulator.TriangulatePolygon(polygon.GetPointIds(), polygon.GetPoints(), triangles)
    corners = triangles.GetConnectivityArray()
    return [corners.GetValue(index) for index in range(corners.GetNumberOfValues())]
