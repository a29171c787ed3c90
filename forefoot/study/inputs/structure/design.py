"""The structure that a study describes: a design to generate, or the user's own model."""

from dataclasses import dataclass

import numpy as np

from forefoot.diagnostics import StudyWarning
from forefoot.fem.model import area_vectors
from forefoot.hull.ship import Ship
from forefoot.structure.design.scantlings import Arrangement, Design
from forefoot.structure.model import StructuralModel
from forefoot.study.inputs.settings import Settings
from forefoot.study.inputs.structure.cargo import read_cargo
from forefoot.study.inputs.structure.layout import read_layout
from forefoot.study.inputs.structure.members import check_member_values, read_steel
from forefoot.study.inputs.structure.own_model import read_own_model, refuse_own_model_keys
from forefoot.study.inputs.structure.scantlings import read_scantlings, refuse_catamaran_keys
from forefoot.study.inputs.structure.zones import refuse_zones

ELEMENTS_PER_PANEL = 4


@dataclass(frozen=True)
class StructureInput:
    """One hull's structure. `source` is a design to mesh, or the user's own model.

    `cargo_pressure` is on the inner bottom, in Pa. `mesh_size` is the size of the elements, in m.
    """

    source: Design | StructuralModel
    cargo_pressure: float
    mesh_size: float
    warnings: tuple[StudyWarning, ...] = ()

    @property
    def aft_end(self) -> float:
        """The x at which the model starts, in m."""
        if isinstance(self.source, Design):
            return self.source.layout.first_frame * self.source.layout.frame_spacing
        return float(self.source.mesh.points[:, 0].min())


def read_structure(settings: Settings, ship: Ship) -> StructureInput:
    """The user's own model if `[model]` names a file, and otherwise the design to generate."""
    check_member_values(settings)
    if settings.given("model", "file") is not None:
        return _own_model(settings, ship)
    refuse_own_model_keys(settings)
    if ship.wet_deck is None:
        refuse_catamaran_keys(settings)
    layout = read_layout(settings, ship)
    cargo_pressure = read_cargo(settings, ship, layout.inner_bottom_height, _hold_area(ship, layout))
    sizes = read_scantlings(settings, ship, layout, cargo_pressure)
    default_size = layout.panel_width / ELEMENTS_PER_PANEL
    mesh_size = settings.get("mesh", "size_m", default_size, "a quarter of the frame spacing")
    design = Design(layout=layout, sizes=sizes, material=read_steel(settings))
    return StructureInput(source=design, cargo_pressure=cargo_pressure, mesh_size=mesh_size)


def _own_model(settings: Settings, ship: Ship) -> StructureInput:
    """The user's own model. Its mesh size is the median size of its wetted shells."""
    refuse_zones(settings)
    forebody, warnings = read_own_model(settings, ship)
    points = forebody.mesh.points
    cargo_pressure = 0.0
    if forebody.hold.any():
        sides = 2 if forebody.mirrored.any() else 1
        area = sides * float(np.abs(area_vectors(points, forebody.hold_faces)[:, 2]).sum())
        cargo_pressure = read_cargo(settings, ship, float(points[forebody.hold_faces, 2].min()), area)
    size = np.median(np.linalg.norm(area_vectors(points, forebody.wetted_faces), axis=1)) ** 0.5
    return StructureInput(
        source=forebody, cargo_pressure=cargo_pressure, mesh_size=round(float(size), 4), warnings=warnings
    )


def _hold_area(ship: Ship, layout: Arrangement) -> float:
    """The inner bottom's area in m2, on both sides, from the first bulkhead to the collision bulkhead or the bow."""
    spacing = layout.frame_spacing
    last = max(layout.bulkheads) if len(layout.bulkheads) > 1 else ship.hull.x[-1] // spacing
    x = spacing * np.arange(layout.first_frame, last + 1)
    breadths = [2 * ship.hull.section_at(at).half_breadth(layout.inner_bottom_height) for at in x]
    return ship.hull_count * float(np.trapezoid(breadths, x))
