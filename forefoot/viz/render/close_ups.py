"""The close-up of a hot spot: its surroundings on the working mesh, and its submodel with the read-out points."""

import textwrap
from dataclasses import replace

import numpy as np
from PIL import Image

from forefoot.fatigue.read_out import READ_AT
from forefoot.records import Record
from forefoot.units import MM
from forefoot.viz.formatting import life_label, with_damage_sources
from forefoot.viz.model.view_data import LIFE, RANGE, HullView, spot_position
from forefoot.viz.render.camera import CloseUpView, close_up_view
from forefoot.viz.render.canvas import Canvas, ViewPanel
from forefoot.viz.render.scales import ColourScale
from forefoot.wording import figure

CLOSE_UP_SIZE = (1400, 900)
CLOSE_UP_FONT_SIZE = 21
# The submodel is shown for this many of its finest elements each way.
SUBMODEL_REACH = 9
# As shares of the picture.
HEADING_BOTTOM = 0.83
BAR_TOP = 0.11
GAP = 0.012


def draw_close_up(
    canvas: Canvas, hull: HullView, case: int, rank: int, life: ColourScale, ranges: ColourScale
) -> Image.Image:
    """The picture of the hot spot `rank` of `case`. `life` colours the working mesh, and `ranges` the submodel."""
    spot = hull.spots(case)[rank - 1]
    detail = hull.details.get(rank)
    view = close_up_view(hull, spot)
    middle = 0.5 if detail else 1.0
    sides = [(GAP, middle - GAP), (middle + GAP, 1 - GAP)][: 2 if detail else 1]
    rows = [
        (left, low, right, high)
        for left, right in sides
        for low, high in ((BAR_TOP + GAP, HEADING_BOTTOM), (0, BAR_TOP))
    ]
    head, around, life_bar, *close = canvas.arrange(CLOSE_UP_SIZE, (0, HEADING_BOTTOM, 1, 1), *rows)
    head.text(_heading(hull, case, rank), GAP, 0.93, CLOSE_UP_FONT_SIZE)
    around.draw_mesh(view.cleared(hull.mesh), hull.values(LIFE, case), life, show_edges=True)
    _aim(around, view)
    around.callout(view.focus, f"Hot spot {rank}", (110, 170), CLOSE_UP_FONT_SIZE, radius=14)
    removed = view.blocking_members(hull.mesh)
    note = f"Working mesh, {2 * view.reach:.2g} m cube"
    if removed:
        note += f". Hidden: {', '.join(removed)}"
    head.text(textwrap.shorten(note, int(160 * middle)), GAP, 0.04, CLOSE_UP_FONT_SIZE - 5, "left bottom")
    life_bar.colour_bar(life, CLOSE_UP_FONT_SIZE - 2, 0.8 if detail else 0.5)
    if detail:
        reach = view.reach / 2 if spot["surface"] == "beam" else SUBMODEL_REACH * spot["mesh_size_mm"] * MM
        zoomed = replace(view, reach=reach)
        close[0].draw_mesh(zoomed.cleared(detail), detail.values[RANGE], ranges, show_edges=True)
        _aim(close[0], zoomed)
        _mark_read_out(close[0], spot)
        note = f"Submodel, {figure(spot['mesh_size_mm'])} mm mesh. Nodal values on the worse side, with no SCF"
        head.text(note, middle + GAP, 0.04, CLOSE_UP_FONT_SIZE - 5, "left bottom")
        close[1].colour_bar(ranges, CLOSE_UP_FONT_SIZE - 2, 0.8)
    return canvas.picture()


def _heading(hull: HullView, case: int, rank: int) -> str:
    spot = hull.spots(case)[rank - 1]
    place = f"Hull {hull.name}, hot spot {rank}: {spot['place']}"
    life = with_damage_sources(f"Life {life_label(spot['life_years'])}", hull.record, case)
    has_slam_factors = spot.get("entry_factor") or spot.get("dynamic_factor")
    basis = "static, on a level keel, with the SCF" if has_slam_factors else "with all factors"
    return (
        f"{textwrap.shorten(place, 115)}\n"
        f"x = {spot['x_m']:.2f}, y = {spot['y_m']:.2f}, z = {spot['z_m']:.2f} m. {figure(spot['thickness_mm'])} mm "
        f"thick, curve {spot['curve']}. {hull.label(case)}.\n"
        f"{life}. Hot-spot range {figure(spot['extreme_stress_range_mpa'])} MPa in the extreme slam, {basis}."
    )


def _aim(panel: ViewPanel, view: CloseUpView) -> None:
    panel.clip(view.box)
    panel.look(view.focus, view.direction, view.half_height)


def _mark_read_out(panel: ViewPanel, spot: Record) -> None:
    """Label the hot spot and its read-out points. The labels fan out on the side away from the weld."""
    points = np.array([spot_position(spot), *spot["read_out_points_m"]])
    if len(points) == 1:
        panel.callout(points[0], "Nominal stress", (110, 150), CLOSE_UP_FONT_SIZE)
        return
    dx, dy = panel.pixel(points[-1]) - panel.pixel(points[0])
    if spot["mesh_size_mm"] == spot["thickness_mm"]:
        distances = [f"{distance:g} t" for distance in READ_AT]
    else:
        distances = [f"{distance * spot['mesh_size_mm']:g} mm" for distance in READ_AT]
    labels = ["Hot spot", *distances]
    for point, label, turn in zip(points, labels, np.arctan2(dy, dx) + np.radians([180, 75, -20]), strict=True):
        panel.callout(point, label, (150 * np.cos(turn), 150 * np.sin(turn)), CLOSE_UP_FONT_SIZE, radius=6)
