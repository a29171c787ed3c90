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
from forefoot.viz.formatting import has_waves, step_label, with_damage_sources, years
from forefoot.viz.model.display_mesh import DisplayMesh
from forefoot.viz.model.view_data import (
    DAMAGE,
    PRESSURE,
    STRESS,
    TOP_SPOTS,
    UTILISATION,
    HullView,
    Inspection,
    point_of,
)
from forefoot.viz.render.camera import FROM_INSIDE, Sightline, sightline
from forefoot.viz.render.canvas import Canvas, Panel
from forefoot.viz.render.scales import scale_of
from forefoot.viz.window.state import State
from forefoot.wording import figure

TEXT = 16
BAR, STATUS = 0.1, 0.17
# From above and ahead, which fills an upright panel.
DIAGONAL = (0.33, -0.33, 0.88)


class Window:
    """The hulls, their colour bar, and a line or two of text. `margin` is a share of the width, left for a menu."""

    def __init__(self, results: Inspection, size: tuple[int, int], margin: float = 0.0, **options: Any) -> None:
        self.results, self.canvas = results, Canvas(len(results.hulls) + 3, **options)
        sides = np.linspace(margin, 1, len(results.hulls) + 1)
        hulls = [(left + 0.002, STATUS, right - 0.002, 1.0) for left, right in pairwise(sides)]
        others = [(margin, 0.0, 1.0, BAR), (margin, BAR, 1.0, STATUS), (0.0, 0.0, margin, 1.0)]
        *self.panels, self.bar, self._status, self.menu = self.canvas.arrange(size, *hulls, *others)
        self.menu.renderer.SetDraw(margin > 0)
        for panel in self.panels:
            panel.renderer.camera = self.panels[0].renderer.camera
        # A drag that starts outside the hulls then turns them, and not an empty panel.
        for panel in (self.bar, self._status, self.menu):
            panel.renderer.InteractiveOff()
        self.shown: list[DisplayMesh] = []
        self.status = ""
        self._state: State | None = None
        self._line: Sightline | None = None
        self._picked: tuple[int, int] | None = None

    def show(self) -> None:
        self.canvas.plotter.show(title="Forefoot")

    def draw(self, state: State) -> None:
        before, self._state = self._state, state
        has_moved = before is None or before.spot != state.spot
        if has_moved:
            self._picked = None
            self._line = state.spot and sightline(
                self.results.hulls[state.spot[0]], self.results.spot(state.case, *state.spot)
            )
        if before is None or replace(before, section=state.section) != state:
            self._draw_hulls(state)
        box = np.array([[-np.inf] * 3, [np.inf] * 3]) if self._line is None else self._line.box
        if cut := state.section:
            side = int(cut.keeps_less)
            box[side, cut.axis] = (min if side else max)(box[side, cut.axis], cut.position)
        for panel in self.panels:
            panel.clip(box)
        if has_moved:
            self.aim()

    def aim(self) -> None:
        panel, points = self.panels[0], np.vstack([hull.sheet.points for hull in self.results.hulls])
        if self._line:
            panel.look(self._line.focus, self._line.direction, self._line.half_height)
        else:
            panel.fit(points, FROM_INSIDE if len(self.panels) == 1 else DIAGONAL)
        self.keep_in_depth()

    def keep_in_depth(self) -> None:
        """The camera is shared, so its near and far planes must hold every hull."""
        room = 0.1 * np.ptp(self.results.bounds[:, 0])
        self.panels[0].renderer.ResetCameraClippingRange(*(self.results.bounds.T + np.array([-room, room])).ravel())

    def pick(self, x: int, y: int) -> None:
        """Report the node nearest to what is seen at this pixel."""
        assert self._state
        self._picked, picker = None, vtkCellPicker(tolerance=1e-4)
        for number, (panel, sheet) in enumerate(zip(self.panels, self.shown, strict=True)):
            if panel.renderer.IsInViewport(x, y) and picker.Pick(x, y, 0, panel.renderer):
                corners = sheet.faces[picker.GetCellId()]
                distance = np.linalg.norm(sheet.points[corners] - picker.GetPickPosition(), axis=1)
                self._picked = number, int(corners[distance.argmin()])
        self._draw_hulls(self._state)
        self.draw(self._state)

    def _draw_hulls(self, state: State) -> None:
        results, self.shown = self.results, []
        scale, words = scale_of(results, state.quantity, state.case), [results.hulls[0].label(state.case)]
        words += [] if state.step is None else [step_label(state.step, results.steps)]
        words += [f"deflection \u00d7 {results.magnification:g}"] if state.is_deformed else []
        for number, (panel, hull) in enumerate(zip(self.panels, results.hulls, strict=True)):
            sheet = self._visible(hull.sheet, state)
            moved = results.magnification * hull.displacement(state.step) if state.is_deformed else np.float32(0)
            self.shown.append(sheet := replace(sheet, points=sheet.points + moved))
            panel.clear()
            panel.sheet(sheet, hull.values(state.quantity, state.case, state.step), scale, mesh=bool(state.spot))
            life = _life(hull, hull.result(state.case)["life_years"], state.case)
            panel.caption(f"Hull {hull.name}: {life}\n{', '.join(words)}", TEXT + 1)
            self._mark(panel, number, state)
            if not len(sheet.faces):
                panel.text("This hull has nothing to show here", 0.5, 0.5, TEXT, "centre middle")
        self.bar.clear()
        self.bar.colour_bar(scale, TEXT, 0.5)
        self.status = self._describe(state)
        self._status.clear()
        self._status.text(self.status, 0.5, 0.5, TEXT, "centre middle")

    def _visible(self, sheet: DisplayMesh, state: State) -> DisplayMesh:
        if self._line is None:
            return sheet.without(state.hidden)
        cleared, spared = self._line.cleared(sheet), np.isin(sheet.names, self._line.spared)
        return cleared.without(state.hidden - set(sheet.groups[spared].tolist()))

    def _mark(self, panel: Panel, hull: int, state: State) -> None:
        """Marks follow the deformed shape, with the nearest node."""
        drawn, still = self.shown[hull].points, self.results.hulls[hull].sheet.points

        def placed(point: Array) -> Array:
            nearest = np.abs(still - point).sum(axis=1).argmin() if state.is_deformed else 0
            return np.asarray(point + drawn[nearest] - still[nearest])

        top = [spot for spot in self.results.spots(state.case) if spot[0] == hull][:TOP_SPOTS]
        for _, rank in top if state.spot is None else [state.spot] * (state.spot[0] == hull):
            label, offset = (f"Hot spot {rank}", (90, 130)) if state.spot else (str(rank), (-30, -45))
            panel.callout(placed(point_of(self.results.spot(state.case, hull, rank))), label, offset, TEXT, 7)
        if self._picked and self._picked[0] == hull:
            panel.callout(drawn[self._picked[1]], "picked", (-40, 50), TEXT, 5)

    def _describe(self, state: State) -> str:
        if self._picked:
            return _readings(self.results.hulls[self._picked[0]], self._picked[1], state)
        if state.spot:
            spot, hull = self.results.spot(state.case, *state.spot), self.results.hulls[state.spot[0]]
            return f"Hull {hull.name}, hot spot {state.spot[1]}: {spot['place']}\n{_figures(hull, spot, state.case)}"
        return textwrap.fill(self.results.caution, 125)


def _life(hull: HullView, life: float | None, case: int) -> str:
    return with_damage_sources(f"{years(life)} years", hull.record, case)


def _figures(hull: HullView, spot: Record, case: int) -> str:
    """A hot spot's range is that of the slams, so it does not go with a life that has the waves in it."""
    thickness, life = f"{figure(spot['thickness_mm'])} mm", f"life {_life(hull, spot['life_years'], case)}"
    if case != ALL_CASES or not has_waves(hull.record):
        return f"{thickness}, equivalent range {figure(spot['stress_range_mpa'])} MPa, {life}"
    waves, slams = (figure(spot[f"{each}_damage_per_year"], 2) for each in ("wave", "slam"))
    return f"{thickness}, {life}. Damage a year: waves {waves}, slams {slams}. Side: {spot['side']}"


def _readings(hull: HullView, point: int, state: State) -> str:
    sheet = hull.sheet
    pressure, stress, used, damage = (
        float(hull.values(each, state.case, state.step)[point]) for each in (PRESSURE, STRESS, UTILISATION, DAMAGE)
    )
    figures = [
        f"von Mises {figure(stress)} MPa",
        *([f"pressure {figure(pressure)} kPa"] if np.isfinite(pressure) else []),
        *([f"nodal utilisation {used:.2f}"] if np.isfinite(used) and state.step is None else []),
        "life not ranked" if np.isnan(damage) else f"life {_life(hull, 1 / damage if damage else None, state.case)}",
    ]
    member, thickness = sheet.names[sheet.member[point]], figure(float(sheet.thickness_mm[point]))
    caution = "" if sheet.assessed[point] else ". Beside the model's cut, so not assessed"
    where = f"Hull {hull.name}: {member}, {thickness} mm thick, at {place(sheet.points[point])}"
    return f"{where}\n{', '.join(figures)}{caution}"
