"""A refined part of the forebody, which the whole model's displacements drive at its cut."""

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from forefoot.errors import ForefootError
from forefoot.fem.soundness import check_elements
from forefoot.structure.mesh import Mesh
from forefoot.structure.meshing.checks import check_refinement
from forefoot.structure.meshing.gmsh_panel import gmsh_session
from forefoot.structure.model import StructuralModel
from forefoot.structure.submodel.refinement import Zone, refine
from forefoot.units import Array

# The cut is this many panel widths away, beyond the stiffeners that frame the neighbouring panels.
REACH = 2.0
# A fine working mesh already moves as the refined one will, so there this many of its longest edges are enough,
# down to half that reach.
REACH_IN_EDGES = 12


@dataclass(frozen=True, eq=False)
class Submodel:
    """A refined part of the model, and the nodes at which the whole model drives it.

    The nodes `cut` of `part` are the nodes `source` of the whole, so nothing is interpolated.

    It is `off_the_lines` if the hull has lines and the new nodes could not be laid on them.
    """

    part: StructuralModel
    cut: Array
    source: Array
    off_the_lines: bool = False

    def prescribed(self, at_source: Array) -> Array:
        """The values of the part's fixed freedoms, from the whole model's displacement (cases, `source`, 6)."""
        values = np.zeros((len(at_source), *self.part.model.fixed.shape))
        values[:, self.cut] = at_source
        return values


@dataclass(frozen=True, eq=False)
class Surroundings:
    """All of the whole that bears on the submodel of `zone`, and its `nodes`' numbers there.

    Working on this alone makes a submodel's time independent of the whole model's size.
    """

    forebody: StructuralModel
    nodes: Array
    zone: Zone
    reach: float


def surroundings(whole: StructuralModel, zone: Zone, reach: float = REACH) -> Surroundings:
    """The part of the `whole` round a zone. The submodel's cut is at most `reach` panel widths from the centre."""
    mesh = whole.mesh
    arm = whole.mesh.points - zone.centre
    furthest = reach * whole.panel_width
    distance = float(np.clip(REACH_IN_EDGES * mesh.longest_edge, furthest / 2, furthest))
    radius = max(distance, zone.remeshed_within(mesh.longest_edge) + 2 * mesh.longest_edge)
    near = np.einsum("ni,ni->n", arm, arm) < radius**2
    # A long beam may reach far out, and what holds its other end decides whether that is a cut.
    near[mesh.beams.nodes[near[mesh.beams.nodes].any(axis=1)]] = True
    shells, beams = (np.flatnonzero(near[elements.nodes].any(axis=1)) for elements in (mesh.shells, mesh.beams))
    mesh, nodes = mesh.take(shells, beams).compact()
    part = whole.with_mesh(mesh, whole.model.fixed[nodes])
    part = replace(part, wetted=whole.wetted[shells], hold=whole.hold[shells], cut=whole.cut[nodes])
    return Surroundings(forebody=part, nodes=nodes, zone=zone, reach=distance)


def cut_out(around: Surroundings) -> Submodel:
    """The submodel of a zone, refined on the hull's lines where that is possible.

    Lines that turn sharply inside an element, as at the neck of a bulb, would fold the fine mesh. There the mesh is
    laid on a smooth surface through the working mesh's nodes, as in a model that has no lines.
    """
    mesh = around.forebody.mesh
    with gmsh_session() as gmsh:
        if mesh.onto_patch is not None:
            with suppress(ForefootError):
                return _cut_out(gmsh, around, mesh)
        return replace(
            _cut_out(gmsh, around, replace(mesh, onto_patch=None)), off_the_lines=mesh.onto_patch is not None
        )


def _cut_out(gmsh: Any, around: Surroundings, mesh: Mesh) -> Submodel:
    forebody = around.forebody
    zone = around.zone
    near = np.linalg.norm(mesh.points - zone.centre, axis=1) < around.reach
    shells = near[mesh.shells.nodes].all(axis=1)
    remeshed = np.zeros_like(near)
    remeshed[mesh.shells.nodes[zone.to_remesh(mesh)]] = True
    shells |= remeshed[mesh.shells.nodes].any(axis=1)
    inside = np.bincount(mesh.shells.nodes[shells].ravel(), minlength=len(near)) > 0
    beams = (inside | near)[mesh.beams.nodes].all(axis=1) | remeshed[mesh.beams.nodes].any(axis=1)

    coarse = mesh.take(np.flatnonzero(shells), np.flatnonzero(beams))
    refined = refine(gmsh, coarse, forebody.model.fixed, zone)
    check_refinement(coarse, refined.mesh, zone.centre)
    fine, used = refined.mesh.compact()
    cut = np.flatnonzero(np.isin(used, np.r_[mesh.shells.nodes[~shells].ravel(), mesh.beams.nodes[~beams].ravel()]))
    fixed = refined.fixed[used]
    fixed[cut] = True
    parent = np.flatnonzero(shells)[refined.parent]
    part = replace(
        forebody.with_mesh(replace(fine, onto_patch=None), fixed),
        wetted=forebody.wetted[parent],
        hold=forebody.hold[parent],
        cut=np.zeros(len(used), bool),
    )
    check_elements(part.model)
    return Submodel(part.prepared(), cut, around.nodes[used[cut]])
