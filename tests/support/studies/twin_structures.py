"""Catamarans whose structure is generated, as studies."""

import numpy as np
from support.hulls.offsets import write_study
from support.studies.stages import settings_of

from forefoot.runtime.stages import Stages
from forefoot.study.hull_input import read_mesh_input
from forefoot.study.modelling import build_structure


def slender_offsets(length, beam, draught, depth):
    """A round-bilge demihull with a transom, sheer, flare forward and a raked stem."""
    rows = []
    for share in np.linspace(0, 1.02, 35):
        keel = draught * (0.5 * max(1 - share / 0.4, 0) ** 2 + 1.6 * max((share - 0.9) / 0.12, 0) ** 2)
        z = keel + (depth * (1 + 0.3 * max(share - 0.5, 0) ** 2) - keel) * np.linspace(0, 1, 30) ** 2
        entrance = max(share - 0.45, 0) / (0.55 + 0.03 * z / depth)
        bilge = 1 - np.clip(1 - (z - keel) / draught, 0, 1) ** 2
        y = beam / 2 * np.clip(1 - entrance ** (1.6 + 1.2 * z / depth), 0, 1) * bilge ** (0.5 + 0.4 * entrance)
        rows += [(share * length, *point) for point in zip(y, z, strict=True)]
    return np.array(rows)


def box_offsets():
    """24 m long, 2 m wide and 4 m deep."""
    return np.array([(x, y, z) for x in (0, 12, 24) for y, z in ((0, 0), (1, 0), (1, 4))], float)


# Lines, length, draught, hull spacing, clearance, Hs and Tp.
VESSELS = {
    "box": (box_offsets, 24, 1.5, 8.0, 1.0, 1.5, 6.0),
    "boat": (lambda: slender_offsets(24.6, 3.0, 2.5, 4.885), 24.6, 2.5, 6.1, 0.5, 0.6, 5.0),
    "ferry": (lambda: slender_offsets(40, 2.8, 1.4, 4.2), 40, 1.4, 9.0, 1.6, 2.0, 7.0),
    "ship": (lambda: slender_offsets(108, 6.5, 4.0, 10.5), 108, 4.0, 22.0, 3.5, 4.0, 9.0),
}


def twin_study(folder, vessel, extra="", wet_deck="", speeds=(12,), **changes):
    """`changes` replace the vessel's `spacing` or `clearance`."""
    lines, length, draught, spacing, clearance, hs, tp = VESSELS[vessel]
    ship = f"hull_spacing_m = {changes.get('spacing', spacing)}"
    extra = f"[wet_deck]\nclearance_m = {changes.get('clearance', clearance)}\n{wet_deck}\n{extra}"
    return write_study(folder, lines(), length, draught, speeds, hs, tp, ship, extra)


def short_boat_study(folder):
    """Small enough for CalculiX to solve on a halved mesh."""
    bulkheads = '[{frame = 35, support = "pinned"}, {frame = 41, support = "roller"}]'
    return twin_study(folder, "boat", f"[structure]\nbulkheads = {bulkheads}")


def input_of(study):
    return read_mesh_input(settings_of(study), Stages())


def structure_of(study):
    return build_structure(input_of(study), Stages())
