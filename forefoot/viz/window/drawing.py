"""Draws the viewer's state: the hulls side by side, with one camera and one colour scale."""

import textwrap
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np
from vtkmodules.vtkRenderingCore import vtkCellPicker

from forefoot.assessment.worst_case import ALL_CASES
from forefoot.fem.model import place
from forefoot.records import Record
from forefoot.units import Array
from forefoot.viz.formatting import has_waves, life_label, step_label, with_damage_sources
from forefoot.viz.model.display_mesh import DisplayMesh
from forefoot.viz.model.view_data import (
    DAMAGE,
    PRESSURE,
    STRESS,
    TOP_SPOTS,
    UTILISATION,
    HullView,
    ResultsView,
    spot_position,
)
from forefoot.viz.render.camera import FROM_INSIDE, CloseUpView, close_up_view
from forefoot.viz.render.canvas import Canvas, ViewPanel
from forefoot.viz.render.scales import scale_of
from forefoot.viz.window.state import ViewState
from forefoot.wording import figure

WINDOW_FONT_SIZE = 16
# As shares of the window's height.
COLOUR_BAR_TOP = 0.1
STATUS_TOP = 0.17
# From above and ahead, which fills an upright panel.
DIAGONAL = (0.33, -0.33, 0.88)


class ViewerWindow:
    """The viewer's panels: the hulls, their colour bar and a status text.

    `margin` is the share of the width that is left free for a menu.
    """

    def __init__(self, results: ResultsView, size: tuple[int, int], margin: float = 0.0, **options: Any) -> None:
        self.results = results
        self.canvas = Canvas(len(results.hulls) + 3, **options)
        sides = np.linspace(margin, 1, len(results.hulls) + 1)
        hulls = [(left + 0.002, STATUS_TOP, right - 0.002, 1.0) for left, right in pairwise(sides)]
        others = [
            (margin, 0.0, 1.0, COLOUR_BAR_TOP),
            (margin, COLOUR_BAR_TOP, 1.0, STATUS_TOP),
            (0.0, 0.0, margin, 1.0),
        ]
        *self.panels, self.bar, self._status, self.menu = self.canvas.arrange(size, *hulls, *others)
        self.menu.renderer.SetDraw(margin > 0)
        for panel in self.panels:
            panel.renderer.camera = self.panels[0].renderer.camera
        # A drag that starts outside the hulls then turns them, and not an empty panel.
        for panel in (self.bar, self._status, self.menu):
            panel.renderer.InteractiveOff()
        self.shown: list[DisplayMesh] = []
        self.status = ""
        self._state: ViewState | None = None
        self._close_up: CloseUpView | None = None
        self._picked: tuple[int, int] | None = None

    def show(self) -> None:
        self.canvas.plotter.show(title="Forefoot")

    def draw(self, state: ViewState) -> None:
        """Bring the window up to date with `state`. A change of the section plane alone redraws no hull."""
        before = self._state
        self._state = state
        has_moved = before is None or before.spot != state.spot
        if has_moved:
            self._picked = None
            self._close_up = state.spot and close_up_view(
                self.results.hulls[state.spot[0]], self.results.spot(state.case, *state.spot)
            )
        if before is None or replace(before, section=state.section) != state:
            self._draw_hulls(state)
        box = np.array([[-np.inf] * 3, [np.inf] * 3]) if self._close_up is None else self._close_up.box
        cut = state.section
        if cut and cut.keeps_less:
            box[1, cut.axis] = min(box[1, cut.axis], cut.position)
        elif cut:
            box[0, cut.axis] = max(box[0, cut.axis], cut.position)
        for panel in self.panels:
            panel.clip(box)
        if has_moved:
            self.aim()

    def aim(self) -> None:
        """Aim the camera at the chosen hot spot, or else at the whole model."""
        panel = self.panels[0]
        points = np.vstack([hull.mesh.points for hull in self.results.hulls])
        if self._close_up:
            panel.look(self._close_up.focus, self._close_up.direction, self._close_up.half_height)
        else:
            panel.fit(points, FROM_INSIDE if len(self.panels) == 1 else DIAGONAL)
        self.keep_in_depth()

    def keep_in_depth(self) -> None:
        """Set the near and far planes of the shared camera so that they hold every hull."""
        room = 0.1 * np.ptp(self.results.bounds[:, 0])
        self.panels[0].renderer.ResetCameraClippingRange(*(self.results.bounds.T + np.array([-room, room])).ravel())

    def pick(self, x: int, y: int) -> None:
        """Show the values at the mesh point that is nearest to the pixel `x`, `y`."""
        assert self._state
        self._picked = None
        picker = vtkCellPicker(tolerance=1e-4)
        for number, (panel, mesh) in enumerate(zip(self.panels, self.shown, strict=True)):
            if panel.renderer.IsInViewport(x, y) and picker.Pick(x, y, 0, panel.renderer):
                corners = mesh.faces[picker.GetCellId()]
                distance = np.linalg.norm(mesh.points[corners] - picker.GetPickPosition(), axis=1)
                self._picked = number, int(corners[distance.argmin()])
        self._draw_hulls(self._state)
        self.draw(self._state)

    def _draw_hulls(self, state: ViewState) -> None:
        results = self.results
        self.shown = []
        scale = scale_of(results, state.quantity, state.case)
        words = [results.hulls[0].label(state.case)]
        if state.step is not None:
            words.append(step_label(state.step, results.steps))
        if state.is_deformed:
            words.append(f"deflection \u00d7 {results.magnification:g}")
        for number, (panel, hull) in enumerate(zip(self.panels, results.hulls, strict=True)):
            mesh = self._visible(hull.mesh, state)
            moved = results.magnification * hull.displacement(state.step) if state.is_deformed else np.float32(0)
            mesh = replace(mesh, points=mesh.points + moved)
            self.shown.append(mesh)
            panel.clear()
            panel.draw_mesh(
                mesh, hull.values(state.quantity, state.case, state.step), scale, show_edges=bool(state.spot)
            )
            life = _life_text(hull, hull.result(state.case)["life_years"], state.case)
            panel.caption(f"Hull {hull.name}: {life}\n{', '.join(words)}", WINDOW_FONT_SIZE + 1)
            self._mark(panel, number, state)
            if not len(mesh.faces):
                panel.text("This hull has nothing to show here", 0.5, 0.5, WINDOW_FONT_SIZE, "centre middle")
        self.bar.clear()
        self.bar.colour_bar(scale, WINDOW_FONT_SIZE, 0.5)
        self.status = self._describe(state)
        self._status.clear()
        self._status.text(self.status, 0.5, 0.5, WINDOW_FONT_SIZE, "centre middle")

    def _visible(self, mesh: DisplayMesh, state: ViewState) -> DisplayMesh:
        """The part of `mesh` to draw. The members of a chosen hot spot stay, even if their group is hidden."""
        if self._close_up is None:
            return mesh.without(state.hidden)
        cleared = self._close_up.cleared(mesh)
        spared = np.isin(mesh.names, self._close_up.spared)
        return cleared.without(state.hidden - set(mesh.groups[spared].tolist()))

    def _mark(self, panel: ViewPanel, hull: int, state: ViewState) -> None:
        """Label the hot spots and the picked point. On a deformed shape, a label moves with the nearest point."""
        drawn = self.shown[hull].points
        still = self.results.hulls[hull].mesh.points

        def placed(point: Array) -> Array:
            nearest = np.abs(still - point).sum(axis=1).argmin() if state.is_deformed else 0
            return np.asarray(point + drawn[nearest] - still[nearest])

        def mark_spot(rank: int, label: str, offset: tuple[int, int]) -> None:
            position = spot_position(self.results.spot(state.case, hull, rank))
            panel.callout(placed(position), label, offset, WINDOW_FONT_SIZE, 7)

        if state.spot is None:
            ranks = [rank for number, rank in self.results.spots(state.case) if number == hull]
            for rank in ranks[:TOP_SPOTS]:
                mark_spot(rank, str(rank), (-30, -45))
        elif state.spot[0] == hull:
            mark_spot(state.spot[1], f"Hot spot {state.spot[1]}", (90, 130))
        if self._picked and self._picked[0] == hull:
            panel.callout(drawn[self._picked[1]], "picked", (-40, 50), WINDOW_FONT_SIZE, 5)

    def _describe(self, state: ViewState) -> str:
        """The status text: the picked point, or else the chosen hot spot, or else what the results lack."""
        if self._picked:
            return _point_values(self.results.hulls[self._picked[0]], self._picked[1], state)
        if state.spot:
            spot = self.results.spot(state.case, *state.spot)
            hull = self.results.hulls[state.spot[0]]
            values = _hot_spot_values(hull, spot, state.case)
            return f"Hull {hull.name}, hot spot {state.spot[1]}: {spot['place']}\n{values}"
        return textwrap.fill(self.results.caution, 125)


def _life_text(hull: HullView, life: float | None, case: int) -> str:
    return with_damage_sources(life_label(life), hull.record, case)


def _hot_spot_values(hull: HullView, spot: Record, case: int) -> str:
    """The status text of a hot spot. Its stress range is for slams, so a life with waves shows damage instead."""
    thickness = f"{figure(spot['thickness_mm'])} mm"
    life = f"life {_life_text(hull, spot['life_years'], case)}"
    if case != ALL_CASES or not has_waves(hull.record):
        return f"{thickness}, equivalent range {figure(spot['stress_range_mpa'])} MPa, {life}"
    waves = figure(spot["wave_damage_per_year"], 2)
    slams = figure(spot["slam_damage_per_year"], 2)
    return f"{thickness}, {life}. Damage a year: waves {waves}, slams {slams}. Side: {spot['side']}"


def _point_values(hull: HullView, point: int, state: ViewState) -> str:
    """The status text of a picked point."""
    mesh = hull.mesh
    pressure, stress, utilisation, damage = (
        float(hull.values(key, state.case, state.step)[point]) for key in (PRESSURE, STRESS, UTILISATION, DAMAGE)
    )
    values = [f"von Mises {figure(stress)} MPa"]
    if np.isfinite(pressure):
        values.append(f"pressure {figure(pressure)} kPa")
    if np.isfinite(utilisation) and state.step is None:
        values.append(f"nodal utilisation {utilisation:.2f}")
    if np.isnan(damage):
        values.append("life not ranked")
    else:
        values.append(f"life {_life_text(hull, 1 / damage if damage else None, state.case)}")
    caution = "" if mesh.assessed[point] else ". Not assessed, because it is next to the model's cut end"
    member = mesh.names[mesh.member[point]]
    thickness = figure(float(mesh.thickness_mm[point]))
    where = f"Hull {hull.name}: {member}, {thickness} mm thick, at {place(mesh.points[point])}"
    return f"{where}\n{', '.join(values)}{caution}"
