"""A hot spot laid open: its surroundings on the working mesh, and its submodel with the read-out points."""

import textwrap
from dataclasses import replace

import numpy as np
from PIL import Image

from forefoot.fatigue.read_out import READ_AT
from forefoot.records import Record
from forefoot.units import MM
from forefoot.viz.formatting import with_damage_sources, years
from forefoot.viz.model.view_data import LIFE, RANGE, HullView, point_of
from forefoot.viz.render.camera import Sightline, sightline
from forefoot.viz.render.canvas import Canvas, Panel
from forefoot.viz.render.scales import Scale
from forefoot.wording import figure

SIZE, TEXT = (1400, 900), 21
# The submodel is shown for this many of its finest elements each way.
ELEMENTS = 9
TOP, FOOT, GAP = 0.83, 0.11, 0.012


def draw_close_up(canvas: Canvas, hull: HullView, case: int, rank: int, life: Scale, ranges: Scale) -> Image.Image:
    spot, detail = hull.spots(case)[rank - 1], hull.details.get(rank)
    line, middle = sightline(hull, spot), 0.5 if detail else 1.0
    sides = [(GAP, middle - GAP), (middle + GAP, 1 - GAP)][: 2 if detail else 1]
    rows = [(left, low, right, high) for left, right in sides for low, high in ((FOOT + GAP, TOP), (0, FOOT))]
    head, around, life_bar, *close = canvas.arrange(SIZE, (0, TOP, 1, 1), *rows)
    head.text(_heading(hull, case, rank), GAP, 0.93, TEXT)
    around.sheet(line.cleared(hull.sheet), hull.values(LIFE, case), life, mesh=True)
    _aim(around, line)
    around.callout(line.focus, f"Hot spot {rank}", (110, 170), TEXT, radius=14)
    removed = line.in_the_way(hull.sheet)
    note = f"Working mesh, {2 * line.reach:.2g} m cube" + (f". Cut away: {', '.join(removed)}" if removed else "")
    head.text(textwrap.shorten(note, int(160 * middle)), GAP, 0.04, TEXT - 5, "left bottom")
    life_bar.colour_bar(life, TEXT - 2, 0.8 if detail else 0.5)
    if detail:
        reach = line.reach / 2 if spot["surface"] == "beam" else ELEMENTS * spot["mesh_size_mm"] * MM
        zoomed = replace(line, reach=reach)
        close[0].sheet(zoomed.cleared(detail), detail.values[RANGE], ranges, mesh=True)
        _aim(close[0], zoomed)
        _mark_read_out(close[0], spot)
        note = f"Submodel, {figure(spot['mesh_size_mm'])} mm mesh. Nodal values on the worse side, with no SCF"
        head.text(note, middle + GAP, 0.04, TEXT - 5, "left bottom")
        close[1].colour_bar(ranges, TEXT - 2, 0.8)
    return canvas.picture()


def _heading(hull: HullView, case: int, rank: int) -> str:
    spot = hull.spots(case)[rank - 1]
    place = f"Hull {hull.name}, hot spot {rank}: {spot['place']}"
    life = with_damage_sources(f"Life {years(spot['life_years'])} years", hull.record, case)
    is_timed = spot.get("entry_factor") or spot.get("dynamic_factor")
    basis = "static and level, with the SCF" if is_timed else "with all factors"
    return (
        f"{textwrap.shorten(place, 115)}\n"
        f"x = {spot['x_m']:.2f}, y = {spot['y_m']:.2f}, z = {spot['z_m']:.2f} m. {figure(spot['thickness_mm'])} mm "
        f"thick, curve {spot['curve']}. {hull.label(case)}.\n"
        f"{life}. Hot-spot range {figure(spot['extreme_stress_range_mpa'])} MPa in the extreme slam, {basis}."
    )


def _aim(panel: Panel, line: Sightline) -> None:
    panel.clip(line.box)
    panel.look(line.focus, line.direction, line.half_height)


def _mark_read_out(panel: Panel, spot: Record) -> None:
    """Labels fan out on the side away from the weld."""
    points = np.array([point_of(spot), *spot["read_out_points_m"]])
    if len(points) == 1:
        panel.callout(points[0], "Nominal stress", (110, 150), TEXT)
        return
    dx, dy = panel.pixel(points[-1]) - panel.pixel(points[0])
    size, unit = (1, "t") if spot["mesh_size_mm"] == spot["thickness_mm"] else (spot["mesh_size_mm"], "mm")
    labels = ["Hot spot", *(f"{distance * size:g} {unit}" for distance in READ_AT)]
    for point, label, turn in zip(points, labels, np.arctan2(dy, dx) + np.radians([180, 75, -20]), strict=True):
        panel.callout(point, label, (150 * np.cos(turn), 150 * np.sin(turn)), TEXT, radius=6)
