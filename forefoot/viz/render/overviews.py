"""Pictures of a whole forebody."""

from collections.abc import Collection
from itertools import permutations

import numpy as np
from PIL import Image

from forefoot.units import Array
from forefoot.viz.formatting import years
from forefoot.viz.model.display_mesh import CUT_AWAY, DisplayMesh
from forefoot.viz.model.view_data import LIFE, TOP_SPOTS, HullView, point_of
from forefoot.viz.render.camera import FROM_BELOW, FROM_INSIDE
from forefoot.viz.render.canvas import Canvas, Panel
from forefoot.viz.render.scales import Scale

SIZE, TEXT = (1400, 1400), 23
GROUP_COLOURS = 12
# The share of the width at which the labels of hot spots start.
LABELS_AT = 0.8


def draw_quantity(canvas: Canvas, hull: HullView, quantity: str, case: int, scale: Scale) -> Image.Image:
    """The shell from below, and the model from inside."""
    below, inside, bar = canvas.arrange(SIZE, (0, 0.505, 1, 1), (0, 0.08, 1, 0.505), (0, 0, 1, 0.08))
    sheet, values = hull.sheet, hull.values(quantity, case)
    shell, points = _both_sides(sheet.where(sheet.wetted))
    below.sheet(shell, values[points], scale)
    below.fit(shell.points, FROM_BELOW)
    below.caption(f"Hull {hull.name}, {hull.label(case)}: the shell from below", TEXT)
    opened = sheet.without(sheet.cut_away)
    inside.sheet(opened, values, scale)
    inside.fit(opened.points[opened.used], FROM_INSIDE)
    inside.caption(f"From above{_without(sheet.cut_away)}", TEXT)
    for panel in (below, inside) if quantity == LIFE else ():
        _mark_hot_spots(panel, hull, case)
    bar.colour_bar(scale, TEXT)
    return canvas.picture()


def draw_structure(canvas: Canvas, hull: HullView) -> Image.Image:
    (panel,) = canvas.arrange((SIZE[0], SIZE[1] // 2), (0, 0, 1, 1))
    hidden = [group for group in hull.sheet.cut_away if "deck" in group or "inner bottom" in group]
    sheet = hull.sheet.without(hidden)
    group = np.unique(sheet.groups, return_inverse=True)[1][sheet.member]
    panel.sheet(sheet, group % GROUP_COLOURS + 0.5, Scale("", "Set3", (0, GROUP_COLOURS)), mesh=True)
    panel.fit(sheet.points[sheet.used], (0.5, -0.8, 0.8))
    panel.caption(f"Hull {hull.name}: the mesh{_without(hidden)}", TEXT)
    return canvas.picture()


def _without(groups: Collection[str]) -> str:
    words = [word for word in CUT_AWAY if any(word in group for group in groups)]
    return f". Left out: {', '.join(words)}" if words else ""


def _both_sides(shell: DisplayMesh) -> tuple[DisplayMesh, Array]:
    """Without values. Also returns the point that each one was."""
    shell, used = shell.compact()
    return (shell.with_mirror_image(), np.tile(used, 2)) if shell.is_half else (shell, used)


def _mark_hot_spots(panel: Panel, hull: HullView, case: int) -> None:
    """Labels stand above the bow, where they hide nothing, in an order that keeps their leaders apart."""
    spots = hull.spots(case)[:TOP_SPOTS]
    size, origin = np.array(panel.renderer.GetSize()), np.array(panel.renderer.GetOrigin())
    pixels = [panel.pixel(point_of(spot)) - origin for spot in spots]
    across = [pixel[0] / size[0] for pixel in pixels]
    # Hot spots that are all right in the bow leave no room ahead of them.
    is_ahead = min(across, default=0.0) < LABELS_AT - 0.1
    column = LABELS_AT if is_ahead else min(across) - 0.03
    labels = [size * [column, 0.92 - 0.075 * row] for row in range(len(spots))]
    # Leaders that are shortest in all do not cross.
    leaders = min((np.subtract(order, pixels) for order in permutations(labels)), key=_total_length)
    for rank, (spot, (x, y)) in enumerate(zip(spots, leaders, strict=True), 1):
        panel.callout(point_of(spot), f"{rank}: {years(spot['life_years'])} years", (x, y), TEXT, radius=7)


def _total_length(leaders: Array) -> float:
    return float(np.linalg.norm(leaders, axis=-1).sum())
