"""pyvista pictures of each hull in the worst case, with one colour scale for all hulls.

Run as a module, with the results folder and the summary's `hulls` as a JSON pair on standard input.
"""

import csv
import json
import sys
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pyvista as pv
from matplotlib.ticker import MaxNLocator
from PIL import Image
from vtkmodules.vtkFiltersGeometry import vtkGeometryFilter

from forefoot.structure.framework import plain
from forefoot.viz.labels import Record, case_label, field_name, worst_case, years

WINDOW = (1400, 1400)
LIFE_DECADES = 4
MARKED_SPOTS = 3
PNG_EFFORT = 3
BEYOND_SCALE = "#e4e8ee"
CUT_AWAY = ("deck", "centre deck girder", "strong beam", "pillar", "inner bottom", "bulkhead", "stem plate")
# From the model to the camera, both with the bow to the right: from below, and from above the starboard bow.
FROM_BELOW, FROM_INSIDE = (0.0, -0.4, -1.0), (0.16, -0.42, 1.0)


@dataclass(frozen=True)
class Scale:
    quantity: str
    title: str
    colours: str
    limits: tuple[float, float]
    logarithmic: bool = False


class Scene:
    def __init__(self, folder: Path, name: str, hull: Record, case: int) -> None:
        self.folder, self.name, self.case = folder / name, name, hull["cases"][case]
        reader = pv.get_reader(self.folder / "model.vtu")
        reader.disable_all_point_arrays()
        for quantity in ("pressure_kpa", "von_mises_mpa", "life_years"):
            reader.enable_point_array(self.array(quantity))
        self.model = reader.read()
        with (self.folder / "members.csv").open(encoding="utf-8") as file:
            self.kinds = np.array([plain(row["kind"]) for row in csv.DictReader(file)])

    def array(self, quantity: str) -> str:
        return field_name(quantity, self.case["speed_kn"], self.case["heading_deg"])

    def draw(self, plotter: Any, scale: Scale) -> Image.Image:
        """The shell from below, and the port half from inside, on the three rows of `plotter`."""
        plotter.clear_actors()
        plotter.scalar_bars.clear()
        for row, (part, edges, direction, caption) in enumerate(self._views):
            plotter.subplot(row, 0)
            plotter.add_mesh(edges, color="#555555", line_width=1)
            actor = self._add(plotter, part, scale)
            _aim(plotter, direction, caption)
            if scale.logarithmic:
                self._mark_hot_spots(plotter)
        plotter.subplot(2, 0)
        plotter.add_scalar_bar(
            scale.title + "\n",
            mapper=actor.mapper,
            n_labels=LIFE_DECADES + 1,
            fmt="%g",
            position_x=0.2,
            position_y=0.1,
            width=0.6,
            height=0.55,
            title_font_size=24,
            label_font_size=22,
            color="black",
        )
        return _picture(plotter)

    def draw_structure(self, plotter: Any) -> Image.Image:
        plotter.clear_actors()
        part = self.without(("deck", "inner bottom"))
        families = np.array([kind.rstrip("0123456789 ") for kind in self.kinds])
        members, member = np.unique(part["member"], return_inverse=True)
        kinds = np.unique(families[members], return_inverse=True)[1][member]
        plotter.add_mesh(
            part, scalars=kinds, cmap="Set3", show_edges=True, edge_opacity=0.25, show_scalar_bar=False, ambient=0.35
        )
        _aim(plotter, (0.5, -0.8, 0.8), f"Hull {self.name}: the mesh, without deck and inner bottom")
        return _picture(plotter)

    @cached_property
    def _views(self) -> list[tuple[Any, Any, tuple[float, float, float], str]]:
        shell = _surface(self.model.extract_cells(self.model["wetted"] > 0))
        if self.model.points[:, 1].min() * self.model.points[:, 1].max() >= 0:
            shell = shell.merge(shell.reflect((0, 1, 0), point=(0, 0, 0)))
        views = [
            (shell, FROM_BELOW, f"Hull {self.name}, {case_label(self.case)}: the shell from below"),
            (self.without(CUT_AWAY), FROM_INSIDE, "From inside, without deck, inner bottom and bulkheads"),
        ]
        return [(part, part.extract_feature_edges(60, manifold_edges=False), way, text) for part, way, text in views]

    def without(self, kinds: tuple[str, ...]) -> Any:
        """The shell, and the members whose kind starts with none of `kinds`."""
        hidden = np.array([kind.startswith(kinds) for kind in self.kinds])
        return _surface(self.model.extract_cells(~hidden[self.model["member"]] | (self.model["wetted"] > 0)))

    def _add(self, plotter: Any, part: Any, scale: Scale) -> Any:
        return plotter.add_mesh(
            part,
            scalars=self.array(scale.quantity),
            cmap=scale.colours,
            clim=scale.limits,
            log_scale=scale.logarithmic,
            above_color=BEYOND_SCALE if scale.logarithmic else None,
            line_width=3,
            ambient=0.5,
            diffuse=0.5,
            show_scalar_bar=False,
        )

    def _mark_hot_spots(self, plotter: Any) -> None:
        """Labels stand above the bow on leaders, so that they hide nothing."""
        spots = self.case["hot_spots"][:MARKED_SPOTS]
        camera = plotter.camera
        right, up = _screen_axes(camera)
        forward = np.array(camera.direction) * self.model.length / 2
        width, height = plotter.renderer.GetSize()
        corner = camera.focal_point - forward + camera.parallel_scale * (0.62 * width / height * right + 0.95 * up)
        for rank, spot in enumerate(spots, 1):
            point = np.array([spot["x_m"], spot["y_m"], spot["z_m"]])
            # The view is parallel, so moving a mark towards the camera only brings it out from behind the plating.
            point -= forward
            label = corner - 0.15 * rank * camera.parallel_scale * up
            plotter.add_lines(np.array([point, label]), color="#0b57d0", width=2)
            plotter.add_points(point[None], color="#0b57d0", point_size=9, render_points_as_spheres=True)
            text = f" {rank}: {years(spot['life_years'])} years"
            plotter.add_point_labels(
                label[None],
                [text],
                font_size=22,
                always_visible=True,
                show_points=False,
                shape=None,
                text_color="#0b57d0",
            )
        plotter.renderer.reset_camera_clipping_range()


def _surface(cells: Any) -> Any:
    """Polygons, which VTK would otherwise make again for every picture."""
    polygons = vtkGeometryFilter(input_data=cells)
    polygons.Update()
    return pv.wrap(polygons.GetOutput())


def _picture(plotter: Any) -> Image.Image:
    plotter.suppress_rendering = False
    plotter.render()
    picture = Image.fromarray(plotter.screenshot())
    # Once it has drawn, pyvista would draw again after every change to the scene.
    plotter.suppress_rendering = True
    return picture


def _screen_axes(camera: Any) -> Any:
    """Unit vectors to the right and up."""
    right = np.cross(camera.direction, camera.up)
    right /= np.linalg.norm(right)
    return np.array([right, np.cross(right, camera.direction)])


def _aim(plotter: Any, direction: tuple[float, float, float], caption: str) -> None:
    """Fill the view with what is drawn; VTK's own fit leaves room for the whole bounding sphere."""
    points = np.vstack([mesh.points for mesh in plotter.meshes if mesh.n_points])
    plotter.enable_parallel_projection()
    plotter.view_vector(direction, viewup=np.cross(direction, (1, 0, 0)) if direction[2] > 0.9 else (0, 0, 1))
    camera = plotter.camera
    axes = _screen_axes(camera)
    seen = (points - camera.focal_point) @ axes.T
    half_width, half_height = np.ptp(seen, axis=0) / 2
    shift = (seen.min(axis=0) + seen.max(axis=0) + [0, 0.1 * half_height]) / 2 @ axes
    camera.position, camera.focal_point = camera.position + shift, camera.focal_point + shift
    width, height = plotter.renderer.GetSize()
    camera.parallel_scale = max(1.1 * half_height, 1.04 * half_width * height / width)
    plotter.add_text(caption, font_size=12, color="black")


def _round_up(value: float) -> float:
    """A limit that divides into four round steps."""
    return float(MaxNLocator(4, steps=[1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10]).tick_values(0, max(value, 1.0))[1] * 4)


def draw_all(folder: Path, hulls: Mapping[str, Record]) -> None:
    case = worst_case(hulls)
    scenes = [Scene(folder, name, hull, case) for name, hull in hulls.items()]
    pressure = max(float(scene.model[scene.array("pressure_kpa")].max()) for scene in scenes)
    stress = max(scene.case["max_von_mises_mpa"] for scene in scenes)
    shortest = min(float(scene.model[scene.array("life_years")].min()) for scene in scenes)
    decade = 10 ** np.floor(np.log10(shortest))
    scales = {
        "pressure": Scale(
            "pressure_kpa",
            "Highest pressure in the extreme slam, element mean, kPa",
            "viridis",
            (0, _round_up(pressure)),
        ),
        "stress": Scale("von_mises_mpa", "Highest von Mises stress, MPa", "viridis", (0, _round_up(stress))),
        "life": Scale(
            "life_years",
            "Fatigue life, years (grey: longer, or not ranked)",
            "inferno",
            (decade, decade * 10**LIFE_DECADES),
            logarithmic=True,
        ),
    }
    # Opening a window costs more than drawing in it, so all pictures of one layout share one.
    whole = pv.Plotter(off_screen=True, window_size=(WINDOW[0], WINDOW[1] // 2))
    rows = pv.Plotter(off_screen=True, shape=(3, 1), row_weights=[1, 0.85, 0.17], window_size=WINDOW, border=False)
    with ThreadPoolExecutor(1) as writer:

        def save(picture: Image.Image, path: Path) -> Any:
            return writer.submit(picture.save, path, compress_level=PNG_EFFORT)

        saved = [save(scene.draw_structure(whole), scene.folder / "structure.png") for scene in scenes]
        for scene in scenes:
            saved += [save(scene.draw(rows, scale), scene.folder / f"{name}.png") for name, scale in scales.items()]
    for each in saved:
        each.result()
    pv.close_all()


if __name__ == "__main__":
    results, records = json.load(sys.stdin)
    draw_all(Path(results), records)
