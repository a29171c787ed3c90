"""The 3D viewer of a finished run. The window's controls and a user's script use the same methods."""

import io
import sys
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

import numpy as np

from forefoot.assessment.worst_case import ALL_CASES
from forefoot.errors import InputError, suggestion
from forefoot.loads.service.case_names import case_label
from forefoot.structure.member import plain
from forefoot.viz.model.view_data import PRESSURE, STRESS, ResultsView
from forefoot.viz.render.process import require_opengl
from forefoot.viz.render.scales import QUANTITY_KEYS
from forefoot.viz.window.state import AXES, SectionPlane, ViewState

if TYPE_CHECKING:
    from forefoot.viz.window.controls import Controls


class Viewer:
    """A 3D scene of a run's results.

    Each method that changes the scene returns the viewer, so calls can be chained. Nothing is drawn until `show` or
    `screenshot` is called.
    """

    def __init__(self, results: ResultsView) -> None:
        self._results = results
        self._state = ViewState(results.first_shown, results.cut_away)

    @property
    def groups(self) -> list[str]:
        """The names of the groups of members, which `hide`, `reveal` and `isolate` take."""
        return list(self._results.groups)

    @property
    def instants(self) -> int:
        """The number of stored instants of the slam. It is 0 for older results."""
        return max(self._results.steps - 1, 0)

    def colour_by(self, quantity: str) -> Self:
        """Colour the model by "pressure", "von Mises", "utilisation", "damage" or "life"."""
        known = {plain(name): key for name, key in QUANTITY_KEYS.items()}
        if plain(quantity) not in known:
            raise InputError(f'"{quantity}" is not a quantity to show. {suggestion(quantity, known)}')
        chosen = known[plain(quantity)]
        return self._change(quantity=chosen, step=self._state.step if chosen in (PRESSURE, STRESS) else None)

    def case(self, speed_kn: float, heading_deg: float | None = None, condition: str | None = None) -> Self:
        """Select a case. The heading and the loading condition may be left out if the speed has only one."""
        cases = self._results.cases
        matches = [
            number
            for number, case in enumerate(cases)
            if case["speed_kn"] == speed_kn
            and heading_deg in (None, case["heading_deg"])
            and condition in (None, case.get("condition"))
        ]
        if len(matches) != 1:
            raise InputError(f"Give the speed and heading of one of these cases: {'; '.join(map(case_label, cases))}.")
        return self._select(matches[0])

    def all_cases(self) -> Self:
        """Select the life over all cases and its hot spots, with the highest pressure and stress of any case."""
        if not self._results.has_lifetime:
            raise InputError(
                "These results have no view of all cases together. A new run with waves, or of a service, has one."
            )
        return self._select(ALL_CASES)

    def hide(self, *groups: str) -> Self:
        """Hide these groups of members."""
        return self._change(hidden=self._state.hidden | self._known(groups))

    def reveal(self, *groups: str) -> Self:
        """Show these groups of members again, or all groups if none is named."""
        return self._change(hidden=self._state.hidden - self._known(groups) if groups else frozenset())

    def isolate(self, *groups: str) -> Self:
        """Show only these groups of members."""
        return self._change(hidden=frozenset(self.groups) - self._known(groups))

    def section(self, axis: str | None, at_m: float | None = None, keep: str = "less") -> Self:
        """Cut the model normal to the axis "x", "y" or "z", by default in the middle. None removes the cut.

        `keep` is "less" or "greater": the side of the plane that stays visible.
        """
        if axis is None:
            return self._change(section=None)
        if axis not in list(AXES) or keep not in ("less", "greater"):
            raise InputError('A section has the axis "x", "y" or "z", and keeps the side "less" or "greater".')
        low, high = self._results.bounds[:, AXES.index(axis)]
        position = (low + high) / 2 if at_m is None else at_m
        if not low <= position <= high:
            raise InputError(f"{axis} = {at_m:g} m is outside the model, which runs from {low:.2f} to {high:.2f} m.")
        return self._change(section=SectionPlane(AXES.index(axis), float(position), keep == "less"))

    def deform(self, on: bool = True) -> Self:
        """Show the magnified deformed shape, at the chosen instant or else at the largest deflection.

        This selects the worst case.
        """
        return self._in_the_slam(is_deformed=True) if on else self._change(is_deformed=False)

    def instant(self, number: int | None) -> Self:
        """Show one instant of the slam. 0 is still water, and None is the peak over all instants.

        An instant selects the worst case, and colours the model by pressure unless it shows von Mises stress.
        """
        if number is None:
            return self._change(step=None)
        if self.instants and not (isinstance(number, int | np.integer) and 0 <= number <= self.instants):
            raise InputError(f"The slam has instants 0 to {self.instants}, not {number}.")
        return self._in_the_slam(step=number, quantity=STRESS if self._state.quantity == STRESS else PRESSURE)

    def hot_spot(self, rank: int | None = 1, hull: str | None = None) -> Self:
        """Go to a hot spot, by default on the hull with the shortest life. None returns to the whole model."""
        if rank is None:
            return self._change(spot=None)
        names = [view.name for view in self._results.hulls]
        spots = self._results.spots(self._state.case)
        if hull is not None and hull not in names:
            raise InputError(f'There is no hull "{hull}". Choose from: {", ".join(names)}.')
        if hull is not None:
            number = names.index(hull)
        elif spots:
            number, _ = spots[0]
        else:
            number = 0
        if (number, rank) not in spots:
            count = sum(owner == number for owner, _ in spots)
            raise InputError(f"Hull {names[number]} has {count} hot spots here, so none has rank {rank}.")
        return self._change(spot=(number, rank), section=None)

    def show(self) -> None:
        """Open the window, with its controls. In a notebook, pyvista's backend shows it."""
        require_opengl(on_screen="ipykernel" not in sys.modules)
        self._controls().window.show()

    def screenshot(self, path: str | PathLike[str], size: tuple[int, int] = (1600, 900)) -> None:
        """Save the scene as a PNG of `size` pixels. This needs no display."""
        Path(path).write_bytes(self._png(size))

    def _controls(self, **options: Any) -> "Controls":
        from forefoot.viz.window.controls import Controls

        return Controls(self, self._results, lambda: self._state, **options)

    def _repr_png_(self) -> bytes:
        return self._png((1200, 700))

    def _png(self, size: tuple[int, int]) -> bytes:
        from forefoot.viz.window.drawing import ViewerWindow

        require_opengl(on_screen=False)
        window = ViewerWindow(self._results, size, off_screen=True)
        data = io.BytesIO()
        try:
            window.draw(self._state)
            window.canvas.picture().save(data, "PNG")
        finally:
            window.canvas.plotter.close()
        return data.getvalue()

    def _change(self, **changes: Any) -> Self:
        self._state = replace(self._state, **changes)
        return self

    def _select(self, case: int) -> Self:
        return self if case == self._state.case else self._change(case=case, spot=None, step=None, is_deformed=False)

    def _in_the_slam(self, **changes: Any) -> Self:
        """Select the worst case, whose slam is stored, and apply `changes` to the state."""
        if not self.instants:
            raise InputError("These results hold no instants of the slam. Run the study again to get them.")
        return self._select(self._results.worst_case)._change(**changes)

    def _known(self, groups: tuple[str, ...]) -> frozenset[str]:
        """The plain names of these groups. An unknown group is an error."""
        for group in groups:
            if plain(group) not in self.groups:
                raise InputError(f'"{group}" is not a group of members. {suggestion(group, self.groups)}')
        return frozenset(map(plain, groups))
