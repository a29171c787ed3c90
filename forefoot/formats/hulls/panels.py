"""What the meshes of diffraction programs share: quadrilaterals, planes of symmetry, and still water at z = 0."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np

from forefoot.errors import InputError
from forefoot.formats.hulls.polygons import split_faces
from forefoot.hull.drawing import Facets
from forefoot.units import Array

# Shares of the mesh's extent: how near z = 0 is still water, and how far panels may pass a plane of symmetry.
AT_WATERLINE = 2e-3
PAST_SYMMETRY = 0.02


def panel_mesh(
    path: Path, panels: Array, lines: Sequence[int], *, kind: str, unit: str | None, symmetries: Mapping[int, str]
) -> Facets:
    """The whole surface of (panels, 4 corners, 3) coordinates. `lines` has the line of each panel in the file.

    `symmetries` has each axis that is to be mirrored, with the name of the file's flag for it.
    """
    corners, warnings = split_faces(path, [(panels, lines)])
    notes = [kind]

    # A mesh that does not end at z = 0 has dry parts or another origin, and says nothing sure of the draught.
    heights = corners[..., 2]
    near = AT_WATERLINE * np.ptp(heights)
    is_wetted = abs(heights.max()) < near
    is_lid = is_wetted & (heights > -near).all(axis=1)
    if is_lid.any():
        corners = corners[~is_lid]
        notes.append("Panels in the free surface were left out.")

    for axis, flag in symmetries.items():
        name = "xy"[axis]
        values = corners[..., axis]
        if min(-values.min(), values.max()) > PAST_SYMMETRY * np.ptp(values):
            raise InputError(
                f"{path}: {flag} is 1, but the panels lie on both sides of {name} = 0, from {values.min():g} to "
                f"{values.max():g}. If the mesh is the whole body, set {flag} to 0."
            )
        image = corners[:, ::-1].copy()
        image[..., axis] *= -1
        corners = np.concatenate([corners, image])
        notes.append(f"It was mirrored about {name} = 0, because {flag} is 1.")

    return Facets(
        str(path),
        corners,
        unit=unit,
        notes=tuple(notes),
        warnings=tuple(warnings),
        waterline=0.0 if is_wetted else None,
        sides="both" if 1 in symmetries else None,
        up="+z",
        bow=1,
    )
