"""A pyvista window that is divided into panels, and the drawing operations of a panel."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pyvista as pv
import vtkmodules.vtkRenderingFreeType  # noqa: F401  (it draws the text)
from PIL import Image
from vtkmodules.vtkCommonCore import vtkUnsignedCharArray
from vtkmodules.vtkCommonDataModel import vtkPlane
from vtkmodules.vtkRenderingCore import (
    vtkActor,
    vtkActor2D,
    vtkCoordinate,
    vtkPolyDataMapper,
    vtkPolyDataMapper2D,
    vtkTextActor,
    vtkTextRenderer,
)

from forefoot.units import Array
from forefoot.viz.lettering import font_for
from forefoot.viz.model.display_mesh import DisplayMesh
from forefoot.viz.render.camera import STEEP
from forefoot.viz.render.scales import LABEL_STEPS, SHARE_LIMITS, ColourScale

Direction = Sequence[float] | Array
# Left, bottom, right and top, as shares of the window.
Viewport = tuple[float, float, float, float]


TEXT_COLOUR = "#1c2430"
MARK_COLOUR = "#d9006c"
# For each pixel, to smooth the edges.
SAMPLES = 8
# The numbers of colours in a colour bar, and in VTK's lookup table.
BAR_COLOURS = 128
TABLE_COLOURS = 768


class Canvas:
    """One render window. Opening a window costs more than drawing in it, so a canvas serves for many pictures."""

    def __init__(self, most_panels: int, **options: Any) -> None:
        self.plotter = pv.Plotter(shape=(1, 1 + most_panels), border=False, **options)
        self.plotter.set_background("white")
        # Otherwise a name with $ or | in it would be set as mathematics.
        vtkTextRenderer.GetInstance().SetDefaultBackend(vtkTextRenderer.FreeType)

    def arrange(self, size: tuple[int, int], *viewports: Viewport, smooth: bool = True) -> list["ViewPanel"]:
        """Divide a window of `size` pixels into empty panels. Without a graphics card, `smooth` doubles the time."""
        self.plotter.render_window.SetMultiSamples(SAMPLES if smooth else 0)
        self.plotter.render_window.SetSize(*size)
        # The first renderer is a backdrop, which clears the gaps between the panels.
        backdrop, *renderers = self.plotter.renderers
        backdrop.SetViewport(0, 0, 1, 1)
        backdrop.InteractiveOff()
        for number, renderer in enumerate(renderers):
            renderer.RemoveAllViewProps()
            renderer.SetDraw(number < len(viewports))
            renderer.SetViewport(viewports[min(number, len(viewports) - 1)])
            renderer.camera.is_set = True
        return [ViewPanel(renderer) for renderer in renderers[: len(viewports)]]

    def picture(self) -> Image.Image:
        """Render the window to an image. pyvista's own screenshot would draw the scene a second time."""
        window = self.plotter.render_window
        pixels = vtkUnsignedCharArray()
        window.Render()
        width, height = window.GetSize()
        window.GetPixelData(0, 0, width - 1, height - 1, True, pixels, 0)
        return Image.fromarray(pv.convert_array(pixels).reshape(height, width, 3)[::-1])


class ViewPanel:
    """One viewport of a canvas, with its own VTK renderer."""

    def __init__(self, renderer: Any) -> None:
        self.renderer = renderer
        self._mappers: list[Any] = []

    def clear(self) -> None:
        self.renderer.RemoveAllViewProps()
        self._mappers.clear()

    def draw_mesh(self, mesh: DisplayMesh, values: Array, scale: ColourScale, show_edges: bool = False) -> Any:
        """Draw `mesh`, coloured by the `values` at its points.

        Returns the polygons. Their points and their "shares" of the scale can be changed in place, for an animation.
        """
        polygons = pv.PolyData.from_regular_faces(mesh.points.copy(), mesh.faces)
        polygons.point_data["shares"] = scale.shares(values)
        table = pv.LookupTable(
            values=scale.colours_at(np.linspace(*SHARE_LIMITS, TABLE_COLOURS)), scalar_range=SHARE_LIMITS
        )
        actor = self._add(polygons)
        actor.mapper.SetLookupTable(table)
        actor.mapper.UseLookupTableScalarRangeOn()
        actor.mapper.InterpolateScalarsBeforeMappingOn()
        actor.property = pv.Property(
            ambient=0.5, diffuse=0.5, show_edges=show_edges, edge_color=scale.lines, edge_opacity=0.35
        )
        if len(mesh.edges):
            ends = np.column_stack([np.full(len(mesh.edges), 2), mesh.edges])
            outline = self._add(pv.PolyData(polygons.points, lines=ends))
            outline.property = pv.Property(color=scale.lines, lighting=False)
            outline.PickableOff()
        return polygons

    def clip(self, box: Array) -> None:
        """Show only what lies between these least and greatest x, y and z, which may be infinite."""
        for mapper in self._mappers:
            mapper.RemoveAllClippingPlanes()
            for side, axis in np.argwhere(np.isfinite(box)):
                normal = np.eye(3)[axis]
                mapper.AddClippingPlane(vtkPlane(origin=box[side, axis] * normal, normal=(1 - 2 * side) * normal))

    def look(self, focus: Array, direction: Direction, half_height: float) -> None:
        """Aim the camera at `focus` from `direction`, in a parallel projection that shows `half_height` m each way."""
        towards = np.array(direction) / np.linalg.norm(direction)
        camera = self.renderer.camera
        camera.SetParallelProjection(True)
        camera.SetFocalPoint(*focus)
        camera.SetPosition(*(focus + 10 * half_height * towards))
        camera.SetViewUp(*screen_axes(direction)[1])
        camera.SetParallelScale(half_height * max(1.0, 1 / self._aspect))
        self.renderer.ResetCameraClippingRange()

    def fit(self, points: Array, direction: Direction) -> None:
        """Aim the camera so that `points` fill the panel below its caption.

        VTK's own fit leaves room for the whole bounding sphere.
        """
        axes = screen_axes(direction)
        centre = points.mean(axis=0, dtype=float)
        seen = (points - centre) @ axes.T
        half_width, half_height = np.ptp(seen, axis=0) / 2
        focus = centre + (seen.min(axis=0) + seen.max(axis=0) + [0, 0.14 * half_height]) / 2 @ axes
        self.look(focus, direction, max(half_width, half_height))
        self.renderer.camera.SetParallelScale(max(1.12 * half_height, 1.04 * half_width / self._aspect))

    def text(self, text: str, x: float, y: float, size: int, align: str = "left top", colour: str = TEXT_COLOUR) -> Any:
        """Write `text` at the shares `x` and `y` of the panel, and return its actor.

        `align` is two words: left, centre or right, and then top, middle or bottom.
        """
        actor = vtkTextActor(input=text)
        across, down = align.split()
        actor.position_coordinate.SetCoordinateSystemToNormalizedViewport()
        actor.SetPosition(x, y)
        style = actor.text_property
        style.SetFontFamily(4)  # from a file
        style.SetFontFile(font_for(text))
        style.SetFontSize(size)
        style.SetColor(pv.Color(colour).float_rgb)
        style.SetJustification(["left", "centre", "right"].index(across))
        style.SetVerticalJustification(["bottom", "middle", "top"].index(down))
        style.SetBackgroundColor(1.0, 1.0, 1.0)
        style.SetBackgroundOpacity(0.85)
        style.SetLineSpacing(1.25)
        self.renderer.AddViewProp(actor)
        return actor

    def caption(self, text: str, size: int) -> Any:
        """Write `text` in the top left corner, and return its actor."""
        return self.text(text, 0.012, 0.975, size)

    def callout(self, point: Array, text: str, offset: tuple[float, float], size: int, radius: float = 9.0) -> None:
        """Draw a ring around `point`, and a leader to a label `offset` pixels away. Both move with the point."""
        anchor = vtkCoordinate()
        anchor.SetCoordinateSystemToWorld()
        anchor.SetValue(*point)
        turn = np.arctan2(offset[1], offset[0]) + np.linspace(0, 2 * np.pi, 33)
        pixels = np.vstack([radius * np.column_stack([np.cos(turn), np.sin(turn)]), offset])
        line = pv.MultipleLines(np.column_stack([pixels, np.zeros(len(pixels))]))
        for colour, width in (("white", 5.0), (MARK_COLOUR, 2.5)):
            ring = vtkActor2D(mapper=vtkPolyDataMapper2D(input_data=line))
            ring.property.SetColor(pv.Color(colour).float_rgb)
            ring.property.SetLineWidth(width)
            ring.position_coordinate.SetReferenceCoordinate(anchor)
            self.renderer.AddViewProp(ring)
        label = self.text(f" {text} ", 0, 0, size, f"{'left' if offset[0] >= 0 else 'right'} middle", MARK_COLOUR)
        label.position_coordinate.SetCoordinateSystemToViewport()
        label.position_coordinate.SetReferenceCoordinate(anchor)
        label.SetPosition(*offset)

    def pixel(self, point: Array) -> Array:
        """The position of `point` in the window, in pixels."""
        self.renderer.SetWorldPoint(*point, 1.0)
        self.renderer.WorldToDisplay()
        return np.array(self.renderer.GetDisplayPoint()[:2])

    def colour_bar(self, scale: ColourScale, size: int, width: float = 0.6) -> None:
        """Fill the panel with the colour bar of `scale`, over the share `width` of its width."""
        left = (1 - width) / 2
        strip = pv.Plane(center=(0.5, 0.25, 0), i_size=width, j_size=0.22, i_resolution=BAR_COLOURS, j_resolution=1)
        strip.clear_data()
        strip.cell_data["colours"] = scale.colours_at(np.linspace(0, 1, BAR_COLOURS))
        shares = vtkCoordinate()
        shares.SetCoordinateSystemToNormalizedViewport()
        self.renderer.AddViewProp(vtkActor2D(mapper=vtkPolyDataMapper2D(input_data=strip, transform_coordinate=shares)))
        self.text(scale.title, 0.5, 0.98, size, "centre top")
        for number, label in enumerate(scale.labels):
            self.text(label, left + width * number / LABEL_STEPS, 0.4, size, "centre bottom")

    @property
    def _aspect(self) -> float:
        width, height = self.renderer.GetSize()
        return float(width / max(height, 1))

    def _add(self, data: Any) -> Any:
        actor = vtkActor(mapper=vtkPolyDataMapper(input_data=data))
        self._mappers.append(actor.mapper)
        self.renderer.AddViewProp(actor)
        return actor


def screen_axes(direction: Direction) -> Array:
    """Unit vectors to the right and up. From nearly above or below, the bow is to the right; otherwise z is up."""
    towards = np.array(direction) / np.linalg.norm(direction)
    right = np.cross(np.cross(towards, (1, 0, 0)) if abs(towards[2]) > STEEP else (0, 0, 1), towards)
    right /= np.linalg.norm(right)
    return np.array([right, np.cross(towards, right)])
