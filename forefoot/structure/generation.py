"""Builds the port half of the forebody from the hull's lines and its scantlings."""

from itertools import count, pairwise, zip_longest

import numpy as np

from forefoot import limits
from forefoot.errors import InputError
from forefoot.fem.model import FREEDOMS, Material, Model
from forefoot.fem.soundness import check_supports
from forefoot.hull.section import Section
from forefoot.hull.ship import Ship
from forefoot.structure.checks import check_mesh
from forefoot.structure.forebody import HELD, ON_FRAME, SYMMETRY, Forebody
from forefoot.structure.framework import Framework, Member
from forefoot.structure.longitudinals import BOTTOM_SHELL, INNER_BOTTOM, SIDE_SHELL, add_bay
from forefoot.structure.mesh import ON_CENTRELINE
from forefoot.structure.mesher import mesh_framework
from forefoot.structure.outline import buildable, draw_outline
from forefoot.structure.scantlings import STRENGTHENED_FROM, Arrangement, Scantlings
from forefoot.structure.transverses import add_transverses
from forefoot.units import Array


def frame_sections(ship: Ship, first_frame: int, spacing: float) -> dict[int, Section]:
    """The section at each frame from `first_frame` to the last that is big enough to plate."""
    sections: dict[int, Section] = {}
    ceiling = np.inf
    for frame in count(first_frame):
        within = ship.hull.x[0] - ON_FRAME <= frame * spacing <= ship.hull.x[-1] + ON_FRAME
        section = buildable(ship.hull.section_at(frame * spacing).below(ceiling), spacing) if within else None
        if section is None:
            break
        # Once the top has dropped on to a bulb the model follows the bulb, and leaves any overhang above it.
        if sections and (ceiling < np.inf or section.top < sections[frame - 1].top - spacing):
            ceiling = section.top
        sections[frame] = section
    return sections


def draw_forebody(ship: Ship, layout: Arrangement, sizes: Scantlings) -> Framework:
    spacing = layout.frame_spacing
    sections = frame_sections(ship, layout.first_frame, spacing)
    for frame in layout.bulkheads:
        if frame not in sections:
            end = f", whose last frame is {max(sections)}" if sections else ""
            raise InputError(f"the bulkhead at frame {frame} (x = {frame * spacing:g} m) is outside the hull{end}.")
    if len(sections) < 4:
        raise InputError(
            f"the first bulkhead, at frame {layout.first_frame}, leaves less than three frame spaces to model."
        )

    work = Framework()
    outlines = [draw_outline(work, layout, frame, sections[frame], sections.get(frame + 1)) for frame in sections]
    for outline, ahead in zip_longest(outlines, outlines[1:]):
        add_transverses(work, layout, sizes, outline, ahead)
    for aft, fore in pairwise(outlines):
        is_strengthened = fore.x > STRENGTHENED_FROM * ship.lpp + ON_FRAME
        add_bay(work, layout, sizes, aft.bulb or aft, fore, is_strengthened)
    return work


def build_forebody(work: Framework, layout: Arrangement, material: Material, mesh_size: float) -> Forebody:
    spacing = layout.frame_spacing
    if work.plate_area / mesh_size**2 > limits.ELEMENTS.most:
        raise InputError(f"[mesh] size_m = {mesh_size:g} would give more than {limits.ELEMENTS.most:,} shells.")
    mesh, open_edges = mesh_framework(work, mesh_size)
    check_mesh(mesh, open_edges)

    fixed = np.zeros((len(mesh.points), FREEDOMS), bool)
    fixed[np.flatnonzero(mesh.points[:, 1] < ON_CENTRELINE)[:, None], SYMMETRY] = True
    for frame, support in layout.bulkheads.items():
        fixed[np.flatnonzero(np.abs(mesh.points[:, 0] - frame * spacing) < ON_FRAME)[:, None], HELD[support]] = True
    model = Model(mesh.points, mesh.shells, mesh.beams, (material,), fixed)
    try:
        check_supports(model)
    except InputError as error:
        raise InputError(f'{error} Give one of the bulkheads support = "pinned" or "clamped".') from None

    def shells_of(*members: Member) -> Array:
        return np.array([member in members for member in mesh.members])[mesh.shell_member]

    # Cargo lies aft of the collision bulkhead, or on all of the inner bottom if there is none.
    hold_end = max(layout.bulkheads) * spacing if len(layout.bulkheads) > 1 else np.inf
    return Forebody(
        model=model,
        mesh=mesh,
        frame_spacing=spacing,
        has_frames=True,
        wetted=shells_of(BOTTOM_SHELL, SIDE_SHELL),
        hold=shells_of(INNER_BOTTOM) & (mesh.points[mesh.shells.nodes, 0].mean(axis=1) < hold_end),
        cut=(mesh.points[:, 0] < layout.first_frame * spacing + ON_FRAME) | fixed[:, 0],
    )
