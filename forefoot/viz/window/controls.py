"""The viewer's menu, keys and mouse."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from forefoot.assessment.worst_case import ALL_CASES
from forefoot.viz.formatting import step_label
from forefoot.viz.model.view_data import Inspection
from forefoot.viz.render.canvas import INK
from forefoot.viz.render.scales import QUANTITIES
from forefoot.viz.window.drawing import Window
from forefoot.viz.window.state import AXES, State

if TYPE_CHECKING:
    from forefoot.viz.viewer import Viewer

SIZE, MENU = (1500, 900), 0.19
TEXT, ROWS = 14, 42
GROUP_ROWS = 23
ACTIVE, IDLE = "#0b57d0", "#566170"
# Pixels. A press that moves further than this turns the model, and is no click.
STILL = 3

Action = Callable[[], object]


@dataclass(frozen=True)
class Button:
    """Its label starts at the share `left` of the menu's width. A heading has no `action`."""

    label: str
    action: Action | None = None
    is_on: bool = False
    left: float = 0.08


class Controls:
    def __init__(self, viewer: "Viewer", results: Inspection, state: Callable[[], State], **options: Any) -> None:
        self.viewer, self.results, self.state = viewer, results, state
        self.window = Window(results, SIZE, MENU, **options)
        self.rows: list[list[Button]] = []
        self._first_group, self._pressed, self._texts = 0, (0, 0), list[Any]()
        plotter = self.window.canvas.plotter
        plotter.iren.clear_key_event_callbacks()
        for key, action in self._keys().items():
            plotter.add_key_event(key, self._doing(action))
        plotter.iren.add_observer("LeftButtonPressEvent", self._press)
        plotter.iren.add_observer("LeftButtonReleaseEvent", self._release)
        for panel in self.window.panels:
            panel.renderer.AddObserver("StartEvent", lambda *_: self.window.keep_in_depth())
        self.slider = self._section_slider()
        self.refresh()

    def refresh(self) -> None:
        self.window.draw(self.state())
        menu, self.rows = self.window.menu, self._menu(self.state())
        for text in self._texts:
            menu.renderer.RemoveViewProp(text)
        self._texts = [
            menu.text(button.label, button.left, self.height_of(number), TEXT, "left middle", _colour(button))
            for number, row in enumerate(self.rows)
            for button in row
        ]
        if cut := self.state().section:
            low, high = self.results.bounds[:, cut.axis]
            self.slider.GetRepresentation().SetValue((cut.position - low) / (high - low))
        self.window.canvas.plotter.render()

    @staticmethod
    def height_of(row: int) -> float:
        return 1 - (row + 0.5) / ROWS

    def _keys(self) -> dict[str, Action]:
        return {
            "Down": partial(self._next_quantity, 1),
            "Up": partial(self._next_quantity, -1),
            "Right": partial(self._next_instant, 1),
            "Left": partial(self._next_instant, -1),
            "n": partial(self._next_spot, 1),
            "b": partial(self._next_spot, -1),
            "c": partial(self._next_case, 1),
            "d": self._toggle_shape,
            "h": self._home,
            "a": self.viewer.reveal,
            **{axis: partial(self._next_section, axis) for axis in AXES},
        }

    def _menu(self, state: State) -> list[list[Button]]:
        def heading(text: str) -> list[Button]:
            return [Button(text, left=0.03)]

        def stepper(label: str, move: Callable[[int], None]) -> list[Button]:
            return [Button("◀", partial(move, -1)), Button("▶", partial(move, 1), left=0.17), Button(label, left=0.28)]

        viewer, results, cut = self.viewer, self.results, state.section
        spot = f"{results.hulls[state.spot[0]].name}, {state.spot[1]}" if state.spot else "whole model"
        instant = "worst of all" if state.step is None else step_label(state.step, results.steps)
        axes = [
            _switch(axis, partial(self._next_section, axis), bool(cut and cut.axis == number), 0.08 + 0.17 * number)
            for number, axis in enumerate(AXES)
        ]
        slam = [
            heading("Slam (← →)"),
            stepper(instant, self._next_instant),
            [_switch("deformed shape (d)", self._toggle_shape, state.is_deformed)],
        ]
        return [
            heading("Section (x, y, z; again to flip)"),
            [*axes, Button(f"at {cut.position:.2f} m" if cut else "", left=0.6)],
            [],
            heading("Colour (↑ ↓)"),
            *(
                [_switch(name, partial(viewer.colour_by, name), key == state.quantity)]
                for name, key in QUANTITIES.items()
            ),
            heading("Case (c)"),
            stepper(results.hulls[0].label(state.case), self._next_case),
            heading("Hot spot (b, n; h for home)"),
            stepper(spot, self._next_spot),
            *(slam if viewer.instants else []),
            [*heading("Members"), Button("all (a)", viewer.reveal, left=0.78)],
            *self._group_rows(state),
            heading("Click the model for values. q quits"),
        ]

    def _group_rows(self, state: State) -> list[list[Button]]:
        viewer, groups, rows = self.viewer, self.results.groups, []
        for group in groups[self._first_group :][:GROUP_ROWS]:
            is_on = group not in state.hidden
            toggle = _switch(group[:22], partial(viewer.hide if is_on else viewer.reveal, group), is_on)
            rows.append([toggle, Button("only", partial(viewer.isolate, group), left=0.78)])
        return rows + [[Button("more…", self._next_groups)]] * (len(groups) > GROUP_ROWS)

    def _section_slider(self) -> Any:
        def slide(share: float) -> None:
            if cut := self.state().section:
                position = np.interp(share, [0, 1], self.results.bounds[:, cut.axis])
                self.viewer.section(AXES[cut.axis], float(position), "less" if cut.keeps_less else "greater")
                self.refresh()

        plotter, height = self.window.canvas.plotter, self.height_of(2)
        plotter.subplot(0, len(plotter.renderers) - 1)
        style = {"color": IDLE, "slider_width": 0.018, "tube_width": 0.005, "interaction_event": "always"}
        slider = plotter.add_slider_widget(
            slide, (0, 1), value=0.5, pointa=(0.08, height), pointb=(0.92, height), **style
        )
        slider.GetRepresentation().SetEndCapWidth(0.012)
        slider.GetRepresentation().ShowSliderLabelOff()
        plotter.subplot(0, 1)
        return slider

    def _doing(self, action: Action) -> Callable[[], None]:
        def do() -> None:
            action()
            self.refresh()

        return do

    def _press(self, *_: object) -> None:
        self._pressed = self.window.canvas.plotter.iren.get_event_position()

    def _release(self, *_: object) -> None:
        plotter = self.window.canvas.plotter
        x, y = plotter.iren.get_event_position()
        if np.hypot(x - self._pressed[0], y - self._pressed[1]) > STILL:
            return
        width, height = self.window.menu.renderer.GetSize()
        if x >= width:
            self._doing(partial(self.window.pick, x, y))()
            return
        row = int((1 - y / height) * ROWS)
        before = [
            each for each in (self.rows[row] if 0 <= row < len(self.rows) else []) if each.left < x / width + 0.02
        ]
        if before and (action := before[-1].action):
            self._doing(action)()

    def _next_quantity(self, way: int) -> None:
        names, keys = list(QUANTITIES), list(QUANTITIES.values())
        self.viewer.colour_by(names[(keys.index(self.state().quantity) + way) % len(names)])

    def _next_case(self, way: int) -> None:
        cases = self.results.cases
        number = _after([ALL_CASES] * self.results.has_lifetime + list(range(len(cases))), self.state().case, way)
        if number == ALL_CASES:
            self.viewer.all_cases()
        else:
            self.viewer.case(cases[number]["speed_kn"], cases[number]["heading_deg"], cases[number].get("condition"))

    def _next_instant(self, way: int) -> None:
        self.viewer.instant(_after([None, *range(self.results.steps)], self.state().step, way))

    def _next_spot(self, way: int) -> None:
        spot = _after([None, *self.results.spots(self.state().case)], self.state().spot, way)
        self.viewer.hot_spot(*((spot[1], self.results.hulls[spot[0]].name) if spot else (None,)))

    def _next_section(self, axis: str) -> None:
        """Cut, then keep the other side, then stop cutting."""
        cut, spot = self.state().section, self.state().spot
        if cut is None or AXES[cut.axis] != axis:
            at = spot and self.results.spot(self.state().case, *spot)[f"{axis}_m"]
            self.viewer.section(axis, at and float(np.clip(at, *self.results.bounds[:, AXES.index(axis)])))
        else:
            self.viewer.section(axis if cut.keeps_less else None, cut.position, "greater")

    def _next_groups(self) -> None:
        self._first_group += GROUP_ROWS
        self._first_group *= self._first_group < len(self.results.groups)

    def _toggle_shape(self) -> None:
        self.viewer.deform(not self.state().is_deformed and self.viewer.instants > 0)

    def _home(self) -> None:
        self.viewer.hot_spot(None)
        self.window.aim()


def _after(ring: list[Any], present: Any, way: int) -> Any:
    return ring[(ring.index(present) + way) % len(ring)]


def _switch(label: str, action: Action, is_on: bool, left: float = Button.left) -> Button:
    return Button(f"{'■' if is_on else '□'} {label}", action, is_on, left)


def _colour(button: Button) -> str:
    return INK if button.action is None else ACTIVE if button.is_on else IDLE
