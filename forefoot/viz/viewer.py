"""What is shown of a finished run. The window's controls and a user's script change it through the same methods."""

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
from forefoot.structure.geometry.framework import plain
from forefoot.viz.model.view_data import PRESSURE, STRESS, Inspection
from forefoot.viz.render.process import require_opengl
from forefoot.viz.render.scales import QUANTITIES
from forefoot.viz.window.state import AXES, Section, State

if TYPE_CHECKING:
    from forefoot.viz.window.controls import Controls


class Viewer:
    """Each method that changes the scene returns the viewer. Nothing is drawn until `show` or `screenshot`."""

    def __init__(self, results: Inspection) -> None:
        self._results, self._state = results, State(results.first_shown, results.cut_away)

    @property
    def groups(self) -> list[str]:
        """The names that `hide`, `reveal` and `isolate` take."""
        return list(self._results.groups)

    @property
    def instants(self) -> int:
        return max(self._results.steps - 1, 0)

    def colour_by(self, quantity: str) -> Self:
        """One of "pressure", "von Mises", "utilisation", "damage" and "life"."""
        known = {plain(name): key for name, key in QUANTITIES.items()}
        if plain(quantity) not in known:
            raise InputError(f'"{quantity}" is not a quantity to show. {suggestion(quantity, known)}')
        chosen = known[plain(quantity)]
        return self._change(quantity=chosen, step=self._state.step if chosen in (PRESSURE, STRESS) else None)

    def case(self, speed_kn: float, heading_deg: float | None = None, condition: str | None = None) -> Self:
        """The heading and the loading condition may be left out if the speed has only one."""
        cases = self._results.cases
        found = [
            number
            for number, case in enumerate(cases)
            if case["speed_kn"] == speed_kn
            and heading_deg in (None, case["heading_deg"])
            and condition in (None, case.get("condition"))
        ]
        if len(found) != 1:
            raise InputError(f"Give the speed and heading of one of these cases: {'; '.join(map(case_label, cases))}.")
        return self._select(found[0])

    def all_cases(self) -> Self:
        """The life over all cases and its hot spots, with the worst pressure and stress of any case."""
        if not self._results.has_lifetime:
            raise InputError(
                "These results have no view of all cases together. A new run with waves, or of a service, has one."
            )
        return self._select(ALL_CASES)

    def hide(self, *groups: str) -> Self:
        return self._change(hidden=self._state.hidden | self._known(groups))

    def reveal(self, *groups: str) -> Self:
        """All of them, if none is named."""
        return self._change(hidden=self._state.hidden - self._known(groups) if groups else frozenset())

    def isolate(self, *groups: str) -> Self:
        return self._change(hidden=frozenset(self.groups) - self._known(groups))

    def section(self, axis: str | None, at_m: float | None = None, keep: str = "less") -> Self:
        """Cut square to "x", "y" or "z", by default in the middle, and `keep` the "less" or the "greater" side."""
        if axis is None:
            return self._change(section=None)
        if axis not in list(AXES) or keep not in ("less", "greater"):
            raise InputError('A section has the axis "x", "y" or "z", and keeps the side "less" or "greater".')
        low, high = self._results.bounds[:, AXES.index(axis)]
        position = (low + high) / 2 if at_m is None else at_m
        if not low <= position <= high:
            raise InputError(f"{axis} = {at_m:g} m is outside the model, which runs from {low:.2f} to {high:.2f} m.")
        return self._change(section=Section(AXES.index(axis), float(position), keep == "less"))

    def deform(self, on: bool = True) -> Self:
        """Magnified, at the chosen instant or else the one that deflects most. This selects the worst case."""
        return self._in_the_slam(is_deformed=True) if on else self._change(is_deformed=False)

    def instant(self, number: int | None) -> Self:
        """0 is still water, and None the worst of all. This selects the worst case, and pressure or von Mises."""
        if number is None:
            return self._change(step=None)
        if self.instants and not (isinstance(number, int | np.integer) and 0 <= number <= self.instants):
            raise InputError(f"The slam has instants 0 to {self.instants}, not {number}.")
        return self._in_the_slam(step=number, quantity=STRESS if self._state.quantity == STRESS else PRESSURE)

    def hot_spot(self, rank: int | None = 1, hull: str | None = None) -> Self:
        """Cut down to a hot spot, by default on the hull that cracks first. None returns to the whole model."""
        if rank is None:
            return self._change(spot=None)
        names, spots = [each.name for each in self._results.hulls], self._results.spots(self._state.case)
        if hull is not None and hull not in names:
            raise InputError(f'There is no hull "{hull}". Choose from: {", ".join(names)}.')
        number = names.index(hull) if hull is not None else spots[0][0] if spots else 0
        if (number, rank) not in spots:
            count = sum(each == number for each, _ in spots)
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
        from forefoot.viz.window.drawing import Window

        require_opengl(on_screen=False)
        window, data = Window(self._results, size, off_screen=True), io.BytesIO()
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
        if not self.instants:
            raise InputError("These results hold no instants of the slam. Run the study again to get them.")
        return self._select(self._results.worst_case)._change(**changes)

    def _known(self, groups: tuple[str, ...]) -> frozenset[str]:
        for group in groups:
            if plain(group) not in self.groups:
                raise InputError(f'"{group}" is not a group of members. {suggestion(group, self.groups)}')
        return frozenset(map(plain, groups))
