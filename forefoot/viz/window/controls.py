"""The viewer's menu, keys and mouse."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from forefoot.assessment.worst_case import ALL_CASES
from forefoot.viz.formatting import step_label
from forefoot.viz.model.view_data import ResultsView
from forefoot.viz.render.canvas import TEXT_COLOUR
from forefoot.viz.render.scales import QUANTITY_KEYS
from forefoot.viz.window.drawing import ViewerWindow
from forefoot.viz.window.state import AXES, ViewState

if TYPE_CHECKING:
    from forefoot.viz.viewer import Viewer

WINDOW_SIZE = (1500, 900)
MENU_WIDTH = 0.19  # share of the window
MENU_FONT_SIZE = 14
MENU_ROWS = 42
GROUP_ROWS = 23
ACTIVE_COLOUR = "#0b57d0"
IDLE_COLOUR = "#566170"
# In pixels. If the mouse moves further than this while pressed, it turns the model and does not click.
CLICK_TOLERANCE = 3

Action = Callable[[], object]


@dataclass(frozen=True)
class Button:
    """One item of the menu. Its label starts at the share `left` of the menu's width. A heading has no `action`."""

    label: str
    action: Action | None = None
    is_on: bool = False
    left: float = 0.08


class Controls:
    """The interactive window. Each key or click calls a method of the `viewer`, and then redraws its `state`."""

    def __init__(self, viewer: "Viewer", results: ResultsView, state: Callable[[], ViewState], **options: Any) -> None:
        self.viewer = viewer
        self.results = results
        self.state = state
        self.window = ViewerWindow(results, WINDOW_SIZE, MENU_WIDTH, **options)
        self.rows: list[list[Button]] = []
        self._first_group = 0
        self._pressed = (0, 0)
        self._texts: list[Any] = []
        plotter = self.window.canvas.plotter
        plotter.iren.clear_key_event_callbacks()
        for key, action in self._keys().items():
            plotter.add_key_event(key, self._with_refresh(action))
        plotter.iren.add_observer("LeftButtonPressEvent", self._press)
        plotter.iren.add_observer("LeftButtonReleaseEvent", self._release)
        for panel in self.window.panels:
            panel.renderer.AddObserver("StartEvent", lambda *_: self.window.keep_in_depth())
        self.slider = self._section_slider()
        self.refresh()

    def refresh(self) -> None:
        """Redraw the hulls and the menu."""
        self.window.draw(self.state())
        menu = self.window.menu
        self.rows = self._menu(self.state())
        for text in self._texts:
            menu.renderer.RemoveViewProp(text)
        self._texts = [
            menu.text(button.label, button.left, self.height_of(number), MENU_FONT_SIZE, "left middle", _colour(button))
            for number, row in enumerate(self.rows)
            for button in row
        ]
        cut = self.state().section
        if cut:
            low, high = self.results.bounds[:, cut.axis]
            self.slider.GetRepresentation().SetValue((cut.position - low) / (high - low))
        self.window.canvas.plotter.render()

    @staticmethod
    def height_of(row: int) -> float:
        """The middle of a row of the menu, as a share of the window's height."""
        return 1 - (row + 0.5) / MENU_ROWS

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

    def _menu(self, state: ViewState) -> list[list[Button]]:
        def heading(text: str) -> list[Button]:
            return [Button(text, left=0.03)]

        def stepper(label: str, move: Callable[[int], None]) -> list[Button]:
            return [Button("◀", partial(move, -1)), Button("▶", partial(move, 1), left=0.17), Button(label, left=0.28)]

        viewer = self.viewer
        results = self.results
        cut = state.section
        spot = f"{results.hulls[state.spot[0]].name}, {state.spot[1]}" if state.spot else "whole model"
        instant = "peak values" if state.step is None else step_label(state.step, results.steps)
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
                for name, key in QUANTITY_KEYS.items()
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

    def _group_rows(self, state: ViewState) -> list[list[Button]]:
        viewer = self.viewer
        groups = self.results.groups
        rows = []
        for group in groups[self._first_group :][:GROUP_ROWS]:
            is_on = group not in state.hidden
            toggle = _switch(group[:22], partial(viewer.hide if is_on else viewer.reveal, group), is_on)
            rows.append([toggle, Button("only", partial(viewer.isolate, group), left=0.78)])
        if len(groups) > GROUP_ROWS:
            rows.append([Button("more…", self._next_groups)])
        return rows

    def _section_slider(self) -> Any:
        def slide(share: float) -> None:
            cut = self.state().section
            if cut:
                position = np.interp(share, [0, 1], self.results.bounds[:, cut.axis])
                self.viewer.section(AXES[cut.axis], float(position), "less" if cut.keeps_less else "greater")
                self.refresh()

        plotter = self.window.canvas.plotter
        height = self.height_of(2)
        plotter.subplot(0, len(plotter.renderers) - 1)
        style = {"color": IDLE_COLOUR, "slider_width": 0.018, "tube_width": 0.005, "interaction_event": "always"}
        slider = plotter.add_slider_widget(
            slide, (0, 1), value=0.5, pointa=(0.08, height), pointb=(0.92, height), **style
        )
        slider.GetRepresentation().SetEndCapWidth(0.012)
        slider.GetRepresentation().ShowSliderLabelOff()
        plotter.subplot(0, 1)
        return slider

    def _with_refresh(self, action: Action) -> Callable[[], None]:
        """A callback that does `action` and then redraws."""

        def do() -> None:
            action()
            self.refresh()

        return do

    def _press(self, *_: object) -> None:
        self._pressed = self.window.canvas.plotter.iren.get_event_position()

    def _release(self, *_: object) -> None:
        """Handle a click: pick a point on a hull, or press a button of the menu."""
        plotter = self.window.canvas.plotter
        x, y = plotter.iren.get_event_position()
        if np.hypot(x - self._pressed[0], y - self._pressed[1]) > CLICK_TOLERANCE:
            return
        width, height = self.window.menu.renderer.GetSize()
        if x >= width:
            self._with_refresh(partial(self.window.pick, x, y))()
            return
        row = int((1 - y / height) * MENU_ROWS)
        if not 0 <= row < len(self.rows):
            return
        to_the_left = [button for button in self.rows[row] if button.left < x / width + 0.02]
        if to_the_left and to_the_left[-1].action:
            self._with_refresh(to_the_left[-1].action)()

    def _next_quantity(self, step: int) -> None:
        names = list(QUANTITY_KEYS)
        keys = list(QUANTITY_KEYS.values())
        self.viewer.colour_by(names[(keys.index(self.state().quantity) + step) % len(names)])

    def _next_case(self, step: int) -> None:
        cases = self.results.cases
        numbers = list(range(len(cases)))
        if self.results.has_lifetime:
            numbers.insert(0, ALL_CASES)
        number = _next_in_ring(numbers, self.state().case, step)
        if number == ALL_CASES:
            self.viewer.all_cases()
        else:
            self.viewer.case(cases[number]["speed_kn"], cases[number]["heading_deg"], cases[number].get("condition"))

    def _next_instant(self, step: int) -> None:
        self.viewer.instant(_next_in_ring([None, *range(self.results.steps)], self.state().step, step))

    def _next_spot(self, step: int) -> None:
        spot = _next_in_ring([None, *self.results.spots(self.state().case)], self.state().spot, step)
        if spot is None:
            self.viewer.hot_spot(None)
        else:
            hull, rank = spot
            self.viewer.hot_spot(rank, self.results.hulls[hull].name)

    def _next_section(self, axis: str) -> None:
        """Go to the next state of the section plane: cut, then keep the other side, then no cut."""
        cut = self.state().section
        spot = self.state().spot
        if cut is None or AXES[cut.axis] != axis:
            position = None
            if spot:
                at_spot = self.results.spot(self.state().case, *spot)[f"{axis}_m"]
                position = float(np.clip(at_spot, *self.results.bounds[:, AXES.index(axis)]))
            self.viewer.section(axis, position)
        else:
            self.viewer.section(axis if cut.keeps_less else None, cut.position, "greater")

    def _next_groups(self) -> None:
        """Show the next page of the list of groups, or the first page after the last."""
        self._first_group += GROUP_ROWS
        if self._first_group >= len(self.results.groups):
            self._first_group = 0

    def _toggle_shape(self) -> None:
        self.viewer.deform(not self.state().is_deformed and self.viewer.instants > 0)

    def _home(self) -> None:
        self.viewer.hot_spot(None)
        self.window.aim()


def _next_in_ring(ring: list[Any], present: Any, step: int) -> Any:
    """The item `step` places after `present`, where the first item follows the last."""
    return ring[(ring.index(present) + step) % len(ring)]


def _switch(label: str, action: Action, is_on: bool, left: float = Button.left) -> Button:
    return Button(f"{'■' if is_on else '□'} {label}", action, is_on, left)


def _colour(button: Button) -> str:
    if button.action is None:
        return TEXT_COLOUR
    return ACTIVE_COLOUR if button.is_on else IDLE_COLOUR
