"""Stands the profiles of a bare mesh on its plating. Such a mesh gives only their lines."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from forefoot.fem.model import area_vectors, normalised
from forefoot.fem.topology import FOLD, edges_of
from forefoot.structure.mesh import Mesh
from forefoot.units import Array


def stood_on_plating(mesh: Mesh, wetted: Array, mirrored: Array) -> Mesh:
    """The mesh with a web direction and an offset for each beam.

    A profile stands inside the shell, under a deck, forward of a bulkhead and inboard of a girder.

    Its web lies in the frame, waterline or buttock plane that holds its line, or else square to the plate. A face flat,
    which runs along a plate's free edge, is centred on its line. So is a beam that is off the plating.
    """
    points = mesh.points
    shells = mesh.shells
    beams = mesh.beams
    edges = edges_of(mesh.shells.nodes)
    plates_on = defaultdict(list)
    for side in np.flatnonzero(edges.among(beams.nodes)[edges.edge]):
        plates_on[frozenset(edges.nodes[edges.edge[side]])].append(edges.element[side])
    normal = normalised(area_vectors(points, shells.nodes))
    along = normalised(points[beams.nodes[:, 1]] - points[beams.nodes[:, 0]])
    web = np.eye(3)[np.abs(along).argmin(axis=1)]
    height = np.zeros(len(beams))
    face_flats = []
    for beam, ends in enumerate(beams.nodes):
        plates = plates_on[frozenset(ends)]
        profile = mesh.profiles[beams.section[beam]]
        if not plates or profile is None:
            continue
        # The shell comes first, and then a plate that goes on past the beam.
        plate = max(plates, key=lambda one: (wetted[one], np.abs(normal[plates] @ normal[one]).sum()))
        axis = np.abs(normal[plate]).argmax()
        web[beam] = normal[plate] * (-1 if wetted[plate] else np.sign(normal[plate, axis]) * _side(axis, points[ends]))
        lies_in = [k for k in (0, 2, 1) if abs(along[beam, k]) < 1e-6 and abs(normal[plate, k]) < np.cos(FOLD)]
        web[beam, lies_in[:1]] = 0.0
        if len(plates) == 1 and profile.kind == "flat" and not (mirrored[ends].all() or wetted[plate]):
            face_flats.append(mesh.beam_member[beam])
        height[beam] = profile.centroid + shells.thickness[plate] / 2
    height[np.isin(mesh.beam_member, face_flats)] = 0.0
    web = normalised(np.cross(along, np.cross(web, along)))
    return replace(mesh, beams=replace(beams, web=web, offset=np.repeat((height[:, None] * web)[:, None], 2, axis=1)))


def _side(axis: np.intp, ends: Array) -> float:
    """The sign, along this `axis`, of the side on which a profile stands: forward, inboard or below."""
    return (1.0, -1.0 if ends[:, 1].sum() >= 0 else 1.0, -1.0)[axis]
