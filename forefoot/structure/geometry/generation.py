"""Builds the port half of the forebody, or of the whole ship, from the hull's lines and its scantlings."""

from itertools import pairwise

import numpy as np

from forefoot import limits
from forefoot.errors import InputError
from forefoot.fem.model import FREEDOMS, Material, Model
from forefoot.fem.soundness import check_supports
from forefoot.hull.ship import Ship
from forefoot.structure.design import roles
from forefoot.structure.design.groups import is_strengthened
from forefoot.structure.design.roles import Pressure, Region
from forefoot.structure.design.scantlings import Arrangement, Scantlings
from forefoot.structure.geometry.cross_structure import with_cross_structure
from forefoot.structure.geometry.frame_bay import add_bay
from forefoot.structure.geometry.frames import aftmost_frame, frame_sections, is_forward
from forefoot.structure.geometry.framework import Framework
from forefoot.structure.geometry.outline import draw_outline
from forefoot.structure.geometry.transverses import add_transverses
from forefoot.structure.mesh import ON_CENTRELINE, Mesh
from forefoot.structure.meshing.checks import check_mesh
from forefoot.structure.meshing.mesher import mesh_framework
from forefoot.structure.model import HELD, ON_FRAME, SYMMETRY, StructuralModel
from forefoot.units import Array


def draw_forebody(ship: Ship, layout: Arrangement, sizes: Scantlings) -> Framework:
    """The panels and stiffeners of the port half, from the first bulkhead to the last frame that can be plated."""
    spacing = layout.frame_spacing
    sections = frame_sections(ship, layout.first_frame, spacing)
    if not sections.keys() >= layout.bulkheads.keys():
        raise _outside_hull(ship, layout)
    if len(sections) < 4:
        raise InputError(
            f"[structure] bulkheads: the first bulkhead, at frame {layout.first_frame}, leaves less than three frame "
            "spaces to model."
        )

    work = Framework()
    outlines = {
        frame: draw_outline(work, layout, frame, section, sections.get(frame + 1), is_forward(ship, frame * spacing))
        for frame, section in sections.items()
    }
    for frame, outline in outlines.items():
        add_transverses(work, layout, sizes.at(frame), outlines.get(frame - 1), outline, outlines.get(frame + 1))
    for aft, fore in pairwise(outlines.values()):
        strengthened = bool(is_strengthened(aft.frame, spacing, ship.lpp))
        add_bay(work, layout, sizes.at(aft.frame), aft.bulb or aft, fore, strengthened)
    return with_cross_structure(ship, work, outlines, layout, sizes) if layout.cross else work


def _outside_hull(ship: Ship, layout: Arrangement) -> InputError:
    """The error for a bulkhead at a frame that cannot be plated."""
    spacing = layout.frame_spacing
    first = aftmost_frame(ship, spacing)
    last = max(frame_sections(ship, first, spacing), default=first)
    frame = max(layout.bulkheads) if max(layout.bulkheads) > last else layout.first_frame
    return InputError(
        f"[structure] bulkheads: the bulkhead at frame {frame} (x = {frame * spacing:g} m) is outside the hull, "
        f"which can be plated from frame {first} to frame {last}."
    )


def build_forebody(work: Framework, layout: Arrangement, material: Material, mesh_size: float) -> StructuralModel:
    """The framework meshed at `mesh_size` m, with its supports, and with the plating that is loaded marked."""
    spacing = layout.frame_spacing
    if work.plate_area / mesh_size**2 > limits.ELEMENTS.most:
        raise InputError(f"[mesh] size_m = {mesh_size:g} would give more than {limits.ELEMENTS.most:,} shells.")
    mesh, open_edges = mesh_framework(work, mesh_size)
    check_mesh(mesh, open_edges)

    fixed = np.zeros((len(mesh.points), FREEDOMS), bool)
    fixed[np.flatnonzero(mesh.points[:, 1] < ON_CENTRELINE)[:, None], SYMMETRY] = True
    in_hull = ~_between_hulls(mesh)
    for frame, support in layout.bulkheads.items():
        # The cut goes through a cross structure. Further forward that hangs on the hulls.
        held = (np.abs(mesh.points[:, 0] - frame * spacing) < ON_FRAME) & (in_hull | (frame == layout.first_frame))
        fixed[np.flatnonzero(held)[:, None], HELD[support]] = True
    model = Model(mesh.points, mesh.shells, mesh.beams, (material,), fixed)
    try:
        check_supports(model)
    except InputError as error:
        raise InputError(f'{error} Give one of the bulkheads support = "pinned" or "clamped".') from None

    def shells_under(pressure: Pressure) -> Array:
        return np.array([member.role.pressure == pressure for member in mesh.members])[mesh.shell_member]

    # Cargo lies aft of the collision bulkhead, or on all of the inner bottom if there is none.
    hold_end = max(layout.bulkheads) * spacing if len(layout.bulkheads) > 1 else np.inf
    return StructuralModel(
        model=model,
        mesh=mesh,
        frame_spacing=spacing,
        panel_width=layout.panel_width,
        has_frames=True,
        wetted=shells_under(Pressure.SEA),
        hold=shells_under(Pressure.CARGO) & (mesh.points[mesh.shells.nodes, 0].mean(axis=1) < hold_end),
        cut=(mesh.points[:, 0] < layout.first_frame * spacing + ON_FRAME) | fixed[:, 0],
    )


def _between_hulls(mesh: Mesh) -> Array:
    """The nodes of a cross structure's transverse plates, but for those on the hull."""
    is_transverse = np.array([member.frame is not None for member in mesh.members])
    is_cross = np.array([member.role.region == Region.CROSS_STRUCTURE for member in mesh.members])
    is_hull_side = np.array([member.role == roles.LONGITUDINAL_BULKHEAD for member in mesh.members])
    between = np.zeros(len(mesh.points), bool)
    between[mesh.shells.nodes[(is_cross & is_transverse)[mesh.shell_member]]] = True
    between[mesh.shells.nodes[is_hull_side[mesh.shell_member]]] = False
    return between
