"""Pictures of a whole forebody."""

from collections.abc import Collection
from itertools import permutations

import numpy as np
from PIL import Image

from forefoot.units import Array
from forefoot.viz.formatting import life_label
from forefoot.viz.model.display_mesh import CUT_AWAY_GROUPS, DisplayMesh
from forefoot.viz.model.view_data import LIFE, TOP_SPOTS, HullView, spot_position
from forefoot.viz.render.camera import FROM_BELOW, FROM_INSIDE
from forefoot.viz.render.canvas import Canvas, ViewPanel
from forefoot.viz.render.scales import ColourScale

OVERVIEW_SIZE = (1400, 1400)
OVERVIEW_FONT_SIZE = 23
GROUP_COLOURS = 12
# The share of the width at which the labels of hot spots start.
LABELS_AT = 0.8


def draw_quantity(canvas: Canvas, hull: HullView, quantity: str, case: int, scale: ColourScale) -> Image.Image:
    """The picture of `quantity` in `case`: the shell from below, and the opened model from above."""
    below, inside, bar = canvas.arrange(OVERVIEW_SIZE, (0, 0.505, 1, 1), (0, 0.08, 1, 0.505), (0, 0, 1, 0.08))
    mesh = hull.mesh
    values = hull.values(quantity, case)
    shell, points = _both_sides(mesh.where(mesh.wetted))
    below.draw_mesh(shell, values[points], scale)
    below.fit(shell.points, FROM_BELOW)
    below.caption(f"Hull {hull.name}, {hull.label(case)}: the shell from below", OVERVIEW_FONT_SIZE)
    opened = mesh.without(mesh.cut_away)
    inside.draw_mesh(opened, values, scale)
    inside.fit(opened.points[opened.used], FROM_INSIDE)
    inside.caption(f"From above{_left_out_note(mesh.cut_away)}", OVERVIEW_FONT_SIZE)
    if quantity == LIFE:
        _mark_hot_spots(below, hull, case)
        _mark_hot_spots(inside, hull, case)
    bar.colour_bar(scale, OVERVIEW_FONT_SIZE)
    return canvas.picture()


def draw_structure(canvas: Canvas, hull: HullView) -> Image.Image:
    """The picture of the mesh, with a colour for each group of members, and without decks or inner bottom."""
    (panel,) = canvas.arrange((OVERVIEW_SIZE[0], OVERVIEW_SIZE[1] // 2), (0, 0, 1, 1))
    hidden = [group for group in hull.mesh.cut_away if "deck" in group or "inner bottom" in group]
    mesh = hull.mesh.without(hidden)
    group = np.unique(mesh.groups, return_inverse=True)[1][mesh.member]
    panel.draw_mesh(mesh, group % GROUP_COLOURS + 0.5, ColourScale("", "Set3", (0, GROUP_COLOURS)), show_edges=True)
    panel.fit(mesh.points[mesh.used], (0.5, -0.8, 0.8))
    panel.caption(f"Hull {hull.name}: the mesh{_left_out_note(hidden)}", OVERVIEW_FONT_SIZE)
    return canvas.picture()


def _left_out_note(groups: Collection[str]) -> str:
    """The end of a caption, which names the kinds of member among the hidden `groups`."""
    words = [word for word in CUT_AWAY_GROUPS if any(word in group for group in groups)]
    return f". Left out: {', '.join(words)}" if words else ""


def _both_sides(shell: DisplayMesh) -> tuple[DisplayMesh, Array]:
    """The whole shell without its values, and the number that each of its points had in `shell`."""
    shell, used = shell.compact()
    return (shell.with_mirror_image(), np.tile(used, 2)) if shell.is_half else (shell, used)


def _mark_hot_spots(panel: ViewPanel, hull: HullView, case: int) -> None:
    """Label the top hot spots. The labels stand above the bow, where they hide nothing."""
    spots = hull.spots(case)[:TOP_SPOTS]
    size = np.array(panel.renderer.GetSize())
    origin = np.array(panel.renderer.GetOrigin())
    pixels = [panel.pixel(spot_position(spot)) - origin for spot in spots]
    across = [pixel[0] / size[0] for pixel in pixels]
    # Hot spots that are all close to the stem leave no room ahead of them.
    is_ahead = min(across, default=0.0) < LABELS_AT - 0.1
    column = LABELS_AT if is_ahead else min(across) - 0.03
    labels = [size * [column, 0.92 - 0.075 * row] for row in range(len(spots))]
    # The leaders with the least total length do not cross.
    leaders = min((np.subtract(order, pixels) for order in permutations(labels)), key=_total_length)
    for rank, (spot, (x, y)) in enumerate(zip(spots, leaders, strict=True), 1):
        panel.callout(
            spot_position(spot), f"{rank}: {life_label(spot['life_years'])}", (x, y), OVERVIEW_FONT_SIZE, radius=7
        )


def _total_length(leaders: Array) -> float:
    return float(np.linalg.norm(leaders, axis=-1).sum())
